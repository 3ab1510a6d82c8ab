//! Arrays as other languages have them: with two subscripts, from 1, or declared as in C.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Part, Scalar, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span};

use super::counting::Counting;
use super::layout::{between, insert, replace};
use super::outline::{Access, Use};
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::{Problem, Quantity};
use crate::table::EntryId;

impl<'a> Explainer<'a, '_> {
    /// The edits that turn the `[I]` of a part into `(I)`.
    pub fn round_brackets(&self, expr: ExprId<'a>, part: &Part<'a>) -> Vec<Edit> {
        let opener = self.token_between(self.span(part.base), self.span(part.start));
        let closer = self.token_between(self.span(part.start), Span::at(self.span(expr).end));
        match opener.zip(closer) {
            Some((opener, closer)) => vec![replace(opener, "("), replace(closer, ")")],
            None => Vec::new(),
        }
    }

    /// `A[I][J]`. For an array of strings, the second brackets are a part and may be right.
    pub fn two_square_subscripts(
        &mut self,
        problem: &Problem<'a>,
        inner: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let outer = self.parent(inner)?;
        let (ExprKind::Part(first), ExprKind::Part(second)) =
            (self.ast[inner].kind, self.ast[outer].kind)
        else {
            return None;
        };
        if second.base != inner
            || second.length.is_some()
            || self.pass.type_of(first.base) == Type::Array(Scalar::String)
            || self.has_parts_of_elements(first.base)
        {
            return None;
        }
        self.flatten(problem.code, outer, first.base, [first.start, second.start])
    }

    /// Whether the array is also used as `A(I)[S, N]`, which shows that its author knows parts.
    fn has_parts_of_elements(&self, array: ExprId<'a>) -> bool {
        let Some(id) = self.pass.meaning(array) else {
            return false;
        };
        let has_part = |element: ExprId<'a>| match self.parent(element).map(|it| self.ast[it].kind)
        {
            Some(ExprKind::Part(part)) => part.base == element && part.length.is_some(),
            _ => false,
        };
        let mut uses = self.uses_of(id).into_iter();
        uses.any(|it| self.arguments(it.expr).is_some() && has_part(it.expr))
    }

    /// `CALL SHOW(A())`, as BASIC passes a whole array.
    pub fn empty_subscript(
        &self,
        problem: &Problem<'a>,
        element: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let is_argument = self
            .parent(element)
            .is_some_and(|it| self.arguments(it).is_some());
        if !is_argument || !self.arguments(element)?.is_empty() {
            return None;
        }
        let diagnostic = self
            .wording(problem)
            .note("a whole array is passed by its name alone");
        self.remove_empty_list(diagnostic, element)
    }

    /// `A(I, J)` and `A[I, J]`.
    pub fn two_subscripts(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
    ) -> Option<Diagnostic> {
        match self.ast[expr].kind {
            ExprKind::Apply(apply) => {
                self.flatten(problem.code, expr, expr, apply.args.try_into().ok()?)
            }
            ExprKind::Part(part) if matches!(self.pass.type_of(part.base), Type::Array(_)) => {
                self.flatten(problem.code, expr, part.base, [part.start, part.length?])
            }
            _ => None,
        }
    }

    fn flatten(
        &self,
        code: Code,
        whole: ExprId<'a>,
        array: ExprId<'a>,
        [row, column]: [ExprId<'a>; 2],
    ) -> Option<Diagnostic> {
        let name = self.ast[array].ident()?.span;
        let id = self.pass.meaning(array)?;
        let message = "an array has only one dimension";
        let element = format!("{}(ROW * WIDTH + COLUMN)", self.source(name));
        let note =
            format!("keep the rows one after another, and write `{element}`, counting both from 0");
        let diagnostic =
            Diagnostic::new(code, message, self.span(whole), "this has two subscripts").note(note);

        let length = self.table.bounds(id).length;
        let side = length
            .map(i64::isqrt)
            .filter(|side| Some(side * side) == length);
        let is_from_zero = [row, column]
            .iter()
            .all(|&it| self.counting_of(it) == Counting::FromZero);
        let (width, is_convincing) = match (self.row_width(id), side) {
            (Some(width), _) => (width.to_string(), true),
            (None, Some(side)) => (side.to_string(), is_from_zero),
            (None, None) => return Some(diagnostic),
        };
        let (open, close) = if self.is_primary(row) {
            ("", "")
        } else {
            ("(", ")")
        };
        let (row, column) = (self.span(row), self.span(column));
        let edits = vec![
            replace(between(name, row), format!("({open}")),
            replace(between(row, column), format!("{close} * {width} + ")),
            replace(Span::new(column.end, self.span(whole).end), ")"),
        ];
        Some(self.with_fix(
            diagnostic,
            likely_if(is_convincing),
            format!("take rows of {width} elements"),
            edits,
        ))
    }

    /// The `W` of another subscript of the array that has the form `R * W` or `R * W + C`.
    fn row_width(&self, array: EntryId) -> Option<&str> {
        self.uses_of(array).iter().find_map(|it| {
            let &[mut subscript] = self.arguments(it.expr)? else {
                return None;
            };
            if let ExprKind::Binary(BinaryOp::Add, left, _) = self.ast[subscript].kind {
                subscript = left;
            }
            match self.ast[subscript].kind {
                ExprKind::Binary(BinaryOp::Multiply, _, width) => {
                    self.pass.integer_literal(width).map(|_| self.copy(width))
                }
                _ => None,
            }
        })
    }

    /// `READ(MARKS)` in a loop that uses `MARKS(N)` too.
    pub fn whole_array(&mut self, problem: &Problem<'a>, array: ExprId<'a>) -> Option<Diagnostic> {
        let diagnostic = self.wording(problem);
        let Some(inner_loop) = self.enclosing_loop(self.statement_of(array)?) else {
            return Some(self.by_elements(diagnostic, array));
        };
        let mut counters = Vec::new();
        for it in self.uses_of(self.pass.meaning(array)?) {
            if let Some(&[subscript]) = self.arguments(it.expr)
                && self.enclosing_loop(it.statement) == Some(inner_loop)
            {
                counters.push(subscript);
            }
        }
        let StmtKind::While { condition, .. } = self.ast[inner_loop].kind else {
            return None;
        };
        let counter = counters
            .first()
            .copied()
            .or(self.ast[condition].operands().next())?;
        let name = self
            .bare_name(counter)
            .filter(|_| self.pass.type_of(counter) == Type::Int)?;
        let is_only_counter = counters.iter().all(|&it| self.bare_name(it) == Some(name));
        let array_name = self.bare_name(array)?;
        let goes_through_it = !counters.is_empty()
            || self.access(array) == Access::Input
            || (self.mentions(condition, array_name) && self.compared_with(array).is_some());
        let is_convincing = is_only_counter && goes_through_it;
        let subscript = format!("({})", self.copy(counter));
        let message = format!("take the element `{}{subscript}`", self.copy(array));
        Some(self.with_fix(
            diagnostic,
            likely_if(is_convincing),
            message,
            vec![insert(self.span(array).end, subscript)],
        ))
    }

    /// `CHAR ARRAY WORD(20)`, if it is read or assigned as a whole, as C holds a string.
    pub fn characters_as_string(
        &mut self,
        problem: &Problem<'a>,
        array: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let id = self.pass.meaning(array)?;
        let site = self.site(id)?;
        let uses = self.uses_of(id);
        // In a loop over the elements, it is rather the subscript that is missing.
        let is_stored_whole = |whole: &Use<'a>| {
            let inner_loop = self.enclosing_loop(whole.statement);
            let is_element_in_loop = |it: &Use<'a>| {
                self.arguments(it.expr).is_some() && self.enclosing_loop(it.statement) == inner_loop
            };
            self.bare_name(whole.expr).is_some()
                && self.is_stored(whole.expr)
                && self.has_time()
                && (inner_loop.is_none() || !uses.iter().any(is_element_in_loop))
        };
        if self.table[id].ty != Type::Array(Scalar::Char)
            || !site.declarator().values.is_empty()
            || !uses.iter().any(is_stored_whole)
        {
            return None;
        }
        let name = self.source(site.declarator().name.span);
        let declarator = format!("{name}[{}]", self.copy(site.declarator().length?));
        let edits = self.redeclare(site, "STRING", Some(declarator))?;
        for it in uses {
            self.cover_misuse(self.span(it.expr));
        }
        let message = format!(
            "{} is an array of CHARs, not a text",
            self.quote(problem.span)
        );
        let diagnostic = Diagnostic::new(
            problem.code,
            message,
            problem.span,
            "this is the whole array",
        )
        .note("a whole word is kept in a STRING");
        Some(self.with_fix(diagnostic, Confidence::Likely, "declare a STRING", edits))
    }

    /// Whether an array seems to be in use up to its last element.
    pub fn is_filled(&self, array: EntryId) -> bool {
        let (Some(site), Some(length)) = (self.site(array), self.table.bounds(array).length) else {
            return true;
        };
        let values = site.declarator().values.len();
        if values > 0 {
            return values as i64 == length;
        }
        let is_bound =
            |expr| self.is_length(expr) || self.pass.integer_literal(expr) == Some(length);
        let reaches_end = |it: &Use<'a>| {
            let subscript = self.arguments(it.expr).and_then(<[_]>::first);
            match self
                .enclosing_loop(it.statement)
                .map(|it| self.ast[it].kind)
            {
                Some(StmtKind::While { condition, .. }) => self.has_node(condition, is_bound),
                _ => subscript.is_some_and(|&it| self.pass.integer_literal(it) == Some(length - 1)),
            }
        };
        let mut stores = self.uses_of(array);
        stores.retain(|it| {
            let square = self.square_subscript_of(it.expr);
            self.is_stored(square.map_or(it.expr, |(element, _)| element))
        });
        stores.is_empty() || stores.iter().any(reaches_end)
    }

    /// The `A[I]` that has this expression as its `A`.
    pub fn square_subscript_of(&self, base: ExprId<'a>) -> Option<(ExprId<'a>, &'a Part<'a>)> {
        let parent = self.parent(base)?;
        match self.ast[parent].kind {
            ExprKind::Part(part) if part.base == base && part.length.is_none() => {
                Some((parent, part))
            }
            _ => None,
        }
    }

    pub fn out_of_range(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        value: i64,
        what: Quantity,
    ) -> Option<Diagnostic> {
        match what {
            Quantity::Position if value == 0 => self.position_zero(problem, expr),
            Quantity::Position if value < 0 => self.position_from_end(problem, expr, value),
            Quantity::Subscript => self.subscript_out_of_range(problem, expr, value),
            _ => None,
        }
    }

    fn subscript_out_of_range(
        &self,
        problem: &Problem<'a>,
        subscript: ExprId<'a>,
        value: i64,
    ) -> Option<Diagnostic> {
        let element = self.parent(subscript)?;
        let id = self.pass.meaning(element)?;
        let diagnostic = self.wording(problem);
        if value < 0 {
            let name = self.source(self.ast[element].ident()?.span);
            let from_end = format!(
                "{}({name}) - {}",
                self.styled("LENGTH"),
                value.unsigned_abs()
            );
            return Some(self.with_fix(
                diagnostic.note("a negative subscript does not count from the end"),
                likely_if(self.is_filled(id)),
                "count back from the length",
                vec![replace(problem.span, from_end)],
            ));
        }
        if self.table.bounds(id).length != Some(value) {
            return None;
        }
        let diagnostic = diagnostic.note(format!(
            "subscripts count from 0, so the last of {value} elements is number {}",
            value - 1
        ));
        let Some(declarator) = self.site(id).map(|it| it.declarator()) else {
            return Some(diagnostic);
        };
        // Whoever counts from 1 all along never uses element 0, and needs one more at the end.
        let uses = self.uses_of(id);
        let subscripts: Vec<Option<ExprId<'a>>> = uses
            .iter()
            .map(|it| self.arguments(it.expr)?.first().copied())
            .collect();
        let is_from_one = subscripts
            .iter()
            .all(|it| it.is_some_and(|it| self.counting_of(it) != Counting::FromZero))
            && subscripts.iter().flatten().any(|&it| {
                self.pass.integer_literal(it) == Some(1)
                    || self.counting_of(it) == Counting::FromOne
            });
        if is_from_one && declarator.values.is_empty() {
            let edits = vec![replace(
                self.span(declarator.length?),
                value.checked_add(1)?.to_string(),
            )];
            return Some(self.with_fix(
                diagnostic,
                Confidence::Likely,
                "give the array one more element",
                edits,
            ));
        }
        let edits = vec![replace(problem.span, (value - 1).to_string())];
        Some(self.with_fix(
            diagnostic,
            Confidence::Unsure,
            "take the last element",
            edits,
        ))
    }

    /// A list of values that is longer than its array.
    pub fn too_short(
        &self,
        problem: &Problem<'a>,
        length: ExprId<'a>,
        values: usize,
    ) -> Option<Diagnostic> {
        let diagnostic = self.wording(problem).note(
            "the number in the declaration is how many elements there are, not the last subscript",
        );
        let edits = vec![replace(self.span(length), values.to_string())];
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            format!("give it {values} elements"),
            edits,
        ))
    }

    /// `INT A[10]`, as C declares an array, and `CHAR NAME[20]`, as it declares a string.
    pub fn size_as_length(&mut self, problem: &Problem<'a>) -> Option<Diagnostic> {
        let body = self.ast.segments[problem.segment].body;
        let index = body.partition_point(|&it| self.ast[it].span.end < problem.span.end);
        let StmtKind::Declaration(_, declarators) = self.ast[*body.get(index)?].kind else {
            return None;
        };
        self.spend(declarators.len());
        let declarator = declarators
            .iter()
            .find(|it| it.size.is_some_and(|size| self.span(size) == problem.span))?;
        let id = self.meaning_in(declarator.name.name, problem.segment)?;
        self.declared_as_in_c(self.wording(problem), id)
    }

    /// Makes an array of a variable that has a size and is used with subscripts.
    pub fn declared_as_in_c(&mut self, diagnostic: Diagnostic, id: EntryId) -> Option<Diagnostic> {
        let (site, ty) = (self.site(id)?, self.table[id].ty);
        let declarator = site.declarator();
        if declarator.length.is_some() || !declarator.values.is_empty() {
            return None;
        }
        let mut uses = self.uses_of(id);
        uses.retain(|it| !self.is_broken(it.statement));
        let is_used_whole = uses
            .iter()
            .any(|it| self.arguments(it.expr).is_none() && self.parent(it.expr).is_none());
        if is_used_whole {
            let edits = self.retype(id, Type::String).filter(|_| ty == Type::Char)?;
            return Some(self.with_fix(diagnostic, Confidence::Likely, "declare a STRING", edits));
        }

        let length = self.copy(declarator.size?);
        let array = format!("{}({length})", self.source(declarator.name.span));
        let mut edits = self.redeclare(site, &format!("{ty} ARRAY"), Some(array))?;
        for it in &uses {
            if let Some((element, part)) = self.square_subscript_of(it.expr) {
                edits.extend(self.round_brackets(element, part));
                self.cover_misuse(self.span(element));
                self.cover(Code::OutOfRange, self.span(part.start));
            }
            self.cover_misuse(self.ast[it.expr].ident()?.span);
        }
        Some(self.with_fix(diagnostic, Confidence::Likely, "declare an array", edits))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_whole_array_is_passed_without_parentheses() {
        assert_mended("INT ARRAY A(3) CALL P(A«()¦») PROC P(INT ARRAY X)");
    }

    #[test]
    fn a_subscript_is_written_in_round_brackets() {
        assert_mended("INT ARRAY A(3) A«[1]¦(1)» := 2");
        assert_mended("INT ARRAY A(4) WRITEL(A(0)[7, 4], A«[0]¦(0)»[3])");
        assert_mended("INT ARRAY A(3) CALL P(A«[1]¦(1)») PROC P(REF INT X)");
    }

    #[test]
    fn two_subscripts_become_one_where_the_width_is_known() {
        assert_mended("INT ARRAY G(9) INT R, C WRITEL(G«[R][C]¦(R * 3 + C)»)");
        assert_mended(
            "INT ARRAY G(8) INT R, C READ(R, C) G(R * 4) := G«(R + 1, C)¦((R + 1) * 4 + C)»",
        );
        assert_unsure("INT ARRAY G(12) INT R, C G[R, C] := 1", "one dimension");
        assert_unsure(
            "INT ARRAY G(9) INT R = 1, C = 1 WRITEL(G(R, C))",
            "one dimension",
        );
    }

    #[test]
    fn a_whole_array_in_a_loop_lacks_the_counter() {
        assert_mended("INT ARRAY A(3) INT N WHILE N < 3 DO READ(A«¦(N)») N := N + 1 END");
        assert_unsure("INT ARRAY A(30) WRITEL(A)", "one element at a time");
    }

    #[test]
    fn an_array_grows_to_hold_its_values() {
        assert_mended("INT ARRAY A(«2¦3») = (2, 3, 5) WRITEL(A(0))");
    }

    #[test]
    fn subscripts_count_from_zero() {
        assert_mended("INT ARRAY A(3) WRITEL(A(«-1¦LENGTH(A) - 1»))");
        assert_mended("INT ARRAY A(3) = (1, 2, 3) WRITEL(A(«-2¦LENGTH(A) - 2»))");
        assert_unsure("INT ARRAY A(9) READ(A(0)) WRITEL(A(-1))", "from the end");
        assert_mended("INT ARRAY A(«2¦3») READ(A(1), A(2))");
        assert_unsure("INT ARRAY A(2) READ(A(0), A(2))", "count from 0");
    }

    #[test]
    fn a_declaration_of_c_is_one_mistake_with_its_uses() {
        assert_mended("«REAL V[6]¦REAL ARRAY V(6)» V«[0]¦(0)» := V(1)");
        assert_mended("«CHAR ARRAY W(20)¦STRING W[20]» READ(W) WRITEL(W)");
        assert_mended("«CHAR¦STRING» NAME[20] READ(NAME)");
        assert_mended("«STRING W[3]¦STRING ARRAY W(3)» READ(W(0), W(1))");
    }
}
