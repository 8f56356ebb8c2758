//! The copy protections that are known by name, as a table of their marks. All bytes are raw, not decoded.

use super::losses::named_track;
use super::{Lane, Surface};
use crate::gcr::{Block, Content, Ring, TrackReader};
use std::ops::RangeInclusive;

/// A track to look at.
pub struct Probe<'a> {
    pub surface: &'a Surface,
    pub lane: Lane,
    pub ring: Ring<'a>,
    pub blocks: &'a [Block],
    /// Whether a drive finds any sector on it.
    pub has_sectors: bool,
}

pub struct Scheme {
    pub name: &'static str,
    /// Whether this mark has been seen on a dump of a real disk.
    pub is_confirmed: bool,
    /// Where to look.
    pub tracks: RangeInclusive<u8>,
    /// How many marks a track has.
    pub marks: fn(&Probe) -> usize,
    /// How many the disk must have in all.
    pub least: usize,
    /// Whether a track of nothing but sound sectors can have the mark.
    pub is_in_gaps: bool,
    /// Further tracks that it uses, if they are unusual too.
    pub also: &'static [u8],
    pub version: fn(&Surface) -> Option<&'static str>,
}

const ANY: Scheme = Scheme {
    name: "",
    is_confirmed: false,
    tracks: 1..=42,
    marks: |_| 0,
    least: 1,
    is_in_gaps: false,
    also: &[],
    version: |_| None,
};

/// Rows of one name add up to one protection.
pub static SCHEMES: [Scheme; 12] = [
    Scheme {
        name: "RapidLok",
        is_confirmed: true,
        marks: |probe| rapidlok(probe).into(),
        also: &[18, 36],
        version: rapidlok_version,
        ..ANY
    },
    Scheme {
        name: "V-MAX!",
        marks: |probe| own_format(probe, &[b"\x49\x49\x49\xEE"]),
        least: 8,
        version: |_| Some("3 or later"),
        ..ANY
    },
    Scheme {
        name: "V-MAX!",
        marks: |probe| own_format(probe, &[b"\x64\xA5\xA5\xA5", b"\x4E\xA5\xA5\xA5"]),
        least: 4,
        version: |_| Some("2"),
        ..ANY
    },
    Scheme {
        name: "V-MAX!",
        is_confirmed: true,
        tracks: 20..=20,
        marks: |probe| (!probe.has_sectors && probe.ring.longest_run(0x5A) >= 1000).into(),
        ..ANY
    },
    Scheme { name: "Vorpal", is_confirmed: true, marks: |probe| early_vorpal(probe).into(), ..ANY },
    Scheme { name: "Vorpal", marks: |probe| late_vorpal(probe).into(), ..ANY },
    Scheme { name: "Rainbow Arts / Magic Bytes", tracks: 36..=36, marks: |probe| rainbow_arts(probe).into(), ..ANY },
    Scheme {
        name: "GEOS's boot protection",
        tracks: 21..=21,
        marks: |probe| geos(probe).into(),
        is_in_gaps: true,
        ..ANY
    },
    Scheme { name: "PirateSlayer", marks: |probe| pirate_slayer(probe).into(), ..ANY },
    Scheme { name: "Securispeed", tracks: 38..=39, marks: |probe| securispeed(probe).into(), ..ANY },
    Scheme { name: "MicroProse's format", marks: |probe| microprose(probe).into(), least: 5, ..ANY },
    Scheme {
        name: "a fat track of Electronic Arts or XEMAG",
        tracks: 35..=36,
        marks: |probe| fat_track(probe).into(),
        ..ANY
    },
];

/// How many of a track's blocks must be a scheme's.
const LEAST_BLOCKS: usize = 8;

impl Probe<'_> {
    fn has_many(&self, is_marked: impl Fn(&Block) -> bool) -> bool {
        self.blocks.iter().filter(|block| is_marked(block)).count() >= LEAST_BLOCKS
    }

    fn holds(&self, pattern: &[u8]) -> bool {
        self.ring.count(pattern) > 0
    }
}

/// How often a track without sectors holds these patterns.
fn own_format(probe: &Probe, patterns: &[&[u8]]) -> usize {
    if probe.has_sectors { 0 } else { patterns.iter().map(|pattern| probe.ring.count(pattern)).sum() }
}

fn rapidlok(probe: &Probe) -> bool {
    probe.has_many(|block| probe.ring.byte(block.start) == 0x75 && probe.ring.has(block.start + 4 * 8, &[0xD6, 0xED]))
}

/// Its loader lies on track 18, and differs from one version to the next.
fn rapidlok_version(surface: &Surface) -> Option<&'static str> {
    /// A sector, an offset in its data block, the bytes there, and the version. The first that fits counts.
    const VERSIONS: [(u8, usize, [u8; 3], &str); 8] = [
        (18, 140, [0x7C, 0x9A, 0xA7], "5"),
        (18, 140, [0x9D, 0xB4, 0xE7], "6"),
        (18, 140, [0xED, 0xDC, 0xF7], "7"),
        (15, 90, [0xD2, 0xAA, 0xD7], "1"),
        (15, 90, [0x7F, 0x5B, 0x36], "2"),
        (15, 90, [0x72, 0x97, 0xE9], "3"),
        (15, 90, [0xB5, 0xB3, 0x9D], "4"),
        (15, 90, [0x92, 0x7A, 0xEF], "5 to 7"),
    ];
    let (ring, mut reader) = (surface.get(Lane::of_track(surface.drive, 18))?.ring(), TrackReader::default());
    reader.survey(ring, 18, [0; 2], 19);
    let data_start = |sector: u8| Some(reader.found[usize::from(sector)]?.data?.0);
    VERSIONS
        .iter()
        .find(|(sector, at, bytes, _)| data_start(*sector).is_some_and(|start| ring.has(start + 8 * at, bytes)))
        .map(|row| row.3)
}

/// Its data blocks are no GCR, but made of these 64 bytes.
fn early_vorpal(probe: &Probe) -> bool {
    #[rustfmt::skip]
    const ALPHABET: [u8; 64] = [
        0x49, 0x4A, 0x4B, 0x4D, 0x4E, 0x52, 0x53, 0x55, 0x56, 0x59, 0x5A, 0x5B, 0x5D, 0x5E, 0x65, 0x66,
        0x69, 0x6A, 0x6B, 0x6D, 0x6E, 0x72, 0x73, 0x75, 0x76, 0x79, 0x7A, 0x7B, 0x92, 0x93, 0x95, 0x96,
        0x99, 0x9A, 0x9B, 0x9D, 0x9E, 0xA5, 0xA6, 0xA9, 0xAA, 0xAB, 0xAD, 0xAE, 0xB2, 0xB3, 0xB5, 0xB6,
        0xB9, 0xBA, 0xBB, 0xBD, 0xC9, 0xCA, 0xCB, 0xCD, 0xCE, 0xD2, 0xD3, 0xD5, 0xD6, 0xD9, 0xDA, 0xDB,
    ];
    const LEAST_DIFFERENT: u32 = 16;
    probe.has_many(|block| {
        let letter = |index: usize| ALPHABET.binary_search(&probe.ring.byte(block.start + 8 * index)).ok();
        let used = || (3..=319).try_fold(0u64, |used, index| Some(used | 1 << letter(index)?));
        let is_gcr = matches!(block.content, Content::Data(data, _) if data.valid);
        probe.ring.byte(block.start) == 0x55
            && !is_gcr
            && used().is_some_and(|used| used.count_ones() >= LEAST_DIFFERENT)
    })
}

/// Its sectors start at exactly eight ones, about 160 bytes apart. Plain GCR has such runs too, but not in step.
fn late_vorpal(probe: &Probe) -> bool {
    const EIGHT_ONES: u64 = 0b01_1111_1110;
    const LEAST_SECTORS: usize = 31;
    if probe.has_sectors || probe.blocks.len() > 2 {
        return false;
    }
    let starts: Vec<usize> = (0..probe.ring.bits()).filter(|&bit| probe.ring.word(bit) >> 54 == EIGHT_ONES).collect();
    let in_step = starts.windows(2).filter(|pair| (140..=185).contains(&((pair[1] - pair[0]) / 8))).count();
    in_step >= LEAST_SECTORS && (probe.holds(&[0x33, 0x3F, 0xD5]) || probe.holds(&[0x35, 0x4D, 0x53]))
}

/// One sync, whose length the program measures.
fn rainbow_arts(probe: &Probe) -> bool {
    const KEY: [u8; 5] = [0xBE, 0x55, 0x5B, 0xE5, 0x55];
    matches!(probe.blocks, [only] if (850..=1070).contains(&probe.ring.ones_before(only.start)))
        || (!probe.has_sectors && probe.ring.count(&KEY) >= LEAST_BLOCKS)
}

/// Each gap ends `55 67 55 55 67`, whose last three ones run into the sync.
fn geos(probe: &Probe) -> bool {
    const GAP_END: u64 = 0x55_67_55_55 << 5 | 0b01100;
    const GAP_END_BITS: usize = 37;
    let ring = probe.ring;
    let is_marked = |block: &&Block| {
        let sync = block.start + 8 * ring.bits() - ring.ones_before(block.start);
        ring.word(sync - GAP_END_BITS) >> (64 - GAP_END_BITS) == GAP_END
    };
    probe.blocks.len() >= LEAST_BLOCKS && probe.blocks.iter().filter(is_marked).count() * 2 > probe.blocks.len()
}

fn pirate_slayer(probe: &Probe) -> bool {
    let has_key = || probe.holds(&[0xD7, 0xD7, 0xEB, 0xCC, 0xAD]) || probe.holds(&[0xEB, 0xD7, 0xAA, 0x55, 0xAA]);
    probe.blocks.len() <= 2 && probe.ring.longest_run(0xD7) >= 100 && has_key()
}

fn securispeed(probe: &Probe) -> bool {
    const WEAK_KEY: [u8; 4] = [0x50, 0x50, 0xA0, 0xA0];
    let ring = probe.ring;
    let has_weak_key = |block: &Block| {
        ring.byte(block.start) == 0x69
            && (1..).zip(WEAK_KEY).all(|(index, bits)| ring.byte(block.start + 8 * index) & bits == bits)
    };
    let filler = (0..ring.bits()).step_by(8).filter(|&bit| matches!(ring.byte(bit), 0x55 | 0xAA)).count();
    !probe.has_sectors
        && filler > 3000
        && (probe.holds(&[0xFF, 0x56, 0x56, 0xA3, 0xA3]) || probe.blocks.iter().any(has_weak_key))
}

/// The data follows each header at once, with no sync of its own.
fn microprose(probe: &Probe) -> bool {
    let is_header = |block: &Block| matches!(block.content, Content::Header(header) if header.is_sound());
    let has_data = |pair: &[Block]| probe.ring.holds_data(pair[0].start, pair[1].start);
    probe.blocks.iter().all(is_header) && probe.blocks.windows(2).filter(|pair| has_data(pair)).count() >= LEAST_BLOCKS
}

/// It has the headers of the track before it, and the next track has not. A head that stuck while dumping would
/// repeat them there too.
fn fat_track(probe: &Probe) -> bool {
    let names = |steps: i8| probe.lane.moved(steps).and_then(|lane| named_track(probe.surface, lane));
    let lower = Some(probe.lane.track() - 1);
    names(-2) == lower && names(0) == lower && names(2) != lower
}
