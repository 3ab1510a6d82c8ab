//! One routine reads all lists in parentheses: arguments, parameters, the variables after `READ`,
//! and the first values of an array. So rule E4, which the paper has for arguments, serves them all.

use simpl_ast::Rule;
use simpl_lexer::TokenKind::{Comma, RightParen};

use crate::Parser;

/// What the elements of one sort of list are.
pub(crate) trait Element<'a> {
    /// The node that stands for one element in the tree.
    type Node;

    /// The code that is set where the comma between two elements is missing.
    const MISSING_COMMA: Rule;

    /// Whether an element begins at the current token. If so, `parse` must read a token: that is
    /// why a list always comes to an end.
    fn begins(parser: &Parser<'a, '_>) -> bool;

    fn parse(parser: &mut Parser<'a, '_>) -> Self::Node;

    /// Reads the rest of an element that a special character has interrupted. Only an expression
    /// can have a rest.
    fn resume(_parser: &mut Parser<'a, '_>, _so_far: &mut Self::Node) {}
}

impl<'a> Parser<'a, '_> {
    /// `element { "," element } ")"`, as in `A+B, C-D)`
    #[inline]
    pub fn list<E: Element<'a>>(&mut self) -> &'a [E::Node] {
        let mut list = bumpalo::collections::Vec::with_capacity_in(2, self.arena);
        loop {
            let mut element = E::parse(self);
            let separator = if self.at(Comma) || self.at(RightParen) {
                self.bump_any().kind
            } else {
                self.rule_e4::<E>(&mut element)
            };
            list.push(element);
            if separator == RightParen {
                return list.into_bump_slice();
            }
        }
    }
}
