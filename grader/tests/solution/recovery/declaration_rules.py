"""Analyzes declarations and headings."""

from __future__ import annotations

from expression_rules import ExpressionRules
from grammar import TYPES
from synerr import RecoveringCursor


class DeclarationRules:
    def __init__(self, cursor: RecoveringCursor, expressions: ExpressionRules) -> None:
        self.cursor = cursor
        self.expressions = expressions

    def declaration(self) -> None:
        cursor = self.cursor
        self.type_name()
        declarator = self.array if cursor.accept("ARRAY") else self.scalar
        declarator()
        while cursor.at(",") or self.at_declarator():
            cursor.assume(",")
            declarator()

    def at_declarator(self) -> bool:
        """Tell whether the next token looks like one more variable, with no comma before it."""
        cursor = self.cursor
        is_name = cursor.token.kind == "name"
        return is_name and not cursor.at_line_start() and not cursor.at_assignment()

    def scalar(self) -> None:
        self.cursor.assume_kind("name")
        self.optional_size()
        if self.cursor.accept("="):
            self.expressions.constant()

    def array(self) -> None:
        cursor = self.cursor
        cursor.assume_kind("name")
        cursor.assume("(")
        cursor.assume_kind("integer")
        cursor.assume(")")
        self.optional_size()
        if cursor.accept("="):
            cursor.assume("(")
            self.expressions.items(self.expressions.constant)

    def optional_size(self) -> None:
        if self.cursor.accept("["):
            self.cursor.assume_kind("integer")
            self.cursor.assume("]")

    def type_name(self) -> None:
        if not self.cursor.accept(*TYPES):
            self.cursor.note("a type is missing")

    def heading(self) -> None:
        cursor = self.cursor
        cursor.accept("REC")
        if cursor.accept("PROC"):
            cursor.assume_kind("name")
        else:
            self.type_name()
            cursor.assume("FUNC")
            if not cursor.accept("FUNC"):
                cursor.assume_kind("name")
        if cursor.accept("(") and not cursor.accept(")"):
            self.parameters()

    def parameters(self) -> None:
        cursor = self.cursor
        self.parameter()
        while cursor.at(",") or (cursor.at("REF", *TYPES) and not cursor.at_line_start()):
            cursor.assume(",")
            self.parameter()
        cursor.assume(")")

    def parameter(self) -> None:
        self.cursor.accept("REF")
        self.type_name()
        self.cursor.accept("ARRAY")
        self.cursor.assume_kind("name")
