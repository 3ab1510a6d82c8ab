//! `simplc lab GRAMMAR`: the tables of a user's grammar, and a line of tokens repaired step by step.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use simpl_diagnostics::{Lines, Position};
use simpl_methods::{
    Change, Costs, Engine, Error, Grammar, Method, Repair, Settings, Step, TableKind, Topic,
};

use crate::input::Input;
use crate::output::{Output, columns, counted, printable_lines};
use crate::recovery::method_parser;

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
    #[arg(long, value_name = "TABLES", value_delimiter = ',')]
    show: Vec<Table>,
    /// With dot, print the automata of --show for Graphviz [default automaton: that of --table]
    #[arg(long, default_value = "text")]
    format: Format,
    /// Parse and repair this line of tokens; may be repeated
    #[arg(long, value_name = "TOKENS", allow_hyphen_values = true)]
    parse: Vec<String>,
    /// How to repair it
    #[arg(long, value_name = "METHOD", default_value = "least-cost", value_parser = method_parser())]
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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Rules,
    FirstFollow,
    Ll,
    Continuation,
    Slr,
    Lalr,
    Lr1,
    Precedence,
    Prefix,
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

impl Table {
    fn topic(self) -> Topic {
        match self {
            Table::Rules => Topic::Rules,
            Table::FirstFollow => Topic::FirstAndFollow,
            Table::Ll => Topic::Ll,
            Table::Continuation => Topic::Continuation,
            Table::Slr => Topic::Lr(TableKind::Slr),
            Table::Lalr => Topic::Lr(TableKind::Lalr),
            Table::Lr1 => Topic::Lr(TableKind::Lr1),
            Table::Precedence => Topic::Precedence,
            Table::Prefix => Topic::Prefix,
        }
    }
}

impl LabArgs {
    pub fn conflict(&self) -> Option<&'static str> {
        let draws_other = !self.parse.is_empty()
            || self
                .show
                .iter()
                .any(|it| !matches!(it.topic(), Topic::Lr(_)));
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
        match parse(&grammar, &engine, line) {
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
        Ok((Err(error), text)) => reject(&place(&input.name(), &text, &error), &error, out)?,
        Err(trouble) => out.fail(&input.name(), &trouble)?,
    }
    Ok(None)
}

/// `file:line:column`, as far as the error has a place.
pub fn place(name: &str, text: &str, error: &Error) -> String {
    match error
        .offset
        .map(|offset| Lines::new(text).position(offset as u32))
    {
        Some(Position { line, column }) => format!("{name}:{line}:{column}"),
        None => name.into(),
    }
}

fn reject(place: &str, error: &Error, out: &mut Output) -> io::Result<()> {
    out.tally.rejected = true;
    out.stdout.flush()?;
    out.say(&format!("{place}: error: {error}"))
}

/// Among all the tables, one that the grammar cannot have is no error: the reason takes its place.
fn tables(args: &LabArgs, grammar: &Grammar) -> Vec<Result<String, Error>> {
    let show = |table: &Table| match table.topic() {
        Topic::Lr(kind) if args.format == Format::Dot => grammar.dot(kind),
        topic => grammar.show(topic).map(|text| columns(&text)),
    };
    let or_reason = |table: &Table| {
        let name = table
            .to_possible_value()
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default();
        Ok(show(table).unwrap_or_else(|error| format!("No {name} table: {error}\n")))
    };
    match args.format {
        _ if !args.show.is_empty() || !args.parse.is_empty() => {
            args.show.iter().map(show).collect()
        }
        Format::Dot => vec![grammar.dot(args.table_kind())],
        Format::Text => Table::value_variants().iter().map(or_reason).collect(),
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

/// The steps and their result, and whether the line had errors.
fn parse(grammar: &Grammar, engine: &Engine, line: &str) -> Result<(String, bool), Error> {
    let tokens = grammar.tokens(line)?;
    let mut steps = String::from("stack\tinput\taction\n");
    let repair =
        engine.trace(&tokens, &mut |Step {
                                         stack,
                                         input,
                                         action,
                                         ..
                                     }| {
            steps += &format!("{stack}\t{input}\t{action}\n");
        })?;
    Ok((
        format!("{}\n{}", columns(&steps), result(&repair, &tokens)),
        !repair.findings.is_empty(),
    ))
}

fn result(repair: &Repair, tokens: &[&str]) -> String {
    let mut text = counted(repair.findings.len(), "error", "errors") + "\n";
    for edit in repair.edits() {
        let change = match edit.change {
            Change::Insert(terminal) if edit.position == tokens.len() => {
                format!("insert {terminal} at the end")
            }
            Change::Insert(terminal) => {
                format!("insert {terminal} before token {}", edit.position + 1)
            }
            Change::Delete => format!(
                "delete {}, token {}",
                tokens[edit.position],
                edit.position + 1
            ),
        };
        text += &format!(
            "  {change}{}\n",
            if edit.completes { " (completion)" } else { "" }
        );
    }
    if repair.findings.is_empty() {
        text
    } else {
        format!("{text}repaired: {}\n", repair.apply(tokens).join(" "))
    }
}
