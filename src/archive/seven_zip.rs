//! 7z archives. `sevenz-rust2` reads the directory, but only hands out members to a callback, all in one go. So we
//! keep each block's decoders from `lzma-rust2` open, and a solid block is unpacked once as its members are asked for.

use super::reader::SourceReader;
use super::unpack::{BAD_CHECKSUM, CUT_SHORT, Sequence, Unpacked, too_large};
use crate::bytes::{Read as _, Source};
use crate::error::{Error, Result};
use crate::limits;
use lzma_rust2::filter::bcj::BcjReader;
use lzma_rust2::filter::delta::DeltaReader;
use lzma_rust2::{Lzma2Reader, LzmaReader};
use sevenz_rust2::{Archive, Coder, EncoderMethod, Password};
use std::io::{self, BufReader, Read};
use std::rc::Rc;

const START_HEADER: u64 = 32;
const READ_AHEAD: usize = 0x10000;
const SMALLEST_DICTIONARY: u64 = 4096;

type Stream = Box<dyn Read>;

pub fn is_seven_zip(bytes: &[u8]) -> bool {
    bytes.has(0, b"7z\xBC\xAF\x27\x1C")
}

pub struct SevenZip {
    source: Rc<dyn Source>,
    archive: Archive,
    /// How many members have been named. The last of them is the current one.
    named: usize,
    /// The block of the last member that had data, and its decoders once they were needed.
    block: Option<usize>,
    stream: Option<Result<Stream>>,
    /// The bytes in the block before the current member, after it, and taken from the stream.
    start: u64,
    end: u64,
    taken: u64,
}

impl SevenZip {
    pub fn open(source: Rc<dyn Source>) -> Result<Self> {
        let mut reader = BufReader::new(SourceReader::new(source.clone(), 0, limits::HELD_ARCHIVE));
        let kilobytes = (limits::MEDIUM / 1024) as usize;
        let archive = Archive::read_with_memory_limit(&mut reader, &Password::empty(), kilobytes).map_err(explain)?;
        Ok(Self { source, archive, named: 0, block: None, stream: None, start: 0, end: 0, taken: 0 })
    }

    /// No more than this is ever unpacked.
    pub fn declared_size(&self) -> u64 {
        self.archive.files.iter().fold(0, |sum, file| sum.saturating_add(file.size))
    }

    fn decoders(&self, number: usize) -> Result<Stream> {
        let (archive, map) = (&self.archive, &self.archive.stream_map);
        let packed = || {
            let first = *map.block_first_pack_stream_index().get(number)?;
            let at = archive.pack_pos().checked_add(*map.pack_stream_offsets().get(first)?)?;
            let size = *archive.pack_sizes().get(first)?;
            Some((
                archive.blocks.get(number)?,
                SourceReader::new(self.source.clone(), at.checked_add(START_HEADER)?, size),
            ))
        };
        let (block, packed) =
            packed().ok_or_else(|| error!(Damaged, "The 7z's directory lacks its block {number}."))?;
        let mut stream: Stream = Box::new(BufReader::with_capacity(READ_AHEAD, packed));
        let mut room = limits::HELD_ARCHIVE;
        for (index, coder) in block.ordered_coder_iter().take(block.coders.len()) {
            stream = decoder(stream, coder, block.get_unpack_size_at_index(index), &mut room)?;
        }
        Ok(stream)
    }
}

fn explain(error: sevenz_rust2::Error) -> Error {
    use sevenz_rust2::Error::*;
    match error {
        MaxMemLimited { .. } => {
            error!(TooLarge, "The 7z's directory is past the limit of {} MiB.", limits::MEDIUM / limits::MIB)
        }
        PasswordRequired | UnsupportedCompressionMethod(_) => {
            error!(Unsupported, "The 7z's directory is encrypted, or packed in a way that is not read.")
        }
        _ => error!(Damaged, "The 7z's directory, at its end, is missing or corrupt. It may be cut short."),
    }
}

/// Puts one coder on `input`. Its dictionary is taken out of `room`.
fn decoder(input: Stream, coder: &Coder, size: u64, room: &mut u64) -> Result<Stream> {
    let (method, properties) = (coder.encoder_method_id(), coder.properties());
    let mut dictionary = |claimed: u64| {
        let needed = claimed.min(size).max(SMALLEST_DICTIONARY);
        limits::check("The 7z's dictionary", needed, *room)?;
        *room -= needed;
        Ok::<_, Error>(needed as u32)
    };
    Ok(match method {
        EncoderMethod::ID_COPY => input,
        EncoderMethod::ID_LZMA => {
            let dictionary = dictionary(properties.le32(1).into())?;
            let reader = LzmaReader::new_with_props(input, size, properties.byte(0), dictionary, None);
            Box::new(reader.map_err(|_| error!(Damaged, "It cannot be unpacked: {CUT_SHORT}."))?)
        }
        EncoderMethod::ID_LZMA2 => {
            let bits = properties.byte(0).min(40);
            Box::new(Lzma2Reader::new(input, dictionary((2 | u64::from(bits) & 1) << (bits / 2 + 11))?, None))
        }
        EncoderMethod::ID_DELTA => Box::new(DeltaReader::new(input, usize::from(properties.byte(0)) + 1)),
        EncoderMethod::ID_BCJ_X86 => Box::new(BcjReader::new_x86(input, 0)),
        EncoderMethod::ID_AES256_SHA256 => fail!(Unsupported, "It is encrypted."),
        _ => {
            let name = EncoderMethod::by_id(method).map_or("unknown", |method| method.name());
            fail!(Unsupported, "It is packed with the 7z method {name}, which is not read.")
        }
    })
}

impl Sequence for SevenZip {
    fn advance(&mut self) -> Result<Option<String>> {
        let Some(file) = self.archive.files.get(self.named) else { return Ok(None) };
        let block = self.archive.stream_map.file_block_index.get(self.named).copied().flatten();
        if block.is_some() && block != self.block {
            (self.block, self.stream, self.end, self.taken) = (block, None, 0, 0);
        }
        (self.named, self.start, self.end) = (self.named + 1, self.end, self.end.saturating_add(file.size));
        Ok(Some(if file.is_directory || file.is_anti_item { String::new() } else { file.name.replace('\\', "/") }))
    }

    fn unpack(&mut self, limit: u64) -> Result<Unpacked> {
        let size = self.end - self.start;
        if size > limit {
            return Err(too_large(limit));
        }
        let mut bytes = Vec::new();
        if let Some(block) = self.block.filter(|_| size > 0) {
            let mut stream = self.stream.take().unwrap_or_else(|| self.decoders(block));
            let is_whole = match &mut stream {
                Ok(stream) => read_after(stream, self.start - self.taken, size, &mut bytes).is_ok(),
                Err(error) => {
                    self.stream = Some(Err(error.clone()));
                    return Err(error.clone());
                }
            };
            // A decoder that has failed once cannot find the members after the fault.
            let ended = || Ok(Box::new(io::empty()) as Stream);
            (self.stream, self.taken) = (Some(if is_whole { stream } else { ended() }), self.end);
        }
        let file = &self.archive.files[self.named - 1];
        let fails_check = || file.has_crc && file.crc != u64::from(crc32fast::hash(&bytes));
        let flaw = if (bytes.len() as u64) < size { Some(CUT_SHORT) } else { fails_check().then_some(BAD_CHECKSUM) };
        Ok(Unpacked { bytes: bytes.into(), flaw })
    }
}

fn read_after(stream: &mut Stream, skipped: u64, size: u64, out: &mut Vec<u8>) -> io::Result<usize> {
    io::copy(&mut stream.take(skipped), &mut io::sink())?;
    stream.take(size).read_to_end(out)
}
