//! The `.ecc` file: a hypergraph's arrays as they lie in memory.
//!
//! All numbers are little-endian.
//!
//! | Bytes | Content |
//! |---|---|
//! | 0..8 | [`ECC_MAGIC`] |
//! | 8..16 | format version: 1, or 2 if the colors are in an order that means something |
//! | 16..24 | checksum |
//! | 24..168 | the byte lengths of the 18 sections, in the order of `sections` |
//! | 168.. | the sections, each padded with zeros to a multiple of 8 bytes |
//!
//! The section lengths, and then each section, are cut into blocks of 256 KiB. The checksum is the
//! XXH3-64 of the blocks' XXH3-64 values, so all threads can work on it. Its seed is the version
//! less one. The two versions differ in nothing else.

use crate::buffer::{Buffer, TextBuffer};
use crate::weights::{Packed, Weights};
use crate::{Hypergraph, Names, validate};
use bytemuck::{Pod, bytes_of, cast_slice};
use rayon::prelude::*;
use std::fs::File;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

const _: () = assert!(
    cfg!(all(target_endian = "little", target_pointer_width = "64")),
    "sections are used in place, which takes a 64-bit little-endian machine"
);

/// The first bytes of every `.ecc` file. A transfer in text mode changes them.
pub const ECC_MAGIC: [u8; 8] = *b"\x89ECC\r\n\x1a\n";
const PLAIN_VERSION: u64 = 1;
/// The latest. It is written only for ordered colors.
const VERSION: u64 = 2;
const SECTIONS: usize = 18;
const LENGTHS: Range<usize> = 24..24 + 8 * SECTIONS;
const BLOCK: usize = 1 << 18;

/// Why an `.ecc` file cannot be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EccError {
    /// The file cannot be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is of another kind.
    #[error("not an .ecc file: it does not start with the .ecc signature")]
    NotEcc,
    /// The file has this format version, which is newer than the library.
    #[error(
        "the .ecc format version is {0}, newer than version {VERSION}, which this minecc reads; upgrade minecc"
    )]
    NewerVersion(u64),
    /// The file ends early, after this many bytes.
    #[error("the .ecc file is cut off (truncated) after {0} bytes")]
    Truncated(usize),
    /// The content is wrong, in this way.
    #[error("the .ecc file is corrupted: {0}")]
    Corrupted(&'static str),
}

impl Hypergraph {
    /// Maps an `.ecc` file, checks all of it in parallel, and uses it in place.
    ///
    /// The file must not be overwritten in place or truncated while the hypergraph lives: the
    /// checks would no longer hold, and the system may kill the process. Deleting it, or renaming
    /// another file over it, is harmless. [`Self::from_ecc_bytes`] has no such condition.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, EccError> {
        decode(&Buffer::map(&File::open(path)?)?)
    }

    /// Checks and copies the content of an `.ecc` file.
    pub fn from_ecc_bytes(bytes: &[u8]) -> Result<Self, EccError> {
        let aligned: Buffer<u64> = bytemuck::pod_collect_to_vec(bytes).into();
        let padded: Option<Buffer<u8>> = aligned.view(0..aligned.len());
        decode(
            &padded
                .and_then(|padded| padded.view(0..bytes.len()))
                .expect("bytes need no alignment"),
        )
    }

    /// Writes the hypergraph as an `.ecc` file.
    pub fn write_ecc(&self, mut out: impl Write) -> io::Result<()> {
        let unit = Packed::new(self.weights.unit);
        let sections = self.sections(&unit);
        let lengths = sections.map(|section| section.len() as u64);
        out.write_all(&ECC_MAGIC)?;
        let version = if self.has_ordered_colors { VERSION } else { PLAIN_VERSION };
        out.write_all(cast_slice(&[version, checksum(version, cast_slice(&lengths), &sections)]))?;
        out.write_all(cast_slice(&lengths))?;
        for section in sections {
            out.write_all(section)?;
            out.write_all(&[0; 8][..section.len().wrapping_neg() % 8])?;
        }
        Ok(())
    }

    fn sections<'a>(&'a self, unit: &'a Packed) -> [&'a [u8]; SECTIONS] {
        [
            cast_slice(&self.edge_offsets),
            cast_slice(&self.edge_nodes),
            cast_slice(&self.node_offsets),
            cast_slice(&self.node_edges),
            cast_slice(&self.node_ranks),
            cast_slice(&self.color_offsets),
            cast_slice(&self.edge_colors),
            cast_slice(&self.edge_positions),
            cast_slice(&self.node_positions),
            bytes_of(unit),
            cast_slice(&self.weights.units),
            cast_slice(&self.weights.given),
            cast_slice(&self.node_names.offsets),
            self.node_names.text.as_bytes(),
            cast_slice(&self.color_names.offsets),
            self.color_names.text.as_bytes(),
            cast_slice(&self.edge_names.offsets),
            self.edge_names.text.as_bytes(),
        ]
    }
}

fn checksum(version: u64, lengths: &[u8], sections: &[&[u8]]) -> u64 {
    let blocks = sections.iter().flat_map(|section| section.chunks(BLOCK));
    let blocks: Vec<&[u8]> = std::iter::once(lengths).chain(blocks).collect();
    let hashes: Vec<u64> = blocks.into_par_iter().map(xxh3_64).collect();
    xxh3_64_with_seed(cast_slice(&hashes), version - PLAIN_VERSION)
}

/// The version of a file whose frame and checksum are right, and where its sections lie.
fn locate(file: &[u8]) -> Result<(u64, Vec<Range<usize>>), EccError> {
    if !file.iter().zip(ECC_MAGIC).all(|(&byte, magic)| byte == magic) {
        return Err(EccError::NotEcc);
    }
    let truncated = || EccError::Truncated(file.len());
    let word = |at: usize| {
        file.get(at..at + 8).map(bytemuck::pod_read_unaligned::<u64>).ok_or_else(truncated)
    };
    let version = word(8)?;
    match version {
        0 => return Err(EccError::Corrupted("its version is 0")),
        PLAIN_VERSION..=VERSION => {}
        newer => return Err(EccError::NewerVersion(newer)),
    }
    let mut ranges = Vec::with_capacity(SECTIONS);
    let mut start = LENGTHS.end;
    for at in LENGTHS.step_by(8) {
        let end = start + word(at)?.min(file.len() as u64) as usize;
        let padding = file.get(end..end.next_multiple_of(8)).ok_or_else(truncated)?;
        if padding.iter().any(|&byte| byte != 0) {
            return Err(EccError::Corrupted("the padding after a section is not zero"));
        }
        ranges.push(start..end);
        start = end + padding.len();
    }
    if start != file.len() {
        return Err(EccError::Corrupted("it goes on after its last section"));
    }
    let sections: Vec<&[u8]> = ranges.iter().map(|range| &file[range.clone()]).collect();
    if checksum(version, &file[LENGTHS], &sections) != word(16)? {
        return Err(EccError::Corrupted("its checksum does not match"));
    }
    Ok((version, ranges))
}

struct Sections<'a> {
    file: &'a Buffer<u8>,
    ranges: std::vec::IntoIter<Range<usize>>,
}

impl Sections<'_> {
    fn take<T: Pod>(&mut self) -> Result<Buffer<T>, EccError> {
        let section = self.ranges.next().and_then(|range| self.file.view(range));
        section.ok_or(EccError::Corrupted("a section ends in the middle of a number"))
    }

    fn names(&mut self) -> Result<Names, EccError> {
        let offsets = self.take()?;
        let text = TextBuffer::new(self.take()?).ok_or(EccError::Corrupted(validate::NO_TEXT))?;
        Ok(Names { offsets, text })
    }

    fn weights(&mut self) -> Result<Weights, EccError> {
        let [unit] = *self.take::<Packed>()? else {
            return Err(EccError::Corrupted("it does not hold one weight unit"));
        };
        Ok(Weights { unit: unit.get(), units: self.take()?, given: self.take()?, total_units: 0 })
    }
}

fn decode(file: &Buffer<u8>) -> Result<Hypergraph, EccError> {
    let (version, ranges) = locate(file)?;
    let mut sections = Sections { file, ranges: ranges.into_iter() };
    let mut hypergraph = Hypergraph {
        edge_offsets: sections.take()?,
        edge_nodes: sections.take()?,
        node_offsets: sections.take()?,
        node_edges: sections.take()?,
        node_ranks: sections.take()?,
        color_offsets: sections.take()?,
        edge_colors: sections.take()?,
        edge_positions: sections.take()?,
        node_positions: sections.take()?,
        weights: sections.weights()?,
        node_names: sections.names()?,
        color_names: sections.names()?,
        edge_names: sections.names()?,
        has_ordered_colors: version > PLAIN_VERSION,
    };
    validate::structure(&hypergraph).map_err(EccError::Corrupted)?;
    hypergraph.weights.total_units =
        validate::total_units(&hypergraph.weights, hypergraph.edge_count())
            .map_err(EccError::Corrupted)?;
    Ok(hypergraph)
}
