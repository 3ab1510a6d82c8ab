//! The semantic pass skips each statement with an error code in its SYNERR, and no other.

use simpl_ast::{Ast, StmtKind};
use simpl_diagnostics::{Code, Edit, Phase, Span, apply_edits};
use simpl_frontend::{Bump, Options, check};
use simpl_testsuite::{Case, Corpus, Set, simplc};

fn broken_files() -> Vec<Case> {
    let sets = [Set::Slips, Set::Random, Set::Habits];
    sets.map(|set| set.cases(Corpus::Tuning, 2, 170)).concat()
}

/// The expressions of each statement that is suppressed. Those of its blocks are not among them.
fn suppressed(ast: &Ast) -> Vec<Span> {
    let broken = ast.stmts.values().filter(|it| it.synerr.has_error());
    let exprs = broken.flat_map(|statement| statement.exprs());
    exprs.map(|expr| ast[expr].span).collect()
}

/// Each whole number of a statement becomes a string, which the semantic pass objects to in most places.
fn with_wrong_types(text: &str) -> String {
    let tokens = simpl_testsuite::grammar::tokens(text);
    let operands = tokens.windows(2).filter(|pair| {
        pair[0].kind.is_binary_operator() && pair[1].kind == simpl_lexer::TokenKind::Integer
    });
    let edits: Vec<Edit> = operands
        .map(|pair| Edit {
            span: pair[1].span,
            text: "'1'".into(),
        })
        .collect();
    apply_edits(text, &edits)
}

#[test]
fn no_statement_with_an_error_code_gets_a_semantic_diagnostic() {
    let mut tempting = 0;
    for case in broken_files() {
        let (text, arena) = (with_wrong_types(&case.damaged), Bump::new());
        let checked = check(&text, &arena, &Options::default());
        for span in suppressed(&checked.ast) {
            tempting += usize::from(text[span].contains("'1'"));
            let semantic = checked
                .diagnostics
                .iter()
                .filter(|it| it.code.phase() == Phase::Semantic);
            for diagnostic in semantic {
                assert!(
                    !span.contains(diagnostic.span()),
                    "{diagnostic:?} in\n{text}"
                );
            }
        }
    }
    assert!(tempting > 20, "few broken statements had a wrong type");
}

#[test]
fn an_error_in_a_sound_statement_is_reported_while_another_is_broken() {
    const ERRORS: [(&str, Code); 2] = [
        ("WRITEL(1 + 'planted')\n", Code::WrongType),
        ("WRITEL(PLANTED_NAME)\n", Code::UnknownName),
    ];
    let mut planted = 0;
    for (number, case) in broken_files().iter().enumerate() {
        let (statement, code) = ERRORS[number % ERRORS.len()];
        let Some(offset) = sound_place(&case.damaged) else {
            continue;
        };
        let mut text = case.damaged.clone();
        text.insert_str(offset, statement);
        let place = Span::from(offset..offset + statement.len());
        let is_found = simplc(&text)
            .iter()
            .any(|it| it.code == code && place.contains(it.span()));
        assert!(is_found, "{text}");
        planted += 1;
    }
    assert!(planted > 400);
}

/// The start of an assignment that is some way from every diagnostic.
fn sound_place(text: &str) -> Option<usize> {
    const DISTANCE: u32 = 100;
    let arena = Bump::new();
    let checked = check(text, &arena, &Options::default());
    let is_far = |offset: u32| {
        checked
            .diagnostics
            .iter()
            .all(|it| it.span().start.abs_diff(offset) > DISTANCE)
    };
    let assignments = checked
        .ast
        .stmts
        .values()
        .filter(|it| matches!(it.kind, StmtKind::Assign { .. }));
    assignments
        .map(|it| it.span.start)
        .find(|&it| is_far(it))
        .map(|it| it as usize)
}
