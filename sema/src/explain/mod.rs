//! Turns problems into messages and fixes.
//!
//! `wording.rs` has the plain message for each problem. Each of the files beside it knows one family
//! of misconceptions, and has the first word where it recognises one. An explanation may *cover*
//! other problems that have the same cause, and those get no message.
//!
//! A fix that compiles and does the wrong thing is worse than none. So a fix is `likely` only where
//! the program itself shows what was meant, and `unsure` everywhere else.
//!
//! | about | files |
//! |---|---|
//! | names | `undeclared`, `spelling`, `lookalikes`, `duplicates` |
//! | other languages' names | `twins`, `library`, `specials`, `definitions`, `procedures` |
//! | types | `conversion`, `joining`, `characters`, `parts`, `arrays`, `whole_arrays`, `conditions` |
//! | segments | `calls`, `arguments`, `results`, `exits`, `main_code`, `start` |
//! | advice on legal code | `strings`, `habits`, `overrun` |
//! | what the program shows | `outline` (uses and parents), `guess` (types), `counting` (from 0 or 1) |
//! | writing a fix | `layout`, `declarations` |
//!
//! `exits.rs` is a short one to read first.
//!
//! In the tests, `«wrong¦right»` marks a mistake and what its fix makes of it.

mod arguments;
mod arrays;
mod calls;
mod characters;
mod conditions;
mod conversion;
mod counting;
mod declarations;
mod definitions;
mod duplicates;
mod exits;
mod guess;
mod habits;
mod joining;
mod layout;
mod library;
mod lookalikes;
mod main_code;
mod outline;
mod overrun;
mod parts;
mod procedures;
mod results;
mod specials;
mod spelling;
mod start;
mod strings;
mod twins;
mod undeclared;
mod whole_arrays;
mod wording;

use std::cell::{Cell, OnceCell};
use std::collections::BTreeSet;
use std::mem;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use simpl_ast::{Ast, StmtId};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span};
use simpl_lexer::Name;

use crate::pass::{Group, Pass};
use crate::problem::{Cause, Problem, Usage};
use crate::suspicion::{Habit, Suspicion};
use crate::table::{EntryId, Mark, Table};
use counting::Counting;
use layout::Layout;
use outline::Outline;

/// The search for explanations may take this many steps, and one more for each byte of the file.
/// After that only plain messages are made, so that many mistakes cannot take quadratic time.
const BUDGET: usize = 500_000;

/// The messages about one file so far.
#[derive(Default)]
pub(crate) struct Messages {
    /// The name is that of an undeclared one, which a later group may yet turn out to declare.
    found: Vec<(Diagnostic, Option<Name>)>,
    memory: Memory,
}

/// What explanations remember from one group to the next.
#[derive(Default)]
struct Memory {
    steps: Cell<usize>,
    layout: OnceCell<Layout>,
    /// The problems that some message has explained, by their codes and spans.
    covered: FxHashSet<(Code, Span)>,
    /// The places at which some fix inserts a line.
    used_gaps: FxHashSet<Span>,
    /// The last segment ends in what may be main code, so a `START` alone would not mend the file.
    has_code_below: bool,
    /// Some fix declares a counter for a loop.
    has_counter: bool,
}

/// What the functions of this folder share. `'a` is the lifetime of the tree.
struct Explainer<'a, 'e> {
    text: &'e str,
    pass: &'e Pass<'a, 'e>,
    ast: &'e Ast<'a>,
    table: &'e Table,
    /// The indices of the group's segments. At the end of the file there are none.
    segments: Range<usize>,
    is_first_group: bool,
    /// The locals of the group come after this mark.
    locals: Mark,
    outline: &'e OnceCell<Outline<'a>>,
    memory: &'e mut Memory,
    /// The codes and spans of all the group's problems.
    reported: FxHashSet<(Code, Span)>,
    /// Declarations that were meant by some wrong use, and so are not unused.
    meant: FxHashSet<EntryId>,
    /// Names that the pass took for calls, though they were meant as something else.
    false_calls: FxHashSet<Span>,
    /// Declarations that some fix moves above the first heading.
    moved: FxHashSet<StmtId<'a>>,
    /// How each segment numbers the characters of its strings.
    counting: FxHashMap<usize, Counting>,
}

impl Messages {
    /// Explains the problems of the file as a whole, and gives all the messages.
    pub fn finish(mut self, text: &str, pass: &mut Pass) -> Vec<Diagnostic> {
        let no_group = Group {
            segments: 0..0,
            is_first: false,
            locals: pass.table.mark(),
        };
        self.explain(text, pass, &no_group);
        let is_declared_after_all = |name: Name| {
            let meaning = pass.table.visible(name);
            meaning.is_some_and(|id| pass.table[id].signature().is_some())
                || pass.program.doubts.may_declare(name)
        };
        let mut diagnostics: Vec<Diagnostic> = self
            .found
            .into_iter()
            .filter(|(_, undeclared)| !undeclared.is_some_and(is_declared_after_all))
            .map(|(diagnostic, _)| diagnostic)
            .collect();
        withhold_clashing_fixes(&mut diagnostics);
        diagnostics
    }

    /// Makes the messages for what the pass has just found in a group.
    pub fn explain(&mut self, text: &str, pass: &mut Pass, group: &Group) {
        let mut problems = mem::take(&mut pass.problems);
        problems.sort_by_key(|problem| turn(&problem.cause));
        let outline = OnceCell::new();
        let mut explainer = Explainer {
            text,
            pass,
            ast: pass.ast,
            table: pass.table,
            segments: group.segments.clone(),
            is_first_group: group.is_first,
            locals: group.locals,
            outline: &outline,
            memory: &mut self.memory,
            reported: problems.iter().map(|it| (it.code, it.span)).collect(),
            meant: FxHashSet::default(),
            false_calls: FxHashSet::default(),
            moved: FxHashSet::default(),
            counting: FxHashMap::default(),
        };

        let mut found = Vec::new();
        for diagnostic in explainer.misplaced_main_code(&problems) {
            found.push((diagnostic, None));
        }
        for problem in &problems {
            let undeclared = match problem.cause {
                Cause::Undeclared(name) => Some(name),
                _ => None,
            };
            found.extend(explainer.problem(problem).map(|it| (it, undeclared)));
        }
        for suspicion in &pass.suspicions {
            found.extend(explainer.advice(suspicion).map(|it| (it, None)));
        }
        found.extend(explainer.main_never_runs().map(|it| (it, None)));
        self.found.append(&mut found);

        let Explainer {
            meant, false_calls, ..
        } = explainer;
        for id in meant {
            pass.table.mention(id);
        }
        if !false_calls.is_empty() {
            pass.program
                .calls
                .retain(|call| !false_calls.contains(&call.span));
        }
    }
}

/// A problem that may be the cause of others is explained before them.
fn turn(cause: &Cause) -> u8 {
    match cause {
        Cause::WrongKind {
            usage: Usage::Target | Usage::Called,
            ..
        }
        | Cause::ReturnWithValue { .. }
        | Cause::SizeWithoutString(_)
        | Cause::BadStart(_) => 0,
        Cause::Undeclared(_) | Cause::OutOfRange { value: ..0, .. } => 1,
        Cause::Unused(_) => 3,
        _ => 2,
    }
}

impl<'a> Explainer<'a, '_> {
    /// The message for a problem, unless another message covers it.
    fn problem(&mut self, problem: &Problem<'a>) -> Option<Diagnostic> {
        if self.is_covered(problem.code, problem.span) {
            return None;
        }
        match problem.cause {
            Cause::Unused(id) if self.meant.contains(&id) => return None,
            Cause::Undeclared(name) if self.is_mended_by_another(name, problem.segment) => {
                return None;
            }
            _ => {}
        }
        let explanation = if self.has_time() {
            self.misconception(problem)
        } else {
            None
        };
        Some(explanation.unwrap_or_else(|| self.wording(problem)))
    }

    /// Asks those who know the misconceptions behind this kind of problem.
    fn misconception(&mut self, problem: &Problem<'a>) -> Option<Diagnostic> {
        match problem.cause {
            Cause::Undeclared(name) if self.is_in_start(problem.span) => {
                self.unknown_start(problem, name)
            }
            Cause::Undeclared(name) => self.undeclared(problem, name),
            Cause::Duplicate { first, second } => self.duplicate(problem, first, second),
            Cause::WrongType { expr, need, role } => self.mistyped(problem, expr, need, role),
            Cause::Incomparable { comparison } => self.incomparable(problem, comparison),
            Cause::SquareSubscript { part } => self.two_square_subscripts(problem, part),
            Cause::SubscriptCount { element } => self
                .empty_subscript(problem, element)
                .or_else(|| self.two_subscripts(problem, element)),
            Cause::WrongKind { expr, entry, usage } => self.misused(problem, expr, entry, usage),
            Cause::ArgumentCount { call, .. } => self.miscounted(problem, call),
            Cause::Reference {
                argument,
                parameter,
            } => self
                .swapped_arguments(problem, argument)
                .or_else(|| self.array_parameter(problem, parameter.name)),
            Cause::OutOfRange {
                expr, value, what, ..
            } => self.out_of_range(problem, expr, value, what),
            Cause::TooManyValues { length, values, .. } => self.too_short(problem, length, values),
            Cause::SizeWithoutString(_) => self.size_as_length(problem),
            Cause::ExitOutsideLoop { statement } => self.stray_exit(problem, statement),
            Cause::ReturnWithValue { statement } => self.value_from_proc(problem, statement),
            Cause::ReturnWithoutValue => self.bare_return(problem),
            Cause::MissingReturn => self
                .result_printed(problem)
                .or_else(|| self.result_not_returned(problem)),
            Cause::ChainedRelation { comparison } => self.chained(problem.code, comparison),
            Cause::NotBeforeRelation { comparison } => self.negated(problem, comparison),
            Cause::BadStart(entry) => self.func_as_start(problem, entry),
            Cause::NothingRuns => self.missing_start(problem),
            _ => None,
        }
    }

    /// The advice about legal code, if the suspicion holds.
    fn advice(&mut self, suspicion: &Suspicion<'a>) -> Option<Diagnostic> {
        if !self.has_time() {
            return None;
        }
        match suspicion.habit {
            Habit::MarkedString(string) => self.marked_string(string, suspicion.segment),
            Habit::Character(part) => self.rest_as_character(part),
            Habit::LoneAlternative(operation) => {
                self.lone_alternative(Code::LoneAlternative, operation)
            }
            Habit::StuckLoop(condition) => self.stuck_loop(condition),
            Habit::LoopPastEnd(condition) => self.loop_past_end(condition),
            Habit::ElementAtLength(element) => self.element_at_length(element),
            Habit::ChangedCopy(variable) => self.changed_copy(variable, suspicion.segment),
            Habit::WholeDivision(division) => self.whole_division(division),
            Habit::DoubleNegation(expr) => self.double_negation(expr),
            Habit::NamedArgument(argument) => self.namesake_argument(argument),
            Habit::EqualsForPlus(value) => self.equals_for_plus(value),
            Habit::CharAgainstString(comparison) => self.char_against_word(comparison),
            Habit::ExitAsBreak(case) => self.exit_as_break(case),
        }
    }

    fn cover(&mut self, code: Code, span: Span) {
        self.memory.covered.insert((code, span));
    }

    /// Covers all that can be said of a use of a variable whose declaration a fix changes.
    fn cover_misuse(&mut self, span: Span) {
        for code in [
            Code::WrongType,
            Code::WrongKindOfName,
            Code::ArgumentCount,
            Code::OutOfRange,
            Code::RestOfString,
        ] {
            self.cover(code, span);
        }
    }

    fn is_covered(&self, code: Code, span: Span) -> bool {
        self.memory.covered.contains(&(code, span))
    }

    fn spend(&self, steps: usize) {
        self.memory.steps.set(self.memory.steps.get() + steps);
    }

    fn has_time(&self) -> bool {
        self.memory.steps.get() < BUDGET + self.text.len()
    }
}

/// A fix is likely if the evidence for it is there, and otherwise unsure.
fn likely_if(is_convincing: bool) -> Confidence {
    if is_convincing {
        Confidence::Likely
    } else {
        Confidence::Unsure
    }
}

/// All first fixes can be applied together, so no two may touch the same text or insert at the same
/// place. A fix that would is withheld, and is offered when the other has been applied.
fn withhold_clashing_fixes(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|it| it.confidence() == Confidence::Unsure);
    let mut taken = BTreeSet::new();
    for diagnostic in diagnostics {
        let Some(fix) = diagnostic.fixes.first() else {
            continue;
        };
        if fix.edits.iter().any(|edit| clashes(&taken, edit.span)) {
            diagnostic.fixes.clear();
        } else {
            taken.extend(fix.edits.iter().map(|edit| edit.span));
        }
    }
}

fn clashes(taken: &BTreeSet<Span>, span: Span) -> bool {
    let before = taken.range(..span).next_back();
    let after = taken.range(span..).next();
    before.is_some_and(|it| it.end > span.start)
        || after.is_some_and(|it| it.start < span.end || *it == span)
}
