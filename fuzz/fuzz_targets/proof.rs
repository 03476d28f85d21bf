#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| minecc_fuzz::proof(bytes));
