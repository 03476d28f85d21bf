//! Proofs as files. What their text shows is decided in `minecc-check`.

use super::encoding;
use crate::{Error, ReadOptions};
use minecc_check::{ProofError, Rules};
use minecc_hypergraph::{Decimal, Hypergraph};
use std::path::Path;

/// Checks a proof file, which may be compressed. The outer error is a file that cannot be read, and
/// the inner one a proof that is refused.
pub fn check_proof_file(
    hypergraph: &Hypergraph,
    rules: &Rules,
    path: &Path,
    options: &ReadOptions,
) -> Result<Result<Decimal, ProofError>, Error> {
    Ok(minecc_check::check_proof(hypergraph, rules, encoding::load(path, options)?.as_str()))
}
