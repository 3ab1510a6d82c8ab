"""A scanner for SIMPL. So far it knows only white space and decimal integers."""

from __future__ import annotations

import protocol
from protocol import Token

DIGITS = "0123456789"


def scan(text: str) -> list[Token]:
    """Give the tokens of a program, up to its first error."""
    tokens = []
    position = 0
    line = 1
    while position < len(text):
        start = position
        character = text[position]
        position += 1
        if character == "\n":
            line += 1
        elif character.isspace():
            pass
        elif character in DIGITS:
            while position < len(text) and text[position] in DIGITS:
                position += 1
            tokens.append(Token("integer", str(int(text[start:position])), line))
        # Your work: all the other tokens, and comments.
        else:
            protocol.error(line, f"no token begins with {character!r}")
            break
    return tokens


def main() -> None:
    for token in scan(protocol.source_text()):
        protocol.output(token.sexp())
    protocol.finish()


if __name__ == "__main__":
    main()
