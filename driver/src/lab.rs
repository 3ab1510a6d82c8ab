//! `simplc lab GRAMMAR`: the tables of a user's grammar, and a line of tokens repaired step by step.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use simpl_methods::{Costs, Engine, Error, Grammar, Method, Settings, TableKind};
use simpl_views::lab::{self, Table};
use simpl_views::text::printable_lines;

use crate::choice::one_of;
use crate::input::Input;
use crate::output::Output;

pub const EXAMPLES: &str = "\
Examples:
  simplc lab expr.y                                  Print all its tables
  simplc lab expr.y --show first-follow,ll           Print some of them
  simplc lab expr.y --show lalr --format dot         Draw an automaton, with Graphviz
  simplc lab expr.y --parse 'a + + a'                Repair a line of tokens, step by step
  simplc lab expr.y --parse 'a a' --recovery panic   The same, by another method

Exit status:
  0  no errors   1  errors in the grammar, the costs or the tokens   2  wrong usage, or a file that cannot be read";

#[derive(Args)]
pub struct LabArgs {
    /// A yacc file, or - for standard input
    grammar: PathBuf,
    /// Print these tables [default: all, unless there is --parse]
    #[arg(long, value_name = "TABLES", value_delimiter = ',', value_parser = one_of(&Table::ALL, Table::name))]
    show: Vec<Table>,
    /// With dot, print the automata of --show for Graphviz [default automaton: that of --table]
    #[arg(long, default_value = "text")]
    format: Format,
    /// Parse and repair this line of tokens; may be repeated
    #[arg(long, value_name = "TOKENS", allow_hyphen_values = true)]
    parse: Vec<String>,
    /// How to repair it
    #[arg(long, value_name = "METHOD", default_value = "least-cost", value_parser = one_of(&Method::ALL, Method::name))]
    recovery: Method,
    /// The LR table to parse with
    #[arg(long, value_name = "KIND", default_value = "lalr")]
    table: Automaton,
    /// For least-cost: a file with a terminal, its insertion cost and its deletion cost on each line
    #[arg(long, value_name = "FILE")]
    costs: Option<PathBuf>,
    /// For continuation: make the first move in step 3, where Obluková only tests it
    #[arg(long)]
    textbook: bool,
    /// For panic: tokens that skipping stops at; may be repeated [default: `;` and each word]
    #[arg(long, value_name = "TOKENS", allow_hyphen_values = true)]
    stop: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Automaton {
    Slr,
    Lalr,
    Lr1,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Dot,
}

impl LabArgs {
    pub fn conflict(&self) -> Option<&'static str> {
        let draws_other =
            !self.parse.is_empty() || self.show.iter().any(|it| it.automaton().is_none());
        let rules = [
            (
                self.format == Format::Dot && draws_other,
                "`--format dot` draws only `--show slr`, `lalr` and `lr1`",
            ),
            (
                self.costs.is_some() && self.recovery != Method::LeastCost,
                "`--costs` is for `--recovery least-cost`",
            ),
            (
                self.textbook && self.recovery != Method::Continuation,
                "`--textbook` is for `--recovery continuation`",
            ),
            (
                !self.stop.is_empty() && self.recovery != Method::Panic,
                "`--stop` is for `--recovery panic`",
            ),
        ];
        rules
            .into_iter()
            .find_map(|(is_broken, message)| is_broken.then_some(message))
    }

    fn table_kind(&self) -> TableKind {
        [TableKind::Slr, TableKind::Lalr, TableKind::Lr1][self.table as usize]
    }
}

pub fn run(args: &LabArgs, out: &mut Output) -> io::Result<()> {
    let Some(grammar) = load(&args.grammar, Grammar::read, out)? else {
        return Ok(());
    };
    let costs = args
        .costs
        .as_ref()
        .map_or(Ok(Some(Costs::default())), |path| {
            load(path, Costs::read, out)
        })?;
    let Some(costs) = costs else { return Ok(()) };
    let name = Input::at(&args.grammar).name();
    for table in tables(args, &grammar) {
        match table {
            Ok(text) => writeln!(out.stdout, "{}", printable_lines(&text))?,
            Err(error) => reject(&name, &error, out)?,
        }
    }
    if args.parse.is_empty() {
        return Ok(());
    }
    let engine = match engine(args, &grammar, costs) {
        Ok(engine) => engine,
        Err(error) => return reject(&name, &error, out),
    };
    for line in &args.parse {
        match lab::parse(&grammar, &engine, line) {
            Ok((text, has_errors)) => {
                out.tally.rejected |= has_errors;
                writeln!(out.stdout, "{}", printable_lines(&text))?;
            }
            Err(error) => reject(&name, &error, out)?,
        }
    }
    Ok(())
}

/// What `read` makes of a file. Any trouble is reported.
fn load<T>(
    path: &Path,
    read: fn(&str) -> Result<T, Error>,
    out: &mut Output,
) -> io::Result<Option<T>> {
    let input = Input::at(path);
    match input.read().map(|source| (read(&source.text), source.text)) {
        Ok((Ok(value), _)) => return Ok(Some(value)),
        Ok((Err(error), text)) => reject(&lab::place(&input.name(), &text, &error), &error, out)?,
        Err(trouble) => out.fail(&input.name(), &trouble)?,
    }
    Ok(None)
}

fn reject(place: &str, error: &Error, out: &mut Output) -> io::Result<()> {
    out.tally.rejected = true;
    out.stdout.flush()?;
    out.say(&format!("{place}: error: {error}"))
}

fn tables(args: &LabArgs, grammar: &Grammar) -> Vec<Result<String, Error>> {
    let show = |table: &Table| match table.automaton() {
        Some(kind) if args.format == Format::Dot => grammar.dot(kind),
        _ => table.text(grammar),
    };
    match args.format {
        _ if !args.show.is_empty() || !args.parse.is_empty() => {
            args.show.iter().map(show).collect()
        }
        Format::Dot => vec![grammar.dot(args.table_kind())],
        Format::Text => lab::all_tables(grammar).into_iter().map(Ok).collect(),
    }
}

fn engine(args: &LabArgs, grammar: &Grammar, costs: Costs) -> Result<Engine, Error> {
    let stop = |line: &String| {
        Ok(grammar
            .tokens(line)?
            .into_iter()
            .map(str::to_owned)
            .collect())
    };
    let mut settings = Settings::default();
    settings.stops = args.stop.iter().map(stop).collect::<Result<_, Error>>()?;
    (settings.table, settings.costs, settings.textbook) = (args.table_kind(), costs, args.textbook);
    Engine::new(grammar, args.recovery, &settings)
}
