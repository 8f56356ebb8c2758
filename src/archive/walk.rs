//! Finds the files in whatever was dropped, one at a time, however they are wrapped.

use super::ignore::{is_ignorable, is_named_as_archive, is_system_file};
use super::lha::{Lha, is_lha};
use super::member::{Member, Origin};
use super::seven_zip::{SevenZip, is_seven_zip};
use super::single::Wrapper;
use super::tar::{Tar, is_tar};
use super::unpack::{Sequence, Unpacked};
use super::zip_read::{Zip, is_zip};
use super::zip_write;
use crate::bytes::Source;
use crate::error::{Error, ErrorCode, Result};
use crate::finding::Finding;
use crate::limits;
use crate::petscii::base_name;
use std::rc::Rc;

/// Enough to know any wrapper by.
const HEAD: usize = 512;

/// What a file inherits from the wrappers around it.
#[derive(Clone, Default)]
struct Context {
    origin: Origin,
    depth: usize,
    among_others: bool,
    notes: Vec<Finding>,
    flaw: Option<&'static str>,
}

impl Context {
    fn descend(&mut self) -> Result<()> {
        if self.depth >= limits::NESTING {
            fail!(TooLarge, "Archives are nested deeper than the limit of {}.", limits::NESTING);
        }
        self.depth += 1;
        Ok(())
    }
}

/// A name and its bytes.
type Inner = (String, Rc<dyn Source>);

enum Members {
    Zip(Box<Zip>),
    InSequence(Box<dyn Sequence>),
}

struct Archive {
    name: String,
    members: Members,
    context: Context,
}

/// Whether to read the piece of this number, out of so many. A zip has one for each member; any other input is one.
type Choice = Box<dyn Fn(usize, usize) -> bool>;

pub struct Walker {
    /// The most bytes that a medium of some name may have.
    largest_medium: fn(&str) -> u64,
    ready: Option<Member>,
    open: Vec<Archive>,
    inputs: usize,
    /// What the current input may still expand to, out of `expansion`, and the members seen in it.
    budget: u64,
    expansion: u64,
    members: usize,
    is_wanted: Choice,
    /// If the current input is a zip, the numbers of the members that are still to be read.
    pieces: Option<std::vec::IntoIter<usize>>,
}

pub fn is_wrapped(bytes: &[u8]) -> bool {
    [is_zip, is_seven_zip, is_tar, is_lha].iter().any(|is| is(bytes))
        || Wrapper::of(bytes, bytes.len() as u64).is_some()
}

impl Walker {
    pub fn new(largest_medium: fn(&str) -> u64) -> Self {
        Self {
            largest_medium,
            ready: None,
            open: Vec::new(),
            inputs: 0,
            budget: 0,
            expansion: 0,
            members: 0,
            is_wanted: Box::new(|_, _| true),
            pieces: None,
        }
    }

    /// Leaves the other pieces of each input to other walkers, which may run on other threads.
    #[cfg(feature = "wasm")]
    pub fn restrict(&mut self, is_wanted: Choice) {
        self.is_wanted = is_wanted;
    }

    /// Starts on another input. `among_others` says that it came in a folder, where files that are no media are expected.
    pub fn feed(&mut self, name: &str, source: Rc<dyn Source>, among_others: bool) {
        let origin = Origin { input: self.inputs, ..Origin::default() };
        (self.inputs, self.members, self.expansion) = (self.inputs + 1, 0, limits::expansion(source.size()));
        (self.budget, self.pieces) = (self.expansion, None);
        if !(among_others && is_system_file(name)) && ((self.is_wanted)(0, 1) || is_zip(&source.read(0, HEAD))) {
            let mut context = Context { origin, among_others, ..Context::default() };
            let outcome = self.unwrap(name, source, &mut context);
            self.offer(name, outcome, context);
        }
    }

    /// The next file of the current input.
    pub fn next(&mut self) -> Option<Member> {
        while self.ready.is_none() {
            let mut archive = self.open.pop()?;
            match self.unpack_next(&mut archive) {
                Ok(Some((name, unpacked, mut context))) => {
                    self.open.push(archive);
                    let outcome = unpacked.and_then(|unpacked| self.unwrap_unpacked(&name, unpacked, &mut context));
                    self.offer(&name, outcome, context);
                }
                Ok(None) => {}
                Err(error) => self.offer(&archive.name, Err(error), archive.context),
            }
        }
        self.ready.take()
    }

    fn offer(&mut self, listed_as: &str, outcome: Result<Option<Inner>>, context: Context) {
        let (name, source) = match outcome {
            Ok(None) => return,
            Ok(Some((name, source))) => (name, Ok(source)),
            Err(error) => (listed_as.into(), Err(error)),
        };
        let Context { origin, among_others, notes, flaw, .. } = context;
        // Running out of budget ends the input, which must be said whatever file it happens on.
        let is_ignorable = among_others && is_ignorable(listed_as) && self.budget > 0;
        self.ready =
            Some(Member { name, listed_as: listed_as.into(), source, origin, notes, is_ignorable, among_others, flaw });
    }

    /// The most that a file of this name is unpacked to.
    fn limit_for(&self, name: &str) -> u64 {
        if is_named_as_archive(name) {
            limits::HELD_ARCHIVE
        } else {
            (self.largest_medium)(name).min(limits::HELD_MEDIUM)
        }
    }

    /// Ends the current input.
    fn give_up<T>(&mut self, why: std::fmt::Arguments) -> Result<T> {
        self.open.clear();
        self.budget = 0;
        Err(Error::new(ErrorCode::TooLarge, why))
    }

    fn spend(&mut self, bytes: u64) -> Result<()> {
        if bytes >= self.budget {
            let limit = self.expansion / limits::MIB;
            return self.give_up(format_args!("The archive expands past the limit of {limit} MiB for its size."));
        }
        self.budget -= bytes;
        Ok(())
    }

    /// Refuses at once an archive that says that it will expand past the budget.
    fn expect(&mut self, bytes: u64) -> Result<()> {
        if bytes >= self.budget { self.spend(bytes) } else { Ok(()) }
    }

    fn unpack_next(&mut self, archive: &mut Archive) -> Result<Option<(String, Result<Unpacked>, Context)>> {
        loop {
            self.members += 1;
            if self.members > limits::MEMBERS {
                return self
                    .give_up(format_args!("The archive has more members than the limit of {}.", limits::MEMBERS));
            }
            let mut context = Context { among_others: true, flaw: None, ..archive.context.clone() };
            let (name, unpacked, declared) = match &mut archive.members {
                Members::Zip(zip) => {
                    let Some(record) = zip.records.next() else { return Ok(None) };
                    if context.depth == 1 {
                        context.origin.piece = self.pieces.as_mut().and_then(Iterator::next).unwrap_or_default();
                    }
                    if is_system_file(&record.name) {
                        continue;
                    }
                    let unpacked = zip.extent(&record).and_then(|extent| {
                        let unpacked = zip.unpack(&record, &extent, self.limit_for(&record.name))?;
                        if context.depth == 1 && context.notes.is_empty() {
                            let origin = &mut context.origin;
                            (origin.head, origin.tail) = zip_write::envelope(&record, extent.end - extent.start)?;
                            origin.range = Some((extent.start as f64, extent.end as f64));
                        }
                        Ok(unpacked)
                    });
                    (record.name, unpacked, record.size)
                }
                Members::InSequence(members) => {
                    let Some(name) = members.advance()? else { return Ok(None) };
                    if is_system_file(&name) {
                        continue;
                    }
                    let unpacked = members.unpack(self.limit_for(&name));
                    (name, unpacked, u64::MAX)
                }
            };
            // A member that hides its size is unpacked up to the limit before it is refused, and that work counts.
            let limit = self.limit_for(&name);
            if unpacked.as_ref().is_err_and(|error| error.code == ErrorCode::TooLarge) && declared <= limit {
                self.spend(limit)?;
            }
            let slash = if archive.name.is_empty() { "" } else { "/" };
            return Ok(Some((format!("{}{slash}{name}", archive.name), unpacked, context)));
        }
    }

    fn unwrap_unpacked(&mut self, name: &str, unpacked: Unpacked, context: &mut Context) -> Result<Option<Inner>> {
        self.spend(unpacked.bytes.size())?;
        if let Some(flaw) = unpacked.flaw {
            context.notes.push(finding!(ARCHIVE_DAMAGE, "{} may not be as it was packed: {flaw}.", base_name(name)));
            context.flaw.get_or_insert(flaw);
        }
        self.unwrap(name, Rc::new(unpacked.bytes), context)
    }

    /// The file inside any wrappers of one file. An archive of many gives none, but is opened for `next`.
    fn unwrap(&mut self, name: &str, source: Rc<dyn Source>, context: &mut Context) -> Result<Option<Inner>> {
        let (head, size) = (source.read(0, HEAD), source.size());
        let whole = |limit| limits::check("The file", size, limit).map(|()| source.read(0, size as usize));
        let members = if is_zip(&head) {
            Members::Zip(Box::new(self.open_zip(source, context)?))
        } else if is_seven_zip(&head) {
            let archive = SevenZip::open(source)?;
            self.expect(archive.declared_size())?;
            Members::InSequence(Box::new(archive))
        } else if is_tar(&head) {
            Members::InSequence(Box::new(Tar::open(source)))
        } else if is_lha(&head) {
            Members::InSequence(Box::new(Lha::new(whole(limits::HELD_ARCHIVE)?)))
        } else if let Some(wrapper) = Wrapper::of(&head, size) {
            context.descend()?;
            let name = wrapper.inner_name(&head, name);
            let limit = self.limit_for(&name);
            let unpacked = wrapper.unpack(&whole(limit)?, limit);
            if unpacked.is_err() {
                self.spend(limit / 2)?;
            }
            return self.unwrap_unpacked(&name, unpacked?, context);
        } else {
            return Ok(Some((name.into(), source)));
        };
        context.descend()?;
        self.open.push(Archive { name: name.into(), members, context: context.clone() });
        Ok(None)
    }

    fn open_zip(&mut self, source: Rc<dyn Source>, context: &mut Context) -> Result<Zip> {
        let mut zip = Zip::open(source)?;
        if !zip.has_directory() {
            context.notes.push(finding!(
                ARCHIVE_DAMAGE,
                "The zip has lost its directory, so it may be cut short and lack files."
            ));
        }
        let readable = zip.records.as_slice().iter().filter(|record| record.size <= self.limit_for(&record.name));
        self.expect(readable.map(|record| record.size).sum())?;
        if context.depth == 0 {
            self.keep_wanted(&mut zip);
        }
        Ok(zip)
    }

    fn keep_wanted(&mut self, zip: &mut Zip) {
        let count = zip.records.len();
        let wanted = zip.records.by_ref().enumerate().filter(|(piece, _)| (self.is_wanted)(*piece, count));
        let (pieces, records): (Vec<_>, Vec<_>) = wanted.unzip();
        (self.pieces, zip.records) = (Some(pieces.into_iter()), records.into_iter());
    }
}
