//! A tape's pulses, and what was recognised in them.

use super::assemble::Assembler;
use super::file::{Needs, ROM, TapeFile};
use super::machine::{Machine, Timing};
use super::pulse::{PAUSE, UNIT, cycles};
use super::turbo::{GoodPulses, Search};
use super::{clean, rom, unread};
use crate::error::Result;
use crate::file::{Check, File, Head};
use crate::finding::{Clock, Finding};
use std::ops::Range;
use std::sync::OnceLock;

/// The elapsed time is stored at every so many pulses.
const CHECKPOINT: usize = 1024;
/// How much longer than nominal a tape's pulses can plausibly be.
const TIME_SCALES: Range<f32> = 0.8..1.25;

/// If no more than this share of a tape is unread, that is taken for leftovers, and not for a part of its program.
const NEGLIGIBLE_SHARE: f64 = 0.05;

/// A file's place on the tape.
pub struct FilePosition {
    pub pulses: Range<usize>,
    pub needs: Needs,
    /// Its header gives another address than the one that a plain `LOAD` puts it at.
    pub is_relocated: bool,
}

/// Neighbouring blocks of one loader.
pub struct Section {
    pub pulses: Range<usize>,
    pub loader: &'static str,
}

pub struct Signal {
    /// The cycles from each pulse to the next.
    pub pulses: Vec<u32>,
    pub timing: Timing,
    /// What the tape itself shows that it is for.
    pub machine: Machine,
    /// Where each entry lies.
    pub files: Vec<FilePosition>,
    pub sections: Vec<Section>,
    /// Data that no loader reads.
    pub unknown: Vec<Range<usize>>,
    /// The cycles before every `CHECKPOINT`th pulse.
    elapsed: Vec<u64>,
    rom_copies: Vec<Range<usize>>,
    good: Vec<GoodPulses>,
    histogram: OnceLock<Vec<u32>>,
}

impl Signal {
    /// Reads the blocks in the ROM's format, and between them those of turbo loaders.
    pub fn decode(pulses: Vec<u32>, timing: Timing, notes: &mut Vec<Finding>) -> Result<(Self, Vec<File>)> {
        let blocks = rom::blocks(&pulses)?;
        let is_doubling = blocks.first().map(|block| block.lengths[2] > 3 * block.lengths[0]);
        let mut signal = Self::new(pulses, timing);
        let (mut assembler, mut search, mut at) = (Assembler::default(), Search::new(signal.pulses.len()), 0);
        for block in blocks {
            signal.read_turbo(at..block.pulses.start, &mut search, &mut assembler)?;
            at = block.pulses.end;
            signal.add_section(block.pulses.clone(), ROM);
            signal.rom_copies.extend(block.copies());
            let time_scale = block.copies().next().map_or(1.0, |copy| time_scale(&signal.pulses[copy]));
            if let Some((header, data)) = assembler.take(block)? {
                search.boot(header, data, if TIME_SCALES.contains(&time_scale) { time_scale } else { 1.0 });
            }
        }
        signal.read_turbo(at..signal.pulses.len(), &mut search, &mut assembler)?;
        if let Some(is_doubling) = is_doubling {
            signal.machine = Machine::shown_by(is_doubling, assembler.first_relocatable, signal.machine);
        }
        let files = assembler.finish().into_iter().map(|found| signal.place(found, notes)).collect();
        notes.extend(signal.unknown.iter().map(|pulses| signal.unknown_note(pulses)));
        Ok((signal, files))
    }

    fn new(pulses: Vec<u32>, timing: Timing) -> Self {
        let mut elapsed = vec![0];
        for chunk in pulses.chunks(CHECKPOINT) {
            elapsed.push(elapsed[elapsed.len() - 1] + cycles(chunk));
        }
        Self {
            pulses,
            timing,
            machine: timing.declared(),
            files: Vec::new(),
            sections: Vec::new(),
            unknown: Vec::new(),
            elapsed,
            rom_copies: Vec::new(),
            good: Vec::new(),
            histogram: OnceLock::new(),
        }
    }

    fn read_turbo(&mut self, range: Range<usize>, search: &mut Search, assembler: &mut Assembler) -> Result<()> {
        let turbo = search.read(&self.pulses, range.clone())?;
        let mut at = range.start;
        for (pulses, loader) in turbo.claimed {
            self.unknown.extend(unread::data_in(&self.pulses, at..pulses.start));
            at = at.max(pulses.end);
            self.add_section(pulses, loader);
        }
        self.unknown.extend(unread::data_in(&self.pulses, at..range.end));
        self.good.extend(turbo.good);
        turbo.files.into_iter().try_for_each(|found| assembler.put(found))
    }

    fn add_section(&mut self, pulses: Range<usize>, loader: &'static str) {
        let last_unknown = self.unknown.last().map_or(0, |unknown| unknown.end);
        match self.sections.last_mut() {
            Some(last) if last.loader == loader && last_unknown <= last.pulses.end => last.pulses.end = pulses.end,
            _ => self.sections.push(Section { pulses, loader }),
        }
    }

    /// Turns a file of the tape into the next entry, and records where it lies.
    fn place(&mut self, found: TapeFile, notes: &mut Vec<Finding>) -> File {
        let (head, data) = (Head::new(found.name, found.kind), found.bytes.into());
        let mut file = match found.address {
            Some(address) => File::with_address(head, address, data),
            None => File::new(head, data),
        };
        let checks = match found.check {
            Check::None => "The loader records none",
            Check::Held => "Correct",
            Check::Failed => "Wrong",
        };
        file.details = vec![
            detail!("Loader", "{}", found.loader),
            detail!("Checksums", "{checks}"),
            detail!("On tape", "{} to {}", self.time(found.pulses.start), self.time(found.pulses.end)),
        ];
        (file.loader, file.check) = (Some(found.loader), Some(found.check));
        file.damage = found.damage.map(|(damage, pulses)| {
            format!("{damage} (between {} and {})", self.time(pulses.start), self.time(pulses.end))
        });
        notes.extend(found.notes.into_iter().map(|note| note.about(self.files.len())));
        self.files.push(FilePosition { pulses: found.pulses, needs: found.needs, is_relocated: found.is_relocated });
        file
    }

    fn unknown_note(&self, pulses: &Range<usize>) -> Finding {
        let (start, end, count, first) = (self.time(pulses.start), self.time(pulses.end), pulses.len(), pulses.start);
        let share = match (self.share(count) * 100.0).round() as u32 {
            0 => "less than 1".into(),
            percent => percent.to_string(),
        };
        finding!(
            UNKNOWN_LOADER,
            "From {start} to {end}, {count} pulses (from pulse {first}) are in a loader that is not read: {share}% of the tape."
        )
    }

    fn share(&self, pulses: usize) -> f64 {
        pulses as f64 / self.pulses.len().max(1) as f64
    }

    /// The share of its pulses that hold data which no loader reads.
    pub fn unread_share(&self) -> f64 {
        self.share(self.unknown.iter().map(Range::len).sum())
    }

    /// Whether any of it is a file, or bits of an unknown loader.
    pub fn holds_data(&self) -> bool {
        !self.files.is_empty() || self.unknown.iter().any(|pulses| unread::holds_bits(&self.pulses[pulses.clone()]))
    }

    /// Whether some of its files are of use only to its own loader, or a notable part of it is unread.
    pub fn needs_own_loader(&self) -> bool {
        self.files.iter().any(|file| file.needs == Needs::OwnLoader) || self.unread_share() > NEGLIGIBLE_SHARE
    }

    /// The clock to play it by. A C16's tape that claims to be a C64's still counts in the C16's cycles.
    pub fn playing_clock(&self) -> u32 {
        let machine =
            if self.machine == Machine::C16 { Timing::pal(Machine::C16).machine } else { self.timing.machine };
        Timing { machine, ..self.timing }.clock()
    }

    /// Its loaders, in the order in which they first appear.
    pub fn loaders(&self) -> Vec<&'static str> {
        let mut loaders = Vec::new();
        for section in &self.sections {
            if !loaders.contains(&section.loader) {
                loaders.push(section.loader);
            }
        }
        loaders
    }

    /// Whether the ROM wrote all that is on it.
    pub fn is_all_rom(&self) -> bool {
        self.unknown.is_empty() && self.sections.iter().all(|section| section.loader == ROM)
    }

    /// How long the tape has run at `pulse`.
    pub fn time(&self, pulse: usize) -> Clock {
        let cycles = self.elapsed[pulse / CHECKPOINT] + cycles(&self.pulses[pulse / CHECKPOINT * CHECKPOINT..pulse]);
        Clock(cycles * 1000 / u64::from(self.timing.clock()))
    }

    /// How many pulses have each length, in units. Pauses are left out.
    pub fn histogram(&self) -> &[u32] {
        self.histogram.get_or_init(|| {
            let mut counts = vec![0; 256];
            self.pulses.iter().filter(|&&pulse| pulse <= PAUSE).for_each(|pulse| counts[(pulse / UNIT) as usize] += 1);
            counts
        })
    }

    /// The pulses, with those that were recognised at their nominal lengths.
    pub fn cleaned(&self) -> Vec<u32> {
        let mut pulses = self.pulses.clone();
        for (index, copy) in self.rom_copies.iter().enumerate() {
            let before = index.checked_sub(1).map_or(0, |before| self.rom_copies[before].end);
            let after = self.rom_copies.get(index + 1).map_or(pulses.len(), |after| after.start);
            clean::rom_copy(&mut pulses, copy.clone(), before..after, self.machine);
        }
        for good in &self.good {
            // A pilot may be as long as the ROM's short pulse, and have been taken for its trailer.
            pulses[good.pulses.clone()].copy_from_slice(&self.pulses[good.pulses.clone()]);
            clean::turbo(&mut pulses, good);
        }
        pulses
    }
}

/// How much longer than a C64's the pulses of a ROM block are.
fn time_scale(pulses: &[u32]) -> f32 {
    let nominal = rom::frame_of(0, Machine::C64.rom_lengths().map(|units| u32::from(units) * UNIT));
    (cycles(pulses) * rom::FRAME as u64) as f32 / (cycles(&nominal) * pulses.len() as u64) as f32
}
