//! `minecc-formats`

use crate::{Plain, triangle};
use minecc_check::{ProofError, Recount, Rules};
use minecc_formats::{
    Brackets, ColoringOptions, Error, Format, LabelRow, LabelRows, Labels, Loaded, Plan, Quote,
    ReadOptions, UnknownFormat, Verdict,
};
use minecc_hypergraph::{Assignment, Decimal, Hypergraph, Model};
use std::fmt::Display;
use std::hash::Hash;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

#[test]
fn formats() {
    use Format::{Benson, Csv, Ecc, Hif, Hmetis, JsonLines, Lines, Table, Tsv};
    implements!(Format: Plain + Copy + Eq + Hash + Display + FromStr<Err = UnknownFormat>);
    implements!(UnknownFormat: Plain + Clone + Eq + std::error::Error);
    let _: fn(&Path) -> Option<Format> = Format::from_extension;
    let all: &'static [Format] = Format::ALL;
    let name: fn(Format) -> &'static str = Format::name;
    let released = [Lines, Ecc, Csv, Tsv, Table, Hif, JsonLines, Hmetis, Benson];
    assert!(released.iter().all(|format| all.contains(format)));
    assert_eq!(released.map(name).join(" "), "lines ecc csv tsv table hif jsonl hmetis benson");
}

#[test]
fn reading() {
    let _: fn(&Path, &ReadOptions) -> Result<Loaded, Error> = minecc_formats::read;
    implements!(Loaded: Plain);
    has_fields!(Loaded { hypergraph: Hypergraph, notes: Vec<String> });
    implements!(ReadOptions: Plain + Clone + Default);
    has_fields!(ReadOptions {
        from: Option<Format>,
        nodes: Option<String>,
        color: Option<String>,
        weight: Option<String>,
        edge: Option<String>,
        header: Option<bool>,
        node_separator: Option<char>,
        colors_file: Option<PathBuf>,
        encoding: Option<String>,
        skip_bad_rows: bool,
    });
}

#[test]
fn writing() {
    use minecc_formats::{output_format, push_cell, write, write_atomically};
    let _: fn(&Path, Option<Format>) -> Result<Format, Error> = output_format;
    let _: fn(&Hypergraph, &Path, Option<Format>) -> Result<Vec<String>, Error> = write;
    let _: fn(&Path, Box<dyn FnOnce(&mut dyn Write) -> io::Result<()>>) -> Result<(), Error> =
        write_atomically;
    let _: fn(&mut String, &str, u8) = push_cell;
}

#[test]
fn errors() {
    implements!(Error: Plain + std::error::Error);
    has_fields!(Error { file: PathBuf, line: Option<usize>, cause: String });
    has_fields!(Error { io_kind: Option<io::ErrorKind> });
    let _: fn(&Error) -> bool = Error::is_broken_pipe;
}

#[test]
fn colorings() {
    use minecc_formats::{read_coloring, read_labels, write_coloring, write_unsatisfied};
    let _: fn(&Hypergraph, &[u32], &Path, bool) -> Result<(), Error> = write_coloring;
    let _: fn(&Hypergraph, &[u32], &Path) -> Result<(), Error> = write_unsatisfied;
    let _: fn(&Hypergraph, &Path) -> Result<(Vec<u32>, Vec<String>), Error> = read_coloring;
    let _: fn(&Hypergraph, &Path) -> Result<Labels, Error> = read_labels;
    implements!(Labels: Plain);
    has_fields!(Labels { of_node: Vec<Option<u32>>, names: Vec<String>, notes: Vec<String> });
}

#[test]
fn certificates() {
    let write: fn(&Hypergraph, u64, &[u64], &Path) -> Result<(), Error> =
        minecc_formats::write_certificate;
    let check: fn(&Hypergraph, &Path) -> Result<Verdict, Error> = minecc_formats::check_certificate;
    implements!(Verdict: Plain + Clone + Eq);
    let _: fn(String) -> Verdict = Verdict::Invalid;

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.txt");
    write(&triangle(), 2, &[1; 6], &path).unwrap();
    let verdict = check(&triangle(), &path).unwrap();
    let Verdict::Proves { bound, unrounded, .. } = verdict else { panic!("{verdict:?}") };
    assert_eq!([bound, unrounded], [Decimal::from(2), Decimal::new(15, -1)]);
}

#[test]
fn more_formats() {
    let released = [Format::Xlsx, Format::Parquet, Format::Xgi, Format::Edges];
    assert!(released.iter().all(|format| Format::ALL.contains(format)));
    assert_eq!(released.map(Format::name).join(" "), "xlsx parquet xgi edges");
}

#[test]
fn dialects() {
    has_fields!(ReadOptions {
        node_separators: Vec<String>,
        brackets: Option<Brackets>,
        separator: Option<char>,
        quote: Option<Quote>,
        comment: Option<String>,
        skip_lines: Option<usize>,
        missing: Option<Vec<String>>,
        join_numbers: bool,
        matrix: Option<bool>,
        decimal_comma: Option<bool>,
        sheet: Option<String>,
        copy_ecc: bool,
    });
    implements!(Quote: Plain + Copy + Eq);
    let _ = [Quote::Double, Quote::Single, Quote::None];
    implements!(Brackets: Plain + Copy + Eq);
    let _ = [Brackets::List, Brackets::Name];
}

#[test]
fn plans() {
    let _: fn(&Path, &ReadOptions) -> Result<Plan, Error> = minecc_formats::plan;
    implements!(Plan: Plain + Clone + Display);
    has_fields!(Plan { format: Format, compression: Option<&'static str> });
    has_fields!(Plan { member: Option<String>, encoding: Option<&'static str> });
    has_fields!(Loaded { plan: Plan, announcement: Option<String> });
}

#[test]
fn the_files_of_a_command() {
    let _: fn(&Path, &ReadOptions) -> Vec<PathBuf> = minecc_formats::input_files;
    let _: fn(&[PathBuf], &[&Path]) -> Result<(), Error> = minecc_formats::check_outputs;
    let _: fn() = minecc_formats::abandon_writes;
}

#[test]
fn assignments() {
    use minecc_formats::{
        read_assignment, read_coloring_with, read_labels_with, read_partial_assignment,
        write_assignment, write_unsatisfied_of,
    };
    let _: [fn(&Hypergraph, &Path, &ReadOptions) -> Result<(Assignment, Vec<String>), Error>; 2] =
        [read_assignment, read_partial_assignment];
    let _: fn(&Hypergraph, &Path, &ReadOptions) -> Result<(Vec<u32>, Vec<String>), Error> =
        read_coloring_with;
    let _: fn(&Hypergraph, &Path, &ReadOptions) -> Result<Labels, Error> = read_labels_with;
    let _: fn(&Recount, &Path, &ColoringOptions) -> Result<(), Error> = write_assignment;
    let _: fn(&Recount, &Path) -> Result<(), Error> = write_unsatisfied_of;
    implements!(ColoringOptions: Plain + Copy + Default);
    has_fields!(ColoringOptions { model: Model, evidence: bool });
}

#[test]
fn labels_in_memory() {
    implements!(LabelRow: Plain + Clone + Default);
    has_fields!(LabelRow { number: usize, node: String, label: String, wildcard: String });
    implements!(LabelRows: Plain + Clone);
    let _: fn(&str, Vec<LabelRow>) -> LabelRows = LabelRows::new;
    let _: [fn(&LabelRows, &Hypergraph) -> Result<(Assignment, Vec<String>), Error>; 2] =
        [LabelRows::assignment, LabelRows::partial_assignment];
    let _: fn(&LabelRows, &Hypergraph) -> Result<Labels, Error> = LabelRows::labels;
}

#[test]
fn bounds_under_rules() {
    use minecc_formats::{check_certificate_under, check_certificate_with, check_proof_file};
    let _: fn(&Hypergraph, &Path, &ReadOptions) -> Result<Verdict, Error> = check_certificate_with;
    let _: fn(&Hypergraph, &Rules, &Path, &ReadOptions) -> Result<Verdict, Error> =
        check_certificate_under;
    let _: fn(
        &Hypergraph,
        &Rules,
        &Path,
        &ReadOptions,
    ) -> Result<Result<Decimal, ProofError>, Error> = check_proof_file;
}
