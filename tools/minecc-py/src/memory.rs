//! What a refused request for memory leads to inside an interpreter.
//!
//! An allocator may not unwind. So a job's thread raises a flag and sleeps for ever, and the thread
//! that waits for the job raises `MemoryError`.

use minecc_cli::Allocator;
use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new(on_refusal);

thread_local! {
    static SHORTAGE: OnceCell<Shortage> = const { OnceCell::new() };
}

/// Whether one of a job's threads has run out of memory.
#[derive(Clone, Default)]
pub struct Shortage(Arc<AtomicBool>);

impl Shortage {
    /// Makes the calling thread report here.
    pub fn cover_this_thread(&self) {
        SHORTAGE.with(|own| {
            own.get_or_init(|| self.clone());
        });
    }

    pub fn has_struck(&self) -> bool {
        self.0.load(SeqCst)
    }
}

extern "C" fn on_refusal(bytes: usize) -> ! {
    let Ok(Some(shortage)) = SHORTAGE.try_with(|own| own.get().cloned()) else {
        minecc_cli::end_for_lack_of_memory(bytes)
    };
    shortage.0.store(true, SeqCst);
    loop {
        std::thread::sleep(Duration::MAX);
    }
}
