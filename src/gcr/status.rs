//! The error code that the drive reports for a sector.

/// A job code of the disk controller, which is also what a D64's error byte holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Status(u8);

impl Status {
    pub const OK: Self = Self(1);
    pub const NO_HEADER: Self = Self(2);
    pub const NO_SYNC: Self = Self(3);
    pub const NO_DATA: Self = Self(4);
    pub const DATA_CHECKSUM: Self = Self(5);
    pub const INVALID_GCR: Self = Self(6);
    pub const HEADER_CHECKSUM: Self = Self(9);
    pub const WRONG_ID: Self = Self(11);

    /// Some tools write 0 for a good sector.
    pub fn from_byte(byte: u8) -> Self {
        Self(byte.max(1))
    }

    pub fn byte(self) -> u8 {
        self.0
    }

    /// The number that the drive prints: 0, 20 to 29, or 74, which also stands for bytes that mean nothing.
    pub fn number(self) -> u8 {
        match self.0 {
            1 => 0,
            code @ 2..=11 => code + 18,
            0x10 => 24,
            _ => 74,
        }
    }

    pub fn words(self) -> &'static str {
        match self.number() {
            0 => "no error",
            20 => "the header was not found",
            21 => "no sync mark was found",
            22 => "the data block was not found",
            23 => "the data checksum is wrong",
            24 => "the data is not valid GCR",
            25 => "a write did not verify",
            26 => "the disk was write protected",
            27 => "the header checksum is wrong",
            28 => "a write ran too long",
            29 => "the header has another disk's ID",
            _ if self.0 == 0x0F => "the drive was not ready",
            _ => "the error byte has no known meaning",
        }
    }

    /// Whether a read fails. Errors 25, 26 and 28 arise only in writing.
    pub fn stops_reading(self) -> bool {
        matches!(self.0, 2..=6 | 9 | 11 | 0x0F | 0x10)
    }

    /// Whether the drive cannot even find the sector, and so cannot write it.
    pub fn stops_writing(self) -> bool {
        matches!(self.0, 2 | 3 | 9 | 11 | 0x0F)
    }
}
