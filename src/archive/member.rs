//! What a walk through archives finds.

use crate::bytes::Source;
use crate::error::{Error, ErrorCode, Result};
use crate::finding::Finding;
use std::rc::Rc;

/// Where in the inputs a file lies, so that it can be opened again without the rest.
#[derive(Clone, Default, serde::Serialize)]
pub struct Origin {
    pub input: usize,
    /// If the input is a zip, the number of the member.
    pub piece: usize,
    /// For a member of a zip: where its packed bytes lie. Between `head` and `tail` they make a zip of that one member.
    pub range: Option<(f64, f64)>,
    #[serde(with = "serde_bytes")]
    pub head: Vec<u8>,
    #[serde(with = "serde_bytes")]
    pub tail: Vec<u8>,
}

/// A file that is in no further wrapper, or that could not be got out of one.
pub struct Member {
    /// Its path through the archives, with the extension of a gzip or the like taken off.
    pub name: String,
    /// The same, as the folder or archive lists it.
    pub listed_as: String,
    pub source: Result<Rc<dyn Source>>,
    pub origin: Origin,
    /// What is wrong with the wrappers around it.
    pub notes: Vec<Finding>,
    /// Whether to skip it without an error if it does not open.
    pub is_ignorable: bool,
    /// Whether it came in a folder or an archive, and not by itself.
    pub among_others: bool,
    pub(super) flaw: Option<&'static str>,
}

impl Member {
    /// The error to report when it does not open. If unpacking went wrong, that is the cause, whatever the reader said.
    pub fn explain(&self, error: Error) -> Error {
        match self.flaw {
            Some(flaw) if error.code != ErrorCode::TooLarge => error!(Damaged, "It cannot be unpacked: {flaw}."),
            _ => error,
        }
    }
}
