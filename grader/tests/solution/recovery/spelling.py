"""Recognizes a name as a misspelt reserved word."""

from __future__ import annotations

from protocol import Token


def resembles(token: Token, keyword: str) -> bool:
    """Tell whether a name is the keyword with a letter added, dropped, changed or swapped."""
    if token.kind != "name":
        return False
    name = token.value.upper()
    while name and keyword and name[0] == keyword[0]:
        name, keyword = name[1:], keyword[1:]
    is_swap = name[:2] == keyword[:2][::-1] and name[2:] == keyword[2:]
    return is_swap or name[1:] in (keyword, keyword[1:]) or name == keyword[1:]
