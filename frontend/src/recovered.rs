//! The tokens as the parser understood them.

use bumpalo::Bump;
use simpl_diagnostics::is_line_end;
use simpl_lexer::{Lexer, Names, Token, TokenKind};
use simpl_methods::Engine;
use simpl_parser::Action;

use crate::method::Source;

/// The tokens of `text` after the parser's recovery: with `Φ` for an imaginative operand and `φ` for
/// an imaginative operator, assumed tokens put in and omitted ones left out.
pub fn recovered(text: &str) -> String {
    let arena = Bump::new();
    let tokens: Vec<Token> = Lexer::new(text, &mut Names::new(&arena)).collect();
    let parse = simpl_parser::parse(text, &mut tokens.iter().copied(), &arena);
    let mut faults = parse
        .reports
        .iter()
        .flat_map(|report| &report.faults)
        .peekable();
    let mut page = Page {
        text,
        written: String::new(),
        last: None,
    };
    for (position, token) in (0..).zip(
        tokens
            .iter()
            .take_while(|token| Some(token.span) != parse.too_deep),
    ) {
        let mut omitted = false;
        while let Some(fault) = faults.next_if(|fault| fault.position <= position) {
            omitted |= fault.action == Action::Omit;
            page.assumed(fault.action);
        }
        if !omitted {
            page.real(*token);
        }
    }
    faults.for_each(|fault| page.assumed(fault.action));
    page.finish()
}

/// As [`recovered`], after recovery by one of the other methods.
pub fn recovered_by(text: &str, engine: &Engine) -> String {
    let source = Source {
        text,
        tokens: Lexer::new(text, &mut Names::new(&Bump::new())).collect(),
    };
    let mut page = Page {
        text,
        written: String::new(),
        last: None,
    };
    for token in source.repaired(&source.repair(engine)).0 {
        if token.span.is_empty() {
            page.assumed(Action::Assume(token.kind))
        } else {
            page.real(token)
        }
    }
    page.finish()
}

/// Keeps the source's lines, and spaces the tokens evenly.
struct Page<'a> {
    text: &'a str,
    written: String,
    last: Option<Token>,
}

impl Page<'_> {
    fn finish(self) -> String {
        if self.written.is_empty() {
            self.written
        } else {
            self.written + "\n"
        }
    }

    fn assumed(&mut self, action: Action) {
        if let Action::Assume(kind) = action {
            let is_operand = kind == TokenKind::Name || kind.is_constant();
            let shown = if is_operand {
                TokenKind::ImaginativeOperand
            } else {
                kind
            };
            self.write(
                Token::new(
                    shown,
                    self.last.map_or(Default::default(), |last| last.span),
                ),
                shown.text(),
            );
        }
    }

    fn real(&mut self, token: Token) {
        let gap = &self.text
            [self.last.map_or(0, |last| last.span.end) as usize..token.span.start as usize];
        if let Some((_, indentation)) = gap.rsplit_once(is_line_end)
            && self.last.take().is_some()
        {
            self.written.push('\n');
            self.written
                .extend(indentation.chars().take_while(|&c| c == ' ' || c == '\t'));
        }
        self.write(token, &self.text[token.span]);
    }

    fn write(&mut self, token: Token, spelling: &str) {
        use TokenKind::*;
        let joined = match (self.last.map(|last| last.kind), token.kind) {
            (None | Some(LeftParen | LeftBracket), _)
            | (_, RightParen | RightBracket | LeftBracket | Comma) => true,
            (Some(Name | Func | Read | Write | Writel | Return), kind) => kind == LeftParen,
            _ => false,
        };
        if !joined {
            self.written.push(' ');
        }
        self.written.push_str(spelling);
        self.last = Some(token);
    }
}
