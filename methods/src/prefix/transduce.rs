//! The pushdown machine of section 4, which writes the prefix form from right to left.
//!
//! It picks up each terminal and leaves `⊥` in its place. When the left operand has been written
//! too, it puts down the `σ` of the terminals that it picked up.

use std::cmp::Ordering;

use super::{Piece, Prefix, PrefixGrammars};
use crate::Step;
use crate::grammar::{END, FIRST_TERMINAL, SHOWN, Symbol};
use crate::run::Run;

/// `text` has sound brackets. It ends with the end marker, and so does the result.
pub(super) fn transduce(prefix: &Prefix, text: &[Piece], run: &mut Run) -> Vec<Symbol> {
    let mut machine = Machine {
        prefix,
        text,
        unread: text.len() - 1,
        stack: Vec::new(),
        output: vec![END],
    };
    while let Some(next) = machine
        .unread
        .checked_sub(1)
        .map(|index| text[index].terminal)
    {
        match machine
            .stack
            .last()
            .map(|top| prefix.operators.relation(next, top[0]))
        {
            Some(Ordering::Less) => machine.put_down(run),
            relation => machine.pick_up(next, relation == Some(Ordering::Equal), run),
        }
    }
    while !machine.stack.is_empty() {
        machine.put_down(run);
    }
    let mut form = machine.output;
    form.reverse();
    run.step(0, || {
        (
            String::new(),
            format!("prefix form: {}", short_form(prefix, &form, text).join(" ")),
        )
    });
    form
}

struct Machine<'a> {
    prefix: &'a Prefix,
    text: &'a [Piece],
    unread: usize,
    /// For each operator or bracket that is picked up, its terminals so far.
    stack: Vec<Vec<Symbol>>,
    /// Last symbol first.
    output: Vec<Symbol>,
}

impl Machine<'_> {
    fn pick_up(&mut self, terminal: Symbol, joins_top: bool, run: &mut Run) {
        run.show(|| {
            self.step(format!(
                "pick up {}, write ⊥",
                self.prefix.operators.grammar.name(terminal)
            ))
        });
        match self.stack.last_mut() {
            Some(top) if joins_top => top.insert(0, terminal),
            _ => self.stack.push(vec![terminal]),
        }
        self.output.push(self.prefix.grammars.synchronization);
        self.unread -= 1;
    }

    fn put_down(&mut self, run: &mut Run) {
        let skeletons = &self.prefix.operators.skeletons;
        let skeleton = skeletons
            .iter()
            .position(|it| Some(&it.terminals) == self.stack.last());
        let sigma = PrefixGrammars::sigma(skeleton.expect("the brackets are sound"));
        run.show(|| {
            self.step(format!(
                "write {}",
                self.prefix.grammars.recovering.name(sigma)
            ))
        });
        self.output.push(sigma);
        self.stack.pop();
    }

    fn step(&self, action: String) -> Step {
        let grammar = &self.prefix.operators.grammar;
        let stack: Vec<Symbol> = self.stack[self.stack.len().saturating_sub(SHOWN + 1)..]
            .iter()
            .map(|it| it[0])
            .collect();
        let unread = &self.text[self.unread.saturating_sub(SHOWN + 1)..self.unread];
        let input: Vec<Symbol> = unread.iter().map(|piece| piece.terminal).collect();
        let position = unread.last().map_or(0, |piece| piece.position);
        Step {
            position,
            stack: grammar.back(&stack),
            input: grammar.back(&input),
            action,
            is_recovery: false,
        }
    }
}

/// The prefix form as sections 4 to 6 write it. What never has a left operand stays as it stands:
/// `⊕ U` for `⊕ ⊥ U`, `I` for `I ⊥`, and `( U )` for `(…) ⊥ U ⊥`.
pub(crate) fn short_form<'p>(prefix: &'p Prefix, form: &[Symbol], text: &[Piece]) -> Vec<&'p str> {
    let Prefix {
        operators,
        grammars,
        ..
    } = prefix;
    // For each `⊥` still to come, whether its terminal is written for it.
    let mut stays = Vec::new();
    let (mut words, mut pieces) = (Vec::new(), text.iter());
    for &symbol in form.iter().take_while(|&&symbol| symbol != END) {
        if symbol == grammars.synchronization {
            let terminal = pieces.next().filter(|_| stays.pop() == Some(true));
            words.push(terminal.map_or("⊥", |piece| operators.grammar.name(piece.terminal)));
        } else {
            let terminals = &operators.skeletons[symbol - FIRST_TERMINAL].terminals;
            let moves = operators.takes_left_operand(terminals[0]);
            stays.extend(terminals.iter().map(|_| !moves));
            words.extend(moves.then(|| grammars.recovering.name(symbol)));
        }
    }
    words
}
