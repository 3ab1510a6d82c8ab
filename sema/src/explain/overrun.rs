//! Subscripts that reach an array's length, and so go one element too far.

use simpl_ast::{BinaryOp, Block, ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span};
use simpl_lexer::Name;

use super::counting::Counting;
use super::layout::{insert, replace};
use super::outline::Access;
use super::{Explainer, likely_if};
use crate::Type;
use crate::table::EntryId;

const FROM_ZERO: &str = "subscripts count from 0, so the last is one less than the length";

impl<'a> Explainer<'a, '_> {
    /// `A(LENGTH(A))`
    pub fn element_at_length(&self, element: ExprId<'a>) -> Option<Diagnostic> {
        let subscript = *self.arguments(element)?.first()?;
        let diagnostic = Diagnostic::new(
            Code::PastEndOfArray,
            format!(
                "{} is past the end of the array",
                self.quote(self.span(element))
            ),
            self.span(subscript),
            "there is no such element",
        )
        .note(FROM_ZERO);
        let edits = vec![self.one_less(subscript)];
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            "take the last element",
            edits,
        ))
    }

    /// `WHILE I <= LENGTH(A) DO … A(I) …`, and `WHILE I < LENGTH(A) DO … A(I + 1) …`
    pub fn loop_past_end(&mut self, condition: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(op, counter, limit) = self.ast[condition].kind else {
            return None;
        };
        let StmtKind::While { body, .. } = self.owner(condition)? else {
            return None;
        };
        let name = self.bare_name(counter)?;
        let mut elements = self.elements_of_each_iteration(body, name);
        let is_strict = op == BinaryOp::Less;
        elements.retain(|&it| {
            let room = self
                .pass
                .meaning(it)
                .and_then(|id| self.pass.room_above(limit, id));
            let excess = self
                .offset(it, name)
                .map(|offset| offset - i64::from(is_strict));
            room.zip(excess)
                .is_some_and(|(room, excess)| room <= excess)
        });
        let first = *elements.first()?;
        let mut arrays: Vec<EntryId> = elements
            .iter()
            .filter_map(|&it| self.pass.meaning(it))
            .collect();
        arrays.sort_unstable();
        arrays.dedup();

        let name = self.quote(self.ast[first].ident()?.span);
        let diagnostic = Diagnostic::new(
            Code::PastEndOfArray,
            format!("this loop runs past the end of {name}"),
            self.span(condition),
            "this allows one iteration too many",
        )
        .label(self.span(first), "then there is no such element")
        .note(FROM_ZERO);

        let subscripts = self.subscripts_of(&arrays);
        let counting = self.counting_of_subscripts(&subscripts);
        if counting != Counting::FromOne {
            let edit = if is_strict {
                self.one_less(limit)
            } else {
                replace(
                    self.token_between(self.span(counter), self.span(limit))?,
                    "<",
                )
            };
            let confidence = likely_if(counting == Counting::FromZero);
            let title = "stop one iteration earlier";
            return Some(self.with_fix(diagnostic, confidence, title, vec![edit]));
        }

        // One fix shifts the subscripts in all the loops over these arrays.
        let declaration = self.table[arrays[0]].name.span;
        if self.is_covered(Code::PastEndOfArray, declaration) {
            return None;
        }
        for &array in &arrays {
            self.cover(Code::PastEndOfArray, self.table[array].name.span);
        }
        // `A(LENGTH(A))` has a message of its own.
        let shifted = subscripts.iter().filter(|&&it| !self.is_length(it));
        let edits = shifted.map(|&it| self.one_less(it)).collect();
        // A subscript that is out of sight would not be shifted with the others.
        let confidence = likely_if(self.is_whole_file());
        let title = "count from 0: take 1 from each subscript";
        Some(self.with_fix(diagnostic, confidence, title, edits))
    }

    /// The elements that the counter selects before anything can end the iteration or change the
    /// counter. There are none unless the counter then goes up by 1.
    fn elements_of_each_iteration(&self, body: Block<'a>, counter: Name) -> Vec<ExprId<'a>> {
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
                    elements.extend(self.unguarded_elements(root, counter));
                }
            }
            may_have_left |= inner.iter().any(|&it| {
                let kind = self.ast[it].kind;
                matches!(kind, StmtKind::Exit | StmtKind::Return(_) | StmtKind::Abort)
            });
        }
        Vec::new()
    }

    /// The elements that the counter selects in an expression, unless a test of it may guard them.
    fn unguarded_elements(&self, root: ExprId<'a>, counter: Name) -> Vec<ExprId<'a>> {
        let tests_counter = |it: ExprId<'a>| match self.ast[it].kind {
            ExprKind::Binary(op, left, right) if op.is_relation() => [left, right]
                .iter()
                .any(|&side| self.arguments(side).is_none() && self.mentions(side, counter)),
            _ => false,
        };
        if self.has_node(root, tests_counter) {
            return Vec::new();
        }
        let nodes = self.ast.postorder(root);
        nodes
            .filter(|&it| self.offset(it, counter).is_some())
            .collect()
    }

    /// This is 0 for `A(counter)`, and 1 for `A(counter + 1)`.
    fn offset(&self, element: ExprId<'a>, counter: Name) -> Option<i64> {
        let &[subscript] = self.arguments(element)? else {
            return None;
        };
        let (variable, offset) = match self.ast[subscript].kind {
            ExprKind::Binary(BinaryOp::Add, left, right) if self.copy(right) == "1" => (left, 1),
            _ => (subscript, 0),
        };
        let is_array = matches!(self.pass.entry_of(element)?.ty, Type::Array(_));
        (is_array && self.bare_name(variable) == Some(counter)).then_some(offset)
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
    fn a_loop_that_looks_ahead_stops_earlier_still() {
        assert_mended(
            "INT ARRAY A(3) INT I
             WHILE I < LENGTH(A)«¦ - 1» DO WRITE(A(I) > A(I + 1)) I := I + 1 END",
        );
    }

    #[test]
    fn the_last_element_is_before_the_length() {
        assert_mended("INT ARRAY A(3) WRITEL(A(LENGTH(A)«¦ - 1»))");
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
