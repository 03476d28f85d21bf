//! The limits that bind each color: on its nodes, or on the weight that it loses.

use crate::{ColorId, Decimal, EdgeId, Hypergraph};
use std::str::FromStr;

/// A limit on the colors. One holds at a time, and only with one color for each free node.
///
/// The protected color and fairness are those of Crane, Stanley, Sullivan and Veldt, *Edge-Colored
/// Clustering in Hypergraphs: Beyond Minimizing Unsatisfied Edges* (2025).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit(LimitKind);

/// The one description of each [`Limit`]. A match on it has no `_` arm.
///
/// It is for minecc's own crates, and is no part of the released interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitKind {
    /// See [`Limit::max_size`].
    MaxSize(u64),
    /// See [`Limit::protect`].
    Protect { color: ColorId, max_loss: Decimal },
    /// See [`Limit::fair`].
    Fair(Fairness),
}

impl Limit {
    /// No color has more than this many nodes. A fixed node counts too, for each color that it has.
    pub fn max_size(nodes: u64) -> Self {
        Self(LimitKind::MaxSize(nodes))
    }

    /// The unsatisfied edges of this color weigh at most `max_loss`.
    pub fn protect(color: ColorId, max_loss: Decimal) -> Self {
        Self(LimitKind::Protect { color, max_loss })
    }

    /// The worst loss of any color is as small as it can be. The cost only breaks ties.
    pub fn fair(fairness: Fairness) -> Self {
        Self(LimitKind::Fair(fairness))
    }

    /// What this limit asks.
    #[doc(hidden)]
    pub fn kind(self) -> LimitKind {
        self.0
    }

    /// The name in JSON output, which is also the flag.
    pub fn name(self) -> &'static str {
        match self.0 {
            LimitKind::MaxSize(_) => "max-size",
            LimitKind::Protect { .. } => "protect",
            LimitKind::Fair(_) => "fair",
        }
    }

    /// The most nodes of a color, or the most weight that the protected one loses. Fairness has none.
    pub fn amount(self) -> Option<Decimal> {
        match self.0 {
            LimitKind::MaxSize(nodes) => Some(nodes.into()),
            LimitKind::Protect { max_loss, .. } => Some(max_loss),
            LimitKind::Fair(_) => None,
        }
    }

    /// The protected color, if there is one.
    pub fn color(self) -> Option<ColorId> {
        match self.0 {
            LimitKind::Protect { color, .. } => Some(color),
            LimitKind::MaxSize(_) | LimitKind::Fair(_) => None,
        }
    }

    /// How losses are compared, if the aim is the worst loss and not the cost.
    pub fn fairness(self) -> Option<Fairness> {
        match self.0 {
            LimitKind::Fair(fairness) => Some(fairness),
            LimitKind::MaxSize(_) | LimitKind::Protect { .. } => None,
        }
    }
}

/// How the losses of two colors are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fairness {
    /// By the weight of their unsatisfied edges.
    Weight,
    /// By that weight's share of the color's own, from 0 to 1.
    Share,
}

impl Fairness {
    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Weight => "weight",
            Self::Share => "share",
        }
    }

    /// What a color's lost weight is divided by. It is 0 for the share of a color that weighs nothing.
    pub fn divisor(self, hypergraph: &Hypergraph, color: ColorId) -> Decimal {
        match self {
            Self::Weight => Decimal::ONE,
            Self::Share => hypergraph.weight_of_color(color, |_| true),
        }
    }

    /// A color's loss, as a [`Decimal::quotient`].
    pub fn loss(
        self,
        hypergraph: &Hypergraph,
        color: ColorId,
        is_lost: impl Fn(EdgeId) -> bool + Sync,
    ) -> Decimal {
        let lost = hypergraph.weight_of_color(color, is_lost);
        lost.quotient(self.divisor(hypergraph, color)).unwrap_or(Decimal::ZERO)
    }

    /// The bound on the cost that follows from this one on the worst loss.
    pub fn cost_bound(self, hypergraph: &Hypergraph, worst_loss: Decimal) -> Decimal {
        /// Far more than the error of the floats.
        const MARGIN: f64 = 1e-12;
        if self == Self::Weight {
            return worst_loss;
        }
        let colors = 0..hypergraph.color_count() as ColorId;
        let weighs = |&color: &ColorId| self.divisor(hypergraph, color) > Decimal::ZERO;
        let lightest = colors.filter(weighs).map(|color| hypergraph.units_of_color(color)).min();
        let units = worst_loss.to_f64() * lightest.unwrap_or(0) as f64 * (1.0 - MARGIN);
        hypergraph.amount(if hypergraph.is_rounded() { units } else { units.ceil() } as u64)
    }
}

/// The most that a protected color may lose, as users give it: a weight such as `12.5`, or a share of
/// the color's own such as `5%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// This weight.
    Weight(Decimal),
    /// This many hundredths of the color's weight.
    Percent(Decimal),
}

impl Loss {
    /// The weight for this color.
    pub fn weight(self, hypergraph: &Hypergraph, color: ColorId) -> Decimal {
        match self {
            Self::Weight(weight) => weight,
            Self::Percent(percent) => {
                let share = Decimal::new(percent.digits(), percent.exponent() - 2);
                hypergraph.weight_of_color(color, |_| true).product(share)
            }
        }
    }
}

impl std::fmt::Display for Loss {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Weight(weight) => write!(f, "{weight}"),
            Self::Percent(percent) => write!(f, "{percent}%"),
        }
    }
}

/// Why a text is no [`Loss`], or no [`Fairness`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {0}")]
pub struct ParseLimitError(&'static str);

impl FromStr for Loss {
    type Err = ParseLimitError;

    fn from_str(text: &str) -> Result<Self, ParseLimitError> {
        let loss = match text.trim().strip_suffix('%') {
            Some(percent) => percent.trim().parse().map(Self::Percent),
            None => text.trim().parse().map(Self::Weight),
        };
        loss.map_err(|_| {
            ParseLimitError("a weight such as 12.5, or a share of the color's weight such as 5%")
        })
    }
}

impl FromStr for Fairness {
    type Err = ParseLimitError;

    fn from_str(text: &str) -> Result<Self, ParseLimitError> {
        let known = [Self::Weight, Self::Share].into_iter().find(|known| known.name() == text);
        known.ok_or(ParseLimitError("weight or share"))
    }
}

/// The Lagrange multipliers of a [`Limit`], in whole numbers. `docs/proofs.md` gives their meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColorPrices {
    /// The multiplier of the cost itself, which divides all others. Fairness needs none, and has 0.
    pub divisor: u64,
    /// The colors whose price is not 0, ascending. Under a limit on sizes, a price is in shares.
    pub of_colors: Vec<(ColorId, u64)>,
}

impl Default for ColorPrices {
    /// No color has a price.
    fn default() -> Self {
        Self { divisor: 1, of_colors: Vec::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Builder;

    #[test]
    fn losses_are_weights_or_shares_of_their_color() {
        let number = |text: &str| text.parse::<Decimal>().unwrap();
        let mut builder = Builder::new();
        for (color, weight) in [("red", "1.5"), ("red", "3"), ("blue", "0")] {
            builder.add_edge(["a"], color, number(weight));
        }
        let hypergraph = builder.build().unwrap();
        let [red, blue] = ["red", "blue"].map(|name| hypergraph.color_named(name).unwrap());
        let weight = |text: &str| text.parse::<Loss>().map(|loss| loss.weight(&hypergraph, red));
        assert_eq!([weight("10%"), weight(" 2 ")], [Ok(number("0.45")), Ok(number("2"))]);
        assert!(["", "-1", "5%%", "nan"].iter().all(|bad| weight(bad).is_err()));

        let is_lost = |edge| hypergraph.weight(edge) < number("2");
        let third = number(&format!("0.{}", "3".repeat(36)));
        assert_eq!(Fairness::Weight.loss(&hypergraph, red, is_lost), number("1.5"));
        assert_eq!(Fairness::Share.loss(&hypergraph, red, is_lost), third);
        assert_eq!(Fairness::Share.loss(&hypergraph, blue, is_lost), Decimal::ZERO);
        assert_eq!(Fairness::Share.cost_bound(&hypergraph, third), number("1.5"));
    }
}
