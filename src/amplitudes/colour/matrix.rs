//! Matrices between colour vectors: the metric, and the products of colour charges.

use super::value::{Total, Value, Values};
use super::vector::{ColourVector, Configuration};
use crate::number::{Ball, Complex, Lanes, Precise, Scalar};

/// The tensors that a tree may have: one for each cyclic order of the legs.
const MOST_TREES: usize = 24;

/// A component of a tree, or a sum of some. It reads no monomial, so it has only the first half of a [`Value`].
#[derive(Clone, Copy)]
struct Tree<S> {
    re: S,
    im: S,
    bound: f64,
}

/// Which vector of a configuration is meant.
#[derive(Clone, Copy)]
pub enum Vector {
    Tree,
    Loops,
}

/// ⟨a|O|b⟩ for the tensors a of one basis and b of another, by column and without its zeros.
#[derive(Default)]
pub struct ColourMatrix {
    columns: Vec<Vec<(usize, Precise)>>,
}

impl ColourMatrix {
    pub fn insert(&mut self, row: usize, column: usize, value: Precise) {
        if value.hi != 0.0 {
            self.columns.resize_with(self.columns.len().max(column + 1), Vec::new);
            self.columns[column].push((row, value));
        }
    }

    /// Re⟨tree|O|ket⟩, summed over helicities, for each of the first `N` terms of the ket.
    pub fn with_trees<S: Scalar, const N: usize>(
        &self,
        configurations: &[Configuration],
        ket: Vector,
        values: &Values,
    ) -> [Total<S>; N] {
        0.0.accelerated(
            #[inline(always)]
            || {
                let (mut totals, mut trees) = ([Total::zero(); N], [Tree::zero(); MOST_TREES]);
                for Configuration { share, tree, loops } in configurations {
                    for (own, component) in trees.iter_mut().zip(tree) {
                        let Value { parts: [re, im, ..], bound, .. } = match component {
                            Some(component) => component.term(values, 0),
                            None => Value::zero(),
                        };
                        *own = Tree { re, im, bound };
                    }
                    let kets = match ket {
                        Vector::Tree => tree,
                        Vector::Loops => loops,
                    };
                    for (total, own) in
                        totals.iter_mut().zip(self.product::<S, N>(&trees, kets, share.asymmetry, values))
                    {
                        total.add(Ball::exact(S::from_double(share.weight)), own);
                    }
                }
                totals
            },
        )
    }

    /// That of one configuration. A tree errs by many roundings, so its bound covers those of these short sums too.
    #[inline(always)]
    fn product<S: Scalar, const N: usize>(
        &self,
        trees: &[Tree<S>],
        kets: &ColourVector,
        asymmetry: f64,
        values: &Values,
    ) -> [Total<S>; N] {
        let mut totals = [Total::<S>::zero(); N];
        for (column, ket) in self.columns.iter().zip(kets) {
            let Some(ket) = ket.as_ref().filter(|_| !column.is_empty()) else { continue };
            let Tree { mut re, mut im, mut bound } = Tree::<S>::zero();
            for &(row, entry) in column {
                let (tree, entry) = (&trees[row], S::of(entry));
                (re, im) = (entry.mul_add(tree.re, re), entry.mul_add(tree.im, im));
                bound = entry.size().mul_add(tree.bound, bound);
            }
            let size = Complex::new(re, im).close_size_above();
            for (term, total) in totals.iter_mut().enumerate() {
                let Value { parts: [a, b, c, d], bound: own_bound, variance } = ket.term::<S>(values, term);
                let (mut product, mut own_size) = (re.mul_add(a, im * b), a.size() + b.size());
                if asymmetry != 0.0 {
                    product = S::from_double(asymmetry).mul_add(im * c - re * d, product);
                    own_size += c.size() + d.size();
                }
                total.value = total.value + product;
                total.bound += size.mul_add(own_bound, (own_size + own_bound) * bound);
                total.variance = (size * size).mul_add(variance, total.variance);
            }
        }
        totals
    }
}

impl<S: Scalar> Tree<S> {
    #[inline(always)]
    fn zero() -> Self {
        Self { re: S::from_double(0.0), im: S::from_double(0.0), bound: 0.0 }
    }
}
