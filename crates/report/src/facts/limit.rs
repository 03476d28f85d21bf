//! Facts about a limit on the colors: what was asked, and how much of it a coloring uses.

use super::Facts;
use crate::{Recount, short, shorten};
use minecc::{Decimal, Hypergraph, Limit, LimitKind};
use minecc_check::{LimitUse, Rules};

impl Facts {
    /// Adds the limit, if there is one, and the color that it presses hardest.
    pub fn add_limit(&mut self, recount: &Recount, limit: Option<Limit>) {
        let used = Rules::default().with_limit(limit).limit_used(recount);
        if let Some((limit, used)) = limit.zip(used) {
            self.add_limit_used(recount, limit, used);
        }
    }

    pub(super) fn add_limit_used(&mut self, recount: &Recount, limit: Limit, used: LimitUse) {
        self.add_limit_amounts(recount.hypergraph(), limit, used.amount);
        let color = used.color.map(|color| recount.color_name(color));
        let name = color.map_or_else(|| "none".into(), |name| format!("`{}`", shorten(name)));
        let amount = short(used.amount);
        let details = match limit.kind() {
            LimitKind::MaxSize(nodes) => {
                self.key("largest_color", color);
                format!("{nodes} (the largest color, {name}, has {amount})")
            }
            LimitKind::Protect { max_loss, .. } => {
                format!("{name} (it loses {amount} of the {} allowed)", short(max_loss))
            }
            LimitKind::Fair(fairness) => {
                self.key("worst_color", color);
                format!("{} (the worst color is {name})", fairness.name())
            }
        };
        self.line("limit", format!("{} {details}", limit.name()));
    }

    /// The keys that a row of a sweep has too.
    pub(super) fn add_limit_amounts(
        &mut self,
        hypergraph: &Hypergraph,
        limit: Limit,
        used: Decimal,
    ) {
        self.key("limit", limit.name());
        match limit.kind() {
            LimitKind::MaxSize(nodes) => {
                self.key("max_size", nodes);
                self.key("largest_size", used.to_f64() as u64);
            }
            LimitKind::Protect { color, max_loss } => {
                let is_known = (color as usize) < hypergraph.color_count();
                self.key("protected_color", is_known.then(|| hypergraph.color_name(color)));
                self.key("max_loss", max_loss);
                self.key("protected_loss", used);
            }
            LimitKind::Fair(fairness) => self.key("fair", fairness.name()),
        }
    }
}
