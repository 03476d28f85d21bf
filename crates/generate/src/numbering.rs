//! Ids in order of first appearance, as reading the hypergraph from text would give them.

use minecc_hypergraph::Names;

/// Leads from the numbers that were drawn, the *originals*, to ids, and back.
#[derive(Default)]
pub(crate) struct Numbering {
    /// Indexed by original: one more than its id, or 0 for none.
    ids: Vec<u32>,
    /// Indexed by id.
    originals: Vec<usize>,
}

impl Numbering {
    pub(crate) fn find(&self, original: usize) -> Option<u32> {
        self.ids.get(original)?.checked_sub(1)
    }

    /// Gives out the next id if `original` has none yet.
    pub(crate) fn id(&mut self, original: usize) -> u32 {
        self.find(original).unwrap_or_else(|| {
            self.ids.resize(self.ids.len().max(original + 1), 0);
            self.originals.push(original);
            self.ids[original] = self.originals.len() as u32;
            self.ids[original] - 1
        })
    }

    pub(crate) fn original(&self, id: usize) -> usize {
        self.originals[id]
    }

    /// Each id's original, counted from 1.
    pub(crate) fn names(&self) -> Names {
        Names::from_fn(self.originals.len(), |id| (self.originals[id] + 1).to_string())
    }
}
