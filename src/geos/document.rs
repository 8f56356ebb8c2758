//! geoWrite's documents. Each record is a page of ASCII, with escapes for fonts, rulers and pictures.

use super::page::{Alignment, Page, Paragraph, Run, Style};
use crate::bytes::Read;
use crate::dos::Cvt;
use crate::petscii::{geos_char, is_german};

/// The version follows.
const CLASS: &str = "Write Image V";
const HEADER: usize = 61;
const FOOTER: usize = 62;
const PAGE_BREAK: u8 = 0x0C;
const PICTURE: u8 = 0x10;
const RULER: u8 = 0x11;
const FONT: u8 = 0x17;
/// A page of version 1 starts with its margins and tabs.
const V1_RULER: usize = 20;
const SYSTEM_FONT_SIZE: u8 = 9;
/// By their bits, from the highest.
const STYLES: [Style; 7] = {
    use Style::*;
    [Underline, Bold, Reverse, Italic, Outline, Superscript, Subscript]
};

/// What a record holds, apart from bytes that show nothing.
enum Item<'a> {
    /// A byte of ASCII, a tab, or the end of a paragraph or a page.
    Byte(u8),
    /// With the number of its record.
    Picture(usize),
    Ruler(&'a [u8]),
    Font(&'a [u8]),
}

pub struct Document<'a> {
    records: Vec<&'a [u8]>,
    is_version_1: bool,
    /// Version 2.1 widened the page from six inches to eight.
    width: u16,
    is_german: bool,
}

impl<'a> Document<'a> {
    pub fn is_one(cvt: Cvt) -> bool {
        cvt.is_vlir() && cvt.class().starts_with(CLASS)
    }

    pub fn parse(cvt: Cvt<'a>) -> Option<Self> {
        let class = Self::is_one(cvt).then(|| cvt.class())?;
        let version = &class[CLASS.len()..];
        let width = if version < "2.1" { 480 } else { 640 };
        let mut document = Self { records: cvt.records(), is_version_1: version < "2", width, is_german: false };
        let bytes = |item| if let Item::Byte(byte) = item { Some(byte) } else { None };
        let ascii: Vec<u8> = (0..=FOOTER).flat_map(|record| document.items(record)).filter_map(bytes).collect();
        document.is_german = is_german(&ascii);
        Some(document)
    }

    pub fn record(&self, number: usize) -> &'a [u8] {
        self.records.get(number).copied().unwrap_or_default()
    }

    /// The records that hold pages. An empty document has one page.
    pub fn page_records(&self) -> Vec<usize> {
        let used: Vec<_> = (0..HEADER).filter(|&number| !self.record(number).is_empty()).collect();
        if used.is_empty() { vec![0] } else { used }
    }

    /// The header, the pages and the footer as plain text, with a line for each paragraph.
    pub fn text(&self) -> String {
        let text_of = |record| -> String {
            let character = |item| match item {
                Item::Byte(b'\r' | PAGE_BREAK) | Item::Picture(_) => Some('\n'),
                Item::Byte(byte) => self.character(byte),
                Item::Ruler(_) | Item::Font(_) => None,
            };
            self.items(record).filter_map(character).collect()
        };
        // A paragraph may run on from one page into the next.
        let parts = [text_of(HEADER), (0..HEADER).map(text_of).collect(), text_of(FOOTER)];
        let written: Vec<_> = parts.iter().map(|part| part.trim_end()).filter(|part| !part.is_empty()).collect();
        written.join("\n\n") + "\n"
    }

    /// The page in a record. A paragraph's picture is given by its record.
    pub fn page(&self, record: usize) -> Page {
        let number = (record + 1).to_string();
        let running = |source| {
            let mut paragraphs = self.paragraphs(source);
            // geoWrite prints the page's number in place of this word, in English or in German.
            for run in paragraphs.iter_mut().flat_map(|paragraph| &mut paragraph.runs) {
                run.text = run.text.replace("PAGE", &number).replace("SEITE", &number);
            }
            paragraphs
        };
        Page { width: self.width, header: running(HEADER), body: self.paragraphs(record), footer: running(FOOTER) }
    }

    fn character(&self, byte: u8) -> Option<char> {
        if byte == b'\t' { Some('\t') } else { geos_char(byte, self.is_german) }
    }

    fn items(&self, record: usize) -> impl Iterator<Item = Item<'a>> + use<'a> {
        let mut rest = self.record(record).span(if self.is_version_1 { V1_RULER } else { 0 }, usize::MAX);
        std::iter::from_fn(move || {
            let (item, length) = match *rest.first()? {
                0 => return None,
                PICTURE => (Item::Picture(rest.byte(4).into()), 5),
                RULER => (Item::Ruler(rest.span(1, 26)), 27),
                FONT => (Item::Font(rest.span(1, 3)), 4),
                byte => (Item::Byte(byte), 1),
            };
            rest = rest.span(length, usize::MAX);
            Some(item)
        })
    }

    fn paragraphs(&self, record: usize) -> Vec<Paragraph> {
        let mut ruler = Paragraph { right: self.width, ..Paragraph::default() };
        if self.is_version_1 {
            ruler = self.ruler(self.record(record).span(0, V1_RULER));
            ruler.indent = ruler.left;
        }
        let mut font = Run { size: SYSTEM_FONT_SIZE, ..Run::default() };
        let (mut paragraphs, mut runs) = (Vec::new(), Vec::<Run>::new());
        let mut is_new_font = true;
        for item in self.items(record) {
            let is_return = matches!(item, Item::Byte(b'\r'));
            if is_return || (matches!(item, Item::Picture(_)) && !runs.is_empty()) {
                paragraphs.push(Paragraph { runs: std::mem::take(&mut runs), ..ruler.clone() });
            }
            match item {
                Item::Ruler(bytes) => ruler = self.ruler(bytes),
                Item::Font(bytes) => (font, is_new_font) = (font_of(bytes), true),
                Item::Picture(record) => paragraphs.push(Paragraph { picture: Some(record), ..ruler.clone() }),
                Item::Byte(byte) => {
                    let Some(c) = self.character(byte) else { continue };
                    match runs.last_mut() {
                        Some(run) if !is_new_font => run.text.push(c),
                        _ => runs.push(Run { text: c.into(), ..font.clone() }),
                    }
                    is_new_font = false;
                }
            }
        }
        paragraphs.extend((!runs.is_empty()).then_some(Paragraph { runs, ..ruler }));
        paragraphs
    }

    /// An empty paragraph with a ruler's settings.
    fn ruler(&self, bytes: &[u8]) -> Paragraph {
        const DECIMAL_TAB: u16 = 0x8000;
        let place = |word: usize| (bytes.le16(2 * word) & !DECIMAL_TAB).min(self.width);
        let (left, right) = if place(0) < place(1) { (place(0), place(1)) } else { (0, self.width) };
        let flags = bytes.byte(22);
        Paragraph {
            left,
            right,
            indent: if place(10) < right { place(10) } else { left },
            // An unused tab lies at the right margin.
            tabs: (2..10).map(place).filter(|tab| (1..right).contains(tab)).collect(),
            alignment: [Alignment::Left, Alignment::Centre, Alignment::Right, Alignment::Justified]
                [usize::from(flags & 3)],
            spacing: (flags >> 2 & 3).min(2),
            ..Paragraph::default()
        }
    }
}

/// An empty run in a font.
fn font_of(bytes: &[u8]) -> Run {
    let styles = (0..).zip(STYLES).filter(|(bit, _)| bytes.byte(2) << bit & 0x80 != 0).map(|(_, style)| style);
    let size = Some(bytes.byte(0) & 0x3F).filter(|&size| size > 0).unwrap_or(SYSTEM_FONT_SIZE);
    Run { text: String::new(), font: bytes.le16(0) >> 6, size, styles: styles.collect() }
}
