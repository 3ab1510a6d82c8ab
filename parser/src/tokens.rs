//! Where the parser's tokens come from.

use simpl_diagnostics::Span;
use simpl_lexer::{Token, TokenKind};

const BATCH: usize = 32;

/// Any iterator over tokens. The parser takes them a batch at a time: a tight loop in the lexer is
/// much faster than a call for each token.
pub trait Tokens {
    /// Fills `batch`. Past the last token, which ends at `end` if it is not among them, come ends of file.
    fn fill(&mut self, batch: &mut [Token], end: u32);
}

impl<I: Iterator<Item = Token>> Tokens for I {
    fn fill(&mut self, batch: &mut [Token], mut end: u32) {
        for slot in batch {
            *slot = self.next().unwrap_or(end_of_file(end));
            end = slot.span.end;
        }
    }
}

fn end_of_file(offset: u32) -> Token {
    Token::new(TokenKind::EndOfFile, Span::at(offset))
}

/// The tokens that the parser has not yet seen.
pub(crate) struct Queue<'t> {
    source: Option<&'t mut dyn Tokens>,
    batch: [Token; BATCH],
    taken: usize,
}

impl<'t> Queue<'t> {
    pub fn new(source: &'t mut dyn Tokens) -> Self {
        Queue {
            source: Some(source),
            batch: [end_of_file(0); BATCH],
            taken: 0,
        }
    }

    /// A queue that has only the end of the file, at `offset`.
    pub fn ended(offset: u32) -> Self {
        Queue {
            source: None,
            batch: [end_of_file(offset); BATCH],
            taken: 0,
        }
    }

    #[inline]
    pub fn take(&mut self) -> Token {
        let index = self.taken % BATCH;
        if index == 0 {
            self.refill();
        }
        self.taken += 1;
        self.batch[index]
    }

    #[inline(never)]
    fn refill(&mut self) {
        let end = self.batch[BATCH - 1].span.end;
        self.source
            .iter_mut()
            .for_each(|source| source.fill(&mut self.batch, end));
    }
}
