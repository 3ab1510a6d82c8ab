"""The command line, the messages and the output formats. You need not change this file."""

from __future__ import annotations

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn, Union

# An item such as "WHILE", or a list such as ["+", "A", "1"].
Sexp = Union[str, "list[Sexp]"]

_has_error = False


def source_path() -> Path:
    """Give the file to work on, which is the last argument."""
    if len(sys.argv) < 2:
        print(f"usage: python3 {sys.argv[0]} FILE", file=sys.stderr)
        sys.exit(2)
    return Path(sys.argv[-1])


def source_text() -> str:
    """Give the program. Each of its line ends is one line feed."""
    return source_path().read_text(encoding="utf-8-sig")


def error(line: int, text: str) -> None:
    """Report an error, and remember that there was one."""
    global _has_error
    _has_error = True
    print(f"{source_path()}:{line}: error: {text}", file=sys.stderr)


def warning(line: int, text: str) -> None:
    """Report something that does not make the program wrong."""
    print(f"{source_path()}:{line}: warning: {text}", file=sys.stderr)


def finish() -> NoReturn:
    """Exit with the status that says whether an error was reported."""
    sys.exit(1 if _has_error else 0)


def quoted(text: str) -> str:
    """Give the item for a text: in double quotes, and escaped."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def show(sexp: Sexp) -> str:
    """Give an item or a list as text."""
    if isinstance(sexp, str):
        return sexp
    return "(" + " ".join(show(item) for item in sexp) + ")"


def output(sexp: Sexp) -> None:
    """Print an item or a list on a line, in UTF-8 on every system."""
    sys.stdout.buffer.write((show(sexp) + "\n").encode())


@dataclass(frozen=True)
class Token:
    """One token.

    `kind` is a class of sexp.md, or "end" after the last token. `value` is a name as written, the
    standard spelling of a word or a symbol, the digits of a number, or the characters of a text
    without quotes. A string can have the value "END" or "(", so test `symbol` and not `value`.
    """

    kind: str
    value: str
    line: int

    @property
    def symbol(self) -> str:
        """Give the spelling of a reserved word, an operator or a punctuation mark, or else ""."""
        is_fixed = self.kind in ("reserved", "operator", "punctuation")
        return self.value if is_fixed else ""

    def sexp(self) -> Sexp:
        """Give the token as the `lexer` assignment prints it."""
        is_text = self.kind in ("string", "char", "punctuation", "special", "malformed")
        return [self.kind, quoted(self.value) if is_text else self.value]


class Node:
    """A node of the reference's tree. The handout of `checker` lists the fields of each kind."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self.kind: str = fields["kind"]
        self.line: int = fields["line"]
        self.fields = fields

    def __getitem__(self, field: str) -> Any:
        return self.fields[field]

    def __repr__(self) -> str:
        return f"Node({self.fields})"


def _reference(stage: str) -> Any:
    """Read the file that the grader put beside the test, or else ask simplc."""
    beside = Path(f"{source_path()}.{stage}.json")
    if beside.exists():
        return json.loads(beside.read_bytes())
    command = ["simplc", "--emit", stage, "--format", "json", str(source_path())]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)


def reference_tokens() -> list[Token]:
    """Give the reference's tokens, and then one of the kind "end", on the line of the last."""
    tokens = []
    for token in _reference("tokens")["tokens"]:
        value = token.get("standard", token.get("value", token["text"]))
        tokens.append(Token(token["kind"], str(value), token["line"]))
    return [*tokens, Token("end", "", tokens[-1].line if tokens else 1)]


# In the JSON these fields hold the indices of other nodes.
_CHILDREN = {
    *("segments", "entry", "heading", "body", "parameters", "declarators", "length", "size"),
    *("values", "target", "targets", "condition", "then", "else", "selector", "arms", "label"),
    *("callee", "arguments", "base", "first", "operand", "left", "right"),
}


def reference_tree() -> Node:
    """Give the root of the reference's tree."""
    nodes: list[Node] = []
    for fields in _reference("ast")["nodes"]:
        for name, child in fields.items():
            is_value = name == "value" and fields["kind"] in ("assign", "return")
            if child is None or not (is_value or name in _CHILDREN):
                continue
            is_list = isinstance(child, list)
            fields[name] = [nodes[index] for index in child] if is_list else nodes[child]
        nodes.append(Node(fields))
    return nodes[-1]
