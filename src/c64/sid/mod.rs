//! The SID. The CPU talks to `port`, which notes each write. `chip` turns such writes into sound, with an `oscillator` and
//! an `envelope` for each voice, and one `filter`.

mod chip;
mod envelope;
mod filter;
mod oscillator;
mod port;
mod voice;

#[cfg(feature = "wasm")]
pub use chip::VoiceState;
pub use chip::{Chip, STEP};
pub use filter::SidModel;
pub use port::{FIRST_CHIP, Port, REGISTERS_PER_CHIP, Write};
