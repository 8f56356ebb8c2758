//! Whether a sector image is enough for a disk.

use crate::disk::{Disk, Drive};
use crate::error::Result;
use crate::finding::kinds::{CUT_SHORT, NOISE, WEAK_BITS};
use crate::finding::{Count, Finding, Severity, numbered};
use crate::flux::{Dump, DumpVerdict};
use crate::format::spec::Holds;
use crate::format::{Format, Medium};
use crate::gcr::Status;
use serde::Serialize;

/// A sentence names no more reasons than this.
const MOST_REASONS: usize = 3;

/// How much a sector image would leave out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Grade {
    /// Nothing.
    Whole,
    /// Only what programs hardly ever need, such as noise on unformatted tracks.
    Leftovers,
    /// A protection, real data in a foreign format, or half tracks.
    Needed,
}

/// The answer to "is a D64 enough for this disk?".
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the plain sector image of its drive (D64 for a 1541, D71 for a 1571) holds all that programs need.
    pub enough: bool,
    /// How much that image would leave out.
    pub grade: Grade,
    /// The answer and its reason, in a sentence or two.
    pub sentence: String,
    /// Whether sectors are missing because the file ends early.
    pub cut_short: bool,
    /// How well it read, if it is a flux dump.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dump: Option<DumpVerdict>,
}

pub fn verdict(medium: &Medium) -> Result<Verdict> {
    let (volume, disk) = (medium.volume()?, medium.disk()?);
    // The track in which a file ends is damaged, not unusual.
    let is_cut = |loss: &Finding| {
        loss.protection.is_none() && medium.notes.iter().any(|note| note.is(&CUT_SHORT) && note.track == loss.track)
    };
    let losses = disk.beyond_sectors().into_iter().chain(volume.beyond_sectors_in_flux()).filter(|loss| !is_cut(loss));
    let (mut leftovers, needed): (Vec<_>, Vec<_>) = losses.partition(|loss| loss.severity == Severity::Info);
    if needed.is_empty() && disk.is_raw() {
        leftovers.extend(medium.notes.iter().cloned().chain(disk.oddities()).filter(|finding| finding.is(&NOISE)));
    }
    let (grade, answer) = match (&needed[..], &leftovers[..]) {
        ([], []) => (Grade::Whole, enough(disk, "every sector reads, and nothing lies outside them")),
        ([], _) => (
            Grade::Leftovers,
            format!("{} It drops only leftovers: {}.", enough(disk, "every sector reads"), reasons(&leftovers)),
        ),
        _ => (Grade::Needed, not_enough(medium, disk, &needed)),
    };
    let dump = volume.dump().and_then(Dump::verdict);
    let cut_short = lacks_sectors(medium, disk);
    let sentence = match grade {
        _ if !cut_short => answer,
        Grade::Needed => format!("The file is cut short. {answer}"),
        _ => format!(
            "The file is cut short, and a {} is enough for what is left of the disk.",
            Format::image_of(disk.drive())
        ),
    };
    Ok(Verdict { enough: grade != Grade::Needed, grade, sentence, cut_short, dump })
}

fn lacks_sectors(medium: &Medium, disk: &Disk) -> bool {
    let sectors = disk.sectors();
    let has_errors = |track: f32| {
        track.fract() == 0.0
            && sectors.geometry.track_range(track as u8).any(|index| sectors.status(index) != Status::OK)
    };
    // A dump's slots are placed only once all are read, so what it says of them names no track.
    let is_flux = matches!(medium.format.spec().holds, Holds::Flux(_));
    let lacks = |note: &Finding| note.track.map_or(is_flux && !sectors.error_bytes().is_empty(), has_errors);
    medium.notes.iter().any(|note| note.is(&CUT_SHORT) && lacks(note))
}

/// `if_sound` is the reason to give for a disk without errors.
fn enough(disk: &Disk, if_sound: &str) -> String {
    let image = Format::image_of(disk.drive());
    let start = if disk.drive() == Drive::C1541 || disk.is_raw() {
        format!("A {image} is enough")
    } else {
        format!("This {} disk needs a {image}", disk.drive().name())
    };
    match disk.sectors().error_bytes().iter().filter(|&&byte| byte != Status::OK.byte()).count() {
        0 => format!("{start}: {if_sound}."),
        errors => format!("{start}, with error bytes for its {}.", Count(errors, "bad sector")),
    }
}

fn not_enough(medium: &Medium, disk: &Disk, needed: &[Finding]) -> String {
    let image = Format::image_of(disk.drive());
    let raw = Format::usual_for(Holds::Tracks(disk.drive())).unwrap_or(medium.format);
    let has_weak_bits = needed.iter().any(|loss| loss.is(&WEAK_BITS));
    let raw = if has_weak_bits { Format::P64 } else { raw };
    let advice = if raw == medium.format { format!("Keep the {raw}") } else { format!("Use a {raw}") };
    let protections = disk.protections();
    if protections.is_empty() {
        return format!("A {image} is not enough: it cannot hold what was found here ({}). {advice}.", reasons(needed));
    }
    let named: Vec<String> = protections.iter().map(ToString::to_string).collect();
    let is_sure = protections.iter().any(|protection| protection.is_confirmed);
    let (doubt, will) = if is_sure { ("", "will") } else { ("It may be copy-protected. ", "may") };
    format!("{doubt}{}. {advice}: a {image} {will} not load.", named.join(". "))
}

/// The first few kinds of finding, each with its tracks.
fn reasons(findings: &[Finding]) -> String {
    let mut titles: Vec<&str> = Vec::new();
    for finding in findings {
        titles.extend((!titles.contains(&finding.title)).then_some(finding.title));
    }
    let reason = |title: &&str| {
        let mut tracks: Vec<f32> =
            findings.iter().filter(|finding| finding.title == *title).filter_map(|finding| finding.track).collect();
        tracks.dedup();
        let place = if tracks.is_empty() { String::new() } else { format!(" on {}", numbered("track", &tracks)) };
        format!("{}{}{place}", title[..1].to_ascii_lowercase(), &title[1..])
    };
    let more = if titles.len() > MOST_REASONS { "; and more" } else { "" };
    titles.iter().take(MOST_REASONS).map(reason).collect::<Vec<_>>().join("; ") + more
}
