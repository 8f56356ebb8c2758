//! Finds the media in whatever was dropped, one at a time, however it is wrapped.

use super::single::Wrapper;
use super::zip_write::Record;
use super::{Source, Unpacked, lha, zip_read};
use crate::bytes::Shared;
use crate::error::{ErrorCode, Result};
use crate::finding::Finding;
use crate::format::zipcode::{self, PARTS};
use crate::limits;
use crate::media::Media;
use crate::petscii::{base_name, extension};
use std::collections::{HashMap, VecDeque};

/// What may lie beside media, and is passed over in silence unless its content is a medium.
const CLUTTER: &str = "txt nfo diz md doc docx rtf pdf htm html url ini db xml json csv dat log sfv md5 cfg vfl info \
    png jpg jpeg gif bmp webp ico mp3 ogg wav mp4 avi exe dll bat sh asm s c h me 1st";

/// Where in the inputs a medium lies, so that it can be opened again without the rest.
#[derive(Clone, Default, serde::Serialize)]
pub struct Origin {
    pub input: usize,
    /// For a member of a zip: its bytes there, and the directory that makes them a zip of their own.
    pub range: Option<(f64, f64)>,
    #[serde(with = "serde_bytes")]
    pub tail: Vec<u8>,
}

pub struct Item {
    pub name: String,
    pub media: Result<Media>,
    #[cfg_attr(not(feature = "wasm"), allow(dead_code))]
    pub origins: Vec<Origin>,
}

/// What a file inherits from the wrappers around it.
#[derive(Clone, Default)]
struct Context {
    origin: Origin,
    depth: usize,
    among_others: bool,
    notes: Vec<Finding>,
}

enum Members {
    Zip(Box<dyn Source>, std::vec::IntoIter<Record>),
    Lha(Shared),
}

struct Archive {
    name: String,
    members: Members,
    context: Context,
}

#[derive(Default)]
struct Set {
    name: String,
    parts: [Option<Shared>; PARTS],
    origins: Vec<Origin>,
    notes: Vec<Finding>,
}

#[derive(Default)]
pub struct Walker {
    ready: VecDeque<Item>,
    open: Vec<Archive>,
    inputs: usize,
    /// What the current input may still expand to, out of `expansion`, and the members seen in it.
    budget: u64,
    expansion: u64,
    members: usize,
    /// ZipCode sets wait for the end of the inputs, since only then is it known that no fifth part comes.
    sets: VecDeque<Set>,
    set_by_name: HashMap<String, usize>,
    waiting: u64,
}

pub fn is_wrapped(bytes: &[u8], name: &str) -> bool {
    zip_read::is_zip(bytes)
        || lha::is_lha(bytes)
        || Wrapper::of(bytes).is_some()
        || zipcode::part_number(bytes, name).is_some()
}

/// Only an archive may be larger than a medium.
fn limit_for(name: &str) -> u64 {
    if ["zip", "lha", "lzh"].contains(&extension(name).as_str()) { limits::HELD_ARCHIVE } else { limits::MEDIUM }
}

fn is_system_file(path: &str) -> bool {
    let name = base_name(path);
    name.is_empty()
        || name.starts_with("._")
        || name == ".DS_Store"
        || path.split('/').any(|folder| folder == "__MACOSX")
}

fn is_clutter(path: &str) -> bool {
    let (extension, name) = (extension(path), base_name(path).to_ascii_lowercase());
    CLUTTER.split(' ').any(|known| known == extension)
        || [".", "readme", "licen", "copying"].iter().any(|start| name.starts_with(start))
}

impl Walker {
    /// Starts on another input. `among_others` says that it came in a folder, where clutter is expected.
    pub fn feed(&mut self, name: &str, source: Box<dyn Source>, among_others: bool) {
        let context =
            Context { origin: Origin { input: self.inputs, ..Origin::default() }, among_others, ..Context::default() };
        (self.inputs, self.members, self.expansion) = (self.inputs + 1, 0, limits::expansion(source.size()));
        self.budget = self.expansion;
        if among_others && is_system_file(name) {
            return;
        }
        let start = source.read(0, 32);
        let outcome = if zip_read::is_zip(&start) {
            self.open_zip(name, source, &context)
        } else {
            let limit = if lha::is_lha(&start) { limits::HELD_ARCHIVE } else { limits::MEDIUM };
            limits::check("The file", source.size(), limit)
                .and_then(|()| self.take(name, source.read(0, source.size() as usize), &context))
        };
        self.report(name, outcome, &context);
    }

    /// The next medium of the inputs so far.
    pub fn next(&mut self) -> Option<Item> {
        while self.ready.is_empty() {
            let mut archive = self.open.pop()?;
            let (name, context) = (archive.name.clone(), archive.context.clone());
            let member = self.unpack_next(&mut archive);
            if let Ok(Some((name, unpacked, context))) = member {
                self.open.push(archive);
                let outcome = unpacked.and_then(|unpacked| self.take_unpacked(&name, unpacked, &context));
                self.report(&name, outcome, &context);
            } else {
                self.report(&name, member.map(|_| ()), &context);
            }
        }
        self.ready.pop_front()
    }

    /// The next ZipCode set, once all inputs are in.
    pub fn next_set(&mut self) -> Option<Item> {
        self.set_by_name.clear();
        let Set { name, parts, origins, notes } = self.sets.pop_front()?;
        Some(Item { media: open_parts(&parts, &name).map(|media| media.with_notes(notes)), name, origins })
    }

    fn report(&mut self, name: &str, outcome: Result<()>, context: &Context) {
        if let Err(error) = outcome
            && !(context.among_others && is_clutter(name) && self.budget > 0)
        {
            self.ready.push_back(Item { name: name.into(), media: Err(error), origins: vec![context.origin.clone()] });
        }
    }

    /// Ends the current input.
    fn give_up<T>(&mut self, why: std::fmt::Arguments) -> Result<T> {
        self.open.clear();
        self.budget = 0;
        Err(crate::error::Error::new(ErrorCode::TooLarge, why))
    }

    fn spend(&mut self, bytes: u64) -> Result<()> {
        if bytes >= self.budget {
            let limit = self.expansion / limits::MIB;
            return self.give_up(format_args!("The archive expands past the limit of {limit} MiB for its size."));
        }
        self.budget -= bytes;
        Ok(())
    }

    fn unpack_next(&mut self, archive: &mut Archive) -> Result<Option<(String, Result<Unpacked>, Context)>> {
        loop {
            self.members += 1;
            if self.members > limits::MEMBERS {
                return self
                    .give_up(format_args!("The archive has more members than the limit of {}.", limits::MEMBERS));
            }
            let mut context = Context { among_others: true, ..archive.context.clone() };
            let (name, unpacked, declared) = match &mut archive.members {
                Members::Zip(source, records) => {
                    let Some(record) = records.next() else { return Ok(None) };
                    if is_system_file(&record.name) {
                        continue;
                    }
                    let extent = zip_read::extent(source.as_ref(), &record);
                    if context.depth == 1 && context.notes.is_empty() {
                        context.origin.range = Some((extent.start as f64, extent.end as f64));
                        context.origin.tail = record.directory_of_one(extent.end - extent.start);
                    }
                    let unpacked = zip_read::unpack(source.as_ref(), &record, extent, limit_for(&record.name));
                    (record.name, unpacked, record.size)
                }
                Members::Lha(rest) => {
                    let Some(member) = lha::next_member(rest)? else { return Ok(None) };
                    if member.is_folder() || is_system_file(&member.name) {
                        continue;
                    }
                    let unpacked = member.unpack(limit_for(&member.name));
                    (member.name, unpacked, u64::MAX)
                }
            };
            // A member that hides its size is unpacked up to the limit before it is refused, and that work counts.
            if unpacked.as_ref().is_err_and(|error| error.code == ErrorCode::TooLarge) && declared <= limit_for(&name) {
                self.spend(limit_for(&name))?;
            }
            let slash = if archive.name.is_empty() { "" } else { "/" };
            return Ok(Some(([&archive.name, slash, &name].concat(), unpacked, context)));
        }
    }

    fn take_unpacked(&mut self, name: &str, unpacked: Unpacked, context: &Context) -> Result<()> {
        self.spend(unpacked.bytes.size())?;
        let Some(flaw) = unpacked.flaw else { return self.take(name, unpacked.bytes, context) };
        let mut context = context.clone();
        context.notes.push(finding!(ARCHIVE_DAMAGE, "{} may not be as it was packed: {flaw}.", base_name(name)));
        self.take(name, unpacked.bytes, &context).map_err(|error| match error.code {
            ErrorCode::TooLarge => error,
            _ => error!(Damaged, "It cannot be unpacked: {flaw}."),
        })
    }

    fn take(&mut self, name: &str, bytes: Shared, context: &Context) -> Result<()> {
        if zip_read::is_zip(&bytes) {
            self.open_zip(name, Box::new(bytes), context)
        } else if lha::is_lha(&bytes) {
            self.open.push(Archive { name: name.into(), members: Members::Lha(bytes), context: deeper(context)? });
            Ok(())
        } else if let Some(wrapper) = Wrapper::of(&bytes) {
            let (name, context) = (wrapper.inner_name(&bytes, name), deeper(context)?);
            let unpacked = wrapper.unpack(&bytes, limit_for(&name));
            if unpacked.is_err() {
                self.spend(limit_for(&name) / 2)?;
            }
            self.take_unpacked(&name, unpacked?, &context)
        } else if let Some(number) = zipcode::part_number(&bytes, name) {
            self.hold_part(name, number, bytes, context)
        } else {
            let media = Media::parse(bytes, name)?.with_notes(context.notes.clone());
            self.ready.push_back(Item { name: name.into(), media: Ok(media), origins: vec![context.origin.clone()] });
            Ok(())
        }
    }

    fn open_zip(&mut self, name: &str, source: Box<dyn Source>, context: &Context) -> Result<()> {
        limits::check("The zip", source.size(), limits::ARCHIVE)?;
        let (mut context, (records, has_directory)) = (deeper(context)?, zip_read::members(source.as_ref())?);
        if !has_directory {
            if records.is_empty() {
                fail!(Damaged, "The zip is cut short before its first member.");
            }
            context.notes.push(finding!(
                ARCHIVE_DAMAGE,
                "The zip has lost its directory, so it may be cut short and lack files."
            ));
        }
        let declared: u64 =
            records.iter().filter(|record| record.size <= limit_for(&record.name)).map(|record| record.size).sum();
        if declared >= self.budget {
            self.spend(declared)?;
        }
        self.open.push(Archive { name: name.into(), members: Members::Zip(source, records.into_iter()), context });
        Ok(())
    }

    fn hold_part(&mut self, name: &str, number: usize, bytes: Shared, context: &Context) -> Result<()> {
        limits::check("The data in ZipCode parts", self.waiting + bytes.size(), limits::WAITING_PARTS)?;
        self.waiting += bytes.size();
        let folder = &name[..name.len() - base_name(name).len()];
        let name = [folder, "1!", zipcode::set_name(name).unwrap_or("disk")].concat();
        let known = self.set_by_name.get(&name.to_ascii_lowercase()).copied();
        let index = known.filter(|&index| self.sets[index].parts[number].is_none()).unwrap_or_else(|| {
            self.set_by_name.insert(name.to_ascii_lowercase(), self.sets.len());
            self.sets.push_back(Set { name, ..Set::default() });
            self.sets.len() - 1
        });
        let set = &mut self.sets[index];
        set.parts[number] = Some(bytes);
        set.origins.push(context.origin.clone());
        set.notes.extend(context.notes.iter().cloned());
        Ok(())
    }
}

fn deeper(context: &Context) -> Result<Context> {
    if context.depth >= limits::NESTING {
        fail!(TooLarge, "Archives are nested deeper than the limit of {}.", limits::NESTING);
    }
    Ok(Context { depth: context.depth + 1, ..context.clone() })
}

/// The disk in a ZipCode set whose first part is, or would be, called `name`.
pub fn open_parts(parts: &[Option<Shared>; PARTS], name: &str) -> Result<Media> {
    let set = zipcode::set_name(name).unwrap_or(name);
    Ok(Media::new(zipcode::parse(parts, set)?, set, parts.iter().flatten().cloned().collect()))
}
