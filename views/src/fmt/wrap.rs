//! Spaces the words of one clause, and breaks it into lines.
//!
//! Each gap between two words has a cost. A line takes as many words as fit, and then ends at the
//! cheapest gap among them: outside brackets before inside, and at a loose operator before a tight one.

use simpl_ast::BinaryOp;
use simpl_diagnostics::is_line_end;
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::grammar::ends_operand;

use super::WIDTH;
use super::lines::Line;
use super::words::Word;

/// How much further than its clause a continued line is indented, if it lines up with no bracket.
const HANGING: usize = 4;
/// A continued line does not line up with a bracket further right than this.
const FURTHEST_BRACKET: usize = WIDTH / 2;

/// The cost of ending a line at a gap. The cheapest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Break {
    /// The author ended a line here, next to a comment.
    Always,
    /// After a comma, which has the precedence 0, or before a binary operator.
    Natural {
        brackets: usize,
        precedence: u8,
    },
    LastResort,
    Never,
}

/// A word, and the gap before it.
struct Item<'w> {
    word: &'w Word<'w>,
    has_space: bool,
    cost: Break,
    /// It is a comment that ends its line. It never makes the code before it wrap.
    is_last_on_line: bool,
}

impl Item<'_> {
    fn width(&self) -> usize {
        if self.is_last_on_line {
            return 0;
        }
        usize::from(self.has_space) + self.word.width()
    }
}

pub fn wrap(words: &[Word], indent: usize) -> Vec<Line> {
    let items = items(words);
    let hanging = indent + HANGING;
    let mut lines = Vec::new();
    // For each open bracket, the column in which a line inside it starts.
    let mut brackets: Vec<usize> = Vec::new();
    let mut rest = &items[..];
    while !rest.is_empty() {
        let mut column = match brackets.last() {
            _ if lines.is_empty() => indent,
            Some(&inside) if inside + unbreakable_width(rest) <= WIDTH => inside,
            _ => hanging,
        };
        let mut line = Line::indented(column);
        let (taken, left) = rest.split_at(line_length(rest, column, hanging));
        for (index, item) in taken.iter().enumerate() {
            if index > 0 && item.is_last_on_line {
                line.add_comment(item.word);
                continue;
            }
            if index > 0 && item.has_space {
                line.code.push(' ');
                column += 1;
            }
            line.code.push_str(item.word.text);
            column += item.word.width();
            if matches!(item.word.kind, LeftParen | LeftBracket) {
                let ends_line = taken[index + 1..].iter().all(|it| it.is_last_on_line);
                let outer = brackets.last().copied().unwrap_or(hanging);
                let lines_up = column <= FURTHEST_BRACKET && !ends_line;
                brackets.push(if lines_up { column } else { outer });
            } else if matches!(item.word.kind, RightParen | RightBracket) {
                brackets.pop();
            }
        }
        lines.push(line);
        rest = left;
    }
    lines
}

/// How many of the items go on a line that starts in `column`.
fn line_length(items: &[Item], mut column: usize, hanging: usize) -> usize {
    let mut cheapest: Option<usize> = None;
    column += items[0].word.width();
    for (index, item) in items.iter().enumerate().skip(1) {
        let is_useful = match item.cost {
            Break::Always => return index,
            Break::Natural { .. } => true,
            Break::LastResort => hanging + unbreakable_width(&items[index..]) <= WIDTH,
            Break::Never => false,
        };
        if is_useful && cheapest.is_none_or(|best| item.cost <= items[best].cost) {
            cheapest = Some(index);
        }
        column += item.width();
        if column > WIDTH
            && let Some(best) = cheapest
        {
            return best;
        }
    }
    items.len()
}

/// The width of the first item and of those that cannot be parted from it.
fn unbreakable_width(items: &[Item]) -> usize {
    let glued = items[1..].iter().take_while(|it| it.cost == Break::Never);
    items[0].word.width() + glued.map(Item::width).sum::<usize>()
}

/// The first and the last of the words are tokens.
fn items<'w>(words: &'w [Word<'w>]) -> Vec<Item<'w>> {
    let mut items: Vec<Item> = Vec::new();
    let mut spacing = Spacing::default();
    // Each run is a token with the comments before it.
    for run in words.split_inclusive(|word| !word.is_comment()) {
        let (has_space, cost) = spacing.before(run[run.len() - 1].kind);
        for (index, word) in run.iter().enumerate() {
            let is_last_on_line = run
                .get(index + 1)
                .is_some_and(|next| next.starts_line || word.text.contains(is_line_end));
            let cost = match items.last() {
                Some(previous) if previous.is_last_on_line => Break::Always,
                _ if is_last_on_line && word.starts_line => Break::Always,
                _ if is_last_on_line || index > 0 => Break::Never,
                _ => cost,
            };
            items.push(Item {
                word,
                has_space: has_space || run.len() > 1,
                cost,
                is_last_on_line,
            });
        }
    }
    items
}

/// What the gap before a token depends on.
#[derive(Default)]
struct Spacing {
    previous: Option<TokenKind>,
    previous_is_sign: bool,
    is_declaration: bool,
    brackets: usize,
}

impl Spacing {
    /// Whether a space goes before the next token, and what a line end there costs.
    fn before(&mut self, kind: TokenKind) -> (bool, Break) {
        let is_binary = kind.is_binary_operator() && self.previous.is_some_and(ends_operand);
        let natural = |precedence| Break::Natural {
            brackets: self.brackets,
            precedence,
        };
        let gap = match (self.previous, kind) {
            (None | Some(Backslash), _) => (false, Break::Never),
            (_, Comma | RightParen | RightBracket | LeftBracket | Backslash) => {
                (false, Break::Never)
            }
            (Some(Name | Func | Read | Write | Writel | Return), LeftParen) => {
                (false, Break::Never)
            }
            (Some(LeftParen | LeftBracket), _) => (false, Break::LastResort),
            (Some(Comma), _) => (true, natural(0)),
            (_, Minus) if self.previous_is_sign => (true, Break::LastResort),
            _ if self.previous_is_sign => (false, Break::Never),
            (_, Assign) => (true, Break::Never),
            (_, Equal) if self.is_declaration => (true, Break::Never),
            _ => match BinaryOp::from_token(kind) {
                Some(operator) if is_binary => (true, natural(operator.level())),
                _ => (true, Break::LastResort),
            },
        };
        match kind {
            LeftParen | LeftBracket => self.brackets += 1,
            RightParen | RightBracket => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        // The `=` of a declaration is no comparison.
        self.is_declaration |= kind.is_type();
        self.previous_is_sign = kind == Minus && !is_binary;
        self.previous = Some(kind);
        gap
    }
}
