use crate::{Code, Severity, Span, is_line_end};

/// One message about one mistake.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    /// The SYNERR codes that the parser set, in order.
    pub rules: Vec<&'static str>,
    /// Never empty. The first is the primary label: where the user should edit.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// Alternatives, likeliest first.
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

/// Edits that together mend all that a diagnostic reports.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub message: String,
    /// Nothing is invented, no code is lost, and no other reading is plausible.
    pub safe: bool,
    /// In source order.
    pub edits: Vec<Edit>,
}

/// Puts `text` in place of `span`.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(
        code: Code,
        message: impl Into<String>,
        span: Span,
        label: impl Into<String>,
    ) -> Self {
        Diagnostic {
            code,
            message: message.into(),
            rules: Vec::new(),
            labels: vec![Label {
                span,
                message: label.into(),
            }],
            notes: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label {
            span,
            message: message.into(),
        });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a fix of one edit that may not be what the user meant.
    pub fn guess(
        mut self,
        message: impl Into<String>,
        span: Span,
        text: impl Into<String>,
    ) -> Self {
        let edits = vec![Edit {
            span,
            text: text.into(),
        }];
        self.fixes.push(Fix {
            message: message.into(),
            safe: false,
            edits,
        });
        self
    }

    /// The place of the primary label.
    pub fn span(&self) -> Span {
        self.labels[0].span
    }

    pub fn is_error(&self) -> bool {
        self.code.severity() == Severity::Error
    }
}

/// The text with the edits made. Edits at one place keep their order; one that overlaps an
/// earlier edit is left out.
pub fn apply_edits<'e>(text: &str, edits: impl IntoIterator<Item = &'e Edit>) -> String {
    let mut edits: Vec<&Edit> = edits.into_iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let mut result = String::with_capacity(text.len());
    let mut done = 0;
    for edit in edits {
        if let Some(between) = text.get(done..edit.span.start as usize) {
            result.push_str(between);
            result.push_str(&edit.text);
            done = edit.span.end as usize;
        }
    }
    result + &text[done..]
}

/// Source text as a message shows it: in backquotes, and cut short if it is long.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = text
        .chars()
        .take_while(|&c| !is_line_end(c))
        .take(LONGEST)
        .collect();
    let more = if shown.len() < text.len() { "…" } else { "" };
    format!("`{shown}{more}`")
}
