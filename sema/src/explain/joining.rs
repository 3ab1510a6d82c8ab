//! Texts in arithmetic. Other languages join texts with `+`, and C computes with characters.

use simpl_ast::{BinaryOp, ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span};

use super::guess::{is_number, is_text};
use super::layout::replace;
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::Problem;
use crate::types::Need;

/// A run of one operator, such as `A + B + C`.
struct Chain<'a> {
    root: ExprId<'a>,
    operands: Vec<ExprId<'a>>,
}

impl<'a> Explainer<'a, '_> {
    /// `text` is an operand of `operation`, which takes numbers.
    pub fn text_in_arithmetic(
        &mut self,
        problem: &Problem<'a>,
        operation: ExprId<'a>,
        text: ExprId<'a>,
    ) -> Option<Diagnostic> {
        if self.is_operation(operation, BinaryOp::Add) {
            let chain = self.chain(operation, BinaryOp::Add);
            if self.joins_texts(&chain) {
                return self.plus_for_con(problem, chain);
            }
        }
        if self.is_words(text) && self.is_operation(operation, BinaryOp::Multiply) {
            return Some(self.repeated_text(problem, operation));
        }
        self.computed_characters(problem, operation)
            .or_else(|| self.number_in_quotes(problem, text, Need::Number))
    }

    /// Whether this is a text constant, and not a number in quotes.
    pub fn is_words(&self, expr: ExprId<'a>) -> bool {
        self.text_constant(expr).is_some() && self.unquote(expr).is_none()
    }

    fn chain(&self, operation: ExprId<'a>, op: BinaryOp) -> Chain<'a> {
        let mut root = operation;
        while let Some(parent) = self.parent(root)
            && self.is_operation(parent, op)
        {
            root = parent;
        }
        // Operators associate to the left, so the tree leans to the left.
        let mut operands = Vec::new();
        let mut rest = root;
        while let ExprKind::Binary(found, left, right) = self.ast[rest].kind
            && found == op
        {
            operands.push(right);
            rest = left;
        }
        operands.push(rest);
        operands.reverse();
        self.spend(operands.len());
        Chain { root, operands }
    }

    fn joins_texts(&self, chain: &Chain<'a>) -> bool {
        let has_number = chain
            .operands
            .iter()
            .any(|&it| is_number(self.meant_type(it)));
        let is_words = |&operand: &ExprId<'a>| {
            self.text_constant(operand).is_some_and(|it| {
                // `"a" + N` may compute a letter, and `'1' + N` a number, but `N + ' '` can only join.
                let is_one_letter =
                    it.chars().count() == 1 && it.chars().all(char::is_alphanumeric);
                !is_one_letter && self.unquote(operand).is_none()
            })
        };
        match self.need_of(chain.root) {
            Some(Need::Text | Need::TextOrArray) if self.compared_with(chain.root).is_none() => {
                true
            }
            Some(Need::Int | Need::Number | Need::Char) => false,
            _ => !has_number || chain.operands.iter().any(is_words),
        }
    }

    fn plus_for_con(&mut self, problem: &Problem<'a>, chain: Chain<'a>) -> Option<Diagnostic> {
        let type_of = |&operand: &ExprId<'a>| match self.meant_type(operand) {
            // A quotient or a product is a number, even if the declarations of its operands are broken.
            Type::Unknown if self.is_operation(operand, BinaryOp::Divide) => Type::Real,
            Type::Unknown if self.is_operation(operand, BinaryOp::Multiply) => Type::Real,
            ty => ty,
        };
        let types: Vec<Type> = chain.operands.iter().map(type_of).collect();
        let has_number = types.iter().any(|&it| is_number(it));
        // Numbers at the start are added before the first text is met, as in Java.
        let leading_numbers = types.iter().take_while(|&&it| is_number(it)).count();
        let mut pieces: Vec<(Span, Type)> = chain
            .operands
            .iter()
            .map(|&it| self.span(it))
            .zip(types)
            .collect();
        if leading_numbers > 1 {
            pieces[leading_numbers - 1].0.start = pieces[0].0.start;
            pieces.drain(..leading_numbers - 1);
        }

        let is_written = matches!(self.owner(chain.root), Some(StmtKind::Write { .. }));
        let mut edits = Vec::new();
        let mut first_plus = None;
        for pair in pieces.windows(2) {
            let plus = self.token_between(pair[0].0, pair[1].0)?;
            first_plus.get_or_insert(plus);
            edits.push(if is_written && has_number {
                self.comma_for(plus, pair[0].0)
            } else {
                replace(plus, self.styled(".CON."))
            });
        }
        let (note, fix) = if is_written && has_number {
            (
                "`WRITE` prints a list of values one after another, so commas are enough here",
                "put commas between the values",
            )
        } else if has_number {
            for &(span, _) in pieces.iter().filter(|(_, ty)| is_number(*ty)) {
                edits.extend(self.wrap(span, "STRINGF"));
            }
            (
                "texts are joined with `.CON.`, and `STRINGF` gives the text of a number",
                "write `.CON.` for `+`, and convert each number",
            )
        } else {
            ("texts are joined with `.CON.`", "write `.CON.` for `+`")
        };

        let is_all_text = chain
            .operands
            .iter()
            .all(|&it| is_text(self.pass.type_of(it)));
        let has_words = chain.operands.iter().any(|&it| self.is_words(it));
        // `C + 'a'` may compute with codes, and `'Sum: ' + A + B` may be meant to add.
        let has_longer_text = chain.operands.iter().any(|&it| !self.is_one_character(it));
        let has_adjacent_numbers = pieces
            .windows(2)
            .any(|pair| is_number(pair[0].1) && is_number(pair[1].1));
        let confidence = if is_all_text && has_words && has_longer_text {
            Confidence::Certain
        } else {
            likely_if(!has_adjacent_numbers)
        };
        for &operand in &chain.operands {
            self.cover(Code::WrongType, self.span(operand));
        }
        let diagnostic = Diagnostic::new(
            problem.code,
            "`+` adds numbers, and does not join texts",
            problem.span,
            "this is a text",
        )
        .label(first_plus?, "this needs a number on each side")
        .note(note);
        Some(self.with_fix(diagnostic, confidence, fix, edits))
    }

    /// A comma follows its value directly, so the blanks before the operator go too.
    fn comma_for(&self, operator: Span, value: Span) -> Edit {
        let gap = Span::new(value.end, operator.start);
        let is_blank = self.source(gap).chars().all(|it| it == ' ');
        replace(if is_blank { gap.to(operator) } else { operator }, ",")
    }

    /// `'No. ' .CON. N`: one fix converts all the numbers of the chain.
    pub fn numbers_in_concatenation(
        &mut self,
        problem: &Problem<'a>,
        operation: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let diagnostic = self.wording(problem);
        let mut edits = Vec::new();
        for operand in self.chain(operation, BinaryOp::Concatenate).operands {
            if is_number(self.pass.type_of(operand)) {
                edits.extend(self.wrap(self.span(operand), "STRINGF"));
                self.cover(Code::WrongType, self.span(operand));
            }
        }
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            "convert it with `STRINGF`",
            edits,
        ))
    }

    /// `C - "0"` and `C + 1`, where C and Java compute with the codes of characters.
    fn computed_characters(
        &mut self,
        problem: &Problem<'a>,
        operation: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let root = self.arithmetic_root(operation);
        let mut texts = Vec::new();
        let mut waiting = vec![root];
        while let Some(expr) = waiting.pop() {
            self.spend(1);
            if self.is_arithmetic(expr) {
                waiting.extend(self.ast[expr].operands());
            } else if is_text(self.meant_type(expr)) {
                texts.push(expr);
            }
        }
        let is_number_in_quotes = matches!(texts[..], [only] if self.unquote(only).is_some());
        let wants_char = self.need_of(root) == Some(Need::Char);
        if is_number_in_quotes && !wants_char {
            return None;
        }

        let mut edits = Vec::new();
        if wants_char {
            edits.push(self.wrap(self.span(root), "CHARVAL").remove(0));
        }
        for &text in &texts {
            let [open, close] = self.wrap(self.span(text), "INTVAL").try_into().ok()?;
            edits.push(open);
            edits.extend(self.as_char(text)?);
            edits.push(close);
        }
        if wants_char {
            edits.extend(self.wrap(self.span(root), "CHARVAL").pop());
        }
        for &text in &texts {
            self.cover(Code::WrongType, self.span(text));
            self.cover(Code::RestOfString, self.span(text));
        }
        // A character alone among numbers may be a digit whose value is meant, and not its code.
        // Characters in pairs are distances, as in `C - "0"`.
        let confidence = likely_if(wants_char || texts.len().is_multiple_of(2));
        let message = "a character is not a number";
        let diagnostic =
            Diagnostic::new(problem.code, message, problem.span, "this is a character")
                .note("`INTVAL(C)` gives the code of a CHAR, and `CHARVAL(N)` the CHAR with a code")
                .note("`INTF(C)` gives the value of a digit");
        Some(self.with_fix(diagnostic, confidence, "compute with the codes", edits))
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Confidence;

    use crate::testing::{assert_all_mended, assert_mended, assert_unsure, diagnostics};

    #[test]
    fn a_chain_of_plus_is_one_mistake() {
        assert_mended("STRING S S := 'Dear ' «+¦.CON.» S «+¦.CON.» '!'");
        let found = diagnostics("STRING S S := 'Dear ' + S");
        assert_eq!(found[0].confidence(), Confidence::Certain);
    }

    #[test]
    fn a_number_is_converted_or_written_on_its_own() {
        assert_mended("STRING S INT N S := «'No. ' + N * 2¦'No. ' .CON. STRINGF(N * 2)»");
        assert_mended("STRING S INT N S := «N + 1 + 'th'¦STRINGF(N + 1) .CON. 'th'»");
        assert_mended("INT N WRITEL('Sum: '« +¦,» N« +¦,» '.')");
        assert_mended("INT N WRITEL(«N¦STRINGF(N)» .CON. 'x' .CON. «N¦STRINGF(N)»)");
    }

    #[test]
    fn a_plus_that_may_be_meant_to_add_is_not_trusted() {
        assert_unsure("INT A, B WRITEL('Sum: ' + A + B)", "does not join");
        assert_unsure("CHAR C WRITEL(C + 'A' - 'a')", "not a number");
        let found = diagnostics("CHAR C WRITEL(C + 'a')");
        assert_eq!(found[0].confidence(), Confidence::Likely);
    }

    #[test]
    fn a_mistake_inside_an_operand_has_its_own_fix() {
        assert_all_mended(2, "STRING S S := 'Age ' «+ str¦.CON. STRINGF»(1)");
    }

    #[test]
    fn characters_are_computed_with_by_their_codes() {
        assert_mended("CHAR C INT N N := «C - '0'¦INTVAL(C) - INTVAL(\"0\")»");
        assert_mended("CHAR C C := «C + 1¦CHARVAL(INTVAL(C) + 1)»");
        assert_unsure("CHAR C INT N N := N + C", "value of a digit");
    }

    #[test]
    fn other_texts_in_arithmetic() {
        assert_mended("INT N N := N + «'5'¦5»");
        assert_unsure("STRING AGE WRITEL(AGE + 1)", "must be a number");
    }
}
