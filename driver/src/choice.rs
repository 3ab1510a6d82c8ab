//! Lets an option take a value of a type from another crate, by its name.

use clap::builder::{PossibleValuesParser, TypedValueParser};

pub fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let names = all.iter().map(|&value| name_of(value));
    PossibleValuesParser::new(names).try_map(move |name: String| {
        let found = all.iter().find(|&&value| name_of(value) == name);
        found.copied().ok_or("no such value")
    })
}
