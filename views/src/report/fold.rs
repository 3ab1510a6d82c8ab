//! Shows a habit once, so that 200 semicolons never bury a different mistake.

use rustc_hash::FxHashMap;
use simpl_diagnostics::{Code, Diagnostic, Lines};

/// The mistakes that one lesson cures, however often they are made.
const HABITS: [Code; 11] = [
    Code::Semicolon,
    Code::ForeignOperator,
    Code::ForeignStatement,
    Code::ForeignComment,
    Code::WrongQuotes,
    Code::LookAlike,
    Code::WrongToken,
    Code::MisspeltKeyword,
    Code::StrayCharacter,
    Code::MissingToken,
    Code::ExtraEnd,
];
const FEWEST_FOLDED: usize = 4;
const MOST_LINES_LISTED: usize = 8;

/// A diagnostic to show, and the later ones that it stands for.
pub struct Entry<'a> {
    pub first: &'a Diagnostic,
    repeats: Vec<&'a Diagnostic>,
}

impl<'a> Entry<'a> {
    pub fn alone(first: &'a Diagnostic) -> Self {
        Entry {
            first,
            repeats: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        1 + self.repeats.len()
    }

    /// The first diagnostic, with a note on the others.
    pub fn folded(&self, lines: &Lines) -> Diagnostic {
        if self.repeats.is_empty() {
            return self.first.clone();
        }
        let mut numbers: Vec<usize> = self
            .repeats
            .iter()
            .map(|it| lines.position(it.span().start).line)
            .collect();
        numbers.dedup();
        self.first.clone().note(format!(
            "{} more like this, on {}",
            self.repeats.len(),
            list(&numbers)
        ))
    }
}

/// The diagnostics in their order, with each habit folded into its first occurrence.
pub fn habits<'a>(diagnostics: &[&'a Diagnostic]) -> Vec<Entry<'a>> {
    let key = |diagnostic: &'a Diagnostic| (diagnostic.code, diagnostic.message.as_str());
    let mut groups: FxHashMap<_, Vec<&Diagnostic>> = FxHashMap::default();
    for &diagnostic in diagnostics
        .iter()
        .filter(|diagnostic| HABITS.contains(&diagnostic.code))
    {
        groups.entry(key(diagnostic)).or_default().push(diagnostic);
    }
    let entry = |&diagnostic: &&'a Diagnostic| match groups.get(&key(diagnostic)) {
        Some(group) if group.len() >= FEWEST_FOLDED => {
            std::ptr::eq(group[0], diagnostic).then(|| Entry {
                first: diagnostic,
                repeats: group[1..].to_vec(),
            })
        }
        _ => Some(Entry::alone(diagnostic)),
    };
    diagnostics.iter().filter_map(entry).collect()
}

/// `line 2`, `lines 2, 3, 5`, or the first few and the last.
fn list(numbers: &[usize]) -> String {
    let joined = |numbers: &[usize]| {
        numbers
            .iter()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join(", ")
    };
    match numbers {
        [only] => format!("line {only}"),
        [.., last] if numbers.len() > MOST_LINES_LISTED => {
            format!(
                "lines {}, …, {last}",
                joined(&numbers[..MOST_LINES_LISTED - 1])
            )
        }
        _ => format!("lines {}", joined(numbers)),
    }
}
