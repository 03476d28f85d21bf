//! `minecc-check`

use crate::Plain;
use minecc_check::{BigUint, Breach, Error, ProofError, Recount, Rules, Split, Verdict};
use minecc_hypergraph::{Assignment, Decimal, Hypergraph, Model};

#[test]
fn recounts<'a>() {
    type R<'a> = Recount<'a>;
    implements!(R: Plain + Clone);
    let _: fn(&'a Hypergraph, &'a [u32]) -> Result<R<'a>, Error> = R::new;
    let _: fn(&'a Hypergraph, &'a Assignment) -> Result<R<'a>, Error> = R::of;
    let _: fn(&R<'a>) -> &'a Hypergraph = R::hypergraph;
    let _: for<'r> fn(&'r R<'a>) -> &'r [u32] = R::coloring;
    let _: for<'r> fn(&'r R<'a>, u32) -> &'r [u32] = R::colors_of;
    let _: [fn(&R<'a>, u32) -> bool; 3] = [R::is_wildcard, R::is_satisfied, R::is_unsupported];
    let _: [fn(&R<'a>) -> bool; 2] = [R::has_wildcards, R::has_shared_nodes];
    let _: fn(&R<'a>, u32) -> &'a str = R::color_name;
    let _: fn(&R<'a>) -> Decimal = R::cost;
    let _: fn(&R, u32) -> Vec<u32> = |recount, node| recount.satisfied_edges_at(node).collect();
    let _: fn(&R<'a>, u32, Option<u32>) -> usize = R::evidence;
    let _: fn(&R<'a>) -> usize = R::unsupported_nodes;
}

#[test]
fn rules<'a>() {
    implements!(Rules: Plain + Copy + Default);
    let _: fn(&Hypergraph, Model, Option<&'a Assignment>) -> Result<Rules<'a>, Error> = Rules::new;
    let _: fn(&Rules<'a>) -> Model = Rules::model;
    let _: fn(&Rules<'a>, &Recount) -> u64 = Rules::budget_used;
    let _: [fn(&Rules<'a>, &Recount) -> Result<(), Breach>; 2] = [Rules::check, Rules::check_model];
    implements!(Breach: Plain + Clone + Eq + std::error::Error);
    has_fields!(Breach { node: u32, cause: String });
}

#[test]
fn splits<'a>() {
    implements!(Split: Plain + Clone);
    let _: fn(BigUint) -> num_bigint::BigUint = |number| number;
    let _: fn(&'a Hypergraph, BigUint) -> Result<Split<'a>, Error> = Split::new;
    let _: fn(&'a Hypergraph, u64, &[u64]) -> Result<Split<'a>, Error> = Split::from_units;
    let _: fn(&mut Split<'a>, u32, u32, BigUint) -> Result<(), Error> = Split::give;
    let _: fn(&Split<'a>) -> Verdict = Split::verdict;
    let _: fn(&Split<'a>, &Rules) -> Verdict = Split::verdict_under;
    // The variants are named with `minecc-formats`, which exports the same type.
    let _: fn(Verdict) -> minecc_formats::Verdict = |verdict| verdict;
}

#[test]
fn proofs() {
    let _: fn(&Hypergraph, &Rules, &str) -> Result<Decimal, ProofError> = minecc_check::check_proof;
    implements!(ProofError: Plain + Clone + Eq + std::error::Error);
    has_fields!(ProofError { line: usize, cause: String });
}

#[test]
fn errors() {
    implements!(Error: Plain + Copy + Eq + std::error::Error);
    let _: fn(usize, usize) -> Error = |given, nodes| Error::ColoringLength { given, nodes };
    let _: fn(usize, usize) -> Error = |given, pins| Error::ShareCount { given, pins };
    let _ = [Error::ZeroScale, Error::NoSuchPin, Error::SecondShare];
}
