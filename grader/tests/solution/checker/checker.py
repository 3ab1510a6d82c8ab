"""Checks segments, declarations and statements."""

from __future__ import annotations

import literals
import protocol
from expression_types import Typer
from protocol import Node
from symbols import Segment, SymbolTable, Variable
from typerules import CHAR, INT, STRING, UNKNOWN, array_of


def optional_integer(node: Node | None) -> int | None:
    return int(node["value"]) if node is not None and node.kind == "integer" else None


def is_well_formed(node: Node) -> bool:
    """Tell whether the parser had no trouble with a construct, and report it if it had."""
    if node["synerr"]:
        protocol.error(node.line, "syntax error")
    return not node["synerr"]


class Checker:
    def __init__(self) -> None:
        self.symbols = SymbolTable()
        self.expressions = Typer(self.symbols)
        self.loop_depth = 0

    def program(self, program: Node) -> None:
        top, *others = program["segments"]
        segments = [Segment(it["heading"]) for it in others]
        for segment in segments:
            if segment.heading["name"]:
                self.symbols.declare(segment.heading["name"], segment)
        self.block(top["body"])
        for segment, node in zip(segments, others, strict=True):
            self.segment(segment, node["body"])
        for segment in segments:
            if not segment.heading["recursive"] and segment.can_call_itself():
                protocol.error(segment.line, "a segment that can call itself needs `REC`")
        if program["entry"] is not None:
            self.start(program["entry"])

    def segment(self, segment: Segment, body: list[Node]) -> None:
        is_well_formed(segment.heading)
        self.symbols.enter(segment)
        for parameter in segment.heading["parameters"]:
            if parameter["name"]:
                self.symbols.declare(parameter["name"], Variable(parameter.line, parameter["type"]))
        self.block(body)

    def start(self, entry: Node) -> None:
        if not is_well_formed(entry):
            return
        self.symbols.enter(None)
        symbol = self.symbols.find(entry)
        if not isinstance(symbol, Segment) or symbol.result or symbol.heading["parameters"]:
            protocol.error(entry.line, "`START` needs a PROC without parameters")

    def block(self, statements: list[Node]) -> None:
        for statement in statements:
            if is_well_formed(statement):
                self.statement(statement)
            # A broken statement still declares its names, and its blocks are still checked.
            if statement.kind == "declaration":
                self.declare(statement)
            self.inner_blocks(statement)

    def inner_blocks(self, node: Node) -> None:
        if node.kind == "while":
            self.loop_depth += 1
            self.block(node["body"])
            self.loop_depth -= 1
        elif node.kind == "if":
            self.block(node["then"])
            self.block(node["else"] or [])
        elif node.kind == "case":
            for arm in node["arms"]:
                self.block(arm["body"])
            self.block(node["else"] or [])

    def statement(self, node: Node) -> None:
        """Check a statement, but not the blocks inside it."""
        expressions = self.expressions
        if node.kind == "declaration":
            for declarator in node["declarators"]:
                self.declarator(declarator, node["type"])
        elif node.kind == "assign":
            expressions.require(node["value"], expressions.target(node["target"]))
        elif node.kind in ("if", "while"):
            expressions.require(node["condition"], INT)
        elif node.kind == "case":
            self.case(node)
        elif node.kind == "call":
            expressions.call_statement(node["callee"])
        elif node.kind == "return":
            self.return_statement(node)
        elif node.kind == "read":
            for target in node["targets"]:
                expressions.target(target)
        elif node.kind in ("write", "writel"):
            for value in node["values"]:
                expressions.value(value)
        elif node.kind == "exit" and self.loop_depth == 0:
            protocol.error(node.line, "`EXIT` needs a `WHILE` around it")

    def declarator(self, node: Node, type_name: str) -> None:
        length, size = optional_integer(node["length"]), optional_integer(node["size"])
        if length is not None and length < 1:
            protocol.error(node.line, "an array needs at least one element")
        elif length is not None and len(node["values"]) > length:
            protocol.error(node.line, "there are more constants than elements")
        elif size is not None and (type_name != STRING or size < 1):
            protocol.error(node.line, "a size is for a STRING, and must be positive")
        else:
            for value in node["values"]:
                self.expressions.require(value, type_name)

    def declare(self, declaration: Node) -> None:
        for node in declaration["declarators"]:
            variable = Variable(node.line, declaration["type"])
            if node["length"] is not None:
                variable.type = array_of(variable.type)
            # A wrong length or size is forgotten, so that it draws no more messages.
            length, size = optional_integer(node["length"]), optional_integer(node["size"])
            variable.length = length if length is not None and length > 0 else None
            variable.size = size if size is not None and size > 0 else None
            if node["name"]:
                self.symbols.declare(node["name"], variable)

    def case(self, node: Node) -> None:
        selector = self.expressions.value(node["selector"])
        if selector not in (INT, CHAR, UNKNOWN):
            protocol.error(node["selector"].line, "the value of a `CASE` is an INT or a CHAR")
            selector = UNKNOWN
        seen: set[object] = set()
        for label in (arm["label"] for arm in node["arms"]):
            found = self.expressions.value(label)
            value = literals.number(label) if found == INT else label.fields.get("value")
            if UNKNOWN not in (selector, found) and found != selector:
                protocol.error(label.line, f"expected {selector}, found {found}")
            elif value is not None and value in seen:
                protocol.error(label.line, "this constant is repeated")
            else:
                seen.add(value)

    def return_statement(self, node: Node) -> None:
        segment = self.symbols.segment
        result = segment.result if segment else None
        if node["value"] is not None:
            self.expressions.require(node["value"], result or UNKNOWN)
        if (node["value"] is None) != (result is None):
            protocol.error(node.line, "`RETURN` has a value in a FUNC, and nowhere else")
