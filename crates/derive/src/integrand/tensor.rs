//! Sparse tensors whose components are Laurent polynomials: the pieces of which diagrams are made.

use crate::Fp;
use crate::exact::field::Accumulator;
use crate::exact::polynomial::Powers;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The name of an open index. A product sums over the indices that both factors have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Index(pub u8);

impl Index {
    fn mask(self) -> u64 {
        15 << (4 * self.0)
    }
}

/// What tells one component from another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Label {
    /// Four bits for the value of each open index.
    states: u64,
    /// For each quark line, four bits that say which extra-dimensional γ matrices are left in its product so far.
    pub gammas: u16,
    /// Which of the two directions orthogonal to all momenta some gluon has taken. It decides the power of Ds.
    pub transverse: u8,
}

impl Label {
    pub fn get(self, index: Index) -> u8 {
        ((self.states & index.mask()) >> (4 * index.0)) as u8
    }

    pub fn with(self, index: Index, state: u8) -> Self {
        Self { states: self.states & !index.mask() | u64::from(state) << (4 * index.0), ..self }
    }

    /// Whether ordering the γ matrices of `self` followed by those of `next` takes an odd number of exchanges.
    fn anticommutes(self, next: Self) -> bool {
        let passed = |distance: u16, same_line: u16| (self.gammas >> distance & same_line & next.gammas).count_ones();
        (passed(1, 0x7777) + passed(2, 0x3333) + passed(3, 0x1111)) % 2 == 1
    }
}

/// Coefficients, each with the place of its monomial in the tensor's list.
type Component = Vec<(u32, Fp)>;

#[derive(Clone, Debug, Default)]
pub(super) struct Tensor {
    open: u64,
    monomials: Vec<Powers>,
    components: Vec<(Label, Component)>,
}

/// Collects the components of a new tensor, one after the other.
#[derive(Default)]
struct Builder {
    tensor: Tensor,
    places: FxHashMap<Powers, u32>,
    sums: Vec<Accumulator>,
}

impl Builder {
    fn place(&mut self, powers: Powers) -> u32 {
        *self.places.entry(powers).or_insert_with(|| {
            self.tensor.monomials.push(powers);
            self.sums.push(Accumulator::default());
            self.sums.len() as u32 - 1
        })
    }

    fn finish_component(&mut self, label: Label) {
        let touched = (0..).zip(&mut self.sums).filter(|(_, sum)| sum.is_touched());
        let component: Component =
            touched.map(|(place, sum)| (place, sum.take())).filter(|term| !term.1.is_zero()).collect();
        if !component.is_empty() {
            self.tensor.components.push((label, component));
        }
    }

    fn finish(self, open: u64) -> Tensor {
        Tensor { open, ..self.tensor }
    }
}

impl Tensor {
    pub fn new(open: &[Index], terms: impl IntoIterator<Item = (Label, Powers, Fp)>) -> Self {
        Self::default().with_terms(open, terms)
    }

    /// A tensor of these terms, with the open indices of `self` and some more.
    pub fn with_terms(&self, more: &[Index], terms: impl IntoIterator<Item = (Label, Powers, Fp)>) -> Self {
        let mut builder = Builder::default();
        let mut components = BTreeMap::<Label, Component>::new();
        let mut run: (Label, Component) = Default::default();
        for (label, powers, coefficient) in terms {
            if label != run.0 {
                components.entry(std::mem::replace(&mut run.0, label)).or_default().append(&mut run.1);
            }
            run.1.push((builder.place(powers), coefficient));
        }
        components.entry(run.0).or_default().append(&mut run.1);
        for (label, terms) in components {
            terms.into_iter().for_each(|(place, coefficient)| builder.sums[place as usize].add(coefficient, Fp::ONE));
            builder.finish_component(label);
        }
        builder.finish(more.iter().fold(self.open, |open, index| open | index.mask()))
    }

    pub fn terms(&self) -> impl Iterator<Item = (Label, Powers, Fp)> {
        self.components.iter().flat_map(move |(label, component)| {
            component.iter().map(move |&(place, coefficient)| (*label, self.monomials[place as usize], coefficient))
        })
    }

    /// The sum of tensors with the same open indices.
    pub fn sum(mut parts: Vec<Self>) -> Self {
        parts.retain(|part| !part.components.is_empty());
        match parts.as_slice() {
            [first, _, ..] => first.with_terms(&[], parts.iter().flat_map(Self::terms)),
            _ => parts.pop().unwrap_or_default(),
        }
    }

    /// The tensor with some indices renamed, all at once.
    pub fn renamed(&self, names: &[(Index, Index)]) -> Self {
        let rename = |old: Label| {
            let cleared = names.iter().fold(old, |label, &(from, _)| label.with(from, 0));
            names.iter().fold(cleared, |label, &(from, to)| label.with(to, old.get(from)))
        };
        let mut renamed = self.clone();
        renamed.open = rename(Label { states: self.open, ..Label::default() }).states;
        renamed.components.iter_mut().for_each(|(label, _)| *label = rename(*label));
        renamed
    }

    /// The tensor with each component multiplied by a number.
    pub fn scaled(mut self, factor: impl Fn(Label) -> Fp) -> Self {
        for (label, component) in &mut self.components {
            let factor = factor(*label);
            component.iter_mut().for_each(|term| term.1 *= factor);
        }
        self
    }

    /// The tensor with the loops a and b exchanged.
    pub fn swapped(&self) -> Self {
        Self { monomials: self.monomials.iter().map(|powers| powers.swapped()).collect(), ..self.clone() }
    }

    /// The product, summed over shared indices. Along each quark line, `self` comes before `next`.
    pub fn times(&self, next: &Self) -> Self {
        self.times_where(next, |_| true)
    }

    /// The components of the product that `wanted` accepts.
    pub fn times_where(&self, next: &Self, wanted: impl Fn(Label) -> bool) -> Self {
        let shared = self.open & next.open;
        let mut partners = FxHashMap::<u64, Vec<_>>::default();
        for (label, component) in &next.components {
            partners.entry(label.states & shared).or_default().push((*label, component));
        }
        let mut products = BTreeMap::<Label, Vec<_>>::new();
        for (left, component) in &self.components {
            for &(right, partner) in partners.get(&(left.states & shared)).into_iter().flatten() {
                let label = Label {
                    states: (left.states | right.states) & !shared,
                    gammas: left.gammas ^ right.gammas,
                    transverse: left.transverse | right.transverse,
                };
                if wanted(label) {
                    products.entry(label).or_default().push((component, partner, left.anticommutes(right)));
                }
            }
        }

        // Each pair of monomials is looked up once, and then serves every pair of components.
        const UNKNOWN: u32 = u32::MAX;
        let width = next.monomials.len();
        let mut places = vec![UNKNOWN; if products.is_empty() { 0 } else { self.monomials.len() * width }];
        let mut builder = Builder::default();
        for (label, pairs) in products {
            for (left, right, negative) in pairs {
                for &(i, x) in left {
                    let x = if negative { -x } else { x };
                    let places = &mut places[i as usize * width..][..width];
                    for &(j, y) in right {
                        let place = &mut places[j as usize];
                        if *place == UNKNOWN {
                            *place = builder.place(self.monomials[i as usize] * next.monomials[j as usize]);
                        }
                        builder.sums[*place as usize].add(x, y);
                    }
                }
            }
            builder.finish_component(label);
        }
        builder.finish(self.open ^ next.open)
    }
}
