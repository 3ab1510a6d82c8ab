use std::collections::{BTreeMap, BTreeSet};

use cfgrammar::PIdx;

use super::*;
use crate::grammar::{END, Sets, Symbol};
use crate::lr::{Action, Table};
use crate::{TableKind, simpl};

/// Each reduction of a state: a terminal, and the index of the rule among those of its head.
type Reductions = BTreeSet<(Symbol, String, usize)>;

fn token(grammar: &Grammar, peer: &YaccGrammar, terminal: Symbol) -> cfgrammar::TIdx<u32> {
    if terminal == END {
        peer.eof_token_idx()
    } else {
        peer.token_idx(grammar.word(terminal)).unwrap()
    }
}

fn own_reductions(table: &Table, state: usize) -> Reductions {
    let grammar = &table.grammar;
    let reduction = |terminal: Symbol| {
        let Action::Reduce(rule) = table.action(state, terminal) else {
            return None;
        };
        let head = grammar.rules[rule].head;
        Some((
            terminal,
            grammar.name(head).into(),
            grammar.rules_of(head).iter().position(|&it| it == rule)?,
        ))
    };
    grammar.terminals().filter_map(reduction).collect()
}

fn peer_reductions(grammar: &Grammar, peer: &Peer, state: lrtable::StIdx<u32>) -> Reductions {
    let reduction = |terminal| {
        let lrtable::Action::Reduce(rule) = peer
            .table
            .action(state, token(grammar, &peer.grammar, terminal))
        else {
            return None;
        };
        let head = peer.grammar.prod_to_rule(rule);
        let index = peer
            .grammar
            .rule_to_prods(head)
            .iter()
            .position(|&it: &PIdx<u32>| it == rule)?;
        Some((terminal, peer.grammar.rule_name_str(head).into(), index))
    };
    grammar
        .used_terminals()
        .into_iter()
        .filter_map(reduction)
        .collect()
}

/// Walks both automata in step, checks that they shift alike, and gives the pairs of states that meet.
fn pairs(table: &Table, peer: &Peer) -> BTreeSet<(usize, u32)> {
    let (grammar, start) = (&table.grammar, (0, peer.table.start_state().0));
    let (mut seen, mut pending) = (BTreeSet::from([start]), vec![start]);
    while let Some((own, other)) = pending.pop() {
        for symbol in grammar
            .used_terminals()
            .into_iter()
            .filter(|&it| it != END)
            .chain(grammar.nonterminals())
        {
            let target = match peer
                .grammar
                .rule_idx(grammar.name(symbol))
                .filter(|_| !grammar.is_terminal(symbol))
            {
                Some(rule) => peer.table.goto(lrtable::StIdx(other), rule),
                None => match peer
                    .table
                    .action(lrtable::StIdx(other), token(grammar, &peer.grammar, symbol))
                {
                    lrtable::Action::Shift(state) => Some(state),
                    _ => None,
                },
            };
            let own_target = table.states[own].goto.get(&symbol).copied();
            assert_eq!(own_target.is_some(), target.is_some());
            pending.extend(
                own_target
                    .zip(target.map(|it| it.0))
                    .filter(|&pair| seen.insert(pair)),
            );
        }
    }
    seen
}

/// Pager's automaton merges some LR(1) states, and LALR(1) merges all that can be. So the reductions of
/// a state of the coarser are those of its states in the finer, together.
fn assert_agrees(table: &Table, peer: &Peer) {
    let mut merged: BTreeMap<usize, (Reductions, Reductions)> = BTreeMap::new();
    for (own, other) in pairs(table, peer) {
        let (coarser, finer) = (
            own_reductions(table, own),
            peer_reductions(&table.grammar, peer, lrtable::StIdx(other)),
        );
        let (key, coarser, finer) = if table.kind == TableKind::Lr1 {
            (other as usize, finer, coarser)
        } else {
            (own, coarser, finer)
        };
        merged
            .entry(key)
            .or_insert((coarser, Reductions::new()))
            .1
            .extend(finer);
    }
    for (coarser, finer) in merged.into_values() {
        assert!(if table.kind == TableKind::Slr {
            coarser.is_superset(&finer)
        } else {
            coarser == finer
        });
    }
}

fn grammars() -> Vec<(String, Grammar)> {
    let written = [
        simpl::GRAMMAR,
        include_str!("../../grammars/simpl-ll.y"),
        NOT_SLR,
        NOT_LALR,
    ];
    written
        .map(|source| (source.into(), Grammar::read(source).unwrap()))
        .into_iter()
        .chain(random_grammars(1000))
        .collect()
}

const NOT_SLR: &str = "%%\nS : L '=' R | R ;  L : '*' R | 'i' ;  R : L ;";
const NOT_LALR: &str =
    "%%\nS : 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e' ;  A : 'c' ;  B : 'c' ;";

#[test]
fn the_lr_tables_agree_with_lrtable() {
    for (source, grammar) in grammars() {
        let tables = [TableKind::Slr, TableKind::Lalr, TableKind::Lr1]
            .map(|kind| Table::new(&grammar, kind).unwrap());
        let peer = Peer::new(&source);
        assert_eq!(tables[2].conflicts.is_empty(), peer.is_some(), "{source}");
        for table in tables.iter().filter(|table| table.conflicts.is_empty()) {
            assert_agrees(table, peer.as_ref().unwrap());
        }
    }
}

#[test]
fn first_agrees_with_cfgrammar() {
    for (source, grammar) in grammars() {
        let (sets, peer) = (Sets::new(&grammar), peer_grammar(&source));
        let firsts = peer.firsts();
        for symbol in grammar.nonterminals() {
            let rule = peer.rule_idx(grammar.name(symbol)).unwrap();
            assert_eq!(
                sets.is_nullable(&[symbol]),
                firsts.is_epsilon_set(rule),
                "{source}"
            );
            for (terminal, token) in grammar
                .used_terminals()
                .into_iter()
                .map(|it| (it, token(&grammar, &peer, it)))
            {
                assert_eq!(
                    sets.first[symbol].contains(terminal),
                    firsts.is_set(rule, token),
                    "{source}"
                );
            }
        }
    }
}

/// cfgrammar's own FOLLOW misses what comes after a nonterminal that can be empty, so it is no judge.
#[test]
fn follow_is_what_lrtable_reduces_on() {
    for (source, grammar) in grammars() {
        let (Some(peer), sets) = (Peer::new(&source), Sets::new(&grammar)) else {
            continue;
        };
        let states = pairs(&Table::new(&grammar, TableKind::Lr1).unwrap(), &peer)
            .into_iter()
            .map(|it| lrtable::StIdx(it.1));
        let reductions: Reductions = states
            .flat_map(|state| peer_reductions(&grammar, &peer, state))
            .collect();
        for symbol in grammar.nonterminals() {
            let lookaheads = reductions
                .iter()
                .filter(|it| it.1 == grammar.name(symbol))
                .map(|it| it.0);
            assert_eq!(
                BTreeSet::from_iter(sets.follow[symbol].ones()),
                lookaheads.collect(),
                "{source}"
            );
        }
    }
}

#[test]
fn each_kind_of_table_takes_more_grammars_than_the_last() {
    let conflicts = |source| {
        let grammar = Grammar::read(source).unwrap();
        [TableKind::Slr, TableKind::Lalr, TableKind::Lr1]
            .map(|kind| Table::new(&grammar, kind).unwrap().conflicts.len())
    };
    assert_eq!(conflicts(NOT_SLR), [1, 0, 0]);
    assert_eq!(conflicts(NOT_LALR), [2, 2, 0]);
    assert!(
        refusal(NOT_LALR, Method::LeastCost).ends_with("on `d`, reduce `A → c` or reduce `B → c`")
    );
}

#[test]
fn a_dangling_else_needs_expect() {
    let rules = "%% S : 'if' S | 'if' S 'else' S | 'go' ;";
    assert!(refusal(rules, Method::LeastCost).contains("on `else`, shift or reduce `S → if S`"));
    let grammar = Grammar::read(&format!("%expect 1\n{rules}")).unwrap();
    assert_eq!(
        trace(
            &grammar,
            Method::LeastCost,
            &Settings::default(),
            "if if go else"
        )
        .0,
        "if if go else go"
    );
}

/// The states of this grammar are the subsets of its 16 nonterminals.
#[test]
fn a_table_past_the_limit_is_an_error() {
    let rule = |own: usize| {
        let others: String = (0..16)
            .filter(|&it| it != own)
            .map(|it| format!("| 'a{it}' A{own} "))
            .collect();
        format!("S : A{own} ;  A{own} : 'b{own}' {others};\n")
    };
    let grammar = Grammar::read(&format!("%%\n{}", (0..16).map(rule).collect::<String>())).unwrap();
    let error = Table::new(&grammar, TableKind::Slr).err().unwrap();
    assert_eq!(
        error.message,
        "the SLR(1) table is too large: it passes the limit of 20000 states"
    );
}

/// The counts are those of Bison 3.8.2: states, shift/reduce and reduce/reduce conflicts.
#[test]
fn declarations_settle_conflicts_as_they_do_for_bison() {
    let sum = "%% e : e '+' e | 'n' ;";
    let unreachable =
        "%left 'a' %% s : x 'a' 'n' | 'a' 'a' y ; x : 'a' ; y : p | q ; p : 'n' ; q : 'n' ;";
    let cases = [
        (format!("%left '+' {sum}"), (6, [0, 0])),
        (format!("%binary '+' {sum}"), (6, [0, 0])),
        (format!("%precedence '+' {sum}"), (6, [1, 0])),
        (format!("%no-default-prec %left '+' {sum}"), (6, [1, 0])),
        (format!("%left \"+\" {sum}"), (6, [1, 0])),
        (unreachable.into(), (7, [0, 0])),
        (
            format!("%define lr.keep-unreachable-state {unreachable}"),
            (12, [0, 1]),
        ),
        (
            "%% s : a 'x' | b 'x' | c 'x' | 'x' ; a : ; b : ; c : ;".into(),
            (10, [1, 2]),
        ),
        ("%% s : { f(); } 'x' 'y' | 'x' 'z' ;".into(), (8, [1, 0])),
    ];
    for (source, expected) in cases {
        let table = Table::new(&Grammar::read(&source).unwrap(), TableKind::Lalr).unwrap();
        assert_eq!(
            (table.states.len(), table.conflict_counts()),
            expected,
            "{source}"
        );
    }
}

#[test]
fn a_conflict_comes_with_an_input_on_which_both_actions_are_right() {
    let examples = |source: &str, kind| -> Vec<String> {
        let warnings = Grammar::read(source).unwrap().conflicts(kind).unwrap();
        let example = |message: &str| Some(message.split_once("as in: ")?.1.to_owned());
        warnings
            .iter()
            .filter_map(|it| example(&it.message))
            .collect()
    };
    let dangling = "%% S : 'if' S | 'if' S 'else' S | 'go' ;";
    assert_eq!(examples(dangling, TableKind::Lalr), ["if if go • else"]);
    assert_eq!(examples(NOT_LALR, TableKind::Lalr), ["b c • d"]);
    assert_eq!(examples(NOT_SLR, TableKind::Slr), ["i • ="]);
    assert!(examples(&format!("%expect 1 {dangling}"), TableKind::Lalr).is_empty());
    assert_eq!(
        examples(&format!("%expect 2 {dangling}"), TableKind::Lalr).len(),
        1
    );
    assert!(examples("%% e : e '+' e %expect 1 | 'n' ;", TableKind::Lalr).is_empty());
}

#[test]
fn the_file_chooses_its_table() {
    let declared = |name: &str| {
        let grammar = Grammar::read(&format!("%define lr.type {name}\n{NOT_LALR}")).unwrap();
        let (kind, warning) = grammar.declared_table();
        (kind, warning.is_some())
    };
    assert_eq!(declared("lalr"), (TableKind::Lalr, false));
    assert_eq!(declared("canonical-lr"), (TableKind::Lr1, false));
    assert_eq!(declared("ielr"), (TableKind::Lr1, true));
}
