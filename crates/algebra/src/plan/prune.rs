//! Cuts a schedule down to what some of its outputs need: a few sets, or the values to rescue.

use super::{Monomial, Nested, Plan, Product, Schedule, Slots, Stage, Sum, Term, Unary, input};

/// Prunes schedules without allocating, once it has room for them.
#[derive(Debug, Default)]
pub struct Pruner {
    /// Walking backwards: whether an operation already kept reads the slot's present value.
    reals: Vec<bool>,
    phases: Vec<bool>,
    bounded: Vec<bool>,
    kept: Schedule,
}

impl Pruner {
    /// Makes room for `schedule` and its slots.
    pub fn reserve(&mut self, schedule: &Schedule, slots: Slots) {
        for (live, count) in
            [(&mut self.reals, slots.reals), (&mut self.phases, slots.phases), (&mut self.bounded, slots.bounded)]
        {
            live.clear();
            live.resize(count, false);
        }
        fn make_room<T>(kept: &mut Vec<T>, all: &[T]) {
            kept.clear();
            kept.reserve(all.len());
        }
        make_room(&mut self.kept.stages, &schedule.stages);
        make_room(&mut self.kept.real_products, &schedule.real_products);
        make_room(&mut self.kept.phase_products, &schedule.phase_products);
        make_room(&mut self.kept.monomials, &schedule.monomials);
        make_room(&mut self.kept.sums, &schedule.sums);
        make_room(&mut self.kept.nested, &schedule.nested);
    }

    /// The part of `schedule`, which belongs to `plan`, that computes the outputs to which `renumber` gives a number.
    pub fn prune(&mut self, plan: &Plan, schedule: &Schedule, renumber: impl Fn(u32) -> Option<u32>) -> &Schedule {
        self.reserve(schedule, plan.slots);
        let (mut lists, mut closed) = (schedule.lists(), Stage::default());
        for stage in schedule.stages.iter().rev() {
            let (number, stage) = (stage.number, lists.split::<false>(stage));
            for &nested in stage.nested.iter().rev() {
                let kept = self.keep_nested(plan, nested, &renumber);
                self.kept.nested.extend(kept);
            }
            for sum in stage.sums.iter().rev() {
                if let Some(result) = renumber(sum.result) {
                    self.read_terms(plan.terms_of(sum), false);
                    self.kept.sums.push(Sum { result, ..*sum });
                }
            }
            for monomial in stage.monomials.iter().rev() {
                if let Some(result) = renumber(monomial.result) {
                    self.read_terms(&[monomial.term], false);
                    self.kept.monomials.push(Monomial { result, ..*monomial });
                }
            }
            self.kept
                .phase_products
                .extend(stage.phase_products.iter().rev().filter(|product| keep_product(&mut self.phases, product)));
            self.kept
                .real_products
                .extend(stage.real_products.iter().rev().filter(|product| keep_product(&mut self.reals, product)));
            self.kept.close_stage(number, &mut closed);
        }
        self.kept.stages.reverse();
        self.kept.real_products.reverse();
        self.kept.phase_products.reverse();
        self.kept.monomials.reverse();
        self.kept.sums.reverse();
        self.kept.nested.reverse();
        &self.kept
    }

    /// Whether the schedule pruned last reads an invariant, or the bracket that goes with it.
    pub fn reads_invariant(&self, invariant: usize) -> bool {
        let reads = |live: &[bool]| live[2 * invariant] || live[2 * invariant + 1];
        reads(&self.reals) || (invariant < input::BRACKETS && reads(&self.phases))
    }

    /// Whether the schedule pruned last reads the value that a real slot has at its start.
    pub fn reads_real(&self, slot: u32) -> bool {
        self.reals[slot as usize]
    }

    /// The same for a phase slot.
    pub fn reads_phase(&self, slot: u32) -> bool {
        self.phases[slot as usize]
    }

    fn keep_nested(&mut self, plan: &Plan, nested: Nested, renumber: impl Fn(u32) -> Option<u32>) -> Option<Nested> {
        let mut needed = |slot: u32| std::mem::take(&mut self.bounded[slot as usize]).then_some(());
        match nested {
            Nested::Output(Unary { result, operand }) => {
                let result = renumber(result)?;
                self.bounded[operand as usize] = true;
                return Some(Nested::Output(Unary { result, operand }));
            }
            Nested::Sum(sum) | Nested::Combination(sum) => {
                needed(sum.result)?;
                self.read_terms(plan.terms_of(&sum), matches!(nested, Nested::Combination(_)));
            }
            Nested::Product(product) => keep_product(&mut self.bounded, &product).then_some(())?,
            Nested::Inverse(Unary { result, operand }) => {
                needed(result)?;
                self.bounded[operand as usize] = true;
            }
            Nested::Parameter(Unary { result, .. }) => needed(result)?,
        }
        Some(nested)
    }

    fn read_terms(&mut self, terms: &[Term], over_bounded: bool) {
        let operands = if over_bounded { &mut self.bounded } else { &mut self.phases };
        for term in terms {
            operands[term.operand as usize] = true;
            term.reals.into_iter().for_each(|slot| self.reals[slot as usize] = true);
        }
    }
}

#[inline]
fn keep_product(live: &mut [bool], product: &Product) -> bool {
    let needed = live[product.result as usize];
    if needed {
        live[product.result as usize] = false;
        product.factors.into_iter().for_each(|slot| live[slot as usize] = true);
    }
    needed
}
