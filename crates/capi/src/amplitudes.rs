//! Making evaluators of amplitudes, and choosing what they give.

use crate::arguments::{self, check_index, exclusive, free, give, give_handle, optional, shared};
use crate::{Code, Failure, Message, Options, guard};
use fiveparton::{Amplitude, AmplitudeEvaluator, Channel, Momenta, Signs};
use std::ffi::c_char;

/// Evaluates the hard functions of some processes, and the finite remainders of some helicity amplitudes.
pub struct Amplitudes {
    options: Options,
    pub(crate) evaluator: AmplitudeEvaluator,
    processes: Vec<Channel>,
    pub(crate) remainders: Vec<Amplitude>,
}

impl Amplitudes {
    fn new(options: Options) -> Result<Self, Failure> {
        let evaluator = options.for_amplitudes()?.build()?;
        Ok(Self { options, evaluator, processes: Vec::new(), remainders: Vec::new() })
    }

    fn try_clone(&self) -> Result<Self, Failure> {
        let mut clone = Self { remainders: self.remainders.clone(), ..Self::new(self.options.clone())? };
        self.processes.iter().try_for_each(|&channel| clone.add_process(channel).map(drop))?;
        Ok(clone)
    }

    /// Evaluates an ordinary point, so that the tables and the working memory are there before the caller's first.
    fn add_process(&mut self, channel: Channel) -> Result<usize, Failure> {
        if let Some(known) = self.processes.iter().position(|&known| known == channel) {
            return Ok(known);
        }
        let sign = if self.options.signs == Signs::Physical { 1.0 } else { -1.0 };
        let point: Momenta = [
            [140.0, 0.0, 0.0, 140.0].map(|component| sign * component),
            [50.0, 0.0, 0.0, -50.0].map(|component| sign * component),
            [30.0, 10.0, 20.0, 20.0],
            [70.0, 60.0, 20.0, 30.0],
            [90.0, -70.0, -40.0, 40.0],
        ];
        self.evaluator.hard(channel, &point, 100.0)?;
        self.evaluator.correlated_borns(channel, &point)?;
        self.processes.push(channel);
        Ok(self.processes.len() - 1)
    }

    pub(crate) fn channel(&self, process: usize) -> Result<Channel, Failure> {
        check_index("process", process, self.processes.len()).map(|()| self.processes[process])
    }

    /// Whether a batch needs more than a loop over its points, which allocates nothing.
    pub(crate) fn has_threads(&self) -> bool {
        self.options.threads > 1
    }
}

/// Makes an evaluator of amplitudes with no processes yet. `options` may be NULL, for the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_new(
    options: *const Options,
    result: *mut *mut Amplitudes,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        let make = || Amplitudes::new(optional("options", options)?.cloned().unwrap_or_default());
        guard(message, || give_handle("result", result, make))
    }
}

/// Makes another with the same options, processes and remainders, for another thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_clone(
    amplitudes: *const Amplitudes,
    result: *mut *mut Amplitudes,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give_handle("result", result, || shared("amplitudes", amplitudes)?.try_clone())) }
}

/// Frees an evaluator of amplitudes; NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_free(amplitudes: *mut Amplitudes) {
    // SAFETY: by the crate's contract.
    unsafe { free(amplitudes) }
}

/// Prepares a process, and gives the number by which the calls below know it. Added again, it gets the same number.
///
/// `partons` holds five PDG codes in the order of the momenta, the two incoming ones first. `helicities` holds
/// their physical helicities, 1 or -1, or 0 for a leg that is summed. NULL sums them all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_add_process(
    amplitudes: *mut Amplitudes,
    partons: *const i32,
    helicities: *const i32,
    process: *mut usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let helicities = optional("helicities", helicities.cast())?.copied().unwrap_or_default();
            let channel = Channel::from_pdg(*shared("partons", partons.cast())?)?.with_helicities(helicities)?;
            give("process", process, exclusive("amplitudes", amplitudes)?.add_process(channel)?)
        })
    }
}

/// Appends a helicity amplitude, such as "ggggg/mpmpp", to those that fiveparton_amplitudes_remainders gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_add_remainder(
    amplitudes: *mut Amplitudes,
    name: *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let amplitude = arguments::text("name", name)?.parse()?;
            exclusive("amplitudes", amplitudes)?.remainders.push(amplitude);
            Ok(())
        })
    }
}

/// The number of remainders that were added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_remainder_count(
    amplitudes: *const Amplitudes,
    result: *mut usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, shared("amplitudes", amplitudes)?.remainders.len())) }
}
