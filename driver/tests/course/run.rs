//! `simplc run`. What each construct means is tested by the conformance suite, in `grade.rs`.

use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::{Folder, after, programs, simplc, simplc_on};

#[test]
fn each_example_checks_clean_and_prints_its_snapshot() {
    for (name, program) in programs("examples") {
        let ran = simplc_on(
            &program,
            &["run"],
            after("Try the input:", &program).concat(),
        );
        assert_eq!((ran.status, ran.stderr.as_str()), (0, ""), "{name}");
        insta::assert_snapshot!(name, ran.stdout, "output");
    }
}

#[test]
fn an_error_shows_the_chain_of_calls() {
    let program = "PROC MAIN\n  WRITEL('before')\n  WRITEL(SHARE(3))\n\n\
                   REC INT FUNC SHARE(INT N)\n  RETURN(12 / N + SHARE(N - 1))\n\nSTART MAIN\n";
    insta::assert_snapshot!(simplc_on(program, &["run"], "").transcript());
}

#[test]
fn a_long_chain_is_shortened() {
    let program = "CALL PING\nREC PROC PING\n  CALL PONG\nREC PROC PONG\n  CALL PING\n";
    insta::assert_snapshot!(simplc_on(program, &["run"], "").transcript());
}

#[test]
fn messages_stay_off_stdout_in_every_format() {
    for format in ["human", "short", "json"] {
        let ran = simplc_on(
            "INT UNUSED   WRITE('out')   ABORT",
            &["run", "--format", format],
            "",
        );
        assert_eq!((ran.status, ran.stdout.as_str()), (3, "out"));
        assert!(
            ran.stderr.contains("W0201") && ran.stderr.contains("E0312"),
            "{ran:?}"
        );
    }
}

#[test]
fn a_rejected_program_does_not_start() {
    for (program, flags) in [
        ("WRITEL(1) A := 1", &["run"][..]),
        ("WRITEL(1) INT A", &["run", "--deny-warnings"]),
    ] {
        let ran = simplc_on(program, flags, "");
        assert_eq!((ran.status, ran.stdout.as_str()), (1, ""));
    }
    assert_eq!(simplc(&["run", "no-such-file.simpl"], "").status, 2);
    assert_eq!(simplc(&["run", "examples"], "").status, 2);
}

#[test]
fn a_program_on_stdin_has_no_input() {
    assert_eq!(
        simplc(&["run", "-"], "WRITEL(EOI)").transcript(),
        "1\n[exit status 0]\n"
    );
}

#[test]
fn input_is_split_at_any_white_space_and_must_be_utf8() {
    let echo = "STRING S   WHILE .NOT. EOI DO READ(S) WRITE('[', S, ']') END";
    assert_eq!(
        simplc_on(echo, &["run"], "\u{feff}a\r\nà\u{a0}…\u{3000}\x0c𝐚").stdout,
        "[a][à][…][𝐚]"
    );
    assert!(
        simplc_on(echo, &["run"], b"caf\xe9")
            .stderr
            .contains("E0308")
    );
}

#[test]
fn strings_cannot_use_up_the_memory() {
    let ran = simplc_on(
        "STRING S = 'ab'   WHILE 1 DO S := S .CON. S END",
        &["run"],
        "",
    );
    assert!(ran.status == 3 && ran.stderr.contains("E0311"), "{ran:?}");
}

#[test]
fn strings_that_are_gone_give_their_room_back() {
    let program = "STRING S = 'a', T   INT I
        WHILE LENGTH(S) < 1000000 DO S := S .CON. S END
        WHILE I < 120 DO T := S .CON. 'b'   I := I + 1 END   WRITE(LENGTH(T))";
    assert_eq!(simplc_on(program, &["run"], "").stdout, "1048577");
}

#[test]
fn long_and_deep_programs_run() {
    let (long, deep) = (200_000, 3990);
    for (program, printed) in [
        (format!("WRITE(0{})", " + 1".repeat(long)), long),
        (
            format!("WRITE(LENGTH(''{}))", " .CON. 'a'".repeat(long)),
            long,
        ),
        (format!("WRITE(1{})", " .AND. 1".repeat(long)), 1),
        (
            format!("WRITE({}7{})", "-".repeat(long), "[9]".repeat(long)),
            7,
        ),
        (
            format!("WRITE({}7{})", "ABS(".repeat(deep), ")".repeat(deep)),
            7,
        ),
        (
            format!(
                "{}WRITE(7){}",
                "IF 1 THEN ".repeat(deep),
                " END".repeat(deep)
            ),
            7,
        ),
    ] {
        assert_eq!(
            simplc_on(&program, &["run"], "").transcript(),
            format!("{printed}[exit status 0]\n")
        );
    }
}

#[test]
fn a_prompt_is_seen_before_read_waits() {
    let folder = Folder::with(&[("a.simpl", "INT N   WRITE('N?')   READ(N)   WRITE(2 * N)")]);
    let mut child = folder.command("run a.simpl").spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, printed) = mpsc::channel();
    thread::spawn(move || {
        BufReader::new(stdout)
            .bytes()
            .try_for_each(|byte| sender.send(byte.unwrap()))
    });
    let two_bytes = || [(); 2].map(|()| printed.recv_timeout(Duration::from_secs(60)).unwrap());
    assert_eq!(&two_bytes(), b"N?");
    stdin.write_all(b"21\n").unwrap();
    assert_eq!(&two_bytes(), b"42");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with(&[("a.simpl", "WHILE 1 DO WRITEL('y') END")]);
    let mut child = folder.command("run a.simpl").spawn().unwrap();
    assert_eq!(
        BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap(),
        "y"
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
