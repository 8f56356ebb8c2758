//! From bytes to media.

use super::Media;
use crate::bytes::Shared;
use crate::error::Result;
use crate::open::{Scanner, can_open, open_bytes, open_entry};
use std::rc::Rc;

/// Opens one medium, also from inside a gzip, zip or LHA that holds no other.
///
/// `name` may be empty. Its extension counts only where the content cannot tell.
pub fn open(bytes: impl Into<Vec<u8>>, name: &str) -> Result<Media> {
    open_bytes(bytes.into().into(), name).map(Media::new)
}

/// One result of [`open_all`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The file's name, with its path in any archive.
    pub name: String,
    /// The medium, or why there is none.
    pub media: Result<Media>,
}

/// Opens every medium in `files`, one at a time. It looks inside archives, skips their texts and the like, and joins
/// the parts of sets, which come last. One bad file never stops the rest.
///
/// ```
/// let disk = halftrack::create(halftrack::Format::D64, "A", "01")?.convert(halftrack::Format::D64)?;
/// let files = [("empty.d64".to_string(), Vec::new()), (disk.name, disk.bytes)];
/// let opened: Vec<bool> = halftrack::open_all(files).map(|item| item.media.is_ok()).collect();
/// assert_eq!(opened, [false, true]);
/// # Ok::<(), halftrack::Error>(())
/// ```
pub fn open_all(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> impl Iterator<Item = Opened> {
    let (mut files, mut scanner) = (files.into_iter().fuse(), Scanner::default());
    std::iter::from_fn(move || {
        let item = loop {
            if let Some(item) = scanner.next() {
                break item;
            }
            match files.next() {
                Some((name, bytes)) => scanner.feed(&name, Rc::new(Shared::from(bytes)), false),
                None => break scanner.next_set()?,
            }
        };
        Some(Opened { name: item.name, media: item.medium.map(Media::new) })
    })
}

impl Media {
    /// Whether an entry is a partition, a subdirectory, a part of a set, or a container such as a Lynx archive.
    pub fn can_open(&self, entry: usize) -> bool {
        can_open(&self.0, entry)
    }

    /// Opens such an entry. The result is a medium of its own: a change to one does not reach the other.
    /// A subdirectory is the whole disk seen from inside, so it converts to D81 with the rest of the disk.
    pub fn open_entry(&self, entry: usize) -> Result<Self> {
        open_entry(&self.0, entry).map(Self::new)
    }
}
