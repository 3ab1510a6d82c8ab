//! `simplc compare`, as text and as JSON.

#![no_main]

use simpl_testsuite::fuzz;

libfuzzer_sys::fuzz_target!(|text: &str| fuzz::assert_compares(text));
