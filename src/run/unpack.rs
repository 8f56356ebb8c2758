//! Unpacking by running the depacker. It is done when the program has read most of its own file, has written much that
//! the file does not hold, and jumps into what it wrote.

use super::clock::SECOND;
use super::crunchers::cruncher_of;
use super::start::start_file;
use super::task::Task;
use super::trace::{PROGRAM_AREA, Trace, UntilRam};
use crate::bytes::Read;
use crate::c64::{Bus, C64};
use crate::error::Result;
use crate::format::Medium;
use serde::Serialize;
use std::ops::Range;

/// For all layers together.
const BUDGET: u64 = 60 * SECOND;
const MOST_LAYERS: usize = 8;
const MOST_ARRIVALS: u8 = 200;
/// Unpacking writes at least so many different strings of eight bytes that the file lacks. Copying and filling make few.
const FEWEST_NEW_STRINGS: usize = 100;
/// A depacker changes at least so many bytes in a slice.
const LEAST_PROGRESS: usize = 12;
const PATIENCE: Patience = Patience { slice: SECOND / 2, most: Stalls { idle: 5, repeating: 30 } };
/// What a layer holds is mostly the program itself, so that gets less time.
const PATIENCE_WITHIN: Patience = Patience { slice: SECOND / 10, most: Stalls { idle: 1, repeating: 2 } };
const SCREEN: Range<usize> = 0x0400..0x07E8;
const ABOVE_STACK: usize = 0x0200;
/// Where the CPU goes on with a program in BASIC.
const RUN_BASIC: u16 = 0xA7AE;

/// A program with one cruncher's work undone.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Layer {
    /// The cruncher's name, if it is a common one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cruncher: Option<&'static str>,
    /// The address to jump to.
    pub start: u16,
    /// A PRG of all the memory that the depacker wrote. Nothing marks the program's end, so leftovers may follow it.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// Slices in a row that changed next to nothing, and those that changed only what was written before.
#[derive(Default)]
struct Stalls {
    idle: u32,
    repeating: u32,
}

/// When to give up.
struct Patience {
    /// In cycles.
    slice: u64,
    most: Stalls,
}

/// The search for one layer.
struct Search {
    /// The PRG that may be crunched.
    packed: Vec<u8>,
    trace: Trace,
    /// What was unpacked when the program jumped to low memory. That is mostly one last move, so the search goes on.
    provisional: Option<Layer>,
    most_written: usize,
    stalls: Stalls,
}

enum Progress {
    Going,
    Found(Layer),
    Over,
}

fn memory_of(program: &[u8]) -> Range<usize> {
    let start = usize::from(program.le16(0));
    start..(start + program.len() - 2).min(0x10000)
}

/// A set of strings of eight bytes, as a bit for each hash. It takes a few new strings for known ones, and no more.
struct Strings(Vec<u32>);

impl Strings {
    const HASH_BITS: u32 = 21;

    fn of(bytes: &[u8]) -> Self {
        let mut strings = Self(vec![0; 1 << (Self::HASH_BITS - 5)]);
        bytes.array_windows().for_each(|string| _ = strings.insert(string));
        strings
    }

    /// Gives true if the string is new.
    fn insert(&mut self, string: &[u8; 8]) -> bool {
        let hash = u64::from_le_bytes(*string).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - Self::HASH_BITS);
        let (word, bit) = (&mut self.0[hash as usize / 32], 1 << (hash % 32));
        std::mem::replace(word, *word | bit) & bit == 0
    }
}

impl Search {
    fn new(c64: &mut C64, packed: Vec<u8>) -> Self {
        c64.take_file_access();
        c64.bus_mut().stamps.fill(0);
        c64.bus_mut().stamp = 1;
        Self { packed, trace: Trace::new(c64.pc()), provisional: None, most_written: 0, stalls: Stalls::default() }
    }

    fn is_unpacked(&self, c64: &C64) -> bool {
        let (bus, file) = (c64.bus(), &self.trace.was_read[memory_of(&self.packed)]);
        if 2 * file.iter().filter(|&&was_read| was_read).count() < file.len() {
            return false;
        }
        let mut known = Strings::of(&self.packed);
        let strings = bus.ram[ABOVE_STACK..].array_windows().zip(bus.stamps[ABOVE_STACK..].array_windows::<8>());
        let mut new = strings.filter(|(string, stamps)| stamps.iter().all(|&stamp| stamp != 0) && known.insert(string));
        new.nth(FEWEST_NEW_STRINGS - 1).is_some()
    }

    /// The written memory, with what is left of the file in and after it.
    fn extent(&self, c64: &C64) -> Range<usize> {
        let (bus, file) = (c64.bus(), memory_of(&self.packed));
        let is_written = |address: &usize| bus.stamps[*address] != 0;
        // A little on the screen is the depacker or its message.
        let fills_screen = 2 * SCREEN.filter(|at| is_written(at) && bus.ram[*at] != b' ').count() > SCREEN.len();
        let lowest = if fills_screen { SCREEN.start } else { PROGRAM_AREA + 1 };
        let first = (lowest..0x10000).find(is_written).unwrap_or(file.start).min(c64.pc().into());
        let start = (ABOVE_STACK..first).rev().take_while(is_written).last().unwrap_or(first);
        let end = (0..0x10000).rfind(is_written).map_or(0, |last| last + 1);
        start..end.max(file.end).max(start)
    }

    fn layer(&self, c64: &C64) -> Layer {
        let extent = self.extent(c64);
        let bytes = [&(extent.start as u16).to_le_bytes()[..], &c64.bus().ram[extent]].concat();
        Layer { cruncher: cruncher_of(&self.packed), start: c64.pc(), bytes }
    }

    fn arrive(&mut self, c64: &mut C64) -> Progress {
        let (pc, stamp) = (c64.pc(), c64.bus().stamp);
        if self.provisional.is_some() || self.is_unpacked(c64) {
            let layer = self.layer(c64);
            if !c64.bus().is_ram(pc) {
                let reaches_sys = c64.run_watched(c64.now() + SECOND / 2, &mut UntilRam);
                return Progress::Found(Layer { start: if reaches_sys { c64.pc() } else { RUN_BASIC }, ..layer });
            } else if usize::from(pc) >= PROGRAM_AREA {
                return Progress::Found(layer);
            }
            (self.provisional, self.trace.awaited_stamp) = (Some(layer), Some(stamp));
        }
        (c64.bus_mut().stamp, self.most_written) = (stamp + 1, 0);
        if stamp < MOST_ARRIVALS { Progress::Going } else { Progress::Over }
    }

    fn count_stalls(&mut self, bus: &Bus, before: &[u8]) {
        let changed = bus.ram[PROGRAM_AREA..].iter().zip(before).filter(|(now, before)| now != before).count();
        let written = bus.stamps[PROGRAM_AREA..].iter().filter(|&&stamp| stamp == bus.stamp).count();
        let newly_written = written.saturating_sub(std::mem::replace(&mut self.most_written, written));
        let counted = |slices: u32, bytes: usize| if bytes < LEAST_PROGRESS { slices + 1 } else { 0 };
        let Stalls { idle, repeating } = self.stalls;
        self.stalls = Stalls { idle: counted(idle, changed), repeating: counted(repeating, newly_written) };
    }

    fn step(&mut self, c64: &mut C64, Patience { slice, most }: &Patience) -> Progress {
        let before = c64.bus().ram[PROGRAM_AREA..].to_vec();
        if c64.run_watched(c64.now() + slice, &mut self.trace) {
            return self.arrive(c64);
        }
        self.count_stalls(c64.bus(), &before);
        let has_stalled = self.stalls.idle >= most.idle || self.stalls.repeating >= most.repeating;
        let is_over = has_stalled || c64.stop.is_some() || c64.take_file_access() || c64.now() > BUDGET;
        if is_over { Progress::Over } else { Progress::Going }
    }
}

pub struct Unpacking {
    /// Nothing, once it is clear that no further layer comes.
    running: Option<(C64, Search)>,
    layers: Vec<Layer>,
}

impl Unpacking {
    pub fn new(medium: &Medium, entry: usize) -> Result<Self> {
        let packed = medium.file(entry)?.bytes();
        let running = start_file(medium, entry).ok().and_then(|mut c64| {
            let has_started = c64.run_watched(SECOND, &mut UntilRam);
            let search = Search::new(&mut c64, packed.span(0, 0x10002).to_vec());
            has_started.then_some((c64, search))
        });
        Ok(Self { running, layers: Vec::new() })
    }
}

impl Task for Unpacking {
    type Outcome = Vec<Layer>;

    fn step(&mut self) -> Result<Option<Vec<Layer>>> {
        let Some((c64, search)) = self.running.as_mut().filter(|_| self.layers.len() < MOST_LAYERS) else {
            return Ok(Some(std::mem::take(&mut self.layers)));
        };
        match search.step(c64, if self.layers.is_empty() { &PATIENCE } else { &PATIENCE_WITHIN }) {
            Progress::Going => {}
            Progress::Found(layer) => {
                *search = Search::new(c64, layer.bytes.clone());
                self.layers.push(layer);
            }
            Progress::Over => {
                self.layers.extend(search.provisional.take());
                self.running = None;
            }
        }
        Ok(None)
    }
}
