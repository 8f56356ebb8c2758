//! Which files of a folder or an archive get no error when they do not open.

use crate::archive::{Member, is_named_as_archive};
use crate::error::{Error, ErrorCode};
use crate::format::spec::{Holds, Reader};
use crate::format::{format_named, has_numbered_lines};
use crate::text::unicode::is_plain_text;

/// How much of a file is looked at to tell whether it is text.
const HEAD: usize = 4096;

/// Whether a member that failed with `error` is just one of the other files that collections hold.
pub fn is_unrelated(member: &Member, error: &Error) -> bool {
    if member.is_ignorable {
        return true;
    }
    if !member.among_others || member.explain(error.clone()).code != ErrorCode::UnknownFormat {
        return false;
    }
    let is_text = || member.source.as_ref().is_ok_and(|source| is_plain_text(&source.read(0, HEAD)));
    match format_named(&member.name).map(|format| format.spec()) {
        // Sound that could be read, and holds no tape, is music.
        Some(spec) if spec.holds == Holds::Tape && matches!(spec.reader, Reader::Pieces { .. }) => true,
        // Other computers give their programs the same extension.
        Some(spec) if spec.name == "bas" => true,
        // A text under the name of a disk or a zip is a download that failed.
        Some(_) => false,
        None => !is_named_as_archive(&member.name) && is_text(),
    }
}

/// Whether a member is a text such as a README, whose numbered lines might be taken for BASIC. Among other files, only
/// a text that is named as a listing is one.
pub fn is_unrelated_text(member: &Member, bytes: &[u8]) -> bool {
    member.among_others && format_named(&member.name).is_none() && has_numbered_lines(bytes)
}
