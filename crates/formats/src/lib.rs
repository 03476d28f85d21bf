//! Readers and writers for edge-colored hypergraphs, colorings and certificates.
