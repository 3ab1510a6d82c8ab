//! The method `yacc` against the parsers that Bison generates, step for step.

use std::process::Command;

use rand::Rng;
use rand::seq::IndexedRandom;
use simpl_methods::lab::{Parser, Recovery};
use simpl_methods::{Grammar, Topic};

use crate::random::{self, TERMINALS};
use crate::{bison, parser, rng};

/// The program parses each of its arguments, and prints Bison's trace. It breaks off a parse that
/// has printed too much, since `yyerrok` or a settled conflict can make one go on for ever.
const PROLOGUE: &str = r#"%define parse.trace
%code top {
#include <setjmp.h>
#include <stdio.h>
static jmp_buf escape;
static int printed;
static const char *input;
#define YYFPRINTF(file, ...) (++printed > 20000 ? longjmp(escape, 1) : (void) printf(__VA_ARGS__))
static int yylex(void) { return *input ? *input++ : 0; }
static void yyerror(const char *message) { puts(message); }
}
"#;

const EPILOGUE: &str = r#"%%
int main(int count, char **lines) {
  yydebug = 1;
  while (*++lines) {
    input = *lines;
    printed = 0;
    puts("LINE");
    puts(setjmp(escape) ? "\nendless" : yyparse() ? "aborted" : "accepted");
  }
}
"#;

/// For each line, what Bison's parser does, in the lab's words.
fn steps_of_bison(source: &str, rules: &[&str], lines: &[Vec<&str>]) -> Vec<Vec<String>> {
    let folder = bison(format!("{PROLOGUE}{source}{EPILOGUE}").as_bytes()).expect(source);
    let compiled = Command::new("cc")
        .args(["-w", "out.c"])
        .current_dir(&folder)
        .status();
    assert!(compiled.expect("a C compiler is installed").success());
    let run = Command::new(folder.path().join("a.out"))
        .args(lines.iter().map(|line| line.concat()))
        .output();
    let trace = String::from_utf8(run.unwrap().stdout).unwrap();
    let step = |line: &str| {
        let words: Vec<&str> = line.split(' ').map(|it| it.trim_matches('\'')).collect();
        match words[..] {
            [
                "Shifting",
                "token",
                name @ ("a" | "b" | "c" | "d" | "error"),
                ..,
            ] => Some(format!("shift {name}")),
            ["Reducing", "stack", "by", "rule", number, ..] => Some(format!(
                "reduce {}",
                rules[number.parse::<usize>().ok()? - 1]
            )),
            ["Error:", "discarding", "token", ..] => Some("discard".into()),
            ["syntax", "error"] => Some("error".into()),
            [ending @ ("accepted" | "aborted" | "endless")] => Some(ending.into()),
            ["memory", "exhausted"] => Some("endless".into()),
            _ => None,
        }
    };
    let parses = trace.split("LINE\n").skip(1);
    parses
        .map(|it| it.lines().filter_map(step).collect())
        .collect()
}

/// The steps that Bison's trace also has, and how the parse ends.
fn steps_of_lab(parser: &Parser, line: &[&str]) -> Vec<String> {
    let mut actions = Vec::new();
    let outcome = parser
        .parse(line, &mut |step| actions.push(step.action))
        .unwrap();
    let mut steps = Vec::new();
    for action in &actions {
        match action.split(' ').next().unwrap() {
            "shift" if action != "shift $" => steps.push(action.clone()),
            "reduce" => steps.push(action.replace(", by default", "")),
            word @ ("discard" | "error") => steps.push(word.into()),
            _ => {}
        }
    }
    steps.push(match outcome.gave_up {
        _ if actions.iter().any(|it| it.ends_with("for ever")) => "endless".into(),
        true => "aborted".into(),
        false => "accepted".into(),
    });
    steps
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn yacc_takes_the_steps_of_the_parser_that_bison_writes() {
    let rng = &mut rng();
    let mut recoveries = 0;
    for _ in 0..100 {
        let source = random::grammar(rng);
        let Ok(grammar) = Grammar::read(&source) else {
            continue;
        };
        let listing = grammar.show(Topic::Rules).unwrap();
        let rules: Vec<&str> = listing
            .lines()
            .filter_map(|it| Some(it.split_once('\t')?.1))
            .collect();
        let mut lines = vec![Vec::new(); 40];
        for line in &mut lines {
            let length = rng.random_range(0..12);
            line.extend((0..length).map(|_| *TERMINALS.choose(rng).unwrap()));
        }
        let parser = parser(&grammar, Recovery::Yacc);
        let expected = steps_of_bison(&source, &rules, &lines);
        assert_eq!(expected.len(), lines.len());
        for (line, mut expected) in lines.iter().zip(expected) {
            let steps = steps_of_lab(&parser, line);
            if let Some(end) = expected.iter().position(|it| it == "endless") {
                // The lab stops sooner.
                expected.truncate(end.min(steps.len() - 1));
                expected.push("endless".into());
            }
            assert_eq!(steps, expected, "{line:?}\n{source}");
            recoveries += usize::from(
                steps.contains(&"shift error".into()) && steps.ends_with(&["accepted".into()]),
            );
        }
    }
    assert!(recoveries > 300, "{recoveries}");
}
