//! What one method makes of one file.

use simpl_diagnostics::{Code, Diagnostic, Edit, Phase, Span, apply_edits};
use simpl_frontend::{Bump, Options};
use simpl_lexer::{Token, content, scan};
use simpl_methods::{Change, Engine, simpl};

pub struct Outcome {
    pub(super) method: &'static str,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// The text after the first fix of each syntax message.
    pub(super) repaired: String,
    /// Where those fixes wrote in it.
    pub(super) written: Vec<u32>,
    pub(super) changes: Vec<TokenChange>,
}

pub struct TokenChange {
    /// In the text as it was.
    pub offset: u32,
    pub token: String,
    pub is_insertion: bool,
    pub completes: bool,
}

impl Outcome {
    pub fn new(text: &str, options: &Options) -> Outcome {
        let diagnostics = simpl_frontend::check(text, &Bump::new(), options).diagnostics;
        let syntax = diagnostics
            .iter()
            .filter(|it| it.code.phase() != Phase::Semantic && it.code != Code::CommentInComment);
        let mut edits: Vec<&Edit> = syntax
            .filter_map(|it| it.fixes.first())
            .flat_map(|fix| &fix.edits)
            .collect();
        edits.sort_by_key(|edit| edit.span);
        let repaired = apply_edits(text, edits.iter().copied());
        let moves = moves(&edits);
        let changes = match &options.recovery {
            _ if edits.is_empty() => Vec::new(),
            Some(engine) => edits_of(engine, text),
            None => differences(text, &repaired, &moves),
        };
        let method = options
            .recovery
            .as_ref()
            .map_or("synerr", |engine| engine.method().name());
        // A fix that writes a whole line ends with a line break, which is not where it wrote.
        let last_mark = |span: Span| {
            let written = repaired.get(span.range()).unwrap_or_default();
            span.start + written.trim_end().len() as u32
        };
        let written = moves.iter().map(|it| last_mark(it.1)).collect();
        Outcome {
            method,
            written,
            diagnostics,
            repaired,
            changes,
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Messages, insertions and deletions, and then those of the last two that are the completion step's.
    pub(super) fn counts(&self) -> [usize; 5] {
        let count = |is_insertion, only_completion: bool| {
            self.changes
                .iter()
                .filter(|it| it.is_insertion == is_insertion && (it.completes || !only_completion))
                .count()
        };
        [
            self.diagnostics.len(),
            count(true, false),
            count(false, false),
            count(true, true),
            count(false, true),
        ]
    }
}

fn tokens(text: &str) -> Vec<Token> {
    scan(text, content(text)).collect()
}

fn edits_of(engine: &Engine, text: &str) -> Vec<TokenChange> {
    let tokens = tokens(text);
    let terminals: Vec<&str> = tokens
        .iter()
        .map(|token| simpl::terminal(token.kind))
        .collect();
    let change = |edit: &simpl_methods::Edit| {
        let (offset, token) = match edit.change {
            Change::Delete => (
                tokens[edit.position].span.start,
                &text[tokens[edit.position].span],
            ),
            Change::Insert(terminal) => (
                tokens[..edit.position]
                    .last()
                    .map_or(0, |previous| previous.span.end),
                simpl::spelling(terminal),
            ),
        };
        TokenChange {
            offset,
            token: token.into(),
            is_insertion: edit.change != Change::Delete,
            completes: edit.completes,
        }
    };
    engine
        .repair(&terminals)
        .unwrap_or_default()
        .edits()
        .map(change)
        .collect()
}

/// Each edit's span in the text, and in the repaired text.
fn moves(edits: &[&Edit]) -> Vec<(Span, Span)> {
    let mut moves: Vec<(Span, Span)> = Vec::new();
    for edit in edits {
        let start = moves.last().map_or(edit.span.start, |(old, new)| {
            new.end + edit.span.start.saturating_sub(old.end)
        });
        moves.push((edit.span, Span::new(start, start + edit.text.len() as u32)));
    }
    moves
}

/// The default method edits text, not tokens. A token has changed unless both texts have it in the same place.
fn differences(text: &str, repaired: &str, moves: &[(Span, Span)]) -> Vec<TokenChange> {
    let origin =
        |offset: u32| match moves[..moves.partition_point(|(_, new)| new.start <= offset)].last() {
            Some((old, new)) if offset < new.end => old.end.min(old.start + offset - new.start),
            Some((old, new)) => old.end + offset - new.end,
            None => offset,
        };
    let change = |offset, token: &str, is_insertion| TokenChange {
        offset,
        token: token.into(),
        is_insertion,
        completes: false,
    };
    let (mut old, mut changes) = (tokens(text).into_iter().peekable(), Vec::new());
    for new in tokens(repaired) {
        let (offset, spelling) = (origin(new.span.start), &repaired[new.span]);
        while let Some(gone) = old.next_if(|it| it.span.start < offset) {
            changes.push(change(gone.span.start, &text[gone.span], false));
        }
        if old
            .next_if(|it| it.span.start == offset && text[it.span] == *spelling)
            .is_none()
        {
            changes.push(change(offset, spelling, true));
        }
    }
    changes.extend(old.map(|gone| change(gone.span.start, &text[gone.span], false)));
    changes
}
