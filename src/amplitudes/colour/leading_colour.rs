//! The two-loop correction at leading colour, where each colour order is a tensor of its own and none interfere.

use super::qcd::{Qcd, exact};
use super::running::{Correction, Moments, Running};
use super::value::{Total, Values};
use super::vector::Configuration;
use crate::amplitudes::api::{Channel, Colour, Estimate, Hard, Settings};
use crate::kinematics::{Point, pair};
use crate::number::{Lanes, Scalar};
use fiveparton_algebra::{LEGS, Permutation};

/// The colour space of a channel at leading colour. The loops of its configurations have the terms R1 and R2.
pub struct ColourOrders {
    /// The basis.
    pub orders: Vec<Permutation>,
    quark_lines: usize,
    running: Running,
    colours: f64,
}

impl ColourOrders {
    pub fn new(channel: Channel, settings: &Settings) -> Self {
        let (qcd, quark_lines) = (Qcd::new(channel, settings, Colour::Leading), channel.quark_lines());
        let running = Running::new(&qcd, settings.scheme);
        Self { orders: channel.colour_orders().collect(), quark_lines, running, colours: qcd.colours.hi }
    }
}

impl Correction for ColourOrders {
    fn of(hard: &mut Hard) -> &mut Option<Estimate> {
        &mut hard.leading_colour.two_loop
    }

    fn running(&self) -> &Running {
        &self.running
    }

    fn moments<S: Scalar>(&self, configurations: &[Configuration], point: &Point, values: &Values) -> Moments<S> {
        let (logarithms, one) = (point.logarithms::<S>(), exact(1.0));
        let (mut tree, mut one_loop, mut two_loop) = ([Total::zero(); 3], [Total::zero(); 2], Total::zero());
        for (order, legs) in self.orders.iter().enumerate() {
            let connected = (0..LEGS).filter(|place| place % 2 == 1 || place / 2 >= self.quark_lines);
            let pairs = connected.map(|place| pair(legs.apply(place), legs.apply((place + 1) % LEGS)));
            let sum = pairs.fold(exact(0.0), |sum, pair| sum - logarithms[pair]);
            let (powers, terms) = ([one, sum, sum * sum], square(configurations, order, values));
            tree.iter_mut().zip(powers).for_each(|(total, power)| total.add(power, terms[0]));
            one_loop.iter_mut().zip(powers).for_each(|(total, power)| total.add(power, terms[1]));
            two_loop.add(one, terms[2]);
        }
        Moments {
            tree: tree.map(Total::ball),
            one_loop: one_loop.map(Total::ball),
            two_loop: two_loop.ball(),
            twists: None,
        }
    }

    fn culprits(&self, configurations: &[Configuration], values: &Values, allowed: f64, mut mark: impl FnMut(usize)) {
        let born: f64 = (0..self.orders.len()).map(|order| square::<f64>(configurations, order, values)[0].value).sum();
        // The running multiplies the lower orders by logarithms.
        let limits = [1e-3, 3e-2, 1.0].map(|share| share * allowed * born * (2.0 / self.colours).powi(2));
        let count = (configurations.len() * self.orders.len()) as f64;
        let error = |term: &Total<f64>| count * term.bound + 2.0 * (count * term.variance).sqrt();
        for own in configurations.chunks(1) {
            for (order, tree) in own[0].tree.iter().enumerate() {
                if !square(own, order, values).iter().zip(limits).all(|(term, limit)| error(term) <= limit) {
                    tree.iter().for_each(|tree| mark(tree.place));
                }
            }
        }
    }
}

/// The terms 1, a and a² of one colour order's |R|², summed over helicities.
fn square<S: Scalar>(configurations: &[Configuration], order: usize, values: &Values) -> [Total<S>; 3] {
    0.0.accelerated(
        #[inline(always)]
        || {
            let mut totals = [Total::zero(); 3];
            for Configuration { share, tree, loops } in configurations {
                let (Some(tree), Some(loops)) = (&tree[order], &loops[order]) else { continue };
                let terms = [tree.term::<S>(values, 0), loops.term(values, 0), loops.term(values, 1)];
                for (left, right, times) in [(0, 0, 1.0), (0, 1, 2.0), (0, 2, 2.0), (1, 1, 1.0)] {
                    totals[left + right]
                        .add_few(times * share.weight, terms[left].interference(&terms[right], share.asymmetry));
                }
            }
            totals
        },
    )
}
