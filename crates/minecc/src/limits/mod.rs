//! Limits on colors, in the hypergraph's own terms: whether one can be kept, and how any coloring
//! is made to keep it. The engine's side is in `auto`.

mod levels;
mod protect;
mod seats;

pub(crate) use levels::Levels;
pub(crate) use protect::lost_units_allowed;
pub(crate) use seats::Seats;

use crate::colorings::Coloring;
use crate::{ColorId, Decimal, Error, Fairness, Hypergraph, Limit, LimitKind, Options};

/// Refuses a limit that no coloring keeps.
pub(crate) fn check(hypergraph: &Hypergraph, options: &Options) -> Result<(), Error> {
    let fixed = options.fixed.as_ref();
    match options.limit.map(Limit::kind) {
        Some(LimitKind::MaxSize(size)) => seats::check(hypergraph, size, fixed),
        Some(LimitKind::Protect { color, max_loss }) => {
            protect::check(hypergraph, color, max_loss, fixed)
        }
        Some(LimitKind::Fair(_)) | None => Ok(()),
    }
}

/// Whether a coloring with one color for each free node keeps the limit, by the weights as given.
pub(crate) fn is_kept(hypergraph: &Hypergraph, options: &Options, coloring: &Coloring) -> bool {
    match options.limit.map(Limit::kind) {
        Some(LimitKind::MaxSize(size)) => {
            Seats::new(hypergraph, size, options.fixed.as_ref()).would_hold(coloring)
        }
        Some(LimitKind::Protect { color, max_loss }) => {
            protect::loss(hypergraph, color, coloring) <= max_loss
        }
        Some(LimitKind::Fair(_)) | None => true,
    }
}

/// A coloring near this one that keeps the limit, in linear time and a sort. One that keeps it stays.
pub(crate) fn enforce(hypergraph: &Hypergraph, options: &Options, coloring: Coloring) -> Coloring {
    let fixed = options.fixed.as_ref();
    match options.limit.map(Limit::kind) {
        _ if is_kept(hypergraph, options, &coloring) => coloring,
        Some(LimitKind::MaxSize(size)) => {
            let mut seats = Seats::new(hypergraph, size, fixed);
            seats.seat_by_evidence(&coloring);
            seats.seat_all(|node| coloring.main_color(node));
            seats.finish()
        }
        Some(LimitKind::Protect { color, max_loss }) => {
            protect::enforce(hypergraph, color, max_loss, fixed, coloring)
        }
        Some(LimitKind::Fair(_)) | None => coloring,
    }
}

/// The largest loss of a color, by the weights as given.
pub(crate) fn worst_loss(
    hypergraph: &Hypergraph,
    fairness: Fairness,
    coloring: &Coloring,
) -> Decimal {
    let loss = |color: usize| {
        fairness.loss(hypergraph, color as ColorId, |edge| !coloring.satisfies(hypergraph, edge))
    };
    minecc_parallel::tabulate(hypergraph.color_count(), loss).into_iter().max().unwrap_or_default()
}

/// What is minimized, in order: the worst loss under fairness, and the cost.
pub(crate) fn standing(
    hypergraph: &Hypergraph,
    options: &Options,
    coloring: &Coloring,
) -> (Option<Decimal>, Decimal) {
    let worst = options.fairness().map(|fairness| worst_loss(hypergraph, fairness, coloring));
    (worst, coloring.cost(hypergraph))
}

/// A color's name for a message, harmless on a terminal.
fn quoted(name: &str) -> String {
    format!("`{}`", name.replace(char::is_control, "\u{fffd}"))
}
