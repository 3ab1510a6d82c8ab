use serde_json::json;

use crate::Buffer;

/// The text after the rename, or the reason for refusing it.
fn rename(marked: &str, new: &str) -> String {
    let mut buffer = Buffer::open(marked);
    let reply = buffer.reply("rename", json!({"newName": new}));
    reply["error"]["message"]
        .as_str()
        .map_or_else(|| buffer.edited(&reply["result"]), String::from)
}

#[test]
fn it_finds_the_name_in_broken_statements() {
    let statements = [
        "@ = @ + 1",
        "@ += @",
        "@ := (@ @",
        "@ := 1 ) @ @ , @",
        "IF @ == 1 AND @ > 0 WRITE(@) END",
        "FOR @ := 1 TO @ DO\n  WRITE(@)\nEND",
        "WHILE @ % 2 DO @++ END",
        "WRITEL('OLD: , @)",
        "WRITE(@, \"OLD one\") // OLD",
        "/* OLD */ RETURN @",
    ];
    for statement in statements {
        let program = |name| {
            format!("INT ‸@\n{statement}\nPROC P(INT OLD)\n  WRITE(OLD)\n").replace('@', name)
        };
        assert_eq!(
            rename(&program("OLD"), "NEW"),
            program("NEW").replace('‸', "")
        );
    }
}

#[test]
fn it_ignores_letter_case_and_renames_segments() {
    assert_eq!(rename("INT größe\nREAD(GRÖSSE‸)", "n"), "INT n\nREAD(n)");
    assert_eq!(rename("INT ‸a\nREAD(a)", "A"), "INT A\nREAD(A)");
    assert_eq!(
        rename("CALL P\nPROC ‸P\nSTART p", "MAIN"),
        "CALL MAIN\nPROC MAIN\nSTART MAIN"
    );
    assert_eq!(
        rename("WRITE(‸FUNC())\nINT FUNC FUNC RETURN(1)", "F"),
        "WRITE(F())\nINT FUNC F RETURN(1)"
    );
}

#[test]
fn it_refuses_what_is_no_name() {
    assert_eq!(rename("INT ‸A", "while"), "`while` is a reserved word");
    for new in ["", "2B", "B C", "B/**/", "_B"] {
        assert!(rename("INT ‸A", new).contains("is not a name"), "{new}");
    }
    assert_eq!(
        rename("WRITE(‸EOI)", "B"),
        "`EOI` is built in, and cannot be renamed"
    );
    assert_eq!(rename("WRITE(‸A)", "B"), "`A` is not declared");
    assert_eq!(
        Buffer::open("‸WRITEL").reply("prepareRename", json!({}))["error"]["code"],
        -32803
    );
}

#[test]
fn it_refuses_a_clash_and_nothing_else() {
    assert_eq!(
        rename("INT ‸A\nPROC B", "b"),
        "`b` is already declared on line 2"
    );
    assert_eq!(
        rename("INT ‸A\nPROC P(INT B)\n  B = A", "B"),
        "`B` would be hidden by the local name declared on line 2"
    );
    assert_eq!(
        rename("INT B\nPROC P(INT ‸A)\n  B = 1", "B"),
        "`B` would change the meaning of the name used on line 3"
    );
    assert_eq!(
        rename("INT ‸A\nA := ABS(A)", "ABS"),
        "`ABS` would change the meaning of the name used on line 2"
    );
    assert_eq!(
        rename("INT ‸A\nPROC P(INT B)\n  B := 1", "B"),
        "INT B\nPROC P(INT B)\n  B := 1"
    );
    assert_eq!(
        rename("INT B\nPROC P\n  B := 1\n  INT ‸A", "B"),
        "INT B\nPROC P\n  B := 1\n  INT B"
    );
}
