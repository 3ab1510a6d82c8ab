//! Ada's attributes, such as `A'Length`. The lexer takes their apostrophe for the start of a string.

use simpl_diagnostics::Span;
use simpl_lexer::TokenKind;

use super::Context;
use super::declared::Sort;
use crate::lexeme::Row;
use crate::mistake::TokenEdit;

/// Each attribute, and what SIMPL writes for it. `#` stands for the name before the apostrophe.
const OF_ARRAYS: [(&str, &str); 4] = [
    ("Length", "LENGTH(#)"),
    ("First", "0"),
    ("Last", "LENGTH(#) - 1"),
    ("Range", "0 .. LENGTH(#) - 1"),
];
const OF_STRINGS: [(&str, &str); 4] = [
    ("Length", "LENGTH(#)"),
    ("First", "1"),
    ("Last", "LENGTH(#)"),
    ("Range", "1 .. LENGTH(#)"),
];
const OF_TYPES: [(&str, &str); 3] = [("Image", "STRINGF"), ("Pos", "INTVAL"), ("Val", "CHARVAL")];

impl<'a> Context<'_, 'a> {
    /// The edit for the name at `index` and its attribute, if it has one.
    pub(super) fn attribute(&self, index: usize) -> Option<TokenEdit<'a>> {
        let (name, after) = (&self.tokens[index], self.tokens.text(index + 1));
        let word = after.strip_prefix('\'')?;
        let word = word.split(|it: char| !it.is_alphanumeric()).next()?;
        let is_type = self
            .tokens
            .is(index, &["INTEGER", "FLOAT", "NATURAL", "CHARACTER"]);
        let table: &[_] = match self.declared.sort(name) {
            Some(Sort::Array(_)) => &OF_ARRAYS,
            Some(Sort::Scalar(TokenKind::StringType)) => &OF_STRINGS,
            None if is_type => &OF_TYPES,
            _ => return None,
        };
        let (_, meant) = table.iter().find(|it| it.0.eq_ignore_ascii_case(word))?;
        let mut text = self.source.style.cased(meant).replace('#', name.text);
        // Ada puts a blank before a number, on which `"sum:" & Integer'Image(N)` relies.
        let label = self.tokens.text(index.wrapping_sub(2));
        let needs_blank =
            label.ends_with(['\'', '"']) && !label.trim_end_matches(['\'', '"']).ends_with(' ');
        if *meant == "STRINGF" && needs_blank && self.tokens.is(index - 1, &["&"]) {
            text.insert_str(0, "' ' & ");
        }
        let end = name.span.end + 1 + word.len() as u32;
        let span = Span::new(name.span.start, end);
        self.source.respell(self.tokens, span, &text)
    }
}
