//! What to draw, and the part of it that is in view.

use super::canvas::Area;
use crate::disk::Place;
use crate::error::Error;
use crate::error::Result;
use crate::limits;
use strum::{EnumString, IntoStaticStr, VariantNames};

/// A picture of a medium.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case", parse_err_ty = Error, parse_err_fn = Self::unknown)]
#[non_exhaustive]
pub enum Picture {
    /// The round disc, with its tracks starting at the top and running clockwise.
    Disc,
    /// The tracks unrolled, one turn across.
    Tracks,
    /// The BAM map: a column for each track.
    Bam,
    /// The lengths of a tape's pulses, along the tape.
    Tape,
    /// How many of a tape's pulses have each length.
    Histogram,
    /// A cartridge's chips, by bank and address.
    Banks,
    /// The notes of a SID recording's three voices.
    Notes,
    /// One turn of a dumped track: each pulse's interval against its angle, with their histogram.
    Flux,
}

impl Picture {
    /// The name in the JavaScript API.
    pub fn as_str(self) -> &'static str {
        self.into()
    }

    fn unknown(name: &str) -> Error {
        Error::no_such("picture", name, Self::VARIANTS)
    }
}

/// What the colours of the disc and the tracks stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case", parse_err_ty = Error, parse_err_fn = Self::unknown)]
#[non_exhaustive]
pub enum Colouring {
    /// Sync, header, data, gap and invalid GCR.
    Structure,
    /// The file that owns each sector.
    File,
    /// The speed zone.
    Speed,
    /// Ones light and zeros dark.
    Bits,
    /// How cleanly each place of a flux dump read, and where its turns disagree.
    Quality,
}

impl Colouring {
    /// The name in the JavaScript API.
    pub fn as_str(self) -> &'static str {
        self.into()
    }

    fn unknown(name: &str) -> Error {
        Error::no_such("colouring", name, Self::VARIANTS)
    }
}

/// A picture, its size, and what is in view and lit.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// What to draw.
    pub picture: Picture,
    /// In pixels.
    pub width: usize,
    /// In pixels.
    pub height: usize,
    /// Pixels to a CSS pixel, which sizes the labels.
    pub density: f64,
    /// 1 shows the whole picture.
    pub zoom: f64,
    /// The point in the middle of the view, from 0 to 1 across the whole picture.
    pub x: f64,
    /// The same, from top to bottom.
    pub y: f64,
    /// For the disc and the tracks.
    pub colouring: Colouring,
    /// For the disc and the tracks of a 1571 or 8250: 1 or 2.
    pub side: u8,
    /// The entry to light up.
    pub entry: Option<usize>,
    /// The sector to light up.
    pub sector: Option<Place>,
    /// For the flux picture. Without one it shows the track of `sector`, or else track 18.
    pub track: Option<f32>,
    /// For the flux picture, from 1.
    pub turn: usize,
}

/// A drag and a zoom, in pixels of the view.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Movement {
    /// The point that is held.
    pub from: (f64, f64),
    /// Where it goes.
    pub to: (f64, f64),
    /// What the zoom is multiplied by.
    pub factor: f64,
}

impl View {
    /// The whole of a picture, with nothing lit.
    pub fn new(picture: Picture, width: usize, height: usize) -> Self {
        let colouring = Colouring::Structure;
        Self {
            picture,
            width,
            height,
            density: 1.0,
            zoom: 1.0,
            x: 0.5,
            y: 0.5,
            colouring,
            side: 1,
            entry: None,
            sector: None,
            track: None,
            turn: 1,
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.width.max(self.height) > limits::PICTURE_SIDE {
            fail!(
                TooLarge,
                "The picture is {} by {} pixels, past the limit of {} each way.",
                self.width,
                self.height,
                limits::PICTURE_SIDE
            );
        } else if self.width.min(self.height) == 0
            || !(self.zoom + self.x + self.y + self.density).is_finite()
            || !(1..=2).contains(&self.side)
        {
            fail!(
                InvalidArgument,
                "A view needs a width and a height of 1 or more, finite numbers, and a side of 1 or 2."
            );
        }
        Ok(())
    }

    /// The size of the labels' letters: a whole multiple of the font's, so that they are sharp.
    pub(super) fn letter(&self) -> f64 {
        8.0 * (self.density + 0.25).round().clamp(1.0, 8.0)
    }

    /// The view less margins, which are given in letters.
    pub(super) fn inset(&self, [left, top, right, bottom]: [f64; 4]) -> Area {
        let (left, top) = (left * self.letter(), top * self.letter());
        let (right, bottom) = (self.width as f64 - right * self.letter(), self.height as f64 - bottom * self.letter());
        Area { left, top, right: right.max(left + 1.0), bottom: bottom.max(top + 1.0) }
    }
}

/// Maps one direction of a picture, from 0 to 1, to pixels. The picture never leaves a gap at either end.
#[derive(Clone, Copy)]
pub struct Axis {
    /// The pixel of 0, and the pixels from 0 to 1.
    origin: f64,
    pub length: f64,
    pub centre: f64,
}

impl Axis {
    pub fn new(from: f64, to: f64, zoom: f64, centre: f64) -> Self {
        let (zoom, half) = (zoom.max(1.0), 0.5 / zoom.max(1.0));
        let (centre, length) = (centre.max(half).min(1.0 - half), (to - from) * zoom);
        Self { origin: (from + to) / 2.0 - centre * length, length, centre }
    }

    pub fn pixel(self, share: f64) -> f64 {
        self.origin + share * self.length
    }

    pub fn share(self, pixel: f64) -> f64 {
        (pixel - self.origin) / self.length
    }

    /// Which of `count` equal parts lies at `pixel`.
    pub fn part(self, pixel: f64, count: usize) -> Option<usize> {
        (0.0..1.0).contains(&self.share(pixel)).then(|| (self.share(pixel) * count as f64) as usize)
    }
}
