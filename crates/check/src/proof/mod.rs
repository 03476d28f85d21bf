//! Checking a proof of a lower bound, the search included. `docs/proofs.md` gives the format, and
//! why each rule is sound. [`state`], [`rules`] and [`limit`] do the reasoning; this file reads the
//! steps.

mod header;
mod limit;
mod rules;
mod state;
mod words;

use crate::Rules;
use crate::fraction::Fraction;
use header::Header;
use limit::{LimitPrices, Premise};
use minecc_hypergraph::{ColorId, Decimal, EdgeId, Hypergraph, NodeId};
use rules::Checker;
use state::State;
use words::{Lines, decimal, number, pick, quote};

/// A proof has at most this many layers, which bounds the digits of their sum.
const MAX_LAYERS: usize = 64;
/// All shares together are at most this, so no sum of loads and prices overflows.
const MAX_TOTAL: i128 = 1 << 63;

/// The majorities and their pins are at most this many times the input's pins, which bounds the memory.
const MAX_GROWTH: usize = 64;

/// Why a proof is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct ProofError {
    /// The line at which it is, from 1.
    pub line: usize,
    /// What is wrong there.
    pub cause: String,
}

/// The lower bound that the text of a proof shows, for the colorings that keep these rules. Under
/// fairness it is a bound on the worst loss, and else on the cost.
pub fn check_proof(
    hypergraph: &Hypergraph,
    rules: &Rules,
    text: &str,
) -> Result<Decimal, ProofError> {
    let mut lines = Lines::of(text);
    read(hypergraph, rules, &mut lines)
        .map_err(|cause| ProofError { line: lines.number.max(1), cause })
}

fn read(hypergraph: &Hypergraph, rules: &Rules, lines: &mut Lines) -> Result<Decimal, String> {
    let header = Header::read(hypergraph, rules, lines)?;
    let mut reader = Reader::new(hypergraph, header);
    let mut bound = Fraction::from(Decimal::ZERO);
    let mut words = Vec::new();
    for _ in 0..MAX_LAYERS {
        let unit = read_unit(lines)?;
        bound = bound.plus(&read_layer(&mut reader, rules, &unit, lines)?);
        lines.next(&mut words)?;
        if words == ["layer"] && header.version == 2 {
            reader.close_layer(&unit);
        } else if words == ["end"] && lines.next(&mut words).is_err() {
            return Ok(bound.round_down());
        } else {
            return Err("the argument is complete, so only `end` can follow".into());
        }
    }
    Err(format!("the proof has more than {MAX_LAYERS} layers"))
}

/// Returns the bound that a layer shows.
fn read_layer(
    reader: &mut Reader,
    rules: &Rules,
    unit: &Fraction,
    lines: &mut Lines,
) -> Result<Fraction, String> {
    let hypergraph = reader.hypergraph;
    let premise = reader.header.premise;
    let mut state = State::new(hypergraph, rules);
    let mut words = Vec::new();
    lines.next(&mut words)?;
    let mut pins_left = MAX_GROWTH * hypergraph.pin_count();
    while let ["majority", a, b, c] = words[..] {
        if premise.is_some() {
            return Err("a proof with a limit can have no majority".into());
        }
        let node = |word| pick(&reader.nodes, word, "node");
        let added = 1 + state.add_majority([node(a)?, node(b)?, node(c)?])?;
        pins_left = pins_left.checked_sub(added).ok_or("the majorities have too many pins")?;
        reader.nodes.push(reader.nodes.len() as NodeId);
        lines.next(&mut words)?;
    }
    let mut total = 0;
    while let ["edge", edge, pairs @ ..] = &words[..] {
        let edge = reader.read_shares(edge, pairs)?;
        reader.give_out(edge, unit)?;
        total += state.set_shares(edge, &reader.shares)?;
        if total > MAX_TOTAL {
            return Err("the shares add up to more than 2^63".into());
        }
        lines.next(&mut words)?;
    }
    state.limit =
        premise.map(|premise| LimitPrices::new(hypergraph, rules, premise, unit, &reader.sums));
    let mut checker = Checker::new(state);
    loop {
        reader.step(&words, &mut checker)?;
        if let Some(kept) = checker.result {
            return conclude(premise, unit, total, kept);
        }
        lines.next(&mut words)?;
    }
}

/// The bound that follows if at most `kept` of `total` shares are kept.
fn conclude(
    premise: Option<Premise>,
    unit: &Fraction,
    total: i128,
    kept: i128,
) -> Result<Fraction, String> {
    let Some(Premise::Fairer { numerator, denominator, .. }) = premise else {
        return Ok(unit.times((total - kept.clamp(0, total)) as u128));
    };
    if kept >= 0 && numerator > Decimal::ZERO {
        return Err(format!(
            "the argument does not rule out a worst loss below {numerator} / {denominator}"
        ));
    }
    Ok(numerator.quotient(denominator).unwrap_or_default().into())
}

/// Returns what a share of 1 weighs.
fn read_unit(lines: &mut Lines) -> Result<Fraction, String> {
    let mut words = Vec::new();
    lines.next(&mut words)?;
    let ["unit", weight, shares] = words[..] else {
        return Err("expected `unit WEIGHT SHARES`".into());
    };
    let weight = Fraction::from(decimal(weight, "unit")?);
    let shares = number(shares)?;
    if shares == 0 {
        return Err("a unit cannot have 0 shares".into());
    }
    Ok(Fraction { denominator: weight.denominator * shares, ..weight })
}

/// Turns words into the hypergraph's own numbers.
struct Reader<'a> {
    hypergraph: &'a Hypergraph,
    nodes: Vec<NodeId>,
    edges: Vec<EdgeId>,
    /// The shares last read, each with its node.
    shares: Vec<(NodeId, u64)>,
    header: Header,
    /// The sum of each edge's shares in this layer.
    sums: Vec<u128>,
    /// The weight of each edge that earlier layers have used; empty in the first.
    used: Vec<Fraction>,
}

impl<'a> Reader<'a> {
    fn new(hypergraph: &'a Hypergraph, header: Header) -> Self {
        Self {
            hypergraph,
            nodes: hypergraph.nodes_in_input_order(),
            edges: hypergraph.edges_in_input_order(),
            shares: Vec::new(),
            header,
            sums: vec![0; hypergraph.edge_count()],
            used: Vec::new(),
        }
    }

    fn step(&mut self, words: &[&str], checker: &mut Checker) -> Result<(), String> {
        let node = |word: &&str| pick(&self.nodes, word, "node");
        let edge = |word: &&str| pick(&self.edges, word, "edge");
        match words {
            ["group", nodes @ ..] => {
                checker.group(nodes.iter().map(node).collect::<Result<_, _>>()?)?
            }
            _ if !checker.expects_step() => {
                return Err("a separation still waits for a `group`".into());
            }
            ["split", edge, pairs @ ..] => {
                checker.split(self.read_shares(edge, pairs)?, &self.shares)?
            }
            ["price", price] => checker.price(number(price)?)?,
            ["prices", divisor, pairs @ ..] => {
                checker.prices(number(divisor)?, &self.read_prices(pairs)?)?
            }
            ["round", grain] => checker.round(number(grain)?)?,
            ["ban", at, of] => checker.ban(node(at)?, edge(of)?)?,
            ["has", at, of] => checker.has(node(at)?, edge(of)?)?,
            ["branch", at, of] => checker.branch(node(at)?, edge(of)?)?,
            ["wildcard", at] if self.header.version >= 2 => checker.wildcard(node(at)?)?,
            ["separate", groups] => checker.separate(number(groups)?)?,
            ["leaf"] => checker.leaf(),
            _ => return Err(format!("{} is no step of an argument", quote(&words.join(" ")))),
        }
        Ok(())
    }

    /// Reads an edge, and pairs of a node and its share.
    fn read_shares(&mut self, edge: &str, pairs: &[&str]) -> Result<EdgeId, String> {
        self.shares.clear();
        for pair in pairs.chunks(2) {
            let [node, share] = pair else { return Err("the last node has no share".into()) };
            self.shares.push((pick(&self.nodes, node, "node")?, number(share)?));
        }
        pick(&self.edges, edge, "edge")
    }

    /// Reads pairs of an edge, which names its color, and a price.
    fn read_prices(&self, pairs: &[&str]) -> Result<Vec<(ColorId, u64)>, String> {
        let read = |pair: &[&str]| {
            let [edge, price] = pair else { return Err("the last color has no price".into()) };
            Ok((self.hypergraph.color(pick(&self.edges, edge, "edge")?), number(price)?))
        };
        pairs.chunks(2).map(read).collect()
    }

    /// Books the shares last read, unless they outweigh what is left of the edge.
    fn give_out(&mut self, edge: EdgeId, unit: &Fraction) -> Result<(), String> {
        let sum: u128 = self.shares.iter().map(|&(_, share)| u128::from(share)).sum();
        self.sums[edge as usize] = sum;
        let given = self.used.get(edge as usize).into_iter().fold(unit.times(sum), Fraction::plus);
        let weight = self.hypergraph.weight(edge);
        if given.exceeds(&weight.into()) {
            return Err(format!("the shares add up to more than the edge's weight, {weight}"));
        }
        Ok(())
    }

    /// The next layer has only the weight that this one leaves, and none of its majorities.
    fn close_layer(&mut self, unit: &Fraction) {
        let mut earlier = std::mem::take(&mut self.used).into_iter();
        let used = |sum: &mut u128| {
            earlier.next().iter().fold(unit.times(std::mem::take(sum)), Fraction::plus)
        };
        self.used = self.sums.iter_mut().map(used).collect();
        self.nodes.truncate(self.hypergraph.node_count());
    }
}
