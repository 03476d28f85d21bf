//! What the fuzz targets do with their bytes. Any error is fine; a panic is a finding.

mod proof;

pub use proof::proof;

use minecc::{Algorithm, Builder, Decimal, Fairness, Hypergraph, Limit, Options};
use minecc_formats::{Brackets, Quote, ReadOptions};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use xxhash_rust::xxh3::xxh3_64;

/// Divides the input into files.
const NEXT_FILE: u8 = b'~';

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    tempfile::tempdir().unwrap()
});

static SMALL: LazyLock<Hypergraph> = LazyLock::new(|| {
    let mut builder = Builder::new();
    builder.add_edge(["1", "2"], "x", Decimal::ONE);
    builder.add_edge(["2", "a"], "y", Decimal::new(25, -1));
    builder.build().unwrap()
});

/// Writes as many of the files as there are parts, and returns the path of the first.
fn store(names: &[&str], bytes: &[u8]) -> PathBuf {
    let mut parts = bytes.splitn(names.len(), |&byte| byte == NEXT_FILE);
    for path in names.iter().map(|name| FOLDER.path().join(name)) {
        let _ = std::fs::remove_file(&path);
        if let Some(part) = parts.next() {
            std::fs::write(&path, part).unwrap();
        }
    }
    FOLDER.path().join(names[0])
}

/// Options that depend on the input's length, so that every input has its own.
fn options(len: usize) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.skip_bad_rows = len % 2 == 1;
    if let Some(&(nodes, color)) = [("1,2", "3"), ("rest", "1"), ("a-", "b")].get(len / 2 % 8) {
        options.nodes = Some(nodes.into());
        options.color = Some(color.into());
    }
    match len % 29 {
        0 => options.quote = Some(Quote::Single),
        1 => options.quote = Some(Quote::Double),
        2 => options.comment = Some("none".into()),
        3 => options.comment = Some("%".into()),
        4 => options.node_separators = vec![" and ".into(), "é".into()],
        5 => options.node_separators = vec!["initials".into()],
        6 => options.missing = Some(vec!["1".into(), "a".into()]),
        7 => options.join_numbers = true,
        8 => options.matrix = Some(true),
        9 => options.brackets = Some(Brackets::List),
        10 => options.skip_lines = Some(1),
        11 => options.decimal_comma = Some(true),
        12 => options.header = Some(true),
        13 => options.prefix_nodes = true,
        14 => options.bins = "3".parse().ok(),
        15 => options.bins = "week".parse().ok(),
        _ => {}
    }
    options
}

/// Reads, and solves what was read.
fn read(path: &Path, options: &ReadOptions) {
    if let Ok(loaded) = minecc_formats::read(path, options) {
        solve(&loaded.hypergraph);
    }
}

fn solve(hypergraph: &Hypergraph) {
    let mut options = Options::default();
    options.algorithm = Algorithm::LocalRatio;
    assert!(minecc::solve(hypergraph, &options).unwrap().cost <= hypergraph.total_weight());
}

/// A hypergraph in the first of these files.
pub fn hypergraph(names: &[&str], bytes: &[u8]) {
    read(&store(names, bytes), &options(bytes.len()));
}

/// A file of edges, and one of their colors.
pub fn edges(bytes: &[u8]) {
    let mut options = options(bytes.len());
    options.colors_file = Some(FOLDER.path().join("colors"));
    read(&store(&["edges.txt", "colors"], bytes), &options);
}

/// A workbook, from its sheet, shared strings and styles. Changes to a whole one would seldom get
/// past the archive's checksums.
pub fn workbook(bytes: &[u8]) {
    const FIXED: [(&str, &str); 3] = [
        (
            "_rels/.rels",
            r#"<Relationships><Relationship Id="w" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#,
        ),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="S" sheetId="1" r:id="s"/></sheets></workbook>"#,
        ),
        (
            "xl/_rels/workbook.xml.rels",
            r#"<Relationships><Relationship Id="s" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>"#,
        ),
    ];
    if bytes.starts_with(b"PK") {
        return hypergraph(&["a.xlsx"], bytes);
    }
    let names = ["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml"];
    let parts = names.into_iter().zip(bytes.splitn(names.len(), |&byte| byte == NEXT_FILE));
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, part) in FIXED.map(|(name, text)| (name, text.as_bytes())).into_iter().chain(parts) {
        archive.start_file(name, stored).unwrap();
        std::io::Write::write_all(&mut archive, part).unwrap();
    }
    read(&store(&["a.xlsx"], &archive.finish().unwrap().into_inner()), &options(bytes.len()));
}

/// A Benson folder, or a zip archive of one.
pub fn folder(bytes: &[u8]) {
    if bytes.starts_with(b"PK") {
        return hypergraph(&["a.zip"], bytes);
    }
    store(
        &[
            "hyperedges.txt",
            "hyperedge-labels.txt",
            "node-labels.txt",
            "hyperedge-label-identities.txt",
        ],
        bytes,
    );
    read(FOLDER.path(), &options(bytes.len()));
}

/// An `.ecc` file. Its checksum is mended, so that changes reach the checks behind it.
pub fn ecc(bytes: &[u8]) {
    LazyLock::force(&FOLDER);
    let mut bytes = bytes.to_vec();
    if let Some(checksum) = checksum(&bytes) {
        bytes[16..24].copy_from_slice(&checksum.to_le_bytes());
    }
    if let Ok(hypergraph) = Hypergraph::from_ecc_bytes(&bytes) {
        solve(&hypergraph);
        let names = hypergraph
            .nodes_in_input_order()
            .into_iter()
            .map(|node| hypergraph.node_name(node).len());
        assert!(names.sum::<usize>() <= bytes.len());
    }
}

/// The checksum of a file whose sections are one block each.
fn checksum(file: &[u8]) -> Option<u64> {
    let (lengths, mut start) = (file.get(24..168)?, 168);
    let mut hashes = xxh3_64(lengths).to_le_bytes().to_vec();
    for length in lengths
        .as_chunks()
        .0
        .iter()
        .map(|word| usize::from_le_bytes(*word))
        .filter(|&length| length > 0)
    {
        hashes.extend(xxh3_64(file.get(start..)?.get(..length)?).to_le_bytes());
        start += length.next_multiple_of(8);
    }
    Some(xxh3_64(&hashes))
}

/// A coloring, or known labels.
pub fn coloring(bytes: &[u8]) {
    let path = store(&["coloring"], bytes);
    if let Ok((coloring, _)) = minecc_formats::read_coloring(&SMALL, &path) {
        assert_eq!(coloring.len(), SMALL.node_count());
    }
    let _ = minecc_formats::read_labels(&SMALL, &path);
    let options = ReadOptions::default();
    let _ = minecc_formats::read_assignment(&SMALL, &path, &options);
    if let Ok((fixed, _)) = minecc_formats::read_partial_assignment(&SMALL, &path, &options) {
        // Whatever is read can be fixed, and the answer keeps it.
        let mut options = Options::default();
        options.fixed = Some(fixed.clone());
        let answer = minecc::solve(&SMALL, &options).unwrap().assignment;
        for node in (0..SMALL.node_count() as u32).filter(|&node| fixed.is_given(node)) {
            assert_eq!(answer.is_wildcard(node), fixed.is_wildcard(node));
            assert!(fixed.is_wildcard(node) || answer.colors_of(node) == fixed.colors_of(node));
        }
    }
}

/// A certificate, which must never prove more than the optimum.
pub fn certificate(bytes: &[u8]) {
    let path = store(&["certificate"], bytes);
    let x = SMALL.color_named("x").unwrap();
    for (limit, optimum) in [
        (None, Decimal::ONE),
        (Some(Limit::max_size(2)), Decimal::ONE),
        (Some(Limit::protect(x, Decimal::ZERO)), Decimal::new(25, -1)),
        (Some(Limit::fair(Fairness::Weight)), Decimal::ONE),
        (Some(Limit::fair(Fairness::Share)), Decimal::ONE),
    ] {
        let rules = minecc_check::Rules::default().with_limit(limit);
        if let Ok(minecc_formats::Verdict::Proves { bound, .. }) =
            minecc_formats::check_certificate_under(&SMALL, &rules, &path, &ReadOptions::default())
        {
            assert!(bound <= optimum);
        }
    }
}
