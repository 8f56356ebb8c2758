//! Writes a zip a member at a time, so that the caller need not hold it all.

use super::zip_salvage::Record;
use crate::error::{Error, Result};
use crate::limits;
use crate::petscii::{UniqueNames, base_name, safe_stem, stem};
use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchiveWriter};
use std::cell::{Cell, RefCell};
use std::io::{self, Read, Write};
use std::rc::Rc;

/// With a mode the zip counts as made on Unix, and only then does Info-ZIP trust its names to be UTF-8.
const MODE: u32 = 0o100_644;
const DEEPEST_PATH: usize = 32;

/// Where the library writes, and from where we take the bytes as they come.
#[derive(Clone, Default)]
struct Outbox {
    bytes: Rc<RefCell<Vec<u8>>>,
    is_discarding: Rc<Cell<bool>>,
}

impl Write for Outbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_discarding.get() {
            self.bytes.borrow_mut().extend_from_slice(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn unwritable(cause: impl std::fmt::Display) -> Error {
    error!(Unsupported, "The zip cannot be written: {cause}.")
}

/// A member's data, compressed. That is the slow part of writing a zip, and another thread can do it.
#[derive(serde::Serialize, serde::Deserialize)]
pub struct Deflated {
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    crc: u32,
    size: usize,
}

impl Deflated {
    pub fn of(bytes: &[u8]) -> Result<Self> {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::fast());
        let deflated = encoder.write_all(bytes).and_then(|()| encoder.finish()).map_err(unwritable)?;
        Ok(Self { bytes: deflated, crc: crc32fast::hash(bytes), size: bytes.len() })
    }
}

pub struct ZipWriter {
    archive: ZipArchiveWriter<Outbox>,
    outbox: Outbox,
    names: UniqueNames,
}

impl Default for ZipWriter {
    fn default() -> Self {
        let outbox = Outbox::default();
        Self { archive: ZipArchiveWriter::new(outbox.clone()), outbox, names: UniqueNames::default() }
    }
}

impl ZipWriter {
    /// `path` made safe in every part, and unlike any before it.
    fn claim(&mut self, path: &str) -> String {
        let (file, folders) = (base_name(path), path[..path.len() - base_name(path).len()].split(['/', '\\']));
        let mut safe: Vec<String> = folders.filter(|part| !part.is_empty()).take(DEEPEST_PATH).map(safe_stem).collect();
        safe.push(safe_stem(stem(file)));
        let extension = file.get(stem(file).len() + 1..).map(safe_stem).unwrap_or_default();
        self.names.claim(&safe.join("/"), &extension)
    }

    fn check_room<'a>(&self, files: impl Iterator<Item = &'a Deflated>) -> Result<()> {
        const MOST_PER_HEADER: u64 = 8192;
        let most: u64 = files.map(|file| MOST_PER_HEADER + file.bytes.len() as u64).sum();
        limits::check("The zip", self.archive.stream_offset() + most, limits::ARCHIVE)
    }

    /// The bytes to append for one more member. It has no date, so the same files give the same zip.
    pub fn add(&mut self, path: &str, file: &Deflated) -> Result<Vec<u8>> {
        self.check_room([file].into_iter())?;
        let name = self.claim(path);
        let member = self.archive.new_file(&name).compression_method(CompressionMethod::DEFLATE).unix_permissions(MODE);
        let (mut member, _) = member.start().map_err(unwritable)?;
        member.write_all(&file.bytes).map_err(unwritable)?;
        member.finish(DataDescriptorOutput::new(file.crc, file.size as u64)).map_err(unwritable)?;
        Ok(self.outbox.bytes.take())
    }

    /// Adds `files` under a folder of their own, all or none. Gives the bytes to append.
    #[cfg(feature = "wasm")]
    pub fn add_folder(&mut self, folder: &str, files: &[(String, Deflated)]) -> Result<Vec<u8>> {
        self.check_room(files.iter().map(|(_, file)| file))?;
        let (folder, mut out) = (self.claim(folder), Vec::new());
        for (name, file) in files {
            out.append(&mut self.add(&format!("{folder}/{name}"), file)?);
        }
        Ok(out)
    }

    /// The bytes that end the zip.
    pub fn finish(self) -> Result<Vec<u8>> {
        Ok(self.archive.finish().map_err(unwritable)?.bytes.take())
    }
}

pub fn zip(files: &[(String, Vec<u8>)]) -> Result<Vec<u8>> {
    let (mut writer, mut out) = (ZipWriter::default(), Vec::new());
    for (path, bytes) in files {
        out.append(&mut writer.add(path, &Deflated::of(bytes)?)?);
    }
    out.append(&mut writer.finish()?);
    Ok(out)
}

/// What to put before and after a member's `length` packed bytes, cut out of their zip, to make a zip of their own.
pub fn envelope(record: &Record, length: u64) -> Result<(Vec<u8>, Vec<u8>)> {
    let mut writer = ZipWriter::default();
    let member = writer.archive.new_file(rawzip::path::EntryPath::verbatim(record.name.as_bytes()));
    let (mut member, _) = member.compression_method(record.method).start().map_err(unwritable)?;
    let head = writer.outbox.bytes.take();
    // The library has no way to be told a length, but counts the bytes that are written through it.
    writer.outbox.is_discarding.set(true);
    io::copy(&mut io::repeat(0).take(length), &mut member).map_err(unwritable)?;
    writer.outbox.is_discarding.set(false);
    member.finish(DataDescriptorOutput::new(record.crc, record.size)).map_err(unwritable)?;
    Ok((head, writer.finish()?))
}
