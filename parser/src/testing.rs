//! What the tests of this crate share.

use bumpalo::Bump;
use simpl_ast::{Ast, ExprId, ExprKind, Rule, StmtKind};
use simpl_lexer::{Lexer, Names, Token, TokenKind};

use crate::{Action, Fault, Parse};

pub fn tokens(text: &str) -> Vec<Token> {
    Lexer::new(text, &mut Names::new(&Bump::new())).collect()
}

/// Parses `text`, and lets `look` at the result.
pub fn with_parse<T>(text: &str, look: impl FnOnce(&Parse) -> T) -> T {
    look(&crate::parse(
        text,
        &mut tokens(text).into_iter(),
        &Bump::new(),
    ))
}

/// The faults of all reports, in source order.
pub fn faults(parse: &Parse) -> Vec<Fault> {
    let reports = parse.reports.iter();
    reports.flat_map(|it| it.faults.iter().copied()).collect()
}

/// Asserts that `source` is analyzed as if it were `recovered`, white space aside, by these `rules`.
#[track_caller]
pub fn check(source: &str, recovered: &str, rules: &str) {
    let faults = with_parse(source, faults);
    let tokens = tokens(source);
    let mut analyzed = String::new();
    for position in 0..=tokens.len() {
        let mut spelling = tokens.get(position).map_or("", |it| &source[it.span]);
        for fault in faults.iter().filter(|it| it.position as usize == position) {
            match fault.action {
                Action::Assume(TokenKind::Name | TokenKind::Integer) => analyzed += "Φ",
                Action::Assume(kind) => analyzed += kind.text(),
                Action::Omit => spelling = "",
                Action::Keep => {}
            }
        }
        analyzed += spelling;
    }
    let applied: Vec<&str> = faults.iter().map(|fault| fault.rule.name()).collect();
    assert_eq!(analyzed, recovered.replace(' ', ""), "{source:?}");
    assert_eq!(applied.join(" "), rules, "{source:?}");
}

/// The SYNERR of each statement. A compound statement comes after those inside it.
pub fn codes_of_statements(text: &str) -> Vec<String> {
    with_parse(text, |parse| {
        let statements = parse.ast.stmts.values();
        statements
            .map(|it| Vec::from_iter(it.synerr.rules().map(Rule::name)).join(" "))
            .collect()
    })
}

/// The tree of an expression, with braces around each operation.
pub fn shape(expr: &str) -> String {
    let text = format!("X := {expr}");
    with_parse(&text, |parse| {
        match parse.ast[parse.ast.segments[0].body[0]].kind {
            StmtKind::Assign { value, .. } => shape_of(value, &parse.ast, &text),
            other => panic!("{other:?} is no assignment"),
        }
    })
}

fn shape_of<'a>(id: ExprId<'a>, ast: &Ast<'a>, text: &str) -> String {
    let shape = |id| shape_of(id, ast, text);
    match ast[id].kind {
        ExprKind::Binary(op, left, right) => {
            format!("{{{} {} {}}}", shape(left), op.text(), shape(right))
        }
        ExprKind::Unary(op, operand) => format!("{{{} {}}}", op.text(), shape(operand)),
        ExprKind::Paren(inner) => format!("({})", shape(inner)),
        _ => text[ast[id].span].to_owned(),
    }
}

/// Random texts of up to `most_pieces` pieces each. They are the same in each run.
pub fn soups(count: usize, most_pieces: usize) -> impl Iterator<Item = String> {
    const PIECES: &str = "A|B|1|(|(|)|)|[|]|,|:=|:=|=|+|-|*|/|$|\\|IF|THEN|ELSE|END|WHILE|DO|CASE|OF|\
        CALL|RETURN|EXIT|READ|WRITE|INT|INT|ſtring|ARRAY|REF|START|START P|REC|rec|PROC|Proc|FUNC|func|\
        record|aproc|func_1|'|\"|‘|’|'proc'|'/*'|/*|*/|/* PROC */|/*\n*/|é|\
        \nPROC P\n|\nREC INT FUNC F(INT A)\n|\nreal\nfunc G\n";
    const GAPS: [&str; 8] = [" ", " ", " ", "", "\n", "\n\n", "\r", "\u{a0}"];
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let mut random = fastrand::Rng::with_seed(1979);
    (0..count).map(move |_| {
        let mut text = String::new();
        for _ in 0..random.usize(..=most_pieces) {
            text += pieces[random.usize(..pieces.len())];
            text += GAPS[random.usize(..GAPS.len())];
        }
        text
    })
}
