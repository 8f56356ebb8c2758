//! T64: a directory of 32-byte slots, then the files without their load addresses.

use super::t64_slots::{FILE, FROZEN, HEADER, Length, SLOT, slots};
use crate::bytes::{Read, Shared, find, push_padded, until};
use crate::error::Result;
use crate::file::{FileType, cut_short};
use crate::format::spec::{
    Editing, Holds, Input, Job, Parsed, Reader, Rules, Spec, Stored, Test, Writer, Written, surplus,
};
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

const LABEL_LENGTH: usize = 24;
/// Some emulators rely on there being thirty.
const USUAL_SLOTS: usize = 30;

/// Writers word it freely. It ends at a zero, since a P00 starts alike and has a file's name behind that.
fn is_signed(bytes: &[u8]) -> bool {
    let text = until(bytes.span(0, 32), 0);
    text.has(0, b"C64") && !text.has(0, b"C64-TAPE") && find(&text.to_ascii_lowercase(), b"tape").is_some()
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a T64 header")?;
    let mut notes = Vec::new();
    let slots = slots(bytes, &mut notes);
    // Where other end addresses are right, a last file that falls short of its own was cut.
    let ends_are_trusted = slots.iter().any(|slot| slot.room.len() == slot.declared() || slot.offset() > bytes.len());
    let (mut files, mut end, mut kept) = (Vec::new(), 0, Vec::new());
    for (index, slot) in slots.iter().enumerate() {
        let (data, damage) = match slot.length(bytes.len(), ends_are_trusted) {
            Length::Right(length) => (slot.room.part(0, length), None),
            Length::Misplaced => {
                let why = format!("its data should start at byte {}, and the file has {}", slot.offset(), bytes.len());
                (Shared::default(), Some(why))
            }
            Length::Cut => (slot.room.clone(), cut_short(slot.room.len(), slot.declared())),
            Length::False => {
                notes.push(slot.false_end().about(index));
                (slot.room.clone(), None)
            }
        };
        let extent = slot.offset()..slot.offset().saturating_add(data.len());
        end = end.max(extent.end);
        kept.extend(slot.fields().into_iter().chain([extent]));
        let mut file = slot.file(data);
        file.damage = damage;
        files.push(file);
    }
    kept.push(0..HEADER);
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
