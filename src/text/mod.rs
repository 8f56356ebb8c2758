//! Plain text, in the encodings of Commodore's machines and of modern ones.

pub(crate) mod braces;
mod encoding;
mod plain;
#[cfg(feature = "wasm")]
mod to_petscii;
pub(crate) mod unicode;

pub(crate) use encoding::{Encoding, is_lower_case};
#[cfg(feature = "wasm")]
pub(crate) use to_petscii::to_petscii;
