"""Assignment 2: prints the tree of a SIMPL program, or reports its first syntax error."""

import deep
import protocol
from scanner import scan
from statements import Parser
from strict import ParseError


def main() -> None:
    try:
        protocol.output(Parser(scan(protocol.source_text())).program())
    except ParseError as error:
        protocol.error(error.line, str(error))
    protocol.finish()


if __name__ == "__main__":
    deep.run(main)
