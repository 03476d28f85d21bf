//! The formats that hold a hypergraph, and their names and extensions.

use crate::bytes::compression::without_compression;
use crate::error::quote;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A file format for hypergraphs. All are read. Parquet and those before [`Format::Hmetis`] are
/// written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `node,node,node color [weight]`, one edge a line.
    Lines,
    /// The binary file that is used in place.
    Ecc,
    /// A table with commas or semicolons.
    Csv,
    /// A table with tabs.
    Tsv,
    /// A table with whichever separator the content shows, spaces included. Written with tabs.
    Table,
    /// The Hypergraph Interchange Format, a JSON document.
    Hif,
    /// One JSON object for each edge.
    JsonLines,
    /// An hMETIS `.hgr` file, with a file of colors beside it.
    Hmetis,
    /// A folder in the layout of Austin Benson's data sets, or a zip archive of one.
    Benson,
    /// A sheet of an Excel workbook.
    Xlsx,
    /// An Apache Parquet table.
    Parquet,
    /// The JSON document of XGI's `write_json`.
    Xgi,
    /// One edge's nodes a line, with the colors in a second file.
    Edges,
}

/// The text is not the name of a [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not a format; the formats are {}", quote(.0), names())]
pub struct UnknownFormat(String);

fn names() -> String {
    Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = {
        use Format::*;
        &[Lines, Ecc, Csv, Tsv, Table, Hif, JsonLines, Hmetis, Benson, Xlsx, Parquet, Xgi, Edges]
    };

    /// The name that `--from` and `--to` take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lines => "lines",
            Self::Ecc => "ecc",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Table => "table",
            Self::Hif => "hif",
            Self::JsonLines => "jsonl",
            Self::Hmetis => "hmetis",
            Self::Benson => "benson",
            Self::Xlsx => "xlsx",
            Self::Parquet => "parquet",
            Self::Xgi => "xgi",
            Self::Edges => "edges",
        }
    }

    /// The format that a file's extension stands for, in any letter case and before any `.gz`,
    /// `.zst`, `.bz2` or `.xz`.
    pub fn from_extension(path: &Path) -> Option<Self> {
        Some(match extension(path).as_str() {
            "txt" | "lines" => Self::Lines,
            "ecc" => Self::Ecc,
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            "hif" | "json" => Self::Hif,
            "jsonl" | "ndjson" => Self::JsonLines,
            "hgr" | "hmetis" => Self::Hmetis,
            "zip" => Self::Benson,
            "xlsx" | "xlsm" => Self::Xlsx,
            "parquet" | "parq" | "pq" => Self::Parquet,
            _ => return None,
        })
    }
}

/// The extension in lower case, before that of any compression; empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    without_compression(path).extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        let named = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        named
            .copied()
            .or_else(|| Self::from_extension(Path::new(&format!("file.{name}"))))
            .ok_or_else(|| UnknownFormat(name.into()))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
