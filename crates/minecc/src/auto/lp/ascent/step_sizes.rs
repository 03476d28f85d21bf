//! How far each slot's fraction steps for a unit of load.
//!
//! The method converges with any step sizes, but it is quickest when a node's fractions and its
//! loads have equally far to go, each measured in steps. That is not known beforehand. So, like the
//! primal weight of PDLP, a node's step sizes follow how far the two have moved of late.

use crate::auto::parameters::step_sizes::{
    DAMPING, EDGELESS_STEP, FIRST_STEP, LARGE_EDGE, MAX_FACTOR,
};
use crate::auto::problem::instance::Instance;
use crate::auto::problem::types::{EdgeIndex, NodeIndex, SlotIndex, Weight};
use crate::rows::{for_each_row, tabulate_rows};
use minecc_parallel::{defaults, tabulate};

pub(super) struct StepSizes {
    pub(super) of_slots: Vec<f32>,
    /// Each node's step sizes over its first ones.
    factors: Vec<f64>,
}

/// The slots at one moment.
#[derive(Default)]
pub(super) struct Snapshot {
    pub(super) loads: Vec<Weight>,
    pub(super) fractions: Vec<f32>,
}

/// Sums of squares: of the change in fractions, and of that in loads times their step sizes.
#[derive(Clone, Copy, Default)]
struct Motion {
    primal: f64,
    dual: f64,
    /// The sum of both over the slots, each weighted by its stiffness, and the sum of the stiffness.
    weighted: f64,
    stiffness: f64,
}

/// The square of about how far one of an edge's shares can move: its weight, unless that is spread
/// over very many pins.
#[inline]
pub(super) fn squared_reach(instance: &Instance, edge: EdgeIndex) -> f64 {
    let size = instance.pins.range(edge).len() as f64;
    let excess = (size / LARGE_EDGE).max(1.0);
    let spread = (excess * excess.sqrt()).min(size);
    (instance.weights[edge] as f64 / spread).powi(2)
}

impl StepSizes {
    /// `squares` is the sum of the squared weights at each slot.
    pub(super) fn new(instance: &Instance, squares: &[f64]) -> Self {
        let own = |slot: SlotIndex| match instance.incidence.range(slot).len() {
            0 => 0.0,
            degree => (FIRST_STEP / (squares[slot] * (degree as f64).sqrt()).sqrt()) as f32,
        };
        let mut of_slots = defaults(squares.len());
        for_each_row(&instance.node_starts, &mut of_slots, |node, steps| {
            let slots = instance.slots_of(node);
            steps.iter_mut().zip(slots.clone()).for_each(|(step, slot)| *step = own(slot));
            // A slot with no edge steps as far as any beside it.
            let mut largest = steps.iter().copied().fold(0.0, f32::max);
            if largest == 0.0 {
                let base = instance.bases[slots].iter().copied().fold(1, Weight::max);
                largest = (EDGELESS_STEP / base as f64) as f32;
            }
            steps.iter_mut().filter(|step| **step == 0.0).for_each(|step| *step = largest);
        });
        Self { of_slots, factors: vec![1.0; instance.node_count()] }
    }

    /// Moves each node's step sizes halfway, on a logarithmic scale, to those that would have made
    /// its two motions equal. Returns the factor for each slot.
    pub(super) fn adapt(
        &mut self,
        instance: &Instance,
        before: Snapshot,
        now: &Snapshot,
    ) -> Vec<f32> {
        let motions =
            tabulate_rows(&instance.node_starts, |node| self.motion(instance, node, &before, now));
        drop(before);
        let mean = minecc_parallel::sum(motions.len(), |node| motions[node].weighted)
            / minecc_parallel::sum(motions.len(), |node| motions[node].stiffness);
        let damping = (DAMPING * mean).max(f64::MIN_POSITIVE.sqrt());
        let factors = tabulate(motions.len(), |node| {
            let balance = (motions[node].primal + damping) / (motions[node].dual + damping);
            (self.factors[node] * balance.sqrt().sqrt()).clamp(1.0 / MAX_FACTOR, MAX_FACTOR)
        });
        drop(motions);
        let changes = tabulate(instance.slot_count(), |slot| {
            let node = instance.slot_nodes[slot] as usize;
            (factors[node] / self.factors[node]) as f32
        });
        self.of_slots = tabulate(changes.len(), |slot| self.of_slots[slot] * changes[slot]);
        self.factors = factors;
        changes
    }

    fn motion(
        &self,
        instance: &Instance,
        node: NodeIndex,
        before: &Snapshot,
        now: &Snapshot,
    ) -> Motion {
        let mut motion = Motion::default();
        for slot in instance.slots_of(node) {
            let step_size = f64::from(self.of_slots[slot]);
            let primal = f64::from(now.fractions[slot] - before.fractions[slot]).powi(2);
            let dual = ((now.loads[slot] - before.loads[slot]) as f64 * step_size).powi(2);
            let stiffness = 1.0 / step_size;
            motion.primal += primal;
            motion.dual += dual;
            motion.weighted += (primal + dual) * stiffness;
            motion.stiffness += stiffness;
        }
        motion
    }
}
