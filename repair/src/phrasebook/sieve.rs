//! Picks the few rules that are worth trying at a token. It changes no result, so a first reader can
//! pass over it.
//!
//! The phrasebook has hundreds of rules, and most need a word, a sign or a class of token that the
//! line lacks. Each such feature has a bit, which several spellings may share, as in a Bloom filter.

use std::ops::{BitOr, Range};

use super::holes::{Class, Hole};
use super::pattern::{Element, alternatives};
use super::places::Place;
use super::{Context, Entry, Rule, Statements};
use crate::lexeme::Row;

/// These classes are quick to test, and most tokens are not in them.
const CLASSES: [Class; 15] = {
    use Class::*;
    [
        Name,
        Unknown,
        Scalar,
        Array,
        Procedure,
        Function,
        Reserved,
        Type,
        Number,
        Text,
        ForeignString,
        BadNumber,
        Invisible,
        Relation,
        OperandStart,
    ]
};

/// A set of the features that tokens can have.
#[derive(Clone, Copy, Default)]
struct Features {
    words: u128,
    signs: u128,
    classes: u32,
}

impl Features {
    const ALL: Features = Features {
        words: u128::MAX,
        signs: u128::MAX,
        classes: u32::MAX,
    };

    /// The word that a text begins with, or else its first two bytes.
    fn of_spelling(text: &[u8]) -> Features {
        let letters = text.iter().take_while(|it| it.is_ascii_alphabetic());
        let (word, signs) = (letters.count(), text.len().min(2));
        let mut features = Features::default();
        match word {
            0 => features.signs = bit(&text[..signs]),
            _ => features.words = bit(&text[..word]),
        }
        features
    }

    /// Those of a class, or of a wider one.
    fn of_class(class: Class) -> Features {
        use Class::*;
        let wider = match class {
            Known | Visible | Repeated | Defined | Called => Name,
            Integer | LineNumber => Number,
            ShortText => Text,
            StraightString | CurlyString => ForeignString,
            TextVariable => Scalar,
            _ => class,
        };
        match CLASSES.iter().position(|&it| it == wider) {
            Some(position) => Features {
                classes: 1 << position,
                ..Features::default()
            },
            None => Features::ALL,
        }
    }

    fn of_token(context: &Context, index: usize) -> Features {
        let text = context.tokens.text(index).as_bytes();
        let mut features = Features::of_spelling(text);
        // A spelling such as `+=` is made of two tokens.
        if let (&[sign], Some(next)) = (text, context.tokens.text(index + 1).bytes().next()) {
            features = features | Features::of_spelling(&[sign, next]);
        }
        let sort = context.declared.sort(&context.tokens[index]);
        for (position, &class) in CLASSES.iter().enumerate() {
            features.classes |= u32::from(context.is_of(class, index, sort)) << position;
        }
        features
    }

    /// The first token that these elements take has one of these features.
    fn of_first_token(elements: &[Element]) -> Features {
        let Some((element, rest)) = elements.split_first() else {
            return Features::ALL;
        };
        let mut all = Features::default();
        match element {
            Element::Place(..) | Element::Near(..) | Element::Ahead(..) | Element::Here => {
                all = Features::of_first_token(rest);
            }
            Element::Optional(inner) => {
                let inner = Features::of_first_token(std::slice::from_ref(inner));
                all = inner | Features::of_first_token(rest);
            }
            Element::Literal(spellings) => {
                for spelling in spellings {
                    all = all | Features::of_spelling(spelling.as_bytes());
                }
            }
            Element::Defined(_, definition) => {
                for alternative in alternatives(*definition) {
                    all = all | Features::of_first_token(alternative);
                }
            }
            Element::Hole(_, Hole::Token(class)) => all = Features::of_class(*class),
            Element::Hole(_, Hole::Names) => all = Features::of_class(Class::Name),
            Element::Hole(_, Hole::Parsed(_) | Hole::ListOf(_)) => {
                all = Features::of_class(Class::OperandStart);
            }
            Element::Hole(..) | Element::Same(_) | Element::LineBreak => all = Features::ALL,
        }
        all
    }

    fn meets(self, other: Features) -> bool {
        self.words & other.words != 0
            || self.signs & other.signs != 0
            || self.classes & other.classes != 0
    }
}

impl BitOr for Features {
    type Output = Features;

    fn bitor(self, other: Features) -> Features {
        Features {
            words: self.words | other.words,
            signs: self.signs | other.signs,
            classes: self.classes | other.classes,
        }
    }
}

fn bit(spelling: &[u8]) -> u128 {
    let mut hash: u32 = 0;
    for byte in spelling {
        hash = hash.wrapping_mul(37) ^ u32::from(byte.to_ascii_uppercase());
    }
    1 << (hash % 127)
}

/// What a line must have, if a pattern is to match on it.
pub struct Needs {
    /// The line has a feature of each of these sets. The rarest comes first.
    line: Vec<Features>,
    first_token: Features,
    starts_line: bool,
    starts_statement: bool,
}

impl Needs {
    pub fn of(elements: &[Element]) -> Needs {
        let mut line = Vec::new();
        for element in elements {
            match element {
                Element::LineBreak => break,
                Element::Literal(_) | Element::Hole(_, Hole::Token(_)) | Element::Defined(..) => {
                    line.push(Features::of_first_token(std::slice::from_ref(element)));
                }
                _ => {}
            }
        }
        line.sort_by_key(|it| (it.classes != 0, it.signs != 0));
        let begins_at = |name: &str| {
            let mut places = elements.iter().map_while(|element| match element {
                Element::Place(place, wanted) => Some(*wanted && place.name == name),
                _ => None,
            });
            places.any(|is_it| is_it)
        };
        Needs {
            line,
            first_token: Features::of_first_token(elements),
            starts_line: begins_at(Place::LINE),
            starts_statement: begins_at(Place::START),
        }
    }
}

/// The features of the tokens of one line.
#[derive(Default)]
pub struct Sieve {
    line: Range<usize>,
    tokens: Vec<Token>,
    all: Features,
}

struct Token {
    features: Features,
    starts_line: bool,
    starts_statement: bool,
}

/// A rule, its entry, and the token at which to try it.
pub type Trial = (usize, &'static Entry, &'static Rule);

impl Sieve {
    pub fn new(context: &Context, line: Range<usize>) -> Sieve {
        let token = |index: usize| Token {
            features: Features::of_token(context, index),
            starts_line: context.tokens.starts_line(index),
            starts_statement: context.tokens.starts_statement(index),
        };
        let tokens: Vec<Token> = line.clone().map(token).collect();
        let all = tokens.iter().map(|it| it.features).reduce(BitOr::bitor);
        Sieve {
            line,
            tokens,
            all: all.unwrap_or_default(),
        }
    }

    /// They are in the order of the tokens, and at each token in the order of the entries.
    pub fn trials(&self, entries: impl Iterator<Item = &'static Entry>) -> Vec<Trial> {
        let mut trials = Vec::new();
        for entry in entries {
            for rule in &entry.rules {
                let needs = &rule.pattern.needs;
                if !needs.line.iter().all(|need| need.meets(self.all)) {
                    continue;
                }
                for (index, token) in self.line.clone().zip(&self.tokens) {
                    if needs.first_token.meets(token.features)
                        && (token.starts_line || !needs.starts_line)
                        && (token.starts_statement || !needs.starts_statement)
                    {
                        trials.push((index, entry, rule));
                    }
                }
            }
        }
        trials.sort_by_key(|&(index, ..)| index);
        trials
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;
    use simpl_lexer::{Names, content};

    use super::*;
    use crate::phrasebook::{Declared, entries, logical_line_end};
    use crate::source::Source;

    #[test]
    fn each_rule_that_matches_in_an_example_passes_the_sieve() {
        let mut matches = 0;
        for (wrong, _) in entries().flat_map(|entry| &entry.examples) {
            let text = format!("INT N, M STRING S INT ARRAY A(5)⏎{wrong}").replace('⏎', "\n");
            let arena = Bump::new();
            let source = Source::new(&text, content(&text), Names::new(&arena), &arena);
            let mut tokens = source.lexemes(content(&text), None);
            tokens.push(source.end(None));
            let context = Context {
                source: &source,
                tokens: &tokens,
                declared: &Declared::of(&tokens),
            };
            for start in 0..tokens.len() - 1 {
                let limit = logical_line_end(&tokens, start);
                let trials = Sieve::new(&context, start..limit).trials(entries());
                for rule in entries().flat_map(|entry| &entry.rules) {
                    if context.find(&rule.pattern, start, limit, None).is_some() {
                        let is_it = |it: &Trial| it.0 == start && std::ptr::eq(it.2, rule);
                        assert!(trials.iter().any(is_it), "{text}");
                        matches += 1;
                    }
                }
            }
        }
        assert!(matches > 1000);
    }
}
