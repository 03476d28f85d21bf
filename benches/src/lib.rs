//! Benchmarks of minecc.
