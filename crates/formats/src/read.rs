//! Reading a hypergraph in whatever format it comes.

use crate::text::{Text, lines};
use crate::{Error, ReadOptions, source};
use minecc_hypergraph::{Builder, Decimal, ECC_MAGIC, Hypergraph};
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

/// Reads a file, a folder or standard input (`-`).
pub fn read(path: &Path, _options: &ReadOptions) -> Result<Loaded, Error> {
    let bytes = source::load(path)?;
    if bytes.starts_with(&ECC_MAGIC) {
        let hypergraph =
            Hypergraph::from_ecc_bytes(&bytes).map_err(|e| Error::new(path, None, e))?;
        return Ok(Loaded { hypergraph, notes: vec![] });
    }
    let text = Text::decode(path, bytes, None)?;
    let mut builder = Builder::new();
    for line in lines(text.as_str()).filter(|line| !line.is_empty()) {
        let fail = |cause: &str| text.error_at(text.offset(line), cause);
        let mut fields = line.split_whitespace();
        let (nodes, color) = fields.next().zip(fields.next()).ok_or_else(|| fail("no color"))?;
        let weight = fields.next().map_or(Ok(Decimal::ONE), str::parse);
        builder.add_edge(nodes.split(','), color, weight.map_err(|_| fail("bad weight"))?);
    }
    Ok(Loaded { hypergraph: builder.build().map_err(|e| text.error(e))?, notes: vec![] })
}
