//! The prices of a limit on the colors, as a certificate gives them.

use minecc_hypergraph::ColorId;
use num_bigint::BigUint;
use std::collections::HashMap;

/// As [`minecc_hypergraph::ColorPrices`], in numbers of any size.
#[derive(Clone, Debug)]
pub(super) struct Prices {
    pub(super) divisor: BigUint,
    pub(super) of_colors: HashMap<ColorId, BigUint>,
}

impl Default for Prices {
    fn default() -> Self {
        Self { divisor: 1u8.into(), of_colors: HashMap::new() }
    }
}

impl Prices {
    pub(super) fn of(&self, color: ColorId) -> BigUint {
        self.of_colors.get(&color).cloned().unwrap_or_default()
    }

    /// How many times a color's loads count, where the limit is on losses.
    pub(super) fn multiplier(&self, color: ColorId) -> BigUint {
        self.of(color) + &self.divisor
    }
}
