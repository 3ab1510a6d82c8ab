//! Names from the libraries of other languages, and what SIMPL has in their place.

use std::collections::BTreeSet;

use simpl_ast::{BinaryOp, ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Diagnostic, Edit, Span};

use super::guess::{is_number, is_text};
use super::layout::replace;
use super::outline::{Access, Use};
use super::twins::{ABSENT, Form, TWINS, Twin, is_among};
use super::{Explainer, clashes, likely_if};
use crate::Type;
use crate::problem::Problem;
use crate::types::Need;

/// How to write something foreign in SIMPL.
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
        if let Some(definition) = self.define(&sound, self.source(problem.span)) {
            return Some(self.with_translation(diagnostic, definition, "define it"));
        }
        if let Some(constant) = self.declare_constant(problem, first) {
            return Some(self.with_translation(diagnostic, constant, "declare it"));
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

    pub fn with_translation(
        &self,
        diagnostic: Diagnostic,
        translation: Translation,
        message: &str,
    ) -> Diagnostic {
        let confidence = likely_if(translation.is_convincing);
        let diagnostic = diagnostic.note(translation.note);
        self.with_fix(diagnostic, confidence, message, translation.edits)
    }

    /// Declares a constant that other languages have built in.
    fn declare_constant(&mut self, problem: &Problem<'a>, expr: ExprId<'a>) -> Option<Translation> {
        self.bare_name(expr)?;
        let Form::Constant(value) = self.twin(expr, &[])?.form else {
            return None;
        };
        let declaration = format!("{} {} = {value}", self.styled("REAL"), self.copy(expr));
        let added = self.declare_in(problem.segment, problem.span.start, &declaration);
        Some(Translation {
            edits: added.into_iter().collect(),
            is_convincing: true,
            note: format!("declare it with as many digits as you need, like `{declaration}`"),
        })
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

    pub fn argument_types(&self, call: ExprId<'a>) -> Vec<Type> {
        let arguments = self.arguments(call).unwrap_or_default();
        arguments.iter().map(|&it| self.meant_type(it)).collect()
    }

    pub fn has_negative_argument(&self, call: ExprId<'a>) -> bool {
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
            Some(Type::Unknown) => match types[..] {
                [Type::Array(element)] => element.into(),
                [first, ..] if types.iter().all(|&it| is_number(it)) => {
                    types.into_iter().fold(first, Type::arithmetic_with)
                }
                _ => Type::Unknown,
            },
            Some(result) => result,
            None => Type::Unknown,
        }
    }

    fn translate(&self, expr: ExprId<'a>) -> Option<Translation> {
        if self.access(expr) == Access::Called {
            return self.translate_procedure(expr);
        }
        if self.is_input_function(expr) {
            return self.translate_input(expr);
        }
        if let Some(translation) = self.translate_quotient(expr) {
            return Some(translation);
        }
        let types = self.argument_types(expr);
        let twin = match self.arguments(expr) {
            // A part of one character is a STRING, but may stand for a CHAR.
            Some(&[only]) if self.is_one_character(only) => {
                self.twin(expr, &types).or(self.twin(expr, &[Type::Char]))
            }
            _ => self.twin(expr, &types),
        }?;
        if twin.form == Form::Template("CHARVAL(10)")
            && let Some(StmtKind::Write {
                values: &[.., previous, last],
                ends_line: true,
            }) = self.owner(expr)
            && last == expr
        {
            let span = Span::new(self.span(previous).end, self.span(last).end);
            return Some(Translation {
                edits: vec![replace(span, "")],
                is_convincing: true,
                note: "`WRITEL` ends the line by itself".to_string(),
            });
        }
        let (template, is_convincing, note) = match twin.form {
            Form::Template(template) => (template.to_string(), true, None),
            Form::Definition(_) | Form::Constant(_) => return None,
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
        let (translation, fix) = match self.translate(call) {
            Some(translation) => (translation, "write it as SIMPL does"),
            None => {
                let uses = self.uses_of(self.pass.meaning(call)?);
                let mut calls: Vec<ExprId<'a>> = uses.iter().map(|it| it.expr).collect();
                calls.retain(|&it| self.arguments(it).is_some());
                // A variable that always has parentheses is meant as an array.
                if calls.len() == uses.len() {
                    return None;
                }
                let definition =
                    self.define(&calls, &self.fresh_name(self.source(problem.span)))?;
                for call in calls {
                    self.cover(Code::WrongKindOfName, self.ast[call].ident()?.span);
                }
                (definition, "define it under another name")
            }
        };
        let message = format!("SIMPL has no function {}", self.quote(problem.span));
        let diagnostic = Diagnostic::new(
            Code::WrongKindOfName,
            message,
            problem.span,
            "this name is a variable",
        );
        Some(self.with_translation(diagnostic, translation, fix))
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
    use crate::testing::{assert_mended, assert_unsure};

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
        assert_translated("float64(N)", "REALF(N)");
        assert_translated("Number(S) * 1.5", "REALF(S) * 1.5");
        assert_translated("N + one", "N + 1");
        assert_translated("X < Inf", "X < 1.0E308");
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
    fn a_quotient_is_rewritten_with_its_function() {
        assert_translated("2 * ceil(N / 10)", "2 * ((N + 10 - 1) / 10)");
        assert_mended("INT ARRAY A(5) WRITEL(«sizeof(A) / sizeof(A(0))¦LENGTH(A)»)");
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
        assert_translated("Sqr(X / 9.8)", "SQRT(X / 9.8)");
        assert_translated("'root ', Sqr(X)", "'root ', SQRT(X)");
        assert_mended("REAL PI, R WRITEL(PI * «Sqr(R)¦(R * R)»)");
        assert_unsure("WRITEL(Sqr(2.0))", "square root");
    }

    #[test]
    fn writel_needs_no_end_of_line() {
        assert_mended("WRITEL(1«, endl¦»)");
        assert_mended("WRITE(1, «endl¦CHARVAL(10)»)");
    }

    #[test]
    fn pi_is_declared() {
        assert_mended("«¦REAL pi = 3.14159\n»WRITEL(2 * pi)");
    }

    #[test]
    fn yes_and_no_are_numbers_unless_they_are_read() {
        assert_mended("INT TAKEN IF TAKEN = «YES¦1» THEN TAKEN := «YES¦1» END");
        assert_unsure("INT REPLY READ(REPLY) WRITEL(REPLY = no)", "0 for no");
    }

    #[test]
    fn no_text_is_the_empty_one() {
        assert_mended("STRING S S := «None¦''»");
        assert_unsure("INT LEAST LEAST := null", "spare number");
        assert_mended("INT N N := «nil¦-999999999» WRITEL(N = «nil¦-999999999»)");
    }

    #[test]
    fn the_end_of_the_input_needs_no_file() {
        assert_translated("feof(stdin)", "EOI");
    }

    #[test]
    fn a_name_without_a_twin_gets_a_note_and_no_guess() {
        assert_unsure("INT SIGN READ(SIGN) WRITEL(sin(1.0))", "write a FUNC");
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
    fn an_argument_with_an_effect_is_not_repeated() {
        assert_unsure("WRITEL(pow(NEXT, 2)) INT FUNC NEXT RETURN(1)", "X * X");
    }
}
