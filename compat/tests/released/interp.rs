//! The released items of `simpl-interp`.

use std::fmt::Debug;
use std::io::{Read, Write};

use simpl_diagnostics::Diagnostic;
use simpl_frontend::Checked;
use simpl_interp::{Stop, run};

use crate::has_type;

fn top_level_items() {
    let _: fn(&str, &Checked<'_>, &mut dyn Read, &mut dyn Write) -> Result<(), Stop> = run;
}

fn stop_variants(value: Stop) {
    match value {
        Stop::Rejected => {}
        Stop::Error(a) => has_type::<Box<Diagnostic>>(a),
        Stop::Input(a) => has_type::<std::io::Error>(a),
        Stop::Output(a) => has_type::<std::io::Error>(a),
        _ => {}
    }
}

fn stop_items() {
    implements!(Stop: Debug, Send, Sync);
}
