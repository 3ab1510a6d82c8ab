//! The trace is held to the parser's tree and reports, on token soup.

use super::*;

const WORDS: &str = "A A B 1 'x ( ( ) ) [ ] , := := = + - $ \\ IF THEN ELSE END WHILE DO CASE OF CALL RETURN EXIT \
                     READ WRITE INT ARRAY REC PROC FUNC FUNC REF START";

#[test]
fn each_analyzer_is_told_with_the_synerr_that_the_parser_gave_it() {
    let (words, mut random) = (
        Vec::from_iter(WORDS.split(' ')),
        fastrand::Rng::with_seed(1979),
    );
    for _ in 0..20_000 {
        let length = random.usize(..14);
        let spaced = |_| {
            [
                words[random.usize(..words.len())],
                [" ", " ", "\n"][random.usize(..3)],
            ]
        };
        check(&(0..length).flat_map(spaced).collect::<String>());
    }
}

fn check(text: &str) {
    let (arena, trace) = (Bump::new(), trace(text));
    let parse = simpl_parser::parse(text, &mut Lexer::new(text, &mut Names::new(&arena)), &arena);
    let returned = |is_wanted: fn(&str) -> bool| -> Vec<SynErr> {
        let name = |step: &Step| {
            Some(is_wanted(
                step.action
                    .strip_prefix("is back from ")?
                    .split(',')
                    .next()?,
            ))
        };
        let steps = trace.steps.iter().filter(|step| name(step) == Some(true));
        steps
            .map(|step| step.analyzer.as_ref().unwrap().synerr)
            .collect()
    };
    let statements = Vec::from_iter(parse.ast.stmts.values().map(|it| it.synerr));
    assert_eq!(
        returned(|name| !["heading", "start", "stray"].contains(&name)),
        statements,
        "{text:?}"
    );
    let headings = Vec::from_iter(
        parse
            .ast
            .segments
            .iter()
            .filter_map(|it| Some(it.heading?.synerr)),
    );
    assert_eq!(returned(|name| name == "heading"), headings, "{text:?}");
    assert_eq!(
        returned(|name| name == "start").pop(),
        parse.ast.start.map(|it| it.synerr),
        "{text:?}"
    );

    let faults = parse
        .reports
        .iter()
        .flat_map(|report| &report.faults)
        .map(|it| (it.rule, it.position as usize));
    let told = trace
        .steps
        .iter()
        .filter_map(|step| Some((step.analyzer.as_ref()?.rule?, step.tokens.start)));
    assert!(told.eq(faults), "{text:?}");
    assert!(
        trace
            .steps
            .iter()
            .flat_map(|step| step.tokens.clone())
            .eq(0..trace.source.end()),
        "{text:?}"
    );
}
