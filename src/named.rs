//! The names that enums go by in JavaScript.

use crate::error::Result;

/// The position of `name` among `names`, or an error that lists them.
pub fn position(what: &str, names: &[&str], name: &str) -> Result<usize> {
    let unknown = || error!(InvalidArgument, "\"{name}\" is no {what}. Use one of: {}.", names.join(", "));
    names.iter().position(|known| *known == name).ok_or_else(unknown)
}

/// Gives an enum `as_str` and `FromStr`.
macro_rules! named {
    ($enum:ty, $what:literal: $($variant:ident $name:literal),+) => {
        impl $enum {
            /// The name in the JavaScript API.
            pub fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }
        }

        impl std::str::FromStr for $enum {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> $crate::error::Result<Self> {
                $crate::named::position($what, &[$($name),+], name).map(|index| [$(Self::$variant),+][index])
            }
        }
    };
}
