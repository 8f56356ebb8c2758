//! Says what a file is when it is nothing that we read.

use super::table::Format;
use crate::bytes::{Read, find};
use crate::error::{Error, Result};
use crate::petscii::extension;

const FLAC: &str = "a FLAC file (if it is a tape, save it as WAV)";
const MP3: &str = "an MP3 file (if it is a tape, save it as WAV)";

/// How a file starts, and what it then is.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"\x08\xF8\xEA\xB1\xB3\x04", "a FluxEngine dump"),
    (b"A2R3\xFF\n\r\n", "an Applesauce A2R dump"),
    (b"tapecartImage", "a tapecart image"),
    (b"ZXTape!", "a ZX Spectrum tape"),
    (b"Rar!\x1A\x07", "a RAR archive"),
    (b"\xFD7zXZ\0", "an xz archive"),
    (b"fLaC\0", FLAC),
    (b"ID3\x03\0", MP3),
    (b"ID3\x04\0", MP3),
    (b"riff\x2E\x91\xCF\x11", "a Wave64 file (if it is a tape, save it as WAV)"),
    (b"RIFX", "a big-endian WAV (if it is a tape, save it as an ordinary WAV)"),
    (b"caff\0\x01", "a Core Audio file (if it is a tape, save it as WAV)"),
    (b".snd\0", "a Sun audio file (if it is a tape, save it as WAV)"),
    (b"Creative Voice File", "a VOC file (if it is a tape, save it as WAV)"),
    (b"OggS\0", "an Ogg file (if it is a tape, save it as WAV)"),
];

const EXTENSIONS: &[(&str, &str)] = &[
    ("dhd", "a CMD hard disk image"),
    ("spy", "a Spyne archive"),
    ("tcrt", "a tapecart image"),
    ("flux", "a FluxEngine dump"),
    ("a2r", "an Applesauce A2R dump"),
    ("flac", FLAC),
    ("mp3", MP3),
];

fn unsupported(what: &str) -> Error {
    error!(Unsupported, "This is {what}, which halftrack does not read.")
}

pub fn by_content(bytes: &[u8]) -> Result<()> {
    if bytes.is_empty() {
        fail!(UnknownFormat, "The file is empty (0 bytes). Its download may have failed.");
    }
    if let Some(what) = markup(bytes) {
        fail!(UnknownFormat, "This is {what}, not a Commodore file. A site may have sent an error page in its place.");
    }
    if bytes.starts_with(b"version https://git-lfs") {
        fail!(UnknownFormat, "This is a Git LFS pointer, not the file that it stands for.");
    }
    let signed = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature));
    signed.map_or(Ok(()), |(_, what)| Err(unsupported(what)))
}

/// What it is, if it is HTML or XML.
fn markup(bytes: &[u8]) -> Option<&'static str> {
    // Dropping zeros and byte-order marks lets UTF-16 pass for ASCII.
    let text: Vec<u8> =
        bytes.span(0, 512).iter().filter(|byte| (1..0x80).contains(*byte)).map(u8::to_ascii_lowercase).collect();
    let is_text = text.iter().all(|byte| *byte >= b' ' || byte.is_ascii_whitespace());
    let has = |tags: &[&str]| tags.iter().any(|tag| find(&text, tag.as_bytes()).is_some());
    if !is_text || !text.trim_ascii_start().starts_with(b"<") {
        None
    } else if has(&["<?xml", "<!doctype"]) && !has(&["<html", "<!doctype html"]) {
        Some("an XML document")
    } else {
        has(&["<!doctype", "<html", "<head", "<body", "<title", "<h1"]).then_some("an HTML page")
    }
}

/// Why nothing took these bytes.
pub fn unknown(bytes: &[u8], name: &str, named: Option<Format>) -> Error {
    let (extension, size) = (extension(name), bytes.len());
    if let Some((_, what)) = EXTENSIONS.iter().find(|(known, _)| *known == extension) {
        return unsupported(what);
    }
    let drive_of = |named: Format| {
        named.spec().holds.drive().filter(|&drive| drive.is_written() && Format::image_of(drive) == named)
    };
    match named.map(|named| (named, drive_of(named))) {
        Some((named, Some(drive))) => {
            let whole = drive.standard().sector_count() * 256;
            let why = if size < whole { "it may be cut short" } else { "it may be in another format" };
            error!(
                Damaged,
                "A {named} has {whole} bytes. This file has {size} and no directory where one belongs: {why}."
            )
        }
        Some((named, None)) => {
            error!(UnknownFormat, "The name says {named}, but the {size} bytes do not start as a {named} does.")
        }
        None => {
            error!(UnknownFormat, "These {size} bytes have neither the signature nor the size of a Commodore format.")
        }
    }
}
