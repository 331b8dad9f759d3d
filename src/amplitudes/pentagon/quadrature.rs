//! The rules that integrate one segment of a path.

use crate::number::{Pair, Precise, Real, Working};
use fiveparton_algebra::pentagon::Quadrature;
use std::sync::LazyLock;

/// The nodes of a segment in double precision. Double-double takes twice as many.
pub const NODES: usize = 16;

static RULES: [LazyLock<Quadrature<Precise>>; 2] = [LazyLock::new(|| rule(NODES)), LazyLock::new(|| rule(2 * NODES))];

fn rule(nodes: usize) -> Quadrature<Precise> {
    Quadrature::new(nodes, Pair::from_double, Pair::recip)
}

/// The rule that reaches the precision of `T`.
#[inline(always)]
pub fn quadrature<T: Working>() -> &'static Quadrature<Precise> {
    &RULES[usize::from(T::IS_PRECISE)]
}
