//! The rules by which a node may serve more than one color.

use crate::Decimal;
use std::str::FromStr;

/// What a coloring may give its nodes. An edge is satisfied if each of its nodes has the edge's
/// color or is a wildcard. Fixed nodes keep what they are given, and spend no budget.
///
/// The three with a budget are those of Crane, Lavallee, Sullivan and Veldt, *Overlapping and
/// Robust Edge-Colored Clustering in Hypergraphs* (2024).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Each node takes one color.
    #[default]
    Plain,
    /// Each node takes up to this many colors, which is at least 1: Local ECC.
    MaxColors(u64),
    /// Each node takes one color, and this many more are given out in all: Global ECC.
    ExtraColors(u64),
    /// Each node takes one color, and up to this many nodes match every color: Robust ECC.
    Wildcards(u64),
}

/// What a model allows. This is the one description of each, which the solver, the checker and the
/// writers follow. A match on it has no `_` arm, so a new rule stops the build wherever it matters.
///
/// It is for minecc's own crates, and is no part of the released interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allowance {
    /// Each node takes up to this many colors, and the nodes share no budget.
    ColorsEach(u64),
    /// Each node takes one color, and all share this many more.
    SharedColors(u64),
    /// Each node takes one color, and this many nodes may match every color.
    SharedWildcards(u64),
}

impl Allowance {
    /// The budget that all nodes draw on, if there is one.
    pub fn shared_budget(self) -> Option<u64> {
        match self {
            Self::ColorsEach(_) => None,
            Self::SharedColors(budget) | Self::SharedWildcards(budget) => Some(budget),
        }
    }

    /// Whether the budget is one of wildcards, even if it is 0.
    pub fn has_wildcards(self) -> bool {
        match self {
            Self::ColorsEach(_) | Self::SharedColors(_) => false,
            Self::SharedWildcards(_) => true,
        }
    }
}

impl Model {
    /// What this model allows.
    #[doc(hidden)]
    pub fn allowance(self) -> Allowance {
        match self {
            Self::Plain => Allowance::ColorsEach(1),
            Self::MaxColors(colors) => Allowance::ColorsEach(colors),
            Self::ExtraColors(budget) => Allowance::SharedColors(budget),
            Self::Wildcards(budget) => Allowance::SharedWildcards(budget),
        }
    }

    /// Whether the budget is one of colors, even if it is too small to give a node a second.
    #[doc(hidden)]
    pub fn is_overlapping(self) -> bool {
        match self.allowance() {
            Allowance::ColorsEach(_) => self != Self::Plain,
            Allowance::SharedColors(_) => true,
            Allowance::SharedWildcards(_) => false,
        }
    }

    /// The name in JSON output. Except for `plain`, it is also the flag.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::MaxColors(_) => "max-colors",
            Self::ExtraColors(_) => "extra-colors",
            Self::Wildcards(_) => "wildcards",
        }
    }

    /// Whether this is the plain model, by whatever name.
    pub fn gives_one_color(self) -> bool {
        match self.allowance() {
            Allowance::ColorsEach(colors) => colors == 1,
            Allowance::SharedColors(budget) | Allowance::SharedWildcards(budget) => budget == 0,
        }
    }

    /// The budget, which the plain model lacks.
    pub fn budget(self) -> Option<u64> {
        match self {
            Self::Plain => None,
            Self::MaxColors(budget) | Self::ExtraColors(budget) | Self::Wildcards(budget) => {
                Some(budget)
            }
        }
    }
}

/// A budget as users give it: a count such as `671`, or a share of the nodes such as `2.5%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// This many.
    Count(u64),
    /// This many for each hundred nodes.
    Percent(Decimal),
}

impl Budget {
    /// The count for a hypergraph of this many nodes, rounded down.
    pub fn count(self, nodes: usize) -> u64 {
        let percent = match self {
            Self::Count(count) => return count,
            Self::Percent(percent) => percent,
        };
        let power = 10u128.checked_pow((percent.exponent() - 2).unsigned_abs());
        let product = percent.digits().saturating_mul(nodes as u128);
        let count = match power {
            Some(power) if percent.exponent() < 2 => product / power,
            None if percent.exponent() < 2 => 0,
            power => product.saturating_mul(power.unwrap_or(u128::MAX)),
        };
        count.try_into().unwrap_or(u64::MAX)
    }
}

impl std::fmt::Display for Budget {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Count(count) => write!(f, "{count}"),
            Self::Percent(percent) => write!(f, "{percent}%"),
        }
    }
}

/// Why a text is not a [`Budget`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a count such as 50, or a share of the nodes such as 2.5%")]
#[non_exhaustive]
pub struct ParseBudgetError;

impl FromStr for Budget {
    type Err = ParseBudgetError;

    fn from_str(text: &str) -> Result<Self, ParseBudgetError> {
        /// With at most this many digits, a share times the nodes is exact.
        const SHARE_DIGITS: u32 = 28;
        let budget = match text.trim().strip_suffix('%') {
            Some(share) => (share.trim().parse().ok())
                .filter(|share: &Decimal| share.digits() < 10u128.pow(SHARE_DIGITS))
                .map(Self::Percent),
            None => text.trim().parse().ok().map(Self::Count),
        };
        budget.ok_or(ParseBudgetError)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_is_rounded_down_exactly() {
        let count = |text: &str, nodes| text.parse::<Budget>().map(|budget| budget.count(nodes));
        assert_eq!(count("10%", 6714), Ok(671));
        assert_eq!(count("29%", 100), Ok(29));
        assert_eq!(count("0.5%", 1000), Ok(5));
        assert_eq!(count("200%", 7), Ok(14));
        assert_eq!(count("1e-300%", 7), Ok(0));
        assert_eq!(count("1e300%", 7), Ok(u64::MAX));
        assert_eq!(count("12", 7), Ok(12));
        for bad in ["", "%", "-1", "-1%", "0.1", "5%%", "five"] {
            assert_eq!(count(bad, 7), Err(ParseBudgetError), "{bad}");
        }
    }
}
