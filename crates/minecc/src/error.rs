//! Why a solve can fail.

/// Why [`solve`](crate::solve) gave no solution.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option has a value that makes no sense.
    #[error("{0}")]
    InvalidOption(String),
    /// The input is past a limit of this algorithm, or will not fit in memory.
    #[error("{0}")]
    TooLarge(String),
    /// This algorithm does not take this input, or is not in this build.
    #[error("{0}")]
    Unsupported(String),
    /// No coloring keeps the limit. The message gives the least limit that one does.
    #[error("{0}")]
    Infeasible(String),
    /// The system or another solver failed.
    #[error("{0}")]
    Failed(String),
}
