//! Switching a C64 on so that it starts a program, as a person would: with LOAD and RUN, or with a cartridge plugged in.

use crate::basic::{start_in, starts_as_basic};
use crate::bytes::Read;
use crate::c64::{self, C64, Datasette, RomBlock, Standard, Stop};
use crate::error::Result;
use crate::file::{Entry, FileType};
use crate::format::Medium;
use crate::model::{Cartridge, Chip, Model, Tape};
use crate::tape::{Machine, Needs, rom_blocks};

const BASIC_START: u32 = 0x0801;
/// A file that loads below this can overwrite the stack or a vector, and so start by itself.
const VECTORS_END: u32 = 0x0334;
const CARTRIDGE_SIGNATURE: &[u8] = b"\xC3\xC2\xCD80";

/// How the program gets into the machine.
enum Plan<'a> {
    Cartridge(Box<c64::Cartridge>),
    Tape { tape: &'a Tape, file: usize, command: &'static str },
    Drive { file: usize, command: &'static str },
}

fn is_program(entry: &Entry) -> bool {
    entry.kind == FileType::Prg && !entry.separator && !entry.geos && entry.size > 2
}

/// The entry that the medium would start.
pub fn first_program(medium: &Medium) -> Option<usize> {
    let programs = || medium.entries().iter().filter(|entry| is_program(entry));
    programs().find(|entry| entry.closed).or_else(|| programs().next()).map(|entry| entry.index)
}

/// What to type once the program is loaded.
fn start_command(program: &[u8]) -> Result<&'static str> {
    let start = u32::from(program.le16(0));
    let end = start + program.len() as u32 - 2;
    let is_foreign = start_in(start as u16).is_some() && !(0x0800..=BASIC_START).contains(&start);
    match start {
        _ if is_foreign && starts_as_basic(program) => fail!(Unsupported, "It is for another Commodore computer."),
        _ if start < VECTORS_END || (start..end).contains(&BASIC_START) => Ok("RUN"),
        0x8000 if program.has(6, CARTRIDGE_SIGNATURE) => Ok("SYS64738"),
        0xC000 => Ok("SYS49152"),
        _ => fail!(Unsupported, "It does not say where it starts."),
    }
}

fn plug(cartridge: &Cartridge) -> Result<c64::Cartridge> {
    if !cartridge.header.has(0, b"C64 ") {
        fail!(Unsupported, "It is for another Commodore computer.");
    }
    let [exrom, game] = [0x18, 0x19].map(|at| cartridge.header.byte(at) == 0);
    let unknown = || error!(Unsupported, "The hardware of this cartridge is not emulated.");
    let mut plugged = c64::Cartridge::new(cartridge.hardware_number(), exrom, game).ok_or_else(unknown)?;
    for chip in cartridge.chips.iter().filter(|chip| chip.kind != Chip::RAM && !chip.is_eeprom()) {
        plugged.add_chip(chip.bank.into(), chip.address, &chip.data);
    }
    Ok(plugged)
}

fn plan(medium: &Medium, entry: Option<usize>) -> Result<Plan<'_>> {
    let tape = match medium.model() {
        Model::Cartridge(cartridge) => return Ok(Plan::Cartridge(plug(cartridge)?.into())),
        Model::Tape(tape) if tape.signal.machine != Machine::C64 => {
            fail!(Unsupported, "It is for another Commodore computer.")
        }
        Model::Tape(tape) => Some(tape),
        Model::Tune(_) => fail!(Unsupported, "It is a tune, and no program."),
        _ => None,
    };
    let Some(file) = entry.or_else(|| first_program(medium)) else { fail!(Unsupported, "It holds no program.") };
    if !is_program(medium.entry(file)?) {
        fail!(Unsupported, "It is no program.");
    }
    let needs = |file: usize| tape.map_or(Needs::Tool, |tape| tape.signal.files[file].needs);
    // A piece of memory runs only when the loader before it gets there.
    let loader = (0..file).rfind(|&before| needs(before) == Needs::Nothing).filter(|_| needs(file) == Needs::OwnLoader);
    let file = loader.unwrap_or(file);
    let command = start_command(&medium.file(file)?.bytes());
    Ok(match tape {
        // A tape can also start from its header, which is loaded with the file.
        Some(tape) if needs(file) == Needs::Nothing => Plan::Tape { tape, file, command: command.unwrap_or("RUN") },
        _ => Plan::Drive { file, command: command? },
    })
}

fn datasette(tape: &Tape, file: usize) -> Result<Datasette> {
    let decoded = |(pulses, bytes)| RomBlock { pulses, bytes };
    let blocks = rom_blocks(&tape.signal.pulses)?.into_iter().map(decoded).collect();
    Ok(Datasette::new(tape.signal.pulses.clone(), blocks, tape.signal.files[file].pulses.start))
}

#[cfg(feature = "wasm")]
pub fn can_start(medium: &Medium, entry: Option<usize>) -> bool {
    plan(medium, entry).is_ok()
}

/// A machine that is about to load `entry`, or else what the medium would start. The error says why there is none.
pub fn start(medium: &Medium, entry: Option<usize>) -> Result<C64> {
    match plan(medium, entry)? {
        Plan::Cartridge(cartridge) => Ok(C64::with_cartridge(*cartridge)),
        Plan::Drive { file, command } => Ok(from_drive(medium, file, command)),
        Plan::Tape { tape, file, command } => {
            let mut c64 = C64::new(Standard::PAL);
            c64.insert_tape(datasette(tape, file)?);
            c64.type_line(if command == "RUN" { "LOAD" } else { "LOAD\"\",1,1" });
            c64.type_line(command);
            Ok(c64)
        }
    }
}

/// Like `start`, for that one file as it is listed, even if it is on a tape.
pub fn start_file(medium: &Medium, file: usize) -> Result<C64> {
    if !is_program(medium.entry(file)?) || matches!(medium.model(), Model::Tune(_)) {
        fail!(Unsupported, "It is no program.");
    }
    Ok(from_drive(medium, file, start_command(&medium.file(file)?.bytes())?))
}

fn from_drive(medium: &Medium, file: usize, command: &str) -> C64 {
    let mut c64 = C64::new(Standard::PAL);
    c64.insert_disk(Box::new(medium.clone()), Some(file));
    c64.type_line("LOAD\"*\",8,1");
    c64.type_line(command);
    c64
}

/// Why a program got no further, if that is known.
pub fn obstacle(c64: &C64) -> Option<String> {
    if c64.needs_drive_cpu() {
        return Some("It needs a real drive.".into());
    } else if c64.needs_basic_rom() {
        return Some("It needs routines of BASIC that are not emulated.".into());
    }
    Some(match c64.stop? {
        Stop::Basic => "It is written in BASIC.".into(),
        Stop::FileNotFound => "It loads a file that is not here.".into(),
        Stop::WaitsForKey => "It waits for a key.".into(),
        Stop::Ended => "It goes straight back to BASIC.".into(),
        Stop::Reset => "It resets the computer.".into(),
        Stop::Break => "It stops at a BRK instruction.".into(),
        Stop::Jam(address) => format!("It jams the CPU at ${address:04X}."),
    })
}
