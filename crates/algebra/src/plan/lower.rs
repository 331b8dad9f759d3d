//! Expressions become a list of operations on distinct real monomials and phases.

use super::share::{Powers, sparse};
use super::{Constant, Outputs, PlanError, Reach, input};
use crate::{Expression, Kind, Matrix, Rational, Term, Variable};
use num_traits::Zero;
use rustc_hash::FxHashMap;
use std::{borrow::Cow, hash::Hash};

pub const LARGEST_DIMENSION: i64 = 10_000;

/// Longer sums are added as a tree, so that their error grows with the logarithm of their length.
const LONGEST_SUM: usize = 16;

/// constant × real monomial × operand, as indices into the tables of [`Graph`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Addend {
    pub constant: u32,
    pub real: u32,
    /// A phase, or in a combination a node.
    pub operand: u32,
}

/// An operation; other nodes refer to it by its index, and outputs come first in their variants.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    MonomialOutput(u32, Addend),
    SumOutput(u32, Vec<Addend>),
    Output(u32, u32),
    Sum(Vec<Addend>),
    Combination(Vec<Addend>),
    Product([u32; 2]),
    Inverse(u32),
    Parameter(u32),
}

/// Nodes in an order that computes operands first, and the outputs one after another.
pub struct Graph {
    pub nodes: Vec<Node>,
    /// The nodes before which a stage has to end, in order.
    pub breaks: Vec<usize>,
    pub reals: Vec<Powers>,
    pub phases: Vec<Powers>,
    pub constants: Vec<Constant>,
    pub reach: Reach,
}

/// Numbers values in the order of their first appearance.
struct Interner<T>(FxHashMap<T, u32>);

impl<T: Hash + Eq> Interner<T> {
    fn new() -> Self {
        Self(FxHashMap::default())
    }

    fn index(&mut self, value: T) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(value).or_insert(next)
    }

    fn into_list(self) -> Vec<T> {
        let mut entries: Vec<_> = self.0.into_iter().collect();
        entries.sort_unstable_by_key(|&(_, index)| index);
        entries.into_iter().map(|(value, _)| value).collect()
    }
}

struct Lowering {
    nodes: Interner<Node>,
    reals: Interner<Powers>,
    phases: Interner<Powers>,
    constants: Interner<[u64; 3]>,
    reach: Reach,
}

/// The terms of one sum, sorted by the kind of their operand.
#[derive(Default)]
struct Addends {
    over_phases: Vec<Addend>,
    over_nodes: Vec<Addend>,
}

pub fn lower(functions: &[Expression], outputs: Outputs) -> Result<Graph, PlanError> {
    let mut lowering = Lowering {
        nodes: Interner::new(),
        reals: Interner::new(),
        phases: Interner::new(),
        constants: Interner::new(),
        reach: Reach::default(),
    };
    let mut breaks = Vec::new();
    match outputs {
        Outputs::Functions => lowering.set(0, functions)?,
        Outputs::Sets(lengths) => {
            let mut rest = functions;
            for &length in lengths {
                let first = functions.len() - rest.len();
                lowering.set(first, rest.split_off(..length).unwrap_or_default())?;
                breaks.push(lowering.nodes.0.len());
            }
            lowering.set(functions.len() - rest.len(), rest)?;
        }
        Outputs::Columns(matrix) => {
            for (index, column) in (0..).zip(lowering.columns(functions, matrix)?) {
                lowering.output(index, column);
            }
        }
        Outputs::Remainder(matrix) => {
            let coefficients = match matrix {
                Some(matrix) => lowering.columns(functions, matrix)?,
                None => functions
                    .iter()
                    .enumerate()
                    .map(|(index, function)| lowering.function(index, function))
                    .collect::<Result<_, _>>()?,
            };
            lowering.remainder(coefficients);
        }
    }
    let constants: Vec<_> =
        lowering.constants.into_list().into_iter().map(|bits| Constant(bits.map(f64::from_bits))).collect();
    let constant_bits = constants.iter().map(|constant| constant.bits()).max().unwrap_or(0);
    Ok(Graph {
        nodes: lowering.nodes.into_list(),
        breaks,
        reals: lowering.reals.into_list(),
        phases: lowering.phases.into_list(),
        constants,
        reach: Reach { constant_bits, ..lowering.reach },
    })
}

/// The powers of the real inputs and of the phase inputs, and whether the sign changes, by \[ij\] = −s_ij/⟨ij⟩.
fn exponents(term: &Term) -> ([i32; input::REALS], [i32; input::PHASES], bool) {
    let (mut real, mut phase, mut negative) = ([0; input::REALS], [0; input::PHASES], false);
    phase[input::IMAGINARY_UNIT] = term.imaginary.into();
    for (variable, power) in term.monomial.powers() {
        let (index, power) = (input::invariant_of(variable), i32::from(power));
        match variable.kind() {
            Kind::Angle(..) => phase[index] += power,
            Kind::Square(..) => {
                real[index] += power;
                phase[index] -= power;
                negative ^= power % 2 != 0;
            }
            Kind::Sandwich(..) => real[index] += power,
            Kind::Tr5 => {}
        }
    }
    (real, phase, negative)
}

/// A lone tr5 costs less as two plain terms than as a nested sum, and cancels just the same.
fn with_lone_tr5_expanded(term: &Term) -> Vec<Cow<'_, Term>> {
    if term.monomial[Variable::TR5] != 1 || !term.sums.is_empty() {
        return vec![Cow::Borrowed(term)];
    }
    let times_term = |Term { coefficient, mut monomial, .. }| {
        term.monomial.powers().for_each(|(variable, power)| monomial[variable] += power);
        monomial[Variable::TR5] = 0;
        Cow::Owned(Term { coefficient: coefficient * &term.coefficient, monomial, ..term.clone() })
    };
    Expression::tr5_in_brackets().terms.into_iter().map(times_term).collect()
}

impl Lowering {
    /// Makes these functions the outputs from `first` on.
    fn set(&mut self, first: usize, functions: &[Expression]) -> Result<(), PlanError> {
        for (index, function) in (first..).zip(functions) {
            let addends = self.function(index, function)?;
            self.output(index as u32, addends);
        }
        Ok(())
    }

    fn function(&mut self, index: usize, function: &Expression) -> Result<Addends, PlanError> {
        let dimension = function.grading().dimension;
        if !(-LARGEST_DIMENSION..=LARGEST_DIMENSION).contains(&dimension) {
            return Err(PlanError::Dimension { function: index });
        }
        self.reach.dimension = self.reach.dimension.max(dimension.unsigned_abs() as u32);
        self.addends(function, dimension as i32).ok_or(PlanError::Coefficient { function: index })
    }

    fn columns(&mut self, functions: &[Expression], matrix: &Matrix) -> Result<Vec<Addends>, PlanError> {
        if matrix.rows() > functions.len() {
            return Err(PlanError::Row { row: matrix.rows() - 1, functions: functions.len() });
        }
        let mut entries: Vec<_> = matrix.entries.iter().filter(|entry| !entry.value.is_zero()).collect();
        entries.sort_unstable_by_key(|entry| (entry.row, entry.column));
        let mut columns: Vec<_> = (0..matrix.columns()).map(|_| Addends::default()).collect();
        for row in entries.chunk_by(|a, b| a.row == b.row) {
            let function = self.function(row[0].row, &functions[row[0].row])?;
            let Some(operand) = self.total(function) else {
                continue;
            };
            for entry in row {
                let constant =
                    self.constant(&entry.value).ok_or(PlanError::Entry { row: entry.row, column: entry.column })?;
                columns[entry.column].over_nodes.push(Addend { constant, ..self.plain(operand) });
            }
        }
        Ok(columns)
    }

    /// R = Σ r_i h_i, the decomposition of arXiv:2010.14525, section 1.1.
    fn remainder(&mut self, coefficients: Vec<Addends>) {
        let mut remainder = Addends::default();
        for (index, coefficient) in (0..).zip(coefficients) {
            if let Some(coefficient) = self.total(coefficient) {
                let parameter = self.nodes.index(Node::Parameter(index));
                let product = self.product(coefficient, parameter);
                remainder.over_nodes.push(self.plain(product));
            }
        }
        self.output(0, remainder);
    }

    fn output(&mut self, output: u32, addends: Addends) {
        let node = match (&addends.over_phases[..], addends.over_nodes.is_empty()) {
            (&[addend], true) => Node::MonomialOutput(output, addend),
            (terms, true) if (2..=LONGEST_SUM).contains(&terms.len()) => Node::SumOutput(output, addends.over_phases),
            _ => match self.total(addends) {
                Some(node) => Node::Output(output, node),
                None => {
                    let (constant, one) = (self.constants.index([0; 3]), self.phases.index(Vec::new()));
                    Node::MonomialOutput(output, Addend { constant, ..self.plain(one) })
                }
            },
        };
        self.nodes.index(node);
    }

    /// The node that adds them all up; `None` if there are none.
    fn total(&mut self, Addends { over_phases, over_nodes: mut level }: Addends) -> Option<u32> {
        for chunk in over_phases.chunks(LONGEST_SUM) {
            let sum = self.nodes.index(Node::Sum(chunk.to_vec()));
            level.push(self.plain(sum));
        }
        loop {
            let first = *level.first()?;
            if level.len() == 1 && first == self.plain(first.operand) {
                return Some(first.operand);
            }
            let combine = |chunk: &[Addend]| {
                let sum = self.nodes.index(Node::Combination(chunk.to_vec()));
                self.plain(sum)
            };
            level = level.chunks(LONGEST_SUM).map(combine).collect();
        }
    }

    /// The terms of a sum, times unit^`dimension`; `None` if a coefficient is out of range.
    fn addends(&mut self, sum: &Expression, dimension: i32) -> Option<Addends> {
        let mut addends = Addends::default();
        for term in sum.terms.iter().filter(|term| !term.coefficient.is_zero()).flat_map(with_lone_tr5_expanded) {
            let term = &*term;
            let (coefficient, real, phase) = self.split(term, dimension);
            let has_phase = !phase.is_empty();
            let addend = Addend {
                constant: self.constant(&coefficient)?,
                real: self.reals.index(real),
                operand: self.phases.index(phase),
            };
            match self.nested_factor(term)? {
                None => addends.over_phases.push(addend),
                Some(operand) if has_phase => {
                    let factor = self.nodes.index(Node::Sum(vec![addend]));
                    let product = self.product(operand, factor);
                    addends.over_nodes.push(self.plain(product));
                }
                Some(operand) => addends.over_nodes.push(Addend { operand, ..addend }),
            }
        }
        Some(addends)
    }

    /// A term's coefficient, real monomial and phase.
    fn split(&mut self, term: &Term, dimension: i32) -> (Rational, Powers, Powers) {
        let (mut real, phase, negative) = exponents(term);
        for sign in [1, -1] {
            let degree = |powers: &[i32]| powers.iter().map(|power| (sign * power).max(0).unsigned_abs()).sum::<u32>();
            self.reach.degree = self.reach.degree.max(degree(&real) + degree(&phase).div_ceil(2));
        }
        real[input::UNIT] = dimension;

        (if negative { -&term.coefficient } else { term.coefficient.clone() }, sparse(&real), sparse(&phase))
    }

    /// The product of a term's nested sums, if it has any. tr5 is one of them, since it vanishes for planar events.
    fn nested_factor(&mut self, term: &Term) -> Option<Option<u32>> {
        let tr5_power = term.monomial[Variable::TR5];
        let tr5 = (tr5_power != 0).then(|| (Expression::tr5_in_brackets(), tr5_power));
        let mut product = None;
        for (sum, power) in term.sums.iter().chain(&tr5) {
            let addends = self.addends(sum, 0)?;
            let mut base = self.total(addends).unwrap_or_else(|| self.nodes.index(Node::Sum(Vec::new())));
            if *power < 0 {
                base = self.nodes.index(Node::Inverse(base));
            }
            let factor = self.power(base, power.unsigned_abs());
            product = Some(product.map_or(factor, |product| self.product(product, factor)));
        }
        Some(product)
    }

    fn power(&mut self, base: u32, power: u16) -> u32 {
        if power <= 1 {
            return base;
        }
        let half = self.power(base, power / 2);
        let square = self.product(half, half);
        if power.is_multiple_of(2) { square } else { self.product(square, base) }
    }

    fn product(&mut self, a: u32, b: u32) -> u32 {
        self.nodes.index(Node::Product([a.min(b), a.max(b)]))
    }

    /// 1 × operand.
    fn plain(&mut self, operand: u32) -> Addend {
        let constant = self.constants.index([1.0, 0.0, 0.0].map(f64::to_bits));
        Addend { constant, real: self.reals.index(Vec::new()), operand }
    }

    fn constant(&mut self, value: &Rational) -> Option<u32> {
        Some(self.constants.index(Constant::new(value)?.0.map(f64::to_bits)))
    }
}
