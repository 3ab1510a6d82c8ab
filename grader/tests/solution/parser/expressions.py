"""Parses expressions, targets and constants."""

from __future__ import annotations

from grammar import CONSTANT_KINDS, NUMBER_KINDS, PRECEDENCE, UNARY_OPERATORS
from protocol import Sexp, quoted
from strict import StrictCursor


class ExpressionParser:
    def __init__(self, cursor: StrictCursor) -> None:
        self.cursor = cursor

    def expression(self, lowest_level: int = 0) -> Sexp:
        """Read operands that are joined by operators of this level or tighter ones."""
        tree = self.operand()
        while (level := PRECEDENCE.get(self.cursor.token.symbol, -1)) >= lowest_level:
            operator = self.cursor.take().value
            tree = [operator, tree, self.expression(level + 1)]
        return tree

    def operand(self) -> Sexp:
        if self.cursor.at(*UNARY_OPERATORS):
            return [self.cursor.take().value, self.operand()]
        tree = self.atom()
        while self.cursor.at("["):
            tree = self.part(tree)
        return tree

    def atom(self) -> Sexp:
        cursor = self.cursor
        if cursor.token.kind in CONSTANT_KINDS:
            return self.constant()
        if cursor.token.kind == "name":
            name = cursor.take().value
            return ["apply", name, *self.arguments()] if cursor.at("(") else name
        if cursor.accept("FUNC"):
            return ["apply", "FUNC", *self.arguments()]
        if not cursor.accept("("):
            cursor.fail("an operand")
        tree = self.expression()
        cursor.expect(")")
        return tree

    def arguments(self) -> list[Sexp]:
        return self.cursor.parenthesized(self.expression, may_be_empty=True)

    def optional_arguments(self) -> list[Sexp]:
        return self.arguments() if self.cursor.at("(") else []

    def part(self, base: Sexp) -> Sexp:
        self.cursor.expect("[")
        tree: list[Sexp] = ["part", base, self.expression()]
        if self.cursor.accept(","):
            tree.append(self.expression())
        self.cursor.expect("]")
        return tree

    def variable(self) -> Sexp:
        tree: Sexp = self.cursor.expect_kind("name")
        if self.cursor.accept("("):
            tree = ["apply", tree, self.expression()]
            self.cursor.expect(")")
        return self.part(tree) if self.cursor.at("[") else tree

    def constant(self) -> Sexp:
        if self.cursor.accept("-"):
            return ["-", self.cursor.expect_kind(*NUMBER_KINDS)]
        kind = self.cursor.token.kind
        value = self.cursor.expect_kind(*CONSTANT_KINDS)
        if kind == "char":
            return ["char", quoted(value)]
        return quoted(value) if kind == "string" else value
