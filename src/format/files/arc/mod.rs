//! The Commodore ARC, which is no relation to the PC's: members one after another, each behind its own header.

mod codings;

use crate::bytes::{Read, Shared};
use crate::error::Result;
use crate::file::{BLOCK, File, FileType, Head};
use crate::finding::{Detail, dos_date};
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test, surplus};
use crate::limits;
use crate::model::{Files, Model};
use crate::petscii::{NAME_LENGTH, Name, extension};
use codings::{Bits, Huffman, Lzw, Runs};

pub const ARC: Spec = Spec {
    name: "arc",
    title: "ARC",
    purpose: "Packed files, from a BBS",
    extensions: &["arc"],
    holds: Holds::Files,
    counterpart: Some("d64"),
    reader: Reader::Whole {
        tests: &[
            Test::Structure(is_arc),
            Test::Name(|input| extension(input.name) == "arc" && Header::read(input.bytes).is_some()),
        ],
        read,
    },
    writers: &[],
};

const MODES: [&str; 6] = ["Stored", "Packed", "Squeezed", "Crunched", "Squashed", "Crunched in one pass"];
const STORED: u8 = 0;
const PACKED: u8 = 1;
const SQUEEZED: u8 = 2;
const SQUASHED: u8 = 4;
const ONE_PASS: u8 = 5;
const ESCAPE: u8 = 0xFE;
/// A length has 24 bits.
const LONGEST: usize = 0xFF_FFFF;
/// The most that is unpacked only to know an ARC by. No disk of its day held more.
const LONGEST_TO_KNOW: usize = 1 << 20;

struct Header<'a> {
    is_first_version: bool,
    mode: u8,
    checksum: u16,
    size: usize,
    blocks: usize,
    head: Head,
    date: u16,
    /// Its own length.
    length: usize,
    /// All that follows it.
    data: &'a [u8],
}

impl<'a> Header<'a> {
    fn read(bytes: &'a [u8]) -> Option<Self> {
        let (version, mode, name_length) = (bytes.byte(0), bytes.byte(1), usize::from(bytes.byte(10)));
        let is_sound = matches!((version, mode), (1, ..=SQUEEZED) | (2, ..=ONE_PASS))
            && b"PSUR".contains(&bytes.byte(9))
            && name_length <= NAME_LENGTH
            && (mode == ONE_PASS || bytes.le16(7) > 0);
        let kind = FileType::from_letter(bytes.byte(9)).filter(|_| is_sound)?;
        let extra = bytes.span(11 + name_length, if version == 1 { 0 } else { 3 });
        let length = 11 + name_length + extra.len();
        Some(Self {
            is_first_version: version == 1,
            mode,
            checksum: bytes.le16(2),
            size: bytes.le32(4) as usize & LONGEST,
            blocks: bytes.le16(7).into(),
            head: Head { record_length: extra.byte(0), ..Head::new(Name::new(bytes.span(11, name_length)), kind) },
            date: extra.le16(1),
            length,
            data: bytes.get(length..)?,
        })
    }

    /// Gives up to `most` bytes. A member of one pass has its figures after its data, and they are taken from there.
    fn unpack(&mut self, most: usize) -> Vec<u8> {
        let own_data = self.data.span(0, (self.blocks * BLOCK).saturating_sub(self.length));
        let (data, most) = if self.mode == ONE_PASS { (self.data, most) } else { (own_data, most.min(self.size)) };
        let mut bits = Bits::new(data);
        let (mut plain, longest_run) = (data.iter().copied(), if self.is_first_version { 255 } else { 256 });
        let expand = |source: &mut dyn Iterator<Item = u8>, escape| Runs { escape, longest_run }.expand(source, most);
        let mut bytes = match self.mode {
            STORED => expand(&mut plain, None),
            PACKED => {
                let escape = plain.next();
                expand(&mut plain, escape)
            }
            SQUEEZED | SQUASHED => Huffman::read(&mut bits)
                .map_or_else(Vec::new, |mut codes| expand(&mut codes, (self.mode == SQUASHED).then_some(ESCAPE))),
            _ => expand(&mut Lzw::new(&mut bits), Some(ESCAPE)),
        };
        if self.mode == ONE_PASS {
            let [checksum, size, _unused] = [16, 24, 16].map(|count| bits.highest_first(count));
            (self.checksum, self.size) = (checksum.unwrap_or(0) as u16, size.map_or(LONGEST, |size| size as usize));
            self.blocks = (self.length + bits.bytes_used()).div_ceil(BLOCK);
            bytes.truncate(self.size);
        }
        bytes
    }

    fn damage(&self, bytes: &[u8]) -> Option<String> {
        let counted = |(&byte, place): (&u8, usize)| if self.is_first_version { byte } else { byte ^ place as u8 };
        let sum = bytes.iter().zip(1..).map(counted).fold(0u16, |sum, byte| sum.wrapping_add(byte.into()));
        if bytes.len() < self.size {
            return Some(format!("its packed data breaks off after {} bytes", bytes.len()));
        }
        (sum != self.checksum).then(|| format!("its checksum is ${sum:04X}, not ${:04X}", self.checksum))
    }

    fn details(&self) -> Vec<Detail> {
        let method = detail!("Method", "{}", MODES[usize::from(self.mode)]);
        [method].into_iter().chain(dos_date(self.date)).collect()
    }
}

/// A header can match by chance, so the first checksum must hold too.
pub fn is_arc(bytes: &[u8]) -> bool {
    Header::read(bytes).is_some_and(|mut header| {
        let bytes = header.unpack(LONGEST_TO_KNOW);
        !header.head.name.bytes().is_empty() && header.damage(&bytes).is_none()
    })
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    let (mut files, mut at, mut total) = (Vec::new(), 0, 0);
    while let Some(mut header) = Header::read(bytes.span(at, usize::MAX)) {
        limits::check_entries("files in the archive", files.len())?;
        let unpacked = header.unpack(LONGEST);
        // What a member of one pass gave past its length was work too.
        total += unpacked.capacity() as u64;
        limits::check("The sum of the files", total, limits::EXTRACTED)?;
        let (damage, details) = (header.damage(&unpacked), header.details());
        let mut file = File::new(header.head, Shared::from(unpacked));
        (file.damage, file.details) = (damage, details);
        files.push(file);
        at += header.blocks * BLOCK;
    }
    let notes = Vec::from_iter(surplus(bytes.span(at, usize::MAX)));
    Ok(Parsed::new(Model::Files(Files::unlabelled(files)), notes, Vec::new()))
}
