//! The subcommands, one a file.

mod compare;
mod convert;
mod export;
mod generate;
mod manual;
mod solve;
mod stats;
mod sweep;
mod verify;

use crate::process::signals;

#[derive(clap::Subcommand)]
pub enum Command {
    Solve(solve::Args),
    Sweep(sweep::Args),
    Verify(verify::Args),
    Stats(stats::Args),
    Convert(convert::Args),
    Generate(generate::Args),
    Export(export::Args),
    Compare(compare::Args),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    /// Gives the exit status.
    pub fn run(self) -> anyhow::Result<u8> {
        // These answer signals in their own way, from the moment that they have something to lose.
        if !matches!(self, Self::Solve(_) | Self::Sweep(_)) {
            signals::clean_up_on_signal()?;
        }
        match self {
            Self::Verify(args) => return args.run(),
            Self::Solve(args) => args.run(),
            Self::Sweep(args) => args.run(),
            Self::Stats(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Generate(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::Compare(args) => args.run(),
            Self::Completions(args) => args.run(),
            Self::Man(args) => args.run(),
        }?;
        Ok(0)
    }
}
