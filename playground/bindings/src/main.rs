//! `bindings MODULE FOLDER` writes the JavaScript through which a page calls the WebAssembly.
//!
//! The `wasm-bindgen` command does the same. This takes a fraction of its time to compile, and
//! `Cargo.lock` keeps it at the version of the library.

use std::env;
use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: bindings MODULE FOLDER".into());
    };
    Bindgen::new()
        .input_path(module)
        .out_name("simplc")
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .omit_default_module_path(true)
        .generate(folder)?;
    Ok(())
}
