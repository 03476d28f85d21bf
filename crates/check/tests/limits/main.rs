//! Rules, certificates and proofs under each limit on the colors, against every coloring of small
//! hypergraphs.

mod certificates;
mod forged;
mod problem;
mod proofs;
mod rules;
