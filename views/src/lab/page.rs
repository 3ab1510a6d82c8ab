//! The lab as one HTML page. The steps of each line are the page of `trace`, in a frame.

use simpl_diagnostics::printable;

use super::{Line, tree};
use crate::trace::page_of_tokens;

pub struct Page {
    name: String,
    warnings: String,
    lines: String,
    tables: String,
}

impl Page {
    /// `name` is that of the grammar's file.
    pub fn new(name: &str) -> Page {
        Page {
            name: name.into(),
            warnings: String::new(),
            lines: String::new(),
            tables: String::new(),
        }
    }

    pub fn add_warning(&mut self, warning: &str) {
        self.warnings += &format!("<li>{}</li>\n", escaped(warning));
    }

    /// `text` has a title, and then rows with tabs between their cells.
    pub fn add_table(&mut self, text: &str) {
        self.tables += &section(text);
    }

    /// `text` is that of [`super::comparison`].
    pub fn add_comparison(&mut self, text: &str) {
        self.lines += &section(text);
    }

    pub fn add_line(&mut self, line: &Line) {
        let (method, result) = (line.recovery.name(), line.result());
        let steps = page_of_tokens(
            &self.name,
            method,
            &line.tokens,
            &line.steps,
            &line.outcome.repair,
        );
        let title = escaped(&format!("{method}: {}", line.tokens.join(" ")));
        let result: Vec<String> = result.iter().map(|it| escaped(it)).collect();
        self.lines += &format!(
            "<section>\n<h2>{title}</h2>\n<iframe title=\"The steps\" srcdoc=\"{}\"></iframe>\n<pre>{}</pre>\n{}</section>\n",
            as_text(&steps),
            result.join("\n"),
            tree::drawing(&line.outcome.tree)
        );
    }

    pub fn html(&self) -> String {
        let name = escaped(&self.name);
        format!(
            "{}<title>{name}: simplc lab</title>\n</head>\n<body>\n<h1>{name}</h1>\n<ul>\n{}</ul>\n{}{}</body>\n</html>\n",
            include_str!("head.html").replace("{theme}", include_str!("../trace/page/theme.css")),
            self.warnings,
            self.lines,
            self.tables
        )
    }
}

/// Each run of lines that have tabs is a table, and each other line is a paragraph.
fn section(text: &str) -> String {
    let lines: Vec<&str> = text.lines().filter(|line| !line.is_empty()).collect();
    let Some((title, rest)) = lines.split_first() else {
        return String::new();
    };
    let mut html = format!(
        "<section>\n<h2>{}</h2>\n",
        escaped(title.trim_start_matches("// "))
    );
    for run in rest.chunk_by(|upper, lower| upper.contains('\t') && lower.contains('\t')) {
        if !run[0].contains('\t') {
            html += &format!("<p>{}</p>\n", escaped(run[0]));
            continue;
        }
        html += "<table>\n";
        for row in run {
            let cells = row
                .split('\t')
                .map(|cell| format!("<td>{}</td>", escaped(cell)));
            html += &format!("<tr>{}</tr>\n", cells.collect::<String>());
        }
        html += "</table>\n";
    }
    html + "</section>\n"
}

/// One line of the user's text, fit for an element or an attribute.
pub(super) fn escaped(text: &str) -> String {
    as_text(&printable(text))
}

fn as_text(html: &str) -> String {
    html.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
