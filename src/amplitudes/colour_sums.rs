//! The sums over colours and helicities of a channel's trees, with each other and with its primitive amplitudes.

use super::channel::Channel;
use super::estimate::Estimate;
use super::matrices::Parts;
use super::point::pair;
use super::primitives::{Image, TERMS};
use super::request::{Request, Sum};
use super::settings::Settings;
use super::tables::ORDERED;
use crate::Error;
use fiveparton_algebra::colour::{Operator, Order, PROCESSES, Table};
use fiveparton_algebra::{LEGS, PAIRS, Permutation};
use num_complex::Complex64;
use std::sync::{Arc, OnceLock};

fn table(quark_lines: usize) -> Result<&'static Table, Error> {
    static TABLES: [OnceLock<Result<Table, String>>; 3] = [const { OnceLock::new() }; 3];
    const TEXTS: [&str; 3] = [
        include_str!("../../generated/colour/ggggg.txt"),
        include_str!("../../generated/colour/uubggg.txt"),
        include_str!("../../generated/colour/uubddbg.txt"),
    ];
    let read = || TEXTS[quark_lines].parse::<Table>().map_err(|fault| fault.to_string());
    let damaged =
        |cause: &String| Error::Definition { set: format!("colour/{}", PROCESSES[quark_lines]), cause: cause.clone() };
    TABLES[quark_lines].get_or_init(read).as_ref().map_err(damaged)
}

/// A number at full colour, and its part that leads as Nc grows at fixed Nf/Nc.
pub type Both<T> = [T; 2];

/// The factors of a channel, each with its value.
fn weights(
    channel: Channel,
    settings: &Settings,
    with_loops: bool,
) -> Result<Vec<(Operator, [Order; 2], Both<f64>)>, Error> {
    let (Table(factors), colours) = (table(channel.quark_lines())?, f64::from(settings.colours));
    let born_power = (LEGS - channel.quark_lines()) as i32;
    let mut weights = Vec::new();
    for factor in factors {
        let (leading_power, multiple) = match factor.operator {
            Operator::Loop(_) if !with_loops => continue,
            Operator::Loop(routing) if routing.is_closed => (born_power, f64::from(settings.flavours)),
            Operator::Loop(_) => (born_power + 1, 1.0),
            operator => (
                born_power + i32::from(operator != Operator::Born),
                if factor.tree == factor.other { 1.0 } else { 2.0 },
            ),
        };
        if channel.has_identical_quarks() || !(factor.tree.is_exchanged || factor.other.is_exchanged) {
            let values = [i32::MIN, leading_power].map(|lowest| multiple * factor.value(colours, lowest));
            weights.push((factor.operator, [factor.tree, factor.other], values));
        }
    }
    Ok(weights)
}

/// One sum of a request, before the number of lanes of each task is known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

/// What a channel needs through one loop.
pub struct ColourSums {
    pub request: Request,
    products: Vec<Product>,
    interferences: Vec<Interference>,
}

impl ColourSums {
    /// `parts` gives those of one of [`ORDERED`].
    pub fn new(
        channel: Channel,
        settings: &Settings,
        with_loops: bool,
        mut parts: impl FnMut(usize) -> Result<Arc<Parts>, Error>,
    ) -> Result<Self, Error> {
        let (weights, lines) = (weights(channel, settings, with_loops)?, channel.quark_lines());
        let legs = channel.colour_orders().next().unwrap_or(Permutation::IDENTITY);
        let mut lanes = vec![Vec::new(); ORDERED.len()];
        let (mut products, mut interferences) = (Vec::<Product<_>>::new(), Vec::<Interference<_>>::new());
        // Each pair of legs is the negative one of a configuration, and the positive one of its opposite.
        for (i, j) in PAIRS {
            let is_plus = |leg: usize| leg != i && leg != j;
            let Some(share) = channel.share(|leg| is_plus(legs.inverse().apply(leg))) else { continue };
            let mut images = Vec::<(Order, Option<Image>)>::new();
            for &order in weights.iter().flat_map(|weight| &weight.1) {
                if images.iter().all(|known| known.0 != order) {
                    images.push((order, Image::of(order, lines, is_plus)));
                }
            }
            let image = |order| images.iter().find(|known| known.0 == order)?.1.as_ref();
            let mut address = |image: &Image, matrix| {
                let (lanes, own) = (&mut lanes[image.ordered], image.legs.then(legs));
                let lane = lanes.iter().position(|&other| other == own).unwrap_or(lanes.len());
                lanes.extend((lane == lanes.len()).then_some(own));
                Address { ordered: image.ordered, lane, matrix }
            };
            for &(operator, orders, values) in &weights {
                let [Some(tree), Some(other)] = orders.map(image) else { continue };
                let values = values.map(|value| value * share.weight * tree.sign() * other.sign());
                if let Operator::Loop(routing) = operator {
                    let Some(primitive) = other.matrix(routing).map(|matrix| address(other, matrix)) else { continue };
                    let new = || Interference { primitive, trees: Vec::new(), asymmetry: share.asymmetry };
                    entry(&mut interferences, |known| known.primitive == primitive, new)
                        .trees
                        .push((address(tree, 0), values));
                } else {
                    let trees = [address(tree, 0), address(other, 0)];
                    let new = || Product { trees, born: [0.0; 2], pairs: Default::default() };
                    let product = entry(&mut products, |known| known.trees == trees, new);
                    *if let Operator::Pair(i, j) = operator {
                        &mut product.pairs[pair(legs.apply(i), legs.apply(j))]
                    } else {
                        &mut product.born
                    } = values;
                }
            }
        }

        let (mut tasks, mut places, mut count) = (Vec::new(), vec![(0, 0); ORDERED.len()], 0);
        for (ordered, legs) in lanes.into_iter().enumerate().filter(|(_, legs)| !legs.is_empty()) {
            let parts = parts(ordered)?;
            places[ordered] = (count, parts.matrices.len());
            count += legs.len() * parts.matrices.len();
            tasks.push((parts, legs));
        }
        let place = |Address { ordered, lane, matrix }| places[ordered].0 + lane * places[ordered].1 + matrix;
        let products =
            products.into_iter().map(|Product { trees, born, pairs }| Product { trees: trees.map(place), born, pairs });
        let interferences = interferences.into_iter().map(|Interference { primitive, trees, asymmetry }| {
            let trees = trees.into_iter().map(|(tree, values)| (place(tree), values)).collect();
            Interference { primitive: place(primitive), trees, asymmetry }
        });
        Ok(Self { request: Request::new(tasks), products: products.collect(), interferences: interferences.collect() })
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

/// The last item that is wanted, or a new one.
fn entry<T>(items: &mut Vec<T>, is_wanted: impl Fn(&T) -> bool, new: impl FnOnce() -> T) -> &mut T {
    let place = items.iter().rposition(is_wanted).unwrap_or(items.len());
    items.extend((place == items.len()).then(new));
    &mut items[place]
}
