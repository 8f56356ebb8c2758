//! Names the copy protections on a disk. A false name is worse than none.

use super::decode::Decoded;
use super::schemes::{Probe, SCHEMES, Scheme};
use super::{Lane, Surface};
use crate::finding::{Finding, numbered};
use crate::gcr;
use crate::tally::sort_by;
use std::fmt;

#[derive(Clone)]
pub struct Protection {
    pub name: &'static str,
    version: Option<&'static str>,
    pub is_confirmed: bool,
    /// Its tracks, from the rim inwards.
    lanes: Vec<Lane>,
}

pub fn protections(surface: &Surface, decoded: &Decoded) -> Vec<Protection> {
    let mut marked = vec![(0, Vec::new()); SCHEMES.len()];
    let mut blocks = Vec::new();
    // Every known scheme is for the 1541, which has one side.
    for (lane, track) in surface.lanes().filter(|(lane, track)| !lane.is_half() && !lane.second_side && !track.is_mfm())
    {
        let is_plain = decoded.is_plain(lane);
        let may_be_here = |scheme: &Scheme| scheme.tracks.contains(&lane.track()) && (scheme.is_in_gaps || !is_plain);
        if !SCHEMES.iter().any(may_be_here) {
            continue;
        }
        gcr::scan(track.ring(), 0, &mut [], &mut blocks);
        let probe = Probe {
            surface,
            lane,
            ring: track.ring(),
            blocks: &blocks,
            has_sectors: decoded.leftovers(lane).is_some(),
        };
        for (scheme, (count, lanes)) in SCHEMES.iter().zip(&mut marked).filter(|(scheme, _)| may_be_here(scheme)) {
            let marks = (scheme.marks)(&probe);
            *count += marks;
            lanes.extend((marks > 0).then_some(lane));
        }
    }
    let mut found: Vec<Protection> = Vec::new();
    for (scheme, (_, mut lanes)) in SCHEMES.iter().zip(marked).filter(|(scheme, (count, _))| *count >= scheme.least) {
        let further = scheme.also.iter().map(|&track| Lane { step: 2 * (track - 1), second_side: false });
        lanes.extend(further.filter(|&lane| surface.get(lane).is_some() && !decoded.is_plain(lane)));
        let (name, version, is_confirmed) = (scheme.name, (scheme.version)(surface), scheme.is_confirmed);
        match found.iter_mut().find(|known| known.name == name) {
            Some(known) => {
                (known.version, known.is_confirmed) = (known.version.or(version), known.is_confirmed || is_confirmed);
                known.lanes.append(&mut lanes);
            }
            None => found.push(Protection { name, version, is_confirmed, lanes }),
        }
    }
    for protection in &mut found {
        sort_by(&mut protection.lanes, |lane| lane.step.into());
        protection.lanes.dedup();
    }
    found
}

impl Protection {
    pub fn is_on(&self, lane: Lane) -> bool {
        self.lanes.contains(&lane)
    }

    /// Whether a finding is about one of its tracks.
    pub fn covers(&self, finding: &Finding) -> bool {
        finding.side != Some(2) && self.lanes.iter().any(|lane| Some(lane.number()) == finding.track)
    }

    pub fn finding(&self) -> Finding {
        Finding { protection: Some(self.name), ..finding!(PROTECTION, "{self}.").at(self.lanes[0]) }
    }

    /// Such as "RapidLok 6", or "Looks like V-MAX!".
    pub fn title(&self) -> String {
        let doubt = if self.is_confirmed { "" } else { "Looks like " };
        let version = self.version.map(|version| format!(" {version}"));
        format!("{doubt}{}{}", self.name, version.unwrap_or_default())
    }
}

/// Such as "RapidLok 6 on tracks 1 to 36".
impl fmt::Display for Protection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let tracks: Vec<f32> = self.lanes.iter().map(|lane| lane.number()).collect();
        write!(f, "{} on {}", self.title(), numbered("track", &tracks))
    }
}
