"""Reading tokens for a parser that goes on: SYNERR, and the messages that are made of it."""

from __future__ import annotations

from typing import NamedTuple

import protocol
from cursor import Cursor
from protocol import Token
from scanner import is_bad

# An error this few tokens after the last one is taken for its consequence.
QUIET_TOKENS = 3


class Note(NamedTuple):
    problem: str
    line: int
    position: int


class RecoveringCursor(Cursor):
    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(tokens)
        self.synerr: list[Note] = []
        self.last_note: Note | None = None

    def note(self, problem: str) -> None:
        """Put an error at the next token into SYNERR."""
        token = self.token
        message = token.value if is_bad(token) else problem
        self.synerr.append(Note(message, token.line, self.position))

    def report(self) -> None:
        """Make at most one message of all that SYNERR holds, and clear it."""
        if not self.synerr:
            return
        first = self.synerr[0]
        if not self.is_consequence(first):
            protocol.error(first.line, first.problem)
        self.last_note = self.synerr[-1]
        self.synerr = []

    def is_consequence(self, note: Note) -> bool:
        last = self.last_note
        if last is None:
            return False
        return note.line == last.line or note.position - last.position < QUIET_TOKENS

    def on_broken_line(self) -> bool:
        """Tell whether an error was noted on the line of the next token."""
        last = self.synerr[-1] if self.synerr else self.last_note
        return last is not None and last.line == self.token.line

    def at_line_start(self) -> bool:
        return self.position == 0 or self.tokens[self.position - 1].line < self.token.line

    def omit(self, problem: str = "this token has no place here") -> None:
        """Note an error at the next token, and pass over it."""
        self.note(problem)
        self.take()

    def omit_strays(self) -> None:
        while self.token.kind == "special":
            self.omit()

    def assume(self, symbol: str) -> None:
        """Take a symbol that is due, or go on as if it had been there."""
        self.omit_strays()
        if not self.accept(symbol):
            self.note(f"`{symbol}` is missing")

    def assume_kind(self, *kinds: str) -> None:
        """Take a token of a kind that is due, or go on as if it had been there."""
        self.omit_strays()
        if self.token.kind in kinds:
            self.take()
        elif self.token.kind == "malformed":
            self.omit()
        else:
            self.note(f"expected {' or '.join(kinds)}")

    def at_assignment(self) -> bool:
        """Tell whether the next tokens are a target and `:=`."""
        if self.token.kind != "name":
            return False
        distance, depth = 1, 0
        while (token := self.peek(distance)).kind not in ("reserved", "end"):
            if token.symbol in ("(", "["):
                depth += 1
            elif depth == 0 or token.symbol == ":=":
                return depth == 0 and token.symbol == ":="
            elif token.symbol in (")", "]"):
                depth -= 1
            distance += 1
        return False
