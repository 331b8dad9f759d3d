//! A long term of an amplitude: up to a few hundred products of a sum of coefficients and a sum of monomials.

use crate::amplitudes::pentagon::ByWeight;
use crate::amplitudes::tables::{Basis, NON_PLANAR, PARTIALS};
use crate::kernel::Bounded;
use crate::number::{Complex, DenseTile, HEIGHT, Ordered, Real, Scalar, Triple, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::tables::Row;
use std::sync::{Arc, LazyLock, OnceLock};

/// A sum of coefficients with whole numbers, times a sum of monomials in rising order, times a number.
pub struct Line<E> {
    pub coefficient: Vec<(usize, f64)>,
    pub function: Vec<(usize, E)>,
    pub scale: Triple,
}

/// What a tile keeps of a line beside its monomials.
struct Product {
    coefficient: Vec<(usize, f64)>,
    scale: Triple,
    /// The sum of the squared entries of its monomials.
    squares: ByWeight,
}

/// Eight products, and their monomials: those below the highest weight and those of it, each even and odd.
struct Tile {
    products: Vec<Product>,
    monomials: [[DenseTile; 2]; 2],
}

pub struct Factored {
    tiles: Vec<Tile>,
    /// The highest weight of a monomial in it.
    pub weight: usize,
}

/// What a sum over some products reads.
pub struct Operands<'a, T: Working> {
    pub coefficients: &'a [Bounded<T>],
    /// The real parts of the monomials, and the imaginary ones if their sum is wanted too.
    pub monomials: &'a [Vec<T>],
    pub variances: &'a ByWeight,
    /// Whether the highest weight is summed in double precision.
    pub is_rough: bool,
}

impl Factored {
    /// One term of one of [`PARTIALS`]. It is laid out when it is first needed, once for the whole process.
    pub fn of(partial: usize, term: usize) -> Arc<Self> {
        static KNOWN: LazyLock<Vec<Vec<OnceLock<Arc<Factored>>>>> =
            LazyLock::new(|| PARTIALS.iter().map(|own| own.terms.iter().map(|_| OnceLock::new()).collect()).collect());
        Arc::clone(KNOWN[partial][term].get_or_init(|| {
            let mut rows = PARTIALS[partial].terms[term].products.iter();
            let line =
                |(a, b): (Row, Row)| Line { coefficient: a.entries, function: b.entries, scale: Triple(b.scale.0) };
            Arc::new(Self::new(&NON_PLANAR, std::iter::from_fn(|| rows.next().zip(rows.next())).map(line).collect()))
        }))
    }

    pub fn new<E: Scalar>(Basis { monomials, .. }: &Basis, mut lines: Vec<Line<E>>) -> Self {
        let weight = |line: &Line<E>| line.function.last().map_or(0, |entry| monomials[entry.0].weight);
        let highest = lines.iter().map(weight).fold(0, usize::max);
        gather_alike(&mut lines, monomials.len());
        let product = |Line { coefficient, function, scale }: &Line<E>| {
            let mut squares = ByWeight::default();
            for &(column, entry) in function {
                squares[monomials[column].weight] += (entry.size() * scale.size()).powi(2);
            }
            Product { coefficient: coefficient.clone(), scale: *scale, squares }
        };
        let tile = |own: &[Line<E>]| {
            let rows: Vec<_> = own.iter().map(|line| &line.function[..]).collect();
            let part = |kind| {
                DenseTile::new(&rows, |own| (monomials[own].weight == HIGHEST_WEIGHT, monomials[own].odd) == kind)
            };
            let monomials = [false, true].map(|is_highest| [false, true].map(|odd| part((is_highest, odd))));
            Tile { products: own.iter().map(product).collect(), monomials }
        };
        Self { weight: highest, tiles: lines.chunks(HEIGHT).map(tile).collect() }
    }

    /// Its sum for each part of the monomials, and the variance of both.
    #[inline(always)]
    pub fn evaluate<T: Working>(&self, like: T::Vector, operands: &Operands<T>) -> ([Complex<T>; 2], T::Vector) {
        let zero = T::exactly(like, 0.0);
        let (mut totals, mut variance) = ([Complex::new(zero, zero); 2], like.splat(0.0));
        for tile in &self.tiles {
            let mut sums = [[[zero; HEIGHT]; 2]; 2];
            for (sums, monomials) in sums.iter_mut().zip(operands.monomials) {
                for (parity, sums) in sums.iter_mut().enumerate() {
                    tile.accumulate(parity, sums, monomials, operands.is_rough);
                }
            }
            for (row, product) in tile.products.iter().enumerate() {
                let ((value, own_variance), scale) =
                    (product.coefficient(like, operands.coefficients), T::everywhere(like, product.scale));
                let noise =
                    like.splat(product.squares.iter().zip(operands.variances).map(|(square, own)| square * own).sum());
                for (total, [even, odd]) in totals.iter_mut().zip(&sums).take(operands.monomials.len()) {
                    let factor = Complex::new(even[row].settled() * scale, odd[row].settled() * scale);
                    let term = value * factor;
                    *total = Complex::new(total.re + term.re, total.im + term.im);
                    variance = own_variance.mul_add(factor.square() + noise, value.square().mul_add(noise, variance));
                }
            }
        }
        (totals, variance)
    }
}

/// Orders the lines so that each eight have much the same monomials: the longest that is left, and then always the one
/// that shares the most with those before it, and adds the fewest.
fn gather_alike<E>(lines: &mut [Line<E>], monomials: usize) {
    lines.sort_by_key(|own| std::cmp::Reverse(own.function.len()));
    let bits = |line: &Line<E>| {
        let mut words = vec![0_u64; monomials.div_ceil(64)];
        line.function.iter().for_each(|entry| words[entry.0 / 64] |= 1 << (entry.0 % 64));
        words
    };
    let (mut sets, mut union) = (Vec::from_iter(lines.iter().map(bits)), Vec::new());
    for next in 0..lines.len() {
        if next % HEIGHT == 0 {
            union.clone_from(&sets[next]);
            continue;
        }
        let cost = |&line: &usize| {
            let added: u32 = sets[line].iter().zip(&union).map(|(own, all)| (own & !all).count_ones()).sum();
            3 * i64::from(added) - lines[line].function.len() as i64
        };
        let best = (next..lines.len()).take(4 * HEIGHT).min_by_key(cost).unwrap_or(next);
        lines[next..=best].rotate_right(1);
        sets[next..=best].rotate_right(1);
        union.iter_mut().zip(&sets[next]).for_each(|(all, own)| *all |= own);
    }
}

impl Tile {
    #[inline(always)]
    fn accumulate<T: Working>(&self, parity: usize, sums: &mut [T; HEIGHT], monomials: &[T], is_rough: bool) {
        let is_rough = const { T::DOUBLES == 2 } && is_rough;
        if is_rough {
            let mut rough = [sums[0].to_bound(); HEIGHT];
            self.monomials[1][parity].accumulate(
                &mut rough,
                monomials,
                #[inline(always)]
                |value| value.to_bound(),
            );
            for (sum, &rough) in sums.iter_mut().zip(&rough) {
                *sum = T::from_double(rough);
            }
        }
        for own in &self.monomials[..2 - usize::from(is_rough)] {
            own[parity].accumulate(
                sums,
                monomials,
                #[inline(always)]
                |value| value,
            );
        }
    }
}

impl Product {
    /// Its sum of coefficients, and the variance of that. Two chains keep the CPU from waiting for each sum.
    #[inline(always)]
    fn coefficient<T: Working>(&self, like: T::Vector, coefficients: &[Bounded<T>]) -> (Complex<T>, T::Vector) {
        if let [(place, 1.0)] = self.coefficient[..] {
            let Bounded { value, error } = coefficients[place];
            return (value, error * error);
        }
        let start = (T::exactly(like, 0.0), T::exactly(like, 0.0), like.splat(0.0));
        let ((pairs, rest), mut chains) = (self.coefficient.as_chunks::<2>(), [start; 2]);
        for entries in pairs {
            chains = [plus(chains[0], entries[0], coefficients), plus(chains[1], entries[1], coefficients)];
        }
        if let &[entry] = rest {
            chains[0] = plus(chains[0], entry, coefficients);
        }
        let [a, b] = chains;
        (Complex::new(a.0.settled() + b.0.settled(), a.1.settled() + b.1.settled()), a.2 + b.2)
    }
}

#[inline(always)]
fn plus<T: Working>(
    (re, im, variance): (T, T, T::Vector),
    (place, number): (usize, f64),
    coefficients: &[Bounded<T>],
) -> (T, T, T::Vector) {
    let (Bounded { value, error }, number) = (&coefficients[place], variance.splat(number));
    let error = *error * number;
    (re.accumulate_double(value.re, number), im.accumulate_double(value.im, number), error.mul_add(error, variance))
}
