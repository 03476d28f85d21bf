//! Certificates: `minecc-certificate 1 scale=N`, then rows of edge, node and share.
//!
//! The check uses integers of any size, and nothing of the solvers: this crate does not link them.

use super::nodes_by_name;
use crate::Error;
use crate::bytes::atomic::write_atomically;
use crate::bytes::output::write_rows;
use crate::bytes::text::{Text, split_line, trim};
use crate::error::quote;
use crate::syntax::cells::{Rows, push_cell, unguard_formula};
use minecc_hypergraph::{Decimal, EdgeId, Hypergraph, NodeId};
use num_bigint::BigUint;
use rayon::prelude::*;
use std::fmt::Write as _;
use std::path::Path;

/// The longest number. Weights from 1e-400 to 1e400 need about 900 digits.
const MAX_DIGITS: usize = 2000;
/// A bound that is no short decimal is rounded down to this many digits.
const PRINTED_DIGITS: u32 = 37;

/// What a well-formed certificate shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No coloring costs less than `bound`.
    #[non_exhaustive]
    Proves {
        /// The sum over the nodes, rounded up to a multiple of the weights' common divisor.
        bound: Decimal,
        /// The sum over the nodes.
        unrounded: Decimal,
    },
    /// It is no split of this hypergraph's weights, for this reason.
    Invalid(String),
}

/// Writes a share for each pin, numbered as in [`Hypergraph::pins_of`], where a share of `scale` is
/// one [`Hypergraph::unit`].
pub fn write_certificate(
    hypergraph: &Hypergraph,
    scale: u64,
    shares: &[u64],
    path: &Path,
) -> Result<(), Error> {
    let unit = hypergraph.unit();
    let zeros = |count: i32| "0".repeat(count.max(0) as usize);
    let (edges, share_zeros) = (hypergraph.edges_in_input_order(), zeros(unit.exponent()));
    write_atomically(path, |out| {
        writeln!(out, "minecc-certificate 1 scale={scale}{}", zeros(-unit.exponent()))?;
        write_rows(out, edges.len(), |i, rows| {
            let pins =
                hypergraph.nodes_of(edges[i]).iter().zip(&shares[hypergraph.pins_of(edges[i])]);
            for (&node, &share) in pins.filter(|(_, share)| **share > 0) {
                let _ = write!(rows, "{}\t", i + 1);
                push_cell(rows, hypergraph.node_name(node), b'\t');
                let _ = match unit.digits().checked_mul(share.into()) {
                    Some(product) => writeln!(rows, "\t{product}{share_zeros}"),
                    None => {
                        writeln!(rows, "\t{}{share_zeros}", BigUint::from(unit.digits()) * share)
                    }
                };
            }
        })
    })
}

/// Checks a certificate file against the hypergraph. A malformed file is an error.
pub fn check_certificate(hypergraph: &Hypergraph, path: &Path) -> Result<Verdict, Error> {
    let text = Text::load(path, None)?;
    let (first, body) = split_line(text.as_str());
    let scale = parse_header(first).map_err(|cause| text.error_at(0, cause))?;
    let (edges, nodes) = (hypergraph.edges_in_input_order(), nodes_by_name(hypergraph));
    let mut shares: Vec<Option<BigUint>> = vec![None; hypergraph.pin_count()];
    let mut rows = Rows::new(body, b'\t');
    loop {
        let more = rows.advance();
        let fault = |cause: &str| text.error_at(text.offset(body) + rows.offset, cause);
        if !more.map_err(fault)? {
            break;
        }
        let (place, name, share) = match &rows.cells[..] {
            [edge, node, share, rest @ ..] if rest.iter().all(|cell| cell.is_empty()) => {
                (edge, unguard_formula(node), share)
            }
            _ => {
                return Err(fault(
                    "a row is an edge's place, a node and a share, with tabs between them",
                ));
            }
        };
        if [&place[..], name, share] == ["edge", "node", "share"] {
            continue;
        }
        let place: usize = place.parse().map_err(|_| {
            fault(&format!("the edge {} is not a place in the input", quote(place)))
        })?;
        let share = whole_number(share, "share").map_err(|cause| fault(&cause))?;
        let pin =
            edges.get(place.wrapping_sub(1)).zip(nodes.get(name)).and_then(|(&edge, &node)| {
                let at = hypergraph.edges_of(node).binary_search(&edge).ok()?;
                Some(hypergraph.pin(edge, hypergraph.ranks_of(node)[at]))
            });
        let cause = match pin.map(|pin| shares[pin].replace(share)) {
            Some(None) => continue,
            Some(Some(_)) => format!("edge {place} has a second share at node {}", quote(name)),
            None => format!("the input has no edge {place} that holds node {}", quote(name)),
        };
        return Ok(Verdict::Invalid(fault(&cause).to_string()));
    }
    let is_overdrawn = |&edge: &EdgeId| {
        let (weight, below) = fraction(hypergraph.weight(edge));
        shares[hypergraph.pins_of(edge)].iter().flatten().sum::<BigUint>() * below > weight * &scale
    };
    if let Some(place) = edges.par_iter().position_first(is_overdrawn) {
        let cause = format!(
            "the shares of edge {} add up to more than its weight, {}",
            place + 1,
            hypergraph.weight(edges[place])
        );
        return Ok(Verdict::Invalid(text.error(cause).to_string()));
    }
    let failed: BigUint = (0..hypergraph.node_count() as NodeId)
        .into_par_iter()
        .map(|node| failed_load(hypergraph, &shares, node))
        .sum();
    let unrounded = quotient(&failed, &scale);
    if hypergraph.is_rounded() {
        return Ok(Verdict::Proves { bound: unrounded, unrounded });
    }
    let (unit, below) = fraction(hypergraph.unit());
    let step = unit * scale;
    let units = u64::try_from((failed * below + &step - 1u8) / step)
        .expect("shares are at most the total weight");
    Ok(Verdict::Proves { bound: hypergraph.amount(units), unrounded })
}

/// A node's total load, less that of its heaviest color.
fn failed_load(hypergraph: &Hypergraph, shares: &[Option<BigUint>], node: NodeId) -> BigUint {
    let load = |slot: minecc_hypergraph::Slot| -> BigUint {
        slot.edges
            .iter()
            .zip(slot.ranks)
            .filter_map(|(&edge, &rank)| shares[hypergraph.pin(edge, rank)].as_ref())
            .sum()
    };
    let loads: Vec<BigUint> = hypergraph.slots_of(node).map(load).collect();
    loads.iter().sum::<BigUint>() - loads.iter().max().unwrap_or(&BigUint::ZERO)
}

fn parse_header(line: &str) -> Result<BigUint, String> {
    let words: Vec<&str> = trim(line).split_whitespace().take(4).collect();
    match words[..] {
        ["minecc-certificate", "1", scale] if scale.starts_with("scale=") => {
            Some(whole_number(&scale["scale=".len()..], "scale")?)
                .filter(|scale| *scale != BigUint::ZERO)
                .ok_or("the scale is 0".into())
        }
        ["minecc-certificate", version, ..]
            if version.parse::<u64>().is_ok_and(|version| version > 1) =>
        {
            Err(format!(
                "the certificate's version is {version}, newer than version 1, which this minecc reads; upgrade minecc"
            ))
        }
        _ => Err("a certificate starts with `minecc-certificate 1 scale=N`".into()),
    }
}

fn whole_number(text: &str, what: &str) -> Result<BigUint, String> {
    let is_digits = text.len() <= MAX_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit());
    let number = is_digits
        .then(|| text.parse::<u64>().map(BigUint::from).or_else(|_| text.parse()).ok())
        .flatten();
    number.ok_or_else(|| {
        format!(
            "the {what} {} is not a whole number of at most {MAX_DIGITS} digits, with no sign",
            quote(text)
        )
    })
}

fn power_of_ten(exponent: i32) -> BigUint {
    BigUint::from(10u8).pow(exponent.max(0) as u32)
}

/// Numerator and denominator.
fn fraction(number: Decimal) -> (BigUint, BigUint) {
    (power_of_ten(number.exponent()) * number.digits(), power_of_ten(-number.exponent()))
}

/// `above / below`, rounded down.
fn quotient(above: &BigUint, below: &BigUint) -> Decimal {
    let exponent =
        above.to_string().len() as i32 - below.to_string().len() as i32 - PRINTED_DIGITS as i32;
    let digits = above * power_of_ten(-exponent) / (below * power_of_ten(exponent));
    Decimal::new(digits.try_into().expect("38 digits fit"), exponent)
}
