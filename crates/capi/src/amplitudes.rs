//! Making evaluators of amplitudes, and choosing what they give.

use crate::arguments::{self, check_index, give, optional, value};
use crate::handle::{copy_or_default, exclusive, free, give_handle, shared};
use crate::{Code, Failure, Message, Options, guard};
use fiveparton::{Amplitude, AmplitudeEvaluator, AmplitudeWorker, Channel};
use std::ffi::c_char;
use std::sync::{Mutex, PoisonError};

/// Evaluates the hard functions of some processes, and the finite remainders of some helicity amplitudes.
pub struct Amplitudes {
    options: Options,
    pub(crate) evaluator: AmplitudeEvaluator,
    pub(crate) processes: Vec<Channel>,
    pub(crate) remainders: Vec<Amplitude>,
}

impl Amplitudes {
    fn new(options: Options) -> Result<Self, Failure> {
        let evaluator = options.for_amplitudes()?.build()?;
        Ok(Self { options, evaluator, processes: Vec::new(), remainders: Vec::new() })
    }

    fn try_clone(&self) -> Result<Self, Failure> {
        let mut clone = Self::new(self.options.clone())?;
        clone.add_remainders(&self.remainders)?;
        self.processes.iter().try_for_each(|&channel| clone.add_process(channel).map(drop))?;
        Ok(clone)
    }

    fn add_remainders(&mut self, amplitudes: &[Amplitude]) -> Result<(), Failure> {
        let all = [&self.remainders, amplitudes].concat();
        self.evaluator.prepare_remainders(&all)?;
        self.remainders = all;
        Ok(())
    }

    fn add_process(&mut self, channel: Channel) -> Result<usize, Failure> {
        if let Some(known) = self.processes.iter().position(|&known| known == channel) {
            return Ok(known);
        }
        self.evaluator.prepare_channel(channel)?;
        self.processes.push(channel);
        Ok(self.processes.len() - 1)
    }
}

/// The process that has this number.
pub(crate) fn channel(processes: &[Channel], process: usize) -> Result<Channel, Failure> {
    check_index("process", process, processes.len()).map(|()| processes[process])
}

/// Shares the points of a batch among the threads. The failure is that of the first point that has one.
pub(crate) fn each_point<I>(
    evaluator: &mut AmplitudeEvaluator,
    points: impl ExactSizeIterator<Item = I> + Send,
    work: impl Fn(&mut AmplitudeWorker, I) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    let first = Mutex::new(None::<(usize, Failure)>);
    evaluator.for_each(points.enumerate(), |worker, (point, item)| {
        if let Err(failure) = work(worker, item) {
            let mut first = first.lock().unwrap_or_else(PoisonError::into_inner);
            if first.as_ref().is_none_or(|first| point < first.0) {
                *first = Some((point, failure));
            }
        }
    });
    let first = first.into_inner().unwrap_or_else(PoisonError::into_inner);
    first.map_or(Ok(()), |(point, failure)| Err(Failure::at_point(point)(failure)))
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
        let make = || Amplitudes::new(copy_or_default("options", options)?);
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
            let channel = Channel::from_pdg(*value("partons", partons.cast())?)?.with_helicities(helicities)?;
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
            exclusive("amplitudes", amplitudes)?.add_remainders(&[amplitude])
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
