//! The colour factors that the derivation has written, as bases and matrices for one channel.

use super::matrix::ColourMatrix;
use crate::Error;
use crate::amplitudes::api::{Channel, Settings};
use crate::kinematics::pair;
use crate::number::{Pair, Precise, Real, elementary};
use fiveparton_algebra::colour::{Factor, Operator, Order, PROCESSES, Routing, Table};
use fiveparton_algebra::{LEGS, PAIRS, Permutation, plan::Constant};
use std::sync::OnceLock;

/// Something at full colour, and its part that leads as Nc grows at fixed Nf/Nc.
pub type Both<T> = [T; 2];

/// The colour space of a channel through one loop. Its tensors are those that multiply its planar amplitudes.
pub struct ColourFactors {
    /// Leads from the legs of the process, by which the orders count, to those of the channel.
    pub legs: Permutation,
    /// The basis of the tree.
    pub trees: Vec<Order>,
    /// That of one loop. Its tensors are not independent, and only their overlaps with the tree's are known.
    pub primitives: Vec<(Order, Routing)>,
    /// The metric between two trees, and between a tree and one loop, with Nf for a closed quark line.
    pub(super) born: Both<ColourMatrix>,
    pub(super) loops: Both<ColourMatrix>,
    /// Tᵢ·Tⱼ between two trees, for each of [`PAIRS`] of the channel's legs.
    pub(super) pairs: [Both<ColourMatrix>; PAIRS.len()],
}

impl ColourFactors {
    pub fn new(channel: Channel, settings: &Settings, with_loops: bool) -> Result<Self, Error> {
        let legs = channel.colour_orders().next().unwrap_or(Permutation::IDENTITY);
        let (trees, primitives, born, loops, pairs) = Default::default();
        let mut own = Self { legs, trees, primitives, born, loops, pairs };
        let (Table(factors), born_power) = (table(channel.quark_lines())?, (LEGS - channel.quark_lines()) as i32);
        let has_exchange = channel.has_identical_quarks();
        for factor in factors.iter().filter(|own| has_exchange || !(own.tree.is_exchanged || own.other.is_exchanged)) {
            let row = place_of(&mut own.trees, factor.tree);
            let (matrices, leading_power, multiple) = match factor.operator {
                Operator::Born => (&mut own.born, born_power, 1),
                Operator::Pair(i, j) => (&mut own.pairs[pair(legs.apply(i), legs.apply(j))], born_power + 1, 1),
                Operator::Loop(_) if !with_loops => continue,
                Operator::Loop(routing) if routing.is_closed => (&mut own.loops, born_power, settings.flavours),
                Operator::Loop(_) => (&mut own.loops, born_power + 1, 1),
            };
            let (column, is_symmetric) = match factor.operator {
                Operator::Loop(routing) => (place_of(&mut own.primitives, (factor.other, routing)), false),
                _ => (place_of(&mut own.trees, factor.other), true),
            };
            for (matrix, lowest_power) in matrices.iter_mut().zip([i32::MIN, leading_power]) {
                let entry = value(factor, settings.colours, lowest_power) * Pair::from_double(multiple.into());
                matrix.insert(row, column, entry);
                if is_symmetric && row != column {
                    matrix.insert(column, row, entry);
                }
            }
        }
        Ok(own)
    }
}

fn table(quark_lines: usize) -> Result<&'static Table, Error> {
    static TABLES: [OnceLock<Result<Table, String>>; 3] = [const { OnceLock::new() }; 3];
    const TEXTS: [&str; 3] = [
        include_str!("../../../generated/colour/ggggg.txt"),
        include_str!("../../../generated/colour/uubggg.txt"),
        include_str!("../../../generated/colour/uubddbg.txt"),
    ];
    let read = || TEXTS[quark_lines].parse::<Table>().map_err(|fault| fault.to_string());
    let damaged =
        |cause: &String| Error::Definition { set: format!("colour/{}", PROCESSES[quark_lines]), cause: cause.clone() };
    TABLES[quark_lines].get_or_init(read).as_ref().map_err(damaged)
}

/// The sum of a factor's terms from one power of Nc on.
fn value(factor: &Factor, colours: u32, lowest_power: i32) -> Precise {
    let colours = Pair::from_double(f64::from(colours));
    factor.terms.iter().filter(|term| term.0 >= lowest_power).fold(Pair::from_double(0.0), |sum, (power, rational)| {
        let [hi, lo, _] = Constant::new(rational).map_or([f64::NAN; 3], |constant| constant.0);
        sum + Pair { hi, lo } * elementary::power(colours, *power)
    })
}

/// The place of an item, which is appended if it is new.
fn place_of<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}
