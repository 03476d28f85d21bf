//! Keeping the caller's starting coloring wherever a change gains nothing.

use super::heuristics::crossover::adopt;
use super::heuristics::exchange::{Pass, exchange};
use super::heuristics::ledger::Ledger;
use super::heuristics::tally::Tally;
use super::parameters::start::MAX_PASSES;
use super::problem::demand::Demand;
use super::problem::instance::Instance;
use super::problem::types::{Choice, NodeIndex};
use super::problem::whole::SlotColors;
use crate::colorings::{Coloring, budget_used, heaviest_color};
use crate::limits::{self, Seats};
use crate::{Assignment, ColorId, Decimal, EdgeId, Hypergraph, Model, NodeId, Options};

/// Moves a coloring toward the start, at no cost. A start that is as good comes back whole.
pub fn keep(hypergraph: &Hypergraph, options: &Options, coloring: &mut Coloring) {
    let Some(given) = &options.start else { return };
    let start = Start { hypergraph, options, given };
    let standing = |coloring: &Coloring| limits::standing(hypergraph, options, coloring);
    let keeps_limit = |coloring: &Coloring| limits::is_kept(hypergraph, options, coloring);
    let reached = standing(coloring);
    let is_as_good = |coloring: &Coloring| standing(coloring) <= reached && keeps_limit(coloring);
    let demand =
        options.limit.map(|limit| Demand::new(hypergraph, limit).beside(hypergraph, coloring));
    let found = std::mem::take(coloring).into_assignment();
    let completed = [Some(&found), None].into_iter().filter_map(|rest| start.completed_by(rest));
    let whole = completed.filter(keeps_limit).min_by_key(standing).filter(is_as_good);
    // With rounded weights, a move that is free in units can still cost a little.
    let nearer = |demand| Some(start.nearer_than(&found, demand)).filter(is_as_good);
    let best = whole.or_else(|| nearer(None)).or_else(|| nearer(Some(demand.as_ref()?)));
    *coloring = best.unwrap_or(Coloring::Overlapping(found));
}

struct Start<'a> {
    hypergraph: &'a Hypergraph,
    options: &'a Options,
    given: &'a Assignment,
}

impl Start<'_> {
    fn nodes(&self) -> std::ops::Range<NodeId> {
        0..self.hypergraph.node_count() as NodeId
    }

    fn fixing(&self, node: NodeId) -> Option<&Assignment> {
        self.options.fixed.as_ref().filter(|fixed| fixed.is_given(node))
    }

    /// The start's colors at a node that is not fixed, but for those that no edge has.
    fn colors_of(&self, node: NodeId) -> impl Iterator<Item = ColorId> {
        let colors = if self.fixing(node).is_none() { self.given.colors_of(node) } else { &[] };
        colors.iter().copied().filter(|&color| (color as usize) < self.hypergraph.color_count())
    }

    fn is_given(&self, node: NodeId) -> bool {
        self.colors_of(node).next().is_some()
            || self.given.is_wildcard(node) && self.fixing(node).is_none()
    }

    fn new_assignment(&self) -> Assignment {
        let mut assignment = Assignment::default();
        assignment.other_colors =
            self.options.fixed.iter().flat_map(|fixed| fixed.other_colors.clone()).collect();
        assignment
    }

    /// The start, with its other nodes as in `rest` or at their heaviest color, if it keeps the rules.
    fn completed_by(&self, rest: Option<&Assignment>) -> Option<Coloring> {
        let mut whole = self.new_assignment();
        for node in self.nodes() {
            let heaviest = || [heaviest_color(self.hypergraph, node)];
            match self.fixing(node).or(rest) {
                _ if self.colors_of(node).next().is_some() => {
                    whole.push(self.colors_of(node), self.given.is_wildcard(node))
                }
                Some(other) if !self.is_given(node) => {
                    whole.push(other.colors_of(node).iter().copied(), other.is_wildcard(node))
                }
                _ => whole.push(heaviest(), self.given.is_wildcard(node)),
            }
        }
        self.is_feasible(&whole).then_some(Coloring::Overlapping(whole))
    }

    fn is_feasible(&self, assignment: &Assignment) -> bool {
        let used = |model| budget_used(assignment, model, self.options.fixed.as_ref());
        let model = self.options.model;
        let keeps_budget = used(model) <= model.budget().unwrap_or(0);
        let keeps_colors = model.is_overlapping() || used(Model::ExtraColors(0)) == 0;
        let keeps_wildcards = model.allowance().has_wildcards() || used(Model::Wildcards(0)) == 0;
        keeps_budget && keeps_colors && keeps_wildcards
    }

    /// A coloring that costs no more than the one `found`, and has more of the start. With a
    /// `demand`, nodes move back only one at a time, and within it.
    fn nearer_than(&self, found: &Assignment, demand: Option<&Demand>) -> Coloring {
        let Self { hypergraph, options, given } = *self;
        let whole = Instance::whole(hypergraph, 1, options.model, options.fixed.as_ref(), false);
        let slots = SlotColors::copied_from(&whole);
        let mut choice = slots.choice_of(|node, color| found.serves(node, color));
        let mut wanted = slots.choice_of(|node, color| {
            (if self.is_given(node) { given } else { found }).serves(node, color)
        });
        let is_unfit =
            |node: &NodeIndex| !whole.rules[*node].admits(&wanted[whole.slots_of(*node)]);
        for node in (0..whole.node_count()).filter(is_unfit).collect::<Vec<_>>() {
            wanted[whole.slots_of(node)].copy_from_slice(&choice[whole.slots_of(node)]);
        }
        let choice = match demand {
            Some(demand) => {
                let whole = whole.under(demand, hypergraph, 1, options.fixed.as_ref());
                move_back_within_rows(&whole, choice, &wanted)
            }
            None => {
                adopt(&whole, &mut choice, &wanted, 0);
                move_back(&whole, choice, &wanted)
            }
        };
        let nearer = slots.coloring(hypergraph, options, &choice);
        let Some(size) = options.max_size() else {
            return self.with_main_colors(&nearer.into_assignment());
        };
        let mut seats = Seats::new(hypergraph, size, options.fixed.as_ref());
        seats.seat_by_evidence(&nearer);
        seats.seat_all(|node| self.colors_of(node).next());
        seats.seat_all(|node| nearer.main_color(node));
        seats.finish()
    }

    /// Gives a node the start's main color where no satisfied edge of any weight says otherwise.
    fn with_main_colors(&self, assignment: &Assignment) -> Coloring {
        let is_satisfied = minecc_parallel::tabulate(self.hypergraph.edge_count(), |edge| {
            let edge = edge as EdgeId;
            self.hypergraph.weight(edge) > Decimal::ZERO
                && assignment.satisfies(self.hypergraph, edge)
        });
        let mut kept = self.new_assignment();
        for node in self.nodes() {
            let mut colors = assignment.colors_of(node).to_vec();
            let is_wildcard = assignment.is_wildcard(node);
            let is_idle =
                || !self.hypergraph.edges_of(node).iter().any(|&edge| is_satisfied[edge as usize]);
            if let Some(main) = self.colors_of(node).next() {
                match colors.iter().position(|&color| color == main) {
                    Some(place) => colors[..=place].rotate_right(1),
                    None if is_wildcard || is_idle() => colors = vec![main],
                    None => {}
                }
            }
            kept.push(colors, is_wildcard);
        }
        Coloring::Overlapping(kept)
    }
}

/// Moves nodes to their `wanted` slots while that loses nothing: those of one color together, and
/// each on its own.
fn move_back(whole: &Instance, choice: Choice, wanted: &[bool]) -> Choice {
    let mut tally = Tally::new(whole, choice);
    for pass in 0..MAX_PASSES {
        let before = tally.choice.clone();
        exchange(&mut tally, |slot| wanted[slot], Pass::whole(pass), || false);
        for node in 0..whole.node_count() {
            let slots = whole.slots_of(node);
            let kept = |choice: &[bool]| {
                slots
                    .clone()
                    .filter(|&slot| choice[slot])
                    .map(|slot| tally.gains[slot])
                    .sum::<i64>()
            };
            let spent = tally.spent - u64::from(tally.spent_at(node))
                + u64::from(whole.spent_at(node, wanted));
            if kept(wanted) >= kept(&tally.choice)
                && whole.budget().is_none_or(|budget| spent <= budget)
            {
                tally.set_node(node, &wanted[slots]);
            }
        }
        if tally.choice == before {
            break;
        }
    }
    tally.choice
}

/// Moves each node to its `wanted` slot while that loses nothing, and keeps the rows on colors.
fn move_back_within_rows(whole: &Instance, choice: Choice, wanted: &[bool]) -> Choice {
    let mut tally = Tally::new(whole, choice);
    let Some(rows) = whole.color_rows() else { return tally.choice };
    let mut ledger = Ledger::new(&mut tally, rows);
    for _ in 0..MAX_PASSES {
        let mut has_moved = false;
        for node in (0..whole.node_count()).filter(|&node| whole.rules[node].free == 1) {
            let from = ledger.held(node);
            let to = whole.slots_of(node).find(|&slot| wanted[slot]);
            let fits = to.is_none_or(|to| ledger.keeps_rows(from, to));
            if from != to && fits && ledger.gain(to) >= ledger.gain(from) {
                ledger.move_to(node, to);
                has_moved = true;
            }
        }
        if !has_moved {
            break;
        }
    }
    tally.choice
}
