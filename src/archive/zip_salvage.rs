//! Finds the members of a zip that has lost its directory, by their local headers.

use super::names::decode_name;
use crate::bytes::{Read, find};
use rawzip::extra_fields::{ExtraFieldId, ExtraFields};
use rawzip::{CompressionMethod, ZipArchiveEntryWayfinder};
use std::ops::Range;

pub const LOCAL: &[u8] = b"PK\x03\x04";
const LOCAL_HEADER: usize = 30;
const DESCRIPTOR: &[u8] = b"PK\x07\x08";
const ENCRYPTED: u16 = 1;
const HAS_DESCRIPTOR: u16 = 8;

/// A member, as the directory or its own header describes it.
pub struct Record {
    pub name: String,
    pub is_encrypted: bool,
    pub method: CompressionMethod,
    pub crc: u32,
    pub size: u64,
    pub data: Location,
}

pub enum Location {
    Listed(ZipArchiveEntryWayfinder),
    Found(Range<u64>),
}

/// A member's name. Info-ZIP adds it in UTF-8, with the CRC of the old name to show that it is still that file's.
pub fn member_name(stored: &[u8], mut extra: ExtraFields) -> String {
    let is_current = |field: &[u8]| field.len() > 5 && field[0] == 1 && field.le32(1) == crc32fast::hash(stored);
    let unicode = extra.find(|&(id, field)| id == ExtraFieldId::INFO_ZIP_UNICODE_PATH && is_current(field));
    decode_name(unicode.map_or(stored, |(_, field)| &field[5..]))
}

pub fn records(bytes: &[u8]) -> impl Iterator<Item = Record> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at += find(bytes.span(at, usize::MAX), LOCAL)?;
        let header = Some(&bytes[at..]).filter(|header| header.len() >= LOCAL_HEADER)?;
        let [flags, method, name_length, extra_length] = [6, 8, 26, 28].map(|at| header.le16(at));
        let name = header.span(LOCAL_HEADER, name_length.into());
        let extra = || ExtraFields::new(header.span(LOCAL_HEADER + name.len(), extra_length.into()));
        let start = at + LOCAL_HEADER + usize::from(name_length) + usize::from(extra_length);
        let data = bytes.span(start, usize::MAX);
        let (crc, packed, size) = match extra().find(|(id, _)| *id == ExtraFieldId::ZIP64) {
            _ if flags & HAS_DESCRIPTOR != 0 => descriptor(data),
            Some((_, wide)) if header.le32(18) == u32::MAX => (header.le32(14), wide.le64(8), wide.le64(0)),
            _ => (header.le32(14), header.le32(18).into(), header.le32(22).into()),
        };
        at = start + packed.min(data.len() as u64) as usize;
        Some(Record {
            name: member_name(name, extra()),
            is_encrypted: flags & ENCRYPTED != 0,
            method: method.into(),
            crc,
            size,
            data: Location::Found(start as u64..packed.saturating_add(start as u64)),
        })
    })
}

/// The CRC and the two sizes that follow the data, in a record that gives its own distance from the start.
fn descriptor(data: &[u8]) -> (u32, u64, u64) {
    let is_descriptor = |&end: &usize| data.has(end, DESCRIPTOR) && data.le32(end + 8) as usize == end;
    let end = (0..data.len()).find(is_descriptor).unwrap_or(data.len());
    (data.le32(end + 4), end as u64, data.le32(end + 12).into())
}
