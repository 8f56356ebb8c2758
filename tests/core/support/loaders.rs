//! A writer for every turbo loader, from its description. None shares anything with the decoder's table.

use super::files::rom_block;
use super::recorder::{Bits, SILENCE, bottom_first, checked, sum, top_first, xor};
use super::{noise, padded, patched};

/// Every sample holds three pages at this address.
pub const START: u16 = 0x4000;
const S: &[u8] = &[0x00, 0x40];
const E: &[u8] = &[0x00, 0x43];
const LAST: &[u8] = &[0xFF, 0x42];
const N: &[u8] = &[0x00, 0x03];
const S_HIGH: &[u8] = &[0x40, 0x00];
const E_HIGH: &[u8] = &[0x43, 0x00];
const JUMP: &[u8] = &[0x0D, 0x08];
const NAME: &[u8] = b"LEVEL           ";
const X: &[u8] = &[0x01];

pub fn data() -> Vec<u8> {
    noise(768, 64)
}

/// A tape whose last file is `data()`.
pub struct Sample {
    pub loader: &'static str,
    /// The boot file and the earlier stages, if the loader needs them.
    pub boot: Vec<u8>,
    pub pulses: Vec<u8>,
}

impl Sample {
    pub fn whole(&self) -> Vec<u8> {
        [&self.boot[..], &SILENCE, &self.pulses, &SILENCE].concat()
    }
}

fn sample(loader: &'static str, pulses: Vec<u8>) -> Sample {
    Sample { loader, boot: Vec::new(), pulses }
}

fn at_speeds(bits: Bits, speeds: &[(&'static str, [u8; 2])]) -> Vec<Sample> {
    speeds.iter().map(|&(loader, lengths)| sample(loader, bits.pulses(lengths))).collect()
}

fn pages() -> impl Iterator<Item = (u8, Vec<u8>)> {
    (0..3).map(|index| (index, data()[usize::from(index) * 256..][..256].to_vec()))
}

fn each_page(record: impl Fn(u8, &[u8]) -> Vec<u8>) -> Vec<u8> {
    pages().flat_map(|(index, page)| record(index, &page)).collect()
}

fn countdown(from: u8) -> Vec<u8> {
    (1..=from).rev().collect()
}

pub fn freeload(start: u16, data: &[u8]) -> Bits {
    let end = start + data.len() as u16;
    top_first().pilot(0x40, 128).parts(&[&[0x5A], &start.to_le_bytes(), &end.to_le_bytes(), &checked(data)])
}

pub fn all() -> Vec<Sample> {
    [plain(), chains(), coded(), booted()].into_iter().flatten().collect()
}

/// One block behind one lead.
fn plain() -> Vec<Sample> {
    let (raw, d) = (&data()[..], &checked(&data())[..]);
    let c = &[xor(raw)][..];
    let (m, l) = (|pilot, count| top_first().pilot(pilot, count), |pilot, count| bottom_first().pilot(pilot, count));
    let tdi = &[raw.iter().enumerate().map(|(index, byte)| byte ^ index as u8).collect(), c.to_vec()].concat()[..];
    let by_page = raw.chunks(256).fold(0u8, |check, page| (check ^ xor(page)).wrapping_add(1));
    let mega_sync: Vec<u8> = (0x64..=0xFF).collect();
    let jiffy_end: Vec<u8> = (0..=255).map(u8::wrapping_neg).collect();
    let turbo_header = |sync| [&countdown(sync)[..], &padded(&[X, S, E, X, NAME].concat(), 193, b' ')].concat();
    let turbo =
        |pilot, sync| m(2, pilot).bytes(&turbo_header(sync)).pilot(2, pilot).parts(&[&countdown(sync), &[0], d]);
    let speeds = [
        at_speeds(
            freeload(START, raw),
            &[
                ("Freeload", [0x24, 0x42]),
                ("Hitload", [0x34, 0x66]),
                ("Freeload Slowload T1", [0x5A, 0x85]),
                ("Freeload Slowload T2", [0x66, 0xCD]),
            ],
        ),
        at_speeds(
            m(0x40, 128).parts(&[&[0x5A], X, S, E, d]),
            &[("Ocean New 1 T1", [0x22, 0x42]), ("Ocean New 1 T2", [0x35, 0x65])],
        ),
        at_speeds(
            m(0xAA, 256).parts(&[&[0xA0], X, X, S, E, JUMP, d]),
            &[("Virgin", [0x21, 0x3B]), ("Hi-Tec", [0x25, 0x45])],
        ),
        at_speeds(
            m(0x20, 256).pilot(0x63, 50).parts(&[&mega_sync, X, S, E, JUMP, &[0; 4], d]),
            &[
                ("Mega-Save T1", [0x1A, 0x28]),
                ("Mega-Save T2", [0x26, 0x36]),
                ("Mega-Save T3", [0x36, 0x47]),
                ("Mega-Save T4", [0x56, 0xA9]),
            ],
        ),
        at_speeds(
            l(2, 254).parts(&[&[0x52, 0x42], S, E, d]),
            &[("Firebird T1", [0x44, 0x7E]), ("Firebird T2", [0x45, 0x65])],
        ),
        at_speeds(
            top_first().run(0, 2063).parts(&[b"eilyK", X, S, E, raw, &[sum(raw)]]),
            &[("Snakeload 5.0 T1", [0x3F, 0x5F]), ("Snakeload 5.0 T2", [0x60, 0xA0])],
        ),
        at_speeds(
            m(0x10, 200).parts(&[&[0x20], S_HIGH, E_HIGH, JUMP, raw, &jiffy_end]),
            &[("Jiffy Load T1", [0x17, 0x21]), ("Jiffy Load T2", [0x1F, 0x30])],
        ),
    ];
    let snake_mark = &[0x85, 0x8C, 0x8C, 0x85, 0x88, 0x83, 0x89, 0x8D];
    let sub_blocks = each_page(|_, page| checked(page));
    let single = [
        ("Ocean New 2", [0x22, 0x42], m(0x40, 128).parts(&[&[0x5A], S, E, X, d])),
        ("Ocean New 4", [0x24, 0x44], m(0x40, 128).parts(&[&[0x5A], X, c, S, E, raw, &noise(200, 4)])),
        ("ODEload", [0x25, 0x50], m(0x20, 40).parts(&[&[0xDB], S, E, d])),
        ("US Gold", [0x24, 0x42], m(0x20, 64).parts(&[&[0xFF], NAME, S, E, d])),
        ("Ace of Aces", [0x22, 0x47], m(0x80, 256).parts(&[&[0xFF], S, E, NAME, d])),
        ("Rasterload", [0x26, 0x58], m(0x80, 32).parts(&[&[0xFF], S, LAST, d])),
        ("Microload", [0x1C, 0x36], l(0xA0, 255).parts(&[&countdown(10), S, &[0x00, 0xFD], d])),
        ("TDI F1", [0x44, 0x65], l(0xA0, 255).parts(&[&countdown(10), N, X, tdi])),
        ("TDI F2", [0x44, 0x65], l(0xA0, 255).parts(&[&countdown(10), N, S, b"LEVL", tdi, b" "])),
        ("Atlantis", [0x1D, 0x42], l(2, 256).parts(&[&[0x52, 0x42], JUMP, E_HIGH, S_HIGH, d])),
        ("Anirog", [0x1A, 0x28], m(2, 247).parts(&[&countdown(9), X, S, E, raw])),
        ("Turbo Tape 250", [0x1A, 0x28], turbo(247, 9)),
        ("Turrican", [0x1B, 0x27], turbo(30, 12)),
        ("Alien Syndrome", [0x20, 0x43], m(0xE3, 4).parts(&[&[0xED], c, E_HIGH, S_HIGH, X, raw])),
        ("Jetload", [0x33, 0x58], l(0, 2).parts(&[&[0xD1, 0x2E], S, E, raw])),
        ("Flashload", [0x1F, 0x31], top_first().run(1, 2048).parts(&[&[0x33], S, LAST, d])),
        ("IK", [0x27, 0x3F], top_first().run(1, 2063).parts(&[X, S, LAST, JUMP, d])),
        (
            "Snakeload 5.1",
            [0x28, 0x48],
            top_first().run(0, 2055).parts(&[snake_mark, X, E_HIGH, S_HIGH, raw, &[by_page]]),
        ),
        ("Accolade", [0x29, 0x4A], m(0x0F, 4).parts(&[&[0xAA], &checked(&[NAME, S, N].concat()), &sub_blocks])),
        (
            "Cyberload F4",
            [0x30, 0x5A],
            m(0x0F, 8).parts(&[&[0x96], &checked(&[NAME, S, N].concat()), &sub_blocks, &[0]]),
        ),
    ];
    let single = single.map(|(loader, lengths, bits)| sample(loader, bits.pulses(lengths)));
    speeds.into_iter().flatten().chain(single).collect()
}

/// Cyberload F4 with one of the two headers that change the speed.
pub fn cyberload_f4(flag: &[u8]) -> Vec<u8> {
    let header = checked(&[NAME, S, N, &267u16.to_le_bytes()].concat());
    let data = top_first().parts(&[&each_page(|_, page| checked(page)), &[0]]);
    [top_first().pilot(0x0F, 8).parts(&[&[0x55], flag, &header, &[0]]).pulses([0x3B, 0x72]), data.pulses([0x24, 0x40])]
        .concat()
}

/// TapeTool's three pages, out of order. `pack` gives a page's packed form, if it has one.
pub fn tape_tool(pack: impl Fn(&[u8]) -> Option<Vec<u8>>) -> Vec<u8> {
    let lead = |bits: Bits, count| bits.bytes(&[0xFF, 0xC3].repeat(count));
    let blocks = [2, 0, 1].into_iter().filter_map(|index| pages().nth(index)).fold(
        lead(top_first(), 100),
        |bits, (index, page)| {
            let (kind, end, body) = match pack(&page) {
                Some(packed) => (0xB7, [packed.len() as u8, 255], packed),
                None => (0x96, [0, 0x41 + index], page),
            };
            lead(bits, 2)
                .parts(&[&checked(&[0xAA, 0xF0, kind, 1, 0, 0x40 + index, 3, end[0], end[1]]), &checked(&body)])
        },
    );
    blocks.pulses([0x20, 0x40])
}

/// Several records or blocks.
fn chains() -> Vec<Sample> {
    let nova = |count| bottom_first().run(0, count);
    let mut novaload = [&[5][..], b"LEVEL", &[0x00, 0x3F], E, &[0x00, 0x04]].concat();
    for page in [Vec::new()].into_iter().chain(pages().map(|(_, page)| page)) {
        novaload.extend(page);
        novaload.push(sum(&novaload));
    }
    let special = each_page(|index, page| [&[0x40 + index], page, &[sum(page).wrapping_add(0x40 + index)]].concat());
    let ocean = |flag: u8| each_page(|index, page| [&[flag, 0x40 + index], page].concat());
    let wild = each_page(|index, page| {
        let downwards: Vec<u8> = page.iter().enumerate().rev().map(|(low, byte)| byte ^ low as u8).collect();
        [&[0xFF, 0x40 + index, 0, 1, 0], &downwards[..], &[xor(page)]].concat()
    });
    let palace = |sync: &[u8], mark: &[u8], spare: &[u8]| {
        top_first()
            .pilot(1, 100)
            .parts(&[sync, &each_page(|index, page| [mark, &[index], &checked(page), spare].concat())])
    };
    let blocks = |first: Bits, block: &dyn Fn(Bits, u8, &[u8]) -> Bits| {
        pages().fold(first, |bits, (index, page)| block(bits, index, &page))
    };
    let bleep_lead = |bits: Bits, pilot: u8| bits.pilot(pilot, 10).bytes(&[!pilot, pilot]);
    let bleep_first = bleep_lead(top_first().bit(1, 2000), 0x0F).parts(&[&[0x2E, 0, 0, 2], &[7; 64], &[0, 0], JUMP]);
    let bleepload = blocks(bleep_first, &|bits, index, page| {
        bleep_lead(bits, 0x2E).parts(&[&[0x2E, index + 1, 0, 0x40 + index], page, &[2, 0xE8, 0x30, xor(page)], JUMP])
    });
    let bleep_special = blocks(top_first().bit(1, 2000), &|bits, index, page| {
        bleep_lead(bits, 0x50).parts(&[&[index, 0, 0x40 + index], E, JUMP, &checked(page)])
    });
    let audiogenic =
        blocks(top_first(), &|bits, index, page| bits.pilot(0xF0, 4).parts(&[&[0xAA, 0x40 + index], &checked(page)]));
    let f3 = blocks(top_first(), &|bits, index, page| {
        let header = [0, 0x40 + index, 0, xor(page) ^ (0x40 + index) ^ 0x0A, 0, 0, 0, 0x0A];
        bits.pilot(0x0F, 8).parts(&[&[0xCC], &header, page])
    });
    let ocean_3 = each_page(|index, page| {
        [vec![0x80; 32], top_first().bit(0, 1).parts(&[&[0, index, 0, xor(page)], page]).pulses([0x2E, 0x49])].concat()
    });
    let two_level = [
        ("Novaload", [0x24, 0x56], nova(2000).parts(&[&[0xAA], &novaload])),
        ("Novaload (C16)", [0x25, 0x45], nova(2000).parts(&[&[0xAA], &novaload])),
        ("Novaload Special", [0x24, 0x56], nova(2000).parts(&[&[0xAA, 0x55], &special, &[0; 20]])),
        ("Ocean/Imagine F1", [0x24, 0x56], nova(3000).parts(&[&ocean(1), &[0; 258]])),
        ("Ocean/Imagine F2", [0x24, 0x56], nova(3000).parts(&[&[0xAA], &ocean(0x80), &[0; 258]])),
        ("Ocean/Imagine F3", [0x24, 0x56], nova(3000).parts(&[&[0xAA], &ocean(0x80), &[2; 300]])),
        ("Wildload", [0x30, 0x47], bottom_first().pilot(0xA0, 256).parts(&[&countdown(10), &wild, &[0; 5]])),
        ("Palace F1", [0x30, 0x57], palace(b"JPG)", b"JPG\x10", &[0])),
        ("Palace F1", [0x30, 0x57], palace(b"TED)", b"BLK\x10", &[0])),
        ("Palace F2", [0x30, 0x57], palace(b"JPG)", b"JPG\x10", &[])),
        ("Bleepload", [0x30, 0x5A], bleepload),
        ("Bleepload Special", [0x30, 0x5A], bleep_special),
        ("Audiogenic", [0x1A, 0x36], audiogenic.pilot(0xF0, 4).parts(&[&[0xAA, 0], &checked(&noise(256, 9))])),
        ("Cyberload F3", [0x30, 0x5A], f3),
    ];
    let others = [sample("Ocean New 3", ocean_3), sample("TapeTool", tape_tool(|_| None))];
    two_level.into_iter().map(|(loader, lengths, bits)| sample(loader, bits.pulses(lengths))).chain(others).collect()
}

/// Loaders in which a pulse is not a bit.
fn coded() -> Vec<Sample> {
    let raw = &data()[..];
    let pavloda = top_first().run(0, 2063).parts(&[S, E, raw, &[sum(raw)]]);
    let pavloda = pavloda.bits.iter().flat_map(|&bit| if bit { vec![0x1F; 2] } else { vec![0x3F] }).collect();
    let super_pavloda = |lengths: [u8; 3]| {
        each_page(|index, page| {
            let header = [7, 0, 0, 0x40, 2, 0];
            let block = match index {
                0 => [&header[..], &[sum(&header) + 6], page, &[sum(page)]].concat(),
                _ => [&[7, index], page, &[sum(page).wrapping_add(7 + index + 2)]].concat(),
            };
            let body = top_first().parts(&[&[0x66, 0x1B], &block]).coded(lengths, |is_b, bits| match (is_b, bits) {
                (false, [true, _]) => (0, 1, false),
                (false, [false, false]) => (1, 2, true),
                (false, [false, true]) => (2, 2, false),
                (true, [true, _]) => (1, 1, false),
                (true, [false, false]) => (2, 2, true),
                (true, [false, true]) => (0, 1, true),
            });
            [vec![lengths[0]; if index == 0 { 2000 } else { 40 }], vec![lengths[1]], body].concat()
        })
    };
    let supertape = |sync: u8, bytes: &[u8]| {
        let ones = bytes.iter().map(|byte| byte.count_ones() as u16).sum::<u16>();
        let bits = bottom_first().pilot(0x16, 64).parts(&[&[sync], bytes, &ones.to_le_bytes()]);
        bits.coded([0x21, 0x32, 0x43], |is_b, bits| match (is_b, bits) {
            (_, [false, _]) => (0, 1, is_b),
            (false, [true, true]) => (2, 2, false),
            (false, _) => (1, 2, true),
            (true, _) => (1, 1, false),
        })
    };
    let header = [NAME, X, S, N, &[0; 4]].concat();
    vec![
        sample("Pavloda", pavloda),
        sample("Super Pavloda T1", super_pavloda([0x2E, 0x45, 0x5C])),
        sample("Super Pavloda T2", super_pavloda([0x3E, 0x5D, 0x7C])),
        sample("Supertape", [supertape(0x2A, &header), SILENCE.into(), supertape(0xC5, raw)].concat()),
    ]
}

/// A file in the ROM's format, with `hidden` in its header behind the name.
pub fn boot_file(address: u16, hidden: &[(usize, &[u8])], code: &[u8]) -> Vec<u8> {
    let end = address + code.len() as u16;
    let header = padded(&[&[3][..], &address.to_le_bytes(), &end.to_le_bytes(), b"BOOT"].concat(), 192, b' ');
    [rom_block(&patched(header, hidden)), SILENCE.into(), rom_block(code)].concat()
}

pub fn lead_code(pilot: u8, sync: u8) -> [u8; 7] {
    [0xC9, pilot, 0xF0, 0xF7, 0xC9, sync, 0xD0]
}

/// Loaders whose settings are in their code.
fn booted() -> Vec<Sample> {
    let raw = &data()[..];
    let keyed = |bytes: &[u8], key: u8| -> Vec<u8> { bytes.iter().map(|byte| byte ^ key).collect() };
    let burner = |at: usize, shift: u8| {
        boot_file(0x02A7, &[(at, &[shift ^ 0x59]), (at + 5, &[0xC7 ^ 0x59]), (at + 16, &[0x8F ^ 0x59])], &[0; 30])
    };
    let rack_code = [&[0x4E, 0x0D, 0xDD, 0xA9, 0x19, 0x8D, 0x0E, 0xDD, 0x66][..], &lead_code(0xDE, 0x14)].concat();
    let rack_it = bottom_first().pilot(0xDE, 256).parts(&[
        &[0x14, 0x77, 1, xor(raw) ^ 0x80],
        E_HIGH,
        S_HIGH,
        X,
        &keyed(raw, 0x77),
    ]);
    let booted = |loader, boot, bits: Bits, lengths| Sample { loader, boot, pulses: bits.pulses(lengths) };
    let [cyberload_boot, f1] = cyberload_start(false);
    let f2 = top_first().pilot(0x3C, 128).parts(&[&[0xA7], &keyed(&[S, N].concat(), 0xAE), &keyed(raw, 0xD2)]);
    let f2_boot = [cyberload_boot.clone(), SILENCE.into(), f1].concat();
    vec![
        booted("Burner", burner(0x83, 0x26), top_first().pilot(0xC7, 95).parts(&[&[0x8F], S, E, raw]), [0x22, 0x42]),
        booted(
            "Burner Variant",
            burner(0x84, 0x66),
            bottom_first().pilot(0xC7, 95).parts(&[&[0x8F], S, E, raw, X, JUMP]),
            [0x23, 0x42],
        ),
        booted("Rack-It", boot_file(0x0316, &[], &keyed(&rack_code, 0x98)), rack_it, [0x1D, 0x3D]),
        visiload(),
        booted("Cyberload F1", cyberload_boot, cyberload_f1(&[&[0; 0x3FFE - 255], raw]), [0x30, 0x5A]),
        booted("Cyberload F2", f2_boot, f2, [0x30, 0x5A]),
    ]
}

/// It changes its state before each page, and waits for a pilot once.
fn visiload() -> Sample {
    let code = [0xAD, 0x0D, 0xDD, 0x4A, 0x2C, 0x0D, 0xDC, 0x26, 0xFC, 0x60, 0xA2, 9];
    let block = |bits: Bits, extra: usize, start: u16, bytes: &[u8]| {
        let end = start + bytes.len() as u16;
        bits.parts(&[&vec![0x55; extra], &end.to_be_bytes(), &start.to_be_bytes(), bytes])
    };
    let data = data();
    let bits = block(Bits { lead: 1, ..top_first() }.pilot(0, 256).bytes(&[0x16]), 0, 0x4000, &data[..256]);
    let bits = Bits { lead: 2, ..block(bits, 0, 0x034B, &[10]) };
    let bits = block(block(bits, 0, 0x03A4, &[5]), 2, 0x4100, &data[256..512]);
    let bits = Bits { bottom_first: true, ..block(bits, 2, 0x0347, &[0x66]) };
    let bits = block(bits, 2, 0x03BB, &[0xA9; 48]).pilot(0, 3).bytes(&[0x16]);
    let pulses = block(bits, 2, 0x4200, &data[512..]).pulses([0x25, 0x54]);
    Sample { loader: "Visiload", boot: boot_file(0x029F, &[], &padded(&code, 289, 0xEA)), pulses }
}

/// A chain of files, the first at $0002 and each later one 255 bytes behind the end of the one before.
fn cyberload_f1(files: &[&[u8]]) -> Bits {
    files.iter().enumerate().fold(top_first().pilot(0x0F, 128).bytes(&[0xF0]), |bits, (index, file)| {
        let bits = bits.bytes(&[if index == 0 { 0x2D } else { 255 }]);
        let bits = file.iter().fold(bits, |bits, &byte| bits.bytes(&[byte]).bit(1, 1));
        bits.bytes(&[0]).bit(0, 1).bit(u8::from(index + 1 < files.len()), 1)
    })
}

/// The boot file, and an F1 stage that gives F2 a lead of $3C and $A7. Its code may be `enciphered`.
pub fn cyberload_start(enciphered: bool) -> [Vec<u8>; 2] {
    let clear = patched(vec![0xEA; 193], &[(28, &[0x28]), (33, &[0x02]), (47, &[0x0F]), (58, &[0xF0]), (192, &[3])]);
    let recorded: Vec<u8> = clear[21..].windows(2).map(|pair| pair[0] ^ pair[1]).collect();
    let threshold = [0xA9, 0x28, 0x8D, 0x04, 0xDC, 0xA9, 0x02, 0x8D, 0x05, 0xDC];
    let code = patched(vec![0xEA; 80], &[(0, &threshold), (12, &lead_code(0x3C, 0xA7)), (39, &[0xAE]), (51, &[0xD2])]);
    let key = [0xA6, 0x02, 0x6B, 0x8E, 0xC1, 0xFE, 0xBC, 0x8D, 0x8B, 0x49, 0x7F, 0x8D, 0x60, 0xD1, 0x8D, 0xE1];
    let cipher = (1..).zip(&code).map(|(index, byte)| byte ^ (index % 16) as u8 ^ xor(&key[..=index % 16]));
    let deciphers = [80, 0, 0, 0, 0, 0, 16, 0, 0x59, 0x14, 0x03, 0x88, 0x10, 0xFA, 0x9D];
    let code = if enciphered { deciphers.into_iter().chain(cipher).collect() } else { code };
    [boot_file(0x029F, &[(21, &recorded)], &[0; 30]), cyberload_f1(&[&code]).pulses([0x30, 0x5A])]
}
