"""The dispatcher: picks the analyzer of each statement, and keeps track of the open blocks.

Line breaks serve as hints for recovery only. They never decide whether a program is correct.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from declaration_rules import DeclarationRules
from expression_rules import ExpressionRules
from grammar import TYPES, UNARY_OPERATORS
from protocol import Token
from spelling import resembles
from synerr import RecoveringCursor

# The word that ends the header of each compound statement.
OPENER_OF = {"IF": "THEN", "WHILE": "DO", "CASE": "OF"}
OPENERS = tuple(OPENER_OF.values())
# The words whose misspelling would upset the nesting of blocks.
STRUCTURE_WORDS = ("END", "ELSE", *OPENER_OF)


@dataclass
class Block:
    """An open block. `opener` is THEN, DO, OF or ELSE."""

    opener: str
    # It was opened on a guess, so a missing END is no news.
    is_doubtful: bool = False


class Dispatcher:
    def __init__(self, tokens: list[Token]) -> None:
        self.cursor = RecoveringCursor(tokens)
        self.expressions = ExpressionRules(self.cursor)
        self.declarations = DeclarationRules(self.cursor, self.expressions)
        self.blocks: list[Block] = []

    def program(self) -> None:
        cursor = self.cursor
        while cursor.token.kind != "end":
            self.dispatch()
            if cursor.synerr:
                self.omit_debris()
            cursor.report()
        self.close_blocks()
        cursor.report()

    def dispatch(self) -> None:
        """Analyze one simple statement, or one piece of a compound one. Always take a token."""
        cursor = self.cursor
        self.correct_spelling()
        if cursor.at_segment_end() or cursor.at(*TYPES):
            self.outer_construct()
        elif cursor.at(*OPENER_OF):
            self.header()
        elif cursor.at(*OPENERS):
            self.blocks.append(Block(cursor.token.symbol, is_doubtful=True))
            cursor.omit("the start of this statement is missing")
        elif cursor.at("\\"):
            self.arm()
        elif cursor.at("ELSE"):
            self.otherwise()
        elif cursor.at("END"):
            self.end()
        else:
            self.simple_statement()

    def correct_spelling(self) -> None:
        """Replace a name that begins no assignment by the reserved word that it resembles."""
        cursor = self.cursor
        if cursor.token.kind != "name" or cursor.at_assignment():
            return
        if cursor.peek().kind == "operator" and cursor.peek().symbol not in UNARY_OPERATORS:
            return
        for word in STRUCTURE_WORDS:
            if resembles(cursor.token, word):
                cursor.note(f"`{word}` is misspelt")
                cursor.tokens[cursor.position] = replace(cursor.token, kind="reserved", value=word)
                return

    def omit_debris(self) -> None:
        """After an error, omit the rest of its line, up to a word that opens or ends a block."""
        cursor = self.cursor
        while cursor.on_broken_line() and not cursor.at_line_start():
            is_last = cursor.peek().line > cursor.token.line or cursor.peek().kind == "end"
            if cursor.token.kind == "end" or cursor.at(*OPENERS) or (cursor.at("END") and is_last):
                return
            cursor.omit()

    def outer_construct(self) -> None:
        """Analyze a heading, a declaration or START. None of them may stand in a block."""
        cursor = self.cursor
        follower = cursor.peek()
        is_plausible = follower.kind == "name" or follower.symbol in (
            "ARRAY",
            "FUNC",
            "PROC",
            *TYPES,
        )
        if self.blocks and not (is_plausible and cursor.at_line_start()):
            cursor.omit("this cannot stand inside a block")
            return
        self.close_blocks()
        cursor.report()
        if cursor.at_heading():
            self.declarations.heading()
        elif cursor.accept("START"):
            cursor.assume_kind("name")
            if cursor.token.kind != "end":
                cursor.note("nothing may follow `START` and its name")
        else:
            self.declarations.declaration()

    def close_blocks(self, keep: int = 0) -> None:
        """Assume the END of all open blocks but the outermost `keep`. That is one mistake."""
        if any(not block.is_doubtful for block in self.blocks[keep:]):
            self.cursor.note("`END` is missing")
        del self.blocks[keep:]

    def return_to(self, *openers: str) -> bool:
        """Close the blocks inside the nearest one of these, and tell whether there is one."""
        for index in reversed(range(len(self.blocks))):
            if self.blocks[index].opener in openers:
                self.close_blocks(keep=index + 1)
                return True
        return False

    def header(self) -> None:
        """Analyze an IF, a WHILE or a CASE as far as its block, and open that."""
        cursor = self.cursor
        opener = OPENER_OF[cursor.take().symbol]
        self.expressions.expression()
        is_doubtful = False
        if not cursor.accept(opener):
            is_doubtful = bool(cursor.synerr) or cursor.at(":=")
            cursor.note(f"`{opener}` is missing")
            if self.find_opener():
                is_doubtful = False
        self.blocks.append(Block(opener, is_doubtful))
        if opener == "OF" and not cursor.at("\\"):
            cursor.note("an arm is missing")

    def find_opener(self) -> bool:
        """Pass over the rest of a broken header, and tell whether THEN, DO or OF ended it."""
        cursor = self.cursor
        while not cursor.at_line_start() and cursor.token.kind != "end":
            if cursor.at("END", *OPENERS):
                break
            cursor.omit()
        return cursor.accept(*OPENERS)

    def arm(self) -> None:
        cursor = self.cursor
        is_plausible = "\\" in (cursor.peek(2).symbol, cursor.peek(3).symbol)
        is_expected = bool(self.blocks) and self.blocks[-1].opener == "OF"
        if not (is_expected or is_plausible):
            cursor.omit()
            return
        if not self.return_to("OF"):
            cursor.note("this arm belongs to no `CASE`")
            self.blocks.append(Block("OF", is_doubtful=True))
        cursor.take()
        self.expressions.constant()
        cursor.assume("\\")

    def otherwise(self) -> None:
        if self.return_to("THEN", "OF"):
            self.blocks[-1].opener = "ELSE"
            self.cursor.take()
        else:
            self.cursor.omit("this `ELSE` belongs to no `IF` or `CASE`")

    def end(self) -> None:
        if self.blocks:
            self.blocks.pop()
            self.cursor.take()
        else:
            self.cursor.omit("this `END` has nothing to close")

    def simple_statement(self) -> None:
        cursor, expressions = self.cursor, self.expressions
        if cursor.token.kind == "name":
            self.assignment()
        elif cursor.accept("CALL"):
            cursor.assume_kind("name")
            expressions.optional_arguments()
        elif cursor.accept("RETURN"):
            if cursor.accept("("):
                expressions.enclosed(")")
        elif cursor.accept("READ"):
            cursor.assume("(")
            expressions.items(expressions.variable)
        elif cursor.accept("WRITE"):
            expressions.arguments()
        elif cursor.accept("WRITEL"):
            expressions.optional_arguments()
        elif not cursor.accept("EXIT", "ABORT"):
            cursor.omit("no statement begins like this")

    def assignment(self) -> None:
        """Analyze what begins with a name. It may also be a call, or the tail of an expression."""
        cursor = self.cursor
        self.expressions.variable()
        if cursor.accept(":="):
            self.expressions.expression()
        else:
            cursor.note("`:=`, `CALL` or an operator is missing")
