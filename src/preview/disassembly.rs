//! 6502 code.

use super::{Line, Memory, Preview, dump, next_page};
use crate::bytes::Read;

const LINES_PER_PAGE: usize = 500;

/// Sixteen opcodes to a row. Undocumented ones are in lower case.
const MNEMONICS: &str = "\
    BRKORAjamslonopORAASLsloPHPORAASLancnopORAASLslo\
    BPLORAjamslonopORAASLsloCLCORAnopslonopORAASLslo\
    JSRANDjamrlaBITANDROLrlaPLPANDROLancBITANDROLrla\
    BMIANDjamrlanopANDROLrlaSECANDnoprlanopANDROLrla\
    RTIEORjamsrenopEORLSRsrePHAEORLSRalrJMPEORLSRsre\
    BVCEORjamsrenopEORLSRsreCLIEORnopsrenopEORLSRsre\
    RTSADCjamrranopADCRORrraPLAADCRORarrJMPADCRORrra\
    BVSADCjamrranopADCRORrraSEIADCnoprranopADCRORrra\
    nopSTAnopsaxSTYSTASTXsaxDEYnopTXAaneSTYSTASTXsax\
    BCCSTAjamshaSTYSTASTXsaxTYASTATXStasshySTAshxsha\
    LDYLDALDXlaxLDYLDALDXlaxTAYLDATAXlxaLDYLDALDXlax\
    BCSLDAjamlaxLDYLDALDXlaxCLVLDATSXlasLDYLDALDXlax\
    CPYCMPnopdcpCPYCMPDECdcpINYCMPDEXsbxCPYCMPDECdcp\
    BNECMPjamdcpnopCMPDECdcpCLDCMPnopdcpnopCMPDECdcp\
    CPXSBCnopiscCPXSBCINCiscINXSBCNOPsbcCPXSBCINCisc\
    BEQSBCjamiscnopSBCINCiscSEDSBCnopiscnopSBCINCisc";
const JSR: u8 = 0x20;
const JMP: u8 = 0x4C;

/// An opcode's operand: its bytes, and what stands before and after it. The low five bits nearly always tell.
fn mode(opcode: u8) -> (usize, &'static str, &'static str) {
    let index = if opcode & 0xC6 == 0x86 { ",Y" } else { ",X" };
    match opcode & 0x1F {
        _ if opcode == JSR => (2, "", ""),
        _ if opcode == 0x6C => (2, "(", ")"),
        0x00 | 0x02 if opcode >= 0x80 => (1, "#", ""),
        0x09 | 0x0B => (1, "#", ""),
        0x01 | 0x03 => (1, "(", ",X)"),
        0x11 | 0x13 => (1, "(", "),Y"),
        0x04..=0x07 | 0x10 => (1, "", ""),
        0x14..=0x17 => (1, "", index),
        0x0C..=0x0F => (2, "", ""),
        0x19 | 0x1B => (2, "", ",Y"),
        0x1C..=0x1F => (2, "", index),
        _ => (0, "", ""),
    }
}

pub fn list(memory: Memory, mut at: usize) -> Preview {
    let mut lines = Vec::new();
    while at < memory.bytes.len() && lines.len() < LINES_PER_PAGE {
        let (opcode, address) = (memory.bytes[at], memory.address.wrapping_add(at as u16));
        let (length, before, after) = mode(opcode);
        let (bytes, mnemonic) = (memory.bytes.span(at, 1 + length), &MNEMONICS[3 * usize::from(opcode)..][..3]);
        let is_branch = opcode & 0x1F == 0x10;
        let target = if is_branch {
            address.wrapping_add(2).wrapping_add_signed((bytes.byte(1) as i8).into())
        } else {
            bytes.le16(1)
        };
        let operand = match length {
            0 => String::new(),
            1 if !is_branch => format!(" {before}${:02X}{after}", bytes.byte(1)),
            _ => format!(" {before}${target:04X}{after}"),
        };
        let note = if mnemonic.as_bytes()[0].is_ascii_lowercase() { "  ; undocumented" } else { "" };
        let is_whole = bytes.len() > length;
        let code =
            if is_whole { [&mnemonic.to_ascii_uppercase(), &operand, note].concat() } else { "; cut short".into() };
        let link =
            memory.offset_of(target.into()).filter(|_| is_whole && (is_branch || opcode == JSR || opcode == JMP));
        lines.push(Line { label: format!("{address:04X}"), text: format!("{:<8}  {code}", dump::in_hex(bytes)), link });
        at += bytes.len();
    }
    Preview { lines, next: next_page(memory.bytes, at), ..Preview::default() }
}

#[test]
fn the_table_has_the_151_documented_opcodes() {
    assert_eq!(MNEMONICS.len(), 3 * 256);
    assert_eq!(MNEMONICS.bytes().step_by(3).filter(u8::is_ascii_uppercase).count(), 151);
}
