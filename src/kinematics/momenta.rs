//! Momenta as the caller gives them.

use crate::number::DoubleDouble;

/// The five momenta of a point, each as (E, px, py, pz), in any unit of energy.
pub type Momenta = [[f64; 4]; 5];

/// Momenta in double or double-double precision. Deep in a soft or collinear limit, doubles no longer fix the point.
///
/// ```
/// use fiveparton::{DoubleDouble, ExtendedMomenta};
///
/// let doubles = [[6., 0., 0., 6.], [6., 0., 0., -6.], [3., 3., 0., 0.], [4., 0., 4., 0.], [5., -3., -4., 0.]];
/// let pairs = doubles.map(|momentum| momentum.map(|component| DoubleDouble::new(component, 0.0)));
/// assert_eq!(ExtendedMomenta::from(&pairs), ExtendedMomenta::from(&doubles));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExtendedMomenta {
    pub(crate) leading: Momenta,
    pub(crate) trailing: Momenta,
}

impl From<&Momenta> for ExtendedMomenta {
    fn from(momenta: &Momenta) -> Self {
        Self { leading: *momenta, trailing: [[0.0; 4]; 5] }
    }
}

impl From<&[[DoubleDouble; 4]; 5]> for ExtendedMomenta {
    fn from(momenta: &[[DoubleDouble; 4]; 5]) -> Self {
        let part = |part: fn(DoubleDouble) -> f64| momenta.map(|momentum| momentum.map(part));
        Self { leading: part(DoubleDouble::hi), trailing: part(DoubleDouble::lo) }
    }
}

impl ExtendedMomenta {
    pub(crate) fn all_outgoing(&self, signs: Signs) -> Self {
        Self { leading: signs.all_outgoing(&self.leading), trailing: signs.all_outgoing(&self.trailing) }
    }
}

/// How the signs of the momenta are meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Signs {
    /// The momenta sum to zero, so an incoming parton has negative energy.
    #[default]
    AllOutgoing,
    /// All energies are positive, and legs 1 and 2 are incoming.
    Physical,
}

impl Signs {
    #[inline(always)]
    pub(crate) fn all_outgoing(self, momenta: &Momenta) -> Momenta {
        let mut outgoing = *momenta;
        if self == Self::Physical {
            outgoing[..2].as_flattened_mut().iter_mut().for_each(|component| *component = -*component);
        }
        outgoing
    }
}
