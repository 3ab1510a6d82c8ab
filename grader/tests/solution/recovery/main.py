"""Assignment 3: gives one message for each syntax error of a SIMPL program."""

import deep
import protocol
from dispatcher import Dispatcher
from scanner import scan


def main() -> None:
    Dispatcher(scan(protocol.source_text())).program()
    protocol.finish()


if __name__ == "__main__":
    deep.run(main)
