//! Reads a zip a member at a time.

use super::unpack::{BAD_CHECKSUM, CUT_SHORT, Unpacked, inflate, too_large};
use super::zip_salvage::{self, LOCAL, Location, Record, member_name};
use crate::bytes::{Read, Source};
use crate::error::Result;
use crate::limits;
use rawzip::{CompressionMethod, RECOMMENDED_BUFFER_SIZE, ReaderAt, ZipArchive, ZipLocator};
use std::ops::Range;
use std::rc::Rc;

const END: &[u8] = b"PK\x05\x06";
/// A zip that was meant to be split starts with four bytes that say so.
const SPLIT_MARK: usize = 4;
/// The end record with the longest comment, and a transfer's padding.
const END_SEARCH: u64 = 22 + 0x10000 + 1024;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.has(0, LOCAL) || bytes.has(0, END) || (bytes.has(0, b"PK") && bytes.has(SPLIT_MARK, LOCAL))
}

struct Reader(Rc<dyn Source>);

impl ReaderAt for Reader {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> std::io::Result<usize> {
        let bytes = self.0.read(offset, buffer.len());
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Ok(bytes.len())
    }
}

pub struct Zip {
    source: Rc<dyn Source>,
    directory: Option<ZipArchive<Reader>>,
    /// The members that have not been taken yet.
    pub records: std::vec::IntoIter<Record>,
}

impl Zip {
    pub fn open(source: Rc<dyn Source>) -> Result<Self> {
        limits::check("The zip", source.size(), limits::ARCHIVE)?;
        let (directory, records) = match read_directory(&source) {
            Some((directory, records)) => (Some(directory), records),
            None => (None, salvage(source.as_ref())?),
        };
        if records.len() > limits::MEMBERS {
            fail!(TooLarge, "The zip has more members than the limit of {}.", limits::MEMBERS);
        }
        Ok(Self { source, directory, records: records.into_iter() })
    }

    pub fn has_directory(&self) -> bool {
        self.directory.is_some()
    }

    /// Where a member's packed bytes lie.
    pub fn extent(&self, record: &Record) -> Result<Range<u64>> {
        let wayfinder = match &record.data {
            Location::Found(range) => return Ok(range.clone()),
            Location::Listed(wayfinder) => *wayfinder,
        };
        let entry = self.directory.as_ref().and_then(|directory| directory.get_entry(wayfinder).ok());
        let Some((start, end)) = entry.map(|entry| entry.compressed_data_range()) else {
            fail!(Damaged, "No member starts where the zip's directory puts it.");
        };
        Ok(start..end)
    }

    pub fn unpack(&self, record: &Record, extent: &Range<u64>, limit: u64) -> Result<Unpacked> {
        let length = extent.end - extent.start;
        if record.size.max(length / 2) > limit {
            return Err(too_large(limit));
        } else if record.is_encrypted {
            fail!(Unsupported, "It is encrypted with a password, which is not supported.");
        }
        let packed = self.source.read(extent.start, length as usize);
        let (bytes, is_whole) = match record.method {
            CompressionMethod::STORE => (packed.clone(), packed.size() == length),
            CompressionMethod::DEFLATE => {
                let mut out = Vec::new();
                let is_whole = inflate(&packed, &mut out, limit)?.is_some();
                (out.into(), is_whole)
            }
            method => {
                fail!(Unsupported, "It is packed with zip method {}; only store and deflate are read.", method.as_u16())
            }
        };
        let flaw =
            if is_whole { (crc32fast::hash(&bytes) != record.crc).then_some(BAD_CHECKSUM) } else { Some(CUT_SHORT) };
        Ok(Unpacked { bytes, flaw })
    }
}

fn read_directory(source: &Rc<dyn Source>) -> Option<(ZipArchive<Reader>, Vec<Record>)> {
    let mut buffer = vec![0; RECOMMENDED_BUFFER_SIZE];
    let locator = ZipLocator::new().max_search_space(END_SEARCH);
    let archive = locator.locate_in_reader(Reader(source.clone()), &mut buffer, source.size()).ok()?;
    let (mut entries, mut records, mut first) = (archive.entries(&mut buffer), Vec::new(), archive.eocd_offset());
    while let Some(entry) = entries.next_entry().ok()? {
        first = first.min(entry.local_header_offset());
        records.push(Record {
            name: member_name(entry.file_path().as_bytes(), entry.extra_fields()),
            is_encrypted: entry.flags().is_encrypted(),
            method: entry.compression_method(),
            crc: entry.crc32(),
            size: entry.uncompressed_size_hint(),
            data: Location::Listed(entry.wayfinder()),
        });
        if records.len() > limits::MEMBERS {
            return Some((archive, records));
        }
    }
    // A directory that leaves out the start of the file belongs to a zip stored inside this one.
    (first <= SPLIT_MARK as u64).then_some((archive, records))
}

fn salvage(source: &dyn Source) -> Result<Vec<Record>> {
    limits::check(
        "This zip has lost its directory, so it must be read whole. It",
        source.size(),
        limits::HELD_ARCHIVE,
    )?;
    let records: Vec<Record> =
        zip_salvage::records(&source.read(0, source.size() as usize)).take(limits::MEMBERS + 1).collect();
    if records.is_empty() {
        fail!(Damaged, "The zip is cut short before its first member.");
    }
    Ok(records)
}
