//! The mistake and the edits for each change to the nesting.

use std::ops::Range;

use rustc_hash::FxHashSet;
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::ClauseKind;
use simpl_parser::grammar::{Nesting, nesting};

use super::Change;
use super::layout::Clause;
use crate::costs::Cost;
use crate::lexeme::{Gap, LONGEST_LINE, Lexeme, Origin, Row};
use crate::mending::Mending;
use crate::mistake::{Cause, Mistake, TokenEdit};
use crate::phrasebook::{self, declarations};
use crate::source::Source;

type Edits<'a> = Vec<(TokenEdit<'a>, usize)>;

/// Walks through a segment with a stack of its open blocks, as the changes will leave them.
struct Walk<'w, 'a> {
    mending: &'w mut Mending<'a>,
    source: &'w Source<'a>,
    clauses: &'w [Clause],
    margin: Cost,
    open: Vec<Open<'a>>,
    /// These are the names that the segment declares so far.
    declared: FxHashSet<simpl_lexer::Name>,
    /// This mistake is at the very end of the file, which may have been cut off there.
    unfinished: Option<usize>,
    edits: Edits<'a>,
}

struct Open<'a> {
    /// This is the index of the clause that opened it.
    opener: usize,
    kind: ClauseKind,
    owner: Option<usize>,
    /// These tokens go before its `END`.
    epilogue: Vec<Lexeme<'a>>,
}

/// Records the mistakes behind the changes to one segment, and gives their edits.
pub fn make<'a>(
    mending: &mut Mending<'a>,
    source: &Source<'a>,
    clauses: &[Clause],
    changes: &[(usize, Change)],
    margin: Cost,
) -> Edits<'a> {
    let end = clauses[clauses.len() - 1].tokens.end;
    let last = mending.tokens.extent(end..end).end;
    let is_at_end =
        |it: &Mistake| it.place.end >= last && it.entry().is_none_or(|it| it.languages.is_empty());
    let unfinished = match mending.tokens.kind(end) {
        EndOfFile => mending.mistakes.iter().position(is_at_end),
        _ => None,
    };
    let mut walk = Walk {
        unfinished,
        mending,
        source,
        clauses,
        margin,
        open: Vec::new(),
        declared: FxHashSet::default(),
        edits: Vec::new(),
    };
    // A heading may have an epilogue too. It goes where the routine's own `END` stood.
    let mut routine =
        (clauses[0].kind == ClauseKind::Heading).then(|| walk.opened(0, ClauseKind::Heading));
    let mut changes = changes.iter().peekable();
    for index in 0..=clauses.len() {
        let mut kind = clauses.get(index).map(|it| it.kind);
        while let Some(&(_, change)) = changes.next_if(|it| it.0 == index) {
            if change == Change::Remove && kind == Some(ClauseKind::End) && walk.open.is_empty() {
                walk.write_epilogue(routine.take(), index);
            }
            match change {
                Change::Close => walk.close(index),
                Change::Open(lost) => walk.reopen(index, lost),
                Change::Remove => walk.remove(index),
                Change::Become(other) => walk.replace(index, other),
                Change::Hoist => walk.hoist(index),
            }
            kind = match change {
                Change::Close | Change::Open(_) => kind,
                Change::Become(other) => Some(other),
                Change::Remove | Change::Hoist => None,
            };
        }
        if let Some(kind) = kind {
            walk.take(index, kind);
        }
    }
    walk.write_epilogue(routine, clauses.len());
    // A declaration that moves out of a block goes before the opener that the block had lost.
    let is_opener =
        |mistake: usize| walk.mending.mistakes[mistake].cause == named("missing-opener");
    walk.edits.sort_by_key(|&(_, mistake)| is_opener(mistake));
    walk.edits
}

impl<'a> Walk<'_, 'a> {
    /// The index of the first token of a clause, which may be the one after the last.
    fn start(&self, index: usize) -> usize {
        match self.clauses.get(index) {
            Some(clause) => clause.tokens.start,
            None => self.clauses[self.clauses.len() - 1].tokens.end,
        }
    }

    fn opened(&mut self, index: usize, kind: ClauseKind) -> Open<'a> {
        let owner = self.clauses[index].owner;
        let epilogue = owner.map(|it| std::mem::take(&mut self.mending.mistakes[it].epilogue));
        Open {
            opener: index,
            kind,
            owner,
            epilogue: epilogue.unwrap_or_default(),
        }
    }

    /// Goes past a clause that stays.
    fn take(&mut self, index: usize, kind: ClauseKind) {
        let clause = &self.clauses[index];
        let block = self.open.last().map_or(ClauseKind::Heading, |it| it.kind);
        match nesting(kind, block) {
            Some(Nesting::Opens) => {
                let open = self.opened(index, kind);
                self.open.push(open);
            }
            Some(Nesting::Closes) => {
                self.join_with_opener(index);
                let open = self.open.pop();
                self.write_epilogue(open, index);
            }
            Some(Nesting::Divides) if kind == ClauseKind::Else => {
                self.join_with_opener(index);
                if let Some(open) = self.open.last_mut() {
                    open.kind = kind;
                }
            }
            _ => {
                let own = &self.mending.tokens[clause.tokens.clone()];
                self.declared
                    .extend(declarations(own).iter().map(|&(it, _)| own[it].name));
            }
        }
    }

    /// The foreign parts of one block are one mistake.
    fn join_with_opener(&mut self, index: usize) {
        let Some(open) = self.open.last() else { return };
        let (opener, clause) = (&self.clauses[open.opener], &self.clauses[index]);
        if opener.is_foreign
            && clause.is_foreign
            && let Some((one, other)) = opener.owner.zip(clause.owner)
        {
            self.mending.join(one, other);
        }
    }

    fn write_epilogue(&mut self, open: Option<Open<'a>>, index: usize) {
        let Some(open) = open else { return };
        if let Some((owner, first)) = open.owner.zip(open.epilogue.first()) {
            let deeper = self.source.style.step * u32::from(first.kind != Start);
            let edit = self.append(open.opener, index, open.epilogue, deeper);
            self.edits.push((edit, owner));
        }
    }

    /// The edit that puts tokens before the clause `index`, on a line that is `deeper` than the
    /// `opener`'s, unless the whole block is on one line.
    fn append(
        &self,
        opener: usize,
        index: usize,
        mut with: Vec<Lexeme<'a>>,
        deeper: u32,
    ) -> TokenEdit<'a> {
        let (tokens, start) = (&self.mending.tokens, self.start(index));
        let is_on_one_line =
            index > opener + 1 && tokens.line_start(start - 1) <= self.start(opener);
        let is_inline = is_on_one_line || !tokens.starts_line(start);
        with[0].gap = if is_inline {
            Gap::Space
        } else {
            Gap::Line(self.clauses[opener].indent + deeper)
        };
        let mut edit = TokenEdit::new(tokens, start..start, with);
        for lexeme in &mut edit.with {
            if is_inline && lexeme.gap.is_line() {
                lexeme.gap = Gap::Wide;
            } else if lexeme.gap.is_line() {
                lexeme.gap = Gap::Line(self.clauses[opener].indent + deeper);
            }
        }
        edit
    }

    fn record(&mut self, cause: Cause, place: Range<usize>, edits: Vec<TokenEdit<'a>>) -> usize {
        let mut mistake = Mistake::new(cause, 0.0, &self.mending.tokens, edits.clone());
        mistake.place = self.mending.tokens.extent(place);
        mistake.evidence.margin =
            Some(self.margin).filter(|&it| it < crate::costs::nesting::PLAUSIBLE);
        let index = self.mending.record(mistake);
        self.edits
            .extend(edits.into_iter().map(|edit| (edit, index)));
        index
    }

    fn close(&mut self, index: usize) {
        let Some(open) = self.open.pop() else { return };
        let (opener, owner, start) = (open.opener, open.owner, self.start(index));
        let (clause, next) = (&self.clauses[opener], self.clauses.get(index));
        self.write_epilogue(Some(open), index);
        let edit = self.append(opener, index, vec![keyword(End)], 0);
        let (cause, place) = match next {
            Some(end) if clause.is_chained && end.kind == ClauseKind::End => {
                ("missing-end-of-else-if", end.tokens.clone())
            }
            _ if clause.is_chained => ("missing-end-of-else-if", start..start),
            _ => ("missing-end", start..start),
        };
        let mistake = self.record(named(cause), place, vec![edit]);
        let tokens = &self.mending.tokens;
        self.mending.mistakes[mistake].partner = Some(tokens.span(clause.tokens.start));

        // A block that is empty, or that the end of the file cuts off, may have lost more than its `END`.
        let is_last = tokens.kind(start) == EndOfFile && self.source.is_end_of_file();
        let is_empty = matches!(
            self.clauses[index - 1].kind,
            ClauseKind::If | ClauseKind::While | ClauseKind::Else
        );
        let is_cut_off = is_last && self.clauses[0].kind == ClauseKind::Heading;
        self.mending.mistakes[mistake].evidence.is_partial =
            is_empty || is_cut_off || is_last && self.unfinished.is_some();
        let unfinished = self.unfinished.filter(|_| is_last);
        for earlier in owner.into_iter().chain(unfinished) {
            self.mending.join(earlier, mistake);
        }
    }

    fn reopen(&mut self, index: usize, kind: ClauseKind) {
        let words = match kind {
            ClauseKind::Case => [Case, Integer, Of],
            _ => [If, Integer, Then],
        };
        let start = self.start(index);
        let with = words.map(keyword).to_vec();
        let edit = TokenEdit::replace(&self.mending.tokens, start..start, with);
        let owner = Some(self.record(named("missing-opener"), start..start + 1, vec![edit]));
        let open = self.opened(index, kind);
        self.open.push(Open { owner, ..open });
    }

    fn remove(&mut self, index: usize) {
        let clause = &self.clauses[index];
        let next = self.clauses.get(index + 1).map(|it| it.kind);
        let opener = &self.clauses[self.open.last().map_or(0, |it| it.opener)];
        let is_at_margin = self.open.is_empty() && clause.indent <= self.clauses[0].indent;
        let cause = match (clause.kind, next) {
            (ClauseKind::Else, _) => "stray-else",
            (ClauseKind::Arm, _) if opener.kind == ClauseKind::Case => "arm-after-else",
            (ClauseKind::Arm, _) => "stray-arm",
            (_, Some(ClauseKind::Else | ClauseKind::Arm)) if clause.starts_line => {
                "end-before-branch"
            }
            _ if self.clauses[0].kind == ClauseKind::Heading
                && (next.is_none() || is_at_margin) =>
            {
                "end-after-segment"
            }
            _ => "extra-end",
        };
        let edit = TokenEdit::remove(&self.mending.tokens, clause.tokens.clone());
        let mistake = self.record(named(cause), clause.tokens.clone(), vec![edit]);
        // Only at the very end is it plain that an `END` closed nothing.
        self.mending.mistakes[mistake].evidence.is_partial = next.is_some();
        if opener.is_foreign
            && cause != "extra-end"
            && let Some(owner) = opener.owner
        {
            self.mending.join(owner, mistake);
        }
    }

    fn replace(&mut self, index: usize, kind: ClauseKind) {
        let clause = &self.clauses[index];
        let (found, range) = (clause.keyword, clause.tokens.clone());
        let meant = if kind == ClauseKind::End { End } else { Else };
        let edit = TokenEdit::replace(&self.mending.tokens, range.clone(), vec![keyword(meant)]);
        self.record(Cause::Wrong { found, meant }, range, vec![edit]);
    }

    /// The names move up, unless they are declared already. An initial value stays, as an assignment.
    fn hoist(&mut self, index: usize) {
        let range = self.clauses[index].tokens.clone();
        let outermost = self.start_of_rewrite(self.start(self.open[0].opener));
        let tokens = &self.mending.tokens;
        let own: Vec<Lexeme> = tokens[range.clone()].iter().map(Lexeme::copy).collect();
        let (mut moved, mut left) = (own.clone(), Vec::new());
        if own.kind(1) != Array {
            moved.truncate(1);
            for declarator in own[1..].split(|it| it.kind == Comma) {
                let equals = declarator.iter().position(|it| it.kind == Equal);
                if let Some(equals) = equals {
                    let gap = Gap::Line(self.clauses[index].indent);
                    left.extend([
                        Lexeme {
                            gap,
                            ..declarator[0]
                        },
                        keyword(Assign),
                    ]);
                    left.extend(&declarator[equals + 1..]);
                }
                if self.declared.insert(declarator[0].name) {
                    let comma = Lexeme::of_kind(Comma, Gap::Tight, Origin::Written);
                    moved.extend((moved.len() > 1).then_some(comma));
                    moved.extend(&declarator[..equals.unwrap_or(declarator.len())]);
                }
            }
        }
        let mut edits = Vec::new();
        if moved.len() > 1 {
            edits.push(TokenEdit::replace(tokens, outermost..outermost, moved));
        }
        edits.push(TokenEdit::replace(tokens, range.clone(), left));
        let partner = tokens.span(outermost);
        let mistake = self.record(named("declaration-in-block"), range, edits);
        self.mending.mistakes[mistake].partner = Some(partner);
    }

    /// A `for` becomes several statements. This is the first token of them, given that of a later one.
    fn start_of_rewrite(&self, index: usize) -> usize {
        let tokens = &self.mending.tokens;
        let Some(mistake) = tokens[index].mistake else {
            return index;
        };
        let start = self.mending.mistakes[mistake].place.start;
        let mut first = index;
        while first > 0 && index - first < LONGEST_LINE && tokens[first - 1].span.start >= start {
            first -= 1;
        }
        if tokens.starts_line(first) {
            first
        } else {
            index
        }
    }
}

fn named(entry: &str) -> Cause {
    Cause::Nesting(phrasebook::entry(entry))
}

fn keyword<'a>(kind: TokenKind) -> Lexeme<'a> {
    Lexeme::of_kind(kind, Gap::Space, Origin::Guessed)
}

/// Moves or removes each `START` that is not the last clause of the file. Says whether there was one.
pub fn move_starts<'a>(mending: &mut Mending<'a>, source: &Source<'a>, clauses: &[Clause]) -> bool {
    // An `END` after `START` is the mistake itself, and is simply removed.
    let last = clauses.iter().rposition(|it| it.kind != ClauseKind::End);
    let clauses = &clauses[..last.map_or(0, |it| it + 1)];
    let ends_well = source.is_end_of_file()
        && clauses
            .last()
            .is_some_and(|it| it.kind == ClauseKind::Start);
    let mut has_room = source.is_end_of_file() && !ends_well;
    let mut all = Vec::new();
    let misplaced = &clauses[..clauses.len() - usize::from(ends_well)];
    for (index, clause) in misplaced.iter().enumerate() {
        if clause.kind != ClauseKind::Start {
            continue;
        }
        let (tokens, end) = (&mending.tokens, mending.tokens.len() - 1);
        let mut edits = vec![TokenEdit::remove(tokens, clause.tokens.clone())];
        let is_moved = std::mem::take(&mut has_room);
        if is_moved {
            let own = tokens[clause.tokens.clone()].iter();
            let mut copy: Vec<Lexeme> = own.map(Lexeme::copy).collect();
            copy[0].gap = Gap::Line(0);
            edits.push(TokenEdit::new(tokens, end..end, copy));
        }
        let mut mistake = Mistake::new(named("misplaced-start"), 0.0, tokens, edits.clone());
        // Statements after `START` may have been meant to run, and then the move does not help.
        let next = clauses.get(index + 1).map(|it| it.kind);
        let is_plain = matches!(next, Some(ClauseKind::Heading | ClauseKind::Start)) || index == 0;
        mistake.evidence.is_unweighed = !is_plain || !is_moved && !ends_well;
        let mistake = mending.record(mistake);
        all.extend(edits.into_iter().map(|edit| (edit, mistake)));
    }
    let has_moved = !all.is_empty();
    mending.apply(all);
    has_moved
}
