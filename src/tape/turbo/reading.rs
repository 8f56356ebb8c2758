//! One loader's reading of the pulses behind a pilot, and how far it can be believed.

use super::attempt::{Attempt, Block, Fault, Span};
use super::bits::Bits;
use super::loader::{Loader, Pilot, Sum};
use super::pilot::{Fit, Run};
use super::{edges, families, lead, pilot};
use crate::tape::pulse::PAUSE;
use std::ops::Range;

/// Jitter can end a run a little before or after the sync begins.
const SYNC_WITHIN: usize = 96;
/// A pilot of bytes this long, in pulses, is rare in data.
const LONG_PILOT: usize = 24 * 8;
/// This many proofs need no other sign.
const CERTAIN: usize = 3;

/// How believable a reading is, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// It breaks off, or it fails its check and ends in the middle of data, but the loader is not in doubt.
    Broken,
    /// Its check holds, though data follows it.
    OpenEnded,
    /// It fails its check, and ends where the pulses end.
    Failed,
    /// It has no check, and ends where the pulses end.
    Unchecked,
    Proven,
}

pub struct Reading {
    /// The row's place among those in use.
    pub row: usize,
    pub loader: Loader,
    pub fit: Fit,
    pub grade: Grade,
    /// Proofs less failures, and then proofs alone.
    pub weight: (usize, usize),
    pub blocks: Vec<Block>,
    pub spans: Vec<Span>,
    pub pulses: Range<usize>,
}

impl Reading {
    /// Its pulses, and those of any padding behind them.
    pub fn with_padding(&self, pulses: &[u32]) -> Range<usize> {
        let padding = pulses[self.pulses.end..].iter().take(8 * self.loader.padding);
        self.pulses.start..self.pulses.end + padding.take_while(|&&pulse| pulse <= PAUSE).count()
    }
}

/// A place where a block may be.
pub struct Candidate<'a> {
    /// The tape, up to where the block must end.
    pub pulses: &'a [u32],
    /// What lies before this has been read.
    pub floor: usize,
    pub run: Run,
    /// How much longer than nominal the boot file's pulses were.
    pub time_scale: f32,
}

impl Candidate<'_> {
    /// Where to start sliding: near the run's end, and not in some other tone that would mislead the slicer.
    fn lead_start(&self) -> usize {
        let run = &self.run.pulses;
        let from = self.floor.max(run.end.saturating_sub(SYNC_WITHIN)).max(run.start.saturating_sub(16));
        (from..run.end).rfind(|&at| self.pulses[at] > PAUSE).map_or(from, |pause| pause + 1)
    }

    /// `is_known` says that the loader has been met on this tape. `work` grows by the pulses gone over.
    pub fn read(&self, row: usize, loader: &Loader, is_known: bool, work: &mut usize) -> Option<Reading> {
        let levels = self.run.levels(loader);
        let fit = Some(Fit::new(loader, levels, self.time_scale)).filter(|fit| fit.is_near_enough(loader))?;
        let from = self.lead_start();
        let mut bits = Bits::new(self.pulses, from, levels, loader);
        let in_pilot = lead::seek(&mut bits, loader, self.run.pulses.end + SYNC_WITHIN);
        *work += bits.at - from;
        let start = pilot::start_of_pilot(self.pulses, self.floor, in_pilot?.max(from), loader.period());
        let pilot_length = bits.at - start;
        *work += pilot_length;
        let is_bit_pilot = matches!(loader.pilot, Pilot::Bit(_));
        if is_bit_pilot && pilot_length < loader.pilot_length / 8 {
            return None;
        }
        // Most false leads lie in the middle of data, and this spares reading on from them.
        let starts = edges::starts_here(&bits, loader, self.floor, start);
        let has_long_pilot = pilot_length >= LONG_PILOT && !is_bit_pilot;
        let may_prove_itself = loader.sync.len() >= 2 || loader.has_sub_blocks || pilot_length >= loader.pilot_length;
        if !(starts || has_long_pilot || may_prove_itself || is_known) {
            return None;
        }
        let mut attempt = Attempt::new(bits, *loader, start);
        let is_complete = families::read(&mut attempt).is_some();
        *work += attempt.bits.at - start + attempt.wasted;
        if !is_complete && !attempt.blocks.is_empty() {
            attempt.fault(Fault::Broken);
        }
        attempt.blocks.last_mut()?.pulses.end = attempt.bits.at;
        attempt.close_span();
        let ends = is_complete && edges::ends_here(&attempt.bits, &attempt.loader);
        // A long pilot in the middle of data counts as a start only with other signs.
        let is_likely = is_known || (ends && attempt.proofs > attempt.failures && !is_blank(&attempt));
        let signs = Signs {
            starts: starts || (has_long_pilot && !loader.is_easily_mistaken() && is_likely),
            ends,
            is_complete,
            is_known: is_known || loader.boot.is_some(),
        };
        let (grade, weight) =
            (signs.grade(&attempt)?, (attempt.proofs.saturating_sub(attempt.failures), attempt.proofs));
        let pulses = start..attempt.bits.at;
        Some(Reading { row, loader: *loader, fit, grade, weight, blocks: attempt.blocks, spans: attempt.spans, pulses })
    }
}

struct Signs {
    starts: bool,
    ends: bool,
    is_complete: bool,
    is_known: bool,
}

impl Signs {
    /// `None` for what chance could explain.
    fn grade(&self, attempt: &Attempt) -> Option<Grade> {
        let Self { starts, ends, is_complete, is_known } = *self;
        let loader = &attempt.loader;
        let weight = attempt.proofs.saturating_sub(attempt.failures);
        let is_sound = is_complete && attempt.blocks.iter().all(|block| block.fault.is_none());
        let is_blank = is_blank(attempt);
        let holds = is_sound && (attempt.proofs > 0 || loader.boot.is_some());
        let is_framed = (starts && ends) || (is_known && (starts || ends) && !is_blank);
        if (weight >= CERTAIN && (starts || !is_blank)) || (holds && ends && is_framed) {
            return Some(Grade::Proven);
        }
        let is_distinct = !loader.is_easily_mistaken() || attempt.proofs >= 2;
        match (is_sound, starts, ends) {
            (true, true, true) => Some(Grade::Unchecked),
            (false, true, true) if loader.check != Sum::None || is_known || !loader.is_easily_mistaken() => {
                Some(Grade::Failed)
            }
            (true, true, false) if holds && !is_blank && (is_known || is_distinct) => Some(Grade::OpenEnded),
            (false, true, false) if is_known || attempt.proofs >= 2 => Some(Grade::Broken),
            (false, true, false)
                if (is_distinct || attempt.proofs > 0) && loader.check != Sum::None && is_interrupted(attempt) =>
            {
                Some(Grade::Broken)
            }
            _ => None,
        }
    }
}

/// A run of one value passes most checks.
fn is_blank(attempt: &Attempt) -> bool {
    attempt.blocks.iter().all(|block| block.bytes.windows(2).all(|pair| pair[0] == pair[1]))
}

/// Whether a block stops as a true one would: late, at the end of the recording, or at a dropout in its data.
fn is_interrupted(attempt: &Attempt) -> bool {
    let Some(block) = attempt.blocks.last() else { return false };
    let missing = match block.fault {
        Some((Fault::Cut(missing), _)) => missing,
        Some((Fault::Broken, _)) => 0,
        _ => return false,
    };
    let mut behind = attempt.bits.clone();
    behind.at += behind.pulses[behind.at..].iter().take_while(|&&pulse| pulse > PAUSE).count();
    let is_last = attempt.bits.at == attempt.bits.pulses.len();
    block.bytes.len() >= missing || is_last || !edges::ends_here(&behind, &attempt.loader)
}
