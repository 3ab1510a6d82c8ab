//! Recovery by one of the other methods. Its engine yields repaired tokens, and the one parser builds
//! the tree from those, so all that comes after parsing is shared.

mod fix;
mod message;

use simpl_ast::Rule;
use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::{Lexer, Names, Token, TokenKind, scan};
use simpl_methods::{Change, Edit, Engine, Repair, simpl};
use simpl_parser::Mark;
use simpl_repair::Explanation;
use simpl_sema::Doubt;

/// One diagnostic for each finding of the method, and the repaired tokens.
pub fn explain<'a>(engine: &Engine, text: &'a str, names: &mut Names<'a>) -> Explanation {
    let source = Source {
        text,
        tokens: Lexer::new(text, names).collect(),
    };
    let repair = source.repair(engine);
    let mut explanation = Explanation::default();
    (explanation.tokens, explanation.marks) = source.repaired(&repair);
    for finding in &repair.findings {
        let diagnostic = message::diagnostic(&source, finding, engine.method());
        explanation.diagnostics.push(diagnostic);
    }
    for edit in repair.edits() {
        explanation.doubts.push(source.doubt(edit));
    }
    explanation
}

pub struct Source<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
}

impl Source<'_> {
    pub fn repair<'e>(&self, engine: &'e Engine) -> Repair<'e> {
        let terminals: Vec<&str> = self
            .tokens
            .iter()
            .map(|token| simpl::terminal(token.kind))
            .collect();
        engine
            .repair(&terminals)
            .expect("SIMPL's grammars have no conflicts")
    }

    /// The repaired tokens, and a mark in each statement that was changed. An inserted token has no text.
    pub fn repaired(&self, repair: &Repair) -> (Vec<Token>, Vec<Mark>) {
        let (mut tokens, mut marks, mut done) = (Vec::new(), Vec::new(), 0);
        for edit in repair.edits() {
            tokens.extend(&self.tokens[done..edit.position]);
            let mut position = tokens.len() as u32;
            done = edit.position;
            match edit.change {
                Change::Insert(terminal) => {
                    tokens.push(Token::new(inserted_kind(terminal), self.before(done)))
                }
                Change::Delete => {
                    position -= u32::from(position > 0 && !self.begins_line(done));
                    done += 1;
                }
            }
            marks.push(Mark {
                position,
                synerr: Rule::Repaired.into(),
            });
        }
        tokens.extend(&self.tokens[done..]);
        marks.sort_by_key(|mark| mark.position);
        (tokens, marks)
    }

    /// A method sees only the kinds of the tokens, so each of its edits is a guess.
    fn doubt(&self, edit: &Edit) -> Doubt {
        let mut doubt = Doubt::default();
        doubt.offset = self.before(edit.position).start;
        let kind = match edit.change {
            Change::Insert(terminal) => inserted_kind(terminal),
            Change::Delete => {
                let token = self.tokens[edit.position];
                doubt.names.push(token.name);
                token.kind
            }
        };
        doubt.may_hide_uses = true;
        doubt.may_change_flow = true;
        doubt.may_hide_loop = kind.is_reserved();
        doubt
    }

    /// Where a token that is missing at `position` belongs: just after the one before.
    fn before(&self, position: usize) -> Span {
        let first = self.tokens.first().map_or(0, |token| token.span.start);
        Span::at(
            position
                .checked_sub(1)
                .map_or(first, |previous| self.tokens[previous].span.end),
        )
    }

    fn begins_line(&self, position: usize) -> bool {
        self.text[Span::new(self.before(position).end, self.tokens[position].span.start)]
            .contains(is_line_end)
    }
}

/// An inserted name or constant is an imaginative operand.
fn inserted_kind(terminal: &str) -> TokenKind {
    let spelling = simpl::spelling(terminal);
    let token = scan(spelling, Span::from(0..spelling.len()))
        .next()
        .filter(|_| spelling == terminal);
    token.map_or(TokenKind::ImaginativeOperand, |token| token.kind)
}
