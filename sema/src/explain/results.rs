//! How a segment gives a result: by `RETURN(…)`, and only if it is a FUNC.

use simpl_ast::{Block, ExprId, Heading, StmtId, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span};

use super::guess::common_type;
use super::layout::{insert, replace};
use super::outline::{Access, Use};
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::Problem;
use crate::table::{EntryId, Kind};
use crate::types::Need;

impl<'a> Explainer<'a, '_> {
    /// `F := value` inside the FUNC `F`, as in Pascal, BASIC and Fortran.
    pub fn result_by_assignment(
        &mut self,
        problem: &Problem<'a>,
        id: EntryId,
    ) -> Option<Diagnostic> {
        let segment = self.segment_named(id).filter(|&it| it == problem.segment)?;
        let heading = self.heading(segment)?;
        let result = Type::from(heading.result?);
        // The name stands for the result, unless it has arguments and is fetched: that is a recursive call.
        let mut uses = self.uses_in(heading.name.name, segment).to_vec();
        uses.retain(|it| {
            self.pass.meaning(it.expr) == Some(id)
                && (self.bare_name(it.expr).is_some() || self.is_formula(it.expr, heading))
        });
        uses.retain(|it| !self.is_stray(segment, self.span(it.expr).start));
        if !uses
            .iter()
            .any(|it| self.span(it.expr).start == problem.span.start)
        {
            return None;
        }

        let as_returns: Option<Vec<Vec<Edit>>> = uses.iter().map(|it| self.as_return(it)).collect();
        let (message, edits) = match as_returns {
            Some(edits) => ("return the value", edits.concat()),
            None => (
                "keep the result in a variable, and return that",
                self.result_variable(segment, result, &uses)?,
            ),
        };
        for it in &uses {
            let span = self.span(it.expr);
            self.cover(Code::WrongKindOfName, span);
            self.cover(Code::ArgumentCount, span);
            self.false_calls.insert(span);
        }
        for statement in self.returns(segment) {
            self.cover(Code::WrongReturn, self.ast[statement].span);
        }
        self.cover(Code::MissingReturn, heading.name.span);

        let diagnostic = Diagnostic::new(
            problem.code,
            "a FUNC gives its result by `RETURN(…)`, not by its name",
            problem.span,
            "this is the FUNC itself, not a variable",
        );
        let is_sound = uses.iter().all(|it| !self.is_broken(it.statement));
        Some(self.with_fix(diagnostic, likely_if(is_sound), message, edits))
    }

    /// `Result := value` as the last action of a FUNC, as in Delphi. Nothing declares the name.
    pub fn result_by_other_name(
        &mut self,
        problem: &Problem<'a>,
        uses: &[Use<'a>],
    ) -> Option<Diagnostic> {
        let heading = self.heading(problem.segment)?;
        let is_result = |it: &Use<'a>| {
            self.folded(it.expr) == "result"
                && self.bare_name(it.expr).is_some()
                && !self.is_broken(it.statement)
        };
        if heading.result.is_none() || !uses.iter().all(is_result) {
            return None;
        }
        let edits: Vec<Vec<Edit>> = uses
            .iter()
            .map(|it| self.as_return(it))
            .collect::<Option<_>>()?;
        self.cover(Code::MissingReturn, heading.name.span);
        let message = "a FUNC gives its result by `RETURN(…)`, not by an assignment";
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, "unknown name");
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            "return the value",
            edits.concat(),
        ))
    }

    /// `F(X) := value`, with the FUNC's own parameters, as in mathematics.
    fn is_formula(&self, target: ExprId<'a>, heading: &Heading<'a>) -> bool {
        let arguments = self.arguments(target).unwrap_or_default();
        let names = arguments.iter().map(|&it| self.bare_name(it));
        self.is_stored(target) && names.eq(heading.params.iter().map(|it| Some(it.name.name)))
    }

    /// Turns `F := value` into `RETURN(value)`, if the FUNC does nothing after it.
    fn as_return(&self, it: &Use<'a>) -> Option<Vec<Edit>> {
        let Access::Assigned(value) = self.access(it.expr) else {
            return None;
        };
        let (statement, value) = (self.ast[it.statement].span, self.span(value));
        let mut edits = vec![
            replace(
                Span::new(statement.start, value.start),
                self.styled("RETURN("),
            ),
            insert(value.end, ")"),
        ];
        let place = self.place(it.statement)?;
        match place
            .block
            .get(place.position + 1)
            .map(|&next| &self.ast[next])
        {
            Some(next) if matches!(next.kind, StmtKind::Return(None)) => {
                edits.push(self.remove(next.span))
            }
            _ if self.is_last_action(it.statement) => {}
            _ => return None,
        }
        Some(edits)
    }

    /// Whether nothing runs in the segment after this statement.
    fn is_last_action(&self, mut statement: StmtId<'a>) -> bool {
        while let Some(place) = self.place(statement) {
            let Some(parent) = place.parent else {
                return self.own_body(place.segment).last() == Some(&statement);
            };
            if place.position + 1 < place.block.len()
                || matches!(self.ast[parent].kind, StmtKind::While { .. })
            {
                return false;
            }
            statement = parent;
        }
        false
    }

    /// Declares a variable for the result, uses it for the FUNC's name, and returns it.
    fn result_variable(&mut self, segment: usize, ty: Type, uses: &[Use<'a>]) -> Option<Vec<Edit>> {
        let name = self.fresh_name(&self.styled("RESULT"));
        let declaration = format!("{} {name}", self.styled(&ty.to_string()));
        let mut edits =
            vec![self.declare_in(segment, self.span(uses.first()?.expr).start, &declaration)?];
        edits.extend(uses.iter().map(|it| replace(self.span(it.expr), &name)));
        for statement in self.returns(segment) {
            if let StmtKind::Return(None) = self.ast[statement].kind {
                edits.push(insert(self.ast[statement].span.end, format!("({name})")));
            }
        }
        let &last = self.own_body(segment).last()?;
        if !matches!(self.ast[last].kind, StmtKind::Return(_)) {
            edits.push(self.insert_after(last, &format!("{}({name})", self.styled("RETURN"))));
        }
        Some(edits)
    }

    /// The sound `RETURN` statements of a segment.
    pub fn returns(&self, segment: usize) -> Vec<StmtId<'a>> {
        let mut statements = self.statements_in(self.own_body(segment));
        statements
            .retain(|&it| matches!(self.ast[it].kind, StmtKind::Return(_)) && !self.is_broken(it));
        statements
    }

    pub fn returned_value(&self, statement: StmtId<'a>) -> Option<ExprId<'a>> {
        match self.ast[statement].kind {
            StmtKind::Return(value) => value,
            _ => None,
        }
    }

    /// Takes the value off a `RETURN(0)`.
    pub fn without_value(&self, statement: StmtId<'a>) -> Option<Edit> {
        let span = self.ast[statement].span;
        let word = self.tokens(span).next()?.span;
        Some(replace(Span::new(word.end, span.end), ""))
    }

    /// `RETURN(value)` outside a FUNC. Either the value is an exit status, or the PROC is a FUNC.
    pub fn value_from_proc(
        &mut self,
        problem: &Problem<'a>,
        statement: StmtId<'a>,
    ) -> Option<Diagnostic> {
        let value = self.returned_value(statement)?;
        let heading = self
            .heading(problem.segment)
            .filter(|_| !self.is_stray(problem.segment, problem.span.start));
        let uses = heading.map_or(&[][..], |it| self.uses(it.name.name));
        let is_used_as_value = uses
            .iter()
            .any(|it| self.access(it.expr) == Access::Fetched);
        let is_named_main = |it: &Heading| self.pass.names.folded(it.name.name) == "main";
        let is_main = heading.is_none_or(|it| self.is_main(it) || is_named_main(it));
        let is_status = self.pass.integer_literal(value).is_some();

        if let Some(heading) = heading
            && !is_main
            && (is_used_as_value || uses.is_empty())
        {
            return self.proc_to_func(problem, heading, uses);
        }
        let note = if is_main {
            "a program has no result to return; `RETURN` alone ends it"
        } else {
            "a PROC has no result; \
             to give one, declare it like `INT FUNC F` and use it in an expression"
        };
        let edits = vec![self.without_value(statement)?];
        Some(self.with_fix(
            self.wording(problem).note(note),
            likely_if(is_status),
            "write `RETURN` alone",
            edits,
        ))
    }

    fn proc_to_func(
        &mut self,
        problem: &Problem<'a>,
        heading: &Heading,
        uses: &[Use<'a>],
    ) -> Option<Diagnostic> {
        let returns = self.returns(problem.segment);
        let mut result = None;
        let mut is_plain = true;
        for &statement in &returns {
            let value = self.returned_value(statement);
            // A recursive call has the type that is being sought.
            let is_recursive = value.is_some_and(|it| self.mentions(it, heading.name.name));
            match value.map_or(Type::Unknown, |it| self.meant_type(it)) {
                Type::Unknown => is_plain &= is_recursive,
                ty => result = Some(common_type(result.unwrap_or(ty), ty)?),
            }
        }
        let result = result.filter(|it| !matches!(it, Type::Array(_)));

        let name = self.quote(heading.name.span);
        let message = format!("{name} returns a value, so it must be a FUNC");
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, "this gives a value")
            .label(heading.span, "a PROC has no value")
            .note("the heading of a FUNC begins with the type of its result, like `INT FUNC`");
        for statement in returns {
            self.cover(Code::WrongReturn, self.ast[statement].span);
        }
        for it in uses
            .iter()
            .filter(|it| self.access(it.expr) == Access::Fetched)
            .collect::<Vec<_>>()
        {
            self.cover(Code::WrongKindOfName, self.ast[it.expr].ident()?.span);
        }
        let Some(result) = result else {
            return Some(diagnostic);
        };
        let needs_rec = !heading.recursive
            && uses.iter().any(|it| {
                it.segment == problem.segment
                    && self.access(it.expr) == Access::Fetched
                    && !self.is_stray(it.segment, self.span(it.expr).start)
            });
        let words = self.styled(&format!(
            "{}{result} FUNC",
            if needs_rec { "REC " } else { "" }
        ));
        let edits = vec![replace(self.kind_words(heading)?, &words)];
        Some(self.with_fix(
            diagnostic,
            likely_if(is_plain),
            format!("write `{words}`"),
            edits,
        ))
    }

    /// `INT FUNC MEAN` that returns a REAL, or a FUNC of another type that returns only words.
    pub fn wrong_result_type(&mut self, problem: &Problem<'a>) -> Option<Diagnostic> {
        let heading = self.heading(problem.segment)?;
        let name = heading.name.name;
        let returns = self.returns(problem.segment).into_iter();
        let values: Vec<ExprId<'a>> = returns.filter_map(|it| self.returned_value(it)).collect();
        let mut ty = self.meant_type(*values.first()?);
        for &value in &values {
            ty = common_type(ty, self.meant_type(value))?;
        }
        let is_meant = match ty {
            Type::Real => self.sounds_like_fraction(name) || self.sounds_like_measure(name),
            // A single character in single quotes may be meant as a CHAR.
            Type::String => values
                .iter()
                .any(|&it| self.is_words(it) && !self.is_one_character(it)),
            _ => false,
        };
        let suits = |it: &Use<'a>| self.need_of(it.expr).is_none_or(|need| need.accepts(ty));
        if !is_meant || !self.uses(name).iter().all(suits) {
            return None;
        }
        let words = self.styled(&format!("{ty} FUNC"));
        let edits = vec![replace(self.kind_words(heading)?, &words)];
        for value in values {
            self.cover(Code::WrongType, self.span(value));
        }
        let diagnostic = self
            .wording(problem)
            .label(heading.span, "this gives the type of the result");
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            format!("write `{words}`"),
            edits,
        ))
    }

    /// The span of `PROC` or of `INT FUNC` in a heading.
    pub fn kind_words(&self, heading: &Heading) -> Option<Span> {
        let before_name = Span::new(heading.span.start, heading.name.span.start);
        let mut words = self
            .tokens(before_name)
            .skip(usize::from(heading.recursive));
        let first = words.next()?.span;
        Some(words.last().map_or(first, |last| first.to(last.span)))
    }

    /// A FUNC without `RETURN` whose only output is one value, at the end of each way through it.
    pub fn result_printed(&self, problem: &Problem<'a>) -> Option<Diagnostic> {
        let need = Need::to_store(self.heading(problem.segment)?.result?.into());
        let mut edits = Vec::new();
        for statement in self.statements_in(self.own_body(problem.segment)) {
            match self.ast[statement].kind {
                StmtKind::Write {
                    values: &[value], ..
                } if self.is_last_action(statement) && need.accepts(self.pass.type_of(value)) => {
                    let word = self.tokens(self.ast[statement].span).next()?.span;
                    edits.push(replace(word, self.styled("RETURN")));
                }
                StmtKind::Write { .. } | StmtKind::Return(_) => return None,
                _ => {}
            }
        }
        let diagnostic = self.wording(problem).label(
            edits.first()?.span,
            "this prints the value, and the caller gets nothing",
        );
        Some(self.with_fix(diagnostic, Confidence::Likely, "return the value", edits))
    }

    /// A FUNC that computes its result in a variable, and then just ends.
    pub fn result_not_returned(&self, problem: &Problem<'a>) -> Option<Diagnostic> {
        let body = self.own_body(problem.segment);
        let variable = self.computed_result(problem.segment)?;
        let name = self.table[variable].name.span;
        let statement = format!("{}({})", self.styled("RETURN"), self.source(name));
        let diagnostic = self
            .wording(problem)
            .label(name, "this seems to hold the result");
        let edits = vec![self.insert_after(*body.last()?, &statement)];
        let returns_elsewhere = !self.returns(problem.segment).is_empty();
        let is_last_stored = self.last_stored(body) == Some(variable);
        let confidence = if returns_elsewhere && !is_last_stored {
            Confidence::Unsure
        } else {
            Confidence::Likely
        };
        Some(self.with_fix(
            diagnostic,
            confidence,
            format!("end it with `{statement}`"),
            edits,
        ))
    }

    /// A bare `RETURN` that ends a FUNC whose result is in a variable.
    pub fn bare_return(&self, problem: &Problem<'a>) -> Option<Diagnostic> {
        let last = self.ast[*self.own_body(problem.segment).last()?].span;
        let name = self.source(self.table[self.computed_result(problem.segment)?].name.span);
        let edits = vec![insert(problem.span.end, format!("({name})"))];
        let confidence = likely_if(last == problem.span);
        Some(self.with_fix(
            self.wording(problem),
            confidence,
            format!("return `{name}`"),
            edits,
        ))
    }

    /// The one variable of a FUNC that has the type of its result, and is computed but never used.
    pub fn computed_result(&self, segment: usize) -> Option<EntryId> {
        let need = Need::to_store(self.heading(segment)?.result?.into());
        let fits =
            |id: EntryId| self.table[id].ty != Type::Unknown && need.accepts(self.table[id].ty);
        let is_never_used = |&id: &EntryId| {
            let uses = self.uses_of(id);
            let stores = uses.iter().filter(|it| self.is_stored(it.expr));
            let is_own_update = |it: &Use<'a>| self.assigns_to(self.ast[it.statement].kind, id);
            stores.count() > 0
                && uses
                    .iter()
                    .all(|it| self.is_stored(it.expr) || is_own_update(it))
        };
        let mut unused = self.locals_of(segment);
        unused.retain(|&id| {
            matches!(self.table[id].kind, Kind::Variable { .. }) && fits(id) && is_never_used(&id)
        });
        match unused[..] {
            [only] => Some(only),
            _ => self
                .last_stored(self.own_body(segment))
                .filter(|&id| fits(id) && self.table[id].scope.segment().is_some()),
        }
    }

    /// The variable that the last statement of a block stores into, if that is an assignment.
    fn last_stored(&self, block: Block<'a>) -> Option<EntryId> {
        match self.ast[*block.last()?].kind {
            StmtKind::Assign { target, .. } => {
                self.bare_name(target).and(self.pass.meaning(target))
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_formula_becomes_the_result() {
        assert_mended("WRITEL(F(1)) INT FUNC F(INT X) «F(X) := 3 * X¦RETURN(3 * X)»");
    }

    #[test]
    fn an_assignment_to_the_name_that_ends_the_func_is_a_return() {
        assert_mended("WRITEL(SQ(2)) INT FUNC SQ(INT X) «SQ := X * X¦RETURN(X * X)»");
        assert_mended(
            "WRITEL(F(2)) REC INT FUNC F(INT K) IF K < 2 THEN «F := 1¦RETURN(1)» ELSE «F := K * F(K - 1)¦RETURN(K * F(K - 1))» END",
        );
        assert_mended(
            "WRITEL(F)\nINT FUNC F\n  IF EOI THEN\n    «F := 1\n    RETURN¦RETURN(1)»\n  END\n  «F := 2¦RETURN(2)»",
        );
    }

    #[test]
    fn an_undeclared_result_is_returned() {
        assert_mended(
            "WRITEL(F(2)) INT FUNC F(INT K) IF K < 2 THEN «Result := 1¦RETURN(1)» ELSE «Result := K¦RETURN(K)» END",
        );
    }

    #[test]
    fn any_other_needs_a_variable_and_is_no_recursion() {
        assert_mended(
            "WRITEL(SUM(3))\nINT FUNC SUM(INT N)\n«¦  INT RESULT\n»  «SUM¦RESULT» := 0\n  WHILE N > 0 DO\n    «SUM := SUM¦RESULT := RESULT» + N\n    N := N - 1\n  END«¦\n  RETURN(RESULT)»\n",
        );
    }

    #[test]
    fn a_proc_with_a_value_is_one_mistake_with_its_uses() {
        assert_mended("WRITEL(HALF(1), HALF(2)) «PROC¦REAL FUNC» HALF(INT X) RETURN(X / 2.0)");
        assert_mended(
            "WRITEL(F(2)) «PROC¦REC INT FUNC» F(INT N) IF N THEN RETURN(N * F(N - 1)) END RETURN(1)",
        );
        assert_unsure(
            "CALL P(1) PROC P(INT X) RETURN(X * 2)",
            "a PROC has no result",
        );
    }

    #[test]
    fn a_func_has_the_type_of_what_it_returns() {
        assert_mended(
            "WRITEL(MEAN(1, 2)) «INT¦REAL» FUNC MEAN(INT A, INT B) RETURN((A + B) / 2.0)",
        );
        assert_mended("WRITEL(F) «INT¦STRING» FUNC F IF EOI THEN RETURN('yes') END RETURN('no')");
        assert_unsure("WRITEL(F) INT FUNC F RETURN(SQRT(2))", "must be an INT");
    }

    #[test]
    fn a_program_returns_no_status() {
        assert_mended("WRITEL RETURN«(0)¦»");
        assert_mended("PROC MAIN WRITEL RETURN«(0)¦» PROC GO WRITEL START GO");
        assert_mended("PROC GO WRITEL RETURN«(0)¦» START GO");
    }

    #[test]
    fn a_result_that_is_printed_is_returned() {
        assert_mended("WRITEL(F(2)) INT FUNC F(INT N) «WRITEL¦RETURN»(N * N)");
        assert_mended(
            "WRITEL(F) STRING FUNC F IF EOI THEN «WRITEL¦RETURN»('a') ELSE «WRITE¦RETURN»('b') END",
        );
        assert_unsure("WRITEL(F) INT FUNC F WRITEL('sum ', 2)", "RETURN");
    }

    #[test]
    fn a_result_that_is_computed_is_returned() {
        assert_mended("WRITEL(F) INT FUNC F INT R R := 2 RETURN«¦(R)»");
        assert_mended(
            "WRITEL(F(2))\nINT FUNC F(INT N)\n  INT R\n  R := N * 2 /* twice */«¦\n  RETURN(R)»",
        );
        assert_mended(
            "WRITEL(F(2))\nINT FUNC F(INT N)\n  INT I, T\n  WHILE I < N DO T := T + I I := I + 1 END«¦\n  RETURN(T)»",
        );
        assert_unsure(
            "WRITEL(F(2)) INT FUNC F(INT N) IF N THEN RETURN(1) END",
            "RETURN",
        );
    }
}
