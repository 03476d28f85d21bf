//! `minecc verify`, which calls no solver.

use crate::breakdown::Breakdown;
use crate::input::Input;
use crate::output::{Facts, check_targets, exact, is_closed_pipe, print, tell};
use crate::progress::Spinner;
use crate::results::{Extras, describe_quality};
use minecc_formats::{Verdict, check_certificate, read_coloring};
use std::path::PathBuf;
use std::process::ExitCode;

/// Recount a coloring's cost and check a certificate, from the files alone
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minecc verify recipes.csv coloring.tsv --certificate proof.txt"
)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The coloring: TSV, CSV, JSON or HIF
    #[arg(help_heading = "Arguments")]
    coloring: PathBuf,
    /// The certificate to check; the exit status is 1 if it is invalid
    #[arg(long, value_name = "FILE", help_heading = "Options")]
    certificate: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Options")]
    extras: Extras,
}

impl Args {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let inputs = [
            Some(&self.input.path),
            Some(&self.coloring),
            self.certificate.as_ref(),
            self.extras.truth.as_ref(),
        ];
        check_targets(&inputs, &[self.extras.unsatisfied.as_ref()])?;
        let hypergraph = self.input.load()?;
        let (coloring, notes) = read_coloring(&hypergraph, &self.coloring)?;
        notes.iter().for_each(|note| tell(note));
        let truth = self.extras.load_truth(&hypergraph)?;
        let check =
            |path: &PathBuf| Spinner::during("checking", || check_certificate(&hypergraph, path));
        let verdict = self.certificate.as_ref().map(check).transpose()?;

        let breakdown = Breakdown::new(&hypergraph, &coloring);
        let cost = hypergraph.weight_of(|edge| !breakdown.satisfied[edge as usize]);
        let mut facts = Facts::about(&hypergraph);
        let proved = match &verdict {
            Some(Verdict::Proves { bound, unrounded, .. }) => Some((*bound, *unrounded)),
            _ => None,
        };
        let is_valid = verdict.is_some() == proved.is_some();
        describe_quality(cost, proved.map(|(bound, _)| bound), &mut facts);
        if let Some((bound, unrounded)) = proved {
            facts.line("certificate", "valid");
            facts.key("certified_bound", exact(bound));
            facts.key("unrounded_bound", exact(unrounded));
        }
        if let Some(Verdict::Invalid(cause)) = &verdict {
            facts.line("certificate", "INVALID");
            tell(&format!("error: the certificate is invalid: {cause}"));
        }
        facts.key("valid", is_valid);
        self.extras.describe(&breakdown, cost, truth.as_ref(), &mut facts)?;
        // A closed pipe must not turn a failed check into success.
        print(&facts.render(self.extras.json))
            .or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })?;
        Ok(ExitCode::from(u8::from(!is_valid)))
    }
}
