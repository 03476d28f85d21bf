//! The few parallel primitives that the minecc crates are built from.
//!
//! Each runs on the current rayon pool, gives the same result at any thread count, and stays on
//! the calling thread when the input is too small to repay a hand-over.

mod group;
#[doc(hidden)]
pub mod lanes;
mod ranges;
mod raw;
mod regroup;
mod scan;
mod sort;
mod tasks;

pub use group::{Buckets, Groups, group};
pub use ranges::{chunks, collect, collect_by, concat, defaults, filter, split_mut, sum};
pub use raw::{
    as_atomic_i64, as_atomic_u8, as_atomic_u32, as_atomic_u64, mark_bytes, prefetch, prefetch_row,
    tabulate, with_wide_vectors,
};
pub use regroup::{Tray, regroup};
pub use scan::prefix_sum;
pub use sort::sorted_by_key;
pub use tasks::{GRAIN, Parallelism, map_chunks, map_tasks, measure};
