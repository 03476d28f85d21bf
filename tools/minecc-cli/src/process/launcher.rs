//! How the tool starts itself as a child.

use std::ffi::OsString;
use std::io;
use std::process::Command;
use std::sync::OnceLock;

static LAUNCHER: OnceLock<Vec<OsString>> = OnceLock::new();

/// Keeps the program and the arguments that start the tool. With none, this executable does.
pub fn remember(launcher: Vec<OsString>) {
    LAUNCHER.get_or_init(|| launcher);
}

/// The tool, with no subcommand yet.
pub fn command() -> io::Result<Command> {
    let Some((program, arguments)) = LAUNCHER.get().and_then(|words| words.split_first()) else {
        return Ok(Command::new(std::env::current_exe()?));
    };
    let mut command = Command::new(program);
    command.args(arguments);
    Ok(command)
}
