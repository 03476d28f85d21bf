//! The one place that decides how a file is read.
//!
//! It opens the input, takes off compression and archives, and looks at what is inside. The outcome
//! is a [`Plan`], and the content that the plan is about. A choice by the user comes first, then
//! what the first bytes prove, then the extension, and last what the content suggests.

mod above;
mod archive;
pub(crate) mod colors;
mod columns;
pub(crate) mod decision;
mod dialect;
pub(crate) mod division;
mod header;
mod index;
mod json;
mod lines;
mod sample;
mod table;
mod text;

use crate::bytes::compression::{Compression, decompress};
use crate::bytes::folder::Folder;
use crate::bytes::limits::ZIP_MAGIC;
use crate::bytes::text::Text;
use crate::bytes::{foreign, source};
use crate::error::{counted, quote_list};
use crate::format::{extension, without_compression};
use crate::grid::{parquet, xlsx};
use crate::notes::Notes;
use crate::plan::{Method, Plan, TableSource};
use crate::{Error, Format, ReadOptions};
use archive::Holds;
use decision::{Content, Decision};
use minecc_hypergraph::ECC_MAGIC;
use std::io::Read;
use std::path::Path;

/// Decides how to read `path`. What is passed over or doubtful goes into `notes`.
pub(crate) fn decide(
    path: &Path,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let decision = if is_mappable(path) {
        Decision::new(Format::Ecc, Method::Ecc, Content::Mappable)
    } else if path.is_dir() {
        Decision::new(Format::Benson, Method::Benson, Content::Folder(Folder::open(path)?))
    } else {
        of_file(path, options, notes)?
    };
    check_choices(path, &decision.plan, options, notes)?;
    Ok(decision)
}

fn is_mappable(path: &Path) -> bool {
    let mut start = [0; ECC_MAGIC.len()];
    !source::is_stdin(path)
        && path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == ECC_MAGIC
}

fn of_file(path: &Path, options: &ReadOptions, notes: &mut Notes) -> Result<Decision, Error> {
    let bytes = source::load_raw(path)?;
    let packed = bytes.len();
    let compression = Compression::of(&bytes);
    let bytes = decompress(bytes, packed).map_err(|error| Error::io(path, &error))?;
    let named = options.from.or_else(|| Format::from_extension(path));
    let is_zip = bytes.starts_with(ZIP_MAGIC)
        || named == Some(Format::Benson) && !bytes.starts_with(&ECC_MAGIC);
    let mut decision = if is_zip {
        of_archive(Folder::unzip(path, bytes, packed)?, options, notes)?
    } else {
        of_bytes(path, bytes, options, notes)?
    };
    decision.plan.compression = compression.map(Compression::name);
    Ok(decision)
}

fn of_archive(
    mut archive: Folder,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    match archive::look_into(&archive, options, notes)? {
        Holds::Workbook => of_workbook(archive, options, notes),
        Holds::DataSet => {
            Ok(Decision::new(Format::Benson, Method::Benson, Content::Folder(archive)))
        }
        Holds::OneFile(member) => {
            let bytes = archive.bytes(&member)?;
            let mut decision = of_bytes(&archive.file(&member), bytes, options, notes)?;
            decision.plan.member = Some(member);
            Ok(decision)
        }
    }
}

fn of_bytes(
    file: &Path,
    bytes: Vec<u8>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let named = options.from.or_else(|| Format::from_extension(file));
    if bytes.starts_with(&ECC_MAGIC) || named == Some(Format::Ecc) {
        return Ok(Decision::new(Format::Ecc, Method::Ecc, Content::Bytes(bytes)));
    }
    if foreign::is_parquet(&bytes) || named == Some(Format::Parquet) {
        return of_parquet(file, bytes, options, notes);
    }
    if named == Some(Format::Xlsx) {
        if !bytes.starts_with(ZIP_MAGIC) {
            let cause = "this is not an Excel workbook (.xlsx), or it has a password; save it \
                         again or as CSV, or name its real format with --from";
            return Err(Error::new(file, None, cause));
        }
        let packed = bytes.len();
        return of_workbook(Folder::unzip(file, bytes, packed)?, options, notes);
    }
    let refusal = foreign::extension_refusal(&extension(&without_compression(file)));
    if let Some(refusal) = refusal.filter(|_| options.from.is_none()) {
        return Err(Error::new(file, None, refusal));
    }
    let text = Text::decode(file, bytes, options.encoding.as_deref())?;
    notes.decoded(&text);
    text::decide(text, named, options, notes)
}

fn of_workbook(
    archive: Folder,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let file = archive.path.clone();
    let sheet = xlsx::read(&file, archive.into_checked_archive()?, options.sheet.as_deref())?;
    if options.sheet.is_none() && !sheet.others.is_empty() {
        let count = counted(sheet.others.len(), "other sheet");
        let names = quote_list(&sheet.others);
        notes.say(&sheet.frame, format!("passed over {count}: {names} (choose with --sheet)"));
    }
    let method = table::of_frame(&sheet.frame, TableSource::Sheet(sheet.name), options, notes)?;
    Ok(Decision::new(Format::Xlsx, method, Content::Frame(sheet.frame)))
}

fn of_parquet(
    file: &Path,
    bytes: Vec<u8>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let frame = parquet::read(file, bytes)?;
    let method = table::of_frame(&frame, TableSource::Parquet, options, notes)?;
    Ok(Decision::new(Format::Parquet, method, Content::Frame(frame)))
}

/// A choice of columns that would be ignored is an error: the user expects another hypergraph.
/// Other choices that have no effect get a warning.
fn check_choices(
    path: &Path,
    plan: &Plan,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Error> {
    use Method::*;
    let method = &plan.method;
    let is_ecc = matches!(method, Ecc);
    let has_columns = matches!(method, Table(_) | Hif | Xgi | JsonLines);
    if !has_columns && options.chooses_columns() || is_ecc && options.ignores_weights() {
        let cause = format!(
            "this is read as {method}, which has no columns for --nodes, --color, --weight or \
             --edge to choose"
        );
        return Err(Error::new(path, None, cause));
    }
    let is_delimited = matches!(plan.format, Format::Csv | Format::Tsv | Format::Table);
    let idle = [
        (
            "--colors",
            options.colors_file.is_some() && !matches!(method, Hmetis { .. } | Edges { .. }),
        ),
        ("--sheet", options.sheet.is_some() && plan.format != Format::Xlsx),
        ("--separator", options.separator.is_some() && !is_delimited),
        ("--quote", options.quote.is_some() && !is_delimited),
        (
            "--comment",
            options.comment.is_some() && matches!(method, Ecc | Hif | Xgi | Hmetis { .. }),
        ),
        (
            "--skip-lines",
            options.skip_lines.is_some() && !matches!(method, Table(_) | Lines { .. }),
        ),
        ("--decimal-mark", options.decimal_comma.is_some() && !matches!(method, Table(_))),
        ("--missing", options.missing.is_some() && is_ecc),
        ("--join-numbers", options.join_numbers && is_ecc),
    ];
    for (flag, _) in idle.iter().filter(|(_, is_idle)| *is_idle) {
        notes.say_of(path, format!("warning: {flag} has no effect on the {} format", plan.format));
    }
    Ok(())
}
