//! The warning for a comment with `/*` inside, in a program that is none the worse for it.

use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_lexer::inner_opener;

pub fn warning(text: &str, comment: Span) -> Option<Diagnostic> {
    let inner = inner_opener(text, comment)?;
    let closing = simpl_repair::likeliest_closing(text, comment)?;
    let opener = Span::new(comment.start, comment.start + 2);
    let message = "`/*` stands inside a comment";
    let warning = Diagnostic::new(
        Code::CommentInComment,
        message,
        inner,
        "comments do not nest",
    )
    .label(opener, "this comment may lack its `*/`")
    .guess("close the first comment", closing.span, closing.text);
    Some(warning)
}
