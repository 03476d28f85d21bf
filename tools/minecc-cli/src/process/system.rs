//! Safe wrappers for the system calls that the standard library lacks.
#![allow(unsafe_code)]

/// Ends the process at once. Unlike `std::process::exit`, it runs no exit handlers, which could
/// pull memory from under the threads that are still at work.
pub fn exit(status: i32) -> ! {
    // SAFETY: `_exit` may be called in any state, and does not return.
    unsafe { libc::_exit(status) }
}

/// Writes to standard error with no lock and no allocation.
pub fn write_to_stderr(bytes: &[u8]) {
    const STDERR: i32 = 2;
    // SAFETY: the pointer and the length are those of one slice, which the call only reads.
    unsafe { libc::write(STDERR, bytes.as_ptr().cast(), bytes.len() as _) };
}

/// Has `handler` run on the thread that calls `abort`, which goes on if the handler returns.
#[cfg(unix)]
pub fn on_abort(handler: extern "C" fn(i32)) {
    // SAFETY: the handler has the type that `signal` expects. `abort` raises the signal on its own
    // thread, so the handler runs as a call from there and interrupts no other code.
    unsafe { libc::signal(libc::SIGABRT, handler as libc::sighandler_t) };
}

/// Whether the signal is set to be ignored, as `nohup` does with SIGHUP.
#[cfg(unix)]
pub fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros is a valid `sigaction`. With no new action, the call changes nothing, and
    // only writes the present one to the place that it is given.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
