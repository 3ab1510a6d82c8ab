//! Scores first drafts, constructs from other languages, and the loss of single marks.

#[path = "score/failure.rs"]
mod failure;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use rayon::prelude::*;
use simpl_testsuite::{
    Case, Corpus, Fate, MARKS, Measure, follow_fixes, lose_mark, marked_cases, percent, score,
    simplc,
};

/// Follows simplc's fixes on whole first drafts, and scores what it says of single constructs.
#[derive(Parser)]
struct Arguments {
    /// Score the files that simplc was tuned on, in place of the held-out ones
    #[arg(long)]
    tuning: bool,
    /// Score only this part
    #[arg(long)]
    only: Option<Part>,
    /// Take the drafts or constructs from this file, so that new ones are scored before they are read
    #[arg(long, requires = "only")]
    file: Option<PathBuf>,
    /// Print the failures
    #[arg(long)]
    show: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Drafts,
    Constructs,
    Marks,
}

fn main() -> std::io::Result<()> {
    let arguments = Arguments::parse();
    let corpus = if arguments.tuning {
        Corpus::Tuning
    } else {
        Corpus::HeldOut
    };
    let given = arguments.file.map(std::fs::read_to_string).transpose()?;
    let given = given.map(|text| marked_cases(&text));
    let is_wanted = |part| arguments.only.is_none_or(|only| only == part);
    if is_wanted(Part::Drafts) {
        drafts(
            &given.clone().unwrap_or_else(|| corpus.drafts()),
            arguments.show,
        );
    }
    if is_wanted(Part::Constructs) {
        constructs(
            &given.unwrap_or_else(|| corpus.constructs()),
            arguments.show,
        );
    }
    if is_wanted(Part::Marks) {
        marks(corpus, arguments.show);
    }
    Ok(())
}

fn drafts(cases: &[Case], show: bool) {
    let results: Vec<(String, Fate)> = cases.par_iter().map(follow_fixes).collect();
    for (case, (text, fate)) in cases.iter().zip(&results) {
        if show && *fate != Fate::RunsAsMeant {
            println!("{} [{fate:?}]", case.program);
            println!(
                "  written {}",
                failure::changed_lines(&case.original, &case.damaged)
            );
            println!("  meant   {}", failure::changed_lines(text, &case.original));
            println!("  became  {}", failure::changed_lines(&case.original, text));
            failure::print_messages(text, &simplc(text));
        }
    }
    let share =
        |fate| 100.0 * results.iter().filter(|it| it.1 == fate).count() as f64 / cases.len() as f64;
    println!(
        "{} drafts: {:.1}% run as meant (target 70), {:.1}% silently different (target 3)",
        cases.len(),
        share(Fate::RunsAsMeant),
        share(Fate::SilentlyDifferent),
    );
}

fn constructs(cases: &[Case], show: bool) {
    const TARGETS: [u8; 5] = [98, 98, 100, 90, 0];
    let outcomes = score(&simplc, cases);
    for outcome in &outcomes {
        if show && Measure::ALL.into_iter().any(|it| outcome.fails(it)) {
            failure::print(outcome);
        }
    }
    print!("{} constructs:", cases.len());
    for (measure, target) in Measure::ALL.into_iter().zip(TARGETS) {
        print!(
            " {} {:.1}% ({target})",
            measure.name(),
            percent(&outcomes, measure)
        );
    }
    println!();
}

fn marks(corpus: Corpus, show: bool) {
    print!("a lost mark gets safe fixes that give another text (target 0.5% each):");
    for mark in MARKS.chars() {
        let losses = lose_mark(corpus, mark, 1, 600);
        print!("  {mark} {}/{}", losses.wrong_and_safe.len(), losses.tried);
        for (written, fixed) in losses.wrong_and_safe.iter().filter(|_| show) {
            print!("\n  written {written}\n  became  {fixed}\n");
        }
    }
    println!();
}
