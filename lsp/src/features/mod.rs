//! One module for each thing that the server does for an editor.

pub mod actions;
pub mod call;
pub mod completion;
pub mod diagnostics;
pub mod formatting;
pub mod highlight;
pub mod hover;
pub mod navigation;
pub mod outline;
pub mod rename;

use lsp_types::request::Request;

use crate::program::Program;

/// A result, if there is one; or a refusal, in words for the user.
pub type Answer<T> = Result<Option<T>, String>;

pub type Feature<R> =
    fn(&Program, <R as Request>::Params) -> Result<<R as Request>::Result, String>;
