//! The files in an archive or a folder that are expected not to be media, and so get no error.

use crate::petscii::{base_name, extension};

#[rustfmt::skip]
const EXTENSIONS: &[&str] = &[
    "txt", "nfo", "diz", "md", "doc", "docx", "rtf", "pdf", "htm", "html", "url", "me", "1st", "info",
    "ini", "db", "xml", "json", "csv", "dat", "log", "sfv", "md5", "cfg",
    "png", "jpg", "jpeg", "gif", "bmp", "webp", "ico", "mp3", "ogg", "mp4", "avi",
    "exe", "dll", "bat", "sh", "asm", "s", "c", "h", "js", "mjs", "py", "css",
    // Playlists of disks, and the index of a tape.
    "vfl", "m3u", "m3u8", "lst", "idx",
];

/// Whether it is an operating system's metadata. Those files are not even unpacked.
pub fn is_system_file(path: &str) -> bool {
    let name = base_name(path);
    name.is_empty()
        || name.starts_with("._")
        || name == ".DS_Store"
        || path.split('/').any(|folder| folder == "__MACOSX")
}

/// Whether its name is that of a text, a picture or the like. It still opens if its content is a medium.
pub fn is_ignorable(path: &str) -> bool {
    let name = base_name(path).to_ascii_lowercase();
    EXTENSIONS.contains(&extension(path).as_str())
        || [".", "readme", "licen", "copying"].iter().any(|start| name.starts_with(start))
}

/// Whether its name is that of an archive.
pub fn is_named_as_archive(path: &str) -> bool {
    ["zip", "7z", "tar", "tgz", "lha", "lzh"].contains(&extension(path).as_str())
}
