//! The containers, from bytes to a model and back. A format is one file here, and one line in `table`.

mod crt;
mod detect;
mod dmp;
mod dumps;
mod g64;
mod g64_layout;
mod g64_write;
mod hfe;
mod image;
mod info;
mod kryoflux;
mod loose;
mod lynx;
mod medium;
mod nib;
mod p00;
mod p64;
mod p64_coder;
mod recording;
mod refuse;
mod riff;
mod scp;
mod sets;
mod snapshot;
pub(crate) mod spec;
mod t64;
mod table;
pub(crate) mod tap;
mod wav;
mod x64;
mod zipcode;

pub(crate) use detect::{is_known_container, largest_medium, read};
pub use info::{FormatInfo, MediumKind, formats};
pub(crate) use medium::{Medium, Original, name_of_back};
pub(crate) use sets::Set;
pub use table::Format;
