//! Files of each format, laid out by hand as the documents describe them.

use super::{noise, padded, patched};

/// Each file is a name, a start, an end and its bytes.
pub fn t64(files: &[(&str, u16, u16, &[u8])]) -> Vec<u8> {
    let count = (files.len() as u16).to_le_bytes();
    let mut out = [
        padded(b"C64 tape image file", 32, 0),
        vec![0, 1, count[0], count[1], count[0], count[1], 0, 0],
        padded(b"DEMO TAPE", 24, b' '),
    ]
    .concat();
    let mut offset = 64 + 32 * files.len();
    for (name, start, end, bytes) in files {
        out.extend(
            [&[1, 0x82], &start.to_le_bytes()[..], &end.to_le_bytes(), &[0, 0], &(offset as u64).to_le_bytes()]
                .concat(),
        );
        out.extend(padded(name.as_bytes(), 16, b' '));
        offset += bytes.len();
    }
    files.iter().fold(out, |out, file| [&out, file.3].concat())
}

/// A Lynx archive with a directory of one block.
pub fn lynx(entries: &[u8], count: u8, data: &[u8]) -> Vec<u8> {
    let stub = b"\x01\x08\x0D\x08\x0A\0\x99\"HI\"\0\0\0";
    let directory = [&stub[..], format!("\r 1  *LYNX IX  BY SOMEONE*\r {count} \r").as_bytes(), entries].concat();
    [&padded(&directory, 254, 0), data].concat()
}

pub fn p00(name: &str, record_length: u8, bytes: &[u8]) -> Vec<u8> {
    [&b"C64File\0"[..], &padded(name.as_bytes(), 17, 0), &[record_length], bytes].concat()
}

/// Each chip is a bank, an address and its bytes.
pub fn crt(machine: &str, hardware: u8, chips: &[(u8, u16, &[u8])]) -> Vec<u8> {
    let signature = padded(format!("{machine} CARTRIDGE").as_bytes(), 16, b' ');
    let mut out =
        [signature, padded(&[0, 0, 0, 0x40, 1, 0, 0, hardware, 0, 1], 16, 0), padded(b"Demo cart", 32, 0)].concat();
    for (bank, address, bytes) in chips {
        let size = bytes.len() as u16;
        out.extend(
            [
                &b"CHIP"[..],
                &(u32::from(size) + 16).to_be_bytes(),
                &[0, 0, 0, *bank],
                &address.to_be_bytes(),
                &size.to_be_bytes(),
                bytes,
            ]
            .concat(),
        );
    }
    out
}

/// With `ram` KB of RAM, "HI" in white at $0400, a 1 KB REU and one drive.
pub fn snapshot(ram: u8) -> Vec<u8> {
    let fields: [(usize, &[u8]); 2] =
        [(8, &[1, 0, 0x2F, 0, 1, 0, 0, ram, 0, 1]), (0x26, &[1, 1, 0xE5, 0xCD, 1, 2, 3, 0x23, 0xF3, 0x37])];
    let memory = patched(vec![0x20; usize::from(ram) * 1024], &[(0x400, &[8, 9])]);
    let io = patched(vec![0; 4096], &[(0x18, &[0x14]), (0x21, &[2]), (0x800, &[1, 1]), (0xD00, &[3])]);
    let drive = patched(padded(b"CBM\x15\x41\0", 256 + 2048 + 512, 0), &[(0x28, &[0xEB, 0xFF])]);
    [patched(padded(b"CBM\x64", 256, 0), &fields), memory, io, noise(1024, 1), drive].concat()
}

/// At 982,800 Hz in steps of 63 cycles: voice 1 plays A4 from step 2 to step 1,040.
pub fn recording() -> Vec<u8> {
    let header = b"Commodore64 Audio File\n\0\x01\0\0\x06\x2F\0\x04\x09\0\x02\0\x0E\xFF\x10\0\x3F??";
    let commands = [0x00, 0x57, 0x01, 0x1D, 0x44, 0x11, 0xFF, 254, 0xFF, 254, 0xC4, 0, 0x10, 0xFF, 0xFF, 0xFF];
    [&header[..], &patched(vec![0; 32], &[(24, &[15])]), &commands].concat()
}

/// A VLIR file with a record of 300 bytes, an empty one, and one of 10.
pub fn cvt() -> Vec<u8> {
    let slot = [
        &[0x83, 0, 0][..],
        &padded(b"NOTES", 16, 0xA0),
        &[0, 0, 1, 7, 88, 7, 4, 12, 30, 5, 0],
        b"PRG formatted GEOS file V1.0",
    ]
    .concat();
    let info = patched(
        vec![0; 254],
        &[(0, &[3, 21, 0xBF, 0x80]), (0x42, &[0x83, 7, 1]), (0x4B, b"Write Image V2.0"), (0x5F, b"A. Writer")],
    );
    [
        padded(&slot, 254, 0),
        info,
        padded(&[2, 47, 0, 0xFF, 1, 11], 254, 0),
        padded(&noise(300, 1), 508, 0),
        noise(10, 2),
    ]
    .concat()
}

pub fn tap(version: u8, pulses: &[u8]) -> Vec<u8> {
    [&b"C64-TAPE-RAW"[..], &[version, 0, 0, 0], &(pulses.len() as u32).to_le_bytes(), pulses].concat()
}

/// Both copies of a block of the ROM loader, after a short pilot.
pub fn rom_block(payload: &[u8]) -> Vec<u8> {
    let (short, medium, long) = (0x30, 0x42, 0x56);
    let mut out = vec![short; 300];
    for countdown in [0x80, 0] {
        let checksum = payload.iter().fold(0, |sum, byte| sum ^ byte);
        for byte in (1..=9).rev().map(|count| count | countdown).chain(payload.iter().copied()).chain([checksum]) {
            let bits = (0..8).map(|bit| byte >> bit & 1 == 1).chain([byte.count_ones() % 2 == 0]);
            out.extend(
                [long, medium]
                    .into_iter()
                    .chain(bits.flat_map(|bit| if bit { [medium, short] } else { [short, medium] })),
            );
        }
        out.extend(padded(&[long], 81, short));
    }
    out
}

fn tape_header(kind: u8, name: &str, length: usize, spare: &[u8]) -> Vec<u8> {
    padded(
        &[&[kind, 0x00, 0xC0][..], &(0xC000 + length as u16).to_le_bytes(), spare, name.as_bytes()].concat(),
        192,
        b' ',
    )
}

/// A program at $C000.
pub fn rom_program(name: &str, body: &[u8]) -> Vec<u8> {
    [rom_block(&tape_header(3, name, body.len(), &[])), rom_block(body)].concat()
}

pub fn turbo_program(name: &str, body: &[u8]) -> Vec<u8> {
    let block = |bytes: &[u8]| -> Vec<u8> {
        let all = [&[2; 60][..], &[9, 8, 7, 6, 5, 4, 3, 2, 1], bytes].concat();
        all.into_iter()
            .flat_map(|byte| (0..8).map(move |bit| if byte << bit & 0x80 == 0 { 0x1A } else { 0x28 }))
            .collect()
    };
    let checksum = body.iter().fold(0, |sum, byte| sum ^ byte);
    [block(&tape_header(2, name, body.len(), &[0])), block(&[&[0], body, &[checksum]].concat())].concat()
}

fn crc32(bytes: &[u8]) -> [u8; 4] {
    let step = |crc: u32, &byte: &u8| (0..8).fold(crc ^ u32::from(byte), |crc, _| crc >> 1 ^ (0xEDB8_8320 * (crc & 1)));
    (!bytes.iter().fold(!0, step)).to_le_bytes()
}

fn deflate(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    [&[0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3][..], &deflate(bytes), &crc32(bytes), &(bytes.len() as u32).to_le_bytes()]
        .concat()
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let (mut out, mut directory) = (Vec::new(), Vec::new());
    let le32 = |number: usize| (number as u32).to_le_bytes();
    for (name, bytes) in members {
        let packed = deflate(bytes);
        let fields = [
            &[20, 0, 0, 0, 8, 0, 0, 0, 0x21, 0][..],
            &crc32(bytes),
            &le32(packed.len()),
            &le32(bytes.len()),
            &le32(name.len()),
        ]
        .concat();
        directory.extend([&b"PK\x01\x02\x14\0"[..], &fields, &[0; 10], &le32(out.len()), name.as_bytes()].concat());
        out.extend([&b"PK\x03\x04"[..], &fields, name.as_bytes(), &packed].concat());
    }
    let count = (members.len() as u16).to_le_bytes();
    [&out[..], &directory, b"PK\x05\x06\0\0\0\0", &count, &count, &le32(directory.len()), &le32(out.len()), &[0, 0]]
        .concat()
}

/// hello.prg, a load address and forty times "HALFTRACK ", as jlha packs it with -lh5-.
pub const LHA: &[u8] =
    b"\x2b\0-lh5-\x1b\0\0\0\x92\x01\0\0\0\xa7\x27\x6b\x20\x02\x1f\x10\0\x05\0\0\x98\xd7\x0c\0\x01hello.prg\0\0\0\
    \x0e\x3a\x8e\x87\xfd\x7f\x1f\xe0\x1b\x03\x3e\x52\x51\xc4\x9a\x34\xc6\x50\x20\x32\xae\x37\x13\xd3\x79\xe2\0";

/// a.prg and b.seq in one solid block, as 7z packs them: with LZMA2 and a plain directory, and with LZMA throughout.
pub const SEVEN_ZIPS: [&[u8]; 2] = [
    b"\x37\x7a\xbc\xaf\x27\x1c\x00\x04\x34\x60\xca\xf0\x1a\x00\x00\x00\x00\x00\x00\x00\x56\x00\x00\x00\x00\x00\x00\
    \x00\x8d\x60\x5c\x6b\xe0\x00\x16\x00\x12\x5d\x00\x00\x82\x5e\x18\x40\x6f\xa7\x16\x8a\x79\x79\x33\x54\x48\x63\
    \x23\xbe\xc0\x00\x01\x04\x06\x00\x01\x09\x1a\x00\x07\x0b\x01\x00\x01\x21\x21\x01\x00\x0c\x17\x00\x08\x0d\x02\
    \x09\x13\x0a\x01\xec\x4d\x41\x73\xa0\x17\x28\xf9\x00\x00\x05\x02\x19\x04\x00\x00\x00\x00\x11\x19\x00\x61\x00\
    \x2e\x00\x70\x00\x72\x00\x67\x00\x00\x00\x62\x00\x2e\x00\x73\x00\x65\x00\x71\x00\x00\x00\x15\x0a\x01\x00\x20\
    \x80\xa4\x81\x20\x80\xa4\x81\x00\x00",
    b"\x37\x7a\xbc\xaf\x27\x1c\x00\x04\x85\xec\xe4\x4f\x63\x00\x00\x00\x00\x00\x00\x00\x20\x00\x00\x00\x00\x00\x00\
    \x00\x6e\xb0\x45\x25\x00\x00\x82\x5e\x18\x40\x6f\xa7\x16\x8a\x79\x79\x33\x54\x48\x63\x23\xbe\xc0\x00\x00\x81\
    \x33\x07\xae\x0f\xcf\x27\xf0\x8c\x07\xc8\x43\x80\x83\x81\x5b\xff\xac\x77\x65\x3f\x05\xd4\xfc\x7f\x45\x75\x19\
    \xd1\xab\xfd\x75\x79\x03\xc2\x8c\x02\xf1\x06\xe7\xd0\x55\x14\xe2\xaa\xc4\xe0\xce\x7e\x93\x3c\x66\xee\x1e\x12\
    \x1f\x48\x82\xe9\x69\x66\x3a\xab\x68\x48\x3c\x44\x58\x6b\x1f\xa2\x70\x99\x7b\xe6\x31\x05\x00\x17\x06\x13\x01\
    \x09\x50\x00\x07\x0b\x01\x00\x01\x23\x03\x01\x01\x05\x5d\x00\x10\x00\x00\x0c\x56\x0a\x01\x1e\xe3\xa1\x1c\x00\
    \x00",
];

/// A tar of one member.
pub fn tar(name: &str, bytes: &[u8]) -> Vec<u8> {
    let size = format!("{:011o}", bytes.len());
    let header = super::patched(
        vec![0; 512],
        &[(0, name.as_bytes()), (124, size.as_bytes()), (156, b"0"), (257, b"ustar\x0000")],
    );
    [with_tar_sum(header), super::padded(bytes, bytes.len().next_multiple_of(512) + 1024, 0)].concat()
}

/// The same bytes, with the first header's sum made right.
pub fn with_tar_sum(tar: Vec<u8>) -> Vec<u8> {
    let blanked = super::patched(tar, &[(148, &[b' '; 8])]);
    let sum: u32 = blanked[..512].iter().map(|&byte| u32::from(byte)).sum();
    super::patched(blanked, &[(148, format!("{sum:06o}\0").as_bytes())])
}
