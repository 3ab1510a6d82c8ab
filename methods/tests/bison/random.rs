//! Small random grammars with all that Bison's tables and its recovery depend on.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use simpl_methods::Grammar;

pub const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];
const HEADS: [&str; 4] = ["S", "A", "B", "C"];

const OPTIONS: [&str; 5] = [
    "%define lr.default-reduction consistent",
    "%define lr.keep-unreachable-state",
    "%define parse.lac full",
    "%no-default-prec",
    "%token END 0",
];

const ACTIONS: [&str; 8] = [
    "{ }",
    "{ yyerrok; }",
    "{ yyerrok; }",
    "{ yyerrok; }",
    "{ yyclearin; }",
    "{ yyerrok; yyclearin; }",
    "{ YYERROR; }",
    "{ YYABORT; }",
];

pub fn grammar(rng: &mut impl Rng) -> String {
    let mut source = String::new();
    for option in OPTIONS {
        if rng.random_bool(0.15) {
            source += &format!("{option}\n");
        }
    }
    let mut terminals = TERMINALS;
    terminals.shuffle(rng);
    for terminal in &terminals[..rng.random_range(0..=4)] {
        let directive = ["%left", "%right", "%nonassoc", "%precedence"]
            .choose(rng)
            .unwrap();
        source += &format!("{directive} '{terminal}'\n");
    }
    let end = if source.contains("END") { "END" } else { "'a'" };
    source += "%%\n";
    if rng.random_bool(0.5) {
        source += "L : %empty | L S | L error 'd' ;\n";
    }
    for head in HEADS {
        for _ in 0..rng.random_range(1..=3) {
            source += &format!("{head} : {} ;\n", alternative(rng, end));
        }
    }
    // Bison 3.8 builds another canonical automaton once the useless rules are deleted from a file.
    let has_no_useless = Grammar::read(&source).is_ok_and(|it| it.warnings().is_empty());
    if rng.random_bool(0.3) && has_no_useless {
        source.insert_str(0, "%define lr.type canonical-lr\n");
    }
    source
}

fn alternative(rng: &mut impl Rng, end: &str) -> String {
    let mut words: Vec<String> = Vec::new();
    for _ in 0..rng.random_range(0..=4) {
        words.push(match rng.random_range(0..40) {
            0..20 => format!("'{}'", TERMINALS.choose(rng).unwrap()),
            20..34 => HEADS.choose(rng).unwrap().to_string(),
            34..38 => "error".into(),
            38 => end.into(),
            _ => "{ }".into(),
        });
    }
    if rng.random_bool(0.1) {
        words.push(format!("%prec '{}'", TERMINALS.choose(rng).unwrap()));
    }
    if rng.random_bool(0.15) {
        words.push(ACTIONS.choose(rng).unwrap().to_string());
    }
    words.join(" ")
}
