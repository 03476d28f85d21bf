//! What a zip archive holds.

use crate::bytes::folder::{Folder, MemberPath};
use crate::bytes::foreign;
use crate::error::quote_list;
use crate::grid::parquet::partition;
use crate::grid::xlsx;
use crate::notes::Notes;
use crate::{Error, Format, ReadOptions};

pub(super) enum Holds {
    Workbook,
    /// The parts of a Parquet table.
    Parts,
    /// The files of one of Benson's folders.
    DataSet,
    /// This member, which is read as if it were the file.
    OneFile(String),
}

pub(super) fn look_into(
    archive: &Folder,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Holds, Error> {
    let fail = |cause: String| Err(Error::new(&archive.path, None, cause));
    if let Some(refusal) = archive.members.iter().find_map(|member| foreign::zip_refusal(member)) {
        return fail(refusal);
    }
    if xlsx::is_workbook(archive) {
        return Ok(Holds::Workbook);
    }
    let files = archive.members.iter().filter(|member| !is_litter(member));
    let (papers, data): (Vec<&String>, Vec<&String>) = files.partition(|member| is_paper(member));
    let has_edges = archive.find(&["hyperedges"], None)?.is_some();
    let has_labels = archive.find(&["hyperedge-labels"], None)?.is_some();
    let is_bare = has_edges && !options.implies_table() && options.colors_file.is_none();
    if options.from == Some(Format::Benson) || has_labels || is_bare {
        return Ok(Holds::DataSet);
    }
    match data[..] {
        [_, _, ..] if partition::is_evident(archive) => Ok(Holds::Parts),
        [only] => {
            if !papers.is_empty() {
                notes.say_of(&archive.path, format!("passed over {}", quote_list(papers)));
            }
            Ok(Holds::OneFile(only.clone()))
        }
        [] => fail("the zip archive holds no data file".into()),
        _ => fail(format!(
            "the zip archive holds several files ({}) and no hyperedges.txt; unpack it, and name \
             the one that you mean",
            quote_list(data)
        )),
    }
}

/// Folders, and what file managers add.
fn is_litter(member: &str) -> bool {
    let name = MemberPath::of(member).name;
    name.is_empty()
        || name.starts_with('.')
        || name == "Thumbs.db"
        || member.starts_with("__MACOSX")
}

/// The papers that come with a data set.
fn is_paper(member: &str) -> bool {
    let name = MemberPath::of(member).name.to_ascii_lowercase();
    let stem = name.split('.').next().unwrap_or("");
    ["readme", "license", "licence", "citation"].contains(&stem)
        || name.ends_with(".md")
        || name.ends_with(".pdf")
}
