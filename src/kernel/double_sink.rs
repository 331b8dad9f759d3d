//! Stores the outputs of the first pass, which is in double precision.

use super::generated::{Code, Outputs, Shortcut};
use super::slots::SlotView;
use super::{Bounded, Sink};
use crate::number::{Complex, Lanes};

pub struct DoubleSink<'a, V: Lanes> {
    pub outputs: Outputs<'a, V>,
    pub code: Code<V>,
}

impl<V: Lanes> Sink<V> for DoubleSink<'_, V> {
    #[inline(always)]
    fn monomial(&mut self, output: usize, value: Complex<V>, _roundings: u32) {
        self.outputs.values[output].set([value.re.to_array(), value.im.to_array()]);
    }

    #[inline(always)]
    fn bounded(&mut self, output: usize, bounded: &Bounded<V>) {
        let error = bounded.relative_error();
        self.outputs.values[output].set([bounded.value.re.to_array(), bounded.value.im.to_array()]);
        self.outputs.errors[output].set(error.to_array());
        self.outputs.worst = self.outputs.worst.max(error);
    }

    #[inline(always)]
    fn take_shortcut(&mut self, shortcut: Shortcut, slots: &SlotView<V>) -> bool {
        // A copy, so that the address of the interpreter's own sink stays unknown and its fields in registers.
        let mut copy = self.outputs;
        let exists = self.code.run(shortcut, &{ *slots }, &mut copy);
        self.outputs.worst = copy.worst;
        exists
    }
}
