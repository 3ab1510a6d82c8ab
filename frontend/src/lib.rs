//! Puts the stages together: [`check`] goes from source text to a tree, symbols and diagnostics.

mod causeless;
mod fixes;
mod limits;
mod method;
mod recovered;

use std::sync::Arc;

pub use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_lexer::{Lexer, Names, inner_opener};
use simpl_methods::Engine;
use simpl_sema::Semantics;

pub use fixes::{FixLevel, Fixed, Unsettled, apply_fixes};
pub use recovered::{recovered, recovered_by};

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Stop after parsing.
    pub syntax_only: bool,
    /// Recover by this engine of [`simpl_methods::simpl`], and not by the default method.
    pub recovery: Option<Arc<Engine>>,
}

/// All that the front end knows of a program.
#[non_exhaustive]
pub struct Checked<'a> {
    pub names: Names<'a>,
    /// After a syntax error, the tree of the program as the first fixes would mend it.
    pub ast: Ast<'a>,
    /// `None` under [`Options::syntax_only`], and for a file that is past a limit.
    pub semantics: Option<Semantics<'a>>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Lexes, parses and checks a program. It never fails: any text gives a tree and diagnostics.
///
/// The tree lives in `arena`. If no diagnostic is an error, each name in it is resolved and each
/// expression has a type, so a back end can start from here.
///
/// ```
/// use simpl_ast::StmtKind;
/// use simpl_frontend::{Bump, Options, check};
/// use simpl_sema::Type;
///
/// let arena = Bump::new();
/// let checked = check("REAL R   R := 2 * R", &arena, &Options::default());
/// assert!(checked.diagnostics.is_empty());
///
/// let statement = checked.ast[checked.ast.segments[0].body[1]];
/// let StmtKind::Assign { value, .. } = statement.kind else { panic!() };
/// assert_eq!(checked.semantics.unwrap().type_of(value), Type::Real);
///
/// let broken = check("REAL R   R := 2 R", &arena, &Options::default());
/// assert_eq!(broken.diagnostics[0].message, "an operator is missing");
/// ```
pub fn check<'a>(text: &'a str, arena: &'a Bump, options: &Options) -> Checked<'a> {
    let mut names = Names::new(arena);
    if let Some(refusal) = limits::not_text(text) {
        return Checked {
            names,
            ast: Ast::default(),
            semantics: None,
            diagnostics: vec![refusal],
        };
    }
    let mut lexer = Lexer::new(text, &mut names);
    let mut parse = simpl_parser::parse(text, &mut lexer, arena);
    let nested_comments = lexer.nested_comments;
    let needs_repair = !parse.reports.is_empty() && parse.too_deep.is_none();
    let mut diagnostics = match &options.recovery {
        _ if !needs_repair => Vec::new(),
        Some(engine) => method::explain(engine, text, &mut names, arena, &mut parse),
        None => simpl_repair::explain(text, &mut names, arena, &mut parse),
    };
    if let Some(place) = parse.too_deep {
        return Checked {
            names,
            ast: parse.ast,
            semantics: None,
            diagnostics: vec![limits::too_deep(place)],
        };
    }
    let mut semantics = (!options.syntax_only).then(|| simpl_sema::check(text, &names, &parse.ast));
    let mut later: Vec<Diagnostic> = nested_comments
        .into_iter()
        .filter_map(|it| comment_in_comment(text, it))
        .collect();
    later.extend(
        semantics
            .iter_mut()
            .flat_map(|semantics| semantics.diagnostics.drain(..)),
    );
    causeless::after_repair(&mut later, &diagnostics, text, &parse.ast);
    causeless::after_open_comment(&mut later, text);
    causeless::drop_clashing_fixes(&mut later, &diagnostics);
    diagnostics.append(&mut later);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
    Checked {
        names,
        ast: parse.ast,
        semantics,
        diagnostics,
    }
}

/// Whether [`check`] would have nothing to say under [`Options::syntax_only`]. It builds no tree.
pub fn is_well_formed(text: &str) -> bool {
    let arena = Bump::new();
    let mut names = Names::new(&arena);
    let mut lexer = Lexer::new(text, &mut names);
    limits::not_text(text).is_none()
        && simpl_parser::recognize(text, &mut lexer)
        && lexer.nested_comments.is_empty()
}

fn comment_in_comment(text: &str, comment: Span) -> Option<Diagnostic> {
    let (inner, closing) = (
        inner_opener(text, comment)?,
        simpl_repair::likeliest_closing(text, comment)?,
    );
    let diagnostic = Diagnostic::new(
        Code::CommentInComment,
        "`/*` stands inside a comment",
        inner,
        "comments do not nest",
    )
    .label(
        Span::new(comment.start, comment.start + 2),
        "this comment may lack its `*/`",
    );
    Some(diagnostic.guess("close the first comment", closing.span, closing.text))
}
