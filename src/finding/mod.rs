//! Repairs, faults, oddities and losses, as values.

pub(crate) mod kinds;

use serde::{Deserialize, Serialize};
use std::fmt;

/// How much a [`Finding`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Worth knowing; nothing is wrong.
    Info,
    /// Odd, repaired or about to be lost.
    Warning,
    /// Some data cannot be read as it was written.
    Error,
}

/// One repair, fault, oddity or loss.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// How much it matters.
    pub severity: Severity,
    /// For programs, such as `"half-track"`. `docs/findings.md` lists them.
    pub code: &'static str,
    /// A few words that findings of one kind share.
    pub title: &'static str,
    /// This case, in a sentence.
    pub message: String,
    /// Whether halftrack mended this, so that converting to the same format gives other bytes.
    pub repair: bool,
    /// The track, which may be a half track such as 1.5.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub track: Option<f32>,
    /// The side (1 or 2) of a raw track.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<u8>,
    /// The sector on that track.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sector: Option<u8>,
    /// The index of the entry concerned.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub entry: Option<usize>,
    /// The name of the copy protection that this finding reports, or that explains it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub protection: Option<&'static str>,
}

impl Finding {
    pub(crate) fn new(kind: &Kind, message: fmt::Arguments) -> Self {
        let Kind { severity, code, title, repair } = *kind;
        let message = fmt::format(message);
        Self {
            severity,
            code,
            title,
            message,
            repair,
            track: None,
            side: None,
            sector: None,
            entry: None,
            protection: None,
        }
    }

    pub(crate) fn at(self, spot: impl Into<Spot>) -> Self {
        let Spot { track, side, sector } = spot.into();
        Self { track: Some(track), side, sector, ..self }
    }

    /// Whether it has the code of `kind`.
    pub(crate) fn is(&self, kind: &Kind) -> bool {
        self.code == kind.code
    }

    pub(crate) fn about(mut self, entry: usize) -> Self {
        self.entry = Some(entry);
        self
    }
}

/// Where on a disk a finding is.
pub(crate) struct Spot {
    pub track: f32,
    pub side: Option<u8>,
    pub sector: Option<u8>,
}

/// What findings of one kind share.
pub(crate) struct Kind {
    severity: Severity,
    code: &'static str,
    title: &'static str,
    repair: bool,
}

/// Builds a [`Finding`] from the name of a kind and a format string.
macro_rules! finding {
    ($kind:ident, $($message:tt)+) => {
        $crate::finding::Finding::new(&$crate::finding::kinds::$kind, format_args!($($message)+))
    };
}

/// One fact about a medium or an entry, for display.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Detail {
    /// Such as `"Hardware"`.
    pub label: &'static str,
    /// Such as `"Ocean (5)"`.
    pub value: String,
}

impl Detail {
    pub(crate) fn new(label: &'static str, value: fmt::Arguments) -> Self {
        Self { label, value: fmt::format(value) }
    }
}

/// Builds a [`Detail`] from a label and a format string.
macro_rules! detail {
    ($label:expr, $($value:tt)+) => { $crate::finding::Detail::new($label, format_args!($($value)+)) };
}

/// A count with its noun: "1 block", "2 blocks".
pub(crate) struct Count(pub usize, pub &'static str);

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}

/// Words as a list in a sentence: "a", "a and b", "a, b and c".
fn listed(words: &[String]) -> String {
    match words {
        [all @ .., last] if !all.is_empty() => format!("{} and {last}", all.join(", ")),
        _ => words.concat(),
    }
}

/// Rising numbers with their noun, as in "track 3" or "tracks 1 to 4, 9 and 12".
pub(crate) fn numbered(noun: &str, numbers: &[impl Copy + Into<f32>]) -> String {
    let (numbers, mut parts): (Vec<f32>, _) = (numbers.iter().map(|&number| number.into()).collect(), Vec::new());
    for run in numbers.chunk_by(|a, b| b - a == 1.0) {
        match run {
            [first, _, .., last] => parts.push(format!("{first} to {last}")),
            _ => parts.extend(run.iter().map(f32::to_string)),
        }
    }
    format!("{noun}{} {}", if numbers.len() == 1 { "" } else { "s" }, listed(&parts))
}

/// Milliseconds, shown as minutes and seconds: "1:02.3", or with `{:#}` "1:02.345".
pub(crate) struct Clock(pub u64);

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (fraction, digits) = if f.alternate() { (self.0 % 1000, 3) } else { (self.0 / 100 % 10, 1) };
        write!(f, "{}:{:02}.{fraction:0digits$}", self.0 / 60_000, self.0 / 1000 % 60)
    }
}

/// A file's date, if it is one.
pub(crate) fn date(year: u16, month: u8, day: u8, time: Option<(u8, u8)>) -> Option<Detail> {
    let is_sound = (1..=12).contains(&month) && (1..=31).contains(&day);
    let time = time.map(|(hour, minute)| format!(" {hour:02}:{minute:02}")).unwrap_or_default();
    is_sound.then(|| Detail { label: "Date", value: format!("{year}-{month:02}-{day:02}{time}") })
}

/// The same, from the sixteen bits that MS-DOS has for it.
pub(crate) fn dos_date(bits: u16) -> Option<Detail> {
    date(1980 + (bits >> 9), (bits >> 5) as u8 & 15, bits as u8 & 31, None)
}
