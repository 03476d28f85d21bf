//! An immutable slice that is owned or lies in a mapped file. All of the crate's `unsafe` is here.
#![allow(unsafe_code)]

use bytemuck::Pod;
use std::fs::File;
use std::ops::{Deref, Range};
use std::sync::Arc;

/// A slice together with whatever keeps it alive. Reading it costs no branch on the kind of owner.
#[derive(Clone)]
pub(crate) struct Buffer<T: 'static> {
    /// Really borrowed from `owner`; never handed out for longer than `self` lives.
    slice: &'static [T],
    owner: Arc<dyn Send + Sync>,
}

impl<T: Pod + Send + Sync> Buffer<T> {
    fn new<O: Deref<Target = [T]> + Send + Sync + 'static>(owner: O) -> Self {
        let owner = Arc::new(owner);
        // SAFETY: the owner is a `Vec` or a map. Its memory neither moves nor is written while the
        // `Arc` lives, and `deref` ties each borrow to `self`, which holds the `Arc`.
        let slice = unsafe { std::slice::from_raw_parts(owner.as_ptr(), owner.len()) };
        Self { slice, owner }
    }

    /// Part of this buffer as another type, if the range is inside it, aligned and whole.
    pub(crate) fn view<U: Pod>(&self, range: Range<usize>) -> Option<Buffer<U>> {
        let slice = bytemuck::try_cast_slice(self.slice.get(range)?).ok()?;
        Some(Buffer { slice, owner: self.owner.clone() })
    }
}

impl Buffer<u8> {
    pub(crate) fn map(file: &File) -> std::io::Result<Self> {
        // SAFETY: this is sound only while no process changes or truncates the file in place, and
        // no portable call can promise that. minecc itself replaces files by renaming, which
        // leaves a map intact. `Hypergraph::open` passes the condition on to its callers.
        Ok(Self::new(unsafe { memmap2::Mmap::map(file) }?))
    }
}

/// Bytes that are known to be UTF-8.
#[derive(Clone)]
pub(crate) struct TextBuffer {
    /// Really borrowed from `_owner`, as a [`Buffer`]'s slice is.
    text: &'static str,
    _owner: Arc<dyn Send + Sync>,
}

impl TextBuffer {
    pub(crate) fn new(bytes: Buffer<u8>) -> Option<Self> {
        Some(Self { text: std::str::from_utf8(bytes.slice).ok()?, _owner: bytes.owner })
    }
}

impl Deref for TextBuffer {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.text
    }
}

impl<T: Pod + Send + Sync> From<Vec<T>> for Buffer<T> {
    fn from(vector: Vec<T>) -> Self {
        Self::new(vector)
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.slice
    }
}
