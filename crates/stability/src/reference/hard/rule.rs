//! The Gauss–Legendre rule between 0 and 1.

use crate::reference::wide::Wide;

pub struct Rule {
    pub nodes: Vec<Wide>,
    pub weights: Vec<Wide>,
}

impl Rule {
    pub fn new(count: usize) -> Self {
        let whole = |n: usize| Wide::whole(n as i128);
        // The Legendre polynomial of this degree, and its derivative.
        let legendre = |x: Wide| {
            let (below, value) = (0..count).fold((Wide::ZERO, Wide::ONE), |(below, value), n| {
                (value, (whole(2 * n + 1) * x * value - whole(n) * below) * whole(n + 1).inverse())
            });
            (value, whole(count) * (below - x * value) * (Wide::ONE - x * x).inverse())
        };
        let node = |k: usize| {
            let guess = -(std::f64::consts::PI * (k as f64 + 0.75) / (count as f64 + 0.5)).cos();
            let x = (0..8).fold(Wide::new(guess), |x, _| {
                let (value, slope) = legendre(x);
                x - value * slope.inverse()
            });
            ((Wide::ONE + x).scaled(-1), ((Wide::ONE - x * x) * legendre(x).1.power(2)).inverse())
        };
        let (nodes, weights) = (0..count).map(node).unzip();
        Self { nodes, weights }
    }

    /// The weights of the nodes in the integral from 0 to `end` of the polynomial through them.
    pub fn weights_up_to(&self, end: Wide) -> Vec<Wide> {
        let integral = |own: usize| {
            let at = |y: Wide| product_without(&self.nodes, own, y);
            let sum: Wide = self.nodes.iter().zip(&self.weights).map(|(&x, &weight)| weight * at(end * x)).sum();
            end * sum * at(self.nodes[own]).inverse()
        };
        (0..self.nodes.len()).map(integral).collect()
    }
}

/// Lagrange's polynomial of one node at `y`, up to a constant factor.
pub fn product_without(nodes: &[Wide], own: usize, y: Wide) -> Wide {
    nodes[..own].iter().chain(&nodes[own + 1..]).fold(Wide::ONE, |product, &node| product * (y - node))
}
