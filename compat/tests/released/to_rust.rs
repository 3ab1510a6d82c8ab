//! The released items of `simpl-to-rust`.

use serde_json::Value;
use simpl_to_rust::translate;

fn top_level_items() {
    let _: fn(&Value) -> Result<String, String> = translate;
}
