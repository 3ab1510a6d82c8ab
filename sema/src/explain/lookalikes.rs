//! An undeclared name that was not meant as a name: a text, a number, an element or a comment.

use simpl_ast::{BinaryOp, ExprId, StmtKind};
use simpl_diagnostics::{Diagnostic, Span};
use simpl_lexer::Name;

use super::layout::replace;
use super::library::Translation;
use super::outline::Use;
use super::twins::is_among;
use super::{Explainer, likely_if};
use crate::problem::Problem;
use crate::types::Need;

/// Words that a program reads or prints, and that nobody would choose for the name of a constant.
const ANSWERS: &str = "yes no quit stop done ok pass fail heads tails rock paper scissors \
    hello hi bye goodbye fizz buzz fizzbuzz even odd error invalid correct wrong";
/// Parts of words that name a text, where others are the text itself.
const TEXT_NAMES: &str = "word secret answer name text str input guess target key code pin user \
    choice reply response line message letter char value result expected correct current prev \
    last first next best old new temp other title item";

impl<'a> Explainer<'a, '_> {
    /// Tries the readings that the spelling alone shows. They come before any near name.
    pub fn lookalike(&mut self, problem: &Problem<'a>, uses: &[Use<'a>]) -> Option<Diagnostic> {
        if uses.iter().any(|it| self.bare_name(it.expr).is_none()) {
            return None;
        }
        let (translation, message) = if let Some(comment) = self.dashed_comment(uses) {
            (comment, "write it as a comment")
        } else if let Some(element) = self.glued_subscript(problem, uses) {
            (element, "put the subscript in parentheses")
        } else if let Some(call) = self.glued_argument(problem, uses) {
            (call, "put the argument in parentheses")
        } else {
            (self.letters_for_digits(uses)?, "write digits")
        };
        Some(self.with_translation(self.wording(problem), translation, message))
    }

    /// `N := 0 -- reset`, where the comment of Ada and Lua reads as two minus signs.
    fn dashed_comment(&self, uses: &[Use<'a>]) -> Option<Translation> {
        let mut edits = Vec::new();
        for it in uses {
            let word = self.span(it.expr);
            let before = self.source(Span::new(0, word.start)).trim_end_matches(' ');
            let dashes = before.strip_suffix("--")?.len() as u32;
            self.end_of_line(word.end)?;
            let comment = format!("/* {} */", self.source(word));
            edits.push(replace(Span::new(dashes, word.end), comment));
        }
        Some(Translation {
            edits,
            is_convincing: true,
            note: "`--` is two minus signs; a comment is written `/* … */`".to_string(),
        })
    }

    /// `MARKS0`, where `MARKS` is an array.
    fn glued_subscript(&mut self, problem: &Problem<'a>, uses: &[Use<'a>]) -> Option<Translation> {
        let word = self.source(problem.span);
        let stem = word.trim_end_matches(|it: char| it.is_ascii_digit());
        let subscript: i64 = word[stem.len()..].parse().ok()?;
        let array = self.meaning_in(self.pass.names.find(stem)?, problem.segment)?;
        if subscript >= self.table.bounds(array).length? || self.is_self_contained(uses) {
            return None;
        }
        self.meant.insert(array);
        let element = format!("{stem}({subscript})");
        let edits = uses.iter().map(|it| replace(self.span(it.expr), &element));
        Some(Translation {
            edits: edits.collect(),
            // Without a `MARKS0`, `MARKS1` may be meant as the first element.
            is_convincing: self.pass.names.find(&format!("{stem}0")).is_some(),
            note: format!("an element of the array is written `{element}`, counting from 0"),
        })
    }

    /// `LENGTHWORD`, where `WORD` is a text or an array.
    fn glued_argument(&self, problem: &Problem<'a>, uses: &[Use<'a>]) -> Option<Translation> {
        let (function, rest) = self.source(problem.span).split_at_checked("length".len())?;
        let argument = rest.trim_start_matches('_');
        let id = self.meaning_in(self.pass.names.find(argument)?, problem.segment)?;
        if !function.eq_ignore_ascii_case("length")
            || !Need::TextOrArray.accepts(self.table[id].ty)
            || uses.iter().any(|it| self.is_stored(it.expr))
        {
            return None;
        }
        let call = format!("{function}({argument})");
        let edits = uses.iter().map(|it| replace(self.span(it.expr), &call));
        Some(Translation {
            edits: edits.collect(),
            is_convincing: true,
            note: format!("the length is written `{call}`"),
        })
    }

    /// `l` for 1, and `O` or `o` for 0.
    fn letters_for_digits(&self, uses: &[Use<'a>]) -> Option<Translation> {
        let mut edits = Vec::new();
        let mut is_convincing = true;
        for it in uses {
            let word = self.copy(it.expr);
            let number = word.replace('l', "1").replace(['O', 'o'], "0");
            let is_number_needed = matches!(self.need_of(it.expr), Some(Need::Int | Need::Number));
            if number.parse::<u32>().is_err() || !is_number_needed {
                return None;
            }
            // `l`, `lo` and `l2` are common names too, so there it takes a step like `N := N + l`.
            is_convincing &= match word {
                "l" => self.is_step(it),
                "o" | "O" => self.arithmetic_root(it.expr) == it.expr,
                _ => word.starts_with('l') && word.ends_with(['0', 'O']),
            };
            edits.push(replace(self.span(it.expr), number));
        }
        Some(Translation {
            edits,
            is_convincing,
            note: "the letters `l` and `O` look like the digits 1 and 0".to_string(),
        })
    }

    /// Whether this is the `D` of `N := N + D` or `N := N - D`.
    fn is_step(&self, it: &Use<'a>) -> bool {
        let StmtKind::Assign { target, value } = self.ast[it.statement].kind else {
            return false;
        };
        let operands: Vec<ExprId<'a>> = self.ast[value].operands().collect();
        (self.is_operation(value, BinaryOp::Add) || self.is_operation(value, BinaryOp::Subtract))
            && operands[1] == it.expr
            && self.copy(operands[0]) == self.copy(target)
    }

    /// `IF ANSWER = yes`: a word that is never given a value, where a text is needed.
    pub fn text_without_quotes(
        &self,
        problem: &Problem<'a>,
        name: Name,
        has_near_name: bool,
    ) -> Option<Diagnostic> {
        let folded = self.pass.names.folded(name);
        let is_letter = folded.chars().count() == 1;
        let is_answer = is_among(ANSWERS, folded);
        let is_plain_word = !has_near_name
            && folded.chars().all(char::is_alphabetic)
            && !TEXT_NAMES.split(' ').any(|it| folded.contains(it))
            && !self.uses(name).iter().any(|it| self.is_stored(it.expr));

        let mut edits = Vec::new();
        let mut is_convincing = true;
        let uses = self.undeclared_uses(name, problem.segment);
        for it in uses.iter().filter(|it| !self.is_broken(it.statement)) {
            self.bare_name(it.expr)?;
            let word = self.copy(it.expr);
            let owner = self.owner(it.expr);
            let is_written_alone = matches!(owner, Some(StmtKind::Write { values: [_], .. }));
            let constant = match self.need_of(it.expr) {
                Some(Need::Char) if is_letter => format!("\"{word}\""),
                Some(Need::Text) => format!("'{word}'"),
                None if is_written_alone && is_answer => format!("'{word}'"),
                _ => return None,
            };
            edits.push(replace(self.span(it.expr), constant));
            is_convincing &= if owner.is_some() || self.compared_with(it.expr).is_some() {
                is_letter || is_answer || is_plain_word
            } else {
                // In an operand or an argument, only capitals that the file has no use for tell.
                let has_own_capitals = word.starts_with(char::is_uppercase)
                    && word != self.styled(&word.to_uppercase());
                (is_letter || is_plain_word) && has_own_capitals
            };
        }
        let diagnostic = self
            .wording(problem)
            .note("a text is written in quotes; without them it is the name of a variable");
        let confidence = likely_if(is_convincing);
        Some(self.with_fix(diagnostic, confidence, "put it in quotes", edits))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_word_where_a_text_is_needed_lacks_its_quotes() {
        assert_mended("STRING S READ(S) IF S = «yes¦'yes'» THEN ABORT END");
        assert_mended("STRING SKY READ(SKY) IF SKY = «rain¦'rain'» THEN ABORT END");
        assert_mended("CHAR GRADE GRADE := «A¦\"A\"»");
        assert_mended("string roman roman := roman .con. «X¦'X'»");
        assert_mended("WRITEL(«Hello¦'Hello'»)");
    }

    #[test]
    fn another_word_may_be_a_variable_that_is_not_declared() {
        assert_unsure("STRING S READ(S) IF S = PASSWORD THEN ABORT END", "quotes");
        assert_unsure("WRITEL('Dear ' .CON. FRIEND)", "quotes");
    }

    #[test]
    fn two_minus_signs_begin_a_comment() {
        assert_mended("INT N\nN := 0 «-- reset¦/* reset */»\n");
    }

    #[test]
    fn a_subscript_or_an_argument_lacks_its_parentheses() {
        assert_mended("STRING S READ(S) WRITEL(«LENGTHS¦LENGTH(S)»)");
        assert_mended("INT ARRAY MARKS(3) WRITEL(«MARKS0¦MARKS(0)»)");
        assert_unsure("INT ARRAY A(3) READ(A(0)) WRITEL(A1)", "counting from 0");
    }

    #[test]
    fn letters_stand_for_digits() {
        assert_mended("INT COUNT COUNT := COUNT + «l¦1»");
        assert_mended("INT COUNT COUNT := «O¦0»");
        assert_mended("INT COUNT COUNT := 2 * «lOO¦100»");
        assert_unsure("INT AREA AREA := l * 2", "look like");
    }
}
