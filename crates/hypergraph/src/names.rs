//! Lists of names, stored end to end.

use crate::buffer::Buffer;
use minecc_parallel::{
    GRAIN, concat, defaults, map_tasks, prefetch_row, prefix_sum, split_mut, tabulate,
};
use rayon::prelude::*;
use std::mem::replace;

/// An immutable list of names.
#[derive(Clone)]
pub struct Names {
    /// Name `i` is `bytes[offsets[i]..offsets[i + 1]]`, and is valid UTF-8.
    pub(crate) offsets: Buffer<u64>,
    pub(crate) bytes: Buffer<u8>,
}

impl Names {
    /// The list of `name(i)` for `i` in `0..len`, made in parallel. Each name is asked for twice.
    pub fn from_fn<S: AsRef<str>>(len: usize, name: impl Fn(usize) -> S + Sync) -> Self {
        Self::write(
            len,
            |i| name(i).as_ref().len(),
            |i, to| to.copy_from_slice(name(i).as_ref().as_bytes()),
        )
    }

    /// The list of what `write(i, text)` appends for `i` in `0..len`, made in parallel.
    ///
    /// # Panics
    /// Later, in [`Self::get`], if `write` does anything to the text but append.
    pub fn from_writer(len: usize, write: impl Fn(usize, &mut String) + Sync) -> Self {
        let mut offsets: Vec<u64> = defaults(len + 1);
        let texts =
            map_tasks(offsets[1..].chunks_mut(GRAIN).enumerate().collect(), |(task, ends)| {
                let mut text = String::new();
                for (end, i) in ends.iter_mut().zip(task * GRAIN..) {
                    write(i, &mut text);
                    *end = text.len() as u64;
                }
                text.into_bytes()
            });
        let starts = texts.iter().scan(0, |next, text| Some(replace(next, *next + text.len())));
        map_tasks(offsets[1..].chunks_mut(GRAIN).zip(starts).collect(), |(ends, start)| {
            ends.iter_mut().for_each(|end| *end += start as u64);
        });
        Self { offsets: offsets.into(), bytes: concat(&texts).into() }
    }

    fn write(
        len: usize,
        size: impl Fn(usize) -> usize + Sync,
        fill: impl Fn(usize, &mut [u8]) + Sync,
    ) -> Self {
        let size = |i| if i < len { size(i) as u64 } else { 0 };
        let mut offsets = tabulate(len + 1, size);
        let total = prefix_sum(&mut offsets).expect("the names fit in memory");
        let mut bytes = vec![0u8; total as usize];
        let sizes = (0..len).step_by(GRAIN).map(|i| offsets[len.min(i + GRAIN)] - offsets[i]);
        let pieces = split_mut(&mut bytes, sizes.map(|size| size as usize));
        pieces.into_par_iter().enumerate().for_each(|(piece, mut rest)| {
            for i in piece * GRAIN..len.min((piece + 1) * GRAIN) {
                let (to, after) = rest.split_at_mut((offsets[i + 1] - offsets[i]) as usize);
                fill(i, to);
                rest = after;
            }
        });
        Self { offsets: offsets.into(), bytes: bytes.into() }
    }

    /// How many names there are.
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Whether there is no name.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether one of the names is the empty text.
    pub fn has_empty_name(&self) -> bool {
        self.offsets.windows(2).any(|pair| pair[0] == pair[1])
    }

    /// The name at `index`.
    pub fn get(&self, index: usize) -> &str {
        let bytes = &self.bytes[self.offsets[index] as usize..self.offsets[index + 1] as usize];
        std::str::from_utf8(bytes).expect("names are checked when they are stored or opened")
    }

    /// The names at the given indexes, in that order.
    pub(crate) fn select(&self, indexes: &[u32]) -> Self {
        let (offsets, bytes) = (&self.offsets[..], &self.bytes[..]);
        let span = |i: usize| {
            offsets[indexes[i] as usize] as usize..offsets[indexes[i] as usize + 1] as usize
        };
        Self::write(
            indexes.len(),
            |i| span(i).len(),
            |i, to| {
                prefetch_row(offsets, bytes, indexes, i);
                to.copy_from_slice(&bytes[span(i)]);
            },
        )
    }
}

impl Default for Names {
    fn default() -> Self {
        Self { offsets: vec![0].into(), bytes: vec![].into() }
    }
}

impl std::fmt::Debug for Names {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries((0..self.len()).map(|i| self.get(i))).finish()
    }
}
