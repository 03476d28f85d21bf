//! The one place that decides how a file is read.
//!
//! It opens the input, takes off compression and archives, and looks at what is inside. The outcome
//! is a [`Plan`], and the content that the plan is about. A choice by the user comes first, then
//! what the first bytes prove, then the extension, and last what the content suggests.

mod above;
mod archive;
pub(crate) mod cells;
pub(crate) mod colors;
mod columns;
pub(crate) mod decision;
mod dialect;
mod header;
mod headings;
mod index;
mod json;
mod lines;
mod matrix;
mod sample;
pub(crate) mod side;
mod table;
mod text;
mod unknown;

use crate::bytes::compression::{Compression, Unpacking, decompress_with};
use crate::bytes::folder::Folder;
use crate::bytes::limits::ZIP_MAGIC;
use crate::bytes::text::Text;
use crate::bytes::{foreign, source};
use crate::format::extension;
use crate::grid::parquet::{Parquet, partition};
use crate::grid::xlsx;
use crate::notes::Notes;
use crate::plan::{Method, Plan};
use crate::{Error, Format, ReadOptions};
use archive::Holds;
use decision::{Content, Decision};
use minecc_hypergraph::ECC_MAGIC;
use minecc_hypergraph::flag::{self, COLOR, EDGE, FROM, NODES, WEIGHT};
use std::io::{self, Read};
use std::path::Path;

/// May take the steps of unpacking a compressed file, and use what they give meanwhile.
pub(crate) type Beside<'a> = &'a mut dyn FnMut(&mut Unpacking) -> io::Result<()>;

/// Decides how to read `path`. What is passed over or doubtful goes into `notes`. A table's plan
/// is left for [`cells::settle`] to complete.
pub(crate) fn decide(
    path: &Path,
    options: &ReadOptions,
    beside: Beside,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    if is_mappable(path) {
        return Ok(Decision::new(Format::Ecc, Method::Ecc, Content::Mappable));
    }
    if !path.is_dir() {
        return of_file(path, options, beside, notes);
    }
    match parquet_folder(path, options)? {
        Some(folder) => of_parts(folder, options, notes),
        None => {
            Ok(Decision::new(Format::Benson, Method::Benson, Content::Folder(Folder::open(path)?)))
        }
    }
}

/// How a text in UTF-8 that begins with these lines is likely to be read, and the length of its
/// byte-order mark.
pub(crate) fn guess(
    path: &Path,
    beginning: Vec<u8>,
    options: &ReadOptions,
) -> Option<(Method, usize)> {
    let text = Text::decode(path, beginning, options.encoding.as_deref()).ok();
    let text =
        text.filter(|text| text.encoding == encoding_rs::UTF_8 && options.colors_file.is_none())?;
    let mark_len = text.mark_len();
    let named = options.from.or_else(|| Format::from_extension(path));
    let decision = text::decide(text, named, options, &mut Notes::default()).ok()?;
    Some((decision.plan.method, mark_len))
}

/// All files under a folder, if it is a Parquet table.
pub(crate) fn parquet_folder(path: &Path, options: &ReadOptions) -> Result<Option<Folder>, Error> {
    let named = options.from.or_else(|| Format::from_extension(path));
    let has_edges = !matches!(Folder::open(path)?.find(&["hyperedges"], None), Ok(None));
    if options.from != Some(Format::Parquet) && (has_edges || named == Some(Format::Benson)) {
        return Ok(None);
    }
    let folder = Folder::open_deep(path)?;
    Ok((named == Some(Format::Parquet) || partition::is_evident(&folder)).then_some(folder))
}

fn is_mappable(path: &Path) -> bool {
    let mut start = [0; ECC_MAGIC.len()];
    !source::is_stdin(path)
        && path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == ECC_MAGIC
}

fn of_file(
    path: &Path,
    options: &ReadOptions,
    beside: Beside,
    notes: &mut Notes,
) -> Result<Decision, Error> {
    let bytes = source::load_raw(path, &options.progress)?;
    let packed = bytes.len();
    let compression = Compression::of(&bytes);
    let bytes = decompress_with(bytes, packed, &options.progress, beside)
        .map_err(|error| Error::io(path, &error))?;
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
        Holds::Parts => of_parts(archive, options, notes),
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
        return of_parquet(Parquet::of_file(file, bytes, options)?, options, notes);
    }
    if named == Some(Format::Xlsx) {
        if !bytes.starts_with(ZIP_MAGIC) {
            let cause = format!(
                "this is not an Excel workbook (.xlsx), or it has a password; save it again or as \
                 CSV, or name its real format with {FROM}"
            );
            return Err(Error::new(file, None, cause));
        }
        let packed = bytes.len();
        return of_workbook(Folder::unzip(file, bytes, packed)?, options, notes);
    }
    let refusal = foreign::extension_refusal(&extension(file));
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
    let found = xlsx::read(archive, options.sheet.as_deref(), notes)?;
    if options.sheet.is_none() && !found.others.is_empty() {
        notes.say(
            &found.sheet,
            format!("passed over {} (choose with {})", found.other_sheets(), flag::SHEET),
        );
        notes.suspect(format!("this is {} (choose with {})", found.among_others(), flag::SHEET));
    }
    let xlsx::Found { name, sheet, .. } = found;
    let method = table::of_sheet(&sheet, name, options, notes)?;
    Ok(Decision::new(Format::Xlsx, method, Content::Sheet(sheet)))
}

fn of_parts(folder: Folder, options: &ReadOptions, notes: &mut Notes) -> Result<Decision, Error> {
    let path = folder.path.clone();
    of_parquet(Parquet::open(&path, partition::load(folder, notes)?, options)?, options, notes)
}

fn of_parquet(table: Parquet, options: &ReadOptions, notes: &mut Notes) -> Result<Decision, Error> {
    let method = table::of_parquet(&table, options, notes)?;
    Ok(Decision::new(Format::Parquet, method, Content::Parquet(table)))
}

/// A choice of columns that would be ignored is an error: the user expects another hypergraph.
/// Other choices that have no effect get a warning.
pub(crate) fn check_choices(
    path: &Path,
    plan: &Plan,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Error> {
    use Method::*;
    let method = &plan.method;
    let is_ecc = matches!(method, Ecc);
    let has_columns = matches!(method, Table(_) | Hif | Xgi | JsonLines { .. });
    if !has_columns && options.chooses_columns() || is_ecc && options.ignores_weights() {
        let cause = format!(
            "this is read as {method}, which has no columns for {NODES}, {COLOR}, {WEIGHT} or \
             {EDGE} to choose"
        );
        return Err(Error::new(path, None, cause));
    }
    let is_delimited = matches!(plan.format, Format::Csv | Format::Tsv | Format::Table);
    let idle = [
        (
            flag::COLORS,
            options.colors_file.is_some() && !matches!(method, Hmetis { .. } | Edges { .. }),
        ),
        (flag::SHEET, options.sheet.is_some() && plan.format != Format::Xlsx),
        (flag::SEPARATOR, options.separator.is_some() && !is_delimited),
        (flag::QUOTE, options.quote.is_some() && !is_delimited),
        (
            flag::COMMENT,
            options.comment.is_some() && matches!(method, Ecc | Hif | Xgi | Hmetis { .. }),
        ),
        (
            flag::SKIP_LINES,
            options.skip_lines.is_some() && !matches!(method, Table(_) | Lines { .. }),
        ),
        (flag::DECIMAL_MARK, options.decimal_comma.is_some() && !matches!(method, Table(_))),
        (
            flag::PREFIX_NODES,
            options.prefix_nodes && !matches!(method, Table(_) | JsonLines { .. }),
        ),
        (flag::MISSING, options.missing.is_some() && is_ecc),
        (flag::JOIN_NUMBERS, options.join_numbers && is_ecc),
    ];
    for (flag, _) in idle.iter().filter(|(_, is_idle)| *is_idle) {
        notes.say_of(path, format!("warning: {flag} has no effect on the {} format", plan.format));
    }
    Ok(())
}
