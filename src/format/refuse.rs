//! Says what a file is when it is nothing that we read.

use super::table::Format;
use crate::bytes::{Read, find};
use crate::error::{Error, Result};
use crate::petscii::{base_name, extension};

const FLAC: &str = "a FLAC file (if it is a tape, save it as WAV)";
const MP3: &str = "an MP3 file (if it is a tape, save it as WAV)";

/// Where a signature stands, the signature, and what it marks.
const SIGNATURES: [(usize, &[u8], &str); 17] = [
    (0, b"\x08\xF8\xEA\xB1\xB3\x04", "a FluxEngine dump"),
    (0, b"A2R3\xFF\n\r\n", "an Applesauce A2R dump"),
    (0, b"PSID\0", "a SID tune"),
    (0, b"RSID\0", "a SID tune"),
    (0, b"VICE Snapshot File", "a VICE snapshot"),
    (0, b"tapecartImage", "a tapecart image"),
    (0, b"ZXTape!", "a ZX Spectrum tape"),
    (0, b"DWB\r", "an LBR archive"),
    (0, b"DWB ", "an LBR archive"),
    (0, b"7z\xBC\xAF\x27\x1C", "a 7z archive"),
    (0, b"Rar!\x1A\x07", "a RAR archive"),
    (0, b"\xFD7zXZ\0", "an xz archive"),
    (0, b"fLaC\0", FLAC),
    (0, b"ID3\x03\0", MP3),
    (0, b"ID3\x04\0", MP3),
    (0, b"OggS\0", "an Ogg file (if it is a tape, save it as WAV)"),
    (257, b"ustar", "a tar archive"),
];

/// Sizes without and with error bytes, and what has them.
const SIZES: [(usize, usize, &str); 4] = [
    (829_440, 832_680, "a CMD D1M image"),
    (1_658_880, 1_665_360, "a CMD D2M image"),
    (3_317_760, 3_330_720, "a CMD D4M image"),
    (176_640, 177_330, "a D67 image of a 2040 disk"),
];

const EXTENSIONS: [(&str, &str); 11] = [
    ("arc sda", "an ARC archive"),
    ("ark", "an Arkive archive"),
    ("lbr", "an LBR archive"),
    ("d1m d2m d4m dnp dhd", "a CMD image"),
    ("d67", "a D67 image of a 2040 disk"),
    ("d90", "a D90 hard disk image"),
    ("flux", "a FluxEngine dump"),
    ("a2r", "an Applesauce A2R dump"),
    ("flac", FLAC),
    ("mp3", MP3),
    ("sid psid", "a SID tune"),
];

fn unsupported(what: &str) -> Error {
    error!(Unsupported, "This is {what}, which halftrack does not read.")
}

pub fn by_content(bytes: &[u8], name: &str) -> Result<()> {
    if bytes.is_empty() {
        fail!(UnknownFormat, "The file is empty (0 bytes). Its download may have failed.");
    }
    if is_html(bytes) {
        fail!(
            UnknownFormat,
            "This is an HTML page, not a Commodore file. A site may have sent an error page in its place."
        );
    }
    if bytes.starts_with(b"version https://git-lfs") {
        fail!(UnknownFormat, "This is a Git LFS pointer, not the file that it stands for.");
    }
    let signed = SIGNATURES.iter().find(|(at, signature, _)| bytes.has(*at, signature)).map(|row| row.2);
    let sized =
        || SIZES.iter().find(|(plain, with_errors, _)| [*plain, *with_errors].contains(&bytes.len())).map(|row| row.2);
    let is_sixpack = bytes.has(0, &[0xFF, 3])
        && (matches!(bytes.byte(2), 0x24 | 0x29) && bytes.byte(3) == 0x52 || base_name(name).as_bytes().has(1, b"!!"));
    let is_native_partition = bytes.len().is_multiple_of(65_536) && bytes.has(256, &[1, 34, b'H']);
    let guessed = match () {
        () if is_sixpack => Some("a part of a SixPack ZipCode set"),
        () if is_native_partition => Some("a CMD DNP image"),
        () => None,
    };
    signed.or_else(sized).or(guessed).map_or(Ok(()), |what| Err(unsupported(what)))
}

fn is_html(bytes: &[u8]) -> bool {
    // Dropping zeros and byte-order marks lets UTF-16 pass for ASCII.
    let text: Vec<u8> =
        bytes.span(0, 512).iter().filter(|byte| (1..0x80).contains(*byte)).map(u8::to_ascii_lowercase).collect();
    let tags: [&[u8]; 7] = [b"<!doctype", b"<html", b"<head", b"<body", b"<?xml", b"<title", b"<h1"];
    let is_text = text.iter().all(|byte| *byte >= b' ' || byte.is_ascii_whitespace());
    is_text && text.trim_ascii_start().starts_with(b"<") && tags.iter().any(|tag| find(&text, tag).is_some())
}

/// An ARC starts with its version, a method, a checksum, sizes, a file type and the length of a name.
fn is_arc(bytes: &[u8]) -> bool {
    matches!(bytes.byte(0), 1 | 2)
        && bytes.byte(1) <= 5
        && b"PSUR".contains(&bytes.byte(9))
        && (1..=16).contains(&bytes.byte(10))
}

/// Why nothing took these bytes.
pub fn unknown(bytes: &[u8], name: &str, named: Option<Format>) -> Error {
    let (extension, size) = (extension(name), bytes.len());
    if let Some((_, what)) = EXTENSIONS.iter().find(|(list, _)| list.split(' ').any(|known| known == extension)) {
        return unsupported(what);
    }
    match named.map(|named| (named, named.spec().holds.drive().filter(|&drive| Format::image_of(drive) == named))) {
        _ if is_arc(bytes) => unsupported("an ARC archive"),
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
