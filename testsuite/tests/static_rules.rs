//! Each line marked `/* ERROR */` or `/* WARNING */` in `static/` gets one such diagnostic, and no other line gets any.

use std::fs;

use simpl_frontend::{Bump, Options, check};

fn marked(text: &str) -> Vec<(usize, bool)> {
    let mark =
        |line: &str| [("/* ERROR */", true), ("/* WARNING */", false)].into_iter().find(|it| line.contains(it.0));
    text.lines().zip(1..).filter_map(|(line, number)| Some((number, mark(line)?.1))).collect()
}

fn reported(text: &str) -> Vec<(usize, bool)> {
    let line = |offset: u32| text[..offset as usize].matches('\n').count() + 1;
    let arena = Bump::new();
    let diagnostics = check(text, &arena, &Options::default()).diagnostics;
    diagnostics.iter().map(|it| (line(it.span().start), it.is_error())).collect()
}

fn assert_as_marked(folder: &str) {
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    let programs: Vec<_> = paths.iter().filter(|path| path.extension().is_some_and(|it| it == "simpl")).collect();
    assert!(programs.len() >= 10, "{folder}");
    for path in programs {
        let text = fs::read_to_string(path).unwrap();
        assert_eq!(reported(&text), marked(&text), "(line, is an error) in {}", path.display());
    }
}

#[test]
fn each_static_mistake_is_reported_once_on_its_line() {
    assert_as_marked("static");
}

#[test]
fn the_examples_check_clean() {
    assert_as_marked("../examples");
}
