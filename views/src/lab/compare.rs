//! The methods side by side, on one line of tokens.

use simpl_methods::Change;
use simpl_methods::lab::Recovery;

use super::Line;

/// A row for each of the `lines`, with tabs between its cells. Below them stands why each other
/// method has none.
pub fn comparison(tokens: &[&str], lines: &[Line], others: &[(Recovery, String)]) -> String {
    let mut text = format!("Line: {}\n", tokens.join(" "));
    text += "method\terrors\tat tokens\tinserted\tdeleted\tby completion\trepaired\n";
    for line in lines {
        text += &(row(line).join("\t") + "\n");
    }
    for line in lines.iter().filter(|line| line.has_errors()) {
        if let Some(accepted) = &line.outcome.accepted {
            text += &format!("yacc accepted it as: {}\n", accepted.join(" "));
        }
    }
    for (recovery, reason) in others {
        text += &format!("no {}: {reason}\n", recovery.name());
    }
    text
}

fn row(line: &Line) -> [String; 7] {
    let repair = &line.outcome.repair;
    let (mut inserted, mut deleted, mut by_completion) = (0, 0, 0);
    for edit in repair.edits() {
        match edit.change {
            _ if edit.completes => by_completion += 1,
            Change::Insert(_) => inserted += 1,
            Change::Delete => deleted += 1,
        }
    }
    let place = |position: usize| match position == line.tokens.len() {
        true => "end".into(),
        false => (position + 1).to_string(),
    };
    let places: Vec<String> = repair
        .findings
        .iter()
        .map(|it| place(it.position))
        .collect();
    let ending = if line.outcome.gave_up {
        ", gave up"
    } else {
        ""
    };
    let repaired = match line.outcome.repaired.as_deref() {
        Some([]) => "ε".into(),
        Some(tokens) => tokens.join(" "),
        None => String::new(),
    };
    [
        line.recovery.name().into(),
        format!("{}{ending}", repair.findings.len()),
        places.join(" "),
        inserted.to_string(),
        deleted.to_string(),
        by_completion.to_string(),
        repaired,
    ]
}
