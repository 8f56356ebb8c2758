//! Cartridges, snapshots and SID recordings.

use crate::support::*;
use halftrack::{CartridgeMode, ErrorCode, Export, Format, PreviewKind};

#[test]
fn each_machine_has_its_own_hardware_names() {
    let cases = [
        ("C64", 32, "EasyFlash"),
        ("C128", 1, "Warp Speed 128"),
        ("VIC20", 1, "Mega-Cart"),
        ("PLUS4", 0, "Normal cartridge"),
        ("CBM2", 9, "Unknown"),
    ];
    for (machine, number, name) in cases {
        let crt = open(files::crt(machine, number, &[(0, 0x8000, b"ROM")]));
        assert_eq!(
            (detail(&crt, "Machine"), detail(&crt, "Hardware"), crt.label()),
            (machine.into(), format!("{name} ({number})"), "Demo cart".into())
        );
    }
}

#[test]
fn the_whole_rom_goes_by_bank_whatever_the_lengths_say() {
    let sound = files::crt("C64", 5, &[(1, 0x8000, b"THIRD"), (0, 0xA000, b"SECOND"), (0, 0x8000, b"FIRST")]);
    let flawed = [
        patched(sound.clone(), &[(0x13, &[0x20])]),
        patched(sound.clone(), &[(0x47, &[5])]),
        padded(&sound, 256, 0x1A),
    ];
    for bytes in flawed {
        let crt = open(bytes);
        assert_eq!(
            (crt.export(Export::Rom).unwrap().bytes, crt.read(1).unwrap()),
            (b"FIRSTSECONDTHIRD".into(), b"SECOND".into())
        );
        assert_eq!((crt.findings().len(), saved(&crt)), (1, sound.clone()));
    }
}

#[test]
fn a_rom_becomes_a_normal_cartridge() {
    use CartridgeMode::*;
    for (size, mode, lines, addresses) in [
        (0x2000, Rom8K, [0, 1], &[0x8000][..]),
        (0x4000, Rom16K, [0, 0], &[0x8000]),
        (0x4000, Ultimax, [1, 0], &[0x8000, 0xE000]),
    ] {
        let crt = halftrack::create_cartridge(&noise(size, 1), Some(mode), "Mine").unwrap();
        assert_eq!((&saved(&crt)[0x18..0x1A], crt.export(Export::Rom).unwrap().bytes), (&lines[..], noise(size, 1)));
        assert_eq!(crt.entries().iter().map(|chip| chip.load_address.unwrap()).collect::<Vec<_>>(), addresses);
    }
    let rom = halftrack::open(patched(vec![0; 0x2000], &[(4, b"\xC3\xC2\xCD80")]), "game.bin").unwrap();
    assert_eq!(detail(&open(rom.convert(Format::Crt).unwrap().bytes), "Memory mode"), "8K (EXROM 0, GAME 1)");
    assert_fails(halftrack::create_cartridge(&[0; 99], None, ""), ErrorCode::InvalidArgument, "99 bytes");
}

#[test]
fn a_snapshot_has_its_parts_registers_and_screen() {
    let snapshot = open(files::snapshot(64));
    assert_eq!(
        (names(&snapshot), snapshot.read(2).unwrap(), snapshot.findings()),
        (vec!["RAM", "I/O", "REU", "DRIVE 8"], noise(1024, 1), vec![])
    );
    assert_eq!(detail(&snapshot, "Registers"), "PC=$E5CD A=$01 X=$02 Y=$03 SP=$F3 P=$23 ..-...ZC");
    assert!(snapshot.entry_details(3).unwrap().iter().any(|detail| detail.value.starts_with("PC=$EBFF")));
    let screen = snapshot.preview(0, PreviewKind::Screen, 0).unwrap().screen.unwrap();
    assert_eq!((screen.lines[0].as_str(), screen.colours[0], screen.background), ("HI", 1, 2));
    let prg = snapshot.convert(Format::Prg).unwrap();
    assert_eq!(
        (prg.bytes.len(), &prg.bytes[..2], prg.bytes[0x402], codes(&prg.losses)),
        (65_538, &[0, 0][..], 8, vec!["lost-data"])
    );
}

#[test]
fn a_recording_exports_its_timed_writes() {
    let recording = open(files::recording());
    assert_eq!(
        (detail(&recording, "SID writes"), recording.findings(), recording.conversions()),
        ("4".into(), vec![], vec![])
    );
    let csv = String::from_utf8(recording.export(Export::Csv).unwrap().bytes).unwrap();
    let expected =
        ["0,0.000000,24,15", "0,0.000000,0,87", "0,0.000000,1,29", "126,0.000128,4,17", "65520,0.066666,4,16"];
    assert_eq!(csv.lines().skip(25).collect::<Vec<_>>(), expected);
    assert_eq!(codes(&open(&files::recording()[..78]).findings()), ["cut-short"]);
}
