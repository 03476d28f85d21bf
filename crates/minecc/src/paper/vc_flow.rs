//! VC-Flow: LP_VC by Hochbaum's network, with arcs α_e → β_f and α_f → β_e for each bad pair.
//!
//! Its cut and its coloring are those of `flow`, but its size is quadratic in the degrees.

use crate::paper::bad_pairs::count_until;
use crate::paper::flow::{conclude, too_large};
use crate::run::Run;
use crate::solution::Outcome;
use crate::{Certificate, EdgeId, Error, Hypergraph, bad_partners};
use minecc_hypergraph::flag::ALGORITHM;
use minecc_maxflow::{MAX_SIZE, Network, NetworkWriter, NodeSpec};
use minecc_network::{HalfIntegral, alpha, beta};
use minecc_parallel::{collect, tabulate};
use rayon::prelude::*;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Two arcs of 24 bytes, and two list entries of 4 while they are written.
const BYTES_PER_PAIR: u64 = 56;
/// Assumed where the system does not tell.
const DEFAULT_MEMORY: u64 = 8 << 30;

pub(crate) fn solve(hypergraph: &Hypergraph, run: &Run) -> Result<Outcome, Error> {
    run.phase("count");
    let pairs = count_until(hypergraph, || run.is_interrupted());
    if !run.is_interrupted() {
        check_fit(pairs, crate::memory::available().unwrap_or(DEFAULT_MEMORY))?;
    }
    run.phase("build");
    let Some(mut network) = build(hypergraph, run)? else {
        let stop = run.interruption().unwrap_or_default();
        return Ok(Outcome { stop, ..crate::paper::local_ratio::solve(hypergraph, run)? });
    };
    run.phase("flow");
    let cut = network.min_cut(|| run.is_interrupted());
    let solution = cut.map(|cut| HalfIntegral::from_cut(&cut, hypergraph.edge_count()));
    let certificate = run.options.certificate.then(|| {
        run.phase("certificate");
        certificate(hypergraph, &network)
    });
    Ok(Outcome { certificate, ..conclude(hypergraph, run, solution, network.flow_value()) })
}

/// A quarter of the memory is left to the hypergraph, the solver's lists and other programs.
fn check_fit(pairs: u64, memory: u64) -> Result<(), Error> {
    let most = (memory / 4 * 3 / BYTES_PER_PAIR).min(MAX_SIZE as u64 / 2);
    if pairs <= most {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "vc-flow would store {pairs} bad pairs in {:.1} GB of memory, and there is room for \
         {most}; {} gives the same answer without storing them",
        pairs as f64 * BYTES_PER_PAIR as f64 / 1e9,
        ALGORITHM.set_to("flow")
    )))
}

/// The network, unless the run is interrupted.
fn build(hypergraph: &Hypergraph, run: &Run) -> Result<Option<Network<i64>>, Error> {
    let edges = (0..hypergraph.edge_count() as EdgeId).into_par_iter();
    let list = |edge| (!run.is_interrupted()).then(|| bad_partners(hypergraph, edge).into());
    let Some(partners) = edges.clone().map(list).collect::<Option<Vec<Box<[EdgeId]>>>>() else {
        return Ok(None);
    };
    let spec = |node: usize| {
        let weight = hypergraph.units(node as EdgeId / 2) as i64;
        let degree = partners[node / 2].len() as u32;
        if node.is_multiple_of(2) {
            NodeSpec::new(weight, degree, 0)
        } else {
            NodeSpec::new(-weight, 0, degree)
        }
    };
    let writer = NetworkWriter::new(2 * partners.len(), spec).map_err(too_large)?;
    let entered = tabulate(partners.len(), |_| AtomicU32::new(0));
    let written = edges.all(|e| {
        for (&f, rank) in partners[e as usize].iter().zip(0..) {
            writer.put((alpha(e), rank), (beta(f), entered[f as usize].fetch_add(1, Relaxed)), 0);
        }
        !run.is_interrupted()
    });
    Ok(written.then(|| writer.finish()))
}

/// Books the flow between two edges, for both, at the first node that they share.
fn certificate(hypergraph: &Hypergraph, network: &Network<i64>) -> Certificate {
    let pieces = collect(hypergraph.edge_count(), |f, pieces| {
        // A preflow can bring a β more than it demands.
        let mut demand = hypergraph.units(f as EdgeId);
        for (tail, flow) in network.arcs_into(beta(f as EdgeId)) {
            let amount = demand.min(flow as u64);
            demand -= amount;
            if amount > 0 {
                pieces.push((shared_pins(hypergraph, tail / 2, f as EdgeId), amount));
            }
        }
    });
    let mut shares = vec![0; hypergraph.pin_count()];
    pieces.iter().for_each(|(pins, amount)| pins.iter().for_each(|&pin| shares[pin] += amount));
    Certificate::new(2, shares)
}

fn shared_pins(hypergraph: &Hypergraph, e: EdgeId, f: EdgeId) -> [usize; 2] {
    let [short, long] =
        if hypergraph.pins_of(e).len() < hypergraph.pins_of(f).len() { [e, f] } else { [f, e] };
    let mut pins = hypergraph.pins_of(short).zip(hypergraph.nodes_of(short));
    let shared = pins.find_map(|(pin, &node)| {
        let place = hypergraph.edges_of(node).binary_search(&long).ok()?;
        Some([pin, hypergraph.pin(long, hypergraph.ranks_of(node)[place])])
    });
    shared.expect("a bad pair shares a node")
}

#[cfg(test)]
mod tests {
    use super::check_fit;
    use crate::Algorithm;
    use crate::testing::{random_hypergraph, solve_checked};

    #[test]
    fn gives_the_answer_of_flow() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..1000 {
            let hypergraph = random_hypergraph(&mut rng, round % 2 == 0);
            let [explicit, implicit] = [Algorithm::VcFlow, Algorithm::Flow]
                .map(|algorithm| solve_checked(&hypergraph, algorithm, 0));
            assert_eq!(explicit.lower_bound, implicit.lower_bound);
            assert_eq!(explicit.coloring, implicit.coloring);
        }
    }

    #[test]
    fn a_stopped_run_answers_though_its_pairs_would_not_fit() {
        let mut builder = crate::Builder::new();
        for edge in 0..200_000 {
            builder.add_edge(["hub"], ["red", "blue"][edge % 2], crate::Decimal::ONE);
        }
        let options = crate::Options { algorithm: Algorithm::VcFlow, ..Default::default() };
        options.control.cancel();
        let solution = crate::solve(&builder.build().unwrap(), &options).unwrap();
        assert_eq!((solution.stop, solution.cost), (crate::Stop::Cancelled, 100_000.into()));
    }

    #[test]
    fn refuses_what_does_not_fit_with_the_count() {
        assert!(check_fit(1000, 1 << 20).is_ok());
        let message = check_fit(312_098_857, 1 << 30).unwrap_err().to_string();
        assert!(message.contains("312098857 bad pairs") && message.contains("--algorithm flow"));
    }
}
