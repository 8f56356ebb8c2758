//! Finds a dialect's keywords, in a line's tokens and in its text.

use super::dialect::{AFTER_V2, Dialect};
use crate::text::braces::Symbol;

pub const DATA: u8 = 0x83;
pub const REM: u8 = 0x8F;
const PRINT: u8 = 0x99;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Command,
    /// A function or an operator.
    InExpression,
    Anywhere,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Keyword {
    /// In capitals.
    pub word: &'static str,
    pub prefix: Option<u8>,
    pub token: u8,
    pub role: Role,
}

impl Keyword {
    /// Whether BASIC 2.0 lacks it.
    pub fn is_extension(&self) -> bool {
        self.prefix.is_some() || self.token >= AFTER_V2
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.prefix.into_iter().chain([self.token])
    }

    /// How many symbols at the start of `text` spell it, in either case, or abbreviate it as `pO` does POKE.
    fn length_in(&self, text: &[Symbol]) -> Option<usize> {
        let mut is_unshifted = true;
        for (at, letter) in self.word.chars().enumerate() {
            let &Symbol::Typed(typed) = text.get(at)? else { return None };
            if typed.to_ascii_uppercase() != letter {
                return None;
            } else if at > 0 && is_unshifted && typed.is_ascii_uppercase() {
                return Some(at + 1);
            }
            is_unshifted &= typed.is_ascii_lowercase();
        }
        Some(self.word.len())
    }
}

/// Where in a line a byte stands. Only code has tokens.
#[derive(Debug, Clone, Copy, Default)]
pub struct Context {
    pub is_quoted: bool,
    pub is_remark: bool,
    is_data: bool,
}

impl Context {
    pub fn is_code(self) -> bool {
        !(self.is_quoted || self.is_remark || self.is_data)
    }

    /// Moves past a byte that is no part of a token of two.
    pub fn pass(&mut self, byte: u8) {
        match byte {
            b'"' => self.is_quoted = !self.is_quoted,
            b':' if !self.is_quoted => self.is_data = false,
            REM if self.is_code() => self.is_remark = true,
            DATA if self.is_code() => self.is_data = true,
            _ => {}
        }
    }
}

/// A keyword of a tokenised line, or any other byte of it.
#[derive(Debug, Clone, Copy)]
pub enum Piece<'a> {
    Keyword(&'a Keyword),
    Byte(u8, Context),
}

pub struct Keywords {
    pub dialect: &'static Dialect,
    list: Vec<Keyword>,
}

impl Keywords {
    pub fn of(dialect: &'static Dialect) -> Self {
        let mut list = Vec::new();
        for tokens in dialect.tokens {
            for (marked, token) in tokens.keywords.split(',').zip(tokens.first..=u8::MAX) {
                let (role, word) = match marked.split_at_checked(1) {
                    None => continue,
                    Some(("=", word)) => (Role::InExpression, word),
                    Some(("~", word)) => (Role::Anywhere, word),
                    Some(_) => (Role::Command, marked),
                };
                list.push(Keyword { word, prefix: tokens.prefix, token, role });
            }
        }
        Self { dialect, list }
    }

    /// The keyword that `tokens` start with.
    pub fn first_of(&self, tokens: &[u8]) -> Option<&Keyword> {
        let (&first, second) = (tokens.first().filter(|&&byte| byte >= 0x60)?, tokens.get(1));
        self.list.iter().find(|keyword| match keyword.prefix {
            Some(prefix) => prefix == first && second == Some(&keyword.token),
            None => keyword.token == first,
        })
    }

    /// The keyword that the machine takes `text` to start with, and how many symbols it has there.
    pub fn typed_at(&self, text: &[Symbol]) -> Option<(&Keyword, usize)> {
        match text.first()? {
            Symbol::Typed('?') => Some((self.first_of(&[PRINT])?, 1)),
            Symbol::Typed(first) => {
                let first = first.to_ascii_uppercase();
                let mut candidates = self.list.iter().filter(|keyword| char::from(keyword.word.as_bytes()[0]) == first);
                candidates.find_map(|keyword| Some((keyword, keyword.length_in(text)?)))
            }
            Symbol::Byte(_) => None,
        }
    }

    pub fn split(&self, mut tokens: &[u8]) -> Vec<Piece<'_>> {
        let (mut pieces, mut context) = (Vec::new(), Context::default());
        while let Some(&byte) = tokens.first() {
            let keyword = if context.is_code() { self.first_of(tokens) } else { None };
            pieces.push(keyword.map_or(Piece::Byte(byte, context), Piece::Keyword));
            context.pass(byte);
            tokens = &tokens[keyword.map_or(1, |keyword| keyword.bytes().count())..];
        }
        pieces
    }
}
