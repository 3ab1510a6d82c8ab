//! `simplc fix`, and files as people save them.

mod common;

use std::fs;

use common::Folder;

const BROKEN: &str = "INT CAFÉ\nIF CAFÉ == 1 THEN   /* ½ */\n\tCAFÉ = 2;\n";
const FIXED: &str = "INT CAFÉ\nIF CAFÉ = 1 THEN   /* ½ */\n\tCAFÉ := 2\nEND\n";

type Encode = fn(&str) -> Vec<u8>;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(bytes)
        .collect()
}

const FORMS: [(&str, Encode); 9] = [
    ("plain", |text| text.into()),
    ("BOM", |text| format!("\u{feff}{text}").into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("UTF-16 LE", |text| utf16(text, u16::to_le_bytes)),
    ("UTF-16 BE", |text| utf16(text, u16::to_be_bytes)),
    ("Windows-1252", |text| {
        text.chars().map(|it| it as u8).collect()
    }),
    ("Ctrl-Z", |text| format!("{text}\x1a").into()),
    ("no-break spaces", |text| {
        text.replace("IF ", "IF\u{a0}").into()
    }),
];

#[test]
fn each_form_of_a_file_gets_the_same_messages_and_keeps_its_form() {
    let expected = Folder::with(&[("a.simpl", BROKEN)]).run("--format short a.simpl");
    for (name, encode) in FORMS {
        let folder = Folder::with(&[("a.simpl", encode(BROKEN))]);
        assert_eq!(folder.run("--format short a.simpl"), expected, "{name}");
        assert_eq!(folder.run("fix a.simpl").status, 0, "{name}");
        assert_eq!(
            fs::read(folder.path("a.simpl")).unwrap(),
            encode(FIXED),
            "{name}"
        );
    }
}

#[test]
fn diff_and_stdout_change_no_file() {
    let folder = Folder::with(&[("a.simpl", BROKEN)]);
    assert_eq!(folder.run("fix --stdout a.simpl").stdout, FIXED);
    assert!(
        folder
            .run("fix --diff a.simpl")
            .stdout
            .contains("-\tCAFÉ = 2;\n+IF CAFÉ = 1 THEN")
    );
    assert_eq!(fs::read_to_string(folder.path("a.simpl")).unwrap(), BROKEN);
    assert_eq!(folder.pipe(BROKEN, "fix -").stdout, FIXED);
}

#[test]
fn only_guess_invents_code() {
    let (folder, text) = (Folder::with::<&str>(&[]), "INT A, B\nA := (B A) * 2;\n");
    let safe = folder.pipe(text, "fix -");
    assert_eq!(
        (safe.stdout.as_str(), safe.status),
        ("INT A, B\nA := (B A) * 2\n", 1)
    );
    let guessed = folder.pipe(text, "fix --guess -");
    assert_eq!(
        (guessed.stdout.as_str(), guessed.status),
        ("INT A, B\nA := (B + A) * 2\n", 0)
    );
}

#[test]
fn likely_applies_the_fixes_that_are_put_as_questions() {
    let (folder, text) = (Folder::with::<&str>(&[]), "INT COUNT\nCONUT := 1\n");
    let safe = folder.pipe(text, "fix -");
    assert_eq!(safe.stdout, text);
    assert!(safe.stderr.contains("`--likely`"), "{safe:?}");
    let likely = folder.pipe(text, "fix --likely -");
    assert_eq!(likely.stdout, "INT COUNT\nCOUNT := 1\n");
    let json = folder.pipe(text, "--format json -").stdout;
    assert!(json.contains(r#""confidence":"likely""#), "{json}");
}

#[test]
fn fixing_its_own_result_changes_nothing() {
    let folder = Folder::with::<&str>(&[]);
    for entry in fs::read_dir("../testsuite/golden").unwrap() {
        let Ok(text) = fs::read_to_string(entry.unwrap().path()) else {
            continue;
        };
        for command in ["fix -", "fix --guess -"] {
            let once = folder.pipe(&text, command).stdout;
            assert_eq!(
                folder.pipe(&once, command).stdout,
                once,
                "{command}:\n{text}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real.simpl", BROKEN)]);
    fs::set_permissions(folder.path("real.simpl"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.simpl", folder.path("link.simpl")).unwrap();
    assert_eq!(folder.run("fix link.simpl").status, 0);
    assert!(folder.path("link.simpl").is_symlink());
    assert_eq!(
        fs::read_to_string(folder.path("real.simpl")).unwrap(),
        FIXED
    );
    assert_eq!(
        fs::metadata(folder.path("real.simpl"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

/// A limit on the size of files makes the write fail half way, even for the superuser.
#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_file_whole() {
    let text = format!("INT N\n{}", "N := 1;\n".repeat(1000));
    let folder = Folder::with(&[("a.simpl", &text)]);
    let mut shell = std::process::Command::new("sh");
    shell.args([
        "-c",
        "trap '' XFSZ; ulimit -f 1; exec \"$0\" fix \"$1\"",
        env!("CARGO_BIN_EXE_simplc"),
    ]);
    assert_eq!(
        shell
            .arg(folder.path("a.simpl"))
            .output()
            .unwrap()
            .status
            .code(),
        Some(2)
    );
    assert_eq!(fs::read_to_string(folder.path("a.simpl")).unwrap(), text);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}
