//! The check by each of the other methods.

#![no_main]

use simpl_methods::Method;
use simpl_testsuite::{assert_invariants, options_for};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for method in Method::ALL {
        assert_invariants(text, &options_for(method));
    }
});
