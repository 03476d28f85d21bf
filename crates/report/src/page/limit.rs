//! What the page says of a limit on the colors.

use super::html::{figure, text};
use crate::digits::amount_as_given;
use crate::objective::Objective;
use crate::slack::Slack;
use crate::{Quality, Recount, short};
use minecc::{Budget, ColorId, Fairness, LimitKind, Solution};
use minecc_check::Rules;

/// A sentence that states the limit.
pub(super) fn statement(recount: &Recount, slack: &Slack, given: Option<Budget>) -> String {
    match slack.limit().kind() {
        LimitKind::MaxSize(nodes) => {
            format!("No color may have more than {} nodes.", amount_as_given(nodes.into(), given))
        }
        LimitKind::Protect { color, max_loss } => format!(
            "The color <b>{}</b> is protected: it may lose at most {} of its weight.",
            text(recount.color_name(color)),
            amount_as_given(max_loss, given)
        ),
        LimitKind::Fair(fairness) => format!(
            "The aim is fairness: the largest {} that any color loses is to be as small as it can.",
            match fairness {
                Fairness::Weight => "weight",
                Fairness::Share => "share of its weight",
            }
        ),
    }
}

/// The headline figures that say how far the limit is used.
pub(super) fn figures(recount: &Recount, solution: &Solution) -> String {
    let used = Rules::default().with_limit(solution.limit).limit_used(recount);
    let Some((limit, used)) = solution.limit.zip(used) else { return String::new() };
    let name = used.color.map_or_else(|| "none".into(), |color| text(recount.color_name(color)));
    let out_of = |allowed| format!("{} of {}", short(used.amount), short(allowed));
    match limit.kind() {
        LimitKind::MaxSize(nodes) => figure(
            &out_of(nodes.into()),
            &format!("nodes allowed are in the largest color, {name}"),
        ),
        LimitKind::Protect { max_loss, .. } => {
            figure(&out_of(max_loss), &format!("allowed is the weight that {name} loses"))
        }
        LimitKind::Fair(fairness) => {
            let objective = Objective::WorstLoss(fairness);
            let worst = Quality::of(solution);
            figure(&objective.show_reached(worst), &format!("the worst loss, that of {name}"))
                + &figure(&objective.show_bound(worst.bound), "bound: no worst loss is smaller")
        }
    }
}

/// The tag after a color's name, if the limit has something to say of it.
pub(super) fn tag(slack: &Slack, color: ColorId) -> String {
    let words = match (slack.limit().kind(), slack.is_at_limit(color)) {
        (LimitKind::MaxSize(_), true) => "full",
        (LimitKind::Protect { .. }, true) => "protected, at its limit",
        (LimitKind::Fair(_), true) => "worst loss",
        (_, false) if slack.limit().color() == Some(color) => "protected",
        (_, false) => return String::new(),
    };
    format!(" <small class=tag>{words}</small>")
}
