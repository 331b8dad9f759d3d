//! The sums over colours and helicities of a channel's trees, with each other and with its primitive amplitudes.

use super::channel::{Channel, Share};
use super::colour_factors::{Both, Weight, weights};
use super::estimate::Estimate;
use super::matrices::Parts;
use super::point::pair;
use super::primitives::{Image, TERMS};
use super::request::{Request, Sum};
use super::settings::Settings;
use crate::Error;
use fiveparton_algebra::colour::{Operator, Order};
use fiveparton_algebra::{PAIRS, Permutation};
use num_complex::Complex64;
use std::{collections::BTreeMap, sync::Arc};

/// One sum of a request, before the number of lanes of each task is known.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Address {
    ordered: usize,
    lane: usize,
    matrix: usize,
}

/// Two trees, and their factors in the Born term and in each correlated one.
struct Product<A = usize> {
    trees: [A; 2],
    born: Both<f64>,
    pairs: [Both<f64>; PAIRS.len()],
}

/// A primitive amplitude, and the sum of trees that it interferes with.
struct Interference<A = usize> {
    primitive: A,
    trees: Vec<(A, Both<f64>)>,
    asymmetry: f64,
}

/// The terms of the helicities so far.
#[derive(Default)]
struct Draft {
    /// For each ordered amplitude, the orders of the legs that it is needed for.
    lanes: BTreeMap<usize, Vec<Permutation>>,
    products: Vec<Product<Address>>,
    interferences: Vec<Interference<Address>>,
}

impl Draft {
    /// Adds a term of one configuration. `legs` leads from the legs of the process to those of the channel.
    fn add(&mut self, weight: &Weight, [tree, other]: [&Image; 2], share: Share, legs: Permutation) {
        let mut address = |image: &Image, matrix| {
            let (lanes, own) = (self.lanes.entry(image.ordered).or_default(), image.legs.then(legs));
            Address { ordered: image.ordered, lane: place_of(lanes, |&other| other == own, || own), matrix }
        };
        let values = weight.values.map(|value| value * share.weight * tree.sign() * other.sign());
        if let Operator::Loop(routing) = weight.operator {
            let Some(primitive) = other.matrix(routing).map(|matrix| address(other, matrix)) else { return };
            let new = || Interference { primitive, trees: Vec::new(), asymmetry: share.asymmetry };
            let place = place_of(&mut self.interferences, |known| known.primitive == primitive, new);
            self.interferences[place].trees.push((address(tree, 0), values));
        } else {
            let trees = [address(tree, 0), address(other, 0)];
            let new = || Product { trees, born: [0.0; 2], pairs: Default::default() };
            let place = place_of(&mut self.products, |known| known.trees == trees, new);
            match weight.operator {
                Operator::Pair(i, j) => self.products[place].pairs[pair(legs.apply(i), legs.apply(j))] = values,
                _ => self.products[place].born = values,
            }
        }
    }
}

/// What a channel needs through one loop.
pub struct ColourSums {
    pub request: Request,
    products: Vec<Product>,
    interferences: Vec<Interference>,
}

impl ColourSums {
    /// `parts` gives those of an ordered amplitude.
    pub fn new(
        channel: Channel,
        settings: &Settings,
        with_loops: bool,
        mut parts: impl FnMut(usize) -> Result<Arc<Parts>, Error>,
    ) -> Result<Self, Error> {
        let (weights, lines) = (weights(channel, settings, with_loops)?, channel.quark_lines());
        let legs = channel.colour_orders().next().unwrap_or(Permutation::IDENTITY);
        let mut draft = Draft::default();
        // Each pair of legs is the negative one of a configuration, and the positive one of its opposite.
        for (i, j) in PAIRS {
            let is_plus = |leg: usize| leg != i && leg != j;
            let Some(share) = channel.share(|leg| is_plus(legs.inverse().apply(leg))) else { continue };
            let mut images = Vec::<(Order, Option<Image>)>::new();
            for weight in &weights {
                let places = weight.orders.map(|order| {
                    place_of(&mut images, |known| known.0 == order, || (order, Image::of(order, lines, is_plus)))
                });
                if let [Some(tree), Some(other)] = places.map(|place| images[place].1.as_ref()) {
                    draft.add(weight, [tree, other], share, legs);
                }
            }
        }

        let Draft { lanes, products, interferences } = draft;
        let tasks = lanes.iter().map(|(&ordered, legs)| Ok((parts(ordered)?, legs.clone())));
        let request = Request::new(tasks.collect::<Result<Vec<_>, Error>>()?);
        let place = |Address { ordered, lane, matrix }| request.tasks[lanes.range(..ordered).count()].sum(lane, matrix);
        let products =
            products.into_iter().map(|Product { trees, born, pairs }| Product { trees: trees.map(place), born, pairs });
        let interferences = interferences.into_iter().map(|Interference { primitive, trees, asymmetry }| {
            let trees = trees.into_iter().map(|(tree, values)| (place(tree), values)).collect();
            Interference { primitive: place(primitive), trees, asymmetry }
        });
        Ok(Self { products: products.collect(), interferences: interferences.collect(), request })
    }

    /// Whether the channel's helicities have no tree.
    pub fn is_empty(&self) -> bool {
        self.products.is_empty()
    }

    /// Σ |A0|², in the frame's unit.
    pub fn born(&self, sums: &[Sum]) -> Both<Estimate> {
        self.squared(sums, |product| product.born)
    }

    /// The same with Tᵢ·Tⱼ, for each of [`PAIRS`].
    pub fn pairs(&self, sums: &[Sum]) -> [Both<Estimate>; PAIRS.len()] {
        std::array::from_fn(|pair| self.squared(sums, |product| product.pairs[pair]))
    }

    fn squared(&self, sums: &[Sum], factors: impl Fn(&Product) -> Both<f64>) -> Both<Estimate> {
        let mut totals = [Estimate::default(); 2];
        for product in &self.products {
            let ([a, b], factors) = (product.trees.map(|tree| &sums[tree]), factors(product));
            let error = a.real.l1_norm() * b.error + b.real.l1_norm() * a.error;
            let term = Estimate { value: (a.real.conj() * b.real).re, error };
            totals = [0, 1].map(|colour| totals[colour].plus(factors[colour], term));
        }
        totals
    }

    /// Σ Re(A0* A1) for each term in ε of the unrenormalised A1, in units of αs/4π.
    pub fn loops(&self, sums: &[Sum]) -> [Both<Estimate>; TERMS] {
        let mut totals = [[Estimate::default(); 2]; TERMS];
        for Interference { primitive, trees, asymmetry } in &self.interferences {
            let (mut partners, mut errors) = ([Complex64::ZERO; 2], [0.0; 2]);
            for &(tree, factors) in trees {
                partners = [0, 1].map(|colour| partners[colour] + sums[tree].real * factors[colour]);
                errors = [0, 1].map(|colour| errors[colour] + sums[tree].error * factors[colour].abs());
            }
            // A tree errs by many roundings, so these errors cover the rounding of this sum too.
            for (totals, term) in totals.iter_mut().zip(&sums[*primitive..]) {
                let size = term.real.l1_norm() + term.imaginary.l1_norm() + term.error;
                for ((total, partner), error) in totals.iter_mut().zip(partners).zip(errors) {
                    total.value += (partner.conj() * term.real).re - asymmetry * (partner.conj() * term.imaginary).im;
                    total.error += partner.l1_norm() * term.error + size * error;
                }
            }
        }
        totals
    }
}

/// The place of the item that is wanted, which is appended if there is none.
fn place_of<T>(items: &mut Vec<T>, is_wanted: impl Fn(&T) -> bool, new: impl FnOnce() -> T) -> usize {
    items.iter().rposition(is_wanted).unwrap_or_else(|| {
        items.push(new());
        items.len() - 1
    })
}
