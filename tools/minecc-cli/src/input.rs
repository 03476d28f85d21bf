//! The arguments that say which hypergraph to read, and how.

use crate::console::tell;
use crate::progress::Spinner;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use minecc::{Algorithm, Hypergraph};
use minecc_formats::{Format, ReadOptions};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(clap::Args)]
pub struct Input {
    /// The hypergraph: a file, a folder, or - for standard input
    #[arg(value_name = "INPUT")]
    pub path: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the input")]
pub struct Reading {
    /// The format: lines, ecc, csv, tsv, table, hif, jsonl, hmetis or benson [default: by extension and content]
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// The columns or keys with the nodes, by name or position from 1: members, "head,tail", 1-3, 2- or rest
    #[arg(long, value_name = "COLUMNS")]
    nodes: Option<String>,
    /// The column, key or HIF edge attribute with the color
    #[arg(long, value_name = "COLUMN", alias = "colour")]
    color: Option<String>,
    /// The column, key or HIF edge attribute with the weight, or none
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// The column or key with the edge's id, or none; rows with one id make one edge
    #[arg(long, value_name = "COLUMN")]
    edge: Option<String>,
    /// The table's first row is a header
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The table has no header
    #[arg(long)]
    no_header: bool,
    /// What divides the nodes within one cell
    #[arg(long, value_name = "CHAR")]
    node_separator: Option<char>,
    /// The colors of an hMETIS file, one a line [default: NAME.colors beside it]
    #[arg(long, value_name = "FILE")]
    colors: Option<PathBuf>,
    /// The text's encoding, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Leave out rows that cannot be read, and say how many there were
    #[arg(long)]
    skip_bad_rows: bool,
}

impl Input {
    pub fn load(&self) -> anyhow::Result<Hypergraph> {
        self.reading.load(&self.path)
    }

    pub fn options(&self) -> ReadOptions {
        self.reading.options()
    }

    pub fn files(&self) -> Vec<PathBuf> {
        self.reading.files(&self.path)
    }
}

impl Reading {
    /// All that [`Self::load`] reads. The path itself stays in, since `-` may be a redirected file.
    pub fn files(&self, path: &Path) -> Vec<PathBuf> {
        let mut files = minecc_formats::input_files(path, &self.options());
        files.push(path.to_owned());
        files
    }

    pub fn load(&self, path: &Path) -> anyhow::Result<Hypergraph> {
        let loaded = Spinner::during("reading", || minecc_formats::read(path, &self.options()))?;
        loaded.notes.iter().for_each(|note| tell(note));
        Ok(loaded.hypergraph)
    }

    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.from = self.from;
        options.nodes.clone_from(&self.nodes);
        options.color.clone_from(&self.color);
        options.weight.clone_from(&self.weight);
        options.edge.clone_from(&self.edge);
        options.header = (self.header || self.no_header).then_some(self.header);
        options.node_separator = self.node_separator;
        options.colors_file.clone_from(&self.colors);
        options.encoding.clone_from(&self.encoding);
        options.skip_bad_rows = self.skip_bad_rows;
        options
    }
}

pub fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, at least 0")
}
