//! The one way through the front end: a loop over the segments that parses, explains and checks.
//!
//! Segments are taken a *group* at a time. A repair needs to see the neighbours of a broken segment,
//! since a lost or stray `PROC` changes where segments begin. A short program is a single group.

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::{Diagnostic, Span};
use simpl_lexer::{Lexer, Names, content};
use simpl_parser::{Group, Parse, parse_group};
use simpl_repair::{Broken, Budget};
use simpl_sema::{Checker, Doubt, Trees};

use crate::{Options, comments, limits, method};

/// A group ends at the first plain heading after this many bytes.
const GROUP_LENGTH: u32 = 16 << 10;

/// What lives from one group to the next.
pub struct FrontEnd<'a, 'o> {
    text: &'a str,
    options: &'o Options,
    /// This holds the names, and the text that repairs write.
    arena: &'a Bump,
    pub names: Names<'a>,
    pub checker: Checker,
    budget: Budget,
    /// These are the diagnostics of the lexer and the parser so far.
    pub diagnostics: Vec<Diagnostic>,
    /// The file is past a limit, so it gets one message and no further check.
    pub is_refused: bool,
}

impl<'a, 'o> FrontEnd<'a, 'o> {
    pub fn new(text: &'a str, arena: &'a Bump, options: &'o Options, trees: Trees) -> Self {
        let refusal = limits::not_text(text);
        FrontEnd {
            text,
            options,
            arena,
            names: Names::new(arena),
            checker: Checker::new(trees),
            budget: Budget::for_file(text.len()),
            is_refused: refusal.is_some(),
            diagnostics: Vec::from_iter(refusal),
        }
    }

    /// Cuts the file into groups. A segment may call a later one, so this also declares the headings
    /// that lie beyond the first group.
    pub fn declare_headings(&mut self) -> Vec<(Group, Span)> {
        let Span { mut start, end } = content(self.text);
        let mut groups = Vec::new();
        if self.is_refused {
            return groups;
        }
        // The other methods repair a program as a whole.
        if end - start > GROUP_LENGTH && self.options.recovery.is_none() {
            let mut scan = simpl_parser::headings(self.text, &mut self.names);
            let mut arena = Bump::new();
            while let Some(found) = scan.next(&arena) {
                let place = found.heading.span.start;
                if found.is_plain && place - start >= GROUP_LENGTH {
                    groups.push((
                        Group::new(groups.is_empty(), Some(place)),
                        Span::new(start, place),
                    ));
                    start = place;
                }
                if !groups.is_empty() {
                    self.checker.declare_heading(&found.heading);
                }
                arena.reset();
            }
        }
        groups.push((Group::new(groups.is_empty(), None), Span::new(start, end)));
        groups
    }

    /// Adds the segments of a group to `ast`, and checks them.
    pub fn take<'t>(&mut self, group: Group, span: Span, ast: Ast<'t>, arena: &'t Bump) -> Ast<'t>
    where
        'a: 't,
    {
        if self.is_refused {
            return ast;
        }
        let first = ast.segments.len();

        // Parse, as the paper does. This sets SYNERR, and builds Φ and φ.
        let mut lexer = Lexer::within(self.text, span, &mut self.names);
        let mut parse = parse_group(group, ast, self.text, &mut lexer, &[], arena);
        let mut nested_comments = lexer.nested_comments;

        // Explain, only where SYNERR was set or a comment may hide a declaration.
        let mut doubts = Vec::new();
        let may_hide_names = !nested_comments.is_empty() && !self.options.syntax_only;
        if parse.too_deep.is_none() && (!parse.reports.is_empty() || may_hide_names) {
            let broken = Broken {
                text: self.text,
                span,
                group,
                reports: &parse.reports,
                nested_comments: &nested_comments,
            };
            let mut explanation = match &self.options.recovery {
                Some(engine) if !parse.reports.is_empty() => {
                    method::explain(engine, self.text, &mut self.names)
                }
                _ => simpl_repair::explain_group(
                    &broken,
                    &mut self.names,
                    self.arena,
                    &mut self.checker,
                    &self.budget,
                ),
            };
            if !explanation.diagnostics.is_empty() {
                let ast = without_group(parse, first, span);
                let tokens = &mut explanation.tokens.iter().copied();
                parse = parse_group(group, ast, self.text, tokens, &explanation.marks, arena);
            }
            nested_comments.retain(|it| explanation.mended_comments.binary_search(it).is_err());
            self.diagnostics.append(&mut explanation.diagnostics);
            doubts = explanation.doubts;
        }
        if let Some(place) = parse.too_deep {
            self.diagnostics = vec![limits::too_deep(place)];
            self.is_refused = true;
            return parse.ast;
        }
        let warnings = nested_comments
            .into_iter()
            .filter_map(|it| comments::warning(self.text, it));
        self.diagnostics.extend(warnings);

        // Check. The pass is suppressed for each statement whose SYNERR holds an error code.
        self.check(group, &parse.ast, first, &doubts);
        parse.ast
    }

    fn check(&mut self, group: Group, ast: &Ast, first: usize, doubts: &[Doubt]) {
        // Even a check of the syntax alone judges its later repairs by the globals.
        let declares_globals = group.is_first && group.next_heading.is_some();
        if !self.options.syntax_only || declares_globals {
            let segments = first..ast.segments.len();
            self.checker
                .check_segments(self.text, &self.names, ast, segments, doubts);
        }
    }

    pub fn has_semantics(&self) -> bool {
        !self.is_refused && !self.options.syntax_only
    }
}

/// The tree without the segments from `first` on, which lie in `span`.
fn without_group(parse: Parse<'_>, first: usize, span: Span) -> Ast<'_> {
    let mut ast = parse.ast;
    if first == 0 {
        ast.clear();
    }
    ast.segments.truncate(first);
    ast.start = ast.start.filter(|start| !span.contains(start.span));
    ast
}
