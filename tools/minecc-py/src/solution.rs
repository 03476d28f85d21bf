//! What a solve leaves beside its coloring: the report's figures, the certificate and the proof.

use crate::coloring::Coloring;
use crate::command::check_names;
use crate::failure::Failure;
use crate::job::Job;
use crate::limit::{self, LimitName};
use crate::problem::ModelName;
use crate::stored::StoredFigures;
use minecc::{ColorId, ColorPrices};
use minecc_formats::{write_atomically, write_priced_certificate};
use pyo3::prelude::*;
use pyo3::types::PyType;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

/// The fields of a [`minecc::Certificate`].
struct Split {
    scale: u64,
    shares: Vec<u64>,
    prices: Option<ColorPrices>,
}

enum Proof {
    Steps(Box<minecc::Proof>),
    /// What a pickle keeps.
    Text(Vec<u8>),
}

impl Proof {
    fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Steps(proof) => proof.write_to(out),
            Self::Text(text) => out.write_all(text),
        }
    }
}

/// A [`Solution`] as plain values.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct StoredSolution {
    figures: StoredFigures,
    /// The scale, and the shares in 64 bits.
    certificate: Option<(u64, Vec<u8>)>,
    /// The fields of the certificate's [`ColorPrices`].
    #[pyo3(default)]
    prices: Option<(u64, Vec<(ColorId, u64)>)>,
    proof: Option<Vec<u8>>,
}

/// A solution without its coloring.
#[pyclass(frozen, module = "minecc._native")]
#[derive(Clone)]
pub struct Solution {
    figures: Arc<minecc::Solution>,
    certificate: Option<Arc<Split>>,
    proof: Option<Arc<Proof>>,
}

impl From<minecc::Solution> for Solution {
    fn from(mut solution: minecc::Solution) -> Self {
        let split = |it: minecc::Certificate| Split {
            scale: it.scale,
            shares: it.shares,
            prices: it.prices,
        };
        Self {
            certificate: solution.certificate.take().map(split).map(Arc::new),
            proof: solution.proof.take().map(Box::new).map(Proof::Steps).map(Arc::new),
            figures: solution.into(),
        }
    }
}

#[pymethods]
impl Solution {
    #[new]
    fn new(stored: StoredSolution) -> Result<Self, Failure> {
        let prices = stored.prices.map(|(divisor, of_colors)| ColorPrices { divisor, of_colors });
        let split = |(scale, shares): (u64, Vec<u8>)| Split {
            scale,
            shares: bytemuck::pod_collect_to_vec(&shares),
            prices,
        };
        Ok(Self {
            figures: stored.figures.restore()?.into(),
            certificate: stored.certificate.map(split).map(Arc::new),
            proof: stored.proof.map(Proof::Text).map(Arc::new),
        })
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, (StoredSolution,))> {
        let solution = self.clone();
        let job = if self.has_proof() { Job::default() } else { Job::over(0) };
        Ok((py.get_type::<Self>(), (job.run(py, move || solution.stored())?,)))
    }

    #[getter]
    fn has_certificate(&self) -> bool {
        self.certificate.is_some()
    }

    #[getter]
    fn has_proof(&self) -> bool {
        self.proof.is_some()
    }

    /// Writes what `--certificate` does.
    fn save_certificate(
        &self,
        py: Python,
        coloring: &Coloring,
        path: PathBuf,
        limit: Option<LimitName>,
    ) -> PyResult<()> {
        check_names(vec![], vec![], vec![path.clone()])?;
        let limit = limit::resolve(limit.as_ref(), &coloring.hypergraph)?;
        let split = self.certificate.clone().ok_or_else(|| lacks("certificate"))?;
        coloring.write(py, move |recount| {
            let Split { scale, shares, prices } = &*split;
            let prices = limit.zip(prices.as_ref());
            write_priced_certificate(recount.hypergraph(), *scale, shares, prices, &path)
        })
    }

    /// Writes what `--proof` does.
    fn save_proof(&self, py: Python, coloring: &Coloring, path: PathBuf) -> PyResult<()> {
        check_names(vec![], vec![], vec![path.clone()])?;
        let proof = self.proof.clone().ok_or_else(|| lacks("proof"))?;
        coloring.write(py, move |_| write_atomically(&path, |out| proof.write_to(out)))
    }

    /// The page that `--report` writes.
    fn page(
        &self,
        py: Python,
        coloring: Coloring,
        title: String,
        model: ModelName,
        limit: Option<LimitName>,
    ) -> PyResult<String> {
        let figures = self.figures.clone();
        let job = Job::on(&coloring.hypergraph);
        job.run(py, move || {
            let mut figures = Arc::unwrap_or_clone(figures);
            figures.limit = limit::resolve(limit.as_ref(), &coloring.hypergraph)?;
            let given = limit::share(limit.as_ref(), &coloring.hypergraph).or(model.budget());
            Ok(minecc_report::page_with_budget(&title, &coloring.recount()?, &figures, given))
        })
    }
}

impl Solution {
    fn stored(&self) -> Result<StoredSolution, Failure> {
        let text = |proof: &Proof| {
            let mut text = Vec::new();
            proof.write_to(&mut text).map(|()| text).map_err(Failure::System)
        };
        let bytes = |split: &Split| (split.scale, bytemuck::cast_slice(&split.shares).to_vec());
        let prices = self.certificate.as_ref().and_then(|split| split.prices.clone());
        Ok(StoredSolution {
            figures: StoredFigures::of(&self.figures),
            certificate: self.certificate.as_deref().map(bytes),
            prices: prices.map(|prices| (prices.divisor, prices.of_colors)),
            proof: self.proof.as_deref().map(text).transpose()?,
        })
    }
}

fn lacks(what: &str) -> Failure {
    Failure::argument(format!("this result has no {what}; solve with {what}=True"))
}
