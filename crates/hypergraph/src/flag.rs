//! The options that messages name. Each front end spells them as its users write them.
//!
//! This is for minecc's own crates, and is no part of the released interface.

use std::fmt;
use std::sync::OnceLock;

/// An option, perhaps with a value. It prints as on the command line, unless a front end has called
/// [`spell_with`].
#[derive(Clone, Copy, Debug)]
pub struct Flag<'a> {
    /// Such as `skip-lines`.
    pub name: &'a str,
    /// What a message says of it.
    pub usage: Usage<'a>,
}

/// How a message uses a [`Flag`].
#[derive(Clone, Copy, Debug)]
pub enum Usage<'a> {
    /// It takes no value: `--no-header`.
    Switch,
    /// It takes a value, and the message suggests none: `--nodes`.
    Unset,
    /// Likewise, with a word that stands for any value: `--from <FORMAT>`.
    Placeholder(&'a str),
    /// With a value that a shell leaves alone: `--nodes 1,2`.
    Word(&'a str),
    /// With any text: `--comment '#'`.
    Text(&'a str),
    /// It chooses a subcommand: `` `minecc sweep` ``.
    Command,
}

impl<'a> Flag<'a> {
    /// An option that takes no value.
    pub const fn switch(name: &'a str) -> Self {
        Self { name, usage: Usage::Switch }
    }

    /// An option that takes a value.
    pub const fn named(name: &'a str) -> Self {
        Self { name, usage: Usage::Unset }
    }

    /// With a value that needs no quotes in a shell.
    pub const fn set_to(self, word: &'a str) -> Self {
        Self { usage: Usage::Word(word), ..self }
    }

    /// With a value in quotes.
    pub const fn quoting(self, text: &'a str) -> Self {
        Self { usage: Usage::Text(text), ..self }
    }

    /// Writes the tool's spelling.
    pub fn on_command_line(self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = self.name;
        match self.usage {
            Usage::Switch | Usage::Unset => write!(f, "--{name}"),
            Usage::Placeholder(word) | Usage::Word(word) => write!(f, "--{name} {word}"),
            Usage::Text(text) => write!(f, "--{name} '{text}'"),
            Usage::Command => write!(f, "`minecc {name}`"),
        }
    }
}

/// Writes a flag in a front end's words.
pub type Speller = fn(Flag, &mut fmt::Formatter) -> fmt::Result;

/// Messages are made on any thread, so the spelling belongs to none.
static SPELLER: OnceLock<Speller> = OnceLock::new();

/// Sets the spelling of all later messages. Only the first call counts.
pub fn spell_with(speller: Speller) {
    SPELLER.get_or_init(|| speller);
}

impl fmt::Display for Flag<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match SPELLER.get() {
            Some(speller) => speller(*self, f),
            None => self.on_command_line(f),
        }
    }
}

pub const ALGORITHM: Flag = Flag::named("algorithm");
pub const BINS: Flag = Flag::named("bins");
pub const BRACKETS: Flag = Flag::named("brackets");
pub const COLOR: Flag = Flag::named("color");
pub const COLORS: Flag = Flag::named("colors");
pub const COMMENT: Flag = Flag::named("comment");
pub const DATE_ORDER: Flag = Flag::named("date-order");
pub const DECIMAL_MARK: Flag = Flag::named("decimal-mark");
pub const EDGE: Flag = Flag::named("edge");
pub const ENCODING: Flag = Flag::named("encoding");
pub const FAIR: Flag = Flag::named("fair");
pub const FROM: Flag = Flag::named("from");
pub const MAX_LOSS: Flag = Flag::named("max-loss");
pub const MAX_SIZE: Flag = Flag::named("max-size");
pub const MISSING: Flag = Flag::named("missing");
pub const MODEL: Flag = Flag::named("model");
pub const NODE_SEPARATOR: Flag = Flag::named("node-separator");
pub const NODES: Flag = Flag::named("nodes");
pub const PROTECT: Flag = Flag::named("protect");
pub const QUOTE: Flag = Flag::named("quote");
pub const SEPARATOR: Flag = Flag::named("separator");
pub const SHEET: Flag = Flag::named("sheet");
pub const SKIP_LINES: Flag = Flag::named("skip-lines");
pub const TO: Flag = Flag::named("to");
pub const WEIGHT: Flag = Flag::named("weight");
pub const WILDCARDS: Flag = Flag::named("wildcards");

pub const EXACT: Flag = Flag::switch("exact");
pub const HEADER: Flag = Flag::switch("header");
pub const JOIN_NUMBERS: Flag = Flag::switch("join-numbers");
pub const MATRIX: Flag = Flag::switch("matrix");
pub const NO_HEADER: Flag = Flag::switch("no-header");
pub const NO_MATRIX: Flag = Flag::switch("no-matrix");
pub const PREFIX_NODES: Flag = Flag::switch("prefix-nodes");
pub const PROOF: Flag = Flag::switch("proof");
pub const SKIP_BAD_ROWS: Flag = Flag::switch("skip-bad-rows");
pub const SKIP_MISSING_NODES: Flag = Flag::switch("skip-missing-nodes");

pub const SWEEP: Flag = Flag { name: "sweep", usage: Usage::Command };
