//! What is measured: planted hypergraphs by size, other shapes, and real data.

use minecc_generate::{Shape, Spec};
use std::path::{Path, PathBuf};

const SHAPE_EDGES: usize = 100_000;

pub enum Input {
    Generated(Spec),
    Text(PathBuf),
}

impl Input {
    /// The input as a file of lines, written into `folder` if there is none.
    pub fn text(self, folder: &Path) -> anyhow::Result<PathBuf> {
        match self {
            Self::Text(path) => Ok(path),
            Self::Generated(spec) => {
                let path = folder.join("input.txt");
                minecc_formats::write(&minecc_generate::generate(&spec)?.hypergraph, &path, None)?;
                Ok(path)
            }
        }
    }
}

fn shape(name: &str, change: impl Fn(&mut Spec)) -> (String, Input) {
    let mut spec = Spec::new(SHAPE_EDGES);
    change(&mut spec);
    (format!("shape/{name}"), Input::Generated(spec))
}

/// Each input, with its name.
pub fn all(sizes: &[usize]) -> anyhow::Result<Vec<(String, Input)>> {
    let planted = |&edges| (format!("planted/{edges}"), Input::Generated(Spec::new(edges)));
    let mut inputs: Vec<_> = sizes.iter().map(planted).collect();
    inputs.extend([
        shape("2-colors", |spec| spec.colors = 2),
        shape("5000-colors", |spec| spec.colors = 5000),
        shape("spread-weights", |spec| {
            spec.max_weight = 1_000_000_000;
            spec.log_weights = true;
        }),
        shape("hub", |spec| spec.shape = Shape::Hub),
        shape("giant-edge", |spec| spec.shape = Shape::GiantEdge),
        shape("components", |spec| spec.shape = Shape::Components),
        shape("path", |spec| {
            spec.shape = Shape::Path;
            spec.colors = 3;
        }),
        shape("grid", |spec| {
            spec.shape = Shape::Grid;
            spec.colors = 4;
        }),
        shape("noise", |spec| spec.noise = 1.0),
        shape("triangles", |spec| spec.shape = Shape::Triangles),
    ]);
    if let Some(data) = std::env::var_os("MINECC_DATA") {
        inputs.extend(files_in(&Path::new(&data).join("lines"), "real")?);
        inputs.extend(files_in(&Path::new(&data).join("large"), "large").unwrap_or_default());
    }
    Ok(inputs)
}

fn files_in(folder: &Path, group: &str) -> anyhow::Result<Vec<(String, Input)>> {
    let files = anyhow::Context::with_context(folder.read_dir(), || folder.display().to_string())?;
    let mut paths: Vec<PathBuf> = files.flatten().map(|file| file.path()).collect();
    paths.sort();
    let name =
        |path: &Path| format!("{group}/{}", path.file_prefix().unwrap_or_default().display());
    Ok(paths.into_iter().map(|path| (name(&path), Input::Text(path))).collect())
}
