//! The list of half-written files, for a process that must end without running its destructors.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How many milliseconds [`abandon_writes`] waits for the list. The thread that holds it may have
/// run out of memory, and then never lets go.
const PATIENCE: usize = 2000;

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
static IS_ABANDONED: AtomicBool = AtomicBool::new(false);

/// Removes the temporary file of every write that is under way in this process, and makes those
/// writes and all later ones fail. Their targets stay as they were.
///
/// Call it, from any thread, just before ending the process on a signal or for lack of memory. It
/// takes a lock, so it is not for a signal handler itself.
pub fn abandon_writes() {
    IS_ABANDONED.store(true, SeqCst);
    for _ in 0..PATIENCE {
        if let Ok(drafts) = DRAFTS.try_lock() {
            for path in drafts.iter() {
                let _ = fs::remove_file(path);
            }
            return;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// Keeps a draft on the list for as long as it lives.
pub(super) struct Listing(PathBuf);

impl Drop for Listing {
    fn drop(&mut self) {
        lock().retain(|path| *path != self.0);
    }
}

/// Makes a new file and lists it in one step, so that no draft escapes [`abandon_writes`].
pub(super) fn create(path: &Path) -> io::Result<(File, Listing)> {
    let mut drafts = lock();
    if IS_ABANDONED.load(SeqCst) {
        return Err(io::Error::other("the process is ending"));
    }
    let file = File::options().write(true).create_new(true).open(path)?;
    drafts.push(path.to_owned());
    Ok((file, Listing(path.to_owned())))
}

fn lock() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}
