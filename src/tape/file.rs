//! A file as it comes off the tape, whichever loader recorded it.

use crate::file::{Check, FileType};
use crate::finding::Finding;
use crate::petscii::Name;
use std::ops::Range;

/// The loader's name for what `LOAD` reads.
pub const ROM: &str = "ROM";

/// What it takes to load a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Needs {
    /// `LOAD` reads it.
    Nothing,
    /// It is an ordinary program, saved with a tool such as Turbo Tape.
    Tool,
    /// It is a piece of memory, which only the tape's own loader puts to use.
    OwnLoader,
}

pub struct TapeFile {
    pub name: Name,
    pub kind: FileType,
    pub address: Option<u16>,
    pub bytes: Vec<u8>,
    pub loader: &'static str,
    pub needs: Needs,
    pub check: Check,
    pub is_relocated: bool,
    pub pulses: Range<usize>,
    /// What is wrong with it, and in which pulses.
    pub damage: Option<(String, Range<usize>)>,
    pub notes: Vec<Finding>,
}

impl TapeFile {
    /// An empty file in the ROM's format.
    pub fn new(name: Name, kind: FileType, pulses: Range<usize>) -> Self {
        Self {
            name,
            kind,
            address: None,
            bytes: Vec::new(),
            loader: ROM,
            needs: Needs::Nothing,
            check: Check::Held,
            is_relocated: false,
            pulses,
            damage: None,
            notes: Vec::new(),
        }
    }
}
