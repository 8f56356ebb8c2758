//! Writes each target's first inputs to `corpus/<target>`.

#[path = "../../tests/core/support/mod.rs"]
#[allow(dead_code)]
mod support;

fn main() -> std::io::Result<()> {
    for target in support::targets::TARGETS {
        let folder = format!("{}/corpus/{target}", env!("CARGO_MANIFEST_DIR"));
        std::fs::create_dir_all(&folder)?;
        for (number, seed) in support::targets::seeds(target).iter().enumerate() {
            std::fs::write(format!("{folder}/seed-{number}"), seed)?;
        }
    }
    Ok(())
}
