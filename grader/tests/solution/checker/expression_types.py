"""Gives each expression its type, and checks calls."""

from __future__ import annotations

import literals
import protocol
import typerules
from protocol import Node
from symbols import Segment, SymbolTable, Variable
from typerules import ARRAYS, CHAR, INT, STRING, TEXTS, UNKNOWN, Intrinsic


def reject(node: Node, problem: str) -> str:
    """Report an error in an expression, and give the type that it then has."""
    protocol.error(node.line, problem)
    return UNKNOWN


def arguments_of(node: Node) -> list[Node]:
    return list(node.fields.get("arguments", []))


class Typer:
    def __init__(self, symbols: SymbolTable) -> None:
        self.symbols = symbols
        self.types: dict[Node, str] = {}

    def value(self, node: Node) -> str:
        """Give the type of an expression that must not be a whole array."""
        found = self.expression(node)
        return reject(node, "an array needs a subscript here") if found in ARRAYS else found

    def require(self, node: Node, wanted: str) -> None:
        """Check an expression whose value must fit a type."""
        found = self.value(node)
        if not typerules.fits(found, wanted):
            reject(node, f"expected {wanted}, found {found}")

    def target(self, node: Node) -> str:
        """Give the type of what an assignment or a READ stores into."""
        base = node["base"] if node.kind == "part" else node
        if isinstance(self.symbols.find(base), (Segment, Intrinsic)):
            return reject(node, f"`{base['name']}` is not a variable")
        found = self.value(node)
        if node.kind == "part" and found != UNKNOWN and self.types[base] == CHAR:
            return reject(node, "a part of a CHAR cannot be assigned")
        return found

    def call_statement(self, callee: Node) -> None:
        symbol = self.symbols.resolve(callee)
        self.check_arguments(callee)
        if isinstance(symbol, Segment) and symbol.result is None:
            self.segment_call(callee, symbol)
        elif symbol is not None:
            reject(callee, f"`{callee['name']}` is not a PROC")

    def expression(self, node: Node) -> str:
        if node.kind in ("name", "apply"):
            found = self.named(node)
        elif node.kind == "paren":
            found = self.value(node["operand"])
        elif node.kind == "unary":
            found = self.unary(node)
        elif node.kind == "binary":
            found = self.binary(node)
        elif node.kind == "part":
            found = self.part(node)
        else:
            found = typerules.TYPE_OF_CONSTANT.get(node.kind, UNKNOWN)
        self.types[node] = found
        return found

    def unary(self, node: Node) -> str:
        operator, operand = node["operator"], self.value(node["operand"])
        if operand == UNKNOWN:
            return UNKNOWN
        result = typerules.unary_result(operator, operand)
        return result or reject(node, f"`{operator}` does not take {operand}")

    def binary(self, node: Node) -> str:
        operator = node["operator"]
        left, right = self.value(node["left"]), self.value(node["right"])
        if UNKNOWN in (left, right):
            return UNKNOWN
        result = typerules.binary_result(operator, left, right)
        if result is None:
            return reject(node, f"`{operator}` does not take {left} and {right}")
        if operator == "/" and literals.is_zero(node["right"]):
            return reject(node["right"], "division by zero")
        if operator in typerules.SHIFTS and literals.is_bad_shift(node["right"]):
            return reject(node["right"], "a shift must be from 0 to 63")
        return result

    def part(self, node: Node) -> str:
        base = self.value(node["base"])
        bounds = [self.value(it) for it in (node["first"], node["length"]) if it is not None]
        if UNKNOWN in (base, *bounds):
            return UNKNOWN
        if base not in (INT, *TEXTS):
            return reject(node, f"{base} has no parts")
        if any(bound != INT for bound in bounds):
            return reject(node, "the bounds of a part must be INTs")
        if base == INT:
            is_bad = literals.is_bad_bit_part(node)
        else:
            is_bad = literals.is_bad_text_part(node, self.size_of(node["base"]))
        if is_bad:
            return reject(node, "this part is out of range")
        return INT if base == INT else STRING

    def size_of(self, text: Node) -> int | None:
        """Give the greatest length of a string constant or a sized STRING."""
        text = literals.without_parentheses(text)
        if text.kind == "string":
            return len(text["value"])
        variable = self.symbols.variable(text)
        return variable.size if variable else None

    def named(self, node: Node) -> str:
        """Give the type of a variable, an element or a call."""
        symbol = self.symbols.resolve(node)
        are_known = self.check_arguments(node)
        if symbol is None:
            return UNKNOWN
        if isinstance(symbol, Variable):
            found = symbol.type if node.kind == "name" else self.element(node, symbol)
        elif isinstance(symbol, Intrinsic):
            found = self.intrinsic_call(node, symbol)
        elif symbol.result is None:
            found = reject(node, f"`{node['name']}` is a PROC, and has no value")
        else:
            found = symbol.result if self.segment_call(node, symbol) else UNKNOWN
        return found if are_known else UNKNOWN

    def check_arguments(self, node: Node) -> bool:
        """Give each argument its type, and tell whether all of those are known."""
        return UNKNOWN not in [self.expression(it) for it in arguments_of(node)]

    def has_arguments(self, node: Node, wanted: int) -> bool:
        """Check the number of arguments or subscripts."""
        given = len(arguments_of(node))
        if given != wanted:
            reject(node, f"`{node['name']}` takes {wanted} in parentheses, not {given}")
        return given == wanted

    def element(self, node: Node, array: Variable) -> str:
        if array.type not in ARRAYS:
            return reject(node, f"`{node['name']}` is neither an array nor a FUNC")
        if not self.has_arguments(node, 1):
            return UNKNOWN
        [subscript] = arguments_of(node)
        if not typerules.fits(self.types[subscript], INT):
            return reject(subscript, "a subscript must be an INT")
        if literals.is_bad_subscript(subscript, array.length):
            return reject(subscript, "this subscript is out of range")
        return typerules.element_of(array.type)

    def intrinsic_call(self, node: Node, intrinsic: Intrinsic) -> str:
        if not self.has_arguments(node, len(intrinsic.parameters)):
            return UNKNOWN
        arguments = arguments_of(node)
        for argument, allowed in zip(arguments, intrinsic.parameters, strict=True):
            if self.types[argument] not in (*allowed, UNKNOWN):
                return reject(argument, f"`{node['name']}` does not take {self.types[argument]}")
        if node["name"].casefold() == "mod" and literals.is_zero(arguments[1]):
            return reject(arguments[1], "division by zero")
        return intrinsic.result or self.types[arguments[0]]

    def segment_call(self, node: Node, callee: Segment) -> bool:
        """Record a call, and tell whether its arguments suit the parameters."""
        if self.symbols.segment is not None:
            self.symbols.segment.callees.add(callee)
        parameters = callee.heading["parameters"]
        if not self.has_arguments(node, len(parameters)):
            return False
        return all(map(self.passes, arguments_of(node), parameters))

    def passes(self, argument: Node, parameter: Node) -> bool:
        """Check one argument against its parameter."""
        given, wanted = self.types[argument], parameter["type"]
        if given == UNKNOWN:
            return True
        if parameter["by_reference"]:
            suits = given == wanted and self.symbols.variable(argument) is not None
            needed = f"a variable of the type {wanted}"
        else:
            suits = typerules.fits(given, wanted)
            needed = f"{wanted}, not {given}"
        if not suits:
            reject(argument, f"`{parameter['name']}` needs {needed}")
        return suits
