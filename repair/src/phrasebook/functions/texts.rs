//! Functions that spell tokens anew, and that take format strings and lists of output apart.

use std::ops::Range;

use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::{self, Assign, Char, Equal, Read, Return};
use simpl_lexer::scan;

use super::{Writer, split_name};
use crate::lexeme::{Origin, Row};
use crate::phrasebook::{Context, places};

/// `@paste(0.$digits)` joins text and holes into one well-formed token.
pub fn paste(writer: &mut Writer, arguments: &str) -> Option<()> {
    let mut parts = arguments.split('$');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (hole, rest) = split_name(part);
        text.extend(
            writer.tokens()[writer.found.hole(hole)]
                .iter()
                .map(|it| it.text),
        );
        text.push_str(rest);
    }
    one_token(writer, &text)
}

fn one_token(writer: &mut Writer, text: &str) -> Option<()> {
    let whole = Span::from(0..text.len());
    let token = scan(text, whole).next()?;
    if token.span != whole || token.kind.is_bad_constant() || token.kind == TokenKind::Special {
        return None;
    }
    writer.code(text);
    Some(())
}

/// `@based($word)` is `H'FF'` for the `xFF` of `0xFF`, and for `H'FF'` with letters for digits.
pub fn based(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [word] = writer.holes(arguments);
    let (base, digits) = writer.tokens().text(word.start).split_at_checked(1)?;
    let base = match base {
        "x" | "X" => "H",
        _ => base,
    };
    let digits = digits
        .trim_matches('\'')
        .replace(['O', 'o'], "0")
        .replace(['l', 'I'], "1");
    one_token(writer, &format!("{}'{digits}'", base.to_uppercase()))
}

/// `@digits()` is the number for `1O0` or `l5`, whose letters look like digits.
pub fn digits(writer: &mut Writer, _: &str) -> Option<()> {
    let written = writer.source_of(writer.found.range.clone());
    let number = written.replace(['O', 'o'], "0").replace('l', "1");
    let is_plain = written.contains(|it: char| it.is_ascii_digit()) && !written.ends_with('l');
    if !is_plain || number.starts_with('0') || number.parse::<u64>().is_err() {
        return None;
    }
    one_token(writer, &number)
}

/// `@hexadecimal()` is `H'0F'` for Pascal's `$0F`. A lone letter after `$` is more likely a name.
pub fn hexadecimal(writer: &mut Writer, _: &str) -> Option<()> {
    let written = writer.source_of(writer.found.range.clone());
    let digits = written.get(1..).filter(|it| it.len() % 2 == 0)?;
    one_token(writer, &format!("H'{digits}'"))
}

/// `@exponent()` is `2.5E3` for Fortran's `2.5D3`.
pub fn exponent(writer: &mut Writer, _: &str) -> Option<()> {
    let written = writer.source_of(writer.found.range.clone());
    one_token(writer, &written.replace(['D', 'd'], "E"))
}

/// The characters between the quotes of a token of any kind of text.
pub fn inside(text: &str) -> String {
    let mut characters = text.chars();
    let opener = characters.next();
    characters.next_back();
    match opener {
        Some('\'') => characters.as_str().replace("''", "'"),
        _ => characters.as_str().to_owned(),
    }
}

pub fn in_quotes(characters: &str) -> String {
    format!("'{}'", characters.replace('\'', "''"))
}

/// `@string($text)` is the same characters in SIMPL's quotes, if they hold no escape.
pub fn string(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text] = writer.holes(arguments);
    let text = writer.tokens().text(text.start);
    let characters = inside(text);
    if characters.contains('\\') {
        return None;
    }
    match characters.chars().count() {
        1 if !text.starts_with(['‘', '’']) => writer.code(&format!("\"{characters}\"")),
        _ => writer.code(&in_quotes(&characters)),
    }
    Some(())
}

/// `@extended($text, $mark)` is a string with the mark at its end, and a blank after a colon.
pub fn extended(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text, mark] = writer.holes(arguments);
    let tokens = writer.tokens();
    let mark = tokens.text(mark.start);
    let blank = if mark == ":" { " " } else { "" };
    let characters = inside(tokens.text(text.start));
    writer.code(&in_quotes(&[&characters, mark, blank].concat()));
    Some(())
}

/// `@without-closer($text)` is a string without the `)` that follows its last word. It fails if a
/// string on the line has a `(`.
pub fn without_closer(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text] = writer.holes(arguments);
    let tokens = writer.tokens();
    let characters = inside(tokens.text(text.start));
    let words = characters.strip_suffix(')')?;
    let mut line = tokens.line_start(text.start)..text.end;
    let has_opener = line.any(|it| tokens.text(it).len() > 1 && tokens.text(it).contains('('));
    if has_opener || words.len() < 2 || !words.ends_with(char::is_alphabetic) {
        return None;
    }
    writer.code(&in_quotes(words));
    Some(())
}

/// `@quote($words)` is the text of some tokens as a string. Before another value it ends in a blank.
pub fn quote(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [words] = writer.holes(arguments);
    let is_last = writer.tokens().kind(words.end) != TokenKind::Comma;
    let blank = if is_last && writer.tokens().is_tight(words.end) {
        ""
    } else {
        " "
    };
    writer.code(&in_quotes(&(writer.source_of(words) + blank)));
    Some(())
}

/// `@quote-each($names)` is each of the names as a string.
pub fn quote_each(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [names] = writer.holes(arguments);
    let names = writer.split(names, &[","]);
    writer.each(names, ", ", |writer, name| {
        writer.code(&in_quotes(&writer.source_of(name)))
    });
    Some(())
}

/// `@unquote($text)` is the declared name that a string holds.
pub fn unquote(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text] = writer.holes(arguments);
    let Context {
        source,
        declared,
        tokens,
    } = writer.context;
    let name = inside(tokens.text(text.start));
    declared.sort(source.written(source.keep(&name), Origin::Copied).first()?)?;
    one_token(writer, &name)
}

/// `@percent($number)` is a hundredth of it.
pub fn percent(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [number] = writer.holes(arguments);
    let text = writer.tokens().text(number.start);
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let whole: u32 = whole.parse().ok()?;
    one_token(
        writer,
        &format!("{}.{:02}{fraction}", whole / 100, whole % 100),
    )
}

/// A piece of what is printed or joined.
enum Part {
    Text(String),
    /// This is the code of a character that a string cannot hold.
    Control(u32),
    /// This is source text from inside a string.
    Code(String),
    Kept(Range<usize>),
}

const LINE_FEED: u32 = 10;

/// Takes a string apart at its escapes, and wherever `directive` finds something to put in. That
/// function gets the rest of the string, and gives a part and its length.
fn parts(characters: &str, mut directive: impl FnMut(&str) -> Option<(Part, usize)>) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut rest = characters;
    while let Some(first) = rest.chars().next() {
        let (part, length) = match rest.get(..2) {
            Some("\\n") => (Part::Control(LINE_FEED), 2),
            Some("\\t") => (Part::Control(9), 2),
            Some("\\r") => (Part::Control(13), 2),
            Some("\\0") => (Part::Control(0), 2),
            Some(escape @ ("\\\\" | "\\'" | "\\\"")) => (Part::Text(escape[1..].into()), 2),
            _ => directive(rest).unwrap_or((Part::Text(first.into()), first.len_utf8())),
        };
        match (parts.last_mut(), part) {
            (Some(Part::Text(text)), Part::Text(more)) => text.push_str(&more),
            (_, part) => parts.push(part),
        }
        rest = &rest[length..];
    }
    parts
}

impl Writer<'_, '_> {
    fn source_of(&self, range: Range<usize>) -> String {
        let mut text = String::new();
        for lexeme in &self.tokens()[range] {
            if !text.is_empty() && lexeme.gap != crate::lexeme::Gap::Tight {
                text.push(' ');
            }
            text.push_str(lexeme.text);
        }
        text
    }

    fn part(&mut self, part: Part) {
        match part {
            Part::Text(text) => self.code(&in_quotes(&text)),
            Part::Code(code) => self.code(&code),
            Part::Kept(range) => self.keep(range),
            Part::Control(code) => {
                self.words("CHARVAL(");
                self.code(&format!("{code})"));
            }
        }
    }

    /// Writes the parts as values to print if the statement prints, and else joins them into one.
    fn joined(&mut self, parts: Vec<Part>) {
        let (tokens, range) = (self.tokens(), &self.found.range);
        let mut before = places::start(tokens, range.start)..range.start;
        let is_printed = !before
            .clone()
            .any(|it| matches!(tokens.kind(it), Assign | Equal | Return))
            && before.any(|it| is_output_word(tokens.text(it)))
            && !tokens.kind(range.end).is_binary_operator()
            && !tokens.kind_before(range.start).is_binary_operator();
        if parts.is_empty() {
            self.code("''");
        } else if is_printed {
            self.each(parts, ", ", Writer::part);
        } else {
            self.each(parts, " .CON. ", |writer, part| {
                let is_text = matches!(part, Part::Text(_) | Part::Control(_));
                writer.words(if is_text { "" } else { "STRINGF(" });
                writer.part(part);
                writer.words(if is_text { "" } else { ")" });
            });
        }
    }

    /// Writes the statements that print the parts.
    fn statements(&mut self, parts: Vec<Part>) {
        let mut lines = vec![(Vec::new(), "WRITE")];
        for part in parts {
            let last = lines.len() - 1;
            if let Part::Control(LINE_FEED) = part {
                lines[last].1 = "WRITEL";
                lines.push((Vec::new(), "WRITE"));
            } else {
                lines[last].0.push(part);
            }
        }
        if lines.len() > 1 {
            lines.pop_if(|(values, _)| values.is_empty());
        }
        self.each(lines, "⏎", |writer, (values, keyword)| {
            writer.words(keyword);
            if !values.is_empty() || keyword == "WRITE" {
                writer.words("(");
                writer.each(values, ", ", Writer::part);
                writer.words(")");
            }
        });
    }

    /// The parts of a format string, with the values that follow it in a list put in their places.
    fn formatted(&self, format: usize, values: Range<usize>) -> Option<Vec<Part>> {
        let mut values = self.split(values, &[","]);
        values.retain(|value| !value.is_empty());
        let (mut used, mut is_short) = (0, false);
        let parts = parts(&inside(self.tokens().text(format)), |rest| {
            let (position, length) = match rest.get(..2)? {
                "%%" => return Some((Part::Text("%".into()), 2)),
                "%n" => return Some((Part::Control(LINE_FEED), 2)),
                _ => placeholder(rest)?,
            };
            let position = position.unwrap_or(used);
            used = used.max(position + 1);
            is_short |= position >= values.len();
            Some((Part::Kept(values.get(position)?.clone()), length))
        });
        (!is_short && used == values.len()).then_some(parts)
    }
}

fn is_output_word(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let stems = [
        "write", "print", "puts", "put_line", "log", "disp", "echo", "alert", "msgbox",
    ];
    stems.iter().any(|stem| word.starts_with(stem))
}

/// Reads `%5.2f`, `{}` or `{1:F2}`, and gives the number of its value, if it has one, and its length.
fn placeholder(text: &str) -> Option<(Option<usize>, usize)> {
    if let Some(rest) = text.strip_prefix('%') {
        let letter = rest.trim_start_matches(|it: char| it.is_ascii_digit() || "-+.l".contains(it));
        let is_known = letter.starts_with(['d', 'i', 'f', 's', 'c', 'g', 'e', 'u', 'v']);
        return is_known.then_some((None, text.len() - letter.len() + 1));
    }
    let (inner, _) = text.strip_prefix('{')?.split_once('}')?;
    match inner.split([':', ',']).next()? {
        "" => Some((None, inner.len() + 2)),
        number => Some((Some(number.parse::<u8>().ok()?.into()), inner.len() + 2)),
    }
}

/// `@escaped($text)` is a string with its escapes spelt out. `@escaped($text, line)` leaves out a
/// last `\n`, whose work `WRITEL` does.
pub fn escaped(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text] = writer.holes(arguments);
    let characters = inside(writer.tokens().text(text.start));
    if !characters.contains('\\') {
        return None;
    }
    let mut parts = parts(&characters, |_| None);
    if arguments.ends_with("line") && matches!(parts[..], [_, .., Part::Control(LINE_FEED)]) {
        parts.pop();
    }
    writer.joined(parts);
    Some(())
}

/// `@interpolate($text, {)` is a string with the code taken out that stands between that mark and `}`.
/// With a second hole, it is a format string and its values.
pub fn interpolate(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text, values] = writer.holes(arguments);
    if !values.is_empty() {
        let parts = writer.formatted(text.start, values)?;
        writer.joined(parts);
        return Some(());
    }
    // A template has backquotes around it, so it is many tokens.
    let is_one_text = !writer.tokens().is(text.start.wrapping_sub(1), &["`"]);
    let characters = match is_one_text {
        true => inside(writer.tokens().text(text.start)),
        false => {
            inside(&writer.context.source.text[writer.tokens().extent(writer.found.range.clone())])
        }
    };
    let mark = arguments.rsplit(' ').next()?;
    let parts = parts(&characters, |rest| {
        let (code, _) = rest.strip_prefix(mark)?.split_once('}')?;
        let value = code.split(':').next()?.trim();
        let is_code = !value.is_empty() && !value.contains(['\'', '"']) && !value.contains("/*");
        is_code.then(|| (Part::Code(value.into()), mark.len() + code.len() + 1))
    });
    if is_one_text && mark != "{" && !parts.iter().any(|it| matches!(it, Part::Code(_))) {
        return None;
    }
    writer.joined(parts);
    Some(())
}

/// `@format($text, $values)` is the statements that print what `printf` would.
pub fn format(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text, values] = writer.holes(arguments);
    let parts = writer.formatted(text.start, values)?;
    writer.statements(parts);
    Some(())
}

/// `@format-escaped($text)` is the statements that print a string with escapes.
pub fn format_escaped(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text] = writer.holes(arguments);
    let characters = inside(writer.tokens().text(text.start));
    characters.find('\\')?;
    writer.statements(parts(&characters, |_| None));
    Some(())
}

/// `@format-line($text, $values)` is the same, and then ends the line. With `once`, a last `\n`
/// is that end.
pub fn format_line(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [text, values] = writer.holes(arguments);
    let mut parts = writer.formatted(text.start, values)?;
    if arguments.ends_with("once") {
        parts.pop_if(|it| matches!(it, Part::Control(LINE_FEED)));
    }
    parts.push(Part::Control(LINE_FEED));
    writer.statements(parts);
    Some(())
}

/// `@output($values)` is the statements that print values with `,`, `;` or `<<` between them, and
/// `@output($values, line)` then ends the line.
pub fn output(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [values] = writer.holes(arguments);
    let tokens = writer.tokens();
    let has_arrows = tokens.is(values.start, &["<"]);
    let mut all = Vec::new();
    for value in writer.split(values, if has_arrows { &["<"] } else { &[",", ";"] }) {
        match tokens.kind(value.start) {
            _ if value.is_empty() => {}
            _ if tokens.is(value.end - 1, &["ENDL"]) => all.push(Part::Control(LINE_FEED)),
            kind if value.len() == 1
                && kind != Char
                && !tokens[value.start].is_word()
                && kind != TokenKind::Special
                && tokens.text(value.start).contains('\\') =>
            {
                all.extend(parts(&inside(tokens.text(value.start)), |_| None));
            }
            _ => all.push(Part::Kept(value)),
        }
    }
    if arguments.ends_with("line") {
        all.push(Part::Control(LINE_FEED));
    }
    writer.statements(all);
    Some(())
}

/// `@read($variables, $call)` is `READ`, after its prompt, if the call is another language's way to
/// read a value: a function that reads, inside any that convert.
pub fn read(writer: &mut Writer, arguments: &str) -> Option<()> {
    const READERS: &[&str] = &[
        "INPUT",
        "RAW_INPUT",
        "INPUTBOX",
        "PROMPT",
        "GETS",
        "READLINE",
        "READLN",
        "READINT",
        "GETCHAR",
        "NEXT",
        "NEXTINT",
        "NEXTLONG",
        "NEXTDOUBLE",
        "NEXTFLOAT",
        "NEXTLINE",
        "QUESTION",
    ];
    let [variables, call] = writer.holes(arguments);
    let (tokens, declared) = (writer.tokens(), writer.context.declared);
    let is_reader = |&index: &usize| {
        let is_called = tokens.is(index + 1, &["("]) || tokens.is(index, &["GETS"]);
        tokens.kind(index) == Read
            || is_called && tokens.is(index, READERS) && declared.is_unknown(&tokens[index])
    };
    let reader = call.clone().find(is_reader)?;
    let is_wrapping = |index: usize| {
        let lexeme = &tokens[index];
        let is_word =
            lexeme.is_word() && (declared.sort(lexeme).is_none() || tokens.is(index + 1, &["."]));
        is_word
            || tokens.is(index, &["(", ")", ".", ",", "0"])
            || index > reader && lexeme.text.starts_with(['\'', '"'])
    };
    if !call.clone().all(is_wrapping) {
        return None;
    }
    let prompt = reader + 2;
    let is_format = tokens.kind(reader) == Read && tokens.text(prompt).len() <= "'*n'".len()
        || tokens.text(prompt).starts_with("'*");
    if prompt < call.end && tokens.text(prompt).starts_with(['\'', '"']) && !is_format {
        writer.words("WRITE(");
        writer.keep(prompt..prompt + 1);
        writer.words(")⏎");
    }
    writer.words("READ(");
    writer.keep(variables);
    writer.words(")");
    Some(())
}
