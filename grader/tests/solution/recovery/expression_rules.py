"""Analyzes expressions, with the rules E1 to E4 of Nakanishi and Ohno."""

from __future__ import annotations

from collections.abc import Callable

from grammar import CONSTANT_KINDS, NUMBER_KINDS, PRECEDENCE, UNARY_OPERATORS
from synerr import RecoveringCursor


class ExpressionRules:
    def __init__(self, cursor: RecoveringCursor) -> None:
        self.cursor = cursor

    def at_operand(self) -> bool:
        """Tell whether an operand is next, and not the target of the next statement."""
        cursor = self.cursor
        if cursor.token.kind == "name":
            return not cursor.at_assignment()
        is_constant = cursor.token.kind in (*CONSTANT_KINDS, "malformed")
        return is_constant or cursor.at("(", *UNARY_OPERATORS)

    def expression(self) -> None:
        """Read an expression. No tree is built, so precedence does not matter."""
        self.operand()
        while self.cursor.accept(*PRECEDENCE):
            self.operand()

    def operand(self) -> None:
        self.cursor.omit_strays()
        while self.cursor.accept(*UNARY_OPERATORS):
            self.cursor.omit_strays()
        self.atom()
        self.cursor.omit_strays()
        while self.cursor.at("["):
            self.part()

    def atom(self) -> None:
        cursor = self.cursor
        if cursor.token.kind in (*CONSTANT_KINDS, "malformed"):
            self.constant()
        elif cursor.token.kind == "name":
            cursor.take()
            self.optional_arguments()
        elif cursor.accept("FUNC"):
            self.arguments()
        elif cursor.accept("("):
            self.enclosed(")")
        else:
            cursor.note("an operand is missing")  # E2, E3

    def enclosed(self, closer: str) -> None:
        """Read an expression and the bracket that closes it: rule E1."""
        self.expression()
        self.close(closer)

    def close(self, closer: str) -> None:
        while self.cursor.at(",") or self.at_operand():
            if self.cursor.at(","):
                self.cursor.omit()  # E1.iv
            else:
                self.cursor.note(f"an operator or `{closer}` is missing")  # E1.i
            self.expression()
        self.cursor.assume(closer)  # E1.ii, E1.iii

    def items(self, item: Callable[[], None]) -> None:
        """Read the items of a list, and its `)`: rule E4."""
        cursor = self.cursor
        item()
        while True:
            cursor.omit_strays()  # E4.iv
            if cursor.accept(","):
                item()
            elif self.at_operand():
                cursor.note("`,` or `)` is missing")  # E4.i
                self.expression()
            else:
                break
        cursor.assume(")")  # E4.ii, E4.iii

    def arguments(self) -> None:
        self.cursor.assume("(")
        if not self.cursor.accept(")"):
            self.items(self.expression)

    def optional_arguments(self) -> None:
        if self.cursor.at("("):
            self.arguments()

    def part(self) -> None:
        self.cursor.assume("[")
        self.expression()
        if self.cursor.accept(","):
            self.expression()
        self.close("]")

    def variable(self) -> None:
        self.cursor.assume_kind("name")
        if self.cursor.accept("("):
            self.enclosed(")")
        if self.cursor.at("["):
            self.part()

    def constant(self) -> None:
        kinds = NUMBER_KINDS if self.cursor.accept("-") else CONSTANT_KINDS
        self.cursor.assume_kind(*kinds)
