//! The basis of a process's colour vectors, and their sizes.

use crate::arguments::Checked;
use crate::momenta::NOWHERE;
use crate::records::Record;
use fiveparton::{AmplitudeEvaluator, Channel, ColourBasis};
use std::ffi::CString;

/// The sizes of a process's colour vectors; docs/nnlo.md defines them and their basis.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ColourSpace {
    /// The colour structures of the basis, which are the components of a vector.
    pub structures: i32,
    /// The helicity configurations, those without a tree too.
    pub configurations: i32,
    /// The vectors of a configuration: the tree R0, and a remainder for each of FIVEPARTON_OPTION_LOOPS.
    pub orders: i32,
    /// One over the incoming spins and colours. The Born is this times the sum of the squares of all R0.
    pub average: f64,
}

impl Record for ColourSpace {
    const INVALID: Self = Self { structures: 0, configurations: 0, orders: 0, average: f64::NAN };
}

/// What is the same at every point.
pub(crate) struct Basis {
    pub space: ColourSpace,
    pub matrices: ColourBasis,
    pub names: Vec<CString>,
    pub configurations: Vec<[i32; 5]>,
}

impl Basis {
    pub fn new(evaluator: &mut AmplitudeEvaluator, channel: Channel) -> Checked<Self> {
        let matrices = evaluator.colour_basis(channel);
        let helicities = evaluator.colour_vectors(channel, &NOWHERE, 1.0)?.helicities;
        let space = ColourSpace {
            structures: matrices.structures.len() as i32,
            configurations: helicities.len() as i32,
            orders: helicities.first().map_or(0, |own| own.vectors.len() as i32),
            average: matrices.average,
        };
        let names = matrices.structures.iter().map(|name| CString::new(name.as_str()).unwrap_or_default()).collect();
        let configurations = helicities.iter().map(|own| own.helicities).collect();
        Ok(Self { space, matrices, names, configurations })
    }
}
