//! Files into any format that holds them, one by one.

use super::fit::fit;
use super::gather::Parcel;
use super::output::Output;
use super::tree::flatten;
use crate::bytes::Read;
use crate::disk::{Disk, Drive};
use crate::dos::{self, Dos, new_disk};
use crate::error::{Error, ErrorCode, Result};
use crate::finding::Finding;
use crate::format::spec::{Job, Stored, Writer};
use crate::format::{Format, Medium};
use crate::gcr::Id;
use crate::limits;
use crate::petscii::{Name, geos_text};

const DEFAULT_ID: Id = *b"01";

/// Puts the files of several media into one.
#[derive(Default)]
pub struct Packer {
    files: Vec<Parcel>,
    losses: Vec<Finding>,
    size: u64,
}

impl Packer {
    pub fn add(&mut self, medium: &Medium) -> Result<()> {
        self.size += medium.check_total_size()?;
        limits::check("The sum of the files", self.size, limits::EXTRACTED)?;
        self.files.append(&mut flatten(medium, &mut self.losses)?);
        limits::check_entries("files", self.files.len().saturating_sub(1))
    }

    pub fn finish(self, to: Format, label: &str) -> Result<Output> {
        let label = Name::parse_within(label, to.spec().longest_label())?;
        let job = Job { stem: label.host_stem(), label, losses: self.losses, ..Job::default() };
        let mut output = write(self.files, to, DEFAULT_ID, job)?;
        // An index would not say which medium it is in.
        output.losses.iter_mut().for_each(|loss| loss.entry = None);
        Ok(output)
    }
}

/// Writes `files` under the name and the label of `source`.
pub fn write_files(files: Vec<Parcel>, to: Format, source: &Medium, mut losses: Vec<Finding>) -> Result<Output> {
    let (stem, own, longest) = (source.stem(), source.model().label(), to.spec().longest_label());
    let has_label = |format: Format| format.spec().rules().is_some_and(|rules| rules.label_length.is_some());
    if has_label(source.format) && has_label(to) && own.bytes().len() > longest {
        losses.push(finding!(LOST_LABEL, "The label {own} is cut to {longest} characters."));
    }
    let label = if own.bytes().is_empty() && source.format != to {
        Name::approximate(&stem)
    } else if source.model().has_geos_label() && !has_label(source.format) {
        // The new medium is no GEOS disk, so a file's name in ASCII would show there as graphics.
        Name::approximate(&geos_text(own.key()))
    } else {
        own
    };
    let id = source.volume().map_or(DEFAULT_ID, |volume| [0, 1].map(|at| volume.dos().id_field().byte(at)));
    let (label, original) =
        (Name::new(label.bytes().span(0, longest)), source.first_bytes().filter(|_| source.format == to).cloned());
    write(files, to, id, Job { stem, label, original, losses, ..Job::default() })
}

fn write(files: Vec<Parcel>, to: Format, id: Id, mut job: Job) -> Result<Output> {
    let rules = to.spec().rules().ok_or_else(|| takes_no_files(to))?;
    let files = fit(files, to, rules, &mut job.losses)?;
    let written = to.spec().writers.iter().find_map(|writer| match writer {
        Writer::Disk { drives, write } => {
            Some(fill_disk(&files, drives[0], &job.label, id).and_then(|disk| write(&disk, &mut job)))
        }
        Writer::Files { write, .. } => Some(write(&files, &mut job)),
        Writer::Model { .. } => None,
    });
    Output::of(written.ok_or_else(|| takes_no_files(to))??, to, job)
}

fn takes_no_files(format: Format) -> Error {
    error!(Unsupported, "A {format} cannot be filled with files. Use a disk format, T64, Lynx or TAP.")
}

fn fill_disk(files: &[Stored], drive: Drive, label: &Name, id: Id) -> Result<Disk> {
    let mut writer = dos::Writer::new(Dos::new(&new_disk(drive, label, id), None))?;
    let (needed, room) =
        (files.iter().map(|(head, data)| writer.blocks_for(head, data.len())).sum::<usize>(), writer.room());
    if needed > room {
        fail!(DiskFull, "The files need {needed} blocks, but a {} disk has {room}.", drive.name());
    }
    for (written, (head, data)) in files.iter().enumerate() {
        writer.add(head, data).map_err(|error| match error.code {
            ErrorCode::DirectoryFull => error!(
                DirectoryFull,
                "There are {} files, but a {} directory holds {written}.",
                files.len(),
                drive.name()
            ),
            _ => error,
        })?;
    }
    Ok(Disk::from_sectors(writer.finish(), None))
}
