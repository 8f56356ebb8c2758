//! The computers that share the ROM's tape format, and how a tape shows which one it is for.

use crate::bytes::Read;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Machine {
    C64,
    Vic20,
    C16,
    Pet,
    Cbm500,
    Cbm600,
    C128,
}

/// Where BASIC starts on the C64, the C128, and the VIC-20 with any memory. The C16 shares $1001, and the PET $0401.
const BASIC_STARTS: [u16; 5] = [0x0801, 0x1C01, 0x1001, 0x0401, 0x1201];

impl Machine {
    /// By their numbers in a TAP.
    const NUMBERED: [Self; 6] = [Self::C64, Self::Vic20, Self::C16, Self::Pet, Self::Cbm500, Self::Cbm600];

    pub fn name(self) -> &'static str {
        ["C64", "VIC-20", "C16 or Plus/4", "PET", "CBM 5x0", "CBM 6x0 or 7x0", "C128"][self as usize]
    }

    /// The ROM's short, medium and long pulses, in TAP units.
    pub fn rom_lengths(self) -> [u8; 3] {
        match self {
            Self::Vic20 => [0x2B, 0x3F, 0x53],
            Self::C16 => [0x35, 0x6A, 0xD4],
            _ => [0x30, 0x42, 0x56],
        }
    }

    /// Where its BASIC may start.
    pub fn basic_starts(self) -> &'static [u16] {
        match self {
            Self::C64 => &[0x0801],
            Self::C128 => &[0x1C01],
            Self::Vic20 => &[0x1001, 0x0401, 0x1201],
            Self::C16 => &[0x1001],
            Self::Pet => &[0x0401],
            Self::Cbm500 | Self::Cbm600 => &[0x0003],
        }
    }

    /// What a tape's first program says of its machine, for a dump's header is often wrong.
    /// `is_doubling` says that the ROM's pulses are as 1 : 2 : 4, and `start` is a relocatable program's address.
    pub fn shown_by(is_doubling: bool, start: Option<u16>, declared: Self) -> Self {
        match (start, declared) {
            _ if is_doubling => Self::C16,
            (Some(0x1001 | 0x1201), Self::C64 | Self::C16) => Self::Vic20,
            (Some(0x1C01), Self::C64) => Self::C128,
            (_, Self::C16) => Self::C64,
            _ => declared,
        }
    }
}

/// The machine whose cycles a dump counts in, as its header numbers them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Timing {
    pub machine: u8,
    pub video: u8,
}

impl Timing {
    pub fn pal(machine: Machine) -> Self {
        Self { machine: Machine::NUMBERED.iter().position(|&other| other == machine).unwrap_or(0) as u8, video: 0 }
    }

    pub fn declared(self) -> Machine {
        Machine::NUMBERED.get(usize::from(self.machine)).copied().unwrap_or(Machine::C64)
    }

    pub fn video_name(self) -> &'static str {
        ["PAL", "NTSC", "old NTSC", "PAL-N"].get(usize::from(self.video)).unwrap_or(&"unknown video")
    }

    /// Cycles in a second.
    pub fn clock(self) -> u32 {
        let [pal, ntsc] = match self.declared() {
            Machine::Vic20 => [1_108_405, 1_022_727],
            Machine::C16 => [886_724, 894_886],
            Machine::Pet => [1_000_000; 2],
            Machine::Cbm600 => [2_000_000; 2],
            Machine::C64 | Machine::C128 | Machine::Cbm500 => [985_248, 1_022_730],
        };
        if matches!(self.video, 1 | 2) { ntsc } else { pal }
    }
}

/// Where a relocatable program was made to run, if the link to its second line shows a start of BASIC.
pub fn basic_start(program: &[u8]) -> Option<u16> {
    let second_line = 4 + program.span(4, 256).iter().position(|&byte| byte == 0)? + 1;
    Some(program.le16(0).wrapping_sub(second_line as u16)).filter(|start| BASIC_STARTS.contains(start))
}
