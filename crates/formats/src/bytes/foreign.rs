//! Files that are not read, known by their first bytes, and what to do with each.

use crate::bytes::compression::Compression;
use crate::bytes::limits::PARQUET_MAGIC;

const SPREADSHEET: &str = "save the sheet as CSV (File > Save As > CSV UTF-8)";
const UNPACK: &str = "unpack it first, or pack it with gzip";
const SQL: &str = "load it into a database, and save a query as CSV";
const EXPORT: &str = "load it where it was made, and save the edges as CSV";

/// Signature, offset of the signature, kind of file, advice.
const SIGNATURES: &[(&[u8], usize, &str, &str)] = &[
    (b"\xd0\xcf\x11\xe0", 0, "an Excel workbook (.xls) or another Office file", SPREADSHEET),
    (b"ARROW1\0", 0, "an Arrow or Feather file", EXPORT),
    (b"SQLite format 3\0", 0, "an SQLite database", "save a query as CSV (sqlite3 -header -csv)"),
    (b"\x89HDF", 0, "an HDF5 file (also .jld and .mat)", EXPORT),
    (b"HDF5-based Julia", 0, "a Julia JLD2 file", EXPORT),
    (b"Julia data file", 0, "a Julia JLD file", EXPORT),
    (b"MATLAB ", 0, "a MATLAB .mat file", "save the edges as CSV with writetable"),
    (b"\x93NUMPY", 0, "a NumPy array", "save it as CSV with numpy.savetxt"),
    (b"\x80\x04\x95", 0, "a Python pickle", EXPORT),
    (b"\x80\x05\x95", 0, "a Python pickle", EXPORT),
    (b"RDX3\n", 0, "an R data file", "save the edges as CSV with write.csv"),
    (b"X\n\0\0\0", 0, "an R data file", "save the edges as CSV with write.csv"),
    (b"7z\xbc\xaf", 0, "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", 0, "a RAR archive", UNPACK),
    (b"\x04\x22\x4d\x18", 0, "an LZ4 file", UNPACK),
    (b"-- MySQL dump", 0, "an SQL dump", SQL),
    (b"-- MariaDB dump", 0, "an SQL dump", SQL),
    (b"--\n-- PostgreSQL", 0, "an SQL dump", SQL),
    (b"PRAGMA foreign_keys", 0, "an SQL dump", SQL),
    (b"CREATE TABLE ", 0, "an SQL dump", SQL),
    (b"INSERT INTO ", 0, "an SQL dump", SQL),
    (b"@prefix ", 0, "RDF in Turtle", "save it as N-Triples"),
    (b"ustar\0", 257, "a tar archive", "unpack it first"),
    (b"ustar  \0", 257, "a tar archive", "unpack it first"),
    (b"PK\x03\x04", 0, "a zip archive or a workbook", "unpack it, or save the sheet as CSV"),
    (b"%PDF-", 0, "a PDF document", "save the data as CSV"),
    (b"\x89PNG", 0, "a PNG picture", "save the data as CSV"),
    (b"\xff\xd8\xff", 0, "a JPEG picture", "save the data as CSV"),
    (b"{\\rtf", 0, "a rich text (RTF) document", "save it as plain text"),
    (b"<?xml", 0, "an XML document (such as GraphML)", EXPORT),
    (b"<!DOCTYPE", 0, "an HTML page", "download the raw data, or save the table as CSV"),
    (b"<!doctype", 0, "an HTML page", "download the raw data, or save the table as CSV"),
    (b"<html", 0, "an HTML page", "download the raw data, or save the table as CSV"),
    (b"%%MatrixMarket", 0, "a Matrix Market file", "save it as CSV with edge, node and color"),
    (b"version https://git-lfs", 0, "a Git LFS pointer", "fetch the data with `git lfs pull`"),
];

fn message(kind: &str, advice: &str) -> String {
    format!("this is {kind}, which minecc does not read; {advice}")
}

/// Why these bytes are not read, if they start as a foreign file does.
pub(crate) fn refusal(bytes: &[u8]) -> Option<String> {
    if Compression::of(bytes).is_some() {
        return Some(message("compressed twice", "unpack it first"));
    }
    if is_parquet(bytes) {
        return Some("this is a Parquet file, where text is needed; save it as CSV".into());
    }
    let &(_, _, kind, advice) = SIGNATURES
        .iter()
        .find(|(signature, at, ..)| bytes.get(*at..).is_some_and(|b| b.starts_with(signature)))?;
    Some(message(kind, advice))
}

/// PAR1 is also a gene. A Parquet file is not text.
pub(crate) fn is_parquet(bytes: &[u8]) -> bool {
    bytes.starts_with(PARQUET_MAGIC) && bytes.contains(&0)
}

/// Why a zip archive with a member of this name is not read, if it is a document in disguise.
pub(crate) fn zip_refusal(member: &str) -> Option<String> {
    Some(match member {
        "xl/workbook.bin" => message("an Excel workbook (.xlsb)", SPREADSHEET),
        _ if member.starts_with("Index/") => message("a Numbers spreadsheet", SPREADSHEET),
        _ if member.starts_with("word/") => message("a Word document", "save the data as CSV"),
        _ if member.ends_with(".npy") => message("a NumPy archive (.npz)", EXPORT),
        "content.xml" => message("an OpenDocument spreadsheet (.ods)", SPREADSHEET),
        _ => return None,
    })
}

/// Why a file with this extension is not read, whatever it holds.
pub(crate) fn extension_refusal(extension: &str) -> Option<String> {
    Some(match extension {
        "xlsb" | "xls" => message(&format!("an Excel workbook (.{extension})"), SPREADSHEET),
        "ods" | "numbers" => message(&format!("a spreadsheet (.{extension})"), SPREADSHEET),
        _ => return None,
    })
}
