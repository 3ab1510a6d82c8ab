//! Lists, declarations and arms as other languages write them.

use simpl_diagnostics::{Code, Edit, Span};
use simpl_lexer::TokenKind::*;

use super::Proposer;
use crate::step::{Advice, advice, guess};

static BARE_RESULT: Advice = advice(
    Code::ForeignStatement,
    "the value after `RETURN` needs parentheses",
    "write it as in `RETURN(X)`",
);
static BARE_LIST: Advice = advice(
    Code::ForeignStatement,
    "these values need parentheses round them",
    "write them as in `WRITEL(A, B)`",
);
static ROUND: Advice = advice(
    Code::ForeignStatement,
    "these brackets must be round",
    "`[ ]` holds only a part, or the size of a STRING",
);
static NO_PARENTHESES: Advice = guess(Code::ExtraToken, "no parentheses belong here", "");
static TYPE_FIRST: Advice = advice(
    Code::ForeignStatement,
    "the type comes before the name",
    "write it as in `INT X, Y`",
);
static ARM_LIST: Advice = advice(
    Code::ForeignStatement,
    "an arm has one constant",
    "arms share their statements as in `\\1\\ \\2\\ X := 0`",
);
static ARM_LABEL: Advice = advice(
    Code::ForeignStatement,
    "the constant of an arm stands between backslashes",
    "",
);
static CONVERSION: Advice = advice(
    Code::ForeignStatement,
    "SIMPL converts a value with a function",
    "write it as in `INTF(X)` or `REALF(X)`",
);
static NO_FUNC: Advice = advice(
    Code::MissingToken,
    "a function is declared with the word `FUNC`",
    "write it as in `INT FUNC F(INT A)`",
);
static NO_ARRAY: Advice = advice(
    Code::MissingToken,
    "an array is declared with the word `ARRAY`",
    "write it as in `INT ARRAY A(10)`",
);

impl Proposer<'_> {
    pub(super) fn phrases(&mut self, index: usize) {
        self.bare_list(index);
        self.bracket_pair(index);
        self.type_after_names(index);
        self.arm_label(index);
        self.type_word(index);
    }

    /// `RETURN X`, `WRITE A, B` and `CALL P A`
    fn bare_list(&mut self, index: usize) -> Option<()> {
        let (at, keyword) = (self.at, self.at.kind_before(index));
        let takes_list = matches!(keyword, Read | Write | Writel)
            || at.kind_before(index.wrapping_sub(1)) == Call;
        ((takes_list || keyword == Return) && !at.starts_line(index)).then_some(())?;
        let mut last = at.expr_end(index)?;
        while takes_list && at.kind(last + 1) == Comma {
            last = at.expr_end(last + 2)?;
        }
        let gap = if at.text[at.gap(index)].trim().is_empty() {
            at.gap(index)
        } else {
            Span::at(at.span(index).start)
        };
        let edits = [
            Edit {
                span: gap,
                text: "(".into(),
            },
            self.put(at.span(last).end, ")"),
        ];
        self.propose(
            if takes_list { &BARE_LIST } else { &BARE_RESULT },
            if takes_list { 8.0 } else { 5.0 },
            edits,
        );
        Some(())
    }

    /// `A[10]` or `{1, 2}` for `( )`, and parentheses where none belong.
    fn bracket_pair(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        let closer = matches!(at.spelling(index), "(" | "[" | "{").then(|| at.closer(index))??;
        let edit = |index, text: &str| Edit {
            span: at.span(index),
            text: text.into(),
        };
        if at.kind(index) != LeftParen {
            self.propose(&ROUND, 7.0, [edit(index, "("), edit(closer, ")")]);
        } else if index + 1 >= self.fault && at.kind(closer) == RightParen {
            let space = if at.touches_previous(index) && closer > index + 1 {
                " "
            } else {
                ""
            };
            self.propose(
                &NO_PARENTHESES,
                13.0,
                [edit(index, space), edit(closer, "")],
            );
        }
        Some(())
    }

    /// `VAR A, B : INTEGER`, in a declaration or as a parameter.
    fn type_after_names(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        let first = index + usize::from(at.is(index, "VAR"));
        let colon = (first..)
            .step_by(2)
            .find(|&it| at.kind(it) != Name || at.kind(it + 1) != Comma)?
            + 1;
        (at.is(colon, ":") && at.kind(colon - 1) == Name).then_some(())?;
        let is_integer = at.is(colon + 1, "INTEGER") || at.is(colon + 1, "BOOLEAN");
        let scalar = if is_integer {
            IntType
        } else {
            Some(at.kind(colon + 1)).filter(|kind| kind.is_type())?
        };
        let keywords = format!(
            "{}{}",
            if first > index && !at.starts_line(index) {
                "REF "
            } else {
                ""
            },
            scalar.text()
        );
        let text = format!(
            "{} {}",
            self.style.cased(&keywords),
            &at.text[at.extent(first, colon - 1)]
        );
        let last = colon + 1 + usize::from(at.is(colon + 2, ";") && at.starts_line(colon + 3));
        self.rewrite(&TYPE_FIRST, 5.0, at.extent(index, last), &text);
        Some(())
    }

    /// `\1, 2\`, `/1/` and `1:`
    fn arm_label(&mut self, index: usize) {
        let at = self.at;
        let constant = index + usize::from(at.kind(index) == Slash);
        if at.starts_line(index)
            && at.kind(constant).is_constant()
            && at.is(constant + 1, if constant > index { "/" } else { ":" })
        {
            self.rewrite(
                &ARM_LABEL,
                6.0,
                at.extent(index, constant + 1),
                &format!("\\{}\\", at.spelling(constant)),
            );
        }
        if index == self.fault && self.at.kind(index) == Comma && at.kind(index + 1).is_constant() {
            let commas = (index..)
                .step_by(2)
                .take_while(|&it| at.kind(it) == Comma && at.kind(it + 1).is_constant());
            let spans = commas.map(|it| Span::new(at.span(it).start, at.span(it + 1).start));
            let edits: Vec<Edit> = spans
                .map(|span| Edit {
                    span,
                    text: "\\ \\".into(),
                })
                .collect();
            self.propose(&ARM_LIST, 7.0, edits);
        }
    }

    /// `INT(X)` or `(INT) X` for `INTF(X)`, `INT F(INT A)` for a heading, and `INT A(10)` for an array.
    fn type_word(&mut self, index: usize) {
        let at = self.at;
        if at.kind(index).is_type() && at.kind(index + 1) == LeftParen {
            let function = self.style.cased(&format!("{}F", at.kind(index).text()));
            self.rewrite(&CONVERSION, 6.0, at.span(index), &function);
        }
        if at.kind(index) == LeftParen
            && at.kind(index + 1).is_type()
            && at.kind(index + 2) == RightParen
            && let Some(last) = at.operand_end(index + 3)
        {
            let function = self
                .style
                .cased(&format!("{}F(", at.kind(index + 1).text()));
            let cast = Span::new(at.span(index).start, at.span(index + 3).start);
            self.propose(
                &CONVERSION,
                6.0,
                [
                    self.write(cast, &function),
                    self.put(at.span(last).end, ")"),
                ],
            );
        }
        let has_parameters =
            at.kind(index + 2).is_type() || matches!(at.kind(index + 2), RightParen | Ref);
        if at.kind_before(index).is_type()
            && at.kind(index) == Name
            && at.kind(index + 1) == LeftParen
            && has_parameters
        {
            self.propose(
                &NO_FUNC,
                3.0,
                [self.put(at.span(index).start, &self.style.cased("FUNC "))],
            );
        }
        if at.kind_before(index).is_type()
            && at.kind(index + 1) == LeftParen
            && at.kind(index + 2) == Integer
        {
            self.propose(
                &NO_ARRAY,
                6.0,
                [self.put(at.span(index).start, &self.style.cased("ARRAY "))],
            );
        }
    }
}
