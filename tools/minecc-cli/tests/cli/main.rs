//! The tool, run as its users run it.

mod errors;
mod explain;
mod exports;
mod golden;
mod limits;
mod limits_shown;
#[cfg(target_os = "linux")]
mod memory;
mod models;
mod others;
mod outputs;
mod pipes;
mod proofs;
mod real_data;
mod released;
mod results;
#[cfg(target_os = "linux")]
mod signals;
mod solving;
mod targets;
mod typed;

use serde_json::Value;
use std::process::{Command, Output};

/// A scratch folder that commands run in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder whose `in.txt` holds `text`.
    fn with(text: &str) -> Self {
        let folder = Self::new();
        folder.write("in.txt", text);
        folder
    }

    /// A copy of a folder under `tests`.
    fn copy_of(name: &str) -> Self {
        let folder = Self::new();
        let top = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name);
        let mut paths = vec![top.clone()];
        while let Some(path) = paths.pop() {
            match path.read_dir() {
                Ok(entries) => paths.extend(entries.map(|entry| entry.unwrap().path())),
                Err(_) => {
                    let name = path.strip_prefix(&top).unwrap().to_str().unwrap();
                    folder.write(name, std::fs::read(&path).unwrap());
                }
            }
        }
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    /// The names of all that lies in a folder within this one, sorted.
    fn list(&self, name: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path().join(name)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// In an argument, `$DATA` stands for the folder of real data.
    fn command(&self, args: &str) -> Command {
        let data =
            || std::env::var("MINECC_DATA").expect("MINECC_DATA names the folder of real data");
        let expand =
            |arg: &str| arg.strip_prefix("$DATA").map_or(arg.to_owned(), |rest| data() + rest);
        let mut command = Command::new(env!("CARGO_BIN_EXE_minecc"));
        command.current_dir(self.0.path()).args(args.split_whitespace().map(expand));
        command
    }

    /// As [`Self::command`], in a shell that first runs `prelude`, such as `ulimit -f 8`.
    #[cfg(unix)]
    fn command_after(&self, prelude: &str, args: &str) -> Command {
        let script = format!("{prelude}\nexec \"$0\" {args}");
        let mut shell = Command::new("sh");
        shell.current_dir(self.0.path()).args(["-c", &script, env!("CARGO_BIN_EXE_minecc")]);
        shell
    }

    fn run(&self, args: &str, status: i32) -> Output {
        let output = self.command(args).output().unwrap();
        assert_eq!(
            output.status.code(),
            Some(status),
            "{args}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        output
    }

    fn ok(&self, args: &str) -> String {
        String::from_utf8(self.run(args, 0).stdout).unwrap()
    }

    fn json(&self, args: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{args} --json"))).unwrap()
    }

    /// Asserts exit status 2, and a message with all these words.
    fn refuses(&self, args: &str, words: &[&str]) {
        let message = String::from_utf8(self.run(args, 2).stderr).unwrap();
        assert!(words.iter().all(|word| message.contains(word)), "{args}: {message}");
    }
}

/// These values of an object, as it prints them, with spaces between.
fn pick(object: &Value, keys: &str) -> String {
    keys.split(' ').map(|key| object[key].to_string()).collect::<Vec<_>>().join(" ")
}

/// A number that an object must have. As an `Option`, a missing one would be less than any other.
fn figure(object: &Value, key: &str) -> f64 {
    object[key].as_f64().unwrap_or_else(|| panic!("{key} is no number in {object}"))
}
