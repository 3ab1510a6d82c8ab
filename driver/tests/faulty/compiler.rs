//! simplc with one fault put in, for the grader to find: `compiler SIMPLC FAULT ARGUMENTS...`

use std::process::{self, Command};
use std::time::Duration;
use std::{env, fs, thread};

fn main() {
    let arguments: Vec<String> = env::args().collect();
    let (fault, file) = (arguments[2].as_str(), &arguments[arguments.len() - 1]);
    if fault == "lingers" {
        thread::sleep(Duration::from_secs(1));
        return fs::write(file, "still here").unwrap();
    }
    let real = Command::new(&arguments[1]).args(&arguments[3..]).stdin(process::Stdio::inherit()).output().unwrap();
    let (mut stdout, mut stderr) = (String::from_utf8(real.stdout).unwrap(), String::from_utf8(real.stderr).unwrap());
    let mut status = real.status.code().unwrap();
    let keep = |wanted: fn(&str) -> bool| stderr.lines().filter(|it| wanted(it)).map(|it| format!("{it}\n")).collect();
    match fault {
        "none" => {}
        "other-style" => (stdout, stderr) = (stdout.replace('\n', "\r\n"), stderr.replace('\n', "\r\n    ^\r\n")),
        "accepts-all" => (status, stderr) = (0, String::new()),
        "rejects-all" => (status, stderr) = (1, format!("{file}:1: error: no\n")),
        "forgets-status" => status = 0,
        "says-nothing" => stderr.clear(),
        "wrong-line" => stderr = stderr.replace(&format!("{file}:"), &format!("{file}:1")),
        "stops-at-first" => stderr = stderr.lines().find(|it| it.contains("error[")).unwrap_or("").into(),
        "blames-all" if status == 1 => {
            let lines = fs::read_to_string(file).unwrap().lines().count();
            stderr = (1..=lines).map(|line| format!("{file}:{line}: error: perhaps\n")).collect();
        }
        "chatters" => stderr = format!("DEBUG \x1b[2J start\n{stderr}"),
        "no-warnings" => stderr = keep(|line| line.contains("error[")),
        "cascades" if status == 1 => stderr += &format!("{file}:9: error: and this\n{file}:9: error: and this\n"),
        "throws" if status != 0 => stderr += "Traceback (most recent call last):\n  File \"cc.py\"\nKeyError: 1\n",
        "aborts" if status != 0 => {
            eprint!("{stderr}");
            process::abort();
        }
        "hangs" if status == 1 => {
            eprint!("{stderr}");
            if let Ok(witness) = env::var("WITNESS") {
                Command::new(&arguments[0]).args(["", "lingers", &witness]).spawn().unwrap();
            }
            thread::sleep(Duration::from_secs(600));
        }
        "advises" => stderr += &format!("{file}:1: warning[W0951]: advice\n"),
        "floods" if status == 1 => loop {
            println!("{}", "flood ".repeat(100));
        },
        "miscomputes" => stdout = stdout.replace("42", "<41> \x1b[2J\u{ffff} "),
        "copies-marks" => {
            let text = fs::read_to_string(file).unwrap();
            let marked = text.lines().zip(1..).filter(|(line, _)| line.contains("ERROR") || line.ends_with(' '));
            stderr = marked.map(|(_, number)| format!("{file}:{number}: error: marked\n")).collect();
            status = i32::from(!stderr.is_empty());
        }
        _ => {}
    }
    print!("{stdout}");
    eprint!("{stderr}");
    process::exit(status);
}
