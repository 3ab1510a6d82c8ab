//! Where each name is written and what it means there, in broken statements too.

use lsp_types::Position;
use rustc_hash::FxHashMap;
use simpl_ast::{Ast, ExprId, Ident, Scalar, Stmt, StmtKind};
use simpl_diagnostics::{Code, Diagnostic, Phase, Span};
use simpl_lexer::{Name, Token, TokenKind, content, scan};
use simpl_sema::{Intrinsic, Symbol, SymbolKind, Type};

use crate::document::File;

pub struct Program<'a> {
    pub file: &'a File<'a>,
    /// Those of the text as it is, not as the fixes would mend it.
    pub tokens: Vec<Token>,
    /// In source order.
    pub mentions: Vec<Mention<'a>>,
    pub symbols: Vec<&'a Symbol<'a>>,
    statements: Vec<&'a Stmt<'a>>,
    by_scope: FxHashMap<(Option<usize>, Name), &'a Symbol<'a>>,
    /// The type word before each variable. The semantic pass gives a broken declaration no type.
    scalars: FxHashMap<(Span, Name), Scalar>,
}

/// A name in the text.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub ident: Ident,
    pub meaning: Meaning<'a>,
}

#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    Declared(&'a Symbol<'a>),
    BuiltIn(Intrinsic),
    Unknown,
}

impl<'a> Meaning<'a> {
    pub fn is(self, symbol: &Symbol<'a>) -> bool {
        matches!(self, Meaning::Declared(it) if std::ptr::eq(it, symbol))
    }
}

impl Mention<'_> {
    pub fn is_declaration(&self) -> bool {
        matches!(self.meaning, Meaning::Declared(symbol) if symbol.name.span == self.ident.span)
    }
}

impl<'a> Program<'a> {
    pub fn new(file: &'a File<'a>) -> Self {
        let (ast, semantics) = (&file.checked.ast, &file.checked.semantics);
        let symbols: Vec<_> = semantics
            .iter()
            .flat_map(|it| it.symbols())
            .map(|(_, symbol)| symbol)
            .collect();
        let statements = statements(ast);
        let mut program = Program {
            file,
            tokens: semantics
                .iter()
                .flat_map(|_| scan(file.text, content(file.text)))
                .collect(),
            mentions: Vec::new(),
            by_scope: symbols
                .iter()
                .rev()
                .map(|&symbol| ((symbol.scope, symbol.name.name), symbol))
                .collect(),
            scalars: scalars(&statements),
            symbols,
            statements,
        };
        program.mentions = program.find_mentions();
        program
    }

    /// The tree speaks first. The tokens add the names that a fix removes, moves or comments out.
    fn find_mentions(&self) -> Vec<Mention<'a>> {
        let declarations = self.symbols.iter().map(|&it| Mention {
            ident: it.name,
            meaning: self.meaning_of(it),
        });
        let uses = self.expressions().filter_map(|expr| self.used_in(expr));
        let others = self.name_tokens().map(|ident| Mention {
            ident,
            meaning: self.look_up(ident.name, ident.span.start),
        });
        let mut mentions: Vec<_> = declarations
            .chain(uses)
            .filter(|it| self.is_written(it.ident))
            .chain(others)
            .collect();
        mentions.sort_by_key(|mention| mention.ident.span.start);
        mentions.dedup_by(|later, earlier| later.ident.span.start < earlier.ident.span.end);
        mentions
    }

    pub fn expressions(&self) -> impl Iterator<Item = ExprId<'a>> {
        self.statements
            .iter()
            .flat_map(|it| it.exprs())
            .flat_map(|root| self.file.checked.ast.postorder(root))
    }

    fn used_in(&self, expr: ExprId<'a>) -> Option<Mention<'a>> {
        let (ident, semantics) = (
            self.file.checked.ast[expr].ident()?,
            self.file.checked.semantics.as_ref()?,
        );
        let meaning = semantics
            .symbol_of(expr)
            .map_or(Meaning::Unknown, |id| self.meaning_of(&semantics[id]));
        Some(Mention { ident, meaning })
    }

    /// A broken declaration of a name that its scope already has is more likely a use of that name.
    fn meaning_of(&self, symbol: &'a Symbol<'a>) -> Meaning<'a> {
        match symbol.kind {
            SymbolKind::Intrinsic(intrinsic) => Meaning::BuiltIn(intrinsic),
            SymbolKind::Variable(_) if symbol.ty == Type::Unknown => {
                Meaning::Declared(self.by_scope[&(symbol.scope, symbol.name.name)])
            }
            _ => Meaning::Declared(symbol),
        }
    }

    /// All but the words of a misspelt keyword, or of a badly written string or comment.
    fn name_tokens(&self) -> impl Iterator<Item = Ident> {
        let File { checked, text, .. } = self.file;
        let is_of_words = |it: &&Diagnostic| {
            it.is_error() && it.code.phase() == Phase::Lex || it.code == Code::MisspeltKeyword
        };
        let words: Vec<Span> = checked
            .diagnostics
            .iter()
            .filter(is_of_words)
            .map(extent)
            .collect();
        let is_name = move |token: &&Token| {
            let around = words.get(words.partition_point(|words| words.end < token.span.end));
            token.kind == TokenKind::Name && !around.is_some_and(|words| words.contains(token.span))
        };
        self.tokens.iter().filter(is_name).filter_map(|it| {
            Some(Ident {
                name: checked.names.find(&text[it.span])?,
                span: it.span,
            })
        })
    }

    /// A name that a fix supplied has an empty span, or that of what it replaces.
    pub fn is_written(&self, ident: Ident) -> bool {
        self.file
            .text
            .get(ident.span.range())
            .and_then(|text| self.file.checked.names.find(text))
            == Some(ident.name)
    }

    pub fn spelling(&self, ident: Ident) -> &'a str {
        if self.is_written(ident) {
            &self.file.text[ident.span]
        } else {
            self.file.checked.names.folded(ident.name)
        }
    }

    pub fn scalar_of(&self, variable: Ident) -> Option<Scalar> {
        self.scalars.get(&(variable.span, variable.name)).copied()
    }

    /// What `name` would mean if it were written at `offset`.
    pub fn look_up(&self, name: Name, offset: u32) -> Meaning<'a> {
        let candidates = [self.scope_at(offset), None]
            .into_iter()
            .filter_map(|it| self.by_scope.get(&(it, name)));
        let declared = candidates
            .copied()
            .find(|symbol| self.reaches(symbol, offset))
            .map(Meaning::Declared);
        let built_in =
            || Intrinsic::named(self.file.checked.names.folded(name)).map(Meaning::BuiltIn);
        declared.or_else(built_in).unwrap_or(Meaning::Unknown)
    }

    /// Whether a symbol is visible at `offset`, unless another hides it.
    pub fn reaches(&self, symbol: &Symbol, offset: u32) -> bool {
        let is_in_scope = symbol.scope.is_none() || symbol.scope == self.scope_at(offset);
        is_in_scope && (!symbol.is_variable() || symbol.name.span.start <= offset)
    }

    fn scope_at(&self, offset: u32) -> Option<usize> {
        let ast = &self.file.checked.ast;
        let is_in_start = ast
            .start
            .is_some_and(|start| start.span.contains(Span::at(offset)));
        Some(ast.segment_at(offset)).filter(|&segment| segment > 0 && !is_in_start)
    }

    /// The name under the cursor, or just before it.
    pub fn mention_at(&self, position: Position) -> Option<Mention<'a>> {
        self.mention_touching(self.file.positions.offset(position))
    }

    pub fn mention_touching(&self, offset: u32) -> Option<Mention<'a>> {
        let begun = &self.mentions[..self
            .mentions
            .partition_point(|it| it.ident.span.start <= offset)];
        begun
            .last()
            .copied()
            .filter(|it| offset <= it.ident.span.end)
    }

    pub fn mentions_of(&self, symbol: &'a Symbol<'a>) -> impl Iterator<Item = &Mention<'a>> {
        self.mentions
            .iter()
            .filter(move |mention| mention.meaning.is(symbol))
    }

    /// The tokens that start before `offset`.
    pub fn tokens_before(&self, offset: u32) -> &[Token] {
        &self.tokens[..self
            .tokens
            .partition_point(|token| token.span.start < offset)]
    }
}

/// From the first place that a diagnostic marks or edits to the last.
fn extent(diagnostic: &Diagnostic) -> Span {
    let edits = diagnostic
        .fixes
        .first()
        .into_iter()
        .flat_map(|fix| &fix.edits)
        .map(|edit| edit.span);
    let spans = diagnostic
        .labels
        .iter()
        .map(|label| label.span)
        .chain(edits);
    spans.fold(diagnostic.span(), |all, span| {
        Span::new(all.start.min(span.start), all.end.max(span.end))
    })
}

/// All the statements of the tree. Its arena also holds those that a repair has replaced.
fn statements<'a>(ast: &'a Ast<'a>) -> Vec<&'a Stmt<'a>> {
    let (mut found, mut blocks) = (
        Vec::new(),
        Vec::from_iter(ast.segments.iter().map(|segment| segment.body)),
    );
    while let Some(block) = blocks.pop() {
        for &id in block {
            found.push(&ast[id]);
            blocks.extend(ast[id].blocks());
        }
    }
    found
}

fn scalars(statements: &[&Stmt]) -> FxHashMap<(Span, Name), Scalar> {
    let mut scalars = FxHashMap::default();
    for statement in statements {
        if let StmtKind::Declaration(scalar, declarators) = statement.kind {
            scalars.extend(
                declarators
                    .iter()
                    .map(|it| ((it.name.span, it.name.name), scalar)),
            );
        }
    }
    scalars
}
