"""Finds the literals that are bound to fail in a run."""

from __future__ import annotations

from protocol import Node

BITS = 64


def without_parentheses(node: Node) -> Node:
    while node.kind == "paren":
        node = node["operand"]
    return node


def number(node: Node | None) -> int | float | None:
    """Give the value of a literal number, which may have signs and parentheses around it."""
    if node is None:
        return None
    node = without_parentheses(node)
    if node.kind == "unary" and node["operator"] == "-":
        value = number(node["operand"])
        return None if value is None else -value
    if node.kind == "integer":
        return int(node["value"])
    return float(node["value"]) if node.kind == "real" else None


def is_outside(node: Node | None, lowest: float, highest: float | None) -> bool:
    """Tell whether an expression is a literal outside a range. None is no upper bound."""
    value = number(node)
    return value is not None and (value < lowest or (highest is not None and value > highest))


def is_zero(node: Node) -> bool:
    return number(node) == 0


def is_bad_shift(count: Node) -> bool:
    return is_outside(count, 0, BITS - 1)


def is_bad_subscript(subscript: Node, length: int | None) -> bool:
    return is_outside(subscript, 0, None if length is None else length - 1)


def is_bad_bit_part(part: Node) -> bool:
    first = number(part["first"])
    most = BITS if first is None else first + 1
    return is_outside(part["first"], 0, BITS - 1) or is_outside(part["length"], 1, most)


def is_bad_text_part(part: Node, size: int | None) -> bool:
    """`size` is the greatest length that the text can have, if that is known."""
    if size is None:
        return is_outside(part["first"], 1, None) or is_outside(part["length"], 0, None)
    most = size + 1 - (number(part["first"]) or 1)
    return is_outside(part["first"], 1, size + 1) or is_outside(part["length"], 0, most)
