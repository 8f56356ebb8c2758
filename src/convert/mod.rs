//! From one model to another, with an account of what is lost.

mod export;
mod files;
mod fit;
mod gather;
mod launch;
mod output;
mod route;
mod tree;

pub use export::Export;
#[cfg(feature = "wasm")]
pub(crate) use export::extract;
pub(crate) use export::{export, exports};
pub(crate) use files::Packer;
pub(crate) use fit::fit;
pub(crate) use gather::{Parcel, parcel};
pub use launch::Launch;
pub(crate) use launch::{can_launch, launch};
pub use output::Output;
#[cfg(feature = "wasm")]
pub(crate) use route::original;
pub(crate) use route::{conversions, convert};
