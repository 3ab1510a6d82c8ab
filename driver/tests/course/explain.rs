//! `simplc explain`: its examples are tried as it prints them.

use simpl_diagnostics::{Code, Phase};

use crate::{Run, read, simplc, simplc_on};

/// Some examples use a stand-in for what cannot be printed: `␀`, `⟨0xE9⟩` for one byte, and
/// `⟨3 × (⟩` for `(((`.
fn spelt_out(example: &str) -> Vec<u8> {
    let example: String = example
        .trim_matches('\n')
        .lines()
        .filter(|line| line.is_empty() || line.starts_with("    "))
        .map(|line| line.get(4..).unwrap_or_default().to_owned() + "\n")
        .collect();
    let piece = |piece: &str| {
        if let Some((times, text)) = piece.split_once(" × ") {
            text.repeat(times.parse().unwrap()).into_bytes()
        } else if let Some(digits) = piece.strip_prefix("0x") {
            vec![u8::from_str_radix(digits, 16).unwrap()]
        } else {
            piece.replace('␀', "\0").into_bytes()
        }
    };
    example.split(['⟨', '⟩']).flat_map(piece).collect()
}

/// What becomes of the wrong example and of the right one.
fn try_examples(code: Code, format: &str) -> [Run; 2] {
    let text = simplc(&["explain", code.number()], "").stdout;
    let (prose, examples) = text
        .split_once("\nWrong:\n")
        .unwrap_or_else(|| panic!("no wrong example: {text}"));
    let (wrong, right) = examples
        .split_once("\nRight:\n")
        .unwrap_or_else(|| panic!("no right example: {text}"));
    let input = prose
        .split_once("input `")
        .map_or("", |(_, rest)| rest.split('`').next().unwrap());
    let arguments = &["run", "--format", format][usize::from(code.phase() != Phase::Run)..];
    [wrong, right].map(|example| simplc_on(&spelt_out(example), arguments, input))
}

#[test]
fn each_wrong_example_gives_its_code_and_each_right_one_is_clean() {
    let is_untrue = |&code: &Code| {
        let [wrong, right] = try_examples(code, "short");
        // A `FUNC` that ends without `RETURN` has always been warned of.
        let mut messages = wrong
            .stderr
            .lines()
            .filter(|it| code != Code::NoResult || !it.contains("W0203"));
        let tag = format!("[{}]", code.number());
        let gives_code = messages.next().is_some_and(|it| it.contains(&tag))
            && messages.all(|it| it.contains(&tag));
        let is_clean = right.status == 0 && right.stderr.is_empty();
        (!gives_code || !is_clean)
            .then(|| format!("{tag}\nwrong: {}\nright: {}\n", wrong.stderr, right.stderr))
    };
    let untrue: String = Code::ALL.iter().filter_map(is_untrue).collect();
    assert!(untrue.is_empty(), "{untrue}");
}

#[test]
fn each_error_during_a_run_gives_its_snapshot() {
    let codes = Code::ALL.iter().filter(|code| code.phase() == Phase::Run);
    insta::assert_snapshot!(
        codes
            .map(|&code| try_examples(code, "human")[0].transcript() + "\n")
            .collect::<String>()
    );
}

#[test]
fn the_page_of_codes_is_up_to_date() {
    let is_same = read("docs/codes.md") == simplc(&["explain", "--markdown"], "").stdout;
    assert!(
        is_same,
        "run `cargo run -- explain --markdown > docs/codes.md`"
    );
}

#[test]
fn a_code_may_be_in_small_letters_but_must_exist() {
    assert!(
        simplc(&["explain", "e0102"], "")
            .stdout
            .starts_with("E0102: a missing operator\n")
    );
    assert_eq!(
        simplc(&["explain"], "").stdout.lines().count(),
        Code::ALL.len()
    );
    let unknown = simplc(&["explain", "E9999"], "");
    assert!(
        unknown.status == 2 && unknown.stderr.contains("no message has that code"),
        "{unknown:?}"
    );
}
