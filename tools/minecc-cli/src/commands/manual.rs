//! `minecc completions` and `minecc man`

use crate::Cli;
use crate::console::print;
use clap::CommandFactory;
use clap_mangen::Man as Page;

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(minecc completions bash)")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> anyhow::Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "minecc", &mut script);
        print(&String::from_utf8(script)?)
    }
}

/// Print the man page, or write one for each subcommand
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minecc man ~/.local/share/man/man1")]
pub struct Man {
    /// The folder for all pages [default: print the main page]
    folder: Option<std::path::PathBuf>,
}

impl Man {
    pub fn run(self) -> anyhow::Result<()> {
        let Some(folder) = self.folder else {
            let mut page = Vec::new();
            Page::new(Cli::command()).render(&mut page)?;
            return print(&String::from_utf8(page)?);
        };
        let written = std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder));
        anyhow::Context::with_context(written, || folder.display().to_string())
    }
}
