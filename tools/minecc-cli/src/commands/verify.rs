//! `minecc verify`, which calls no solver.

use crate::console::{Summary, tell};
use crate::facts::{Facts, exact};
use crate::input::Input;
use crate::outputs::Outputs;
use crate::problem::{Problem, describe_model};
use crate::progress::Spinner;
use crate::results::{Extras, describe_cost, describe_quality};
use minecc::{Decimal, Hypergraph};
use minecc_check::{Recount, Rules};
use minecc_formats::{
    Verdict, check_certificate_under, check_outputs, check_proof_file, read_assignment,
};
use minecc_report::Quality;
use std::path::PathBuf;
use std::process::ExitCode;

/// Recount a coloring's cost, and check its budget and a proof or certificate, from the files alone
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc verify recipes.csv coloring.tsv --proof proof.txt")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The coloring: TSV, CSV, JSON or HIF
    #[arg(help_heading = "Arguments")]
    coloring: PathBuf,
    /// The certificate to check; the exit status is 1 if it is invalid
    #[arg(long, value_name = "FILE", help_heading = "Options")]
    certificate: Option<PathBuf>,
    /// The proof to check; the exit status is 1 if it is refused
    #[arg(long, value_name = "FILE", help_heading = "Options")]
    proof: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Options")]
    extras: Extras,
    #[command(flatten)]
    problem: Problem,
}

impl Args {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let unsatisfied = self.extras.unsatisfied.as_deref();
        check_outputs(&self.input_paths(), unsatisfied.as_slice())?;
        let summary = Summary::choose(self.extras.json, unsatisfied.as_slice())?;
        let hypergraph = self.input.load()?;
        let options = self.input.options();
        let (coloring, notes) = read_assignment(&hypergraph, &self.coloring, &options)?;
        notes.iter().for_each(|note| tell(note));
        let truth = self.extras.load_truth(&hypergraph, &options)?;
        let fixed = self.problem.load_fixed(&hypergraph, &self.input)?;
        let model = self.problem.model(hypergraph.node_count());
        let rules = Rules::new(&hypergraph, model, fixed.as_ref())?;
        let check = |path: &PathBuf| {
            Spinner::during("checking", || {
                check_certificate_under(&hypergraph, &rules, path, &options)
            })
        };
        let verdict = self.certificate.as_ref().map(check).transpose()?;
        let proved = self.check_proof(&hypergraph, &rules)?;

        let recount = Recount::of(&hypergraph, &coloring)?;
        let cost = recount.cost();
        let breach = rules.check(&recount).err();
        let is_valid = breach.is_none()
            && matches!(verdict, None | Some(Verdict::Proves { .. }))
            && matches!(proved, None | Some(Ok(_)));
        let mut facts = Facts::about(&hypergraph);
        describe_model(model, rules.budget_used(&recount), &mut facts);
        describe_bound(
            cost,
            best_bound(verdict.as_ref(), proved.as_ref()),
            breach.is_none(),
            &mut facts,
        );
        describe_certificate(verdict.as_ref(), &mut facts);
        describe_proof(proved.as_ref(), &mut facts);
        if let Some(breach) = breach {
            facts.line("coloring", "INVALID");
            tell(&format!("error: {}: {breach}", self.coloring.display()));
        }
        facts.key("valid", is_valid);
        let by_color = minecc_report::edges_by_color(&recount);
        self.extras.describe(&recount, &by_color, cost, truth.as_ref(), &mut facts);

        let mut outputs = Outputs::default();
        self.extras.add_outputs(&recount, &mut outputs);
        outputs.write()?;
        summary.show(facts)?;
        Ok(ExitCode::from(u8::from(!is_valid)))
    }

    fn check_proof(
        &self,
        hypergraph: &Hypergraph,
        rules: &Rules,
    ) -> anyhow::Result<Option<Proved>> {
        let Some(path) = &self.proof else { return Ok(None) };
        let check = || check_proof_file(hypergraph, rules, path, &self.input.options());
        let proved = Spinner::during("checking", check)?;
        Ok(Some(
            proved.map_err(|fault| format!("{}:{}: {}", path.display(), fault.line, fault.cause)),
        ))
    }

    fn input_paths(&self) -> Vec<PathBuf> {
        let mut paths = self.input.files();
        paths.push(self.coloring.clone());
        paths.extend(self.certificate.clone());
        paths.extend(self.proof.clone());
        paths.extend(self.extras.truth.clone());
        paths.extend(self.problem.fixed.clone());
        paths
    }
}

/// A proof's bound, or why it is refused.
type Proved = Result<Decimal, String>;

fn best_bound(verdict: Option<&Verdict>, proved: Option<&Proved>) -> Option<Decimal> {
    let certified = match verdict {
        Some(&Verdict::Proves { bound, .. }) => Some(bound),
        _ => None,
    };
    certified.max(proved.and_then(|proved| proved.as_ref().ok().copied()))
}

fn describe_bound(cost: Decimal, bound: Option<Decimal>, is_feasible: bool, facts: &mut Facts) {
    match bound {
        Some(bound) if is_feasible => describe_quality(Quality::new(cost, bound), facts),
        Some(bound) => {
            // The bound says nothing of a coloring that breaks the rules, so there is no gap.
            describe_cost(cost, facts);
            facts.key("lower_bound", exact(bound));
        }
        None => describe_cost(cost, facts),
    }
}

fn describe_certificate(verdict: Option<&Verdict>, facts: &mut Facts) {
    match verdict {
        Some(&Verdict::Proves { bound, unrounded, .. }) => {
            facts.line("certificate", "valid");
            facts.key("certified_bound", exact(bound));
            facts.key("unrounded_bound", exact(unrounded));
        }
        Some(Verdict::Invalid(cause)) => {
            facts.line("certificate", "INVALID");
            tell(&format!("error: the certificate is invalid: {cause}"));
        }
        _ => {}
    }
}

fn describe_proof(proved: Option<&Proved>, facts: &mut Facts) {
    match proved {
        Some(&Ok(bound)) => {
            facts.line("proof", "valid");
            facts.key("proved_bound", exact(bound));
        }
        Some(Err(cause)) => {
            facts.line("proof", "REFUSED");
            tell(&format!("error: the proof is refused: {cause}"));
        }
        None => {}
    }
}
