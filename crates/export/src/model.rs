//! The variables and the objective of the paper's three linear programs.

use crate::places::check_places;
use crate::row::Variable;
use minecc::{Assignment, ColorId, Decimal, EdgeId, Error, Hypergraph, Limit, LimitKind, NodeId};
use std::ops::Range;

/// CBC rejects a number with 24 digits after its point. Any double can be written in this length.
const MAX_NUMBER_LENGTH: usize = 23;
/// HiGHS takes this power of ten for infinity, and CBC gives up a little above it.
const INFINITE_EXPONENT: i32 = 20;
/// In a row, HiGHS drops a coefficient up to the first power of ten, and refuses one from the second.
const ROW_EXPONENTS: Range<i32> = -9..15;

/// One of the linear programs of Han and Veldt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Program {
    /// LP_ECC, the canonical LP.
    #[default]
    Ecc,
    /// LP_VC, vertex cover of the bad pairs.
    Vc,
    /// LP_CP, the color-pair LP, which has the value of LP_VC.
    Cp,
}

/// Which model to write. Start from [`ModelOptions::default`] and assign fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ModelOptions {
    /// The linear program.
    pub program: Program,
    /// Whether the variables are 0 or 1, and nothing between.
    pub binary: bool,
    /// What a node may take. Any model but the plain one needs [`Program::Ecc`].
    pub model: minecc::Model,
    /// Nodes that keep what this gives them, and have no variables. It needs [`Program::Ecc`].
    pub fixed: Option<Assignment>,
    /// A limit on the colors. It needs [`Program::Ecc`] and the plain model.
    pub limit: Option<Limit>,
}

impl ModelOptions {
    /// Refuses what [`Model::new`] would refuse for any hypergraph.
    pub fn check(&self) -> Result<(), Error> {
        let mut problem = minecc::Options::default();
        problem.model = self.model;
        problem.limit = self.limit;
        problem.check()?;
        let is_plain =
            self.model == minecc::Model::Plain && self.fixed.is_none() && self.limit.is_none();
        if is_plain || self.program == Program::Ecc {
            return Ok(());
        }
        Err(Error::Unsupported(
            "LP_VC and LP_CP rest on one free color for each node, so they take no budget, no \
             limit and no fixed nodes; use the program ecc"
                .into(),
        ))
    }

    pub(crate) fn max_size(&self) -> Option<u64> {
        match self.limit?.kind() {
            LimitKind::MaxSize(nodes) => Some(nodes),
            LimitKind::Protect { .. } | LimitKind::Fair(_) => None,
        }
    }

    /// Refuses fixed nodes or a limit that this hypergraph cannot have.
    fn check_for(&self, hypergraph: &Hypergraph) -> Result<(), Error> {
        let fixed = self.fixed.as_ref();
        if fixed.is_some_and(|fixed| fixed.node_count() != hypergraph.node_count()) {
            return Err(Error::InvalidOption("the fixed coloring is of another hypergraph".into()));
        }
        let protected = self.limit.and_then(Limit::color);
        if protected.is_some_and(|color| color as usize >= hypergraph.color_count()) {
            return Err(Error::InvalidOption("no edge has the protected color".into()));
        }
        self.max_size().map_or(Ok(()), |max_size| check_places(hypergraph, fixed, max_size))
    }

    /// The fixed coloring, if it gives this node anything.
    pub(crate) fn fixing(&self, node: NodeId) -> Option<&Assignment> {
        self.fixed.as_ref().filter(|fixed| fixed.is_given(node))
    }

    /// What the variables of a node stand for: an x for each slot, and then its w, if it has one.
    fn choices_at(&self, hypergraph: &Hypergraph, node: NodeId, choices: &mut Vec<Choice>) {
        if self.program == Program::Vc || self.fixing(node).is_some() {
            return;
        }
        let slots = hypergraph.slots_of(node);
        choices.extend(slots.map(|slot| Choice { node, color: Some(slot.color) }));
        if self.model.allowance().has_wildcards() && hypergraph.is_contested(node) {
            choices.push(Choice { node, color: None });
        }
    }
}

/// The node and the color that a variable x stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(crate) node: NodeId,
    /// None for a variable w, which stands for every color.
    pub(crate) color: Option<ColorId>,
}

/// A linear program over a hypergraph, with variables between 0 and 1.
///
/// `z7` is 1 if the input's seventh edge is unsatisfied. `x3_2` is the distance of the input's third
/// node from the second color: 0 if it takes that color. A node has an x only for the colors that
/// it meets, which changes no optimum. With wildcards, `w3` is 1 if the third node is one.
/// Under fairness the objective is `t`, the worst loss, which is any number from 0 up.
#[derive(Debug)]
pub struct Model<'a> {
    pub(crate) hypergraph: &'a Hypergraph,
    pub(crate) options: ModelOptions,
    /// The edge of each z.
    pub(crate) edges: Vec<EdgeId>,
    /// The meaning of each x and w, node by node.
    pub(crate) choices: Vec<Choice>,
}

impl<'a> Model<'a> {
    /// Numbers the variables. The rows are made only while they are written.
    pub fn new(hypergraph: &'a Hypergraph, options: &ModelOptions) -> Result<Self, Error> {
        options.check()?;
        options.check_for(hypergraph)?;
        let mut choices = Vec::new();
        for node in hypergraph.nodes_in_input_order() {
            options.choices_at(hypergraph, node, &mut choices);
        }
        let edges = hypergraph.edges_in_input_order();
        Ok(Self { hypergraph, options: options.clone(), edges, choices })
    }

    /// All but t.
    pub(crate) fn variables(&self) -> Range<Variable> {
        0..self.edges.len() + self.choices.len()
    }

    /// The variable t, if the model has it.
    pub(crate) fn worst_loss(&self) -> Option<Variable> {
        self.options.limit.and_then(Limit::fairness).map(|_| self.variables().end)
    }

    /// The variables that the objective names.
    pub(crate) fn objective(&self) -> Range<Variable> {
        self.worst_loss().map_or(0..self.edges.len(), |t| t..t + 1)
    }

    pub(crate) fn name(&self, variable: Variable) -> String {
        let Some(slot) = variable.checked_sub(self.edges.len()) else {
            return format!("z{}", variable + 1);
        };
        let Some(&Choice { node, color }) = self.choices.get(slot) else { return "t".into() };
        let place = self.hypergraph.node_position(node) + 1;
        color.map_or_else(|| format!("w{place}"), |color| format!("x{place}_{}", color + 1))
    }

    /// A variable's coefficient in the objective, as a file gives it.
    pub(crate) fn cost(&self, variable: Variable) -> String {
        if let Some(t) = self.worst_loss() {
            return u8::from(variable == t).to_string();
        }
        self.edges.get(variable).map_or("0".into(), |&edge| number(self.hypergraph.weight(edge)))
    }

    /// A line for standard error, if other solvers will misread a weight of this model.
    pub fn warning(&self) -> Option<String> {
        self.row_warning().or_else(|| self.objective_warning())
    }

    fn row_warning(&self) -> Option<String> {
        let hypergraph = self.hypergraph;
        let edges = match self.options.limit?.kind() {
            LimitKind::MaxSize(_) => return None,
            LimitKind::Protect { color, .. } => hypergraph.edges_with_color(color),
            LimitKind::Fair(_) => 0..hypergraph.edge_count() as EdgeId,
        };
        let Range { start, end } = ROW_EXPONENTS;
        let is_misread = |&weight: &Decimal| {
            weight > Decimal::ZERO && weight <= Decimal::new(1, start)
                || weight >= Decimal::new(1, end)
        };
        let weight = edges.map(|edge| hypergraph.weight(edge)).find(is_misread)?;
        Some(format!(
            "warning: a row of the limit has the weight {}, and many solvers drop or refuse one that \
             is not between 1e{start} and 1e{end}; scale the weights",
            number(weight)
        ))
    }

    fn objective_warning(&self) -> Option<String> {
        let heaviest = self.edges.iter().map(|&edge| self.hypergraph.weight(edge)).max()?;
        (heaviest >= Decimal::new(1, INFINITE_EXPONENT)).then(|| {
            format!(
                "warning: the model has the weight {}, and many solvers refuse a cost of \
                 1e{INFINITE_EXPONENT} or more, or take it for infinite; scale the weights down",
                number(heaviest)
            )
        })
    }
}

/// A weight as it was given or, if that is too long, as the double that a solver would make of it.
pub(crate) fn number(weight: Decimal) -> String {
    let given = weight.to_string();
    if given.len() <= MAX_NUMBER_LENGTH {
        return given;
    }
    let double = weight.to_f64();
    if double.is_finite() { format!("{double:e}") } else { given }
}
