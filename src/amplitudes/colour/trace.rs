//! The colour space of a process in the trace basis: its tensors, and the matrices between them.

use crate::amplitudes::api::{Channel, ColourBasis};
use crate::number::elementary::power;
use crate::number::{Lanes, Pair, Precise, Real, Scalar};
use fiveparton_algebra::{LEGS, PAIRS, Permutation, Structure};
use std::array::from_fn;

/// The most tensors that a tree and a loop need, rounded up to whole vectors.
pub const TREES: usize = 8;
pub const LOOPS: usize = 24;
/// The unit operator, and Tᵢ·Tⱼ for each of [`PAIRS`].
pub const OPERATORS: usize = 1 + PAIRS.len();
/// The products of two of those, in one sequence each.
pub const PRODUCTS: usize = OPERATORS * (OPERATORS + 1) / 2;

/// The place of the product of an operator with itself or an earlier one.
pub const fn product(later: usize, earlier: usize) -> usize {
    later * (later + 1) / 2 + earlier
}

/// What multiplies one partial amplitude.
#[derive(Clone, Copy)]
pub struct Tensor {
    /// That of the partial amplitude, in its own legs.
    pub structure: Structure,
    /// Leads from those to the legs of the process. Only the second pairing of identical quarks changes any.
    pub pairing: Permutation,
}

/// Rows of `K` constants.
pub struct Rows<const K: usize> {
    leading: Vec<[f64; K]>,
    trailing: Vec<[f64; K]>,
}

/// The colour space of five gluons, or of one or two quark lines whose ends are the first legs.
pub struct TraceSpace {
    pub quark_lines: usize,
    pub tensors: Vec<Tensor>,
    /// The tensors whose components fix a tree.
    pub trees: Vec<usize>,
    /// For each two trees a and b, each ⟨a|O O′|b⟩. And for each tree and each tensor, each ⟨a|O|b⟩.
    pub between_trees: (Rows<PRODUCTS>, [f64; PRODUCTS]),
    pub with_loops: (Rows<OPERATORS>, [f64; OPERATORS]),
    /// The metric, from a tree to the trees, from a tree to all tensors, and from a tensor to all tensors and its norm.
    pub tree_metric: Rows<TREES>,
    pub mixed_metric: Rows<LOOPS>,
    pub loop_metric: (Rows<LOOPS>, f64),
}

/// Sums of all structures of a process, for one Nc.
struct Sums {
    all: Vec<Structure>,
    colours: Precise,
}

type Sum = Vec<Precise>;

/// Leads from the legs of the process to those of a channel. A string starts at a line's second leg, so that is the quark.
pub fn legs_of(channel: Channel) -> Permutation {
    let ends = from_fn(|leg| if leg < 2 * channel.quark_lines() { leg ^ 1 } else { leg });
    Permutation::new(ends)
        .zip(channel.colour_orders().next())
        .map_or(Permutation::IDENTITY, |(ends, legs)| ends.then(legs))
}

impl Tensor {
    /// The legs in their order from the first on, if it is a single trace.
    pub fn order(self) -> Option<Permutation> {
        let mut legs = std::iter::successors(Some(0), |&leg| self.structure.0[leg].map(usize::from));
        Permutation::new(from_fn(|_| legs.next().unwrap_or_default()))
    }

    /// Its structures with their signs. Gluons have minus the same amplitude in the reverse order.
    pub fn terms(self) -> impl Iterator<Item = (Structure, f64)> {
        let own = (self.structure.moved(self.pairing), if self.pairing.is_odd() { -1.0 } else { 1.0 });
        let is_of_gluons = self.structure.0.iter().all(Option::is_some);
        [own].into_iter().chain(is_of_gluons.then(|| (own.0.reversed(), -1.0)))
    }
}

impl TraceSpace {
    pub fn new(quark_lines: usize, has_identical_quarks: bool, colours: u32) -> Self {
        let sums = Sums::new(quark_lines, colours);
        let is_tree = |own: &Structure| match quark_lines {
            0 => own.0[LEGS - 1] == Some(0) && !own.to_string().contains('_'),
            1 => !own.to_string().contains('_'),
            _ => true,
        };
        let is_first = |own: &&Structure| (!is_tree(own), **own) < (!is_tree(&own.reversed()), own.reversed());
        let structures = sums.all.iter().filter(|own| quark_lines > 0 || is_first(own));
        let pairings =
            [Some(Permutation::IDENTITY), Permutation::new([0, 3, 2, 1, 4]).filter(|_| has_identical_quarks)];
        let of_pairing = |pairing| structures.clone().map(move |&structure| Tensor { structure, pairing });
        let tensors: Vec<_> = pairings.into_iter().flatten().flat_map(of_pairing).collect();
        let trees: Vec<_> = (0..tensors.len()).filter(|&own| is_tree(&tensors[own].structure)).collect();

        let loops: Vec<_> = tensors.iter().map(|own| sums.of(own.terms())).collect();
        let tree =
            |&own: &usize| if quark_lines == 0 { sums.of(chain(tensors[own].structure)) } else { loops[own].clone() };
        let operated =
            |sum: Sum| from_fn(|own| if own == 0 { sum.clone() } else { sums.charged(&sum, PAIRS[own - 1]) });
        let kets: Vec<[Sum; OPERATORS]> = trees.iter().map(tree).map(operated).collect();
        let metric = sums.metric();
        let lowered = |sum: &Sum| metric.iter().map(|row| dot(row, sum)).collect::<Sum>();
        let bras: Vec<_> = kets.iter().map(|own| own.each_ref().map(lowered)).collect();

        let sequences: Vec<_> =
            (0..OPERATORS).flat_map(|later| (0..=later).map(move |earlier| (later, earlier))).collect();
        let zero = Pair::from_double(0.0);
        let with_each = |bra: &Sum, k: usize| loops.get(k).map_or(zero, |ket| dot(bra, ket));
        let between_trees = Rows::of_matrices([trees.len(), TREES], |a, b, k| {
            kets.get(b).map_or(zero, |kets| dot(&bras[a][sequences[k].0], &kets[sequences[k].1]))
        });
        let with_loops = Rows::of_matrices([trees.len(), LOOPS], |a, b, k| with_each(&bras[a][k], b));
        let loop_bras: Vec<_> = loops.iter().map(lowered).collect();
        let loop_metric = Rows::new(loops.len(), |a, k| with_each(&loop_bras[a], k));
        let norm = loop_metric.leading.iter().map(|row| row.iter().map(|entry| entry.abs()).sum()).fold(0.0, f64::max);
        Self {
            quark_lines,
            tree_metric: Rows::new(trees.len(), |a, k| kets.get(k).map_or(zero, |ket| dot(&bras[a][0], &ket[0]))),
            mixed_metric: Rows::new(trees.len(), |a, k| with_each(&bras[a][0], k)),
            loop_metric: (loop_metric, norm),
            between_trees,
            with_loops,
            tensors,
            trees,
        }
    }

    /// For each double trace of five gluons, the sign of each single trace in it.
    ///
    /// In MS-bar, its one loop is the sum of all gluon loops whose order has the three legs of its longer trace in their
    /// cyclic order, over Nc (Bern and Kosower).
    pub fn double_traces(&self) -> Vec<(usize, Vec<(usize, f64)>)> {
        let of_double = |Tensor { structure, .. }: &Tensor| {
            let next = |leg: usize| structure.0[leg].map_or(leg, usize::from);
            let first = (0..LEGS).find(|&leg| next(next(leg)) != leg).unwrap_or_default();
            let sign = |order: Permutation| {
                let [a, b, c] = [first, next(first), next(next(first))].map(|leg| order.inverse().apply(leg));
                if (a > b) ^ (a > c) ^ (b > c) { -1.0 } else { 1.0 }
            };
            self.tensors.iter().enumerate().filter_map(|(place, own)| Some((place, sign(own.order()?)))).collect()
        };
        self.tensors
            .iter()
            .enumerate()
            .filter(|own| own.1.order().is_none())
            .map(|(place, own)| (place, of_double(own)))
            .collect()
    }
}

/// The basis as users get it.
pub fn basis(channel: Channel, colours: u32, casimirs: [Precise; LEGS], average: Precise) -> ColourBasis {
    let (sums, legs) = (Sums::new(channel.quark_lines(), colours), legs_of(channel));
    let charges = |i: usize, j: usize| {
        let column = |&own: &Structure| {
            let (unit, back) = (sums.of([(own, 1.0)]), legs.inverse());
            if i == j {
                unit.iter().map(|&one| one * casimirs[i]).collect()
            } else {
                sums.charged(&unit, (back.apply(i), back.apply(j)))
            }
        };
        let columns: Vec<Sum> = sums.all.iter().map(column).collect();
        (0..columns.len()).flat_map(|row| columns.iter().map(move |column| column[row].hi)).collect()
    };
    ColourBasis {
        structures: sums.all.iter().map(|own| own.moved(legs).to_string()).collect(),
        metric: sums.metric().iter().flatten().map(|entry| entry.hi).collect(),
        charges: from_fn(|i| from_fn(|j| charges(i, j))),
        average: average.hi,
    }
}

/// The tensor tr(T1 [Ta, [Tb, [Tc, T5]]]) that goes with the tree of tr(1 a b c 5) (Del Duca, Dixon and Maltoni).
fn chain(trace: Structure) -> impl Iterator<Item = (Structure, f64)> {
    let next = move |leg: u8| trace.0[usize::from(leg)].unwrap_or_default();
    let inner = [next(0), next(next(0)), next(next(next(0)))];
    (0..1_u32 << inner.len()).map(move |moved| {
        let side =
            |side: u32| (0..inner.len()).filter(move |place| moved >> place & 1 == side).map(|place| inner[place]);
        let legs: Vec<_> =
            [0].into_iter().chain(side(0)).chain([LEGS as u8 - 1]).chain(side(1).rev()).chain([0]).collect();
        let after = |leg: usize| legs.iter().position(|&own| usize::from(own) == leg).map(|place| legs[place + 1]);
        (Structure(from_fn(after)), if moved.count_ones() % 2 == 0 { 1.0 } else { -1.0 })
    })
}

fn dot(left: &Sum, right: &Sum) -> Precise {
    let terms = left.iter().zip(right).filter(|term| term.1.hi != 0.0);
    terms.fold(Pair::from_double(0.0), |sum, (&left, &right)| sum + left * right)
}

impl Sums {
    fn new(quark_lines: usize, colours: u32) -> Self {
        Self { all: Structure::all(quark_lines), colours: Pair::from_double(colours.into()) }
    }

    fn of(&self, terms: impl IntoIterator<Item = (Structure, impl Scalar)>) -> Sum {
        let mut sum = vec![Pair::from_double(0.0); self.all.len()];
        for (structure, factor) in terms {
            if let Some(place) = self.all.iter().position(|&own| own == structure) {
                sum[place] = sum[place] + factor.to_pair();
            }
        }
        sum
    }

    /// Tᵢ·Tⱼ times a sum.
    fn charged(&self, sum: &Sum, (i, j): (usize, usize)) -> Sum {
        let term = |factor: Precise, (image, exponent, twice): (Structure, i32, i64)| {
            (image, factor * power(self.colours, exponent) * Pair::from_double(twice as f64 / 2.0))
        };
        let present = self.all.iter().zip(sum).filter(|own| own.1.hi != 0.0);
        self.of(present
            .flat_map(|(own, &factor)| Vec::from_iter(own.with_charges(i, j).terms().map(|own| term(factor, own)))))
    }

    fn metric(&self) -> Vec<Sum> {
        let term =
            |(exponent, multiple): (i32, i64)| power(self.colours, exponent) * Pair::from_double(multiple as f64);
        let entry = |a: Structure, &b: &Structure| {
            a.overlap(b).into_iter().map(term).fold(Pair::from_double(0.0), |a, b| a + b)
        };
        self.all.iter().map(|&a| self.all.iter().map(|b| entry(a, b)).collect()).collect()
    }
}

impl<const K: usize> Rows<K> {
    fn new(count: usize, entry: impl Fn(usize, usize) -> Precise) -> Self {
        let rows = (0..count).map(|row| from_fn::<_, K, _>(|k| entry(row, k)));
        let (leading, trailing) = rows.map(|row| (row.map(|own| own.hi), row.map(|own| own.lo))).unzip();
        Self { leading, trailing }
    }

    /// `K` matrices, with a row for each of their entries, and a bound on the norm of each.
    fn of_matrices([height, width]: [usize; 2], entry: impl Fn(usize, usize, usize) -> Precise) -> (Self, [f64; K]) {
        let rows = Self::new(height * width, |place, k| entry(place / width, place % width, k));
        let norm = |k: usize| {
            let size = |a: usize, b: usize| rows.leading[a * width + b][k].abs();
            let across = (0..height).map(|a| (0..width).map(|b| size(a, b)).sum()).fold(0.0, f64::max);
            let down = (0..width).map(|b| (0..height).map(|a| size(a, b)).sum()).fold(0.0, f64::max);
            (across * down).sqrt()
        };
        let norms = from_fn(norm);
        (rows, norms)
    }

    /// Σ factor × row. Inlined, it would not keep its sums in vectors.
    #[inline(never)]
    pub fn combined<S: Scalar>(&self, factors: &[S]) -> [S; K] {
        0.0.accelerated(
            #[inline(always)]
            || {
                let mut sums = [S::from_double(0.0); K];
                for ((&factor, leading), trailing) in factors.iter().zip(&self.leading).zip(&self.trailing) {
                    for k in 0..K {
                        sums[k] = factor.mul_add(S::from_parts([leading[k], trailing[k], 0.0]), sums[k]);
                    }
                }
                sums
            },
        )
    }
}
