//! Puts clauses, comments and blank lines one below the other.

use super::clauses::{Clause, Kind};
use super::words::Word;
use super::{WIDTH, wrap};

const INDENT: usize = 2;
/// Deeper blocks are indented no further, so that there is always room for code.
const DEEPEST_LEVEL: usize = 20;
/// The least space between code and the comment after it.
const COMMENT_GAP: usize = 2;
/// The comment after a longer line does not push those of its neighbours to the right.
const WIDEST_ALIGNED: usize = 60;

#[derive(Default)]
pub struct Line {
    /// With its indentation. A comment that begins its line is here too.
    pub code: String,
    /// The comments at the end of the line, if any.
    pub comment: String,
}

impl Line {
    pub fn indented(columns: usize) -> Line {
        Line {
            code: " ".repeat(columns),
            comment: String::new(),
        }
    }

    fn width(&self) -> usize {
        self.code.chars().count()
    }

    pub fn add_comment(&mut self, comment: &Word) {
        if !self.comment.is_empty() {
            self.comment.push(' ');
        }
        self.comment.push_str(comment.text);
    }
}

fn columns(level: usize) -> usize {
    INDENT * level.min(DEEPEST_LEVEL)
}

pub fn lay_out(clauses: &[Clause]) -> Vec<Line> {
    let mut page = Page::default();
    for (number, clause) in clauses.iter().enumerate() {
        page.add_comments(clause);
        if !page.try_beside_label(clause, clauses.get(number + 1)) {
            page.add_clause(clause);
        }
        page.last = Some(clause.kind);
    }
    page.lines
}

#[derive(Default)]
struct Page {
    lines: Vec<Line>,
    /// The kind of the last clause, unless a comment on a line of its own has come since.
    last: Option<Kind>,
}

impl Page {
    fn add_comments(&mut self, clause: &Clause) {
        let mut comments = clause.comments;
        if let Some(line) = self.lines.last_mut() {
            while let Some((comment, rest)) = comments.split_first()
                && !comment.starts_line
            {
                line.add_comment(comment);
                comments = rest;
            }
        }

        let own = first_own_comment(comments, clause);
        for (index, comment) in comments.iter().enumerate() {
            if index > 0
                && !comment.starts_line
                && let Some(line) = self.lines.last_mut()
            {
                line.add_comment(comment);
                continue;
            }
            if comment.follows_blank_line && !self.is_at_start_of_block()
                || index == own && begins_section(clause.kind)
            {
                self.add_blank_line();
            }
            let level = if index < own {
                clause.level_before
            } else {
                clause.level
            };
            let mut line = Line::indented(columns(level));
            line.code.push_str(comment.text);
            self.lines.push(line);
            self.last = None;
        }
        if own == comments.len() && begins_section(clause.kind) {
            self.add_blank_line();
        }
    }

    /// Labels that share their statements share a line. So does an arm's only statement, if it fits.
    fn try_beside_label(&mut self, clause: &Clause, next: Option<&Clause>) -> bool {
        let ends_arm = next.is_some_and(|it| matches!(it.kind, Kind::Arm | Kind::Else | Kind::End));
        let may_share = clause.kind == Kind::Arm || clause.kind == Kind::Simple && ends_arm;
        if self.last != Some(Kind::Arm) || !may_share {
            return false;
        }
        let wrapped = wrap::wrap(clause.words, 0);
        let (Some(label), [only]) = (self.lines.last_mut(), &wrapped[..]) else {
            return false;
        };
        if !label.comment.is_empty() || label.width() + 1 + only.width() > WIDTH {
            return false;
        }
        label.code.push(' ');
        label.code.push_str(&only.code);
        true
    }

    fn add_clause(&mut self, clause: &Clause) {
        let Some(first) = clause.words.first() else {
            return;
        };
        let ends_block = matches!(clause.kind, Kind::Else | Kind::End);
        if first.follows_blank_line && !ends_block && !self.is_at_start_of_block() {
            self.add_blank_line();
        }
        self.lines
            .extend(wrap::wrap(clause.words, columns(clause.level)));
    }

    fn is_at_start_of_block(&self) -> bool {
        matches!(self.last, Some(Kind::Opener | Kind::Arm | Kind::Else))
    }

    /// There is none at the top of the file, and never a second one.
    fn add_blank_line(&mut self) {
        if self.lines.last().is_some_and(|line| !line.code.is_empty()) {
            self.lines.push(Line::default());
        }
    }
}

fn begins_section(kind: Kind) -> bool {
    matches!(kind, Kind::Heading | Kind::Start)
}

/// The index of the first comment that belongs to the clause, and not to the block before it.
fn first_own_comment(comments: &[Word], clause: &Clause) -> usize {
    match clause.kind {
        Kind::Simple | Kind::Opener | Kind::Arm => 0,
        Kind::Else | Kind::End => comments.len(),
        // A segment has no `END`, so a blank line is the only sign that it is over.
        Kind::Heading | Kind::Start | Kind::EndOfFile => {
            let after_blank_line = comments.iter().position(|it| it.follows_blank_line);
            let is_apart = clause.words.first().is_none_or(|it| it.follows_blank_line);
            match after_blank_line {
                Some(index) => index,
                None if is_apart => comments.len(),
                None => 0,
            }
        }
    }
}

/// The text of the lines. The comments at the ends of neighbouring lines start in one column.
pub fn join(lines: &[Line], line_end: &str) -> String {
    let is_aligned = |line: &Line| !line.comment.is_empty() && line.width() <= WIDEST_ALIGNED;
    let mut text = String::new();
    for run in lines.chunk_by(|upper, lower| is_aligned(upper) && is_aligned(lower)) {
        let widest = run.iter().map(Line::width).max().unwrap_or(0);
        for line in run {
            text.push_str(&line.code);
            if !line.comment.is_empty() {
                text.push_str(&" ".repeat(widest - line.width() + COMMENT_GAP));
                text.push_str(&line.comment);
            }
            text.push_str(line_end);
        }
    }
    text
}
