//! Projection onto a simplex, which both steps of the ascent come down to.
//!
//! Each variable has first moved to a *target*. The projection takes a common *multiplier* μ off
//! all, in proportion to their step sizes τ, and clamps: `x = max(0, target − μ τ)`. The multiplier
//! is the one at which they add up to the total. Padding has target and step size 0.

use crate::auto::parameters::ascent::{MAX_ITERATIONS, TOLERANCE};
use minecc_parallel::lanes::{Lanes, Quad};

/// One variable in each lane.
#[derive(Clone, Copy)]
pub(super) struct Variable<Q: Quad> {
    pub(super) target: Lanes<Q>,
    pub(super) step_size: Lanes<Q>,
}

impl<Q: Quad> Variable<Q> {
    #[inline(always)]
    pub(super) fn unclamped(&self, multiplier: Lanes<Q>) -> Lanes<Q> {
        self.target - multiplier * self.step_size
    }

    #[inline(always)]
    pub(super) fn fraction(&self, multiplier: Lanes<Q>) -> Lanes<Q> {
        self.unclamped(multiplier).max(Lanes::all(0.0)).min(Lanes::all(1.0))
    }
}

/// Sums over a guess at the variables that stay positive.
#[derive(Clone, Copy)]
pub(super) struct Support<Q: Quad> {
    targets: Lanes<Q>,
    pub(super) step_sizes: Lanes<Q>,
}

impl<Q: Quad> Support<Q> {
    /// Counts a variable in the lanes where `sign` is positive.
    #[inline(always)]
    pub(super) fn add(&mut self, variable: &Variable<Q>, sign: Lanes<Q>) {
        self.targets += sign.if_positive(variable.target);
        self.step_sizes += sign.if_positive(variable.step_size);
    }

    #[inline(always)]
    pub(super) fn at(variables: &[Variable<Q>], multiplier: Lanes<Q>) -> Self {
        let mut support = Self::default();
        for variable in variables {
            support.add(variable, variable.unclamped(multiplier));
        }
        support
    }

    /// The multiplier if the guess is right. For any other guess it is smaller.
    #[inline(always)]
    pub(super) fn multiplier(&self, total: Lanes<Q>) -> Lanes<Q> {
        self.step_sizes.if_positive((self.targets - total) / self.step_sizes)
    }
}

/// The multiplier, by Michelot's iteration from one that is not above it.
#[inline(always)]
pub(super) fn simplex<Q: Quad>(
    variables: &[Variable<Q>],
    total: Lanes<Q>,
    start: Lanes<Q>,
) -> Lanes<Q> {
    simplex_with_support(variables, total, start).0
}

/// As [`simplex`], with the variables that stay positive.
#[inline(always)]
pub(super) fn simplex_with_support<Q: Quad>(
    variables: &[Variable<Q>],
    total: Lanes<Q>,
    mut multiplier: Lanes<Q>,
) -> (Lanes<Q>, Support<Q>) {
    loop {
        let support = Support::at(variables, multiplier);
        let next =
            support.step_sizes.if_above(Lanes::all(0.0), support.multiplier(total), multiplier);
        if !next.is_any_above(multiplier) {
            return (multiplier, support);
        }
        multiplier = next.max(multiplier);
    }
}

/// A falling function's value at one point, and how fast it falls there.
#[derive(Clone, Copy)]
pub(super) struct Tangent<Q: Quad> {
    pub(super) value: Lanes<Q>,
    pub(super) fall: Lanes<Q>,
}

/// The sum of the variables, each clamped to [0, 1], as a function of the multiplier.
#[inline(always)]
pub(super) fn capped_sum<Q: Quad>(variables: &[Variable<Q>], multiplier: Lanes<Q>) -> Tangent<Q> {
    let mut sum = Tangent::default();
    for variable in variables {
        let fraction = variable.fraction(multiplier);
        sum.value += fraction;
        sum.fall += fraction.min(Lanes::all(1.0) - fraction).if_positive(variable.step_size);
    }
    sum
}

/// The multiplier for variables that are at most 1, by Newton's method within a bracket.
#[inline(always)]
pub(super) fn capped_simplex<Q: Quad>(
    variables: &[Variable<Q>],
    total: Lanes<Q>,
    mut multiplier: Lanes<Q>,
) -> Lanes<Q> {
    let mut low = Lanes::all(f64::MAX);
    let mut high = Lanes::all(f64::MIN);
    for Variable { target, step_size } in variables.iter().copied() {
        let stiffness = step_size.if_positive(Lanes::all(1.0) / step_size);
        low = low.min((target - Lanes::all(1.0)) * stiffness);
        high = high.max(target * stiffness);
    }
    for _ in 0..MAX_ITERATIONS {
        let sum = capped_sum(variables, multiplier);
        let excess = sum.value - total;
        let error = excess.max(Lanes::all(0.0) - excess);
        if !error.is_any_above(Lanes::all(TOLERANCE)) {
            break;
        }
        low = excess.if_above(Lanes::all(0.0), multiplier, low);
        high = excess.if_above(Lanes::all(0.0), high, multiplier);
        let newton = multiplier + excess / sum.fall;
        let middle = (low + high) * Lanes::all(0.5);
        let next = newton.if_above(low, high.if_above(newton, newton, middle), middle);
        multiplier = error.if_above(Lanes::all(TOLERANCE), next, multiplier);
    }
    multiplier
}

impl<Q: Quad> Default for Variable<Q> {
    #[inline(always)]
    fn default() -> Self {
        Self { target: Lanes::default(), step_size: Lanes::default() }
    }
}

impl<Q: Quad> Default for Support<Q> {
    #[inline(always)]
    fn default() -> Self {
        Self { targets: Lanes::default(), step_sizes: Lanes::default() }
    }
}

impl<Q: Quad> Default for Tangent<Q> {
    #[inline(always)]
    fn default() -> Self {
        Self { value: Lanes::default(), fall: Lanes::default() }
    }
}
