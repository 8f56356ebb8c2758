//! T64: a directory of 32-byte slots, then the files without their load addresses.

use super::spec::{Editing, Holds, Input, Job, Parsed, Reader, Rules, Spec, Stored, Test, Writer, Written, surplus};
use crate::bytes::{Read, Shared, find, is_padding, push_padded};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::Finding;
use crate::model::{Files, Model};
use crate::petscii::{NAME_LENGTH, Name};

pub const T64: Spec = Spec {
    name: "t64",
    title: "T64",
    purpose: "Files, for emulators",
    extensions: &["t64"],
    holds: Holds::Files,
    counterpart: Some("d64"),
    reader: Reader::Whole { tests: &[Test::Signature(is_signed)], read },
    writers: &[Writer::Files { rules: &RULES, write }],
};

const RULES: Rules = Rules {
    kind: |head, _| match head.kind {
        _ if head.geos => FileType::Prg,
        kind @ (FileType::Seq | FileType::Usr | FileType::Frz) => kind,
        FileType::Rel => FileType::Seq,
        _ => FileType::Prg,
    },
    needs_address: |kind| kind != FileType::Frz,
    name: |head| Name::space_padded(head.name.shortened().bytes()),
    label_length: Some(LABEL_LENGTH),
    editing: Editing::Freely,
    ..Rules::PLAIN
};

const HEADER: usize = 64;
const SLOT: usize = 32;
const LABEL_LENGTH: usize = 24;
/// Some emulators rely on there being thirty.
const USUAL_SLOTS: usize = 30;
const FILE: u8 = 1;
const FROZEN: u8 = 3;
/// The end address that CONV64 gave every file.
const CONV64_END: u16 = 0xC3C6;

fn is_signed(bytes: &[u8]) -> bool {
    bytes.has(0, b"C64")
        && !bytes.has(0, b"C64-TAPE")
        && find(&bytes.span(0, 32).to_ascii_lowercase(), b"tape").is_some()
}

/// The slots in use. The counts in the header are often wrong, so the directory ends where the data begins.
fn slots<'a>(bytes: &'a [u8], notes: &mut Vec<Finding>) -> Vec<&'a [u8]> {
    let (capacity, used) = (usize::from(bytes.le16(0x22)), usize::from(bytes.le16(0x24)));
    let (mut slots, mut end) = (Vec::new(), bytes.len());
    let most = if capacity == 0 { used.max(1) } else { capacity.max(used) };
    for at in (HEADER..).step_by(SLOT).take(most) {
        let slot = bytes.span(at, SLOT);
        if at + SLOT > end {
            break;
        }
        let offset = slot.le32(8) as usize;
        // Some writers leave rubbish in the slots past those that they count.
        let is_rubbish = slots.len() >= used.max(1) && (!matches!(slot[0], FILE | FROZEN) || offset >= bytes.len());
        if slot[0] != 0 && !is_rubbish {
            slots.push(slot);
            end = if offset >= at + SLOT { end.min(offset) } else { end };
        }
    }
    if used != slots.len() || capacity < slots.len() {
        let count = slots.len();
        notes.push(finding!(
            BAD_FIELD,
            "The header counts {used} files in {capacity} slots, but the directory holds {count}."
        ));
    }
    slots
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a T64 header")?;
    let mut notes = Vec::new();
    let slots = slots(bytes, &mut notes);
    let mut offsets: Vec<u64> = slots.iter().map(|slot| slot.le32(8).into()).collect();
    offsets.sort_unstable();
    let room = |slot: &[u8]| {
        let offset = u64::from(slot.le32(8));
        let next =
            offsets.get(offsets.partition_point(|&other| other <= offset)).filter(|&&next| next <= bytes.len() as u64);
        (bytes.part(offset as usize, next.map_or(usize::MAX, |next| (next - offset) as usize)), next.is_none())
    };
    let shares_its_offset = |slot: &[u8]| {
        let offset = u64::from(slot.le32(8));
        offsets.get(offsets.partition_point(|&other| other < offset) + 1) == Some(&offset)
    };
    let declared = |slot: &[u8]| usize::from(slot.le16(4).wrapping_sub(slot.le16(2)));
    // Where other end addresses are right, a last file that falls short of its own was cut.
    let ends_are_trusted =
        slots.iter().any(|slot| room(slot).0.len() == declared(slot) || slot.le32(8) as usize > bytes.len());

    let (mut files, mut end, mut kept) = (Vec::new(), 0, Vec::new());
    kept.push(0..HEADER);
    for (index, slot) in slots.iter().enumerate() {
        let (name, (mut data, is_last), declared) = (Name::space_padded(&slot[16..]), room(slot), declared(slot));
        let offset = slot.le32(8) as usize;
        let mut damage = None;
        let is_frozen = slot[0] > FILE && (slot[1] == 0 || slot[0] == FROZEN);
        let is_false = (slot.le16(4) == CONV64_END && !is_padding(data.span(declared, usize::MAX).span(0, 256)))
            || (declared == 0 && !is_padding(data.span(0, 256)));
        if offset < HEADER + SLOT || offset > bytes.len() {
            data = Shared::default();
            damage = Some(format!("its data should start at byte {offset}, and the file has {}", bytes.len()));
        } else if declared == 0 && !is_frozen && shares_its_offset(slot) {
            // An empty file: the data that starts here is the next one's.
            data = Shared::default();
        } else if is_frozen || declared == data.len() {
        } else if declared < data.len() && !is_false && (is_last || is_padding(data.span(declared, 4096))) {
            data = data.part(0, declared);
        } else if declared > data.len() + 2 && is_last && ends_are_trusted && slot.le16(4) != CONV64_END {
            damage = Some(format!("the file is cut short after {} of its {declared} bytes", data.len()));
        } else {
            let or_cut = if is_last && declared > data.len() && slot.le16(4) != CONV64_END {
                " (or the file is cut short)"
            } else {
                ""
            };
            let (given, size) = (slot.le16(4), data.len());
            notes.push(
                finding!(FALSE_END, "The end address of {name}, ${given:04X}, is false{or_cut}: it has {size} bytes.")
                    .about(index),
            );
        }
        end = end.max(offset.saturating_add(data.len()));
        let slot_at = slot.as_ptr().addr() - bytes.as_ptr().addr();
        // Bytes 6, 7 and 12 to 15 of a slot are reserved.
        kept.extend([0..6, 8..12, 16..SLOT].map(|field| slot_at + field.start..slot_at + field.end));
        kept.push(offset..offset.saturating_add(data.len()));
        let kind = match slot[1] & 0xBF {
            _ if is_frozen => FileType::Frz,
            0x81 => FileType::Seq,
            0x83 => FileType::Usr,
            _ => FileType::Prg,
        };
        let head = Head::new(name, kind);
        let mut file = if is_frozen { File::new(head, data) } else { File::with_address(head, slot.le16(2), data) };
        file.damage = damage;
        files.push(file);
    }
    if !files.is_empty() {
        notes.extend(surplus(bytes.span(end, usize::MAX)));
        kept.push(end..bytes.len());
    }
    let details = vec![
        detail!("Signature", "{}", crate::bytes::latin1(&bytes[..32])),
        detail!("T64 version", "${:04X}", bytes.le16(0x20)),
        detail!("Slots", "{}", bytes.le16(0x22)),
    ];
    let model = Model::Files(Files { label: Name::space_padded(&bytes[0x28..HEADER]), files });
    Ok(Parsed { kept: Some(kept), ..Parsed::new(model, notes, details) })
}

/// Each file is frozen or has at least its two address bytes.
fn write(files: &[Stored], job: &mut Job) -> Result<Written> {
    let slots = files.len().max(USUAL_SLOTS);
    let (mut out, mut data) = (Vec::new(), Vec::new());
    let (signature, version, reserved) = match &job.original {
        Some(original) => (original.span(0, 32), original.le16(0x20), original.le16(0x26)),
        None => (&b"C64S tape image file"[..], 0x0101, 0),
    };
    push_padded(&mut out, signature, 32, 0);
    out.extend([version, slots as u16, files.len() as u16, reserved].into_iter().flat_map(u16::to_le_bytes));
    push_padded(&mut out, job.label.bytes(), LABEL_LENGTH, b' ');
    for (head, bytes) in files {
        let (types, start, body) = match head.kind {
            FileType::Frz => ([FROZEN, 0], 0, &bytes[..]),
            kind => ([FILE, 0x80 | kind as u8], bytes.le16(0), bytes.span(2, usize::MAX)),
        };
        let end = if head.kind == FileType::Frz { 0 } else { start.wrapping_add(body.len() as u16) };
        out.extend(types);
        out.extend([start, end, 0].into_iter().flat_map(u16::to_le_bytes));
        push_padded(&mut out, &((HEADER + SLOT * slots + data.len()) as u32).to_le_bytes(), 8, 0);
        push_padded(&mut out, head.name.bytes(), NAME_LENGTH, b' ');
        data.extend_from_slice(body);
    }
    out.resize(HEADER + SLOT * slots, 0);
    out.append(&mut data);
    Ok(Written::One(out))
}
