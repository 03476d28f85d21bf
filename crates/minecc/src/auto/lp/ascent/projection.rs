//! Projection onto a simplex, which both steps of the ascent come down to.
//!
//! Each variable has first moved to a *target*. The projection takes a common *multiplier* μ off
//! all, in proportion to their step sizes τ, and clamps: `x = max(0, target − μ τ)`. The multiplier
//! is the one at which they add up to the total. Padding has target and step size 0.

use super::lanes::Lanes;

/// Variables with a cap add up to their total within this.
const TOLERANCE: f64 = 1e-9;
const MAX_ITERATIONS: usize = 60;

/// One variable in each lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Variable {
    pub(super) target: Lanes,
    pub(super) step_size: Lanes,
}

impl Variable {
    #[inline(always)]
    pub(super) fn unclamped(&self, multiplier: Lanes) -> Lanes {
        self.target - multiplier * self.step_size
    }

    #[inline(always)]
    pub(super) fn fraction(&self, multiplier: Lanes) -> Lanes {
        self.unclamped(multiplier).max(Lanes::ZERO).min(Lanes::ONE)
    }
}

/// Sums over a guess at the variables that stay positive.
#[derive(Clone, Copy, Default)]
pub(super) struct Support {
    targets: Lanes,
    pub(super) step_sizes: Lanes,
}

impl Support {
    /// Counts a variable in the lanes where `sign` is positive.
    #[inline(always)]
    pub(super) fn add(&mut self, variable: &Variable, sign: Lanes) {
        self.targets += sign.if_positive(variable.target);
        self.step_sizes += sign.if_positive(variable.step_size);
    }

    #[inline(always)]
    pub(super) fn at(variables: &[Variable], multiplier: Lanes) -> Self {
        let mut support = Self::default();
        for variable in variables {
            support.add(variable, variable.unclamped(multiplier));
        }
        support
    }

    /// The multiplier if the guess is right. For any other guess it is smaller.
    #[inline(always)]
    pub(super) fn multiplier(&self, total: Lanes) -> Lanes {
        self.step_sizes.if_positive((self.targets - total) / self.step_sizes)
    }
}

/// The multiplier, by Michelot's iteration from one that is not above it.
#[inline(always)]
pub(super) fn simplex(variables: &[Variable], total: Lanes, mut multiplier: Lanes) -> Lanes {
    loop {
        let support = Support::at(variables, multiplier);
        let next = support.step_sizes.if_above(Lanes::ZERO, support.multiplier(total), multiplier);
        if !next.is_any_above(multiplier) {
            return multiplier;
        }
        multiplier = next.max(multiplier);
    }
}

/// A falling function's value at one point, and how fast it falls there.
#[derive(Clone, Copy, Default)]
pub(super) struct Tangent {
    pub(super) value: Lanes,
    pub(super) fall: Lanes,
}

/// The sum of the variables, each clamped to [0, 1], as a function of the multiplier.
#[inline(always)]
pub(super) fn capped_sum(variables: &[Variable], multiplier: Lanes) -> Tangent {
    let mut sum = Tangent::default();
    for variable in variables {
        let fraction = variable.fraction(multiplier);
        sum.value += fraction;
        sum.fall += fraction.min(Lanes::ONE - fraction).if_positive(variable.step_size);
    }
    sum
}

/// The multiplier for variables that are at most 1, by Newton's method within a bracket.
#[inline(always)]
pub(super) fn capped_simplex(variables: &[Variable], total: Lanes, mut multiplier: Lanes) -> Lanes {
    let mut low = Lanes::all(f64::MAX);
    let mut high = Lanes::all(f64::MIN);
    for Variable { target, step_size } in variables.iter().copied() {
        let stiffness = step_size.if_positive(Lanes::ONE / step_size);
        low = low.min((target - Lanes::ONE) * stiffness);
        high = high.max(target * stiffness);
    }
    for _ in 0..MAX_ITERATIONS {
        let sum = capped_sum(variables, multiplier);
        let excess = sum.value - total;
        let error = excess.max(Lanes::ZERO - excess);
        if !error.is_any_above(Lanes::all(TOLERANCE)) {
            break;
        }
        low = excess.if_above(Lanes::ZERO, multiplier, low);
        high = excess.if_above(Lanes::ZERO, high, multiplier);
        let newton = multiplier + excess / sum.fall;
        let middle = (low + high) * Lanes::all(0.5);
        let next = newton.if_above(low, high.if_above(newton, newton, middle), middle);
        multiplier = error.if_above(Lanes::all(TOLERANCE), next, multiplier);
    }
    multiplier
}
