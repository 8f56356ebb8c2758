//! The one error type.

use std::fmt;
use strum::IntoStaticStr;

/// What kind of thing went wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The bytes are in no format that halftrack knows.
    UnknownFormat,
    /// The format is known, but these bytes break it.
    Damaged,
    /// The format, or this operation on it, is known but not offered.
    Unsupported,
    /// The input or the result is past a limit.
    TooLarge,
    /// The disk has too few free blocks.
    DiskFull,
    /// The directory has no free slot.
    DirectoryFull,
    /// Another file has that name.
    NameTaken,
    /// The disk is soft write protected, or the file is locked.
    WriteProtected,
    /// An archive holds several media where one was expected.
    SeveralMedia,
    /// The caller passed something that cannot be right.
    InvalidArgument,
}

impl ErrorCode {
    /// The code as JavaScript sees it, such as `"too-large"`.
    pub fn as_str(self) -> &'static str {
        self.into()
    }
}

/// A failure, with a message that names the cause and the place.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// For programs.
    pub code: ErrorCode,
    /// For people. Its wording may change between releases.
    pub message: String,
}

impl Error {
    #[cold]
    pub(crate) fn new(code: ErrorCode, message: fmt::Arguments) -> Self {
        Self { code, message: fmt::format(message) }
    }

    /// For a `name` that none of an enum's variants goes by.
    pub(crate) fn no_such(what: &str, name: &str, names: &[&str]) -> Self {
        Self::new(
            ErrorCode::InvalidArgument,
            format_args!("\"{name}\" is no {what}. Use one of: {}.", names.join(", ")),
        )
    }
}

/// A result with halftrack's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Builds an [`Error`] from a code and a format string.
macro_rules! error {
    ($code:ident, $($message:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorCode::$code, format_args!($($message)+))
    };
}

/// Returns early with an [`Error`].
macro_rules! fail {
    ($($error:tt)+) => { return Err(error!($($error)+)) };
}
