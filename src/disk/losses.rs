//! Finds all that raw tracks hold and a sector image would lose. A loss of severity `info` is a leftover of formatting
//! or dumping, which programs hardly ever need.

use super::decode::{Decoded, sound_headers};
use super::{Lane, Numbering, Sectors, Surface, Track};
use crate::finding::{Count, Finding, kinds};
use crate::gcr::{self, Content, Leftovers};

/// Drives differ in speed by about 3%.
const SPEED_TOLERANCE_PERCENT: usize = 3;
/// A surface with no flux reads as few ones. More than this, and something was there, if only static.
const SPARSE_PERCENT: usize = 45;
/// The signature and the version of an EXT block.
const MASTERING_HEADER: usize = 4;

pub fn losses(surface: &Surface, decoded: &Decoded) -> Vec<Finding> {
    let mut all = Vec::new();
    for (lane, track) in surface.lanes() {
        let mut own = on_track(lane, track, decoded.leftovers(lane));
        if !own.is_empty()
            && let Some(leftover) = past_the_end(surface, lane, track, decoded)
        {
            own = vec![leftover];
        }
        all.extend(own.into_iter().map(|loss| loss.at(lane)));
    }
    if decoded.has_id {
        all.extend(of_headers(decoded.numbering, &decoded.sectors));
    }
    if surface.mastering.iter().skip(MASTERING_HEADER).any(|&byte| byte != 0) {
        all.push(finding!(
            MASTERING,
            "The image has an EXT block, which tells how to write its tracks to a real disk."
        ));
    }
    all
}

/// A sector image keeps nothing of the headers but what the BAM says.
pub fn of_headers(headers: Numbering, sectors: &Sectors) -> Vec<Finding> {
    let bam = Numbering::of(sectors);
    let id_loss = |whose: &str, [a, b]: [u8; 2], [c, d]: [u8; 2]| {
        let loss = || finding!(HEADER_ID, "{whose} carry the ID ${a:02X} ${b:02X}, but the BAM has ${c:02X} ${d:02X}.");
        ([a, b] != [c, d]).then(loss)
    };
    let back = match (headers.back, bam.back) {
        (Some(ours), Some(theirs)) => id_loss("The headers of the second side", ours, theirs),
        (Some(_), None) => Some(finding!(
            BACK_NUMBERING,
            "The second side counts its tracks from 1, but the BAM says that it counts from 36."
        )),
        // A disk that was formatted on both sides, and later on one, keeps the old numbers on its unused back.
        (None, Some(_)) => {
            Some(finding!(HEADER_ID, "The second side counts its tracks from 36, but the BAM says that it is unused."))
        }
        (None, None) => None,
    };
    let extension = headers.extension.map(|[a, b]| {
        let loss =
            finding!(FOREIGN_ID, "The tracks from 36 were formatted with an ID of their own, ${a:02X} ${b:02X}.");
        loss.at(Lane::of_track(sectors.geometry.drive, 36))
    });
    id_loss("The sector headers", headers.id, bam.id).into_iter().chain(back).chain(extension).collect()
}

fn on_track(lane: Lane, track: &Track, leftovers: Option<Leftovers>) -> Vec<Finding> {
    if track.is_mfm() {
        return vec![finding!(MFM_TRACK, "Track {lane} is in MFM, which is kept but not decoded.")];
    }
    let mut losses = match leftovers {
        Some(leftovers) => beside_sectors(lane, leftovers),
        None if track.ring().is_blank() => return Vec::new(),
        None if is_unformatted(lane, track) => {
            let loss = || finding!(DENSE_NOISE, "Track {lane} holds only noise.");
            return Vec::from_iter(is_dense(track).then(loss));
        }
        None => vec![of_whole(lane, track)],
    };
    losses.extend(of_speed(lane, track));
    losses
}

fn is_dense(track: &Track) -> bool {
    let ring = track.ring();
    ring.count_ones(0, ring.bits()) * 100 > ring.bits() * SPARSE_PERCENT
}

/// Whether a track is noise. Between two tracks, more than a few ones may be what a protection looks for.
pub fn is_unformatted(lane: Lane, track: &Track) -> bool {
    track.ring().is_noise() && !(lane.is_half() && is_dense(track))
}

/// The loss of a track that gives no sector.
fn of_whole(lane: Lane, track: &Track) -> Finding {
    match (lane.is_half(), track.ring().is_all_sync()) {
        (true, true) => finding!(HALF_TRACK, "Half track {lane} holds one long sync."),
        (true, false) => finding!(HALF_TRACK, "Half track {lane} holds data."),
        (false, true) => finding!(ALL_SYNC, "Track {lane} is one long sync."),
        (false, false) => {
            finding!(FOREIGN_TRACK, "Track {lane} holds data, but no sector that a drive would find there.")
        }
    }
}

fn beside_sectors(lane: Lane, left: Leftovers) -> Vec<Finding> {
    let counts = [
        (left.extra_sectors, "header", &kinds::EXTRA_SECTOR, "for sectors that do not belong on it"),
        (
            left.differing_copies,
            "sector",
            &kinds::DIFFERING_COPIES,
            "repeated with other data; the soundest copy is used",
        ),
        (left.foreign_blocks, "data block", &kinds::FOREIGN_BLOCK, "with bits that are not valid GCR"),
        (left.foreign_data, "run", &kinds::FOREIGN_DATA, "of data outside its sectors"),
        (left.foreign_ids, "header", &kinds::FOREIGN_ID, "with another ID than the disk's"),
    ];
    let loss =
        |(count, noun, kind, what)| Finding::new(kind, format_args!("Track {lane} has {} {what}.", Count(count, noun)));
    counts.into_iter().filter(|(count, ..)| *count > 0).map(loss).collect()
}

fn of_speed(lane: Lane, track: &Track) -> Option<Finding> {
    let standard = lane.standard_zone();
    Some(match track.zone() {
        None => finding!(SPEED, "Track {lane} changes speed along its length."),
        Some(zone) if zone == standard => return None,
        Some(zone) if has_wrong_speed(lane, track) => {
            finding!(
                WRONG_SPEED,
                "Track {lane} is marked as zone {zone}, but its length fits the usual zone {standard}."
            )
        }
        Some(zone) => finding!(SPEED, "Track {lane} is in speed zone {zone}, where the DOS uses zone {standard}."),
    })
}

/// Whether a track's length does not fit its stated zone, but does fit the zone that the DOS uses there.
pub fn has_wrong_speed(lane: Lane, track: &Track) -> bool {
    let Some(stated) = track.zone().map(gcr::nominal_length) else { return false };
    let (length, usual) = (track.bytes.len(), lane.nominal_length());
    let fits = |nominal: usize| length.abs_diff(nominal) * 100 <= nominal * SPEED_TOLERANCE_PERCENT;
    let is_between = (stated.min(usual)..=stated.max(usual)).contains(&length);
    !fits(stated) && (fits(usual) || is_between)
}

/// What a track past the DOS's last is, if it is only a trace of formatting or of dumping.
fn past_the_end(surface: &Surface, lane: Lane, track: &Track, decoded: &Decoded) -> Option<Finding> {
    if !lane.is_past_dos() && !lane.moved(1).is_some_and(|next| lane.is_half() && next.is_past_dos()) {
        None
    } else if let Some(source) = stuck_at(surface, lane, decoded) {
        Some(finding!(STUCK_HEAD, "Track {lane} repeats track {source}, as when the head sticks while dumping."))
    } else if is_sync_fill(surface, lane) {
        Some(finding!(SYNC_FILL, "Track {lane} is filled with sync, like all past the last one in use."))
    } else if lane.is_past_dos() && !track.is_mfm() && !track.ring().is_noise() && track.ring().is_junk() {
        Some(finding!(JUNK_TRACK, "Track {lane} has no blocks and hardly any valid GCR, as when it was partly erased."))
    } else {
        is_empty_format(track).then(|| finding!(EMPTY_TRACK, "Track {lane} is formatted, but empty."))
    }
}

/// The one track that the headers of a lane name, if they are enough to be a track's.
pub fn named_track(surface: &Surface, lane: Lane) -> Option<u8> {
    const LEAST_HEADERS: usize = 8;
    let named: Vec<u8> = sound_headers(surface, lane, &mut Vec::new()).map(|header| header.track).collect();
    (named.len() >= LEAST_HEADERS && named.iter().all(|&track| track == named[0])).then(|| named[0])
}

/// The earlier track that this lane is one of several copies of. A single copy is a fat track.
pub fn stuck_at(surface: &Surface, lane: Lane, decoded: &Decoded) -> Option<u8> {
    let source = named_track(surface, lane)?;
    let behind = decoded.numbering.header(lane.track()).0.checked_sub(source)?;
    let origin = Lane { step: (lane.step & !1).checked_sub(behind.checked_mul(2)?)?, ..lane };
    let is_last_or_past = origin.moved(2)?.is_past_dos();
    let repeats_twice =
        [2, 4].into_iter().all(|steps| origin.moved(steps).and_then(|copy| named_track(surface, copy)) == Some(source));
    (origin != lane && is_last_or_past && repeats_twice).then_some(origin.track())
}

/// Whether every track past the DOS's on this side is all sync. One alone is a mark that programs look for.
fn is_sync_fill(surface: &Surface, lane: Lane) -> bool {
    let past = || surface.lanes().filter(|(other, _)| other.is_past_dos() && other.second_side == lane.second_side);
    lane.is_past_dos() && past().count() > 1 && past().all(|(_, track)| track.ring().is_all_sync())
}

/// Whether it has sound sectors that nothing was ever written to, and nothing else.
fn is_empty_format(track: &Track) -> bool {
    const LEAST_SECTORS: usize = 16;
    let (ring, mut blocks) = (track.ring(), Vec::new());
    gcr::scan(ring, 0, &mut [], &mut blocks);
    let is_empty = |block: &gcr::Block| match block.content {
        Content::Header(header) => header.is_sound(),
        Content::Data(data, _) => data.valid && is_fill(ring, block.start),
        Content::Other => false,
    };
    blocks.len() >= 2 * LEAST_SECTORS && blocks.iter().all(is_empty)
}

/// Formatting fills a sector with one value, but for its first byte.
fn is_fill(ring: gcr::Ring, block: usize) -> bool {
    let group = |index: usize| gcr::decode_byte(ring.word(block + index * gcr::GROUP_BITS));
    (3..=256).all(|index| group(index) == group(2))
}
