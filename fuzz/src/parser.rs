//! Fuzzes the target that `HALFTRACK_FUZZ_TARGET` names. The targets are shared with the mutation test.
#![no_main]

#[path = "../../tests/core/support/mod.rs"]
#[allow(dead_code)]
mod support;

use std::sync::LazyLock;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("HALFTRACK_FUZZ_TARGET").expect("a target's name"));

libfuzzer_sys::fuzz_target!(|input: &[u8]| support::targets::run(&TARGET, input));
