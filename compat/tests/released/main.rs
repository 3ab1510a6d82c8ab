//! A client of the crates as commit 030d983 released them. It names each public item, so it stops
//! compiling when one is removed or changed. Nothing in it needs to run.
//!
//! - A function is assigned to a pointer with its signature. One that is `const`, or has an `impl`
//!   type in its signature, is called from a function with the same signature.
//! - Each public field is read. A struct that a client can build is built, so it can gain no field.
//! - Each variant is matched. Only the match on a `#[non_exhaustive]` enum has a wildcard.
//! - Each trait that a type implements is demanded of it, `Send` and `Sync` too.
//!
//! If this fails to compile, mend the crate and not the client. An item may be hidden or deprecated.

#![allow(dead_code, deprecated)]
// Each signature is spelt out in full, however a client might shorten it.
#![allow(clippy::type_complexity, clippy::extra_unused_lifetimes)]

/// Compiles only if the type implements all the traits. They may use the lifetime `'a`.
macro_rules! implements {
    ($subject:ty: $($bound:path),+) => {{
        fn demand<'a, T: ?Sized $(+ $bound)+>() {}
        demand::<$subject>();
    }};
}

mod ast;
mod diagnostics;
mod frontend;
mod interp;
mod lexer;
mod lsp;
mod methods;
mod parser;
mod repair;
mod sema;
mod testsuite;
mod to_rust;

fn has_type<T>(_: T) {}
