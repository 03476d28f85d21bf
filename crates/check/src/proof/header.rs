//! The first lines of a proof, which say what problem it is for.

use super::limit::Premise;
use super::words::{Lines, decimal, number, pick, quote};
use crate::Rules;
use minecc_hypergraph::flag::{FAIR, Flag};
use minecc_hypergraph::{Decimal, Hypergraph, Limit, LimitKind, Model};

/// The latest format. This checker reads all before it too.
const VERSION: u64 = 3;

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) version: u64,
    /// Version 3 has one, and no other does.
    pub(super) premise: Option<Premise>,
}

impl Header {
    /// Refuses a proof that is for another problem.
    pub(super) fn read(
        hypergraph: &Hypergraph,
        rules: &Rules,
        lines: &mut Lines,
    ) -> Result<Self, String> {
        let version = read_version(lines)?;
        if version < 3 && rules.limit().and_then(Limit::fairness).is_some() {
            return Err(format!(
                "the proof has no `limit` line, so it bounds the cost, and not the worst loss that \
                 {FAIR} asks for"
            ));
        }
        read_problem(hypergraph, rules.model(), lines)?;
        let premise = (version >= 3).then(|| read_limit(hypergraph, rules, lines)).transpose()?;
        Ok(Self { version, premise })
    }
}

fn read_version(lines: &mut Lines) -> Result<u64, String> {
    let mut words = Vec::new();
    lines.next(&mut words)?;
    let ["minecc-proof", version] = words[..] else {
        return Err("a proof starts with `minecc-proof 1`, or a later version".into());
    };
    let version = number(version)?;
    if !(1..=VERSION).contains(&version) {
        return Err(format!(
            "the proof's version is {version}, and this minecc reads versions 1 to {VERSION}"
        ));
    }
    Ok(version)
}

fn read_problem(hypergraph: &Hypergraph, model: Model, lines: &mut Lines) -> Result<(), String> {
    let mut words = Vec::new();
    let input = format!(
        "input {} {} {}",
        hypergraph.node_count(),
        hypergraph.edge_count(),
        hypergraph.pin_count()
    );
    let budget = model.budget().map_or(String::new(), |budget| format!(" {budget}"));
    for (wanted, what) in [
        (input, "input, by its nodes, edges and pins"),
        (format!("model {}{budget}", model.name()), "model"),
    ] {
        lines.next(&mut words)?;
        if words.join(" ") != wanted {
            return Err(format!(
                "the proof is for another {what}: it has {}, not `{wanted}`",
                quote(&words.join(" "))
            ));
        }
    }
    Ok(())
}

fn read_limit(
    hypergraph: &Hypergraph,
    rules: &Rules,
    lines: &mut Lines,
) -> Result<Premise, String> {
    let mut words = Vec::new();
    lines.next(&mut words)?;
    let premise = parse_limit(hypergraph, &words)?;
    let limit = match premise {
        Premise::MaxSize(nodes) => Limit::max_size(nodes),
        Premise::Protect { color, max_loss } => Limit::protect(color, max_loss),
        Premise::Fairer { fairness, .. } => Limit::fair(fairness),
    };
    let line = quote(&words.join(" "));
    match rules.limit() {
        _ if rules.model() != Model::Plain => Err("a limit needs the model plain".into()),
        Some(wanted) if wanted == limit => Ok(premise),
        Some(wanted) => Err(format!(
            "the proof is for another limit: it has {line}, not `{}`",
            limit_line(hypergraph, wanted)
        )),
        None => Err(format!(
            "the proof holds only under its {line}, so it needs {}",
            Flag::named(limit.name())
        )),
    }
}

fn parse_limit(hypergraph: &Hypergraph, words: &[&str]) -> Result<Premise, String> {
    match *words {
        ["limit", "max-size", nodes] => Ok(Premise::MaxSize(number(nodes)?)),
        ["limit", "protect", edge, max_loss] => Ok(Premise::Protect {
            color: hypergraph.color(pick(&hypergraph.edges_in_input_order(), edge, "edge")?),
            max_loss: decimal(max_loss, "loss")?,
        }),
        ["limit", "fair", fairness, numerator, denominator] => Ok(Premise::Fairer {
            fairness: fairness
                .parse()
                .map_err(|cause| format!("{cause}, not {}", quote(fairness)))?,
            numerator: decimal(numerator, "numerator")?,
            denominator: Some(decimal(denominator, "denominator")?)
                .filter(|&denominator| denominator > Decimal::ZERO)
                .ok_or("the denominator is 0")?,
        }),
        _ => Err(
            "expected `limit max-size N`, `limit protect EDGE L` or `limit fair weight|share A B`"
                .into(),
        ),
    }
}

/// The line that a proof for this limit would have.
fn limit_line(hypergraph: &Hypergraph, limit: Limit) -> String {
    match limit.kind() {
        LimitKind::MaxSize(nodes) => format!("limit max-size {nodes}"),
        LimitKind::Protect { color, max_loss } => {
            let edges = hypergraph.edges_in_input_order();
            let first = edges.iter().position(|&edge| hypergraph.color(edge) == color);
            let edge = first.map_or("EDGE".into(), |place| (place + 1).to_string());
            format!("limit protect {edge} {max_loss}")
        }
        LimitKind::Fair(fairness) => format!("limit fair {} A B", fairness.name()),
    }
}
