//! A basis of pentagon functions as Rust source.
//!
//! The library holds an odd function divided by i, and an odd d ln W times i, which makes the equation real.

use crate::pentagon::alphabet::is_odd;
use crate::pentagon::{Basis, Differential, Function};
use crate::plan::Constant;
use std::fmt::Write;

/// Defines a static `Basis`, unless a value is out of range or a product lacks its factors.
pub fn source(name: &str, basis: &Basis) -> Option<String> {
    let mut source = format!("pub static {name}: Basis = Basis {{ functions: &[\n");
    for (number, Function { weight, odd, rotated, values, .. }) in basis.functions.iter().enumerate() {
        let parts = values.iter().flat_map(|[re, im]| if *odd { [im.clone(), -re] } else { [re.clone(), im.clone()] });
        let base = parts.map(|part| Some(Constant::new(&part)?.0)).collect::<Option<Vec<_>>>()?;
        let monomial = basis.monomial([number])?;
        _ = writeln!(
            source,
            "Function {{ weight: {weight}, odd: {odd}, rotated: {rotated}, monomial: {monomial}, base: {base:?} }},"
        );
    }
    source += "], monomials: &[\n";
    for factors in &basis.monomials {
        let split = match factors[..] {
            [first, _, ..] => Some((basis.monomial([first])?, basis.monomial(factors[1..].iter().copied())?)),
            _ => None,
        };
        let (weight, odd) = (basis.weight(factors), basis.is_odd(factors));
        _ = writeln!(source, "super::Monomial {{ weight: {weight}, odd: {odd}, factors: {split:?} }},");
    }
    let ends = |weights: Vec<usize>| [0, 1, 2, 3, 4, 5].map(|end| weights.partition_point(|&weight| weight < end));
    let functions = ends(basis.functions.iter().map(|function| function.weight).collect());
    let monomials = ends(basis.monomials.iter().map(|factors| basis.weight(factors)).collect());
    Some(source + &format!("], functions_below: {functions:?}, monomials_below: {monomials:?} }};\n"))
}

/// Whether a term of a function's differential changes sign in the library's equation.
pub fn flips(function: &Function, term: &Differential) -> bool {
    function.odd && is_odd(term.letter)
}

/// Whether the library's product of the factors is minus the monomial: so it is for two odd ones.
pub fn is_negated(basis: &Basis, factors: &[usize]) -> bool {
    factors.iter().filter(|&&function| basis.functions[function].odd).count() >= 2
}
