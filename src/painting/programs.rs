//! The table of paint programs that save a screen's memory, plain or packed.

use super::layout::Source::{Cells, Fixed, One};
use super::layout::{BLACK, Background, HIRES, Layout, WHITE, fli, hires, multi};
use super::runs::Run;
use std::ops::RangeInclusive;

pub struct Program {
    pub name: &'static str,
    /// The name of its preview in the API.
    pub preview: &'static str,
    pub extensions: &'static [&'static str],
    /// How it starts a file's name on a disk.
    pub prefix: &'static [u8],
    pub addresses: &'static [u16],
    /// With the load address.
    pub lengths: &'static [usize],
    /// Those that tell even in a picture that was moved to another address.
    pub telling_lengths: &'static [usize],
    /// Whether other data often has its address and length.
    pub is_weak: bool,
    /// An offset, and the text that it always has there.
    pub signature: Option<(usize, &'static [u8])>,
    pub packing: Packing,
    pub layout: Layout,
}

pub enum Packing {
    None,
    /// From the start, with a fixed marker. It is known by how many bytes come out.
    Bare {
        marker: u8,
        run: Run,
        sizes: RangeInclusive<usize>,
    },
    /// After one of these signatures, which the marker follows.
    Draz(&'static [&'static [u8]]),
    /// If the byte after its signature says so. The marker follows that, and the sixteen bytes stay in place.
    Funpaint,
}

const fn plain(
    name: &'static str,
    extensions: &'static [&'static str],
    addresses: &'static [u16],
    lengths: &'static [usize],
    layout: Layout,
) -> Program {
    Program {
        name,
        preview: "picture",
        extensions,
        prefix: b"",
        addresses,
        lengths,
        telling_lengths: &[],
        is_weak: false,
        signature: None,
        packing: Packing::None,
        layout,
    }
}

const KOALA: Layout = multi(&[(0, Cells(8000))], 9000, 10000, 10001);
const DOODLE: Layout = hires(&[(1024, Cells(0))], 9024);
const HI_EDDI: Layout = hires(&[(0, Cells(8192))], 9192);

fn gunpaint_background(line: usize) -> usize {
    match line {
        ..177 => 16207 + line,
        177..197 => 18231 + line,
        _ => 18427,
    }
}

#[rustfmt::skip]
pub static PROGRAMS: &[Program] = &[
    Program {
        preview: "koala", prefix: b"\x81PIC", telling_lengths: &[10003],
        ..plain("Koala Painter", &["koa", "kla", "rpm"], &[0x6000], &[10003, 10006], KOALA)
    },
    Program {
        preview: "koala", prefix: b"GG",
        packing: Packing::Bare { marker: 0xFE, run: Run::ValueThenCount, sizes: 10001..=10257 },
        ..plain("Koala Painter, packed", &["gg"], &[0x6000], &[], KOALA)
    },
    Program { preview: "koala", ..plain("Interpaint", &["ipt"], &[0x4000], &[10003], KOALA) },
    Program {
        prefix: b"[B]", packing: Packing::Bare { marker: 0xC2, run: Run::CountOrEnd, sizes: 10001..=10258 },
        ..plain("Amica Paint", &["ami"], &[0x4000], &[], KOALA)
    },
    Program {
        preview: "advanced-art-studio", telling_lengths: &[10018],
        ..plain("Advanced Art Studio", &["ocp", "mpic"], &[0x2000], &[10018], multi(&[(0, Cells(8000))], 9016, 9001, 10016))
    },
    plain("Artist 64", &["a64", "wig"], &[0x4000], &[10242], multi(&[(0, Cells(8192))], 9216, 10239, 10240)),
    plain("Blazing Paddles", &["pi", "bpl"], &[0xA000], &[10242], multi(&[(0, Cells(8192))], 9216, 8064, 10216)),
    plain("Vidcom", &["vid"], &[0x5800], &[10050], multi(&[(2048, Cells(1024))], 0, 2024, 10048)),
    Program {
        packing: Packing::Draz(&[b"DRAZPAINT 1.4", b"DRAZPAINT 2.0"]),
        ..plain("Drazpaint", &["drz", "drp"], &[0x5800], &[10051], multi(&[(2048, Cells(1024))], 0, 10048, 10049))
    },
    plain("Image System", &["ism"], &[0x3C00], &[10218], multi(&[(1024, Cells(9216))], 0, 9215, 10216)),
    plain("Paint Magic", &["pmg"], &[0x3F8E], &[9332], Layout { colour_ram: One(8117), ..multi(&[(114, Cells(8306))], 0, 8114, 9306) }),
    plain("Saracen Paint", &["sar"], &[0x7800], &[10219], multi(&[(1024, Cells(0))], 9216, 1008, 10216)),
    plain("CDU-Paint", &["cdu"], &[0x7EEF], &[10277], multi(&[(273, Cells(8273))], 9273, 10273, 10274)),
    plain("Cheese", &["che"], &[0x8000], &[20482], multi(&[(0, Cells(16896))], 18432, 20477, 20478)),
    Program {
        preview: "art-studio", telling_lengths: &[9009],
        ..plain("Art Studio", &["aas", "art"], &[0x2000], &[9009, 9003, 9002], HIRES)
    },
    Program { preview: "art-studio", ..plain("Interpaint hires", &["iph"], &[0x4000], &[9002], HIRES) },
    Program {
        preview: "doodle", prefix: b"DD", telling_lengths: &[9218, 9026],
        ..plain("Doodle", &["dd", "ddl"], &[0x5C00, 0x1C00], &[9218, 9026, 9217, 9346], DOODLE)
    },
    Program {
        preview: "doodle", prefix: b"JJ",
        packing: Packing::Bare { marker: 0xFE, run: Run::ValueThenCount, sizes: 9024..=9216 },
        ..plain("Doodle, packed", &["jj"], &[0x5C00], &[], DOODLE)
    },
    plain("Hi-Eddi", &["hed"], &[0x2000], &[9218], HI_EDDI),
    plain("Image System hires", &["ish"], &[0x4000], &[9194], HI_EDDI),
    Program {
        is_weak: true,
        ..plain("Bare bitmap", &["hbm", "hir", "gih"], &[0x2000, 0x6000], &[8002, 8194], hires(&[(0, Fixed(WHITE << 4 | BLACK))], 8000))
    },
    plain("FLI Graph", &["bml", "fli"], &[0x3B00], &[17474, 17665, 17666], fli(&[(9472, Cells(1280))], 256, Background::ByLine(|line| line), 17472)),
    plain("FLI Designer", &["fd2", "fli"], &[0x3C00], &[17409, 17218], fli(&[(9216, Cells(1024))], 0, Background::Black, 17216)),
    Program {
        is_weak: true,
        ..plain("AFLI Editor", &["afl"], &[0x4000], &[16385], Layout { is_fli: true, ..hires(&[(8192, Cells(0))], 16192) })
    },
    Program {
        packing: Packing::Draz(&[b"DRAZLACE! 1.0"]),
        ..plain("Drazlace", &["drl", "dlp"], &[0x5800], &[18242], Layout {
            shift_flag: Some(10050), ..multi(&[(2048, Cells(1024)), (10240, Cells(1024))], 0, 10048, 18240)
        })
    },
    Program {
        signature: Some((0, b"FUNPAINT (MT) ")), packing: Packing::Funpaint,
        ..plain("Funpaint", &["fun", "fp2"], &[0x3FF0], &[33694], fli(&[(8208, Cells(16)), (25592, Cells(17400))], 16400, Background::Black, 33592))
    },
    Program {
        signature: Some((1000, b"GUNPAINT (JZ)")),
        ..plain("Gunpaint", &["gun", "ifl"], &[0x4000], &[33603, 33602],
            fli(&[(8192, Cells(0)), (25600, Cells(17408))], 16384, Background::ByLine(gunpaint_background), 33600))
    },
];
