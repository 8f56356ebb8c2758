//! A tape: its pulses, and the files read from them.

use super::Contents;
use crate::error::Result;
use crate::file::File;
use crate::finding::{Detail, Finding};
use crate::tape::{Signal, Timing};

pub struct Tape {
    pub signal: Signal,
    pub files: Vec<File>,
}

impl Tape {
    pub fn decode(pulses: Vec<u32>, timing: Timing, notes: &mut Vec<Finding>) -> Result<Self> {
        Signal::decode(pulses, timing, notes).map(|(signal, files)| Self { signal, files })
    }

    /// The same tape with all that comes before a file's pilot tone moved to the end.
    pub fn starting_with(&self, index: usize) -> Result<Self> {
        let Signal { pulses, files, unknown, timing, .. } = &self.signal;
        let ends = files.iter().map(|file| file.pulses.end).chain(unknown.iter().map(|stretch| stretch.end));
        let cut = ends.filter(|&end| end <= files[index].pulses.start).max().unwrap_or(0);
        Self::decode([&pulses[cut..], &pulses[..cut]].concat(), *timing, &mut Vec::new())
    }

    /// What every container of a tape says about it.
    pub fn facts(&self) -> Vec<Detail> {
        let (signal, loaders) = (&self.signal, self.signal.loaders());
        let mut facts = vec![
            detail!("Machine", "{}, {}", signal.machine.name(), signal.timing.video_name()),
            detail!("Length", "{}, {} pulses", signal.time(signal.pulses.len()), signal.pulses.len()),
        ];
        facts.extend((!loaders.is_empty()).then(|| detail!("Loaders", "{}", loaders.join(", "))));
        let unread = (signal.unread_share() * 100.0).ceil() as u32;
        facts.extend((unread > 0).then(|| detail!("Not read", "{unread}% of the pulses")));
        facts
    }
}

impl Contents for Tape {
    fn count(&self) -> usize {
        self.files.len()
    }

    fn file(&self, index: usize) -> File {
        self.files[index].clone()
    }
}
