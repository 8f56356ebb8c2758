//! Screen codes as pixels.

use super::canvas::Pixels;
use super::canvas::{Canvas, Colour};
use super::palette::C64_COLOURS;
use crate::bytes::Read;
use crate::error::Result;
use crate::limits;
use crate::petscii::Screen;
use crate::petscii::font::{ROM_SIZE, glyph};

impl Screen {
    /// Draws the screen at 8 by 8 pixels to a cell, in our own glyphs or those of a 4 KB character ROM.
    /// With `transparent`, the background is left out.
    pub fn render(&self, character_rom: Option<&[u8]>, transparent: bool) -> Result<Pixels> {
        let wrong_size =
            |rom: &[u8]| error!(InvalidArgument, "A character ROM has {ROM_SIZE} bytes, not {}.", rom.len());
        let rom = character_rom.map(|rom| rom.try_into().map_err(|_| wrong_size(rom))).transpose()?;
        let (columns, most) = (self.columns.max(1), limits::PICTURE_SIDE / 8);
        let rows = self.codes.len().div_ceil(columns);
        if columns.max(rows) > most {
            fail!(
                TooLarge,
                "The screen has {columns} by {rows} cells, past the limit of {most} each way. Draw it in parts."
            );
        }
        let colour = |number: u8| C64_COLOURS[usize::from(number & 15)];
        let mut canvas =
            Canvas::new(columns * 8, rows * 8, if transparent { Colour(0) } else { colour(self.background) });
        for (cell, &code) in self.codes.iter().enumerate() {
            let corner = ((cell % columns * 8) as isize, (cell / columns * 8) as isize);
            canvas.glyph(glyph(code, self.lower_case, rom), corner, 8, colour(self.colours.byte(cell)));
        }
        Ok(canvas.into())
    }
}
