"""Reading tokens for a parser that stops at the first error."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

from cursor import Cursor
from protocol import Sexp
from scanner import is_bad


class ParseError(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


class StrictCursor(Cursor):
    def fail(self, expected: str) -> NoReturn:
        """Give up at the next token."""
        message = self.token.value if is_bad(self.token) else f"expected {expected}"
        raise ParseError(self.token.line, message)

    def expect(self, *symbols: str) -> str:
        """Take a token that must be one of these, and give its spelling."""
        if not self.at(*symbols):
            self.fail(" or ".join(f"`{symbol}`" for symbol in symbols))
        return self.take().value

    def expect_kind(self, *kinds: str) -> str:
        """Take a token that must be of one of these kinds, and give its value."""
        if self.token.kind not in kinds:
            self.fail(" or ".join(kinds))
        return self.take().value

    def separated(self, item: Callable[[], Sexp]) -> list[Sexp]:
        """Read `item { "," item }`."""
        items = [item()]
        while self.accept(","):
            items.append(item())
        return items

    def parenthesized(self, item: Callable[[], Sexp], *, may_be_empty: bool) -> list[Sexp]:
        """Read a list of items in parentheses."""
        self.expect("(")
        items = [] if may_be_empty and self.at(")") else self.separated(item)
        self.expect(")")
        return items
