//! A quick, seeded stand-in for the fuzzer. It also replays what that has saved in `tests/core/finds`.

use crate::support::noise;
use crate::support::targets::{TARGETS, run, seeds};

/// For each target, shared among its seeds.
const CASES: u64 = 120;

fn mutate(mut bytes: Vec<u8>, case: u64) -> Vec<u8> {
    for &[a, b, value, kind] in noise(4 * (1 + case as usize % 6), case).as_chunks().0 {
        // Headers are where a byte does the most harm.
        let reach = if kind & 8 == 0 { bytes.len().min(128) } else { bytes.len() };
        let at = usize::from(u16::from_le_bytes([a, b])) % reach.max(1);
        match (kind % 8, bytes.get_mut(at)) {
            (0, _) => bytes.truncate(at.max(bytes.len() / 2)),
            (1, _) | (_, None) => bytes.insert(at, value),
            (2 | 3, Some(byte)) => *byte = [0, 0xFF][usize::from(kind % 2)],
            (_, Some(byte)) => *byte = value,
        }
    }
    bytes
}

fn finds(target: &str) -> Vec<Vec<u8>> {
    let files =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/core/finds")).into_iter().flatten().flatten();
    let own = files.filter(|file| file.file_name().to_string_lossy().starts_with(&format!("{target}-")));
    own.map(|file| std::fs::read(file.path()).unwrap()).collect()
}

#[test]
fn no_mutation_of_any_format_panics() {
    for target in TARGETS {
        let seeds = seeds(target);
        let cases = CASES.div_ceil(seeds.len() as u64);
        for seed in seeds.into_iter().chain(finds(target)) {
            run(target, &seed);
            for case in 0..cases {
                let outcome = std::panic::catch_unwind(|| run(target, &mutate(seed.clone(), case)));
                assert!(outcome.is_ok(), "case {case} of {target}");
            }
        }
    }
}
