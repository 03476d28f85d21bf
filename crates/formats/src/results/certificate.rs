//! Certificates: `minecc-certificate 1 scale=N`, then rows of edge, node and share. Version 2 adds the
//! prices of a limit on the colors.
//!
//! This module knows the text. What the shares prove is decided in `minecc-check`.

use super::{ByName, encoding};
use crate::bytes::atomic::write_atomically;
use crate::bytes::output::write_rows;
use crate::bytes::text::{split_line, trim};
use crate::error::quote;
use crate::syntax::cells::{Rows, push_cell, unguard_formula};
use crate::{Error, ReadOptions};
use minecc_check::{BigUint, Rules, Split, Verdict};
use minecc_hypergraph::{ColorPrices, Decimal, EdgeId, Hypergraph, Limit, LimitKind};
use std::borrow::Cow;
use std::fmt::Write as _;
use std::io;
use std::path::Path;

/// The longest number. Weights from 1e-400 to 1e400 need about 900 digits.
const MAX_DIGITS: usize = 2000;
/// The latest format. This module reads all before it too.
const VERSION: u64 = 2;

/// Writes a share for each pin, numbered as in [`Hypergraph::pins_of`], where a share of `scale` is
/// one [`Hypergraph::unit`].
pub fn write_certificate(
    hypergraph: &Hypergraph,
    scale: u64,
    shares: &[u64],
    path: &Path,
) -> Result<(), Error> {
    write_priced_certificate(hypergraph, scale, shares, None, path)
}

/// As [`write_certificate`], with the prices of a limit on the colors. They need version 2.
pub fn write_priced_certificate(
    hypergraph: &Hypergraph,
    scale: u64,
    shares: &[u64],
    prices: Option<(Limit, &ColorPrices)>,
    path: &Path,
) -> Result<(), Error> {
    let pins = hypergraph.pin_count();
    if shares.len() != pins {
        let cause = minecc_check::Error::ShareCount { given: shares.len(), pins };
        return Err(Error::new(path, None, cause));
    }
    if scale == 0 {
        return Err(Error::new(path, None, minecc_check::Error::ZeroScale));
    }
    let mut priced = prices.iter().flat_map(|(_, prices)| &prices.of_colors);
    if priced.any(|&(color, _)| color as usize >= hypergraph.color_count()) {
        return Err(Error::new(path, None, minecc_check::Error::NoSuchColor));
    }
    let unit = hypergraph.unit();
    let edges = hypergraph.edges_in_input_order();
    write_atomically(path, |out| {
        let scale = format!("scale={scale}{}", "0".repeat((-unit.exponent()).max(0) as usize));
        match prices {
            None => writeln!(out, "minecc-certificate 1 {scale}")?,
            Some((limit, prices)) => {
                let name = limit.name();
                writeln!(
                    out,
                    "minecc-certificate 2 {scale} divisor={} limit={name}",
                    prices.divisor
                )?;
                write_prices(hypergraph, limit, prices, out)?;
            }
        }
        write_rows(out, edges.len(), |i, rows| {
            let pins =
                hypergraph.nodes_of(edges[i]).iter().zip(&shares[hypergraph.pins_of(edges[i])]);
            for (&node, &share) in pins.filter(|(_, share)| **share > 0) {
                let _ = write!(rows, "{}\t", i + 1);
                push_cell(rows, hypergraph.node_name(node), b'\t');
                end_row(rows, share, unit);
            }
        })
    })
}

fn write_prices(
    hypergraph: &Hypergraph,
    limit: Limit,
    prices: &ColorPrices,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    // The price of a place is in shares, and that of a loss is a ratio.
    let unit = match limit.kind() {
        LimitKind::MaxSize(_) => hypergraph.unit(),
        LimitKind::Protect { .. } | LimitKind::Fair(_) => Decimal::ONE,
    };
    write_rows(out, prices.of_colors.len(), |i, rows| {
        let (color, price) = prices.of_colors[i];
        rows.push_str("price\t");
        push_cell(rows, hypergraph.color_name(color), b'\t');
        end_row(rows, price, unit);
    })
}

/// Adds the last cell: `count` times the numerator of `unit`, whose denominator is in the scale.
fn end_row(rows: &mut String, count: u64, unit: Decimal) {
    let _ = match unit.digits().checked_mul(count.into()) {
        Some(product) => write!(rows, "\t{product}"),
        None => write!(rows, "\t{}", BigUint::from(unit.digits()) * count),
    };
    rows.extend(std::iter::repeat_n('0', unit.exponent().max(0) as usize));
    rows.push('\n');
}

/// Checks a certificate file against the hypergraph. A malformed file is an error.
pub fn check_certificate(hypergraph: &Hypergraph, path: &Path) -> Result<Verdict, Error> {
    check_certificate_with(hypergraph, path, &ReadOptions::default())
}

/// As [`check_certificate`], in the [`ReadOptions::encoding`] of the hypergraph. A file that is valid
/// UTF-8, as all that minecc writes is, is still read as that.
pub fn check_certificate_with(
    hypergraph: &Hypergraph,
    path: &Path,
    options: &ReadOptions,
) -> Result<Verdict, Error> {
    check_certificate_under(hypergraph, &Rules::default(), path, options)
}

/// As [`check_certificate_with`], for the colorings that keep these rules. Any certificate serves
/// any model, though it proves most for the one that it was made for. Prices count only under the
/// kind of limit that the file names.
pub fn check_certificate_under(
    hypergraph: &Hypergraph,
    rules: &Rules,
    path: &Path,
    options: &ReadOptions,
) -> Result<Verdict, Error> {
    let text = encoding::load(path, options)?;
    let (header, body) = split_line(text.as_str());
    let Header { scale, divisor, limit } =
        parse_header(header).map_err(|cause| text.error_at(0, cause))?;
    let split = Split::new(hypergraph, scale).map_err(|cause| text.error_at(0, cause))?;
    let mut split = split.with_divisor(divisor);
    let index = Index { edges: hypergraph.edges_in_input_order(), names: ByName::of(hypergraph) };
    let mut rows = Rows::new(body, b'\t');
    loop {
        let more = rows.advance();
        let fault = |cause: &str| text.error_at(text.offset(body) + rows.offset, cause);
        if !more.map_err(fault)? {
            break;
        }
        let Some(row) = parse_row(&rows.cells, limit.is_some()).map_err(|cause| fault(&cause))?
        else {
            continue;
        };
        if let Err(cause) = index.give(row, &mut split) {
            return Ok(Verdict::Invalid(fault(&cause).to_string()));
        }
    }
    if limit != rules.limit().map(Limit::name) {
        split = split.with_divisor(1u8.into());
    }
    Ok(match split.verdict_under(rules) {
        Verdict::Invalid(cause) => Verdict::Invalid(text.error(cause).to_string()),
        verdict => verdict,
    })
}

/// The first line.
struct Header<'a> {
    scale: BigUint,
    divisor: BigUint,
    /// The name of the limit that the prices are for. Version 1 has none.
    limit: Option<&'a str>,
}

/// One row, as the file gives it.
enum Row<'a> {
    /// `place` is the edge's in the input, from 1.
    Share {
        place: usize,
        node: &'a str,
        share: BigUint,
    },
    Price {
        color: &'a str,
        price: BigUint,
    },
}

/// Leads from a row's words to the hypergraph's numbers.
struct Index<'a> {
    /// In the input's order.
    edges: Vec<EdgeId>,
    names: ByName<'a>,
}

impl Index<'_> {
    /// Adds a row to the split, or says why it makes the certificate invalid.
    fn give(&self, row: Row, split: &mut Split) -> Result<(), String> {
        match row {
            Row::Share { place, node, share } => self.give_share(place, node, share, split),
            Row::Price { color: name, price } => {
                let color = self.names.colors.get(name);
                let color =
                    color.ok_or_else(|| format!("no edge has the color {}", quote(name)))?;
                let given = split.give_price(*color, price);
                given.map_err(|_| format!("the color {} has a second price", quote(name)))
            }
        }
    }

    fn give_share(
        &self,
        place: usize,
        name: &str,
        share: BigUint,
        split: &mut Split,
    ) -> Result<(), String> {
        let edge = place.checked_sub(1).and_then(|position| self.edges.get(position));
        let given = match (edge, self.names.nodes.get(name)) {
            (Some(&edge), Some(&node)) => split.give(edge, node, share),
            _ => Err(minecc_check::Error::NoSuchPin),
        };
        given.map_err(|error| match error {
            minecc_check::Error::SecondShare => {
                format!("edge {place} has a second share at node {}", quote(name))
            }
            _ => format!("the input has no edge {place} that holds node {}", quote(name)),
        })
    }
}

/// A row that only names the columns gives nothing.
fn parse_row<'a>(cells: &'a [Cow<str>], has_prices: bool) -> Result<Option<Row<'a>>, String> {
    let [place, node, share] = match cells {
        [place, node, share, rest @ ..] if rest.iter().all(|cell| cell.is_empty()) => {
            [&place[..], unguard_formula(node), &share[..]]
        }
        _ => {
            return Err(
                "a row is an edge's place, a node and a share, with tabs between them".into()
            );
        }
    };
    if [place, node, share] == ["edge", "node", "share"] {
        return Ok(None);
    }
    if has_prices && place == "price" {
        return Ok(Some(Row::Price { color: node, price: whole_number(share, "price")? }));
    }
    let place = place
        .parse()
        .map_err(|_| format!("the edge {} is not a place in the input", quote(place)))?;
    Ok(Some(Row::Share { place, node, share: whole_number(share, "share")? }))
}

fn parse_header(line: &str) -> Result<Header<'_>, String> {
    let words: Vec<&str> = trim(line).split_whitespace().take(6).collect();
    match words[..] {
        ["minecc-certificate", "1", scale] if scale.starts_with("scale=") => {
            Ok(Header { scale: setting(scale, "scale")?, divisor: 1u8.into(), limit: None })
        }
        [
            "minecc-certificate",
            "2",
            scale,
            divisor,
            limit @ ("limit=max-size" | "limit=protect" | "limit=fair"),
        ] => Ok(Header {
            scale: setting(scale, "scale")?,
            divisor: setting(divisor, "divisor")?,
            limit: limit.strip_prefix("limit="),
        }),
        ["minecc-certificate", "2", ..] => Err("a certificate of version 2 starts with \
             `minecc-certificate 2 scale=N divisor=D limit=max-size|protect|fair`"
            .into()),
        ["minecc-certificate", version, ..]
            if version.parse::<u64>().is_ok_and(|version| version > VERSION) =>
        {
            Err(format!(
                "the certificate's version is {version}, newer than version {VERSION}, which this minecc reads; upgrade minecc"
            ))
        }
        _ => Err("a certificate starts with `minecc-certificate 1 scale=N`".into()),
    }
}

/// The number in a word such as `scale=10`.
fn setting(word: &str, name: &str) -> Result<BigUint, String> {
    match word.split_once('=') {
        Some((key, value)) if key == name => whole_number(value, name),
        _ => Err(format!("expected `{name}=N`, not {}", quote(word))),
    }
}

fn whole_number(text: &str, what: &str) -> Result<BigUint, String> {
    let is_digits = text.len() <= MAX_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit());
    let number = is_digits
        .then(|| text.parse::<u64>().map(BigUint::from).or_else(|_| text.parse()).ok())
        .flatten();
    number.ok_or_else(|| {
        format!(
            "the {what} {} is not a whole number of at most {MAX_DIGITS} digits, with no sign",
            quote(text)
        )
    })
}
