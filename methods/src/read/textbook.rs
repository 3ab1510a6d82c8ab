//! Reads the notation of textbooks: `E → E + T | T`. A symbol with no rule is a terminal.

use rustc_hash::FxHashSet;

use super::draft::{Draft, DraftRule, Key, Mention};
use super::words::{EMPTY_SIGNS, Line, PRIMES, Word, lines, without_comments};
use crate::Error;
use crate::grammar::{Associativity, MIDRULE_PREFIX};

/// Alone in an alternative, each of these is the empty string, unless it has a rule.
const EMPTY_WORDS: [&str; 8] = [
    "epsilon", "eps", "lambda", "empty", "<empty>", "\"\"", "''", "∈",
];

/// Where the symbols are letters with no blanks between them, these are still one terminal each.
const WHOLE_WORDS: &str =
    "and do else epsilon eps false id if int not num number or then true while";

/// A head with all its alternatives.
struct Production<'s> {
    head: Word<'s>,
    arrow: Word<'s>,
    indentation: usize,
    /// The words after the arrow, with a `|` between the alternatives.
    words: Vec<Word<'s>>,
    /// The head stands alone on its line, and each line below it is an alternative.
    is_list: bool,
}

struct Reader<'s> {
    heads: FxHashSet<&'s str>,
    productions: Vec<Production<'s>>,
    draft: Draft,
}

pub(super) fn read(source: &str) -> Result<Draft, Error> {
    let text = without_comments(source)?;
    let lines = lines(&text);
    let mut reader = Reader {
        heads: lines
            .iter()
            .filter_map(|line| Some(line.head?.text))
            .collect(),
        productions: Vec::new(),
        draft: Draft::default(),
    };
    for line in &lines {
        reader.line(line)?;
    }
    reader.check_brackets()?;
    reader.drop_terminators();
    reader.split_letters();
    reader.drop_end_markers();
    reader.warn_of_ebnf();
    for production in std::mem::take(&mut reader.productions) {
        reader.add_rules(&production)?;
    }
    Ok(reader.draft)
}

impl<'s> Reader<'s> {
    fn line(&mut self, line: &Line<'s>) -> Result<(), Error> {
        let words = line.words(&self.heads)?;
        let mut symbols = line.head.iter().chain(&words);
        if let Some(word) = symbols.find(|it| it.written.starts_with(MIDRULE_PREFIX)) {
            let message = format!("a name cannot begin with `{MIDRULE_PREFIX}`, as in Bison");
            return Err(Error::at(word.offset, message));
        }
        if let (Some(head), Some(arrow)) = (line.head, line.arrow) {
            self.productions.push(Production {
                head,
                arrow,
                indentation: line.indentation,
                is_list: words.is_empty(),
                words,
            });
            return Ok(());
        }
        let Some(first) = line.arrow.or(words.first().copied()) else {
            return Ok(());
        };
        if self.declaration(first, words.get(1..).unwrap_or_default())? {
            return Ok(());
        }
        let no_rule = || {
            let message = "a rule must begin with one name and `->`, `→` or `::=`";
            Error::at(first.offset, message)
        };
        let production = self.productions.last_mut().ok_or_else(no_rule)?;
        let follows_bar = production.words.last().is_some_and(|it| it.written == "|");
        let is_alternative = line.arrow.is_some() || first.written == "|";
        if !is_alternative && !follows_bar && line.indentation <= production.indentation {
            return Err(no_rule());
        }
        if first.written == "|" && production.words.is_empty() {
            let message = "the alternative before this `|` is read as empty: write `ε` if it is";
            self.draft.warn(first.offset, message);
        }
        production.is_list &= first.written != "|";
        let is_listed = production.is_list && !production.words.is_empty() && !follows_bar;
        if line.arrow.is_some() || is_listed {
            production.words.push(Word::bare("|", first.offset));
        }
        production.words.extend(words);
        Ok(())
    }

    /// Reads a line such as `%left + -`, and says whether it was one.
    fn declaration(&mut self, directive: Word, arguments: &[Word]) -> Result<bool, Error> {
        let associativity = Associativity::declared_by(directive.written);
        if associativity.is_none() && !matches!(directive.written, "%start" | "%token") {
            return Ok(false);
        }
        if arguments.is_empty() {
            let message = format!("a symbol must follow `{}`", directive.written);
            return Err(Error::at(directive.offset, message));
        }
        let symbols: Vec<Mention> = arguments.iter().map(|it| self.mention(it)).collect();
        match associativity {
            Some(associativity) => self.draft.add_level(associativity, symbols),
            None if directive.written == "%start" => self.draft.starts.extend(symbols),
            None => self.draft.tokens.extend(symbols),
        }
        Ok(true)
    }

    fn words(&self) -> impl Iterator<Item = &Word<'s>> {
        self.productions.iter().flat_map(|it| &it.words)
    }

    fn quotes_terminals(&self) -> bool {
        self.words().any(Word::is_quoted)
    }

    /// Where `<term>` has a rule, `<term` and `term>` are slips.
    fn check_brackets(&self) -> Result<(), Error> {
        for pair in self.productions.iter().flat_map(|it| it.words.windows(2)) {
            let name = match (pair[0].written, pair[1].written) {
                ("<", name) | (name, ">") => format!("<{name}>"),
                _ => continue,
            };
            let touches = pair[0].offset + pair[0].written.len() == pair[1].offset;
            if touches && self.heads.contains(name.as_str()) {
                let message = format!("a bracket of `{name}` is missing");
                return Err(Error::at(pair[0].offset, message));
            }
        }
        Ok(())
    }

    /// A `;` or `.` that ends every rule and stands nowhere else is no terminal.
    fn drop_terminators(&mut self) {
        let Some(&last) = self
            .words()
            .last()
            .filter(|it| matches!(it.written, ";" | "."))
        else {
            return;
        };
        let is_sign = |word: &Word| word.written == last.written;
        let count = self.productions.len();
        let ends_each = self
            .productions
            .iter()
            .all(|it| it.words.last().is_some_and(is_sign));
        if !ends_each || self.words().filter(|it| is_sign(it)).count() > count {
            return;
        }
        if !self.quotes_terminals() {
            if count == 1 {
                return;
            }
            let message = format!(
                "`{}` is read as the end of each rule: put it in quotes if it is a terminal",
                last.written
            );
            self.draft.warn(last.offset, message);
        }
        for production in &mut self.productions {
            production.words.pop();
        }
    }

    /// Where each nonterminal is a capital letter, books leave out the blanks: `S → aSb`.
    fn split_letters(&mut self) {
        let is_letter = |head: &&str| {
            let letter = head.trim_end_matches(|it: char| it.is_numeric() || PRIMES.contains(&it));
            letter.len() == 1 && letter.starts_with(char::is_uppercase)
        };
        if !self.heads.iter().all(is_letter) {
            return;
        }
        let is_candidate = |it: &&Word| it.written.contains(char::is_uppercase) && !it.is_quoted();
        let mut joined = None;
        for word in self.words().filter(is_candidate) {
            let parts = self.letters(word);
            let has_no_rule = |it: &Word| {
                it.text.starts_with(char::is_uppercase) && !self.heads.contains(it.text)
            };
            if parts.iter().any(has_no_rule) {
                // Capitals are terminals here, as in `IF E THEN S`.
                return;
            }
            let is_capitalised =
                word.text.len() > 3 && word.text.chars().skip(1).all(char::is_lowercase);
            if parts.len() > 1 && !is_capitalised && joined.is_none() {
                joined = Some((*word, parts));
            }
        }
        let Some((example, parts)) = joined else {
            return;
        };
        let parts: Vec<&str> = parts.iter().map(|it| it.text).collect();
        let message = format!(
            "each letter is read as a symbol, so `{}` is `{}`: put a longer terminal in quotes",
            example.text,
            parts.join(" ")
        );
        self.draft.warn(example.offset, message);
        for index in 0..self.productions.len() {
            let words = &self.productions[index].words;
            self.productions[index].words = words.iter().flat_map(|it| self.letters(it)).collect();
        }
    }

    /// The symbols of a word that is written without blanks.
    fn letters(&self, word: &Word<'s>) -> Vec<Word<'s>> {
        if !word.written.starts_with(char::is_alphanumeric) {
            return vec![*word];
        }
        let mut parts = Vec::new();
        let mut at = 0;
        while let Some(first) = word.text[at..].chars().next() {
            let rest = &word.text[at..];
            let is_whole = |it: &&str| {
                let after = rest.strip_prefix(it);
                after.is_some_and(|it| !it.starts_with(char::is_lowercase))
            };
            // A head is a letter with a few primes or digits at most.
            let mut prefixes = (1..=8).rev().filter_map(|length| rest.get(..length));
            let known = prefixes.find(|it| self.heads.contains(it));
            let known = known.or_else(|| WHOLE_WORDS.split(' ').find(is_whole));
            let length = known.map_or(first.len_utf8(), str::len);
            parts.push(Word::bare(&rest[..length], word.offset + at));
            at += length;
        }
        parts
    }

    /// In `S → E $` the `$` is the end marker, which the lab puts after the start symbol by itself.
    fn drop_end_markers(&mut self) {
        let Some(start) = self.productions.first().map(|it| it.head.text) else {
            return;
        };
        let is_marker = |word: &Word| word.written == "$";
        let mut endings = 0;
        for production in self.productions.iter().filter(|it| it.head.text == start) {
            for alternative in production.words.split(|it| it.written == "|") {
                if !alternative.last().is_some_and(is_marker) {
                    return;
                }
                endings += 1;
            }
        }
        let recurs = self.words().any(|it| it.written == start);
        if !recurs && self.words().filter(|it| is_marker(it)).count() == endings {
            for production in &mut self.productions {
                production.words.retain(|it| !is_marker(it));
            }
        }
    }

    /// Where the terminals are in quotes, or a sign sticks to a nonterminal, the writer may mean EBNF.
    fn warn_of_ebnf(&mut self) {
        let is_sign = |word: &Word| matches!(word.written, "{" | "[" | "(" | "*" | "+" | "?");
        // A `|` needs its quotes in any grammar.
        let quotes_signs = self
            .words()
            .any(|it| it.is_quoted() && !matches!(it.text, "|" | ""));
        let mut found = self.words().find(|it| quotes_signs && is_sign(it)).copied();
        for words in self.productions.iter().map(|it| &it.words) {
            for alternative in words.split(|it| it.written == "|") {
                if let [.., before, last] = alternative
                    && matches!(last.written, "*" | "+" | "?")
                    && before.offset + before.written.len() == last.offset
                {
                    found.get_or_insert(*last);
                }
            }
        }
        if let Some(sign) = found {
            let message = format!(
                "`{}` is read as a terminal: the lab has no EBNF, so write a repetition or an option as rules",
                sign.text
            );
            self.draft.warn(sign.offset, message);
        }
    }

    fn add_rules(&mut self, production: &Production) -> Result<(), Error> {
        let head = self.mention(&production.head);
        let mut offset = production.arrow.offset;
        for part in production.words.split_inclusive(|it| it.written == "|") {
            let bar = part.last().filter(|it| it.written == "|");
            let words = &part[..part.len() - usize::from(bar.is_some())];
            self.add_rule(
                DraftRule::new(head.clone(), offset),
                words,
                production.arrow,
            )?;
            offset = bar.map_or(offset, |bar| bar.offset);
        }
        if production.words.last().is_none_or(|it| it.written == "|") {
            self.draft.add_rule(DraftRule::new(head, offset))?;
        }
        Ok(())
    }

    fn add_rule(
        &mut self,
        mut rule: DraftRule,
        mut words: &[Word],
        arrow: Word,
    ) -> Result<(), Error> {
        if let [body @ .., directive, terminal] = words
            && directive.written == "%prec"
        {
            rule.precedence = Some(self.mention(terminal));
            words = body;
        }
        for word in words {
            if word.written == arrow.text {
                let message = format!(
                    "each rule needs a line of its own; as a terminal, `{}` must be in quotes",
                    arrow.text
                );
                return Err(Error::at(word.offset, message));
            }
            if word.written == "%prec" {
                let message = "`%prec` and a terminal must end the alternative";
                return Err(Error::at(word.offset, message));
            }
            // In `λ x . E` the letter is a terminal.
            let may_be_empty =
                EMPTY_SIGNS.contains(&word.written) || EMPTY_WORDS.contains(&word.written);
            let is_empty = may_be_empty && (words.len() == 1 || word.written == "ε");
            if !is_empty || self.heads.contains(word.written) {
                rule.body.push(self.mention(word));
            }
        }
        self.draft.add_rule(rule)
    }

    fn mention(&self, word: &Word) -> Mention {
        if self.heads.contains(word.written) || word.written == "error" {
            return Mention::name(word.text, word.offset);
        }
        Mention {
            key: Key::Text(word.text.into()),
            text: word.text.into(),
            written: word.written.into(),
            offset: word.offset,
        }
    }
}
