//! `--emit` in each format, and the schema of all JSON.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use boon::{Compiler, SchemaIndex, Schemas};
use serde_json::{Value, json};

use crate::{programs, read, simplc, simplc_on};

const STAGES: [&str; 5] = ["tokens", "ast", "recovered", "symbols", "typed-ast"];

const CORRECT: &str = r#"INT ARRAY A(3) = (1, -2)
STRING S[4] = 'it''s'
REC REAL FUNC F(REF INT X)
  CASE X OF \H'7FFFFFFFFFFFFFFF'\ \2\ ABORT ELSE S[1, 2] := """ END
  while .not. eoi do READ(A(X)) EXIT end
  RETURN((MOD(X, 2) .LT. 1.5) + F(X))
PROC MAIN
  IF A(0) THEN WRITEL ELSE CALL Q END
PROC Q
START MAIN
"#;
const BROKEN: &str = "INT A, B\nA := B - (A B) * $ 2\nWRITEL(A, \n";

type Schema = (Schemas, SchemaIndex);

static PUBLISHED: LazyLock<Schema> = LazyLock::new(|| compiled(published_schema()));

/// The published schema allows unknown fields. This one does not, so simplc prints no field that
/// the schema lacks.
static CLOSED: LazyLock<Schema> = LazyLock::new(|| {
    let mut schema = published_schema();
    for name in [
        "document",
        "diagnostic",
        "label",
        "fix",
        "edit",
        "token",
        "symbol",
        "node",
    ] {
        schema["$defs"][name]["unevaluatedProperties"] = json!(false);
    }
    compiled(schema)
});

fn published_schema() -> Value {
    parsed(&read("docs/simplc.schema.json"))
}

fn compiled(schema: Value) -> Schema {
    let (mut schemas, mut compiler) = (Schemas::new(), Compiler::new());
    compiler.add_resource("urn:simplc", schema).unwrap();
    let index = compiler.compile("urn:simplc", &mut schemas).unwrap();
    (schemas, index)
}

fn parsed(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

fn validate_by((schemas, index): &Schema, value: &Value) -> Result<(), String> {
    schemas
        .validate(value, *index)
        .map_err(|error| format!("{error:#}"))
}

fn validate(value: &Value) -> Result<(), String> {
    validate_by(&CLOSED, value)
}

fn document(program: &str, stage: &str) -> Value {
    parsed(&simplc_on(program, &["--emit", stage, "--format", "json"], "").stdout)
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

#[test]
fn each_stage_gives_its_snapshot_as_text() {
    for (name, program) in [("correct", CORRECT), ("broken", BROKEN)] {
        let shown = |stage| {
            format!(
                "--emit {stage}\n{}\n",
                simplc_on(program, &["--emit", stage], "").stdout
            )
        };
        insta::assert_snapshot!(
            name,
            format!("{program}\n{}", STAGES.map(shown).concat()),
            "text"
        );
    }
}

#[test]
fn dot_marks_recovery_and_keeps_source_text_as_text() {
    let program = "WRITEL('\"]; \\N &lt; \x1b', 1 + )";
    insta::assert_snapshot!(simplc_on(program, &["--emit", "ast", "--format", "dot"], "").stdout);
}

#[test]
fn the_document_in_the_manual_is_real() {
    let page = read("docs/json.md");
    let shown = page
        .split("```json\n")
        .map(|block| block.split("```").next().unwrap())
        .skip(1)
        .map(parsed);
    let real = [
        parsed(&simplc(&["--format", "json", "-"], "WRITEL(1);\n").stdout),
        parsed(
            &simplc(
                &["--emit", "typed-ast", "--format", "json", "-"],
                "INT N   N := N + 1\n",
            )
            .stdout,
        ),
    ];
    assert_eq!(Vec::from_iter(shown), real);
}

#[test]
fn all_documents_fit_the_schema_for_broken_files_too() {
    let folders = [
        crate::language::EVERY_WORD,
        "examples/sort.simpl",
        "testsuite/golden",
        "testsuite/conformance/syntax",
    ];
    let mut kinds = BTreeSet::new();
    for stage in STAGES {
        let many = simplc(
            &[&["--emit", stage, "--format", "json"][..], &folders].concat(),
            "",
        )
        .stdout;
        let cut_short = (0..=CORRECT.len())
            .rev()
            .step_by(9)
            .map(|end| document(&CORRECT[..end], stage));
        for document in many.lines().map(parsed).chain(cut_short) {
            validate(&document)
                .unwrap_or_else(|error| panic!("{}, {stage}: {error}", document["file"]));
            assert_is_tree(&document);
            let items = ["tokens", "symbols", "nodes"]
                .into_iter()
                .flat_map(|key| list(&document[key]));
            kinds.extend(items.map(|item| item["kind"].to_string()));
        }
    }
    let schema = published_schema();
    let forms = ["token", "symbol", "node"]
        .into_iter()
        .flat_map(|name| list(&schema["$defs"][name]["oneOf"]));
    let named = forms
        .map(|form| &form["properties"]["kind"])
        .flat_map(|it| list(&it["enum"]).iter().chain(it.get("const")));
    assert_eq!(
        kinds,
        named.map(Value::to_string).collect(),
        "the kinds seen, and those of the schema"
    );
}

/// Each node but the root, which is last, is the child of exactly one later node.
fn assert_is_tree(document: &Value) {
    let Some(root) = document["root"].as_u64() else {
        return;
    };
    let mut children = Vec::new();
    for (node, index) in list(&document["nodes"]).iter().zip(0..) {
        let is_literal = node["kind"] == "integer" || node["kind"] == "real";
        let is_role =
            |key: &str| !is_literal && !["start", "end", "line", "column", "symbol"].contains(&key);
        let roles = node
            .as_object()
            .unwrap()
            .iter()
            .filter(|(key, _)| is_role(key));
        for child in roles
            .flat_map(|(_, value)| list(value).iter().chain([value]))
            .filter_map(Value::as_u64)
        {
            assert!(child < index, "{node}");
            children.push(child);
        }
    }
    children.sort_unstable();
    assert_eq!(children, Vec::from_iter(0..root), "{}", document["file"]);
}

#[test]
fn diagnostics_of_every_phase_fit_the_schema() {
    let before = simplc(&["--format", "json", "testsuite/golden"], "").stdout;
    let during = simplc_on("CALL P   PROC P   ABORT", &["run", "--format", "json"], "").stderr;
    let diagnostics = Vec::from_iter(before.lines().chain(during.lines()).map(parsed));
    diagnostics
        .iter()
        .for_each(|diagnostic| validate(diagnostic).unwrap());
    let phases = BTreeSet::from_iter(
        diagnostics
            .iter()
            .map(|diagnostic| diagnostic["phase"].as_str().unwrap()),
    );
    assert_eq!(phases, ["lex", "syntax", "semantic", "run"].into());
}

#[test]
fn the_schema_refuses_what_is_wrong() {
    let changes: [fn(&mut Value); 5] = [
        |document| document["version"] = json!(2),
        |document| document["nodes"][0]["kind"] = json!("for"),
        |document| document["nodes"][0]["line"] = json!("one"),
        |document| document["symbols"][0]["type"] = json!("BOOL"),
        |document| {
            _ = document["nodes"][0]
                .as_object_mut()
                .unwrap()
                .remove("type")
                .unwrap()
        },
    ];
    for change in changes {
        let mut document = document(CORRECT, "typed-ast");
        validate(&document).unwrap();
        change(&mut document);
        assert!(validate_by(&PUBLISHED, &document).is_err());
    }
}

#[test]
fn the_schema_allows_unknown_fields_and_diagnostics_without_a_confidence() {
    let places = [
        "",
        "/nodes/0",
        "/symbols/0",
        "/diagnostics/0",
        "/diagnostics/0/labels/0",
        "/diagnostics/0/fixes/0",
        "/diagnostics/0/fixes/0/edits/0",
    ];
    let mut document = document("INT N\nN := 1;", "typed-ast");
    let diagnostic = document["diagnostics"][0].as_object_mut().unwrap();
    assert_eq!(diagnostic.remove("confidence").unwrap(), "certain");
    for place in places {
        document.pointer_mut(place).unwrap()["surprise"] = json!(1);
    }
    validate_by(&PUBLISHED, &document).unwrap();
    assert!(validate(&document).is_err());
}

#[test]
fn in_a_correct_program_each_name_is_resolved_and_each_value_typed() {
    for (name, program) in programs("testsuite/conformance/run") {
        let document = document(&program, "typed-ast");
        for node in list(&document["nodes"]) {
            let symbol = node["symbol"]
                .as_u64()
                .map(|index| &document["symbols"][index as usize]);
            let meaning = symbol.map_or(&node["intrinsic"], |symbol| &symbol["name"]);
            assert_eq!(
                node.get("name").is_some(),
                meaning.is_string(),
                "{name}: {node}"
            );
            let is_proc = symbol.is_some_and(|symbol| symbol["kind"] == "proc");
            assert!(
                is_proc || node.get("type") != Some(&Value::Null),
                "{name}: {node}"
            );
        }
    }
}

#[test]
fn the_text_of_a_token_is_at_its_offsets() {
    let program = "\u{feff}/* é */ größe := 'λ'\r\n\t$ \"x\"";
    let document = document(program, "tokens");
    let offset = |token: &Value, key| token[key].as_u64().unwrap() as usize;
    let place = |token: &Value| {
        json!([
            program[offset(token, "start")..offset(token, "end")],
            token["line"],
            token["column"]
        ])
    };
    let expected = json!([
        ["größe", 1, 9],
        [":=", 1, 15],
        ["'λ'", 1, 18],
        ["$", 2, 2],
        ["\"x\"", 2, 4]
    ]);
    assert_eq!(
        Value::from_iter(list(&document["tokens"]).iter().map(place)),
        expected
    );
}

#[test]
fn no_control_character_is_printed_raw() {
    for stage in STAGES {
        for format in ["human", "json"] {
            let printed = simplc_on(
                "STRING S = '\x1b[2J\u{9b}'",
                &["--emit", stage, "--format", format],
                "",
            )
            .stdout;
            assert!(
                printed.contains("[2J") && !printed.contains(['\x1b', '\u{9b}']),
                "{stage}: {printed:?}"
            );
        }
    }
}

#[test]
fn a_long_sum_prints_in_linear_space() {
    let operands = 30_000;
    let program = format!("WRITEL(0{})", "+1".repeat(operands));
    for (stage, format) in [("ast", "human"), ("ast", "dot"), ("typed-ast", "json")] {
        let ran = simplc_on(&program, &["--emit", stage, "--format", format], "");
        assert_eq!(
            (ran.status, ran.stdout.matches("binary").count()),
            (0, operands)
        );
        assert!(ran.stdout.len() < 300 * operands, "{stage}, {format}");
    }
}

#[test]
fn an_empty_file_has_no_tokens_and_no_symbols() {
    for stage in ["tokens", "recovered", "symbols"] {
        assert_eq!(
            simplc_on("", &["--emit", stage], "").transcript(),
            "[exit status 0]\n"
        );
    }
}
