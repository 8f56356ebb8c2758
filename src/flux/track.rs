//! Decodes one capture into one track, before it is known which track of the disk that is.

use super::capture::{Capture, TURN_TICKS};
use super::decode::bits::Bits;
use super::decode::bitstream::Bitstream;
use super::decode::cell;
use super::decode::index::{self, IndexCheck};
use super::turns::choose::{self, Alignment};
use super::turns::compare::Comparison;
use super::turns::copies::{self, CopySet};
use super::turns::mend;
use super::turns::quality::{self, PlaceQuality};
use super::turns::weak::{self, Area, BlockMap, Weakness};
use crate::gcr::{Id, MOST_SECTORS, Ring, Sector, Status, TrackReader};
use crate::tally::{commonest, median, sort_by};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A track is noise if fewer of its 256 places than this are timed well and read alike in each turn.
const LEAST_STEADY_PLACES: usize = 2;
/// A G64 has no room for a longer track, and no drive writes one.
const MOST_BITS: usize = 80_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// It has DOS headers, most of which carry this track number and ID.
    Sectors {
        track: u8,
        id: Id,
    },
    /// GCR or a fill that reads alike in each turn, without a DOS header.
    Foreign,
    Mfm,
    Noise,
    /// Not one pulse.
    Empty,
}

/// A sector as all turns together give it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct VotedSector {
    pub sector: u8,
    /// As an error byte.
    pub status: u8,
    #[serde(with = "serde_bytes")]
    pub data: Sector,
}

impl VotedSector {
    fn is_sound(&self) -> bool {
        self.status == Status::OK.byte()
    }
}

/// All that was found in one capture.
pub struct Reading {
    pub kind: Kind,
    pub backwards: bool,
    /// One turn, from the index.
    pub bytes: Vec<u8>,
    /// The bit cell in ticks of 16 MHz at 300 rpm, from each bit at which it changes.
    pub cells: Vec<(usize, f32)>,
    /// The sectors as all turns together give them.
    pub sectors: Vec<VotedSector>,
    /// The sectors for which the best turn alone says something else.
    pub corrected: Vec<u8>,
    /// Whether `bytes` have those corrections. Only a track of plain DOS sectors is mended.
    pub is_mended: bool,
    /// The sectors whose checksum holds, but whose data is too uncertain to trust.
    pub doubtful: Vec<u8>,
    pub weak: Vec<Area>,
    pub quality: Vec<PlaceQuality>,
    /// Whether anything shows that the next dump might read otherwise.
    pub is_unsteady: bool,
    pub turns: usize,
    /// Whether the capture is known to hold a whole turn.
    pub is_whole: bool,
    pub index_check: IndexCheck,
    /// The ticks of a turn, if they do not come from the index pulses.
    pub computed_turn: Option<u32>,
    /// Whether the capture was longer than what is used.
    pub is_cut: bool,
}

impl Reading {
    /// The disk ID that most of its headers carry.
    pub fn id(&self) -> Option<Id> {
        if let Kind::Sectors { id, .. } = self.kind { Some(id) } else { None }
    }

    pub fn steady_places(&self) -> usize {
        self.quality.iter().filter(|quality| quality.is_steady()).count()
    }

    pub fn sound_sectors(&self) -> impl Iterator<Item = &VotedSector> {
        self.sectors.iter().filter(|sector| sector.is_sound())
    }
}

/// What the other tracks of a dump have shown, and so how to read this one.
#[derive(Debug, Clone, Copy, Default)]
pub struct Hints {
    pub backwards: bool,
    /// Whether the direction and the indexes are to be taken as they are given, and not checked against the headers.
    pub skips_checks: bool,
    /// Whether the index pulses come from a timer.
    pub has_false_index: bool,
    /// The ticks of a turn on other tracks, for when this one cannot tell.
    pub turn: Option<u32>,
}

/// Reads the bitstream, and reverses the capture if only that shows headers.
fn read_either_way(capture: &mut Capture, backwards: &mut bool) -> Bitstream {
    let bitstream = Bitstream::read(capture);
    if bitstream.has_headers() || !bitstream.has_headers_backwards() {
        return bitstream;
    }
    *backwards = !*backwards;
    capture.reverse();
    Bitstream::read(capture)
}

/// Reads the bitstream in the direction that shows headers, and checks the index pulses against those.
fn read_and_check(capture: &mut Capture, backwards: &mut bool) -> (Bitstream, IndexCheck) {
    let bitstream = read_either_way(capture, backwards);
    // A timer that is far off gives a wrong bit cell, with which nothing reads.
    if !bitstream.has_headers()
        && let Some(mut unindexed) = index::with_other_cell(capture, &bitstream)
    {
        let mut direction = *backwards;
        let other = read_either_way(&mut unindexed, &mut direction);
        if other.has_headers() {
            (*capture, *backwards) = (unindexed, direction);
            return (other, IndexCheck::Wrong);
        }
    }
    let check = index::check(&bitstream);
    if check == IndexCheck::Wrong {
        capture.forget_indexes();
        return (Bitstream::read(capture), check);
    }
    (bitstream, check)
}

/// Finds the length of a turn without the indexes. Tells whether the capture holds a whole one.
fn find_turn(capture: &mut Capture, bitstream: &mut Bitstream, elsewhere: Option<u32>) -> bool {
    let measured = index::measured_turn(bitstream);
    let Some(turn) = measured.or(elsewhere).or_else(|| index::usual_turn(bitstream)) else { return false };
    capture.set_turn(turn);
    capture.limit();
    *bitstream = Bitstream::read(capture);
    if measured.is_none() && bitstream.has_headers() && bitstream.len < MOST_BITS {
        let bits = bitstream.cell.map_or(0, |cell| (turn as f32 / cell) as usize);
        bitstream.close_with_gap(bits.min(MOST_BITS));
        return false;
    }
    measured.or(elsewhere).is_some() && capture.last_pulse() >= turn.into()
}

pub fn read(mut capture: Capture, hints: Hints) -> Reading {
    let (is_cut, mut backwards) = (capture.limit(), hints.backwards);
    if backwards {
        capture.reverse();
    }
    if hints.has_false_index {
        capture.forget_indexes();
    }
    let (mut bitstream, index_check) = match hints.skips_checks {
        true => (Bitstream::read(&mut capture), IndexCheck::Unknown),
        false => read_and_check(&mut capture, &mut backwards),
    };
    let is_whole = capture.indexes.len() >= 2 || find_turn(&mut capture, &mut bitstream, hints.turn);
    let period = period(&bitstream, &capture);
    let sets = if bitstream.has_headers() { copies::find(&bitstream, period) } else { Vec::new() };
    let turn = choose::best_turn(&bitstream, &sets, period);
    let captured = if is_whole { MOST_BITS } else { bitstream.len.min(MOST_BITS) };
    let turn = turn.start..turn.start + turn.len().min(captured).max(8);
    let mut kept = bitstream.bits.part(turn.clone());
    let scale = (f64::from(TURN_TICKS) / capture.turn()) as f32;
    let mut reading = Reading {
        kind: kind(&bitstream, &sets, &capture),
        backwards,
        bytes: Vec::new(),
        cells: Vec::new(),
        sectors: Vec::new(),
        corrected: Vec::new(),
        is_mended: false,
        doubtful: Vec::new(),
        weak: Vec::new(),
        quality: quality::measure(&bitstream, period),
        is_unsteady: false,
        turns: capture.turns().len(),
        is_whole,
        index_check,
        computed_turn: capture.computed_indexes.then(|| capture.turn() as u32),
        is_cut,
    };
    if let Kind::Sectors { track, id } = reading.kind {
        settle_sectors(&mut reading, &mut kept, (&bitstream, &sets, &turn, period), (track, id));
    }
    let alignment = Alignment::new(&bitstream, &turn, kept.len());
    find_weakness(&mut reading, &mut kept, &bitstream, &turn, alignment);
    if reading.kind == Kind::Foreign && reading.steady_places() < LEAST_STEADY_PLACES {
        reading.kind = Kind::Noise;
    }
    reading.bytes = alignment.track(&kept);
    reading.cells = cells(&bitstream, &turn, alignment, scale);
    reading
}

/// The bits of one turn: from header to header if there are any, or else from index to index.
fn period(bitstream: &Bitstream, capture: &Capture) -> usize {
    let by_index = if bitstream.is_circle && bitstream.indexes.len() == 2 {
        Some(bitstream.len)
    } else {
        median(bitstream.indexes.windows(2).map(|pair| pair[1].saturating_sub(pair[0]) as u64))
            .map(|bits| bits as usize)
    };
    let by_cell = || bitstream.cell.map_or(0, |cell| (capture.turn() / f64::from(cell)) as usize);
    let expected = by_index.unwrap_or_else(by_cell).clamp(quality::PLACES, MOST_BITS);
    bitstream.period(Some(expected)).filter(|_| bitstream.len > expected).unwrap_or(expected)
}

fn kind(bitstream: &Bitstream, sets: &[CopySet], capture: &Capture) -> Kind {
    let headers = || sets.iter().filter_map(CopySet::header);
    match commonest(headers().map(|header| header.track))
        .zip(commonest(headers().map(|header| u16::from_le_bytes(header.id))))
    {
        Some((track, id)) => Kind::Sectors { track, id: id.to_le_bytes() },
        None if capture.intervals.is_empty() => Kind::Empty,
        None if cell::is_mfm(capture) => Kind::Mfm,
        None if bitstream.cell.is_some() => Kind::Foreign,
        None => Kind::Noise,
    }
}

fn sectors_of(turn: &Bits, alignment: Alignment, (track, id): (u8, Id)) -> Vec<VotedSector> {
    let (bytes, mut data, mut reader) = (alignment.track(turn), [[0; 256]; MOST_SECTORS], TrackReader::default());
    reader.read(Ring::new(&bytes), track, id, &mut data);
    (0..)
        .zip(data)
        .map(|(sector, data)| VotedSector { sector, status: reader.status(sector.into()).byte(), data })
        .collect()
}

/// Finds what all turns together say of each sector, and on a plain track makes the `kept` turn say the same.
fn settle_sectors(
    reading: &mut Reading,
    kept: &mut Bits,
    (bitstream, sets, turn, period): (&Bitstream, &[CopySet], &Range<usize>, usize),
    name: (u8, Id),
) {
    let read = |bits: &Bits| sectors_of(bits, Alignment::new(bitstream, turn, bits.len()), name);
    reading.sectors = read(kept);
    let Some(mended) = mend::mend(bitstream, sets, turn, period).filter(|mended| mended.bits.len() <= MOST_BITS) else {
        return;
    };
    let settled = read(&mended.bits);
    let changed =
        settled.iter().zip(&reading.sectors).filter(|(new, old)| new != old && (new.is_sound() || old.is_sound()));
    reading.corrected = changed.map(|(sector, _)| sector.sector).collect();
    reading.doubtful = mended.doubtful;
    if !reading.corrected.is_empty() {
        reading.sectors = settled;
        reading.is_mended = is_plain(sets, name.0);
    }
    if reading.is_mended {
        *kept = mended.bits;
    }
}

/// Whether a track holds DOS sectors of one track, each once, and little else.
fn is_plain(sets: &[CopySet], track: u8) -> bool {
    const STRAY_BLOCKS: usize = 2;
    let mut seen = [false; MOST_SECTORS];
    let mut is_new = |sector: u8| seen.get_mut(usize::from(sector)).is_some_and(|seen| !std::mem::replace(seen, true));
    let are_own = sets.iter().filter_map(CopySet::header).all(|header| header.track == track && is_new(header.sector));
    let strays = sets.iter().filter(|set| set.header().is_none() && !set.holds_data()).count();
    are_own && strays <= STRAY_BLOCKS.max(sets.len() / 4) && sets.len() <= 2 * MOST_SECTORS + STRAY_BLOCKS
}

/// Compares the turns. Areas without flux become zeros, from which an emulator makes noise of its own.
fn find_weakness(
    reading: &mut Reading,
    kept: &mut Bits,
    bitstream: &Bitstream,
    turn: &Range<usize>,
    alignment: Alignment,
) {
    let is_written = matches!(reading.kind, Kind::Sectors { .. } | Kind::Foreign);
    let is_compared = is_written && bitstream.len > kept.len() + kept.len() / 16;
    let comparison = if is_compared { Comparison::new(bitstream, kept, turn.start) } else { Comparison::default() };
    let block_map = BlockMap::new(kept);
    let on_turn = |bits: &Range<usize>| {
        let start = (bits.start + kept.len() - turn.start % kept.len()) % kept.len();
        let end = start + bits.len().min(kept.len());
        [start..end.min(kept.len()), 0..end.saturating_sub(kept.len())]
    };
    let marked = bitstream.weak.iter().flat_map(on_turn).filter(|bits| !bits.is_empty()).collect();
    let on_track = |bits: &Range<usize>| alignment.place(bits.start)..alignment.place(bits.start) + bits.len();
    let places = |bits: &Range<usize>| quality::places(on_track(bits), alignment.bits());
    for difference in comparison.differences.iter().filter(|difference| !block_map.is_splice(&difference.kept)) {
        places(&difference.kept).for_each(|place| reading.quality[place].turns_differ = true);
        reading.is_unsteady = true;
    }
    let mut areas = weak::find(bitstream, kept, &block_map, &comparison, marked);
    // A track without a pulse was never written, which is no weakness.
    areas.retain(|area| reading.kind != Kind::Empty || area.weakness == Weakness::Bits);
    for area in areas {
        if area.weakness == Weakness::NoFlux {
            places(&area.bits).for_each(|place| reading.quality[place].no_flux = true);
            kept.clear(area.bits.clone());
        }
        reading.is_unsteady |= !area.in_gap;
        reading.weak.push(Area { bits: on_track(&area.bits), ..area });
    }
    sort_by(&mut reading.weak, |area| area.bits.start as u64);
    let is_in_block =
        |&&doubt: &&usize| turn.contains(&doubt) && !block_map.is_splice(&(doubt - turn.start..doubt - turn.start + 1));
    reading.is_unsteady |= !reading.doubtful.is_empty() || bitstream.doubts.iter().any(|doubt| is_in_block(&doubt));
}

/// The cell from each bit of the track at which it changes, starting with bit 0.
fn cells(bitstream: &Bitstream, turn: &Range<usize>, alignment: Alignment, scale: f32) -> Vec<(usize, f32)> {
    let on_turn = |bit: usize| if bit < turn.start && bitstream.is_circle { bit + bitstream.len } else { bit };
    let checkpoints = bitstream.checkpoints.iter().filter(|checkpoint| turn.contains(&on_turn(checkpoint.bit)));
    let mut cells: Vec<_> = checkpoints
        .map(|checkpoint| (alignment.place(on_turn(checkpoint.bit) - turn.start), checkpoint.cell * scale))
        .collect();
    sort_by(&mut cells, |&(bit, _)| bit as u64);
    let across_index = cells.last().map_or(cell::ZONE_CELLS[0], |&(_, cell)| cell);
    cells.insert(0, (0, across_index));
    cells.dedup_by_key(|(_, cell)| *cell);
    cells
}
