"""Splits SIMPL source into tokens. A bad token has the kind `special` or `malformed`."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from protocol import Token

RESERVED = {
    *("ABORT", "ARRAY", "CALL", "CASE", "CHAR", "DO", "ELSE", "END", "EXIT"),
    *("FUNC", "IF", "INT", "OF", "PROC", "READ", "REAL", "REC", "REF"),
    *("RETURN", "START", "STRING", "THEN", "WHILE", "WRITE", "WRITEL"),
}
DOTTED_OPERATORS = {
    *(".NOT.", ".AND.", ".OR.", ".CON."),
    *(".C.", ".A.", ".V.", ".X.", ".LL.", ".LC.", ".RL.", ".RA."),
}
DOTTED_COMPARISONS = {
    ".EQ.": "=",
    ".NE.": "<>",
    ".LT.": "<",
    ".LE.": "<=",
    ".GT.": ">",
    ".GE.": ">=",
}
DIGITS_OF_BASE = {"B": "01", "O": "01234567", "H": "0123456789ABCDEFabcdef"}
LARGEST_INTEGER = 2**63 - 1

# Python's `\s` also matches four control characters that are not Unicode white space.
LAYOUT = re.compile(r"(?:[^\S\x1c-\x1f]+|/\*.*?\*/)*", re.DOTALL)


class Lexeme(NamedTuple):
    """A token without its line. The value of a bad one says what is wrong with it."""

    kind: str
    value: str


def malformed(problem: str) -> Lexeme:
    return Lexeme("malformed", problem)


def word(text: str) -> Lexeme:
    standard = text.casefold().upper()
    if text.casefold().isascii() and standard in RESERVED:
        return Lexeme("reserved", standard)
    return Lexeme("name", text)


def decimal(text: str) -> Lexeme:
    digits = text.lstrip("0") or "0"
    # The length comes first, since `int` refuses thousands of digits.
    if len(digits) > len(str(LARGEST_INTEGER)) or int(digits) > LARGEST_INTEGER:
        return malformed("this integer is too large")
    return Lexeme("integer", digits)


def bit_pattern(text: str) -> Lexeme:
    allowed = DIGITS_OF_BASE[text[0].upper()]
    digits = text[2:-1]
    if not digits or any(digit not in allowed for digit in digits):
        return malformed("this bit pattern needs digits of its own base")
    value = int(digits, len(set(allowed.upper())))
    if value >= 2**64:
        return malformed("this bit pattern has more than 64 bits")
    return Lexeme("integer", str(value if value <= LARGEST_INTEGER else value - 2**64))


def real(text: str) -> Lexeme:
    if math.isinf(float(text)):
        return malformed("this real is too large")
    return Lexeme("real", text.upper())


def string(text: str) -> Lexeme:
    return Lexeme("string", text[1:-1].replace("''", "'"))


def dotted_operator(text: str) -> Lexeme:
    spelling = text.upper()
    if spelling in DOTTED_COMPARISONS:
        return Lexeme("operator", DOTTED_COMPARISONS[spelling])
    if spelling in DOTTED_OPERATORS:
        return Lexeme("operator", spelling)
    return Lexeme("special", f"there is no operator {text}")


# The first pattern that matches wins. What none of them matches is a word or a stray character.
RULES: list[tuple[str, Callable[[str], Lexeme]]] = [
    (r"/\*[\s\S]*", lambda _: malformed("this comment is not closed")),
    (r"[BOHboh]'[^'\n]*'", bit_pattern),
    (r"[0-9]+\.[0-9]+(?:[Ee][+-]?[0-9]+)?", real),
    (r"[0-9]+", decimal),
    (r"'(?:[^'\n]|'')*'(?!')", string),
    (r"'.*", lambda _: malformed("this string is not closed")),
    (r'"."', lambda text: Lexeme("char", text[1])),
    (r'"[^"\n]*"?', lambda _: malformed("double quotes hold exactly one character")),
    (r"\.[A-Za-z]+\.", dotted_operator),
    (r"<>|<=|>=|[-+*/=<>]", lambda text: Lexeme("operator", text)),
    (r":=|[()\[\],\\]", lambda text: Lexeme("punctuation", text)),
]
PATTERNS = [(re.compile(pattern), convert) for pattern, convert in RULES]


def read_lexeme(text: str, start: int) -> tuple[Lexeme, int]:
    """Give the token that begins at `start`, and the position after it."""
    for pattern, convert in PATTERNS:
        if match := pattern.match(text, start):
            return convert(match.group()), match.end()
    end = start + 1
    if text[start] == "_" or not text[start].isidentifier():
        return Lexeme("special", f"no token begins with {text[start]!r}"), end
    while end < len(text) and f"_{text[end]}".isidentifier():
        end += 1
    return word(text[start:end]), end


def skip_layout(text: str, start: int) -> int:
    """Give the position after the white space and the comments that begin at `start`."""
    match = LAYOUT.match(text, start)
    return match.end() if match else start


def scan(text: str) -> list[Token]:
    """Give all the tokens of a program, good and bad."""
    tokens = []
    line = 1
    previous_start = end = 0
    while (start := skip_layout(text, end)) < len(text):
        line += text.count("\n", previous_start, start)
        lexeme, end = read_lexeme(text, start)
        tokens.append(Token(lexeme.kind, lexeme.value, line))
        previous_start = start
    return tokens


def is_bad(token: Token) -> bool:
    """Tell whether a token is a lexical error. Its value is then the message."""
    return token.kind in ("special", "malformed")
