//! Cuts a yacc file into lexemes, up to its second `%%`.

use std::ops::Range;

use crate::Error;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// `%%`
    Separator,
    /// `%token`, `%prec` and the like.
    Directive,
    Name,
    /// `'+'` or `"while"`
    Literal,
    Number,
    /// What is for the generated program: an action, `%{ … %}`, `<type>` or `[name]`.
    Code,
    Other,
}

pub(super) struct Lexeme<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub start: usize,
}

impl Lexeme<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

pub(super) fn lexemes(source: &str) -> Result<Vec<Lexeme<'_>>, Error> {
    let (mut lexemes, mut start, mut in_rules) = (Vec::new(), 0, false);
    while start < source.len() {
        let rest = &source[start..];
        let (kind, length) =
            next(rest).map_err(|what| Error::at(start, format!("this {what} is never closed")))?;
        if kind == Some(Kind::Separator) && std::mem::replace(&mut in_rules, true) {
            break;
        }
        lexemes.extend(kind.map(|kind| Lexeme {
            kind,
            text: &rest[..length],
            start,
        }));
        start += length;
    }
    Ok(lexemes)
}

/// The kind and length of what `rest` begins with. White space and comments have no kind.
fn next(rest: &str) -> Result<(Option<Kind>, usize), &'static str> {
    let first = rest.chars().next().unwrap_or_default();
    let is_in_word = |it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '.' | '-');
    let word = || {
        rest[1..]
            .find(|it| !is_in_word(it))
            .map_or(rest.len(), |end| end + 1)
    };
    let (kind, length) = match first {
        '/' if rest.starts_with("/*") || rest.starts_with("//") => {
            return Ok((None, comment(rest).ok_or("comment")?));
        }
        _ if first.is_whitespace() || matches!(first, '\u{feff}' | '\x1a') => {
            return Ok((None, first.len_utf8()));
        }
        '%' if rest.starts_with("%%") => (Kind::Separator, 2),
        '%' if rest.starts_with("%{") => (Kind::Code, rest.find("%}").ok_or("`%{`")? + 2),
        '%' => (Kind::Directive, word()),
        '\'' | '"' => (
            Kind::Literal,
            quoted(rest)
                .or_else(|| lone_backslash(rest))
                .ok_or("quote")?,
        ),
        '{' => (Kind::Code, nested(rest, b'{', b'}').ok_or("`{`")?),
        '<' => (Kind::Code, nested(rest, b'<', b'>').ok_or("`<`")?),
        '[' => (Kind::Code, nested(rest, b'[', b']').ok_or("`[`")?),
        '0'..='9' => (Kind::Number, word()),
        'a'..='z' | 'A'..='Z' | '_' => (Kind::Name, word()),
        _ => (Kind::Other, first.len_utf8()),
    };
    Ok((Some(kind), length))
}

fn comment(rest: &str) -> Option<usize> {
    match rest.strip_prefix("/*") {
        Some(inside) => Some(inside.find("*/")? + 4),
        None => Some(rest.find(['\n', '\r']).unwrap_or(rest.len())),
    }
}

/// cfgrammar has no escapes, so its grammars write a backslash as `"\"`.
fn lone_backslash(rest: &str) -> Option<usize> {
    rest.starts_with(r#""\" "#).then_some(3)
}

/// The length of a literal, which ends on its line.
fn quoted(rest: &str) -> Option<usize> {
    let (bytes, mut at) = (rest.as_bytes(), 1);
    loop {
        match *bytes.get(at)? {
            b'\n' | b'\r' => return None,
            b'\\' if lone_backslash(rest).is_some() => return None,
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The length up to the matching `closer`. None in a literal or a comment of the code counts.
fn nested(rest: &str, opener: u8, closer: u8) -> Option<usize> {
    let (mut at, mut depth) = (0, 0);
    loop {
        match rest.as_bytes()[at..] {
            [] => return None,
            [b'/', b'*' | b'/', ..] => at += comment(&rest[at..])?,
            [b'\'' | b'"', ..] => at += quoted(&rest[at..]).unwrap_or(1),
            [byte, ..] => {
                at += 1;
                depth += i32::from(byte == opener) - i32::from(byte == closer);
                if depth == 0 {
                    return Some(at);
                }
            }
        }
    }
}
