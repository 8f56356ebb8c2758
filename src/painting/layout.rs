//! How a row of the table says where the parts of a picture lie. Offsets count from the byte after the load address.

pub const BLACK: u8 = 0;
pub const WHITE: u8 = 1;

#[derive(Clone, Copy)]
pub struct Layout {
    pub is_multicolour: bool,
    /// With eight screens, one for each line of a cell.
    pub is_fli: bool,
    /// A bitmap and its screen. Interlace has two, which are shown in turn.
    pub frames: &'static [(usize, Source)],
    pub colour_ram: Source,
    pub background: Background,
    /// Where a byte says whether the second frame lies a pixel to the right. Without one, it does.
    pub shift_flag: Option<usize>,
    /// How many bytes it takes, up to the last that is shown.
    pub size: usize,
}

/// Where a byte for each cell comes from.
#[derive(Clone, Copy)]
pub enum Source {
    Cells(usize),
    /// One byte of the file for all cells.
    One(usize),
    Fixed(u8),
}

#[derive(Clone, Copy)]
pub enum Background {
    Black,
    At(usize),
    /// The offset for each line.
    ByLine(fn(usize) -> usize),
}

pub const HIRES: Layout = Layout {
    is_multicolour: false,
    is_fli: false,
    frames: &[(0, Source::Cells(8000))],
    colour_ram: Source::Fixed(BLACK),
    background: Background::Black,
    shift_flag: None,
    size: 9000,
};

pub const fn hires(frames: &'static [(usize, Source)], size: usize) -> Layout {
    Layout { frames, size, ..HIRES }
}

pub const fn multi(frames: &'static [(usize, Source)], colour_ram: usize, background: usize, size: usize) -> Layout {
    Layout {
        is_multicolour: true,
        colour_ram: Source::Cells(colour_ram),
        background: Background::At(background),
        ..hires(frames, size)
    }
}

pub const fn fli(frames: &'static [(usize, Source)], colour_ram: usize, background: Background, size: usize) -> Layout {
    Layout { is_fli: true, background, ..multi(frames, colour_ram, 0, size) }
}
