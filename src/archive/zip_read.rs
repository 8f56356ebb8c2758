//! Reads a zip a member at a time; one that has lost its directory, by its local headers.

use super::crc::crc32;
use super::zip_write::{CENTRAL, END, END_64, LOCAL, LOCATOR_64, Record};
use super::{BAD_CHECKSUM, CUT_SHORT, Source, Unpacked, decode_name, inflate, too_large};
use crate::bytes::{Read, find};
use crate::error::Result;
use crate::limits;

const LOCAL_HEADER: usize = 30;
const CENTRAL_HEADER: usize = 46;
const END_RECORD: usize = 22;
const DESCRIPTOR: &[u8] = b"PK\x07\x08";
const ENCRYPTED: u16 = 1;
const HAS_DESCRIPTOR: u16 = 8;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.has(0, LOCAL) || bytes.has(0, END) || (bytes.has(0, b"PK") && bytes.has(4, LOCAL))
}

/// The members, and whether the directory was there to list them.
pub fn members(source: &dyn Source) -> Result<(Vec<Record>, bool)> {
    match from_directory(source)? {
        Some(members) => Ok((members, true)),
        None => {
            limits::check(
                "This zip has lost its directory, so it must be read whole. It",
                source.size(),
                limits::HELD_ARCHIVE,
            )?;
            Ok((from_local_headers(&source.read(0, source.size() as usize))?, false))
        }
    }
}

fn check_count(count: usize) -> Result<()> {
    if count >= limits::MEMBERS {
        fail!(TooLarge, "The zip has more members than the limit of {}.", limits::MEMBERS);
    }
    Ok(())
}

fn from_directory(source: &dyn Source) -> Result<Option<Vec<Record>>> {
    let tail_at = source.size().saturating_sub((END_RECORD + 0x10000 + 1024) as u64);
    let tail = source.read(tail_at, (source.size() - tail_at) as usize);
    let Some(end) = (0..tail.len().saturating_sub(END_RECORD - 1)).rev().find(|&at| tail.has(at, END)) else {
        return Ok(None);
    };
    let (mut size, mut start, mut stop) =
        (tail.le32(end + 12).into(), tail.le32(end + 16).into(), tail_at + end as u64);
    if end >= 20 && tail.has(end - 20, LOCATOR_64) {
        stop = tail.le64(end - 12);
        let record = source.read(stop, 56);
        (size, start) = if record.has(0, END_64) { (record.le64(40), record.le64(48)) } else { (0, 0) };
    }
    // A directory that does not end where its end record starts belongs to a zip stored inside this one.
    if size > limits::MEDIUM || start.checked_add(size) != Some(stop) || (size == 0 && stop > 0) {
        return Ok(None);
    }
    let (directory, mut members) = (source.read(start, size as usize), Vec::new());
    let mut rest = &directory[..];
    while !rest.is_empty() {
        if !rest.has(0, CENTRAL) || rest.len() < CENTRAL_HEADER {
            return Ok(None);
        }
        check_count(members.len())?;
        let [name, extra, comment] = [28, 30, 32].map(|at| usize::from(rest.le16(at)));
        let mut member =
            Record { offset: rest.le32(42).into(), ..shared_fields(&rest[8..], rest.span(CENTRAL_HEADER, name)) };
        widen(&mut member, rest.span(CENTRAL_HEADER + name, extra));
        members.push(member);
        rest = rest.span(CENTRAL_HEADER + name + extra + comment, usize::MAX);
    }
    Ok(Some(members))
}

/// The fields that both kinds of header have, from the flags on.
fn shared_fields(fields: &[u8], name: &[u8]) -> Record {
    let (flags, method, crc) = (fields.le16(0), fields.le16(2), fields.le32(8));
    Record {
        name: decode_name(name),
        flags,
        method,
        crc,
        packed: fields.le32(12).into(),
        size: fields.le32(16).into(),
        offset: 0,
    }
}

/// Takes the fields that are too large for the header from the zip64 extra field.
fn widen(member: &mut Record, mut extra: &[u8]) {
    while extra.len() >= 4 && extra.le16(0) != 1 {
        extra = extra.span(4 + usize::from(extra.le16(2)), usize::MAX);
    }
    let fields = [&mut member.size, &mut member.packed, &mut member.offset];
    for (index, field) in fields.into_iter().filter(|field| **field == u64::from(u32::MAX)).enumerate() {
        *field = extra.le64(4 + 8 * index);
    }
}

fn from_local_headers(bytes: &[u8]) -> Result<Vec<Record>> {
    let (mut members, mut at) = (Vec::new(), 0usize);
    while let Some(skipped) = find(bytes.span(at, usize::MAX), LOCAL) {
        let header = &bytes[at + skipped..];
        if header.len() < LOCAL_HEADER {
            break;
        }
        check_count(members.len())?;
        let (name, data_at) = (header.span(LOCAL_HEADER, header.le16(26).into()), local_length(header));
        let mut member = Record { offset: (at + skipped) as u64, ..shared_fields(&header[6..], name) };
        widen(&mut member, header.span(LOCAL_HEADER + name.len(), header.le16(28).into()));
        let data = header.span(data_at, usize::MAX);
        if member.flags & HAS_DESCRIPTOR != 0 {
            // The sizes follow the data, in a record that gives its own distance from the start.
            let end = (0..data.len())
                .find(|&end| data.has(end, DESCRIPTOR) && data.le32(end + 8) as usize == end)
                .unwrap_or(data.len());
            (member.crc, member.packed, member.size) = (data.le32(end + 4), end as u64, data.le32(end + 12).into());
        }
        at += skipped + data_at + member.packed.min(data.len() as u64) as usize;
        members.push(member);
    }
    Ok(members)
}

fn local_length(header: &[u8]) -> usize {
    LOCAL_HEADER + usize::from(header.le16(26)) + usize::from(header.le16(28))
}

/// The bytes of the zip that hold a member: its local header and its data.
pub fn extent(source: &dyn Source, member: &Record) -> std::ops::Range<u64> {
    let header = local_length(&source.read(member.offset, LOCAL_HEADER)) as u64;
    member.offset..member.offset.saturating_add(header).saturating_add(member.packed)
}

pub(super) fn unpack(
    source: &dyn Source,
    member: &Record,
    extent: std::ops::Range<u64>,
    limit: u64,
) -> Result<Unpacked> {
    if member.size.max(member.packed / 2) > limit {
        return Err(too_large(limit));
    } else if member.flags & ENCRYPTED != 0 {
        fail!(Unsupported, "It is encrypted with a password, which is not supported.");
    }
    let whole = source.read(extent.start, (extent.end - extent.start) as usize);
    if !whole.has(0, LOCAL) {
        fail!(Damaged, "The zip's directory puts it at byte {}, but no member starts there.", member.offset);
    }
    let packed = whole.starting_at(local_length(&whole));
    let (bytes, is_whole) = match member.method {
        0 => (packed.clone(), packed.size() == member.packed),
        8 => {
            let mut out = Vec::new();
            let is_whole = inflate(&packed, &mut out, limit)?.is_some();
            (out.into(), is_whole)
        }
        method => fail!(Unsupported, "It is packed with zip method {method}; only store and deflate are read."),
    };
    let flaw = if is_whole { (crc32(&bytes) != member.crc).then_some(BAD_CHECKSUM) } else { Some(CUT_SHORT) };
    Ok(Unpacked { bytes, flaw })
}
