//! The corrections as polynomials in the scale's logarithm and the number of flavours.

use crate::amplitudes::channel;
use crate::arguments::{give, value};
use crate::filling::Records;
use crate::handle::exclusive;
use crate::momenta::extended;
use crate::records::{ABSENT, Record, estimate};
use crate::{Amplitudes, Code, Estimate, FIVEPARTON_STATUS_INVALID, Message, guard};

/// One correction over the Born, for any scale and any number of flavours.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Polynomial {
    /// That of ln^k(mu^2 / s12) Nf^j is `coefficients[k][j]`.
    pub coefficients: [[Estimate; 3]; 5],
}

/// The corrections of fiveparton_hard as polynomials. Each is absent where it is there.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Polynomials {
    /// One of FIVEPARTON_STATUS_*.
    pub status: i32,
    /// As in the hard function.
    pub born: Estimate,
    /// One loop at full colour.
    pub one_loop: Polynomial,
    /// Two loops at full colour.
    pub two_loop: Polynomial,
    /// One loop at leading colour.
    pub leading_colour_one_loop: Polynomial,
    /// Two loops at leading colour.
    pub leading_colour_two_loop: Polynomial,
}

const NO_POLYNOMIAL: Polynomial = Polynomial { coefficients: [[ABSENT; 3]; 5] };

impl Record for Polynomials {
    const INVALID: Self = Self {
        status: FIVEPARTON_STATUS_INVALID,
        born: ABSENT,
        one_loop: NO_POLYNOMIAL,
        two_loop: NO_POLYNOMIAL,
        leading_colour_one_loop: NO_POLYNOMIAL,
        leading_colour_two_loop: NO_POLYNOMIAL,
    };
}

impl From<fiveparton::Polynomials> for Polynomials {
    fn from(own: fiveparton::Polynomials) -> Self {
        let polynomial = |known: Option<fiveparton::Polynomial>| {
            known
                .map_or(NO_POLYNOMIAL, |own| Polynomial { coefficients: own.coefficients.map(|row| row.map(estimate)) })
        };
        Self {
            status: own.status as i32,
            born: estimate(own.born),
            one_loop: polynomial(own.one_loop),
            two_loop: polynomial(own.two_loop),
            leading_colour_one_loop: polynomial(own.leading_one_loop),
            leading_colour_two_loop: polynomial(own.leading_two_loop),
        }
    }
}

/// The polynomials of a process at one point, so that mu and Nf can be varied afterwards.
///
/// The first call for a process allocates, unless FIVEPARTON_PREPARE_POLYNOMIALS was prepared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_polynomials(
    amplitudes: *mut Amplitudes,
    process: usize,
    momenta: *const f64,
    trailing: *const f64,
    result: *mut Polynomials,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut result = Records::new("result", result, 1, result_size)?;
            let Amplitudes { evaluator, processes, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            result.fill([evaluator.polynomials(channel(processes, process)?, extended(momenta, trailing)?)?]);
            Ok(())
        })
    }
}

/// The value of a polynomial for the logarithm ln(mu^2 / s12) and a number of flavours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_polynomial_at(
    polynomial: *const Polynomial,
    logarithm: f64,
    flavours: f64,
    result: *mut f64,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let (given, mut own) = (value("polynomial", polynomial)?, fiveparton::Polynomial::default());
            for (own, given) in own.coefficients.as_flattened_mut().iter_mut().zip(given.coefficients.as_flattened()) {
                own.value = given.value;
            }
            give("result", result, own.at(logarithm, flavours))
        })
    }
}
