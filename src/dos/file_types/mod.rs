//! The files that are more than one chain of sectors.

pub mod cvt;
pub mod geos;
pub mod rel;
