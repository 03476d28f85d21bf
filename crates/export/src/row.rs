//! One constraint of a linear program, as the writers get it.

use minecc::Decimal;
use std::io;

/// A variable's number: the edges come first, in the input's order, then the choices, and then t.
pub(crate) type Variable = usize;

/// A variable with its coefficient.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub(crate) variable: Variable,
    pub(crate) is_subtracted: bool,
    pub(crate) factor: Decimal,
}

pub(crate) fn plus(variable: Variable) -> Term {
    Term { variable, is_subtracted: false, factor: Decimal::ONE }
}

pub(crate) fn minus(variable: Variable) -> Term {
    Term { variable, is_subtracted: true, factor: Decimal::ONE }
}

/// How a row's sum compares with its right-hand side.
#[derive(Clone, Copy)]
pub(crate) enum Sense {
    AtLeast,
    AtMost,
    Equal,
}

/// One constraint.
pub(crate) struct Row<'a> {
    pub(crate) terms: &'a [Term],
    pub(crate) sense: Sense,
    pub(crate) right: Decimal,
}

pub(crate) fn at_least(terms: &[Term], right: usize) -> Row<'_> {
    Row { terms, sense: Sense::AtLeast, right: (right as u64).into() }
}

pub(crate) type Visit<'a> = dyn FnMut(Row) -> io::Result<()> + 'a;
