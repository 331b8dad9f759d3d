//! The differential equation of the functions of full colour, and their images, arranged for evaluation.

use crate::amplitudes::tables::{IMAGE_PLACES, IMAGE_SUMS, IMAGES, NON_PLANAR, NON_PLANAR_DIFFERENTIALS};
use crate::number::{SlicedRows, Triple};
use fiveparton_algebra::pentagon::{HIGHEST_WEIGHT, alphabet::PADDED_LETTERS};
use fiveparton_algebra::tables::Row;
use std::{array::from_fn, sync::LazyLock};

/// A letter, and the monomials that multiply its d ln W in some differential, each with a whole number.
pub type LetterTerms = (usize, Vec<(usize, f64)>);

pub struct Equation {
    /// For each function, the common factor of its terms.
    pub scales: Vec<Triple>,
    /// For each function below the highest weight, those terms.
    pub lower: Vec<Vec<LetterTerms>>,
    /// The monomials in the differentials of the highest weight. Each is paired with every letter.
    pub paired: Vec<usize>,
    /// For each function of the highest weight, its whole number for each pair.
    pub highest: SlicedRows,
}

/// The lists of five are by weight.
pub struct Relabelling {
    pub sums: [SlicedRows; HIGHEST_WEIGHT + 1],
    /// Each different image, as the place of a sum among those of its weight, and a factor.
    pub images: [Vec<(usize, Triple)>; HIGHEST_WEIGHT + 1],
    /// For each order of the legs, the place of each function among all images.
    pub places: Vec<Vec<u16>>,
}

pub static EQUATION: LazyLock<Equation> = LazyLock::new(|| {
    let mut rows: Vec<_> = NON_PLANAR_DIFFERENTIALS.iter().collect();
    let scales = rows.iter().map(|row| Triple(row.scale.0)).collect();
    let (lower, highest) = rows.split_at_mut(NON_PLANAR.functions_of(HIGHEST_WEIGHT).start);
    let by_letter = |row: &Row| {
        let alike = row.entries.chunk_by(|a, b| a.0 % PADDED_LETTERS == b.0 % PADDED_LETTERS);
        let monomial = |&(column, number): &(usize, f64)| (column / PADDED_LETTERS, number);
        alike.map(|terms| (terms[0].0 % PADDED_LETTERS, terms.iter().map(monomial).collect())).collect()
    };
    let mut is_paired = vec![false; NON_PLANAR.monomials_of(HIGHEST_WEIGHT).start];
    highest.iter().flat_map(|row| &row.entries).for_each(|entry| is_paired[entry.0 / PADDED_LETTERS] = true);
    let paired: Vec<_> = (0..is_paired.len()).filter(|&monomial| is_paired[monomial]).collect();
    for (column, _) in highest.iter_mut().flat_map(|row| &mut row.entries) {
        *column =
            paired.partition_point(|&own| own < *column / PADDED_LETTERS) * PADDED_LETTERS + *column % PADDED_LETTERS;
    }
    Equation { scales, lower: lower.iter().map(by_letter).collect(), paired, highest: sliced(highest) }
});

pub static RELABELLING: LazyLock<Relabelling> = LazyLock::new(|| {
    let sums: Vec<_> = IMAGE_SUMS.iter().collect();
    let weight_of = |sum: &Row| NON_PLANAR.monomials[sum.entries[0].0].weight;
    let below = |weight: usize| sums.partition_point(|sum| weight_of(sum) < weight);
    let mut images = <[Vec<_>; HIGHEST_WEIGHT + 1]>::default();
    for Row { scale, entries } in IMAGES.iter() {
        let ((place, sign), weight) = (entries[0], weight_of(&sums[entries[0].0]));
        let factor = Triple(scale.0.map(|part| part * sign)) * Triple(sums[place].scale.0);
        images[weight].push((place - below(weight), factor));
    }
    let (places, count): (Vec<Vec<_>>, usize) = (
        IMAGE_PLACES.iter().map(|row| row.entries.iter().map(|entry| entry.0 as u16).collect()).collect(),
        images.iter().map(Vec::len).sum(),
    );
    assert!(places.iter().flatten().all(|&place| usize::from(place) < count), "the build script numbers the images");
    Relabelling { sums: from_fn(|weight| sliced(&sums[below(weight)..below(weight + 1)])), images, places }
});

fn sliced(rows: &[Row]) -> SlicedRows {
    SlicedRows::new(&Vec::from_iter(rows.iter().map(|row| &row.entries[..])))
}
