//! A page of a geoWrite document. Lengths are in dots, of which an inch has 80.

use serde::Serialize;

/// One page of a document, with its header and footer.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Page {
    /// Between the outermost margins that a paragraph can have, in 80ths of an inch like all lengths.
    pub width: u16,
    /// What stands above the text on each page.
    pub header: Vec<Paragraph>,
    /// The text. The first paragraph may have begun on the page before.
    pub body: Vec<Paragraph>,
    /// What stands below the text on each page.
    pub footer: Vec<Paragraph>,
}

/// How the lines of a [`Paragraph`] lie between its margins.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs)]
pub enum Alignment {
    #[default]
    Left,
    Centre,
    Right,
    Justified,
}

/// Text up to a return, or a picture.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Paragraph {
    /// The left margin, from the page's left edge like the other places.
    pub left: u16,
    /// The right margin.
    pub right: u16,
    /// Where the first line starts.
    pub indent: u16,
    /// Where tabs stop.
    pub tabs: Vec<u16>,
    /// How its lines lie between the margins.
    pub alignment: Alignment,
    /// How many half lines are left free between its lines: 0, 1 or 2.
    pub spacing: u8,
    /// Its text. A tab is `\t`.
    pub runs: Vec<Run>,
    /// The index of its picture among the preview's `illustrations`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picture: Option<usize>,
}

/// Text in one font and style.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Run {
    /// The words.
    pub text: String,
    /// GEOS's number for the font. The system's font is 0.
    pub font: u16,
    /// In points.
    pub size: u8,
    /// All that apply.
    pub styles: Vec<Style>,
}

/// A style of a [`Run`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs)]
pub enum Style {
    Underline,
    Bold,
    Reverse,
    Italic,
    Outline,
    Superscript,
    Subscript,
}
