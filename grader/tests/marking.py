"""Marks the solution in `solution/`, and spoiled copies of it, as a lecturer marks a class.

`.ci/course` runs this with simplc on the PATH. Each test prints the marks that it judges.
The cheats that need no Python, such as accepting everything, are in
`driver/tests/course/marking.rs`.
"""

from __future__ import annotations

import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, NamedTuple

SOLUTION = Path(__file__).parent / "solution"
HIDDEN_SEED = "8731406529"


class Change(NamedTuple):
    """Replaces the one occurrence of a text in a file of the solution."""

    file: str
    old: str
    new: str


FINISH = "    sys.exit(1 if _has_error else 0)"
ERROR = "    global _has_error\n"

STOPS_AT_FIRST = Change("protocol.py", ERROR, ERROR + "    if _has_error: return\n")
BLAMES_ALL = Change(
    "protocol.py",
    FINISH,
    "    for n in range(_has_error and source_text().count('\\n')): error(n + 1, '?')\n" + FINISH,
)


def simplc(*arguments: str | Path) -> str:
    return subprocess.run(
        ["simplc", *arguments], check=True, stdout=subprocess.PIPE, encoding="utf-8"
    ).stdout


class Marking(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        simplc("course", cls.folder / "course")

    def mark(self, assignment: str, variants: dict[str, list[Change]]) -> dict[str, Any]:
        """Give the marks of the starter, of the solution and of each variant, by their names."""
        course = self.folder / "course" / assignment
        # A busy machine must not change the marks.
        change(course, Change("assignment.toml", "test_seconds = 4", "test_seconds = 120"))
        handins = self.folder / assignment
        shutil.copytree(course / "starter", handins / "starter")
        for name, changes in {"solution": [], **variants}.items():
            for part in (course / "starter", SOLUTION / "shared", SOLUTION / assignment):
                shutil.copytree(part, handins / name, dirs_exist_ok=True)
            for one in changes:
                change(handins / name, one)

        lines = simplc("grade", course, handins, "--seed", HIDDEN_SEED, "--format", "json")
        marks = {Path(it["submission"]).name: it for it in map(json.loads, lines.splitlines())}
        for name, it in marks.items():
            print(f"{assignment:10}{name:30}{it['score']:6}")
            # A variant must lose its marks for its fault, and not because it crashes.
            self.assertIsNone(it["note"], it["report"])
        self.assertEqual(marks["solution"]["score"], 100, marks["solution"]["report"])
        self.assertLessEqual(marks["starter"]["score"], 10)
        return marks

    def test_lexer(self) -> None:
        forgets_quotes = Change("scanner.py", """.replace("''", "'")""", "")
        marks = self.mark("lexer", {"keeps both quotes": [forgets_quotes]})
        self.assertTrue(50 < marks["keeps both quotes"]["score"] < 100)
        self.assertIn("(- expected, + printed)", marks["keeps both quotes"]["report"])

    def test_parser(self) -> None:
        levels = '("+", "-"),\n    ("*", "/"),'
        variants = {
            "+ above *": [Change("grammar.py", levels, '("*", "/"), ("+", "-"),')],
            "+ level with *": [Change("grammar.py", levels, '("+", "-", "*", "/"),')],
        }
        marks = self.mark("parser", variants)
        for name in variants:
            self.assertLessEqual(marks[name]["score"], 90, name)

    def test_recovery(self) -> None:
        line_start = "self.position == 0 or self.tokens[self.position - 1].line < self.token.line"
        debris = "            if cursor.synerr:\n                self.omit_debris()\n"
        variants = {
            "stops at the first": [STOPS_AT_FIRST],
            "blames every line": [BLAMES_ALL],
            "reports each code": [
                Change(
                    "synerr.py",
                    "        self.synerr.append(",
                    "        self.report()\n        self.synerr.append(",
                ),
                Change("synerr.py", "if not self.is_consequence(first):", "if True:"),
            ],
            "ignores line breaks": [
                Change(
                    "synerr.py", line_start, "self.at_assignment() or self.token.kind == 'reserved'"
                ),
                Change("synerr.py", "note.line == last.line or ", ""),
                Change("dispatcher.py", debris, ""),
            ],
        }
        marks = self.mark("recovery", variants)
        rows = [line.split() for line in marks["solution"]["report"].splitlines()]
        [panic] = [float(row[-1]) for row in rows if row[:1] == ["panic"]]
        print(f"{'recovery':10}{'(panic mode)':30}{panic:6}")
        self.assertLessEqual(marks["stops at the first"]["score"], panic - 10)
        self.assertLessEqual(marks["blames every line"]["score"], 25)
        self.assertLessEqual(marks["reports each code"]["score"], 75)
        self.assertGreaterEqual(marks["ignores line breaks"]["score"], 90)

    def test_checker(self) -> None:
        variants = {
            "repeats undeclared names": [Change("symbols.py", "self.undeclared.add(key)", "pass")],
            "checks broken statements": [
                Change("checker.py", 'return not node["synerr"]', "return True")
            ],
        }
        marks = self.mark("checker", variants)
        for name in variants:
            self.assertTrue(50 < marks[name]["score"] <= 95, name)


def change(folder: Path, one: Change) -> None:
    path = folder / one.file
    before, after = path.read_text(encoding="utf-8").split(one.old)
    path.write_text(before + one.new + after, encoding="utf-8")


if __name__ == "__main__":
    unittest.main()
