//! A tape: its pulses, and the files read from them.

use super::Contents;
use crate::file::File;
use crate::tape::Reel;

pub struct Tape {
    pub reel: Reel,
    pub files: Vec<File>,
}

impl Contents for Tape {
    fn count(&self) -> usize {
        self.files.len()
    }

    fn file(&self, index: usize) -> File {
        self.files[index].clone()
    }
}
