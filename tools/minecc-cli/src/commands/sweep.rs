//! `minecc sweep`

use crate::console::{Summary, tell};
use crate::input::Input;
use crate::outputs::{Outputs, check_names};
use crate::problem::{doubt_budgets, load_fixed, parse_max_colors, protected_color};
use crate::search::{Search, watch};
use minecc::{Budget, ColorId, Hypergraph, Limit, Loss, Model, Options};
use minecc_check::Rules;
use minecc_formats::{Content, check_outputs};
use minecc_report::{Facts, GivenLimit, SweepRow};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// Solve for several budgets or limits, to see what each one buys or costs
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minecc sweep recipes.csv --wildcards 0,1%,2%,5%,10% --report sweep.html"
)]
pub struct Args {
    #[command(flatten)]
    settings: Settings,
    /// The color whose loss --max-loss limits
    #[arg(long, value_name = "COLOR", requires = "max_loss", allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["max_colors", "extra_colors", "wildcards", "max_size"])]
    protect: Option<String>,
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
struct Settings {
    /// The most colors at a node, such as 1,2,4,8
    #[arg(long, value_name = "B,...", value_delimiter = ',', value_parser = parse_max_colors)]
    max_colors: Vec<u64>,
    /// The extra colors in all: counts, or shares of the nodes such as 0,10%,50%
    #[arg(long, value_name = "B,...", value_delimiter = ',')]
    extra_colors: Vec<Budget>,
    /// The nodes that match every color: counts, or shares of the nodes such as 0,1%,5%
    #[arg(long, value_name = "B,...", value_delimiter = ',')]
    wildcards: Vec<Budget>,
    /// The most nodes of a color: counts, or shares of the nodes such as 10%,20%,100%
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    max_size: Vec<Budget>,
    /// The most that the protected color may lose: weights, or shares of its own such as 0,5%,100%
    #[arg(long, value_name = "L,...", value_delimiter = ',', requires = "protect")]
    max_loss: Vec<Loss>,
}

impl Settings {
    fn limits(&self, color: ColorId) -> Vec<GivenLimit> {
        let losses = self.max_loss.iter().map(|&max_loss| GivenLimit::Protect { color, max_loss });
        self.max_size.iter().copied().map(GivenLimit::MaxSize).chain(losses).collect()
    }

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
        let color = protected_color(self.protect.as_deref(), &hypergraph, &self.input)?;
        let rows = match &self.settings.limits(color)[..] {
            [] => self.sweep_budgets(&hypergraph, started)?,
            given => self.sweep_limits(&hypergraph, given, started)?,
        };

        let mut outputs = Outputs::default();
        outputs.add_page(self.report.as_deref(), &self.input, |title| {
            minecc_report::sweep_page(title, &hypergraph, &rows)
        });
        outputs.write()?;
        summary.show(Facts::of_sweep(&hypergraph, &rows))
    }

    fn sweep_budgets(
        &self,
        hypergraph: &Hypergraph,
        started: Instant,
    ) -> anyhow::Result<Vec<SweepRow>> {
        let models = self.settings.models(hypergraph.node_count());
        let given = [&self.settings.extra_colors[..], &self.settings.wildcards].concat();
        doubt_budgets(models[0], &given, hypergraph.node_count());
        let options = self.load_options(hypergraph, models[0], None, started)?;
        let solutions =
            watch(&self.input, options, |options| minecc::sweep(hypergraph, &models, options))?;
        let rows = SweepRow::all(hypergraph, &solutions, &given)?;
        minecc_report::sweep_stops(&rows, &models).iter().for_each(|stop| tell(stop));
        Ok(rows)
    }

    fn sweep_limits(
        &self,
        hypergraph: &Hypergraph,
        given: &[GivenLimit],
        started: Instant,
    ) -> anyhow::Result<Vec<SweepRow>> {
        let limits: Vec<Limit> = given.iter().map(|given| given.resolve(hypergraph)).collect();
        let tightest = limits.iter().copied().min_by_key(|limit| limit.amount());
        let options = self.load_options(hypergraph, Model::Plain, tightest, started)?;
        let solutions = watch(&self.input, options, |options| {
            minecc::sweep_limits(hypergraph, &limits, options)
        })?;
        let rows = SweepRow::all_limited(hypergraph, &solutions, given)?;
        minecc_report::limit_sweep_stops(&rows, &limits).iter().for_each(|stop| tell(stop));
        Ok(rows)
    }

    /// Reads the fixed and the starting coloring, for the `model` and the `limit` of the first solve.
    fn load_options(
        &self,
        hypergraph: &Hypergraph,
        model: Model,
        limit: Option<Limit>,
        started: Instant,
    ) -> anyhow::Result<Options> {
        let fixed = load_fixed(self.fixed.as_deref(), model, hypergraph, &self.input)?;
        let rules = Rules::new(hypergraph, model, fixed.as_ref())?.with_limit(limit);
        let start = self.search.load_start(hypergraph, &self.input, &rules)?;
        let mut options = self.search.options(started.elapsed());
        options.fixed = fixed;
        options.start = start;
        Ok(options)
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
