//! The last part of C's `for`, which runs after each turn of the loop.

use std::ops::Range;

use simpl_parser::fragment::Nonterminal;

use super::Writer;
use crate::lexeme::Row;

/// `@steps($list)` is the statements of a list such as `i++, j -= 2`, as assignments. It writes one
/// that it does not know as it is.
pub fn steps(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [list] = writer.holes(arguments);
    let steps = writer.split(list, &[","]);
    writer.each(steps, "⏎", |writer, step| match by_one(writer, &step) {
        Some((variable, sign)) => {
            writer.keep(variable.clone());
            writer.words(" := ");
            writer.keep(variable);
            writer.words(sign);
        }
        None => writer.keep(step),
    });
    Some(())
}

/// The variable of `i++`, `++i`, `i--` or `--i`, and what is added to it.
fn by_one(writer: &Writer, step: &Range<usize>) -> Option<(Range<usize>, &'static str)> {
    let tokens = writer.tokens();
    let last_two = step.end.checked_sub(2).filter(|&it| it > step.start)?;
    let forms = [
        (last_two, step.start..last_two),
        (step.start, step.start + 2..step.end),
    ];
    forms.into_iter().find_map(|(signs, variable)| {
        let sign = match [tokens.text(signs), tokens.text(signs + 1)] {
            ["+", "+"] => " + 1",
            ["-", "-"] => " - 1",
            _ => return None,
        };
        let is_variable = writer.is_all(Nonterminal::Variable, &variable);
        is_variable.then_some((variable, sign))
    })
}
