//! The released items of `simpl-diagnostics`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Index, Range};

use simpl_diagnostics::{
    Code, Diagnostic, Edit, Fix, Label, Lines, Phase, Position, Severity, Span, apply_edits,
    is_line_end, line_end, line_start, printable, quote, render_human, render_short,
};

fn top_level_items() {
    let _: fn(&str) -> String = quote;
    let _: fn(char) -> bool = is_line_end;
    let _: fn(&str, u32) -> u32 = line_end;
    let _: fn(&str, u32) -> u32 = line_start;
    let _: fn(&str) -> String = printable;
    let _: fn(&str, &Lines<'_>, &Diagnostic, bool) -> String = render_human;
    let _: fn(&str, &Lines<'_>, &Diagnostic) -> String = render_short;
}

fn call_apply_edits<'e>(text: &str, edits: impl IntoIterator<Item = &'e Edit>) -> String {
    apply_edits(text, edits)
}

fn code_variants(value: Code) {
    match value {
        Code::StrayCharacter
        | Code::UnclosedString
        | Code::UnclosedComment
        | Code::WrongQuotes
        | Code::BadNumber
        | Code::LookAlike
        | Code::NotText
        | Code::ForeignComment
        | Code::CommentInComment
        | Code::MissingOperand
        | Code::MissingOperator
        | Code::UnclosedBracket
        | Code::UnopenedBracket
        | Code::MissingComma
        | Code::MissingToken
        | Code::WrongToken
        | Code::ExtraToken
        | Code::MisspeltKeyword
        | Code::MissingEnd
        | Code::ExtraEnd
        | Code::StrayBranch
        | Code::DeclarationInBlock
        | Code::CodeAfterStart
        | Code::Semicolon
        | Code::ForeignOperator
        | Code::ForeignStatement
        | Code::ReservedName
        | Code::Garbled
        | Code::TooDeep
        | Code::AssumedComma
        | Code::UnknownName
        | Code::DuplicateName
        | Code::WrongType
        | Code::ArgumentCount
        | Code::WrongKindOfName
        | Code::BadReference
        | Code::MissingRec
        | Code::ExitOutsideLoop
        | Code::WrongReturn
        | Code::DuplicateArm
        | Code::OutOfRange
        | Code::DivisionByZero
        | Code::BadSize
        | Code::BadStart
        | Code::UnusedVariable
        | Code::Unreachable
        | Code::MissingReturn
        | Code::ChainedRelation
        | Code::NotBeforeRelation
        | Code::NothingRuns
        | Code::BadSubscript
        | Code::BadPart
        | Code::BadShift
        | Code::BadArgument
        | Code::ZeroDivisor
        | Code::RealOverflow
        | Code::NoInput
        | Code::BadInput
        | Code::NoResult
        | Code::TooManyCalls
        | Code::OutOfMemory
        | Code::Aborted => {}
        _ => {}
    }
}

fn code_items() {
    implements!(Code: Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd, Send, Sync);
    const _: &[Code] = Code::ALL;
    let _: fn(Code) -> &'static str = Code::number;
    let _: fn(Code) -> &'static str = Code::title;
    let _: fn(&str) -> Option<Code> = Code::from_number;
    let _: fn(Code) -> Severity = Code::severity;
    let _: fn(Code) -> Phase = Code::phase;
}

fn phase_variants(value: Phase) {
    match value {
        Phase::Lex | Phase::Syntax | Phase::Semantic | Phase::Run => {}
        _ => {}
    }
}

fn phase_items() {
    implements!(Phase: Clone, Copy, Debug, Display, Eq, PartialEq, Send, Sync);
}

fn severity_variants(value: Severity) {
    match value {
        Severity::Error | Severity::Warning => {}
    }
}

fn severity_items() {
    implements!(Severity: Clone, Copy, Debug, Display, Eq, PartialEq, Send, Sync);
}

fn diagnostic_fields(value: Diagnostic) {
    let _: Code = value.code;
    let _: String = value.message;
    let _: Vec<&'static str> = value.rules;
    let _: Vec<Label> = value.labels;
    let _: Vec<String> = value.notes;
    let _: Vec<Fix> = value.fixes;
}

fn diagnostic_items() {
    implements!(Diagnostic: Clone, Debug, PartialEq, Send, Sync);
    let _: fn(&Diagnostic) -> Span = Diagnostic::span;
    let _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
}

fn diagnostic_new(
    code: Code,
    message: impl Into<String>,
    span: Span,
    label: impl Into<String>,
) -> Diagnostic {
    Diagnostic::new(code, message, span, label)
}

fn diagnostic_label(value: Diagnostic, span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::label(value, span, message)
}

fn diagnostic_note(value: Diagnostic, note: impl Into<String>) -> Diagnostic {
    Diagnostic::note(value, note)
}

fn diagnostic_guess(
    value: Diagnostic,
    message: impl Into<String>,
    span: Span,
    text: impl Into<String>,
) -> Diagnostic {
    Diagnostic::guess(value, message, span, text)
}

fn edit_fields(value: Edit) -> Edit {
    let span: Span = value.span;
    let text: String = value.text;
    Edit { span, text }
}

fn edit_items() {
    implements!(Edit: Clone, Debug, PartialEq, Send, Sync);
}

fn fix_fields(value: Fix) -> Fix {
    let message: String = value.message;
    let safe: bool = value.safe;
    let edits: Vec<Edit> = value.edits;
    Fix {
        message,
        safe,
        edits,
    }
}

fn fix_items() {
    implements!(Fix: Clone, Debug, PartialEq, Send, Sync);
}

fn label_fields(value: Label) -> Label {
    let span: Span = value.span;
    let message: String = value.message;
    Label { span, message }
}

fn label_items() {
    implements!(Label: Clone, Debug, PartialEq, Send, Sync);
}

fn lines_items<'a>() {
    implements!(Lines<'a>: Send, Sync);
    let _: fn(&'a str) -> Lines<'a> = Lines::new;
    let _: fn(&Lines<'a>) -> &'a str = Lines::text;
    let _: fn(&Lines<'a>, u32) -> Position = Lines::position;
    let _: fn(&Lines<'a>, usize) -> Span = Lines::line;
}

fn position_fields(value: Position) -> Position {
    let line: usize = value.line;
    let column: usize = value.column;
    Position { line, column }
}

fn position_items() {
    implements!(Position: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

fn span_fields(value: Span) -> Span {
    let start: u32 = value.start;
    let end: u32 = value.end;
    Span { start, end }
}

fn span_items() {
    implements!(Span: Clone, Copy, Debug, Default, Eq, From<Range<usize>>, Hash, Ord, PartialEq, PartialOrd, Send, Sync);
    implements!(String: Index<Span, Output = str>);
    implements!(str: Index<Span, Output = str>);
    let _: fn(Span, Span) -> Span = Span::to;
    let _: fn(Span) -> bool = Span::is_empty;
    let _: fn(Span, Span) -> bool = Span::contains;
    let _: fn(Span) -> Range<usize> = Span::range;
}

const fn span_new(start: u32, end: u32) -> Span {
    Span::new(start, end)
}

const fn span_at(offset: u32) -> Span {
    Span::at(offset)
}
