//! What a row of the table says about a loader.

use Field::*;

/// A name, and the lengths of its pulses in TAP units, shortest first.
pub type Speed = (&'static str, &'static [u8]);

/// One way to lay out blocks. Loaders that differ only in their pulses' lengths share it.
#[derive(Clone, Copy)]
pub struct Loader {
    pub speeds: &'static [Speed],
    pub code: Code,
    pub order: Order,
    pub pilot: Pilot,
    /// How many bits or bytes the pilot usually has.
    pub pilot_length: usize,
    pub sync: Sync,
    pub header: &'static [Field],
    /// Whether every 256 bytes have a check byte of their own.
    pub has_sub_blocks: bool,
    pub check: Sum,
    /// How many bytes of no meaning may follow a block.
    pub padding: usize,
    pub family: Family,
    /// The stage whose code gave these settings, if the table could not.
    pub boot: Option<Boot>,
    pub settings: Settings,
}

/// How pulses stand for bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Code {
    /// The shortest pulse is a 0, and any other a 1.
    Plain,
    /// The same, after a pilot in a third and longer pulse.
    LongPilot,
    Pavloda,
    SuperPavloda,
    Supertape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    TopFirst,
    BottomFirst,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pilot {
    /// A run of this bit, which one of the other ends.
    Bit(bool),
    Byte(u8),
    Pair(u8, u8),
    /// A run of any byte, then its inverse, then itself.
    AnyByte,
}

#[derive(Clone, Copy)]
pub enum Sync {
    Byte(u8),
    Bytes(&'static [u8]),
    /// Every value from the first to the second.
    Count(u8, u8),
    /// One byte of any value, and then these.
    AfterAny(&'static [u8]),
}

/// A header's fields. Words have the low byte first, unless the name says otherwise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Start,
    StartHighFirst,
    /// The address after the last; 0 stands for $10000.
    End,
    EndHighFirst,
    /// The last address itself.
    Last,
    Length,
    MinusLength,
    /// The block is this page of memory.
    Page,
    /// The block's place in a file that has no address.
    Number,
    DataCheck,
    /// The XOR of the header's bytes before it.
    HeaderCheck,
    /// To XOR into each byte of data.
    Key,
    Name(u8),
    Skip(u8),
}

pub const JUMP: Field = Skip(2);

/// How the check byte follows from the data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sum {
    None,
    Xor,
    Add,
    /// The sum and the length.
    AddLength,
    /// An XOR that also goes up by one at the end of each page of memory.
    XorByPage,
}

/// Which code reads a block. `Plain` needs nothing but the row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Plain,
    Anirog,
    Audiogenic,
    Bleepload,
    CyberloadF1,
    CyberloadF2,
    CyberloadF3,
    CyberloadF4,
    JiffyLoad,
    Novaload,
    NovaloadSpecial,
    /// With the page that ends the chain.
    Ocean(u8),
    /// With the number of spare bytes behind each record.
    Palace(u8),
    Snakeload,
    SuperPavloda,
    Supertape,
    TapeTool,
    /// The first block of such a tape, which holds the code that loads the rest.
    TapeToolLoader,
    TdiF1,
    TdiF2,
    TurboTape,
    Turrican,
    UsGold,
    Visiload,
    Wildload,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Boot {
    Burner,
    RackIt,
    Visiload,
    /// With the number of the stage.
    Cyberload(u8),
    /// The last stage, with a sync to try.
    CyberloadGuess(u8),
}

/// What differs from title to title.
#[derive(Clone, Copy)]
pub struct Settings {
    pub header_key: u8,
    pub data_key: u8,
    pub check_start: u8,
    /// Bits of 1 before each byte.
    pub lead_bits: u8,
    /// Bytes before the header.
    pub extra_bytes: u8,
}

impl Loader {
    /// A loader with the top bit first, a header of start and end, and an XOR behind the data.
    pub const fn new(speeds: &'static [Speed], pilot: Pilot, pilot_length: usize, sync: Sync) -> Self {
        Self {
            speeds,
            code: Code::Plain,
            order: Order::TopFirst,
            pilot,
            pilot_length,
            sync,
            header: &[Start, End],
            has_sub_blocks: false,
            check: Sum::Xor,
            padding: 0,
            family: Family::Plain,
            boot: None,
            settings: Settings { header_key: 0, data_key: 0, check_start: 0, lead_bits: 0, extra_bytes: 0 },
        }
    }

    pub const fn named(self, speeds: &'static [Speed]) -> Self {
        Self { speeds, ..self }
    }

    pub const fn code(self, code: Code) -> Self {
        Self { code, ..self }
    }

    pub const fn bottom_first(self) -> Self {
        Self { order: Order::BottomFirst, ..self }
    }

    pub const fn sync(self, sync: Sync) -> Self {
        Self { sync, ..self }
    }

    pub const fn header(self, header: &'static [Field]) -> Self {
        Self { header, ..self }
    }

    pub const fn sub_blocks(self) -> Self {
        Self { has_sub_blocks: true, ..self }
    }

    pub const fn check(self, check: Sum) -> Self {
        Self { check, ..self }
    }

    pub const fn padding(self, padding: usize) -> Self {
        Self { padding, ..self }
    }

    pub const fn family(self, family: Family) -> Self {
        Self { family, ..self }
    }

    /// After how many pulses the pilot repeats.
    pub fn period(&self) -> usize {
        match (self.code, self.pilot) {
            // Two bytes, for each leaves the code in its other state.
            (Code::Supertape, _) => 13,
            (_, Pilot::Pair(..)) => 16,
            _ => 8 + usize::from(self.settings.lead_bits),
        }
    }

    pub fn has_short_pilot(&self) -> bool {
        self.pilot_length < 16
    }

    /// Whether ordinary data often looks like its pilot and sync.
    pub fn is_easily_mistaken(&self) -> bool {
        let is_short = matches!(self.pilot, Pilot::Bit(_)) || self.has_short_pilot();
        is_short && self.sync.len() < 4 && self.family != Family::TapeTool
    }
}

impl Sync {
    pub fn len(self) -> usize {
        match self {
            Self::Byte(_) => 1,
            Self::Bytes(bytes) => bytes.len(),
            Self::Count(first, last) => usize::from(first.abs_diff(last)) + 1,
            Self::AfterAny(bytes) => bytes.len() + 1,
        }
    }

    /// The byte at `index`, or `None` where any will do.
    pub fn byte(self, index: usize) -> Option<u8> {
        match self {
            Self::Byte(byte) => Some(byte),
            Self::Bytes(bytes) => Some(bytes[index]),
            Self::Count(first, last) => Some(if first < last { first + index as u8 } else { first - index as u8 }),
            Self::AfterAny(bytes) => Some(bytes[index.checked_sub(1)?]),
        }
    }
}

impl Order {
    /// Turns a byte as it lies on the tape into its value, and back.
    #[inline(always)]
    pub fn apply(self, byte: u8) -> u8 {
        if self == Self::TopFirst { byte } else { byte.reverse_bits() }
    }
}

impl Sum {
    pub fn of(self, bytes: &[u8], address: u16) -> u8 {
        match self {
            Self::None => 0,
            Self::Xor => xor(bytes),
            Self::Add => add(bytes),
            Self::AddLength => add(bytes).wrapping_add(bytes.len() as u8),
            Self::XorByPage => (usize::from(address)..)
                .zip(bytes)
                .fold(0, |sum: u8, (address, byte)| (sum ^ byte).wrapping_add(u8::from(address & 0xFF == 0xFF))),
        }
    }
}

pub fn xor(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

pub fn add(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}
