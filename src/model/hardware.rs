//! The hardware types of each machine's cartridges, in the order of their numbers, as VICE assigns them.

use Layout::*;

/// Where each chip lies in a binary of the whole ROM.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// One after another, by bank and then by address. Its banks are few, or differ in size.
    InOrder,
    /// Banks of one size, each at the place of its number.
    Banks,
    /// Banks of 16 KB, whose high half is any chip that is not at $8000.
    Halves,
    /// Banks of 8 KB, numbered 0, 8 ... 56, 1, 9 ... after the bits of the register that picks them.
    FunPlay,
    /// All banks at $8000, then all the others, on two chips of 1 or 2 MB.
    TwoChips,
}

pub type Hardware = (&'static str, Layout);

#[rustfmt::skip]
const C64: &[Hardware] = &[
    ("Normal cartridge", InOrder), ("Action Replay", Banks), ("KCS Power Cartridge", InOrder),
    ("Final Cartridge III", Banks), ("Simons' BASIC", InOrder), ("Ocean", Banks),
    ("Expert Cartridge", InOrder), ("Fun Play", FunPlay), ("Super Games", Banks),
    ("Atomic Power", Banks), ("Epyx FastLoad", InOrder), ("Westermann Learning", InOrder),
    ("Rex Utility", InOrder), ("Final Cartridge I", InOrder), ("Magic Formel", Banks),
    ("C64 Games System", Banks), ("Warp Speed", InOrder), ("Dinamic", Banks),
    ("Zaxxon", InOrder), ("Magic Desk", Banks), ("Super Snapshot V5", Banks),
    ("Comal 80", Banks), ("Structured BASIC", InOrder), ("Ross", Banks),
    ("Dela EP64", InOrder), ("Dela EP7x8", InOrder), ("Dela EP256", InOrder),
    ("Rex EP256", InOrder), ("Mikro Assembler", InOrder), ("Final Cartridge Plus", InOrder),
    ("Action Replay MK4", Banks), ("Stardos", InOrder), ("EasyFlash", Halves),
    ("EasyFlash Xbank", InOrder), ("Capture", InOrder), ("Action Replay MK3", Banks),
    ("Retro Replay", Banks), ("MMC64", InOrder), ("MMC Replay", Banks),
    ("IDE64", Banks), ("Super Snapshot V4", InOrder), ("IEEE-488", InOrder),
    ("Game Killer", InOrder), ("Prophet64", Banks), ("EXOS", InOrder),
    ("Freeze Frame", InOrder), ("Freeze Machine", InOrder), ("Snapshot 64", InOrder),
    ("Super Explode V5", InOrder), ("Magic Voice", InOrder), ("Action Replay MK2", InOrder),
    ("MACH 5", InOrder), ("Diashow-Maker", InOrder), ("Pagefox", Banks),
    ("Kingsoft", InOrder), ("Silverrock 128K", Banks), ("Formel 64", InOrder),
    ("RGCD", Banks), ("RR-Net MK3", InOrder), ("Easy Calc Result", InOrder),
    ("GMod2", Banks), ("MAX Basic", InOrder), ("GMod3", Banks),
    ("ZIPP-CODE 48", InOrder), ("Blackbox V8", InOrder), ("Blackbox V3", InOrder),
    ("Blackbox V4", InOrder), ("REX RAM-Floppy", InOrder), ("BIS-Plus", InOrder),
    ("SD-BOX", Banks), ("MultiMAX", Banks), ("Blackbox V9", InOrder),
    ("Lt. Kernal", InOrder), ("RAMLink", InOrder), ("Drean", Banks),
    ("IEEE Flash! 64", InOrder), ("Turtle Graphics II", InOrder), ("Freeze Frame MK2", InOrder),
    ("Partner 64", InOrder), ("Hyper-BASIC", InOrder), ("Universal Cartridge 1", Banks),
    ("Universal Cartridge 1.5", Banks), ("Universal Cartridge 2", Banks), ("BMP Data Turbo 2000", InOrder),
    ("Profi-DOS", InOrder), ("Magic Desk 16", Banks), ("PTV Megabyter", Banks),
];

#[rustfmt::skip]
const C128: &[Hardware] = &[
    ("Normal cartridge", InOrder), ("Warp Speed 128", InOrder), ("Partner 128", InOrder),
    ("Comal 80", Banks), ("Magic Desk 128", Banks), ("GMod2-C128", Banks),
];

#[rustfmt::skip]
const VIC20: &[Hardware] = &[
    ("Normal cartridge", InOrder), ("Mega-Cart", Banks), ("Behr Bonz", Banks),
    ("Vic Flash Plugin", Banks), ("UltiMem", Banks), ("Final Expansion", Banks),
    ("Rabbit Tape", InOrder), ("Super Expander", InOrder), ("Mikro Assembler", InOrder),
    ("Write Now", InOrder), ("Minimon", InOrder),
];

#[rustfmt::skip]
const PLUS4: &[Hardware] = &[
    ("Normal cartridge", InOrder), ("C264 Magic Cart", Banks), ("Plus4 Multi Cart", TwoChips),
    ("1MB Cartridge", Banks), ("Speedy", InOrder),
];

#[rustfmt::skip]
const CBM2: &[Hardware] = &[
    ("Normal cartridge", InOrder),
];

/// Each machine's name in a cartridge's signature, and its hardware types.
pub const MACHINES: [(&str, &[Hardware]); 5] =
    [("C64", C64), ("C128", C128), ("VIC20", VIC20), ("PLUS4", PLUS4), ("CBM2", CBM2)];
