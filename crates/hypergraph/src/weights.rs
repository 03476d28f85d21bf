//! Decimal weights as whole multiples of one unit, which is what the solvers work in.

use crate::buffer::Buffer;
use crate::decimal::{Decimal, MAX_DIGITS};
use crate::signed::Signed;
use bytemuck::{Pod, Zeroable};
use minecc_parallel::{sum, tabulate};
use rayon::prelude::*;
use std::ops::Range;

/// The most units that all edges weigh together. Four times as much still fits in an `i64`.
pub const MAX_TOTAL_UNITS: u64 = 1 << 60;

/// A [`Decimal`] as it lies in a file.
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Packed {
    low: u64,
    high: u64,
    exponent: i64,
}

impl Packed {
    pub(crate) fn new(number: Decimal) -> Self {
        let digits = number.digits();
        Self { low: digits as u64, high: (digits >> 64) as u64, exponent: number.exponent().into() }
    }

    pub(crate) fn get(self) -> Decimal {
        Decimal::new(u128::from(self.high) << 64 | u128::from(self.low), self.exponent as i32)
    }
}

#[derive(Clone)]
pub(crate) struct Weights {
    /// The weights' greatest common divisor, or a power of ten where they are rounded.
    pub(crate) unit: Decimal,
    /// Each weight in units, rounded down. Empty if every edge weighs one unit.
    pub(crate) units: Buffer<u64>,
    /// The weights as given. Empty unless `units` are rounded.
    pub(crate) given: Buffer<Packed>,
    pub(crate) total_units: u64,
}

impl Weights {
    pub(crate) fn uniform(edges: usize, unit: Decimal) -> Self {
        Self { unit, units: vec![].into(), given: vec![].into(), total_units: edges as u64 }
    }

    pub(crate) fn new(edges: usize, weight: impl Fn(usize) -> Decimal + Sync) -> Self {
        let fine = finest_exponent(edges, &weight);
        let scaled = |edge| weight(edge).floor_at(fine).0;
        let total: u128 = sum(edges, scaled);
        let divisor = (0..edges).into_par_iter().map(scaled).reduce(|| 0, gcd).max(1);
        let whole = (0..edges).into_par_iter().all(|edge| weight(edge).floor_at(fine).1);
        let exact = whole && total / divisor <= MAX_TOTAL_UNITS.into();
        let mut step = if exact { divisor } else { 1 };
        while total / step > MAX_TOTAL_UNITS.into() {
            step *= 10;
        }
        let unit = Decimal::new(step, fine);
        let units = tabulate(edges, |edge| (scaled(edge) / step) as u64);
        if exact && units.par_iter().all(|&units| units == 1) {
            return Self::uniform(edges, unit);
        }
        let given = tabulate(if exact { 0 } else { edges }, |edge| Packed::new(weight(edge)));
        Self { unit, total_units: units.par_iter().sum(), units: units.into(), given: given.into() }
    }

    #[inline]
    pub(crate) fn units(&self, edge: usize) -> u64 {
        if self.units.is_empty() { 1 } else { self.units[edge] }
    }

    pub(crate) fn amount(&self, units: u64) -> Decimal {
        Decimal::new(self.unit.digits() * u128::from(units), self.unit.exponent())
    }

    pub(crate) fn get(&self, edge: usize) -> Decimal {
        self.given.get(edge).map_or_else(|| self.amount(self.units(edge)), |given| given.get())
    }

    /// The weight of the chosen edges, rounded up where it has too many digits.
    pub(crate) fn sum(
        &self,
        among: Range<usize>,
        chosen: impl Fn(usize) -> bool + Sync,
    ) -> Decimal {
        let (first, edges) = (among.start, among.len());
        if self.given.is_empty() {
            let units = |edge| u64::from(chosen(edge)) * self.units(edge);
            return self.amount(sum(edges, |place| units(first + place)));
        }
        let weight =
            |place| if chosen(first + place) { self.get(first + place) } else { Decimal::ZERO };
        let fine = finest_exponent(edges, &weight);
        let ceiling = |(floor, whole): (u128, bool)| floor + u128::from(!whole);
        Decimal::new(sum(edges, |edge| ceiling(weight(edge).floor_at(fine))), fine)
    }
}

/// The weights as whole multiples of one power of ten, for sums and differences that keep the digits
/// which the solvers' units drop. They are exact unless the weights span over 25 digits.
#[derive(Clone, Copy)]
pub struct FineWeights<'a> {
    weights: &'a Weights,
    exponent: i32,
}

impl<'a> FineWeights<'a> {
    pub(crate) fn new(weights: &'a Weights) -> Self {
        let exponent = match weights.given.len() {
            0 => weights.unit.exponent(),
            edges => finest_exponent(edges, &|edge| weights.get(edge)),
        };
        Self { weights, exponent }
    }

    /// An edge's weight. The sum over all edges fits too.
    #[inline]
    pub fn of(&self, edge: u32) -> i128 {
        let multiples = match self.weights.given.get(edge as usize) {
            Some(given) => given.get().floor_at(self.exponent).0,
            None => self.weights.unit.digits() * u128::from(self.weights.units(edge as usize)),
        };
        multiples.cast_signed()
    }

    /// What this many multiples weigh.
    pub fn amount(&self, multiples: i128) -> Signed {
        Signed::new(multiples, self.exponent)
    }
}

/// The exponent of the last digit of any weight, raised until their sum has few enough digits.
fn finest_exponent(edges: usize, weight: &(impl Fn(usize) -> Decimal + Sync)) -> i32 {
    let positive = (0..edges).into_par_iter().map(weight).filter(|weight| weight.digits() != 0);
    let span = positive
        .map(|weight| (weight.exponent(), weight.magnitude()))
        .reduce_with(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let spare_digits = MAX_DIGITS as i32 - 1 - edges.max(1).ilog10() as i32;
    span.map_or(0, |(last, first)| last.max(first - spare_digits))
}

fn gcd(mut a: u128, mut b: u128) -> u128 {
    while a > 1 {
        (a, b) = (b % a, a);
    }
    if a == 1 { 1 } else { b }
}
