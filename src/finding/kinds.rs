//! Every kind of finding. The codes are public: add to them, but never rename one.

use super::{Kind, Severity};

macro_rules! kinds {
    ($($name:ident = $severity:ident $code:literal $title:literal $($repair:ident)?;)+) => {$(
        pub const $name: Kind = Kind {
            severity: Severity::$severity,
            code: $code,
            title: $title,
            repair: !stringify!($($repair)?).is_empty(),
        };
    )+};
}

kinds! {
    // The file as it was saved.
    CUT_SHORT = Error "cut-short" "File cut short" repair;
    FEW_ERROR_BYTES = Warning "cut-short" "Error bytes missing" repair;
    PADDING = Info "padding" "Padding after the end" repair;
    TRAILING_DATA = Warning "trailing-data" "Unknown bytes after the end" repair;
    BAD_FIELD = Warning "bad-field" "Wrong header field" repair;
    ODD_FIELD = Info "odd-field" "Unusual header field";
    ODD_SIGNATURE = Info "odd-field" "Signature of another format" repair;
    WRONG_EXTENSION = Info "wrong-extension" "Misleading file name";
    ARCHIVE_DAMAGE = Warning "archive-damage" "Damaged archive";
    FALSE_END = Warning "false-end-address" "False end address" repair;
    DAMAGED_FILE = Error "damaged-file" "Damaged file";

    // A BASIC listing that was read from text.
    TOKENISED = Info "tokenised" "Listing made into a program";
    DIALECT_GUESSED = Warning "dialect-guessed" "Dialect not certain";
    LINE_ORDER = Warning "line-order" "Lines out of order";
    BASIC_SYNTAX = Warning "basic-syntax" "Statement that would not run";
    REPLACED = Warning "replaced-characters" "Characters that PETSCII lacks" repair;

    // Sectors.
    ERROR_20 = Error "sector-error" "Error 20: header not found";
    ERROR_21 = Error "sector-error" "Error 21: no sync";
    ERROR_22 = Error "sector-error" "Error 22: data block not found";
    ERROR_23 = Error "sector-error" "Error 23: wrong data checksum";
    ERROR_24 = Error "sector-error" "Error 24: invalid GCR";
    ERROR_27 = Error "sector-error" "Error 27: wrong header checksum";
    ERROR_29 = Error "sector-error" "Error 29: wrong disk ID";
    ERROR_OTHER = Warning "sector-error" "Other sector error";

    // The file system.
    NO_DIRECTORY = Warning "no-directory" "No CBM directory";
    DIRECTORY_CHAIN = Error "directory-chain" "Broken directory chain";
    DIRECTORY_OFF_TRACK = Info "directory-off-track" "Directory leaves its track";
    HEADER_LINK = Info "header-link" "Header does not link to the directory";
    WRITE_PROTECTED = Info "write-protected" "Soft write protection";
    BOOT_SECTOR = Info "boot-sector" "C128 boot sector";
    BAD_FOLDER = Error "bad-subdirectory" "Subdirectory cannot be entered";
    CROSS_LINK = Warning "cross-link" "Cross-linked file";
    ALIAS = Info "alias" "Second entry for one file";
    BLOCK_COUNT = Warning "block-count" "Wrong block count";
    UNCLOSED = Warning "unclosed-file" "Unclosed file";
    ILLEGAL_TYPE = Warning "illegal-type" "Illegal file type";
    SIDE_SECTORS = Warning "side-sectors" "Wrong REL side sectors";
    USED_BUT_FREE = Warning "used-but-free" "In use, but marked free";
    UNOWNED = Info "allocated-unowned" "Marked used, but in no file";
    SEPARATOR_START = Info "separator-start" "Directory art that stops VALIDATE";
    BAM_COUNT = Warning "bam-count" "BAM count differs from its bitmap";
    SCRATCHED = Info "scratched-file" "Recoverable scratched file";

    // Raw tracks: what a sector image cannot hold.
    PROTECTION = Warning "protection" "Copy protection";
    MFM_TRACK = Warning "foreign-track" "Data in MFM";
    BACK_NUMBERING = Warning "foreign-id" "Second side numbered unlike its flag";
    HALF_TRACK = Warning "half-track" "Half-track data";
    ALL_SYNC = Warning "all-sync" "Nothing but sync";
    FOREIGN_TRACK = Warning "foreign-track" "Data in a foreign format";
    FOREIGN_DATA = Warning "foreign-data" "Data outside sectors";
    FOREIGN_BLOCK = Warning "foreign-block" "Sector data in a foreign code";
    EXTRA_SECTOR = Warning "extra-sector" "Extra sector";
    DIFFERING_COPIES = Warning "differing-copies" "Repeated sector with other data";
    SPEED = Warning "unusual-speed" "Unusual speed";
    FOREIGN_ID = Warning "foreign-id" "Foreign ID in sector headers";

    // Raw tracks: leftovers, which programs hardly ever need.
    HEADER_ID = Info "header-id" "Header ID unlike the BAM's";
    MASTERING = Info "mastering-data" "Mastering data";
    STUCK_HEAD = Info "foreign-track" "Copies of the last track";
    EMPTY_TRACK = Info "foreign-track" "Empty sectors";
    DENSE_NOISE = Info "foreign-track" "Noise";
    JUNK_TRACK = Info "foreign-track" "Junk";
    SYNC_FILL = Info "all-sync" "Sync as filler";
    WRONG_SPEED = Info "unusual-speed" "Wrong speed table";

    // Raw tracks: other signs.
    NOISE = Info "unformatted-track" "No format";
    WEAK_DIRECTORY = Info "invalid-gcr" "Weak bits on track 18";
    NO_SYNC = Info "no-sync" "Track without sync";
    LONG_SYNC = Info "long-sync" "Long sync";
    TRACK_LENGTH = Info "unusual-length" "Unusual track length";
    REPEATED_SECTOR = Info "repeated-sector" "Repeated sector";
    FAT_TRACK = Info "fat-track" "Fat track";
    INVALID_GCR = Info "invalid-gcr" "Invalid GCR";
    PAST_35 = Info "past-track-35" "Data past track 35";
    NO_REVOLUTION = Warning "no-revolution" "Revolution not found";

    // Flux.
    WEAK_BITS = Warning "weak-bits" "Weak bits";
    NO_FLUX = Warning "weak-no-flux" "Area without flux";
    WEAK_GAP = Info "weak-gap" "Weak area in a gap";
    FLUX_MENDED = Info "flux-mended" "Mended from other turns" repair;
    DOUBTFUL_SECTOR = Warning "doubtful-sector" "Sector not trusted" repair;
    MISSING_TRACKS = Warning "missing-tracks" "Tracks not dumped";
    MISSING_FILES = Error "missing-files" "Files of the set missing";
    STREAM_FAULT = Warning "stream-fault" "Fault while dumping";
    ECHO = Info "echo-left-out" "Echoes between tracks";
    STRAY_FLUX = Warning "stray-flux" "Flux outside the disk's tracks";
    SECOND_DISK = Info "second-disk" "Another disk on the back";
    OLD_BACK = Info "old-back" "Earlier disk on the back";
    LOST_TIMINGS = Warning "lost-timings" "Dumped timings not kept";

    // Tapes.
    MENDED = Info "tape-mended" "Mended from the other copy";
    UNKNOWN_LOADER = Warning "unknown-loader" "Stretch in another loader";
    HEADER_CODE = Info "header-code" "Code in a tape header";
    HEADERLESS = Warning "headerless-block" "Tape block without a header";
    TAPE_LENGTH = Warning "tape-length" "Block length unlike its header's";
    RELOCATED = Info "tape-relocated" "Program runs at another address";
    LAST_BIT = Info "tape-last-bit" "Last bit lost in the silence";

    // Losses in conversions.
    LOST_ERROR = Warning "lost-error-code" "Error code not kept";
    LOST_SECTOR = Warning "lost-sector-data" "Sector data not kept";
    LOST_TRACKS = Warning "lost-tracks" "Tracks not kept";
    LOST_TYPE = Warning "lost-file-type" "File type not kept";
    LOST_NAME = Warning "lost-name" "Name not kept";
    LOST_FLAG = Warning "lost-flag" "Flag not kept";
    LOST_FILE = Warning "lost-file" "File left out";
    LOST_SEPARATOR = Info "lost-separator" "Directory art left out";
    LOST_DATA = Warning "lost-data" "Data outside files not kept";
    LOST_LOADER = Warning "lost-loader" "Files need the tape's loader";
    LOST_ORDER = Info "lost-order" "Order of files changed";
    LOST_FOLDERS = Warning "lost-folders" "Subdirectories not kept";
    LOST_SLACK = Info "lost-slack" "Unused bytes not kept";
    LOST_PLACE = Warning "lost-place" "Chip not at its place";
    NOT_PORTABLE = Warning "not-portable" "Other programs may not open it";
    LOST_LABEL = Warning "lost-label" "Label or description not kept";
}
