//! The released items of `simpl-lsp`.

use std::io::{Read, Write};

use simpl_lsp::serve;

fn call_serve(input: impl Read + Send + 'static, output: &mut dyn Write) -> std::io::Result<bool> {
    serve(input, output)
}
