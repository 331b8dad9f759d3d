//! Momenta as the caller gives them.

/// The five momenta of a point, each as (E, px, py, pz), in any unit of energy.
pub type Momenta = [[f64; 4]; 5];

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
