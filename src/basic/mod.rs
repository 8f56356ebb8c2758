//! BASIC programs: their lines in memory, their dialects, and their text in both directions.

mod dialect;
mod keywords;
mod memory;
mod program;
mod read_text;
mod syntax;
mod tokenise;
mod write_text;

pub(crate) use dialect::Dialect;
pub(crate) use keywords::{Keywords, Piece};
pub(crate) use memory::{SYS, start_in, starts_as_basic, sys_target};
pub(crate) use program::{Program, lines_from};
pub(crate) use read_text::{is_numbered, read_text};
pub(crate) use syntax::likely_dialects;
pub(crate) use write_text::write_text;
