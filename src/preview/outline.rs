//! A medium at a glance: what it is, what to make of it, and its listing as a person wants it.

use crate::disk::{Place, Protection};
use crate::file::{BLOCK, Entry, FileType, Head};
use crate::finding::Count;
use crate::finding::kinds::NO_DIRECTORY;
use crate::format::spec::Holds;
use crate::format::{Format, Medium};
use crate::inspect::{self, TapeInfo};
use crate::model::{Cartridge, Contents, Model, TuneInfo, Volume};
use crate::petscii::{Name, Screen, UniqueNames, from_char, screen_code};
use crate::tape::ROM;
use serde::Serialize;

/// A title line names no more loaders than this.
const MOST_LOADERS: usize = 3;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    /// Such as "1541 disk, 12 files, RapidLok".
    phrase: String,
    /// A safe start for the names of files that are made from it.
    stem: String,
    has_directory: bool,
    /// The names of a disk's copy protections. One that is not certain starts with "Looks like".
    protections: Vec<String>,
    /// Which entries are only there to be looked at.
    art: Vec<bool>,
    /// The conversion that most people want, unless it would not run.
    best: Option<Format>,
    /// The format that keeps a changed medium.
    saves_as: Option<Format>,
    /// The same, in one piece.
    packs_as: Option<Format>,
    /// The usual format that holds all of a disk or a tape, which is far smaller than its flux or its sound.
    fullest: Option<Format>,
}

pub fn outline(medium: &Medium) -> Outline {
    let art = medium.volume().map_or_else(|_| vec![false; medium.entries().len()], |volume| art_of(medium, volume));
    let has_directory = medium.volume().map_or(true, has_directory);
    let files = Count(art.iter().filter(|&&is_art| !is_art).count(), "file");
    let phrase = match (medium.model(), inspect::tape(medium)) {
        (Model::Disk(volume), _) if has_directory => disk_phrase(volume, &files.to_string()),
        (Model::Disk(volume), _) => disk_phrase(volume, "no standard directory"),
        (Model::Cartridge(cartridge), _) => cartridge_phrase(cartridge),
        (_, Some(tape)) => tape_phrase(&tape, &files.to_string()),
        (Model::Files(_), _) => files.to_string(),
        (Model::Partitions(_), _) => Count(art.len(), "partition").to_string(),
        (Model::Tune(tune), _) => tune_phrase(&tune.info),
        _ => medium.format.spec().purpose.into(),
    };
    let is_writable = |format: &Format| !format.spec().writers.is_empty();
    let own = Some(medium.format).filter(is_writable);
    let packs_as = own.filter(|format| format.spec().parts().is_none()).or_else(|| fullest(medium).filter(is_writable));
    Outline {
        phrase,
        stem: medium.stem(),
        has_directory,
        protections: medium
            .disk()
            .map(|disk| disk.protections().iter().map(Protection::title).collect())
            .unwrap_or_default(),
        art,
        best: best(medium),
        saves_as: own.or(packs_as),
        packs_as,
        fullest: fullest(medium),
    }
}

fn has_directory(volume: &Volume) -> bool {
    let mut findings = Vec::new();
    if !volume.dos().is_formatted() {
        volume.check(&mut findings);
    }
    !findings.iter().any(|finding| finding.is(&NO_DIRECTORY))
}

/// Art claims to be nothing. It has no data, a token block, or the data of an entry before it.
fn art_of(medium: &Medium, volume: &Volume) -> Vec<bool> {
    let geometry = volume.dos().layout.geometry;
    let mut is_start = vec![false; geometry.sector_count()];
    let mut is_repeated =
        |start: Place| geometry.index(start).is_some_and(|index| std::mem::replace(&mut is_start[index], true));
    let is_art = |entry: &Entry| {
        let (is_alias, is_deleted) = (is_repeated(volume.slot(entry.index).start()), entry.kind == FileType::Del);
        entry.separator || (is_deleted && entry.size <= BLOCK) || (is_alias && (is_deleted || entry.blocks == 0))
    };
    medium.entries().iter().map(is_art).collect()
}

fn disk_phrase(volume: &Volume, files: &str) -> String {
    let confirmed = volume.disk().protections().iter().filter(|protection| protection.is_confirmed);
    let start = format!("{} disk, {files}", volume.disk().drive().name());
    confirmed.fold(start, |phrase, protection| phrase + ", " + protection.name)
}

/// Nearly every turbo tape begins in the ROM's format, so that goes without saying.
fn tape_phrase(tape: &TapeInfo, files: &str) -> String {
    let turbos: Vec<&str> = tape.loaders.iter().copied().filter(|&loader| loader != ROM).collect();
    let mut parts = vec![format!("{} tape, {files}", tape.machine)];
    match turbos.len() {
        0 => {}
        1..=MOST_LOADERS => parts.push(turbos.join(", ")),
        many => parts.push(Count(many, "loader").to_string()),
    }
    let percent = (tape.unread * 100.0).round() as u8;
    parts.extend((percent > 0).then(|| format!("{percent}% not read")));
    parts.join(", ")
}

fn tune_phrase(TuneInfo { title, author, released }: &TuneInfo) -> String {
    // Collections write "<?>" for what nobody knows.
    let known = [title, author, released].into_iter().filter(|text| text.contains(char::is_alphanumeric));
    known.map(String::as_str).collect::<Vec<_>>().join(", ")
}

fn cartridge_phrase(cartridge: &Cartridge) -> String {
    let hardware = cartridge.hardware().map_or("Unknown", |(name, _)| name);
    let noun = if hardware.to_ascii_lowercase().contains("cart") { "" } else { " cartridge" };
    let mut is_used = vec![false; usize::from(u16::MAX) + 1];
    let banks = cartridge.chips.iter().filter(|chip| !std::mem::replace(&mut is_used[usize::from(chip.bank)], true));
    format!("{hardware}{noun}, {} in {}", Count(cartridge.chips.len(), "chip"), Count(banks.count(), "bank"))
}

/// The usual format that holds all of a disk or a tape.
fn fullest(medium: &Medium) -> Option<Format> {
    match medium.model() {
        Model::Disk(volume) => Some(Format::holding_all_of(volume.disk())),
        Model::Tape(_) => Format::usual_for(Holds::Tape),
        _ => None,
    }
}

fn best(medium: &Medium) -> Option<Format> {
    let needs_all = inspect::verdict(medium).is_ok_and(|verdict| !verdict.enough)
        || inspect::tape(medium).is_some_and(|tape| tape.needs_own_loader);
    let best = match medium.disk() {
        _ if needs_all => fullest(medium),
        Ok(disk) if disk.is_raw() => Some(Format::image_of(disk.drive())),
        // The plain image of a disk is what emulators and drives take already.
        Ok(disk) if disk.drive().is_written() && medium.format == Format::image_of(disk.drive()) => None,
        _ => medium.format.spec().counterpart?.parse().ok(),
    };
    best.filter(|&format| format != medium.format)
}

/// The listing with GEOS's names readable, and if wanted with the scratched files in their places.
pub fn readable_listing(medium: &Medium, lower_case: bool, with_scratched: bool) -> Screen {
    let readable = |ascii: &[u8]| -> Vec<u8> {
        let petscii = |&byte: &u8| match byte {
            b'A'..=b'Z' if lower_case => byte | 0x80,
            b'_' => from_char('_').unwrap_or(byte),
            _ => byte.to_ascii_uppercase(),
        };
        ascii.iter().map(petscii).collect()
    };
    let mut entries = inspect::listed(medium).into_owned();
    entries.iter_mut().filter(|entry| entry.geos).for_each(|entry| entry.raw_name = readable(&entry.raw_name));
    let scratched = if with_scratched { inspect::recoverable(medium) } else { Vec::new() };
    for file in scratched.iter().rev() {
        let head = Head { closed: false, ..Head::new(Name::new(&file.raw_name), FileType::Del) };
        let entry = Entry { blocks: file.blocks.into(), ..head.entry(0, 0, &[], &mut UniqueNames::default()) };
        entries.insert(file.position, entry);
    }
    let own = medium.model().label();
    let label = if medium.model().has_geos_label() { Name::new(&readable(own.bytes())) } else { own };
    inspect::screen_of(medium, label, &entries, lower_case)
}

/// The medium's name and a disk's ID in PETSCII, to be edited.
pub fn raw_title(medium: &Medium) -> [Vec<u8>; 2] {
    let id = medium.volume().map(|volume| volume.dos().id_field().to_vec());
    [medium.model().label().bytes().into(), id.unwrap_or_default()]
}

/// Every byte of PETSCII as a name shows it, in one row.
pub fn alphabet(lower_case: bool) -> Screen {
    Screen::plain(256, (0..=u8::MAX).map(screen_code).collect(), lower_case)
}
