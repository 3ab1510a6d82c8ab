//! The tables, steps, graphs and page of `simplc lab`.

#![no_main]

use simpl_testsuite::fuzz;

libfuzzer_sys::fuzz_target!(|text: &str| fuzz::assert_lab_shows(text));
