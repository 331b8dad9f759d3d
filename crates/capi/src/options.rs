//! Options by number, so that new ones break no old program.

use crate::handle::{exclusive, free, give_handle};
use crate::{Code, Failure, Message, guard};
use fiveparton::{AmplitudeBuilder, AmplitudeEvaluator, Builder, Colour, Device, Evaluator, InstructionSet};
use fiveparton::{Precision, Prefactor, Regularisation, Scheme, Signs};

/// The digits that every value must have, from 1 to 15. The default is 10 for sets, and 8 for amplitudes.
pub const FIVEPARTON_OPTION_DIGITS: i32 = 0;
/// One of FIVEPARTON_PRECISION_*.
pub const FIVEPARTON_OPTION_PRECISION: i32 = 1;
/// One of FIVEPARTON_SIGNS_*.
pub const FIVEPARTON_OPTION_SIGNS: i32 = 2;
/// The threads that share each batch. With the default of 1, none is started.
pub const FIVEPARTON_OPTION_THREADS: i32 = 3;
/// One of FIVEPARTON_DEVICE_*. Amplitudes need the CPU.
pub const FIVEPARTON_OPTION_DEVICE: i32 = 4;
/// One of FIVEPARTON_INSTRUCTIONS_*. The default is the fastest that the CPU has.
pub const FIVEPARTON_OPTION_INSTRUCTIONS: i32 = 5;
/// The loops in the hard function, from 0 to 2. The default is 2. Sets ignore this option and those below.
pub const FIVEPARTON_OPTION_LOOPS: i32 = 6;
/// Nf, the massless flavours in the hard function's loops, from 0 to 16. The default is 5.
pub const FIVEPARTON_OPTION_FLAVOURS: i32 = 7;
/// Nc, the number of colours. The default is 3.
pub const FIVEPARTON_OPTION_COLOURS: i32 = 8;
/// One of FIVEPARTON_SCHEME_*: how the infrared poles are subtracted.
pub const FIVEPARTON_OPTION_SCHEME: i32 = 9;
/// One of FIVEPARTON_REGULARISATION_*. It changes only the virtual correction.
pub const FIVEPARTON_OPTION_REGULARISATION: i32 = 10;
/// One of FIVEPARTON_PREFACTOR_*: what is taken out of the poles. It changes only the virtual correction.
pub const FIVEPARTON_OPTION_PREFACTOR: i32 = 11;
/// One of FIVEPARTON_COLOUR_*: which powers of Nc the two loops have. The Born and one loop always have all.
pub const FIVEPARTON_OPTION_COLOUR: i32 = 12;

/// The default: double precision, and higher for just the values that miss the target.
pub const FIVEPARTON_PRECISION_ADAPTIVE: i32 = 0;
/// Double precision alone.
pub const FIVEPARTON_PRECISION_DOUBLE: i32 = 1;
/// Double-double for every value.
pub const FIVEPARTON_PRECISION_DOUBLE_DOUBLE: i32 = 2;
/// IEEE quad for every value of a set, on x86-64 Linux. For amplitudes it is a sum of three doubles, anywhere.
pub const FIVEPARTON_PRECISION_QUAD: i32 = 3;

/// The default: the momenta sum to zero, so an incoming parton has negative energy.
pub const FIVEPARTON_SIGNS_ALL_OUTGOING: i32 = 0;
/// All energies are positive, and legs 1 and 2 are incoming.
pub const FIVEPARTON_SIGNS_PHYSICAL: i32 = 1;

/// The default.
pub const FIVEPARTON_DEVICE_CPU: i32 = 0;
/// The first CUDA device that the process can see.
pub const FIVEPARTON_DEVICE_CUDA: i32 = 1;

/// No vectors.
pub const FIVEPARTON_INSTRUCTIONS_PORTABLE: i32 = 0;
/// AVX2 with fused multiply-add.
pub const FIVEPARTON_INSTRUCTIONS_AVX2: i32 = 1;
/// AVX-512.
pub const FIVEPARTON_INSTRUCTIONS_AVX512: i32 = 2;
/// Advanced SIMD on 64-bit ARM.
pub const FIVEPARTON_INSTRUCTIONS_NEON: i32 = 3;

/// The default: only the poles, as Becher and Neubert do.
pub const FIVEPARTON_SCHEME_MSBAR: i32 = 0;
/// Catani's operators.
pub const FIVEPARTON_SCHEME_CATANI: i32 = 1;

/// The default: that of 't Hooft and Veltman.
pub const FIVEPARTON_REGULARISATION_HV: i32 = 0;
/// Conventional dimensional regularisation.
pub const FIVEPARTON_REGULARISATION_CDR: i32 = 1;
/// Dimensional reduction.
pub const FIVEPARTON_REGULARISATION_DRED: i32 = 2;

/// The default: (4 pi)^eps / Gamma(1 - eps).
pub const FIVEPARTON_PREFACTOR_INVERSE_GAMMA: i32 = 0;
/// (4 pi)^eps exp(-eps gamma_E).
pub const FIVEPARTON_PREFACTOR_EXPONENTIAL: i32 = 1;
/// (4 pi)^eps Gamma(1 + eps).
pub const FIVEPARTON_PREFACTOR_GAMMA: i32 = 2;

/// The default: two loops at leading colour alone.
pub const FIVEPARTON_COLOUR_LEADING: i32 = 0;
/// At full colour too, in the field `two_loop`.
pub const FIVEPARTON_COLOUR_FULL: i32 = 1;

/// The choices for an evaluator of sets or of amplitudes.
#[derive(Clone)]
pub struct Options {
    sets: Builder,
    amplitudes: AmplitudeBuilder,
    // The builders do not tell what they were given.
    device: Device,
    pub(crate) signs: Signs,
    pub(crate) threads: usize,
}

impl Default for Options {
    fn default() -> Self {
        let (sets, amplitudes) = (Evaluator::builder(), AmplitudeEvaluator::builder());
        Self { sets, amplitudes, device: Device::Cpu, signs: Signs::AllOutgoing, threads: 1 }
    }
}

/// The choice that a constant stands for; each list is in the order of its constants.
fn pick<T: Copy>(choices: &[T], value: u32) -> Option<T> {
    choices.get(value as usize).copied()
}

impl Options {
    pub(crate) fn for_sets(&self) -> Builder {
        self.sets.clone().device(self.device).signs(self.signs).threads(self.threads)
    }

    pub(crate) fn for_amplitudes(&self) -> Result<AmplitudeBuilder, Failure> {
        if self.device != Device::Cpu {
            return Err(Failure::argument("amplitudes need FIVEPARTON_DEVICE_CPU".to_owned()));
        }
        Ok(self.amplitudes.clone().signs(self.signs).threads(self.threads))
    }

    fn with(mut self, option: i32, value: u32) -> Option<Self> {
        use InstructionSet::{Avx2, Avx512, Neon, Portable};
        use Regularisation::{Conventional, DimensionalReduction, HooftVeltman};

        let (sets, amplitudes) = (self.sets.clone(), self.amplitudes.clone());
        match option {
            FIVEPARTON_OPTION_DIGITS => (self.sets, self.amplitudes) = (sets.digits(value), amplitudes.digits(value)),
            FIVEPARTON_OPTION_PRECISION => {
                let all = [Precision::Adaptive, Precision::Double, Precision::DoubleDouble, Precision::Quad];
                let precision = pick(&all, value)?;
                (self.sets, self.amplitudes) = (sets.precision(precision), amplitudes.precision(precision));
            }
            FIVEPARTON_OPTION_SIGNS => self.signs = pick(&[Signs::AllOutgoing, Signs::Physical], value)?,
            FIVEPARTON_OPTION_THREADS => self.threads = value as usize,
            FIVEPARTON_OPTION_DEVICE => self.device = pick(&[Device::Cpu, Device::Cuda], value)?,
            FIVEPARTON_OPTION_INSTRUCTIONS => {
                let chosen = pick(&[Portable, Avx2, Avx512, Neon], value)?;
                (self.sets, self.amplitudes) = (sets.instruction_set(chosen), amplitudes.instruction_set(chosen));
            }
            FIVEPARTON_OPTION_LOOPS => self.amplitudes = amplitudes.loops(value),
            FIVEPARTON_OPTION_FLAVOURS => self.amplitudes = amplitudes.flavours(value),
            FIVEPARTON_OPTION_COLOURS => self.amplitudes = amplitudes.colours(value),
            FIVEPARTON_OPTION_SCHEME => {
                self.amplitudes = amplitudes.scheme(pick(&[Scheme::MsBar, Scheme::Catani], value)?)
            }
            FIVEPARTON_OPTION_REGULARISATION => {
                let all = [HooftVeltman, Conventional, DimensionalReduction];
                self.amplitudes = amplitudes.regularisation(pick(&all, value)?);
            }
            FIVEPARTON_OPTION_PREFACTOR => {
                let all = [Prefactor::InverseGamma, Prefactor::Exponential, Prefactor::Gamma];
                self.amplitudes = amplitudes.prefactor(pick(&all, value)?);
            }
            FIVEPARTON_OPTION_COLOUR => {
                self.amplitudes = amplitudes.colour(pick(&[Colour::Leading, Colour::Full], value)?)
            }
            _ => return None,
        }
        Some(self)
    }
}

/// Makes options with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_options_new(result: *mut *mut Options, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give_handle("result", result, || Ok(Options::default()))) }
}

/// Frees options; NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_options_free(options: *mut Options) {
    // SAFETY: by the crate's contract.
    unsafe { free(options) }
}

/// Sets one of FIVEPARTON_OPTION_*. The range of a count, such as digits, is checked when an evaluator is made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_options_set(
    options: *mut Options,
    option: i32,
    value: i32,
    message: *mut Message,
) -> Code {
    let unknown = || Failure::argument(format!("this release has no option {option} with the value {value}"));
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut options = exclusive("options", options)?;
            let changed = value.try_into().ok().and_then(|value| options.clone().with(option, value));
            *options = changed.ok_or_else(unknown)?;
            Ok(())
        })
    }
}
