//! The numbers that the engine counts in.

/// The numbers of an instance's own nodes, slots and edges, where they are stored.
pub type Node = u32;
pub type Slot = u32;
pub type Edge = u32;
/// The same numbers, where they index a list.
pub type NodeIndex = usize;
pub type SlotIndex = usize;
pub type EdgeIndex = usize;
/// No node, slot or edge.
pub const NONE: u32 = u32::MAX;

/// A weight, load or price, in the solver's fine units. All weights together are at most 2^62.
pub type Weight = i64;
/// What a choice keeps less what it pays, or a bound on that.
pub type Value = i128;

/// Whether each slot is chosen.
pub type Choice = Vec<bool>;

/// What is decided about a slot: a settled one is chosen, and a banned one is not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub enum Status {
    #[default]
    Open,
    Banned,
    Settled,
}
