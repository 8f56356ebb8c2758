//! The documents and fonts of GEOS. Its pictures are in `painting`.

mod document;
mod font;
mod page;

pub(crate) use document::Document;
pub(crate) use font::Font;
pub use page::{Alignment, Page, Paragraph, Run, Style};
