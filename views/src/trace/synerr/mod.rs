//! The steps of the default method, in words. The parser tells them to a listener as it takes them.

use simpl_ast::{Ast, Rule, SynErr};
use simpl_frontend::Bump;
use simpl_lexer::{Lexer, Names, TokenKind};
use simpl_parser::{self as parser, Action, Fault};

use super::figure::figure;
use super::step::{Analyzer, Edit, Step, Tokens, Trace, stack_top};
use crate::emit::record::Spelling;
use crate::emit::tree::{Item, Tree};

const MOST_TOKENS_SPELT: usize = 24;

/// This is the parser's own pass, before `repair` looks for the likeliest fix.
pub fn trace(text: &str) -> Trace<'_> {
    let arena = Bump::new();
    let mut names = Names::new(&arena);
    let source = Tokens::new(text, Lexer::new(text, &mut names));
    let mut told = Vec::new();
    let parse = parser::parse_with_listener(
        text,
        &mut source.all[..source.end()].iter().copied(),
        &mut |step| told.push(step),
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
        heard: 0,
    };
    let mut built = nodes_built(&told, &parse.ast).into_iter();
    for step in told {
        match step {
            parser::Step::Enter(analyzer) => {
                narrator.enter(analyzer, built.next().flatten(), &tree);
            }
            parser::Step::Read(_) => narrator.heard += 1,
            parser::Step::Fault(fault) => narrator.fault(&fault),
            parser::Step::Return(_) => narrator.leave(),
            _ => {}
        }
    }
    narrator.dispatcher(
        "finds the end of the file".to_owned(),
        Frame::new("dispatcher", None),
    );
    narrator.trace
}

/// For each analyzer, in the order in which they were entered, the node that it went on to build.
///
/// A figure shows that node growing. The tree has its statements and headings in the order in which
/// their analyzers returned.
fn nodes_built<'a>(told: &[parser::Step], ast: &Ast<'a>) -> Vec<Option<Item<'a>>> {
    let mut statements = ast.stmts.iter().map(|(id, _)| Item::Stmt(id));
    let headings = ast.segments.iter().filter_map(|segment| segment.heading);
    let mut headings = headings.map(Item::Heading);
    let mut nodes = Vec::new();
    let mut open = Vec::new();
    for &step in told {
        if let parser::Step::Enter(analyzer) = step {
            open.push((analyzer, nodes.len()));
            nodes.push(None);
        } else if let parser::Step::Return(_) = step
            && let Some((analyzer, index)) = open.pop()
        {
            nodes[index] = match analyzer {
                parser::Analyzer::Statement => statements.next(),
                parser::Analyzer::Heading => headings.next(),
                _ => None,
            };
        }
    }
    nodes
}

/// Turns the parser's steps into those of a trace.
struct Narrator<'t> {
    trace: Trace<'t>,
    open: Vec<Frame>,
    /// How many tokens the trace has shown to be read.
    read: usize,
    /// How many tokens the parser has read. A run of them makes one step of the trace.
    heard: usize,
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
    fn enter<'a>(&mut self, analyzer: parser::Analyzer, node: Option<Item<'a>>, tree: &Tree<'a>) {
        self.show_reading();
        let is_stray = analyzer == parser::Analyzer::Stray;
        let frame = match node {
            Some(item) => {
                let figures = &mut self.trace.figures;
                figures.push(figure(tree, item, &self.trace.source));
                Frame::new(analyzer_name(tree, item), Some(figures.len() - 1))
            }
            None if is_stray => Frame::new("stray", None),
            None => Frame::new("start", None),
        };
        let token = self.trace.source.quoted(self.read);
        let name = frame.name;
        let action = if is_stray {
            format!("finds {token}, which begins no statement; clears SYNERR")
        } else {
            format!("finds {token}; clears SYNERR and calls the {name} analyzer")
        };
        self.dispatcher(action, frame);
        self.open.push(frame);
    }

    fn fault(&mut self, fault: &Fault) {
        self.show_reading();
        if let Some(frame) = self.open.last_mut() {
            frame.synerr |= fault.rule.into();
        }
        let (remedy, edit) = remedy(fault);
        let action = format!(
            "{}; {remedy}",
            cause(fault, &self.trace.source.quoted(self.read))
        );
        self.analyzer(
            self.read + usize::from(fault.action == Action::Omit),
            action,
            Some(fault.rule),
            edit,
        );
    }

    fn leave(&mut self) {
        self.show_reading();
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

    /// Shows in one step the tokens that the parser has read since the last step.
    fn show_reading(&mut self) {
        if self.read < self.heard {
            let tokens = self.read..self.heard;
            let spelt = self.trace.source.spelt(tokens, MOST_TOKENS_SPELT);
            self.analyzer(self.heard, format!("reads `{spelt}`"), None, None);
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

/// Says what the parser found. `token` is the faulty token, in quotes.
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

/// Says what the parser did about a fault, and how that changes the tokens.
fn remedy(fault: &Fault) -> (String, Option<Edit>) {
    let position = fault.position as usize;
    let assume = |what: String, text: &str| {
        (
            format!("assumes {what}"),
            Some(Edit::Insert(position, text.to_owned())),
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
        Action::Omit => ("omits it".to_owned(), Some(Edit::Delete(position))),
        Action::Keep => ("parses it where it stands".to_owned(), None),
    }
}

#[cfg(test)]
mod tests;
