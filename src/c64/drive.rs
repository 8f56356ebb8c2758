//! Drive 8 as the serial bus sees it. It has no CPU: it reads files and sectors, and forgets whatever is written.

use crate::bytes::{Read, Shared};

/// The medium that a program may read.
pub trait Storage: Send + Sync {
    /// The number of the file that a name or a pattern opens.
    fn find(&self, name: &[u8]) -> Option<usize>;
    fn file(&self, number: usize) -> Option<Shared>;
    /// The bytes and the DOS's error number.
    fn sector(&self, track: u8, sector: u8) -> (Vec<u8>, u8);
    /// The listing as a BASIC program.
    fn directory(&self) -> Vec<u8>;
}

const COMMANDS: usize = 15;
const LONGEST_COMMAND: usize = 58;
const FILE_NOT_FOUND: u8 = 62;
const NOT_READY: u8 = 74;
const JUST_RESET: u8 = 73;

#[derive(Clone, Default)]
struct Channel {
    bytes: Shared,
    at: usize,
}

#[derive(Default)]
pub struct Drive {
    storage: Option<Box<dyn Storage>>,
    channels: [Channel; 16],
    channel: usize,
    is_opening: bool,
    /// The name or the command that is arriving.
    received: Vec<u8>,
    /// What `*` opens: the file that was loaded last.
    last_file: Option<usize>,
    /// A program has started code of its own in the drive, which nothing here can run.
    pub was_given_code: bool,
}

impl Drive {
    /// With `first_file` as the file that `*` loads.
    pub fn insert(&mut self, storage: Box<dyn Storage>, first_file: Option<usize>) {
        (self.storage, self.last_file) = (Some(storage), first_file);
        self.report(JUST_RESET);
    }

    fn find(&self, name: &[u8]) -> Option<usize> {
        self.last_file.filter(|_| name == b"*").or_else(|| self.storage.as_ref()?.find(name))
    }

    pub fn has_file(&self, name: &[u8]) -> bool {
        self.find(name).is_some()
    }

    /// Opens a file on channel 0 as a tape would, where an empty name is the next file.
    pub fn open_as_tape(&mut self, name: &[u8]) {
        let next = self.last_file.map_or(0, |last| last + 1);
        let found = if name.is_empty() { Some(next) } else { self.find(&[name, b"*"].concat()) };
        self.channel = 0;
        self.open_file(found);
    }

    fn open_file(&mut self, number: Option<usize>) {
        let bytes = number.and_then(|number| self.storage.as_ref()?.file(number));
        self.report(if bytes.is_some() { 0 } else { FILE_NOT_FOUND });
        if self.channel == 0 && bytes.is_some() {
            self.last_file = number;
        }
        self.fill(self.channel, bytes.unwrap_or_default());
    }

    fn fill(&mut self, channel: usize, bytes: Shared) {
        self.channels[channel % 16] = Channel { bytes, at: 0 };
    }

    fn report(&mut self, error: u8) {
        let words = match error {
            0 => " OK",
            JUST_RESET => "CBM DOS V2.6 1541",
            FILE_NOT_FOUND => "FILE NOT FOUND",
            _ => "READ ERROR",
        };
        self.fill(COMMANDS, format!("{error:02},{words},00,00\r").into_bytes().into());
    }

    /// The byte that follows LISTEN or TALK: a channel, and whether to open or close it.
    pub fn select(&mut self, secondary: u8) {
        (self.channel, self.is_opening) = (usize::from(secondary & 15), secondary >= 0xF0);
        if secondary & 0xF0 == 0xE0 && self.channel != COMMANDS {
            self.fill(self.channel, Shared::default());
        }
    }

    pub fn receive(&mut self, byte: u8) {
        if (self.is_opening || self.channel == COMMANDS) && self.received.len() < LONGEST_COMMAND {
            self.received.push(byte);
        }
    }

    /// Acts on what was received.
    pub fn unlisten(&mut self) {
        let (received, is_opening) = (std::mem::take(&mut self.received), std::mem::take(&mut self.is_opening));
        let is_for_writing = self.channel == 1 || received.ends_with(b",W");
        match (received.first(), &self.storage) {
            (None, _) => {}
            _ if self.channel == COMMANDS => self.obey(&received),
            _ if !is_opening => {}
            _ if is_for_writing => self.report(0),
            (Some(b'#'), _) => {
                self.fill(self.channel, vec![0; 256].into());
                self.report(0);
            }
            (Some(b'$'), Some(storage)) => {
                self.fill(self.channel, storage.directory().into());
                self.report(0);
            }
            _ => self.open_file(self.find(&received)),
        }
    }

    fn obey(&mut self, command: &[u8]) {
        self.report(0);
        let arguments = numbers_in(command.span(2, usize::MAX));
        let channel = usize::from(arguments.byte(0) & 15);
        let after_dash = command.iter().position(|&byte| byte == b'-').map_or(0, |dash| command.byte(dash + 1));
        match (command.byte(0), command.byte(1), after_dash) {
            (b'U', b'1' | b'A', _) | (b'B', _, b'R') => {
                let read = self.storage.as_ref().map(|storage| storage.sector(arguments.byte(2), arguments.byte(3)));
                let (bytes, error) = read.unwrap_or((Vec::new(), NOT_READY));
                self.fill(channel, bytes.into());
                // B-R takes the first byte for a length.
                self.channels[channel].at = usize::from(command[0] == b'B');
                self.report(error);
            }
            (b'B', _, b'P') => self.channels[channel].at = arguments.byte(1).into(),
            (b'M', _, b'R') => self.fill(COMMANDS, vec![0; usize::from(command.byte(5).max(1))].into()),
            (b'M' | b'B', _, b'E') | (b'U', b'3'..=b'8' | b'C'..=b'H', _) | (b'&', ..) => self.was_given_code = true,
            (b'U', b'I' | b'J' | b'9' | b':', _) => self.report(JUST_RESET),
            _ => {}
        }
    }

    /// The next byte of the channel, and whether it is the last.
    pub fn send(&mut self) -> Option<(u8, bool)> {
        let channel = &mut self.channels[self.channel];
        let byte = *channel.bytes.get(channel.at)?;
        channel.at += 1;
        let is_last = channel.at == channel.bytes.len();
        if is_last && self.channel == COMMANDS {
            self.report(0);
        }
        Some((byte, is_last))
    }
}

fn numbers_in(text: &[u8]) -> Vec<u8> {
    let value = |digits: &[u8]| digits.iter().fold(0u8, |sum, digit| sum.wrapping_mul(10).wrapping_add(digit - b'0'));
    text.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty()).map(value).collect()
}
