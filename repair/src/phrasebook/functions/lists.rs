//! A list that grows becomes an array that is long enough, and an INT that counts its elements.

use super::Writer;
use crate::lexeme::Row;
use crate::mending::VIEW;

/// `@if-own-list($a)` writes nothing. It fails if the list is used as a whole, as an argument is,
/// since the count would not go with it.
pub fn if_own_list(writer: &mut Writer, arguments: &str) -> Option<()> {
    const METHODS: &[&str] = &["APPEND", "PUSH", "ADD", "LENGTH", "SIZE"];
    const FUNCTIONS: &[&str] = &["LEN", "LENGTH", "SUM", "ENUMERATE"];
    let [list] = writer.holes(arguments);
    let tokens = writer.tokens();
    let is_understood = |it: usize| {
        let is_in_header = tokens.is(tokens.line_start(it), &["FOR"]);
        tokens.is(it + 1, &["[", "(", "<"])
            || tokens.is(it + 1, &["."]) && tokens.is(it + 2, METHODS)
            || tokens.is(it.wrapping_sub(2), FUNCTIONS)
            || tokens.is(it.wrapping_sub(1), &["IN", "OF"]) && is_in_header
    };
    let mut uses = (list.start.saturating_sub(VIEW)..tokens.len())
        .filter(|&it| it != list.start && tokens[it].name == tokens[list.start].name);
    (uses.all(is_understood) && !has_count(writer, list.start)).then_some(())
}

/// `@count-of($a)` is the name of the INT that counts the elements of the list.
pub fn count_of(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [list] = writer.holes(arguments);
    writer.code(&name_of_count(writer, list.start));
    Some(())
}

/// `@length-of($a)` is that name if the program has it, and else the length of the whole array.
pub fn length_of(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [array] = writer.holes(arguments);
    if has_count(writer, array.start) {
        return count_of(writer, arguments);
    }
    writer.words("LENGTH(");
    writer.keep(array);
    writer.words(")");
    Some(())
}

fn name_of_count(writer: &Writer, list: usize) -> String {
    let name = writer.tokens().text(list);
    match name.contains(char::is_lowercase) {
        true => format!("{name}_count"),
        false => format!("{name}_COUNT"),
    }
}

fn has_count(writer: &Writer, list: usize) -> bool {
    let name = name_of_count(writer, list);
    let near = &writer.tokens()[list.saturating_sub(VIEW)..];
    near.iter().any(|it| it.text.eq_ignore_ascii_case(&name))
}
