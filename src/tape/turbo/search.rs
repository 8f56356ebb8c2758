//! Goes along the tape, and settles which loader each pilot belongs to.

use super::attempt::Span;
use super::loader::{Boot, Code, Loader};
use super::pilot::{self, Fit, Run};
use super::reading::{Candidate, Grade, Reading};
use super::slicer::Levels;
use super::{boot, join, table};
use crate::error::Result;
use crate::limits;
use crate::tape::file::TapeFile;
use std::ops::Range;

/// How often the search may go over each pulse, on the whole. A real tape takes 2 or 3.
const WORK_PER_PULSE: usize = 24;
const LEAST_WORK: usize = 1 << 22;
/// What measuring a run costs, in pulses.
const WORK_PER_RUN: usize = 32;
/// The last pulses of a block may look like the start of the next one's pilot.
const OVERLAP: usize = 16;
/// Once a row was the only one to read this many blocks, no other row is tried where it proves itself again.
const SETTLED: usize = 3;
/// When pulse lengths decide between two loaders, this is the head start of one that the tape is known to use.
const KNOWN_LOADER_BONUS: f32 = 0.15;
/// Pulses that differ from a row's by more than this ratio are of a variant. Cleaning must not give them the row's lengths.
const SAME_VARIANT: f32 = 1.18;

/// Pulses that a loader read without fault.
pub struct GoodPulses {
    pub pulses: Range<usize>,
    pub measured: Levels,
    pub nominal: Levels,
}

/// What the turbo loaders read in a part of the tape.
pub struct TurboBlocks {
    pub files: Vec<TapeFile>,
    /// The pulses that were read, in order, each range with its loader.
    pub claimed: Vec<(Range<usize>, &'static str)>,
    pub good: Vec<GoodPulses>,
}

struct Row {
    loader: Loader,
    /// The places where it was proven, and those where no other row was.
    wins: usize,
    sole_wins: usize,
    /// How many files it has read since its settings were learnt.
    files: usize,
}

/// Every believable reading of one place.
type Rivals = Vec<Reading>;

pub struct Search {
    rows: Vec<Row>,
    /// The row that won last.
    last_winner: usize,
    time_scale: f32,
    work: usize,
    most_work: usize,
    places: usize,
}

impl Search {
    pub fn new(pulses: usize) -> Self {
        let rows = table::LOADERS.iter().map(|&loader| Row { loader, wins: 0, sole_wins: 0, files: 0 }).collect();
        let most_work = pulses.saturating_mul(WORK_PER_PULSE).max(LEAST_WORK);
        Self { rows, last_winner: 0, time_scale: 1.0, work: 0, most_work, places: 0 }
    }

    /// Takes what a file in the ROM's format tells: the tape's speed, and perhaps a loader's settings.
    pub fn boot(&mut self, header: &[u8], data: &[u8], time_scale: f32) {
        self.time_scale = time_scale;
        boot::from_rom_file(header, data).for_each(|loader| self.learn(loader));
    }

    fn learn(&mut self, loader: Loader) {
        let row = Row { loader, wins: 0, sole_wins: 0, files: 0 };
        match self.rows.iter_mut().find(|row| row.loader.boot == loader.boot) {
            Some(earlier) => *earlier = row,
            None => self.rows.push(row),
        }
    }

    /// Reads `range`: first what proves itself, and then, between that, what has no check or fails it.
    pub fn read(&mut self, pulses: &[u32], range: Range<usize>) -> Result<TurboBlocks> {
        let proven = self.pass(&pulses[..range.end], range.start, Grade::Proven)?;
        let (mut places, mut at) = (Vec::new(), range.start);
        for rivals in proven {
            let claimed = self.best(&rivals).pulses.clone();
            let end = (claimed.start + OVERLAP).min(claimed.end).max(at);
            places.extend(self.pass(&pulses[..end], at, Grade::Broken)?);
            at = at.max(claimed.end);
            places.push(rivals);
        }
        places.extend(self.pass(&pulses[..range.end], at, Grade::Broken)?);
        // The winners are chosen last, since the choice depends on how often each row has won on the whole tape.
        let readings: Vec<Reading> =
            places.into_iter().map(|mut rivals| rivals.swap_remove(self.best_index(&rivals))).collect();
        let claimed =
            readings.iter().map(|reading| (reading.with_padding(&pulses[..range.end]), reading.fit.speed.0)).collect();
        let good = readings.iter().flat_map(|reading| self.good(reading)).collect();
        Ok(TurboBlocks { files: join::files(readings), claimed, good })
    }

    fn pass(&mut self, pulses: &[u32], mut floor: usize, least: Grade) -> Result<Vec<Rivals>> {
        let mut places = Vec::new();
        // For each period that a pilot can have, the next run of it.
        let mut runs: Vec<(usize, Range<usize>)> = Vec::new();
        let next_run = |from, period| pilot::next_run(pulses, from, period).map(|run| (period, run));
        let mut periods: Vec<usize> = Vec::new();
        for period in self.rows.iter().map(|row| row.loader.period()) {
            if !periods.contains(&period) {
                periods.push(period);
                runs.extend(next_run(floor, period));
            }
        }
        while let Some(first) = (0..runs.len()).min_by_key(|&index| runs[index].1.end) {
            if self.work > self.most_work {
                break;
            }
            self.work += WORK_PER_RUN;
            let (period, run) = runs.swap_remove(first);
            let mut resume = run.end + 1 - period;
            if run.end >= floor + 2 * period - 4
                && let Some(run) = Run::measure(pulses, run.start.max(floor)..run.end)
            {
                let mut rivals =
                    self.rivals(&Candidate { pulses, floor, run, time_scale: self.time_scale }, period, least);
                while !rivals.is_empty() {
                    limits::check_entries("blocks on the tape", self.places)?;
                    floor = self.count(&rivals).max(resume);
                    let next_block = self.next_block(pulses, self.best(&rivals));
                    places.push(std::mem::replace(&mut rivals, Vec::from_iter(next_block)));
                }
            }
            resume = resume.max(floor);
            runs.extend(next_run(resume, period));
        }
        Ok(places)
    }

    fn rivals(&mut self, candidate: &Candidate, period: usize, least: Grade) -> Rivals {
        let (mut rivals, last_winner) = (Vec::new(), self.last_winner);
        for index in std::iter::once(last_winner).chain((0..self.rows.len()).filter(|&index| index != last_winner)) {
            let row = &self.rows[index];
            if row.loader.period() != period || !candidate.run.may_be(&row.loader) {
                continue;
            }
            let reading = candidate.read(index, &row.loader, row.wins > 0, &mut self.work);
            rivals.extend(reading.filter(|reading| reading.grade >= least));
            let is_settled = index == last_winner && row.sole_wins >= SETTLED;
            if is_settled && rivals.first().is_some_and(|reading| reading.grade == Grade::Proven) {
                break;
            }
        }
        rivals
    }

    /// The next block of the same loader, if it follows at once behind a pilot too short to be sure of finding.
    fn next_block(&mut self, pulses: &[u32], last: &Reading) -> Option<Reading> {
        let levels =
            last.spans.last().filter(|_| last.loader.has_short_pilot() && last.loader.code == Code::Plain)?.levels;
        let floor = last.pulses.end;
        let candidate = Candidate { pulses, floor, run: Run::assumed(floor, levels), time_scale: self.time_scale };
        candidate.read(last.row, &last.loader, true, &mut self.work).filter(|reading| reading.grade == Grade::Proven)
    }

    /// Counts the win of the best reading, and adds any later stage that its code sets up. Gives the reading's end.
    fn count(&mut self, rivals: &Rivals) -> usize {
        let best = self.best(rivals);
        let row = &mut self.rows[best.row];
        row.wins += usize::from(best.grade == Grade::Proven);
        row.sole_wins += usize::from(best.grade == Grade::Proven && rivals.len() == 1);
        let index = row.files;
        row.files += 1;
        (self.last_winner, self.places) = (best.row, self.places + 1);
        let next_stages = |boot: Boot| boot::from_stage(boot, index, &best.blocks[0].bytes);
        best.loader.boot.into_iter().flat_map(next_stages).for_each(|next_stage| self.learn(next_stage));
        best.pulses.end
    }

    fn best<'r>(&self, rivals: &'r Rivals) -> &'r Reading {
        &rivals[self.best_index(rivals)]
    }

    fn best_index(&self, rivals: &Rivals) -> usize {
        let rank = |reading: &Reading| {
            let Row { wins, sole_wins, .. } = self.rows[reading.row];
            let is_booted = reading.loader.boot.is_some();
            let lead = if wins > 0 || is_booted { KNOWN_LOADER_BONUS } else { 0.0 };
            let nearness = ((lead - reading.fit.distance) * 1000.0) as i32;
            (reading.grade, reading.weight, sole_wins, nearness, is_booted, usize::MAX - reading.row)
        };
        (0..rivals.len()).max_by_key(|&index| rank(&rivals[index])).unwrap_or(0)
    }

    /// The parts of a reading's spans that lie in no damaged block.
    fn good(&self, reading: &Reading) -> Vec<GoodPulses> {
        let mut damaged =
            reading.blocks.iter().filter(|block| block.fault.is_some()).map(|block| &block.pulses).peekable();
        let mut good = Vec::new();
        for Span { pulses, levels } in &reading.spans {
            let fit = Fit::new(&reading.loader, *levels, self.time_scale);
            let nominal = if fit.worst <= SAME_VARIANT { pilot::nominal(fit.speed) } else { *levels };
            let mut keep = |pulses: Range<usize>| good.push(GoodPulses { pulses, measured: *levels, nominal });
            let mut at = pulses.start;
            while let Some(&fault) = damaged.peek().filter(|fault| fault.start < pulses.end) {
                keep(at..fault.start.max(at));
                at = at.max(fault.end).min(pulses.end);
                if fault.end > pulses.end {
                    break;
                }
                damaged.next();
            }
            keep(at..pulses.end);
        }
        good
    }
}
