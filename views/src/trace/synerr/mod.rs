//! The steps of the default method, in words.

mod replay;

use simpl_ast::{Rule, SynErr};
use simpl_frontend::Bump;
use simpl_lexer::{Lexer, Names, TokenKind};
use simpl_parser::{Action, Fault};

use super::figure::figure;
use super::step::{Analyzer, Edit, Step, Tokens, Trace, stack_top};
use crate::emit::record::Spelling;
use crate::emit::tree::{Item, Tree};
use replay::{Call, Event, Subject, position};

const MOST_TOKENS_SPELT: usize = 24;

/// This is the parser's own pass, before `repair` looks for the likeliest fix.
pub fn trace(text: &str) -> Trace<'_> {
    let arena = Bump::new();
    let mut names = Names::new(&arena);
    let source = Tokens::new(text, Lexer::new(text, &mut names));
    let parse = simpl_parser::parse(
        text,
        &mut source.all[..source.end()].iter().copied(),
        &arena,
    );
    let tree = Tree {
        spelling: Spelling {
            text,
            names: &names,
        },
        ast: &parse.ast,
        table: None,
    };
    let events = replay::events(&parse, &source);
    let trace = Trace {
        method: "synerr",
        source,
        steps: Vec::new(),
        figures: Vec::new(),
    };
    let mut narrator = Narrator {
        trace,
        open: Vec::new(),
        read: 0,
    };
    for event in events {
        match event {
            Event::Enter(call) => narrator.enter(&call, &tree),
            Event::Fault(fault) => narrator.fault(&fault),
            Event::Leave(end) => narrator.leave(end),
        }
    }
    narrator.dispatcher(
        "finds the end of the file".to_owned(),
        Frame::new("dispatcher", None),
    );
    narrator.trace
}

struct Narrator<'t> {
    trace: Trace<'t>,
    open: Vec<Frame>,
    /// How many tokens have been read.
    read: usize,
}

/// An analyzer that has not yet returned.
#[derive(Clone, Copy)]
struct Frame {
    name: &'static str,
    synerr: SynErr,
    figure: Option<usize>,
}

impl Frame {
    fn new(name: &'static str, figure: Option<usize>) -> Frame {
        Frame {
            name,
            synerr: SynErr::CLEAR,
            figure,
        }
    }
}

impl Narrator<'_> {
    fn enter<'a>(&mut self, call: &Call<'a>, tree: &Tree<'a>) {
        self.read_up_to(call.tokens.start);
        let frame = match call.subject {
            Subject::Node(item) => {
                self.trace
                    .figures
                    .push(figure(tree, item, &self.trace.source));
                Frame::new(
                    analyzer_name(tree, item),
                    Some(self.trace.figures.len() - 1),
                )
            }
            Subject::Start => Frame::new("start", None),
            Subject::Stray => Frame::new("stray", None),
        };
        let token = self.trace.source.quoted(self.read);
        let action = match call.subject {
            Subject::Stray => format!("finds {token}, which begins no statement; clears SYNERR"),
            _ => format!(
                "finds {token}; clears SYNERR and calls the {} analyzer",
                frame.name
            ),
        };
        self.dispatcher(action, frame);
        self.open.push(frame);
    }

    fn fault(&mut self, fault: &Fault) {
        self.read_up_to(position(fault));
        if let Some(frame) = self.open.last_mut() {
            frame.synerr |= fault.rule.into();
        }
        let (deed, edit) = deed(fault);
        let action = format!(
            "{}; {deed}",
            cause(fault, &self.trace.source.quoted(self.read))
        );
        self.analyzer(
            self.read + usize::from(fault.action == Action::Omit),
            action,
            Some(fault.rule),
            edit,
        );
    }

    fn leave(&mut self, end: usize) {
        self.read_up_to(end);
        let Some(frame) = self.open.pop() else { return };
        let codes = frame
            .synerr
            .rules()
            .map(Rule::name)
            .collect::<Vec<_>>()
            .join(", ");
        let action = match frame.synerr {
            synerr if synerr.is_clear() => {
                format!("is back from {}, with SYNERR clear", frame.name)
            }
            synerr if synerr.has_error() => {
                format!("is back from {}, and reports SYNERR: {codes}", frame.name)
            }
            _ => format!(
                "is back from {}, and reports SYNERR: {codes}, a warning",
                frame.name
            ),
        };
        self.dispatcher(action, frame);
    }

    fn read_up_to(&mut self, end: usize) {
        if self.read < end {
            self.analyzer(
                end,
                format!(
                    "reads `{}`",
                    self.trace.source.spelt(self.read..end, MOST_TOKENS_SPELT)
                ),
                None,
                None,
            );
        }
    }

    /// A step of the dispatcher, before or after the analyzer of `frame`.
    fn dispatcher(&mut self, action: String, frame: Frame) {
        let is_after = !frame.synerr.is_clear();
        let Frame { synerr, figure, .. } = frame;
        let time = 2 * self.read + usize::from(is_after);
        let analyzer = Analyzer {
            name: "dispatcher",
            depth: self.open.len(),
            synerr,
            rule: None,
            figure,
            time,
        };
        self.push(self.read, action, None, analyzer);
    }

    /// A step of the innermost analyzer, which reads the tokens up to `end`.
    fn analyzer(&mut self, end: usize, action: String, rule: Option<Rule>, edit: Option<Edit>) {
        let Some(&Frame {
            name,
            synerr,
            figure,
        }) = self.open.last()
        else {
            return;
        };
        let time = 2 * end + usize::from(matches!(edit, Some(Edit::Insert(..))));
        self.push(
            end,
            action,
            edit,
            Analyzer {
                name,
                depth: self.open.len() - 1,
                synerr,
                rule,
                figure,
                time,
            },
        );
    }

    fn push(&mut self, end: usize, action: String, edit: Option<Edit>, analyzer: Analyzer) {
        let stack = stack_top(self.open.iter().rev().map(|frame| frame.name), " › ");
        self.trace.steps.push(Step {
            tokens: self.read..end,
            stack,
            input: String::new(),
            action,
            is_recovery: analyzer.rule.is_some(),
            edits: Vec::from_iter(edit),
            analyzer: Some(analyzer),
        });
        self.read = end;
    }
}

fn analyzer_name<'a>(tree: &Tree<'a>, item: Item<'a>) -> &'static str {
    match tree.record(item).kind {
        "proc" | "func" => "heading",
        "assign" => "assignment",
        kind => kind,
    }
}

fn cause(fault: &Fault, token: &str) -> String {
    let is_target =
        fault.token.kind == TokenKind::Assign && fault.action == Action::Assume(TokenKind::Name);
    match fault.rule {
        _ if is_target => format!("finds {token} in place of a name"),
        Rule::E1i => format!("finds an operand, {token}, in place of the closing bracket"),
        Rule::E1ii => format!("finds a delimiter, {token}, in place of the closing bracket"),
        Rule::E1iii | Rule::E1iv => format!("finds {token} in place of the closing bracket"),
        Rule::E2 => format!("finds a delimiter, {token}, in place of a primary"),
        Rule::E3 => format!("finds an operator, {token}, in place of a primary"),
        Rule::E4i => format!("finds an operand, {token}, in place of `,` or `)`"),
        Rule::E4ii | Rule::E4iii | Rule::E4iv => format!("finds {token} in place of `,` or `)`"),
        Rule::Omitted => format!("has no use for {token}"),
        Rule::Unclosed => format!("finds {token} while its block is open"),
        Rule::Unopened => format!("has no open block for {token}"),
        Rule::Misplaced => format!("finds {token} out of place"),
        _ => format!("misses something before {token}"),
    }
}

fn deed(fault: &Fault) -> (String, Option<Edit>) {
    let assume = |what: String, text: &str| {
        (
            format!("assumes {what}"),
            Some(Edit::Insert(position(fault), text.to_owned())),
        )
    };
    match fault.action {
        Action::Assume(TokenKind::ImaginativeOperator) => {
            assume("the imaginative operator φ".into(), "φ")
        }
        Action::Assume(it) if it == TokenKind::Name || it.is_constant() => {
            assume("the imaginative operand Φ".into(), "Φ")
        }
        Action::Assume(kind) => assume(format!("`{}`", kind.text()), kind.text()),
        Action::Omit => ("omits it".to_owned(), Some(Edit::Delete(position(fault)))),
        Action::Keep => ("parses it where it stands".to_owned(), None),
    }
}

#[cfg(test)]
mod tests;
