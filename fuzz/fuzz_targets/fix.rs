//! The safe fixes, applied until none is left.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| simpl_testsuite::assert_safe_fixes_settle(text));
