//! A page of a geoWrite document, and samples of a GEOS font.

use super::bitmap::pixels;
use super::page::Preview;
use crate::geos::{Document, Font};
use crate::painting::{is_scrap, scrap};
use crate::petscii::font::ascii;
use crate::render::{Canvas, Colour};

/// The pictures of a page may have this many pixels together, which is four times a whole sheet.
const MOST_PIXELS: usize = 4 * 640 * 752;

/// The pages are counted from 0.
pub fn page(document: &Document, number: usize) -> Option<Preview> {
    let records = document.page_records();
    let mut page = document.page(*records.get(number)?);
    let (mut shown, mut illustrations, mut area) = (Vec::new(), Vec::new(), 0);
    for paragraph in page.header.iter_mut().chain(&mut page.body).chain(&mut page.footer) {
        let Some(record) = paragraph.picture else { continue };
        if !shown.contains(&record) && is_scrap(document.record(record)) && area < MOST_PIXELS {
            let picture = pixels(&scrap(document.record(record)));
            area += picture.width * picture.height;
            illustrations.push(picture);
            shown.push(record);
        }
        paragraph.picture = shown.iter().position(|&other| other == record);
    }
    Some(Preview {
        page: Some(page),
        illustrations,
        details: vec![detail!("Page", "{} of {}", number + 1, records.len())],
        next: (number + 1 < records.len()).then_some(number + 1),
        ..Preview::default()
    })
}

const WIDTH: usize = 320;
const MARGIN: usize = 6;
/// Another size is started on a page only above this row, and a sample is cut off at four times as many.
const PAGE_HEIGHT: usize = 600;
const PANGRAM: &str = "Sphinx of black quartz, judge my vow.";
const PAPER: Colour = Colour::rgb(0xFFFFFF);
const INK: Colour = Colour::rgb(0x000000);
const CAPTION: Colour = Colour::rgb(0x6B6B6B);

/// A sheet that grows downwards.
struct Sheet {
    dots: Vec<Colour>,
    /// The top of the line that is being set.
    top: usize,
}

/// A sample of each size, from the one with the index `first`.
pub fn font(sizes: &[Font], first: usize) -> Option<Preview> {
    let mut sheet = Sheet { dots: Vec::new(), top: MARGIN };
    let mut next = first;
    while let Some(&font) = sizes.get(next).filter(|_| sheet.top < PAGE_HEIGHT) {
        sheet.caption(&format!("{} point", font.points));
        sheet.set(font, PANGRAM.split_inclusive(' ').map(str::as_bytes).collect());
        sheet.set(font, (b'!'..=b'~').collect::<Vec<_>>().chunks(1).collect());
        sheet.top += MARGIN;
        next += 1;
    }
    let colour = |x, y| sheet.dots.get(y * WIDTH + x).copied().unwrap_or(PAPER);
    let points: Vec<_> = sizes.iter().map(|font| font.points.to_string()).collect();
    (next > first).then(|| Preview {
        pixels: Some(Canvas::from_fn(WIDTH, sheet.top, colour).into()),
        details: vec![detail!("Sizes", "{} point", points.join(", "))],
        next: (next < sizes.len()).then_some(next),
        ..Preview::default()
    })
}

impl Sheet {
    fn draw(&mut self, left: usize, size: (usize, usize), colour: Colour, is_set: &dyn Fn(usize, usize) -> bool) {
        self.dots.resize(self.dots.len().max((self.top + size.1) * WIDTH), PAPER);
        for y in 0..size.1 {
            for x in (0..size.0.min(WIDTH.saturating_sub(left))).filter(|&x| is_set(x, y)) {
                self.dots[(self.top + y) * WIDTH + left + x] = colour;
            }
        }
    }

    fn caption(&mut self, text: &str) {
        for (at, character) in text.bytes().enumerate() {
            self.draw(MARGIN + 8 * at, (8, 8), CAPTION, &|x, y| ascii(character) << (8 * y + x) >> 63 != 0);
        }
        self.top += 12;
    }

    /// Sets words in a font, on as many lines as they need.
    fn set(&mut self, font: Font, words: Vec<&[u8]>) {
        let (mut left, line_height) = (MARGIN, font.height() + 2);
        for word in words {
            let glyphs = word.iter().map(|&character| font.columns(character));
            if left > MARGIN && left + glyphs.clone().map(|columns| columns.len()).sum::<usize>() > WIDTH - MARGIN {
                (left, self.top) = (MARGIN, self.top + line_height);
            }
            if self.top > 4 * PAGE_HEIGHT {
                return;
            }
            for columns in glyphs {
                self.draw(left, (columns.len(), font.height()), INK, &|x, y| font.is_set(columns.start + x, y));
                left += columns.len();
            }
        }
        self.top += line_height;
    }
}
