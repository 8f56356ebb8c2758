//! LBR, which is not CP/M's format of that name: a directory in text, then the files with no padding.

use crate::bytes::Read;
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test, surplus};
use crate::limits;
use crate::model::{Files, Model};
use crate::petscii::Name;

pub const LBR: Spec = Spec {
    name: "lbr",
    title: "LBR",
    purpose: "Files, from a BBS",
    extensions: &["lbr"],
    holds: Holds::Files,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Structure(|bytes| start(bytes).is_some())], read },
    writers: &[],
};

const RETURN: u8 = 0x0D;
const LONGEST_FIELD: usize = 64;

/// The rest of the directory.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn next(&mut self) -> Option<&'a [u8]> {
        let length = self.0.span(0, LONGEST_FIELD).iter().position(|&byte| byte == RETURN)?;
        let field = &self.0[..length];
        self.0 = &self.0[length + 1..];
        Some(field)
    }

    fn number(&mut self) -> Option<usize> {
        str::from_utf8(self.next()?.trim_ascii()).ok()?.parse().ok()
    }

    /// A file's head and length.
    fn entry(&mut self) -> Option<(Head, usize)> {
        let (name, letter) = (Name::new(self.next()?), self.next()?.trim_ascii().byte(0));
        Some((Head::new(name, FileType::from_letter(letter)?), self.number()?))
    }
}

/// The number of files, and the fields that describe them.
fn start(bytes: &[u8]) -> Option<(usize, Fields<'_>)> {
    let mut fields = Fields(bytes.strip_prefix(b"DWB")?.trim_ascii_start());
    Some((fields.number()?, fields))
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    let (count, mut fields) = start(bytes).ok_or_else(|| error!(Damaged, "This LBR has no directory."))?;
    limits::check_entries("files in the archive", count.saturating_sub(1))?;
    let entries: Vec<_> = (0..count).map_while(|_| fields.entry()).collect();
    let mut at = bytes.len() - fields.0.len();
    if entries.len() < count {
        // The files start where the directory ends, so without its end none can be found.
        fail!(Damaged, "The LBR's directory breaks off at byte {at}, after {} of {count} entries.", entries.len());
    }
    let mut files = Vec::new();
    for (head, size) in entries {
        files.push(File::in_archive(head, bytes, at, size));
        at = at.saturating_add(size);
    }
    let notes = Vec::from_iter(surplus(bytes.span(at, usize::MAX)));
    Ok(Parsed::new(Model::Files(Files::unlabelled(files)), notes, Vec::new()))
}
