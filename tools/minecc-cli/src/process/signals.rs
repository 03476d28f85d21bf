//! Ctrl-C (SIGINT), SIGTERM and SIGHUP.
//!
//! The first of them asks a solve for its best answer. A later one, or the first in any other
//! command, ends the process with nothing left behind. A thread of its own answers them, so it may
//! take locks.

use super::{cleanup, system};
use anyhow::Context;
use libc::SIGINT;
use minecc::Control;
use std::time::{Duration, Instant};

/// `timeout` signals its child and then its whole group, and a closing terminal does much the same.
/// A signal this soon after the first is such an echo, and no second request.
const ECHO: Duration = Duration::from_secs(2);
/// The same for SIGINT, where a person who presses Ctrl-C twice must be heard.
const ECHO_OF_SIGINT: Duration = Duration::from_millis(100);
/// A shell's status for a process that a signal ended is this plus the signal's number.
const SIGNALLED: i32 = 128;

/// From now on, a signal cancels the solve that has this `control`.
pub fn cancel_on_signal(control: Control) -> anyhow::Result<()> {
    let mut first: Option<Instant> = None;
    // A script's background jobs start with SIGINT ignored, and `kill -INT` must still stop them.
    listen(&[SIGINT], move |signal| match first {
        None => {
            first = Some(Instant::now());
            control.cancel();
        }
        Some(first) if is_echo(signal, first.elapsed()) => {}
        Some(_) => {
            cleanup::clear_away();
            system::exit(SIGNALLED + signal);
        }
    })
    .context(CANNOT_LISTEN)
}

/// From now on, a signal ends the process as it would have, but clears away first.
pub fn clean_up_on_signal() -> anyhow::Result<()> {
    listen(&[], |signal| {
        cleanup::clear_away();
        // A shell stops its loop only if the command died of the signal. The first process of a
        // container cannot do that.
        #[cfg(unix)]
        if std::process::id() != 1 {
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
        system::exit(SIGNALLED + signal);
    })
    .context(CANNOT_LISTEN)
}

const CANNOT_LISTEN: &str = "out of memory or threads: cannot start listening for signals";

fn is_echo(signal: i32, since_first: Duration) -> bool {
    since_first < if signal == SIGINT { ECHO_OF_SIGINT } else { ECHO }
}

/// Calls `answer` for each signal. One that the parent set to be ignored, as `nohup` does, stays
/// so, unless it is among those to hear `always`.
#[cfg(unix)]
fn listen(always: &[i32], answer: impl FnMut(i32) + Send + 'static) -> anyhow::Result<()> {
    use libc::{SIGHUP, SIGTERM, SIGXFSZ};
    let is_heard = |signal: &i32| always.contains(signal) || !system::is_ignored(*signal);
    // With SIGXFSZ caught, a write past `ulimit -f` fails like any other, and removes its draft.
    let heard = [SIGXFSZ, SIGHUP, SIGTERM, SIGINT].into_iter().filter(is_heard);
    let mut signals = signal_hook::iterator::Signals::new(heard)?;
    std::thread::Builder::new()
        .spawn(move || signals.forever().filter(|&signal| signal != SIGXFSZ).for_each(answer))?;
    Ok(())
}

#[cfg(not(unix))]
fn listen(_always: &[i32], mut answer: impl FnMut(i32) + Send + 'static) -> anyhow::Result<()> {
    Ok(ctrlc::set_handler(move || answer(SIGINT))?)
}

#[cfg(test)]
mod tests {
    use super::{Duration, SIGINT, is_echo};
    use libc::SIGTERM;

    #[test]
    fn an_echo_is_no_second_request() {
        let after = |signal, millis| is_echo(signal, Duration::from_millis(millis));
        assert!(after(SIGTERM, 1) && after(SIGINT, 1) && after(SIGTERM, 300));
        assert!(!after(SIGINT, 300) && !after(SIGTERM, 5000));
    }
}
