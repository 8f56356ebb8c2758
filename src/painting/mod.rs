//! The pictures of paint programs: which one a file is, and its pixels as the VIC's colour numbers.

mod draw;
mod geos;
mod identify;
mod layout;
mod printfox;
mod programs;
mod runs;
mod vic;

pub(crate) use draw::Painting;
pub(crate) use geos::{is_scrap, scrap};
pub(crate) use identify::{Found, has_picture_extension, has_picture_marks, identify};
pub(crate) use programs::PROGRAMS;
pub(crate) use vic::{Vic, Video};
