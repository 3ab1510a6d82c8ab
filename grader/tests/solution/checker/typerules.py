"""The types of SIMPL, and what its operators and intrinsics take and give."""

from __future__ import annotations

from typing import NamedTuple

INT, REAL, CHAR, STRING = "INT", "REAL", "CHAR", "STRING"
UNKNOWN = "unknown"

NUMBERS = (INT, REAL)
TEXTS = (CHAR, STRING)
SCALARS = (*NUMBERS, *TEXTS)
TYPE_OF_CONSTANT = {"integer": INT, "real": REAL, "char": CHAR, "string": STRING}

ARITHMETIC = ("+", "-", "*", "/")
COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
SHIFTS = (".LL.", ".LC.", ".RL.", ".RA.")


def array_of(element: str) -> str:
    return f"{element} ARRAY"


def element_of(array: str) -> str:
    return array.removesuffix(" ARRAY")


ARRAYS = tuple(map(array_of, SCALARS))


def fits(given: str, wanted: str) -> bool:
    """Tell whether a value of one type may stand where the other is wanted."""
    if given == wanted or UNKNOWN in (given, wanted):
        return True
    return (given, wanted) in ((INT, REAL), (CHAR, STRING))


def unary_result(operator: str, operand: str) -> str | None:
    """Give the type of the result, or None if the operator does not take this operand."""
    return operand if operand in (NUMBERS if operator == "-" else (INT,)) else None


def binary_result(operator: str, left: str, right: str) -> str | None:
    """Give the type of the result, or None if the operator does not take these operands."""
    are_numbers = left in NUMBERS and right in NUMBERS
    are_texts = left in TEXTS and right in TEXTS
    if operator in COMPARISONS:
        return INT if are_numbers or are_texts else None
    if operator == ".CON.":
        return STRING if are_texts else None
    if left == right == INT:
        return INT
    return REAL if operator in ARITHMETIC and are_numbers else None


class Intrinsic(NamedTuple):
    # For each argument, the types that it may have.
    parameters: tuple[tuple[str, ...], ...]
    # None stands for the type of the argument.
    result: str | None


INTRINSICS = {
    "eoi": Intrinsic((), INT),
    "length": Intrinsic((TEXTS + ARRAYS,), INT),
    "match": Intrinsic((TEXTS, TEXTS), INT),
    "mod": Intrinsic(((INT,), (INT,)), INT),
    "abs": Intrinsic((NUMBERS,), None),
    "sqrt": Intrinsic((NUMBERS,), REAL),
    "intf": Intrinsic((SCALARS,), INT),
    "realf": Intrinsic((SCALARS,), REAL),
    "stringf": Intrinsic((SCALARS,), STRING),
    "charf": Intrinsic((TEXTS,), CHAR),
    "intval": Intrinsic(((CHAR,),), INT),
    "charval": Intrinsic(((INT,),), CHAR),
}
