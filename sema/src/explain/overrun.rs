//! A loop that counts up to an array's length, and so runs one element too far.

use simpl_ast::{BinaryOp, Block, ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Diagnostic, Edit, Span};
use simpl_lexer::Name;

use super::counting::Counting;
use super::layout::{insert, replace};
use super::outline::Access;
use super::{Explainer, likely_if};
use crate::Type;
use crate::table::{Entry, EntryId};

impl<'a> Explainer<'a, '_> {
    /// `WHILE I <= LENGTH(A) DO … A(I) …`
    pub fn loop_past_end(&mut self, condition: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(_, counter, limit) = self.ast[condition].kind else {
            return None;
        };
        let StmtKind::While { body, .. } = self.owner(condition)? else {
            return None;
        };
        let mut elements = self.elements_of_each_round(body, self.bare_name(counter)?);
        elements.retain(|&it| self.is_length_of(limit, it));
        let first = *elements.first()?;
        let mut arrays: Vec<EntryId> = elements
            .iter()
            .filter_map(|&it| self.pass.meaning(it))
            .collect();
        arrays.sort_unstable();
        arrays.dedup();

        let name = self.quote(self.ast[first].ident()?.span);
        let diagnostic = Diagnostic::new(
            Code::LoopPastEnd,
            format!("this loop runs past the end of {name}"),
            self.span(condition),
            "this is still true at the array's length",
        )
        .label(self.span(first), "then there is no such element")
        .note("subscripts count from 0, so the last is one less than the length");

        let subscripts = self.subscripts_of(&arrays);
        let counting = self.counting_of_subscripts(&subscripts);
        if counting != Counting::FromOne {
            let sign = self.token_between(self.span(counter), self.span(limit))?;
            let confidence = likely_if(counting == Counting::FromZero);
            let edits = vec![replace(sign, "<")];
            return Some(self.with_fix(diagnostic, confidence, "write `<`", edits));
        }

        // One fix shifts the subscripts in all the loops over these arrays.
        let declaration = self.table[arrays[0]].name.span;
        if self.is_covered(Code::LoopPastEnd, declaration) {
            return None;
        }
        for &array in &arrays {
            self.cover(Code::LoopPastEnd, self.table[array].name.span);
        }
        let edits = subscripts.iter().map(|&it| self.one_less(it)).collect();
        // A subscript that is out of sight would not be shifted with the others.
        let confidence = likely_if(self.is_whole_file());
        let title = "count from 0: take 1 from each subscript";
        Some(self.with_fix(diagnostic, confidence, title, edits))
    }

    /// The elements `A(counter)` that the body uses before anything can end the round or change the
    /// counter. There are none unless the counter then goes up by 1.
    fn elements_of_each_round(&self, body: Block<'a>, counter: Name) -> Vec<ExprId<'a>> {
        let mut elements = Vec::new();
        let mut may_have_left = false;
        for (position, &statement) in body.iter().enumerate() {
            let inner = self.statements_in(&body[position..=position]);
            let mut roots = inner.iter().flat_map(|&it| self.ast[it].exprs());
            let store = roots.find(|&it| self.bare_name(it) == Some(counter) && self.is_stored(it));
            if let Some(store) = store {
                let adds_one = self.statement_of(store) == Some(statement) && self.adds_one(store);
                return if adds_one { elements } else { Vec::new() };
            }
            if !may_have_left && !self.is_broken(statement) {
                for root in self.ast[statement].exprs() {
                    elements.extend(self.elements_always_used(root, counter));
                }
            }
            may_have_left |= inner.iter().any(|&it| {
                let kind = self.ast[it].kind;
                matches!(kind, StmtKind::Exit | StmtKind::Return(_) | StmtKind::Abort)
            });
        }
        Vec::new()
    }

    /// The elements `A(counter)` in an expression, unless `.AND.` or `.OR.` may guard them.
    fn elements_always_used(&self, root: ExprId<'a>, counter: Name) -> Vec<ExprId<'a>> {
        let is_guard =
            |it| self.is_operation(it, BinaryOp::And) || self.is_operation(it, BinaryOp::Or);
        if self.has_node(root, is_guard) {
            return Vec::new();
        }
        let is_element = |&it: &ExprId<'a>| {
            let is_array = |entry: &Entry| matches!(entry.ty, Type::Array(_));
            self.pass.entry_of(it).is_some_and(is_array)
                && matches!(self.arguments(it), Some(&[only]) if self.bare_name(only) == Some(counter))
        };
        let nodes = self.ast.postorder(root).into_iter();
        nodes.filter(is_element).collect()
    }

    /// Whether this is the target of `I := I + 1`.
    fn adds_one(&self, target: ExprId<'a>) -> bool {
        let Access::Assigned(value) = self.access(target) else {
            return false;
        };
        let ExprKind::Binary(BinaryOp::Add, left, right) = self.ast[value].kind else {
            return false;
        };
        self.bare_name(left) == self.bare_name(target)
            && self.pass.integer_literal(right) == Some(1)
    }

    /// Whether `limit` equals the length of the array that has this element.
    fn is_length_of(&self, limit: ExprId<'a>, element: ExprId<'a>) -> bool {
        let array = self.pass.meaning(element);
        let length_of = |id: Option<EntryId>| self.table.bounds(id?).length;
        let length = length_of(array);
        match self.arguments(limit) {
            Some(&[other]) => {
                let other = self.pass.meaning(other);
                other == array || (length.is_some() && length_of(other) == length)
            }
            _ => length.is_some() && self.pass.integer_literal(limit) == length,
        }
    }

    /// All the subscripts of these arrays, except those that count back from `LENGTH`.
    fn subscripts_of(&self, arrays: &[EntryId]) -> Vec<ExprId<'a>> {
        let uses = arrays.iter().flat_map(|&id| self.uses_of(id));
        let mut subscripts: Vec<ExprId<'a>> = uses
            .filter_map(|it| self.arguments(it.expr)?.first().copied())
            .collect();
        subscripts.retain(|&it| match self.ast[it].kind {
            ExprKind::Binary(BinaryOp::Subtract, left, right) => {
                !(self.is_length(left) && self.pass.integer_literal(right) == Some(1))
            }
            _ => true,
        });
        subscripts
    }

    /// One subscript that can be 0 shows that the author counts from there.
    fn counting_of_subscripts(&self, subscripts: &[ExprId<'a>]) -> Counting {
        let mut counting = Counting::Unknown;
        for &subscript in subscripts {
            self.spend(1);
            if !self.has_time() {
                return Counting::Unknown;
            }
            let own = match self.ast[subscript].kind {
                ExprKind::Int(1) => Counting::FromOne,
                ExprKind::Binary(BinaryOp::Subtract, left, _)
                    if self.counting_of(left) == Counting::FromOne =>
                {
                    Counting::FromZero
                }
                _ => self.counting_of(subscript),
            };
            match own {
                Counting::FromZero => return own,
                Counting::FromOne => counting = own,
                Counting::Unknown => {}
            }
        }
        counting
    }

    fn one_less(&self, subscript: ExprId<'a>) -> Edit {
        let span = self.span(subscript);
        match self.ast[subscript].kind {
            ExprKind::Int(value) => replace(span, value.saturating_sub(1).to_string()),
            ExprKind::Binary(BinaryOp::Add, left, right)
                if self.pass.integer_literal(right) == Some(1) =>
            {
                replace(Span::new(self.span(left).end, span.end), "")
            }
            ExprKind::Binary(BinaryOp::Subtract, _, right) if self.copy(right) == "1" => {
                replace(self.span(right), "2")
            }
            _ => insert(span.end, " - 1"),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure, codes};

    #[test]
    fn a_loop_from_zero_stops_before_the_length() {
        assert_mended("INT ARRAY A(3) INT I WHILE I «<=¦<» 3 DO READ(A(I)) I := I + 1 END");
        assert_mended(
            "INT ARRAY A(3) INT I = 1 WHILE I «<=¦<» LENGTH(A) DO A(I) := A(I - 1) I := I + 1 END",
        );
    }

    #[test]
    fn all_subscripts_of_an_author_who_counts_from_one_are_shifted() {
        assert_mended(
            "INT ARRAY A(3), B(3) INT I = 2
             B(«1¦0») := A(«1¦0»)
             WHILE I <= 3 DO B(«I¦I - 1») := B(I - «1¦2») + A(«I¦I - 1») I := I + 1 END
             I := 1
             WHILE I <= 3 DO WRITEL(B(«I¦I - 1»)) I := I + 1 END
             WRITEL(B(LENGTH(B) - 1))",
        );
    }

    #[test]
    fn a_loop_whose_start_is_not_known_gets_no_guess() {
        assert_unsure(
            "INT ARRAY A(3) INT I READ(I) WHILE I <= 3 DO A(I) := 0 I := I + 1 END",
            "count from 0",
        );
    }

    #[test]
    fn a_loop_that_may_not_reach_that_element_is_left_alone() {
        for body in [
            "WRITE(A(I - 1)) I := I + 1",
            "IF I < 3 THEN WRITE(A(I)) END I := I + 1",
            "IF I < 3 .AND. A(I) THEN WRITEL END I := I + 1",
            "IF I = 3 THEN EXIT END WRITE(A(I)) I := I + 1",
            "WRITE(A(I)) I := I + 2",
            "WRITE(A(I)) IF I = 2 THEN I := 9 END I := I + 1",
        ] {
            let program = format!("INT ARRAY A(3) INT I WHILE I <= 3 DO {body} END");
            assert_eq!(codes(&program), [], "{body}");
        }
    }
}
