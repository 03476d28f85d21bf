//! Whether a coloring keeps its model's budget, its fixed nodes and its limit on the colors.

use crate::limit::{Excess, LimitUse};
use crate::{Error, Recount};
use minecc_hypergraph::{
    Allowance, Assignment, ColorId, Hypergraph, Limit, LimitKind, Model, NodeId,
};
use minecc_parallel::filter;

/// What a coloring may do: a model, the nodes that stand outside it, and a limit on the colors.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rules<'a> {
    model: Model,
    fixed: Option<&'a Assignment>,
    limit: Option<Limit>,
}

/// A rule that a coloring breaks. It prints as a sentence that names the node or the color.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct Breach {
    /// The first node, in the input's order, at which the rule is broken.
    pub node: NodeId,
    /// The color that is past its limit, if that is the rule.
    pub color: Option<ColorId>,
    /// The rule and where it is broken, in words for the user.
    pub cause: String,
}

impl<'a> Rules<'a> {
    /// The rules for colorings of `hypergraph`. The default is the plain model with no fixed node.
    pub fn new(
        hypergraph: &Hypergraph,
        model: Model,
        fixed: Option<&'a Assignment>,
    ) -> Result<Self, Error> {
        if let Some(fixed) = fixed {
            Error::check_length(hypergraph, fixed.node_count())?;
        }
        Ok(Self { model, fixed, limit: None })
    }

    /// The same rules, with this limit on the colors in place of any other.
    pub fn with_limit(self, limit: Option<Limit>) -> Self {
        Self { limit, ..self }
    }

    /// The limit on the colors.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }

    /// The model of the nodes that are not fixed.
    pub fn model(&self) -> Model {
        self.model
    }

    /// The fixed coloring, if it gives this node anything.
    pub(crate) fn fixing(&self, node: NodeId) -> Option<&'a Assignment> {
        self.fixed.filter(|fixed| (node as usize) < fixed.node_count() && fixed.is_given(node))
    }

    /// The most colors at a node, the extra colors or the wildcards, by the model; 0 in the plain one.
    /// Fixed nodes do not count.
    pub fn budget_used(&self, recount: &Recount) -> u64 {
        let nodes = 0..recount.hypergraph().node_count() as NodeId;
        let free = nodes.filter(|&node| self.fixing(node).is_none());
        match self.model.allowance() {
            Allowance::ColorsEach(_) if self.model == Model::Plain => 0,
            Allowance::ColorsEach(_) => {
                free.map(|node| recount.colors_of(node).len() as u64).max().unwrap_or(0)
            }
            Allowance::SharedColors(_) | Allowance::SharedWildcards(_) => {
                free.map(|node| self.spending(recount, node)).sum()
            }
        }
    }

    /// What the limit measures, at the color where that is most. `None` if there is no limit.
    pub fn limit_used(&self, recount: &Recount) -> Option<LimitUse> {
        self.limit.map(|limit| LimitUse::of(limit, recount))
    }

    /// Checks the fixed nodes, then the model, and then the limit.
    pub fn check(&self, recount: &Recount) -> Result<(), Breach> {
        if self.fixed.is_some() {
            first_breach(recount, &|node| self.change_of_fixed(recount, node))?;
        }
        self.check_model(recount)?;
        self.check_limit(recount)
    }

    /// Checks only the limit on the colors. Fairness is an aim, so no coloring breaks it.
    pub fn check_limit(&self, recount: &Recount) -> Result<(), Breach> {
        let excess = self.limit.and_then(|limit| Excess::find(limit, recount));
        let Some(Excess { color, node, fault }) = excess else { return Ok(()) };
        let name = quote_all(&[recount.color_name(color)]);
        Err(Breach { node, color: Some(color), cause: format!("color {name} {fault}") })
    }

    /// Checks only the nodes that are not fixed. The coloring may be partial.
    pub fn check_model(&self, recount: &Recount) -> Result<(), Breach> {
        first_breach(recount, &|node| self.excess(recount, node))?;
        match self.model.allowance() {
            Allowance::ColorsEach(_) => Ok(()),
            Allowance::SharedColors(budget) => self.check_total(recount, budget, "extra colors"),
            Allowance::SharedWildcards(budget) => self.check_total(recount, budget, "wildcards"),
        }
    }

    /// What a node takes from a budget that all nodes share.
    fn spending(&self, recount: &Recount, node: NodeId) -> u64 {
        if self.fixing(node).is_some() {
            return 0;
        }
        match self.model.allowance() {
            Allowance::ColorsEach(_) => 0,
            Allowance::SharedColors(_) => recount.colors_of(node).len().saturating_sub(1) as u64,
            Allowance::SharedWildcards(_) => recount.is_wildcard(node).into(),
        }
    }

    fn check_total(&self, recount: &Recount, budget: u64, what: &str) -> Result<(), Breach> {
        let used = self.budget_used(recount);
        let mut spent = 0;
        for node in recount.hypergraph().nodes_in_input_order() {
            spent += self.spending(recount, node);
            if spent > budget {
                let fault =
                    format!("is the first past the budget of {budget} {what}; {used} are used");
                return Err(breach(recount, node, &fault));
            }
        }
        Ok(())
    }

    /// What a free node has that the model gives to no node, whatever the others have.
    fn excess(&self, recount: &Recount, node: NodeId) -> Option<String> {
        if self.fixing(node).is_some() {
            return None;
        }
        let model = self.model.name();
        if recount.is_wildcard(node) {
            let is_allowed = self.model.allowance().has_wildcards();
            return (!is_allowed).then(|| format!("is a wildcard, and the model {model} has none"));
        }
        let allowed = match self.model.allowance() {
            Allowance::ColorsEach(colors) => colors,
            Allowance::SharedColors(_) => u64::MAX,
            Allowance::SharedWildcards(_) => 1,
        };
        let colors = recount.colors_of(node).len() as u64;
        (colors > allowed)
            .then(|| format!("has {colors} colors, and the model {model} allows {allowed}"))
    }

    fn limits_sizes(&self) -> bool {
        matches!(self.limit.map(Limit::kind), Some(LimitKind::MaxSize(_)))
    }

    /// Colors are compared by name, since each file numbers the colors of no edge in its own way.
    fn change_of_fixed(&self, recount: &Recount, node: NodeId) -> Option<String> {
        let fixed = self.fixing(node)?;
        match (fixed.is_wildcard(node), recount.is_wildcard(node)) {
            // A wildcard's colors matter only for the places that they take.
            (true, true) if !self.limits_sizes() || fixed.colors_of(node).is_empty() => {
                return None;
            }
            (true, false) => return Some("is fixed as a wildcard, but is none".into()),
            (false, true) => return Some("is fixed to its colors, but is a wildcard".into()),
            (true, true) | (false, false) => {}
        }
        let name = |&color| fixed.color_name(recount.hypergraph(), color);
        let mut wanted: Vec<&str> = fixed.colors_of(node).iter().map(name).collect();
        let mut found: Vec<&str> =
            recount.colors_of(node).iter().map(|&color| recount.color_name(color)).collect();
        wanted.sort_unstable();
        found.sort_unstable();
        (wanted != found)
            .then(|| format!("is fixed to {}, but has {}", quote_all(&wanted), quote_all(&found)))
    }
}

/// Continues the words "node `a`", if the node breaks a rule.
type Fault<'a> = dyn Fn(NodeId) -> Option<String> + Sync + 'a;

fn first_breach(recount: &Recount, fault: &Fault) -> Result<(), Breach> {
    let hypergraph = recount.hypergraph();
    let offenders = filter(hypergraph.node_count(), |node| fault(node as NodeId).is_some());
    let first = offenders.into_iter().min_by_key(|&node| hypergraph.node_position(node));
    first.and_then(|node| Some(breach(recount, node, &fault(node)?))).map_or(Ok(()), Err)
}

fn breach(recount: &Recount, node: NodeId, fault: &str) -> Breach {
    let name = quote_all(&[recount.hypergraph().node_name(node)]);
    Breach { node, color: None, cause: format!("node {name} {fault}") }
}

/// Names for a message, harmless on a terminal.
fn quote_all(names: &[&str]) -> String {
    let quote = |name: &&str| format!("`{}`", name.replace(char::is_control, "\u{fffd}"));
    if names.is_empty() {
        return "no color".into();
    }
    names.iter().map(quote).collect::<Vec<_>>().join(", ")
}
