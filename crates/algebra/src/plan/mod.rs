//! The optimised plan that every back end runs; `docs/design.md` gives the reasons for its shape.
//!
//! With \[ij\] = −s_ij/⟨ij⟩, each term is a constant, times a real product of invariants, times a
//! *phase*: a product of angle brackets, which many terms share. A plan computes the shared
//! products once into numbered slots, of three kinds: reals, phases, and *bounded* values, which
//! are complex sums that carry their own error. The first slots hold the [`input`]s.
//!
//! `roundings` always counts the relative error of a result in units of ε, the error of one input
//! or one operation (`docs/accuracy.md`).

mod constant;
mod emit;
pub mod input;
mod listing;
mod lower;
mod phases;
mod prune;
mod schedule;
mod share;
mod unroll;

pub use constant::Constant;
pub use emit::emit_tables;
pub use listing::SCRATCH_ROWS;
pub use prune::Pruner;
pub use unroll::emit_stages;

use crate::{Expression, Matrix};

/// What a plan computes from its functions r_i.
#[derive(Clone, Copy, Debug)]
pub enum Outputs<'a> {
    /// The functions themselves.
    Functions,
    /// The same, in consecutive sets of these lengths. No stage holds parts of two.
    Sets(&'a [usize]),
    /// Σ_i r_i M_ij for each column j.
    Columns(&'a Matrix),
    /// The one number Σ r_i M_ij h_j, where the caller supplies h. No matrix means the identity.
    Remainder(Option<&'a Matrix>),
}

/// Why functions could not be turned into a plan.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// A coefficient that double precision cannot hold with room for its factors.
    #[error("function {function} has a coefficient outside the range 1e-200 to 1e200")]
    Coefficient {
        /// The function, counted from 0.
        function: usize,
    },
    /// A matrix entry that is out of range in the same way.
    #[error("the entry in row {row} and column {column} is outside the range 1e-200 to 1e200")]
    Entry {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// A mass dimension that no number type could scale.
    #[error("function {function} has a mass dimension beyond ±{}", lower::LARGEST_DIMENSION)]
    Dimension {
        /// The function, counted from 0.
        function: usize,
    },
    /// A matrix that is taller than its set.
    #[error("the matrix has an entry in row {row}, but the set has {functions} functions, counted from 0")]
    Row {
        /// The last row of the matrix.
        row: usize,
        /// The size of the set.
        functions: usize,
    },
}

/// The operations that compute a list of functions, with the tables that they refer to.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    /// The operations.
    pub schedule: Schedule,
    /// The terms of all [`Sum`]s.
    pub terms: Vec<Term>,
    /// The coefficients of the terms.
    pub constants: Vec<Constant>,
    /// How many slots the operations use.
    pub slots: Slots,
    /// How far from 1 a product can get.
    pub reach: Reach,
}

/// Operations in their order: stage by stage, and within a stage list by list.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Schedule {
    /// How many operations each stage takes from each list.
    pub stages: Vec<Stage>,
    /// Products of two reals.
    pub real_products: Vec<Product>,
    /// Products of two phases.
    pub phase_products: Vec<Product>,
    /// Outputs of one term, whose error is known beforehand.
    pub monomials: Vec<Monomial>,
    /// Outputs that are short sums over phases; `result` is the output.
    pub sums: Vec<Sum>,
    /// Everything that involves bounded values.
    pub nested: Vec<Nested>,
}

/// A run of operations whose slots and outputs fit the first-level cache; the fields count the lists of [`Schedule`].
///
/// Its outputs are consecutive, and belong to one set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "the fields are those of Schedule")]
pub struct Stage {
    /// The stage's place in the plan, which pruning keeps.
    pub number: u32,
    pub real_products: u32,
    pub phase_products: u32,
    pub monomials: u32,
    pub sums: u32,
    pub nested: u32,
}

/// The product of two slots of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Product {
    /// The slot that receives it.
    pub result: u32,
    /// The slots that are multiplied.
    pub factors: [u32; 2],
}

/// (real × real × constant) × operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    /// An index into [`Plan::constants`].
    pub constant: u32,
    /// Two real slots.
    pub reals: [u32; 2],
    /// A phase slot, or in [`Nested::Combination`] a bounded one.
    pub operand: u32,
}

/// An output of one term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Monomial {
    /// The output.
    pub result: u32,
    /// Its value.
    pub term: Term,
    /// Its relative error, in units of ε.
    pub roundings: u32,
}

/// A sum of consecutive entries of [`Plan::terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sum {
    /// The output or bounded slot that receives it.
    pub result: u32,
    /// The first term.
    pub start: u32,
    /// One past the last term.
    pub end: u32,
    /// Its error, in units of ε Σ|term|, apart from what bounded operands bring.
    pub roundings: u32,
}

/// An operation on bounded slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nested {
    /// A sum over phases.
    Sum(Sum),
    /// A sum over bounded values.
    Combination(Sum),
    /// A product of two bounded values.
    Product(Product),
    /// The inverse of a bounded value.
    Inverse(Unary),
    /// The caller's h_j, taken as exact; the operand is j.
    Parameter(Unary),
    /// Hands a bounded value to the caller; the result is the output.
    Output(Unary),
}

/// An operation with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unary {
    /// Where the result goes.
    pub result: u32,
    /// Where the operand is.
    pub operand: u32,
}

/// How many slots of each kind a plan needs, inputs included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slots {
    /// Real products.
    pub reals: usize,
    /// Phases.
    pub phases: usize,
    /// Bounded values.
    pub bounded: usize,
}

impl Slots {
    /// Those that hold the kinematics.
    pub const INPUTS: Self = Self { reals: 2 * input::REALS, phases: 2 * input::PHASES, bounded: 0 };

    /// Enough for either of two plans.
    #[must_use]
    pub fn max(self, other: Self) -> Self {
        Self {
            reals: self.reals.max(other.reals),
            phases: self.phases.max(other.phases),
            bounded: self.bounded.max(other.bounded),
        }
    }
}

/// What decides whether every product of a plan stays within the range of a number type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// The most invariants in a numerator or a denominator; a bracket counts half.
    pub degree: u32,
    /// The largest size of a function's mass dimension.
    pub dimension: u32,
    /// The largest size of a coefficient's binary exponent.
    pub constant_bits: u32,
    /// The largest `roundings` of any operation.
    pub roundings: u32,
}

impl Plan {
    /// Optimises `functions` together, so that they share their products.
    pub fn compile(functions: impl IntoIterator<Item = Expression>, outputs: Outputs) -> Result<Self, PlanError> {
        let graph = lower::lower(&Vec::from_iter(functions), outputs)?;
        Ok(schedule::schedule(graph))
    }

    /// Whether the plan has every real, phase and constant that its operations name, as a compiled one does.
    pub fn is_in_range(&self) -> bool {
        let Schedule { real_products, phase_products, monomials, sums, nested, .. } = &self.schedule;
        let below = |indices: &[u32], count: usize| indices.iter().all(|&index| (index as usize) < count);
        let products = |products: &[Product], slots| {
            products.iter().all(|&Product { result, factors: [a, b] }| below(&[result, a, b], slots))
        };
        let weight =
            |term: &Term| below(&term.reals, self.slots.reals) && below(&[term.constant], self.constants.len());
        let nested_sums =
            nested.iter().filter_map(|nested| if let Nested::Sum(sum) = nested { Some(sum) } else { None });
        let monomials = monomials.iter().map(|monomial| &monomial.term);
        let terms_of_sums = sums.iter().chain(nested_sums).flat_map(|sum| self.terms_of(sum));
        products(real_products, self.slots.reals)
            && products(phase_products, self.slots.phases)
            && monomials.clone().chain(&self.terms).all(weight)
            && monomials.chain(terms_of_sums).all(|term| below(&[term.operand], self.slots.phases))
    }

    /// The terms of a sum.
    #[inline]
    pub fn terms_of(&self, sum: &Sum) -> &[Term] {
        &self.terms[sum.start as usize..sum.end as usize]
    }
}

/// The operations of one [`Stage`]; the fields are those of [`Schedule`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the fields are those of Schedule")]
pub struct StageLists<'a> {
    pub real_products: &'a [Product],
    pub phase_products: &'a [Product],
    pub monomials: &'a [Monomial],
    pub sums: &'a [Sum],
    pub nested: &'a [Nested],
}

impl Schedule {
    /// All operations, from which [`StageLists::take`] splits off the stages in turn.
    #[inline]
    pub fn lists(&self) -> StageLists<'_> {
        StageLists {
            real_products: &self.real_products,
            phase_products: &self.phase_products,
            monomials: &self.monomials,
            sums: &self.sums,
            nested: &self.nested,
        }
    }

    /// Makes a stage of the operations added since `closed`, which counts all earlier ones and is brought up to date.
    fn close_stage(&mut self, number: u32, closed: &mut Stage) {
        let since = |closed: &mut u32, total: usize| total as u32 - std::mem::replace(closed, total as u32);
        let stage = Stage {
            number,
            real_products: since(&mut closed.real_products, self.real_products.len()),
            phase_products: since(&mut closed.phase_products, self.phase_products.len()),
            monomials: since(&mut closed.monomials, self.monomials.len()),
            sums: since(&mut closed.sums, self.sums.len()),
            nested: since(&mut closed.nested, self.nested.len()),
        };
        if stage != (Stage { number, ..Stage::default() }) {
            self.stages.push(stage);
        }
    }
}

impl StageLists<'_> {
    /// Splits off the operations of the first stage.
    #[inline]
    pub fn take(&mut self, stage: &Stage) -> Self {
        self.split::<true>(stage)
    }

    /// The outputs that it computes.
    pub fn outputs(&self) -> std::ops::Range<u32> {
        let nested = self.nested.iter().filter_map(|nested| match nested {
            Nested::Output(output) => Some(output.result),
            _ => None,
        });
        let direct =
            self.monomials.iter().map(|monomial| monomial.result).chain(self.sums.iter().map(|sum| sum.result));
        let results = direct.chain(nested);
        results.clone().min().unwrap_or(0)..results.max().map_or(0, |last| last + 1)
    }

    #[inline]
    fn split<const FIRST: bool>(&mut self, stage: &Stage) -> Self {
        fn part<'a, T>(list: &mut &'a [T], count: u32, first: bool) -> &'a [T] {
            let count = count as usize;
            if first { list.split_off(..count) } else { list.split_off(list.len() - count..) }.unwrap_or_default()
        }
        Self {
            real_products: part(&mut self.real_products, stage.real_products, FIRST),
            phase_products: part(&mut self.phase_products, stage.phase_products, FIRST),
            monomials: part(&mut self.monomials, stage.monomials, FIRST),
            sums: part(&mut self.sums, stage.sums, FIRST),
            nested: part(&mut self.nested, stage.nested, FIRST),
        }
    }
}
