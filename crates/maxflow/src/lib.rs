//! Parallel push-relabel maximum flow and minimum cut.
