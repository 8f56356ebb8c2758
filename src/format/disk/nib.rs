//! NIB: 8192 bytes of each track, which is more than one revolution. An NB2 has sixteen such reads of each.

use super::nib_turn::revolution;
use crate::bytes::{Read, Shared};
use crate::disk::{Disk, Drive, Lane, STEPS_PER_SIDE, Speed, Surface, Track};
use crate::error::Result;
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::gcr::{self, Content, Ring, Status};

pub const NIB: Spec = Spec {
    name: "nib",
    title: "NIB",
    purpose: "A nibbler's dump",
    extensions: &["nib", "nbz", "nb2"],
    holds: Holds::Tracks(Drive::C1541),
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Signature(|bytes| bytes.has(0, b"MNIB-1541-RAW"))], read },
    writers: &[],
};

const HEADER: usize = 256;
const DUMP: usize = 8192;
/// An NB2 reads each track this often in each of the four zones.
const READS: usize = 4;
const NB2_VERSION: u8 = 2;

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a NIB header")?;
    let (mut surface, mut notes) = (Surface::empty(Drive::C1541), Vec::new());
    let pairs = bytes[0x10..HEADER].as_chunks::<2>().0.iter().take_while(|pair| pair[0] != 0);
    // Old NIBs have version 2 as well, so the size decides. An NB2 that is cut short is still far too long for a NIB.
    let (body, as_nib) = (bytes.len() - HEADER, pairs.clone().count() * DUMP);
    let is_nb2 = as_nib > 0 && (body == as_nib * 4 * READS || bytes[13] == NB2_VERSION && body >= 2 * as_nib);
    for (index, &[half_track, density]) in pairs.enumerate() {
        let lane = Lane { step: half_track.wrapping_sub(2), second_side: false };
        let zone = density & 3;
        let read = |number: usize| bytes.part(HEADER + number * DUMP, DUMP);
        let in_zone = (index * 4 + usize::from(zone)) * READS;
        let dump = if is_nb2 { soundest((in_zone..in_zone + READS).map(read), zone) } else { read(index) };
        if usize::from(lane.step) >= STEPS_PER_SIDE || surface.get(lane).is_some() {
            notes.push(finding!(
                BAD_FIELD,
                "Dump {} is left out: half track {half_track} is off the disk or repeated.",
                index + 1
            ));
            continue;
        }
        if dump.len() < DUMP {
            notes.push(finding!(CUT_SHORT, "Track {lane} has {} of its {DUMP} bytes.", dump.len()).at(lane));
        }
        if dump.len() == DUMP && Ring::new(&dump).is_noise() {
            notes.push(finding!(NOISE, "Track {lane} was never formatted: it reads as noise.").at(lane));
            continue;
        }
        let nominal = gcr::nominal_length(zone);
        let turn = revolution(&dump, nominal).unwrap_or_else(|| {
            let ring = Ring::new(&dump);
            if ring.holds_data(0, ring.bits()) && !(lane.is_past_dos() && ring.is_junk()) {
                notes.push(
                    finding!(NO_REVOLUTION, "Track {lane} never repeats, so it is cut to the usual {nominal} bytes.")
                        .at(lane),
                );
            }
            0..nominal
        });
        if !dump.is_empty() {
            surface.set(lane, Track { bytes: dump.part(turn.start, turn.len()), speed: Speed::Zone(zone) });
        }
    }
    let mut details = vec![detail!("NIB version", "{}", bytes[13])];
    details.extend(is_nb2.then(|| detail!("NB2", "The soundest of {READS} reads of each track, in the dumper's zone")));
    Ok(Parsed::new(Disk::from_surface(surface).into(), notes, details))
}

/// The first of the reads whose turn has most sound blocks.
fn soundest(reads: impl DoubleEndedIterator<Item = Shared>, zone: u8) -> Shared {
    let merit = |dump: &Shared| {
        let (turn, mut blocks) = (revolution(dump, gcr::nominal_length(zone)), Vec::new());
        gcr::scan(Ring::new(&dump[turn.clone().unwrap_or(0..dump.len())]), 0, &mut [], &mut blocks);
        let is_sound = |block: &&gcr::Block| match block.content {
            Content::Header(header) => header.is_sound(),
            Content::Data(data, _) => data.status() == Status::OK,
            Content::Other => false,
        };
        (dump.len(), turn.is_some(), blocks.iter().filter(is_sound).count())
    };
    reads.rev().max_by_key(merit).unwrap_or_default()
}
