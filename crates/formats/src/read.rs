//! Reading a hypergraph in whatever format it comes.

use crate::bytes::folder::Folder;
use crate::bytes::text::{Text, split_line, trim};
use crate::bytes::{foreign, source};
use crate::error::label;
use crate::format::extension;
use crate::formats::table::Layout;
use crate::formats::{benson, hif, hmetis, jsonl, lines, table};
use crate::notes::Notes;
use crate::rows::lookalikes;
use crate::syntax::json::Json;
use crate::{Error, Format, ReadOptions};
use minecc_hypergraph::{ECC_MAGIC, EdgeList, Hypergraph};
use std::io::Read;
use std::path::Path;

/// A hypergraph, and what the user should know about how it was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The hypergraph.
    pub hypergraph: Hypergraph,
    /// Lines for standard error.
    pub notes: Vec<String>,
}

/// Reads a file, a folder or standard input (`-`). A plain `.ecc` file is mapped, on the conditions
/// of [`Hypergraph::open`].
pub fn read(path: &Path, options: &ReadOptions) -> Result<Loaded, Error> {
    let fail = |cause: &dyn std::fmt::Display| Error::new(path, None, cause);
    let named = options.from.or_else(|| Format::from_extension(path));
    let binary = |opened: Result<Hypergraph, _>| {
        refuse_columns(path, "an .ecc file", options)?;
        Ok(Loaded { hypergraph: opened.map_err(|error| fail(&error))?, notes: Vec::new() })
    };
    if is_mappable(path) {
        return binary(Hypergraph::open(path));
    }
    let mut notes = Notes::new(options.skip_bad_rows);
    let list = if path.is_dir() {
        refuse_columns(path, "a folder", options)?;
        benson::read(Folder::open(path)?, options, &mut notes)?
    } else {
        let bytes = source::load(path)?;
        if bytes.starts_with(&ECC_MAGIC) || named == Some(Format::Ecc) {
            return binary(Hypergraph::from_ecc_bytes(&bytes));
        }
        if let Some(refusal) =
            foreign::extension_refusal(&extension(path)).filter(|_| options.from.is_none())
        {
            return Err(fail(&refusal));
        }
        if bytes.starts_with(b"PK\x03\x04") || named == Some(Format::Benson) {
            let folder = Folder::unzip(path, bytes)?;
            refuse_columns(path, "a folder", options)?;
            benson::read(folder, options, &mut notes)?
        } else {
            let text = Text::decode(path, bytes, options.encoding.as_deref())?;
            notes.decoded(&text);
            read_text(&text, named, options, &mut notes)?
        }
    };
    let mut notes = notes.finish(list.ends.len())?;
    let mut warnings = lookalikes::warnings(&list.node_names, &list.color_names);
    warnings.extend(list.ends.is_empty().then(|| "warning: it holds no edge".into()));
    notes.extend(warnings.iter().map(|warning| format!("{}: {warning}", label(path))));
    Ok(Loaded { hypergraph: list.build().map_err(|error| fail(&error))?, notes })
}

fn is_mappable(path: &Path) -> bool {
    let mut start = [0; ECC_MAGIC.len()];
    !source::is_stdin(path)
        && path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == ECC_MAGIC
}

/// A choice that would be ignored is an error: the user expects another hypergraph.
fn refuse_columns(path: &Path, what: &str, options: &ReadOptions) -> Result<(), Error> {
    if options.chooses_columns() || options.ignores_weights() && what.contains(".ecc") {
        return Err(Error::new(
            path,
            None,
            format!(
                "this is read as {what}, which has no columns for --nodes, --color, --weight or --edge to choose"
            ),
        ));
    }
    Ok(())
}

fn read_text(
    text: &Text,
    named: Option<Format>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let content = text.as_str();
    let open = named.filter(|&format| format != Format::Lines);
    let format = match (options.from, json_kind(content), open) {
        (Some(format), ..)
        | (_, _, Some(format @ Format::JsonLines))
        | (_, Some(format), _)
        | (_, _, Some(format)) => format,
        _ if options.colors_file.is_some() => Format::Hmetis,
        _ if options.chooses_columns() || options.header.is_some() => Format::Table,
        _ => return read_lines_or_table(text, options, notes),
    };
    match format {
        Format::Hif => hif::read(text, options, notes),
        Format::JsonLines => jsonl::read(text, options, notes),
        Format::Hmetis => refuse_columns(&text.file, "hMETIS", options)
            .and_then(|()| hmetis::read(text, options, notes)),
        Format::Lines => refuse_columns(&text.file, "lines", options)
            .and_then(|()| lines::read(text, options, notes)),
        _ => table::read(text, &Layout::find(content, format, options), options, notes),
    }
}

fn read_lines_or_table(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    let layout = Layout::find(text.as_str(), Format::Table, options);
    if layout.is_evident() || lines::suggests_table(text.as_str()) && layout.has_lists_or_tabs() {
        return table::read(text, &layout, options, notes);
    }
    lines::read(text, options, notes)
}

/// The JSON format that the content shows, if it shows one.
fn json_kind(content: &str) -> Option<Format> {
    let content = trim(content);
    if let Some(items) = content.strip_prefix('[') {
        return trim(items).starts_with(['{', '[']).then_some(Format::JsonLines);
    }
    let inside = trim(content.strip_prefix('{')?);
    let after_key = crate::syntax::brackets::literal_len(inside)
        .filter(|_| inside.starts_with('"'))
        .map(|len| trim(&inside[len..]));
    if inside != "}" && !after_key?.starts_with(':') {
        return None;
    }
    let (first, rest) = split_line(content);
    if rest.is_empty() && first.contains("\"incidences\"") {
        return Some(Format::Hif);
    }
    let is_edge = |keys: &[_]| {
        !rest.is_empty()
            || keys.iter().any(|key: &std::borrow::Cow<str>| {
                !["nodes", "edges", "metadata", "network-type"].contains(&&key[..])
            })
    };
    let object = Json::parse(first.trim_end_matches(',')).and_then(|line| line.object(""));
    Some(if object.is_ok_and(|object| is_edge(&object.keys)) {
        Format::JsonLines
    } else {
        Format::Hif
    })
}
