//! Tells the user of a table's conflicts.

use super::example::Examples;
use super::table::Conflict;
use super::{Action, Table, TableKind};
use crate::error::counted;
use crate::grammar::{Grammar, LrType, Set};
use crate::{Error, Warning};

/// How many conflicts get a warning of their own. Those of one rule in one state share one.
const MOST_DESCRIBED: usize = 20;

impl Grammar {
    /// The warnings about the conflicts of an LR table, but for those that `%expect` counts.
    pub fn conflicts(&self, kind: TableKind) -> Result<Vec<Warning>, Error> {
        Ok(Table::new(&self.as_written(), kind)?.warnings())
    }

    /// The table that `%define lr.type` asks for, with a warning if another must stand in for it.
    pub fn declared_table(&self) -> (TableKind, Option<Warning>) {
        let offset = match self.options.lr_type {
            LrType::Lalr => return (TableKind::Lalr, None),
            LrType::Canonical => return (TableKind::Lr1, None),
            LrType::Ielr(offset) => offset,
        };
        let (kind, message) = match Table::new(&self.as_written(), TableKind::Lr1) {
            Ok(_) => (
                TableKind::Lr1,
                "LR(1), which takes the same sentences with more states",
            ),
            Err(_) => (TableKind::Lalr, "LALR(1), as LR(1) is too large"),
        };
        let message = format!("the lab has no IELR(1) table, and uses {message}");
        (kind, Some(Warning::at(offset, message)))
    }
}

impl Table {
    /// The numbers of shift/reduce and of reduce/reduce conflicts.
    pub fn conflict_counts(&self) -> [usize; 2] {
        let shift_reduce = self
            .conflicts
            .iter()
            .filter(|it| it.is_shift_reduce())
            .count();
        [shift_reduce, self.conflicts.len() - shift_reduce]
    }

    /// Refuses a table with conflicts, unless they are shift/reduce conflicts that `%expect` allows.
    pub fn without_conflicts(self) -> Result<Table, Error> {
        let [count, _] = self.conflict_counts();
        let (conflict, advice) = match self.conflicts.iter().find(|it| !it.is_shift_reduce()) {
            Some(conflict) => (conflict, String::new()),
            None if count > self.grammar.options.shift_reduce.unwrap_or(0) => (
                &self.conflicts[0],
                format!("; settle it with `%left` or `%right`, or shift with `%expect {count}`"),
            ),
            None => return Ok(self),
        };
        let conflict = self.describe(conflict);
        Err(Error::new(format!(
            "the grammar is not {}: {conflict}{advice}",
            self.kind
        )))
    }

    pub fn describe(&self, conflict: &Conflict) -> String {
        let reduce = |rule| format!("reduce `{}`", self.grammar.rule_text(rule));
        let (kind, kept) = match conflict.kept {
            Action::Reduce(rule) => ("reduce/reduce", reduce(rule)),
            _ => ("shift/reduce", "shift".into()),
        };
        format!(
            "{kind} conflict in state {}: on `{}`, {kept} or {}",
            conflict.state,
            self.grammar.name(conflict.terminal),
            reduce(conflict.rule)
        )
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let options = self.grammar.options;
        let [shift_reduce, reduce_reduce] = self.conflict_counts();
        let mut warnings = Vec::new();
        let mut unexpected = self.conflicts.clone();
        for (name, count, expected, is_shift_reduce) in [
            (
                "shift/reduce conflict",
                shift_reduce,
                options.shift_reduce,
                true,
            ),
            (
                "reduce/reduce conflict",
                reduce_reduce,
                options.reduce_reduce,
                false,
            ),
        ] {
            if count == expected.unwrap_or(0) {
                unexpected.retain(|it| it.is_shift_reduce() != is_shift_reduce);
                continue;
            }
            let mut message = format!("the {} table has {}", self.kind, counted(count, name));
            if let Some(expected) = expected {
                message += &format!(", where the file expects {expected}");
            }
            warnings.push(Warning::at(None, message));
        }
        warnings.extend(self.described(unexpected));
        warnings.extend(self.never_reduced());
        warnings
    }

    fn described(&self, mut conflicts: Vec<Conflict>) -> Vec<Warning> {
        if conflicts.is_empty() {
            return Vec::new();
        }
        let key = |it: &Conflict| (it.state, it.rule, it.is_shift_reduce());
        conflicts.sort_by_key(key);
        let mut groups = conflicts.chunk_by(|left, right| key(left) == key(right));
        let examples = Examples::new(self);
        let mut warnings = Vec::new();
        for group in groups.by_ref().take(MOST_DESCRIBED) {
            let conflict = &group[0];
            let mut message = self.describe(conflict);
            if group.len() > 1 {
                message += &format!(" (and so on {})", counted(group.len() - 1, "more terminal"));
            }
            message += match self.action(conflict.state, conflict.terminal) {
                Action::Shift(_) => "; the lab shifts",
                Action::Reduce(_) => "; the lab takes the earlier rule",
                Action::Error => "; `%nonassoc` makes it an error",
            };
            message += &format!(", as in: {}", examples.input(conflict));
            warnings.push(Warning::at(
                self.grammar.rules[conflict.rule].offset,
                message,
            ));
        }
        let others: usize = groups.map(<[Conflict]>::len).sum();
        if others > 0 {
            let message = format!(
                "the automaton lists the other {}",
                counted(others, "conflict")
            );
            warnings.push(Warning::at(None, message));
        }
        warnings
    }

    /// The rules that lose each of their conflicts.
    fn never_reduced(&self) -> Vec<Warning> {
        let mut reduced = Set::with_capacity(self.grammar.rules.len());
        for (number, state) in self.states.iter().enumerate() {
            let is_reduced = |&&rule: &&usize| self.reduces_on(number, rule).next().is_some();
            reduced.extend(state.reductions.keys().filter(is_reduced).copied());
        }
        let warning = |rule: usize| {
            let text = self.grammar.rule_text(rule);
            let message = format!("`{text}` is never reduced, as the conflicts are settled");
            Warning::at(self.grammar.rules[rule].offset, message)
        };
        reduced
            .zeroes()
            .filter(|&rule| rule > 0)
            .map(warning)
            .collect()
    }
}
