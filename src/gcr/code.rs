//! The 4-to-5 code, as tables of whole bytes.

/// The five bits of each nibble. No run of them holds three zeros or nine ones.
pub const QUINTETS: [u8; 16] = [
    0b01010, 0b01011, 0b10010, 0b10011, 0b01110, 0b01111, 0b10110, 0b10111, 0b01001, 0b11001, 0b11010, 0b11011,
    0b01101, 0b11101, 0b11110, 0b10101,
];

/// Set in a decoded value when either quintet is none of the sixteen. Such a quintet decodes as 0.
pub const INVALID: u16 = 0x100;

static ENCODE: [u16; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = (QUINTETS[byte >> 4] as u16) << 5 | QUINTETS[byte & 15] as u16;
        byte += 1;
    }
    table
};

/// The nibble of a quintet, if it has one.
pub const fn nibble(quintet: usize) -> Option<u8> {
    let mut nibble = 0;
    while nibble < 16 {
        if QUINTETS[nibble] as usize == quintet {
            return Some(nibble as u8);
        }
        nibble += 1;
    }
    None
}

static DECODE: [u16; 1024] = {
    let mut table = [0; 1024];
    let mut group = 0;
    while group < 1024 {
        table[group] = match (nibble(group >> 5), nibble(group & 31)) {
            (Some(high), Some(low)) => (high << 4 | low) as u16,
            (Some(high), None) => (high << 4) as u16 | INVALID,
            (None, Some(low)) => low as u16 | INVALID,
            (None, None) => INVALID,
        };
        group += 1;
    }
    table
};

/// Decodes the `index`th ten bits from the top of `word`.
pub fn decode_group(word: u64, index: u32) -> u16 {
    DECODE[(word >> (54 - 10 * index)) as usize & 1023]
}

/// Decodes the top ten bits of `word`, if they are valid.
pub fn decode_byte(word: u64) -> Option<u8> {
    u8::try_from(decode_group(word, 0)).ok()
}

#[inline(always)]
pub fn encode_four([a, b, c, d]: [u8; 4]) -> [u8; 5] {
    let group = |byte: u8| u64::from(ENCODE[usize::from(byte)]);
    let word = group(a) << 30 | group(b) << 20 | group(c) << 10 | group(d);
    [(word >> 32) as u8, (word >> 24) as u8, (word >> 16) as u8, (word >> 8) as u8, word as u8]
}
