//! `simplc trace`, as text and as a page.

#![no_main]

use simpl_testsuite::fuzz;

libfuzzer_sys::fuzz_target!(|text: &str| fuzz::assert_traces(text, &fuzz::method_for(text)));
