//! Names from the libraries of other languages, and what SIMPL has in their place.

use std::collections::BTreeSet;

use simpl_ast::{BinaryOp, ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span};

use super::counting::Counting;
use super::guess::{common_type, is_number, is_text};
use super::layout::{insert, replace};
use super::outline::{Access, Use};
use super::twins::{ABSENT, Form, POWER, Special, TWINS, Twin, is_among};
use super::{Explainer, clashes, likely_if};
use crate::problem::Problem;
use crate::types::Need;
use crate::{Intrinsic, Type};

/// How to write one use of a foreign name in SIMPL.
pub(super) struct Translation {
    pub edits: Vec<Edit>,
    pub is_convincing: bool,
    pub note: String,
}

impl<'a> Explainer<'a, '_> {
    /// Explains a name that another language has built in. One fix mends all these uses.
    pub fn library_name(&mut self, problem: &Problem<'a>, uses: &[Use<'a>]) -> Option<Diagnostic> {
        let sound: Vec<ExprId<'a>> = uses
            .iter()
            .filter(|it| !self.is_broken(it.statement))
            .map(|it| it.expr)
            .collect();
        if sound.iter().any(|&it| self.is_stored(it)) {
            return None;
        }
        let first = *sound.first()?;
        let message = format!("SIMPL has no {}", self.quote(problem.span));
        let diagnostic = Diagnostic::new(
            problem.code,
            message,
            problem.span,
            "this name is not declared",
        );
        if let Some(definition) = self.definition_for(&sound) {
            let diagnostic = diagnostic.note("it is not built in, but a short FUNC can define it");
            let edits = self.add_segment_text(&definition).into_iter().collect();
            return Some(self.with_fix(diagnostic, Confidence::Likely, "define it", edits));
        }
        let Some(Translation { note, .. }) = self.translate(first) else {
            let is_call = self.arguments(first).is_some() || self.access(first) == Access::Called;
            let (_, advice) = ABSENT
                .iter()
                .find(|(names, _)| is_call && is_among(names, self.folded(first)))?;
            return Some(diagnostic.note(*advice));
        };

        let mut edits = Vec::new();
        let mut taken = BTreeSet::new();
        let mut is_convincing = true;
        for translation in sound.iter().filter_map(|&it| self.translate(it)) {
            // A use inside another that is rewritten as a whole waits for the next round.
            if !translation
                .edits
                .iter()
                .any(|edit| clashes(&taken, edit.span))
            {
                taken.extend(translation.edits.iter().map(|edit| edit.span));
                is_convincing &= translation.is_convincing;
                edits.extend(translation.edits);
            }
        }
        let message = "write it as SIMPL does";
        Some(self.with_fix(
            diagnostic.note(note),
            likely_if(is_convincing),
            message,
            edits,
        ))
    }

    /// The name in an expression, in lower case.
    pub fn folded(&self, expr: ExprId<'a>) -> &str {
        self.ast[expr]
            .ident()
            .map_or("", |it| self.pass.names.folded(it.name))
    }

    /// The twin of the name in `expr`, if it takes arguments of these types.
    pub fn twin(&self, expr: ExprId<'a>, types: &[Type]) -> Option<&'static Twin> {
        TWINS.iter().find(|twin| {
            twin.arguments.len() == types.len()
                && twin
                    .arguments
                    .iter()
                    .zip(types)
                    .all(|(need, &ty)| need.accepts(ty))
                && is_among(twin.names, self.folded(expr))
        })
    }

    fn argument_types(&self, call: ExprId<'a>) -> Vec<Type> {
        let arguments = self.arguments(call).unwrap_or_default();
        arguments.iter().map(|&it| self.meant_type(it)).collect()
    }

    fn has_negative_argument(&self, call: ExprId<'a>) -> bool {
        let arguments = self.arguments(call).unwrap_or_default();
        let mut literals = arguments
            .iter()
            .filter_map(|&it| self.pass.integer_literal(it));
        literals.any(|value| value < 0)
    }

    /// The type of a use of a foreign name, whose arguments have these types.
    pub fn library_type(&self, expr: ExprId<'a>, types: impl Iterator<Item = Type>) -> Type {
        let types: Vec<Type> = types.collect();
        match self.twin(expr, &types).map(|twin| twin.result) {
            Some(Type::Unknown) if types.iter().all(|&it| is_number(it)) => types
                .into_iter()
                .reduce(Type::arithmetic_with)
                .unwrap_or(Type::Unknown),
            Some(result) => result,
            None => Type::Unknown,
        }
    }

    /// The text of a FUNC that would serve all these calls.
    fn definition_for(&self, calls: &[ExprId<'a>]) -> Option<String> {
        let first = *calls.first()?;
        let needs_loop = calls.iter().any(|&call| self.power(call).is_none());
        let mut definition = None;
        let mut ty = None;
        for &call in calls {
            let mut types = self.argument_types(call);
            definition = match self.twin(call, &types)?.form {
                Form::Definition(definition) => Some(definition),
                Form::Special(Special::Power) if needs_loop => {
                    // The loop counts the exponent down, and the base alone gives the type.
                    let exponent = types.pop();
                    if exponent != Some(Type::Int) || self.has_negative_argument(call) {
                        return None;
                    }
                    Some(POWER)
                }
                _ => return None,
            };
            for argument in types {
                ty = Some(common_type(ty.unwrap_or(argument), argument)?);
            }
        }
        let ty = ty.filter(|&it| it != Type::Unknown)?;
        let name = self.source(self.ast[first].ident()?.span);
        let (before, after) = definition?.split_once("NAME")?;
        let [before, after] =
            [before, after].map(|it| self.styled(&it.replace("TYPE", &ty.to_string())));
        let after = after
            .replace('\t', self.indentation_step())
            .replace('\n', self.newline());
        Some(format!("{before}{name}{after}"))
    }

    /// Puts a new segment after all the others.
    fn add_segment_text(&mut self, definition: &str) -> Option<Edit> {
        // Main code below the last segment must first get a heading of its own.
        if !self.is_whole_file() || self.memory.has_code_below {
            return None;
        }
        let last = self.ast.segments[self.segments.end - 1].span;
        let end = self.end_of_line(last.end)?;
        let newline = self.newline();
        let mut choices = Vec::new();
        if let Some(line_break) = self.line_break_at(end) {
            choices.push(replace(
                line_break,
                format!("{newline}{newline}{definition}{newline}"),
            ));
            choices.push(insert(
                line_break.end,
                format!("{newline}{definition}{newline}"),
            ));
        } else {
            choices.push(insert(end, format!("{newline}{newline}{definition}")));
        }
        choices
            .into_iter()
            .find(|edit| self.memory.used_gaps.insert(edit.span))
    }

    fn translate(&self, expr: ExprId<'a>) -> Option<Translation> {
        if self.access(expr) == Access::Called {
            return self.translate_procedure(expr);
        }
        if self.is_input_function(expr) {
            return self.translate_input(expr);
        }
        let types = self.argument_types(expr);
        let twin = self.twin(expr, &types)?;
        let (template, is_convincing, note) = match twin.form {
            Form::Template(template) => (template.to_string(), true, None),
            Form::Definition(_) => return None,
            Form::Special(special) => self.special(special, expr, &types)?,
        };
        let note = match (note, twin.names) {
            (Some(note), _) => note.to_string(),
            (_, "true" | "false") => {
                "a condition is an INT: write 1 for true and 0 for false".to_string()
            }
            _ => format!("in SIMPL this is `{}`", shown(&template, twin.arguments)),
        };
        let (edits, is_safe) = self.expand(expr, &template)?;
        // Elsewhere a negative position counts from the end of the text.
        let counts_from_end =
            types.first().is_some_and(|&it| is_text(it)) && self.has_negative_argument(expr);
        Some(Translation {
            edits,
            is_convincing: is_convincing && is_safe && !counts_from_end,
            note,
        })
    }

    /// The template for one call, whether it is convincing, and a note that it needs.
    fn special(
        &self,
        special: Special,
        call: ExprId<'a>,
        types: &[Type],
    ) -> Option<(String, bool, Option<&'static str>)> {
        let arguments = self.arguments(call).unwrap_or_default();
        let is_real = types.first() == Some(&Type::Real);
        let (template, is_convincing, note) = match special {
            Special::Pi => {
                let note = "declare it with as many digits as you need, like `REAL PI = 3.14159`";
                ("3.141592653589793", false, Some(note))
            }
            Special::Code if types == [Type::String] => ("INTVAL(CHARF($1))", true, None),
            Special::Code => ("INTVAL($1)", true, None),
            Special::Number => match self.need_of(self.arithmetic_root(call)) {
                Some(Need::Int) => ("INTF($1)", true, None),
                need => {
                    let note = "`INTF` reads an INT from a text, and `REALF` a REAL";
                    let is_stored = matches!(self.owner(call), Some(StmtKind::Assign { .. }));
                    (
                        "REALF($1)",
                        is_stored && need == Some(Need::Number),
                        Some(note),
                    )
                }
            },
            Special::LastSubscript => {
                let is_array = matches!(types, [Type::Array(_)]);
                ("{LENGTH($1) - 1}", is_array, None)
            }
            // `INTF` cuts toward zero, so each formula has a term for negative numbers.
            // An INT here is mostly a quotient, which has lost its fraction already.
            Special::Round if arguments.len() == 1 => ("INTF($1 + 0.5 - ($1 < 0))", is_real, None),
            Special::Round => {
                let digits = self
                    .pass
                    .integer_literal(arguments[1])
                    .filter(|it| (0..=9).contains(it))?;
                let scale = 10_i64.pow(digits as u32);
                return Some((
                    format!("{{INTF(#1 * {scale} + 0.5 - ($1 < 0)) / {scale}.0}}"),
                    is_real,
                    None,
                ));
            }
            Special::Floor
                if types == [Type::Int] || self.is_call_of(arguments[0], Intrinsic::Sqrt) =>
            {
                ("INTF($1)", true, None)
            }
            Special::Floor => ("{INTF($1) - ($1 < INTF($1))}", true, None),
            Special::Ceiling => ("{INTF($1) + ($1 > INTF($1))}", is_real, None),
            Special::Power => (self.power(call)?, true, None),
            Special::Sqr => {
                // Pascal's `Sqr` squares, and BASIC's takes the root.
                let note = Some("write `X * X` for the square, and `SQRT(X)` for the square root");
                let whole = self.arithmetic_root(call);
                let is_under_root = self
                    .parent(whole)
                    .is_some_and(|it| self.is_call_of(it, Intrinsic::Sqrt));
                let has_product =
                    self.has_node(arguments[0], |it| self.is_operation(it, BinaryOp::Multiply));
                if is_under_root || (!is_real && self.need_of(whole) == Some(Need::Int)) {
                    ("{#1 * #1}", true, note)
                } else {
                    ("SQRT($1)", has_product, note)
                }
            }
            Special::Substr | Special::Substring => {
                let counting = self.counting_of(arguments[1]);
                let template = match (special, counting) {
                    (Special::Substr, Counting::FromZero) => "#1[$2 + 1, $3]",
                    (Special::Substr, _) => "#1[$2, $3]",
                    _ => "#1[$2 + 1, $3 - #2]",
                };
                let is_convincing = counting == Counting::FromZero
                    || (special == Special::Substr
                        && counting == Counting::FromOne
                        && self.bare_name(arguments[1]).is_some());
                (
                    template,
                    is_convincing,
                    Some("`S[I, N]` is the N characters from the I-th, and the first is number 1"),
                )
            }
        };
        Some((template.to_string(), is_convincing, note))
    }

    /// The template for a power that needs no loop.
    fn power(&self, call: ExprId<'a>) -> Option<&'static str> {
        match self.ast[*self.arguments(call)?.get(1)?].kind {
            ExprKind::Int(2) => Some("{#1 * #1}"),
            ExprKind::Int(3) => Some("{#1 * #1 * #1}"),
            ExprKind::Real(0.5) => Some("SQRT($1)"),
            _ => None,
        }
    }

    /// The edits that turn a call into a template, and whether each argument keeps its effect.
    fn expand(&self, call: ExprId<'a>, template: &str) -> Option<(Vec<Edit>, bool)> {
        let is_operand = self
            .parent(call)
            .is_some_and(|parent| match self.ast[parent].kind {
                ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) => template.contains(".AND."),
                ExprKind::Part(part) => part.base == call,
                _ => !self.is_primary(parent),
            });
        let (open, close) = if is_operand { ("(", ")") } else { ("", "") };
        let template = self.styled(&template.replace('{', open).replace('}', close));
        let arguments = self.arguments(call).unwrap_or_default();

        // The template is cut into the arguments, and the pieces of text round them.
        let mut pieces = vec![String::new()];
        let mut holes = Vec::new();
        let mut letters = template.chars();
        while let Some(letter) = letters.next() {
            if letter != '$' && letter != '#' {
                pieces.last_mut()?.push(letter);
                continue;
            }
            let argument = *arguments.get(letters.next()?.to_digit(10)? as usize - 1)?;
            let needs_parentheses = letter == '#' && !self.is_primary(argument);
            pieces
                .last_mut()?
                .push_str(if needs_parentheses { "(" } else { "" });
            pieces.push(if needs_parentheses { ")" } else { "" }.to_string());
            holes.push(argument);
        }

        let whole = self.span(call);
        if holes == arguments {
            // The arguments stay where they are, so a mistake inside one can have a fix of its own.
            let starts = [whole.start]
                .into_iter()
                .chain(holes.iter().map(|&it| self.span(it).end));
            let ends = holes
                .iter()
                .map(|&it| self.span(it).start)
                .chain([whole.end]);
            let gaps = starts.zip(ends).map(|(start, end)| Span::new(start, end));
            let edits = gaps
                .zip(pieces)
                .filter(|(gap, piece)| self.source(*gap) != piece);
            return Some((
                edits.map(|(gap, piece)| replace(gap, piece)).collect(),
                true,
            ));
        }
        let mut text = pieces[0].clone();
        for (&hole, piece) in holes.iter().zip(&pieces[1..]) {
            text = text + self.copy(hole) + piece;
        }
        Some((vec![replace(whole, text)], self.is_repeatable(call)))
    }

    /// `LEN := LEN(S)`: a variable has the name, but the use means the foreign function.
    pub fn library_name_behind_variable(
        &mut self,
        problem: &Problem<'a>,
        call: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let Translation {
            edits,
            is_convincing,
            note,
        } = self.translate(call)?;
        let message = format!("SIMPL has no function {}", self.quote(problem.span));
        let diagnostic = Diagnostic::new(
            Code::WrongKindOfName,
            message,
            problem.span,
            "this name is a variable",
        );
        Some(self.with_fix(
            diagnostic.note(note),
            likely_if(is_convincing),
            "write it as SIMPL does",
            edits,
        ))
    }
}

/// A template as a note shows it, with a letter for each argument.
fn shown(template: &str, arguments: &[Need]) -> String {
    let mut text = template.replace(['{', '}'], "");
    for (position, need) in arguments.iter().enumerate() {
        let letters = match need {
            Need::Text | Need::TextOrArray => ["S", "T", "U"],
            Need::Char => ["C", "D", "E"],
            _ => ["X", "I", "N"],
        };
        for mark in ['$', '#'] {
            text = text.replace(&format!("{mark}{}", position + 1), letters[position]);
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure, diagnostics};

    /// The wrong expression becomes the right one, where these variables are declared.
    #[track_caller]
    fn assert_translated(wrong: &str, right: &str) {
        let declarations = "INT N REAL X STRING S CHAR C READ(N, X, S, C)";
        assert_mended(&format!("{declarations} WRITEL(«{wrong}¦{right}»)"));
    }

    #[test]
    fn a_name_with_a_twin_is_replaced_at_each_use() {
        assert_translated("len(S) + Len(S)", "LENGTH(S) + LENGTH(S)");
        assert_translated("IntToStr(N)", "STRINGF(N)");
        assert_translated("Ord(C) - Ord(S)", "INTVAL(C) - INTVAL(CHARF(S))");
        assert_translated("Chr(N)", "CHARVAL(N)");
        assert_translated("True", "1");
        assert_translated("not(N)", ".NOT. (N)");
        assert_translated("Pos(C, S)", "MATCH(S, C)");
        assert_mended("INT LEN LEN := «LEN¦LENGTH»('abc')");
    }

    #[test]
    fn a_formula_gets_the_parentheses_that_it_needs() {
        assert_translated("odd(N)", "MOD(N, 2) <> 0");
        assert_translated("1 / pow(X + 1, 2)", "1 / ((X + 1) * (X + 1))");
        assert_translated("round(X)", "INTF(X + 0.5 - (X < 0))");
        assert_translated("floor(X)", "INTF(X) - (X < INTF(X))");
        assert_translated("floor(SQRT(N))", "INTF(SQRT(N))");
        assert_translated("round(X, 2)", "INTF(X * 100 + 0.5 - (X < 0)) / 100.0");
        assert_translated("ceil(X)", "INTF(X) + (X > INTF(X))");
    }

    #[test]
    fn a_piece_of_a_text_is_a_part() {
        assert_translated("Left(S, N)", "S[1, N]");
        assert_translated("Right(S, 2)", "S[LENGTH(S) - 2 + 1, 2]");
        assert_translated("Mid(S, N, 1)", "S[N, 1]");
        assert_translated("substring(S, 0, N)", "S[0 + 1, N - 0]");
    }

    #[test]
    fn sqr_is_a_square_or_a_root_as_the_program_shows() {
        assert_translated("SQRT(Sqr(X) + 1)", "SQRT((X * X) + 1)");
        assert_translated("Sqr(X * X + 1)", "SQRT(X * X + 1)");
        assert_unsure("WRITEL(Sqr(2.0))", "square root");
    }

    #[test]
    fn a_small_function_is_defined() {
        let max = "INT FUNC max(INT A, INT B)\n  IF A > B THEN RETURN(A) END\n  RETURN(B)\n";
        assert_mended(&format!("WRITEL(max(1, 2))\n«¦\n{max}»"));
        assert_mended(&format!("PROC P\n  WRITEL(max(1, 2))\n«¦\n{max}»\nSTART P"));
    }

    #[test]
    fn a_name_without_a_twin_gets_a_note_and_no_guess() {
        assert_unsure("INT SIGN READ(SIGN) WRITEL(sin(1.0))", "write a FUNC");
        assert_unsure("WRITEL(2 * pi)", "REAL PI =");
    }

    #[test]
    fn a_name_that_means_different_things_elsewhere_gets_no_guess() {
        assert_unsure("INT ARRAY A(5) WRITEL(sizeof(A) / 4)", "number of elements");
        assert_unsure("WRITEL(index('ab', 'c') = -1)", "counting from 1");
        assert_unsure("WRITEL(high('abc'))", "LENGTH");
        assert_unsure("WRITEL(sub('abc', 1, -2))", "SIMPL has no");
        assert_unsure("WRITEL(pow(2, -1))", "write a FUNC");
    }

    #[test]
    fn one_definition_serves_all_the_powers() {
        let found = diagnostics("INT N WRITEL(pow(N, 2), pow(2, N))");
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].fixes[0].message, "define it");
    }

    #[test]
    fn an_argument_with_an_effect_is_not_repeated() {
        assert_unsure("WRITEL(pow(NEXT, 2)) INT FUNC NEXT RETURN(1)", "X * X");
    }
}
