"""Parses programs, segments, declarations and statements, by recursive descent."""

from __future__ import annotations

from expressions import ExpressionParser
from grammar import TYPES
from protocol import Sexp, Token
from strict import StrictCursor


class Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.cursor = StrictCursor(tokens)
        self.expressions = ExpressionParser(self.cursor)

    def program(self) -> Sexp:
        """Give the tree of the whole file, or raise ParseError."""
        cursor = self.cursor
        tree: list[Sexp] = ["program", *self.segment_body()]
        while cursor.at_heading():
            tree.append([*self.heading(), *self.segment_body()])
        if cursor.accept("START"):
            tree.append(["START", cursor.expect_kind("name")])
        cursor.expect_kind("end")
        return tree

    def segment_body(self) -> list[Sexp]:
        body = []
        while not self.cursor.at_segment_end():
            body.append(self.declaration() if self.cursor.at(*TYPES) else self.statement())
        return body

    def heading(self) -> list[Sexp]:
        cursor = self.cursor
        tree: list[Sexp] = ["REC"] if cursor.accept("REC") else []
        if cursor.accept("PROC"):
            tree += ["PROC", cursor.expect_kind("name")]
        else:
            tree += [cursor.expect(*TYPES), cursor.expect("FUNC")]
            tree.append("FUNC" if cursor.accept("FUNC") else cursor.expect_kind("name"))
        parameters: list[Sexp] = ["parameters"]
        if cursor.at("("):
            parameters += cursor.parenthesized(self.parameter, may_be_empty=True)
        return [*tree, parameters]

    def parameter(self) -> Sexp:
        tree: list[Sexp] = ["REF"] if self.cursor.accept("REF") else []
        tree.append(self.cursor.expect(*TYPES))
        if self.cursor.accept("ARRAY"):
            tree.append("ARRAY")
        return [*tree, self.cursor.expect_kind("name")]

    def declaration(self) -> Sexp:
        type_name = self.cursor.expect(*TYPES)
        declarator = self.array if self.cursor.accept("ARRAY") else self.scalar
        return ["declare", type_name, *self.cursor.separated(declarator)]

    def scalar(self) -> Sexp:
        tree: list[Sexp] = [self.cursor.expect_kind("name"), *self.optional_size()]
        if self.cursor.accept("="):
            tree.append(["values", self.expressions.constant()])
        return tree

    def array(self) -> Sexp:
        cursor = self.cursor
        tree: list[Sexp] = [cursor.expect_kind("name")]
        cursor.expect("(")
        tree.append(["length", cursor.expect_kind("integer")])
        cursor.expect(")")
        tree += self.optional_size()
        if cursor.accept("="):
            values = cursor.parenthesized(self.expressions.constant, may_be_empty=False)
            tree.append(["values", *values])
        return tree

    def optional_size(self) -> list[Sexp]:
        if not self.cursor.accept("["):
            return []
        size = self.cursor.expect_kind("integer")
        self.cursor.expect("]")
        return [["size", size]]

    def block(self) -> list[Sexp]:
        statements = []
        while not self.cursor.at("END", "ELSE", "\\"):
            if self.cursor.at_segment_end():
                self.cursor.fail("`END`")
            statements.append(self.statement())
        return statements

    def statement(self) -> Sexp:
        cursor, expressions = self.cursor, self.expressions
        if cursor.token.kind == "name":
            target = expressions.variable()
            return [cursor.expect(":="), target, expressions.expression()]
        if cursor.accept("IF"):
            return self.if_statement()
        if cursor.accept("WHILE"):
            return self.while_statement()
        if cursor.accept("CASE"):
            return self.case_statement()
        if cursor.accept("CALL"):
            return ["CALL", cursor.expect_kind("name"), *expressions.optional_arguments()]
        if cursor.accept("RETURN"):
            return self.return_statement()
        if cursor.accept("READ"):
            return ["READ", *cursor.parenthesized(expressions.variable, may_be_empty=False)]
        if cursor.accept("WRITE"):
            return ["WRITE", *expressions.arguments()]
        if cursor.accept("WRITEL"):
            return ["WRITEL", *expressions.optional_arguments()]
        if not cursor.at("EXIT", "ABORT"):
            cursor.fail("a statement")
        return [cursor.take().value]

    def if_statement(self) -> Sexp:
        condition = self.expressions.expression()
        then: Sexp = [self.cursor.expect("THEN"), *self.block()]
        return ["IF", condition, then, *self.else_and_end()]

    def while_statement(self) -> Sexp:
        condition = self.expressions.expression()
        body: Sexp = [self.cursor.expect("DO"), *self.block()]
        self.cursor.expect("END")
        return ["WHILE", condition, body]

    def case_statement(self) -> Sexp:
        selector = self.expressions.expression()
        self.cursor.expect("OF")
        arms = [self.arm()]
        while self.cursor.at("\\"):
            arms.append(self.arm())
        return ["CASE", selector, *arms, *self.else_and_end()]

    def arm(self) -> Sexp:
        self.cursor.expect("\\")
        label = self.expressions.constant()
        self.cursor.expect("\\")
        return ["arm", label, *self.block()]

    def else_and_end(self) -> list[Sexp]:
        otherwise: list[Sexp] = [["ELSE", *self.block()]] if self.cursor.accept("ELSE") else []
        self.cursor.expect("END")
        return otherwise

    def return_statement(self) -> Sexp:
        if not self.cursor.accept("("):
            return ["RETURN"]
        value = self.expressions.expression()
        self.cursor.expect(")")
        return ["RETURN", value]
