//! PC64's P00, S00, U00 and R00: one file behind its real name. The type is the extension's first letter.

use crate::bytes::{Read, push_padded, trim_end};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::format::spec::{Editing, Holds, Input, Job, Parsed, Reader, Rules, Spec, Stored, Test, Writer, Written};
use crate::model::{Files, Model};
use crate::petscii::{NAME_LENGTH, Name, UniqueNames, extension};

pub const P00: Spec = Spec {
    name: "p00",
    title: "P00",
    purpose: "Files with their real names",
    extensions: &["p00", "s00", "u00", "r00"],
    holds: Holds::OneFile,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Signature(|bytes| bytes.has(0, SIGNATURE))], read },
    writers: &[Writer::Files { rules: &RULES, write }],
};

const RULES: Rules = Rules {
    name: |head| Name::new(trim_end(head.name.shortened().bytes(), &[0])),
    editing: Editing::InPlace,
    ..Rules::PLAIN
};

const SIGNATURE: &[u8] = b"C64File\0";
const RECORD_LENGTH: usize = 25;
const HEADER: usize = 26;

fn read(&Input { bytes, name: file_name, .. }: &Input) -> Result<Parsed> {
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
    let file = File::new(Head { record_length, ..Head::new(name, kind) }, bytes.starting_at(HEADER));
    Ok(Parsed { extension: Some(extension_for(kind)), ..Model::Files(Files::alone(file)).into() })
}

fn extension_for(kind: FileType) -> String {
    format!("{}00", char::from(kind.letter().to_ascii_lowercase()))
}

fn write(files: &[Stored], _: &mut Job) -> Result<Written> {
    let mut names = UniqueNames::default();
    let named =
        |(head, data): &Stored| (names.claim(&head.name.host_stem(), &extension_for(head.kind)), wrap(head, data));
    Ok(Written::Named(files.iter().map(named).collect()))
}

fn wrap(head: &Head, data: &[u8]) -> Vec<u8> {
    let mut out = SIGNATURE.to_vec();
    push_padded(&mut out, head.name.bytes(), NAME_LENGTH + 1, 0);
    out.push(if head.kind == FileType::Rel { head.record_length } else { 0 });
    out.extend_from_slice(data);
    out
}
