//! Scales that follow the momenta, spelt as for the command's `--scale`. The tests compare their bits with its own.

use crate::arguments::{Input, rows};
use crate::error::value_error;
use fiveparton::Momenta;
use numpy::PyArray1;
use pyo3::prelude::*;

/// The legs whose energy has the sign of `count` legs: two come in, and three go out.
fn legs(point: &Momenta, count: usize) -> Vec<[f64; 4]> {
    let (negative, positive): (Vec<_>, Vec<_>) = point.iter().partition(|leg| leg[0] < 0.0);
    [negative, positive].into_iter().find(|side| side.len() == count).unwrap_or_default()
}

fn transverse_sum(point: &Momenta) -> f64 {
    legs(point, 3).iter().map(|[_, x, y, _]| x.hypot(*y)).sum()
}

fn collision_energy(point: &Momenta) -> f64 {
    let [first, second] = legs(point, 2)[..] else { return f64::NAN };
    let [x, y, z] = [1, 2, 3].map(|axis| first[axis] / first[0] - second[axis] / second[0]);
    let [a, b] = [first[0].abs(), second[0].abs()];
    x.hypot(y).hypot(z) * if (a * b).is_normal() { (a * b).sqrt() } else { a.sqrt() * b.sqrt() }
}

/// The scale that a text such as `ht/2` gives each point.
#[pyfunction]
pub fn scales<'py>(text: &str, momenta: Input<'py, f64>) -> PyResult<Bound<'py, PyArray1<f64>>> {
    let refusal = || {
        value_error(format!(
            "scale must be a positive number, sqrt-s or ht, or a multiple such as 2*ht or ht/2, not `{text}`; \
             a file's own scales are in `Events.scales`"
        ))
    };
    let possible = |number: f64| Some(number).filter(|number| *number > 0.0 && number.is_finite());
    let number = |word: &str| word.trim().parse().ok().and_then(possible).ok_or_else(refusal);
    let (product, divisor) = text.split_once('/').unwrap_or((text, "1"));
    let (multiple, name) = product.split_once('*').unwrap_or(("1", product));
    let (constant, dynamic): (f64, fn(&Momenta) -> f64) = match name.trim().to_ascii_lowercase().as_str() {
        "ht" => (1.0, transverse_sum),
        "sqrt-s" => (1.0, collision_energy),
        _ => (number(name)?, |_| 1.0),
    };
    let factor = possible(number(multiple)? * constant / number(divisor)?).ok_or_else(refusal)?;
    Ok(PyArray1::from_iter(momenta.py(), rows::<_, Momenta>(&momenta)?.iter().map(|point| factor * dynamic(point))))
}
