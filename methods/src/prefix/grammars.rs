//! The grammars `G_p` and `G_pe` of section 7.

use super::Operators;
use crate::grammar::{FIRST_TERMINAL, Grammar, Rule, Symbol};

/// Both have the same terminals: a `σ` for each skeleton, in order, and then `⊥`.
pub(crate) struct PrefixGrammars {
    /// `G_p`: each rule `α0 τ1 α1 … τn αn` becomes `σ α0 ⊥ α1 … ⊥ αn`, and keeps its number.
    pub synchronized: Grammar,
    /// `G_pe`: `U → σ U ⊥ U … ⊥ U` for each skeleton, in order, and then `U → ε`.
    pub recovering: Grammar,
    /// `⊥`
    pub synchronization: Symbol,
}

impl PrefixGrammars {
    pub fn sigma(skeleton: usize) -> Symbol {
        FIRST_TERMINAL + skeleton
    }

    pub fn new(
        Operators {
            grammar, skeletons, ..
        }: &Operators,
    ) -> PrefixGrammars {
        let name = |terminals: &[Symbol]| {
            terminals
                .iter()
                .map(|&it| grammar.name(it))
                .collect::<Vec<_>>()
                .join("…")
        };
        let terminals: Vec<String> = skeletons
            .iter()
            .map(|it| name(&it.terminals))
            .chain(["⊥".into()])
            .collect();
        let (synchronization, first) = (
            Self::sigma(skeletons.len()),
            Grammar::first_nonterminal(terminals.len()),
        );
        let body = |skeleton: usize, operands: &[Option<Symbol>]| -> Vec<Symbol> {
            let markers = [Self::sigma(skeleton)]
                .into_iter()
                .chain(std::iter::repeat(synchronization));
            markers
                .zip(operands)
                .flat_map(|(marker, &operand)| [Some(marker), operand])
                .flatten()
                .collect()
        };

        let renumber = |nonterminal: Symbol| first + nonterminal - grammar.nonterminals().start;
        let chain = |rule: &Rule| {
            rule.body
                .iter()
                .filter(|&&it| !grammar.is_terminal(it))
                .map(|&it| renumber(it))
                .collect()
        };
        let mut rules: Vec<Rule> = grammar.rules[1..]
            .iter()
            .map(|it| Rule::new(renumber(it.head), chain(it)))
            .collect();
        let mut error_rules = Vec::new();
        for (index, skeleton) in skeletons.iter().enumerate() {
            for form in &skeleton.forms {
                let operands: Vec<_> = form
                    .operands
                    .iter()
                    .map(|operand| operand.map(renumber))
                    .collect();
                rules[form.rule - 1].body = body(index, &operands);
            }
            error_rules.push(Rule::new(
                first,
                body(index, &vec![Some(first); skeleton.terminals.len() + 1]),
            ));
        }
        error_rules.push(Rule::new(first, Vec::new()));

        let nonterminals = grammar
            .nonterminals()
            .map(|it| grammar.name(it).to_owned())
            .collect();
        PrefixGrammars {
            synchronized: Grammar::new(
                terminals.clone(),
                nonterminals,
                renumber(grammar.start()),
                rules,
            ),
            recovering: Grammar::new(terminals, vec!["U".into()], first, error_rules),
            synchronization,
        }
    }
}
