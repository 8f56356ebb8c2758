//! A cartridge's ROM, in the layout of its hardware. The places are those that cartconv gives.

use crate::support::files::crt;
use crate::support::*;
use halftrack::{ErrorCode, Export, Format};

const K8: usize = 0x2000;

/// The first byte of each `size` in the ROM of chips that are filled with their numbers, from 1.
fn layout(machine: &str, hardware: u8, size: usize, places: &[(u8, u16)]) -> Vec<u8> {
    let fills: Vec<Vec<u8>> = (1..=places.len() as u8).map(|number| vec![number; size]).collect();
    let chips: Vec<_> = places.iter().zip(&fills).map(|(&(bank, address), fill)| (bank, address, &fill[..])).collect();
    let output = open(crt(machine, hardware, &chips)).export(Export::Rom).unwrap();
    assert_eq!(output.losses, []);
    output.bytes.into_iter().step_by(size).collect()
}

#[test]
fn each_chip_lies_at_the_place_of_its_bank() {
    let (easy_flash, magic_desk, ocean, fun_play, zaxxon) = (32, 19, 5, 7, 18);
    assert_eq!(layout("C64", easy_flash, K8, &[(2, 0xE000), (0, 0x8000), (1, 0x8000)]), [2, 255, 3, 255, 255, 1]);
    assert_eq!(layout("C64", magic_desk, K8, &[(0, 0x8000), (3, 0x8000)]), [1, 255, 255, 2]);
    assert_eq!(layout("C64", ocean, K8, &[(0, 0x8000), (1, 0xA000)]), [1, 2]);
    assert_eq!(
        layout("C64", fun_play, K8, &[(0, 0x8000), (1, 0x8000), (8, 0x8000)]),
        [1, 3, 255, 255, 255, 255, 255, 255, 2]
    );
    assert_eq!(layout("C64", zaxxon, K8, &[(0, 0x8000), (0, 0xA000), (1, 0xA000)]), [1, 2, 3]);
    let multi = layout("PLUS4", 2, 2 * K8, &[(0, 0x8000), (0, 0xC000), (1, 0x8000)]);
    assert_eq!((&multi[..3], multi[64]), (&[1, 3, 255][..], 2));
}

#[test]
fn no_chip_is_left_out() {
    let gmod2 = open(crt("C64", 60, &[(0, 0x8000, &[1; K8]), (0, 0xDE00, &[9; 0x800]), (1, 0x8000, &[2; K8])]));
    assert_eq!(gmod2.export(Export::Rom).unwrap().bytes, [&[1; K8][..], &[2; K8], &[9; 0x800]].concat());
    let expert = open(patched(crt("C64", 6, &[(0, 0x8000, &[1; K8])]), &[(64 + 9, &[1])]));
    assert_eq!(expert.export(Export::Rom).unwrap().bytes, [1; K8]);
    let twice = open(crt("C64", 32, &[(0, 0xA000, &[1; K8]), (0, 0xE000, &[2; K8])])).export(Export::Rom).unwrap();
    assert_eq!((twice.bytes[2 * K8], codes(&twice.losses)), (2, vec!["lost-place"]));
}

#[test]
fn a_bank_number_cannot_blow_the_rom_up() {
    let far = patched(crt("C64", 19, &[(255, 0x8000, &[1; K8])]), &[(64 + 10, &[0xFF])]);
    assert_fails(open(far).export(Export::Rom), ErrorCode::TooLarge, "64 MiB");
}

#[test]
fn the_newest_hardware_types_have_names() {
    let name = |machine, number| detail(&open(crt(machine, number, &[])), "Hardware");
    assert_eq!(
        [name("C64", 86), name("VIC20", 10), name("PLUS4", 4)],
        ["PTV Megabyter (86)", "Minimon (10)", "Speedy (4)"]
    );
}

#[test]
fn a_vic_20_cartridge_saved_as_a_program_is_one() {
    for name in ["game.crt", "game.a0"] {
        let media = halftrack::open([&[0, 0xA0][..], &noise(K8, 1)].concat(), name).unwrap();
        assert_eq!((media.format(), media.entries()[0].load_address), (Format::Prg, Some(0xA000)));
    }
}
