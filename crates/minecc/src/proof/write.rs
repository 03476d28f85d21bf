//! A proof as text, in the format of `docs/proofs.md`.

use super::step::{Place, Step};
use super::{Layer, Proof};
use crate::shares::{Share, Shares, deal};
use crate::{ColorId, ColorPrices, EdgeId, Hypergraph, Limit, LimitKind, Model, NodeId};
use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};
use std::sync::Arc;

pub(super) fn write(proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write_header(proof, &mut out)?;
    for (number, layer) in proof.layers.iter().enumerate() {
        if number > 0 {
            writeln!(out, "layer")?;
        }
        write_layer(layer, proof, &mut out)?;
    }
    writeln!(out, "end")?;
    out.flush()
}

/// The version is the earliest that can hold the proof.
fn write_header(proof: &Proof, out: &mut impl Write) -> io::Result<()> {
    let Layer { hypergraph, steps, .. } = &proof.layers[0];
    let branches_on_wildcard = steps.iter().any(|step| matches!(step, Step::Wildcard(_)));
    let version = match proof.limit {
        Some(_) => 3,
        None if proof.layers.len() > 1 || branches_on_wildcard => 2,
        None => 1,
    };
    writeln!(out, "minecc-proof {version}")?;
    let counts = [hypergraph.node_count(), hypergraph.edge_count(), hypergraph.pin_count()];
    writeln!(out, "input {}", counts.map(|count| count.to_string()).join(" "))?;
    let budget = proof.model.budget().map_or(String::new(), |budget| format!(" {budget}"));
    writeln!(out, "model {}{budget}", proof.model.name())?;
    let (numerator, denominator) = proof.claim;
    match proof.limit.map(Limit::kind) {
        Some(LimitKind::MaxSize(size)) => writeln!(out, "limit max-size {size}"),
        Some(LimitKind::Protect { color, max_loss }) => {
            writeln!(out, "limit protect {} {max_loss}", edge_of(hypergraph, color))
        }
        Some(LimitKind::Fair(fairness)) => {
            writeln!(out, "limit fair {} {numerator} {denominator}", fairness.name())
        }
        None => Ok(()),
    }
}

fn write_layer(layer: &Layer, proof: &Proof, out: impl Write) -> io::Result<()> {
    let edges = 0..layer.hypergraph.edge_count() as EdgeId;
    let mut writer = Writer {
        layer,
        model: proof.model,
        has_limit: proof.limit.is_some(),
        out,
        written: edges.map(|edge| first_shares(layer, edge)).collect(),
        wanted: BTreeMap::new(),
        price: None,
        prices: Arc::default(),
    };
    writeln!(writer.out, "unit {} {}", layer.hypergraph.unit(), layer.scale)?;
    layer.majorities.iter().try_for_each(|triple| writer.nodes("majority", triple))?;
    let opening = writer.first_split()?;
    writer.step(&Step::Price(i64::MAX))?;
    writer.step(&Step::Round(layer.scale as i64))?;
    layer.steps[opening..].iter().try_for_each(|step| writer.step(step))
}

/// An edge's shares in the proof's certificate. What they leave of its weight goes to its first pin,
/// so that the bound can be rounded.
fn first_shares(layer: &Layer, edge: EdgeId) -> Box<[Share]> {
    let Layer { hypergraph, scale, first_shares, .. } = layer;
    let Some(amounts) = first_shares.get(hypergraph.pins_of(edge)) else { return Box::default() };
    let mut spare = hypergraph.units(edge) * scale - amounts.iter().sum::<u64>();
    let share =
        |(&node, amount)| Share { node, amount: (amount + std::mem::take(&mut spare)) as i64 };
    hypergraph
        .nodes_of(edge)
        .iter()
        .zip(amounts)
        .map(share)
        .filter(|share| share.amount > 0)
        .collect()
}

struct Writer<'a, W> {
    layer: &'a Layer,
    model: Model,
    has_limit: bool,
    out: W,
    /// Each edge's shares as the checker has them.
    written: Vec<Box<[Share]>>,
    /// The shares that are to change before the next step. Only an edge's last ones are written.
    wanted: BTreeMap<EdgeId, Box<[Share]>>,
    price: Option<u64>,
    prices: Arc<ColorPrices>,
}

impl<W: Write> Writer<'_, W> {
    /// Writes every edge as the splits that open the proof leave it, and returns their number.
    fn first_split(&mut self) -> io::Result<usize> {
        let Layer { hypergraph, scale, steps, .. } = self.layer;
        let mut opening = 0;
        while let Some(Step::Split(split)) = steps.get(opening) {
            let set = |twin: EdgeId, shares: &[Share]| self.written[twin as usize] = shares.into();
            deal(hypergraph, *scale, split, 0..split.twins().len(), set);
            opening += 1;
        }
        for edge in hypergraph.edges_in_input_order() {
            if !self.written[edge as usize].is_empty() {
                self.shares("edge", edge)?;
            }
        }
        Ok(opening)
    }

    fn step(&mut self, step: &Step) -> io::Result<()> {
        if !matches!(step, Step::Split(_)) {
            self.flush_splits()?;
        }
        match step {
            Step::Split(split) => self.want(split),
            Step::Price(price) => self.set_price(*price as u64)?,
            Step::Prices(prices) => self.set_prices(prices)?,
            Step::Round(grain) => writeln!(self.out, "round {grain}")?,
            Step::Ban(place) => self.decision("ban", *place)?,
            Step::Has(place) => self.decision("has", *place)?,
            Step::Branch(place) => self.decision("branch", *place)?,
            Step::Wildcard(node) => self.nodes("wildcard", &[*node])?,
            Step::Leaf => writeln!(self.out, "leaf")?,
            Step::Separate(groups) => writeln!(self.out, "separate {groups}")?,
            Step::Group(nodes) => self.nodes("group", nodes)?,
        }
        Ok(())
    }

    fn want(&mut self, split: &Shares) {
        let Layer { hypergraph, scale, .. } = self.layer;
        deal(hypergraph, *scale, split, 0..split.twins().len(), |twin, shares| {
            if *self.written[twin as usize] == *shares {
                self.wanted.remove(&twin);
            } else {
                self.wanted.insert(twin, shares.into());
            }
        });
    }

    fn flush_splits(&mut self) -> io::Result<()> {
        for (edge, shares) in std::mem::take(&mut self.wanted) {
            self.written[edge as usize] = shares;
            self.shares("split", edge)?;
        }
        Ok(())
    }

    fn shares(&mut self, word: &str, edge: EdgeId) -> io::Result<()> {
        write!(self.out, "{word} {}", self.layer.hypergraph.edge_position(edge) + 1)?;
        for share in &self.written[edge as usize] {
            write!(self.out, " {} {}", place_of(self.layer, share.node), share.amount)?;
        }
        writeln!(self.out)
    }

    fn set_price(&mut self, price: u64) -> io::Result<()> {
        let Layer { hypergraph, scale, .. } = self.layer;
        // No purchase gains more than all the weight.
        let price = price.min(hypergraph.total_units() * scale);
        let has_price = self.model.allowance().shared_budget().is_some();
        if has_price && self.price.replace(price) != Some(price) {
            writeln!(self.out, "price {price}")?;
        }
        Ok(())
    }

    fn set_prices(&mut self, prices: &Arc<ColorPrices>) -> io::Result<()> {
        if !self.has_limit || std::mem::replace(&mut self.prices, prices.clone()) == *prices {
            return Ok(());
        }
        write!(self.out, "prices {}", prices.divisor)?;
        for &(color, price) in &prices.of_colors {
            write!(self.out, " {} {price}", edge_of(&self.layer.hypergraph, color))?;
        }
        writeln!(self.out)
    }

    fn nodes(&mut self, word: &str, nodes: &[NodeId]) -> io::Result<()> {
        write!(self.out, "{word}")?;
        nodes.iter().try_for_each(|&node| write!(self.out, " {}", place_of(self.layer, node)))?;
        writeln!(self.out)
    }

    fn decision(&mut self, word: &str, place: Place) -> io::Result<()> {
        let edge = edge_of(&self.layer.hypergraph, place.color);
        writeln!(self.out, "{word} {} {edge}", place_of(self.layer, place.node))
    }
}

/// The file names a color by the place of an edge that has it, from 1.
fn edge_of(hypergraph: &Hypergraph, color: ColorId) -> usize {
    1 + hypergraph.edge_position(hypergraph.edges_with_color(color).start)
}

/// A node's place in the input, from 1. Majorities follow the input's nodes.
fn place_of(layer: &Layer, node: NodeId) -> usize {
    let is_majority = node as usize >= layer.hypergraph.node_count();
    1 + if is_majority { node as usize } else { layer.hypergraph.node_position(node) }
}
