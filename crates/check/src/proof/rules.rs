//! The steps of an argument, one function for each. Open arguments are on a stack of their own, so
//! no file can overflow the call stack.

use super::limit::LimitPrices;
use super::state::{Decision, IMPOSSIBLE, State};
use minecc_hypergraph::{ColorId, EdgeId, NodeId};

type Outcome = Result<(), &'static str>;

/// The depth of a node whose group is done, until its separation is.
const DONE: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Place {
    node: NodeId,
    /// `None` stands for being a wildcard.
    slot: Option<usize>,
}

/// An argument that has begun and not ended.
struct Argument {
    /// The largest bound of the sides that it has closed.
    closed: i128,
    /// Its result is rounded down to a multiple of this.
    grain: i128,
    /// The decisions to take back when it ends.
    decided: Vec<Place>,
    waits_for: Wait,
}

enum Wait {
    Step,
    HasSide(Place),
    LacksSide,
    /// `left` groups. Those that are done have this bound and these nodes; the other nodes have this sum.
    Groups {
        left: u64,
        bound: i128,
        done: Vec<NodeId>,
        rest: i128,
    },
}

pub(super) struct Checker<'a> {
    pub(super) state: State<'a>,
    arguments: Vec<Argument>,
    /// The nodes of the part in hand, and of those around it.
    parts: Vec<Vec<NodeId>>,
    /// The bound of the outermost argument, once it has ended.
    pub(super) result: Option<i128>,
}

impl<'a> Checker<'a> {
    pub(super) fn new(state: State<'a>) -> Self {
        let parts = vec![(0..state.nodes.len() as NodeId).collect()];
        let mut checker = Self { state, arguments: Vec::new(), parts, result: None };
        checker.begin();
        checker
    }

    pub(super) fn expects_step(&self) -> bool {
        matches!(self.arguments.last(), Some(Argument { waits_for: Wait::Step, .. }))
    }

    pub(super) fn split(&mut self, edge: EdgeId, shares: &[(NodeId, u64)]) -> Outcome {
        require(
            self.state.set_shares(edge, shares)? == 0,
            "the new shares have another sum than the old",
        )
    }

    pub(super) fn price(&mut self, price: u64) -> Outcome {
        let has_budget = self.state.model.allowance().shared_budget().is_some();
        require(
            has_budget && self.state.depth == 0,
            "a price needs a shared budget, and cannot change within a group",
        )?;
        self.state.price = price.into();
        self.state.changed.extend(&self.parts[0]);
        Ok(())
    }

    pub(super) fn prices(&mut self, divisor: u64, prices: &[(ColorId, u64)]) -> Outcome {
        let limit = self.state.limit.as_mut().filter(|_| self.state.depth == 0);
        limit
            .ok_or("prices need a limit, and cannot change within a group")?
            .set(divisor, prices)?;
        self.state.changed.clone_from(&self.parts[0]);
        Ok(())
    }

    pub(super) fn round(&mut self, grain: u64) -> Outcome {
        let State { depth, price, ref limit, .. } = self.state;
        let divides_prices = || {
            price % i128::from(grain) == 0 && limit.as_ref().is_none_or(|it| it.are_whole(grain))
        };
        require(
            grain > 0 && (depth == 0 || divides_prices()),
            "this is 0, or does not divide the price",
        )?;
        require(
            self.state.are_whole(&self.parts[depth], grain),
            "an edge's shares in this part are no multiple of this",
        )?;
        self.top().grain = grain.into();
        Ok(())
    }

    /// The node lacks this slot, and each open one with no more priced load, for which the bound is
    /// no larger.
    pub(super) fn ban(&mut self, node: NodeId, edge: EdgeId) -> Outcome {
        let place = self.open_place(node, edge)?;
        self.close_side(place, Decision::Has);
        let slots = &self.state.nodes[node as usize].slots;
        let most = place.slot.map_or(0, |slot| self.state.priced_load(node, &slots[slot]));
        for slot in 0..self.state.nodes[node as usize].slots.len() {
            let other = &self.state.nodes[node as usize].slots[slot];
            if other.decision == Decision::Open && self.state.priced_load(node, other) <= most {
                self.decide(Place { node, slot: Some(slot) }, Decision::Lacks);
            }
        }
        Ok(())
    }

    pub(super) fn has(&mut self, node: NodeId, edge: EdgeId) -> Outcome {
        let place = self.open_place(node, edge)?;
        self.close_side(place, Decision::Lacks);
        self.decide(place, Decision::Has);
        Ok(())
    }

    pub(super) fn leaf(&mut self) {
        let bound = self.state.bound();
        self.end(bound);
    }

    pub(super) fn branch(&mut self, node: NodeId, edge: EdgeId) -> Outcome {
        self.branch_on(self.open_place(node, edge)?);
        Ok(())
    }

    pub(super) fn wildcard(&mut self, node: NodeId) -> Outcome {
        require(self.state.model.allowance().has_wildcards(), "this model has no wildcards")?;
        require(self.state.is_in_hand(node), "the node is outside the part in hand")?;
        require(
            self.state.nodes[node as usize].wildcard == Decision::Open,
            "this is decided already",
        )?;
        self.branch_on(Place { node, slot: None });
        Ok(())
    }

    fn branch_on(&mut self, place: Place) {
        self.top().waits_for = Wait::HasSide(place);
        self.begin();
        self.decide(place, Decision::Has);
    }

    pub(super) fn separate(&mut self, groups: u64) -> Outcome {
        require(
            self.state.limit.as_ref().is_none_or(LimitPrices::allows_groups),
            "a separation needs the divisor 1",
        )?;
        let bound = self.state.bound();
        match groups {
            0 => self.end(bound),
            left => {
                self.top().waits_for = Wait::Groups { left, bound: 0, done: Vec::new(), rest: 0 }
            }
        }
        Ok(())
    }

    pub(super) fn group(&mut self, nodes: Vec<NodeId>) -> Outcome {
        let Some(Argument { waits_for: Wait::Groups { rest, .. }, .. }) = self.arguments.last_mut()
        else {
            return Err("no separation waits for a group");
        };
        let mut sum = 0;
        for &node in &nodes {
            require(
                self.state.is_in_hand(node),
                "a node is outside the part in hand, or in two groups",
            )?;
            self.state.nodes[node as usize].depth += 1;
            sum += self.state.nodes[node as usize].value;
        }
        *rest = std::mem::replace(&mut self.state.sum, sum) - sum;
        self.state.depth += 1;
        self.parts.push(nodes);
        self.begin();
        Ok(())
    }

    fn top(&mut self) -> &mut Argument {
        self.arguments.last_mut().expect("steps come only while an argument is open")
    }

    fn begin(&mut self) {
        self.arguments.push(Argument {
            closed: IMPOSSIBLE,
            grain: 1,
            decided: Vec::new(),
            waits_for: Wait::Step,
        });
    }

    fn open_place(&self, node: NodeId, edge: EdgeId) -> Result<Place, &'static str> {
        require(self.state.is_in_hand(node), "the node is outside the part in hand")?;
        let slot =
            self.state.slot(node, edge).ok_or("no edge at the node has this edge's color")?;
        require(
            self.state.nodes[node as usize].slots[slot].decision == Decision::Open,
            "this is decided already",
        )?;
        Ok(Place { node, slot: Some(slot) })
    }

    fn set(&mut self, place: Place, decision: Decision) {
        let node = &mut self.state.nodes[place.node as usize];
        *place.slot.map_or(&mut node.wildcard, |slot| &mut node.slots[slot].decision) = decision;
        self.state.changed.push(place.node);
    }

    fn decide(&mut self, place: Place, decision: Decision) {
        self.set(place, decision);
        self.top().decided.push(place);
    }

    /// Bounds the colorings with this decision by the present split.
    fn close_side(&mut self, place: Place, decision: Decision) {
        self.set(place, decision);
        let bound = self.state.bound();
        self.top().closed = self.top().closed.max(bound);
        self.set(place, Decision::Open);
    }

    /// Ends the innermost argument, and each around it that has then nothing more to wait for.
    fn end(&mut self, mut bound: i128) {
        while let Some(Argument { closed, grain, decided, .. }) = self.arguments.pop() {
            decided.into_iter().for_each(|place| self.set(place, Decision::Open));
            bound = bound.max(closed).div_euclid(grain) * grain;
            match self.arguments.last().map(|outer| &outer.waits_for) {
                Some(&Wait::HasSide(place)) => {
                    self.top().closed = self.top().closed.max(bound);
                    self.top().waits_for = Wait::LacksSide;
                    self.begin();
                    return self.decide(place, Decision::Lacks);
                }
                Some(Wait::Groups { .. }) => match self.leave_group(bound) {
                    Some(total) => bound = total,
                    None => return,
                },
                _ => {}
            }
        }
        self.result = Some(bound);
    }

    /// Returns the bound of the separation, if this was its last group.
    fn leave_group(&mut self, group_bound: i128) -> Option<i128> {
        let Wait::Groups { left, bound, done, rest } = &mut self.arguments.last_mut()?.waits_for
        else {
            return None;
        };
        let state = &mut self.state;
        state.bound();
        let nodes = self.parts.pop()?;
        nodes.iter().for_each(|&node| state.nodes[node as usize].depth = DONE);
        done.extend(nodes);
        state.depth -= 1;
        state.sum = *rest;
        *bound += group_bound;
        *left -= 1;
        if *left > 0 {
            return None;
        }
        let total = *bound + state.bound();
        for &node in &*done {
            state.nodes[node as usize].depth = state.depth;
            state.sum += state.nodes[node as usize].value;
        }
        Some(total)
    }
}

fn require(holds: bool, otherwise: &'static str) -> Outcome {
    if holds { Ok(()) } else { Err(otherwise) }
}
