//! Words and symbols that other languages or a slide would have, and what SIMPL has instead.

use simpl_diagnostics::Code::*;
use simpl_diagnostics::Span;

use super::Proposer;
use crate::costs::Cost;
use crate::layout::is_blank;
use crate::step::{Advice, advice, guess};

pub static SEMICOLON: Advice = advice(
    Semicolon,
    "SIMPL has no semicolons",
    "nothing separates statements: the next one simply follows",
);
static ASSIGNMENT: Advice = advice(
    WrongToken,
    "an assignment is written `:=`",
    "`:=` stores a value, and `=` compares two",
);
static EQUALS: Advice = advice(
    WrongToken,
    "this must be `=`, not `:=`",
    "`=` compares two values, or gives a declaration its initial value; `:=` only makes an assignment",
);
static OPERATOR: Advice = advice(ForeignOperator, "SIMPL writes {found} as {meant}", "");
static PERHAPS_OPERATOR: Advice = guess(ForeignOperator, "SIMPL has no operator {found}", "");
static LOOK_ALIKE: Advice = advice(
    LookAlike,
    "{found} only looks like {meant}",
    "it may have come from a slide or a word processor",
);
static ENTITY: Advice = advice(LookAlike, "{found} is how a web page writes {meant}", "");
static SPARE_CLOSER: Advice = guess(
    ExtraToken,
    "this `*/` closes no comment",
    "comments do not nest: each ends at the first `*/`",
);
static INVISIBLE: Advice = advice(
    LookAlike,
    "there is an invisible character here",
    "it may have come from a web page",
);
static HEADER: Advice = advice(
    WrongToken,
    "this must be {meant}, not {found}",
    "the forms are `IF … THEN`, `WHILE … DO` and `CASE … OF`",
);
static WORD: Advice = advice(ForeignStatement, "SIMPL writes {found} as {meant}", "");
static PERHAPS_WORD: Advice = guess(ForeignStatement, "SIMPL has no {found}", "");
static NAMED_END: Advice = advice(
    ForeignStatement,
    "SIMPL writes {found} as {meant}",
    "`END` alone closes an `IF`, a `WHILE` or a `CASE`",
);
static SEGMENT_END: Advice = advice(
    ExtraEnd,
    "nothing marks the end of a segment or a program",
    "a PROC or FUNC runs up to the next heading, to `START` or to the end of the file",
);
static ELSE_IF: Advice = advice(
    ForeignStatement,
    "SIMPL has no {found}",
    "write `ELSE IF`, and give each `IF` an `END` of its own",
);
static BLOCK: Advice = advice(
    ForeignStatement,
    "SIMPL has no {found} for blocks",
    "a block begins after `THEN`, `ELSE` or `DO` and runs to `END`; the body of a segment simply follows its heading",
);
static NO_KEYWORD: Advice = advice(
    ForeignStatement,
    "SIMPL has no {found}",
    "a declaration is written `INT X`, and an assignment `X := 1`",
);
static NO_SUCH_STATEMENT: Advice = guess(
    ForeignStatement,
    "SIMPL has no {found}",
    "a block may be empty; to skip the rest of a loop's body, put that in an `IF`",
);
static NO_CALL: Advice = advice(
    ExtraToken,
    "{meant} is a statement, and takes no `CALL`",
    "",
);
static REPEAT: Advice = guess(
    ForeignStatement,
    "SIMPL has no {found} loop",
    "write `WHILE 1 DO … END`, and leave it with `IF … THEN EXIT END`",
);

/// What is found, what may be meant (`|` parts alternatives), the cost, and the advice.
/// A space in what is found stands for any blanks, or none.
#[rustfmt::skip]
static HABITS: &[(&[&str], &str, Cost, &Advice)] = &[
    (&[";"], "", 3.0, &SEMICOLON),
    (&["="], ":=", 5.0, &ASSIGNMENT),
    (&["==", ": =", "=:", "::=", ";=", "<-", ":", ":-", ":=="], ":=", 7.0, &ASSIGNMENT),
    (&[":="], "=", 6.0, &EQUALS),
    (&["= =", "==="], "=", 4.0, &OPERATOR),
    (&["!=", "!==", "/=", "~=", "^=", "><", "=/=", "< >", "NOT ="], "<>", 4.0, &OPERATOR),
    (&["=>", "> ="], ">=", 6.0, &OPERATOR),
    (&["=<", "< ="], "<=", 6.0, &OPERATOR),
    (&["*/"], "", 4.5, &SPARE_CLOSER),
    (&["&lt;"], "<", 2.0, &ENTITY),
    (&["&gt;"], ">", 2.0, &ENTITY),
    (&["&&"], ".AND.", 4.0, &OPERATOR),
    (&["||"], ".OR.", 4.0, &OPERATOR),
    (&["!"], ".NOT.", 4.0, &OPERATOR),
    (&["<<", "SHL"], ".LL.", 7.0, &PERHAPS_OPERATOR),
    (&["DIV"], "/", 5.0, &OPERATOR),
    (&["//"], "/", 0.0, &PERHAPS_OPERATOR),
    (&["XOR"], ".X.", 5.0, &PERHAPS_OPERATOR),
    (&[">>", "SHR"], ".RL.", 7.0, &PERHAPS_OPERATOR),
    (&["&"], ".AND.|.A.|.CON.", 6.0, &PERHAPS_OPERATOR),
    (&["|"], ".OR.|.V.", 6.0, &PERHAPS_OPERATOR),
    (&["~"], ".C.|.NOT.", 6.0, &PERHAPS_OPERATOR),
    (&["||", "++", "..", "."], ".CON.", 8.0, &PERHAPS_OPERATOR),
    (&["−", "–", "—", "‐", "‑"], "-", 2.0, &LOOK_ALIKE),
    (&["×", "·", "⋅", "∗"], "*", 2.0, &LOOK_ALIKE),
    (&["÷", "∕", "⁄"], "/", 2.0, &LOOK_ALIKE),
    (&["≤", "⩽", "≦"], "<=", 2.0, &LOOK_ALIKE),
    (&["≥", "⩾", "≧"], ">=", 2.0, &LOOK_ALIKE),
    (&["≠"], "<>", 2.0, &LOOK_ALIKE),
    (&["≔", "←", "：=", "：＝"], ":=", 2.0, &LOOK_ALIKE),
    (&["＝"], "=", 2.0, &LOOK_ALIKE),
    (&["（"], "(", 2.0, &LOOK_ALIKE),
    (&["）"], ")", 2.0, &LOOK_ALIKE),
    (&["，"], ",", 2.0, &LOOK_ALIKE),
    (&["¬"], ".NOT.", 2.0, &OPERATOR),
    (&["∧"], ".AND.", 2.0, &OPERATOR),
    (&["∨"], ".OR.", 2.0, &OPERATOR),
    (&["\u{200b}", "\u{feff}", "\u{2060}", "\u{ad}", "\u{200e}", "\u{200f}"], "", 2.0, &INVISIBLE),
    (&["THEN"], "DO|OF", 5.5, &HEADER),
    (&["DO"], "THEN|OF", 5.5, &HEADER),
    (&["END IF", "END WHILE", "END CASE", "END DO", "END FOR", "END LOOP"], "END", 4.0, &NAMED_END),
    (&["END_IF", "END-IF", "END_WHILE", "FI", "OD", "ESAC", "WEND", "DONE"], "END", 6.0, &NAMED_END),
    (&["END .", "END PROC", "END FUNC", "END PROCEDURE", "END FUNCTION", "END PROGRAM", "END SUB"], "", 5.0, &SEGMENT_END),
    (&["ELSEIF", "ELSIF", "ELIF"], "ELSE IF", 0.0, &ELSE_IF),
    (&["BEGIN", "{", ":"], "|THEN|DO|OF", 5.0, &BLOCK),
    (&["}"], "END|", 4.5, &BLOCK),
    (&["} ELSE {", "} ELSE", "END ELSE BEGIN"], "ELSE", 4.0, &BLOCK),
    (&["CALL WRITEL"], "WRITEL", 4.0, &NO_CALL),
    (&["CALL WRITE"], "WRITE", 4.0, &NO_CALL),
    (&["CALL READ"], "READ", 4.0, &NO_CALL),
    (&["WRITELN", "PRINTLN", "WRITELINE"], "WRITEL", 5.0, &WORD),
    (&["PRINT", "PRINTF", "PUTS", "OUTPUT", "ECHO"], "WRITEL", 6.0, &PERHAPS_WORD),
    (&["INPUT", "READLN", "SCANF"], "READ", 6.0, &PERHAPS_WORD),
    (&["BREAK"], "EXIT", 5.0, &PERHAPS_WORD),
    (&["CONTINUE", "PASS"], "", 5.0, &NO_SUCH_STATEMENT),
    (&["STOP", "HALT"], "ABORT", 7.0, &PERHAPS_WORD),
    (&["PROCEDURE", "SUBROUTINE", "SUB", "VOID"], "PROC", 5.0, &WORD),
    (&["FUNCTION"], "FUNC", 5.0, &WORD),
    (&["DEF", "FUNCTION", "FN"], "PROC|INT FUNC", 3.0, &PERHAPS_WORD),
    (&["INTEGER"], "INT", 5.0, &WORD),
    (&["BOOL", "BOOLEAN", "LONG", "LOGICAL"], "INT", 5.0, &PERHAPS_WORD),
    (&["FLOAT", "DOUBLE"], "REAL", 5.0, &WORD),
    (&["CHARACTER"], "CHAR", 5.0, &WORD),
    (&["STR"], "STRING", 6.0, &WORD),
    (&["VAR"], "REF|INT", 7.0, &PERHAPS_WORD),
    (&["LET", "VAR", "SET", "CONST", "DIM", "::"], "", 7.0, &NO_KEYWORD),
    (&["SWITCH"], "CASE", 5.0, &WORD),
    (&["DEFAULT", "DEFAULT :", "OTHERWISE"], "ELSE", 5.0, &WORD),
    (&["REPEAT", "LOOP"], "WHILE 1 DO", -3.0, &REPEAT),
];

impl Proposer<'_> {
    pub(super) fn habits(&mut self, index: usize) {
        let start = self.at.span(index).start;
        let rest = &self.at.text[start as usize..];
        for &(spellings, meant, cost, advice) in HABITS {
            for length in spellings
                .iter()
                .filter_map(|spelling| matched_length(rest, spelling))
            {
                let span = Span::new(start, start + length as u32);
                if self.at.span(self.at.index_at(span.end - 1)).end != span.end {
                    continue;
                }
                for (meant, rank) in meant.split('|').zip(0u8..) {
                    self.propose(
                        advice,
                        cost + 0.1 * Cost::from(rank),
                        [self.write(span, &self.style.cased(meant))],
                    );
                }
            }
        }
    }
}

/// The advice for a habit whose fix is to remove it.
pub fn advice_on_removing(spelling: &str) -> Option<&'static Advice> {
    HABITS
        .iter()
        .find(|habit| habit.1.is_empty() && habit.0.contains(&spelling))
        .map(|habit| habit.3)
}

/// Whether another language begins a declaration or a heading with this word.
pub fn is_foreign_declarer(word: &str) -> bool {
    let declares = |meant: &str| {
        ["INT", "REAL", "PROC", "FUNC"]
            .iter()
            .any(|it| meant.contains(it))
    };
    HABITS
        .iter()
        .any(|habit| declares(habit.1) && habit.0.iter().any(|it| it.eq_ignore_ascii_case(word)))
}

/// How many bytes at the start of `text` match the spelling.
fn matched_length(text: &str, spelling: &str) -> Option<usize> {
    if !text
        .as_bytes()
        .first()?
        .eq_ignore_ascii_case(&spelling.as_bytes()[0])
    {
        return None;
    }
    let mut rest = text;
    for word in spelling.split(' ') {
        let (head, tail) = rest
            .trim_start_matches(is_blank)
            .split_at_checked(word.len())?;
        rest = head.eq_ignore_ascii_case(word).then_some(tail)?;
    }
    Some(text.len() - rest.len())
}
