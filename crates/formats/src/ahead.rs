//! Parsing a compressed text while it is being unpacked.
//!
//! Only the whole text settles how it is read. So its beginning gives a guess, and each block of
//! lines is parsed under that guess as it arrives. If the whole text is then read in the same way,
//! those parts are ready.

use crate::bytes::compression::Unpacking;
use crate::bytes::parts::Part;
use crate::bytes::text::{PART, Text};
use crate::columns::dictionary::Dictionary;
use crate::formats::{jsonl, lines};
use crate::grid::delimited::Delimited;
use crate::plan::{Method, TableSource};
use crate::rows::gather;
use crate::rows::piece::{Piece, Ready};
use crate::{ReadOptions, detect};
use encoding_rs::UTF_8;
use rayon::prelude::*;
use std::io;
use std::path::Path;

/// The bytes that the guess is made from. A shorter text is not worth one.
const BEGINNING: usize = 4 << 20;

/// Parts that were parsed under a guess.
#[derive(Default)]
pub(crate) struct Ahead {
    method: Option<Method>,
    ready: Ready,
    /// The length of the text without its byte-order mark, if nothing in it is changed.
    len: usize,
}

impl Ahead {
    /// Takes all steps of the unpacking, unless there is no guess.
    pub(crate) fn read(
        path: &Path,
        unpacking: &mut Unpacking,
        options: &ReadOptions,
    ) -> io::Result<Self> {
        let step = |unpacking: &mut Unpacking| {
            unpacking.step().inspect(|&len| options.progress.advance(len))
        };
        while unpacking.bytes.len() < BEGINNING {
            if step(unpacking)? == 0 {
                return Ok(Self::default());
            }
        }
        let beginning = whole_lines(&unpacking.bytes).to_vec();
        let Some((method, mark_len)) = detect::guess(path, beginning, options) else {
            return Ok(Self::default());
        };
        let Some(mut start) = first_place(&method) else { return Ok(Self::default()) };
        // Threads take turns at unpacking, and each parses the block that it has made.
        let mut next_block = || {
            while unpacking.bytes.len() < mark_len + start + PART {
                if step(unpacking)? == 0 {
                    return Ok(None);
                }
            }
            let block = whole_lines(&unpacking.bytes[mark_len + start..][..PART]).to_vec();
            let place = start;
            start += block.len();
            Ok((!block.is_empty()).then_some((place, block)))
        };
        let mut outcome: io::Result<()> = Ok(());
        let blocks =
            std::iter::from_fn(|| next_block().map_err(|error| outcome = Err(error)).ok()?);
        let dictionary = Dictionary::default();
        let parse = |(start, block): (usize, Vec<u8>)| {
            let span = start..start + block.len();
            let mut piece = parse(path, block, &method, options)?.sealed(&dictionary);
            piece.base = start;
            Some(Part { span, value: piece })
        };
        let mut parts: Vec<Part<Piece>> = blocks.fuse().par_bridge().filter_map(parse).collect();
        outcome?;
        parts.sort_by_key(|part| part.span.start);
        while step(unpacking)? > 0 {}
        Ok(Self {
            method: Some(method),
            ready: Ready { parts, dictionary },
            len: unpacking.bytes.len() - mark_len,
        })
    }

    /// The parts, if the guess was right.
    pub(crate) fn ready(self, method: &Method, text: &Text) -> Ready {
        let is_same_text = text.encoding == UTF_8 && text.as_str().len() == self.len;
        if is_same_text && self.method.as_ref() == Some(method) {
            self.ready
        } else {
            Ready::default()
        }
    }
}

fn whole_lines(bytes: &[u8]) -> &[u8] {
    &bytes[..memchr::memrchr(b'\n', bytes).map_or(0, |end| end + 1)]
}

/// Where the rows begin, in the formats that have a line for each.
fn first_place(method: &Method) -> Option<usize> {
    match method {
        Method::Table(plan) => Some(plan.start),
        Method::Lines { start } => Some(*start),
        Method::JsonLines { is_array: false } => Some(0),
        _ => None,
    }
}

/// The rows of a block, unless later text could change them.
fn parse(path: &Path, block: Vec<u8>, method: &Method, options: &ReadOptions) -> Option<Piece> {
    let text = Text::new(path, String::from_utf8(block).ok()?, UTF_8);
    let places = 0..text.as_str().len();
    match method {
        Method::Table(plan) if let TableSource::Text(dialect) = &plan.source => {
            let grid = Delimited { text: &text, dialect: dialect.clone() };
            let (part, stays_on_lines) = gather::part(&grid, plan, options, places);
            stays_on_lines.then_some(part.value)
        }
        Method::Lines { .. } => Some(lines::piece(&text, places, options)),
        _ => Some(jsonl::piece(&text, places, options)),
    }
}
