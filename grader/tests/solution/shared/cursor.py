"""A position in a list of tokens."""

from __future__ import annotations

from grammar import TYPES
from protocol import Token


class Cursor:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = [*tokens, Token("end", "", tokens[-1].line if tokens else 1)]
        self.position = 0

    @property
    def token(self) -> Token:
        """Give the next token, without taking it."""
        return self.tokens[self.position]

    def peek(self, distance: int = 1) -> Token:
        """Give a token beyond the next one."""
        return self.tokens[min(self.position + distance, len(self.tokens) - 1)]

    def take(self) -> Token:
        """Take the next token. The end of the file is never passed."""
        token = self.token
        if token.kind != "end":
            self.position += 1
        return token

    def at(self, *symbols: str) -> bool:
        """Tell whether one of these reserved words or symbols is next."""
        return self.token.symbol in symbols

    def accept(self, *symbols: str) -> bool:
        """Take the next token if it is one of these, and tell whether it was."""
        found = self.at(*symbols)
        if found:
            self.take()
        return found

    def at_heading(self) -> bool:
        return self.at("REC", "PROC") or (self.at(*TYPES) and self.peek().symbol == "FUNC")

    def at_segment_end(self) -> bool:
        return self.at_heading() or self.at("START") or self.token.kind == "end"
