//! `minecc generate`

use crate::outputs::{Outputs, check_names};
use crate::progress::Spinner;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use minecc_formats::{Content, Format, check_outputs};
use minecc_generate::{Shape, Spec};
use std::path::PathBuf;

/// Draw a seeded hypergraph with a planted coloring and skewed degrees
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc generate big.ecc --edges 1000000 --planted truth.tsv")]
pub struct Args {
    /// The file to write [default: standard output]
    output: Option<PathBuf>,
    /// The same as OUTPUT
    #[arg(short = 'o', long = "output", value_name = "FILE", conflicts_with = "output")]
    file: Option<PathBuf>,
    /// The format to write [default: by extension]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// The number of edges
    #[arg(long, value_name = "M", default_value_t = 10_000)]
    edges: usize,
    /// The number of nodes to draw from [default: half the edges]
    #[arg(long, value_name = "N")]
    nodes: Option<usize>,
    /// The number of colors [default: 50]
    #[arg(long, value_name = "K")]
    colors: Option<usize>,
    /// The mean number of nodes in an edge
    #[arg(long, value_name = "MEAN", default_value_t = Spec::new(0).edge_size)]
    edge_size: f64,
    /// The chance that a node of an edge is drawn from any color
    #[arg(long, value_name = "P", default_value_t = Spec::new(0).noise)]
    noise: f64,
    /// Draw whole weights from 1 to this
    #[arg(long, value_name = "W", default_value_t = 1)]
    max_weight: u64,
    /// Spread the weights evenly over their orders of magnitude
    #[arg(long, requires = "max_weight")]
    log_weights: bool,
    /// How edges meet
    #[arg(long, default_value = "planted", value_parser = shape_parser())]
    shape: Shape,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = Spec::new(0).seed)]
    seed: u64,
    /// Also write the planted coloring
    #[arg(long, value_name = "COLORING")]
    planted: Option<PathBuf>,
}

fn shape_parser() -> impl TypedValueParser<Value = Shape> {
    let named = |wanted: String| {
        let found = Shape::ALL.iter().find_map(|&(name, shape)| (name == wanted).then_some(shape));
        found.expect("the name is a possible value")
    };
    PossibleValuesParser::new(Shape::ALL.iter().map(|&(name, _)| name)).map(named)
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let output = self.output.clone().or(self.file.clone()).unwrap_or("-".into());
        let format = minecc_formats::output_format(&output, self.to)?;
        let mut paths = vec![output.as_path()];
        paths.extend(self.planted.as_deref());
        check_names(Content::Coloring, [self.planted.as_ref()])?;
        check_outputs(&[], &paths)?;
        let made = Spinner::during("generating", || minecc_generate::generate(&self.spec()))?;
        let mut outputs = Outputs::default();
        outputs.add_hypergraph(&output, &made.hypergraph, format);
        outputs.add(self.planted.as_deref(), |path| {
            minecc_formats::write_coloring(&made.hypergraph, &made.planted, path, false)
        });
        outputs.write()
    }

    fn spec(&self) -> Spec {
        let mut spec = Spec::with_counts(self.edges, self.nodes, self.colors);
        spec.shape = self.shape;
        spec.edge_size = self.edge_size;
        spec.noise = self.noise;
        spec.max_weight = self.max_weight;
        spec.log_weights = self.log_weights;
        spec.seed = self.seed;
        spec
    }
}
