//! `minecc sweep`

use crate::console::{Summary, tell};
use crate::input::Input;
use crate::outputs::{Outputs, check_names};
use crate::problem::{doubt_budgets, load_fixed, parse_max_colors};
use crate::search::{Search, watch};
use minecc::{Budget, Model};
use minecc_check::Rules;
use minecc_formats::{Content, check_outputs};
use minecc_report::{Facts, SweepRow};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// Solve for several budgets, to see what each one buys
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minecc sweep recipes.csv --wildcards 0,1%,2%,5%,10% --report sweep.html"
)]
pub struct Args {
    #[command(flatten)]
    budgets: Budgets,
    /// A partial coloring, whose nodes keep exactly what it gives them and spend no budget
    #[arg(long, value_name = "FILE")]
    fixed: Option<PathBuf>,
    #[command(flatten)]
    search: Search,
    /// Write a page with charts that needs no network
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Budgets {
    /// The most colors at a node, such as 1,2,4,8
    #[arg(long, value_name = "B,...", value_delimiter = ',', value_parser = parse_max_colors)]
    max_colors: Vec<u64>,
    /// The extra colors in all: counts, or shares of the nodes such as 0,10%,50%
    #[arg(long, value_name = "B,...", value_delimiter = ',')]
    extra_colors: Vec<Budget>,
    /// The nodes that match every color: counts, or shares of the nodes such as 0,1%,5%
    #[arg(long, value_name = "B,...", value_delimiter = ',')]
    wildcards: Vec<Budget>,
}

impl Budgets {
    fn models(&self, nodes: usize) -> Vec<Model> {
        let count = |budget: &Budget| budget.count(nodes);
        let mut models: Vec<Model> =
            self.max_colors.iter().copied().map(Model::MaxColors).collect();
        models.extend(self.extra_colors.iter().map(count).map(Model::ExtraColors));
        models.extend(self.wildcards.iter().map(count).map(Model::Wildcards));
        models.sort_by_key(|model| model.budget());
        models
    }
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        let started = Instant::now();
        let summary = self.check()?;
        let hypergraph = self.input.load()?;
        if let Some(warning) = minecc_report::rounding_warning(&hypergraph) {
            tell(&warning);
        }
        let models = self.budgets.models(hypergraph.node_count());
        let given = [&self.budgets.extra_colors[..], &self.budgets.wildcards].concat();
        doubt_budgets(models[0], &given, hypergraph.node_count());
        let fixed = load_fixed(self.fixed.as_deref(), models[0], &hypergraph, &self.input)?;
        let rules = Rules::new(&hypergraph, models[0], fixed.as_ref())?;
        let start = self.search.load_start(&hypergraph, &self.input, &rules)?;
        let mut options = self.search.options(started.elapsed());
        options.fixed = fixed;
        options.start = start;

        let solutions =
            watch(&self.input, options, |options| minecc::sweep(&hypergraph, &models, options))?;
        let rows = SweepRow::all(&hypergraph, &solutions, &given)?;
        minecc_report::sweep_stops(&rows, &models).iter().for_each(|stop| tell(stop));

        let mut outputs = Outputs::default();
        outputs.add_page(self.report.as_deref(), &self.input, |title| {
            minecc_report::sweep_page(title, &hypergraph, &rows)
        });
        outputs.write()?;
        summary.show(Facts::of_sweep(&hypergraph, &rows))
    }

    /// Refuses what can be seen to fail before the input is read.
    fn check(&self) -> anyhow::Result<Summary> {
        let mut inputs = self.input.files();
        inputs.extend(self.fixed.clone());
        inputs.extend(self.search.start.clone());
        let report = self.report.as_deref();
        check_names(Content::Text, [self.report.as_ref()])?;
        check_outputs(&inputs, report.as_slice())?;
        self.search.options(Duration::ZERO).check()?;
        Summary::choose(self.json, report.as_slice())
    }
}
