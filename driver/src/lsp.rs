//! `simplc lsp`

use std::io;

use clap::Args;

use crate::output::Output;

#[derive(Args)]
pub struct LspArgs {
    /// Changes nothing; some editors pass it
    #[arg(long)]
    stdio: bool,
}

/// The protocol asks for exit status 1 if the editor leaves without a shutdown.
pub fn run(out: &mut Output) -> io::Result<()> {
    match simpl_lsp::serve(io::stdin(), out.stdout) {
        Ok(was_shut_down) => out.tally.rejected = !was_shut_down,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => out.tally.rejected = true,
        Err(error) => return out.fail("lsp", &error.to_string()),
    }
    Ok(())
}
