//! The colour factors that the derivation has written, as numbers for one channel.

use super::channel::Channel;
use super::settings::Settings;
use crate::Error;
use fiveparton_algebra::LEGS;
use fiveparton_algebra::colour::{Operator, Order, PROCESSES, Table};
use std::sync::OnceLock;

/// A number at full colour, and its part that leads as Nc grows at fixed Nf/Nc.
pub type Both<T> = [T; 2];

/// What multiplies a conjugated tree and another amplitude.
pub struct Weight {
    pub operator: Operator,
    pub orders: [Order; 2],
    pub values: Both<f64>,
}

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

/// Those of a channel, whose legs count as in its process.
pub fn weights(channel: Channel, settings: &Settings, with_loops: bool) -> Result<Vec<Weight>, Error> {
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
            weights.push(Weight { operator: factor.operator, orders: [factor.tree, factor.other], values });
        }
    }
    Ok(weights)
}
