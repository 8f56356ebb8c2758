//! PC64's P00, S00, U00 and R00: one file behind its real name. The type is the extension's first letter.

use super::{Format, Parsed};
use crate::bytes::{Read, Shared, push_padded, trim_end};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::model::{BagKind, Model};
use crate::petscii::{NAME_LENGTH, Name, extension};

const SIGNATURE: &[u8] = b"C64File\0";
const RECORD_LENGTH: usize = 25;
const HEADER: usize = 26;

pub fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, SIGNATURE)
}

pub fn parse(bytes: &Shared, file_name: &str) -> Result<Parsed> {
    bytes.need(HEADER, "a P00 header")?;
    let record_length = bytes[RECORD_LENGTH];
    let named = match *extension(file_name).as_bytes() {
        [letter, b'0'..=b'9', b'0'..=b'9'] if letter != b'd' || file_name.ends_with("00") => {
            FileType::from_letter(letter)
        }
        _ => None,
    };
    let kind = named.unwrap_or(if record_length > 0 { FileType::Rel } else { FileType::Prg });
    let name = Name::new(trim_end(bytes.span(SIGNATURE.len(), NAME_LENGTH), &[0]));
    let file = File::new(Head { record_length, ..Head::new(name.clone(), kind) }, bytes.starting_at(HEADER));
    Ok(Parsed::new(Format::P00, Model::files(name, vec![file], BagKind::Files), Vec::new(), Vec::new()))
}

pub fn extension_for(kind: FileType) -> String {
    format!("{}00", char::from(kind.letter().to_ascii_lowercase()))
}

pub fn write(head: &Head, data: &[u8]) -> Vec<u8> {
    let mut out = SIGNATURE.to_vec();
    push_padded(&mut out, head.name.bytes(), NAME_LENGTH + 1, 0);
    out.push(if head.kind == FileType::Rel { head.record_length } else { 0 });
    out.extend_from_slice(data);
    out
}
