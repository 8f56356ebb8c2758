//! CRT: a cartridge's header, then a packet for each chip. Numbers are big-endian.

use crate::bytes::{Read, find};
use crate::error::Result;
use crate::file::FileType;
use crate::format::spec::{Holds, Input, Job, Parsed, Reader, Spec, Test, Writer, Written, surplus};
use crate::limits;
use crate::model::{Cartridge, Chip, Model};

pub const CRT: Spec = Spec {
    name: "crt",
    title: "CRT",
    purpose: "Cartridge",
    extensions: &["crt"],
    holds: Holds::Cartridge,
    counterpart: None,
    reader: Reader::Whole { tests: &[Test::Signature(is_signed)], read },
    writers: &[Writer::Model { takes: |model| matches!(model, Model::Cartridge(_)) || is_rom(model), write }],
};

const HEADER: usize = Cartridge::HEADER;
const PACKET: usize = 16;
const CHIP: &[u8] = b"CHIP";

fn is_signed(bytes: &[u8]) -> bool {
    Cartridge::machine(bytes).is_some()
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a CRT header")?;
    let (mut notes, mut chips, mut kept) = (Vec::new(), Vec::new(), Vec::new());
    let declared = bytes.be32(16) as usize;
    let next_packet = |from: usize| find(bytes.span(from, usize::MAX), CHIP).map(|found| from + found);
    let mut at =
        if declared >= HEADER && bytes.has(declared, CHIP) { declared } else { next_packet(HEADER).unwrap_or(HEADER) };
    if at != declared {
        notes.push(finding!(BAD_FIELD, "The header gives its length as {declared}, but the chips start at byte {at}."));
    }
    while bytes.has(at, CHIP) && at + PACKET <= bytes.len() {
        limits::check_entries("chips", chips.len())?;
        let (length, kind, size) = (bytes.be32(at + 4) as usize, bytes.be16(at + 8), usize::from(bytes.be16(at + 14)));
        let ends_well =
            |length: usize| at.checked_add(length).is_some_and(|end| end == bytes.len() || bytes.has(end, CHIP));
        let stored = if kind == Chip::RAM && length == PACKET { 0 } else { size };
        let data = bytes.part(at + PACKET, stored);
        let chip =
            Chip { kind, bank: bytes.be16(at + 10), address: bytes.be16(at + 12), missing: stored - data.len(), data };
        if length != PACKET + stored {
            let message = finding!(
                BAD_FIELD,
                "The packet at byte {at} gives its length as {length}, but its chip has {size} bytes."
            );
            notes.push(message.about(chips.len()));
        }
        kept.push(at..at + PACKET + chip.data.len());
        at += if length > PACKET + stored && ends_well(length) { length } else { PACKET + chip.data.len() };
        if let Some(next) = next_packet(at).filter(|&next| next > at) {
            notes.push(finding!(TRAILING_DATA, "Bytes {at} to {next} lie between two chips, and are skipped."));
            at = next;
        }
        chips.push(chip);
    }
    if chips.is_empty() {
        notes.push(finding!(CUT_SHORT, "No chip follows the header."));
    }
    notes.extend(surplus(bytes.span(at, usize::MAX)));

    let cartridge = Cartridge { header: bytes[..HEADER].into(), chips };
    let machine = Cartridge::machine(bytes).map_or("", |machine| machine.0);
    let hardware = cartridge.hardware().map_or("Unknown", |hardware| hardware.0);
    let mut details = vec![
        detail!("Machine", "{machine}"),
        detail!("Hardware", "{hardware} ({})", cartridge.hardware_number()),
        detail!("CRT version", "{}.{}", bytes[0x14], bytes[0x15]),
    ];
    if machine == "C64" {
        let (exrom, game) = (bytes[0x18].min(1), bytes[0x19].min(1));
        let mode = ["16K", "8K", "Ultimax", "Off"][usize::from(exrom * 2 + game)];
        details.push(detail!("Memory mode", "{mode} (EXROM {exrom}, GAME {game})"));
    }
    details.extend((bytes[0x1A] != 0).then(|| detail!("Subtype", "{}", bytes[0x1A])));
    kept.extend([0..HEADER, at..bytes.len()]);
    Ok(Parsed { kept: Some(kept), ..Parsed::new(Model::Cartridge(cartridge), notes, details) })
}

/// Whether it is one file with the size of a ROM, bare or saved from a cartridge's address.
fn is_rom(model: &Model) -> bool {
    if !matches!(model, Model::Files(_) | Model::Tape(_)) || model.count() != 1 {
        return false;
    }
    let entry = &model.entries()[0];
    let is_saved_rom =
        matches!(entry.load_address, Some(0x8000 | 0xE000 | 0xF000)) && [0x1002, 0x2002, 0x4002].contains(&entry.size);
    entry.kind == FileType::Rom || is_saved_rom
}

fn write(model: &Model, _: &mut Job) -> Result<Written> {
    Ok(Written::One(match model {
        Model::Cartridge(cartridge) => packets(cartridge),
        _ => packets(&Cartridge::normal(&model.file(0).bytes(), None, &model.label().text())?),
    }))
}

fn packets(cartridge: &Cartridge) -> Vec<u8> {
    let mut out = cartridge.header.clone();
    out[16..20].copy_from_slice(&(HEADER as u32).to_be_bytes());
    for chip in &cartridge.chips {
        out.extend(CHIP.iter().chain(&((PACKET + chip.data.len()) as u32).to_be_bytes()));
        out.extend([chip.kind, chip.bank, chip.address, chip.data.len() as u16].into_iter().flat_map(u16::to_be_bytes));
        out.extend_from_slice(&chip.data);
    }
    out
}
