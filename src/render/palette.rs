//! The colours of every picture. They differ in lightness as well as in hue.

use super::canvas::Colour;

pub const BACKGROUND: Colour = Colour::rgb(0x0E1220);
/// The disk itself, where nothing is recorded.
pub const BLANK: Colour = Colour::rgb(0x181D30);
pub const TEXT: Colour = Colour::rgb(0xE8ECF8);
pub const FAINT_TEXT: Colour = Colour::rgb(0x98A2C0);

pub const SYNC: Colour = Colour::rgb(0xEEF2FF);
pub const HEADER: Colour = Colour::rgb(0x3DDBB0);
pub const DATA: Colour = Colour::rgb(0x5B84F0);
pub const FREE: Colour = Colour::rgb(0x2C3C78);
pub const GAP: Colour = Colour::rgb(0x363B4E);
pub const INVALID: Colour = Colour::rgb(0xF25CC8);
pub const FOREIGN: Colour = Colour::rgb(0xA98462);
pub const ERROR: Colour = Colour::rgb(0xF0524F);
pub const PROTECTION: Colour = Colour::rgb(0xB07CF5);
pub const DIRECTORY: Colour = HEADER;
pub const WARNING: Colour = Colour::rgb(0xF59448);
pub const UNOWNED: Colour = Colour::rgb(0xA793E8);
pub const CHOSEN_FILE: Colour = Colour::rgb(0xFFD24A);
pub const CHOSEN_SECTOR: Colour = Colour::rgb(0xFFFFFF);

pub const ZONES: [Colour; 4] =
    [Colour::rgb(0x5A4AA8), Colour::rgb(0x3F86C8), Colour::rgb(0x3FC0A8), Colour::rgb(0xB8E878)];

/// Files take these in turn, so that neighbours differ.
pub fn of_file(entry: usize) -> Colour {
    [0x5B84F0, 0xE87FA8, 0x7CC860, 0xB48CF0, 0xE89060, 0x50B8E0, 0xC0B890, 0xC85C78].map(Colour::rgb)[entry % 8]
}

/// The VIC-II's sixteen, as the Colodore model gives them.
pub const C64_COLOURS: [Colour; 16] = {
    let hex = [
        0x000000, 0xFFFFFF, 0x813338, 0x75CEC8, 0x8E3C97, 0x56AC4D, 0x2E2C9B, 0xEDF171, 0x8E5029, 0x553800, 0xC46C71,
        0x4A4A4A, 0x7B7B7B, 0xA9FF9F, 0x706DEB, 0xB2B2B2,
    ];
    let (mut colours, mut index) = ([Colour(0); 16], 0);
    while index < 16 {
        colours[index] = Colour::rgb(hex[index]);
        index += 1;
    }
    colours
};
