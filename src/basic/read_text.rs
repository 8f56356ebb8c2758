//! A listing, as people type and save it, to a program.

use super::dialect::{DIALECTS, Dialect};
use super::keywords::Keywords;
use super::program::{Line, Program};
use super::syntax::{Fit, fit};
use super::tokenise::{Capitals, tokenise};
use crate::error::{Error, Result};
use crate::finding::{Count, Finding};
use crate::text::unicode::with_line_feeds;

/// Starts the comment that names a listing's dialect.
pub const DIALECT_LABEL: &str = "dialect:";
const LAST_NUMBER: u16 = 63999;
/// The machine follows a line with an index of one byte, and hangs on a longer one.
const LONGEST_LINE: usize = 250;
/// Only the first is reported, and more would not help to tell the dialect.
const MOST_ERRORS: usize = 4;
/// How comments start: petcat's, and those of other tools.
const COMMENTS: [&str; 7] = [";", "!-", "//", "# ", "##", "#RetroDevStudio", "#C64Studio"];

/// A text, sorted into its heading and its lines.
#[derive(Default)]
struct Listing<'a> {
    /// From petcat's heading. A listing that has one is taken at its word, since a real program may be odd.
    address: Option<u16>,
    dialect: Option<&'a str>,
    lines: Vec<SourceLine<'a>>,
}

struct SourceLine<'a> {
    /// Its place in the text, from 1.
    row: usize,
    /// The digits that it starts with, if any.
    number: &'a str,
    text: &'a str,
}

pub struct Reading {
    pub program: Program,
    pub dialect: &'static Dialect,
    pub notes: Vec<Finding>,
}

/// A listing as one dialect reads it.
struct Attempt {
    dialect: &'static Dialect,
    lines: Vec<Line>,
    fit: Fit,
    /// For each line that could not be read.
    errors: Vec<Error>,
    /// The numbers of the lines with characters that were replaced.
    substituted: Vec<u16>,
    /// Another dialect that fits as well.
    rival: Option<&'static Dialect>,
}

/// Whether most of a text's lines have numbers.
pub fn is_numbered(text: &str) -> bool {
    Listing::parse(&with_line_feeds(text)).is_numbered()
}

/// `previous` has the address and the dialect of the program that the text is to replace, if there is one.
pub fn read_text(text: &str, previous: Option<(u16, &'static Dialect)>) -> Result<Reading> {
    let text = with_line_feeds(text);
    let mut listing = Listing::parse(&text);
    if let Some((address, dialect)) = previous {
        listing.address.get_or_insert(address);
        // A program in BASIC 2.0 may have been given the commands of an extension.
        listing.dialect = listing.dialect.or((!dialect.is_v2()).then_some(dialect.name));
    } else if !listing.is_numbered() {
        fail!(UnknownFormat, "This is no listing in Commodore BASIC, in which each line starts with its number.");
    }
    let Attempt { dialect, lines, fit, errors, substituted, rival } = listing.best_attempt()?;
    if listing.address.is_none() && listing.dialect.is_none() {
        refuse_foreign(&fit, !errors.is_empty())?;
    }
    if let Some(error) = errors.into_iter().next() {
        return Err(error);
    }
    let program = Program { address: listing.address.unwrap_or(dialect.addresses[0]), lines };
    let mut notes = notes_on(&program, dialect, &fit, &substituted);
    notes.extend(rival.map(|Dialect { title, name, .. }| {
        finding!(DIALECT_GUESSED, "It fits {title} as well. For that, start it with the line ;{DIALECT_LABEL} {name}")
    }));
    Ok(Reading { program, dialect, notes })
}

impl<'a> Listing<'a> {
    fn parse(text: &'a str) -> Self {
        let mut listing = Self::default();
        for (row, line) in (1..).zip(text.trim_end_matches(['\0', '\x1A']).lines()) {
            let line = line.trim_start();
            if let Some(comment) = COMMENTS.iter().find_map(|start| line.strip_prefix(start)) {
                listing.address = listing.address.or_else(|| address_in(comment));
                listing.dialect = listing.dialect.or_else(|| dialect_in(comment));
            } else if !line.is_empty() && !line.trim_end().eq_ignore_ascii_case("ready.") {
                let text = line.trim_start_matches(|c: char| c.is_ascii_digit());
                listing.lines.push(SourceLine {
                    row,
                    number: &line[..line.len() - text.len()],
                    text: text.trim_start(),
                });
            }
        }
        listing
    }

    fn is_numbered(&self) -> bool {
        let numbered = self.lines.iter().filter(|line| !line.number.is_empty()).count();
        numbered > 0 && numbered * 2 >= self.lines.len()
    }

    /// The dialect that the heading names, or else the first in which the fewest statements are wrong.
    fn best_attempt(&self) -> Result<Attempt> {
        if let Some(name) = self.dialect {
            let names: Vec<_> = DIALECTS.iter().map(|dialect| dialect.name).collect();
            return self.attempt(Dialect::named(name).ok_or_else(|| Error::no_such("dialect", name, &names))?);
        }
        let candidates = self.address.map_or_else(|| DIALECTS.iter().collect(), Dialect::usual_at);
        let faults = |attempt: &Attempt| attempt.errors.len() + attempt.fit.errors.len();
        let mut best = self.attempt(candidates[0])?;
        for dialect in &candidates[1..] {
            if faults(&best) == 0 && !best.fit.is_extended {
                break;
            }
            let other = self.attempt(dialect)?;
            if faults(&other) < faults(&best) {
                best = other;
            } else if faults(&other) == faults(&best) && best.fit.is_extended {
                best.rival = best.rival.or(Some(dialect));
            }
        }
        Ok(best)
    }

    fn attempt(&self, dialect: &'static Dialect) -> Result<Attempt> {
        let keywords = Keywords::of(dialect);
        let capitals = capitals_in(&self.lines.iter().map(|line| line.text).collect::<Vec<_>>());
        let (mut lines, mut errors, mut substituted, mut size) = (Vec::new(), Vec::new(), Vec::new(), 0);
        // The machine stores nothing for a number alone.
        for source in self.lines.iter().filter(|line| !line.text.is_empty()) {
            match self.read_line(source, &keywords, capitals) {
                Ok((line, has_substitutes)) => {
                    substituted.extend(has_substitutes.then_some(line.number));
                    size += line.size();
                    lines.push(line);
                }
                Err(_) if errors.len() == MOST_ERRORS => break,
                Err(cause) => errors.push(source.error(&cause)),
            }
            if size > 0x10000 {
                fail!(TooLarge, "The program outgrows the machine's 64 KB at line {}.", source.number);
            }
        }
        Ok(Attempt { dialect, fit: fit(&lines, &keywords), lines, errors, substituted, rival: None })
    }

    fn read_line(&self, source: &SourceLine, keywords: &Keywords, capitals: Capitals) -> LineResult {
        let may_be_odd = self.address.is_some();
        let number = match source.number.parse() {
            _ if source.number.is_empty() => return Err("it does not start with a number".into()),
            Ok(number) if number <= LAST_NUMBER || may_be_odd => number,
            _ => return Err(format!("a line's number is at most {LAST_NUMBER}")),
        };
        let tokenised = tokenise(source.text, keywords, capitals)?;
        if tokenised.tokens.len() > LONGEST_LINE && !may_be_odd {
            return Err(format!("it has {} bytes, and at most {LONGEST_LINE} fit", tokenised.tokens.len()));
        }
        Ok((Line { number, tokens: tokenised.tokens }, tokenised.has_substitutes))
    }
}

/// From a comment such as `name ==0801==`.
fn address_in(comment: &str) -> Option<u16> {
    let hex = comment.rsplit("==").nth(1).filter(|hex| hex.len() == 4)?;
    // A link below $0100 would end the program.
    u16::from_str_radix(hex, 16).ok().filter(|&address| address > 0xFF)
}

fn dialect_in(comment: &str) -> Option<&str> {
    let (label, name) = comment.trim().split_at_checked(DIALECT_LABEL.len())?;
    label.eq_ignore_ascii_case(DIALECT_LABEL).then(|| name.trim())
}

/// A line and whether any of its characters were replaced, or what is wrong with it.
type LineResult = std::result::Result<(Line, bool), String>;

impl SourceLine<'_> {
    fn error(&self, cause: &str) -> Error {
        match self.number {
            "" => error!(Damaged, "Row {} of the text cannot be read: {cause}.", self.row),
            number => error!(Damaged, "Line {number:.12}, in row {} of the text, cannot be read: {cause}.", self.row),
        }
    }
}

/// Capitals are shifted letters where the code is in lower case, as petcat writes it. Code in capitals is typed as the
/// screen shows it, unless the program has small letters and switches to the character set that shows them.
pub fn capitals_in(lines: &[&str]) -> Capitals {
    let (mut balance, mut has_small_letters, mut switches) = (0_isize, false, false);
    for line in lines {
        let outside_braces: String = line.split(['{', '}']).step_by(2).collect();
        let code: String = outside_braces.split('"').step_by(2).collect();
        let folded = code.to_ascii_lowercase();
        let end = ["rem", "data"].iter().filter_map(|word| Some(folded.find(word)? + word.len())).min();
        for c in code[..end.unwrap_or(code.len())].chars() {
            balance += isize::from(c.is_ascii_lowercase()) - isize::from(c.is_ascii_uppercase());
        }
        has_small_letters |= outside_braces.contains(|c: char| c.is_ascii_lowercase());
        let bare = line.replace(' ', "").to_ascii_lowercase();
        switches |= ["chr$(14)", "53272,23", "{swlc}", "{lowercase}", "{$0e}"].iter().any(|code| bare.contains(code));
    }
    if has_small_letters && (balance >= 0 || switches) { Capitals::Shifted } else { Capitals::Unshifted }
}

/// With `has_errors`, some lines could not be read, and so are not in `fit`.
fn refuse_foreign(fit: &Fit, has_errors: bool) -> Result<()> {
    const ADVICE: &str = "To have it read anyway, start it with the line ;==0801==";
    let (wrong, all) = (fit.errors.len(), fit.statements);
    match (fit.foreign, fit.errors.first()) {
        (Some((line, word)), _) => {
            fail!(UnknownFormat, "This listing is for another computer: line {line} has {word}. {ADVICE}")
        }
        // One wrong statement is a slip of the hand, unless it is the only one.
        (None, Some(line)) if wrong * 5 > all && (wrong > 1 || all == 1) => fail!(
            UnknownFormat,
            "This is no Commodore BASIC: {wrong} of {} would not run, the first in line {line}. {ADVICE}",
            Count(all, "statement")
        ),
        _ if !fit.has_commands && !has_errors => {
            fail!(UnknownFormat, "This text has numbers, but no statement of BASIC.")
        }
        _ => Ok(()),
    }
}

fn notes_on(program: &Program, dialect: &Dialect, fit: &Fit, substituted: &[u16]) -> Vec<Finding> {
    let (title, address, count) = (dialect.title, program.address, Count(program.lines.len(), "line"));
    let mut notes = vec![finding!(TOKENISED, "The text became a program of {count} in {title}, at ${address:04X}.")];
    if let Some(pair) = program.lines.windows(2).find(|pair| pair[0].number >= pair[1].number) {
        let (before, after) = (pair[0].number, pair[1].number);
        notes.push(finding!(LINE_ORDER, "Line {after} follows line {before}. It is kept there, and GOTO may miss it."));
    }
    if let Some(first) = fit.errors.first() {
        let count = Count(fit.errors.len(), "statement");
        notes.push(finding!(BASIC_SYNTAX, "{title} would stop at {count}, the first in line {first}."));
    }
    if let Some(first) = substituted.first() {
        let count = Count(substituted.len(), "remark");
        notes.push(finding!(
            REPLACED,
            "Characters that PETSCII lacks were replaced in {count}, the first in line {first}."
        ));
    }
    notes
}
