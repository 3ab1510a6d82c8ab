//! A light scan, which finds the headings of a program without lexing its statements.
//!
//! A segment may call a later one, so all headings must be known before the first body is checked.
//! The scan looks for *clues*: the letters of `REC`, `PROC` or `FUNC`, and `/*`. It runs the lexer
//! only from the start of a line with a clue. That is sound because a string ends with its line:
//! only a comment can hide the start of a line, and each comment is a clue.
//!
//! No statement takes a token that begins a heading, however broken it is. So the scan finds the
//! same headings as a full parse, in any text.

use bumpalo::Bump;
use simpl_ast::Heading;
use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::TokenKind::{EndOfFile, Func, Proc, Rec};
use simpl_lexer::{Lexer, Names, content};

use crate::Parser;

/// A heading that the scan has found.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FoundHeading<'h> {
    pub heading: Heading<'h>,
    /// A plain heading has no fault, only white space stands before it on its line, and a line
    /// break comes before the next token. A [`Group`](crate::Group) may begin at its first token.
    pub is_plain: bool,
}

/// The state of the scan.
pub struct Headings<'a, 'n> {
    text: &'a str,
    /// The part of the text that is the program.
    content: Span,
    lexer: Lexer<'a, 'n>,
    /// The scan has dealt with the text up to here. This place is in no token and no comment.
    done: u32,
    before: Before,
}

/// What is known of the last token before the place that the scan has reached. If that token is a
/// type and `FUNC` follows, the heading begins with it.
#[derive(Clone, Copy)]
enum Before {
    /// It is a type that starts here.
    Type(u32),
    /// It ends this stretch of text, which was skipped.
    Skipped(Span),
    Other,
}

/// Begins a scan of `text`. The names in its headings are interned in `names`.
///
/// ```
/// use bumpalo::Bump;
/// use simpl_lexer::Names;
///
/// let text = "PROC P\n  WRITE('PROC Q')\nINT FUNC F  RETURN(1)";
/// let name_arena = Bump::new();
/// let mut names = Names::new(&name_arena);
/// let mut scan = simpl_parser::headings(text, &mut names);
///
/// let mut arena = Bump::new();
/// let mut seen = Vec::new();
/// while let Some(found) = scan.next(&arena) {
///     seen.push((&text[found.heading.span], found.is_plain));
///     arena.reset();
/// }
/// assert_eq!(seen, [("PROC P", true), ("INT FUNC F", false)]);
/// ```
pub fn headings<'a, 'n>(text: &'a str, names: &'n mut Names<'a>) -> Headings<'a, 'n> {
    let content = content(text);
    Headings {
        text,
        content,
        lexer: Lexer::within(text, content, names),
        done: content.start,
        before: Before::Other,
    }
}

impl<'a> Headings<'a, '_> {
    /// Finds and parses the next heading. Its parameters are put in `arena`.
    pub fn next<'h>(&mut self, arena: &'h Bump) -> Option<FoundHeading<'h>>
    where
        'a: 'h,
    {
        loop {
            let start = self.next_possible_start()?;
            self.lexer.seek(start);
            let mut parser = Parser::new(self.text, &mut self.lexer, arena);
            if !parser.at_heading() {
                continue;
            }
            let heading = parser.heading();
            let next_token = if parser.at(EndOfFile) {
                self.content.end
            } else {
                parser.token.span.start
            };
            self.done = heading.span.end;
            self.before = Before::Other;
            let is_plain = heading.synerr.is_clear()
                && self.is_first_on_line(start)
                && self.text[Span::new(self.done, next_token)].contains(is_line_end);
            return Some(FoundHeading { heading, is_plain });
        }
    }

    /// The names so far, among them those of each heading that was found.
    pub fn names(&self) -> &Names<'a> {
        self.lexer.names()
    }

    /// Finds the next `REC`, `PROC` or `FUNC`, and says where its heading would start.
    fn next_possible_start(&mut self) -> Option<u32> {
        loop {
            let clue = self.next_clue()?;
            self.skip_to_line_of(clue);
            self.lexer.seek(self.done);
            while self.done <= clue {
                let Some(token) = self.lexer.next() else {
                    self.done = self.content.end;
                    return None;
                };
                self.done = token.span.end;
                let before = self.before;
                self.before = if token.kind.is_type() {
                    Before::Type(token.span.start)
                } else {
                    Before::Other
                };
                match token.kind {
                    Rec | Proc => return Some(token.span.start),
                    Func => return Some(self.start_of_type(before).unwrap_or(token.span.start)),
                    _ => {}
                }
            }
        }
    }

    /// Finds the next `/*`, or the last letters of what may be `REC`, `PROC` or `FUNC`.
    fn next_clue(&self) -> Option<u32> {
        const BLOCK: usize = 32;
        let rest = self.text[Span::new(self.done, self.content.end)].as_bytes();
        for start in (0..rest.len()).step_by(BLOCK) {
            // Most blocks have no clue, and the compiler makes a few vector instructions of this test.
            if let Some(block) = rest[start..].first_chunk::<{ BLOCK + 1 }>() {
                let mut may_have_clue = false;
                for index in 0..BLOCK {
                    may_have_clue |= may_end_clue(block[index], block[index + 1]);
                }
                if !may_have_clue {
                    continue;
                }
            }
            let end = (start + BLOCK).min(rest.len() - 1);
            if let Some(index) = (start..end).find(|&index| is_clue(rest, index)) {
                return Some(self.done + index as u32);
            }
        }
        None
    }

    /// Passes over the whole lines before `clue`.
    fn skip_to_line_of(&mut self, clue: u32) {
        let line_start = self.start_of_last_line(Span::new(self.done, clue));
        let skipped = self.text[Span::new(self.done, line_start)].trim_end();
        if !skipped.is_empty() {
            let end = self.done + skipped.len() as u32;
            self.before = Before::Skipped(Span::new(self.done, end));
        }
        self.done = line_start;
    }

    /// Where the token `before` starts, if it is a type.
    fn start_of_type(&self, before: Before) -> Option<u32> {
        match before {
            Before::Type(start) => Some(start),
            Before::Skipped(stretch) => {
                let line = Span::new(self.start_of_last_line(stretch), stretch.end);
                let last = simpl_lexer::scan(self.text, line).last();
                last.filter(|token| token.kind.is_type())
                    .map(|token| token.span.start)
            }
            Before::Other => None,
        }
    }

    /// The search stays inside `stretch`, so that the scan of one huge line takes linear time.
    fn start_of_last_line(&self, stretch: Span) -> u32 {
        match memchr::memrchr2(b'\n', b'\r', self.text[stretch].as_bytes()) {
            Some(line_end) => stretch.start + line_end as u32 + 1,
            None => stretch.start,
        }
    }

    fn is_first_on_line(&self, start: u32) -> bool {
        let before = &self.text[Span::new(self.content.start, start)];
        let before = before.trim_end_matches(|c: char| c.is_whitespace() && !is_line_end(c));
        before.is_empty() || before.ends_with(is_line_end)
    }
}

/// Whether a clue ends with the two bytes at `index`.
fn is_clue(text: &[u8], index: usize) -> bool {
    if !may_end_clue(text[index], text[index + 1]) {
        return false;
    }
    let (word, after) = text.split_at(index + 2);
    let is_whole = !after.first().is_some_and(u8::is_ascii_alphanumeric);
    let is_word = ends_with(word, "REC") || ends_with(word, "PROC") || ends_with(word, "FUNC");
    is_whole && is_word || word.ends_with(b"/*")
}

/// Whether two bytes are `EC`, `OC`, `NC` or `/*`. It uses `&` and `|`, so that it has no branch.
#[inline]
fn may_end_clue(first: u8, second: u8) -> bool {
    const LOWER_CASE: u8 = b'a' - b'A';
    let letter = first | LOWER_CASE;
    let ends_word = (letter == b'e') | (letter == b'o') | (letter == b'n');
    (ends_word & (second | LOWER_CASE == b'c')) | ((first == b'/') & (second == b'*'))
}

/// Whether `text` ends with `word`, in any letter case.
fn ends_with(text: &[u8], word: &str) -> bool {
    let start = text.len().saturating_sub(word.len());
    text[start..].eq_ignore_ascii_case(word.as_bytes())
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;
    use simpl_ast::{Ast, Heading};
    use simpl_diagnostics::Span;
    use simpl_lexer::{Lexer, Names, content};

    use super::{FoundHeading, headings};
    use crate::testing::{faults, soups};
    use crate::{Fault, Group, parse, parse_group};

    fn scan<'a>(text: &'a str, names: &mut Names<'a>, arena: &'a Bump) -> Vec<FoundHeading<'a>> {
        let mut scan = headings(text, names);
        std::iter::from_fn(|| scan.next(arena)).collect()
    }

    /// The text of each heading, and whether it is plain.
    fn found(text: &str) -> Vec<(&str, bool)> {
        let arena = Bump::new();
        let all = scan(text, &mut Names::new(&arena), &arena);
        let shown = |it: &FoundHeading| (&text[it.heading.span], it.is_plain);
        all.iter().map(shown).collect()
    }

    #[test]
    fn strings_comments_and_longer_names_hold_no_heading() {
        assert_eq!(found("WRITE('PROC P') /* a\nPROC Q\n*/ APROC := REC_1"), []);
        assert_eq!(found("A := FUNC(1)"), []);
        assert_eq!(found("WRITE('/*')\nPROC P\n/**/"), [("PROC P", true)]);
    }

    #[test]
    fn a_clue_is_found_at_each_place_in_a_block() {
        for blanks in 0..100 {
            let gap = " ".repeat(blanks);
            let text = format!("{gap}proc P\n{gap}/*\nPROC Q */{gap}Proc");
            assert_eq!(found(&text), [("proc P", true), ("Proc", false)]);
        }
    }

    #[test]
    fn a_heading_may_be_split_over_lines() {
        let heading = "REAL\n\n/* a */\n/* b\n*/ func\nF(INT A,\nINT B)";
        assert_eq!(found(&format!("EXIT\n{heading}\n")), [(heading, true)]);
        assert_eq!(found("EXIT INT\nFUNC F\n"), [("INT\nFUNC F", false)]);
    }

    #[test]
    fn a_plain_heading_is_sound_and_alone_on_its_line() {
        assert_eq!(found("\u{feff} PROC P /* a */\r"), [("PROC P", true)]);
        assert_eq!(found("PROC P(A)\n"), [("PROC P(A)", false)]);
        assert_eq!(found("/* a\n*/ PROC P\n"), [("PROC P", false)]);
        assert_eq!(found("PROC P EXIT\n"), [("PROC P", false)]);
        assert_eq!(found("PROC P"), [("PROC P", false)]);
    }

    #[test]
    fn the_scan_finds_the_headings_of_a_full_parse() {
        let mut count = 0;
        for text in soups(20_000, 30) {
            let arena = Bump::new();
            let mut names = Names::new(&arena);
            let scanned = scan(&text, &mut names, &arena);
            let scanned: Vec<&Heading> = scanned.iter().map(|it| &it.heading).collect();
            let ast = parse(&text, &mut Lexer::new(&text, &mut names), &arena).ast;
            let parsed: Vec<&Heading> = ast.segments.iter().filter_map(|it| it.heading).collect();
            assert_eq!(format!("{scanned:?}"), format!("{parsed:?}"), "{text:?}");
            count += parsed.len();
        }
        assert!(count > 20_000);
    }

    #[test]
    fn groups_that_are_cut_at_plain_headings_parse_as_the_whole_does() {
        let placed = |fault: &Fault| (fault.rule, fault.action, fault.token.span.start);
        let mut cuts = 0;
        for text in soups(10_000, 30) {
            let arena = Bump::new();
            let mut names = Names::new(&arena);
            let whole = parse(&text, &mut Lexer::new(&text, &mut names), &arena);

            let mut found = scan(&text, &mut names, &arena);
            found.retain(|it| it.is_plain);
            cuts += found.len();
            let next_headings = found.iter().map(|it| Some(it.heading.span.start));
            let Span { mut start, end } = content(&text);
            let mut ast = Ast::default();
            let mut all_faults = Vec::new();
            for (index, next_heading) in next_headings.chain([None]).enumerate() {
                let part = Span::new(start, next_heading.unwrap_or(end));
                let lexer = &mut Lexer::within(&text, part, &mut names);
                let group = Group::new(index == 0, next_heading);
                let parse = parse_group(group, ast, &text, lexer, &[], &arena);
                all_faults.extend(faults(&parse).iter().map(placed));
                ast = parse.ast;
                start = part.end;
            }
            assert_eq!(format!("{ast:?}"), format!("{:?}", whole.ast), "{text:?}");
            assert_eq!(
                all_faults,
                Vec::from_iter(faults(&whole).iter().map(placed)),
                "{text:?}"
            );
        }
        assert!(cuts > 2_000);
    }
}
