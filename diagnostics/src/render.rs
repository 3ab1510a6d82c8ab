//! The `human` and `short` formats.

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::{self, termcolor::Buffer};

use crate::excerpt::Excerpt;
use crate::mended::mended_lines;
use crate::{Confidence, Diagnostic, Fix, Lines, Position};

/// The text with a visible stand-in for each character that could steer a terminal.
pub fn printable(text: &str) -> String {
    let stand_in = |c: char| match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or('�'),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '�',
        _ => c,
    };
    text.chars().map(stand_in).collect()
}

/// `file:line:column: error[code]: message`
pub fn render_short(file: &str, lines: &Lines, diagnostic: &Diagnostic) -> String {
    let Position { line, column } = lines.position(diagnostic.span().start);
    let Diagnostic { code, message, .. } = diagnostic;
    printable(&format!(
        "{file}:{line}:{column}: {}[{}]: {message}",
        code.severity(),
        code.number()
    )) + "\n"
}

/// The message, the lines with their labels, the mended line and the notes.
pub fn render_human(file: &str, lines: &Lines, diagnostic: &Diagnostic, color: bool) -> String {
    let excerpt = Excerpt::new(
        file,
        lines,
        diagnostic.labels.iter().map(|label| label.span),
    );
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let style = if index == 0 {
            codespan::LabelStyle::Primary
        } else {
            codespan::LabelStyle::Secondary
        };
        codespan::Label::new(style, (), excerpt.range(label.span))
            .with_message(printable(&label.message))
    });
    let severity = if diagnostic.is_error() {
        codespan::Severity::Error
    } else {
        codespan::Severity::Warning
    };
    let report = codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code.number())
        .with_message(printable(&diagnostic.message))
        .with_labels_iter(labels)
        .with_notes(notes(lines, diagnostic));
    let mut buffer = if color {
        Buffer::ansi()
    } else {
        Buffer::no_color()
    };
    match term::emit_to_write_style(&mut buffer, &term::Config::default(), &excerpt, &report) {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
        Err(_) => render_short(file, lines, diagnostic),
    }
}

fn notes(lines: &Lines, diagnostic: &Diagnostic) -> Vec<String> {
    let mut notes: Vec<String> = diagnostic
        .notes
        .iter()
        .map(|note| format!("note: {}", printable(note)))
        .collect();
    for (index, (title, fix)) in offered_fixes(diagnostic).into_iter().enumerate() {
        let title = printable(&title);
        notes.push(match index {
            0 => format!("fix: {title}{}", mended_lines(lines, fix)),
            _ => format!("or: {title}"),
        });
    }
    notes
}

/// The fixes to show a person, each with its title. One that is not safe is put as a question, and
/// an unsure diagnostic offers none.
pub fn offered_fixes(diagnostic: &Diagnostic) -> Vec<(String, &Fix)> {
    if diagnostic.confidence() == Confidence::Unsure {
        return Vec::new();
    }
    let title = |fix: &Fix| {
        if fix.safe || fix.message.ends_with('?') {
            fix.message.clone()
        } else {
            format!("{}?", fix.message)
        }
    };
    let fixes = diagnostic.fixes.iter();
    fixes.map(|fix| (title(fix), fix)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Code, Edit, Span};

    fn notes_with(confidence: Confidence) -> Vec<String> {
        let span = Span::at(1);
        let text = " +".to_owned();
        let diagnostic = Diagnostic::new(Code::MissingOperator, "", span, "")
            .fix(confidence, "insert `+`", vec![Edit { span, text }])
            .guess("did you mean `AB`?", Span::new(1, 2), "");
        notes(&Lines::new("A B"), &diagnostic)
    }

    #[test]
    fn a_fix_is_stated_asked_or_kept_back() {
        let rival = "or: did you mean `AB`?";
        assert_eq!(
            notes_with(Confidence::Certain),
            ["fix: insert `+`\n  1 │ A + B", rival]
        );
        assert_eq!(
            notes_with(Confidence::Likely),
            ["fix: insert `+`?\n  1 │ A + B", rival]
        );
        assert!(notes_with(Confidence::Unsure).is_empty());
    }
}
