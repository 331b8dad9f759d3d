//! From the bare numbers of a table, a list or an array to momenta: masslessness shows which is which.

use super::event::Event;
use crate::kinematics::{self, Momentum};
use fiveparton::Momenta;
use std::ops::RangeInclusive;

/// The numbers for one parton: its momentum, perhaps after a leg's number and before a mass.
const WIDTHS: RangeInclusive<usize> = 4..=6;
/// The most numbers of a point.
pub const MOST_NUMBERS: usize = 5 * *WIDTHS.end();

/// Whether a row of this many numbers could be one parton.
pub fn is_parton(numbers: usize) -> bool {
    WIDTHS.contains(&numbers)
}

/// Whether a row of this many numbers could be five.
pub fn is_point(numbers: usize) -> bool {
    numbers.is_multiple_of(5) && is_parton(numbers / 5)
}

/// Whether some reading makes a parton's numbers an on-shell momentum.
pub fn could_be_on_shell(parton: &[f64]) -> bool {
    Order::all(parton.len()).any(|order| order.is_on_shell(parton))
}

/// Where the components stand among a parton's numbers.
#[derive(Clone, Copy)]
struct Order {
    offset: usize,
    energy_last: bool,
}

impl Order {
    fn all(width: usize) -> impl Iterator<Item = Self> {
        (0..width.saturating_sub(3)).flat_map(|offset| [false, true].map(|energy_last| Self { offset, energy_last }))
    }

    fn momentum(self, parton: &[f64]) -> Momentum {
        let [a, b, c, d] = std::array::from_fn(|axis| parton[self.offset + axis]);
        if self.energy_last { [d, a, b, c] } else { [a, b, c, d] }
    }

    fn mass(self, parton: &[f64]) -> f64 {
        parton.get(self.offset + 4).copied().unwrap_or(0.0)
    }

    fn is_on_shell(self, parton: &[f64]) -> bool {
        let p = self.momentum(parton);
        [0.0, self.mass(parton)].iter().any(|mass| (kinematics::virtuality(&p) - (mass / p[0]).powi(2)).abs() < 1e-2)
    }
}

/// The order of a file's numbers, which its first sound point settles.
#[derive(Default)]
pub struct Arrangement(Option<Order>);

impl Arrangement {
    /// Gives `event` the all-outgoing momenta in `numbers`, whose count must satisfy [`is_point`].
    pub fn fill(&mut self, numbers: &[f64], event: &mut Event, notes: &mut Vec<String>) {
        let width = numbers.len() / 5;
        let partons: [&[f64]; 5] = std::array::from_fn(|leg| &numbers[leg * width..][..width]);
        if self.0.is_none() {
            self.0 = Order::all(width).find(|order| partons.iter().all(|parton| order.is_on_shell(parton)));
            if self.0.is_some_and(|order| order.energy_last) {
                notes.push("read the columns as px py pz E, the order in which they are massless".to_owned());
            }
        }
        let is_numbered = || width > 4 && partons.windows(2).all(|pair| pair[1][0] == pair[0][0] + 1.0);
        let order = self.0.unwrap_or_else(|| Order { offset: is_numbered().into(), energy_last: false });
        let mut momenta: Momenta = partons.map(|parton| order.momentum(parton));
        // All-outgoing momenta cannot balance with five positive energies.
        if momenta.iter().all(|p| p[0] > 0.0) {
            kinematics::cross_incoming(&mut momenta);
        }
        // Programs fill such a column with √|p²|, which for a sound point is only its rounding.
        let has_masses = width > 4 && !kinematics::is_accepted(&momenta);
        if has_masses {
            event.masses = partons.map(|parton| order.mass(parton));
        }
        event.point.momenta = momenta;
    }
}
