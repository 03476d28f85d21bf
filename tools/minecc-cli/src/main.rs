//! The `minecc` binary.

use minecc_cli::Allocator;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new(minecc_cli::end_for_lack_of_memory);

fn main() -> ExitCode {
    minecc_cli::run(std::env::args_os().collect(), Vec::new()).into()
}
