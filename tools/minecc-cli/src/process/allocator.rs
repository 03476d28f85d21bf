//! mimalloc, except that the program decides what a refused request leads to.
//!
//! Rust would abort, and some libraries would panic. Deciding it here covers every allocation.
#![allow(unsafe_code)]

use mimalloc::MiMalloc;
use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static IS_THRIFTY: AtomicBool = AtomicBool::new(false);

/// Runs `work`, and gives all free memory back to the system before it takes a large block.
///
/// mimalloc keeps free memory for a second, for blocks that fit into it. A read goes through stages
/// whose blocks seldom do, and would hold about twice the memory that it uses.
pub fn thriftily<T>(work: impl FnOnce() -> T) -> T {
    IS_THRIFTY.store(true, Relaxed);
    let result = work();
    IS_THRIFTY.store(false, Relaxed);
    result
}

#[inline]
fn make_room(bytes: usize) {
    const LARGE: usize = 8 << 20;
    unsafe extern "C" {
        safe fn mi_collect(force: bool);
    }
    if bytes >= LARGE && IS_THRIFTY.load(Relaxed) {
        mi_collect(true);
    }
}

/// A global allocator that never returns a refusal to its caller.
pub struct Allocator {
    on_refusal: extern "C" fn(bytes: usize) -> !,
}

impl Allocator {
    /// `on_refusal` runs on the thread whose request failed, so it must make do with the stack.
    pub const fn new(on_refusal: extern "C" fn(bytes: usize) -> !) -> Self {
        Self { on_refusal }
    }

    #[inline]
    fn granted(&self, block: *mut u8, bytes: usize) -> *mut u8 {
        if block.is_null() {
            (self.on_refusal)(bytes);
        }
        block
    }
}

// SAFETY: every call goes unchanged to mimalloc, and its result comes back unchanged or not at all.
// `on_refusal` is `extern "C"`, so it cannot unwind.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        make_room(layout.size());
        // SAFETY: the caller keeps the contract of `alloc`, which is the same for mimalloc.
        self.granted(unsafe { MiMalloc.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        self.granted(unsafe { MiMalloc.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: the block came from this allocator, and so from mimalloc.
        self.granted(unsafe { MiMalloc.realloc(block, layout, bytes) }, bytes)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}
