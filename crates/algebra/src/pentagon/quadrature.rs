//! Spectral integration on the nodes of Gauss and Legendre.

use super::alphabet::Ring;
use std::f64::consts::PI;

/// Integrates the polynomial through a function's values at the nodes, which lie between 0 and 1.
#[derive(Clone, Debug)]
pub struct Quadrature<T> {
    /// The nodes, in rising order.
    pub nodes: Vec<T>,
    /// The weight of each value in the integral from 0 to 1.
    pub weights: Vec<T>,
    /// For each node, the weight of each value in the integral from 0 to that node.
    pub partial: Vec<Vec<T>>,
}

impl<T: Ring> Quadrature<T> {
    /// The rule with this many nodes, to 100 digits or the precision of the type, given how it holds a whole number
    /// and how it inverts.
    pub fn new(count: usize, whole: impl Fn(f64) -> T, inverse: impl Fn(T) -> T) -> Self {
        let int = |value: usize| whole(value as f64);
        let fractions: Vec<_> = (1..=count.max(2)).map(|n| inverse(int(n))).collect();
        let half = || fractions[1].clone();
        // P₀ to P_count, by Bonnet's recursion.
        let legendre = |x: &T| {
            let mut values = vec![int(1), x.clone()];
            for n in 1..count {
                let next = int(2 * n + 1) * x.clone() * values[n].clone() - int(n) * values[n - 1].clone();
                values.push(next * fractions[n].clone());
            }
            values
        };
        let sine_squared = |x: &T| (int(1) - x.clone()) * (int(1) + x.clone());
        // 1/P′_count.
        let flatness = |x: &T, values: &[T]| {
            sine_squared(x) * inverse(int(count) * (values[count - 1].clone() - x.clone() * values[count].clone()))
        };
        let root = |k: usize| {
            let guess = -(PI * (k as f64 + 0.75) / (count as f64 + 0.5)).cos();
            (0..8).fold(whole((guess * 1e6).round()) * inverse(whole(1e6)), |x, _| {
                let values = legendre(&x);
                x.clone() - values[count].clone() * flatness(&x, &values)
            })
        };
        let roots: Vec<_> = (0..count).map(root).collect();
        let values: Vec<_> = roots.iter().map(legendre).collect();
        let weight = |(x, values): (&T, &Vec<T>)| flatness(x, values) * flatness(x, values) * inverse(sine_squared(x));
        let weights: Vec<_> = roots.iter().zip(&values).map(weight).collect();
        // (2n + 1) ∫Pₙ = Pₙ₊₁ − Pₙ₋₁.
        let entry = |i: usize, j: usize| {
            let term = |n: usize| values[j][n].clone() * (values[i][n + 1].clone() - values[i][n - 1].clone());
            (1..count).map(term).fold(roots[i].clone() + int(1), T::add) * weights[j].clone() * half()
        };
        let partial = (0..count).map(|i| (0..count).map(|j| entry(i, j)).collect()).collect();
        Self { nodes: roots.iter().map(|x| (x.clone() + int(1)) * half()).collect(), weights, partial }
    }
}
