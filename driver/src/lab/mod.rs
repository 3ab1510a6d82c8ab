//! `simplc lab GRAMMAR`: the tables of a user's grammar, and a line of tokens repaired step by step.

mod args;

use std::collections::HashSet;
use std::io;
use std::path::Path;

use simpl_diagnostics::Lines;
use simpl_methods::lab::{Parser, Recovery};
use simpl_methods::{Costs, Error, Grammar, Settings, TableKind, Topic, Warning};
use simpl_views::lab::{self, Line, Page, Table};
use simpl_views::text::{columns, printable_lines};

use crate::input::Input;
use crate::output::Output;
use crate::rewrite::identity;
use crate::save;
use args::Format;
pub use args::{EXAMPLES, LabArgs};

pub fn run(args: &LabArgs, out: &mut Output) -> io::Result<()> {
    let input = Input::at(&args.grammar);
    let name = input.name();
    let source = match input.read() {
        Ok(source) => source,
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let mut lab = Lab {
        args,
        name: &name,
        lines: Lines::new(&source.text),
        warned: HashSet::new(),
        page: args.html.as_ref().map(|_| Page::new(&name)),
        out,
    };
    let Some(grammar) = lab.grammar(&source.text)? else {
        return Ok(());
    };
    let Some(settings) = lab.settings(&grammar)? else {
        return Ok(());
    };
    lab.show_tables(&grammar, settings.table)?;
    if args.compare {
        lab.compare(&grammar, &settings)?;
    } else if !args.parse.is_empty() {
        lab.parse(&grammar, &settings)?;
    }
    lab.save_page()
}

/// One run of the command.
struct Lab<'a, 'o> {
    args: &'a LabArgs,
    /// The name of the grammar's file, and its lines.
    name: &'a str,
    lines: Lines<'a>,
    /// Several tables and methods may have one warning, which is given once.
    warned: HashSet<Warning>,
    /// With `--html`, the results go here and not to standard output.
    page: Option<Page>,
    out: &'a mut Output<'o>,
}

impl Lab<'_, '_> {
    fn grammar(&mut self, text: &str) -> io::Result<Option<Grammar>> {
        let read = Grammar::read_with_start(text, self.args.start.as_deref());
        let Some(mut grammar) = self.or_reject(read)? else {
            return Ok(None);
        };
        self.warn(grammar.warnings())?;
        if self.args.transform {
            let Some(transformed) = self.or_reject(grammar.transformed())? else {
                return Ok(None);
            };
            grammar = transformed;
            self.warn(grammar.warnings())?;
        }
        Ok(Some(grammar))
    }

    fn settings(&mut self, grammar: &Grammar) -> io::Result<Option<Settings>> {
        let mut settings = Settings::default();
        settings.textbook = self.args.textbook;
        if let Some(kind) = self.args.table_kind() {
            settings.table = kind;
        } else {
            let (kind, warning) = grammar.declared_table();
            settings.table = kind;
            self.warn(warning.as_slice())?;
        }
        for stop in &self.args.stop {
            let Some(tokens) = self.or_reject(grammar.tokens(stop))? else {
                return Ok(None);
            };
            settings
                .stops
                .push(tokens.into_iter().map(str::to_owned).collect());
        }
        if let Some(path) = &self.args.costs {
            let Some(costs) = self.costs(path)? else {
                return Ok(None);
            };
            settings.costs = costs;
        }
        Ok(Some(settings))
    }

    fn costs(&mut self, path: &Path) -> io::Result<Option<Costs>> {
        let input = Input::at(path);
        match input
            .read()
            .map(|source| (Costs::read(&source.text), source.text))
        {
            Ok((Ok(costs), _)) => return Ok(Some(costs)),
            Ok((Err(error), text)) => {
                self.reject(&lab::place(&input.name(), &text, &error), &error.message)?
            }
            Err(trouble) => self.out.fail(&input.name(), &trouble)?,
        }
        Ok(None)
    }

    fn show_tables(&mut self, grammar: &Grammar, kind: TableKind) -> io::Result<()> {
        let args = self.args;
        for topic in args.show.iter().filter_map(|table| table.topic(kind)) {
            self.show_table(grammar, topic)?;
        }
        if !args.show.is_empty() || !args.parse.is_empty() && self.page.is_none() {
            return Ok(());
        }
        if args.format == Format::Dot {
            return self.show_table(grammar, Topic::Lr(kind));
        }
        self.warn(&grammar.conflicts(kind).unwrap_or_default())?;
        // Among all the tables, one that the grammar cannot have is no error: the reason takes its place.
        for table in Table::ALL {
            if let Some(topic) = table.topic(kind) {
                let reason = |error| format!("No {} table: {error}\n", table.name());
                self.put_table(&grammar.show(topic).unwrap_or_else(reason))?;
            }
        }
        Ok(())
    }

    fn show_table(&mut self, grammar: &Grammar, topic: Topic) -> io::Result<()> {
        let text = match (self.args.format, topic) {
            (Format::Dot, Topic::Lr(kind)) => grammar.dot(kind),
            (Format::Dot, _) => grammar.lr0_dot(),
            (Format::Text, _) => grammar.show(topic),
        };
        let Some(text) = self.or_reject(text)? else {
            return Ok(());
        };
        match topic {
            Topic::Lr(kind) | Topic::Grid(kind) => {
                self.warn(&grammar.conflicts(kind).unwrap_or_default())?
            }
            Topic::Transformed if let Ok(transformed) = grammar.transformed() => {
                self.warn(transformed.warnings())?
            }
            _ => {}
        }
        self.put_table(&text)
    }

    fn put_table(&mut self, text: &str) -> io::Result<()> {
        match &mut self.page {
            Some(page) => page.add_table(text),
            None => self.print(&columns(text))?,
        }
        Ok(())
    }

    fn parse(&mut self, grammar: &Grammar, settings: &Settings) -> io::Result<()> {
        let parser = self.parser(grammar, self.args.recovery, settings);
        let Some(parser) = self.or_reject(parser)? else {
            return Ok(());
        };
        self.warn(parser.warnings())?;
        for typed in &self.args.parse {
            let line = grammar
                .tokens(typed)
                .and_then(|it| Line::parse(&parser, &it));
            if let Some(line) = self.or_reject(line)? {
                self.put_line(&line)?;
            }
        }
        Ok(())
    }

    /// A refusal tells of `--transform`, if that would help.
    fn parser(
        &self,
        grammar: &Grammar,
        recovery: Recovery,
        settings: &Settings,
    ) -> Result<Parser, Error> {
        Parser::new(grammar, recovery, settings).map_err(|mut error| {
            let transformed = || Parser::new(&grammar.transformed()?, recovery, settings);
            if recovery.is_top_down() && transformed().is_ok() {
                error.message += "; with `--transform` the method can take it";
            }
            error
        })
    }

    fn put_line(&mut self, line: &Line) -> io::Result<()> {
        self.out.tally.rejected |= line.has_errors();
        if let Some(page) = &mut self.page {
            page.add_line(line);
            return Ok(());
        }
        if self.args.format == Format::Dot {
            return self.print(&line.tree_dot());
        }
        if !self.args.compare {
            self.print(&line.text())?;
        }
        if self.args.show.contains(&Table::Tree) {
            self.print(&line.tree())?;
        }
        Ok(())
    }

    fn compare(&mut self, grammar: &Grammar, settings: &Settings) -> io::Result<()> {
        let (mut parsers, mut unsuited) = (Vec::new(), Vec::new());
        for &recovery in Recovery::ALL {
            // The costs are for least-cost alone, and not for the completion of the others.
            let mut settings = settings.clone();
            if recovery != Recovery::LeastCost {
                settings.costs = Costs::default();
            }
            match self.parser(grammar, recovery, &settings) {
                Ok(parser) if parser.can_recover() => {
                    self.warn(parser.warnings())?;
                    parsers.push(parser);
                }
                Ok(_) => unsuited.push((recovery, "no rule has `error`".to_owned())),
                Err(error) if recovery == Recovery::LeastCost && self.args.costs.is_some() => {
                    return self.reject(self.name, &error.message);
                }
                Err(error) => unsuited.push((recovery, error.message)),
            }
        }
        for typed in &self.args.parse {
            if let Some(tokens) = self.or_reject(grammar.tokens(typed))? {
                self.compare_line(&tokens, &parsers, unsuited.clone())?;
            }
        }
        Ok(())
    }

    /// `others` has the methods that get no row, each with the reason.
    fn compare_line(
        &mut self,
        tokens: &[&str],
        parsers: &[Parser],
        mut others: Vec<(Recovery, String)>,
    ) -> io::Result<()> {
        let mut lines = Vec::new();
        for parser in parsers {
            match Line::parse(parser, tokens) {
                Ok(line) => lines.push(line),
                Err(error) => {
                    self.out.tally.rejected = true;
                    others.push((parser.recovery(), error.message));
                }
            }
        }
        self.out.tally.rejected |= lines.is_empty();
        let text = lab::comparison(tokens, &lines, &others);
        match &mut self.page {
            Some(page) => page.add_comparison(&text),
            None => self.print(&columns(&text))?,
        }
        lines.iter().try_for_each(|line| self.put_line(line))
    }

    fn save_page(self) -> io::Result<()> {
        let (Some(path), Some(page)) = (&self.args.html, self.page) else {
            return Ok(());
        };
        let page_file = identity(path).ok();
        let is_input = |input: &Path| page_file.is_some() && identity(input).ok() == page_file;
        let is_grammar = path.extension().is_some_and(|it| it == "y" || it == "yy");
        if is_grammar
            || is_input(&self.args.grammar)
            || self.args.costs.as_deref().is_some_and(is_input)
        {
            let trouble = "not written: the page would take the place of a grammar or its costs";
            return self.out.fail(&path.display().to_string(), trouble);
        }
        save::output(path, page.html().as_bytes(), self.out)
    }

    fn print(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out.stdout, "{}", printable_lines(text))
    }

    fn warn(&mut self, warnings: &[Warning]) -> io::Result<()> {
        self.out.stdout.flush()?;
        for warning in warnings.iter().filter(|&it| self.warned.insert(it.clone())) {
            let place = lab::place_of(self.name, &self.lines, warning.offset);
            let text = format!("{place}: warning: {}", warning.message);
            self.out.say(&text)?;
            if let Some(page) = &mut self.page {
                page.add_warning(&text);
            }
        }
        self.out.flush()
    }

    /// The value, or else `None` after the error is reported at its place in the grammar.
    fn or_reject<T>(&mut self, result: Result<T, Error>) -> io::Result<Option<T>> {
        if let Err(error) = &result {
            let place = lab::place_of(self.name, &self.lines, error.offset);
            self.reject(&place, &error.message)?;
        }
        Ok(result.ok())
    }

    fn reject(&mut self, place: &str, message: &str) -> io::Result<()> {
        self.out.tally.rejected = true;
        self.out.stdout.flush()?;
        let text = format!("{place}: error: {message}");
        if let Some(page) = &mut self.page {
            page.add_warning(&text);
        }
        self.out.say(&text)
    }
}
