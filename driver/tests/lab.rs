//! `simplc lab`, as a user or a script sees it.

mod common;

use common::Folder;

fn folder() -> Folder {
    Folder::with(&[
        (
            "g1.y",
            include_str!("../../examples/grammars/dion-fischer.y"),
        ),
        (
            "dear.costs",
            include_str!("../../examples/grammars/dion-fischer.costs"),
        ),
        (
            "expr.txt",
            include_str!("../../examples/grammars/expressions.txt"),
        ),
        (
            "statements.bnf",
            include_str!("../../examples/grammars/statements.bnf"),
        ),
        ("bad.y", "%%\nS : 'a' B ;"),
        ("bad.txt", "S -> a T\nT = b"),
        ("sum.y", "%%\ne : e '+' e | 'n' ;\nspare : 'n' ;"),
        ("odd.y", "%%\ns : \"</script><b>\" \"\u{1b}[2J\" ;"),
    ])
}

#[test]
fn lab_prints_every_table() {
    let run = folder().run("lab g1.y");
    assert_eq!(run.status, 0);
    insta::assert_snapshot!(run.stdout);
    assert!(
        folder()
            .run("lab g1.y --show slr --format dot")
            .stdout
            .contains("  0 -> 1 [label=\"a\"];")
    );
}

#[test]
fn lab_repairs_a_line() {
    assert!(
        folder()
            .run("lab g1.y --parse aa")
            .stdout
            .contains("repaired: a + a\n")
    );
    assert!(
        folder()
            .run("lab g1.y --parse aa --costs dear.costs")
            .stdout
            .contains("repaired: a\n")
    );
    assert_eq!(
        ["a+a", "a+"].map(|line| folder().run(&format!("lab g1.y --parse {line}")).status),
        [0, 1]
    );
}

#[test]
fn lab_says_what_is_wrong() {
    let cases = [
        (
            "lab bad.y",
            1,
            "bad.y:2:9: error: `B` has no rule, and no `%token` declares it",
        ),
        (
            "lab g1.y --parse a-a",
            1,
            "g1.y: error: `-a` is no terminal of the grammar, which has: + a ( )",
        ),
        (
            "lab g1.y --parse a --recovery continuation",
            1,
            "g1.y: error: the grammar is not LL(1)",
        ),
        ("lab bad.txt", 1, "bad.txt:2:1: error: a rule must begin"),
        ("lab g1.y --start X", 1, "g1.y: error: the start symbol `X`"),
        ("lab g1.y --show tree", 2, "error: `--show tree` needs"),
        ("lab g1.y --compare", 2, "error: the following required"),
        ("lab g1.y --html g1.y", 2, "simplc: g1.y: not written"),
        (
            "lab expr.txt --html expr.txt",
            2,
            "simplc: expr.txt: not written",
        ),
        ("lab absent.y", 2, "simplc: absent.y: cannot be read"),
        (
            "lab g1.y --show ll --format dot",
            2,
            "error: `--format dot` draws only",
        ),
    ];
    for (arguments, status, message) in cases {
        let run = folder().run(arguments);
        assert!(
            run.status == status && run.stderr.starts_with(message),
            "{arguments}: {run:?}"
        );
    }
}

#[test]
fn a_conflict_is_a_warning_and_the_parse_decides_the_status() {
    let run = folder().run("lab sum.y --parse n+n+n");
    assert_eq!(run.status, 0);
    insta::assert_snapshot!(run.stderr);
    assert_eq!(folder().run("lab sum.y --parse n+").status, 1);
}

#[test]
fn a_refusal_leads_to_the_transformed_grammar() {
    let command = "lab expr.txt --recovery follow --parse )id*+id --show tree";
    assert!(folder().run(command).stderr.contains("`--transform`"));
    insta::assert_snapshot!(folder().run(&format!("{command} --transform")).stdout);
}

#[test]
fn yacc_shows_where_error_stands() {
    let run = folder().run("lab statements.bnf --recovery yacc --parse x==1;y=2; --show tree");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.stdout);
}

#[test]
fn compare_has_a_row_or_a_reason_for_each_method() {
    let run = folder().run("lab statements.bnf --compare --parse x==1;y=;");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.stdout);
    assert_eq!(folder().run("lab g1.y --compare --parse a+a").status, 0);
}

#[test]
fn graphviz_gets_the_closure_and_the_tree() {
    let drawn = |options: &str| {
        folder()
            .run(&format!("lab g1.y --format dot {options}"))
            .stdout
    };
    assert!(drawn("--show lr0").contains("\\l+ T → • ( E )\\l"));
    assert!(drawn("--show tree --parse a+").contains("[label=\"a\", shape=box, color=red]"));
}

#[test]
fn the_page_has_the_tables_the_steps_and_the_tree_and_names_stay_text() {
    let folder = folder();
    let run = folder.run("lab odd.y --parse </script><b> --html odd.html");
    assert_eq!((run.status, run.stdout.as_str()), (1, ""));
    let page = std::fs::read_to_string(folder.path("odd.html")).unwrap();
    for part in [
        "ACTION and GOTO",
        "<iframe",
        "<svg",
        "<td>&lt;/script&gt;&lt;b&gt;</td>",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("<b>") && !page.contains('\u{1b}'));
    assert!(!folder.run("lab odd.y").stdout.contains('\u{1b}'));
}
