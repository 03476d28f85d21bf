//! Checking a proof of a lower bound, the search included. `docs/proofs.md` gives the format, and
//! why each rule is sound. [`state`] and [`rules`] do the reasoning; this file reads the lines.

mod rules;
mod state;

use crate::Rules;
use crate::fraction::Fraction;
use minecc_hypergraph::{Decimal, EdgeId, Hypergraph, Model, NodeId};
use rules::Checker;
use state::State;

/// The format that this checker reads.
const VERSION: u64 = 1;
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

/// The lower bound that the text of a proof shows, for the colorings that keep these rules.
pub fn check_proof(
    hypergraph: &Hypergraph,
    rules: &Rules,
    text: &str,
) -> Result<Decimal, ProofError> {
    let mut lines = Lines { lines: text.lines(), number: 0 };
    read(hypergraph, rules, &mut lines)
        .map_err(|cause| ProofError { line: lines.number.max(1), cause })
}

struct Lines<'a> {
    lines: std::str::Lines<'a>,
    number: usize,
}

impl<'a> Lines<'a> {
    /// Reads the words of the next line that has any.
    fn next(&mut self, words: &mut Vec<&'a str>) -> Result<(), String> {
        words.clear();
        while words.is_empty() {
            words.extend(self.lines.next().ok_or("the proof is cut off")?.split_ascii_whitespace());
            self.number += 1;
        }
        Ok(())
    }
}

fn read(hypergraph: &Hypergraph, rules: &Rules, lines: &mut Lines) -> Result<Decimal, String> {
    let share_weight = read_header(hypergraph, rules.model(), lines)?;
    let mut reader = Reader::new(hypergraph);
    let (mut state, mut words) = (State::new(hypergraph, rules), Vec::new());
    lines.next(&mut words)?;
    let mut pins_left = MAX_GROWTH * hypergraph.pin_count();
    while let ["majority", a, b, c] = words[..] {
        let node = |word| pick(&reader.nodes, word, "node");
        let added = 1 + state.add_majority([node(a)?, node(b)?, node(c)?])?;
        pins_left = pins_left.checked_sub(added).ok_or("the majorities have too many pins")?;
        reader.nodes.push(reader.nodes.len() as NodeId);
        lines.next(&mut words)?;
    }
    let mut total = 0;
    while let ["edge", edge, pairs @ ..] = &words[..] {
        let edge = reader.read_shares(edge, pairs)?;
        reader.check_weight(edge, &share_weight)?;
        total += state.set_shares(edge, &reader.shares)?;
        if total > MAX_TOTAL {
            return Err("the shares add up to more than 2^63".into());
        }
        lines.next(&mut words)?;
    }
    let mut checker = Checker::new(state);
    while checker.result.is_none() {
        reader.step(&words, &mut checker)?;
        lines.next(&mut words)?;
    }
    if words != ["end"] || lines.next(&mut words).is_ok() {
        return Err("the argument is complete, so only `end` can follow".into());
    }
    let lost = (total - checker.result.unwrap_or(total)).max(0) as u128;
    Ok(Fraction { numerator: share_weight.numerator * lost, ..share_weight }.round_down())
}

/// Returns what a share of 1 weighs.
fn read_header(
    hypergraph: &Hypergraph,
    model: Model,
    lines: &mut Lines,
) -> Result<Fraction, String> {
    let mut words = Vec::new();
    lines.next(&mut words)?;
    match words[..] {
        ["minecc-proof", version] if number(version)? == VERSION => {}
        ["minecc-proof", version] => {
            return Err(format!(
                "the proof's version is {version}, and this minecc reads version {VERSION}"
            ));
        }
        _ => return Err(format!("a proof starts with `minecc-proof {VERSION}`")),
    }
    let input = format!(
        "input {} {} {}",
        hypergraph.node_count(),
        hypergraph.edge_count(),
        hypergraph.pin_count()
    );
    let budget = model.budget().map_or(String::new(), |budget| format!(" {budget}"));
    for (wanted, what) in [
        (input, "input, by its nodes, edges and pins"),
        (format!("model {}{budget}", model.name()), "model"),
    ] {
        lines.next(&mut words)?;
        if words.join(" ") != wanted {
            return Err(format!(
                "the proof is for another {what}: it has {}, not `{wanted}`",
                quote(&words.join(" "))
            ));
        }
    }
    lines.next(&mut words)?;
    let ["unit", weight, shares] = words[..] else {
        return Err("expected `unit WEIGHT SHARES`".into());
    };
    let weight: Decimal =
        weight.parse().map_err(|cause| format!("the unit {} {cause}", quote(weight)))?;
    let (weight, shares) = (Fraction::from(weight), number(shares)?);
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
}

impl<'a> Reader<'a> {
    fn new(hypergraph: &'a Hypergraph) -> Self {
        let (nodes, edges) = (hypergraph.nodes_in_input_order(), hypergraph.edges_in_input_order());
        Self { hypergraph, nodes, edges, shares: Vec::new() }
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
            ["round", grain] => checker.round(number(grain)?)?,
            ["ban", at, of] => checker.ban(node(at)?, edge(of)?)?,
            ["has", at, of] => checker.has(node(at)?, edge(of)?)?,
            ["branch", at, of] => checker.branch(node(at)?, edge(of)?)?,
            ["separate", groups] => checker.separate(number(groups)?),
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

    fn check_weight(&self, edge: EdgeId, share_weight: &Fraction) -> Result<(), String> {
        let (weight, sum) = (
            self.hypergraph.weight(edge),
            self.shares.iter().map(|&(_, share)| u128::from(share)).sum::<u128>(),
        );
        let Fraction { numerator, denominator } = weight.into();
        if denominator * sum * &share_weight.numerator > numerator * &share_weight.denominator {
            return Err(format!("the shares add up to more than the edge's weight, {weight}"));
        }
        Ok(())
    }
}

/// The item at a place that counts from 1.
fn pick(items: &[u32], place: &str, what: &str) -> Result<u32, String> {
    let item = items.get((number(place)? as usize).wrapping_sub(1));
    item.copied().ok_or_else(|| format!("the input has no {what} {place}"))
}

fn number(word: &str) -> Result<u64, String> {
    let number = word.parse().ok().filter(|_| word.len() <= 20 && !word.starts_with('+'));
    number.ok_or_else(|| format!("{} is not a whole number below 2^64", quote(word)))
}

/// The start of a text from the file, harmless on a terminal.
fn quote(text: &str) -> String {
    format!("`{}`", text.chars().take(60).flat_map(char::escape_debug).collect::<String>())
}
