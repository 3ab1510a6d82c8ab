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
    /// The names of the entries of the phrasebook that explain it. They are for the scorer, and may change.
    #[doc(hidden)]
    pub phrases: Vec<&'static str>,
    /// No reading convinced, so the fixes are only there for those who ask for a guess.
    is_unsure: bool,
}

/// How far to trust the first fix of a diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Confidence {
    /// No reading convinces, so no fix is offered.
    Unsure,
    /// The fix is what the author most probably meant, and it keeps what they wrote.
    Likely,
    /// The fix is [safe](Fix::safe).
    Certain,
}

impl Confidence {
    pub fn name(self) -> &'static str {
        match self {
            Confidence::Unsure => "unsure",
            Confidence::Likely => "likely",
            Confidence::Certain => "certain",
        }
    }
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
            phrases: Vec::new(),
            is_unsure: false,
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

    /// Adds a fix. The confidence counts only for the first one: a rival is never safe.
    pub fn fix(
        mut self,
        confidence: Confidence,
        message: impl Into<String>,
        edits: Vec<Edit>,
    ) -> Self {
        let is_first = self.fixes.is_empty();
        if is_first {
            self.is_unsure = confidence == Confidence::Unsure;
        }
        self.fixes.push(Fix {
            message: message.into(),
            safe: is_first && confidence == Confidence::Certain,
            edits,
        });
        self
    }

    /// A diagnostic is certain exactly when its first fix is safe, and unsure if it has none.
    pub fn confidence(&self) -> Confidence {
        match self.fixes.first() {
            Some(fix) if fix.safe => Confidence::Certain,
            Some(_) if !self.is_unsure => Confidence::Likely,
            _ => Confidence::Unsure,
        }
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
