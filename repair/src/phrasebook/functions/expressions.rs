//! Functions that build expressions and constants.

use std::ops::Range;

use simpl_ast::BinaryOp;
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::fragment::Nonterminal;
use simpl_parser::grammar::ends_operand;

use super::Writer;
use crate::lexeme::{Origin, Row};

impl Writer<'_, '_> {
    pub(super) fn is_all(&self, what: Nonterminal, range: &Range<usize>) -> bool {
        self.context.parsed(what, range.start, range.end) == Some(range.end)
    }

    fn without_parentheses(&self, range: Range<usize>) -> Range<usize> {
        let inner = range.start + 1..range.end.saturating_sub(1);
        match self.tokens().kind(range.start) == LeftParen && self.is_all(Nonterminal::Expr, &inner)
        {
            true => inner,
            false => range,
        }
    }

    /// Keeps an expression, in parentheses unless it is a `what`.
    fn keep_as(&mut self, what: Nonterminal, range: Range<usize>) {
        let is_whole = self.is_all(what, &range);
        self.words(if is_whole { "" } else { "(" });
        self.keep(range);
        self.words(if is_whole { "" } else { ")" });
    }

    /// The value of whole numbers and of names with such an initial value, joined by `+`, `-` or `*`.
    pub(super) fn evaluate(&self, range: Range<usize>) -> Option<i64> {
        let tokens = self.tokens();
        let is_sign = |&index: &usize| matches!(tokens.kind(index), Plus | Minus);
        let operator = range.clone().skip(1).rfind(is_sign);
        let Some(operator) = operator.or(range.clone().rfind(|&it| tokens.kind(it) == Star)) else {
            let last = tokens.get(range.end.checked_sub(1)?)?;
            let value = last.text.parse().ok().or(self.context.declared.value(last));
            return match range.len() {
                1 => value,
                2 if tokens.kind(range.start) == Minus => value?.checked_neg(),
                _ => None,
            };
        };
        let left = self.evaluate(range.start..operator)?;
        let right = self.evaluate(operator + 1..range.end)?;
        match tokens.kind(operator) {
            Plus => left.checked_add(right),
            Minus => left.checked_sub(right),
            _ => left.checked_mul(right),
        }
    }

    /// Writes a sum plus a small `amount`, as simply as can be: `N - 1` plus 1 is `N`.
    pub(super) fn add(&mut self, range: Range<usize>, amount: i64) {
        let tokens = self.tokens();
        let last = range.end.saturating_sub(1);
        let number = tokens.text(last).parse::<i32>().map(i64::from);
        let has_two_terms = range.len() > 2 && ends_operand(tokens.kind(last - 2));
        let (rest, total) = match (number, tokens.kind_before(last)) {
            (Ok(number), _) if range.len() == 1 => {
                return self.code(&(number + amount).to_string());
            }
            (Ok(number), Plus) if has_two_terms => (range.start..last - 1, amount + number),
            (Ok(number), Minus) if has_two_terms => (range.start..last - 1, amount - number),
            _ => (range, amount),
        };
        self.keep(rest);
        match total {
            0 => {}
            1.. => self.code(&format!(" + {total}")),
            _ => self.code(&format!(" - {}", -total)),
        }
    }
}

/// `@not($condition)` is the opposite: `A <> B` for `A = B`, and else `.NOT. (…)`.
pub fn not(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    let (tokens, range) = (writer.tokens(), writer.without_parentheses(range));
    let sum = Nonterminal::Operations(BinaryOp::Concatenate);
    let relation = writer.context.parsed(sum, range.start, range.end)?;
    let opposite = match tokens.kind(relation) {
        _ if !writer.is_all(sum, &(relation + 1..range.end)) => None,
        Equal => Some(" <> "),
        NotEqual => Some(" = "),
        Less => Some(" >= "),
        LessEqual => Some(" > "),
        Greater => Some(" <= "),
        GreaterEqual => Some(" < "),
        _ => None,
    };
    if let Some(opposite) = opposite {
        writer.keep(range.start..relation);
        writer.words(opposite);
        writer.keep(relation + 1..range.end);
    } else {
        writer.words(".NOT. ");
        writer.keep_as(Nonterminal::Operand, range);
    }
    Some(())
}

/// `@factor($e)` is an expression that can stand after `*`.
pub fn factor(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    writer.keep_as(Nonterminal::Operand, range);
    Some(())
}

/// `@term($e)` is an expression that can stand after `-`.
pub fn term(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    writer.keep_as(Nonterminal::Operations(BinaryOp::Multiply), range);
    Some(())
}

/// `@last-term($e)` is an expression that can stand after `+`.
pub fn last_term(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    writer.keep_as(Nonterminal::Operations(BinaryOp::Add), range);
    Some(())
}

/// `@plus-one($e)` is one more than a sum.
pub fn plus_one(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    writer.add(range, 1);
    Some(())
}

/// `@minus-one($e)` is one less.
pub fn minus_one(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    writer.add(range, -1);
    Some(())
}

/// `@power($base, $exponent)` is a small power as a product, or a square root.
pub fn power(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [base, exponent] = writer.holes(arguments);
    let tokens = writer.tokens();
    if !exponent.is_empty() && tokens.is(exponent.start, &["0.5"]) {
        writer.words("SQRT(");
        writer.keep(base);
        writer.words(")");
        return Some(());
    }
    let times = if exponent.is_empty() {
        Some(2)
    } else {
        tokens.text(exponent.start).parse().ok()
    };
    let times: usize = times.filter(|it| (2..=4).contains(it))?;
    let before = tokens.kind_before(base.start);
    let is_bound =
        BinaryOp::from_token(before).is_some_and(|it| it.level() > BinaryOp::Add.level());
    let needs_parentheses = is_bound && before != Star;
    writer.words(if needs_parentheses { "(" } else { "" });
    writer.keep(base.clone());
    // `-X ** 2` negates the square.
    let unsigned = base.start + usize::from(tokens.kind(base.start) == Minus)..base.end;
    for _ in 1..times {
        writer.words(" * ");
        writer.keep(unsigned.clone());
    }
    writer.words(if needs_parentheses { ")" } else { "" });
    Some(())
}

/// `@one-of($x, $items)` tests whether a value is among some values and ranges, or among the
/// characters of a string.
pub fn one_of(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [value, items] = writer.holes(arguments);
    let tokens = writer.tokens();
    let whole = &writer.found.range;
    let is_bound =
        tokens.kind(whole.end) == And || matches!(tokens.kind_before(whole.start), And | Not);
    writer.words(if is_bound { "(" } else { "" });
    let items = writer.split(items, &[","]);
    writer.each(items, " .OR. ", |writer, item| {
        writer.keep(value.clone());
        match &writer.split(item.clone(), &["."])[..] {
            [low, _, high] => {
                writer.words(" >= ");
                writer.keep(low.clone());
                writer.words(" .AND. ");
                writer.keep(value.clone());
                writer.words(" <= ");
                writer.keep(high.clone());
            }
            _ => {
                writer.words(" = ");
                writer.keep(item);
            }
        }
    });
    writer.words(if is_bound { ")" } else { "" });
    Some(())
}

/// `@labels($items)` is the label of an arm for each constant, and for each value of a short range.
pub fn labels(writer: &mut Writer, arguments: &str) -> Option<()> {
    const LONGEST_RANGE: i64 = 30;
    let [items] = writer.holes(arguments);
    let tokens = writer.tokens();
    let mut labels: Vec<std::string::String> = Vec::new();
    for item in writer.split(items, &[",", "|", ".OR."]) {
        let mut bounds = writer.split(item.clone(), &[".", "TO"]);
        bounds.retain(|bound| !bound.is_empty());
        let character = |bound: &Range<usize>| {
            let letter = tokens
                .get(bound.start)
                .filter(|it| bound.len() == 1 && writer.context.declared.is_unknown(it));
            if let Some(Ok(letter)) = letter.map(|it| it.text.parse()) {
                return Some(letter);
            }
            let mut inside = tokens.text(bound.start).chars().skip(1);
            let is_text = matches!(tokens.kind(bound.start), Char | String) && bound.len() == 1;
            inside.next().filter(|_| is_text && inside.count() == 1)
        };
        let (low, high) = (bounds.first()?, bounds.last()?);
        if let Some((low, high)) = character(low).zip(character(high)) {
            if high as i64 - low as i64 > LONGEST_RANGE {
                return None;
            }
            labels.extend((low..=high).map(|it| format!("\"{it}\"")));
        } else {
            let (low, high) = (
                writer.evaluate(low.clone())?,
                writer.evaluate(high.clone())?,
            );
            if high.checked_sub(low)? > LONGEST_RANGE {
                return None;
            }
            labels.extend((low..=high).map(|it| it.to_string()));
        }
    }
    labels.first()?;
    writer.each(labels, " ", |writer, label| {
        writer.code(&format!("\\{label}\\"))
    });
    Some(())
}

/// The constants of a list that has commas, semicolons or only blanks between them.
fn constants(writer: &Writer, range: Range<usize>) -> Option<Vec<Range<usize>>> {
    let mut constants = Vec::new();
    let mut index = range.start;
    while index < range.end {
        if writer
            .tokens()
            .is(index, &[",", ";", "{", "}", "[", "]", "(", ")"])
        {
            index += 1;
            continue;
        }
        let end = writer
            .context
            .parsed(Nonterminal::Constant, index, range.end)?;
        constants.push(index..end);
        index = end;
    }
    (!constants.is_empty()).then_some(constants)
}

/// `@commas($list)` is those constants with commas between them.
pub fn commas(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    let constants = constants(writer, range)?;
    writer.each(constants, ", ", Writer::keep);
    Some(())
}

/// `@count($list)` is the number of those constants. It may take two lists.
pub fn count(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [first, second] = writer.holes(arguments);
    let more = constants(writer, second).map_or(0, |it| it.len());
    writer.code(&(constants(writer, first)?.len() + more).to_string());
    Some(())
}

/// `@value($e)` is the value of an expression over initial values, and `@value($e, 1)` one more.
pub fn value(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    let value = writer
        .evaluate(range)?
        .checked_add(arguments.ends_with(", 1").into())?;
    writer.code(&value.to_string());
    Some(())
}

/// `@constant($e)` is the value of an expression that has no names.
pub fn constant(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    if writer.tokens()[range].iter().any(|it| it.kind == Name) {
        return None;
    }
    value(writer, arguments)
}

/// `@product($a, $b)` is the product of two such values.
pub fn product(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [left, right] = writer.holes(arguments);
    let product = writer
        .evaluate(left)?
        .checked_mul(writer.evaluate(right)?)?;
    writer.code(&product.to_string());
    Some(())
}

pub fn some_name(writer: &mut Writer, _: &str) -> Option<()> {
    writer.placeholder(TokenKind::Name, Origin::Guessed);
    Some(())
}

pub fn some_number(writer: &mut Writer, _: &str) -> Option<()> {
    writer.placeholder(Integer, Origin::Guessed);
    Some(())
}

/// `@bare($e)` is an expression without the parentheses around all of it.
pub fn bare(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    writer.keep(writer.without_parentheses(range));
    Some(())
}

/// `@below($e)` is `< e`, or `<= N` for `N + 1`.
pub fn below(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    let tokens = writer.tokens();
    let adds_one =
        range.len() > 2 && tokens.is(range.end - 2, &["+"]) && tokens.is(range.end - 1, &["1"]);
    writer.words(if adds_one { "<= " } else { "< " });
    writer.keep(range.start..range.end - if adds_one { 2 } else { 0 });
    Some(())
}

/// `@span($from, $to)` is their difference, and `@span($from, $to, 1)` one more.
pub fn span(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [from, to] = writer.holes(arguments);
    let more = i64::from(arguments.ends_with(", 1"));
    let literal = |range: &Range<usize>| {
        writer
            .tokens()
            .text(range.start)
            .parse::<i32>()
            .ok()
            .filter(|_| range.len() == 1)
    };
    // From `I` to `I + 2` is 2.
    let tokens = writer.tokens();
    let is_further = to.len() == from.len() + 2
        && tokens.kind(to.end - 2) == Plus
        && from
            .clone()
            .zip(to.clone())
            .all(|(one, other)| tokens.is(one, &[tokens.text(other)]));
    if is_further && literal(&(to.end - 1..to.end)).is_some() {
        writer.add(to.end - 1..to.end, more);
        return Some(());
    }
    match (literal(&from), literal(&to)) {
        (Some(from), Some(to)) if to < from => return None,
        (Some(from), Some(to)) => {
            writer.code(&(i64::from(to) - i64::from(from) + more).to_string())
        }
        (Some(from), None) if i64::from(from) == more => writer.keep(to),
        _ => {
            writer.keep(to);
            writer.words(" - ");
            writer.keep_as(Nonterminal::Operations(BinaryOp::Multiply), from);
            writer.words(if more > 0 { " + 1" } else { "" });
        }
    }
    Some(())
}

/// `@length($bounds)` is the bounds of an array as they are, unless they are parameters.
pub fn length(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    let is_strange = |index: usize| {
        let lexeme = &writer.tokens()[index];
        lexeme.kind.is_reserved()
            || writer.context.declared.is_unknown(lexeme) && !lexeme.text.eq_ignore_ascii_case("TO")
    };
    if range.clone().any(is_strange) {
        return None;
    }
    writer.keep(range);
    Some(())
}

/// `@addresses($list)` is the variables of a list that has `&` before each, or `>>` between them.
pub fn addresses(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    let mut variables = writer.split(range, &[",", ">", "&"]);
    variables.retain(|variable| !variable.is_empty());
    writer.each(variables, ", ", Writer::keep);
    Some(())
}

/// `@juxtaposed($list)` is values that have commas or only blanks between them, with commas.
pub fn juxtaposed(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [mut range] = writer.holes(arguments);
    let mut values = Vec::new();
    while !range.is_empty() {
        let end = writer
            .context
            .parsed(Nonterminal::Expr, range.start, range.end)?;
        values.push(range.start..end);
        range.start = end + usize::from(writer.tokens().kind(end) == Comma);
    }
    writer.each(values, ", ", Writer::keep);
    Some(())
}
