//! Running out of memory, which ends every command with a message and status 2.

use super::{cleanup, system};
use crate::FAILURE;
use std::cell::Cell;
use std::fmt::Arguments;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

/// How the standard library's panics begin when the system has no room for a thread's stacks.
const THREAD_PANICS: [&str; 3] = [
    "failed to spawn thread",
    "failed to allocate an alternative stack",
    "failed to set up alternative stack guard page",
];

/// Set by the first thread that runs out, which alone speaks and clears away.
static IS_REPORTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static IS_REPORTING: Cell<bool> = const { Cell::new(false) };
}

/// What the tool's [`Allocator`](crate::Allocator) does when the system refuses this many bytes.
pub extern "C" fn end_for_lack_of_memory(bytes: usize) -> ! {
    out_of_memory(format_args!("the system refused {bytes} more bytes"))
}

/// Says that memory has run out, clears away, and ends the process. The allocator calls this, so it
/// makes do with the stack.
#[cold]
fn out_of_memory(detail: Arguments) -> ! {
    if IS_REPORTING.replace(true) {
        // The cleanup ran out as well.
        system::exit(FAILURE.into());
    }
    if IS_REPORTED.swap(true, SeqCst) {
        loop {
            std::thread::sleep(Duration::from_secs(1));
        }
    }
    let mut line = std::io::Cursor::new([0; 256]);
    let _ = writeln!(line, "error: out of memory: {detail}");
    system::write_to_stderr(&line.get_ref()[..line.position() as usize]);
    cleanup::clear_away();
    system::exit(FAILURE.into())
}

/// Covers the memory that does not come from the allocator.
pub fn catch_other_shortages() {
    catch_failed_threads();
    #[cfg(unix)]
    system::on_abort(catch_failed_malloc);
}

/// The C library aborts if its own `malloc` fails while it sets up a thread.
#[cfg(unix)]
extern "C" fn catch_failed_malloc(_signal: i32) {
    if std::io::Error::last_os_error().raw_os_error() == Some(libc::ENOMEM) {
        out_of_memory(format_args!("a system library could get no more"));
    }
}

/// Threads get their stacks straight from the system, and some panic without.
fn catch_failed_threads() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let message = panic.payload_as_str().unwrap_or_default();
        if THREAD_PANICS.iter().any(|start| message.starts_with(start)) {
            out_of_memory(format_args!("a thread could not start; try a smaller --threads"));
        }
        usual(panic);
    }));
}

/// The most resident memory that this process has had, in bytes, where the system tells.
pub fn peak() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
