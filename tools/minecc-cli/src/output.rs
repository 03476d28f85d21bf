//! Printing, and guarding the files that a command is about to write.

use anyhow::{bail, ensure};
use minecc::{Decimal, Hypergraph};
use serde_json::{Map, Value};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A command's result, both as lines for a person and as a JSON object.
#[derive(Default)]
pub struct Facts {
    lines: Vec<(&'static str, String)>,
    /// Printed below the lines.
    pub table: String,
    json: Map<String, Value>,
}

impl Facts {
    /// Starts with the hypergraph's counts, as JSON only.
    pub fn about(hypergraph: &Hypergraph) -> Self {
        let mut facts = Self::default();
        facts.key("nodes", hypergraph.node_count());
        facts.key("edges", hypergraph.edge_count());
        facts.key("colors", hypergraph.color_count());
        facts.key("pins", hypergraph.pin_count());
        facts.key("total_weight", exact(hypergraph.total_weight()));
        facts
    }

    pub fn line(&mut self, label: &'static str, text: impl ToString) {
        self.lines.push((label, text.to_string()));
    }

    pub fn key(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.into(), value.into());
    }

    pub fn render(&self, as_json: bool) -> String {
        if as_json {
            return format!("{}\n", Value::Object(self.json.clone()));
        }
        let width = self.lines.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
        self.lines
            .iter()
            .map(|(label, text)| format!("{label:width$}  {text}\n"))
            .collect::<String>()
            + &self.table
    }
}

/// A JSON number with every digit.
pub fn exact(number: Decimal) -> Value {
    Value::Number(number.to_string().parse().expect("a decimal prints as a JSON number"))
}

/// Rows in aligned columns: the first `left` of them flush left, the others flush right.
pub fn align(rows: &[Vec<String>], left: usize) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let pad = |(column, (cell, &width))| {
            if column < left { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
        };
        row.iter()
            .zip(&widths)
            .enumerate()
            .map(pad)
            .collect::<Vec<_>>()
            .join("  ")
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}

/// A user's name for display: on one line, of bounded length, and harmless on a terminal.
pub fn shorten(name: &str) -> String {
    const SHOWN: usize = 48;
    let shown = name.chars().take(SHOWN).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(name.chars().nth(SHOWN).map(|_| '…')).collect()
}

pub fn print(text: &str) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?)
}

/// Writes a line to standard error. If that is closed, there is no one left to tell.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        || error.downcast_ref::<minecc_formats::Error>().is_some_and(|error| error.is_broken_pipe())
}

pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

/// Refuses, before the work is done, outputs that have no folder or would replace an input or one
/// another.
pub fn check_targets(
    inputs: &[Option<&PathBuf>],
    outputs: &[Option<&PathBuf>],
) -> anyhow::Result<()> {
    let mut taken: Vec<PathBuf> =
        inputs.iter().flatten().filter_map(|path| path.canonicalize().ok()).collect();
    for path in outputs.iter().flatten() {
        let absolute = std::path::absolute(path)?;
        let Ok(folder) = absolute.parent().unwrap_or(&absolute).canonicalize() else {
            bail!("{}: its folder does not exist", path.display());
        };
        ensure!(!path.is_dir(), "{}: this is a folder, not a file", path.display());
        let target = path
            .canonicalize()
            .unwrap_or_else(|_| folder.join(path.file_name().unwrap_or_default()));
        let is_device = path.exists() && !path.is_file();
        ensure!(
            is_device || !taken.contains(&target),
            "{}: writing this would replace an input or another output",
            path.display()
        );
        taken.push(target);
    }
    Ok(())
}
