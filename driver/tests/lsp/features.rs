//! Each feature, mostly on programs with syntax errors.

use serde_json::{Value, json};
use simpl_sema::Intrinsic;

use crate::editor::URI;
use crate::{Buffer, list, strings};

#[test]
fn a_diagnostic_has_its_related_places() {
    let buffer = Buffer::open("INT A\nREAL A\nINT B\nWRITE(A)");
    let [twice, unused] = &buffer.diagnostics[..] else {
        panic!("{:?}", buffer.diagnostics)
    };
    let related = &twice["relatedInformation"][0];
    let ranges = [
        &related["location"]["range"],
        &twice["range"],
        &unused["range"],
    ];
    assert_eq!(
        buffer.marked(ranges.into_iter()),
        "INT «A»\nREAL «A»\nINT «B»\nWRITE(A)"
    );
    assert_eq!(
        (&related["message"], &related["location"]["uri"]),
        (&json!("first declared here"), &json!(URI))
    );
    assert_eq!(
        [&twice["severity"], &unused["severity"], &unused["tags"][0]],
        [1, 2, 1]
    );
}

#[test]
fn what_is_missing_has_a_range_that_can_be_seen() {
    let buffer = Buffer::open("INT É\nIF 1 > É\n  WRITEL\nEND");
    assert_eq!(
        buffer.marked(buffer.diagnostics.iter().map(|it| &it["range"])),
        "INT É\nIF 1 > «É»\n  WRITEL\nEND"
    );
}

fn actions(buffer: &mut Buffer, only: Value) -> Vec<Value> {
    list(&buffer.ask(
        "codeAction",
        json!({"context": {"diagnostics": [], "only": only}}),
    ))
    .cloned()
    .collect()
}

#[test]
fn a_quick_fix_mends_the_line_of_the_cursor() {
    let mut buffer = Buffer::open("INT A\n‸A = 1\nWRITE(A);\n");
    let found = actions(&mut buffer, Value::Null);
    assert_eq!(
        buffer.edited(&found[0]["edit"]),
        "INT A\nA := 1\nWRITE(A);\n"
    );
    assert_eq!(found[0]["isPreferred"], true);
    assert_eq!(
        buffer.edited(&found.last().unwrap()["edit"]),
        "INT A\nA := 1\nWRITE(A)\n"
    );
    assert!(actions(&mut Buffer::open("‸INT A\nA = 1"), Value::Null).is_empty());
}

#[test]
fn a_likely_fix_is_a_question_and_is_not_preferred() {
    let found = actions(&mut Buffer::open("INT COUNT\n‸CONUT := 1\n"), Value::Null);
    assert!(strings(&found, "title")[0].ends_with('?'));
    assert_eq!(found[0]["isPreferred"], false);
}

#[test]
fn fix_all_leaves_the_guesses() {
    let mut buffer = Buffer::open("INT A\nA = 1\nWRITE(A);\nA := (A * )‸\n");
    let found = actions(&mut buffer, json!(["source.fixAll"]));
    assert_eq!(strings(&found, "kind"), ["source.fixAll"]);
    assert_eq!(
        buffer.edited(&found[0]["edit"]),
        "INT A\nA := 1\nWRITE(A)\nA := (A * )\n"
    );
}

/// The subscript is checked only once the condition around it is mended.
#[test]
fn fix_all_goes_on_to_the_fixes_that_others_uncover() {
    let mut buffer = Buffer::open("INT ARRAY A(3)\nIF A[1] ‸== 2 THEN WRITEL('é') END;\n");
    let found = actions(&mut buffer, json!(["source.fixAll"]));
    assert_eq!(
        buffer.edited(&found[0]["edit"]),
        "INT ARRAY A(3)\nIF A(1) = 2 THEN WRITEL('é') END\n"
    );
}

#[test]
fn an_edit_names_its_version_if_the_editor_checks_it() {
    let mut capabilities = crate::usual_capabilities();
    capabilities["workspace"] = json!({"workspaceEdit": {"documentChanges": true}});
    let mut buffer = Buffer::with(capabilities, "WRITEL;");
    let change = &actions(&mut buffer, Value::Null)[0]["edit"]["documentChanges"][0];
    assert_eq!(change["textDocument"], json!({"uri": URI, "version": 0}));
}

fn hover(marked: &str) -> Value {
    Buffer::open(marked).ask("hover", json!({}))["contents"]["value"].take()
}

#[test]
fn hover_shows_declarations_and_types() {
    assert_eq!(
        hover("STRING ARRAY S(3)[20]\nWRITE(‸s(1)"),
        "STRING ARRAY S(3)[20]\nA global variable."
    );
    assert_eq!(
        hover("PROC P(REF REAL R)\n  R‸ = 1\nSTART P"),
        "REF REAL R\nA parameter of `P`."
    );
    assert_eq!(
        hover("PROC P\n  CHAR C D\n  READ(C, ‸D)\nSTART P"),
        "CHAR D\nA local variable of `P`."
    );
    let commented = "WRITE(‸F(1));\n/* Halves\n   N. */\nREC REAL FUNC F(INT N)\n  RETURN(N / 2.0)";
    assert_eq!(hover(commented), "REC REAL FUNC F(INT N)\nHalves N.");
    assert_eq!(hover("WRITEL;\nWRITE(1 ‸+ 2.0)"), "REAL");
    assert_eq!(hover("WRITE(‸X)"), Value::Null);
    let markdown = json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}});
    let contents = Buffer::with(markdown, "WRITE(‸1)").ask("hover", json!({}))["contents"].take();
    assert_eq!(
        contents,
        json!({"kind": "markdown", "value": "```simpl\nINT\n```"})
    );
}

#[test]
fn every_built_in_function_has_a_signature() {
    for name in Intrinsic::ALL.iter().map(|it| it.name()) {
        let shown = hover(&format!("WRITE(‸{name}(1))"));
        assert!(
            shown
                .as_str()
                .is_some_and(|it| it.contains(&format!(" FUNC {name}"))),
            "{name}: {shown}"
        );
    }
}

fn definition(marked: &str) -> String {
    let mut buffer = Buffer::open(marked);
    let found = buffer.ask("definition", json!({}));
    buffer.marked(found.get("range").into_iter())
}

#[test]
fn definition_follows_the_scopes() {
    assert_eq!(
        definition("INT A\nPROC P(INT A)\n  IF ‸a > 0 EXIT"),
        "INT A\nPROC P(INT «A»)\n  IF a > 0 EXIT"
    );
    assert_eq!(
        definition("INT A\nPROC P\n  ‸A := 1\n  INT A"),
        "INT «A»\nPROC P\n  A := 1\n  INT A"
    );
    assert_eq!(
        definition("PROC P\n  INT P\nSTART P‸"),
        "PROC «P»\n  INT P\nSTART P"
    );
    assert_eq!(definition("WRITE(‸EOI)"), "WRITE(EOI)");
    let moved = "IF EOI THEN\n  INT «T»\n  READ(T)\nEND\n";
    assert_eq!(definition("IF EOI THEN\n  INT T\n  READ(‸T)\nEND\n"), moved);
}

#[test]
fn references_may_leave_out_the_declaration() {
    let mut buffer = Buffer::open("INT A\nA = ‸a +\nPROC P(INT A)\n  WRITE(A)");
    for (included, declaration) in [(true, "«A»"), (false, "A")] {
        let found = buffer.ask(
            "references",
            json!({"context": {"includeDeclaration": included}}),
        );
        let expected = format!("INT {declaration}\n«A» = «a» +\nPROC P(INT A)\n  WRITE(A)");
        assert_eq!(buffer.marked(list(&found).map(|it| &it["range"])), expected);
    }
}

#[test]
fn symbols_nest_if_the_editor_can_show_that() {
    let text = "INT G\nPROC P(INT N\n  REAL R\n  WHILE G DO\nINT FUNC F\n  RETURN(1)";
    let nesting =
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let nested = Buffer::with(nesting, text).ask("documentSymbol", json!({}));
    assert_eq!(
        strings(list(&nested), "detail"),
        ["INT G", "PROC P(INT N)", "INT FUNC F"]
    );
    assert_eq!(strings(list(&nested[1]["children"]), "name"), ["N", "R"]);
    let flat = Buffer::open(text).ask("documentSymbol", json!({}));
    assert_eq!(strings(list(&flat), "name"), ["G", "P", "N", "R", "F"]);
    assert_eq!(flat[3]["containerName"], "P");
}

fn completions(marked: &str) -> Vec<String> {
    let found = Buffer::open(marked).ask("completion", json!({}));
    strings(found.as_array().into_iter().flatten(), "label")
}

#[test]
fn completion_offers_what_is_visible() {
    let found = completions(
        "INT TOTAL, MOD\nPROC P(INT TOP)\n  TOP := TO‸\n  INT LATER\nPROC Q(INT OTHER)",
    );
    let count = |word| found.iter().filter(|it| *it == word).count();
    assert_eq!(["TOTAL", "TOP", "MOD", "SQRT", "WHILE"].map(count), [1; 5]);
    assert_eq!(["LATER", "OTHER", "Q"].map(count), [0; 3]);
    assert_eq!(
        completions("INT A\nPROC P\n  CALL ‸\nPROC Q\nINT FUNC F"),
        ["P", "Q"]
    );
    assert!(completions("wh‸").contains(&"while".to_owned()));
    assert!(completions("/* a */ ‸").contains(&"WHILE".to_owned()));
    for prose in ["/* a\nW‸ */", "WRITE('W‸')", "WRITE('W‸", "/* W‸"] {
        assert_eq!(completions(prose), [""; 0], "{prose}");
    }
}

#[test]
fn signature_help_follows_a_half_typed_call() {
    let help = |call: &str| {
        let text = format!("INT ARRAY A(9)\n{call}\nPROC P(INT X, REF INT Y)\n  Y := X");
        let help = Buffer::open(&text).ask("signatureHelp", json!({}));
        let signature = &help["signatures"][0];
        signature["parameters"][help["activeParameter"].as_u64()? as usize]["label"]
            .as_str()
            .map(String::from)
    };
    assert_eq!(help("CALL P(‸").unwrap(), "INT X");
    assert_eq!(help("CALL P(MOD(1, 2), A(‸").unwrap(), "REF INT Y");
    assert_eq!(help("CALL P(A(0)[3, ‸").unwrap(), "INT X");
    assert_eq!(help("CALL P(1 + MOD(1, ‸))").unwrap(), "INT B");
    assert_eq!(help("CALL P(1, A(0))‸"), None);
    assert_eq!(help("CALL P(1\nWRITE(‸"), None);
}

#[test]
fn semantic_tokens_class_every_word() {
    let mut buffer =
        Buffer::open("/* é\n  😀 */ PROC P(INT N) INT V\n  V = ABS(N) * 2 WRITE('s', U)");
    let greeting = crate::Editor::start().request("initialize", json!({"capabilities": {}}));
    let legend = &greeting["result"]["capabilities"]["semanticTokensProvider"]["legend"];
    let data: Vec<usize> =
        serde_json::from_value(buffer.ask("semanticTokens/full", json!({}))["data"].take())
            .unwrap();
    let (mut line, mut column) = (0, 0);
    let classed = data.chunks(5).map(|token| {
        (line, column) = (
            line + token[0],
            token[1] + if token[0] == 0 { column } else { 0 },
        );
        let range = buffer.offset(&crate::at(line, column))
            ..buffer.offset(&crate::at(line, column + token[2]));
        let modifiers = (0..2)
            .filter(|bit| token[4] >> bit & 1 == 1)
            .map(|bit| &legend["tokenModifiers"][bit]);
        let classes: Vec<_> = [&legend["tokenTypes"][token[3]]]
            .into_iter()
            .chain(modifiers)
            .flat_map(Value::as_str)
            .collect();
        format!("{}:{}", &buffer.text[range], classes.join("."))
    });
    assert_eq!(
        classed.collect::<Vec<_>>().join(" "),
        "/* é:comment 😀 */:comment PROC:keyword P:function.declaration INT:type N:parameter.declaration INT:type \
         V:variable.declaration V:variable =:operator ABS:function.defaultLibrary N:parameter *:operator 2:number \
         WRITE:keyword 's':string"
    );
}
