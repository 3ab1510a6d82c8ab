//! What must hold for `simplc lab` on any grammar.

use simpl_methods::lab::{Parser, Recovery};
use simpl_methods::{Grammar, Settings, TableKind};
use simpl_views::lab::{Line, Page, Table, comparison};

use super::{NAME, assert_is_graph};

/// The first line of `text` holds tokens, and the rest a grammar. Each table is shown, and each
/// method that takes the grammar repairs the tokens, as text, as a graph and on a page.
pub fn assert_lab_shows(text: &str) {
    let (typed, source) = text.split_once('\n').unwrap_or(("", text));
    let Ok(grammar) = Grammar::read(source) else {
        return;
    };
    let mut page = Page::new(NAME);
    for table in Table::ALL {
        if let Some(topic) = table.topic(TableKind::Lalr)
            && let Ok(shown) = grammar.show(topic)
        {
            page.add_table(&shown);
        }
    }
    for dot in [grammar.lr0_dot(), grammar.dot(TableKind::Lalr)] {
        dot.iter().for_each(|dot| assert_is_graph(dot));
    }

    let tokens = grammar.tokens(typed).unwrap_or_default();
    let parsers: Vec<Parser> = Recovery::ALL
        .iter()
        .filter_map(|&recovery| Parser::new(&grammar, recovery, &Settings::default()).ok())
        .collect();
    let mut lines = Vec::new();
    for parser in &parsers {
        if let Ok(line) = Line::parse(parser, &tokens) {
            assert_eq!(line.text().contains("\n0 errors"), !line.has_errors());
            assert_is_graph(&line.tree_dot());
            page.add_table(&line.tree());
            page.add_line(&line);
            lines.push(line);
        }
    }
    page.add_comparison(&comparison(&tokens, &lines, &[]));

    let (html, empty_page) = (page.html(), Page::new("").html());
    for tag in ["<hostile", "<script", "</script", "<!--"] {
        assert_eq!(html.matches(tag).count(), empty_page.matches(tag).count());
    }
}
