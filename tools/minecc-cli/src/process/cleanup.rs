//! What must not outlive the process: half-written files, a scratch folder and a child.
//!
//! A signal, or running out of memory, ends the process without running destructors, so these things
//! are also kept where [`clear_away`] finds them from any thread.

use std::path::PathBuf;
use std::process::{Child, Command, Output};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, io};

/// The pause between two looks at whether the child has ended.
const POLL: Duration = Duration::from_millis(20);
/// How many milliseconds [`clear_away`] waits for a lock. The thread that holds it may have run out
/// of memory, and then never lets go.
const PATIENCE: usize = 2000;

static IS_ENDING: AtomicBool = AtomicBool::new(false);
static LEFTOVERS: Mutex<Leftovers> =
    Mutex::new(Leftovers { child: None, files: Vec::new(), folder: None });

struct Leftovers {
    child: Option<Child>,
    /// Listed, since reading the folder would take memory that may have run out.
    files: Vec<PathBuf>,
    folder: Option<PathBuf>,
}

impl Leftovers {
    fn end_child(&mut self) {
        if let Some(mut child) = self.child.take() {
            let _ = child.kill();
            let _ = child.wait();
        }
    }

    fn remove_scratch(&mut self) {
        for file in self.files.drain(..) {
            let _ = fs::remove_file(file);
        }
        if let Some(folder) = self.folder.take() {
            let _ = fs::remove_dir(folder);
        }
    }
}

fn leftovers() -> MutexGuard<'static, Leftovers> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Clears everything away for good. The caller must then end the process.
pub fn clear_away() {
    IS_ENDING.store(true, SeqCst);
    minecc_formats::abandon_writes();
    for _ in 0..PATIENCE {
        if let Ok(mut leftovers) = LEFTOVERS.try_lock() {
            leftovers.end_child();
            leftovers.remove_scratch();
            // The lock stays taken, so that no other thread makes anything new.
            return std::mem::forget(leftovers);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// Never returns once another thread is ending the process. The errors that its cleanup causes are
/// not the user's concern, and the exit status is that thread's to choose.
pub fn stand_back_if_ending() {
    while IS_ENDING.load(SeqCst) {
        std::thread::sleep(POLL);
    }
}

/// The process's one temporary folder. Dropping it removes it.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let mut leftovers = leftovers();
        let folder = tempfile::tempdir()?.keep();
        leftovers.folder = Some(folder.clone());
        Ok(Self(folder))
    }

    /// The path for a file that goes when the folder does.
    pub fn file(&self, name: &str) -> PathBuf {
        let path = self.0.join(name);
        leftovers().files.push(path.clone());
        path
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        leftovers().remove_scratch();
    }
}

/// Runs the process's one child to its end, or kills it at the `limit` and gives `None`. What it
/// prints must fit in a pipe's buffer.
pub fn run_child(command: &mut Command, limit: Duration) -> io::Result<Option<Output>> {
    start_child(command)?;
    let started = Instant::now();
    while started.elapsed() <= limit {
        // A child whose state cannot be told is taken too: waiting for it then gives the error.
        let ended = leftovers().child.take_if(|child| !matches!(child.try_wait(), Ok(None)));
        if let Some(child) = ended {
            return child.wait_with_output().map(Some);
        }
        std::thread::sleep(POLL);
    }
    leftovers().end_child();
    Ok(None)
}

/// Holds the lock from before the child exists, so that [`clear_away`] cannot miss it.
fn start_child(command: &mut Command) -> io::Result<()> {
    let mut leftovers = leftovers();
    leftovers.child = Some(command.spawn()?);
    Ok(())
}
