//! Building a hypergraph from names, an edge at a time.

use crate::{BuildError, Decimal, EdgeList, Hypergraph, Names};
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

/// Numbers distinct names from 0, in order of first appearance.
#[derive(Debug, Default)]
pub struct Interner {
    text: String,
    ends: Vec<usize>,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

fn slice<'a>(text: &'a str, ends: &[usize], id: u32) -> &'a str {
    let start = id.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start..ends[id as usize]]
}

impl Interner {
    /// The number of `name`, which is new if the name is.
    pub fn intern(&mut self, name: &str) -> u32 {
        let Self { text, ends, table, hasher } = self;
        let known = |&id: &u32| slice(text, ends, id);
        let entry = table.entry(
            hasher.hash_one(name),
            |id| known(id) == name,
            |id| hasher.hash_one(known(id)),
        );
        // A count too large for this cast is refused when the hypergraph is built.
        *entry
            .or_insert_with(|| {
                text.push_str(name);
                ends.push(text.len());
                (ends.len() - 1) as u32
            })
            .get()
    }

    /// The number of `name`, if it has one.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.table.find(self.hasher.hash_one(name), |&id| self.name(id) == name).copied()
    }

    /// The name with this number.
    pub fn name(&self, id: u32) -> &str {
        slice(&self.text, &self.ends, id)
    }

    /// How many names there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no name.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// All names, by number.
    pub fn to_names(&self) -> Names {
        Names::from_fn(self.len(), |id| self.name(id as u32))
    }
}

/// Collects named nodes and edges. [`EdgeList`] is the faster way for data that is already numbered.
#[derive(Debug, Default)]
pub struct Builder {
    nodes: Interner,
    colors: Interner,
    list: EdgeList,
}

impl Builder {
    /// A builder with no nodes and no edges.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node, which need not be in any edge. A known name adds nothing.
    pub fn add_node(&mut self, name: &str) {
        self.nodes.intern(name);
    }

    /// Adds an edge, and any of its nodes that are new. A repeated node counts once.
    pub fn add_edge<S: AsRef<str>>(
        &mut self,
        nodes: impl IntoIterator<Item = S>,
        color: &str,
        weight: Decimal,
    ) {
        let nodes = nodes.into_iter().map(|name| self.nodes.intern(name.as_ref()));
        self.list.push(nodes, self.colors.intern(color), weight);
    }

    /// Makes the hypergraph, in parallel.
    pub fn build(mut self) -> Result<Hypergraph, BuildError> {
        self.list.node_names = self.nodes.to_names();
        self.list.color_names = self.colors.to_names();
        self.list.build()
    }
}
