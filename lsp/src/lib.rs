//! Answers an editor by the Language Server Protocol, from what `simpl_frontend::check` finds.
//!
//! The server keeps the text of each open buffer, and its check until the text changes. `server` has
//! the protocol's states, `program` finds the names, and each module of `features` answers one kind
//! of request.

mod client;
mod document;
mod features;
mod greeting;
mod markdown;
mod positions;
mod program;
mod server;
mod signature;
mod transport;
mod uri;

use std::io::{self, Read, Write};

use server::Server;

/// Serves one editor until it says `exit` or closes `input`. Gives `true` if it asked for a
/// shutdown first, as the protocol demands.
pub fn serve(input: impl Read + Send + 'static, output: &mut dyn Write) -> io::Result<bool> {
    let bursts = transport::listen(input);
    let mut server = Server::new(output);
    while let Ok(burst) = bursts.recv() {
        // All that is waiting is taken in first, so that a burst of edits is checked once.
        for incoming in burst.into_iter().chain(bursts.try_iter().flatten()) {
            if server.receive(incoming?)?.is_break() {
                return Ok(server.is_shut_down());
            }
        }
        server.publish_diagnostics()?;
    }
    Ok(server.is_shut_down())
}
