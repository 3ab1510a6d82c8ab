"""Assignment 1: prints the tokens of a SIMPL program, and reports the bad ones."""

import protocol
from scanner import is_bad, scan


def main() -> None:
    for token in scan(protocol.source_text()):
        if is_bad(token):
            protocol.error(token.line, token.value)
        else:
            protocol.output(token.sexp())
    protocol.finish()


if __name__ == "__main__":
    main()
