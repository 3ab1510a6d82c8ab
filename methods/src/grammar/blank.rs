//! Rewrites a `.y` file as people write it into one that cfgrammar takes, with every lexeme in its place.
//!
//! There is a page for the declarations and one for the rules, each as long as the file. They start
//! blank, and only what makes the grammar is copied on to them.

use rustc_hash::FxHashMap;

use super::lexemes::{Kind, Lexeme, lexemes};
use crate::Error;

/// The directives of yacc, Bison and grmtools that concern only the generated program.
const IGNORED: &str = "%actiontype %avoid_insert %code %debug %default-prec %define %defines %destructor %epp \
    %error-verbose %expect-rr %expect-unused %file-prefix %glr-parser %grmtools %header %initial-action %language \
    %lex-param %locations %name-prefix %no-default-prec %no-lines %nterm %output %param %parse-param %printer \
    %pure-parser %require %skeleton %token-table %type %union %verbose %yacc";

const SEPARATOR: &[u8] = b"\n%%\n";

#[derive(Default)]
pub(super) struct Blanked {
    /// The page of declarations and the separator, once they are done.
    first_page: Vec<u8>,
    page: Vec<u8>,
    /// From `%token PLUS "+"`: the name for each alias.
    pub aliases: FxHashMap<String, String>,
    /// From `%written "⊕" "+"` and `%invisible "⊙"`, each with its place.
    pub written: Vec<(String, Option<String>, usize)>,
}

impl Blanked {
    pub fn new(source: &str) -> Result<Blanked, Error> {
        let lexemes = lexemes(source)?;
        let Some(separator) = lexemes.iter().position(|it| it.kind == Kind::Separator) else {
            return Err(Error::new(
                "this is no yacc grammar: it has no `%%` before its rules",
            ));
        };
        let mut blanked = Blanked {
            page: vec![b' '; source.len()],
            ..Blanked::default()
        };
        let (declarations, rules) = sort_out(&lexemes, separator);
        for declaration in declarations.chunk_by(|_, next| next.kind != Kind::Directive) {
            blanked.declaration(declaration[0], &declaration[1..])?;
        }
        blanked.first_page = [&blanked.page, SEPARATOR].concat();
        blanked.page.fill(b' ');
        blanked.rules(&rules)?;
        Ok(blanked)
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&[&self.first_page[..], &self.page].concat()).into_owned()
    }

    /// Where an offset into [`Blanked::text`] lies in the file.
    pub fn place(&self, offset: usize) -> usize {
        offset % self.first_page.len()
    }

    fn declaration(&mut self, directive: &Lexeme, rest: &[&Lexeme]) -> Result<(), Error> {
        let symbols: Vec<&Lexeme> = rest
            .iter()
            .copied()
            .filter(|it| matches!(it.kind, Kind::Name | Kind::Literal))
            .collect();
        let name = directive.text.replace('_', "-");
        match (name.as_str(), symbols.as_slice()) {
            ("%token" | "%left" | "%right" | "%nonassoc" | "%precedence" | "%start", [_, ..]) => {
                self.begin_line(
                    directive,
                    if name == "%precedence" {
                        "%nonassoc"
                    } else {
                        &name
                    },
                );
                symbols.iter().for_each(|symbol| self.copy(symbol));
                let is_alias =
                    |pair: &&[&Lexeme]| pair[0].kind == Kind::Name && pair[1].text.starts_with('"');
                let aliases = symbols
                    .windows(2)
                    .filter(is_alias)
                    .filter(|_| name == "%token");
                self.aliases
                    .extend(aliases.map(|pair| (terminal(pair[1]), terminal(pair[0]))));
            }
            ("%expect", []) => {
                self.begin_line(directive, "%expect");
                rest.iter().take(1).for_each(|number| self.copy(number));
            }
            ("%written", [variant, plain]) => {
                self.written
                    .push((terminal(variant), Some(terminal(plain)), variant.start))
            }
            ("%written", _) => {
                return Err(Error::at(
                    directive.start,
                    "`%written` takes a terminal and how it is written",
                ));
            }
            ("%invisible", _) => self
                .written
                .extend(symbols.iter().map(|it| (terminal(it), None, it.start))),
            ("%token" | ";", []) => {}
            _ if IGNORED
                .split(' ')
                .any(|ignored| ignored.replace('_', "-") == name) => {}
            _ => {
                return Err(Error::at(
                    directive.start,
                    format!("`{}` begins no declaration of yacc", directive.text),
                ));
            }
        }
        Ok(())
    }

    /// yacc needs no `;` after a rule. Each is left out, and one is put before the next rule's head.
    fn rules(&mut self, lexemes: &[&Lexeme]) -> Result<(), Error> {
        for (index, lexeme) in lexemes.iter().enumerate() {
            let is_head = lexeme.kind == Kind::Name
                && lexemes.get(index + 1).is_some_and(|next| next.text == ":");
            let starts_rule =
                index == 0 || lexemes[index - 1].text == ";" && !matches!(lexeme.text, ";" | "|");
            if starts_rule && !is_head {
                return Err(Error::at(
                    lexeme.start,
                    "a rule must begin with a name and `:`",
                ));
            }
            if is_head && index > 0 && self.page[lexeme.start - 1] == b' ' {
                self.page[lexeme.start - 1] = b';';
            }
            match lexeme.kind {
                Kind::Number => {}
                Kind::Other if lexeme.text == ";" => {}
                Kind::Other if !matches!(lexeme.text, ":" | "|") => {
                    return Err(Error::at(
                        lexeme.start,
                        format!("`{}` must be in quotes to be a terminal", lexeme.text),
                    ));
                }
                _ => self.copy(lexeme),
            }
        }
        self.page
            .extend(if lexemes.is_empty() { b"\n" } else { b";" });
        Ok(())
    }

    /// For cfgrammar a declaration ends with its line.
    fn begin_line(&mut self, lexeme: &Lexeme, text: &str) {
        if lexeme.start > 0 && self.page[lexeme.start - 1] == b' ' {
            self.page[lexeme.start - 1] = b'\n';
        }
        self.page[lexeme.start..lexeme.start + text.len()].copy_from_slice(text.as_bytes());
    }

    fn copy(&mut self, lexeme: &Lexeme) {
        let text = match lexeme.kind {
            Kind::Name => terminal(lexeme),
            Kind::Literal if terminal(lexeme).contains('\'') => format!("\"{}\"", terminal(lexeme)),
            Kind::Literal => format!("'{}'", terminal(lexeme)),
            _ => lexeme.text.into(),
        };
        self.page[lexeme.range()].copy_from_slice(text.as_bytes());
    }
}

/// The lexemes of the declarations, and those of the rules. Bison also takes a declaration among the
/// rules, if a `;` ends it.
fn sort_out<'l, 's>(
    lexemes: &'l [Lexeme<'s>],
    separator: usize,
) -> (Vec<&'l Lexeme<'s>>, Vec<&'l Lexeme<'s>>) {
    let is_wanted = |it: &&Lexeme| it.kind != Kind::Code && !matches!(it.text, "%dprec" | "%merge");
    let (mut declarations, mut rules) = (
        Vec::from_iter(lexemes[..separator].iter().filter(is_wanted)),
        Vec::new(),
    );
    for part in lexemes[separator + 1..].split_inclusive(|it| it.text == ";") {
        let list = if part[0].kind == Kind::Directive {
            &mut declarations
        } else {
            &mut rules
        };
        list.extend(part.iter().filter(is_wanted));
    }
    (declarations, rules)
}

/// What cfgrammar will call a symbol. It takes no `-` or `.` in a name.
fn terminal(lexeme: &Lexeme) -> String {
    match lexeme.kind {
        Kind::Literal => lexeme.text[1..lexeme.text.len() - 1].into(),
        _ => lexeme.text.replace(['-', '.'], "_"),
    }
}
