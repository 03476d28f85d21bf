//! The library of `minecc-cli`

use minecc::{Hypergraph, Options};
use minecc_check::Rules;
use minecc_cli::Allocator;
use minecc_formats::{Error, ReadOptions};
use minecc_report::Evidence;
use std::alloc::GlobalAlloc;
use std::ffi::OsString;
use std::path::Path;

#[test]
fn the_tool() {
    let _: fn(Vec<OsString>, Vec<OsString>) -> u8 = minecc_cli::run;
    let _: u16 = minecc_cli::MAX_THREADS;
}

#[test]
fn the_meaning_of_flags() {
    use minecc_cli::{check_bounds, check_search, parse_max_colors, read_options};
    let _: fn(Vec<OsString>) -> Result<ReadOptions, String> = read_options;
    let _: fn(&str) -> Result<u64, &'static str> = parse_max_colors;
    let _: fn(&Options) -> Result<(), String> = check_search;
    let _: fn(
        &Hypergraph,
        &Rules,
        Option<&Path>,
        Option<&Path>,
        &ReadOptions,
    ) -> Result<Evidence, Error> = check_bounds;
}

#[test]
fn the_allocator() {
    implements!(Allocator: Send + Sync + Unpin + GlobalAlloc);
    let _: fn(extern "C" fn(usize) -> !) -> Allocator = Allocator::new;
    let _: extern "C" fn(usize) -> ! = minecc_cli::end_for_lack_of_memory;
    // A global allocator is a static, so `new` has to stay const.
    let _ = const { Allocator::new(minecc_cli::end_for_lack_of_memory) };
}
