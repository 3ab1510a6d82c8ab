//! `--emit`: prints a stage of the compiler.
//!
//! Each token, symbol and node is described once, as a `Record`, and text, JSON and DOT print records.

pub(crate) mod record;
mod sexp;
mod symbols;
mod tokens;
pub(crate) mod tree;
mod walk;

use std::io::{self, Write};

use serde_json::Value;
use simpl_diagnostics::{Code, Lines, printable};
use simpl_frontend::{Bump, Checked, recovered, recovered_by};
use simpl_lexer::{Lexer, Names};
use simpl_methods::Engine;

use crate::json;
use crate::text::printable_lines;
use record::{Record, Spelling};
use symbols::Table;
use tokens::tokens;
use tree::Tree;

/// Goes up only if a field of the JSON document is removed or changes its meaning.
const VERSION: u32 = 1;

#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Stage {
    Tokens,
    Ast,
    Recovered,
    Symbols,
    TypedAst,
}

impl Stage {
    /// The value of the field `emit` in the JSON document.
    fn name(self) -> &'static str {
        match self {
            Stage::Tokens => "tokens",
            Stage::Ast => "ast",
            Stage::Recovered => "recovered",
            Stage::Symbols => "symbols",
            Stage::TypedAst => "typed-ast",
        }
    }
}

pub struct Emitter<'a> {
    stage: Stage,
    name: &'a str,
    text: &'a str,
    lines: Lines<'a>,
    checked: &'a Checked<'a>,
    engine: Option<&'a Engine>,
}

impl<'a> Emitter<'a> {
    pub fn new(
        stage: Stage,
        name: &'a str,
        text: &'a str,
        checked: &'a Checked<'a>,
        engine: Option<&'a Engine>,
    ) -> Self {
        let is_binary = checked
            .diagnostics
            .iter()
            .any(|diagnostic| diagnostic.code == Code::NotText);
        let text = if is_binary { "" } else { text };
        Emitter {
            stage,
            name,
            text,
            lines: Lines::new(text),
            checked,
            engine,
        }
    }

    pub fn text(&self, with_name: bool, out: &mut dyn Write) -> io::Result<()> {
        if with_name {
            writeln!(out, "==> {} <==", printable(self.name))?;
        }
        match self.stage {
            Stage::Tokens => self.list(tokens(self.text, &mut Names::new(&Bump::new())), out),
            Stage::Recovered => write!(out, "{}", printable_lines(&self.recovered())),
            Stage::Ast => self.with_first_pass(|tree| walk::outline(tree, &self.lines, out)),
            Stage::Symbols => self.list(self.table().records(), out),
            Stage::TypedAst => {
                let table = self.table();
                self.list(table.records(), out)?;
                walk::outline(&self.typed(&table), &self.lines, out)
            }
        }
    }

    pub fn dot(&self, out: &mut dyn Write) -> io::Result<()> {
        self.with_first_pass(|tree| walk::graph(tree, out))
    }

    /// Prints tokens or a tree. The other stages have no such form, and print nothing.
    pub fn sexp(&self, out: &mut dyn Write) -> io::Result<()> {
        match self.stage {
            Stage::Tokens => sexp::tokens(self.text, out),
            Stage::Ast => {
                self.with_first_pass(|tree| sexp::Printer { tree, types: None }.print(out))
            }
            Stage::TypedAst => {
                let table = self.table();
                let printer = sexp::Printer {
                    tree: &self.typed(&table),
                    types: self.checked.semantics.as_ref(),
                };
                printer.print(out)
            }
            Stage::Recovered | Stage::Symbols => Ok(()),
        }
    }

    /// One document on one line.
    pub fn json(
        &self,
        diagnostics: impl Iterator<Item = Value>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        write!(out, r#"{{"version":{VERSION},"file":"#)?;
        json::write(out, self.name)?;
        json::write(key("emit", out)?, self.stage.name())?;
        json::write_array(key("diagnostics", out)?, diagnostics)?;
        match self.stage {
            Stage::Tokens => self.array(
                "tokens",
                tokens(self.text, &mut Names::new(&Bump::new())),
                out,
            )?,
            Stage::Recovered => json::write(key("recovered", out)?, &self.recovered())?,
            Stage::Ast => self.with_first_pass(|tree| self.nodes(tree, out))?,
            Stage::Symbols => self.array("symbols", self.table().records(), out)?,
            Stage::TypedAst => {
                let table = self.table();
                self.array("symbols", table.records(), out)?;
                self.nodes(&self.typed(&table), out)?;
            }
        }
        writeln!(out, "}}")
    }

    fn list(
        &self,
        mut records: impl Iterator<Item = Record>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        records.try_for_each(|record| writeln!(out, "{}", record.line(&self.lines)))
    }

    fn array(
        &self,
        name: &str,
        records: impl Iterator<Item = Record>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        json::write_array(
            key(name, out)?,
            records.map(|record| record.object(&self.lines)),
        )
    }

    fn nodes(&self, tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
        let mut count = 0;
        self.array("nodes", walk::linked(tree).inspect(|_| count += 1), out)?;
        json::write(key("root", out)?, &(count - 1))
    }

    fn recovered(&self) -> String {
        self.engine.map_or_else(
            || recovered(self.text),
            |engine| recovered_by(self.text, engine),
        )
    }

    /// The front end keeps only the repaired tree, so the text is parsed again. The other methods have no other tree.
    fn with_first_pass<T>(&self, show: impl FnOnce(&Tree) -> T) -> T {
        if self.engine.is_some() {
            let spelling = Spelling {
                text: self.text,
                names: &self.checked.names,
            };
            return show(&Tree {
                spelling,
                ast: &self.checked.ast,
                table: None,
            });
        }
        let arena = Bump::new();
        let mut names = Names::new(&arena);
        let parse = simpl_parser::parse(self.text, &mut Lexer::new(self.text, &mut names), &arena);
        show(&Tree {
            spelling: Spelling {
                text: self.text,
                names: &names,
            },
            ast: &parse.ast,
            table: None,
        })
    }

    fn table(&self) -> Table<'a> {
        Table::new(
            Spelling {
                text: self.text,
                names: &self.checked.names,
            },
            self.checked,
        )
    }

    fn typed<'t>(&'t self, table: &'t Table) -> Tree<'t> {
        Tree {
            spelling: table.spelling,
            ast: &self.checked.ast,
            table: Some(table),
        }
    }
}

/// Starts the next field of the document.
fn key<'w>(name: &str, out: &'w mut dyn Write) -> io::Result<&'w mut dyn Write> {
    write!(out, r#","{name}":"#)?;
    Ok(out)
}
