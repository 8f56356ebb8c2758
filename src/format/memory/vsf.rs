//! A VICE snapshot of a C64: a header, then a module for each chip.

use crate::bytes::{Read, Shared, latin1};
use crate::error::Result;
use crate::file::{File, FileType, Head};
use crate::finding::{Detail, Finding};
use crate::format::spec::{Holds, Input, Parsed, Reader, Spec, Test};
use crate::limits;
use crate::model::{Machine, Model, Registers};
use crate::painting::Video;
use crate::petscii::Name;

pub const VSF: Spec = Spec {
    name: "vsf",
    title: "VICE snapshot",
    purpose: "A frozen C64",
    extensions: &["vsf"],
    holds: Holds::Machine,
    counterpart: Some("prg"),
    reader: Reader::Whole { tests: &[Test::Signature(|bytes| bytes.has(0, b"VICE Snapshot File\x1A"))], read },
    writers: &[],
};

const HEADER: usize = 37;
const VERSION_MARK: &[u8] = b"VICE Version\x1A";
const VERSION_LENGTH: usize = 21;
const MODULE_HEADER: usize = 22;
const RAM_AT: usize = 4;
const RAM_SIZE: usize = 0x10000;

struct Module {
    name: String,
    version: (u8, u8),
    data: Shared,
}

fn modules(bytes: &Shared, mut at: usize, notes: &mut Vec<Finding>) -> Vec<Module> {
    let mut modules = Vec::new();
    while at < bytes.len() && modules.len() < limits::ENTRIES {
        let (name, size) = (latin1(bytes.span(at, 16)), bytes.le32(at + 18) as usize);
        let is_whole = (MODULE_HEADER..=bytes.len() - at).contains(&size);
        let data = bytes.part(at + MODULE_HEADER, size.saturating_sub(MODULE_HEADER));
        if !is_whole {
            notes.push(finding!(CUT_SHORT, "The snapshot breaks off in its module \"{name}\", at byte {at}."));
        }
        modules.push(Module { name, version: (bytes.byte(at + 16), bytes.byte(at + 17)), data });
        at = if is_whole { at + size } else { bytes.len() };
    }
    modules
}

fn registers(cpu: &Module) -> Option<Detail> {
    let clock = if cpu.version > (1, 1) { 8 } else { 4 };
    let &[a, x, y, stack, low, high, flags] = cpu.data.span(clock, 7) else { return None };
    Some(Registers { counter: u16::from_le_bytes([low, high]), a, x, y, stack, flags }.detail())
}

/// VICE's two emulators write different modules under one name.
fn video(machine: &str, vic: &Module, cia: &Module) -> Option<Video> {
    let (registers, colours) = match (machine, vic.version) {
        ("C64", (1, 1 | 3)) => (1119, 43),
        ("C64SC", (1, 1)) => (1, 757),
        ("C64SC", (1, 3 | 4)) => (1, 761),
        _ => return None,
    };
    let (port, direction) = (cia.data.byte(0), cia.data.byte(2));
    Some(Video {
        registers: vic.data.part(registers, 64),
        bank: !(port | !direction) & 3,
        colour_ram: vic.data.part(colours, 1024),
    })
}

fn read(&Input { bytes, .. }: &Input) -> Result<Parsed> {
    bytes.need(HEADER, "a snapshot header")?;
    let (machine, has_version, mut notes) = (latin1(bytes.span(21, 16)), bytes.has(HEADER, VERSION_MARK), Vec::new());
    let modules = modules(bytes, HEADER + if has_version { VERSION_LENGTH } else { 0 }, &mut notes);
    let module = |name: &str| modules.iter().find(|module| module.name == name);
    // The SCPU64 and the DTV have a module C64MEM too, but lay it out in other ways.
    if !matches!(machine.as_str(), "C64" | "C64SC") {
        fail!(Unsupported, "This is a VICE snapshot of a {machine}. Only those of a C64 are read.");
    }
    let Some(memory) = module("C64MEM") else {
        fail!(Damaged, "The snapshot has no module C64MEM in its {} bytes. It may be cut short.", bytes.len());
    };
    let mut ram = File::in_archive(Head::new(Name::approximate("RAM"), FileType::Ram), &memory.data, RAM_AT, RAM_SIZE);
    ram.address = Some(0);
    // VICE renamed two of x64sc's modules after version 3.10, and kept their fields.
    let (vic, cpu) = (module("VIC-II").or(module("VIC-IISC")), module("MAINCPU").or(module("MAINC64CPU")));
    let video = vic.zip(module("CIA2")).and_then(|(vic, cia)| video(&machine, vic, cia));
    if video.is_none() {
        notes
            .push(finding!(ODD_FIELD, "The VIC's state is absent or of an unknown version, so the screen is a guess."));
    }
    let mut details = Vec::from_iter(cpu.and_then(registers));
    details.extend([detail!("CPU port", "${:02X}", memory.data.byte(0)), detail!("Machine", "{machine}")]);
    if let (true, &[major, minor]) = (has_version, bytes.span(HEADER + VERSION_MARK.len(), 2)) {
        details.push(detail!("Saved by", "VICE {major}.{minor}"));
    }
    Ok(Parsed::new(Model::Machine(Machine { ram: ram.bytes(), video, parts: vec![ram] }), notes, details))
}
