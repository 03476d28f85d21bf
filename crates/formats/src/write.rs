//! Writing a hypergraph in any format that can be written.

use crate::bytes::atomic::write_atomically;
use crate::error::counted;
use crate::format::{is_gzip_name, without_compression};
use crate::formats::{hif, jsonl, lines, table};
use crate::{Error, Format};
use minecc_hypergraph::{Hypergraph, NodeId};
use minecc_parallel::sum;
use std::path::Path;

/// The format that [`write()`] would use: `format`, or the one that the extension names.
pub fn output_format(path: &Path, format: Option<Format>) -> Result<Format, Error> {
    use Format::{Benson, Edges, Hmetis, Parquet, Xgi, Xlsx};
    let default = (path == Path::new("-")).then_some(Format::Lines);
    let fault = match format.or_else(|| Format::from_extension(path)).or(default) {
        Some(_) if format.is_none() && !is_gzip_name(path) && without_compression(path) != path => {
            "of compressed files, only .gz is written".into()
        }
        Some(format @ (Hmetis | Benson | Xlsx | Parquet | Xgi | Edges)) => {
            format!("{format} is read but not written")
        }
        Some(format) => return Ok(format),
        None => "the extension names no format".into(),
    };
    Err(Error::new(
        path,
        None,
        fault + "; use .ecc, .txt, .csv, .tsv, .hif or .jsonl, or choose with --to",
    ))
}

/// Writes a hypergraph in its [`output_format`]. Returns a line for standard error about each thing
/// that the format cannot hold.
pub fn write(
    hypergraph: &Hypergraph,
    path: &Path,
    format: Option<Format>,
) -> Result<Vec<String>, Error> {
    let format = output_format(path, format)?;
    write_atomically(path, |out| match format {
        Format::Ecc => hypergraph.write_ecc(out),
        Format::Lines => lines::write(hypergraph, out),
        Format::Hif => hif::write(hypergraph, None, out),
        Format::JsonLines => jsonl::write(hypergraph, out),
        _ => table::write(
            hypergraph,
            &hypergraph.edges_in_input_order(),
            if format == Format::Csv { b',' } else { b'\t' },
            false,
            out,
        ),
    })?;
    let mut lost = Vec::new();
    if !matches!(format, Format::Ecc | Format::Hif) {
        let isolated = sum(hypergraph.node_count(), |node| {
            usize::from(hypergraph.edges_of(node as NodeId).is_empty())
        });
        lost.extend((isolated > 0).then(|| counted(isolated, "isolated node")));
    }
    if format == Format::Lines && hypergraph.edge_count() > 0 && hypergraph.edge_name(0).is_some() {
        lost.push("the edges' ids".into());
    }
    Ok(lost
        .iter()
        .map(|what| {
            format!("warning: the {format} format cannot hold {what}, which .ecc and .hif keep")
        })
        .collect())
}
