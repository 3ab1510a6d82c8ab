//! Recovery by one of the other methods. Its engine yields repaired tokens, and the one parser builds
//! the tree from those, so all that comes after parsing is shared.

mod fix;
mod message;

use bumpalo::Bump;
use simpl_ast::{Ast, Rule};
use simpl_diagnostics::{Diagnostic, Span, is_line_end};
use simpl_lexer::{Lexer, Names, Token, TokenKind, scan};
use simpl_methods::{Change, Engine, Repair, simpl};
use simpl_parser::{Mark, Parse};

/// One diagnostic for each finding of the method. The tree of the repaired tokens replaces that in `parse`.
pub fn explain<'a>(
    engine: &Engine,
    text: &'a str,
    names: &mut Names<'a>,
    arena: &'a Bump,
    parse: &mut Parse<'a>,
) -> Vec<Diagnostic> {
    let source = Source {
        text,
        tokens: Lexer::new(text, names).collect(),
    };
    let repair = source.repair(engine);
    let (tokens, marks) = source.repaired(&repair);
    *parse = simpl_parser::parse_into(Ast::default(), text, &mut tokens.into_iter(), &marks, arena);
    repair
        .findings
        .iter()
        .map(|finding| message::diagnostic(&source, finding, engine.method()))
        .collect()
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
