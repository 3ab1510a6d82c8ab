//! The messages and each stage of `--emit`, in each format.

#![no_main]

use simpl_testsuite::fuzz;

libfuzzer_sys::fuzz_target!(|text: &str| fuzz::assert_emits(text, &fuzz::method_for(text)));
