//! Which of a format's writers a medium goes through.

use super::files::write_files;
use super::gather::unplaced_bytes;
use super::output::Output;
use super::tree::gather_to_run;
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::finding::Finding;
use crate::flux::Weakness;
use crate::format::spec::{Carrier, Holds, Job, Reader, Writer, Written};
use crate::format::{Format, Medium, Original};
use crate::model::{Model, Volume};

pub fn conversions(medium: &Medium) -> Vec<Format> {
    Format::all().filter(|&to| converts_to(medium, to)).collect()
}

fn converts_to(medium: &Medium, to: Format) -> bool {
    to.spec().writers.iter().any(|writer| takes_whole(writer, medium.model())) || goes_file_by_file(medium, to)
}

fn takes_whole(writer: &Writer, model: &Model) -> bool {
    match (writer, model) {
        (Writer::Disk { drives, .. }, Model::Disk(volume)) => drives.contains(&volume.disk().drive()),
        (Writer::Model { takes, .. }, _) => takes(model),
        _ => false,
    }
}

fn goes_file_by_file(medium: &Medium, to: Format) -> bool {
    // The entries of the others are parts of one thing, and mean nothing as files.
    let lists_files = !matches!(medium.model(), Model::Cartridge(_) | Model::Machine(_) | Model::Recording(_));
    let Some(rules) = to.spec().rules().filter(|_| lists_files) else { return false };
    let is_carried = |entry: &Entry| match entry.separator {
        true => rules.carrier == Carrier::Disk,
        false => entry.kind != FileType::Rom,
    };
    to == medium.format || medium.entries().iter().any(is_carried)
}

pub fn convert(medium: &Medium, to: Format) -> Result<Output> {
    if !converts_to(medium, to) {
        let offered: Vec<&str> = conversions(medium).into_iter().map(Format::as_str).collect();
        let offered = if offered.is_empty() { "none".into() } else { offered.join(", ") };
        fail!(Unsupported, "This {} does not convert to {to}. Its conversions are: {offered}.", medium.format);
    }
    let is_own_format = to == medium.format;
    let is_repaired = medium.notes.iter().any(|note| note.repair);
    if let Some(original) = medium.original().filter(|_| is_own_format && !is_repaired) {
        return as_read(original, to, medium.stem());
    }
    let mut job = Job {
        stem: medium.stem(),
        description: medium.description.clone(),
        original: medium.first_bytes().filter(|_| is_own_format).cloned(),
        losses: unplaced_bytes(medium),
        ..Job::default()
    };
    if is_own_format && matches!(to.spec().reader, Reader::Pieces { .. }) {
        job.losses.push(finding!(LOST_DATA, "This {to} is written anew from what was read in it, and is no copy."));
    }
    job.losses.extend(is_own_format.then(|| medium.lost_slack()).flatten());
    let written = match (to.spec().writers.iter().find(|writer| takes_whole(writer, medium.model())), medium.model()) {
        (Some(Writer::Disk { write, .. }), Model::Disk(volume)) => {
            job.losses.append(&mut lost_of_flux(volume, to));
            write(volume.disk(), &mut job)?
        }
        (Some(Writer::Model { write, .. }), model) => write(model, &mut job)?,
        _ => return write_files(gather_to_run(medium, &mut job.losses)?, to, medium, job.losses),
    };
    Output::of(written, to, job)
}

/// Raw tracks keep an area without flux as zeros, but of all turns they keep one.
fn lost_of_flux(volume: &Volume, to: Format) -> Vec<Finding> {
    match (volume.dump(), to.spec().holds) {
        (Some(dump), Holds::Tracks(_)) => dump.lost_in_one_turn(volume.disk().raw(), &[Weakness::NoFlux]),
        _ => volume.beyond_sectors_in_flux(),
    }
}

/// The file that it was read from, out of any wrappers, or a zip of its parts. What is read in pieces keeps none.
#[cfg(feature = "wasm")]
pub fn original(medium: &Medium) -> Result<Option<Output>> {
    medium.original().map(|original| as_read(original, medium.format, medium.stem())).transpose()
}

fn as_read(original: &Original, format: Format, stem: String) -> Result<Output> {
    let files = match original {
        Original::File { bytes, extension } => vec![(format!("{stem}.{extension}"), bytes.to_vec())],
        Original::Parts(parts) => {
            let name = |number| format.spec().parts().map_or_else(String::new, |rules| (rules.name_of)(&stem, number));
            parts.iter().map(|(&number, bytes)| (name(number), bytes.to_vec())).collect()
        }
    };
    Output::of(Written::Named(files), format, Job { stem, ..Job::default() })
}
