//! Escapes and formats in strings. SIMPL has neither, so they are printed as they stand.

use simpl_ast::{ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span};

use super::Explainer;
use super::layout::replace;
use crate::Type;

const NEWLINE: u8 = b'\n';

/// What a stretch of a string was meant to be.
#[derive(PartialEq)]
enum Piece {
    Text(String),
    /// A character that has no place in a constant, by its code.
    Control(u8),
    /// `%d` or `{}`: the next argument.
    Argument,
    /// `{name}`
    Variable(String),
}

/// The code of the character that a whole string such as `\n` stands for elsewhere.
pub(super) fn escaped_code(value: &str) -> Option<u8> {
    match value {
        "\\n" => Some(NEWLINE),
        "\\t" => Some(b'\t'),
        "\\r" => Some(b'\r'),
        _ => None,
    }
}

/// The length of the format at the start of `rest`, such as `%d`, `%5.2f`, `{}` or `{:.1f}`.
fn format_length(rest: &str) -> Option<usize> {
    if let Some(after) = rest.strip_prefix('%') {
        let conversion = after
            .trim_start_matches(|it: char| it.is_ascii_digit() || matches!(it, '.' | '-' | 'l'));
        let is_format = conversion.starts_with(['d', 'i', 'u', 'f', 'g', 's', 'c']);
        return is_format.then_some(rest.len() - conversion.len() + 1);
    }
    let inside = rest.strip_prefix('{')?;
    let after = inside
        .trim_start_matches(|it: char| it.is_ascii_digit() || matches!(it, ':' | '.' | 'f' | 'd'));
    let is_format = after.starts_with('}') && !inside.starts_with(char::is_alphabetic);
    is_format.then_some(rest.len() - after.len() + 1)
}

/// The name in the `{name}`, `${name}` or `#{name}` at the start of `rest`, and the length of it all.
fn interpolation(rest: &str) -> Option<(&str, usize)> {
    let inside = rest
        .strip_prefix(['$', '#'])
        .unwrap_or(rest)
        .strip_prefix('{')?;
    let after = inside.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
    let name = &inside[..inside.len() - after.len()];
    after
        .starts_with('}')
        .then_some((name, rest.len() - after.len() + 1))
}

/// Reads a string as other languages would. A path or a drawing, with its backslashes, gives nothing.
fn pieces(
    value: &str,
    has_arguments: bool,
    mut is_variable: impl FnMut(&str) -> bool,
) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    let mut text = String::new();
    let mut rest = value;
    while let Some(letter) = rest.chars().next() {
        let (piece, length) = if letter == '\\' {
            (Piece::Control(escaped_code(rest.get(..2)?)?), 2)
        } else if let Some(length) = format_length(rest).filter(|_| has_arguments) {
            (Piece::Argument, length)
        } else if let Some((name, length)) =
            interpolation(rest).filter(|(name, _)| is_variable(name))
        {
            (Piece::Variable(name.to_string()), length)
        } else {
            text.push(letter);
            let is_doubled_percent = has_arguments && rest.starts_with("%%");
            rest = &rest[letter.len_utf8() + usize::from(is_doubled_percent)..];
            continue;
        };
        if !text.is_empty() {
            pieces.push(Piece::Text(std::mem::take(&mut text)));
        }
        pieces.push(piece);
        rest = &rest[length..];
    }
    if !text.is_empty() {
        pieces.push(Piece::Text(text));
    }
    Some(pieces)
}

impl<'a> Explainer<'a, '_> {
    /// A string with a backslash, a percent sign or a brace.
    pub fn marked_string(&mut self, string: ExprId<'a>, segment: usize) -> Option<Diagnostic> {
        let ExprKind::String(value) = self.ast[string].kind else {
            return None;
        };
        let span = self.span(string);
        let is_path = value.match_indices(":\\").any(|(index, _)| index == 1);
        let seems_plain = pieces(value, true, |name| self.pass.names.find(name).is_some())?
            .iter()
            .all(|it| matches!(it, Piece::Text(_)));
        if is_path || seems_plain || self.is_covered(Code::ForeignEscape, span) {
            return None;
        }
        let statement = self.statement_of(string)?;
        // A declaration and a label take only constants, so there is no other way to write them.
        if matches!(
            self.owner(string),
            Some(StmtKind::Declaration(..) | StmtKind::Case(_))
        ) {
            return None;
        }
        let (values, ends_line) = match self.owner(string) {
            Some(StmtKind::Write { values, ends_line }) => (values, ends_line),
            _ => (&[][..], false),
        };

        // A `WRITEL` ends its line anyway, so a `'\n'` of its own after other values may be text.
        if ends_line && *value == "\\n" && matches!(values, [_, _, .., last] if *last == string) {
            return None;
        }

        let variable = |name: &str| {
            let id = self.meaning_in(self.pass.names.find(name)?, segment)?;
            let entry = &self.table[id];
            let is_array = matches!(entry.ty, Type::Array(_));
            (!values.is_empty() && entry.is_variable() && !is_array && entry.name.span < span)
                .then_some(id)
        };
        let arguments = values.strip_prefix(&[string]).unwrap_or_default();
        let mut pieces = pieces(value, !arguments.is_empty(), |name| {
            variable(name).is_some()
        })?;
        let formats = pieces.iter().filter(|it| **it == Piece::Argument).count();
        if pieces.iter().all(|it| matches!(it, Piece::Text(_)))
            || (formats > 0 && formats != arguments.len())
        {
            return None;
        }
        let mut variables = Vec::new();
        for piece in &pieces {
            if let Piece::Variable(name) = piece {
                variables.extend(variable(name));
            }
        }
        let is_format = formats > 0 || !variables.is_empty();
        self.meant.extend(variables);

        // The edit takes in the arguments that fill the format.
        let used = if formats > 0 { arguments } else { &[] };
        let mut replaced = used.last().map_or(span, |&last| span.to(self.span(last)));
        let is_last_value = values.last() == Some(used.last().unwrap_or(&string));
        let mut edits = Vec::new();
        // Text and one `\n` end a line once, even in a `WRITEL`.
        let ends_text = matches!(pieces[..], [.., ref last, _] if *last != Piece::Control(NEWLINE));
        if is_last_value
            && (ends_text || !ends_line)
            && pieces.last() == Some(&Piece::Control(NEWLINE))
        {
            pieces.pop();
            let word = self.tokens(self.ast[statement].span).next()?.span;
            if !ends_line {
                edits.push(replace(word, self.styled("WRITEL")));
            }
            if pieces.is_empty() {
                replaced = match values {
                    [.., previous, _] => Span::new(self.span(*previous).end, span.end),
                    _ => Span::new(word.end, self.ast[statement].span.end),
                };
            }
        }
        edits.push(replace(
            replaced,
            self.written(string, pieces, used, !values.is_empty()),
        ));

        let (diagnostic, message) = if is_format {
            let diagnostic = Diagnostic::new(
                Code::FormatString,
                "SIMPL fills no values into a string",
                span,
                "this is printed just as it stands",
            )
            .note("`WRITE` prints a list of values one after another, like `WRITEL('sum: ', S)`");
            (diagnostic, "list the texts and the values")
        } else {
            let message = "a backslash is an ordinary character in a string";
            let label = "this has no special meaning";
            let diagnostic = Diagnostic::new(Code::ForeignEscape, message, span, label).note(
                "`WRITEL` ends a line; \
                 `CHARVAL(10)` is the character for that, and `CHARVAL(9)` is a tab",
            );
            (diagnostic, "write it without the escape")
        };
        Some(self.with_fix(diagnostic, Confidence::Likely, message, edits))
    }

    /// The pieces as a list of values for `WRITE`, or else joined by `.CON.`.
    fn written(
        &self,
        string: ExprId<'a>,
        pieces: Vec<Piece>,
        arguments: &[ExprId<'a>],
        is_list: bool,
    ) -> String {
        let mut arguments = arguments.iter();
        let values: Vec<String> = pieces
            .into_iter()
            .map(|piece| match piece {
                Piece::Text(text) => format!("'{}'", text.replace('\'', "''")),
                Piece::Control(code) => self.styled(&format!("CHARVAL({code})")),
                Piece::Argument => arguments.next().map_or("", |&it| self.copy(it)).to_string(),
                Piece::Variable(name) => name,
            })
            .collect();
        if is_list {
            return values.join(", ");
        }
        let joined = values.join(&self.styled(" .CON. "));
        let is_base = self.parent(string).is_some_and(|it| {
            matches!(self.ast[it].kind, ExprKind::Part(_)) || self.is_arithmetic(it)
        });
        if is_base && values.len() > 1 {
            format!("({joined})")
        } else {
            joined
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, codes};

    #[test]
    fn a_final_newline_is_writel() {
        assert_mended("«WRITE('\\n')¦WRITEL»");
        assert_mended("«WRITE('done\\n')¦WRITEL('done')»");
        assert_mended("WRITEL('done«\\n¦»')");
        assert_mended("«WRITE(1, '\\n')¦WRITEL(1)»");
    }

    #[test]
    fn another_escape_is_given_by_its_code() {
        assert_mended("WRITEL(«'a\\tit''s'¦'a', CHARVAL(9), 'it''s'»)");
        assert_mended("STRING S S := «'a\\n'¦'a' .CON. CHARVAL(10)»");
    }

    #[test]
    fn a_format_becomes_a_list_of_values() {
        assert_mended(
            "INT N «WRITE('%d of %5d is 5%%\\n', N, N + 1)¦WRITEL(N, ' of ', N + 1, ' is 5%')»",
        );
        assert_mended("WRITEL(«'sum {}', 3¦'sum ', 3»)");
        assert_mended("INT best WRITEL(«'day {best}'¦'day ', best»)");
    }

    #[test]
    fn other_backslashes_and_signs_get_no_advice() {
        let text =
            "WRITEL('C:\\new', '/\\', '\\') WRITEL('50%d') WRITEL('{x}', 1) WRITEL('100% sure', 1)";
        assert_eq!(codes(text), []);
    }
}
