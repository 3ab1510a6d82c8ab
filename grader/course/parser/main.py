"""A recursive descent parser for SIMPL. So far it knows only statements such as `A := 1`."""

from __future__ import annotations

from typing import NoReturn

import protocol
from protocol import Sexp, Token


class Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0

    @property
    def token(self) -> Token:
        """Give the next token, without taking it."""
        return self.tokens[self.position]

    def take(self) -> Token:
        """Take the next token. The end of the file is never passed."""
        token = self.token
        if token.kind != "end":
            self.position += 1
        return token

    def expect(self, symbol: str) -> None:
        """Take a reserved word or a symbol that must come next."""
        if self.token.symbol != symbol:
            self.fail(f"`{symbol}`")
        self.take()

    def fail(self, expected: str) -> NoReturn:
        """Report an error at the next token, and stop."""
        protocol.error(self.token.line, f"expected {expected}")
        protocol.finish()

    def program(self) -> Sexp:
        tree: list[Sexp] = ["program"]
        while self.token.kind != "end":
            # Your work: declarations, segments and START.
            tree.append(self.statement())
        return tree

    def statement(self) -> Sexp:
        # Your work: the other statements, and the other targets.
        if self.token.kind != "name":
            self.fail("a statement")
        target = self.take().value
        self.expect(":=")
        return [":=", target, self.expression()]

    def expression(self) -> Sexp:
        # Your work: operators, and the other operands. A string is protocol.quoted(value).
        if self.token.kind not in ("name", "integer"):
            self.fail("an operand")
        return self.take().value


def main() -> None:
    protocol.output(Parser(protocol.reference_tokens()).program())
    protocol.finish()


if __name__ == "__main__":
    main()
