//! Which files of a folder or an archive get no error when they do not open.

use crate::archive::{Member, is_named_as_archive};
use crate::error::{Error, ErrorCode};
use crate::format::format_named;
use crate::format::spec::{Holds, Reader};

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
        // A text under the name of a disk or a zip is a download that failed.
        Some(_) => false,
        None => !is_named_as_archive(&member.name) && is_text(),
    }
}

/// Whether these bytes are text in UTF-8, UTF-16 or an 8-bit code page.
fn is_plain_text(bytes: &[u8]) -> bool {
    let is_control = |byte: &u8| matches!(byte, 0..=0x08 | 0x0E..=0x19 | 0x1C..=0x1F);
    let has_utf16_mark = bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xFE\xFF");
    let has_words = bytes.is_empty() || bytes.iter().any(u8::is_ascii);
    has_words && !bytes.iter().filter(|&&byte| byte != 0 || !has_utf16_mark).any(is_control)
}
