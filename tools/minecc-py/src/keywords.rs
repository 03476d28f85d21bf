//! The options in the libraries' messages, as Python's keywords.

use minecc_hypergraph::flag::{Flag, Usage};
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The `minecc` command runs in this module too, and its users write flags.
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

/// Runs `command` with the tool's own spelling.
pub fn with_flags<T>(command: impl FnOnce() -> T) -> T {
    IS_COMMAND.store(true, Relaxed);
    let result = command();
    IS_COMMAND.store(false, Relaxed);
    result
}

/// Writes `--skip-lines 1` as `skip_lines=1`, and so on.
pub fn spell(flag: Flag, f: &mut fmt::Formatter) -> fmt::Result {
    if IS_COMMAND.load(Relaxed) {
        return flag.on_command_line(f);
    }
    let keyword = if flag.name == "from" { "from_".into() } else { flag.name.replace('-', "_") };
    match flag.usage {
        Usage::Switch => match keyword.strip_prefix("no_") {
            Some(negated) => write!(f, "{negated}=False"),
            None => write!(f, "{keyword}=True"),
        },
        Usage::Unset | Usage::Placeholder(_) => write!(f, "{keyword}="),
        Usage::Word(number) if number.parse::<u64>().is_ok() => write!(f, "{keyword}={number}"),
        Usage::Word(text) | Usage::Text(text) => write!(f, "{keyword}='{text}'"),
        Usage::Command => write!(f, "minecc.{keyword}"),
    }
}
