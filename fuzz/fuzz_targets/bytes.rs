//! The decoding of a file, and its encoding after an edit.

#![no_main]

use simpl_testsuite::fuzz;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fuzz::assert_bytes_are_kept(bytes));
