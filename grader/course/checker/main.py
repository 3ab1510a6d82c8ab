"""A checker for SIMPL. It walks the tree and prints it, but knows only the types of constants."""

from __future__ import annotations

import protocol
from printer import Printer
from protocol import Node

UNKNOWN = "unknown"
CONSTANTS = {"integer": "INT", "real": "REAL", "char": "CHAR", "string": "STRING"}


class Checker:
    """Your work. Report errors with protocol.error, and give each expression its type."""

    def __init__(self) -> None:
        # The printer looks here for a type such as "INT" or "REAL ARRAY".
        self.types: dict[Node, str] = {}

    def program(self, program: Node) -> None:
        for segment in program["segments"]:
            for statement in segment["body"]:
                self.statement(statement)

    def statement(self, statement: Node) -> None:
        if statement.kind == "assign":
            self.expression(statement["target"])
            self.expression(statement["value"])

    def expression(self, expression: Node) -> str:
        self.types[expression] = CONSTANTS.get(expression.kind, UNKNOWN)
        return self.types[expression]


def main() -> None:
    program = protocol.reference_tree()
    checker = Checker()
    checker.program(program)
    protocol.output(Printer(checker.types).program(program))
    protocol.finish()


if __name__ == "__main__":
    main()
