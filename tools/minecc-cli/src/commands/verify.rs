//! `minecc verify`, which calls no solver.

use crate::console::{Summary, tell};
use crate::facts::{Facts, exact};
use crate::input::Input;
use crate::outputs::Outputs;
use crate::progress::Spinner;
use crate::results::{Extras, describe_cost, describe_quality};
use minecc::Decimal;
use minecc_check::Recount;
use minecc_formats::{Verdict, check_certificate_with, check_outputs, read_coloring_with};
use minecc_report::Quality;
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
        let unsatisfied = self.extras.unsatisfied.as_deref();
        check_outputs(&self.input_paths(), unsatisfied.as_slice())?;
        let summary = Summary::choose(self.extras.json, unsatisfied.as_slice())?;
        let hypergraph = self.input.load()?;
        let options = self.input.options();
        let (coloring, notes) = read_coloring_with(&hypergraph, &self.coloring, &options)?;
        notes.iter().for_each(|note| tell(note));
        let truth = self.extras.load_truth(&hypergraph, &options)?;
        let check = |path: &PathBuf| {
            Spinner::during("checking", || check_certificate_with(&hypergraph, path, &options))
        };
        let verdict = self.certificate.as_ref().map(check).transpose()?;

        let recount = Recount::new(&hypergraph, &coloring)?;
        let cost = recount.cost();
        let is_valid = matches!(verdict, None | Some(Verdict::Proves { .. }));
        let mut facts = Facts::about(&hypergraph);
        describe_verdict(cost, verdict.as_ref(), &mut facts);
        facts.key("valid", is_valid);
        self.extras.describe(&recount, cost, truth.as_ref(), &mut facts);

        let mut outputs = Outputs::default();
        self.extras.add_outputs(&recount, &mut outputs);
        outputs.write()?;
        summary.show(facts)?;
        Ok(ExitCode::from(u8::from(!is_valid)))
    }

    fn input_paths(&self) -> Vec<PathBuf> {
        let mut paths = self.input.files();
        paths.push(self.coloring.clone());
        paths.extend(self.certificate.clone());
        paths.extend(self.extras.truth.clone());
        paths
    }
}

fn describe_verdict(cost: Decimal, verdict: Option<&Verdict>, facts: &mut Facts) {
    match verdict {
        Some(&Verdict::Proves { bound, unrounded, .. }) => {
            describe_quality(Quality::new(cost, bound), facts);
            facts.line("certificate", "valid");
            facts.key("certified_bound", exact(bound));
            facts.key("unrounded_bound", exact(unrounded));
        }
        Some(Verdict::Invalid(cause)) => {
            describe_cost(cost, facts);
            facts.line("certificate", "INVALID");
            tell(&format!("error: the certificate is invalid: {cause}"));
        }
        _ => describe_cost(cost, facts),
    }
}
