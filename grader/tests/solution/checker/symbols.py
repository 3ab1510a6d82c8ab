"""What names stand for, and the scopes that hold them."""

from __future__ import annotations

from dataclasses import dataclass, field

import protocol
from protocol import Node
from typerules import INTRINSICS, Intrinsic


@dataclass
class Variable:
    line: int
    type: str
    # The number of elements and the size of a STRING, where the declaration gives them.
    length: int | None = None
    size: int | None = None


@dataclass(eq=False)
class Segment:
    heading: Node
    callees: set[Segment] = field(default_factory=set)

    @property
    def line(self) -> int:
        return self.heading.line

    @property
    def result(self) -> str | None:
        """Give the type of a FUNC, or None for a PROC."""
        return str(self.heading["type"]) if self.heading.kind == "func" else None

    def can_call_itself(self) -> bool:
        reached: set[Segment] = set()
        pending = [self]
        while pending:
            new = pending.pop().callees - reached
            reached |= new
            pending += new
        return self in reached


Symbol = Variable | Segment | Intrinsic


class SymbolTable:
    """The global scope, and that of the segment that is being checked."""

    def __init__(self) -> None:
        self.globals: dict[str, Variable | Segment] = {}
        self.locals: dict[str, Variable | Segment] = {}
        # None at the top of the file.
        self.segment: Segment | None = None
        self.undeclared: set[str] = set()

    def enter(self, segment: Segment | None) -> None:
        """Begin a segment, or with None go back to the global scope."""
        self.segment = segment
        self.locals = {}
        self.undeclared = set()

    def declare(self, name: str, symbol: Variable | Segment) -> None:
        """Add a name to the current scope. Of two, the first in the file stays in force."""
        scope = self.globals if self.segment is None else self.locals
        rival = scope.setdefault(name.casefold(), symbol)
        if rival is not symbol:
            # Headings are entered ahead of the globals, although they stand below them.
            first, second = sorted((rival, symbol), key=lambda it: it.line)
            scope[name.casefold()] = first
            protocol.error(second.line, f"`{name}` is already declared on line {first.line}")

    def find(self, node: Node) -> Symbol | None:
        """Give what the name of a node stands for."""
        key = node["name"].casefold()
        return self.locals.get(key) or self.globals.get(key) or INTRINSICS.get(key)

    def resolve(self, node: Node) -> Symbol | None:
        """Do as `find`, but report an undeclared name at its first use in a segment."""
        symbol = self.find(node)
        key = node["name"].casefold()
        if symbol is None and key not in self.undeclared:
            self.undeclared.add(key)
            protocol.error(node.line, f"`{node['name']}` is not declared")
        return symbol

    def variable(self, node: Node) -> Variable | None:
        """Give the variable of which an expression is the whole or an element, if any."""
        symbol = self.find(node) if node.kind in ("name", "apply") else None
        return symbol if isinstance(symbol, Variable) else None
