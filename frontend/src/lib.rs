//! Puts the stages together: [`check`] goes from source text to a tree, symbols and diagnostics.
//!
//! `segments.rs` has the loop that parses, explains and checks.

mod comments;
mod fixes;
mod limits;
mod merge;
mod method;
mod recovered;
mod segments;

use std::sync::Arc;

pub use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::Diagnostic;
use simpl_lexer::Names;
use simpl_methods::Engine;
use simpl_sema::{Semantics, Trees};

pub use fixes::{FixLevel, Fixed, Unsettled, apply_fixes};
use merge::merged;
pub use recovered::{recovered, recovered_by};
use segments::FrontEnd;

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
    /// After a syntax error, the tree of the program as the first fixes would mend it, with Φ and φ
    /// for the operands and operators that the source lacks.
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
    let mut front_end = FrontEnd::new(text, arena, options, Trees::Kept);
    let groups = front_end.declare_headings();
    let mut ast = match groups.is_empty() {
        true => Ast::default(),
        false => Ast::with_room_for(text),
    };
    for (group, span) in groups {
        ast = front_end.take(group, span, ast, arena);
    }
    let mut semantics = front_end.has_semantics().then(|| {
        front_end
            .checker
            .into_semantics(text, &front_end.names, &ast)
    });
    let semantic = semantics
        .as_mut()
        .map(|it| std::mem::take(&mut it.diagnostics));
    Checked {
        names: front_end.names,
        ast,
        semantics,
        diagnostics: merged(front_end.diagnostics, semantic.unwrap_or_default()),
    }
}

/// What [`diagnose`] finds.
#[derive(Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// They are in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// This is how many statements the semantic pass skipped, if it ran.
    pub unchecked: Option<usize>,
}

/// Gives the same diagnostics as [`check`], by the same path. But it drops each tree once that is
/// checked, so it is faster and needs little memory.
pub fn diagnose(text: &str, options: &Options) -> Diagnosis {
    let (arena, mut tree_arena) = (Bump::new(), Bump::new());
    let mut front_end = FrontEnd::new(text, &arena, options, Trees::Dropped);
    for (group, span) in front_end.declare_headings() {
        front_end.take(group, span, Ast::with_room_for(&text[span]), &tree_arena);
        tree_arena.reset();
    }
    let findings = front_end
        .has_semantics()
        .then(|| front_end.checker.finish(text, &front_end.names));
    let unchecked = findings.as_ref().map(|it| it.unchecked);
    let semantic = findings.map_or(Vec::new(), |it| it.diagnostics);
    Diagnosis {
        diagnostics: merged(front_end.diagnostics, semantic),
        unchecked,
    }
}

/// Whether [`check`] would have nothing to say under [`Options::syntax_only`].
#[doc(hidden)]
pub fn is_well_formed(text: &str) -> bool {
    let options = Options {
        syntax_only: true,
        recovery: None,
    };
    diagnose(text, &options).diagnostics.is_empty()
}
