//! Stores the outputs of one stage of the first pass, which is in double precision.

use super::generated::{Outputs, parts};
use super::{Bounded, Sink};
use crate::number::{Complex, Lanes};

pub struct DoubleSink<'a, V: Lanes> {
    pub outputs: Outputs<'a, V>,
    /// The output that those start with.
    pub first: usize,
}

impl<V: Lanes> Sink<V> for DoubleSink<'_, V> {
    #[inline(always)]
    fn monomial(&mut self, output: usize, value: Complex<V>, _roundings: u32) {
        let row = 2 * (output - self.first);
        self.outputs.values[parts::<V>() * row].set(value.re.to_array());
        self.outputs.values[parts::<V>() * (row + 1)].set(value.im.to_array());
    }

    #[inline(always)]
    fn bounded(&mut self, output: usize, bounded: &Bounded<V>) {
        let (error, worst) = (bounded.relative_error(), &self.outputs.state.worst);
        self.outputs.errors[parts::<V>() * (output - self.first)].set(error.to_array());
        worst.set(worst.get().max(error));
        self.monomial(output, bounded.value, 0);
    }
}
