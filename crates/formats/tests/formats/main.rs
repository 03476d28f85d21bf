//! The readers and writers, through their public API.

mod bins;
mod cells;
mod columns;
mod compressed;
mod documents;
mod dropped;
mod folders;
mod frames;
mod labels;
mod limits;
mod lines;
mod names;
mod parts;
mod prices;
mod results;
mod round_trip;
mod rows;
mod tables;

use minecc_formats::{Brackets, Loaded, Quote, ReadOptions, read};
use minecc_hypergraph::Hypergraph;

/// What [`listing`] gives for the clean file that most tests vary.
const CLEAN: &str = "1+2+3 red 1; 3+4 blue 1; 5 red 1";

/// The edges in input order, as `node+node color weight`.
fn listing(hypergraph: &Hypergraph) -> String {
    let describe = |edge| {
        let nodes: Vec<_> =
            hypergraph.nodes_of(edge).iter().map(|&node| hypergraph.node_name(node)).collect();
        format!(
            "{} {} {}",
            nodes.join("+"),
            hypergraph.color_name(hypergraph.color(edge)),
            hypergraph.weight(edge)
        )
    };
    hypergraph.edges_in_input_order().into_iter().map(describe).collect::<Vec<_>>().join("; ")
}

/// Options from flags such as `color=1 nodes=rest skip`. In a value, `~` stands for a space.
fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    for flag in flags.split_whitespace() {
        let (name, value) = flag.split_once('=').unwrap_or((flag, ""));
        match name {
            "bins" => options.bins = value.parse().ok(),
            "day-first" => options.date_order = Some(minecc_formats::DateOrder::DayFirst),
            "from" => options.from = value.parse().ok(),
            "nodes" => options.nodes = Some(value.into()),
            "color" => options.color = Some(value.into()),
            "weight" => options.weight = Some(value.into()),
            "edge" => options.edge = Some(value.into()),
            "separator" => options.node_separator = value.chars().next(),
            "between" => options.node_separators.push(value.replace('~', " ")),
            "cells" => options.separator = value.chars().next(),
            "header" => options.header = Some(value != "no"),
            "matrix" => options.matrix = Some(value != "no"),
            "brackets" if value == "list" => options.brackets = Some(Brackets::List),
            "brackets" => options.brackets = Some(Brackets::Name),
            "quote" if value == "none" => options.quote = Some(Quote::None),
            "quote" if value == "'" => options.quote = Some(Quote::Single),
            "quote" => options.quote = Some(Quote::Double),
            "comment" => options.comment = Some(value.into()),
            "lines" => options.skip_lines = value.parse().ok(),
            "missing" => options.missing = Some(value.split(',').map(String::from).collect()),
            "join" => options.join_numbers = true,
            "decimal" => options.decimal_comma = Some(value == ","),
            "sheet" => options.sheet = Some(value.into()),
            "colors" => options.colors_file = Some(value.into()),
            "prefix" => options.prefix_nodes = true,
            "encoding" => options.encoding = Some(value.into()),
            "skip" => options.skip_bad_rows = true,
            _ => panic!("no flag {name}"),
        }
    }
    options
}

/// Writes the files into a new folder, and reads `target` there.
fn load_among(files: &[(&str, &[u8])], target: &str, flags: &str) -> Result<Loaded, String> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    let mut options = options(flags);
    options.colors_file = options.colors_file.map(|name| folder.path().join(name));
    read(&folder.path().join(target), &options).map_err(|error| error.to_string())
}

fn load(name: &str, content: impl AsRef<[u8]>, flags: &str) -> Result<Loaded, String> {
    load_among(&[(name, content.as_ref())], name, flags)
}

/// Asserts what a file holds, and returns its notes.
#[track_caller]
fn reads(name: &str, content: impl AsRef<[u8]>, flags: &str, expected: &str) -> String {
    let shown = String::from_utf8_lossy(content.as_ref()).into_owned();
    let loaded = load(name, content, flags);
    assert_eq!(
        loaded.as_ref().map(|loaded| listing(&loaded.hypergraph)),
        Ok(expected.into()),
        "{shown}"
    );
    loaded.unwrap().notes.join("\n")
}

/// Asserts what a file holds, and that it is read with no warning.
#[track_caller]
fn reads_calmly(name: &str, content: impl AsRef<[u8]>, flags: &str, expected: &str) {
    let notes = reads(name, content, flags, expected);
    assert!(!notes.contains("warning"), "{notes}");
}

#[track_caller]
fn mentions(message: &str, words: &[&str]) {
    assert!(words.iter().all(|word| message.contains(word)), "{message:?} lacks one of {words:?}");
}

/// Asserts that a file is refused with its name and these words.
#[track_caller]
fn refuses(name: &str, content: impl AsRef<[u8]>, flags: &str, words: &[&str]) {
    let message = load(name, content, flags).map(|loaded| listing(&loaded.hypergraph)).unwrap_err();
    mentions(&message, &[&[name], words].concat());
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
