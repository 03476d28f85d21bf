//! Reading a hypergraph: `detect` makes a plan, and the reader that it names follows it.

use crate::ahead::Ahead;
use crate::columns::{doubts, lookalikes};
use crate::detect::decision::{Content, Decision};
use crate::error::{label, quote};
use crate::formats::{benson, edges, hif, hmetis, jsonl, lines, xgi};
use crate::grid::delimited::Delimited;
use crate::notes::Notes;
use crate::plan::{Method, Plan, TableSource};
use crate::rows::draft::Draft;
use crate::rows::piece::Ready;
use crate::rows::{gather, suspects, table, typed};
use crate::{Error, ReadOptions};
use crate::{bins, detect};
use minecc_hypergraph::{EdgeList, Hypergraph};
use std::mem::take;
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
    let mut notes = Notes::default();
    Input::open(path, options, &mut notes).map(|input| input.plan).map_err(|it| notes.explain(it))
}

/// Reads a file, a folder or standard input (`-`). A plain `.ecc` file is mapped, on the conditions
/// of [`Hypergraph::open`], unless the options say to copy it.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Loaded, Error> {
    let fail = |cause: &dyn std::fmt::Display| Error::new(path, None, cause);
    let mut notes = Notes::new(options.skip_bad_rows);
    let input = Input::open(path, options, &mut notes).map_err(|error| notes.explain(error))?;
    let plan = input.plan.clone();
    let announcement = announce(&plan).map(|how| format!("{}: {how}", label(path)));
    notes.pass_on(announcement.clone());
    let stored = match &input.content {
        Content::Mappable if options.copy_ecc => {
            let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
            Some(Hypergraph::from_ecc_bytes(&bytes))
        }
        Content::Mappable => Some(Hypergraph::open(path)),
        Content::Bytes(bytes) => Some(Hypergraph::from_ecc_bytes(bytes)),
        _ => None,
    };
    let (hypergraph, mut warnings) = match stored {
        Some(opened) => {
            let stored = opened.map_err(|error| fail(&error))?;
            match options.bins {
                Some(_) => build((&stored).into(), &plan, options).map_err(|it| fail(&it))?,
                None => (stored, Vec::new()),
            }
        }
        None => {
            let list = input.follow(options, &mut notes).map_err(|error| notes.explain(error))?;
            build(list, &plan, options).map_err(|cause| fail(&cause))?
        }
    };
    let mut notes = notes.finish(hypergraph.edge_count())?;
    warnings.extend(doubts::own_colors(&hypergraph));
    notes.extend(warnings.iter().map(|warning| format!("{}: {warning}", label(path))));
    Ok(Loaded { hypergraph, notes, plan, announcement })
}

/// The hypergraph of these edges, and the warnings about them.
fn build(
    mut list: EdgeList,
    plan: &Plan,
    options: &ReadOptions,
) -> Result<(Hypergraph, Vec<String>), String> {
    options.progress.begin("building the hypergraph", 0);
    if let Some(bins) = options.bins {
        bins::recolor(&mut list, bins, options.date_order)?;
    }
    let mut warnings = lookalikes::warnings(&list.node_names, &list.color_names);
    warnings.extend(suspects::warnings(&list, &plan.method, options));
    warnings.extend(list.ends.is_empty().then(|| "warning: it holds no edge".into()));
    Ok((list.build().map_err(|error| error.to_string())?, warnings))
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

/// An input, with its plan complete.
struct Input {
    plan: Plan,
    content: Content,
    ahead: Ahead,
    /// A table's cells.
    draft: Draft,
}

impl Input {
    fn open(path: &Path, options: &ReadOptions, notes: &mut Notes) -> Result<Self, Error> {
        let mut ahead = Ahead::default();
        let Decision { plan, content } = detect::decide(
            path,
            options,
            &mut |unpacking| Ahead::read(path, unpacking, options).map(|parsed| ahead = parsed),
            notes,
        )?;
        let mut input = Self { plan, content, ahead, draft: Draft::default() };
        input.draft = input.gather(options, notes)?;
        if let (Method::Table(plan), Some(origin)) =
            (&mut input.plan.method, input.content.origin())
        {
            detect::cells::settle(plan, &input.draft, options, &mut |note| notes.say(origin, note))
                .map_err(|cause| origin.fault(&cause))?;
        }
        detect::check_choices(path, &input.plan, options, notes)?;
        Ok(input)
    }

    /// The cells in use, if this is a table.
    fn gather(&mut self, options: &ReadOptions, notes: &mut Notes) -> Result<Draft, Error> {
        let Method::Table(plan) = &self.plan.method else { return Ok(Draft::default()) };
        let pieces = match (&self.content, &plan.source) {
            (Content::Text(text), TableSource::Text(dialect)) => {
                let ready = take(&mut self.ahead).ready(&self.plan.method, text);
                gather::pieces(&Delimited { text, dialect: dialect.clone() }, plan, options, ready)
            }
            (Content::Sheet(sheet), _) => gather::pieces(sheet, plan, options, Ready::default()),
            (Content::Parquet(table), _) => return typed::draft(table, plan, options, notes),
            _ => unreachable!("each table is decided together with its content"),
        };
        self.content.forget_text();
        Draft::join(pieces, self.content.origin().expect("a table has an origin"))
    }

    fn follow(self, options: &ReadOptions, notes: &mut Notes) -> Result<EdgeList, Error> {
        let Self { plan, content, ahead, mut draft } = self;
        let method = &plan.method;
        match (method, content) {
            (Method::Benson, Content::Folder(folder)) => benson::read(folder, options, notes),
            (&Method::Lines { start }, Content::Text(text)) => {
                let ready = ahead.ready(method, &text);
                lines::read(text, start, ready, options, notes)
            }
            (Method::Table(plan), ref content) if let Some(origin) = content.origin() => {
                table::interpret(&mut draft, plan, options)
                    .map_err(|error| origin.fault(&error))?;
                draft.finish(origin, options, notes)
            }
            (Method::Hif, Content::Text(text)) => hif::read(&text, options, notes),
            (Method::Xgi, Content::Text(text)) => xgi::read(&text, options, notes),
            (&Method::JsonLines { is_array }, Content::Text(text)) => {
                let ready = ahead.ready(method, &text);
                jsonl::read(text, is_array, ready, options, notes)
            }
            (Method::Hmetis { .. }, Content::Text(text)) => {
                hmetis::read(&text, None, options, notes)
            }
            (Method::Hmetis { .. }, Content::WithColors { text, colors }) => {
                hmetis::read(&text, Some(&colors), options, notes)
            }
            (Method::Edges { division, .. }, Content::WithColors { text, colors }) => {
                edges::read(&text, &colors, division, options, notes)
            }
            _ => unreachable!("each method is decided together with its content"),
        }
    }
}
