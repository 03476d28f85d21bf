//! What the files of a coloring say about each node.

use crate::syntax::json::push_string;
use minecc_check::Recount;
use minecc_hypergraph::{Model, NodeId};
use std::fmt::Write as _;

/// What a coloring's file has beside each node's main color.
#[derive(Clone, Copy)]
pub(crate) struct Attributes {
    pub(crate) colors: bool,
    pub(crate) wildcard: bool,
    pub(crate) satisfied_edges: bool,
}

impl Attributes {
    /// The model decides, so that a file's shape does not depend on the answer. Fixed nodes can need
    /// more than the model does.
    pub(crate) fn new(recount: &Recount, model: Model, satisfied_edges: bool) -> Self {
        Self {
            colors: model.is_overlapping() || recount.has_shared_nodes(),
            wildcard: model.allowance().has_wildcards() || recount.has_wildcards(),
            satisfied_edges,
        }
    }

    pub(crate) fn are_none(self) -> bool {
        !(self.colors || self.wildcard || self.satisfied_edges)
    }

    /// Appends a node's JSON object, with `space` after each colon and comma.
    pub(crate) fn push_object(self, recount: &Recount, node: NodeId, space: &str, to: &mut String) {
        let colors = recount.colors_of(node);
        to.extend(["{\"color\":", space]);
        push_string(to, colors.first().map_or("", |&main| recount.color_name(main)));
        if self.colors {
            to.extend([",", space, "\"colors\":", space, "["]);
            for (place, &color) in colors.iter().enumerate() {
                if place > 0 {
                    to.extend([",", space]);
                }
                push_string(to, recount.color_name(color));
            }
            to.push(']');
        }
        if self.wildcard {
            let _ =
                write!(to, ",{space}\"wildcard\":{space}{}", u8::from(recount.is_wildcard(node)));
        }
        if self.satisfied_edges {
            let count = recount.satisfied_edges_at(node).count();
            let _ = write!(to, ",{space}\"satisfied_edges\":{space}{count}");
        }
        to.push('}');
    }
}
