//! How far a read has come.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Where a read stands. Keep a clone of [`ReadOptions::progress`](crate::ReadOptions::progress), and
/// look at it from another thread. It prints as a few words, such as `parsing, 40%`.
#[derive(Clone, Debug, Default)]
pub struct ReadProgress(Arc<Mutex<Stage>>);

#[derive(Clone, Copy, Debug)]
struct Stage {
    name: &'static str,
    done: usize,
    /// 0 if it is not known.
    total: usize,
}

impl Default for Stage {
    fn default() -> Self {
        Self { name: "reading", done: 0, total: 0 }
    }
}

impl ReadProgress {
    pub(crate) fn begin(&self, name: &'static str, total: usize) {
        *self.stage() = Stage { name, done: 0, total };
    }

    pub(crate) fn advance(&self, amount: usize) {
        self.stage().done += amount;
    }

    fn stage(&self) -> MutexGuard<'_, Stage> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Display for ReadProgress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Stage { name, done, total } = *self.stage();
        match (100 * done.min(total)).checked_div(total) {
            Some(percent) => write!(f, "{name}, {percent}%"),
            None if done > 0 => write!(f, "{name}, {} MB so far", done / 1_000_000),
            None => f.write_str(name),
        }
    }
}
