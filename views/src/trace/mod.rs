//! Each step of a parse, as text or as a page.

mod engine;
mod figure;
mod page;
mod step;
mod stops;
mod synerr;
mod text;

use simpl_diagnostics::{Code, Diagnostic};
use simpl_methods::Engine;

pub use page::page;
pub(crate) use page::page_of_tokens;
pub use step::Trace;
pub use text::write;

/// The steps that `engine` takes on a text, or without one, those of the default method.
///
/// `diagnostics` are those of the text's check. A text that is past a limit has no trace.
pub fn trace<'a>(
    text: &'a str,
    engine: Option<&Engine>,
    diagnostics: &[Diagnostic],
) -> Option<Trace<'a>> {
    let is_limit =
        |diagnostic: &Diagnostic| matches!(diagnostic.code, Code::NotText | Code::TooDeep);
    if diagnostics.iter().any(is_limit) {
        return None;
    }
    Some(match engine {
        Some(engine) => engine::trace(text, engine),
        None => synerr::trace(text),
    })
}
