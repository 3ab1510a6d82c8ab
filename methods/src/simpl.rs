//! SIMPL as data for the engines: its grammar in the three forms that they need, and its tokens.
//!
//! ```
//! use simpl_lexer::TokenKind::{Assign, Name};
//! use simpl_methods::{Method, simpl};
//!
//! let mut actions = Vec::new();
//! let tokens = [Name, Assign].map(simpl::terminal);
//! simpl::engine(Method::Continuation).trace(&tokens, &mut |step| actions.push(step.action))?;
//! assert!(actions.contains(&"step 3: insert Integer".to_owned()));
//! # Ok::<(), simpl_methods::Error>(())
//! ```

use std::sync::{Arc, OnceLock};

use simpl_lexer::TokenKind;

use crate::engine::Conflicts;
use crate::{Costs, Engine, Error, Grammar, Method, Settings};

/// SIMPL's grammar in yacc's notation. It is LALR(1).
pub const GRAMMAR: &str = include_str!("../grammars/simpl.y");
const LL_GRAMMAR: &str = include_str!("../grammars/simpl-ll.y");
const OPERATOR_GRAMMAR: &str = include_str!("../grammars/simpl-operators.y");
const COSTS: &str = include_str!("../grammars/simpl.costs");

/// The terminals that stand for many spellings. Each of the others is named by its text.
const CLASSES: [(TokenKind, &str); 5] = [
    (TokenKind::Name, "Name"),
    (TokenKind::Integer, "Integer"),
    (TokenKind::Real, "Real"),
    (TokenKind::String, "String"),
    (TokenKind::Char, "Char"),
];

/// The engine of a method for SIMPL. Its tables are built when it is first asked for, and it never fails.
pub fn engine(method: Method) -> Arc<Engine> {
    static ENGINES: [OnceLock<Arc<Engine>>; Method::ALL.len()] = [const { OnceLock::new() }; _];
    let build = || {
        Costs::read(COSTS)
            .and_then(|costs| build(method, costs))
            .expect("the grammars suit their methods")
    };
    ENGINES[method as usize]
        .get_or_init(|| Arc::new(build()))
        .clone()
}

/// The least-cost engine for SIMPL with other costs.
pub fn least_cost(costs: Costs) -> Result<Engine, Error> {
    build(Method::LeastCost, costs)
}

fn build(method: Method, costs: Costs) -> Result<Engine, Error> {
    let grammar = Grammar::read(if method == Method::Continuation {
        LL_GRAMMAR
    } else {
        GRAMMAR
    })?;
    // While the language is being extended, the lexer may have a word that the grammar lacks.
    let reserved = TokenKind::RESERVED_WORDS
        .iter()
        .filter(|word| grammar.terminal(word.text()).is_some())
        .map(|word| vec![word.text().to_owned()]);
    let stops = reserved.chain([vec!["Name".into(), ":=".into()]]).collect();
    let settings = Settings {
        costs,
        stops,
        ..Settings::default()
    };
    match method {
        Method::Prefix => Engine::build(
            grammar,
            &Grammar::read(OPERATOR_GRAMMAR)?,
            method,
            &settings,
            Conflicts::Refused,
        ),
        _ => Engine::new(&grammar, method, &settings),
    }
}

/// What the grammars call a token of this kind.
pub fn terminal(kind: TokenKind) -> &'static str {
    match CLASSES.iter().find(|class| class.0 == kind) {
        Some(class) => class.1,
        None if kind.text().is_empty() => "Invalid",
        None => kind.text(),
    }
}

/// One way to write a terminal.
pub fn spelling(terminal: &str) -> &str {
    CLASSES
        .iter()
        .find(|class| class.1 == terminal)
        .map_or(terminal, |class| class.0.text())
}
