//! One run of `minecc solve` in a child process.

use crate::process::cleanup::run_child;
use crate::process::launcher;
use minecc::Algorithm;
use serde_json::Value;
use std::io;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::Duration;

/// A run that is still going this long after its time limit is killed.
const GRACE: Duration = Duration::from_secs(2);

pub struct Run<'a> {
    /// An `.ecc` file.
    pub input: &'a Path,
    pub algorithm: Algorithm,
    pub seed: u64,
    pub time_limit: Duration,
}

/// Why a run gave no figures.
pub struct Failure {
    /// A word or two for the table.
    pub status: &'static str,
    /// A sentence for standard error.
    pub cause: String,
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self { status: "failed", cause: error.to_string() }
    }
}

impl Run<'_> {
    /// The JSON object that the run prints.
    pub fn result(&self) -> Result<Value, Failure> {
        let output = self.output()?;
        let result: Value =
            serde_json::from_slice(&output.stdout).map_err(|_| failure_of(&output))?;
        let is_late = result["seconds"]["solve"].as_f64() > Some(self.time_limit.as_secs_f64());
        if is_late || result["stop"] == "time-limit" {
            return Err(self.timed_out());
        }
        if result["stop"] == "cancelled" {
            return Err(Failure { status: "killed", cause: "a signal cut the run short".into() });
        }
        Ok(result)
    }

    fn command(&self) -> io::Result<Command> {
        let mut command = launcher::command()?;
        command
            .args(["solve", "--json", "--algorithm", self.algorithm.name()])
            .arg(format!("--threads={}", rayon::current_num_threads()))
            .arg(format!("--seed={}", self.seed))
            .arg(format!("--time-limit={}", self.time_limit.as_secs_f64()))
            .arg(self.input)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        Ok(command)
    }

    fn output(&self) -> Result<Output, Failure> {
        let limit = self.time_limit.saturating_add(GRACE);
        run_child(&mut self.command()?, limit)?.ok_or_else(|| self.timed_out())
    }

    fn timed_out(&self) -> Failure {
        Failure { status: "timed out", cause: format!("timed out after {:?}", self.time_limit) }
    }
}

/// Why a child printed no result.
fn failure_of(output: &Output) -> Failure {
    let message = String::from_utf8_lossy(&output.stderr);
    // The name of the temporary copy would mean nothing to the user.
    let cause = message.rsplit_once(".ecc: ").map_or(&message[..], |(_, cause)| cause).trim();
    let (status, cause) = match output.status.code() {
        None if cause.is_empty() => {
            ("killed", "the system ended the run, most likely for lack of memory")
        }
        _ if cause.contains("memory") => ("does not fit", cause),
        Some(2) => ("not available", cause),
        _ => ("failed", cause),
    };
    Failure { status, cause: cause.into() }
}
