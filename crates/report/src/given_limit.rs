//! A limit on colors as a user gives it.

use minecc::{Budget, ColorId, Decimal, Fairness, Hypergraph, Limit, Loss};

/// A [`Limit`] whose amount may still be a share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GivenLimit {
    /// See [`Limit::max_size`]. A share is one of the nodes, and is rounded down.
    MaxSize(Budget),
    /// See [`Limit::protect`].
    Protect {
        /// The color, which [`find_color`](crate::find_color) gives for a name.
        color: ColorId,
        /// The most that it may lose.
        max_loss: Loss,
    },
    /// See [`Limit::fair`].
    Fair(Fairness),
}

impl GivenLimit {
    /// The limit for this hypergraph, which must have the protected color.
    pub fn resolve(self, hypergraph: &Hypergraph) -> Limit {
        match self {
            Self::MaxSize(size) => Limit::max_size(size.count(hypergraph.node_count())),
            Self::Protect { color, max_loss } => {
                Limit::protect(color, max_loss.weight(hypergraph, color))
            }
            Self::Fair(fairness) => Limit::fair(fairness),
        }
    }

    /// A limit of the same kind, so that options can be checked before the input is read.
    pub fn stand_in(self) -> Limit {
        match self {
            Self::MaxSize(_) => Limit::max_size(u64::MAX),
            Self::Protect { color, .. } => Limit::protect(color, Decimal::ZERO),
            Self::Fair(fairness) => Limit::fair(fairness),
        }
    }

    /// The amount, if it is a share, in the form in which pages and sweeps take a budget's.
    pub fn share(self) -> Option<Budget> {
        match self {
            Self::MaxSize(Budget::Percent(percent))
            | Self::Protect { max_loss: Loss::Percent(percent), .. } => {
                Some(Budget::Percent(percent))
            }
            Self::MaxSize(_) | Self::Protect { .. } | Self::Fair(_) => None,
        }
    }
}
