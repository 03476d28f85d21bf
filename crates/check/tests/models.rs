//! The rules and the bound under each model, against every coloring of small hypergraphs.

use minecc_check::{Recount, Rules, Split, Verdict};
use minecc_hypergraph::{Assignment, Builder, ColorId, Decimal, Hypergraph, Model, NodeId};

const NODES: usize = 3;
const COLORS: u32 = 3;
/// A node's state is a set of colors as bits, or this.
const WILDCARD: u32 = 1 << COLORS;

fn draw(rng: &mut fastrand::Rng) -> Hypergraph {
    let mut builder = Builder::new();
    for edge in 0..rng.u32(3..9) {
        let nodes = [edge as usize % NODES, rng.usize(..NODES)].map(|node| node.to_string());
        let color = if edge < COLORS { edge } else { rng.u32(..COLORS) };
        builder.add_edge(nodes, &color.to_string(), Decimal::from(rng.u64(1..9)));
    }
    builder.build().unwrap()
}

fn assignment(states: [u32; NODES]) -> Assignment {
    let mut assignment = Assignment::default();
    for state in states {
        assignment.push((0..COLORS).filter(|color| state >> color & 1 == 1), state == WILDCARD);
    }
    assignment
}

fn all_states() -> impl Iterator<Item = [u32; NODES]> {
    (0..WILDCARD.pow(3)).map(|code| [0, 1, 2].map(|node| 1 + code / WILDCARD.pow(node) % WILDCARD))
}

/// A fixed state of 0 leaves its node free.
fn is_feasible(model: Model, fixed: [u32; NODES], states: [u32; NODES]) -> bool {
    let free = (0..NODES).filter(|&node| fixed[node] == 0).map(|node| states[node]);
    let wildcards = free.clone().filter(|&state| state == WILDCARD).count() as u64;
    let mut extra = free.map(|state| u64::from(state.count_ones()) - 1);
    let keeps_model = match model {
        Model::MaxColors(budget) => wildcards == 0 && extra.all(|extra| extra < budget),
        Model::ExtraColors(budget) => wildcards == 0 && extra.sum::<u64>() <= budget,
        _ => wildcards <= model.budget().unwrap_or(0) && extra.sum::<u64>() == 0,
    };
    keeps_model && (0..NODES).all(|node| fixed[node] == 0 || fixed[node] == states[node])
}

fn failed_shares(hypergraph: &Hypergraph, shares: &[u64], coloring: &Assignment) -> u64 {
    let of_edge = |edge| {
        let color: ColorId = hypergraph.color(edge);
        let pins = hypergraph.nodes_of(edge).iter().zip(hypergraph.pins_of(edge));
        pins.filter(move |&(&node, _)| !coloring.serves(node, color)).map(|(_, pin)| shares[pin])
    };
    (0..hypergraph.edge_count() as u32).flat_map(of_edge).sum()
}

#[test]
fn the_bound_is_the_least_load_that_a_feasible_coloring_fails() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..400 {
        let hypergraph = draw(&mut rng);
        let budget = rng.u64(..4);
        let models =
            [Model::MaxColors(budget + 1), Model::ExtraColors(budget), Model::Wildcards(budget)];
        let model = models.get(round % 4).copied().unwrap_or_default();
        let fixed = [(); NODES].map(|()| if rng.u8(..4) == 0 { rng.u32(1..=WILDCARD) } else { 0 });
        let given = assignment(fixed);
        let rules = Rules::new(&hypergraph, model, Some(&given)).unwrap();
        let mut shares = Vec::new();
        for edge in 0..hypergraph.edge_count() as u32 {
            let mut left = hypergraph.units(edge);
            for _ in hypergraph.pins_of(edge) {
                let share = rng.u64(..=left);
                shares.push(share);
                left -= share;
            }
        }
        let verdict = Split::from_units(&hypergraph, 1, &shares).unwrap().verdict_under(&rules);
        let Verdict::Proves { bound, .. } = verdict else { panic!("{verdict:?}") };

        let mut least = u64::MAX;
        for states in all_states() {
            let coloring = assignment(states);
            let recount = Recount::of(&hypergraph, &coloring).unwrap();
            let is_feasible = is_feasible(model, fixed, states);
            assert_eq!(
                rules.check(&recount).is_ok(),
                is_feasible,
                "{model:?} {fixed:?} {states:?}"
            );
            if is_feasible {
                assert!(bound <= recount.cost());
                least = least.min(failed_shares(&hypergraph, &shares, &coloring));
            }
        }
        assert_eq!(bound, hypergraph.amount(least), "{model:?} {fixed:?}");
    }
}

#[test]
fn the_first_node_past_a_shared_budget_is_named() {
    let hypergraph = draw(&mut fastrand::Rng::with_seed(2));
    let coloring = assignment([WILDCARD; NODES]);
    let rules = Rules::new(&hypergraph, Model::Wildcards(1), None).unwrap();
    let recount = Recount::of(&hypergraph, &coloring).unwrap();
    let second: NodeId = hypergraph.nodes_in_input_order()[1];
    assert_eq!(rules.check(&recount).unwrap_err().node, second);
    assert_eq!(rules.budget_used(&recount), 3);
}
