//! `simplc fmt`. The layout itself is tested in `views/src/fmt/`.

mod common;

use std::fs;
use std::path::Path;

use common::Folder;

const UNTIDY: &str = "IF A THEN B:=1 END";
const TIDY: &str = "IF A THEN\n  B := 1\nEND\n";

fn read(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn the_files_of_a_folder_are_rewritten_in_silence() {
    let folder = Folder::with(&[("d/e/a.simpl", UNTIDY), ("d/notes.txt", UNTIDY)]);
    let run = folder.run("fmt d");
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "", ""));
    assert_eq!(read(&folder, "d/e/a.simpl"), TIDY);
    assert_eq!(read(&folder, "d/notes.txt"), UNTIDY);
}

#[test]
fn check_diff_and_stdout_change_no_file() {
    let folder = Folder::with(&[("a.simpl", UNTIDY), ("b.simpl", TIDY)]);
    let run = folder.run("fmt --check a.simpl b.simpl");
    assert_eq!((run.status, &*run.stderr), (1, "a.simpl: would change\n"));
    assert_eq!(folder.run("fmt --check b.simpl").status, 0);

    let run = folder.run("fmt --diff a.simpl b.simpl");
    assert_eq!(run.status, 0);
    assert!(run.stdout.contains("\n+  B := 1\n"), "{run:?}");
    assert!(!run.stdout.contains("b.simpl"), "{run:?}");

    assert_eq!(folder.run("fmt --stdout a.simpl").stdout, TIDY);
    assert_eq!(folder.pipe(UNTIDY, "fmt -").stdout, TIDY);
    assert_eq!(folder.run("fmt --check --diff a.simpl").status, 2);
    assert_eq!(read(&folder, "a.simpl"), UNTIDY);
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone_and_the_others_are_not() {
    for (broken, code) in [("A:=(1", "[E0103]"), ("CALL P(A B)", "[W01")] {
        let folder = Folder::with(&[("a.simpl", broken), ("b.simpl", UNTIDY)]);
        let run = folder.run("fmt .");
        assert_eq!(run.status, 1);
        assert!(run.stderr.contains(code), "{run:?}");
        assert_eq!(read(&folder, "a.simpl"), broken);
        assert_eq!(read(&folder, "b.simpl"), TIDY);
    }
}

#[test]
fn the_encoding_is_kept() {
    let utf16 =
        |text: &str| -> Vec<u8> { text.encode_utf16().flat_map(u16::to_le_bytes).collect() };
    let cases = [
        (b"A:='\xe9'\r\n".to_vec(), b"A := '\xe9'\r\n".to_vec()),
        (utf16("\u{feff}A:='é'"), utf16("\u{feff}A := 'é'\n")),
    ];
    for (before, after) in cases {
        let folder = Folder::with(&[("a.simpl", before)]);
        assert_eq!(folder.run("fmt a.simpl").status, 0);
        assert_eq!(fs::read(folder.path("a.simpl")).unwrap(), after);
    }
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = Folder::with(&[("a.simpl", UNTIDY)]);
    let mut permissions = fs::metadata(folder.path("a.simpl")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("a.simpl"), permissions).unwrap();
    assert_eq!(folder.run("fmt a.simpl").status, 2);
    assert_eq!(read(&folder, "a.simpl"), UNTIDY);
}

#[test]
fn the_manual_shows_what_the_command_does() {
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/formatting.md");
    let page = fs::read_to_string(page).unwrap().replace("\r\n", "\n");
    let blocks = page.split("```simpl\n").skip(1);
    let blocks: Vec<&str> = blocks.filter_map(|it| it.split("```").next()).collect();
    let folder = Folder::with(&[("a.simpl", blocks[0])]);
    assert_eq!(folder.run("fmt --stdout a.simpl").stdout, blocks[1]);
}
