//! Properties of generated programs and of arbitrary text. The seed is fixed; `PROPTEST_CASES` asks for more.

use std::sync::LazyLock;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{RIdx, Symbol};
use lrtable::{Action, Minimiser, StateTable};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use simpl_ast::{Ast, ExprKind};
use simpl_frontend::{Bump, Options, check};
use simpl_methods::{Method, simpl};
use simpl_testsuite::grammar::{YACC, is_grammatical, spelling, terminal, tokens};
use simpl_testsuite::{Corpus, Program, assert_invariants, assert_safe_fixes_settle, options_for};

static GRAMMAR: LazyLock<YaccGrammar> = LazyLock::new(|| {
    YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), YACC).unwrap()
});
static TABLE: LazyLock<StateTable<u32>> =
    LazyLock::new(|| lrtable::from_yacc(&GRAMMAR, Minimiser::Pager).unwrap().1);
static PROGRAMS: LazyLock<Vec<Program>> = LazyLock::new(|| Corpus::Tuning.programs());

#[rustfmt::skip]
const SCRAPS: &[&str] = &[
    "X", "Y", "F", "é", "1", "2.5", "'s'", "\"c\"", "\"ab\"", "'", "\"", "(", ")", "[", "]", "{", "}", ",", "\\", ":=", "=", "<", ">", "+",
    "-", "*", "/", ".NOT.", ".CON.", ".", ":", ";", "!", "%", "#", "/*", "*/", "/* c */", "//", "−", "‘", "’", "Φ", "\u{feff}", "\x1a", "\x1b", "H'",
    "99999999999999999999", "IF", "THEN", "ELSE", "END", "WHILE", "DO", "CASE", "OF", "CALL", "RETURN", "EXIT", "READ", "WRITE", "WRITEL",
    "INT", "STRING", "ARRAY", "PROC", "FUNC", "REC", "REF", "START", "ELSEIF", "ENDIF", "FOR", "TO", "UNTIL", "AND", "MOD", "VAR",
    "\n", "\n", "\n  ", "\r\n", "\r", "\t",
];

/// The verdict of an LR(1) parser that shares no code with the hand-written one.
fn fits_the_grammar(text: &str) -> bool {
    let terminals = tokens(text)
        .into_iter()
        .map(|token| GRAMMAR.token_idx(terminal(token.kind)).unwrap());
    let mut input = terminals.chain([GRAMMAR.eof_token_idx()]).peekable();
    let mut stack = vec![TABLE.start_state()];
    loop {
        match TABLE.action(stack[stack.len() - 1], *input.peek().unwrap()) {
            Action::Shift(state) => _ = (stack.push(state), input.next()),
            Action::Reduce(production) => {
                stack.truncate(stack.len() - GRAMMAR.prod(production).len());
                stack.push(
                    TABLE
                        .goto(stack[stack.len() - 1], GRAMMAR.prod_to_rule(production))
                        .unwrap(),
                );
            }
            verdict => return verdict == Action::Accept,
        }
    }
}

/// Each choice picks a production. When they run out, the first production of each rule ends the derivation.
fn derive(
    rule: RIdx<u32>,
    choices: &mut impl Iterator<Item = Index>,
    words: &mut Vec<&'static str>,
) {
    let productions = GRAMMAR.rule_to_prods(rule);
    let production = choices
        .next()
        .map_or(productions[0], |choice| *choice.get(productions));
    for symbol in GRAMMAR.prod(production) {
        match *symbol {
            Symbol::Rule(rule) => derive(rule, choices, words),
            Symbol::Token(token) => words.push(spelling(GRAMMAR.token_name(token).unwrap())),
        }
    }
}

fn correct_program() -> impl Strategy<Value = Vec<&'static str>> {
    let part = |choices: Vec<Index>| {
        let mut words = Vec::new();
        derive(
            GRAMMAR.rule_idx("items").unwrap(),
            &mut choices.into_iter(),
            &mut words,
        );
        words
    };
    let parts = prop::collection::vec(
        prop::collection::vec(any::<Index>(), 0..80).prop_map(part),
        0..4,
    );
    (parts, select(vec![vec![], vec!["START", "X"]]))
        .prop_map(|(parts, start)| [parts.concat(), start].concat())
}

fn damaged_program() -> impl Strategy<Value = String> {
    let damages = prop::collection::vec(
        (any::<Index>(), 0..2usize, prop::option::of(select(SCRAPS))),
        1..4,
    );
    (correct_program(), damages).prop_map(|(mut words, damages)| {
        for (place, removed, inserted) in damages {
            let at = place.index(words.len() + 1);
            words.splice(at..words.len().min(at + removed), inserted);
        }
        words.join(" ")
    })
}

fn scraps(most: usize) -> impl Strategy<Value = String> {
    let scrap =
        (select(SCRAPS), select(vec![" ", " ", ""])).prop_map(|(scrap, gap)| [scrap, gap].concat());
    prop::collection::vec(scrap, 0..most).prop_map(|scraps| scraps.concat())
}

/// So many programs of the corpus in a row, with some stretches overwritten.
fn mangled_programs(count: usize) -> impl Strategy<Value = String> {
    let damages = prop::collection::vec((any::<Index>(), 0..30usize, scraps(4)), 1..5);
    (prop::collection::vec(any::<Index>(), count), damages).prop_map(move |(programs, damages)| {
        let texts = programs
            .iter()
            .map(|it| PROGRAMS[it.index(PROGRAMS.len())].text.as_str());
        let without_start = |text: &'static str| {
            text.to_ascii_uppercase()
                .rfind("\nSTART ")
                .map_or(text, |at| &text[..=at])
        };
        let mut text: String = if count == 1 {
            texts.collect()
        } else {
            texts.map(without_start).collect()
        };
        for (place, length, scraps) in damages {
            let start = text.floor_char_boundary(place.index(text.len()));
            text.replace_range(start..text.floor_char_boundary(start + length), &scraps);
        }
        text
    })
}

/// The tree without its spans.
fn shape(ast: &Ast) -> String {
    let exprs = ast.exprs.values().map(|expr| match expr.kind {
        ExprKind::Apply(apply) => format!("{:?}{:?}", apply.name.name, apply.args),
        kind => format!("{kind:?}"),
    });
    let statements = ast.stmts.values().map(|it| {
        format!(
            "{:?}",
            (std::mem::discriminant(&it.kind), it.exprs(), it.blocks())
        )
    });
    exprs
        .chain(statements)
        .chain(ast.segments.iter().map(|it| format!("{:?}", it.body)))
        .collect()
}

fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_correct_program_gets_no_syntax_diagnostic(words in correct_program()) {
        let mut options = Options::default();
        options.syntax_only = true;
        prop_assert_eq!(check(&words.join(" "), &Bump::new(), &options).diagnostics, []);
        assert_invariants(&words.join(" "), &Options::default());
    }

    #[test]
    fn the_parser_takes_exactly_what_the_grammar_does(texts in prop::collection::vec(damaged_program(), 10)) {
        for text in texts {
            prop_assert_eq!(is_grammatical(&text), fits_the_grammar(&text), "{}", text);
        }
    }

    #[test]
    fn each_engine_takes_exactly_what_the_parser_does(words in correct_program(), texts in prop::collection::vec(damaged_program(), 5)) {
        for text in texts.into_iter().chain([words.join(" ")]) {
            let terminals: Vec<&str> = tokens(&text).iter().map(|token| terminal(token.kind)).collect();
            for engine in Method::ALL.map(simpl::engine) {
                prop_assert_eq!(engine.repair(&terminals).unwrap().findings.is_empty(), is_grammatical(&text), "{:?}: {}", engine, text);
            }
        }
    }

    #[test]
    fn the_invariants_hold_for_the_other_methods(texts in (damaged_program(), mangled_programs(1), scraps(16))) {
        for options in Method::ALL.map(options_for) {
            [&texts.0, &texts.1, &texts.2].into_iter().for_each(|text| assert_invariants(text, &options));
        }
    }

    #[test]
    fn layout_and_letter_case_never_change_the_tree(
        words in correct_program(),
        gaps in prop::collection::vec((select(vec![" ", "\n", "\r\n\t", "\u{a0}", " /* END */ ", "\x0c"]), any::<bool>()), 1..20),
    ) {
        let write = |(word, &(gap, is_lower)): (&&str, &(&str, bool))| if is_lower { word.to_lowercase() + gap } else { [word, gap].concat() };
        let (plain, varied) = (words.join(" "), words.iter().zip(gaps.iter().cycle()).map(write).collect::<String>());
        let arena = Bump::new();
        let tree = |text| shape(&check(text, &arena, &Options::default()).ast);
        prop_assert_eq!(tree(&plain), tree(&varied));
    }

    #[test]
    fn the_invariants_hold_for_a_damaged_program(text in damaged_program()) {
        assert_invariants(&text, &Options::default());
    }

    #[test]
    fn the_invariants_hold_for_a_mangled_program(text in mangled_programs(1)) {
        assert_invariants(&text, &Options::default());
    }

    #[test]
    fn the_safe_fixes_settle_and_keep_comments(text in prop_oneof![mangled_programs(1), scraps(16)]) {
        assert_safe_fixes_settle(&text);
    }

    #[test]
    fn the_invariants_hold_for_any_text(text in prop_oneof![4 => scraps(16), 1 => any::<String>()]) {
        assert_invariants(&text, &Options::default());
    }
}

proptest! {
    // Each of these texts is twenty programs long, so there are fewer of them.
    #![proptest_config(ProptestConfig { cases: config().cases.div_ceil(4), ..config() })]

    /// Only the damaged parts of a long file are searched and parsed again.
    #[test]
    fn the_invariants_hold_for_a_long_mangled_program(text in mangled_programs(20)) {
        let mut options = Options::default();
        options.syntax_only = true;
        assert_invariants(&text, &options);
    }
}
