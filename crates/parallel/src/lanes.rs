//! Eight floats side by side, in the widest registers that the processor has.
//!
//! The compiler makes poor vector code of selections, so the instructions are named here. Each gives
//! the same result as the portable one beside it, so answers do not depend on the processor.
#![allow(unsafe_code)]

use std::array::from_fn;
use std::ops::{Add, AddAssign, Div, Mul, Sub};

/// The floats in [`Lanes`].
pub const LANES: usize = 8;

/// Four floats in one register.
pub trait Quad:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// The register with these values.
    fn of(values: [f64; 4]) -> Self;
    /// The values in the register.
    fn values(self) -> [f64; 4];
    /// `then` where `self` is above `other`, and `otherwise` in the rest.
    fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self;
    /// `value` where `self` is above 0, and 0 in the rest.
    fn if_positive(self, value: Self) -> Self;
    /// The larger, or `other` where either is not a number.
    fn max(self, other: Self) -> Self;
    /// The smaller, or `other` where either is not a number.
    fn min(self, other: Self) -> Self;
    /// Whether `self` is above `other` anywhere.
    fn is_any_above(self, other: Self) -> bool;
}

/// Work on [`Lanes`], for registers of any kind. All that it calls must be inlined into it.
pub trait Kernel {
    /// Its result.
    type Output;
    /// Does the work.
    fn run<Q: Quad>(self) -> Self::Output;
}

/// Runs a kernel with the best registers.
pub fn run_kernel<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has just been found to have AVX2.
        return unsafe { avx::run(kernel) };
    }
    kernel.run::<Portable>()
}

/// One float in each lane.
#[derive(Clone, Copy)]
pub struct Lanes<Q>(Q, Q);

impl<Q: Quad> Lanes<Q> {
    /// These values, one in each lane.
    #[inline(always)]
    pub fn of([a, b, c, d, e, f, g, h]: [f64; LANES]) -> Self {
        Self(Q::of([a, b, c, d]), Q::of([e, f, g, h]))
    }

    /// This value in every lane.
    #[inline(always)]
    pub fn all(value: f64) -> Self {
        Self::of([value; LANES])
    }

    /// `value(lane)` in each lane.
    #[inline(always)]
    pub fn from_fn(value: impl Fn(usize) -> f64) -> Self {
        Self::of([value(0), value(1), value(2), value(3), value(4), value(5), value(6), value(7)])
    }

    /// The value in each lane.
    #[inline(always)]
    pub fn values(self) -> [f64; LANES] {
        let [a, b, c, d] = self.0.values();
        let [e, f, g, h] = self.1.values();
        [a, b, c, d, e, f, g, h]
    }

    /// See [`Quad::if_above`].
    #[inline(always)]
    pub fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
        Self(
            self.0.if_above(other.0, then.0, otherwise.0),
            self.1.if_above(other.1, then.1, otherwise.1),
        )
    }

    /// See [`Quad::if_positive`].
    #[inline(always)]
    pub fn if_positive(self, value: Self) -> Self {
        Self(self.0.if_positive(value.0), self.1.if_positive(value.1))
    }

    /// See [`Quad::max`].
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0), self.1.max(other.1))
    }

    /// See [`Quad::min`].
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.min(other.1))
    }

    /// See [`Quad::is_any_above`].
    #[inline(always)]
    pub fn is_any_above(self, other: Self) -> bool {
        self.0.is_any_above(other.0) | self.1.is_any_above(other.1)
    }
}

impl<Q: Quad> Default for Lanes<Q> {
    #[inline(always)]
    fn default() -> Self {
        Self::all(0.0)
    }
}

impl<Q: Quad> AddAssign for Lanes<Q> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

#[derive(Clone, Copy)]
struct Portable([f64; 4]);

macro_rules! arithmetic {
    ($($name:ident::$method:ident),*) => {$(
        impl<Q: Quad> $name for Lanes<Q> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0), self.1.$method(other.1))
            }
        }

        impl $name for Portable {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|lane| self.0[lane].$method(other.0[lane])))
            }
        }
    )*};
}

arithmetic!(Add::add, Sub::sub, Mul::mul, Div::div);

impl Quad for Portable {
    #[inline(always)]
    fn of(values: [f64; 4]) -> Self {
        Self(values)
    }

    #[inline(always)]
    fn values(self) -> [f64; 4] {
        self.0
    }

    #[inline(always)]
    fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
        Self(from_fn(
            |lane| if self.0[lane] > other.0[lane] { then.0[lane] } else { otherwise.0[lane] },
        ))
    }

    #[inline(always)]
    fn if_positive(self, value: Self) -> Self {
        self.if_above(Self([0.0; 4]), value, Self([0.0; 4]))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.if_above(other, self, other)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        other.if_above(self, self, other)
    }

    #[inline(always)]
    fn is_any_above(self, other: Self) -> bool {
        (0..4).fold(false, |any, lane| any | (self.0[lane] > other.0[lane]))
    }
}

#[cfg(target_arch = "x86_64")]
mod avx {
    use super::{Kernel, Quad};
    use std::arch::x86_64::*;
    use std::ops::{Add, Div, Mul, Sub};

    /// Only [`run`] names this type, so its methods run only where there is AVX2.
    #[derive(Clone, Copy)]
    struct Avx(__m256d);

    #[target_feature(enable = "avx2")]
    pub fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<Avx>()
    }

    macro_rules! avx {
        ($value:expr) => {
            // SAFETY: there is AVX2 wherever `Avx` is used, and no instruction here touches memory.
            unsafe { $value }
        };
    }

    macro_rules! arithmetic {
        ($($name:ident::$method:ident = $instruction:ident),*) => {$(
            impl $name for Avx {
                type Output = Self;

                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    Self(avx!($instruction(self.0, other.0)))
                }
            }
        )*};
    }

    arithmetic!(Add::add = _mm256_add_pd, Sub::sub = _mm256_sub_pd);
    arithmetic!(Mul::mul = _mm256_mul_pd, Div::div = _mm256_div_pd);

    impl Avx {
        #[inline(always)]
        fn above(self, other: Self) -> __m256d {
            avx!(_mm256_cmp_pd::<_CMP_GT_OQ>(self.0, other.0))
        }
    }

    impl Quad for Avx {
        #[inline(always)]
        fn of([a, b, c, d]: [f64; 4]) -> Self {
            Self(avx!(_mm256_setr_pd(a, b, c, d)))
        }

        #[inline(always)]
        fn values(self) -> [f64; 4] {
            // SAFETY: both types are four floats.
            unsafe { std::mem::transmute(self.0) }
        }

        #[inline(always)]
        fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
            Self(avx!(_mm256_blendv_pd(otherwise.0, then.0, self.above(other))))
        }

        #[inline(always)]
        fn if_positive(self, value: Self) -> Self {
            Self(avx!(_mm256_and_pd(self.above(Self::of([0.0; 4])), value.0)))
        }

        #[inline(always)]
        fn max(self, other: Self) -> Self {
            Self(avx!(_mm256_max_pd(self.0, other.0)))
        }

        #[inline(always)]
        fn min(self, other: Self) -> Self {
            Self(avx!(_mm256_min_pd(self.0, other.0)))
        }

        #[inline(always)]
        fn is_any_above(self, other: Self) -> bool {
            avx!(_mm256_movemask_pd(self.above(other))) != 0
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every operation on two lanes, as bits.
    #[derive(Clone, Copy)]
    struct Everything([[f64; LANES]; 2]);

    impl Kernel for Everything {
        type Output = Vec<u64>;

        fn run<Q: Quad>(self) -> Vec<u64> {
            let [a, b] = self.0.map(Lanes::<Q>::of);
            let selections = [a.max(b), a.min(b), a.if_positive(b), a.if_above(b, b, a)];
            let results = [a + b, a - b, a * b, a / b].into_iter().chain(selections);
            let bits = |value: f64| if value.is_nan() { 1 } else { value.to_bits() };
            results.flat_map(Lanes::values).map(bits).chain([a.is_any_above(b).into()]).collect()
        }
    }

    #[test]
    fn wide_registers_give_the_portable_results() {
        let mut rng = fastrand::Rng::with_seed(1);
        let values = [0.0, -0.0, 1.0, -2.5, 0.1, f64::MAX, f64::INFINITY, f64::NAN];
        for _ in 0..2000 {
            let kernel = Everything(from_fn(|_| from_fn(|_| values[rng.usize(..values.len())])));
            assert_eq!(run_kernel(kernel), kernel.run::<Portable>());
        }
    }
}
