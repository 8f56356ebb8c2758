//! Lynx: a BASIC stub, a directory in text, then the files in blocks of 254 bytes.

use crate::bytes::{Read, find, push_padded};
use crate::dos::BLOCKS_PER_SIDE;
use crate::error::Result;
use crate::file::{BLOCK, File, FileType, Head, cut_short};
use crate::finding::Finding;
use crate::format::spec::{
    Editing, Holds, Input, Job, Parsed, Reader, Rules, Spec, Stored, Test, Writer, Written, surplus,
};
use crate::limits;
use crate::model::{Files, Model};
use crate::petscii::{self, NAME_LENGTH, Name, SHIFTED_SPACE};

pub const LYNX: Spec = Spec {
    name: "lynx",
    title: "Lynx",
    purpose: "Files, for a real C64",
    extensions: &["lnx"],
    holds: Holds::Files,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Structure(|bytes| header(bytes).is_some())], read },
    writers: &[Writer::Files { rules: &Rules { editing: Editing::Freely, ..Rules::PLAIN }, write }],
};

const RETURN: u8 = 0x0D;

/// Reads the directory's lines.
#[derive(Clone)]
struct Lines<'a>(&'a [u8]);

impl<'a> Lines<'a> {
    fn line(&mut self) -> Option<&'a [u8]> {
        self.take(self.0.span(0, 64).iter().position(|&byte| byte == RETURN)?)
    }

    fn take(&mut self, len: usize) -> Option<&'a [u8]> {
        let line = self.0.get(..len)?;
        self.0 = self.0.get(len + 1..)?;
        Some(line)
    }

    /// A name that is padded to full length may itself hold a carriage return.
    fn name(&mut self) -> Option<&'a [u8]> {
        let mut padded = self.clone();
        let name = padded.take(NAME_LENGTH).filter(|_| self.0[NAME_LENGTH] == RETURN);
        if name.is_some() && padded.clone().has_size_and_type() {
            *self = padded;
            return name;
        }
        self.line()
    }

    fn has_size_and_type(&mut self) -> bool {
        self.number().is_some()
            && matches!(self.line().map(<[u8]>::trim_ascii), Some([kind]) if kind.is_ascii_alphabetic())
    }

    fn number(&mut self) -> Option<usize> {
        let mut ahead = self.clone();
        let (number, rest) = leading_number(ahead.line()?)?;
        *self = rest.trim_ascii().is_empty().then_some(ahead)?;
        Some(number)
    }
}

fn leading_number(line: &[u8]) -> Option<(usize, &[u8])> {
    let line = line.trim_ascii_start();
    let digits = line.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let number = || line[..digits].iter().fold(0, |number, digit| number * 10 + usize::from(digit - b'0'));
    (1..=5).contains(&digits).then(|| (number(), &line[digits..]))
}

struct Header<'a> {
    stub: &'a [u8],
    blocks: usize,
    signature: &'a [u8],
    files: usize,
    entries: Lines<'a>,
}

/// The directory starts after the three zeros that end the stub, or at once if there is no stub.
fn header(bytes: &[u8]) -> Option<Header<'_>> {
    let after_stub =
        (0..bytes.len().min(1024)).filter(|&at| bytes[at] == 0 && bytes.byte(at + 1) != 0).map(|at| at + 1);
    [0].into_iter().chain(after_stub).find_map(|start| {
        let mut lines = Lines(bytes.span(start + usize::from(bytes.byte(start) == RETURN), usize::MAX));
        let (blocks, signature) = leading_number(lines.line()?)?;
        let files = lines.number()?;
        let mut first = lines.clone();
        let has_entry = first.name().is_some() && first.has_size_and_type();
        let is_lynx = has_entry || find(&signature.to_ascii_uppercase(), b"LYNX").is_some();
        (is_lynx && blocks > 0).then_some(Header {
            stub: &bytes[..start],
            blocks,
            signature: signature.trim_ascii(),
            files,
            entries: lines,
        })
    })
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    let mut header = header(bytes).ok_or_else(|| error!(Damaged, "This Lynx archive has no directory."))?;
    let (mut files, mut notes, mut kept) = (Vec::new(), Vec::new(), Vec::new());
    let mut at = header.blocks * BLOCK;
    for index in 0..header.files {
        limits::check_entries("files in the archive", index)?;
        let Some((head, mut blocks, last)) = entry(&mut header.entries) else {
            let offset = bytes.len() - header.entries.0.len();
            notes.push(finding!(
                CUT_SHORT,
                "The directory breaks off at byte {offset}, after {index} of {} entries.",
                header.files
            ));
            break;
        };
        if head.kind == FileType::Rel {
            // The side sectors come first. They name blocks of the disk that the file was on, so they are of no use.
            let sides = blocks.div_ceil(BLOCKS_PER_SIDE + 1);
            (at, blocks) = (at.saturating_add(sides * BLOCK), blocks - sides);
        }
        let whole_blocks = blocks.saturating_sub(1) * BLOCK;
        let size =
            if blocks == 0 { 0 } else { whole_blocks + last.map_or(BLOCK, |last| last.saturating_sub(1).min(BLOCK)) };
        let mut file = File::new(head, bytes.part(at, size));
        if file.size() < size && (last.is_some() || file.size() <= whole_blocks) {
            file.damage = cut_short(file.size(), size);
        } else if last.is_none() {
            let name = &file.head.name;
            notes.push(
                finding!(
                    ODD_FIELD,
                    "The directory does not say where {name} ends, so it runs to the end of the archive."
                )
                .about(index),
            );
        }
        kept.push(at..at.saturating_add(file.size()));
        at = at.saturating_add(blocks * BLOCK);
        files.push(file);
    }
    notes.extend(surplus(bytes.span(at, usize::MAX)));
    let details = vec![detail!("Signature", "{}", petscii::text(header.signature))];
    kept.extend([0..bytes.len() - header.entries.0.len(), at..bytes.len()]);
    Ok(Parsed { kept: Some(kept), ..Parsed::new(Model::Files(Files::unlabelled(files)), notes, details) })
}

/// A file's head, its blocks, and one more than the bytes in its last block.
fn entry(lines: &mut Lines) -> Option<(Head, usize, Option<usize>)> {
    let (name, blocks) = (Name::new(lines.name()?.span(0, NAME_LENGTH)), lines.number()?);
    let mut head = Head::new(name, FileType::from_letter(lines.line()?.trim_ascii().byte(0)).unwrap_or(FileType::Prg));
    if head.kind == FileType::Rel {
        head.record_length = lines.number()? as u8;
    }
    // cbmconvert gives an empty file no block.
    head.separator = blocks == 0 && head.kind == FileType::Del;
    Some((head, blocks, lines.number()))
}

/// `10 PRINT"..."`, laid out as some emulators insist: 94 bytes, with the word LYNX at $3C.
fn stub() -> Vec<u8> {
    let mut stub = vec![0x01, 0x08, 0x5B, 0x08, 10, 0, 0x99, b'"', 0x93];
    push_padded(&mut stub, b"THIS IS AN ARCHIVE OF FILES.", 40, b' ');
    push_padded(&mut stub, b"UNPACK THE LYNX BEFORE YOU RUN THEM.", 41, b' ');
    stub.extend([b'"', 0, 0, 0]);
    stub
}

/// cbmconvert loses all that follows an empty file as we write it, and c1541 misreads the form that cbmconvert writes.
fn with_empty_last<'a>(files: &'a [Stored], losses: &mut Vec<Finding>) -> Vec<&'a Stored> {
    let (mut ordered, empty): (Vec<_>, Vec<_>) = files.iter().partition(|(_, bytes)| !bytes.is_empty());
    for (head, _) in files.iter().rev().skip(1).rev().filter(|(_, bytes)| bytes.is_empty()) {
        losses.push(finding!(
            LOST_ORDER,
            "{} is empty, and goes to the end: other tools stop at an empty file.",
            head.name
        ));
    }
    ordered.extend(empty);
    ordered
}

fn write(files: &[Stored], job: &mut Job) -> Result<Written> {
    let files = with_empty_last(files, &mut job.losses);
    let (mut out, signature) = match job.original.as_deref().and_then(header) {
        Some(original) => (original.stub.to_vec(), original.signature),
        None => (stub(), &b"*LYNX ARCHIVE HALFTRACK*"[..]),
    };
    let (mut entries, mut data) =
        ([b"  ", signature, format!("\r {} \r", files.len()).as_bytes()].concat(), Vec::new());
    for (head, bytes) in &files {
        let blocks = bytes.len().div_ceil(BLOCK).max(1);
        let sides = if head.kind == FileType::Rel { blocks.div_ceil(BLOCKS_PER_SIDE) } else { 0 };
        push_padded(&mut entries, head.name.bytes(), NAME_LENGTH, SHIFTED_SPACE);
        entries.extend(format!("\r {} \r{}\r", blocks + sides, char::from(head.kind.letter())).bytes());
        if head.kind == FileType::Rel {
            entries.extend(format!(" {} \r", head.record_length).bytes());
        }
        entries.extend(format!(" {} \r", bytes.len() - (blocks - 1) * BLOCK + 1).bytes());
        data.resize(data.len() + sides * BLOCK, 0);
        push_padded(&mut data, bytes, blocks * BLOCK, 0);
    }
    // The last file is not padded.
    let padding = files.last().map_or(0, |(_, bytes)| bytes.len().max(1).next_multiple_of(BLOCK) - bytes.len());
    data.truncate(data.len() - padding);
    // The count of the directory's blocks is part of the directory: leave room for its longest form.
    let blocks = (out.len() + "\r 99999".len() + entries.len()).div_ceil(BLOCK);
    out.extend(format!("\r {blocks}").bytes().chain(entries));
    out.resize(blocks * BLOCK, 0);
    out.append(&mut data);
    Ok(Written::One(out))
}
