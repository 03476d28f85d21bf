//! The files that a read opens.

use crate::bytes::folder::Folder;
use crate::bytes::source::is_stdin;
use crate::detect::{self, colors};
use crate::formats::benson;
use crate::grid::parquet::partition;
use crate::{Format, ReadOptions};
use std::path::{Path, PathBuf};

/// Every file that [`read`](crate::read()) would open for this path: the file itself, the file with
/// its colors, or the files of a folder that are used. Standard input is not among them.
pub fn input_files(path: &Path, options: &ReadOptions) -> Vec<PathBuf> {
    let mut files = Vec::new();
    if path.is_dir()
        && let Ok(Some(folder)) = detect::parquet_folder(path, options)
    {
        files.extend(partition::candidates(&folder).iter().map(|part| folder.file(part)));
    } else if path.is_dir() {
        files.extend(Folder::open(path).iter().flat_map(benson::files));
    } else {
        files.push(path.to_owned());
    }
    let format = options.from.or_else(|| Format::from_extension(path));
    if options.colors_file.is_some() || matches!(format, Some(Format::Hmetis | Format::Edges)) {
        files.extend(colors::find(path, options));
    }
    files.retain(|file| !is_stdin(file));
    files
}
