//! Asks the parser and the semantic pass what they make of some mended tokens.

use std::cell::RefCell;
use std::ops::Range;

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use simpl_ast::{Ast, Rule};
use simpl_diagnostics::{Code, Severity, Span};
use simpl_lexer::Token;
use simpl_lexer::TokenKind::*;
use simpl_parser::{Fault, Group, parse_group};
use simpl_sema::{Checker, Objection};

use crate::budget::{Budget, PER_REPORT};
use crate::costs::Cost;
use crate::costs::meaning::*;
use crate::lexeme::{Lexeme, Row};
use crate::mending::VIEW;
use crate::oddity::oddity;
use crate::phrasebook::open_types;
use crate::source::Source;

pub struct Judge<'j, 'a> {
    pub source: &'j Source<'a>,
    /// This is the semantic pass, which knows the globals and the headings outside the group.
    pub checker: RefCell<&'j mut Checker>,
    pub budget: &'j Budget,
    pub group: Group,
    /// The program declares nothing, as an example on a slide does, so unknown names are no evidence.
    pub declares_nothing: bool,
}

/// As much of the program around a window as bears on it.
#[derive(Default)]
pub struct Surroundings {
    before: Vec<Token>,
    after: Vec<Token>,
    /// These names occur in what was left out, so they are not unused.
    mentioned: FxHashSet<simpl_lexer::Name>,
    untyped: Vec<Span>,
}

/// What speaks against a reading.
#[derive(Default)]
pub struct Verdict {
    /// This is the cost of what is wrong in the window.
    pub inside: Cost,
    outside: Cost,
    pub syntax_errors: usize,
    pub objections: Vec<Objection>,
}

impl Verdict {
    pub fn total(&self) -> Cost {
        self.inside + self.outside
    }

    /// The places of the semantic errors.
    pub fn errors(&self) -> impl Iterator<Item = &Objection> {
        let all = self.objections.iter();
        all.filter(|it| it.code.severity() == Severity::Error)
    }
}

impl Surroundings {
    /// A change to a statement bears only on its own segment, so of the others only the headings and
    /// the globals are kept. A change to a heading or a declaration may bear on anything in view.
    pub fn of(tokens: &[Lexeme], window: Range<usize>, may_declare: bool) -> Surroundings {
        const LONGEST_SEGMENT: usize = 800;
        let begins_segment = |&index: &usize| {
            tokens.starts_line(index)
                && (matches!(tokens.kind(index), Proc | Rec) || tokens.kind(index + 1) == Func)
        };
        let reach = if may_declare { VIEW } else { LONGEST_SEGMENT };
        let mut near = tokens.line_start(window.start.saturating_sub(reach))
            ..tokens.line_start((window.end + reach).min(tokens.len()));
        if !may_declare {
            near.start = (near.start..=window.start)
                .rfind(begins_segment)
                .unwrap_or(near.start);
            near.end = (window.end..near.end)
                .find(begins_segment)
                .unwrap_or(near.end);
        }

        let mut surroundings = Surroundings::default();
        let first = window.start.saturating_sub(VIEW);
        let indices = (0..first.min(VIEW))
            .chain(first..window.start)
            .chain(window.end..tokens.len().min(window.end + VIEW));
        let (mut is_global, mut is_kept) = (true, false);
        for index in indices {
            let lexeme = &tokens[index];
            if tokens.starts_line(index) && tokens.kind_before(index) != Comma {
                let is_heading = begins_segment(&index);
                let is_own = index < near.start && !begins_segment(&near.start);
                is_global &= !is_heading;
                is_kept = is_heading
                    || lexeme.kind == Start
                    || lexeme.kind.is_type() && (is_global || is_own);
            }
            if lexeme.kind == EndOfFile {
                break;
            } else if !is_kept && !near.contains(&index) {
                surroundings.mentioned.insert(lexeme.name);
            } else if index < window.start {
                surroundings.before.push(lexeme.token());
            } else {
                surroundings.after.push(lexeme.token());
            }
        }
        let near = &tokens[first..tokens.len().min(window.end + VIEW)];
        surroundings.untyped = open_types(near)
            .iter()
            .map(|&(_, name)| near.span(name))
            .collect();
        surroundings
    }

    /// Nothing surrounds the window, and the names at these spans have no type yet.
    pub fn none(untyped: Vec<Span>) -> Surroundings {
        Surroundings {
            untyped,
            ..Surroundings::default()
        }
    }
}

impl Judge<'_, '_> {
    /// How many messages a whole group will still get, once its syntax errors are mended.
    pub fn errors(&self, tokens: &[Lexeme]) -> usize {
        let verdict = self.verdict(&Surroundings::default(), tokens);
        verdict.syntax_errors + verdict.errors().count()
    }

    /// Parses and checks the `window` in its `surroundings`, by the same passes as any program.
    pub fn verdict(&self, surroundings: &Surroundings, window: &[Lexeme]) -> Verdict {
        let Surroundings { before, after, .. } = surroundings;
        let length = before.len() + window.len() + after.len();
        let mut tokens = Vec::with_capacity(length);
        tokens.extend_from_slice(before);
        tokens.extend(window.for_parser());
        tokens.extend_from_slice(after);

        let (text, arena) = (self.source.text, Bump::with_capacity(16 * length));
        let ast = Ast::with_room_for(&text[..text.floor_char_boundary(4 * length)]);
        let parse = parse_group(self.group, ast, text, &mut tokens.into_iter(), &[], &arena);
        self.budget.spend(length + PER_REPORT * parse.reports.len());
        let names = self.source.names.borrow();
        let mut objections =
            self.checker
                .borrow_mut()
                .objections(text, &names, &parse.ast, &surroundings.untyped);
        objections.retain(|it| match (it.code, it.name) {
            (Code::UnknownName, _) => !self.declares_nothing,
            (Code::UnusedVariable, Some(name)) => !surroundings.mentioned.contains(&name),
            (code, _) => !code.is_advice(),
        });

        let extent = window.extent(0..window.len());
        let mut verdict = Verdict {
            inside: oddity(&parse.ast, extent),
            syntax_errors: parse.reports.len(),
            ..Verdict::default()
        };
        for report in &parse.reports {
            verdict.outside += match is_of_nesting(&report.faults[0]) {
                true => NESTING_ERROR,
                false => SYNTAX_ERROR,
            };
        }
        for objection in &objections {
            let cost = match objection.code {
                Code::UnknownName => UNKNOWN_NAME,
                Code::UnusedVariable => UNUSED_VARIABLE,
                _ => SEMANTIC_ERROR,
            };
            match extent.contains(objection.span) {
                true => verdict.inside += cost,
                false => verdict.outside += cost,
            }
        }
        verdict.objections = objections;
        verdict
    }
}

/// Whether a fault is one of how the clauses nest, and not inside any of them.
pub fn is_of_nesting(fault: &Fault) -> bool {
    matches!(
        fault.rule,
        Rule::Unopened | Rule::Unclosed | Rule::Misplaced
    )
}
