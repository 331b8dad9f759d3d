//! Colour vectors: the coefficients of an amplitude's colour tensors.

use super::value::{Value, Values};
use crate::amplitudes::api::Share;
use crate::number::Scalar;

/// The coefficient of one colour tensor: ± a partial amplitude, or ± that of the opposite helicities.
#[derive(Clone, Copy)]
pub struct Component<Place = usize> {
    /// Where its first term is among the values. Its other terms follow.
    pub place: Place,
    /// For each part of a value.
    pub signs: [f64; 4],
}

impl<Place> Component<Place> {
    pub fn new(place: Place, is_negated: bool, is_conjugate: bool) -> Self {
        let [re, im] = [is_negated, is_negated != is_conjugate].map(|flips| if flips { -1.0 } else { 1.0 });
        Self { place, signs: [re, im, re, im] }
    }

    pub fn is_conjugate(&self) -> bool {
        self.signs[0] != self.signs[1]
    }
}

impl Component {
    /// The same from the term before, which for the loops of a partial amplitude is its tree.
    pub fn before(self) -> Self {
        Self { place: self.place - 1, ..self }
    }

    #[inline(always)]
    pub fn term<S: Scalar>(&self, values: &Values, term: usize) -> Value<S> {
        values.get(self.place + term, &self.signs)
    }
}

/// A component for each tensor of a basis, unless that vanishes.
pub type ColourVector<Place = usize> = Vec<Option<Component<Place>>>;

/// The amplitudes of a helicity configuration and of its opposite, up to a sign that all components share.
pub struct Configuration<Place = usize> {
    pub share: Share,
    pub tree: ColourVector<Place>,
    /// Its components have several terms: in ε, or in the coupling.
    pub loops: ColourVector<Place>,
}

impl<Place> Configuration<Place> {
    pub fn has_tree(&self) -> bool {
        self.tree.iter().any(Option::is_some)
    }
}
