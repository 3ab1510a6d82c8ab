"""Assignment 4: prints the typed tree of a SIMPL program, and reports its mistakes."""

import deep
import protocol
from checker import Checker
from printer import Printer


def main() -> None:
    program = protocol.reference_tree()
    checker = Checker()
    checker.program(program)
    protocol.output(Printer(checker.expressions.types).program(program))
    protocol.finish()


if __name__ == "__main__":
    deep.run(main)
