//! Nothing of a file is lost or misread: its encoding, its links and attributes, and its diff.

mod common;

use std::fs;

use common::Folder;

#[test]
fn utf8_with_a_stray_byte_runs_as_utf8_and_fails_no_check() {
    let program = b"WRITEL('\xC3\xB6', LENGTH('\xC3\xA9'))\n/* caf\xE9 */\n";
    let folder = Folder::with(&[("a.simpl", program)]);
    assert_eq!(folder.run("run a.simpl").stdout, "ö1\n");
    for command in ["", "--syntax-only", "run", "fix", "trace"] {
        let run = folder.run(&format!("{command} --deny-warnings --format short a.simpl"));
        assert_eq!((run.status, run.stderr.lines().count()), (0, 1), "{run:?}");
        assert!(
            run.stderr.starts_with("a.simpl:2:7: warning[W0951]") && run.stderr.contains("0xE9")
        );
    }
    assert_eq!(folder.run("--allow W0951 a.simpl").stderr, "");
    assert_eq!(folder.run("test --strict a.simpl").status, 0);
}

#[test]
fn fix_keeps_the_bytes_of_any_encoding() {
    let cases: [(&[u8], &[u8], &str); 5] = [
        (
            b"WRITEL('\xC3\xA9'); // \xE9\n",
            b"WRITEL('\xC3\xA9') /* \xE9 */\n",
            "W0951",
        ),
        // In Shift JIS and in CP866, the last byte is that of a no-break space in Windows-1252.
        (
            b"WRITEL(1) // \x82\xDC\x82\xA0\n",
            b"WRITEL(1) /* \x82\xDC\x82\xA0 */\n",
            "Shift_JIS",
        ),
        (
            b"WRITEL(1) // \xE1\xE3\xAC\xAC\xA0 \xE7\xA8\xE1\xAB\xA0\n",
            b"WRITEL(1) /* \xE1\xE3\xAC\xAC\xA0 \xE7\xA8\xE1\xAB\xA0 */\n",
            "IBM866",
        ),
        // So short a word passes for Western.
        (
            b"WRITEL(1) // \xA4\xA0\n",
            b"WRITEL(1) /* \xA4\xA0 */\n",
            "",
        ),
        (
            b"A\0B\0O\0R\0T\0;\0\n\0",
            b"A\0B\0O\0R\0T\0\n\0",
            "UTF-16LE",
        ),
    ];
    for (broken, fixed, advice) in cases {
        let folder = Folder::with(&[("a.simpl", broken)]);
        let run = folder.pipe("", "fix a.simpl");
        assert!(run.status == 0 && run.stderr.contains(advice), "{run:?}");
        assert!(!run.stderr.contains('Ġ'), "{run:?}");
        assert_eq!(fs::read(folder.path("a.simpl")).unwrap(), fixed);
    }
}

#[test]
fn all_the_hard_links_of_a_file_get_its_new_text() {
    let folder = Folder::with(&[("a.simpl", "WRITEL(1);\n")]);
    fs::hard_link(folder.path("a.simpl"), folder.path("b.simpl")).unwrap();
    assert_eq!(folder.run("fix a.simpl").status, 0);
    assert_eq!(fs::read(folder.path("b.simpl")).unwrap(), b"WRITEL(1)\n");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

/// An ACL as Linux stores it, by which the user 1234 may read and write, and the group only read.
#[cfg(target_os = "linux")]
fn acl() -> Vec<u8> {
    let entries: [(u16, u16, u32); 5] = [
        (1, 6, !0),
        (2, 6, 1234),
        (4, 4, !0),
        (16, 6, !0),
        (32, 0, !0),
    ];
    let mut acl = 2u32.to_le_bytes().to_vec();
    for (tag, rights, user) in entries {
        acl.extend([tag.to_le_bytes(), rights.to_le_bytes()].concat());
        acl.extend(user.to_le_bytes());
    }
    acl
}

#[cfg(target_os = "linux")]
#[test]
fn an_acl_and_extended_attributes_are_neither_lost_nor_gained() {
    const ACL: &str = "system.posix_acl_access";
    let folder = Folder::with(&[("with.simpl", "ABORT;"), ("without.simpl", "ABORT;")]);
    let (with, without) = (folder.path("with.simpl"), folder.path("without.simpl"));
    let marked = xattr::set(&with, ACL, &acl())
        .and_then(|()| xattr::set(&with, "user.mark", b"A+"))
        .and_then(|()| xattr::set(folder.path(""), "system.posix_acl_default", &acl()));
    match marked {
        Err(error) if error.kind() == std::io::ErrorKind::Unsupported => {
            return eprintln!("skipped: the temporary folder cannot have extended attributes");
        }
        marked => marked.unwrap(),
    }
    assert_eq!(folder.run("fix .").status, 0);
    assert_eq!(fs::read(&with).unwrap(), b"ABORT");
    assert_eq!(xattr::get(&with, ACL).unwrap(), Some(acl()));
    assert_eq!(xattr::get(&with, "user.mark").unwrap().unwrap(), b"A+");
    assert_eq!(xattr::get(&without, ACL).unwrap(), None);
}

#[cfg(target_os = "linux")]
#[test]
fn patch_and_git_make_of_a_diff_what_fix_makes() {
    use std::process::Command;

    let cases: [(&str, &[u8]); 9] = [
        ("my program.simpl", b"ABORT;\n"),
        ("week 1/deep/a.simpl", b"ABORT;"),
        ("./a.simpl", b"/* \x0C */\nABORT;\n"),
        ("caf\u{e9}.simpl", b"WRITEL('caf\xE9');\n"),
        ("\"odd\"\t\x1B\\.simpl", b"ABORT;\n"),
        ("crlf.simpl", b"\xEF\xBB\xBFWRITEL;\r\nABORT;\r\n"),
        ("cr.simpl", b"WRITEL;\rABORT;\r"),
        ("utf16.simpl", b"\xFF\xFEA\0B\0O\0R\0T\0;\0\n\0"),
        (
            "far.simpl",
            &[b"WRITEL;\n", &b"WRITEL\n".repeat(9)[..], b"ABORT;\n"].concat(),
        ),
    ];
    for tool in [&["patch", "-p0", "-i"], &["git", "apply", "-p0"]] {
        if Command::new(tool[0]).arg("--version").output().is_err() {
            eprintln!("skipped: `{}` is not installed", tool[0]);
            continue;
        }
        for (name, broken) in cases {
            let folder = Folder::with(&[(name, broken)]);
            let printed = |flags| folder.command(flags).arg(name).output().unwrap().stdout;
            let fixed = printed("fix --stdout");
            fs::write(folder.path("diff"), printed("fix --diff")).unwrap();
            let mut apply = Command::new(tool[0]);
            apply
                .args(&tool[1..])
                .arg("diff")
                .current_dir(folder.path(""));
            let applied = apply.output().unwrap();
            assert!(applied.status.success(), "{tool:?} {name}: {applied:?}");
            assert_ne!(fixed, broken);
            assert_eq!(
                fs::read(folder.path(name)).unwrap(),
                fixed,
                "{tool:?} {name}"
            );
        }
    }
}
