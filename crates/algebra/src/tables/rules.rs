//! The rules of quadrature of the library's three precisions, as Rust source.

use crate::Rational;
use crate::pentagon::Quadrature;
use crate::plan::Constant;
use num_bigint::BigInt;
use std::ops;

/// The nodes of a rule for each double of the precision that it serves.
const NODES: usize = 16;
/// The binary places of [`Fixed`].
const PLACES: usize = 256;

#[derive(Clone)]
struct Fixed(BigInt);

/// Defines `NODES` and `RULES`.
pub fn source() -> String {
    let whole = |value: f64| Fixed(BigInt::from(value as i64) << PLACES);
    let inverse = |Fixed(value)| Fixed((BigInt::from(1) << (2 * PLACES)) / value);
    let rounded = |values: &[Fixed]| {
        let constant = |Fixed(value): &Fixed| Constant::new(&Rational::new_raw(value.clone(), whole(1.0).0));
        values.iter().map(|value| constant(value).map_or([0.0; 3], |constant| constant.0)).collect::<Vec<_>>()
    };
    let rule = |count: usize| {
        let Quadrature { nodes, weights, partial } = Quadrature::new(count, whole, inverse);
        let by_node: Vec<_> = (0..count).flat_map(|node| partial.iter().map(move |row| row[node].clone())).collect();
        let [nodes, weights, partial] = [nodes, weights, by_node].map(|values| rounded(&values));
        format!("Rule {{ nodes: &{nodes:?}, weights: &{weights:?}, partial: &{partial:?} }}")
    };
    let rules = [1, 2, 3].map(|doubles| rule(doubles * NODES));
    format!("pub const NODES: usize = {NODES};\npub static RULES: [Rule; 3] = [\n{}];\n", rules.join(",\n"))
}

impl ops::Add for Fixed {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl ops::Sub for Fixed {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl ops::Mul for Fixed {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self((self.0 * other.0) >> PLACES)
    }
}
