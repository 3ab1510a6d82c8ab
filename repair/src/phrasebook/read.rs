//! Reads a chapter of the phrasebook. The chapters are part of simplc, and its tests read them all,
//! so a fault in one is a bug, and panics.

use simpl_diagnostics::{Code, Confidence};

use super::pattern::Pattern;
use super::template::Rewrite;
use super::{Chapter, Entry, Role, Rule};
use crate::costs::phrase::*;

pub fn chapter(text: &'static str) -> Chapter {
    let mut chapter = Chapter {
        title: "",
        entries: Vec::new(),
    };
    for line in text.lines().map(str::trim) {
        if let Some(title) = line.strip_prefix("# ") {
            chapter.title = title;
        } else if let Some(name) = line.strip_prefix('[') {
            chapter.entries.push(entry(name.trim_end_matches(']')));
        } else if !line.is_empty() && !line.starts_with("//") {
            let (key, value) = line.split_once(':').expect("a field has a colon");
            let entry = chapter.entries.last_mut().expect("a field has an entry");
            set(entry, key, value.trim());
        }
    }
    chapter
}

fn entry(name: &'static str) -> Entry {
    Entry {
        name,
        languages: Vec::new(),
        code: Code::ForeignStatement,
        message: "",
        note: "",
        label: "",
        examples: Vec::new(),
        confidence: Confidence::Likely,
        is_known_at_sight: true,
        cost: TELLTALE,
        role: Role::Alone,
        rules: Vec::new(),
        follow_ups: Vec::new(),
        needs_follow_up: false,
    }
}

fn set(entry: &mut Entry, key: &str, value: &'static str) {
    match (key, value) {
        ("from", _) => entry.languages = value.split(", ").collect(),
        ("code", _) => entry.code = Code::from_number(value).expect("the code exists"),
        ("say", _) => entry.message = value,
        ("note", _) => entry.note = value,
        ("label", _) => entry.label = value,
        ("fix", "certain") => entry.confidence = Confidence::Certain,
        ("fix", "unsure") => entry.confidence = Confidence::Unsure,
        ("competes", _) => {
            entry.is_known_at_sight = false;
            entry.cost = match value {
                "everyday" => EVERYDAY,
                "occasional" => OCCASIONAL,
                "rare" => RARE,
                "remote" => REMOTE,
                _ => panic!("{}: unknown weight {value}", entry.name),
            };
        }
        ("role", "opener") => entry.role = Role::Opener,
        ("role", "closer") => entry.role = Role::Closer,
        ("role", "part of case") => entry.role = Role::PartOfCase,
        ("role", "part of line") => entry.role = Role::PartOfLine,
        ("role", "repeated") => entry.role = Role::Repeated,
        ("role", "run") => entry.role = Role::Run,
        ("role", "everywhere") => entry.role = Role::Everywhere,
        ("rule", _) => entry.rules.push(rule(value)),
        ("then", _) => entry.follow_ups.push(rule(value)),
        ("needs", "another use") => entry.needs_follow_up = true,
        ("wrong", _) => entry.examples.push((value, "")),
        ("right", _) => entry.examples.last_mut().expect("`wrong` comes first").1 = value,
        _ => panic!("{}: unknown field {key}: {value}", entry.name),
    }
}

fn rule(text: &'static str) -> Rule {
    let (pattern, rewrite) = text.split_once('→').expect("a rule has an arrow");
    Rule {
        pattern: Pattern::read(pattern),
        rewrite: Rewrite::read(rewrite.trim()),
    }
}
