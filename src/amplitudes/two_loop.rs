//! The two-loop correction at leading colour: remainders squared, and summed over colour orders and helicities.

use super::amplitude::Amplitude;
use super::channel::{Channel, Share};
use super::estimate::Estimate;
use super::matrices::{Matrix, Parts};
use super::point::{Point, pair};
use super::request::{Request, Sum};
use super::running::Running;
use super::settings::Settings;
use super::tables::Independent;
use crate::Error;
use crate::number::{Pair, Real};
use fiveparton_algebra::LEGS;
use std::{collections::BTreeMap, sync::Arc};

/// The tree and the loops of an amplitude, with the flavours summed, as far as its square needs them.
pub fn matrices(amplitude: &Independent, settings: &Settings) -> Vec<Matrix> {
    let [flavours, colours] = [settings.flavours, settings.colours].map(|count| Pair::from_double(f64::from(count)));
    let (one_loop, two_loop) = amplitude.loops[settings.scheme as usize].split_at(2);
    // Without a tree, an amplitude enters only as the square of one loop.
    let two_loop = if amplitude.tree.is_empty() { &[] } else { two_loop };
    let matrix = |(powers, is_complex)| Matrix::new(powers, flavours * colours.recip(), is_complex);
    [(&[amplitude.tree][..], false), (one_loop, true), (two_loop, false)].map(matrix).into()
}

/// Every colour order of a channel, with every pair of opposite helicity configurations.
pub struct TwoLoop {
    pub request: Request,
    /// For each order of the legs in the request.
    shares: Vec<Share>,
    quark_lines: usize,
    running: Running,
    colours: f64,
}

/// The squares of two opposite amplitudes, at the scale that is the point's unit.
pub struct Square {
    /// The terms of order 1, a and a².
    terms: [Estimate; 3],
    /// Σ ln(μ²/|s|) over the colour-connected pairs.
    logarithms: f64,
}

impl TwoLoop {
    /// `parts` gives those of an independent amplitude, with its [`matrices`].
    pub fn new(
        channel: Channel,
        settings: &Settings,
        mut parts: impl FnMut(usize) -> Result<Arc<Parts>, Error>,
    ) -> Result<Self, Error> {
        let (quark_lines, mut lanes) = (channel.quark_lines(), BTreeMap::<usize, Vec<_>>::new());
        for amplitude in Amplitude::all().filter(|own| own.quark_lines == quark_lines && own.is_plus[LEGS - 1]) {
            let image = amplitude.image()?;
            for order in channel.colour_orders() {
                let is_plus = |leg| amplitude.is_plus[order.inverse().apply(leg)] != image.is_conjugate;
                let lane = channel.share(is_plus).map(|share| (image.legs.then(order), share));
                lanes.entry(image.independent).or_default().extend(lane);
            }
        }
        let (mut tasks, mut shares) = (Vec::new(), Vec::new());
        for (independent, mut lanes) in lanes.into_iter().filter(|(_, lanes)| !lanes.is_empty()) {
            // Amplitudes with the same list of orders share work.
            lanes.sort_by_key(|lane| lane.0);
            let (legs, own_shares): (Vec<_>, Vec<_>) = lanes.into_iter().unzip();
            let parts = parts(independent)?;
            if parts.functions.len() > 0 {
                tasks.push((parts, legs));
                shares.extend(own_shares);
            }
        }
        let colours = f64::from(settings.colours);
        let running = Running::new(settings.scheme, quark_lines, f64::from(settings.flavours) / colours);
        Ok(Self { request: Request::new(tasks), shares, quark_lines, running, colours })
    }

    /// Replaces `squares` by those of the request's sums.
    pub fn squares(&self, point: &Point, sums: &[Sum], squares: &mut Vec<Square>) {
        let logarithms = point.invariants.map(|s| -s.size().ln());
        let size = |sum: &Sum| (sum.real.norm_sqr() + sum.imaginary.norm_sqr()).sqrt();
        let lanes = self.request.tasks.iter().flat_map(|task| &task.legs).zip(&self.shares);
        squares.clear();
        for ((legs, share), [tree, one_loop, two_loop]) in lanes.zip(sums.as_chunks().0) {
            let product = |a: &Sum, b: &Sum, factor: f64| Estimate {
                value: factor * share.weight * a.interference(b, share.asymmetry),
                error: factor * share.weight * (size(a) * b.error + (size(b) + b.error) * a.error),
            };
            let second = product(tree, two_loop, 2.0).plus(1.0, product(one_loop, one_loop, 1.0));
            let connected = (0..LEGS).filter(|place| place % 2 == 1 || place / 2 >= self.quark_lines);
            let logarithms =
                connected.map(|place| logarithms[pair(legs.apply(place), legs.apply((place + 1) % LEGS))]).sum();
            squares
                .push(Square { terms: [product(tree, tree, 1.0), product(tree, one_loop, 2.0), second], logarithms });
        }
    }

    /// The correction at a scale whose ln μ² exceeds that of the squares by `step`.
    pub fn at_scale(&self, squares: &[Square], step: f64) -> Estimate {
        let (mut born, mut total) = (Estimate::default(), Estimate::default());
        for Square { terms, logarithms } in squares {
            let [from_one_loop, from_tree] = self.running.factors(*logarithms, step);
            born = born.plus(1.0, terms[0]);
            total = total.plus(1.0, terms[2]).plus(from_one_loop, terms[1]).plus(from_tree, terms[0]);
        }
        // a = x Nc/2.
        total.over(born).times(self.colours * self.colours / 4.0)
    }
}

/// For each square, whether its error is more than its share of the target.
pub fn culprits(squares: &[Square], target: f64) -> impl Iterator<Item = bool> {
    let totals = [0, 1, 2].map(|order| squares.iter().map(|square| square.terms[order].value).sum::<f64>());
    // A spoiled total may be far too large, and a correction is smaller at other scales.
    let size = |total: f64| (total.abs() / 4.0).max(totals[0]).min(100.0 * totals[0]);
    let shares = totals.map(|total| target * size(total) / squares.len() as f64);
    let is_within = move |square: &Square| square.terms.iter().zip(shares).all(|(term, share)| term.error <= share);
    squares.iter().map(move |square| !is_within(square))
}
