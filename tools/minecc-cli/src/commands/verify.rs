//! `minecc verify`, which calls no solver.

use crate::console::{Summary, tell};
use crate::input::Input;
use crate::outputs::{Outputs, check_names};
use crate::problem::Problem;
use crate::progress::Spinner;
use crate::results::{Extras, check_bounds};
use minecc_check::{Recount, Rules};
use minecc_formats::{Content, check_outputs, read_assignment};
use minecc_report::Facts;
use std::path::{Path, PathBuf};

/// Recount a coloring's cost, and check its budget or limit and a proof or certificate, from the files alone
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc verify recipes.csv coloring.tsv --proof proof.txt")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The coloring: a table, JSON or HIF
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
    /// Gives the exit status.
    pub fn run(self) -> anyhow::Result<u8> {
        let tables: Vec<&Path> =
            self.extras.tables().into_iter().flatten().map(PathBuf::as_path).collect();
        check_names(Content::Table, self.extras.tables())?;
        check_outputs(&self.input_paths(), &tables)?;
        self.problem.check()?;
        let summary = Summary::choose(self.extras.json, &tables)?;
        let hypergraph = self.input.load()?;
        let options = self.input.options();
        let (coloring, notes) = read_assignment(&hypergraph, &self.coloring, &options)?;
        notes.iter().for_each(|note| tell(note));
        let truth = self.extras.load_truth(&hypergraph, &options)?;
        self.problem.doubt_budget(hypergraph.node_count());
        let fixed = self.problem.load_fixed(&hypergraph, &self.input)?;
        let model = self.problem.model(hypergraph.node_count());
        let limit = self.problem.limit(&hypergraph, &self.input)?;
        let rules = Rules::new(&hypergraph, model, fixed.as_ref())?.with_limit(limit);
        let (certificate, proof) = (self.certificate.as_deref(), self.proof.as_deref());
        let evidence = Spinner::during("checking", || {
            check_bounds(&hypergraph, &rules, certificate, proof, &options)
        })?;

        let recount = Recount::of(&hypergraph, &coloring)?;
        let mut facts = Facts::about(&hypergraph);
        let name = self.coloring.display().to_string();
        let faults = facts.add_verification(&name, &recount, &rules, &evidence);
        faults.iter().for_each(|fault| tell(&format!("error: {fault}")));
        let by_color = minecc_report::edges_by_color(&recount);
        self.extras.describe(
            &recount,
            &by_color,
            recount.cost(),
            limit,
            truth.as_ref(),
            &mut facts,
        );

        let mut outputs = Outputs::default();
        self.extras.add_outputs(&recount, model, limit, &mut outputs);
        outputs.write()?;
        summary.show(facts)?;
        Ok(if faults.is_empty() { 0 } else { crate::INVALID })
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
