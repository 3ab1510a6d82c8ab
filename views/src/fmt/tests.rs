//! The layout, rule by rule. What holds for every program is in `properties.rs`.

use super::format;

fn assert_formats(text: &str, expected: &str) {
    assert_eq!(format(text).as_deref(), Some(expected));
    assert_eq!(format(expected).as_deref(), Some(expected));
}

#[test]
fn each_clause_gets_a_line_at_the_depth_of_its_block() {
    assert_formats(
        "int n proc p(ref int x,int y)while x>0 do if y then exit else x:=x-1 end end start p",
        "int n\n\nproc p(ref int x, int y)\n  while x > 0 do\n    if y then\n      exit\n    \
         else\n      x := x - 1\n    end\n  end\n\nstart p\n",
    );
}

#[test]
fn binary_operators_have_spaces_and_signs_have_none() {
    assert_formats(
        "A ( I ) [ 1,2 ]:=- B*( - - 1-FUNC ( ) ).EQ..NOT.C INT ARRAY T (2)=( - 1,2 )",
        "A(I)[1, 2] := -B * (- -1 - FUNC()) .EQ. .NOT. C\nINT ARRAY T(2) = (-1, 2)\n",
    );
}

#[test]
fn an_arm_with_one_short_statement_takes_one_line() {
    assert_formats(
        r"CASE N OF \ -1 \ \2\ A:=1 \3\ A:=2 B:=3 \4\ IF A THEN EXIT END ELSE ABORT END",
        "CASE N OF\n  \\-1\\ \\2\\ A := 1\n  \\3\\\n    A := 2\n    B := 3\n  \\4\\\n    \
         IF A THEN\n      EXIT\n    END\nELSE\n  ABORT\nEND\n",
    );
}

#[test]
fn one_blank_line_is_kept_except_at_the_edge_of_a_block() {
    assert_formats(
        "\n\nIF A THEN\n\nB := 1\n\n\n\nC := 2\n\nEND\n\n",
        "IF A THEN\n  B := 1\n\n  C := 2\nEND\n",
    );
}

#[test]
fn comments_stay_with_what_they_describe() {
    assert_formats(
        "INT A /* a */\nINT LONGER /* b */\n/* on P */\nPROC P\nWHILE A DO\n/* empty */\nEND\n\
         /* the end of P */\n\n/* on Q,\n   at length */\nPROC Q CALL R(1, /* one */\n/*two*/2)",
        "INT A       /* a */\nINT LONGER  /* b */\n\n/* on P */\nPROC P\n  WHILE A DO\n    \
         /* empty */\n  END\n  /* the end of P */\n\n/* on Q,\n   at length */\nPROC Q\n  \
         CALL R(1,  /* one */\n         /*two*/ 2)\n",
    );
}

#[test]
fn a_long_line_breaks_at_its_loosest_place() {
    let name = "A".repeat(22);
    assert_formats(
        &format!("IF {name} > 1 + {name} .AND. {name} < 2 * {name} THEN END"),
        &format!("IF {name} > 1 + {name}\n    .AND. {name} < 2 * {name} THEN\nEND\n"),
    );
    assert_formats(
        &format!("WRITEL({name}, {name}, MOD({name}, {name}))"),
        &format!("WRITEL({name}, {name},\n       MOD({name}, {name}))\n"),
    );
}

#[test]
fn a_long_string_moves_down_only_if_it_then_fits() {
    let fits = "s".repeat(72);
    assert_formats(
        &format!("WRITEL('{fits}')"),
        &format!("WRITEL(\n    '{fits}')\n"),
    );
    let too_long = format!("WRITEL('{}')\n", "s".repeat(90));
    assert_formats(&too_long, &too_long);
}

#[test]
fn line_ends_and_the_marks_round_a_file_are_kept() {
    assert_formats(
        "\u{feff}A:=1\r\nB:=2 C:=3\x1a",
        "\u{feff}A := 1\r\nB := 2\r\nC := 3\r\n\x1a",
    );
    assert_formats("A:=1\r\rB:=2", "A := 1\r\rB := 2\r");
    assert_formats(" \n", "");
}

#[test]
fn a_text_that_does_not_fit_the_grammar_is_refused() {
    let too_deep = format!("A := {}1{}", "(".repeat(5000), ")".repeat(5000));
    for text in ["A := (1", "A := 1;", "/* open", "/* \0 */", &too_deep] {
        assert_eq!(format(text), None);
    }
}

#[test]
fn deep_nesting_does_not_multiply_the_size() {
    let text = format!("{}{}", "IF A THEN ".repeat(3900), "END ".repeat(3900));
    let formatted = format(&text).unwrap();
    assert!(formatted.lines().all(|line| line.len() <= 49));
}
