//! Signals. Each test waits until `/proc` or the folder shows the state that it needs.

use crate::Folder;
use crate::limits::{DRAWN_LIMITS, assert_confirmed};
use crate::solving::{ENDLESS, assert_stopped_with_a_proof};
use libc::{SIGCONT, SIGHUP, SIGINT, SIGSTOP, SIGTERM};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

const SOLVE: &str = "solve in.ecc --exact --json -o c.tsv --certificate p";

/// A command that would run for very long, and so is killed if its test fails.
struct Running(Child);

impl Running {
    /// Whatever the test runner ignores, the command starts with only the `ignored` signals so.
    fn start(folder: &Folder, ignored: &str, args: &str) -> Self {
        let mut command = Command::new("env");
        command.arg("--default-signal");
        if !ignored.is_empty() {
            command.arg(format!("--ignore-signal={ignored}"));
        }
        command.arg(env!("CARGO_BIN_EXE_minecc")).args(args.split(' '));
        command.current_dir(folder.0.path()).env("TMPDIR", folder.0.path());
        Self(command.stdout(Stdio::piped()).spawn().unwrap())
    }

    fn solving(folder: &Folder, ignored: &str) -> Self {
        Self::start(folder, ignored, SOLVE).once_solving()
    }

    fn once_solving(self) -> Self {
        wait_for(|| has_signal(self.0.id(), "SigCgt:", SIGINT).then_some(()));
        self
    }

    fn send(&self, signals: &[i32]) {
        assert!(send(self.0.id(), signals));
    }

    fn status(&mut self) -> ExitStatus {
        wait_for(|| self.0.try_wait().unwrap())
    }

    fn result(mut self) -> serde_json::Value {
        assert!(self.status().success());
        serde_json::from_reader(self.0.stdout.take().unwrap()).unwrap()
    }

    fn assert_gives_its_best(self, folder: &Folder) {
        assert_stopped_with_a_proof(folder, &self.result(), "cancelled");
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// The limit only keeps a failure from hanging the suite.
fn wait_for<T>(mut look: impl FnMut() -> Option<T>) -> T {
    let found = (0..60_000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(5));
        look()
    });
    found.expect("the awaited state came")
}

/// Whether the process was there to take the signals.
fn send(process: u32, signals: &[i32]) -> bool {
    let kills: Vec<_> = signals.iter().map(|signal| format!("kill -{signal} {process}")).collect();
    Command::new("sh").args(["-c", &kills.join(" && ")]).output().unwrap().status.success()
}

fn status_field(process: u32, key: &str) -> Option<String> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    Some(status.lines().find_map(|line| line.strip_prefix(key))?.trim().to_owned())
}

fn has_signal(process: u32, mask: &str, signal: i32) -> bool {
    let mask = status_field(process, mask).unwrap();
    u64::from_str_radix(&mask, 16).unwrap() >> (signal - 1) & 1 == 1
}

#[test]
fn a_signal_still_gives_a_coloring_and_a_proof() {
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        let folder = Folder::new();
        folder.ok(ENDLESS);
        let solve = Running::solving(&folder, "");
        solve.send(&[signal]);
        solve.assert_gives_its_best(&folder);
    }
}

#[test]
fn a_signal_still_gives_a_coloring_within_the_limit() {
    let folder = Folder::new();
    folder.ok(&format!("{ENDLESS} --colors 8"));
    for limit in DRAWN_LIMITS {
        let solve = Running::start(&folder, "", &format!("{SOLVE} {limit}")).once_solving();
        solve.send(&[SIGINT]);
        let result = solve.result();
        assert_eq!(result["stop"], "cancelled", "{limit}");
        assert_confirmed(&folder, limit, &result);
    }
}

#[test]
fn two_signals_at_once_are_one_request() {
    let folder = Folder::new();
    folder.ok(ENDLESS);
    let solve = Running::solving(&folder, "");
    // A stopped process gets both when it goes on. Two of one kind would be merged by the system.
    solve.send(&[SIGSTOP, SIGHUP, SIGTERM, SIGCONT]);
    solve.assert_gives_its_best(&folder);
}

#[test]
fn a_signal_that_keeps_coming_ends_a_solve_that_cannot_finish() {
    let folder = Folder::new();
    folder.ok(ENDLESS);
    // With no reader, the write of the coloring waits for ever.
    assert!(Command::new("mkfifo").arg(folder.0.path().join("c.tsv")).status().unwrap().success());
    let mut solve = Running::solving(&folder, "");
    let status = wait_for(|| {
        send(solve.0.id(), &[SIGINT]);
        solve.0.try_wait().unwrap()
    });
    assert_eq!(status.code(), Some(130));
}

#[test]
fn under_nohup_a_hangup_stays_ignored() {
    let folder = Folder::new();
    folder.ok(ENDLESS);
    let solve = Running::solving(&folder, "HUP,INT");
    assert!(has_signal(solve.0.id(), "SigIgn:", SIGHUP));
    solve.send(&[SIGHUP, SIGINT]);
    solve.assert_gives_its_best(&folder);
}

#[test]
fn a_signal_during_a_write_leaves_the_old_file_and_no_other() {
    let folder = Folder::new();
    folder.ok("generate in.ecc --shape hub --edges 50000");
    folder.write("out.gz", "old");
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        // This model has a billion rows.
        let mut export = Running::start(&folder, "", "export lp in.ecc out.gz --model vc");
        let is_begun = |name: &String| {
            let found = folder.0.path().join(name).metadata();
            name.ends_with(".tmp") && found.is_ok_and(|found| found.len() > 0)
        };
        wait_for(|| folder.list(".").into_iter().find(is_begun));
        export.send(&[signal]);
        assert_eq!(export.status().signal(), Some(signal));
        assert_eq!(folder.list("."), ["in.ecc", "out.gz"]);
        assert_eq!(folder.read("out.gz"), "old");
    }
}

/// Stops the present run of a `compare`, so that it cannot end by itself.
fn freeze_run(parent: u32) -> Option<u32> {
    let entries = std::fs::read_dir("/proc").unwrap().flatten();
    let mut processes = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    let child = processes.find(|&id| status_field(id, "PPid:") == Some(parent.to_string()))?;
    // Until the child has become `solve`, stopping it would stop its parent too.
    let arguments = std::fs::read_to_string(format!("/proc/{child}/cmdline")).ok()?;
    if !arguments.contains("\0solve\0") || !send(child, &[SIGSTOP]) {
        return None;
    }
    let is_stopped = wait_for(|| match status_field(child, "State:") {
        Some(state) if state.starts_with('T') => Some(true),
        Some(state) if !state.starts_with('Z') => None,
        _ => Some(false),
    });
    is_stopped.then_some(child)
}

#[test]
fn a_signal_to_compare_leaves_no_child_and_no_copy() {
    let folder = Folder::new();
    folder.ok(ENDLESS);
    let mut compare = Running::start(&folder, "", "compare in.ecc -a auto --runs 1000000");
    let child = wait_for(|| freeze_run(compare.0.id()));
    assert_eq!(folder.list(".").len(), 2);
    compare.send(&[SIGTERM]);
    assert_eq!(compare.status().signal(), Some(SIGTERM));
    assert_eq!(status_field(child, "State:"), None);
    assert_eq!(folder.list("."), ["in.ecc"]);
}

#[test]
fn a_signal_ends_a_sweep_with_the_rows_so_far() {
    let folder = Folder::new();
    folder.ok(ENDLESS);
    let args = "sweep in.ecc --wildcards 0,1,2 --exact --report r.html";
    let mut sweep = Running::start(&folder, "", args);
    wait_for(|| has_signal(sweep.0.id(), "SigCgt:", SIGINT).then_some(()));
    sweep.send(&[SIGINT]);
    assert!(sweep.status().success());
    let table = std::io::read_to_string(sweep.0.stdout.take().unwrap()).unwrap();
    assert_eq!(table.lines().count(), 2, "{table}");
    assert!(folder.read("r.html").contains("<svg"));
}
