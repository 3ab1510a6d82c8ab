//! `simplc completions SHELL` and `simplc man`, both made from the definition of the command line.

use std::io;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::Cli;
use crate::output::Output;

pub fn completions(shell: Shell, out: &mut Output) -> io::Result<()> {
    // The generator panics if a write fails, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "simplc", &mut script);
    out.stdout.write_all(&script)
}

/// One page, with a section for each command.
pub fn man(out: &mut Output) -> io::Result<()> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    Man::new(cli.clone()).render(out.stdout)?;
    cli.get_subcommands()
        .try_for_each(|command| section(command, out))
}

fn section(command: &Command, out: &mut Output) -> io::Result<()> {
    let (page, mut roff) = (Man::new(command.clone()), Vec::new());
    page.render_synopsis_section(&mut roff)?;
    page.render_description_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    writeln!(
        out.stdout,
        ".SH \"SIMPLC {}\"",
        command.get_name().to_uppercase()
    )?;
    out.stdout.write_all(
        String::from_utf8_lossy(&roff)
            .replace(".SH ", ".SS ")
            .as_bytes(),
    )
}
