//! `minecc-export`

use crate::Plain;
use minecc::{Assignment, Error, Hypergraph};
use minecc_export::{Model, ModelOptions, Program};
use std::io::{self, Write};

#[test]
fn models<'a>() {
    implements!(Program: Plain + Copy + Default + Eq);
    assert_eq!([Program::Ecc, Program::Vc, Program::Cp].map(|program| program as u8), [0, 1, 2]);

    implements!(ModelOptions: Plain + Clone + Default);
    has_fields!(ModelOptions { program: Program, binary: bool, model: minecc::Model });
    has_fields!(ModelOptions { fixed: Option<Assignment> });
    let _: fn(&ModelOptions) -> Result<(), Error> = ModelOptions::check;

    implements!(Model: Plain);
    let _: fn(&'a Hypergraph, &ModelOptions) -> Result<Model<'a>, Error> = Model::new;
    let _: fn(&Model<'a>) -> Option<String> = Model::warning;
}

#[test]
fn writing() {
    use minecc_export::{check_mps_size, write_dimacs, write_legend, write_lp, write_mps};
    let _: fn(&Hypergraph, &mut dyn Write) -> io::Result<()> = write_dimacs;
    let _: [fn(&Model, &mut dyn Write) -> io::Result<()>; 3] = [write_lp, write_mps, write_legend];
    let _: fn(&Model) -> Result<(), Error> = check_mps_size;
}
