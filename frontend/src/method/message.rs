//! Words a method's finding. It says only what the method knows.

use simpl_diagnostics::{Code, Diagnostic, Span, quote};
use simpl_lexer::TokenKind;
use simpl_methods::{Change, Finding, Method, Problem};

use super::{Source, fix, inserted_kind};

pub fn diagnostic(source: &Source, finding: &Finding, method: Method) -> Diagnostic {
    let mut diagnostic = wording(source, finding);
    diagnostic.rules.push(method.name());
    if let Some(edits) = fix::describe(source, finding.edits.iter().filter(|edit| edit.completes)) {
        diagnostic.rules.push("completion");
        diagnostic.notes.push(format!(
            "not the method's own, but the completion step's: {edits}"
        ));
    }
    diagnostic.fixes.push(fix::fix(source, &finding.edits));
    diagnostic
}

fn wording(source: &Source, finding: &Finding) -> Diagnostic {
    let gap = source.before(finding.position);
    let token = source.tokens.get(finding.position).map(|token| token.span);
    let shown = |span: Span| quote(&source.text[span]);
    let (place, found) = (
        token.unwrap_or(gap),
        token.map_or("the end of the file".into(), shown),
    );
    let own: Vec<Change> = finding
        .edits
        .iter()
        .filter(|edit| !edit.completes)
        .map(|edit| edit.change)
        .collect();
    let inserts = own.iter().any(|change| *change != Change::Delete);
    let first_inserted = own.iter().find_map(|change| {
        if let Change::Insert(it) = change {
            Some(*it)
        } else {
            None
        }
    });
    let (code, missing) = missing(first_inserted.map(inserted_kind));
    match finding.problem {
        Problem::Unexpected if inserts && !own.contains(&Change::Delete) => Diagnostic::new(
            code,
            format!("{missing} is missing"),
            gap,
            format!("before {found}"),
        ),
        Problem::Unexpected if token.is_none() => {
            Diagnostic::new(code, "the file ends too early", gap, "here")
        }
        Problem::Unexpected => {
            let code = if inserts {
                Code::WrongToken
            } else {
                Code::ExtraToken
            };
            Diagnostic::new(
                code,
                format!("{found} cannot stand here"),
                place,
                "no program goes on like this",
            )
        }
        Problem::Unclosed(opener) => {
            let opener = source.tokens[opener].span;
            Diagnostic::new(
                code,
                format!("{} lacks its {missing}", shown(opener)),
                gap,
                format!("before {found}"),
            )
            .label(opener, "it opens here")
        }
        Problem::Unopened => {
            let code = match source.tokens[finding.position].kind {
                TokenKind::End => Code::ExtraEnd,
                TokenKind::RightParen | TokenKind::RightBracket => Code::UnopenedBracket,
                _ => Code::ExtraToken,
            };
            Diagnostic::new(
                code,
                format!("{found} belongs to nothing that is open"),
                place,
                "here",
            )
        }
        Problem::MissingOperand => Diagnostic::new(
            Code::MissingOperand,
            "an operand is missing",
            gap,
            format!("before {found}"),
        ),
        Problem::ExtraOperand => Diagnostic::new(
            Code::MissingOperator,
            "an operator is missing",
            gap,
            format!("before {found}"),
        ),
        Problem::WrongOperand => {
            let message = format!("the phrase that begins with {found} cannot stand here");
            Diagnostic::new(Code::Garbled, message, place, "it begins here")
        }
    }
}

fn missing(kind: Option<TokenKind>) -> (Code, String) {
    let Some(kind) = kind else {
        return (Code::MissingToken, "something".into());
    };
    let code = match kind {
        TokenKind::ImaginativeOperand => {
            return (Code::MissingOperand, "a name or constant".into());
        }
        _ if kind.is_binary_operator() => return (Code::MissingOperator, "an operator".into()),
        TokenKind::RightParen | TokenKind::RightBracket => Code::UnclosedBracket,
        TokenKind::Comma => Code::MissingComma,
        TokenKind::End => Code::MissingEnd,
        _ => Code::MissingToken,
    };
    (code, quote(kind.text()))
}
