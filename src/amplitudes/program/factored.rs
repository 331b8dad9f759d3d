//! A partial remainder of full colour: a few hundred products of a sum of coefficients and a sum of monomials.

use crate::amplitudes::pentagon::ByWeight;
use crate::amplitudes::tables::{NON_PLANAR, PARTIALS, Rows};
use crate::kernel::Bounded;
use crate::number::{Complex, DenseTile, HEIGHT, Ordered, Real, Triple, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::tables::Row;
use std::sync::{LazyLock, OnceLock};

struct Product {
    /// The functions of the ansatz, with whole numbers.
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
    pub fn of(partial: usize, term: usize) -> &'static Self {
        static KNOWN: LazyLock<Vec<Vec<OnceLock<Factored>>>> =
            LazyLock::new(|| PARTIALS.iter().map(|own| own.terms.iter().map(|_| OnceLock::new()).collect()).collect());
        KNOWN[partial][term].get_or_init(|| Self::new(PARTIALS[partial].terms[term].products))
    }

    fn new(rows: Rows) -> Self {
        let (rows, monomials) = (Vec::from_iter(rows.iter()), NON_PLANAR.monomials);
        let weight = |[_, function]: &[Row; 2]| function.entries.last().map_or(0, |entry| monomials[entry.0].weight);
        // Long rows have much the same columns.
        let mut products = Vec::from_iter(rows.as_chunks::<2>().0);
        products.sort_by_key(|own| std::cmp::Reverse((weight(own), own[1].entries.len())));
        let product = |[coefficient, function]: &&[Row; 2]| {
            let (mut squares, scale) = (ByWeight::default(), function.scale.0);
            function
                .entries
                .iter()
                .for_each(|&(column, number)| squares[monomials[column].weight] += (number * scale[0]).powi(2));
            Product { coefficient: coefficient.entries.clone(), scale: Triple(scale), squares }
        };
        let tile = |own: &[&[Row; 2]]| {
            let rows: Vec<_> = own.iter().map(|[_, function]| &function.entries[..]).collect();
            let part = |is_highest: bool, odd: bool| {
                DenseTile::new(&rows, |own| {
                    (monomials[own].weight == HIGHEST_WEIGHT, monomials[own].odd) == (is_highest, odd)
                })
            };
            let monomials = [false, true].map(|is_highest| [false, true].map(|odd| part(is_highest, odd)));
            Tile { products: own.iter().map(product).collect(), monomials }
        };
        Self {
            weight: products.first().map_or(0, |own| weight(own)),
            tiles: products.chunks(HEIGHT).map(tile).collect(),
        }
    }

    /// The functions of the ansatz that it reads.
    pub fn coefficients(&self) -> impl Iterator<Item = usize> {
        self.tiles.iter().flat_map(|tile| &tile.products).flat_map(|own| &own.coefficient).map(|entry| entry.0)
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
            for (sum, rough) in sums.iter_mut().zip(rough) {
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
