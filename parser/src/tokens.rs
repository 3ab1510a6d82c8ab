//! Where the parser's tokens come from.
//!
//! The parser could ask the lexer for each token. It asks for a batch of them, because a tight loop
//! in the lexer is much faster than a call for each.

use simpl_diagnostics::Span;
use simpl_lexer::{Token, TokenKind};

/// A source of tokens. Any iterator over tokens is one.
pub trait Tokens {
    /// Fills `batch` with the next tokens. `end` is where the token before them ends. When the
    /// tokens run out, the rest of the batch gets ends of file, just after the last token.
    fn fill(&mut self, batch: &mut [Token], end: u32);
}

impl<I: Iterator<Item = Token>> Tokens for I {
    fn fill(&mut self, batch: &mut [Token], end: u32) {
        for index in 0..batch.len() {
            let Some(token) = self.next() else {
                let end = batch[..index].last().map_or(end, |last| last.span.end);
                batch[index..].fill(end_of_file(end));
                return;
            };
            batch[index] = token;
        }
    }
}

fn end_of_file(offset: u32) -> Token {
    Token::new(TokenKind::EndOfFile, Span::at(offset))
}

const CAPACITY: usize = 32;
const LAST: usize = CAPACITY - 1;

/// Batches begin small and then double, since many a parse needs only a few tokens.
const FIRST_BATCH: usize = 4;

/// The tokens that wait for the parser. The queue is never empty, so the parser can look ahead.
pub(crate) struct Queue<'t> {
    source: Option<&'t mut dyn Tokens>,
    /// The waiting tokens are `slots[front..]`.
    slots: [Token; CAPACITY],
    front: usize,
    /// If this is set, each batch after the first is a single token.
    one_by_one: bool,
    next_batch: usize,
    /// Where the end of the file is to stand, if not just after the last token.
    end: Option<u32>,
}

impl<'t> Queue<'t> {
    /// Makes a queue whose first token is to be taken with `take_first`.
    #[inline]
    pub fn new(source: &'t mut dyn Tokens, end: Option<u32>, one_by_one: bool) -> Self {
        Queue {
            source: Some(source),
            one_by_one,
            end,
            ..Queue::ended(0)
        }
    }

    /// Makes a queue that has only the end of the file, at `offset`.
    #[inline]
    pub fn ended(offset: u32) -> Self {
        Queue {
            source: None,
            slots: [end_of_file(offset); CAPACITY],
            front: LAST,
            one_by_one: false,
            next_batch: FIRST_BATCH,
            end: None,
        }
    }

    pub fn take_first(&mut self) -> Token {
        self.fetch(if self.one_by_one { 2 } else { FIRST_BATCH });
        self.take()
    }

    #[inline]
    pub fn front(&self) -> Token {
        // The remainder changes nothing, but shows the compiler that the index is in bounds.
        self.slots[self.front % CAPACITY]
    }

    /// Whether only one token is left, so that `refill` must come before `take`.
    #[inline]
    pub fn is_low(&self) -> bool {
        self.front == LAST
    }

    #[inline]
    pub fn take(&mut self) -> Token {
        let token = self.front();
        self.front += 1;
        token
    }

    /// Puts a batch behind the one token that is left.
    pub fn refill(&mut self) {
        let count = if self.one_by_one { 1 } else { self.next_batch };
        self.next_batch = (2 * self.next_batch).min(CAPACITY - 1);
        let left_over = self.front();
        self.fetch(count);
        self.front -= 1;
        self.slots[self.front] = left_over;
    }

    /// Makes the next `count` tokens of the source the waiting ones.
    fn fetch(&mut self, count: usize) {
        let last_end = self.slots[LAST].span.end;
        self.front = CAPACITY - count;
        let batch = &mut self.slots[self.front..];
        if let Some(source) = &mut self.source {
            source.fill(batch, last_end);
        }
        if let Some(end) = self.end {
            for token in batch.iter_mut().rev() {
                if token.kind != TokenKind::EndOfFile {
                    break;
                }
                *token = end_of_file(end);
            }
        }
    }
}
