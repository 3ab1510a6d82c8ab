//! Slips inside a word, a number or a comment.

use simpl_diagnostics::{Code, Edit, Span};
use simpl_lexer::TokenKind::{self, *};

use super::Proposer;
use crate::costs::{self, Cost};
use crate::reading::may_follow;
use crate::step::{Advice, advice, guess};

static RESERVED_NAME: Advice =
    guess(Code::ReservedName, "{found} is a reserved word, so it cannot be a name", "choose another name for it");
static MISSPELT: Advice = advice(Code::MisspeltKeyword, "{found} should be spelt {meant}", "");
static DOTS: Advice =
    advice(Code::ForeignOperator, "SIMPL writes {found} as {meant}", "an operator in letters has a dot on each side");
static SPLIT: Advice =
    guess(Code::WrongToken, "{found} should be one word", "a name or keyword has no space or sign in it");
static GLUED: Advice = advice(Code::MisspeltKeyword, "a space is missing in {found}", "");
static MISTYPED: Advice = guess(Code::WrongToken, "{found} should be {meant}", "");
static SWAPPED: Advice = guess(Code::WrongToken, "{found} is in the wrong order", "");
static POINT: Advice =
    advice(Code::BadNumber, "a REAL needs digits on both sides of its point", "write `0.5`, `2.0` or `1.0E6`");
static BASE: Advice =
    advice(Code::BadNumber, "SIMPL writes {found} as {meant}", "the bases are `B'101'`, `O'17'` and `H'FF'`");
static DECIMAL_COMMA: Advice = guess(Code::BadNumber, "a REAL is written with a point, not a comma", "");
static DIGIT_FIRST: Advice =
    guess(Code::BadNumber, "a name cannot begin with a digit", "a product needs its `*`, as in `2 * X`");
static BAD_NUMBER: Advice = guess(
    Code::BadNumber,
    "{found} is too large, or has a digit that its base lacks",
    "an INT is at most 9223372036854775807 or 64 bits, and a REAL at most about 1.8E308",
);
static COMMENT: Advice =
    advice(Code::ForeignComment, "a comment is written between `/*` and `*/`", "SIMPL has no other form of comment");
static UNCLOSED: Advice = advice(Code::UnclosedComment, "this comment is never closed", "a comment ends with `*/`");
static PROSE: Advice =
    guess(Code::Garbled, "this line cannot be read as SIMPL", "if it is a remark, it belongs between `/*` and `*/`");

static PROGRAM: Advice =
    advice(Code::ForeignStatement, "SIMPL has no `PROGRAM` heading", "a program begins with its declarations");
pub static CONFLICT: Advice =
    guess(Code::Garbled, "this is the mark of a merge conflict", "keep one of the two versions, and remove the marks");
static PERHAPS_COMMENT: Advice = Advice { is_faithful: false, ..COMMENT };

const DOTTED: &[&str] =
    &["AND", "OR", "NOT", "CON", "EQ", "NE", "LT", "LE", "GT", "GE", "LL", "LC", "RL", "RA", "A", "V", "X", "C"];

impl Proposer<'_> {
    pub(super) fn lexical(&mut self, index: usize) {
        match self.at.kind(index) {
            Name => self.word(index),
            Integer => _ = self.number(index),
            BadNumber => self.propose(&BAD_NUMBER, 3.0, [self.write(self.at.span(index), "1")]),
            UnclosedComment => self.unclosed_comment(index),
            kind if kind.is_reserved() => self.reserved_word(index),
            _ => {}
        }
        if index + 2 >= self.fault {
            self.neighbours(index);
        }
        self.foreign_comment(index);
        if self.at.starts_line(index) && self.at.last_on_line(index) + 1 >= self.fault {
            self.prose(index);
        }
    }

    fn word(&mut self, index: usize) {
        let (span, word) = (self.at.span(index), self.at.spelling(index).to_ascii_uppercase());
        self.dotted_operator(index, &word);
        self.sign_typed_as_letter(index);
        for &keyword in TokenKind::RESERVED_WORDS {
            let text = keyword.text();
            if may_follow(self.at.kind_before(index), keyword)
                && let Some(cost) = cost_of_misspelling(&word, text)
            {
                self.propose(&MISSPELT, cost, [self.write(span, &self.style.cased(text))]);
            }
            let halves = [word.strip_prefix(text).map(|_| text.len()), word.strip_suffix(text).map(str::len)];
            for cut in halves.into_iter().flatten() {
                let (left, right) = self.at.spelling(index).split_at(cut);
                self.propose(&GLUED, 10.0, [Edit { span, text: format!("{left} {right}") }]);
                if matches!(keyword, Read | Write | Writel | Return) && cut == text.len() {
                    let text = format!("{left}({}", right.strip_prefix('9').unwrap_or(right));
                    self.propose(&MISTYPED, 9.0, [Edit { span, text }]);
                }
            }
        }
    }

    /// The last character of a name may be the key beside a sign, or that sign's key without Shift.
    fn sign_typed_as_letter(&mut self, index: usize) {
        let word = self.at.spelling(index);
        for (keys, sign) in [("mM", ","), ("0_", ")"), ("9", "(")] {
            if let Some(stem) = word.strip_suffix(|last| keys.contains(last)).filter(|stem| !stem.is_empty()) {
                self.propose(&MISTYPED, 11.0, [Edit { span: self.at.span(index), text: [stem, sign].concat() }]);
            }
        }
    }

    /// `AND`, `.AND`, `AND.`, `. AND .` or `.ADN.`
    fn dotted_operator(&mut self, index: usize, word: &str) {
        let is_dot =
            |index: usize, other: usize| self.at.is(index, ".") || self.at.is(index, ",") && self.at.is(other, ".");
        let before = index.wrapping_sub(1);
        let (dot_before, dot_after) = (is_dot(before, index + 1), is_dot(index + 1, before));
        let span = self.at.extent(index - usize::from(dot_before), index + usize::from(dot_after));
        for operator in DOTTED {
            let is_exact = word == *operator && (word.len() > 1 || dot_before || dot_after);
            let is_near = dot_before
                && dot_after
                && (operator.starts_with(word) || word.starts_with(operator) || is_one_slip(word, operator));
            if is_exact || is_near && operator.len() > 1 {
                let edit = self.write(span, &self.style.cased(&format!(".{operator}.")));
                self.propose(if is_exact { &DOTS } else { &MISSPELT }, if is_exact { 4.0 } else { 7.0 }, [edit]);
            }
        }
    }

    fn reserved_word(&mut self, index: usize) {
        if may_follow(self.at.kind_before(index), Name) && may_follow(Name, self.at.kind(index + 1)) {
            let name = format!("{}_", self.at.spelling(index));
            let before = self.at.kind_before(index);
            let is_declared = (before.is_type() || matches!(before, Array | Proc | Func | Comma))
                && !self.at.starts_line(index)
                && !matches!(self.at.kind(index), Array | Func);
            self.propose(
                &RESERVED_NAME,
                if is_declared { 6.0 } else { 11.0 },
                [Edit { span: self.at.span(index), text: name }],
            );
        }
    }

    /// `.5`, `5.`, `0,5`, `1E6`, `0xFF` or `2ND`
    fn number(&mut self, index: usize) -> Option<()> {
        let (at, digits) = (self.at, self.at.spelling(index));
        if index > 0 && at.is(index - 1, ".") && at.touches_previous(index) {
            self.propose(&POINT, 4.0, [self.write(at.extent(index - 1, index), &format!("0.{digits}"))]);
        }
        let next = at.touches_previous(index + 1).then(|| at.spelling(index + 1))?;
        let (advice, cost, text) = match next.split_at_checked(1)? {
            (".", "") => (&POINT, 5.0, format!("{digits}.0")),
            (",", "") if at.touches_previous(index + 2) => (&DECIMAL_COMMA, 8.0, format!("{digits}.")),
            ("e" | "E", rest) if rest.bytes().all(|it| it.is_ascii_digit()) => {
                (&POINT, 5.0, format!("{digits}.0{next}"))
            }
            ("x" | "X", rest) if digits == "0" => (&BASE, 4.0, format!("H'{rest}'")),
            ("b" | "B", rest) if digits == "0" => (&BASE, 4.0, format!("B'{rest}'")),
            _ if at.kind(index + 1) == Name => (&DIGIT_FIRST, 9.0, format!("{next}{digits}")),
            _ => return None,
        };
        self.propose(advice, cost, [self.write(at.extent(index, index + 1), &text)]);
        Some(())
    }

    /// Two tokens that should be one word, or change places.
    fn neighbours(&mut self, index: usize) {
        let (at, span) = (self.at, self.at.extent(index, index + 1));
        let (left, gap, right) = (at.spelling(index), &at.text[at.gap(index + 1)], at.spelling(index + 1));
        if !matches!(gap, "" | " ") || right.is_empty() {
            return;
        }
        let is_word = |index| at.kind(index) == Name || at.kind(index).is_reserved();
        if is_word(index) && is_word(index + 1) {
            let cost = if TokenKind::of_word(&[left, right].concat()) == Name { 13.0 } else { 8.0 };
            self.propose(&SPLIT, cost, [self.write(span, &[left, right].concat())]);
            self.propose(&SPLIT, 13.0, [self.write(span, &[left, "_", right].concat())]);
        }
        if is_word(index) && right == "-" && gap.is_empty() && is_word(index + 2) && at.touches_previous(index + 2) {
            self.propose(
                &SPLIT,
                9.0,
                [self.write(at.extent(index, index + 2), &[left, "_", at.spelling(index + 2)].concat())],
            );
        }
        let is_closer = |index| matches!(at.kind(index), RightParen | RightBracket);
        if at.kind(index).is_reserved() && at.kind(index + 1).is_reserved() || is_closer(index) && is_closer(index + 1)
        {
            self.propose(&SWAPPED, 10.0, [self.write(span, &[right, gap, left].concat())]);
        }
    }

    /// The comment may end on its first line, or run on over lines of prose.
    fn unclosed_comment(&mut self, index: usize) {
        let mut last = index;
        for lines in 0..4u8 {
            let end = self.line_end(self.at.span(last).start);
            let half_closer =
                ["* /", "*\\", "/*", "*", "/"].into_iter().find(|it| self.at.text[..end as usize].ends_with(it));
            let start = half_closer.map_or(end, |it| end - it.len() as u32).max(self.at.span(index).start + 2);
            let text = if start == end { " */" } else { "*/" };
            let cost = 4.5 + 3.0 * (last - index) as Cost + Cost::from(lines);
            self.propose(&UNCLOSED, cost, [Edit { span: Span::new(start, end), text: text.into() }]);
            last = self.at.last_on_line(last + 1);
            if last >= self.at.tokens.len() {
                break;
            }
        }
    }

    fn foreign_comment(&mut self, index: usize) {
        const FORMS: &[(&str, &str, Cost)] = &[
            ("//", "", 2.0),
            ("#", "", 3.0),
            ("--", "", 6.0),
            ("(*", "*)", 3.0),
            ("{", "}", 9.0),
            ("! ", "", 8.0),
            ("% ", "", 9.0),
            ("REM ", "", 8.0),
        ];
        let start = self.at.span(index).start;
        let line = &self.at.text[Span::new(start, self.line_end(start))];
        for &(opener, closer, cost) in FORMS {
            let Some(rest) = line.strip_prefix(opener) else { continue };
            let Some(length) = (if closer.is_empty() { Some(rest.len()) } else { rest.find(closer) }) else { continue };
            let span = Span::new(start, start + (opener.len() + length + closer.len()) as u32);
            let is_doubtful =
                self.at.touches_previous(index) && index > 0 || length == 0 && !self.at.starts_line(index);
            let cost = cost + if is_doubtful { 6.0 } else { 0.0 };
            let (advice, cost) = match cost {
                ..5.0 => (&COMMENT, cost),
                _ if rest[..length].contains(['(', '=', '<', '>']) => (&PERHAPS_COMMENT, cost + length as Cost),
                _ => (&PERHAPS_COMMENT, cost),
            };
            self.propose(advice, cost, [Edit { span, text: comment(&rest[..length]) }]);
        }
    }

    /// The last resort for a line that no few edits can mend.
    fn prose(&mut self, first: usize) {
        let last = self.at.last_on_line(first);
        let span = self.at.extent(first, last);
        let is_code =
            self.at.kind(first).is_reserved() || self.at.text[span].contains(['=', '(']) && self.at.kind(first) == Name;
        let cost = costs::of_prose(last - first + 1, is_code);
        if ["<<<<<<<", "=======", ">>>>>>>"].iter().any(|mark| self.at.text[span].starts_with(mark)) {
            self.propose(&CONFLICT, 0.0, [Edit { span, text: comment(&self.at.text[span]) }]);
        }
        if self.at.is(first, "PROGRAM") && self.at.kind(first + 1) == Name {
            self.propose(&PROGRAM, 5.0, [Edit { span, text: comment(&self.at.text[span]) }]);
        }
        self.propose(&PROSE, cost, [Edit { span, text: comment(&self.at.text[span]) }]);
    }
}

fn comment(words: &str) -> std::string::String {
    format!("/* {} */", words.trim().replace("*/", "* /").replace("/*", "/ *"))
}

fn is_one_slip(word: &str, meant: &str) -> bool {
    word.len().abs_diff(meant.len()) <= 1 && strsim::osa_distance(word, meant) == 1
}

fn cost_of_misspelling(word: &str, keyword: &str) -> Option<Cost> {
    let shared = word.bytes().filter(|letter| keyword.as_bytes().contains(letter)).count();
    if word.len().abs_diff(keyword.len()) > 2 || shared + 2 < word.len() || shared == 0 {
        return None;
    }
    // A wrong letter is one of many that could be typed; a lost, doubled or swapped one is not.
    let has_new_letter = shared < word.len();
    match strsim::osa_distance(word, keyword) {
        1 => Some(if has_new_letter { 7.0 } else { 6.0 }),
        2 if keyword.len() > 3 && word.len() > 2 => Some(10.5),
        _ => None,
    }
}
