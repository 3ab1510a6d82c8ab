//! Tells what the parser did, and in which order, from its tree and its reports.
//!
//! So the parser has no code for tracing, and an ordinary parse pays nothing for it.

use std::ops::Range;

use simpl_ast::{Rule, SynErr};
use simpl_lexer::TokenKind;
use simpl_parser::{Action, Fault, Parse, Report};

use crate::emit::tree::Item;
use crate::trace::step::Tokens;

/// One call of an analyzer, with a SYNERR of its own.
#[derive(Clone)]
pub struct Call<'a> {
    pub tokens: Range<usize>,
    pub subject: Subject<'a>,
    /// It ends by assuming an `END`.
    is_unclosed: bool,
}

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// A heading or a statement.
    Node(Item<'a>),
    Start,
    /// Tokens that begin no statement.
    Stray,
}

pub enum Event<'a> {
    Enter(Call<'a>),
    Fault(Fault),
    /// The innermost call returns, with this many tokens read.
    Leave(usize),
}

pub fn events<'a>(parse: &'a Parse<'a>, source: &Tokens) -> Vec<Event<'a>> {
    let faults: Vec<Fault> = parse
        .reports
        .iter()
        .flat_map(|report| &report.faults)
        .copied()
        .collect();
    let mut replay = Replay {
        faults: &faults,
        open: Vec::new(),
        events: Vec::new(),
    };
    for call in calls(parse, &faults, source) {
        replay.leave_up_to(call.tokens.start);
        replay.faults_up_to(call.tokens.start);
        replay.open.push(call.clone());
        replay.events.push(Event::Enter(call));
    }
    replay.leave_up_to(source.end());
    replay.events
}

/// In source order. Each reads a token or more, so no two begin at one place.
fn calls<'a>(parse: &'a Parse<'a>, faults: &[Fault], source: &Tokens) -> Vec<Call<'a>> {
    let call = |tokens, subject, synerr: SynErr| Call {
        tokens,
        subject,
        is_unclosed: synerr.contains(Rule::Unclosed),
    };
    let node = |span, item, synerr| call(source.within(span), Subject::Node(item), synerr);
    let headings = parse
        .ast
        .segments
        .iter()
        .filter_map(|segment| segment.heading);
    let mut calls: Vec<Call> = headings
        .map(|it| node(it.span, Item::Heading(it), it.synerr))
        .collect();
    calls.extend(
        parse
            .ast
            .stmts
            .iter()
            .map(|(id, it)| node(it.span, Item::Stmt(id), it.synerr)),
    );
    let strays = parse
        .reports
        .iter()
        .filter(|report| is_stray(report, source));
    calls.extend(
        strays.map(|report| call(source.within(report.span), Subject::Stray, SynErr::CLEAR)),
    );
    // The tree keeps only the last `START`. Each ends with the file, or else with a fault.
    for first in (0..source.end()).filter(|&position| source.all[position].kind == TokenKind::Start)
    {
        let later = &faults[faults.partition_point(|fault| position(fault) <= first)..];
        let end = later
            .iter()
            .find(|fault| fault.rule == Rule::Misplaced)
            .map_or(source.end(), position);
        calls.push(call(first..end, Subject::Start, SynErr::CLEAR));
    }
    calls.sort_by_key(|call| call.tokens.start);
    calls
}

/// Any other analyzer goes on to read or assume something after it omits a token.
fn is_stray(report: &Report, source: &Tokens) -> bool {
    report
        .faults
        .iter()
        .all(|fault| fault.action == Action::Omit)
        && report.faults.len() == source.within(report.span).len()
}

pub fn position(fault: &Fault) -> usize {
    fault.position as usize
}

struct Replay<'a, 'f> {
    /// Those not yet told.
    faults: &'f [Fault],
    open: Vec<Call<'a>>,
    events: Vec<Event<'a>>,
}

impl Replay<'_, '_> {
    fn leave_up_to(&mut self, place: usize) {
        while let Some(call) = self.open.pop_if(|call| call.tokens.end <= place) {
            self.faults_up_to(call.tokens.end);
            if call.is_unclosed
                || matches!(call.subject, Subject::Start)
                    && self.next_rule() == Some(Rule::Misplaced)
            {
                self.tell_fault();
            }
            self.events.push(Event::Leave(call.tokens.end));
        }
    }

    /// Tells the faults of the running analyzer that come before the token at `place` is read.
    fn faults_up_to(&mut self, place: usize) {
        while let Some(fault) = self.faults.first()
            && (position(fault) < place
                || position(fault) == place && self.completes_what_precedes(fault))
        {
            self.tell_fault();
        }
    }

    /// What is assumed between two statements is the end of the first, but for the `END` of a block
    /// round it, the target that `:=` lacks and the type that `FUNC` lacks.
    fn completes_what_precedes(&self, fault: &Fault) -> bool {
        use TokenKind::*;
        let is_last_here = self
            .faults
            .get(1)
            .is_none_or(|next| next.position > fault.position);
        match (fault.action, fault.token.kind) {
            (Action::Assume(Name), Assign) | (Action::Assume(IntType), Func) => !is_last_here,
            (Action::Assume(_), _) => fault.rule != Rule::Unclosed,
            (Action::Omit | Action::Keep, _) => false,
        }
    }

    fn next_rule(&self) -> Option<Rule> {
        self.faults.first().map(|fault| fault.rule)
    }

    fn tell_fault(&mut self) {
        self.events
            .extend(self.faults.split_off_first().copied().map(Event::Fault));
    }
}
