//! Reading a hypergraph: `detect` makes a plan, and the reader that it names follows it.

use crate::detect;
use crate::detect::decision::{Content, Decision};
use crate::error::{label, quote};
use crate::formats::{benson, edges, hif, hmetis, jsonl, lines, table, xgi};
use crate::notes::Notes;
use crate::plan::{Method, Plan, TableSource};
use crate::rows::{self, lookalikes, suspects};
use crate::{Error, ReadOptions};
use minecc_hypergraph::{EdgeList, Hypergraph};
use std::path::Path;

/// A hypergraph, and what the user should know about how it was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The hypergraph.
    pub hypergraph: Hypergraph,
    /// Lines for standard error.
    pub notes: Vec<String>,
    /// How it was read.
    pub plan: Plan,
    /// The line among the notes that only says so, if there is one.
    pub announcement: Option<String>,
}

/// How [`read()`] would read this input. It loads the input, and so uses up standard input.
pub fn plan(path: &Path, options: &ReadOptions) -> Result<Plan, Error> {
    detect::decide(path, options, &mut Notes::default()).map(|decision| decision.plan)
}

/// Reads a file, a folder or standard input (`-`). A plain `.ecc` file is mapped, on the conditions
/// of [`Hypergraph::open`], unless the options say to copy it.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Loaded, Error> {
    let fail = |cause: &dyn std::fmt::Display| Error::new(path, None, cause);
    let mut notes = Notes::new(options.skip_bad_rows);
    let Decision { plan, content } = detect::decide(path, options, &mut notes)?;
    let announcement = announce(&plan).map(|how| format!("{}: {how}", label(path)));
    notes.pass_on(announcement.clone());
    let stored = match &content {
        Content::Mappable if options.copy_ecc => {
            let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
            Some(Hypergraph::from_ecc_bytes(&bytes))
        }
        Content::Mappable => Some(Hypergraph::open(path)),
        Content::Bytes(bytes) => Some(Hypergraph::from_ecc_bytes(bytes)),
        _ => None,
    };
    if let Some(opened) = stored {
        let hypergraph = opened.map_err(|error| fail(&error))?;
        return Ok(Loaded { hypergraph, notes: notes.finish(0)?, plan, announcement });
    }
    let list = follow(&plan.method, content, options, &mut notes)?;
    let mut notes = notes.finish(list.ends.len())?;
    let mut warnings = lookalikes::warnings(&list.node_names, &list.color_names);
    warnings.extend(suspects::warnings(&list, &plan.method, options));
    warnings.extend(list.ends.is_empty().then(|| "warning: it holds no edge".into()));
    notes.extend(warnings.iter().map(|warning| format!("{}: {warning}", label(path))));
    let hypergraph = list.build().map_err(|error| fail(&error))?;
    Ok(Loaded { hypergraph, notes, plan, announcement })
}

/// Says how the input is read, unless it is in a format that leaves no choice.
fn announce(plan: &Plan) -> Option<String> {
    let is_plain = matches!(plan.method, Method::Ecc | Method::Benson | Method::Lines { .. });
    match &plan.member {
        Some(member) => Some(format!("read its member {} as {}", quote(member), plan.method)),
        None if is_plain => None,
        None => Some(format!("read as {}", plan.method)),
    }
}

fn follow(
    method: &Method,
    content: Content,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<EdgeList, Error> {
    match (method, content) {
        (Method::Benson, Content::Folder(folder)) => benson::read(folder, options, notes),
        (Method::Lines { start }, Content::Text(text)) => {
            lines::read(&text, *start, options, notes)
        }
        (Method::Table(plan), Content::Text(text))
            if let TableSource::Text(dialect) = &plan.source =>
        {
            table::read(&text, dialect, plan, options, notes)
        }
        (Method::Table(plan), Content::Frame(frame)) => {
            rows::table::read(&frame, plan, options, notes)
        }
        (Method::Hif, Content::Text(text)) => hif::read(&text, options, notes),
        (Method::Xgi, Content::Text(text)) => xgi::read(&text, options, notes),
        (Method::JsonLines, Content::Text(text)) => jsonl::read(&text, options, notes),
        (Method::Hmetis { .. }, Content::Text(text)) => hmetis::read(&text, None, options, notes),
        (Method::Hmetis { .. }, Content::WithColors { text, colors }) => {
            hmetis::read(&text, Some(&colors), options, notes)
        }
        (Method::Edges { division, .. }, Content::WithColors { text, colors }) => {
            edges::read(&text, &colors, division, options, notes)
        }
        _ => unreachable!("each method is decided together with its content"),
    }
}
