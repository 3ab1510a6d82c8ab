//! From the text of a yacc file to a [`Grammar`], by way of cfgrammar.

use cfgrammar::Spanned;
use cfgrammar::yacc::ast::{self, ASTWithValidityInfo, GrammarAST};
use cfgrammar::yacc::{YaccGrammarError, YaccGrammarErrorKind, YaccKind, YaccOriginalActionKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::blank::Blanked;
use super::{FIRST_TERMINAL, Grammar, Rule, Symbol};
use crate::Error;

const MOST_BYTES: usize = 4 << 20;
const MOST_RULES: usize = 5000;
const MOST_TERMINALS: usize = 1000;
const LONGEST_RULE: usize = 100;
/// In the shortest derivation from a symbol, which a repair may have to insert.
const MOST_STEPS: u64 = 10_000;

impl Grammar {
    /// Reads a yacc file. Its code is ignored, and so are the rules that hold yacc's `error` token.
    pub fn read(source: &str) -> Result<Grammar, Error> {
        within(source.len(), MOST_BYTES, "bytes")?;
        let blanked = Blanked::new(source)?;
        let place = |offset| source.floor_char_boundary(blanked.place(offset));
        Grammar::read_blanked(&blanked).map_err(|error| Error {
            offset: error.offset.map(place),
            ..error
        })
    }

    fn read_blanked(blanked: &Blanked) -> Result<Grammar, Error> {
        let parsed = ASTWithValidityInfo::new(
            YaccKind::Original(YaccOriginalActionKind::NoAction),
            &blanked.text(),
        );
        if let Some(error) = parsed.errors().iter().find_map(malformed) {
            return Err(error);
        }
        let grammar = Reader::new(parsed.ast(), blanked).grammar()?;
        grammar.check_derivations(parsed.ast())?;
        Ok(grammar)
    }

    fn check_derivations(&self, ast: &GrammarAST) -> Result<(), Error> {
        let counts = self.step_counts();
        // The last is blamed, as it is the likeliest cause of the others.
        let Some(symbol) = self
            .nonterminals()
            .rfind(|&symbol| counts[symbol].weight > MOST_STEPS)
        else {
            return Ok(());
        };
        let name = self.name(symbol);
        let message = match counts[symbol].weight {
            u64::MAX => {
                format!("`{name}` derives no string of terminals: none of its rules ever ends")
            }
            _ => format!(
                "the shortest derivation from `{name}` passes the limit of {MOST_STEPS} steps"
            ),
        };
        Err(Error::at(ast.rules[name].name.1.start(), message))
    }
}

fn within(count: usize, limit: usize, unit: &str) -> Result<(), Error> {
    if count > limit {
        Err(Error::new(format!(
            "the grammar passes the limit of {limit} {unit}"
        )))
    } else {
        Ok(())
    }
}

/// cfgrammar does not know the tokens that only `%left` declares, so the names are checked apart.
fn malformed(error: &YaccGrammarError) -> Option<Error> {
    let message = error.to_string();
    let offset = error.spans().last().map_or(0, |span| span.start());
    let is =
        |kind: YaccGrammarErrorKind| message.starts_with(kind.to_string().trim_end_matches('\''));
    if is(YaccGrammarErrorKind::UnknownRuleRef(String::new()))
        || message.contains("%prec has no precedence")
    {
        None
    } else if is(YaccGrammarErrorKind::NoStartRule) {
        Some(Error::new("the grammar has no rules"))
    } else if is(YaccGrammarErrorKind::IllegalString) {
        Some(Error::at(
            offset,
            "a name, a terminal in quotes, `|` or `;` is expected here",
        ))
    } else {
        Some(Error::at(
            offset,
            message[..1].to_lowercase() + &message[1..],
        ))
    }
}

struct Reader<'a> {
    ast: &'a GrammarAST,
    blanked: &'a Blanked,
    /// The productions to keep, each with its head.
    productions: Vec<(&'a str, &'a ast::Production)>,
    terminals: Vec<&'a str>,
    nonterminals: Vec<&'a str>,
    terminal_numbers: FxHashMap<&'a str, Symbol>,
    nonterminal_numbers: FxHashMap<&'a str, Symbol>,
}

impl<'a> Reader<'a> {
    fn new(ast: &'a GrammarAST, blanked: &'a Blanked) -> Self {
        let productions = without_error_rules(ast);
        let mut by_precedence: Vec<_> = ast.precs.iter().collect();
        by_precedence.sort_by_key(|(_, (_, span))| span.start());
        let plain = blanked
            .written
            .iter()
            .filter_map(|(_, plain, _)| plain.as_ref());
        let names = ast
            .tokens
            .iter()
            .chain(by_precedence.iter().map(|it| it.0))
            .chain(plain);
        let terminals =
            distinct(names.map(|name| blanked.aliases.get(name).unwrap_or(name).as_str()));
        let nonterminals = distinct(productions.iter().map(|it| it.0));
        let terminal_numbers = terminals.iter().copied().zip(FIRST_TERMINAL..).collect();
        let nonterminal_numbers = nonterminals
            .iter()
            .copied()
            .zip(Grammar::first_nonterminal(terminals.len())..)
            .collect();
        Reader {
            ast,
            blanked,
            productions,
            terminals,
            nonterminals,
            terminal_numbers,
            nonterminal_numbers,
        }
    }

    fn grammar(&self) -> Result<Grammar, Error> {
        within(self.ast.prods.len(), MOST_RULES, "rules")?;
        within(self.terminals.len(), MOST_TERMINALS, "terminals")?;
        let start = self
            .ast
            .start
            .as_ref()
            .and_then(|(name, _)| self.nonterminal_numbers.get(name.as_str()));
        let start =
            *start.ok_or_else(|| Error::new("the start symbol has no rule without `error`"))?;
        let precedence = self
            .ast
            .precs
            .iter()
            .filter_map(|(name, it)| Some((self.terminal(name)?, it.0)));
        let mut precedence: Vec<_> = precedence.collect();
        precedence.sort_by_key(|(_, precedence)| precedence.level);
        let precedence: FxHashMap<_, _> = precedence.into_iter().collect();

        let mut rules = Vec::new();
        for (head, production) in &self.productions {
            within(
                production.symbols.len(),
                LONGEST_RULE,
                "symbols in one rule",
            )?;
            let body: Vec<Symbol> = production
                .symbols
                .iter()
                .map(|it| self.symbol(it))
                .collect::<Result<_, _>>()?;
            let last_terminal = body
                .iter()
                .copied()
                .rfind(|&it| it < FIRST_TERMINAL + self.terminals.len());
            let ruler = production
                .precedence
                .as_ref()
                .map_or(last_terminal, |name| self.terminal(name));
            let precedence = ruler.and_then(|terminal| precedence.get(&terminal).copied());
            rules.push(Rule {
                head: self.nonterminal_numbers[head],
                body,
                precedence,
            });
        }
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        let mut grammar = Grammar::new(
            owned(&self.terminals),
            owned(&self.nonterminals),
            start,
            rules,
        );
        grammar.precedence = precedence;
        grammar.expected_conflicts = self.ast.expect.map_or(0, |(count, _)| count);
        for (variant, plain, offset) in &self.blanked.written {
            let variant = self
                .terminal(variant)
                .ok_or_else(|| Error::at(*offset, "no rule has this terminal"))?;
            grammar
                .written
                .insert(variant, plain.as_ref().and_then(|name| self.terminal(name)));
        }
        Ok(grammar)
    }

    fn terminal(&self, name: &str) -> Option<Symbol> {
        let name = self.blanked.aliases.get(name).map_or(name, String::as_str);
        self.terminal_numbers.get(name).copied()
    }

    fn symbol(&self, symbol: &ast::Symbol) -> Result<Symbol, Error> {
        let (ast::Symbol::Rule(name, span) | ast::Symbol::Token(name, span)) = symbol;
        let nonterminal = self
            .nonterminal_numbers
            .get(name.as_str())
            .filter(|_| matches!(symbol, ast::Symbol::Rule(..)));
        let unknown = || {
            Error::at(
                span.start(),
                format!("`{name}` has no rule, and no `%token` declares it"),
            )
        };
        nonterminal
            .copied()
            .or_else(|| self.terminal(name))
            .ok_or_else(unknown)
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = FxHashSet::default();
    names.filter(|&name| seen.insert(name)).collect()
}

/// The productions in the order of the file, but for those that need yacc's own recovery.
fn without_error_rules(ast: &GrammarAST) -> Vec<(&str, &ast::Production)> {
    let numbered = ast
        .rules
        .iter()
        .flat_map(|(head, rule)| rule.pidxs.iter().map(move |&index| (index, head)));
    let mut numbered: Vec<_> = numbered.collect();
    numbered.sort();
    let mut kept: Vec<_> = numbered
        .iter()
        .take(MOST_RULES)
        .map(|&(index, head)| (head.as_str(), &ast.prods[index]))
        .collect();
    loop {
        let (count, heads) = (
            kept.len(),
            kept.iter().map(|it| it.0).collect::<FxHashSet<&str>>(),
        );
        let is_gone =
            |name: &str| (name == "error" || ast.rules.contains_key(name)) && !heads.contains(name);
        kept.retain(|(_, it)| {
            !it.symbols
                .iter()
                .any(|it| matches!(it, ast::Symbol::Rule(name, _) if is_gone(name)))
        });
        if kept.len() == count {
            return kept;
        }
    }
}
