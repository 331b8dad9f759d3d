//! Sparse tensors of polynomials: the parts of a diagram, with an index for each line that is cut.

use crate::Prime;
use crate::exact::batch::{Collector, Monomials, Sparse, Values};
use crate::exact::polynomial::Powers;
use itertools::Itertools;
use std::ops::Range;

/// The name of an open index, below 16. A product sums over the indices that both factors have.
pub(super) type Index = u8;

/// What tells one component from another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Label {
    /// A byte for the state of each open index.
    states: u128,
    /// For each stretch, four bits that say which extra γ matrices are left in its product.
    pub gammas: u32,
    /// The lines that hold an auxiliary field and so have no propagator, one bit each.
    pub pinched: u8,
    /// Which of the two transverse directions some gluon has taken. It decides the power of Ds.
    pub transverse: u8,
}

impl Label {
    pub fn of(indices: &[Index], states: &[u8]) -> Self {
        let states = indices.iter().zip(states).map(|(index, &state)| u128::from(state) << (8 * index)).sum();
        Self { states, ..Self::default() }
    }

    pub fn with(self, index: Index, state: u8) -> Self {
        Self { states: self.states | Self::of(&[index], &[state]).states, ..self }
    }

    pub fn states(self) -> [u8; 16] {
        self.states.to_le_bytes()
    }
}

/// An unbroken part of a quark line, by the names of its two ends. An open line's legs have one name, since the trace
/// over its extra spinor indices joins them.
pub(super) type Stretch = [u8; 2];

pub(super) type Term = (Label, Powers, Values);

/// A vertex, a propagator or a wave function: its indices, its part of a quark line, and its terms.
pub(super) type Factor = (Vec<Index>, Option<Stretch>, Vec<Term>);

/// Its places count a list of monomials, which all tensors of one part of a graph share.
#[derive(Clone, Debug, Default)]
pub(super) struct Tensor {
    open: u128,
    stretches: Vec<Stretch>,
    components: Vec<(Label, Range<usize>)>,
    terms: Sparse,
}

/// The places of the products of two lists of monomials, by either factor first.
#[derive(Default)]
pub(super) struct Products([Vec<Vec<u32>>; 2]);

impl Products {
    /// Catches up with the lists, which only grow.
    pub fn extend(&mut self, factors: [&[Powers]; 2], products: &mut Monomials) {
        for (rows, [first, second]) in self.0.iter_mut().zip([factors, [factors[1], factors[0]]]) {
            if rows.len() < first.len() || rows.first().is_some_and(|row| row.len() < second.len()) {
                rows.resize(first.len(), Vec::new());
                for (row, &left) in rows.iter_mut().zip(first) {
                    row.extend(second[row.len()..].iter().map(|&right| products.place(left * right)));
                }
            }
        }
    }
}

impl Tensor {
    pub fn new(open: &[Index], stretch: Option<Stretch>, mut terms: Vec<Term>, monomials: &mut Monomials) -> Self {
        terms.sort_by_cached_key(|&(label, powers, _)| (label, powers));
        let open = Label::of(open, &[u8::MAX; 3]).states;
        let mut tensor = Self { open, stretches: Vec::from_iter(stretch), ..Self::default() };
        for component in terms.chunk_by(|a, b| a.0 == b.0) {
            let start = tensor.terms.places.len();
            for equal in component.chunk_by(|a, b| a.1 == b.1) {
                let sum = equal.iter().fold(Values::default(), |sum, term| sum.plus(term.2, false, Prime::current()));
                if !sum.is_zero() {
                    tensor.terms.places.push(monomials.place(equal[0].1));
                    tensor.terms.values.push(sum);
                }
            }
            tensor.close_component(component[0].0, start);
        }
        tensor
    }

    fn close_component(&mut self, label: Label, start: usize) {
        let range = start..self.terms.places.len();
        self.components.extend((!range.is_empty()).then_some((label, range)));
    }

    fn component(&self, number: usize) -> (&[u32], &[Values]) {
        let range = &self.components[number].1;
        (&self.terms.places[range.clone()], &self.terms.values[range.clone()])
    }

    pub fn components(&self) -> impl Iterator<Item = (Label, (&[u32], &[Values]))> + Clone {
        self.components.iter().enumerate().map(|(number, (label, _))| (*label, self.component(number)))
    }

    /// Those components of the product that `wanted` accepts. The collector must have room for all `products`.
    pub fn times(
        &self,
        other: &Self,
        products: &Products,
        collector: &mut Collector,
        wanted: impl Fn(Label) -> bool,
    ) -> Self {
        let (shared, joints) = (self.open & other.open, Joints::new([&self.stretches[..], &other.stretches].concat()));
        let partners = self.components.iter().enumerate().map(|(number, (label, _))| (label.states & shared, number));
        let (partners, mut pairs) = (partners.sorted_unstable().collect_vec(), Vec::new());
        for (second, &(right, _)) in other.components.iter().enumerate() {
            let start = partners.partition_point(|partner| partner.0 < right.states & shared);
            for &(_, first) in partners[start..].iter().take_while(|partner| partner.0 == right.states & shared) {
                let left = self.components[first].0;
                let apart = u64::from(left.gammas) | u64::from(right.gammas) << (4 * self.stretches.len());
                let Some((gammas, is_negative)) = joints.multiply(apart) else { continue };
                let label = Label {
                    states: (left.states | right.states) & !shared,
                    gammas,
                    pinched: left.pinched | right.pinched,
                    transverse: left.transverse | right.transverse,
                };
                pairs.extend(wanted(label).then_some((label, first as u32, second as u32, is_negative)));
            }
        }
        pairs.sort_unstable_by_key(|pair| pair.0);

        let mut product = Self { open: self.open ^ other.open, stretches: joints.stretches, ..Self::default() };
        for equal in pairs.chunk_by(|a, b| a.0 == b.0) {
            for &(_, first, second, is_negative) in equal {
                let (left, right) = (self.component(first as usize), other.component(second as usize));
                let is_swapped = left.0.len() > right.0.len();
                let (short, long) = if is_swapped { (right, left) } else { (left, right) };
                for (&place, factor) in short.0.iter().zip(short.1) {
                    let moved = &products.0[usize::from(is_swapped)][place as usize];
                    collector.add(&if is_negative { -*factor } else { *factor }, moved, long.0, long.1);
                }
            }
            let start = product.terms.places.len();
            collector.empty_into(&mut product.terms);
            product.close_component(equal[0].0, start);
        }
        product
    }

    /// The product with a tensor of these terms, for which the list of monomials grows.
    pub fn times_terms(
        &self,
        (open, stretch, terms): Factor,
        monomials: &mut Monomials,
        collector: &mut Collector,
    ) -> Self {
        let (mut own, mut products) = (Monomials::default(), Products::default());
        let other = Self::new(&open, stretch, terms, &mut own);
        let known = std::mem::take(monomials);
        products.extend([&known.all, &own.all], monomials);
        collector.grow_to(monomials.all.len());
        self.times(&other, &products, collector, |_| true)
    }

    /// The tensor with its places in another list of monomials.
    pub fn renumbered(mut self, old: &[Powers], new: &mut Monomials) -> Self {
        self.terms.places.iter_mut().for_each(|place| *place = new.place(old[*place as usize]));
        self
    }
}

/// How stretches join where one ends and another starts.
struct Joints {
    /// Those that are left open.
    stretches: Vec<Stretch>,
    /// The parts of each of those in their order, and then of each that has closed.
    parts: Vec<Vec<usize>>,
}

impl Joints {
    fn new(stretches: Vec<Stretch>) -> Self {
        let mut joined = stretches.into_iter().enumerate().map(|(number, ends)| (ends, vec![number])).collect_vec();
        while let Some(pair) = (0..joined.len()).permutations(2).find(|k| joined[k[0]].0[1] == joined[k[1]].0[0]) {
            let ([_, end], mut parts) = std::mem::take(&mut joined[pair[1]]);
            joined[pair[0]].0[1] = end;
            joined[pair[0]].1.append(&mut parts);
            joined.remove(pair[1]);
        }
        joined.sort_by_key(|&([start, end], _)| start == end);
        let stretches = joined.iter().map(|(ends, _)| *ends).filter(|[start, end]| start != end).collect();
        Self { stretches, parts: joined.into_iter().map(|(_, parts)| parts).collect() }
    }

    /// The γ matrices of the joined stretches, and whether ordering them brings a sign. The trace of a closed one
    /// vanishes if any is left.
    #[inline]
    fn multiply(&self, apart: u64) -> Option<(u32, bool)> {
        let (mut gammas, mut exchanges) = (0, 0);
        for (number, parts) in self.parts.iter().enumerate().filter(|_| apart != 0) {
            let mut product = 0_u32;
            for part in parts {
                let next = (apart >> (4 * part)) as u32 & 15;
                exchanges += ((product >> 1 ^ product >> 2 ^ product >> 3) & next).count_ones();
                product ^= next;
            }
            if product != 0 {
                gammas |= (number < self.stretches.len()).then(|| product << (4 * number))?;
            }
        }
        Some((gammas, exchanges % 2 == 1))
    }
}
