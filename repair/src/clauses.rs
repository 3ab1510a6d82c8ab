//! The pass that mends each faulty clause, from the first to the last.

use simpl_ast::Rule;
use simpl_diagnostics::{Code, Diagnostic, Edit, Span, is_line_end};
use simpl_lexer::{TokenKind, scan};

use crate::budget::Budget;
use crate::candidate::{Candidate, Window};
use crate::judge::Judge;
use crate::mending::Mending;
use crate::message;
use crate::model::Model;
use crate::offsets::{Offsets, relocate, shifted};
use crate::search::Search;
use crate::site::{Site, next_site};
use crate::step::{Advice, Cause, Step};
use crate::style::Style;
use crate::surroundings::Surroundings;

/// The share of the budget that one search may use.
const MOST_BYTES: usize = 3_000_000;

/// What the pass knows besides the text.
pub struct Context<'c, 'a> {
    pub surroundings: &'c Surroundings<'c, 'a>,
    /// Where the text begins in the file.
    pub start: u32,
    pub is_fragment: bool,
    pub model: &'c Model<'c>,
    pub style: Style,
    pub budget: &'c Budget,
}

/// The text with the repairs so far, which the later ones are judged in.
struct Draft<'d, 'a> {
    context: &'d Context<'d, 'a>,
    effort: Effort,
    text: String,
    /// Of the edits of earlier passes, and of those of this one.
    earlier: Offsets,
    offsets: Offsets,
    habits: Vec<&'static Advice>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// Only unmistakable habits are mended.
    AtSight,
    Full,
}

/// Says whether every clause was mended: one for which the search finds nothing in its budget is
/// left as it is.
pub fn search_each(mending: &mut Mending, context: &Context, effort: Effort) -> bool {
    let (text, earlier) = (mending.text.clone(), mending.offsets());
    let mut draft = Draft {
        context,
        effort,
        text,
        earlier,
        offsets: Offsets::default(),
        habits: Vec::new(),
    };
    let (mut found, mut cursor, mut is_done) = (Vec::new(), 0, true);
    let spare = if effort == Effort::AtSight {
        context.budget.left() / 2
    } else {
        0
    };
    while let Some(site) = next_site(&draft.text, cursor) {
        context
            .budget
            .spend((site.clause.end - cursor) as usize + draft.text.len() / 32);
        if context.budget.left() <= spare {
            is_done = false;
            break;
        }
        let Some((best, diagnostics)) = draft.explain(&site) else {
            (cursor, is_done) = (site.clause.end, false);
            continue;
        };
        is_done &= !may_change_earlier_clause(&draft.text, site.window, &best);
        found.extend(draft.accept(site.window, &best, diagnostics));
        cursor = site.window.start;
    }
    mending.add(found);
    is_done
}

/// The parser sees two tokens ahead, so the clause before a window depends on its first two.
fn may_change_earlier_clause(text: &str, window: Span, candidate: &Candidate) -> bool {
    let second = scan(text, window)
        .nth(1)
        .map_or(u32::MAX, |token| token.span.start - window.start);
    window.start > 0 && candidate.edits().any(|edit| edit.span.start <= second)
}

impl Draft<'_, '_> {
    /// The best candidate and its diagnostics, which point into the window.
    fn explain(&self, site: &Site) -> Option<(Candidate, Vec<Diagnostic>)> {
        let Context {
            model,
            style,
            budget,
            ..
        } = *self.context;
        // An edit at the very start of the window cannot see what stands before it on the line.
        let is_mid_line = self.text[..site.window.start as usize].ends_with(|it| !is_line_end(it));
        let frontier = self
            .offsets
            .frontier()
            .saturating_sub(site.window.start)
            .max(is_mid_line.into());
        let window = Window {
            text: &self.text[site.window.range()],
            is_cut: site.is_cut,
            frontier,
            model,
        };
        let (judge, root, horizon) = (
            self.judge(site),
            window.try_steps(Vec::new(), 0)?,
            site.horizon - site.window.start,
        );
        let search = Search {
            window: &window,
            judge: &judge,
            style,
            budget,
            last_byte: budget.left().saturating_sub(MOST_BYTES),
            habits: &self.habits,
            horizon,
        };
        let ranked = if self.effort == Effort::Full {
            search.run(&root)
        } else {
            Vec::from_iter(search.at_sight(&root))
        };
        let ranked: Vec<Candidate> = ranked
            .into_iter()
            .take(3)
            .map(|it| judge.choose_name(it))
            .collect();
        let best = ranked.first()?.clone();
        let diagnostics = match assumed_commas(&search, &root) {
            Some(commas) => vec![message::assumed_comma(&root.reading(), &ranked, &commas)],
            None => message::describe(&root.reading(), &ranked),
        };
        Some((best, diagnostics))
    }

    fn judge(&self, site: &Site) -> Judge<'_> {
        let Context {
            surroundings,
            start,
            is_fragment,
            budget,
            ..
        } = *self.context;
        let offset = surroundings.text.floor_char_boundary(
            (start + self.earlier.before(self.offsets.before(site.window.start))) as usize,
        );
        let excerpt = surroundings.excerpt(offset as u32);
        let in_draft = |offset: u32| {
            self.text.floor_char_boundary(
                self.offsets
                    .after(self.earlier.after(offset.saturating_sub(start)))
                    as usize,
            )
        };
        let (window, (earlier, later)) = (site.window.range(), surroundings.imports(excerpt));
        let before = earlier + &self.text[in_draft(excerpt.start).min(window.start)..window.start];
        let end = if excerpt.end as usize == surroundings.text.len() {
            self.text.len()
        } else {
            in_draft(excerpt.end)
        };
        let after = [&self.text[window.end..end.max(window.end)], &later].concat();
        budget.spend((before.len() + after.len()) / 8);
        Judge {
            before,
            window: &self.text[window],
            after,
            is_fragment,
            budget,
        }
    }

    /// Takes a candidate into the draft, and makes its diagnostics point into the original text.
    fn accept(
        &mut self,
        window: Span,
        best: &Candidate,
        mut diagnostics: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let original = |span: Span| self.offsets.span_before(shifted(span, window.start));
        diagnostics
            .iter_mut()
            .for_each(|diagnostic| relocate(diagnostic, original));
        let edits: Vec<Edit> = best
            .edits()
            .map(|it| Edit {
                span: original(it.span),
                text: it.text.clone(),
            })
            .collect();
        edits.iter().for_each(|edit| _ = self.offsets.push(edit));
        self.text.replace_range(window.range(), &best.text);
        for step in &best.steps {
            if let Cause::Known(advice) = step.cause
                && (advice.is_faithful || advice.code == Code::ReservedName)
                && !self.habits.contains(&advice)
            {
                self.habits.push(advice);
            }
        }
        diagnostics
    }
}

/// The commas that rule E4.i assumed, if they are all that the line lacks and they make no call wrong.
fn assumed_commas(search: &Search, root: &Candidate) -> Option<Candidate> {
    let (_, faults) = root
        .trouble
        .as_ref()
        .filter(|(_, faults)| faults.iter().all(|it| it.rule == Rule::E4i))?;
    let comma = |before: u32| {
        let edit = Edit {
            span: Span::at(root.reading().gap(before as usize).start),
            text: ",".into(),
        };
        Step::new(Cause::Missing(TokenKind::Comma), 0.0, [edit])
    };
    let commas = search.window.try_steps(
        faults
            .iter()
            .take(8)
            .map(|fault| comma(fault.position))
            .collect(),
        0,
    )?;
    let written: Vec<Span> = commas.offsets().written().collect();
    let is_caused = |&(code, span): &(Code, Span)| {
        let touches = |comma: &Span| span.start <= comma.end + 1 && comma.start <= span.end;
        code != Code::UnknownName && written.iter().any(touches)
    };
    let is_right = commas.is_sound_up_to(search.horizon)
        && !search
            .judge
            .evidence(&commas.text)
            .errors
            .iter()
            .any(is_caused);
    is_right.then_some(commas)
}
