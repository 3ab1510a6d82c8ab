//! Slips that change what is code and what is text: a quote or the end of a comment is lost, or a
//! remark has no marks at all.

use simpl_diagnostics::{Span, line_end};
use simpl_lexer::TokenKind::*;
use simpl_lexer::scan;
use simpl_parser::grammar::wants_operand;

use super::slips::Proposer;
use crate::costs::quote::*;
use crate::costs::{Cost, slip};
use crate::lexeme::{Gap, Row};
use crate::mistake::{Mistake, TokenEdit};
use crate::phrasebook::comment;

const QUOTES: [char; 7] = ['\'', '"', '‘', '’', '“', '”', '„'];
/// A lost quote is looked for within this many bytes.
const LONGEST_STRING: usize = 200;

impl<'a> Proposer<'_, 'a> {
    pub(super) fn quotes_and_comments(&self, index: usize, mistakes: &mut Vec<Mistake<'a>>) {
        let tokens = self.tokens;
        let line = index..tokens.line_end(index);
        let is_stray = |it| {
            matches!(tokens.kind(it), UnclosedString | ForeignString)
                || tokens.text(it).starts_with(&QUOTES[2..])
        };
        let is_glued =
            tokens.kind(index) == String && index + 1 == self.fault && tokens.is_tight(index + 1);
        if line.clone().any(is_stray) || is_glued {
            self.wrong_closer(index, mistakes);
            self.lost_closer(index, mistakes);
            self.lost_opener(index, mistakes);
            mistakes.extend(self.two_lines(index));
            mistakes.extend(self.quote_for_colon(index));
            mistakes.extend(self.quote_for_empty_string(index));
        }

        if tokens.starts_line(index) && line.end >= self.fault {
            mistakes.push(self.prose(index));
        }
    }

    /// The source from an offset to the end of its line.
    fn rest_of_line(&self, offset: u32) -> &'a str {
        let source = self.context.source;
        let rest = &source.text[Span::new(offset, source.part.end)];
        let rest = &rest[..rest.floor_char_boundary(LONGEST_STRING)];
        rest[..line_end(rest, 0) as usize].trim_end()
    }

    /// The mistake after which the source at `span` reads as `text`.
    fn respelt(&self, entry: &str, cost: Cost, span: Span, text: &str) -> Option<Mistake<'a>> {
        let edit = self.context.source.respell(self.tokens, span, text)?;
        Some(self.named(entry, cost, edit))
    }

    /// Reads from the opening quote to each later quote of the line as one string.
    fn wrong_closer(&self, index: usize, mistakes: &mut Vec<Mistake<'a>>) {
        let start = self.tokens.span(index).start;
        let line = self.rest_of_line(start);
        let Some(opener) = line.chars().next().filter(|it| QUOTES.contains(it)) else {
            return;
        };
        let rest = &line[opener.len_utf8()..];
        // This is the cost of the quotes that are taken to be inside, and whether all are apostrophes.
        let (mut inner, mut is_plain) = (0.0, true);
        for (length, closer) in rest.match_indices(QUOTES).take(8) {
            let (inside, after) = (&rest[..length], &rest[length + closer.len()..]);
            let is_escaped = inside.ends_with('\\');
            let (entry, cost) = match (opener, closer) {
                _ if inside.contains("\\'") || inside.contains("\\\"") => {
                    ("escaped-quote", APOSTROPHE)
                }
                ('\'', "'") if is_plain => ("apostrophe", APOSTROPHE),
                ('\'', "'") => ("quote-in-string", APOSTROPHE),
                _ => ("mismatched-quotes", MISMATCHED),
            };
            let characters = inside
                .replace("\\\"", "\"")
                .replace("\\'", "'")
                .replace("''", "'");
            let text = match characters.chars().count() {
                1 if opener == '"' => format!("\"{characters}\""),
                _ => format!("'{}'", characters.replace('\'', "''")),
            };
            let whole = line.len() - after.len();
            if text != line[..whole] && !after.starts_with('\'') && !inside.ends_with('\'') {
                let code = cost_inside_string(if is_plain { "" } else { inside });
                let span = from(start, whole);
                mistakes.extend(self.respelt(entry, cost + inner + code, span, &text));
            }
            let is_in_word =
                inside.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic);
            let is_doubled = after.starts_with('\'') || inside.ends_with('\'');
            if !is_in_word && !is_escaped && !is_doubled {
                inner += QUOTE_PASSED;
                is_plain = false;
            }
        }
    }

    /// The closing quote may belong wherever code could go on. What looks like code costs to keep inside.
    fn lost_closer(&self, index: usize, mistakes: &mut Vec<Mistake<'a>>) {
        let (start, token) = (self.tokens.span(index).start, self.tokens.text(index));
        let token = token[..token.floor_char_boundary(LONGEST_STRING)].trim_end();
        let mut ends = token.char_indices().skip(1).chain([(token.len(), ' ')]);
        let mut propose = |entry, cost, end: usize, quote: &str| {
            let mistake = self.respelt(
                entry,
                cost,
                from(start, end),
                &[&token[..end], quote].concat(),
            );
            let place = Span::at(start + end as u32);
            mistakes.extend(mistake.map(|it| Mistake { place, ..it }));
        };
        if token.starts_with('"') {
            if let Some((end, _)) = ends.nth(1) {
                propose("unclosed-character", UNCLOSED_CHARACTER, end, "\"");
            }
        } else if token.starts_with('\'') {
            for (end, _) in ends.filter(|it| ",).\\[=<> \t;:".contains(it.1)) {
                // A string cannot end between the two halves of a doubled quote.
                if token[1..end].matches('\'').count() % 2 == 0 {
                    let cost = UNCLOSED_STRING + cost_inside_string(&token[..end]);
                    propose("unclosed-string", cost, end, "'");
                }
            }
        }
    }

    /// On many keyboards `"` is the key beside `:`.
    fn quote_for_colon(&self, index: usize) -> Option<Mistake<'a>> {
        self.tokens.text(index).strip_prefix("\"=")?;
        let span = from(self.tokens.span(index).start, 2);
        self.respelt("colon-and-neighbour", MISMATCHED, span, ":=")
    }

    /// In many fonts `''` looks like `"`. A blank that had lost its closer would leave two blanks here.
    fn quote_for_empty_string(&self, index: usize) -> Option<Mistake<'a>> {
        let rest = self.tokens.text(index).trim_end().strip_prefix('"')?;
        let is_before_word = rest
            .strip_prefix(' ')
            .is_some_and(|it| !it.starts_with([' ', ')', ',']));
        if self.tokens.kind(index) != UnclosedString || !(rest.is_empty() || is_before_word) {
            return None;
        }
        let span = from(self.tokens.span(index).start, 1);
        self.respelt("quote-for-empty-string", 0.0, span, "''")
    }

    /// A string may go on in the next line, and be closed there.
    fn two_lines(&self, index: usize) -> Option<Mistake<'a>> {
        let start = self.tokens.span(index).start;
        let first = self.tokens.text(index).trim_end();
        let next = self.tokens.span(index + 1).start;
        let (second, _) = self.rest_of_line(next).split_once('\'')?;
        if self.tokens.kind(index) != UnclosedString
            || !first.starts_with('\'')
            || first.contains(')')
        {
            return None;
        }
        let span = Span::new(start, next + second.len() as u32 + 1);
        let (cost, text) = (UNCLOSED_STRING + QUOTE_PASSED, format!("{first} {second}'"));
        self.respelt("string-over-two-lines", cost, span, &text)
    }

    /// The opening quote may belong wherever an operand is due.
    fn lost_opener(&self, index: usize, mistakes: &mut Vec<Mistake<'a>>) {
        let tokens = self.tokens;
        let before = tokens.kind_before(index);
        if !wants_operand(before) && before != Backslash {
            return;
        }
        // Blanks beyond the usual one were inside the string.
        let (first, after) = (tokens.span(index).start, tokens.extent(index..index).end);
        let is_opener = matches!(before, LeftParen | Backslash);
        let start = match tokens.gap(index) {
            Gap::Space | Gap::Wide if self.rest_of_line(after).starts_with(' ') => {
                after + u32::from(!is_opener)
            }
            _ => first,
        };
        let line = self.rest_of_line(start);
        let mut found = Vec::new();
        let quotes = line.match_indices('\'').map(|(end, _)| end + 1);
        let mut closers = quotes.filter(|&end| line[..end].matches('\'').count() % 2 == 1);
        if let Some(end) = closers.find(|&end| !line[end..].starts_with('\'')) {
            found.push(('\'', end, of_unopened(cost_inside_string(&line[..end]))));
        }
        if let Some((end, '"')) = line.char_indices().nth(1) {
            found.push(('"', end + 1, UNOPENED));
        }
        for (quote, end, cost) in found {
            let (span, text) = (from(start, end), format!("{quote}{}", &line[..end]));
            let Some(mut mistake) = self.respelt("unopened-string", cost, span, &text) else {
                continue;
            };
            mistake.place = Span::at(start);
            if start < first
                && let Some(string) = mistake.edits[0].with.first_mut()
            {
                string.gap = if is_opener { Gap::Tight } else { Gap::Space };
            }
            mistakes.push(mistake);
        }
    }

    /// The last resort, for a line that no few edits can mend.
    fn prose(&self, first: usize) -> Mistake<'a> {
        let tokens = self.tokens;
        let range = first..tokens.line_end(first);
        let line = &tokens[range.clone()];
        let has_signs = line
            .iter()
            .any(|it| matches!(it.kind, Assign | Equal | LeftParen));
        let is_code = line[0].kind.is_reserved() || has_signs && line[0].kind == Name;
        let cost = slip::of_prose(line.len(), is_code);
        let strange = line
            .iter()
            .filter(|it| self.context.declared.is_unknown(it))
            .count();
        let (span, source) = (tokens.extent(range.clone()), self.context.source);
        let is_sentence = !is_code && !has_signs && strange >= 3 && 2 * strange > line.len();
        let remark = source.respell(tokens, span, &comment(&source.text[span]));
        match remark.filter(|_| is_sentence) {
            Some(edit) => self.named("prose", cost, edit),
            None => self.named("unreadable-line", cost, TokenEdit::remove(tokens, range)),
        }
    }
}

fn from(start: u32, length: usize) -> Span {
    Span::new(start, start + length as u32)
}

/// From its first comma, parenthesis or `.CON.` on, the text of a string may be code.
fn cost_inside_string(text: &str) -> Cost {
    let first_sign = text
        .find([',', ')'])
        .or(text.to_ascii_uppercase().find(".CON."));
    let code = first_sign.map_or(0, |start| scan(text, Span::from(start..text.len())).count());
    of_code_in_string(code)
}
