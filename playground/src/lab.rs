//! The lab, on a grammar and a line of tokens that are typed into the page.

use simpl_diagnostics::Lines;
use simpl_methods::lab::{Parser, Recovery};
use simpl_methods::{Error, Grammar, Settings, TableKind, Warning};
use simpl_views::lab::{Line, Page, Table, comparison, place, place_of};
use wasm_bindgen::prelude::wasm_bindgen;

/// What the grammar is called wherever a file's name would stand.
const NAME: &str = "grammar";

/// The values of `--recovery`.
#[wasm_bindgen]
pub fn lab_methods() -> Vec<String> {
    let methods = Recovery::ALL.iter();
    methods.map(|it| it.name().to_owned()).collect()
}

/// The values of `--show`. The tree is left out, because the page always has it.
#[wasm_bindgen]
pub fn lab_tables() -> Vec<String> {
    let tables = Table::ALL.into_iter().filter(|&it| it != Table::Tree);
    tables.map(|it| it.name().to_owned()).collect()
}

/// The page of `simplc lab --html`: all methods side by side, the steps of one, and one table.
///
/// The last four arguments stand for `--recovery`, `--show`, `--table` and `--transform`.
#[wasm_bindgen]
pub fn lab(
    grammar: &str,
    tokens: &str,
    method: &str,
    table: &str,
    automaton: &str,
    transform: bool,
) -> Result<String, String> {
    let recovery = Recovery::ALL.iter().find(|it| it.name() == method);
    let table = Table::ALL.into_iter().find(|it| it.name() == table);
    let mut settings = Settings::default();
    settings.table = match automaton {
        "slr" => TableKind::Slr,
        "lr1" => TableKind::Lr1,
        _ => TableKind::Lalr,
    };
    let mut lab = Lab {
        recovery: *recovery.ok_or("there is no such method")?,
        table: table.ok_or("there is no such table")?,
        settings,
        page: Page::new(NAME),
        warnings: Vec::new(),
    };
    if let Err(error) = lab.fill(grammar, tokens, transform) {
        return Err(format!("{}: {error}", place(NAME, grammar, &error)));
    }
    let lines = Lines::new(grammar);
    for warning in &lab.warnings {
        let place = place_of(NAME, &lines, warning.offset);
        let text = format!("{place}: warning: {}", warning.message);
        lab.page.add_warning(&text);
    }
    Ok(lab.page.html())
}

struct Lab {
    recovery: Recovery,
    table: Table,
    settings: Settings,
    page: Page,
    warnings: Vec<Warning>,
}

impl Lab {
    fn fill(&mut self, text: &str, tokens: &str, transform: bool) -> Result<(), Error> {
        let mut grammar = Grammar::read(text)?;
        self.warn(grammar.warnings());
        if transform {
            grammar = grammar.transformed()?;
            self.warn(grammar.warnings());
        }
        self.warn(&grammar.conflicts(self.settings.table).unwrap_or_default());
        if !tokens.trim().is_empty() {
            self.parse(&grammar, &grammar.tokens(tokens)?);
        }
        if let Some(topic) = self.table.topic(self.settings.table) {
            let reason = |error| format!("No {} table: {error}\n", self.table.name());
            let text = grammar.show(topic).unwrap_or_else(reason);
            self.page.add_table(&text);
        }
        Ok(())
    }

    /// A method that does not suit the grammar is no error: the comparison gives the reason.
    fn parse(&mut self, grammar: &Grammar, tokens: &[&str]) {
        let mut parsers = Vec::new();
        let mut unsuited = Vec::new();
        for &recovery in Recovery::ALL {
            match Parser::new(grammar, recovery, &self.settings) {
                Ok(parser) => parsers.push(parser),
                Err(error) => unsuited.push((recovery, error.message)),
            }
        }
        let mut lines = Vec::new();
        let mut chosen = None;
        for parser in &parsers {
            match Line::parse(parser, tokens) {
                Ok(line) => {
                    if parser.recovery() == self.recovery {
                        self.warn(parser.warnings());
                        chosen = Some(lines.len());
                    }
                    lines.push(line);
                }
                Err(error) => unsuited.push((parser.recovery(), error.message)),
            }
        }
        let text = comparison(tokens, &lines, &unsuited);
        self.page.add_comparison(&text);
        if let Some(index) = chosen {
            self.page.add_line(&lines[index]);
        }
    }

    /// The grammar and the method may have the same warning, which is given once.
    fn warn(&mut self, warnings: &[Warning]) {
        for warning in warnings {
            if !self.warnings.contains(warning) {
                self.warnings.push(warning.clone());
            }
        }
    }
}
