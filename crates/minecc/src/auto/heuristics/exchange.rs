//! Improving a choice by exchange cuts.
//!
//! For one color, the best set of nodes to move to it is a minimum cut: the source supplies each
//! lost edge of the color, which needs its nodes, which give up a slot and so break its kept edges,
//! which the sink demands. The largest source side also makes the moves that gain nothing, and so
//! crosses ties.

use super::tally::Tally;
use crate::auto::parameters::exchange::{SAMPLE_SHARE, SAMPLE_STEPS};
use crate::auto::problem::coupling::Terms;
use crate::auto::problem::rule::Purchase;
use crate::auto::problem::types::{Edge, EdgeIndex, NONE, Slot, Weight};
use minecc_maxflow::{End, NetworkWriter, NodeSpec};
use minecc_parallel::{filter, sorted_by_key, tabulate};

/// One pass through the colors.
#[derive(Clone, Copy)]
pub struct Pass {
    /// The seed of their order.
    pub seed: u64,
    /// A long pass is given up once its first part shows that it would gain less than this.
    pub least_gain: f64,
}

impl Pass {
    pub fn whole(seed: u64) -> Self {
        Self { seed, least_gain: 0.0 }
    }
}

/// Makes a `pass`, unless it is `interrupted`. Nodes move only to `allowed` slots. No budget is spent.
pub fn exchange(
    tally: &mut Tally,
    allowed: impl Fn(usize) -> bool + Sync,
    pass: Pass,
    interrupted: impl Fn() -> bool,
) {
    let instance = tally.instance;
    let slots = filter(instance.slot_count(), |slot| !tally.choice[slot] && allowed(slot));
    let color = |slot: &Slot| instance.slot_colors[*slot as usize];
    let slots = sorted_by_key(slots, |slot| (color(slot), *slot));
    let mut colors: Vec<&[Slot]> = slots.chunk_by(|a, b| color(a) == color(b)).collect();
    fastrand::Rng::with_seed(pass.seed).shuffle(&mut colors);
    let marks = tabulate(instance.edge_count(), |_| Mark::CLEAR);
    let mut state = Exchange { tally, marks };
    let first_value = state.tally.value();
    let first_steps = state.tally.steps;
    let mut done = 0;
    for of_color in colors.into_iter().take_while(|_| !interrupted()) {
        state.move_to_color(of_color, &interrupted);
        done += of_color.len();
        let share = done as f64 / slots.len() as f64;
        let is_sampled = state.tally.steps - first_steps > SAMPLE_STEPS && share > SAMPLE_SHARE;
        if is_sampled && ((state.tally.value() - first_value) as f64) < share * pass.least_gain {
            break;
        }
    }
}

/// A node's way to the color in hand.
#[derive(Clone, Copy)]
struct Move {
    takes: Slot,
    /// `NONE` if the node has room, or buys it.
    gives_up: Slot,
    price: Weight,
}

/// What is known of an edge for the color in hand.
#[derive(Clone, Copy)]
struct Mark {
    /// The moves that take, or give up, one of its slots.
    moves: u32,
    /// Its node in the network.
    vertex: u32,
}

impl Mark {
    const CLEAR: Self = Self { moves: 0, vertex: NONE };
}

struct Exchange<'a, 'b> {
    tally: &'a mut Tally<'b>,
    marks: Vec<Mark>,
}

impl<'b> Exchange<'_, 'b> {
    /// Makes the best set of moves to these slots of one color.
    fn move_to_color(&mut self, slots: &[Slot], interrupted: impl Fn() -> bool) {
        let mut moves: Vec<Move> = slots.iter().filter_map(|&slot| self.move_to(slot)).collect();
        for edge in moves.iter().flat_map(|step| self.edges(step.takes)).collect::<Vec<_>>() {
            self.marks[edge].moves += 1;
        }
        // Each round can rule out more, but the first two do most of it.
        for _ in 0..2 {
            self.rule_out(&mut moves);
        }
        let closure = self.closure_problem(&moves);
        let Some(is_made) = closure.solve(interrupted) else { return };
        for (step, _) in moves.iter().zip(is_made).filter(|(_, is_made)| *is_made) {
            if step.gives_up != NONE {
                self.tally.flip(step.gives_up);
            }
            self.tally.flip(step.takes);
        }
    }

    fn edges(&self, slot: Slot) -> impl Iterator<Item = usize> + use<'b> {
        let edges: &[Edge] =
            if slot == NONE { &[] } else { self.tally.instance.incidence.get(slot as usize) };
        edges.iter().map(|&edge| edge as usize)
    }

    fn move_to(&self, takes: Slot) -> Option<Move> {
        let tally = &*self.tally;
        let node = self.tally.instance.node_of(takes);
        let rule = tally.instance.rules[node];
        if tally.choice[takes as usize] {
            return None;
        }
        if tally.chosen[node].count < rule.free {
            return Some(Move { takes, gives_up: NONE, price: 0 });
        }
        let weakest = tally.weakest(node);
        match tally.instance.terms() {
            Terms::Price(price)
                if rule.purchase == Purchase::Slot
                    && weakest.is_none_or(|slot| price < tally.gains[slot as usize]) =>
            {
                Some(Move { takes, gives_up: NONE, price })
            }
            _ => Some(Move { takes, gives_up: weakest?, price: 0 }),
        }
    }

    /// What a move gains apart from edges.
    fn own_gain(&self, step: Move) -> Weight {
        let bases = &self.tally.instance.bases;
        bases[step.takes as usize] - bases.get(step.gives_up as usize).unwrap_or(&0) - step.price
    }

    /// Whether the moves in hand can give an edge all that it lacks.
    fn is_within_reach(&self, edge: EdgeIndex) -> bool {
        self.marks[edge].moves == self.tally.missing[edge].count
    }

    /// Drops the moves that cannot be part of a set that loses nothing.
    fn rule_out(&mut self, moves: &mut Vec<Move>) {
        let instance = self.tally.instance;
        let most_gain = |&step: &Move| {
            let edges = self.edges(step.takes).filter(|&edge| self.is_within_reach(edge));
            self.own_gain(step) + edges.map(|edge| instance.weights[edge]).sum::<Weight>()
        };
        let gains: Vec<Weight> = moves.iter().map(most_gain).collect();
        let all_gains =
            gains.iter().fold(0 as Weight, |sum, &gain| sum.saturating_add(gain.max(0)));
        let mut gains = gains.into_iter();
        moves.retain(|step| {
            let gives_up = step.gives_up as usize;
            let broken =
                self.tally.gains.get(gives_up).map_or(0, |gain| gain - instance.bases[gives_up]);
            let stays = gains.next() >= Some(0) && broken <= all_gains;
            self.tally.steps += 1 + instance.incidence.get(step.takes as usize).len() as u64;
            if !stays {
                self.edges(step.takes).for_each(|edge| self.marks[edge].moves -= 1);
            }
            stays
        });
    }

    /// The network of these moves, whose first vertices they are. It clears the marks.
    fn closure_problem(&mut self, moves: &[Move]) -> Closure {
        let links = self.links(moves);
        self.tally.steps += 4 * links.len() as u64;
        let mut closure = Closure::default();
        moves.iter().for_each(|&step| _ = closure.add_vertex(self.own_gain(step)));
        for &Link { step, edge } in &links {
            let is_kept = self.tally.missing[edge].count == 0;
            let supply = if is_kept { -1 } else { 1 } * self.tally.instance.weights[edge];
            let mark = &mut self.marks[edge];
            // An edge of one move needs no vertex of its own.
            if mark.moves == 1 {
                closure.vertices[step as usize].supply += supply;
                continue;
            }
            if mark.vertex == NONE {
                mark.vertex = closure.add_vertex(supply);
            }
            if is_kept {
                closure.add_arc(step, mark.vertex)
            } else {
                closure.add_arc(mark.vertex, step)
            }
        }
        links.iter().for_each(|link| self.marks[link.edge] = Mark::CLEAR);
        for step in moves {
            self.edges(step.takes).for_each(|edge| self.marks[edge] = Mark::CLEAR);
        }
        closure
    }

    /// Each move with each edge that it would help to gain, or break.
    fn links(&mut self, moves: &[Move]) -> Vec<Link> {
        let mut links = Vec::new();
        for (&Move { takes, gives_up, .. }, step) in moves.iter().zip(0..) {
            let gained = self.edges(takes).filter(|&edge| self.is_within_reach(edge));
            links.extend(gained.map(|edge| Link { step, edge }));
            for edge in self.edges(gives_up).filter(|&edge| self.tally.missing[edge].count == 0) {
                self.marks[edge].moves += 1;
                links.push(Link { step, edge });
            }
        }
        links
    }
}

struct Link {
    step: u32,
    edge: EdgeIndex,
}

/// A maximum-weight closure problem.
#[derive(Default)]
struct Closure {
    vertices: Vec<Vertex>,
    /// Each arc's tail and head.
    arcs: Vec<(End, End)>,
}

struct Vertex {
    supply: Weight,
    out_degree: u32,
    in_degree: u32,
}

impl Closure {
    fn add_vertex(&mut self, supply: Weight) -> u32 {
        self.vertices.push(Vertex { supply, out_degree: 0, in_degree: 0 });
        self.vertices.len() as u32 - 1
    }

    fn add_arc(&mut self, tail: u32, head: u32) {
        let out_rank = self.vertices[tail as usize].out_degree;
        let in_rank = self.vertices[head as usize].in_degree;
        self.arcs.push(((tail, out_rank), (head, in_rank)));
        self.vertices[tail as usize].out_degree += 1;
        self.vertices[head as usize].in_degree += 1;
    }

    /// The largest of the sets of vertices that no arc leaves and that have the most supply.
    fn solve(&self, interrupted: impl Fn() -> bool) -> Option<Vec<bool>> {
        if self.arcs.is_empty() {
            return Some(self.vertices.iter().map(|vertex| vertex.supply >= 0).collect());
        }
        let spec = |vertex: usize| {
            let Vertex { supply, out_degree, in_degree } = self.vertices[vertex];
            NodeSpec::new(supply, out_degree, in_degree)
        };
        let writer = NetworkWriter::new(self.vertices.len(), spec).ok()?;
        self.arcs.iter().for_each(|&(tail, head)| writer.put(tail, head, 0));
        let cut = writer.finish().min_cut(interrupted)?;
        Some((0..self.vertices.len() as u32).map(|vertex| cut.is_source_side(vertex)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::auto::testing::{all_choices, is_plain, random_choice, reduced_instances};

    #[test]
    fn makes_the_best_move_to_a_color_and_never_loses_under_any_rule() {
        let mut rng = fastrand::Rng::with_seed(1);
        for instance in reduced_instances(4000) {
            let start = random_choice(&instance, &mut rng);
            let color = *rng.choice(&instance.slot_colors).unwrap();
            let mut tally = Tally::new(&instance, start.clone());
            exchange(
                &mut tally,
                |slot| instance.slot_colors[slot] == color,
                Pass::whole(0),
                || false,
            );
            if is_plain(&instance) {
                let is_move = |choice: &Vec<bool>| {
                    (0..choice.len()).all(|slot| {
                        !choice[slot] || start[slot] || instance.slot_colors[slot] == color
                    })
                };
                let values =
                    all_choices(&instance).filter(is_move).map(|choice| instance.value(&choice));
                assert_eq!(Some(tally.value()), values.max());
            }
            let before = tally.value();
            exchange(&mut tally, |_| true, Pass::whole(0), || false);
            assert!(instance.value(&start) <= before && before <= tally.value());
            assert_eq!(instance.value(&tally.choice), tally.value());
            assert!(instance.budget().is_none() || tally.spent == instance.spent(&start));
        }
    }
}
