//! Every turbo loader. A row states only where it differs from `Loader::new`; of two that fit alike, the first wins.

use super::loader::{Code, Family, Field::*, JUMP, Loader, Pilot, Speed, Sum, Sync};

const ZEROS: Pilot = Pilot::Bit(false);
const ONES: Pilot = Pilot::Bit(true);
const NO_SYNC: Sync = Sync::Bytes(&[]);

const fn row(speeds: &'static [Speed], pilot: u8, pilot_length: usize, sync: Sync) -> Loader {
    Loader::new(speeds, Pilot::Byte(pilot), pilot_length, sync)
}

/// One name for several pairs of lengths.
macro_rules! speeds {
    ($name:literal: $($lengths:expr),+) => { &[$(($name, &$lengths)),+] };
}

/// Every stage of Cyberload comes at the same four speeds.
macro_rules! cyberload {
    ($name:literal) => { speeds!($name: [0x24, 0x40], [0x30, 0x5A], [0x3B, 0x72], [0x55, 0xA5]) };
}

const FREELOAD: Loader = row(
    &[
        ("Freeload", &[0x24, 0x42]),
        ("Hitload", &[0x34, 0x66]),
        ("Freeload Slowload T1", &[0x5A, 0x85]),
        ("Freeload Slowload T2", &[0x66, 0xCD]),
    ],
    0x40,
    128,
    Sync::Byte(0x5A),
);
const NOVALOAD: Loader =
    Loader::new(&[("Novaload", &[0x24, 0x56]), ("Novaload (C16)", &[0x25, 0x45])], ZEROS, 2000, Sync::Byte(0xAA))
        .bottom_first()
        .check(Sum::Add);
const OCEAN: Loader = NOVALOAD.check(Sum::None).padding(256).family(Family::Ocean(0));
const MICROLOAD: Loader = row(&[("Microload", &[0x1C, 0x36])], 0xA0, 255, Sync::Count(0x0A, 1)).bottom_first();
const FIREBIRD: Loader =
    row(&[("Firebird T1", &[0x44, 0x7E]), ("Firebird T2", &[0x45, 0x65])], 0x02, 254, Sync::Bytes(&[0x52, 0x42]))
        .bottom_first();
const TURBO_TAPE: Loader = row(&[("Turbo Tape 250", &[0x1A, 0x28])], 0x02, 247, Sync::Count(9, 1));
const BLEEPLOAD: Loader = Loader::new(&[("Bleepload", &[0x30, 0x5A])], Pilot::AnyByte, 10, NO_SYNC).padding(10);
const PALACE: Loader =
    row(&[("Palace F1", &[0x30, 0x57])], 0x01, 100, Sync::Bytes(&[0x4A, 0x50, 0x47, 0x29])).family(Family::Palace(1));
const SUPERTAPE: Loader = row(&[("Supertape", &[0x21, 0x32, 0x43])], 0x16, 64, Sync::Byte(0x2A))
    .code(Code::Supertape)
    .bottom_first()
    .header(&[Name(16), Skip(1), Start, Length, Skip(4)])
    .family(Family::Supertape);

// These get their pilot, sync and order from an earlier stage. The values here are the usual ones.
pub const BURNER: Loader = row(&[("Burner", &[0x22, 0x42])], 0, 95, NO_SYNC).check(Sum::None);
pub const BURNER_VARIANT: Loader = BURNER.named(&[("Burner Variant", &[0x23, 0x42])]).padding(3);
pub const RACK_IT: Loader = row(&[("Rack-It", &[0x1D, 0x3D])], 0x25, 256, Sync::Byte(0x3D)).header(&[
    Key,
    Skip(1),
    DataCheck,
    EndHighFirst,
    StartHighFirst,
    Skip(1),
]);
pub const VISILOAD: Loader = row(
    speeds!("Visiload":
        [0x1C, 0x37], [0x25, 0x48], [0x25, 0x4B], [0x25, 0x54], [0x2D, 0x5A], [0x30, 0x5D], [0x37, 0x6B]),
    0x00,
    256,
    Sync::Byte(0x16),
)
.check(Sum::None)
.family(Family::Visiload);
pub const CYBERLOAD_F1: Loader =
    row(cyberload!("Cyberload F1"), 0x0F, 128, Sync::Byte(0xF0)).check(Sum::None).family(Family::CyberloadF1);
pub const CYBERLOAD_F2: Loader =
    CYBERLOAD_F1.named(cyberload!("Cyberload F2")).header(&[Start, Length]).family(Family::CyberloadF2);
pub const CYBERLOAD_F3: Loader = row(cyberload!("Cyberload F3"), 0x0F, 8, Sync::Byte(0xCC)).family(Family::CyberloadF3);
pub const CYBERLOAD_F4: Loader =
    row(cyberload!("Cyberload F4"), 0x0F, 8, Sync::Byte(0xAA)).sub_blocks().family(Family::CyberloadF4);

pub const CYBERLOAD_F4_SYNCS: [u8; 4] = [0xAA, 0x96, 0x99, 0x55];

/// The loaders that need no boot file.
pub static LOADERS: &[Loader] = &[
    NOVALOAD.family(Family::Novaload),
    NOVALOAD
        .named(&[("Novaload Special", &[0x24, 0x56])])
        .sync(Sync::Bytes(&[0xAA, 0x55]))
        .family(Family::NovaloadSpecial),
    OCEAN.named(&[("Ocean/Imagine F1", &[0x24, 0x56])]).sync(NO_SYNC),
    OCEAN.named(&[("Ocean/Imagine F2", &[0x24, 0x56])]),
    OCEAN.named(&[("Ocean/Imagine F3", &[0x24, 0x56])]).family(Family::Ocean(2)),
    FREELOAD,
    FREELOAD.named(&[("Ocean New 1 T1", &[0x22, 0x42]), ("Ocean New 1 T2", &[0x35, 0x65])]).header(&[
        Skip(1),
        Start,
        End,
    ]),
    FREELOAD.named(&[("Ocean New 2", &[0x22, 0x42])]).header(&[Start, End, Skip(1)]),
    Loader::new(&[("Ocean New 3", &[0x2E, 0x49, 0x80])], ONES, 32, NO_SYNC).code(Code::LongPilot).header(&[
        Skip(1),
        Number,
        Skip(1),
        DataCheck,
    ]),
    FREELOAD.named(&[("Ocean New 4", &[0x24, 0x44])]).header(&[Skip(1), DataCheck, Start, End]).padding(255),
    row(&[("ODEload", &[0x25, 0x50])], 0x20, 40, Sync::Byte(0xDB)),
    row(&[("US Gold", &[0x24, 0x42])], 0x20, 64, Sync::Byte(0xFF))
        .header(&[Name(16), Start, End])
        .family(Family::UsGold),
    row(&[("Ace of Aces", &[0x22, 0x47])], 0x80, 256, Sync::Byte(0xFF)).header(&[Start, End, Name(16)]),
    row(&[("Rasterload", &[0x26, 0x58])], 0x80, 32, Sync::Byte(0xFF)).header(&[Start, Last]),
    row(&[("Virgin", &[0x21, 0x3B]), ("Hi-Tec", &[0x25, 0x45])], 0xAA, 256, Sync::Byte(0xA0)).header(&[
        Skip(2),
        Start,
        End,
        JUMP,
    ]),
    row(
        &[
            ("Mega-Save T1", &[0x1A, 0x28]),
            ("Mega-Save T2", &[0x26, 0x36]),
            ("Mega-Save T3", &[0x36, 0x47]),
            ("Mega-Save T4", &[0x56, 0xA9]),
        ],
        0x63,
        50,
        Sync::Count(0x64, 0xFF),
    )
    .header(&[Skip(1), Start, End, JUMP, Skip(4)]),
    MICROLOAD.header(&[Start, MinusLength]),
    MICROLOAD.named(&[("Wildload", &[0x30, 0x47])]).family(Family::Wildload),
    MICROLOAD.named(&[("TDI F1", &[0x44, 0x65])]).header(&[Length, Skip(1)]).family(Family::TdiF1),
    MICROLOAD.named(&[("TDI F2", &[0x44, 0x65])]).header(&[Length, Start]).family(Family::TdiF2),
    FIREBIRD,
    FIREBIRD.named(&[("Atlantis", &[0x1D, 0x42])]).header(&[JUMP, EndHighFirst, StartHighFirst]),
    TURBO_TAPE.family(Family::TurboTape),
    TURBO_TAPE
        .named(&[("Anirog", &[0x1A, 0x28])])
        .header(&[Skip(1), Start, End])
        .check(Sum::None)
        // Real tapes have up to 3,000 pulses of mixed bits behind the data.
        .padding(375)
        .family(Family::Anirog),
    row(&[("Turrican", &[0x1B, 0x27])], 0x02, 30, Sync::Count(0x0C, 1)).family(Family::Turrican),
    row(&[("Alien Syndrome", &[0x20, 0x43])], 0xE3, 4, Sync::Byte(0xED)).header(&[
        DataCheck,
        EndHighFirst,
        StartHighFirst,
        Skip(1),
    ]),
    row(&[("Jetload", &[0x33, 0x58])], 0x00, 2, Sync::Bytes(&[0xD1, 0x2E])).bottom_first().check(Sum::None),
    Loader::new(&[("Flashload", &[0x1F, 0x31])], ONES, 2048, Sync::Byte(0x33)).header(&[Start, Last]),
    Loader::new(&[("IK", &[0x27, 0x3F])], ONES, 2063, NO_SYNC).header(&[Skip(1), Start, Last, JUMP]),
    Loader::new(
        &[("Snakeload 5.0 T1", &[0x3F, 0x5F]), ("Snakeload 5.0 T2", &[0x60, 0xA0])],
        ZEROS,
        2063,
        Sync::Bytes(&[0x65, 0x69, 0x6C, 0x79, 0x4B]),
    )
    .header(&[Skip(1), Start, End])
    .check(Sum::Add),
    Loader::new(&[("Snakeload 5.1", &[0x28, 0x48])], ZEROS, 2055, NO_SYNC)
        .header(&[Skip(1), EndHighFirst, StartHighFirst])
        .check(Sum::XorByPage)
        .family(Family::Snakeload),
    row(&[("Audiogenic", &[0x1A, 0x36])], 0xF0, 4, Sync::Byte(0xAA)).header(&[Page]).family(Family::Audiogenic),
    row(&[("Accolade", &[0x29, 0x4A])], 0x0F, 4, Sync::Byte(0xAA))
        .header(&[Name(16), Start, Length, HeaderCheck])
        .sub_blocks(),
    row(&[("Jiffy Load T1", &[0x17, 0x21]), ("Jiffy Load T2", &[0x1F, 0x30])], 0x10, 200, Sync::Byte(0x20))
        .header(&[StartHighFirst, EndHighFirst, Skip(2)])
        .check(Sum::None)
        .family(Family::JiffyLoad),
    BLEEPLOAD.family(Family::Bleepload),
    BLEEPLOAD.named(&[("Bleepload Special", &[0x30, 0x5A])]).header(&[Skip(1), Start, Skip(2), JUMP]),
    // The second side of a multi-load has no boot file.
    CYBERLOAD_F3,
    CYBERLOAD_F4,
    CYBERLOAD_F4.sync(Sync::Byte(CYBERLOAD_F4_SYNCS[1])),
    CYBERLOAD_F4.sync(Sync::Byte(CYBERLOAD_F4_SYNCS[2])),
    CYBERLOAD_F4.sync(Sync::Byte(CYBERLOAD_F4_SYNCS[3])),
    PALACE,
    PALACE.sync(Sync::AfterAny(&[0x45, 0x44, 0x29])),
    PALACE.named(&[("Palace F2", &[0x30, 0x57])]).family(Family::Palace(0)),
    Loader::new(&[("Pavloda", &[0x1F, 0x3F])], ZEROS, 2063, NO_SYNC).code(Code::Pavloda).check(Sum::AddLength),
    Loader::new(
        &[("Super Pavloda T1", &[0x2E, 0x45, 0x5C]), ("Super Pavloda T2", &[0x3E, 0x5D, 0x7C])],
        ZEROS,
        40,
        Sync::Bytes(&[0x66, 0x1B]),
    )
    .code(Code::SuperPavloda)
    .family(Family::SuperPavloda),
    SUPERTAPE,
    SUPERTAPE.sync(Sync::Byte(0x3A)),
    Loader::new(&[("TapeTool", &[0x20, 0x40])], Pilot::Pair(0xFF, 0xC3), 3, Sync::Bytes(&[0xAA, 0xF0]))
        .family(Family::TapeTool),
    Loader::new(&[("TapeTool", &[0x20, 0x40])], Pilot::Pair(0xFF, 0xC3), 32, Sync::Bytes(&[0xAA, 0x69]))
        .check(Sum::None)
        .family(Family::TapeToolLoader),
];
