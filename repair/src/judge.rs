//! Asks the parser and the semantic pass what they make of a candidate in its surroundings.

use bumpalo::Bump;
use simpl_diagnostics::{Code, Diagnostic, Edit, Span, apply_edits};
use simpl_lexer::{Lexer, Names, Token, TokenKind, scan};

use crate::budget::Budget;
use crate::candidate::Candidate;
use crate::costs::{self, Cost};
use crate::is_of_nesting;
use crate::oddity::oddity;
use crate::reading::whole;
use crate::step::SOME_NAME;

pub struct Judge<'j> {
    /// The text before the window, the window, and the text after it.
    pub before: String,
    pub window: &'j str,
    pub after: String,
    /// The program declares nothing, as an example on a slide does, so unknown names are no evidence.
    pub is_fragment: bool,
    pub budget: &'j Budget,
}

#[derive(Default)]
pub struct Evidence {
    pub inside: Cost,
    outside: Cost,
    /// How many syntax and semantic errors there are in all.
    pub mistakes: usize,
    /// The semantic errors in the window, and where in it they are.
    pub errors: Vec<(Code, Span)>,
    /// The names that are used but not declared, or declared but not used.
    loose_names: Vec<String>,
}

impl Evidence {
    pub fn total(&self) -> Cost {
        self.inside + self.outside
    }
}

impl Judge<'_> {
    /// If a name is missing, a loose one elsewhere in the program may tell which: it is filled in.
    pub fn weigh(&self, candidate: &mut Candidate) -> Evidence {
        let mut best = self.evidence(&candidate.text);
        if !lacks_name(candidate) {
            return best;
        }
        let loose_names = std::mem::take(&mut best.loose_names);
        let unnamed = candidate.clone();
        for named in loose_names
            .iter()
            .take(3)
            .map(|name| self.with_name(&unnamed, name))
        {
            let evidence = self.evidence(&named.text);
            if evidence.total() < best.total() {
                (*candidate, best) = (named, evidence);
            }
        }
        best
    }

    /// Puts the nearest name that fits in place of [`SOME_NAME`].
    pub fn choose_name(&self, candidate: Candidate) -> Candidate {
        if !lacks_name(&candidate) {
            return candidate;
        }
        let ideal = self.evidence(&candidate.text).total();
        let mut best = (Cost::MAX, "X");
        for name in self
            .names_near(candidate.steps[0].edits[0].span.start)
            .into_iter()
            .chain(["X"])
        {
            let cost = self
                .evidence(&self.with_name(&candidate, name).text)
                .total();
            best = if cost < best.0 { (cost, name) } else { best };
            if cost <= ideal {
                break;
            }
        }
        self.with_name(&candidate, best.1)
    }

    fn names_near(&self, offset: u32) -> Vec<&str> {
        const MOST_NAMES: usize = 40;
        let (left, right) = self.window.split_at(offset as usize);
        let earlier = names_in(left)
            .into_iter()
            .rev()
            .chain(names_in(&self.before).into_iter().rev());
        let mut names: Vec<&str> = Vec::new();
        for name in earlier.chain(names_in(right)).chain(names_in(&self.after)) {
            if names.len() < MOST_NAMES && !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn with_name(&self, candidate: &Candidate, name: &str) -> Candidate {
        let mut named = candidate.clone();
        for edit in named.steps.iter_mut().flat_map(|step| &mut step.edits) {
            if is_unnamed(edit) {
                edit.text = edit.text.replace(SOME_NAME, name);
            }
        }
        named.text = apply_edits(self.window, named.edits());
        named
    }

    /// What speaks against the program that has `window` in place of the window.
    pub fn evidence(&self, window: &str) -> Evidence {
        let text = [&self.before, window, &self.after].concat();
        let window = Span::from(self.before.len()..self.before.len() + window.len());
        self.budget.spend(text.len());
        let arena = Bump::with_capacity(text.len());
        let mut names = Names::new(&arena);
        let imagine = |token: Token| match token.kind {
            TokenKind::Name if &text[token.span.range()] == SOME_NAME => {
                Token::new(TokenKind::ImaginativeOperand, token.span)
            }
            _ => token,
        };
        let parse = simpl_parser::parse(
            &text,
            &mut Lexer::new(&text, &mut names).map(imagine),
            &arena,
        );
        let semantics = simpl_sema::check(&text, &names, &parse.ast);
        let outside = parse
            .reports
            .iter()
            .map(|it| {
                if is_of_nesting(&it.faults[0]) {
                    costs::NESTING_ERROR
                } else {
                    costs::SYNTAX_ERROR
                }
            })
            .sum();
        let mistakes = parse.reports.len()
            + semantics
                .diagnostics
                .iter()
                .filter(|it| it.is_error())
                .count();
        let mut evidence = Evidence {
            inside: oddity(&parse.ast, window),
            outside,
            mistakes,
            ..Evidence::default()
        };
        for diagnostic in &semantics.diagnostics {
            self.count(diagnostic, &text, window, &mut evidence);
        }
        evidence
    }

    fn count(&self, diagnostic: &Diagnostic, text: &str, window: Span, evidence: &mut Evidence) {
        let span = diagnostic.span();
        let cost = match diagnostic.code {
            Code::UnknownName if self.is_fragment => return,
            Code::UnknownName => costs::UNKNOWN_NAME,
            Code::UnusedVariable => costs::UNUSED_VARIABLE,
            _ => costs::SEMANTIC_ERROR,
        };
        if matches!(diagnostic.code, Code::UnknownName | Code::UnusedVariable) {
            evidence.loose_names.push(text[span].to_owned());
        }
        if !window.contains(span) {
            evidence.outside += cost;
            return;
        }
        evidence.inside += cost;
        if diagnostic.is_error() {
            evidence.errors.push((
                diagnostic.code,
                Span::new(span.start - window.start, span.end - window.start),
            ));
        }
    }
}

fn lacks_name(candidate: &Candidate) -> bool {
    candidate.edits().any(is_unnamed)
}

fn names_in(text: &str) -> Vec<&str> {
    scan(text, whole(text))
        .filter(|token| token.kind == TokenKind::Name)
        .map(|token| &text[token.span])
        .collect()
}

fn is_unnamed(edit: &Edit) -> bool {
    edit.text.split_whitespace().next() == Some(SOME_NAME)
}
