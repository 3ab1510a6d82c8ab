//! Habits from other languages that take more than one token to write.

use simpl_diagnostics::{Code, Edit, Span};
use simpl_lexer::TokenKind::*;

use super::Proposer;
use crate::step::{Advice, advice, guess};

static COMPOUND: Advice = advice(
    Code::ForeignOperator,
    "SIMPL has no operator like `+=` or `++`",
    "write the assignment out, as in `X := X + 1`",
);
static REMAINDER: Advice = advice(Code::ForeignOperator, "SIMPL writes a remainder as `MOD(A, B)`", "");
static POWER: Advice =
    guess(Code::ForeignOperator, "SIMPL has no operator for powers", "multiply, as in `X * X`, or use a loop");
static BARE_RESULT: Advice =
    advice(Code::ForeignStatement, "the value after `RETURN` needs parentheses", "write it as in `RETURN(X)`");
static BARE_LIST: Advice =
    advice(Code::ForeignStatement, "these values need parentheses round them", "write them as in `WRITEL(A, B)`");
static ROUND: Advice =
    advice(Code::ForeignStatement, "these brackets must be round", "`[ ]` holds only a part, or the size of a STRING");
static NO_PARENTHESES: Advice = guess(Code::ExtraToken, "no parentheses belong here", "");
static FOR: Advice = guess(
    Code::ForeignStatement,
    "SIMPL has no `FOR` loop",
    "count with `WHILE`, as in `I := 1  WHILE I <= N DO … I := I + 1 END`",
);
static LOOP_END: Advice =
    guess(Code::ForeignStatement, "SIMPL has no {found}", "its only loop is `WHILE … DO … END`, which `EXIT` leaves");
static TYPE_FIRST: Advice =
    advice(Code::ForeignStatement, "the type comes before the name", "write it as in `INT X, Y`");
static ARM_LIST: Advice =
    advice(Code::ForeignStatement, "an arm has one constant", "arms share their statements as in `\\1\\ \\2\\ X := 0`");
static ARM_LABEL: Advice = advice(Code::ForeignStatement, "the constant of an arm stands between backslashes", "");
static CONVERSION: Advice =
    advice(Code::ForeignStatement, "SIMPL converts a value with a function", "write it as in `INTF(X)` or `REALF(X)`");
static NO_ARRAY: Advice =
    advice(Code::MissingToken, "an array is declared with the word `ARRAY`", "write it as in `INT ARRAY A(10)`");

impl Proposer<'_> {
    pub(super) fn phrases(&mut self, index: usize) {
        self.compound_assignment(index);
        self.remainder(index);
        self.power(index);
        self.bare_list(index);
        self.bracket_pair(index);
        self.for_loop(index);
        self.loop_end(index);
        self.type_after_names(index);
        self.arm_label(index);
        self.type_word(index);
    }

    /// `X += E` and `X++`
    fn compound_assignment(&mut self, index: usize) -> Option<()> {
        let (at, operator) = (self.at, self.at.spelling(index));
        (matches!(at.kind(index), Plus | Minus | Star | Slash) && at.touches_previous(index + 1)).then_some(())?;
        let target = &at.text[at.extent(at.primary_start(index.checked_sub(1)?)?, index - 1)];
        let space = if at.touches_previous(index) { " " } else { "" };
        let rewrite = |rest: &str| Edit {
            span: at.extent(index, index + 1),
            text: format!("{space}:= {target} {operator}{rest}"),
        };
        if at.is(index + 1, operator) && matches!(operator, "+" | "-") {
            self.propose(&COMPOUND, 0.0, [rewrite(" 1")]);
        } else if at.kind(index + 1) == Equal {
            let last = at.expr_end(index + 2).unwrap_or(index + 2);
            let is_whole = at.operand_end(index + 2).is_none_or(|it| it == last)
                || operator == "+"
                    && (index + 2..last).all(|it| {
                        !matches!(at.kind(it), Or | And | Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual)
                    });
            let mut edits = vec![rewrite("")];
            if !is_whole {
                edits.extend([self.put(at.span(index + 2).start, "("), self.put(at.span(last).end, ")")]);
            }
            self.propose(&COMPOUND, 0.0, edits);
        }
        Some(())
    }

    /// `A % B` and `A MOD B`
    fn remainder(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        (at.is(index, "%") || at.is(index, "MOD")).then_some(())?;
        let (mut first, last) = (at.primary_start(index.checked_sub(1)?)?, at.operand_end(index + 1)?);
        while matches!(at.kind_before(first), Star | Slash) {
            first = at.primary_start(first.checked_sub(2)?)?;
        }
        if at.kind(first) == LeftParen && at.closer(first) == Some(index - 1) && at.gap(index).range().len() < 2 {
            let name = self.write(Span::at(at.span(first).start), &self.style.cased("MOD"));
            let comma = self.write(at.extent(index - 1, index), ",");
            self.propose(&REMAINDER, 0.0, [name, comma, self.put(at.span(last).end, ")")]);
            return Some(());
        }
        let start = at.span(first).start;
        let blanks = at.text[at.gap(index)].trim().is_empty();
        let comma = if blanks { at.gap(index).to(at.span(index)) } else { at.span(index) };
        let opener = self.write(Span::at(start), &self.style.cased("MOD("));
        self.propose(&REMAINDER, 0.0, [opener, self.write(comma, ","), self.put(at.span(last).end, ")")]);
        Some(())
    }

    /// `X ** 2` and `X ^ 2`
    fn power(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        let is_stars = at.kind(index) == Star && at.kind(index + 1) == Star && at.touches_previous(index + 1);
        let exponent = index + if is_stars { 2 } else { at.is(index, "^").then_some(1)? };
        let base = &at.text[at.extent(at.primary_start(index.checked_sub(1)?)?, index - 1)];
        let is_square = at.is(exponent, "2");
        let (last, text) = if is_square { (exponent, format!("* {base}")) } else { (exponent - 1, "*".into()) };
        self.propose(&POWER, if is_square { 4.0 } else { 10.0 }, [self.write(at.extent(index, last), &text)]);
        Some(())
    }

    /// `RETURN X`, `WRITE A, B` and `CALL P A`
    fn bare_list(&mut self, index: usize) -> Option<()> {
        let (at, keyword) = (self.at, self.at.kind_before(index));
        let takes_list = matches!(keyword, Read | Write | Writel) || at.kind_before(index.wrapping_sub(1)) == Call;
        ((takes_list || keyword == Return) && !at.starts_line(index)).then_some(())?;
        let mut last = at.expr_end(index)?;
        while takes_list && at.kind(last + 1) == Comma {
            last = at.expr_end(last + 2)?;
        }
        let gap = if at.text[at.gap(index)].trim().is_empty() { at.gap(index) } else { Span::at(at.span(index).start) };
        let edits = [Edit { span: gap, text: "(".into() }, self.put(at.span(last).end, ")")];
        self.propose(if takes_list { &BARE_LIST } else { &BARE_RESULT }, if takes_list { 8.0 } else { 5.0 }, edits);
        Some(())
    }

    /// `A[10]` or `{1, 2}` for `( )`, and parentheses where none belong.
    fn bracket_pair(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        let closer = matches!(at.spelling(index), "(" | "[" | "{").then(|| at.closer(index))??;
        let edit = |index, text: &str| Edit { span: at.span(index), text: text.into() };
        if at.kind(index) != LeftParen {
            self.propose(&ROUND, 7.0, [edit(index, "("), edit(closer, ")")]);
        } else if index + 1 >= self.fault && at.kind(closer) == RightParen {
            let space = if at.touches_previous(index) && closer > index + 1 { " " } else { "" };
            self.propose(&NO_PARENTHESES, 13.0, [edit(index, space), edit(closer, "")]);
        }
        Some(())
    }

    /// `FOR I := A TO B DO`; of any other `FOR`, only that it is a loop can be kept.
    fn for_loop(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        at.is(index, "FOR").then_some(())?;
        let line_last = at.last_on_line(index);
        let last = (index..=line_last).find(|&it| at.kind(it) == Do || at.is(it, "{")).unwrap_or(line_last);
        let [while_, do_] = ["WHILE", "DO"].map(|word| self.style.cased(word));
        let counted = || {
            let to = at.expr_end(index + 3).filter(|_| matches!(at.kind(index + 2), Assign | Equal))? + 1;
            let (relation, sign, back) = if at.is(to, "DOWNTO") { ('>', '-', '+') } else { ('<', '+', '-') };
            let (from, limit) = (at.extent(index + 3, to - 1), at.extent(to + 1, at.expr_end(to + 1)?));
            let (i, from, limit) = (at.spelling(index + 1), &at.text[from], &at.text[limit]);
            Some(format!("{i} := {from} {back} 1   {while_} {i} {relation} {limit} {do_} {i} := {i} {sign} 1"))
        };
        let (cost, text) = counted().map_or((16.0, format!("{while_} 1 {do_}")), |text| (-12.0, text));
        self.propose(&FOR, cost, [self.write(at.extent(index, last), &text)]);
        Some(())
    }

    /// `NEXT I`, `EXIT WHEN E` and `UNTIL E`
    fn loop_end(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        if at.is(index, "NEXT") && at.starts_line(index) && at.last_on_line(index) <= index + 1 {
            self.propose(
                &LOOP_END,
                7.0,
                [self.write(at.extent(index, at.last_on_line(index)), &self.style.cased("END"))],
            );
        }
        if at.kind(index) == Exit && at.is(index + 1, "WHEN") {
            let exit = self.put(at.span(at.expr_end(index + 2)?).end, &self.style.cased(" THEN EXIT END"));
            self.propose(&LOOP_END, 0.0, [self.write(at.extent(index, index + 1), &self.style.cased("IF")), exit]);
        }
        let last = at.is(index, "UNTIL").then(|| at.expr_end(index + 1))??;
        let exit = self.put(at.span(last).end, &self.style.cased(" THEN EXIT END END"));
        self.propose(&LOOP_END, -8.0, [self.write(at.span(index), &self.style.cased("IF")), exit]);
        Some(())
    }

    /// `VAR A, B : INTEGER`, in a declaration or as a parameter.
    fn type_after_names(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        let first = index + usize::from(at.is(index, "VAR"));
        let colon = (first..).step_by(2).find(|&it| at.kind(it) != Name || at.kind(it + 1) != Comma)? + 1;
        (at.is(colon, ":") && at.kind(colon - 1) == Name).then_some(())?;
        let is_integer = at.is(colon + 1, "INTEGER") || at.is(colon + 1, "BOOLEAN");
        let scalar = if is_integer { IntType } else { Some(at.kind(colon + 1)).filter(|kind| kind.is_type())? };
        let keywords =
            format!("{}{}", if first > index && !at.starts_line(index) { "REF " } else { "" }, scalar.text());
        let text = format!("{} {}", self.style.cased(&keywords), &at.text[at.extent(first, colon - 1)]);
        let last = colon + 1 + usize::from(at.is(colon + 2, ";") && at.starts_line(colon + 3));
        self.propose(&TYPE_FIRST, 5.0, [self.write(at.extent(index, last), &text)]);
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
            self.propose(
                &ARM_LABEL,
                6.0,
                [self.write(at.extent(index, constant + 1), &format!("\\{}\\", at.spelling(constant)))],
            );
        }
        if index == self.fault && self.at.kind(index) == Comma && at.kind(index + 1).is_constant() {
            let commas = (index..).step_by(2).take_while(|&it| at.kind(it) == Comma && at.kind(it + 1).is_constant());
            let spans = commas.map(|it| Span::new(at.span(it).start, at.span(it + 1).start));
            let edits: Vec<Edit> = spans.map(|span| Edit { span, text: "\\ \\".into() }).collect();
            self.propose(&ARM_LIST, 7.0, edits);
        }
    }

    /// `INT(X)` or `(INT) X` for `INTF(X)`, and `INT A(10)` for an array.
    fn type_word(&mut self, index: usize) {
        let at = self.at;
        if at.kind(index).is_type() && at.kind(index + 1) == LeftParen {
            let function = self.style.cased(&format!("{}F", at.kind(index).text()));
            self.propose(&CONVERSION, 6.0, [self.write(at.span(index), &function)]);
        }
        if at.kind(index) == LeftParen
            && at.kind(index + 1).is_type()
            && at.kind(index + 2) == RightParen
            && let Some(last) = at.operand_end(index + 3)
        {
            let function = self.style.cased(&format!("{}F(", at.kind(index + 1).text()));
            let cast = Span::new(at.span(index).start, at.span(index + 3).start);
            self.propose(&CONVERSION, 6.0, [self.write(cast, &function), self.put(at.span(last).end, ")")]);
        }
        if at.kind_before(index).is_type() && at.kind(index + 1) == LeftParen && at.kind(index + 2) == Integer {
            self.propose(&NO_ARRAY, 6.0, [self.put(at.span(index).start, &self.style.cased("ARRAY "))]);
        }
    }
}
