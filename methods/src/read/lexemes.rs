//! Cuts a yacc file into lexemes, up to its second `%%`.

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
    /// `{ … }`, or the predicate `%?{ … }`.
    Action,
    /// What else is for the generated program: `%{ … %}`, `<type>` or `[name]`.
    Annotation,
    /// `-> u64`, as grmtools writes it between the head of a rule and its `:`.
    ResultType,
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Lexeme<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub start: usize,
}

pub(super) fn lexemes(source: &str) -> Result<Vec<Lexeme<'_>>, Error> {
    let mut lexemes = Vec::new();
    let mut start = 0;
    let mut in_rules = false;
    while start < source.len() {
        let rest = &source[start..];
        let (kind, length) =
            next(rest).map_err(|what| Error::at(start, format!("this {what} is never closed")))?;
        if kind == Some(Kind::Separator) {
            if in_rules {
                break;
            }
            in_rules = true;
        }
        if let Some(kind) = kind {
            let text = &rest[..length];
            lexemes.push(Lexeme { kind, text, start });
        }
        start += length;
    }
    Ok(lexemes)
}

/// Editors leave a byte order mark at the beginning of a file, and old ones a Control-Z at its end.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\x1a')
}

/// The kind and length of what `rest` begins with. White space and comments have no kind.
fn next(rest: &str) -> Result<(Option<Kind>, usize), &'static str> {
    let first = rest.chars().next().unwrap_or_default();
    let (kind, length) = match first {
        '/' if is_comment(rest) => return Ok((None, comment(rest).ok_or("comment")?)),
        '#' if rest.starts_with("#line ") => return Ok((None, line(rest))),
        _ if is_blank(first) => return Ok((None, first.len_utf8())),
        '%' if rest.starts_with("%%") => (Kind::Separator, 2),
        '%' if rest.starts_with("%{") => (Kind::Annotation, prologue(rest).ok_or("`%{`")?),
        '%' if rest.starts_with("%?") && rest[2..].trim_start().starts_with('{') => {
            (Kind::Action, braces(rest).ok_or("`{`")?)
        }
        '%' => (Kind::Directive, 1 + word(&rest[1..])),
        '\'' | '"' => (Kind::Literal, literal(rest).ok_or("quote")?),
        '{' => (Kind::Action, braces(rest).ok_or("`{`")?),
        '<' => (Kind::Annotation, tag(rest).ok_or("`<`")?),
        '[' => (Kind::Annotation, rest.find(']').ok_or("`[`")? + 1),
        '-' if let Some(length) = result_type(rest) => (Kind::ResultType, length),
        '0'..='9' => (Kind::Number, word(rest)),
        _ if first.is_alphabetic() || matches!(first, '_' | '.') => (Kind::Name, word(rest)),
        _ => (Kind::Other, first.len_utf8()),
    };
    Ok((Some(kind), length))
}

fn word(rest: &str) -> usize {
    let is_in_word = |it: char| it.is_alphanumeric() || matches!(it, '_' | '.' | '-');
    let length = rest.find(|it| !is_in_word(it)).unwrap_or(rest.len());
    let ends_in_arrow = rest[..length].ends_with('-') && rest[length..].starts_with('>');
    length - usize::from(ends_in_arrow)
}

fn line(rest: &str) -> usize {
    rest.find(['\n', '\r']).unwrap_or(rest.len())
}

pub(super) fn is_comment(rest: &str) -> bool {
    rest.starts_with("/*") || rest.starts_with("//")
}

pub(super) fn comment(rest: &str) -> Option<usize> {
    match rest.strip_prefix("/*") {
        Some(inside) => Some(inside.find("*/")? + 4),
        None => Some(line(rest)),
    }
}

/// grmtools has no escapes, so its grammars write a backslash as `"\"`.
fn literal(rest: &str) -> Option<usize> {
    if rest.starts_with(r#""\" "#) {
        return Some(3);
    }
    quoted(rest)
}

/// The length of a string or a character in quotes, which ends on its line.
fn quoted(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' | b'\r' => return None,
            b'\\' if bytes[at + 1..].starts_with(b"\r\n") => at += 3,
            b'\\' => at += 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

/// The characters of some code with their offsets, but for those in its comments and literals.
pub(super) fn code(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 0;
    // A quote with no partner is a character like any other. So is each later one on its line.
    let mut unpaired_until = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let first = rest.chars().next()?;
            if is_comment(rest) {
                at += comment(rest)?;
                continue;
            }
            if matches!(first, '\'' | '"') && at >= unpaired_until && !is_lifetime(rest) {
                match quoted(rest) {
                    Some(length) => {
                        at += length;
                        continue;
                    }
                    None => unpaired_until = at + line(rest),
                }
            }
            let offset = at;
            at += first.len_utf8();
            return Some((offset, first));
        }
    })
}

/// Rust's `<'input>` and `&'static str` open no literal.
fn is_lifetime(rest: &str) -> bool {
    ["'input", "'static", "'lexer", "'a>", "'_>"]
        .iter()
        .any(|lifetime| rest.starts_with(lifetime))
}

fn prologue(rest: &str) -> Option<usize> {
    let (closer, _) = code(rest).find(|&(at, _)| rest[at..].starts_with("%}"))?;
    Some(closer + 2)
}

fn braces(rest: &str) -> Option<usize> {
    matching(code(rest), '{', '}')
}

/// A type may have brackets of its own, and an arrow.
fn tag(rest: &str) -> Option<usize> {
    let characters = rest.char_indices();
    matching(
        characters.filter(|&(at, _)| !rest[..at].ends_with('-')),
        '<',
        '>',
    )
}

/// The length up to the `closer` that matches the first `opener`.
fn matching(
    text: impl Iterator<Item = (usize, char)>,
    opener: char,
    closer: char,
) -> Option<usize> {
    let mut depth = 0;
    for (at, character) in text {
        if character == opener {
            depth += 1;
        } else if character == closer {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        }
    }
    None
}

/// The length of an arrow and a Rust type, if a `:` follows them.
fn result_type(rest: &str) -> Option<usize> {
    let bytes = rest.strip_prefix("->")?.as_bytes();
    let mut at = 0;
    loop {
        match bytes[at..] {
            [b':', b':', ..] => at += 2,
            [b':', ..] => return Some(2 + at),
            [] | [b'|' | b'"' | b'{' | b'-', ..] | [b'\'', _, b'\'', ..] => return None,
            _ => at += 1,
        }
    }
}
