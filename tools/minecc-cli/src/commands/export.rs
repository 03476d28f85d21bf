//! `minecc export`

use crate::console::tell;
use crate::input::Input;
use crate::outputs::{Outputs, check_names};
use crate::problem::{Problem, unread};
use anyhow::ensure;
use minecc::Hypergraph;
use minecc_export::{Model, ModelOptions};
use minecc_formats::{Content, check_outputs, write_atomically};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    /// The paper's flow network, as a DIMACS maximum-flow problem
    Dimacs,
    /// A linear program in CPLEX's LP format
    Lp,
    /// A linear program in free MPS format
    Mps,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Program {
    /// LP_ECC, the canonical LP
    Ecc,
    /// LP_VC, vertex cover of the bad pairs
    Vc,
    /// LP_CP, the color-pair LP, which has the value of LP_VC
    Cp,
}

/// Write the paper's flow network or linear programs, for other solvers
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc export lp recipes.csv model.lp --model ecc --binary")]
pub struct Args {
    /// What to write
    kind: Kind,
    /// The linear program [default: ecc]
    #[arg(long)]
    model: Option<Program>,
    /// Make the variables binary
    #[arg(long)]
    binary: bool,
    /// Also write a table that names the node and color of each variable x and w
    #[arg(long, value_name = "FILE")]
    legend: Option<PathBuf>,
    /// The same as OUTPUT
    #[arg(short = 'o', long = "output", value_name = "FILE", conflicts_with = "output")]
    file: Option<PathBuf>,
    #[command(flatten)]
    problem: Problem,
    #[command(flatten)]
    input: Input,
    /// The file to write [default: standard output]
    #[arg(help_heading = "Arguments")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let asks_for_lp = self.model.is_some() || self.binary || self.legend.is_some();
        ensure!(
            self.kind != Kind::Dimacs || !asks_for_lp,
            "--model, --binary and --legend are for lp and mps"
        );
        let mut options = self.model_options(0);
        options.fixed = unread(self.problem.fixed.as_deref());
        options.limit = self.problem.unread_limit();
        let is_plain = options.model == minecc::Model::Plain
            && options.fixed.is_none()
            && options.limit.is_none();
        ensure!(
            self.kind != Kind::Dimacs || is_plain,
            "the network is for the plain problem; a limit, a budget and --fixed are for lp and mps"
        );
        options.check()?;
        let output = self.output.clone().or(self.file.clone()).unwrap_or("-".into());
        let mut paths = vec![output.as_path()];
        paths.extend(self.legend.as_deref());
        let mut inputs = self.input.files();
        inputs.extend(self.problem.fixed.clone());
        check_names(Content::Text, [Some(&output)])?;
        check_names(Content::Table, [self.legend.as_ref()])?;
        check_outputs(&inputs, &paths)?;
        let hypergraph = self.input.load()?;
        match self.kind {
            Kind::Dimacs => export_network(&hypergraph, &output),
            Kind::Lp | Kind::Mps => self.export_model(&hypergraph, &output),
        }
    }

    fn export_model(&self, hypergraph: &Hypergraph, output: &Path) -> anyhow::Result<()> {
        self.problem.doubt_budget(hypergraph.node_count());
        let mut options = self.model_options(hypergraph.node_count());
        options.fixed = self.problem.load_fixed(hypergraph, &self.input)?;
        options.limit = self.problem.limit(hypergraph, &self.input)?;
        let model = Model::new(hypergraph, &options)?;
        if let Some(warning) = model.warning() {
            tell(&warning);
        }
        let write = if self.kind == Kind::Mps {
            minecc_export::check_mps_size(&model)?;
            minecc_export::write_mps
        } else {
            minecc_export::write_lp
        };
        let mut outputs = Outputs::default();
        outputs.add(Some(output), |path| write_atomically(path, |out| write(&model, out)));
        outputs.add(self.legend.as_deref(), |path| minecc_export::legend(&model).write(path));
        outputs.write()
    }

    fn model_options(&self, nodes: usize) -> ModelOptions {
        let mut options = ModelOptions::default();
        options.program = match self.model {
            None | Some(Program::Ecc) => minecc_export::Program::Ecc,
            Some(Program::Vc) => minecc_export::Program::Vc,
            Some(Program::Cp) => minecc_export::Program::Cp,
        };
        options.binary = self.binary;
        options.model = self.problem.model(nodes);
        options
    }
}

fn export_network(hypergraph: &Hypergraph, output: &Path) -> anyhow::Result<()> {
    if hypergraph.is_rounded() {
        let unit = hypergraph.unit();
        tell(&format!("warning: the weights are rounded down to multiples of {unit}"));
    }
    let mut outputs = Outputs::default();
    outputs.add(Some(output), |path| {
        write_atomically(path, |out| minecc_export::write_dimacs(hypergraph, out))
    });
    outputs.write()
}
