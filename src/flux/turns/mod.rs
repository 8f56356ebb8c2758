//! From the bits of several turns to one: matching, voting on and comparing what each turn read.

pub mod choose;
pub mod compare;
pub mod copies;
pub mod mend;
pub mod quality;
mod vote;
pub mod weak;
