//! A proof as text, in the format of `docs/proofs.md`.

use super::Proof;
use super::twins::{Scratch, deal};
use crate::auto::PROHIBITIVE;
use crate::auto::argument::{Place, Shares, Step};
use crate::{EdgeId, Hypergraph, Model, NodeId};
use std::io::{self, BufWriter, Write};

pub(super) fn write(proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    let hypergraph = &proof.hypergraph;
    let mut writer = Writer {
        proof,
        out: BufWriter::with_capacity(1 << 16, out),
        written: vec![0; hypergraph.pin_count()],
        wanted: vec![0; hypergraph.pin_count()],
        touched: (0..hypergraph.edge_count() as EdgeId).collect(),
        price: None,
    };
    writer.header()?;
    writer.first_split();
    let opening = proof.steps.iter().take_while(|step| matches!(step, Step::Split(_))).count();
    proof.steps[..opening].iter().try_for_each(|step| writer.step(step))?;
    writer.flush_splits("edge")?;
    writer.step(&Step::Price(PROHIBITIVE))?;
    writer.step(&Step::Round(proof.scale as i64))?;
    proof.steps[opening..].iter().try_for_each(|step| writer.step(step))?;
    writeln!(writer.out, "end")?;
    writer.out.flush()
}

struct Writer<'a> {
    proof: &'a Proof,
    out: BufWriter<&'a mut dyn Write>,
    /// Each pin's share as the checker has it, and as the steps so far want it.
    written: Vec<u64>,
    wanted: Vec<u64>,
    /// The edges at which the two may differ.
    touched: Vec<EdgeId>,
    price: Option<u64>,
}

impl Writer<'_> {
    fn header(&mut self) -> io::Result<()> {
        let Proof { hypergraph, model, scale, .. } = self.proof;
        writeln!(self.out, "minecc-proof 1")?;
        let (nodes, edges, pins) =
            (hypergraph.node_count(), hypergraph.edge_count(), hypergraph.pin_count());
        writeln!(self.out, "input {nodes} {edges} {pins}")?;
        let budget = model.budget().map_or(String::new(), |budget| format!(" {budget}"));
        writeln!(self.out, "model {}{budget}", model.name())?;
        writeln!(self.out, "unit {} {scale}", hypergraph.unit())
    }

    /// Takes the first shares. What they leave of an edge's weight goes to its first pin, so that
    /// the bound can be rounded.
    fn first_split(&mut self) {
        let Proof { hypergraph, scale, first_shares, .. } = self.proof;
        self.wanted[..first_shares.len()].copy_from_slice(first_shares);
        for edge in 0..hypergraph.edge_count() as EdgeId {
            let shares = &mut self.wanted[hypergraph.pins_of(edge)];
            let spare = hypergraph.units(edge) * scale - shares.iter().sum::<u64>();
            if let Some(first) = shares.first_mut() {
                *first += spare;
            }
        }
    }

    fn step(&mut self, step: &Step) -> io::Result<()> {
        match step {
            Step::Split(shares) => {
                self.want(shares);
                Ok(())
            }
            Step::Price(price) => self.set_price(*price as u64),
            Step::Round(grain) => writeln!(self.out, "round {grain}"),
            Step::Group(nodes) => self.group(nodes),
            Step::Ban(place) => self.decision("ban", *place),
            Step::Has(place) => self.decision("has", *place),
            Step::Branch(place) => self.decision("branch", *place),
            Step::Leaf => self.flush_splits("split").and_then(|()| writeln!(self.out, "leaf")),
            Step::Separate(groups) => {
                self.flush_splits("split").and_then(|()| writeln!(self.out, "separate {groups}"))
            }
        }
    }

    fn want(&mut self, shares: &Shares) {
        let (Proof { hypergraph, scale, .. }, mut scratch) = (self.proof, Scratch::default());
        for edge in 0..shares.twins().len() {
            deal(hypergraph, *scale, (shares, edge), &mut scratch, |twin, shares| {
                let wanted = &mut self.wanted[hypergraph.pins_of(twin)];
                if wanted != shares {
                    wanted.copy_from_slice(shares);
                    self.touched.push(twin);
                }
            });
        }
    }

    /// Writes a line for each edge whose shares have changed.
    fn flush_splits(&mut self, word: &str) -> io::Result<()> {
        let hypergraph = &self.proof.hypergraph;
        let mut edges = std::mem::take(&mut self.touched);
        edges.sort_unstable_by_key(|&edge| hypergraph.edge_position(edge));
        for pins in edges.into_iter().map(|edge| (edge, hypergraph.pins_of(edge))) {
            let (edge, wanted, written) =
                (pins.0, &self.wanted[pins.1.clone()], &mut self.written[pins.1]);
            if wanted == written {
                continue;
            }
            written.copy_from_slice(wanted);
            write!(self.out, "{word} {}", hypergraph.edge_position(edge) + 1)?;
            for (&node, share) in
                hypergraph.nodes_of(edge).iter().zip(wanted).filter(|(_, share)| **share > 0)
            {
                write!(self.out, " {} {share}", hypergraph.node_position(node) + 1)?;
            }
            writeln!(self.out)?;
        }
        Ok(())
    }

    fn set_price(&mut self, price: u64) -> io::Result<()> {
        let Proof { hypergraph, model, scale, .. } = self.proof;
        // No purchase gains more than all the weight.
        let price = price.min(hypergraph.total_units() * scale);
        let has_price = matches!(model, Model::ExtraColors(_) | Model::Wildcards(_));
        if has_price && self.price.replace(price) != Some(price) {
            writeln!(self.out, "price {price}")?;
        }
        Ok(())
    }

    fn group(&mut self, nodes: &[NodeId]) -> io::Result<()> {
        write!(self.out, "group")?;
        nodes.iter().try_for_each(|&node| {
            write!(self.out, " {}", self.proof.hypergraph.node_position(node) + 1)
        })?;
        writeln!(self.out)
    }

    fn decision(&mut self, word: &str, place: Place) -> io::Result<()> {
        self.flush_splits("split")?;
        let hypergraph = &self.proof.hypergraph;
        let edge = hypergraph.edge_position(an_edge_at(hypergraph, place));
        writeln!(self.out, "{word} {} {}", hypergraph.node_position(place.node) + 1, edge + 1)
    }
}

/// The file names a color by an edge that has it.
fn an_edge_at(hypergraph: &Hypergraph, place: Place) -> EdgeId {
    let edges = hypergraph.edges_of(place.node);
    edges[edges.partition_point(|&edge| hypergraph.color(edge) < place.color)]
}
