//! Arguments that do not fit the parameters: by number, by order, by name or by kind.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Ident, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span, is_line_end};

use super::Explainer;
use super::layout::{between, insert, replace};
use super::outline::Use;
use super::twins::is_among;
use crate::problem::Problem;
use crate::table::{Entry, EntryId, Kind, Parameter};
use crate::types::Need;
use crate::{Intrinsic, Type};

/// Trying each pair of arguments takes the square of their number.
const MOST_SWAPPED_ARGUMENTS: usize = 8;
/// Functions of two values that can take any number of them, two at a time.
const ASSOCIATIVE: &str = "max min maximum minimum larger smaller bigger gcd lcm";

impl<'a> Explainer<'a, '_> {
    /// A call with too few or too many arguments.
    pub fn miscounted(&mut self, problem: &Problem<'a>, call: ExprId<'a>) -> Option<Diagnostic> {
        if self.is_call_of(call, Intrinsic::Mod) {
            return self.remainder_of_quotient(problem, call);
        }
        let id = self.pass.meaning(call)?;
        let parameters = self.table.parameters(self.table[id].signature()?);
        let given = self.arguments(call).unwrap_or_default();
        let (message, edits) = if given.len() < parameters.len() {
            let edit = self.missing_arguments(call, parameters)?;
            ("pass the variables that fit", vec![edit])
        } else if parameters.is_empty() && self.are_shared_with(given, id) {
            let parentheses = Span::new(self.ast[call].ident()?.span.end, self.span(call).end);
            (
                "leave out the globals, which it sees anyway",
                vec![replace(parentheses, "")],
            )
        } else if parameters.is_empty() {
            let edits = self.locals_as_parameters(id)?;
            ("declare the parameters in the heading's parentheses", edits)
        } else if parameters.len() == 2 && is_among(ASSOCIATIVE, self.folded(call)) {
            let name = self.source(self.ast[call].ident()?.span);
            ("take two at a time", self.two_at_a_time(call, name))
        } else {
            return None;
        };
        Some(self.with_fix(self.wording(problem), Confidence::Likely, message, edits))
    }

    /// `MOD(A / B)`, for the remainder of that division.
    fn remainder_of_quotient(&self, problem: &Problem<'a>, call: ExprId<'a>) -> Option<Diagnostic> {
        let &[quotient] = self.arguments(call)? else {
            return None;
        };
        let ExprKind::Binary(BinaryOp::Divide, dividend, divisor) = self.ast[quotient].kind else {
            return None;
        };
        let edits = vec![replace(
            between(self.span(dividend), self.span(divisor)),
            ", ",
        )];
        let message = "give the two numbers, with a comma between";
        Some(self.with_fix(self.wording(problem), Confidence::Likely, message, edits))
    }

    /// Whether each argument is a variable that the called segment uses by its own name.
    fn are_shared_with(&self, arguments: &[ExprId<'a>], callee: EntryId) -> bool {
        let segment = self.segment_named(callee);
        arguments.iter().all(|&argument| {
            let variable = self.bare_name(argument).and(self.pass.meaning(argument));
            let uses = variable.map_or(Vec::new(), |id| self.uses_of(id));
            segment != self.segment_of(argument)
                && uses.iter().any(|it| Some(it.segment) == segment)
        })
    }

    /// Completes a call with the variables that are named as its parameters are, or else with the
    /// only ones that have the right types and a value.
    fn missing_arguments(&mut self, call: ExprId<'a>, parameters: &[Parameter]) -> Option<Edit> {
        let segment = self.segment_of(call)?;
        // A recursive call needs other values than those that the segment has.
        if self.segment_named(self.pass.meaning(call)?) == Some(segment) {
            return None;
        }
        let given = self.arguments(call).unwrap_or_default();
        let fits = |variables: &Vec<EntryId>| {
            let suits = |(&id, parameter): (&EntryId, &Parameter)| {
                let entry = &self.table[id];
                entry.is_variable() && entry.ty == parameter.ty && entry.name.span < self.span(call)
            };
            let is_passed = |(&id, &argument): (&EntryId, &ExprId<'a>)| {
                self.bare_name(argument) == Some(self.table[id].name.name)
            };
            variables.len() == parameters.len()
                && variables.iter().zip(parameters).all(suits)
                && variables.iter().zip(given).all(is_passed)
        };
        let mut with_values = self.variables_with_values(call)?;
        let namesake = |parameter: &Parameter| {
            let id = self.meaning_in(parameter.name.name, segment)?;
            (parameter.by_reference || with_values.contains(&id)).then_some(id)
        };
        self.spend(parameters.len() * with_values.len());
        let namesakes = parameters.iter().filter_map(namesake).collect();
        with_values.retain(|&id| parameters.iter().any(|it| it.ty == self.table[id].ty));
        let variables = [namesakes, with_values].into_iter().find(fits)?;
        self.meant.extend(&variables);

        let names: Vec<&str> = variables[given.len()..]
            .iter()
            .map(|&id| self.source(self.table[id].name.span))
            .collect();
        let names = names.join(", ");
        Some(match given.last() {
            Some(&last) => insert(self.span(last).end, format!(", {names}")),
            None => {
                let name = self.ast[call].ident()?.span;
                let parentheses = Span::new(name.end, self.span(call).end);
                replace(parentheses, format!("({names})"))
            }
        })
    }

    /// The variables that may have been given a value before a call, in the order of their first ones.
    fn variables_with_values(&self, call: ExprId<'a>) -> Option<Vec<EntryId>> {
        let statement = self.statement_of(call)?;
        let segment = self.segment_of(call)?;
        let is_in_loop = self.enclosing_loop(statement).is_some();
        let is_earlier_store = |it: &&Use<'a>| {
            let may_run_first =
                is_in_loop || it.segment != segment || self.span(it.expr) < self.span(call);
            self.is_stored(it.expr) && it.statement != statement && may_run_first
        };
        let mut variables = self.locals_of(segment);
        variables.extend(self.table.global_variables());
        self.spend(variables.len());
        let mut found = Vec::new();
        for id in variables {
            let site = self.site(id);
            if site.is_none_or(|it| !it.declarator().values.is_empty()) {
                found.push((self.table[id].name.span, id));
            } else if let Some(store) = self.uses_of(id).iter().find(is_earlier_store) {
                found.push((self.span(store.expr), id));
            }
        }
        found.sort();
        Some(found.into_iter().map(|(_, id)| id).collect())
    }

    /// `PROC GREET STRING WHO`: locals on the heading's line, or without any value, are parameters.
    fn locals_as_parameters(&mut self, callee: EntryId) -> Option<Vec<Edit>> {
        let segment = self.segment_named(callee)?;
        let heading = self.heading(segment)?;
        let mut edits = Vec::new();
        let mut parameters = Vec::new();
        for &statement in self.ast.segments[segment].body {
            let StmtKind::Declaration(scalar, declarators) = self.ast[statement].kind else {
                break;
            };
            let span = self.ast[statement].span;
            let gap = self.source(between(heading.span, span));
            self.spend(gap.len());
            let is_on_heading_line = !gap.contains(is_line_end);
            let is_parameter = |name: Ident| {
                let uses = self.uses_in(name.name, segment);
                is_on_heading_line
                    || (!uses.is_empty() && uses.iter().all(|it| !self.is_stored(it.expr)))
            };
            let are_parameters = declarators
                .iter()
                .all(|it| it.length.is_none() && it.values.is_empty() && is_parameter(it.name));
            if !are_parameters || self.is_broken(statement) {
                continue;
            }
            parameters.extend(declarators.iter().map(|it| (Type::from(scalar), it.name)));
            let blanks = gap.len() - gap.trim_end_matches(' ').len();
            edits.push(match self.indentation(span.start) {
                Some(_) => self.remove(span),
                None => replace(Span::new(span.start - blanks as u32, span.end), ""),
            });
        }

        let calls = self.uses_of(callee);
        for call in &calls {
            let arguments = self.arguments(call.expr)?;
            let mut pairs = arguments.iter().zip(&parameters);
            if arguments.len() != parameters.len()
                || !pairs.all(|(&it, &(ty, _))| Need::to_store(ty).accepts(self.meant_type(it)))
            {
                return None;
            }
        }
        for call in calls {
            self.cover(Code::ArgumentCount, self.span(call.expr));
        }
        let list: Vec<String> = parameters
            .iter()
            .map(|(ty, name)| self.styled(&format!("{ty} ")) + self.source(name.span))
            .collect();
        let parentheses = Span::new(heading.name.span.end, heading.span.end);
        edits.push(replace(parentheses, format!("({})", list.join(", "))));
        Some(edits)
    }

    /// The name and the value of an argument `name = value`, which SIMPL reads as a comparison.
    fn named_argument(&self, argument: ExprId<'a>) -> Option<(Ident, ExprId<'a>)> {
        let ExprKind::Binary(BinaryOp::Equal, name, value) = self.ast[argument].kind else {
            return None;
        };
        self.bare_name(name)?;
        Some((self.ast[name].ident()?, value))
    }

    /// `WAGE(30, rate=11.5)` and `WRITEL(A, B, sep=' ')`, as in Python. These are the name's uses.
    pub fn named_arguments(
        &mut self,
        problem: &Problem<'a>,
        uses: &[Use<'a>],
    ) -> Option<Diagnostic> {
        let mut edits = Vec::new();
        let mut names = Vec::new();
        for it in uses.iter().filter(|it| !self.is_broken(it.statement)) {
            let argument = self.parent(it.expr)?;
            let (name, value) = self.named_argument(argument)?;
            if name.span != self.span(it.expr) {
                return None;
            }
            if let Some(StmtKind::Write { values, .. }) = self.owner(argument) {
                let values = values.strip_suffix(&[argument])?;
                let separator = self.text_constant(value)?;
                if self.folded(it.expr) != "sep" {
                    return None;
                }
                let (&last, others) = values.split_last()?;
                for &other in others.iter().filter(|_| !separator.is_empty()) {
                    let text = format!(", {}", self.copy(value));
                    edits.push(insert(self.span(other).end, text));
                }
                let end = self.span(argument).end;
                edits.push(replace(Span::new(self.span(last).end, end), ""));
            } else {
                edits.extend(self.in_order(self.parent(argument)?, &mut names)?);
            }
        }
        for name in names {
            self.cover(Code::UnknownName, name);
            self.cover(Code::UnmeantComparison, name);
        }
        let message = "SIMPL has no named arguments";
        let label = "a call does not name the parameter";
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, label)
            .note("a call lists only values, each in its place");
        Some(self.with_fix(diagnostic, Confidence::Likely, "list the values", edits))
    }

    /// `AREA(W=W)` is legal, but passes the result of a comparison.
    pub fn namesake_argument(&self, argument: ExprId<'a>) -> Option<Diagnostic> {
        let (name, value) = self.named_argument(argument)?;
        if self.is_covered(Code::UnmeantComparison, name.span) {
            return None;
        }
        let label = between(name.span, self.span(value));
        if self.source(label) != "=" && self.bare_name(value) != Some(name.name) {
            return None;
        }
        let diagnostic = Diagnostic::new(
            Code::UnmeantComparison,
            "SIMPL has no named arguments",
            self.span(argument),
            "this compares, and passes 0 or 1",
        )
        .note("a call lists only values, each in its place");
        let edits = vec![replace(name.span.to(label), "")];
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            "pass the value alone",
            edits,
        ))
    }

    /// Puts each named argument of a call at the place of its parameter, and collects the names.
    fn in_order(&self, call: ExprId<'a>, names: &mut Vec<Span>) -> Option<Vec<Edit>> {
        let arguments = self.arguments(call)?;
        let parameters = self
            .table
            .parameters(self.pass.entry_of(call)?.signature()?);
        let mut edits = Vec::new();
        for &argument in arguments {
            if let Some((name, value)) = self.named_argument(argument) {
                self.spend(parameters.len());
                let position = parameters.iter().position(|it| it.name.name == name.name)?;
                let &place = arguments.get(position)?;
                self.named_argument(place)?;
                edits.push(replace(self.span(place), self.copy(value)));
                names.push(name.span);
            }
        }
        Some(edits)
    }

    /// A plain parameter that is only used with subscripts, and that each call gives an array.
    pub fn array_parameter(&mut self, problem: &Problem<'a>, name: Ident) -> Option<Diagnostic> {
        let mut locals = self.locals_named(name.name).iter().copied();
        let id = locals.find(|&id| self.table[id].name.span == name.span)?;
        let entry = self.table[id];
        let Kind::Parameter { position } = entry.kind else {
            return None;
        };
        let mut edits = vec![insert(name.span.start, self.styled("ARRAY "))];
        let mut mended = Vec::new();
        for it in self.uses_of(id) {
            mended.push(self.ast[it.expr].ident()?.span);
            if let Some((element, part)) = self.square_subscript_of(it.expr) {
                edits.extend(self.round_brackets(element, part));
                mended.extend([self.span(element), self.span(part.start)]);
            } else if self.arguments(it.expr).is_none()
                && !self.parent(it.expr).is_some_and(|it| self.is_length(it))
            {
                return None;
            }
        }
        let heading = self.heading(entry.scope.segment()?)?;
        let calls = self.uses_of(self.table.visible(heading.name.name)?);
        for call in &calls {
            let &argument = self.arguments(call.expr)?.get(position as usize)?;
            let ty = self.pass.entry_of(argument)?.ty;
            if !matches!(ty, Type::Array(element) if entry.ty == element.into()) {
                return None;
            }
            // C passes an array by the address of its first element.
            if let Some(&[subscript]) = self.arguments(argument) {
                self.pass.integer_literal(subscript).filter(|&it| it == 0)?;
                let array = self.source(self.ast[argument].ident()?.span);
                edits.push(replace(self.span(argument), array));
            }
            mended.push(self.span(argument));
        }
        if calls.is_empty() {
            return None;
        }
        for span in mended {
            self.cover_misuse(span);
        }
        let message = format!("the parameter {} is no array", self.quote(name.span));
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, "this needs one")
            .label(name.span, "declared without `ARRAY`");
        Some(self.with_fix(diagnostic, Confidence::Likely, "add `ARRAY`", edits))
    }

    /// Two arguments would fit if they changed places, and no other two would.
    pub fn swapped_arguments(
        &mut self,
        problem: &Problem<'a>,
        argument: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let call = self.parent(argument)?;
        let arguments = self
            .arguments(call)
            .filter(|it| it.len() <= MOST_SWAPPED_ARGUMENTS)?;
        let callee = self.pass.entry_of(call)?.signature()?;
        let parameters = self.table.parameters(callee);
        let mut swaps = Vec::new();
        for second in 0..arguments.len() {
            for first in 0..second {
                let mut swapped = arguments.to_vec();
                swapped.swap(first, second);
                if swapped
                    .iter()
                    .zip(parameters)
                    .all(|(&it, parameter)| self.suits(it, parameter))
                {
                    swaps.push((arguments[first], arguments[second]));
                }
            }
        }
        let &[(first, second)] = &swaps[..] else {
            return None;
        };
        for expr in [first, second] {
            for code in [Code::WrongType, Code::BadReference, Code::WrongKindOfName] {
                self.cover(code, self.span(expr));
            }
        }
        let diagnostic = Diagnostic::new(
            problem.code,
            "these two arguments are in the wrong order",
            self.span(first),
            format!("this is {}", self.pass.type_of(first).described()),
        )
        .label(
            self.span(second),
            format!("this is {}", self.pass.type_of(second).described()),
        )
        .label(self.table[callee].span, "the order of the parameters");
        let edits = self.swap(first, second);
        Some(self.with_fix(diagnostic, Confidence::Likely, "swap them", edits))
    }

    fn suits(&self, argument: ExprId<'a>, parameter: &Parameter) -> bool {
        let ty = self.pass.type_of(argument);
        if parameter.by_reference {
            ty == parameter.ty && self.pass.entry_of(argument).is_some_and(Entry::is_variable)
        } else {
            ty != Type::Unknown && Need::to_store(parameter.ty).accepts(ty)
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    const AREA: &str = "INT FUNC AREA(INT W, INT H) RETURN(W * H)";

    #[test]
    fn missing_arguments_are_the_variables_that_fit() {
        assert_mended(&format!("INT H = 2, W = 3 WRITEL(AREA«¦(W, H)») {AREA}"));
        assert_mended(&format!("INT A, B READ(A, B) WRITEL(AREA(A«¦, B»)) {AREA}"));
        let unclear = format!("INT A, B, C READ(A, B, C) WRITEL(AREA(A)) {AREA}");
        assert_unsure(&unclear, "takes 2 arguments");
    }

    #[test]
    fn a_remainder_takes_the_two_sides_of_a_division() {
        assert_mended("WRITEL(MOD(7« /¦,» 2))");
    }

    #[test]
    fn a_global_is_no_argument() {
        assert_mended("INT N CALL SHOW«(N)¦» PROC SHOW WRITEL(N)");
    }

    #[test]
    fn a_maximum_of_three_is_taken_two_at_a_time() {
        assert_mended("WRITEL(MAX(«1, 2¦MAX(1, 2)», 3)) INT FUNC MAX(INT A, INT B) RETURN(A)");
    }

    #[test]
    fn parameters_stand_in_parentheses() {
        assert_mended("CALL HI('a') CALL HI('b')\nPROC HI« STRING S¦(STRING S)»\n  WRITEL(S)");
        assert_mended("CALL P(1, 2)\nPROC P«\n  INT A, B¦(INT A, INT B)»\n  WRITEL(A, B)");
        assert_unsure("CALL P(1)\nPROC P\n  INT A\n  READ(A)", "no arguments");
    }

    #[test]
    fn an_argument_has_no_name() {
        assert_mended(&format!("WRITEL(AREA(2, «h=¦»3)) {AREA}"));
        assert_mended(&format!("WRITEL(AREA(«h=3, w=2¦2, 3»)) {AREA}"));
        assert_mended(&format!("INT W = 2 WRITEL(AREA(«W=¦»W, 3)) {AREA}"));
        assert_mended("WRITEL(1, 2«, sep=''¦»)");
        assert_mended("WRITEL(1, «2, sep='-'¦'-', 2»)");
    }

    #[test]
    fn a_parameter_with_subscripts_is_an_array() {
        assert_mended("INT ARRAY A(2) CALL P(A) PROC P(INT «¦ARRAY »V) WRITEL(V(0), V«[1]¦(1)»)");
        assert_mended("INT ARRAY A(2) CALL P(A«(0)¦») PROC P(REF INT «¦ARRAY »V) READ(V(1))");
    }

    #[test]
    fn swapped_arguments_are_one_mistake() {
        assert_mended("CALL SHOW(«1.5, 'area'¦'area', 1.5») PROC SHOW(STRING WHAT, REAL X)");
        assert_mended("INT ARRAY A(2) CALL P(«2, A¦A, 2») PROC P(INT ARRAY V, INT N)");
    }
}
