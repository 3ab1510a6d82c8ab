//! The reader of grammars, and each engine on the grammar that it read.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| simpl_testsuite::assert_engines_mend(text));
