//! Files into any format that holds them, one by one.

use super::{Output, Parcel, disk, fit, gather, takes_files};
use crate::bytes::{Read, Shared};
use crate::disk::{Disk, Drive};
use crate::dos::{Dos, Writer, new_disk};
use crate::error::{ErrorCode, Result};
use crate::file::Head;
use crate::finding::Finding;
use crate::format::{Format, lynx, p00, t64, tap};
use crate::gcr::Id;
use crate::limits;
use crate::media::Media;
use crate::petscii::{NAME_LENGTH, Name, UniqueNames};

/// What a new container is called, outside and inside.
struct Title {
    stem: String,
    label: Name,
    id: Id,
}

const DEFAULT_ID: Id = *b"01";

/// Puts the files of several media into one, such as loose programs onto a D64.
pub fn pack(media: &[&Media], to: Format, label: &str) -> Result<Output> {
    let mut packer = Packer::default();
    media.iter().try_for_each(|media| packer.add(media))?;
    packer.finish(to, label)
}

#[derive(Default)]
pub struct Packer {
    files: Vec<Parcel>,
    losses: Vec<Finding>,
    size: u64,
}

impl Packer {
    pub fn add(&mut self, media: &Media) -> Result<()> {
        self.size += media.check_total_size()?;
        limits::check("The sum of the files", self.size, limits::EXTRACTED)?;
        self.files.append(&mut gather(media, &mut self.losses)?);
        limits::check_entries("files", self.files.len().saturating_sub(1))
    }

    pub fn finish(self, to: Format, label: &str) -> Result<Output> {
        if !takes_files(to) {
            fail!(Unsupported, "A {to} cannot be filled with files. Use a disk format, T64, Lynx or TAP.");
        }
        let label = Name::parse_within(label, longest_label(to))?;
        let mut output = write(self.files, to, Title { stem: label.host_stem(), label, id: DEFAULT_ID }, self.losses)?;
        // An index would not say which medium it is in.
        output.losses.iter_mut().for_each(|loss| loss.entry = None);
        Ok(output)
    }
}

fn longest_label(to: Format) -> usize {
    if to == Format::T64 { t64::LABEL_LENGTH } else { NAME_LENGTH }
}

/// Writes `files` under the name and the label of `source`.
pub fn write_files(files: Vec<Parcel>, to: Format, source: &Media, mut losses: Vec<Finding>) -> Result<Output> {
    let (stem, own) = (source.stem(), source.raw_label());
    let has_label = to.drive().is_some() || to == Format::T64;
    if has_label && source.format == Format::T64 && own.bytes().len() > longest_label(to) {
        losses.push(finding!(LOST_LABEL, "The label {own} is cut to {NAME_LENGTH} characters."));
    }
    let label = if own.bytes().is_empty() && source.format != to { Name::approximate(&stem) } else { own };
    let id = source.volume().map_or(DEFAULT_ID, |volume| [0, 1].map(|at| volume.dos.id_field().byte(at)));
    write(files, to, Title { stem, label: Name::new(label.bytes().span(0, longest_label(to))), id }, losses)
}

fn write(files: Vec<Parcel>, to: Format, title: Title, mut losses: Vec<Finding>) -> Result<Output> {
    let files = fit(files, to, &mut losses)?;
    let bytes = match (to, to.drive()) {
        (_, Some(drive)) => return disk::write(&fill_disk(&files, drive, &title)?, to, &title.stem, "", losses),
        (Format::T64, _) => t64::write(&title.label, &files),
        (Format::Lynx, _) => lynx::write(&files),
        (Format::Tap, _) => {
            limits::check(
                "The tape",
                files.iter().map(|(head, data)| crate::tape::most_pulses(head, data)).sum(),
                limits::MEDIUM,
            )?;
            tap::write(&files)
        }
        _ => {
            let mut names = UniqueNames::default();
            let file = |(head, data): &(Head, Shared)| match to {
                Format::P00 => {
                    (names.claim(&head.name.host_stem(), &p00::extension_for(head.kind)), p00::write(head, data))
                }
                _ => (head.entry(0, 0, &[], &mut names).file_name, data.to_vec()),
            };
            return Output::bundle(&title.stem, files.iter().map(file).collect(), losses);
        }
    };
    Ok(Output::new(&title.stem, to.extension(), bytes, losses))
}

fn fill_disk(files: &[(Head, Shared)], drive: Drive, title: &Title) -> Result<Disk> {
    let mut writer = Writer::new(Dos::new(&new_disk(drive, &title.label, title.id), None))?;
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
    Ok(Disk::from_sectors(writer.sectors, None))
}
