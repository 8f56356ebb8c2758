//! Writes a zip a member at a time, so that the caller need not hold it all.

use super::crc::crc32;
use super::deflate::deflate;
use crate::error::Result;
use crate::limits;
use crate::petscii::{UniqueNames, base_name, safe_stem, stem};

pub const LOCAL: &[u8] = b"PK\x03\x04";
pub const CENTRAL: &[u8] = b"PK\x01\x02";
pub const END: &[u8] = b"PK\x05\x06";
pub const END_64: &[u8] = b"PK\x06\x06";
pub const LOCATOR_64: &[u8] = b"PK\x06\x07";
const UTF8_NAME: u16 = 1 << 11;
/// 1 January 1980. A fixed date makes the same files give the same zip.
const DATE: u64 = 0x21;

/// A member as the directory lists it.
#[derive(Clone)]
pub struct Record {
    pub name: String,
    pub flags: u16,
    pub method: u16,
    pub crc: u32,
    pub packed: u64,
    pub size: u64,
    pub offset: u64,
}

/// Appends little-endian numbers, each with its width in bytes.
fn put(out: &mut Vec<u8>, signature: &[u8], fields: &[(u64, usize)]) {
    out.extend_from_slice(signature);
    for &(value, width) in fields {
        out.extend_from_slice(&value.to_le_bytes()[..width]);
    }
}

impl Record {
    fn put_shared_fields(&self, out: &mut Vec<u8>, signature: &[u8]) {
        let start = [(20, 2), ((self.flags | UTF8_NAME).into(), 2), (self.method.into(), 2), (0, 2), (DATE, 2)];
        put(out, signature, &start);
        put(out, &[], &[(self.crc.into(), 4), (self.packed, 4), (self.size, 4), (self.name.len() as u64, 2), (0, 2)]);
    }

    fn put_central(&self, out: &mut Vec<u8>) {
        self.put_shared_fields(out, &[CENTRAL, &[20, 0]].concat());
        put(out, &[], &[(0, 6), (0, 4), (self.offset, 4)]);
        out.extend(self.name.bytes());
    }

    /// What turns this member's `length` bytes, cut out of their zip, into a zip of their own.
    pub fn directory_of_one(&self, length: u64) -> Vec<u8> {
        let mut writer = ZipWriter { written: length, count: 1, ..ZipWriter::default() };
        Self { offset: 0, ..self.clone() }.put_central(&mut writer.directory);
        writer.finish()
    }
}

#[derive(Default)]
pub struct ZipWriter {
    directory: Vec<u8>,
    count: u64,
    written: u64,
    names: UniqueNames,
}

impl ZipWriter {
    /// `path` made safe in every part, and unlike any before it.
    fn claim(&mut self, path: &str) -> String {
        let (file, folders) = (base_name(path), path[..path.len() - base_name(path).len()].split(['/', '\\']));
        let mut safe: Vec<String> = folders.filter(|part| !part.is_empty()).take(32).map(safe_stem).collect();
        safe.push(safe_stem(stem(file)));
        let extension = file.get(stem(file).len() + 1..).map(safe_stem).unwrap_or_default();
        self.names.claim(&safe.join("/"), &extension)
    }

    /// The bytes to append for one more member.
    pub fn add(&mut self, path: &str, bytes: &[u8]) -> Result<Vec<u8>> {
        let deflated = deflate(bytes);
        let (method, data) = if deflated.len() < bytes.len() { (8, &deflated[..]) } else { (0, bytes) };
        let (name, packed, size) = (self.claim(path), data.len() as u64, bytes.len() as u64);
        let record = Record { name, flags: 0, method, crc: crc32(bytes), packed, size, offset: self.written };
        let mut out = Vec::new();
        record.put_shared_fields(&mut out, LOCAL);
        out.extend(record.name.bytes());
        out.extend_from_slice(data);
        limits::check("The zip", self.written + out.len() as u64, limits::ARCHIVE)?;
        record.put_central(&mut self.directory);
        (self.count, self.written) = (self.count + 1, self.written + out.len() as u64);
        Ok(out)
    }

    /// Adds `files` under a folder of their own, all or none. Gives the folder's name and the bytes to append.
    #[cfg(feature = "wasm")]
    pub fn add_folder(&mut self, folder: &str, files: &[(String, Vec<u8>)]) -> Result<(String, Vec<u8>)> {
        const MOST_PER_HEADER: usize = 8192;
        let most: u64 = files.iter().map(|(_, bytes)| (MOST_PER_HEADER + bytes.len()) as u64).sum();
        limits::check("The zip", self.written + most, limits::ARCHIVE)?;
        let (folder, mut out) = (self.claim(folder), Vec::new());
        for (name, bytes) in files {
            out.append(&mut self.add(&[&folder, "/", name].concat(), bytes)?);
        }
        Ok((folder, out))
    }

    /// The bytes that end the zip.
    pub fn finish(self) -> Vec<u8> {
        let Self { directory: mut out, count, written, .. } = self;
        let size = out.len() as u64;
        if count >= 0xFFFF {
            put(
                &mut out,
                END_64,
                &[(44, 8), (45, 2), (45, 2), (0, 8), (count, 8), (count, 8), (size, 8), (written, 8)],
            );
            put(&mut out, LOCATOR_64, &[(0, 4), (written + size, 8), (1, 4)]);
        }
        put(&mut out, END, &[(0, 4), (count.min(0xFFFF), 2), (count.min(0xFFFF), 2), (size, 4), (written, 4), (0, 2)]);
        out
    }
}

pub fn zip(files: &[(String, Vec<u8>)]) -> Result<Vec<u8>> {
    let (mut writer, mut out) = (ZipWriter::default(), Vec::new());
    for (path, bytes) in files {
        out.append(&mut writer.add(path, bytes)?);
    }
    out.append(&mut writer.finish());
    Ok(out)
}
