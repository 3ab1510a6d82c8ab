//! A grammar's tables as text. Tabs separate the columns.

mod automaton;
mod textbook;

use crate::continuation::acceptable_sets;
use crate::error::counted;
use crate::grammar::{END, Grammar, Sets, Symbol};
use crate::prefix::{Operators, PrefixGrammars, Relations, Role};
use crate::{Error, TableKind, ll, lr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The rules, with the numbers that the tables use.
    Rules,
    FirstAndFollow,
    Ll,
    /// Step counts, the continuation grammar and acceptable sets.
    Continuation,
    Lr(TableKind),
    Precedence,
    /// The roles of the terminals, and the grammars `G_p` and `G_pe`.
    Prefix,
    /// The LR(0) automaton, with all the items of each state.
    Lr0,
    /// ACTION and GOTO, with a row for each state.
    Grid(TableKind),
    /// The result of [`Grammar::transformed`], in the notation of textbooks.
    Transformed,
}

impl Grammar {
    /// A table with its title. Conflicts are listed under it; an error means that there is no table.
    pub fn show(&self, topic: Topic) -> Result<String, Error> {
        let plain = &self.as_written();
        let correct = || Ok(self.without_error_rules()?.without_midrule_actions());
        let lines = match topic {
            Topic::Rules => [vec!["Rules".into()], rules(self)].concat(),
            Topic::FirstAndFollow => first_and_follow(plain),
            Topic::Ll => ll_table(plain),
            Topic::Continuation => continuation(&plain.without_error_rules()?),
            Topic::Lr(kind) => automaton::text(&lr::Table::new(plain, kind)?),
            Topic::Precedence => precedence(&correct()?)?,
            Topic::Prefix => prefix(&correct()?)?,
            Topic::Lr0 => automaton::lr0_text(plain)?,
            Topic::Grid(kind) => automaton::grid(&lr::Table::new(plain, kind)?)?,
            Topic::Transformed => {
                // The title is a comment, so that the whole text is a grammar.
                let title = "// Without left recursion, and left-factored".into();
                [vec![title], textbook::text(&self.transformed()?)].concat()
            }
        };
        Ok(lines.join("\n") + "\n")
    }

    /// An LR automaton for Graphviz.
    pub fn dot(&self, kind: TableKind) -> Result<String, Error> {
        Ok(automaton::dot(&lr::Table::new(&self.as_written(), kind)?).join("\n") + "\n")
    }

    /// The LR(0) automaton for Graphviz, with all the items of each state.
    pub fn lr0_dot(&self) -> Result<String, Error> {
        Ok(automaton::lr0_dot(&self.as_written())?.join("\n") + "\n")
    }
}

fn rules(grammar: &Grammar) -> Vec<String> {
    (1..grammar.rules.len())
        .map(|rule| {
            format!(
                "{}\t{}",
                grammar.rules[rule].number,
                grammar.rule_text(rule)
            )
        })
        .collect()
}

fn first_and_follow(grammar: &Grammar) -> Vec<String> {
    let sets = Sets::new(grammar);
    let mut lines = vec!["FIRST and FOLLOW".into(), "\tFIRST\tFOLLOW".into()];
    for symbol in grammar.nonterminals() {
        let (first, follow) = (
            grammar.spell(sets.first[symbol].ones()),
            grammar.spell(sets.follow[symbol].ones()),
        );
        let first = if sets.is_nullable(&[symbol]) {
            first + " ε"
        } else {
            first
        };
        lines.push(format!(
            "{}\t{}\t{follow}",
            grammar.name(symbol),
            first.trim_start()
        ));
    }
    lines
}

fn matrix(
    grammar: &Grammar,
    rows: &[Symbol],
    columns: &[Symbol],
    cell: impl Fn(Symbol, Symbol) -> String,
) -> Vec<String> {
    let header = columns
        .iter()
        .map(|&column| format!("\t{}", grammar.name(column)))
        .collect();
    let cells = |row| {
        columns
            .iter()
            .map(|&column| format!("\t{}", cell(row, column)))
            .collect::<String>()
    };
    [header]
        .into_iter()
        .chain(
            rows.iter()
                .map(|&row| format!("{}{}", grammar.name(row), cells(row))),
        )
        .collect()
}

fn ll_table(grammar: &Grammar) -> Vec<String> {
    let table = ll::Table::new(grammar, &Sets::new(grammar));
    let cell = |head, terminal| {
        let rules = table.cells.get(&(head, terminal)).into_iter().flatten();
        rules.map(usize::to_string).collect::<Vec<_>>().join("/")
    };
    let conflicts: Vec<String> = table
        .conflicts(grammar)
        .map(|it| format!("conflict: {it}"))
        .collect();
    let title = format!("LL(1) table: {}", counted(conflicts.len(), "conflict"));
    [
        vec![title],
        matrix(
            grammar,
            &Vec::from_iter(grammar.nonterminals()),
            &grammar.used_terminals(),
            cell,
        ),
        conflicts,
    ]
    .concat()
}

fn continuation(grammar: &Grammar) -> Vec<String> {
    let (counts, acceptable) = (
        grammar.step_counts(),
        acceptable_sets(grammar, &Sets::new(grammar)),
    );
    let mut lines = vec![
        "Step counts and the continuation grammar".into(),
        "steps\trule\tacceptable set".into(),
    ];
    for symbol in grammar.nonterminals() {
        let (rule, acceptable) = (
            grammar.rule_text(counts[symbol].rule),
            grammar.spell(acceptable[symbol].ones()),
        );
        lines.push(format!("{}\t{rule}\t{acceptable}", counts[symbol].weight));
    }
    lines
}

fn precedence(grammar: &Grammar) -> Result<Vec<String>, Error> {
    let relations = Relations::new(grammar)?;
    let mut terminals = grammar.used_terminals();
    terminals.retain(|&terminal| terminal != END);
    let table = matrix(grammar, &terminals, &terminals, |left, right| {
        relations.signs(left, right)
    });
    let conflict = relations.check(grammar).err().map(|error| error.message);
    Ok([
        vec!["Precedence relations".into()],
        table,
        Vec::from_iter(conflict),
    ]
    .concat())
}

fn prefix(grammar: &Grammar) -> Result<Vec<String>, Error> {
    let operators = Operators::new(grammar)?;
    let PrefixGrammars {
        synchronized,
        recovering,
        ..
    } = PrefixGrammars::new(&operators);
    let with_role = |role| {
        grammar.spell(
            grammar
                .terminals()
                .filter(|&it| operators.roles[it] == Some(role)),
        )
    };
    let mut lines = vec!["Roles of the terminals".into()];
    lines.extend(Role::ALL.map(|role| format!("{}s\t{}", role.name(), with_role(role))));
    lines.push("\nSynchronized prefix grammar, G_p".into());
    lines.extend(rules(&synchronized));
    lines.push("\nError-recovery prefix grammar, G_pe".into());
    lines.extend(rules(&recovering));
    Ok(lines)
}
