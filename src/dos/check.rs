//! What is wrong or odd in a file system.

use super::chain::{ChainMeasurer, Fault};
use super::file_types::rel;
use super::slot::{CLOSED, Slot, field};
use super::{Directory, Dos, Owner, SectorUse, Usage};
use crate::disk::Place;
use crate::file::FileType;
use crate::finding::{Count, Finding};

impl Dos<'_> {
    pub fn check(self, directory: &Directory, usage: &Usage, out: &mut Vec<Finding>) {
        let header = self.layout.header;
        if let Some((message, _)) = self.boot_sector() {
            let message = message.trim_ascii();
            out.push(
                finding!(BOOT_SECTOR, "A C128 boots from this disk, and prints \"{message}\".").at(Place::new(1, 0)),
            );
        }
        if !self.is_formatted()
            && (directory.listed.is_empty() || directory.fault.is_some() || !self.lists_a_sound_file(directory))
        {
            // Without a header, the BAM and the directory are random bytes, and checking them would give false findings.
            let why = "it may be unformatted, hold another system such as CP/M, or be read by a loader of its own";
            return out.push(finding!(NO_DIRECTORY, "Sector {header} is no CBM header: {why}.").at(header));
        }
        self.check_header(directory, out);
        self.check_files(directory, usage, out);
        self.check_separators(directory, out);
        self.check_bam(usage, out);
        for slot in self.recoverable(directory, usage) {
            let blocks = Count(slot.blocks().into(), "block");
            out.push(
                finding!(SCRATCHED, "{} was scratched, but its {blocks} can still be read.", slot.name())
                    .at(slot.start()),
            );
        }
    }

    fn lists_a_sound_file(self, directory: &Directory) -> bool {
        let mut measurer = ChainMeasurer::new(self.sectors);
        directory.listed.iter().any(|slot| {
            let measure = self.measure(slot, &mut measurer);
            measure.fault.is_none() && measure.blocks > 0 && slot.bytes[field::TYPE] & 0xBC == 0x80
        })
    }

    fn check_header(self, directory: &Directory, out: &mut Vec<Finding>) {
        let (header, start) = (self.layout.header, self.layout.directory);
        let link = Place::read(self.header(), 0);
        if link != self.layout.after_header() {
            out.push(
                finding!(
                    HEADER_LINK,
                    "Sector {header} links to {link}; the directory is read from {start} all the same."
                )
                .at(header),
            );
        }
        if self.is_write_protected() && self.layout.geometry.drive.is_written() {
            let version = self.header()[2];
            out.push(
                finding!(WRITE_PROTECTED, "The DOS version is ${version:02X}, so a drive refuses to write (error 73).")
                    .at(header),
            );
        }
        let has_own_track = self.layout.is_reserved(start.track);
        if let Some(&place) = directory.sectors.iter().find(|place| has_own_track && place.track != start.track) {
            out.push(
                finding!(
                    DIRECTORY_OFF_TRACK,
                    "The directory goes on at {place}. A drive lists it, but must not write to it."
                )
                .at(place),
            );
        }
        if let Some(fault) = directory.fault {
            out.push(at_fault(finding!(DIRECTORY_CHAIN, "The directory is damaged: {fault}."), fault));
        }
    }

    fn check_files(self, directory: &Directory, usage: &Usage, out: &mut Vec<Finding>) {
        let mut measurer = ChainMeasurer::new(self.sectors);
        let mut clashes = usage.clashes.iter().peekable();
        for (index, slot) in directory.listed.iter().enumerate().filter(|(_, slot)| !self.is_separator(slot)) {
            let (head, measure) = (self.head(slot), self.measure(slot, &mut measurer));
            let name = &head.name;
            let mut note = |finding: Finding| out.push(finding.about(index));
            let clash = clashes.next_if(|clash| clash.entry == index);
            if let Some(fault) = measure.fault {
                note(at_fault(finding!(DAMAGED_FILE, "{name} is damaged: {fault}."), fault));
            } else if head.closed && measure.blocks != usize::from(slot.blocks()) {
                let listed = Count(slot.blocks().into(), "block");
                note(finding!(BLOCK_COUNT, "{name} is listed with {listed}, but has {}.", measure.blocks));
            }
            if !head.closed {
                note(finding!(UNCLOSED, "{name} was never closed, so its end may be missing."));
            }
            if head.kind == FileType::Illegal {
                note(finding!(
                    ILLEGAL_TYPE,
                    "{name} has type {}, which the DOS does not define.",
                    slot.bytes[field::TYPE] & 15
                ));
            }
            if head.kind == FileType::Rel && clash.is_none() && measure.fault.is_none() && !rel::sides_match(self, slot)
            {
                note(finding!(
                    SIDE_SECTORS,
                    "The side sectors of {name} do not list its blocks, so a drive cannot seek in it."
                ));
            }
            if let Some(clash) = clash {
                let place = clash.place;
                let finding = match clash.with {
                    Owner::File(other) => {
                        let other = &directory.listed[usize::from(other)];
                        if other.start() == slot.start() && place == slot.start() {
                            finding!(ALIAS, "{name} is the same data as {}.", other.name())
                        } else {
                            finding!(CROSS_LINK, "{name} runs into {} at sector {place}.", other.name())
                        }
                    }
                    _ => finding!(CROSS_LINK, "{name} runs into the directory at sector {place}."),
                };
                note(finding.at(place));
            }
        }
    }

    fn check_separators(self, directory: &Directory, out: &mut Vec<Finding>) {
        let stops_validate = |slot: &&Slot| {
            self.is_separator(slot) && slot.bytes[field::TYPE] & CLOSED != 0 && self.sectors.get(slot.start()).is_none()
        };
        let count = directory.listed.iter().filter(stops_validate).count();
        if count > 0 && self.layout.geometry.drive.is_written() {
            let lines = Count(count, "line");
            out.push(finding!(
                SEPARATOR_START,
                "The directory has {lines} of art with no valid first sector. A drive's VALIDATE stops there \
                 (error 66), and its next write may overwrite a file."
            ));
        }
    }

    fn check_bam(self, usage: &Usage, out: &mut Vec<Finding>) {
        for (index, place) in self.layout.geometry.places().enumerate() {
            let finding = match self.allocation(usage, index) {
                SectorUse::UsedButFree => {
                    finding!(USED_BUT_FREE, "Sector {place} is in use, but the BAM marks it free.")
                }
                // A bad sector is marked used on purpose, so validating leaves it, and it does not count here.
                SectorUse::Unowned if self.sector_use(usage, index) == SectorUse::Unowned => {
                    finding!(UNOWNED, "The BAM marks sector {place} used, but no file has it.")
                }
                _ => continue,
            };
            out.push(Finding { entry: usage.owners[index].entry(), ..finding.at(place) });
        }
        for track in self.layout.tracks().filter(|&track| !self.count_is_right(track)) {
            let (count, bits) = (self.free_count(track), self.free_bits(track));
            let finding =
                finding!(BAM_COUNT, "The BAM counts {count} free on track {track}, but its bitmap has {bits}.");
            out.push(Finding { track: Some(track.into()), ..finding });
        }
    }
}

fn at_fault(finding: Finding, fault: Fault) -> Finding {
    match fault.place() {
        Some(place) => finding.at(place),
        None => finding,
    }
}
