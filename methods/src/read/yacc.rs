//! Reads the notation of yacc, with the meaning that Bison 3.8 gives it.

use super::action::effects;
use super::draft::{Draft, DraftRule, Key, Mention};
use super::lexemes::{Kind, Lexeme, lexemes};
use super::words::EMPTY_SIGNS;
use crate::Error;
use crate::grammar::{Associativity, DefaultReductions, LrType, MIDRULE_PREFIX};

/// The directives of yacc and Bison that concern only the generated program.
const IGNORED: &str = "%code %debug %defines %destructor %error-verbose %file-prefix \
    %fixed-output-files %header %ident %initial-action %language %lex-param %locations %name-prefix \
    %no-lines %output %param %parse-param %printer %pure-parser %require %skeleton %token-table \
    %union %verbose %yacc";

/// The directives that only grmtools has. They too concern only the generated program.
const OF_GRMTOOLS: &str = "%actiontype %avoid-insert %epp %expect-unused %grmtools %parse-generics";

/// The directives that are part of a rule. Any other one among the rules begins a declaration.
const IN_RULES: &str = "%dprec %empty %expect %expect-rr %merge %prec";

pub(super) fn read(source: &str) -> Result<Draft, Error> {
    let mut lexemes = lexemes(source)?;
    let is_grmtools = lexemes
        .iter()
        .any(|it| it.kind == Kind::ResultType || is_among(it, OF_GRMTOOLS));
    lexemes.retain(|it| !matches!(it.kind, Kind::Annotation | Kind::ResultType));
    if !lexemes.iter().any(|it| it.kind == Kind::Separator) {
        let first_rule = lexemes.windows(2).find(|pair| pair[1].text == ":");
        return Err(Error::at(
            first_rule.map_or(0, |pair| pair[0].start),
            "this is no grammar: yacc's rules come after `%%`, and a textbook's have `->`, `→` or `::=`",
        ));
    }
    let mut reader = Reader {
        rest: &lexemes,
        draft: Draft::default(),
        is_grmtools,
        midrule_actions: 0,
    };
    reader.file()?;
    if is_grmtools {
        // There `%token A` also declares `"A"`.
        for token in &reader.draft.tokens {
            let mut quoted = token.clone();
            quoted.key = Key::Text(token.text.clone());
            reader.draft.aliases.push((token.clone(), quoted));
        }
    }
    Ok(reader.draft)
}

/// Old files write `%pure_parser` for `%pure-parser`.
fn directive_name(lexeme: &Lexeme) -> String {
    lexeme.text.replace('_', "-")
}

fn is_among(lexeme: &Lexeme, directives: &str) -> bool {
    if lexeme.kind != Kind::Directive {
        return false;
    }
    let name = directive_name(lexeme);
    directives.split(' ').any(|it| it == name)
}

struct Reader<'l, 's> {
    rest: &'l [Lexeme<'s>],
    draft: Draft,
    is_grmtools: bool,
    midrule_actions: usize,
}

impl<'l, 's> Reader<'l, 's> {
    /// `file → declaration* %% ( rule | declaration )*`
    fn file(&mut self) -> Result<(), Error> {
        let mut in_rules = false;
        while let Some(&next) = self.rest.first() {
            if next.kind == Kind::Separator {
                in_rules = true;
                self.draft.rules_offset = next.start;
                self.skip(1);
            } else if next.text == ";" {
                self.skip(1);
            } else if next.kind == Kind::Directive {
                self.declaration(in_rules)?;
            } else if !in_rules {
                let message = format!("`{}` begins no declaration of yacc", next.text);
                return Err(Error::at(next.start, message));
            } else if self.is_at_head() {
                self.rule()?;
            } else {
                return Err(Error::at(
                    next.start,
                    "a rule must begin with a name and `:`",
                ));
            }
        }
        Ok(())
    }

    fn skip(&mut self, count: usize) -> &'l [Lexeme<'s>] {
        let (skipped, rest) = self.rest.split_at(count);
        self.rest = rest;
        skipped
    }

    fn next_if(&mut self, is_wanted: impl Fn(&Lexeme) -> bool) -> Option<Lexeme<'s>> {
        let next = *self.rest.first().filter(|it| is_wanted(it))?;
        self.skip(1);
        Some(next)
    }

    fn is_at_head(&self) -> bool {
        matches!(self.rest, [name, colon, ..] if name.kind == Kind::Name && colon.text == ":")
    }

    /// A declaration reaches to a `;`, or to the next directive.
    fn declaration(&mut self, in_rules: bool) -> Result<(), Error> {
        let directive = self.skip(1)[0];
        let ends =
            |it: &Lexeme| matches!(it.kind, Kind::Directive | Kind::Separator) || it.text == ";";
        let length = self.rest.iter().position(ends).unwrap_or(self.rest.len());
        let arguments = self.skip(length);
        if in_rules && arguments.iter().any(|it| it.text == ":") {
            let message = "a declaration among the rules must end with `;`";
            return Err(Error::at(directive.start, message));
        }
        match directive_name(&directive).as_str() {
            "%token" | "%term" => self.tokens(arguments)?,
            "%start" => {
                let symbols = self.some_symbols(directive, arguments)?;
                self.draft.starts.extend(symbols);
            }
            "%nterm" => {
                let symbols = self.symbols(arguments)?;
                self.draft.nonterminals.extend(symbols);
            }
            "%type" => {
                let names = arguments.iter().filter(|it| it.kind == Kind::Name);
                let symbols: Vec<Mention> = names.map(|it| self.mention(it)).collect();
                self.draft.typed.extend(symbols);
            }
            "%expect" => self.draft.options.shift_reduce = Some(count(directive, arguments)?),
            "%expect-rr" => self.draft.options.reduce_reduce = Some(count(directive, arguments)?),
            "%default-prec" => self.draft.needs_explicit_precedence = false,
            "%no-default-prec" => self.draft.needs_explicit_precedence = true,
            "%define" => self.define(directive, arguments)?,
            "%glr-parser" | "%nondeterministic-parser" => self.draft.warn(
                directive.start,
                "the lab has no GLR parser: it settles each conflict as yacc does",
            ),
            "%written" => {
                let Ok([variant, plain]) = <[Mention; 2]>::try_from(self.symbols(arguments)?)
                else {
                    let message = "`%written` takes a terminal and how it is written";
                    return Err(Error::at(directive.start, message));
                };
                self.draft.written.push((variant, Some(plain)));
            }
            "%invisible" => {
                for variant in self.symbols(arguments)? {
                    self.draft.written.push((variant, None));
                }
            }
            name if let Some(associativity) = Associativity::declared_by(name) => {
                let symbols = self.some_symbols(directive, arguments)?;
                self.draft.add_level(associativity, symbols);
            }
            _ if is_among(&directive, IGNORED) || is_among(&directive, OF_GRMTOOLS) => {}
            _ => {
                let message = format!("`{}` begins no declaration of yacc", directive.text);
                return Err(Error::at(directive.start, message));
            }
        }
        Ok(())
    }

    /// `%token ( symbol number? alias? )*`, where the alias may be written `_("…")`.
    fn tokens(&mut self, arguments: &[Lexeme]) -> Result<(), Error> {
        let mut latest: Option<Mention> = None;
        let mut rest = arguments;
        while let Some(first) = rest.first() {
            let (lexeme, length) = match rest {
                [_, open, alias, close, ..]
                    if (first.text, open.text, close.text) == ("_", "(", ")")
                        && alias.kind == Kind::Literal =>
                {
                    (alias, 4)
                }
                _ => (first, 1),
            };
            rest = &rest[length..];
            if lexeme.kind == Kind::Number {
                // The token with the code 0 is the end of the input.
                if lexeme.text.chars().all(|it| matches!(it, '0' | 'x' | 'X')) {
                    self.draft.end = latest.clone();
                }
            } else if lexeme.text.starts_with('"')
                && let Some(token) = latest.take()
            {
                self.draft.aliases.push((token, self.mention(lexeme)));
            } else {
                for token in self.symbols(&[*lexeme])? {
                    latest = Some(token.clone()).filter(|_| !lexeme.text.starts_with('"'));
                    self.draft.tokens.push(token);
                }
            }
        }
        Ok(())
    }

    fn symbols(&self, arguments: &[Lexeme]) -> Result<Vec<Mention>, Error> {
        let mut symbols = Vec::new();
        for lexeme in arguments {
            match lexeme.kind {
                Kind::Name | Kind::Literal => symbols.push(self.mention(lexeme)),
                Kind::Number => {}
                _ if lexeme.text == "," => {}
                _ if lexeme.text == ":" => {
                    return Err(Error::at(lexeme.start, "a rule must come after `%%`"));
                }
                _ => return Err(no_symbol(lexeme)),
            }
        }
        Ok(symbols)
    }

    fn some_symbols(&self, directive: Lexeme, arguments: &[Lexeme]) -> Result<Vec<Mention>, Error> {
        let symbols = self.symbols(arguments)?;
        if symbols.is_empty() {
            return Err(lacks(directive, "a symbol"));
        }
        Ok(symbols)
    }

    /// Takes the variables that bear on the tables and on recovery. The others shape only the code.
    fn define(&mut self, directive: Lexeme, arguments: &[Lexeme]) -> Result<(), Error> {
        let text = |lexeme: &Lexeme| {
            let inner = lexeme.text.trim_matches(['"', '{', '}']);
            inner.trim().replace('_', "-").to_lowercase()
        };
        let Some(variable) = arguments.first().map(text) else {
            return Err(lacks(directive, "a variable"));
        };
        let value = arguments.get(1).map(text).unwrap_or_default();
        let options = &mut self.draft.options;
        // Older versions of Bison had some of the names in the plural.
        match (variable.trim_end_matches('s'), value.as_str()) {
            ("lr.type", "lalr") => options.lr_type = LrType::Lalr,
            ("lr.type", "ielr") => options.lr_type = LrType::Ielr(directive.start),
            ("lr.type", "canonical-lr") => options.lr_type = LrType::Canonical,
            ("lr.default-reduction", name) if let Some(it) = DefaultReductions::named(name) => {
                options.default_reductions = Some(it);
            }
            ("lr.keep-unreachable-state", "" | "true" | "false") => {
                options.keeps_unreachable_states = value != "false";
            }
            ("parse.lac", "full" | "none") => options.corrects_lookahead = value == "full",
            ("lr.type" | "lr.default-reduction" | "lr.keep-unreachable-state" | "parse.lac", _) => {
                let message =
                    format!("the lab knows no value `{value}` for `{variable}`, and ignores it");
                self.draft.warn(directive.start, message);
            }
            _ => {}
        }
        Ok(())
    }

    /// `rule → name : alternative ( ;* | alternative )*`
    fn rule(&mut self) -> Result<(), Error> {
        let [name, mut opener] = [self.skip(1)[0], self.skip(1)[0]];
        let head = self.mention(&name);
        self.draft.first_head.get_or_insert_with(|| head.clone());
        loop {
            self.alternative(&head, opener)?;
            while self.next_if(|it| it.text == ";").is_some() {}
            match self.next_if(|it| it.text == "|") {
                Some(bar) => opener = bar,
                None => return Ok(()),
            }
        }
    }

    /// `alternative → ( symbol | action | %prec symbol | %empty | … )*`
    fn alternative(&mut self, head: &Mention, opener: Lexeme) -> Result<(), Error> {
        let mut rule = DraftRule::new(head.clone(), opener.start);
        let mut action: Option<Lexeme> = None;
        let mut empty_sign = None;
        while !self.is_at_head()
            && let Some(next) = self.next_if(continues_alternative)
        {
            match next.kind {
                _ if EMPTY_SIGNS.contains(&next.text) => empty_sign = Some(next),
                Kind::Name | Kind::Literal | Kind::Action => {
                    // An action is a midrule action as soon as something follows it.
                    if let Some(earlier) = action.take() {
                        rule.body.push(self.midrule_action(earlier)?);
                    }
                    if next.kind != Kind::Action {
                        rule.body.push(self.mention(&next));
                        continue;
                    }
                    if next.text.starts_with("%?") {
                        let message = "the lab runs no code, so it takes this predicate to be true";
                        self.draft.warn(next.start, message);
                    }
                    action = Some(next);
                }
                Kind::Directive => self.rule_directive(next, &mut rule)?,
                // The first yacc had `=` before an action.
                _ if next.text == "="
                    && self.rest.first().is_some_and(|it| it.kind == Kind::Action) => {}
                _ => return Err(no_symbol(&next)),
            }
        }
        if let Some(sign) = empty_sign.filter(|_| !rule.body.is_empty()) {
            let message = format!("`{}` stands in a rule that is not empty", sign.text);
            return Err(Error::at(sign.start, message));
        }
        if let Some(action) = action {
            rule.effects = effects(action.text);
        }
        self.draft.add_rule(rule)
    }

    fn rule_directive(&mut self, directive: Lexeme, rule: &mut DraftRule) -> Result<(), Error> {
        let name = directive_name(&directive);
        if name == "%prec" {
            if rule.precedence.is_some() {
                return Err(Error::at(
                    directive.start,
                    "a rule can have only one `%prec`",
                ));
            }
            if self.is_at_head() {
                return Err(lacks(directive, "a terminal"));
            }
            let terminal = self.next_if(|it| matches!(it.kind, Kind::Name | Kind::Literal));
            let terminal = terminal.ok_or_else(|| lacks(directive, "a terminal"))?;
            rule.precedence = Some(self.mention(&terminal));
            return Ok(());
        }
        let number = self.next_if(|it| it.kind == Kind::Number);
        match name.as_str() {
            "%expect" => self.draft.expected_by_rules.0 += count(directive, number.as_slice())?,
            "%expect-rr" => self.draft.expected_by_rules.1 += count(directive, number.as_slice())?,
            _ => self.draft.warn(
                directive.start,
                format!("`{name}` is for a GLR parser, and the lab ignores it"),
            ),
        }
        Ok(())
    }

    /// The parser runs an action only when it reduces, so yacc gives this one an empty rule of its own.
    fn midrule_action(&mut self, action: Lexeme) -> Result<Mention, Error> {
        self.midrule_actions += 1;
        let name = format!("{MIDRULE_PREFIX}{}", self.midrule_actions);
        let head = Mention::name(&name, action.start);
        let mut rule = DraftRule::new(head.clone(), action.start);
        rule.effects = effects(action.text);
        self.draft.add_rule(rule)?;
        Ok(head)
    }

    /// For Bison `a`, `'a'` and `"a"` are three symbols. For grmtools the quotes make no difference.
    fn mention(&self, lexeme: &Lexeme) -> Mention {
        if lexeme.kind == Kind::Name {
            return Mention::name(lexeme.text, lexeme.start);
        }
        let text = &lexeme.text[1..lexeme.text.len() - 1];
        let key = match character(text) {
            Some(value) if lexeme.text.starts_with('\'') && !self.is_grmtools => {
                Key::Character(value)
            }
            _ => Key::Text(text.into()),
        };
        Mention {
            key,
            text: text.into(),
            written: lexeme.text.into(),
            offset: lexeme.start,
        }
    }
}

fn continues_alternative(lexeme: &Lexeme) -> bool {
    match lexeme.kind {
        Kind::Directive => is_among(lexeme, IN_RULES),
        _ => !matches!(lexeme.text, "|" | ";"),
    }
}

/// The value of a character of C, such as `a`, `\n`, `\012` or `\x0a`.
fn character(text: &str) -> Option<u8> {
    match *text.as_bytes() {
        [byte] => Some(byte),
        [b'\\', b'x' | b'u' | b'U', ..] => u8::from_str_radix(&text[2..], 16).ok(),
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&text[1..], 8).ok(),
        [b'\\', letter] => match b"abtnvfr".iter().position(|&it| it == letter) {
            Some(index) => Some(b"\x07\x08\t\n\x0b\x0c\r"[index]),
            None => Some(letter),
        },
        _ => None,
    }
}

fn count(directive: Lexeme, arguments: &[Lexeme]) -> Result<usize, Error> {
    match arguments.first().map(|it| it.text.parse::<u16>()) {
        Some(Ok(count)) => Ok(count.into()),
        _ => Err(lacks(directive, "a number")),
    }
}

fn lacks(directive: Lexeme, what: &str) -> Error {
    Error::at(
        directive.start,
        format!("{what} must follow `{}`", directive.text),
    )
}

fn no_symbol(lexeme: &Lexeme) -> Error {
    let message = match lexeme.kind {
        Kind::Action => "an action must stand in a rule".into(),
        _ => format!("`{}` must be in quotes to be a terminal", lexeme.text),
    };
    Error::at(lexeme.start, message)
}
