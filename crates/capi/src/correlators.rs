//! The correlators of colour and spin through one loop.

use crate::amplitudes::channel;
use crate::filling::Records;
use crate::handle::exclusive;
use crate::invalid::is_possible;
use crate::momenta::extended;
use crate::records::{ABSENT, Record, estimate};
use crate::{Amplitudes, Code, Estimate, FIVEPARTON_STATUS_INVALID, Message, guard};

/// Correlators at full colour of the finite remainder R0 + x R1, with x = alpha_s(mu) / 2 pi; docs/nnlo.md defines them.
///
/// All are summed and averaged as the Born is. Legs count from 0.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Correlators {
    /// One of FIVEPARTON_STATUS_*.
    pub status: i32,
    /// As in the hard function.
    pub born: Estimate,
    /// Ti.Tj between R0 and R0.
    pub born_pairs: [[Estimate; 5]; 5],
    /// Twice the real part of Ti.Tj between R0 and R1.
    pub loop_pairs: [[Estimate; 5]; 5],
    /// The anticommutator of Ti.Tj and Tk.Tl between R0 and R0.
    pub quadruples: [[[[Estimate; 5]; 5]; 5]; 5],
    /// For each leg, the Born with the gluon's two upper Lorentz indices left open. A quark has zeros.
    pub born_spin: [[[Estimate; 4]; 4]; 5],
    /// The same for twice the real part of R0 with R1.
    pub loop_spin: [[[Estimate; 4]; 4]; 5],
    /// The square of R1, with the helicities that have no tree.
    pub one_loop_squared: Estimate,
}

impl Record for Correlators {
    const INVALID: Self = Self {
        status: FIVEPARTON_STATUS_INVALID,
        born: ABSENT,
        born_pairs: [[ABSENT; 5]; 5],
        loop_pairs: [[ABSENT; 5]; 5],
        quadruples: [[[[ABSENT; 5]; 5]; 5]; 5],
        born_spin: [[[ABSENT; 4]; 4]; 5],
        loop_spin: [[[ABSENT; 4]; 4]; 5],
        one_loop_squared: ABSENT,
    };
}

/// One flat loop, since nested maps would copy the arrays at each level.
fn copy(to: &mut [Estimate], from: &[fiveparton::Estimate]) {
    to.iter_mut().zip(from).for_each(|(to, &from)| *to = estimate(from));
}

impl From<&fiveparton::Correlators> for Correlators {
    fn from(own: &fiveparton::Correlators) -> Self {
        let mut result = Self::INVALID;
        result.status = own.status as i32;
        (result.born, result.one_loop_squared) = (estimate(own.born), estimate(own.one_loop_squared));
        copy(result.born_pairs.as_flattened_mut(), own.born_pairs.as_flattened());
        copy(result.loop_pairs.as_flattened_mut(), own.loop_pairs.as_flattened());
        copy(
            result.quadruples.as_flattened_mut().as_flattened_mut().as_flattened_mut(),
            own.quadruples.as_flattened().as_flattened().as_flattened(),
        );
        copy(result.born_spin.as_flattened_mut().as_flattened_mut(), own.born_spin.as_flattened().as_flattened());
        copy(result.loop_spin.as_flattened_mut().as_flattened_mut(), own.loop_spin.as_flattened().as_flattened());
        result
    }
}

/// The correlators of a process at one point and the scale mu. They have one loop, whatever FIVEPARTON_OPTION_LOOPS says.
///
/// The first call for a process allocates, unless FIVEPARTON_PREPARE_CORRELATORS was prepared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_correlators(
    amplitudes: *mut Amplitudes,
    process: usize,
    momenta: *const f64,
    trailing: *const f64,
    scale: f64,
    result: *mut Correlators,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut result = Records::new("result", result, 1, result_size)?;
            let Amplitudes { evaluator, processes, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            let (channel, momenta) = (channel(processes, process)?, extended(momenta, trailing)?);
            if is_possible(scale) {
                result.fill([&evaluator.correlators(channel, momenta, scale)?]);
            }
            Ok(())
        })
    }
}
