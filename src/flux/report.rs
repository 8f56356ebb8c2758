//! A dump in words: its findings, what other formats lose of it, and whether it is good.

use super::capture::{MOST_PULSES, MOST_TURNS};
use super::dump::{Dump, Record};
use super::turns::weak::{Area, Weakness};
use crate::disk::{Lane, Surface};
use crate::finding::kinds::{NO_FLUX, WEAK_BITS, WEAK_GAP};
use crate::finding::{Count, Finding, numbered};
use crate::tally::sort_by;
use serde::Serialize;

/// Whether a flux dump read well.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DumpVerdict {
    /// Whether there is no track to dump again.
    pub good: bool,
    /// The tracks that are missing, or whose errors another dump may not have. A 1571's second side counts from 36.
    pub again: Vec<u8>,
    /// The same in words.
    pub sentence: String,
}

impl Dump {
    fn missing_tracks(&self, reachable: bool) -> Vec<u8> {
        self.missing.iter().filter(|missing| missing.slot.is_some() == reachable).map(|missing| missing.track).collect()
    }

    /// Everything that the flux shows, on a disk whose tracks are now `surface`.
    pub fn check(&self, surface: &Surface, out: &mut Vec<Finding>) {
        for record in &self.records {
            out.extend(record.findings().into_iter().map(|finding| finding.at(record.lane)));
        }
        if let tracks @ [_, ..] = &self.missing_tracks(true)[..] {
            out.push(finding!(MISSING_TRACKS, "The dump lacks {}.", numbered("track", tracks)));
        }
        if let tracks @ [_, ..] = &self.missing_tracks(false)[..] {
            let tracks = numbered("track", tracks);
            out.push(finding!(MISSING_TRACKS, "The dump lacks {tracks}, where the drive's head could not go."));
        }
        if self.crosstalk_tracks > 0 {
            let count = Count(self.crosstalk_tracks, "half track");
            out.push(finding!(
                ECHO,
                "The dump has {count} with nothing but a blur or a copy of a neighbour, left out."
            ));
        }
        out.append(&mut self.losses(surface, &[]));
    }

    /// What is lost in a format that holds bits, and of the kinds of weakness only `kept`.
    pub fn losses(&self, surface: &Surface, kept: &[Weakness]) -> Vec<Finding> {
        let mut losses = Vec::new();
        for record in &self.records {
            let lane = record.lane;
            for weakness in [Weakness::Bits, Weakness::NoFlux].into_iter().filter(|weakness| !kept.contains(weakness)) {
                let areas = record.weak_on(surface).filter(|area| area.weakness == weakness);
                losses.extend(weak_finding(lane, weakness, &areas.collect::<Vec<_>>()));
            }
            if record.is_mfm && record.is_unchanged_on(surface) {
                losses
                    .push(finding!(FOREIGN_TRACK, "Track {lane} is in MFM, which is not decoded from flux.").at(lane));
            }
        }
        if let Some([a, b]) = self.old_back {
            losses.push(finding!(
                OLD_BACK,
                "The back still has tracks of an earlier 1571 disk, with the ID ${a:02X} ${b:02X}. They are left out."
            ));
        }
        if let [first, ..] = &self.strays[..] {
            let (count, slot) = (Count(self.strays.len(), "place"), first.slot);
            losses.push(finding!(
                STRAY_FLUX,
                "There is flux that belongs to no track of this disk in {count}, from cylinder {} of head {}.",
                slot.cylinder,
                slot.head
            ));
        }
        losses
    }

    /// The same, with the sectors that only all turns together give, and that the tracks' bits therefore lack.
    pub fn lost_in_one_turn(&self, surface: &Surface, kept: &[Weakness]) -> Vec<Finding> {
        let records = self.records.iter().filter(|record| !record.is_mended && !record.corrected.is_empty());
        let unmended = records.map(|Record { lane, corrected, .. }| {
            let sectors = numbered("sector", corrected);
            finding!(LOST_SECTOR, "Track {lane} is one unbroken turn, and others read its {sectors} better.").at(*lane)
        });
        self.losses(surface, kept).into_iter().chain(unmended).collect()
    }

    /// An image has no verdict, since it cannot be dumped again.
    pub fn verdict(&self) -> Option<DumpVerdict> {
        let unsettled = self.records.iter().filter(|record| record.unsettled > 0);
        let mut again: Vec<_> = unsettled.map(|record| record.lane.track()).chain(self.missing_tracks(true)).collect();
        again.extend(self.missing_tracks(false));
        sort_by(&mut again, |&track| track.into());
        again.dedup();
        let errors: usize = self.records.iter().map(|record| record.unsettled).sum();
        let corrected: usize = self.records.iter().map(|record| record.corrected.len()).sum();
        let (tracks, missing) = (numbered("track", &again), Count(self.missing.len(), "track"));
        let mut sentence = match (errors, self.missing.len()) {
            (0, 0) if corrected == 0 => "The dump is good.".into(),
            (0, 0) => format!("The dump is good, with {} taken from other turns.", Count(corrected, "sector")),
            (0, _) => format!("Dump {tracks} again: the dump lacks {missing}."),
            (_, 0) => format!("Dump {tracks} again: {} did not read.", Count(errors, "sector")),
            _ => format!("Dump {tracks} again: it lacks {missing}, and {} did not read.", Count(errors, "sector")),
        };
        if self.records.iter().any(|record| record.unsettled > 0 && !record.is_whole && !record.bytes.is_empty()) {
            sentence += " Dump three turns or more, since this dump does not hold a whole one.";
        }
        (!self.is_image).then_some(DumpVerdict { good: again.is_empty(), again, sentence })
    }
}

impl Record {
    fn findings(&self) -> Vec<Finding> {
        let (lane, mut out) = (self.lane, Vec::new());
        if !self.corrected.is_empty() {
            let (sectors, turns) = (numbered("sector", &self.corrected), Count(self.turns, "turn"));
            out.push(if self.is_mended {
                finding!(FLUX_MENDED, "Track {lane} is mended in {sectors}, from the {turns} that were dumped.")
            } else {
                finding!(
                    FLUX_MENDED,
                    "Track {lane} is no plain DOS track, so its bits stay one turn's; others give {sectors}."
                )
            });
        }
        for sector in &self.doubtful {
            out.push(finding!(
                DOUBTFUL_SECTOR,
                "Sector {}/{sector} has a right checksum, but its readings are too uncertain to trust, so it gets error 23.",
                lane.track()
            ));
        }
        if !self.is_whole && !self.bytes.is_empty() {
            out.push(finding!(
                NO_REVOLUTION,
                "Track {lane} never repeats, and no true index marks its turn, so its length is a guess."
            ));
        }
        if self.is_cut {
            out.push(finding!(
                ODD_FIELD,
                "Track {lane} has more than {MOST_TURNS} turns or {MOST_PULSES} pulses; the rest are not used."
            ));
        }
        out
    }
}

fn weak_finding(lane: Lane, weakness: Weakness, areas: &[&Area]) -> Option<Finding> {
    let first = areas.first()?.bits.start;
    let (count, bits) = (Count(areas.len(), "area"), Count(areas.iter().map(|area| area.bits.len()).sum(), "bit"));
    let (kind, what) = match weakness {
        Weakness::Bits => (&WEAK_BITS, "of weak bits"),
        Weakness::NoFlux => (&NO_FLUX, "without flux"),
    };
    let (kind, place) = if areas.iter().all(|area| area.in_gap) { (&WEAK_GAP, " in its gaps") } else { (kind, "") };
    let message = format_args!("Track {lane} has {count} {what}{place}, {bits} in all, from bit {first}.");
    Some(Finding::new(kind, message).at(lane))
}
