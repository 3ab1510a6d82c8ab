//! lrpar's CPCT+ (Diekmann and Tratt), on the grammar in `simpl.y` and the tokens of simplc's lexer.
//!
//! Its figures vary a little between runs: lrpar breaks ties by hash order, and gives up on a file
//! after half a second.

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{NewlineCache, TIdx};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, ParseError, ParseRepair, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};
use simpl_diagnostics::{Code, Diagnostic, Edit, Fix, Span};
use simpl_lexer::Token;
use simpl_testsuite::grammar::{YACC, spelling, terminal, tokens};

pub struct Peer {
    grammar: YaccGrammar,
    table: StateTable<u32>,
}

impl Peer {
    pub fn new() -> Peer {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, YACC).expect("simpl.y is well formed");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("simpl.y is LR(1)");
        Peer { grammar, table }
    }

    pub fn check(&self, text: &str) -> Vec<Diagnostic> {
        let tokens = tokens(text);
        let lexemes = tokens.iter().map(|token| Ok(self.lexeme(token))).collect();
        let lexer =
            LRNonStreamingLexer::<DefaultLexerTypes>::new(text, lexemes, NewlineCache::new());
        let parser =
            RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::CPCTPlus);
        let (_, errors) = parser.parse_map(&lexer, &|_| (), &|_, _| ());
        let diagnostic = |error| match error {
            LexParseError::ParseError(error) => self.diagnostic(&error, &tokens),
            LexParseError::LexError(_) => unreachable!("every lexeme is `Ok`"),
        };
        errors.into_iter().map(diagnostic).collect()
    }

    fn lexeme(&self, token: &Token) -> DefaultLexeme {
        let TIdx(id) = self
            .grammar
            .token_idx(terminal(token.kind))
            .expect("simpl.y has every terminal");
        DefaultLexeme::new(id, token.span.start as usize, token.span.range().len())
    }

    fn diagnostic(&self, error: &ParseError<DefaultLexeme, u32>, tokens: &[Token]) -> Diagnostic {
        let span = Span::from(error.lexeme().span().start()..error.lexeme().span().end());
        let mut diagnostic = Diagnostic::new(Code::Garbled, "parsing error", span, "");
        let rest = &tokens[tokens.partition_point(|token| token.span.start < span.start)..];
        let end = tokens.last().map_or(0, |token| token.span.end);
        diagnostic.fixes.extend(
            error
                .repairs()
                .first()
                .map(|repairs| self.fix(repairs, rest, end)),
        );
        diagnostic
    }

    /// Turns a repair sequence into edits. It starts at the first token of `rest`.
    fn fix(&self, repairs: &[ParseRepair<DefaultLexeme, u32>], rest: &[Token], end: u32) -> Fix {
        let mut spans = rest.iter().map(|token| token.span).peekable();
        let mut edits = Vec::new();
        for repair in repairs {
            match repair {
                ParseRepair::Insert(id) => {
                    let text = format!(
                        " {} ",
                        spelling(self.grammar.token_name(*id).unwrap_or_default())
                    );
                    edits.push(Edit {
                        span: Span::at(spans.peek().map_or(end, |next| next.start)),
                        text,
                    });
                }
                ParseRepair::Delete(_) => edits.extend(spans.next().map(|span| Edit {
                    span,
                    text: " ".into(),
                })),
                ParseRepair::Shift(_) => _ = spans.next(),
            }
        }
        Fix {
            message: "the first repair sequence".into(),
            safe: false,
            edits,
        }
    }
}
