//! The check by the default method.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| simpl_testsuite::assert_invariants(
    text,
    &Default::default()
));
