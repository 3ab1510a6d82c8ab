//! The lab against Bison. These tests need Bison and a C compiler, so `.ci/bison` runs them.

mod random;
mod recovery;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use simpl_methods::lab::{Parser, Recovery};
use simpl_methods::{Grammar, Settings, Topic};
use tempfile::TempDir;

#[derive(Debug, Default, PartialEq)]
struct Counts {
    rules: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
}

/// Runs Bison, and gives the folder with `out.c` and `out.output`, unless it refuses the grammar.
fn bison(source: &[u8]) -> Option<TempDir> {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.y"), source).unwrap();
    let succeeds = |options: &[&str]| {
        let run = Command::new("bison")
            .args(["-Wnone", "--report=state", "--report-file=out.output"])
            .args(options)
            .args(["-o", "out.c", "in.y"])
            .current_dir(&folder)
            .env("LC_ALL", "C")
            .output();
        run.expect("Bison is installed").status.success()
    };
    // Some files need a header, and those in Java can have none.
    let is_loaded = succeeds(&[]) || succeeds(&["--header"]);
    is_loaded.then_some(folder)
}

/// The number before `what` in a line such as `2 shift/reduce, 1 reduce/reduce`, or else 0.
fn number_before(what: &str, line: &str) -> usize {
    let Some((before, _)) = line.split_once(what) else {
        return 0;
    };
    let last_word = before.trim_end().rsplit([' ', '(']).next();
    last_word.unwrap().parse().unwrap()
}

fn counts_of_bison(source: &[u8]) -> Option<Counts> {
    let report = fs::read(bison(source)?.path().join("out.output")).unwrap();
    let mut counts = Counts::default();
    let mut heading = "";
    for line in String::from_utf8_lossy(&report).lines() {
        if line.starts_with("State ") && line.contains(" conflicts: ") {
            counts.shift_reduce += number_before("shift/reduce", line);
            counts.reduce_reduce += number_before("reduce/reduce", line);
        } else if line.starts_with(char::is_alphabetic) {
            heading = line;
            counts.states += usize::from(line.starts_with("State "));
        } else if let ("Grammar", Some(number)) = (heading, line.split_whitespace().next()) {
            counts.rules = number.parse().unwrap();
        }
    }
    Some(counts)
}

fn counts_of_lab(grammar: &Grammar) -> Counts {
    let automaton = grammar.show(Topic::Lr(grammar.declared_table().0)).unwrap();
    let title = automaton.lines().next().unwrap();
    Counts {
        rules: grammar.show(Topic::Rules).unwrap().lines().count() - 1,
        states: number_before("state", title),
        shift_reduce: number_before("shift/reduce", title),
        reduce_reduce: number_before("reduce/reduce", title),
    }
}

fn parser(grammar: &Grammar, recovery: Recovery) -> Parser {
    let mut settings = Settings::default();
    settings.table = grammar.declared_table().0;
    Parser::new(grammar, recovery, &settings).unwrap()
}

/// `SEED=7` gives other random grammars and lines.
fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(env::var("SEED").map_or(1, |it| it.parse().unwrap()))
}

fn grammars_in(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(grammars_in(&path));
        } else if path.extension().is_some_and(|it| it == "y" || it == "yy") {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// Repairs random lines, and says what went wrong, if anything did.
fn repair_random_lines(grammar: &Grammar) -> Result<(), String> {
    let table = grammar.show(Topic::Ll).unwrap();
    let names = table.lines().nth(1).unwrap().split('\t');
    let terminals: Vec<&str> = names
        .flat_map(|it| grammar.tokens(it).unwrap_or_default())
        .collect();
    let parser = parser(grammar, Recovery::LeastCost);
    let rng = &mut rng();
    for _ in 0..50 {
        let length = rng.random_range(1..12);
        let line: Vec<&str> = (0..length)
            .map(|_| *terminals.choose(rng).unwrap())
            .collect();
        let failure = |what: &str| format!("{what}: {}", line.join(" "));
        let outcome = parser
            .parse(&line, &mut |_| ())
            .map_err(|it| failure(&it.message))?;
        let again = parser.parse(&outcome.repaired.unwrap(), &mut |_| ());
        if !again.is_ok_and(|it| it.repair.findings.is_empty()) {
            return Err(failure("the repaired line has errors"));
        }
    }
    Ok(())
}

/// The files are Bison's own examples, or those in the folder that `GRAMMARS` names.
#[test]
#[ignore = "needs Bison"]
fn each_file_that_bison_loads_has_its_counts_and_repairs_lines() {
    let folder = env::var("GRAMMARS").unwrap_or("/usr/share/doc/bison/examples".into());
    let (mut compared, mut failures) = (0, Vec::new());
    for path in grammars_in(folder.as_ref()) {
        let source = fs::read(&path).unwrap();
        let Some(expected) = counts_of_bison(&source) else {
            println!("{}: Bison refuses it", path.display());
            continue;
        };
        compared += 1;
        let check = || {
            let grammar =
                Grammar::read(&String::from_utf8_lossy(&source)).map_err(|it| it.message)?;
            let counts = counts_of_lab(&grammar);
            if counts != expected {
                return Err(format!("the lab has {counts:?}"));
            }
            repair_random_lines(&grammar)
        };
        println!("{}: {expected:?}", path.display());
        failures.extend(check().err().map(|it| format!("{}: {it}", path.display())));
    }
    assert!(compared > 0, "{folder} has no grammar that Bison loads");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_have_the_counts_of_bison() {
    let rng = &mut rng();
    let mut with_conflicts = 0;
    for _ in 0..300 {
        let source = random::grammar(rng);
        let counts = Grammar::read(&source).ok().map(|it| counts_of_lab(&it));
        assert_eq!(counts, counts_of_bison(source.as_bytes()), "{source}");
        with_conflicts += usize::from(counts.is_some_and(|it| it.reduce_reduce > 0));
    }
    assert!(with_conflicts > 30, "{with_conflicts}");
}
