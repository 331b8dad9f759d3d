//! Making evaluators of amplitudes, and choosing what they give.

use crate::arguments::{self, check_index, give, optional, value};
use crate::colour_space::Basis;
use crate::handle::{copy_or_default, exclusive, free, give_handle, shared};
use crate::momenta::NOWHERE;
use crate::{Code, Failure, Message, Options, guard};
use fiveparton::{Amplitude, AmplitudeEvaluator, AmplitudeWorker, Channel, PartialAmplitude};
use std::collections::HashMap;
use std::ffi::c_char;
use std::sync::{Mutex, PoisonError};

/// fiveparton_amplitudes_hard_of_classes.
pub const FIVEPARTON_PREPARE_CLASSES: i32 = 0;
/// fiveparton_amplitudes_correlators.
pub const FIVEPARTON_PREPARE_CORRELATORS: i32 = 1;
/// fiveparton_amplitudes_polynomials.
pub const FIVEPARTON_PREPARE_POLYNOMIALS: i32 = 2;

/// Evaluates the hard functions and correlators of some processes, and the finite remainders of some amplitudes.
pub struct Amplitudes {
    pub(crate) options: Options,
    pub(crate) evaluator: AmplitudeEvaluator,
    pub(crate) processes: Vec<Channel>,
    pub(crate) remainders: Vec<Amplitude>,
    pub(crate) partials: Vec<PartialAmplitude>,
    /// By process, once they were asked for.
    pub(crate) bases: HashMap<usize, Basis>,
    /// Some of FIVEPARTON_PREPARE_*.
    prepared: Vec<i32>,
}

impl Amplitudes {
    fn new(options: Options) -> Result<Self, Failure> {
        Ok(Self::empty(options.for_amplitudes()?.build()?, options))
    }

    fn empty(evaluator: AmplitudeEvaluator, options: Options) -> Self {
        let (processes, remainders, partials, bases, prepared) = Default::default();
        Self { options, evaluator, processes, remainders, partials, bases, prepared }
    }

    fn try_clone(&self) -> Result<Self, Failure> {
        let mut clone = Self::empty(self.evaluator.try_clone()?, self.options.clone());
        clone.add_remainders(&self.remainders)?;
        self.processes.iter().try_for_each(|&channel| clone.add_process(channel).map(drop))?;
        self.prepared.iter().try_for_each(|&call| clone.prepare(call))?;
        // Even an empty list would make room for the functions of full colour.
        if !self.partials.is_empty() {
            clone.add_partials(&self.partials)?;
        }
        Ok(clone)
    }

    fn prepare(&mut self, call: i32) -> Result<(), Failure> {
        compile(&mut self.evaluator, call, &self.processes)?;
        if !self.prepared.contains(&call) {
            self.prepared.push(call);
        }
        Ok(())
    }

    fn add_partials(&mut self, partials: &[PartialAmplitude]) -> Result<(), Failure> {
        let all = [&self.partials[..], partials].concat();
        self.evaluator.partial_remainders(&all, &NOWHERE, 1.0)?;
        self.partials = all;
        Ok(())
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
        self.prepared.iter().try_for_each(|&call| compile(&mut self.evaluator, call, &[channel]))?;
        self.processes.push(channel);
        Ok(self.processes.len() - 1)
    }
}

/// Makes what one of FIVEPARTON_PREPARE_* needs for some channels.
fn compile(evaluator: &mut AmplitudeEvaluator, call: i32, channels: &[Channel]) -> Result<(), Failure> {
    let mut channels = channels.iter().copied();
    Ok(match call {
        FIVEPARTON_PREPARE_CLASSES => evaluator.hard_of_classes(&NOWHERE, &[1.0]).map(drop),
        FIVEPARTON_PREPARE_CORRELATORS => {
            channels.try_for_each(|own| evaluator.correlators(own, &NOWHERE, 1.0).map(drop))
        }
        FIVEPARTON_PREPARE_POLYNOMIALS => channels.try_for_each(|own| evaluator.polynomials(own, &NOWHERE).map(drop)),
        _ => return Err(Failure::argument(format!("this release has no call {call} to prepare"))),
    }?)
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

/// Makes another with the same options, processes and remainders, for another thread. The two share their tables.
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
///
/// Processes that differ only in the names of their quarks, or by charge conjugation, share their work: asked for
/// the hard function at the momenta and the scales of the last call for any of them, they return its results.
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

/// Prepares the call named by one of FIVEPARTON_PREPARE_*, for all present and later processes, and for clones.
///
/// That call then allocates nothing. Without this it works as well, but prepares itself when it first meets a process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_prepare(
    amplitudes: *mut Amplitudes,
    call: i32,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || exclusive("amplitudes", amplitudes)?.prepare(call)) }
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

/// Appends a partial amplitude, such as "ggggg/pppmm/tr12_tr345", to those that
/// fiveparton_amplitudes_partial_remainders gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_add_partial(
    amplitudes: *mut Amplitudes,
    name: *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let partial = arguments::text("name", name)?.parse()?;
            exclusive("amplitudes", amplitudes)?.add_partials(&[partial])
        })
    }
}

/// The number of partial amplitudes that were added.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_partial_count(
    amplitudes: *const Amplitudes,
    result: *mut usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, shared("amplitudes", amplitudes)?.partials.len())) }
}
