//! What must hold for any text at all. The property tests and the fuzzers both assert it.

use bumpalo::Bump;
use simpl_ast::{Ast, Block, StmtKind};
use simpl_diagnostics::{Code, Diagnostic, Edit, Lines, Phase, Span, apply_edits, render_human};
use simpl_frontend::{Checked, Options, check, diagnose};
use simpl_methods::{Engine, Grammar, Method, Settings};

use crate::grammar::{is_grammatical, tokens};
use crate::{first_fixes, simplc};

/// Panics if checking `text` breaks an invariant.
pub fn assert_invariants(text: &str, options: &Options) {
    let arena = Bump::new();
    let checked = check(text, &arena, options);
    let diagnostics = &checked.diagnostics;
    assert!(
        diagnostics.is_sorted_by_key(|it| it.span().start),
        "the diagnostics are out of order"
    );
    assert_can_be_shown(text, diagnostics);
    assert_eq!(
        &diagnose(text, options).diagnostics,
        diagnostics,
        "dropping the trees changes nothing"
    );
    if diagnostics
        .iter()
        .any(|it| matches!(it.code, Code::NotText | Code::TooDeep))
    {
        return assert_eq!(diagnostics.len(), 1, "a limit gets one message");
    }
    assert_spans_nest(&checked.ast);
    if !diagnostics.iter().any(Diagnostic::is_error) {
        assert_is_resolved(&checked);
    }
    let syntax: Vec<Diagnostic> = diagnostics
        .iter()
        .filter(|it| is_of_syntax(it))
        .cloned()
        .collect();
    assert_eq!(
        syntax.is_empty(),
        is_grammatical(text),
        "syntax is reported exactly when the grammar is broken"
    );
    assert!(
        syntax
            .iter()
            .all(|it| !it.fixes.is_empty() && !it.rules.is_empty()),
        "a fix or a rule is missing"
    );
    assert_edits_are_apart(diagnostics);
    let mended = apply_edits(text, first_fixes(&syntax).flat_map(|fix| &fix.edits));
    assert!(is_grammatical(&mended), "the first fixes give:\n{mended}");
}

/// In a program without errors, no statement is suppressed and each value to print has a type.
fn assert_is_resolved(checked: &Checked) {
    let Some(semantics) = &checked.semantics else {
        return;
    };
    let ast = &checked.ast;
    let mut blocks: Vec<Block> = ast.segments.iter().map(|it| it.body).collect();
    while let Some(block) = blocks.pop() {
        for statement in block.iter().map(|&it| &ast[it]) {
            assert!(!statement.synerr.has_error(), "{statement:?} is suppressed");
            if let StmtKind::Write { values, .. } = statement.kind {
                assert!(
                    values
                        .iter()
                        .all(|&it| semantics.type_of(it) != simpl_sema::Type::Unknown)
                );
            }
            blocks.extend(statement.blocks());
        }
    }
}

fn is_of_syntax(diagnostic: &Diagnostic) -> bool {
    diagnostic.code.phase() != Phase::Semantic && diagnostic.code != Code::CommentInComment
}

fn assert_can_be_shown(text: &str, diagnostics: &[Diagnostic]) {
    let lines = Lines::new(text);
    for diagnostic in diagnostics {
        let edits = diagnostic
            .fixes
            .iter()
            .flat_map(|fix| &fix.edits)
            .map(|edit| edit.span);
        for span in diagnostic
            .labels
            .iter()
            .map(|label| label.span)
            .chain(edits)
        {
            assert!(
                text.get(span.range()).is_some(),
                "{span:?} is no part of the text"
            );
        }
        let shown = render_human("file", &lines, diagnostic, false);
        assert!(
            !shown.contains(|it: char| it.is_control() && it != '\n' && it != '\t'),
            "{shown:?}"
        );
    }
}

/// Two insertions at one place count as overlapping, since they have no order.
fn assert_edits_are_apart(diagnostics: &[Diagnostic]) {
    let mut edits: Vec<&Edit> = first_fixes(diagnostics)
        .flat_map(|fix| &fix.edits)
        .collect();
    edits.sort_by_key(|edit| edit.span);
    for pair in edits.windows(2) {
        assert!(
            pair[0].span.end <= pair[1].span.start && pair[0].span != pair[1].span,
            "{pair:?} overlap"
        );
    }
}

/// Each node lies inside its parent, and after its elder siblings.
fn assert_spans_nest(ast: &Ast) {
    assert_in_order(
        Span::new(0, u32::MAX),
        ast.segments.iter().map(|segment| segment.span),
    );
    let mut blocks: Vec<(Span, Block)> = ast
        .segments
        .iter()
        .map(|segment| (segment.span, segment.body))
        .collect();
    while let Some((parent, block)) = blocks.pop() {
        assert_in_order(parent, block.iter().map(|&statement| ast[statement].span));
        for statement in block.iter().map(|&statement| &ast[statement]) {
            assert_in_order(
                statement.span,
                statement.exprs().into_iter().map(|expr| ast[expr].span),
            );
            for expr in statement
                .exprs()
                .into_iter()
                .flat_map(|root| ast.postorder(root))
            {
                assert_in_order(
                    ast[expr].span,
                    ast[expr].operands().map(|operand| ast[operand].span),
                );
            }
            blocks.extend(
                statement
                    .blocks()
                    .into_iter()
                    .map(|block| (statement.span, block)),
            );
        }
    }
}

fn assert_in_order(parent: Span, children: impl Iterator<Item = Span>) {
    let mut reached = parent.start;
    for child in children {
        assert!(
            reached <= child.start && child.start <= child.end && child.end <= parent.end,
            "{child:?} in {parent:?}"
        );
        reached = child.end;
    }
}

/// Panics unless the safe fixes come to an end, as `simplc fix` needs, and remove no comment.
pub fn assert_safe_fixes_settle(original: &str) {
    let mut text = original.to_owned();
    for _ in 0..16 {
        let diagnostics = simplc(&text);
        let edits: Vec<&Edit> = first_fixes(&diagnostics)
            .filter(|fix| fix.safe)
            .flat_map(|fix| &fix.edits)
            .collect();
        if edits.is_empty() {
            return;
        }
        for comment in comments(&text) {
            let marks = |text: &str| text.matches(['/', '*']).count();
            let loses = |edit: &&Edit| {
                edit.span.contains(comment) && marks(&edit.text) < marks(&text[comment])
            };
            assert!(
                !edits.iter().any(loses),
                "a safe fix loses {:?}",
                &text[comment]
            );
        }
        text = apply_edits(&text, edits);
    }
    panic!("the safe fixes go on and on:\n{text}");
}

/// What stands between tokens and is not white space.
fn comments(text: &str) -> Vec<Span> {
    let gaps = tokens(text)
        .windows(2)
        .map(|pair| Span::new(pair[0].span.end, pair[1].span.start))
        .collect::<Vec<_>>();
    gaps.into_iter()
        .filter(|&gap| !text[gap].trim().is_empty())
        .collect()
}

/// The first line of `text` holds tokens, and the rest a grammar. Panics unless each engine that
/// takes the grammar mends the tokens into some that it accepts.
pub fn assert_engines_mend(text: &str) {
    let (line, source) = text.split_once('\n').unwrap_or(("", text));
    let grammar = match Grammar::read(source) {
        Ok(grammar) => grammar,
        Err(error) => {
            return assert!(
                error.offset.is_none_or(|it| source.is_char_boundary(it)),
                "{error:?}"
            );
        }
    };
    let tokens = grammar.tokens(line).unwrap_or_default();
    for engine in Method::ALL
        .into_iter()
        .filter_map(|it| Engine::new(&grammar, it, &Settings::default()).ok())
    {
        if let Ok(repair) = engine.repair(&tokens) {
            let again = engine.repair(&repair.apply(&tokens));
            assert!(
                again.is_ok_and(|it| it.edits().next().is_none()),
                "{} rejects its own repair",
                engine.method().name()
            );
        }
    }
}
