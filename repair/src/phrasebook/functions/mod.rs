//! The parts of a rewrite that must be computed. Each function writes tokens, or gives `None` if
//! the rule does not apply after all.

mod declaring;
mod expressions;
mod lists;
mod output;
mod parameters;
mod stepping;
mod subscripts;
mod texts;

use std::ops::Range;

use super::template::split_name;
use super::writer::Writer;
use crate::lexeme::{Lexeme, Row};

/// It takes the text between its parentheses, such as `$a, $b`.
pub type Function = fn(&mut Writer, &str) -> Option<()>;

pub fn named(name: &str) -> Function {
    match name {
        "not" => expressions::not as Function,
        "constant" => expressions::constant,
        "percent" => texts::percent,
        "unquote" => texts::unquote,
        "quote-each" => texts::quote_each,
        "spaced" => output::spaced,
        "separated" => output::separated,
        "steps" => stepping::steps,
        "from-one" => subscripts::from_one,
        "if-only-subscript" => subscripts::if_only_subscript,
        "if-unset" => declaring::if_unset,
        "minus-one" => expressions::minus_one,
        "main" => declaring::main,
        "numbered" => declaring::numbered,
        "count-before" => subscripts::count_before,
        "if-count" => subscripts::if_count,
        "position" => subscripts::position,
        "if-past-end" => subscripts::if_past_end,
        "if-used-as-position" => subscripts::if_used_as_position,
        "bare" => expressions::bare,
        "below" => expressions::below,
        "span" => expressions::span,
        "length" => expressions::length,
        "addresses" => expressions::addresses,
        "juxtaposed" => expressions::juxtaposed,
        "elements" => declaring::elements,
        "else" => declaring::otherwise,
        "format-escaped" => texts::format_escaped,
        "factor" => expressions::factor,
        "term" => expressions::term,
        "last-term" => expressions::last_term,
        "plus-one" => expressions::plus_one,
        "power" => expressions::power,
        "one-of" => expressions::one_of,
        "labels" => expressions::labels,
        "commas" => expressions::commas,
        "count" => expressions::count,
        "value" => expressions::value,
        "product" => expressions::product,
        "some-name" => expressions::some_name,
        "some-number" => expressions::some_number,
        "open-type" => declaring::open_type,
        "type-of-list" => declaring::type_of_list,
        "counter" => declaring::counter,
        "declare" => declaring::declare,
        "fresh" => declaring::fresh,
        "assignments" => declaring::assignments,
        "heading" => parameters::heading,
        "parameters" => parameters::parameters,
        "typed-parameters" => parameters::typed_parameters,
        "completed" => parameters::completed,
        "if-in-place" => parameters::if_in_place,
        "declare-as" => declaring::declare_as,
        "if-inside" => parameters::if_inside,
        "if-returns-list" => parameters::if_returns_list,
        "if-own-list" => lists::if_own_list,
        "count-of" => lists::count_of,
        "length-of" => lists::length_of,
        "paste" => texts::paste,
        "based" => texts::based,
        "digits" => texts::digits,
        "exponent" => texts::exponent,
        "hexadecimal" => texts::hexadecimal,
        "string" => texts::string,
        "escaped" => texts::escaped,
        "extended" => texts::extended,
        "without-closer" => texts::without_closer,
        "quote" => texts::quote,
        "interpolate" => texts::interpolate,
        "format" => texts::format,
        "format-line" => texts::format_line,
        "output" => texts::output,
        "read" => texts::read,
        _ => panic!("the phrasebook has an unknown function: {name}"),
    }
}

impl<'w, 'a> Writer<'w, 'a> {
    /// The tokens of the holes that the arguments name.
    fn holes<const N: usize>(&self, arguments: &str) -> [Range<usize>; N] {
        let mut names = arguments.split('$').skip(1).map(|it| split_name(it).0);
        std::array::from_fn(|_| self.found.hole(names.next().unwrap_or_default()))
    }

    fn tokens(&self) -> &'w [Lexeme<'a>] {
        self.context.tokens
    }

    /// Splits some tokens at the `separators` that stand outside all brackets.
    fn split(&self, range: Range<usize>, separators: &[&str]) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        let (mut start, mut depth) = (range.start, 0);
        for index in range.clone() {
            depth += self.tokens().nesting(index);
            if depth == 0 && self.tokens().is(index, separators) {
                parts.push(start..index);
                start = index + 1;
            }
        }
        parts.push(start..range.end);
        parts
    }

    /// Writes each of the items, with the `separator` between them.
    fn each<T>(&mut self, items: Vec<T>, separator: &'static str, write: impl Fn(&mut Self, T)) {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.words(separator);
            }
            write(self, item);
        }
    }
}
