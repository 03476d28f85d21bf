//! The arguments that say which hypergraph to read, and how.

use crate::console::tell;
use crate::process::allocator::thriftily;
use crate::progress::Spinner;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, FromArgMatches};
use minecc::{Algorithm, Hypergraph};
use minecc_formats::{Bins, Brackets, DateOrder, Format, Quote, ReadOptions};
use minecc_hypergraph::flag::{Flag, Usage};
use std::ffi::OsString;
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
    /// The format: lines, ecc, csv, tsv, table, hif, jsonl, hmetis, benson, xlsx, parquet, xgi or edges [default: by extension and content]
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// The columns or keys with the nodes, by name or position from 1: members, "head,tail", 1-3, 2- or rest
    #[arg(long, value_name = "COLUMNS")]
    nodes: Option<String>,
    /// The column, key or HIF edge attribute with the color
    #[arg(long, value_name = "COLUMN", alias = "colour")]
    color: Option<String>,
    /// The colors are numbers or times: make N bins of about equal size, or one for each day, week, month, quarter or year
    #[arg(long, value_name = "N|PERIOD")]
    bins: Option<Bins>,
    /// Whether a date such as 03/04/2021 has the day or the month first [default: by the whole column]
    #[arg(long, value_name = "ORDER", requires = "bins", value_parser = ["dmy", "mdy"])]
    date_order: Option<String>,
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
    /// What divides a table's cells: one character, or tab [default: by content]
    #[arg(long, value_name = "CHAR", alias = "delimiter", value_parser = parse_separator)]
    separator: Option<char>,
    /// What encloses a table's cell: ", ' or none [default: ", unless it is a stray]
    #[arg(long, value_name = "CHAR", value_parser = parse_quote)]
    quote: Option<Quote>,
    /// What starts a comment line anywhere in the file, or none [default: #, but not on a table's rows]
    #[arg(long, value_name = "TEXT")]
    comment: Option<String>,
    /// The number of lines above the header or the data [default: titles are found]
    #[arg(long, value_name = "N")]
    skip_lines: Option<usize>,
    /// What divides the nodes within one cell: any text, none, or initials for "Alder, A., Birch, B."; may be repeated
    #[arg(long, value_name = "TEXT", value_parser = parse_node_separator)]
    node_separator: Vec<String>,
    /// What the brackets around a cell are: a list, or a part of a name [default: by the whole column]
    #[arg(long, value_name = "WHAT", value_parser = brackets_parser())]
    brackets: Option<Brackets>,
    /// Each column of nodes is one node, and a cell says whether the edge holds it
    #[arg(long, conflicts_with = "no_matrix")]
    matrix: bool,
    /// The cells are names, even if all are 0 or 1
    #[arg(long)]
    no_matrix: bool,
    /// Name a node column=value, so that equal values in two columns stay apart
    #[arg(long)]
    prefix_nodes: bool,
    /// Names that stand for no value, such as NA,NULL; '' says that there are none
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    missing: Option<Vec<String>>,
    /// Make one name of all spellings of a number, such as 3, 3.0 and 03
    #[arg(long)]
    join_numbers: bool,
    /// The decimal mark of a table's weights [default: by content]
    #[arg(long, value_name = "CHAR", value_parser = [".", ","])]
    decimal_mark: Option<String>,
    /// The sheet of a workbook, by name or position from 1 [default: the first that is filled]
    #[arg(long, value_name = "SHEET")]
    sheet: Option<String>,
    /// The edges' colors, one a line, for a file of edges alone [default for hMETIS: NAME.colors beside it]
    #[arg(long, value_name = "FILE")]
    colors: Option<PathBuf>,
    /// The text's encoding, such as latin-1 or cp932 [default: by content]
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
        let options = self.options();
        let loaded = Spinner::with("", |spinner| {
            spinner.follow(options.progress.clone());
            thriftily(|| minecc_formats::read(path, &options))
        })?;
        loaded.notes.iter().for_each(|note| tell(note));
        Ok(loaded.hypergraph)
    }

    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.from = self.from;
        options.nodes.clone_from(&self.nodes);
        options.color.clone_from(&self.color);
        options.bins = self.bins;
        options.date_order = self.date_order.as_deref().map(|order| match order {
            "dmy" => DateOrder::DayFirst,
            _ => DateOrder::MonthFirst,
        });
        options.weight.clone_from(&self.weight);
        options.edge.clone_from(&self.edge);
        options.header = (self.header || self.no_header).then_some(self.header);
        options.separator = self.separator;
        options.quote = self.quote;
        options.comment.clone_from(&self.comment);
        options.skip_lines = self.skip_lines;
        options.node_separators.clone_from(&self.node_separator);
        options.brackets = self.brackets;
        options.matrix = (self.matrix || self.no_matrix).then_some(self.matrix);
        options.prefix_nodes = self.prefix_nodes;
        options.missing.clone_from(&self.missing);
        options.join_numbers = self.join_numbers;
        options.decimal_comma = self.decimal_mark.as_ref().map(|mark| mark == ",");
        options.sheet.clone_from(&self.sheet);
        options.colors_file.clone_from(&self.colors);
        options.encoding.clone_from(&self.encoding);
        options.skip_bad_rows = self.skip_bad_rows;
        options
    }
}

/// What the tool's flags for reading, such as `--color=cuisine`, mean. The error is one sentence.
pub fn read_options(flags: Vec<OsString>) -> Result<ReadOptions, String> {
    let command = Reading::augment_args(clap::Command::new("minecc").no_binary_name(true));
    let reading = command.try_get_matches_from(flags).and_then(|it| Reading::from_arg_matches(&it));
    reading.map(|reading| reading.options()).map_err(|mut error| {
        respell_flags(&mut error);
        let text = error.to_string();
        let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        cause.lines().map(str::trim).collect::<Vec<_>>().join(" ")
    })
}

/// Has the front end spell the flags that clap's error is about.
fn respell_flags(error: &mut clap::Error) {
    for kind in [ContextKind::InvalidArg, ContextKind::PriorArg] {
        let spelled = match error.get(kind) {
            Some(ContextValue::String(flag)) => ContextValue::String(respell(flag)),
            Some(ContextValue::Strings(flags)) => {
                ContextValue::Strings(flags.iter().map(|flag| respell(flag)).collect())
            }
            _ => continue,
        };
        error.insert(kind, spelled);
    }
}

/// clap gives a flag as `--header` or as `--from <FORMAT>`.
fn respell(given: &str) -> String {
    let Some(flag) = given.strip_prefix("--") else { return given.into() };
    match flag.split_once(' ') {
        Some((name, word)) => Flag { name, usage: Usage::Placeholder(word) }.to_string(),
        None => Flag::switch(flag).to_string(),
    }
}

/// A shell makes tabs and line ends hard to type, so they have names.
fn parse_node_separator(text: &str) -> Result<String, &'static str> {
    match text {
        "" => Err("expected a text, none or initials"),
        "tab" | "\\t" => Ok("\t".into()),
        "\\n" => Ok("\n".into()),
        "space" => Ok(" ".into()),
        _ => Ok(text.into()),
    }
}

fn parse_separator(text: &str) -> Result<char, &'static str> {
    let mark = parse_node_separator(text).ok().and_then(|mark| mark.parse().ok());
    mark.ok_or("expected one character, tab or space")
}

fn parse_quote(text: &str) -> Result<Quote, &'static str> {
    match text {
        "\"" | "double" => Ok(Quote::Double),
        "'" | "single" => Ok(Quote::Single),
        "" | "none" => Ok(Quote::None),
        _ => Err("expected \", ' or none"),
    }
}

fn brackets_parser() -> impl TypedValueParser<Value = Brackets> {
    let names = PossibleValuesParser::new(["list", "name"]);
    names.map(|name| if name == "list" { Brackets::List } else { Brackets::Name })
}

pub fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, from 0 to 1e19")
}
