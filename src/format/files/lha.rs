//! An LHA archive as a list of Commodore files, as an SFX or a disk holds one. Dropped on its own, it is a wrapper.

use crate::archive::lha::{is_lha, next_member};
use crate::bytes::{Shared, latin1};
use crate::error::{ErrorCode, Result};
use crate::file::{File, FileType, Head};
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::limits;
use crate::model::{Files, Model};
use crate::petscii::Name;

pub const LHA: Spec = Spec {
    name: "lha",
    title: "LHA",
    purpose: "Packed files, inside an SFX",
    extensions: &["lzh", "lha"],
    holds: Holds::Files,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Structure(is_lha)], read },
    writers: &[],
};

fn read(input: &Input) -> Result<Parsed> {
    let (mut rest, mut files, mut notes, mut room) = (input.bytes.clone(), Vec::new(), Vec::new(), limits::EXTRACTED);
    loop {
        let member = match next_member(&mut rest) {
            Ok(Some(member)) if member.is_folder() => continue,
            Ok(Some(member)) => member,
            Ok(None) => break,
            Err(error) if files.is_empty() => return Err(error),
            Err(error) => {
                notes.push(finding!(ARCHIVE_DAMAGE, "{error}"));
                break;
            }
        };
        limits::check_entries("files in the archive", files.len())?;
        let (bytes, damage) = match member.unpack(room) {
            Ok(unpacked) => (unpacked.bytes, unpacked.flaw.map(String::from)),
            Err(error) if error.code == ErrorCode::Unsupported => {
                (Shared::default(), Some("it is packed with a method that is not read".into()))
            }
            Err(_) => fail!(TooLarge, "The files are past the limit of {} MiB.", limits::EXTRACTED / limits::MIB),
        };
        room -= bytes.len() as u64;
        let (name, kind) = member.commodore_name();
        let mut file = File::new(Head::new(petscii(name), kind.unwrap_or(FileType::Prg)), bytes);
        file.damage = damage;
        files.push(file);
    }
    Ok(Parsed::new(Model::Files(Files::unlabelled(files)), notes, Vec::new()))
}

/// PETSCII names do not use the codes of ASCII's small letters, so one that does was written on a PC.
fn petscii(name: &[u8]) -> Name {
    let is_ascii = name.is_ascii() && name.iter().any(u8::is_ascii_lowercase);
    if is_ascii { Name::approximate(&latin1(name)) } else { Name::new(name) }
}
