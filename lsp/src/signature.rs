//! A symbol as its declaration writes it, and what the program or the language says about it.

use simpl_ast::{Declarator, ExprId, Heading, Param, Scalar};
use simpl_diagnostics::{Span, is_line_end, line_start};
use simpl_sema::{Intrinsic, Symbol, SymbolKind, Type};

use crate::markdown;
use crate::program::{Meaning, Program};

pub struct Signature {
    /// Such as `INT FUNC GCD`, or `INT ARRAY DATA(100)`.
    head: String,
    pub params: Vec<String>,
    pub documentation: String,
    /// The documentation is a comment of the program, and not the server's own words.
    is_from_comment: bool,
}

impl Signature {
    pub fn of<'a>(program: &Program<'a>, meaning: Meaning<'a>) -> Option<Signature> {
        match meaning {
            Meaning::Declared(symbol) => declared(program, symbol),
            Meaning::BuiltIn(intrinsic) => built_in(intrinsic),
            Meaning::Unknown => None,
        }
    }

    /// The documentation, as Markdown.
    pub fn markdown(&self) -> String {
        if self.is_from_comment {
            markdown::escape(&self.documentation)
        } else {
            self.documentation.clone()
        }
    }

    pub fn text(&self) -> String {
        if self.params.is_empty() {
            self.head.clone()
        } else {
            format!("{}({})", self.head, self.params.join(", "))
        }
    }
}

fn declared<'a>(program: &Program<'a>, symbol: &Symbol<'a>) -> Option<Signature> {
    let owner = symbol
        .scope
        .and_then(|it| program.file.checked.ast.segments[it].heading);
    let owner = owner.map(|heading| program.spelling(heading.name));
    let (head, documentation) = match (symbol.kind, owner) {
        (SymbolKind::Segment(_, heading), _) => return Some(segment(program, heading)),
        (SymbolKind::Parameter(it), Some(owner)) => {
            (param(program, it), format!("A parameter of `{owner}`."))
        }
        (SymbolKind::Variable(it), Some(owner)) => (
            variable(program, it)?,
            format!("A local variable of `{owner}`."),
        ),
        (SymbolKind::Variable(it), None) => {
            (variable(program, it)?, "A global variable.".to_owned())
        }
        _ => return None,
    };
    Some(Signature {
        head,
        params: Vec::new(),
        documentation,
        is_from_comment: false,
    })
}

fn segment(program: &Program, heading: &Heading) -> Signature {
    let rec = if heading.recursive { "REC " } else { "" };
    let kind = heading.result.map_or("PROC".to_owned(), |result| {
        format!("{} FUNC", Type::from(result))
    });
    Signature {
        head: format!("{rec}{kind} {}", program.spelling(heading.name)),
        params: heading.params.iter().map(|it| param(program, it)).collect(),
        documentation: comment_above(program, heading.span.start).unwrap_or_default(),
        is_from_comment: true,
    }
}

fn param(program: &Program, param: &Param) -> String {
    let reference = if param.by_reference { "REF " } else { "" };
    format!(
        "{reference}{} {}",
        type_of(param.scalar, param.is_array),
        program.spelling(param.name)
    )
}

fn variable<'a>(program: &Program<'a>, it: &Declarator<'a>) -> Option<String> {
    let written = |id: ExprId<'a>| &program.file.text[program.file.checked.ast[id].span];
    let length = it
        .length
        .map(|id| format!("({})", written(id)))
        .unwrap_or_default();
    let size = it
        .size
        .map(|id| format!("[{}]", written(id)))
        .unwrap_or_default();
    let ty = type_of(program.scalar_of(it.name)?, it.length.is_some());
    Some(format!("{ty} {}{length}{size}", program.spelling(it.name)))
}

fn type_of(scalar: Scalar, is_array: bool) -> Type {
    if is_array {
        Type::Array(scalar)
    } else {
        scalar.into()
    }
}

/// The words of the comment that has lines of its own directly above `offset`.
fn comment_above(program: &Program, offset: u32) -> Option<String> {
    let start = program
        .tokens_before(offset)
        .last()
        .map_or(0, |token| token.span.end);
    let (before, after) = program
        .file
        .text
        .get(Span::new(start, offset).range())?
        .rsplit_once("*/")?;
    let (gap, comment) = before.rsplit_once("/*")?;
    let opener = start + gap.len() as u32;
    let starts_line = program.file.text[Span::new(line_start(program.file.text, opener), opener)]
        .trim()
        .is_empty();
    let is_directly_above = after.replace("\r\n", "\n").matches(is_line_end).count() <= 1;
    (starts_line && is_directly_above)
        .then(|| comment.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn built_in(intrinsic: Intrinsic) -> Option<Signature> {
    let (result, params, documentation): (_, &[&str], _) = match intrinsic {
        Intrinsic::Eoi => ("INT", &[], "1 if no word is left in the input, else 0."),
        Intrinsic::Length => (
            "INT",
            &["text or array X"],
            "The number of characters or elements of X.",
        ),
        Intrinsic::Match => (
            "INT",
            &["text T", "text P"],
            "Where P first occurs in T, counted from 1; else 0.",
        ),
        Intrinsic::Mod => (
            "INT",
            &["INT A", "INT B"],
            "The remainder of A / B, with the sign of A.",
        ),
        Intrinsic::Abs => (
            "number",
            &["number X"],
            "The magnitude of X, with the type of X.",
        ),
        Intrinsic::Sqrt => ("REAL", &["number X"], "The square root of X."),
        Intrinsic::IntF => (
            "INT",
            &["number or text X"],
            "X as a number, without its fraction.",
        ),
        Intrinsic::RealF => ("REAL", &["number or text X"], "X as a REAL."),
        Intrinsic::StringF => ("STRING", &["number or text X"], "X as WRITE shows it."),
        Intrinsic::CharF => ("CHAR", &["text T"], "The first character of T."),
        Intrinsic::IntVal => ("INT", &["CHAR C"], "The code point of C."),
        Intrinsic::CharVal => ("CHAR", &["INT N"], "The character with the code point N."),
        _ => return None,
    };
    Some(Signature {
        head: format!("{result} FUNC {}", intrinsic.name()),
        params: params.iter().map(|&it| it.to_owned()).collect(),
        documentation: documentation.to_owned(),
        is_from_comment: false,
    })
}
