//! Any bytes as 6502 code on the emulated C64: in a program, a cartridge or a tune, as the first byte picks.

use super::{files, frozen, holding, open, saved};
use halftrack::{Format, PlayOptions};

const SYS_LINE: &[u8] = b"\x01\x08\x0B\x08\x0A\0\x9E2061\0\0\0";
const CARTRIDGE_START: &[u8] = b"\x09\x80\x09\x80\xC3\xC2\xCD80";
const HARDWARE: [u8; 8] = [0, 4, 5, 7, 15, 19, 32, 60];

pub fn seeds() -> Vec<Vec<u8>> {
    // Copies a page of ROM over the VIC, the SID and the CIAs, and plays a note.
    let chips = b"\xBD\x00\xFD\x9D\x00\xD0\x9D\x00\xD4\x9D\x00\xDC\x9D\x00\xDE\xE8\xD0\xEE\x60";
    let note = b"\xA9\x21\x8D\x01\xD4\x8D\x04\xD4\x8D\x06\xD4\x8D\x18\xD4\x60";
    // SETLFS, SETNAM, OPEN, CHKIN, CHRIN, CHROUT and LOAD
    let kernal =
        b"\xA9\x01\xA2\x08\xA8\x20\xBA\xFF\x20\xBD\xFF\x20\xC0\xFF\x20\xC6\xFF\x20\xCF\xFF\x20\xD2\xFF\x4C\xD5\xFF";
    // POKE 53280,1:PRINT"A";PEEK(2):IF 1 THEN LOAD"B",8
    let basic = b"\x9753280,1:\x99\"A\";\xC2(2):\x8B1\xA7\x93\"B\",8";
    let seeds: [(u8, &[u8]); 6] = [(0, chips), (0, note), (0, kernal), (1, basic), (10, chips), (3, note)];
    seeds.iter().map(|(shape, code)| [&[*shape], *code].concat()).collect()
}

pub fn run(input: &[u8]) {
    let (&shape, code) = input.split_first().unwrap_or((&0, &[]));
    let code = &code[..code.len().min(0x1000)];
    let on_disk = |program: &[u8]| saved(&holding(Format::D64, &[("A", program), ("B", &[b"\0\xC0", code].concat())]));
    let bytes = match shape % 4 {
        0 => on_disk(&[SYS_LINE, code].concat()),
        1 => on_disk(&[&SYS_LINE[..6], code, &[0; 3]].concat()),
        2 => {
            let rom = [CARTRIDGE_START, code].concat();
            files::crt("C64", HARDWARE[usize::from(shape / 4) % 8], &[(0, 0x8000, &rom), (1, 0xA000, &rom)])
        }
        _ => frozen::psid(0x1000, &[b"\x4C\x03\x10", code].concat()),
    };
    let media = open(bytes);
    let digest = media.digest().ok();
    let picture = media.screenshot(None, Some(0.2)).unwrap();
    assert!(picture == media.screenshot(None, Some(0.2)).unwrap(), "two runs differ");
    // These run for up to a minute of the machine's time, so only some inputs get them.
    if shape % 4 == 3 || code.len() % 8 == 7 {
        media.unpack(0).unwrap();
        let mut samples = [0.0; 2000];
        _ = media.play(None, PlayOptions::default()).and_then(|mut player| player.fill(&mut samples));
        assert!(samples.iter().all(|sample| sample.abs() < 1.0));
    }
    assert_eq!(media.digest().ok(), digest);
}
