//! The invariants that the fuzzers assert of the views, on the golden files and on each finding.

use std::fs;

use simpl_source::Source;
use simpl_testsuite::fuzz;

/// Texts on which a view once broke an invariant.
const FINDINGS: &[&str] = &[
    // The last token ends in white space.
    "WRITEL('hi) \n",
];

fn assert_views(text: &str, methods: &[simpl_frontend::Options]) {
    for options in methods {
        fuzz::assert_emits(text, options);
        fuzz::assert_traces(text, options);
    }
    fuzz::assert_formats(text);
}

#[test]
fn the_views_of_each_finding_are_sound() {
    for text in FINDINGS {
        assert_views(text, &fuzz::each_method());
        fuzz::assert_compares(text);
    }
}

#[test]
fn the_views_of_each_golden_file_are_sound() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/golden")).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            continue;
        }
        let bytes = fs::read(path).unwrap();
        fuzz::assert_bytes_are_kept(&bytes);
        let text = Source::decode(bytes).text;
        let start = &text[..text.floor_char_boundary(400)];
        assert_views(start, &[fuzz::method_for(start)]);
    }
}

#[test]
fn the_lab_shows_any_name_as_text() {
    fuzz::assert_lab_shows("a a\n%%\ns : a '\"' \"<hostile>\" | s '\\\\' \"</script>\" | error ;");
    fuzz::assert_lab_shows("a + +\nE -> E + a | a");
}

#[test]
fn any_two_bytes_beyond_ascii_are_kept() {
    for first in 0x80..=0xFF {
        for second in [0x00, b'|', 0x81, 0xA0, 0xE9, 0xFE, 0xFF] {
            fuzz::assert_bytes_are_kept(&[first, second]);
        }
    }
}
