//! Runs any schedule from its tables.

use super::slots::{PartialSum, SlotView};
use super::{Bounded, Parameters, Sink};
use crate::number::{Complex, Ordered, Real, Scalable};
use fiveparton_algebra::plan::{Constant, Monomial, Nested, Product, StageLists, Sum, Term, Unary};

pub struct Interpreter<'a, T: Real> {
    pub like: T::Double,
    pub slots: SlotView<'a, T>,
    /// Bounds the relative error of one input or one operation.
    pub epsilon: T::Bound,
    pub constants: &'a [Constant],
    pub terms: &'a [Term],
    pub parameters: Parameters<'a>,
}

impl<'a, T: Real> Interpreter<'a, T> {
    /// # Safety
    /// The reals, phases and constants that `stage` and the terms of its sums name must exist.
    #[inline(always)]
    pub unsafe fn run(&self, stage: &StageLists, sink: &mut impl Sink<T>) {
        self.direct(stage, sink);
        for operation in stage.nested {
            self.nested(operation, sink);
        }
    }

    /// All of a stage but its nested operations.
    #[inline(always)]
    fn direct(&self, stage: &StageLists, sink: &mut impl Sink<T>) {
        multiply(self.slots.reals, stage.real_products);
        multiply(self.slots.phases, stage.phase_products);
        for &Monomial { result, ref term, roundings } in stage.monomials {
            sink.monomial(result as usize, self.phase(term).scaled(self.weight(term)), roundings);
        }
        for sum in stage.sums {
            sink.bounded(sum.result as usize, &self.sum(sum));
        }
    }

    #[inline(always)]
    fn nested(&self, operation: &Nested, sink: &mut impl Sink<T>) {
        let (epsilon, bounded) = (self.epsilon, self.slots.bounded);
        let (result, value) = match *operation {
            Nested::Sum(ref sum) => (sum.result, self.sum(sum)),
            Nested::Combination(ref sum) => (sum.result, self.combination(sum)),
            Nested::Product(Product { result, factors: [a, b] }) => {
                (result, bounded[a as usize].get().product(&bounded[b as usize].get(), epsilon))
            }
            Nested::Inverse(Unary { result, operand }) => {
                let denominator = bounded[operand as usize].get();
                sink.denominator(&denominator);
                (result, denominator.inverse(epsilon))
            }
            Nested::Parameter(Unary { result, operand }) => {
                (result, Bounded { value: self.parameters.get(self.like, operand as usize), error: epsilon.splat(0.0) })
            }
            Nested::Output(Unary { result, operand }) => {
                return sink.bounded(result as usize, &bounded[operand as usize].get().checked());
            }
        };
        bounded[result as usize].set(value);
    }

    #[inline(always)]
    fn terms(&self, sum: &Sum) -> &'a [Term] {
        &self.terms[sum.start as usize..sum.end as usize]
    }

    /// The real part of a term: its constant and its invariants.
    #[inline(always)]
    fn weight(&self, term: &Term) -> T {
        let invariants = entry(self.slots.reals, term.reals[0]).get() * entry(self.slots.reals, term.reals[1]).get();
        invariants * invariants.constant(entry(self.constants, term.constant))
    }

    #[inline(always)]
    fn phase(&self, term: &Term) -> Complex<T> {
        entry(self.slots.phases, term.operand).get()
    }

    #[inline(always)]
    fn sum(&self, sum: &Sum) -> Bounded<T> {
        let [first, others @ ..] = self.terms(sum) else {
            return Bounded::zero(self.epsilon);
        };
        let mut partial = PartialSum::first(self.weight(first), self.phase(first));
        for term in others {
            partial = partial.plus(self.weight(term), self.phase(term));
        }
        Bounded { value: partial.value, error: partial.error(sum.roundings, self.epsilon) }
    }

    /// Like [`Self::sum`], but each operand brings an error of its own.
    #[inline(always)]
    fn combination(&self, sum: &Sum) -> Bounded<T> {
        let mut total = Bounded::zero(self.epsilon);
        for term in self.terms(sum) {
            let operand = self.slots.bounded[term.operand as usize].get();
            total = total.plus(self.weight(term), &operand, sum.roundings, self.epsilon);
        }
        total
    }
}

#[inline(always)]
fn multiply<X: Copy + std::ops::Mul<Output = X>>(slots: &[std::cell::Cell<X>], products: &[Product]) {
    for &Product { result, factors: [a, b] } in products {
        entry(slots, result).set(entry(slots, a).get() * entry(slots, b).get());
    }
}

/// A real, phase or constant that the schedule names. An operation is so short that checks here would cost about a seventh of the time.
#[inline(always)]
fn entry<X>(list: &[X], index: u32) -> &X {
    debug_assert!((index as usize) < list.len());
    // SAFETY: this is reached only through `Interpreter::run`, whose caller has promised it.
    unsafe { list.get_unchecked(index as usize) }
}
