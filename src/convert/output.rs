//! What a conversion gives.

use crate::archive::zip;
use crate::error::Result;
use crate::finding::Finding;
use crate::format::Format;
use crate::format::spec::{Job, Written};
use serde::Serialize;

/// A file made from a medium.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Output {
    /// A safe file name.
    pub name: String,
    /// The file. Several files come as one zip.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// Everything that the medium holds and the file does not.
    pub losses: Vec<Finding>,
}

impl Output {
    pub(super) fn new(stem: &str, extension: &str, bytes: Vec<u8>, losses: Vec<Finding>) -> Self {
        Self { name: format!("{stem}.{extension}"), bytes, losses }
    }

    /// What a writer of `format` made: the one file, or a zip of several.
    pub(super) fn of(written: Written, format: Format, job: Job) -> Result<Self> {
        let Job { stem, description, mut losses, .. } = job;
        if !description.is_empty() {
            losses.push(finding!(LOST_LABEL, "A {format} has no place for the description \"{description}\"."));
        }
        Ok(match written {
            Written::One(bytes) => Self::new(&stem, format.spec().extension(), bytes, losses),
            Written::Named(files) => match <[_; 1]>::try_from(files) {
                Ok([(name, bytes)]) => Self { name, bytes, losses },
                Err(files) => Self::new(&stem, "zip", zip(&files)?, losses),
            },
        })
    }
}
