#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sortilege_fuzz::long_state(bytes));
