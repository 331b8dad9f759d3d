//! An ansatz at the images of the sample points.

use super::amplitude::Image;
use super::interpolation::{Interpolation, Row};
use super::partial::Helicities;
use crate::exact::linear::Echelon;
use crate::fit::Ansatz;
use crate::store::Orbit;
use crate::{Error, Fp, Prime, Result};
use itertools::Itertools;

/// The ansatz of some helicities, at as many orbits as fix its coefficients with points to spare.
pub(crate) struct Sampled {
    pub orbits: Vec<Orbit>,
    pub interpolation: Interpolation,
    /// For each image of each orbit, the value of each function.
    values: Vec<Vec<Fp>>,
}

pub(crate) fn of(helicities: Helicities) -> Result<Ansatz> {
    let (set, legs) = helicities.ansatz();
    Ansatz::relabelled(&set, legs, false)
}

impl Sampled {
    const SPARE_POINTS: usize = 10;
    const MOST_ORBITS: usize = 10;

    pub fn new(ansatz: &Ansatz) -> Result<Self> {
        let (mut orbits, mut values) = (Vec::new(), Vec::new());
        for orbit in (0..Self::MOST_ORBITS).map(|number| Orbit { prime: Prime::current(), number }) {
            let point = orbit.point()?;
            values.extend(Prime::current().each(Image::all(), |image| ansatz.at(&image.of(&point)))?);
            orbits.push(orbit);
            if values.len() >= ansatz.0.len() + Self::SPARE_POINTS
                && let Some(interpolation) = Interpolation::new(&values)?
            {
                return Ok(Self { orbits, interpolation, values });
            }
        }
        Err(Error::Check("the functions of the ansatz are not independent".into()))
    }

    /// Each function of the ansatz with its legs relabelled in terms of the others, for each relabelling that keeps
    /// the phase weights.
    pub fn symmetries(&self, helicities: Helicities) -> Result<Vec<Vec<Row>>> {
        let (images, states) = (Image::all(), helicities.states(false).0);
        let weight = |leg: usize| (states[leg].line.is_some(), states[leg].is_plus);
        let rows = self.values.iter().map(|values| values.iter().copied().enumerate().collect_vec()).collect_vec();
        let exchanges = fiveparton_algebra::PAIRS.into_iter().filter(|&(i, j)| weight(i) == weight(j));
        let exchanged = |(i, j): (usize, usize)| {
            let source = |leg: usize| if leg == i || leg == j { i + j - leg } else { leg };
            let is_partner = |own: &Image, other: &Image| {
                own.is_conjugate == other.is_conjugate
                    && (0..5).all(|leg| other.legs.apply(leg) == own.legs.apply(source(leg)))
            };
            let partners =
                images.iter().filter_map(|own| images.iter().position(|other| is_partner(own, other))).collect_vec();
            let moved = rows.chunks(images.len()).flat_map(|orbit| partners.iter().map(|&partner| &orbit[partner][..]));
            self.interpolation.solve(&moved.collect_vec())
        };
        exchanges.map(exchanged).collect()
    }
}

/// The dimension of the least space that holds some vectors, and that some matrices keep.
pub(crate) fn closure(size: usize, mut vectors: Vec<Vec<Fp>>, matrices: &[Vec<Row>]) -> usize {
    let mut span = Echelon::default();
    while let Some(vector) = vectors.pop().filter(|_| span.rows.len() < size) {
        if span.push(vector.clone()) {
            let entry = |row: &Row| Fp::dot(row.iter().map(|&(column, value)| (value, vector[column])));
            vectors.extend(matrices.iter().map(|matrix| matrix.iter().map(entry).collect()));
        }
    }
    span.rows.len()
}
