//! What the name of an output promises, and whether that can be kept.

use crate::Error;
use crate::bytes::compression::without_compression;
use crate::format::extension;
use std::path::Path;

/// Extensions that promise a file that is no text, Parquet's aside.
const BINARY: &[&str] = &[
    "7z", "arrow", "avro", "br", "db", "doc", "docx", "dta", "duckdb", "ecc", "feather", "h5",
    "hdf5", "ipc", "jpeg", "jpg", "lz4", "lzma", "mat", "npy", "npz", "numbers", "ods", "orc",
    "pdf", "pickle", "pkl", "png", "rar", "rdata", "rds", "sav", "sqlite", "tar", "tgz", "xls",
    "xlsb", "xlsm", "xlsx", "zip",
];
/// Extensions that promise text in a form that no table is written in.
const MARKUP: &[&str] = &[
    "gexf", "gml", "graphml", "hgr", "hif", "hmetis", "htm", "html", "mtx", "svg", "toml", "xml",
    "yaml", "yml",
];

/// What goes into a file that holds no hypergraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// A table, or HIF.
    Coloring,
    /// An [`OutputTable`](crate::OutputTable).
    Table,
    /// Text in a form of its own, such as a proof or a page.
    Text,
}

/// The forms of a table.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// With this separator.
    Delimited(u8),
    /// An array with an object for each row.
    Json,
    JsonLines,
    Parquet,
}

impl Form {
    /// TSV, unless the extension names another.
    pub(crate) fn of(path: &Path) -> Self {
        match &extension(path)[..] {
            "csv" => Self::Delimited(b','),
            "json" => Self::Json,
            "jsonl" | "ndjson" => Self::JsonLines,
            "parquet" | "parq" | "pq" => Self::Parquet,
            _ => Self::Delimited(b'\t'),
        }
    }
}

/// Refuses a name whose extension is known, and promises a form that this content is not written in.
pub fn check_output_name(path: &Path, content: Content) -> Result<(), Error> {
    let extension = extension(path);
    let (is_kept, advice) = match content {
        Content::Text => (Form::of(path) != Form::Parquet, "this output is text"),
        Content::Table => {
            (!MARKUP.contains(&&extension[..]), "use .tsv, .csv, .parquet, .json or .jsonl")
        }
        Content::Coloring => (
            !MARKUP.contains(&&extension[..]) || extension == "hif",
            "use .tsv, .csv, .parquet, .json, .jsonl or .hif",
        ),
    };
    let is_packed_twice =
        without_compression(&without_compression(path)) != without_compression(path);
    if is_kept && !BINARY.contains(&&extension[..]) && !is_packed_twice {
        return Ok(());
    }
    let cause = format!(
        "it cannot be written as .{extension}; {advice}, and .gz, .zst, .bz2 or .xz at the end packs it"
    );
    Err(Error::new(path, None, cause))
}
