//! The `minecc` command.

fn main() {}
