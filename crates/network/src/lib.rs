//! The color-pair flow network of an edge-colored hypergraph.
