"""A parser for SIMPL that goes on after an error. So far it knows only `A := 1`, and rule E2."""

from __future__ import annotations

import protocol
from protocol import Token


class Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0
        # The paper's SYNERR: each error of the current statement, and the token that showed it.
        self.synerr: list[tuple[str, Token]] = []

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

    def note(self, problem: str) -> None:
        """Set a code in SYNERR, at the next token."""
        self.synerr.append((problem, self.token))

    def report(self) -> None:
        """Make one message of all that SYNERR holds, and clear it."""
        if self.synerr:
            problem, token = self.synerr[0]
            protocol.error(token.line, problem)
        self.synerr = []

    def dispatcher(self) -> None:
        while self.token.kind != "end":
            # Your work: all the other statements, declarations and headings.
            if self.token.kind == "name":
                self.assignment()
            else:
                self.note("no statement begins like this")
                self.take()
            self.report()

    def assignment(self) -> None:
        self.take()
        if self.token.symbol == ":=":
            self.take()
        else:
            self.note("`:=` is missing")
        self.expression()

    def expression(self) -> None:
        # Your work: operators, parentheses and arguments, with rules E1, E3 and E4.
        if self.token.kind in ("name", "integer"):
            self.take()
        else:
            self.note("an operand is missing")


def main() -> None:
    Parser(protocol.reference_tokens()).dispatcher()
    protocol.finish()


if __name__ == "__main__":
    main()
