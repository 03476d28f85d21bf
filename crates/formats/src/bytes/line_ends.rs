//! Where the lines of a text end. It takes an eighth of the text's memory, and is all that messages
//! need once the rows have been read.

use super::text::{PART, Text};
use minecc_parallel::{defaults, map_tasks, mark_bytes};
use std::path::PathBuf;

const BITS: usize = u32::BITS as usize;

pub(crate) struct LineEnds {
    pub(crate) file: PathBuf,
    /// A bit for each byte.
    bits: Vec<u32>,
}

impl LineEnds {
    pub(crate) fn of(text: Text) -> Self {
        let bytes = text.as_str().as_bytes();
        let mut bits = defaults(bytes.len() / BITS + 1);
        map_tasks(bits.chunks_mut(PART / BITS).enumerate().collect(), |(part, bits)| {
            let rest = &bytes[part * PART..];
            let own = &rest[..rest.len().min(PART)];
            bits.iter_mut()
                .zip(own.chunks(BITS))
                .for_each(|(bits, bytes)| *bits = line_feeds(bytes));
            for at in memchr::memchr_iter(b'\r', own).filter(|&at| rest.get(at + 1) != Some(&b'\n'))
            {
                bits[at / BITS] |= 1 << (at % BITS);
            }
        });
        Self { file: text.file.clone(), bits }
    }

    /// As [`Text::line`].
    pub(crate) fn line(&self, offset: usize) -> usize {
        let last = self.bits[offset / BITS] & ((1 << (offset % BITS)) - 1);
        let words = self.bits[..offset / BITS].iter().chain([&last]);
        1 + words.map(|word| word.count_ones() as usize).sum::<usize>()
    }
}

/// A bit for each of up to 32 bytes.
#[inline]
fn line_feeds(bytes: &[u8]) -> u32 {
    match bytes.first_chunk() {
        Some(block) => mark_bytes(block, *b"\n"),
        None => bytes.iter().rev().fold(0, |bits, &byte| bits << 1 | u32::from(byte == b'\n')),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_lines_that_the_text_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in [0, 64, 300, 2 * PART] {
            let content: String = (0..len).map(|_| ['a', '\n', '\r'][rng.usize(..3)]).collect();
            let text = || Text::new("a".as_ref(), content.clone(), encoding_rs::UTF_8);
            let ends = LineEnds::of(text());
            for offset in (0..20).map(|_| rng.usize(..=len)).chain([len]) {
                assert_eq!(ends.line(offset), text().line(offset));
            }
        }
    }
}
