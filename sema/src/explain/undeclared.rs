//! A name that is not declared where it is used: which of the usual reasons is it?

use simpl_ast::{BinaryOp, ExprId, ExprKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic};
use simpl_lexer::Name;

use super::layout::replace;
use super::outline::{Access, Use};
use super::spelling::Near;
use super::twins::{END_OF_INPUT, is_among};
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::Problem;
use crate::table::{Entry, EntryId, Kind};

/// A name with fewer letters is one edit away from too many others.
const SHORTEST_MISSPELLING: usize = 3;

impl<'a> Explainer<'a, '_> {
    pub fn undeclared(&mut self, problem: &Problem<'a>, name: Name) -> Option<Diagnostic> {
        let uses = self.undeclared_uses(name, problem.segment);
        let first_use = *uses.iter().find(|it| !self.is_broken(it.statement))?;
        if let Some(later) = self.meaning_in(name, problem.segment)
            && self.table[later].scope == self.scope_of(problem.segment)
        {
            return Some(self.used_too_early(problem, later));
        }
        // A constant that the program declares somewhere is its own, and not a foreign one.
        let is_own =
            self.bare_name(first_use.expr).is_some() && !self.locals_named(name).is_empty();
        if !is_own && let Some(diagnostic) = self.library_name(problem, &uses) {
            return Some(diagnostic);
        }
        let explanation = self
            .named_arguments(problem, &uses)
            .or_else(|| self.result_by_other_name(problem, &uses))
            .or_else(|| self.local_to_another(problem, name, &uses))
            .or_else(|| self.lookalike(problem, &uses));
        if explanation.is_some() {
            return explanation;
        }

        let mut near = self.nearest_name(name, first_use);
        if let Some(near) = near.take_if(|near| self.is_misspelling(name, near, &uses)) {
            return Some(self.respell(self.wording(problem), near, &uses, true));
        }
        // In `LEN := LEN(S)`, the call is a mistake of its own.
        let mut own = uses.clone();
        own.retain(|it| {
            self.arguments(it.expr).is_none()
                || self.twin(it.expr, &self.argument_types(it.expr)).is_none()
        });
        if let Some(diagnostic) = self.missing_declaration(self.wording(problem), name, &own) {
            return Some(diagnostic);
        }
        if let Some(diagnostic) = self.text_without_quotes(problem, name, near.is_some()) {
            return Some(diagnostic);
        }
        let diagnostic = self.wording(problem);
        Some(match near {
            Some(near) => self.respell(diagnostic, near, &uses, false),
            None => diagnostic.note(self.how_to_declare(first_use)),
        })
    }

    /// The uses of a name in a segment at which it meant nothing.
    pub fn undeclared_uses(&self, name: Name, segment: usize) -> Vec<Use<'a>> {
        let uses = self.uses_in(name, segment).iter().copied();
        uses.filter(|it| self.pass.meaning(it.expr).is_none())
            .collect()
    }

    fn how_to_declare(&self, first_use: Use<'a>) -> &'static str {
        match (self.access(first_use.expr), self.arguments(first_use.expr)) {
            (Access::Called, _) => "no heading in this file declares a PROC of that name",
            (Access::Fetched, Some(_)) => {
                "it is no array, no FUNC of this file and no built-in function"
            }
            (_, Some(_)) => {
                "an array is declared with its length before it is used, like `INT ARRAY A(10)`"
            }
            (Access::Fetched, None) => {
                "a variable is declared before it is used, like `INT N`; a text goes in quotes"
            }
            _ => "a variable is declared with its type before it is used, like `INT N`",
        }
    }

    /// Whether the first thing that these uses do is to give the variable a value of its own, which
    /// they then use. Such a name is a variable in its own right, and needs no other segment.
    pub fn is_self_contained(&self, uses: &[Use<'a>]) -> bool {
        let Some((first, rest)) = uses.split_first() else {
            return false;
        };
        let is_used_later = rest
            .iter()
            .any(|it| it.statement != first.statement && !self.is_stored(it.expr));
        let starts_afresh = self.is_stored(first.expr)
            && rest
                .first()
                .is_none_or(|it| it.statement != first.statement);
        starts_afresh && is_used_later
    }

    fn is_misspelling(&self, name: Name, near: &Near, uses: &[Use<'a>]) -> bool {
        let Some(entry) = near
            .entry
            .map(|id| &self.table[id])
            .filter(|it| it.is_variable())
        else {
            return true;
        };
        // The locals are known to be unused, but a global may yet be used by a later group.
        let is_unused =
            !entry.is_mentioned && (entry.scope.segment().is_some() || self.is_whole_file());
        if near.distance == 0 || is_unused {
            return true;
        }
        // `X2` beside `X1` is another variable, and so is a name that is given values and used.
        let folded = self.pass.names.folded(name);
        let is_numbered = folded.ends_with(|it: char| it.is_ascii_digit());
        let is_stored = uses.iter().any(|it| self.is_stored(it.expr));
        let is_in_several_statements = uses.iter().any(|it| it.statement != uses[0].statement);
        let is_a_variable_too =
            is_stored && is_in_several_statements && uses.iter().any(|it| !self.is_stored(it.expr));
        folded.chars().count() >= SHORTEST_MISSPELLING && !is_numbered && !is_a_variable_too
    }

    fn used_too_early(&mut self, problem: &Problem<'a>, later: EntryId) -> Diagnostic {
        let message = format!("{} is used before it is declared", self.quote(problem.span));
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, "used here")
            .label(self.table[later].name.span, "declared here")
            .note("a variable is visible only from its declaration on");
        let Some(site) = self.site(later) else {
            return diagnostic;
        };
        let declaration = self.declaration_text(site);
        let Some(added) = self.declare_in(problem.segment, problem.span.start, &declaration) else {
            return diagnostic;
        };
        let edits = vec![added, self.remove_declarator(site)];
        self.with_fix(
            diagnostic,
            Confidence::Likely,
            "move the declaration up",
            edits,
        )
    }

    /// Another segment declares the name. Either the two share one variable, or each has its own.
    fn local_to_another(
        &mut self,
        problem: &Problem<'a>,
        name: Name,
        uses: &[Use<'a>],
    ) -> Option<Diagnostic> {
        let namesakes = self.locals_named(name);
        let &id = namesakes.first()?;
        let local = self.table[id];
        let owner = self.heading(local.scope.segment()?)?;
        let owners_uses = self.uses_of(id);
        let is_parameter = matches!(local.kind, Kind::Parameter { .. });
        let has_initial_value = self
            .site(id)
            .is_some_and(|it| !it.declarator().values.is_empty());
        let owner_needs_no_value = is_parameter
            || has_initial_value
            || owners_uses.iter().any(|it| self.is_stored(it.expr));
        if self.is_self_contained(uses)
            && owner_needs_no_value
            && !self.is_left_between_segments(id)
        {
            return None;
        }

        let (it, owner_name) = (self.quote(problem.span), self.quote(owner.name.span));
        let message = format!("{it} belongs to {owner_name}, so it cannot be used here");
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, "not visible here")
            .label(local.name.span, format!("this is local to {owner_name}"));
        let diagnostic = if self.is_left_between_segments(id) {
            let note =
                format!("a segment has no `END`, so this declaration is part of {owner_name}");
            diagnostic
                .note(note)
                .note("the globals go above the first heading")
        } else {
            diagnostic.note(
                "a variable that several segments use is declared above the first heading, \
                 or is passed as an argument",
            )
        };
        if let Some(argument) = self.argument_for(&local, problem.segment) {
            let name = self.copy(argument);
            let edits = uses
                .iter()
                .map(|it| replace(self.span(it.expr), name))
                .collect();
            let message = format!("write `{name}`, which is passed for it");
            return Some(self.with_fix(diagnostic, Confidence::Likely, message, edits));
        }
        let (Some(site), Some(main)) = (self.site(id), self.main_segment()) else {
            return Some(diagnostic);
        };
        self.meant.insert(id);

        let (declaration, removal) = if self.is_left_between_segments(id) {
            self.moved.insert(site.statement);
            for declarator in site.declarators {
                self.cover(Code::UnusedVariable, declarator.name.span);
            }
            let whole = self.ast[site.statement].span;
            (self.source(whole).to_string(), self.remove(whole))
        } else {
            (self.declaration_text(site), self.remove_declarator(site))
        };
        let Some(added) = self.declare_in(main, problem.span.start, &declaration) else {
            return Some(diagnostic);
        };
        let confidence = likely_if(namesakes.len() == 1 && !owner.recursive);
        let message = "move the declaration above the first heading";
        Some(self.with_fix(diagnostic, confidence, message, vec![added, removal]))
    }

    /// The one variable that the calls in this segment pass for another segment's parameter.
    fn argument_for(&self, parameter: &Entry, segment: usize) -> Option<ExprId<'a>> {
        let Kind::Parameter { position } = parameter.kind else {
            return None;
        };
        let callee = self.heading(parameter.scope.segment()?)?.name.name;
        let mut arguments = Vec::new();
        for call in self.uses_in(callee, segment) {
            let argument = self
                .arguments(call.expr)
                .and_then(|it| it.get(position as usize));
            arguments
                .extend(argument.filter(|&&it| self.bare_name(it) != Some(parameter.name.name)));
        }
        let first = *arguments.first()?;
        let name = self
            .bare_name(first)
            .filter(|_| self.pass.meaning(first).is_some())?;
        arguments
            .iter()
            .all(|&it| self.bare_name(it) == Some(name))
            .then_some(first)
    }

    /// Whether a local is declared in the outdented code at the end of its segment.
    fn is_left_between_segments(&self, id: EntryId) -> bool {
        let entry = &self.table[id];
        entry
            .scope
            .segment()
            .is_some_and(|it| self.is_stray(it, entry.name.span.start))
    }

    /// Whether the fix of another message makes this name a global, or takes all its uses away.
    pub fn is_mended_by_another(&self, name: Name, segment: usize) -> bool {
        if !self.has_time() {
            return false;
        }
        let is_moved = |&id: &EntryId| {
            self.site(id)
                .is_some_and(|it| self.moved.contains(&it.statement))
        };
        let uses = self.uses_in(name, segment);
        let is_taken_away = |it: &Use<'a>| {
            let is_file = self.parent(it.expr).is_some_and(|call| {
                self.pass.meaning(call).is_none() && is_among(END_OF_INPUT, self.folded(call))
            });
            let is_conversion = !self.is_input_function(it.expr) && self.is_round_input(it.expr);
            !self.is_broken(it.statement) && (is_file || is_conversion)
        };
        self.locals_named(name).iter().any(is_moved)
            || (!uses.is_empty() && uses.iter().all(is_taken_away))
    }

    /// Declares a plain variable that is given a value, if its uses show its type.
    pub fn missing_declaration(
        &mut self,
        diagnostic: Diagnostic,
        name: Name,
        uses: &[Use<'a>],
    ) -> Option<Diagnostic> {
        let first = *uses.first()?;
        let meaning = self.pass.meaning(first.expr);
        let everywhere = self.uses(name).iter().copied();
        let everywhere: Vec<Use<'a>> = everywhere
            .filter(|it| self.pass.meaning(it.expr) == meaning)
            .collect();
        let is_shared = everywhere
            .chunk_by(|one, other| one.segment == other.segment)
            .any(|own| own.len() < everywhere.len() && !self.is_self_contained(own));
        let is_global = is_shared
            || uses
                .iter()
                .any(|it| self.is_stray(it.segment, self.span(it.expr).start));
        let uses = if is_shared { &everywhere[..] } else { uses };

        let is_given_a_value = uses
            .iter()
            .any(|it| self.is_stored(it.expr) || self.is_passed_by_reference(it.expr));
        let is_plain_variable = |it: &Use<'a>| {
            let is_stored_in_part = self.parent(it.expr).is_some_and(|parent| {
                matches!(self.ast[parent].kind, ExprKind::Part(part) if part.base == it.expr)
                    && self.is_stored(parent)
            });
            self.arguments(it.expr).is_none()
                && self.access(it.expr) != Access::Called
                && !is_stored_in_part
        };
        if !is_given_a_value || !uses.iter().all(is_plain_variable) {
            return None;
        }
        let mut inferred = self.infer(name, uses)?;
        // Another segment may have a variable of this name, and say what type such a thing has.
        if let Some(&id) = self.locals_named(name).first()
            && !inferred.is_plain
            && !matches!(self.table[id].ty, Type::Array(_) | Type::Unknown)
        {
            inferred.ty = self.table[id].ty;
            inferred.is_plain = true;
        }

        let spelling = self.source(self.ast[first.expr].ident()?.span);
        let declaration = format!("{} {spelling}", self.styled(&inferred.ty.to_string()));
        let diagnostic = if is_shared {
            diagnostic.note("several segments use it, so it is declared above the first heading")
        } else if inferred.is_plain {
            diagnostic.note("each variable is declared with its type before it is used")
        } else {
            diagnostic.note(
                "declare it before it is used: \
                 as `INT` for whole numbers, `REAL` for fractions or `STRING` for text",
            )
        };
        let segment = if is_global {
            self.main_segment()
        } else {
            Some(first.segment)
        };
        let is_first_message = !is_shared
            || uses
                .iter()
                .find(|it| !self.is_broken(it.statement))?
                .segment
                == first.segment;
        let offset = self.span(uses[0].expr).start;
        let added = segment
            .filter(|_| is_first_message)
            .and_then(|it| self.declare_in(it, offset, &declaration));
        let confidence = likely_if(inferred.is_plain && !self.is_only_multiplied(name, uses));
        Some(self.with_fix(
            diagnostic,
            confidence,
            format!("declare it: `{declaration}`"),
            added.into_iter().collect(),
        ))
    }

    /// Whether each value of a variable is a multiple of the last. It would stay at 0 for ever, so
    /// its declaration needs an initial value that only the author knows.
    fn is_only_multiplied(&self, name: Name, uses: &[Use<'a>]) -> bool {
        let is_multiplied = |it: &Use<'a>| match self.access(it.expr) {
            Access::Assigned(value) => {
                self.is_operation(value, BinaryOp::Multiply) && self.mentions(value, name)
            }
            _ => false,
        };
        uses.iter().any(is_multiplied)
            && uses
                .iter()
                .all(|it| is_multiplied(it) || !self.is_stored(it.expr))
    }

    fn is_passed_by_reference(&self, expr: ExprId<'a>) -> bool {
        let Some(call) = self.parent(expr) else {
            return false;
        };
        let callee = self.pass.entry_of(call).and_then(|it| it.signature());
        let parameters = callee.map_or(&[][..], |it| self.table.parameters(it));
        let mut pairs = self
            .arguments(call)
            .unwrap_or_default()
            .iter()
            .zip(parameters);
        pairs.any(|(&argument, parameter)| argument == expr && parameter.by_reference)
    }

    /// `LENGTH := 7`: the name of an intrinsic, used as a variable that is not declared.
    pub fn intrinsic_as_variable(
        &mut self,
        problem: &Problem<'a>,
        id: EntryId,
    ) -> Option<Diagnostic> {
        let name = self.table[id].name.name;
        let uses = self.uses_in(name, problem.segment).iter().copied();
        let uses: Vec<Use<'a>> = uses
            .filter(|it| self.pass.meaning(it.expr) == Some(id))
            .collect();
        if matches!(self.table[id].kind, Kind::Intrinsic(intrinsic) if intrinsic.arity() == 0) {
            return None;
        }
        let message = format!("{} is not declared as a variable", self.quote(problem.span));
        let diagnostic = Diagnostic::new(
            problem.code,
            message,
            problem.span,
            "so far this is a built-in function",
        );
        let diagnostic = self.missing_declaration(diagnostic, name, &uses)?;
        for it in uses {
            self.cover(Code::WrongKindOfName, self.span(it.expr));
            self.cover(Code::ArgumentCount, self.span(it.expr));
        }
        Some(diagnostic)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_all_mended, assert_mended, assert_unsure};

    #[test]
    fn a_variable_is_declared_with_the_type_that_its_uses_show() {
        assert_mended("INT N\n«¦INT TRIES\n»READ(N)\nTRIES := TRIES + N\nWRITEL(TRIES)");
        assert_mended("«¦REAL T\n»T := 0\nT := T + 0.5\nWRITEL(T)");
        assert_mended("«¦STRING S\n»READ(S)\nIF S = 'yes' THEN ABORT END");
        assert_mended("«¦INT X\n»READ(X)\nWRITEL(MOD(X, 2))");
        assert_mended("«¦INT LENGTH\n»LENGTH := 7\nWRITEL(2 * LENGTH)");
    }

    #[test]
    fn a_program_of_whole_numbers_reads_whole_numbers() {
        assert_mended("INT N = 2\n«¦INT EGGS\n»READ(EGGS) WRITEL(EGGS * N)");
        assert_unsure("INT N = 2 READ(PRICE) WRITEL(PRICE * N)", "not declared");
    }

    #[test]
    fn a_number_that_is_only_read_may_be_int_or_real() {
        assert_unsure("READ(W)\nWRITEL(2 * W)", "`REAL` for fractions");
        assert_unsure("WRITEL(W + 1)", "declared before it is used");
    }

    #[test]
    fn a_product_needs_a_first_value_too() {
        assert_unsure("P := P * 2\nWRITEL(P)", "not declared");
        assert_mended("«¦INT P\n»P := 1\nP := P * 2\nWRITEL(P)");
    }

    #[test]
    fn several_variables_are_declared_in_one_round() {
        let text = "INT N\n«¦INT A\nINT B\nREAL C\n»\nA := N\nB := A\nC := B / 2.0\nWRITEL(C)";
        assert_all_mended(3, text);
    }

    #[test]
    fn a_caller_knows_a_parameter_by_the_name_of_its_argument() {
        assert_mended("PROC UP(REF INT A) A := 1 PROC GO INT X CALL UP(X) WRITEL(«A¦X») START GO");
    }

    #[test]
    fn a_variable_like_another_is_declared_and_not_respelt() {
        assert_mended("INT NUM1\n«¦INT NUM2\n»READ(NUM1)\nNUM2 := NUM1\nWRITEL(NUM2)");
    }

    #[test]
    fn a_variable_is_local_unless_segments_share_it() {
        assert_mended("PROC P\n«¦  INT I\n»  I := 1\n  WRITEL(I)\nSTART P");
        assert_all_mended(
            2,
            "«¦INT T\n»PROC A\n  T := 1\nPROC B\n  CALL A\n  WRITEL(T)\nSTART B",
        );
    }

    #[test]
    fn a_local_that_another_segment_needs_becomes_a_global() {
        assert_mended(
            "«¦INT N\n»PROC SHOW\n  WRITEL(N)\nPROC P\n«  INT N\n¦»  READ(N)\n  CALL SHOW\nSTART P",
        );
        assert_mended(
            "PROC A\n  INT I\n  READ(I)\nPROC B\n«¦  INT I\n»  I := 1\n  WRITEL(I)\nSTART B",
        );
        assert_unsure(
            "PROC A(INT N)\nPROC B\n  WRITEL(N)\nSTART B",
            "belongs to `A`",
        );
    }

    #[test]
    fn a_declaration_between_segments_moves_to_the_top() {
        assert_mended("«¦INT X, Y\n»PROC A\n  WRITEL\n«INT X, Y\n¦»PROC B\n  READ(X, Y)\nSTART B");
    }

    #[test]
    fn a_late_declaration_moves_up() {
        assert_mended("«¦INT B = 2\n»WRITEL(B)\nINT A«, B = 2¦»\nREAD(A)");
    }
}
