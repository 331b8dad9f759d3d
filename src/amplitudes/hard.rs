//! The hard function: remainders squared, and summed over colour orders and helicities.

use super::amplitude::Amplitude;
use super::channel::Channel;
use super::matrices::{Matrix, Parts};
use super::point::{Point, pair};
use super::request::{Request, Sum};
use super::running::Running;
use super::settings::Settings;
use super::tables::Independent;
use crate::number::{Pair, Real};
use crate::{Error, Status};
use fiveparton_algebra::{LEGS, Permutation};
use std::{collections::BTreeMap, sync::Arc};

const COLOURS: f64 = 3.0;

/// A number with an estimate of its absolute error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The number.
    pub value: f64,
    /// How far it may be from the exact one. docs/hard-function.md says which part of this is a bound.
    pub error: f64,
}

impl Estimate {
    const VOID: Self = Self { value: f64::NAN, error: f64::INFINITY };

    /// Its digits: the N for which the error is 10⁻ᴺ max(1, |value|).
    pub fn digits(self) -> f64 {
        -self.relative_error().log10()
    }

    fn relative_error(self) -> f64 {
        if self.value.is_finite() && self.error.is_finite() {
            self.error / self.value.abs().max(1.0)
        } else {
            f64::INFINITY
        }
    }

    /// Adds a multiple of another, with the rounding of the factor and of the sum.
    fn add(&mut self, factor: f64, other: Self) {
        self.value += factor * other.value;
        self.error += factor.abs() * (other.error + 4.0 * f64::EPSILON * other.value.abs());
    }
}

/// The corrections at leading colour, in Σ|R|² = Born × (1 + x `one_loop` + x² `two_loop`), where x = αs(μ)/2π.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LeadingColour {
    /// The first correction, unless no loop was asked for.
    pub one_loop: Option<Estimate>,
    /// The second, if two loops were asked for.
    pub two_loop: Option<Estimate>,
}

/// The hard function at one point and one scale.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hard {
    /// What became of the point. Without values, each estimate is NaN with an infinite error.
    pub status: Status,
    /// The corrections at leading colour.
    pub leading_colour: LeadingColour,
}

impl Hard {
    /// The fewest digits of any of its numbers.
    pub fn digits(&self) -> f64 {
        -self.worst_error().log10()
    }

    pub(super) fn worst_error(&self) -> f64 {
        let LeadingColour { one_loop, two_loop } = self.leading_colour;
        one_loop.into_iter().chain(two_loop).map(Estimate::relative_error).fold(0.0, f64::max)
    }

    pub(super) fn void(status: Status, loops: u32) -> Self {
        Self::new(status, [Estimate::VOID; 2], loops)
    }

    fn new(status: Status, [one_loop, two_loop]: [Estimate; 2], loops: u32) -> Self {
        Self {
            status,
            leading_colour: LeadingColour {
                one_loop: (loops > 0).then_some(one_loop),
                two_loop: (loops > 1).then_some(two_loop),
            },
        }
    }
}

/// The tree and the loops of an amplitude, with the flavours summed, as far as its square needs them.
pub(super) fn matrices(amplitude: &Independent, settings: &Settings) -> Vec<Matrix> {
    let n = Pair::from_double(f64::from(settings.flavours)) * Pair::from_double(COLOURS).recip();
    let loops = &amplitude.loops[settings.scheme as usize];
    // Without a tree, an amplitude enters only as the square of one loop.
    let wanted = |order: u32| {
        if amplitude.tree.is_empty() { order == 1 && settings.loops == 2 } else { order <= settings.loops }
    };
    let matrix = |(order, powers): (u32, &[_])| {
        Matrix::new(if wanted(order) { powers } else { &[] }, n, order == 1 && settings.loops == 2)
    };
    (0..).zip([&[amplitude.tree][..], &loops[..2], &loops[2..]]).map(matrix).collect()
}

/// Every colour order with every pair of opposite helicity configurations.
pub(super) fn request(
    channel: Channel,
    mut parts: impl FnMut(usize) -> Result<Arc<Parts>, Error>,
) -> Result<Request, Error> {
    let mut legs = BTreeMap::<usize, Vec<_>>::new();
    for amplitude in Amplitude::all()
        .filter(|amplitude| amplitude.quark_lines == channel.quark_lines() && amplitude.ends_with_plus())
    {
        let image = amplitude.image()?;
        let within =
            |order: Permutation| Permutation::new(std::array::from_fn(|place| order.apply(image.legs.apply(place))));
        legs.entry(image.independent).or_default().extend(channel.colour_orders().filter_map(within));
    }
    let tasks = legs
        .into_iter()
        .map(|(independent, legs)| Ok((parts(independent)?, legs)))
        .collect::<Result<Vec<_>, Error>>()?;
    Ok(Request::new(tasks.into_iter().filter(|(parts, _)| parts.functions.len() > 0)))
}

/// Half the squares of two opposite amplitudes, at the scale that is the point's unit.
pub(super) struct Square {
    /// The terms of order 1, a and a².
    terms: [Estimate; 3],
    /// Σ ln(μ²/|s|) over the colour-connected pairs.
    logarithms: f64,
}

/// Replaces `squares` by those of the request's sums.
pub(super) fn squares(point: &Point, request: &Request, quark_lines: usize, sums: &[Sum], squares: &mut Vec<Square>) {
    let logarithms = point.invariants.map(|s| -s.size().ln());
    let size = |sum: &Sum| (sum.real.norm_sqr() + sum.imaginary.norm_sqr()).sqrt();
    let product = |a: &Sum, b: &Sum, factor: f64| Estimate {
        value: factor * ((a.real.conj() * b.real).re + (a.imaginary.conj() * b.imaginary).re),
        error: factor * (size(a) * b.error + (size(b) + b.error) * a.error),
    };
    squares.clear();
    for (legs, [tree, one_loop, two_loop]) in request.tasks.iter().flat_map(|task| &task.legs).zip(sums.as_chunks().0) {
        let mut terms = [product(tree, tree, 1.0), product(tree, one_loop, 2.0), product(tree, two_loop, 2.0)];
        terms[2].add(1.0, product(one_loop, one_loop, 1.0));
        let connected = (0..LEGS).filter(|place| place % 2 == 1 || place / 2 >= quark_lines);
        let logarithms =
            connected.map(|place| logarithms[pair(legs.apply(place), legs.apply((place + 1) % LEGS))]).sum();
        squares.push(Square { terms, logarithms });
    }
}

/// The hard function at a scale whose ln μ² exceeds that of the squares by `step`.
pub(super) fn at_scale(squares: &[Square], running: &Running, step: f64, loops: u32) -> Hard {
    let mut totals = [Estimate::default(); 3];
    for Square { terms, logarithms } in squares {
        let factors = running.factors(*logarithms, step);
        (0..3).for_each(|order| totals[order].add(1.0, terms[order]));
        totals[1].add(factors[0], terms[0]);
        totals[2].add(factors[1], terms[1]);
        totals[2].add(factors[2], terms[0]);
    }
    let born = totals[0];
    let ratio = |order: usize| {
        // a = x Nc/2.
        let scale = (COLOURS / 2.0).powi(order as i32) / born.value;
        let Estimate { value, error } = totals[order];
        Estimate { value: scale * value, error: scale * (error + value.abs() * born.error / born.value) }
    };
    Hard::new(Status::Unstable, [ratio(1), ratio(2)], loops)
}

/// For each square, whether its error is more than its share of the target.
pub(super) fn culprits(squares: &[Square], target: f64) -> Vec<bool> {
    let totals = [0, 1, 2].map(|order| squares.iter().map(|square| square.terms[order].value).sum::<f64>());
    // A spoiled total may be far too large, and a correction is smaller at other scales.
    let size = |total: f64| (total.abs() / 4.0).max(totals[0]).min(100.0 * totals[0]);
    let shares = totals.map(|total| target * size(total) / squares.len() as f64);
    let is_within = |square: &Square| square.terms.iter().zip(shares).all(|(term, share)| term.error <= share);
    squares.iter().map(|square| !is_within(square)).collect()
}
