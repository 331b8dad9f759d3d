//! The straight-line code that the build script writes for the built-in sets, compiled for each instruction set.
//!
//! It does the interpreter's operations with constant slots, and gives the same bits. It works on one
//! register's worth of points, and runs again for each further part of a block: that keeps it short.

use super::slots::SlotView;
use crate::number::Lanes;
use std::cell::Cell;

/// A stage that generated code can run.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    /// The group of built-in sets, and the stage of its plan.
    pub group: usize,
    pub stage: usize,
    /// The output that the stage's lowest one has become.
    pub first_output: usize,
}

/// Where the first pass, which is in double precision, stores its results.
#[derive(Clone, Copy)]
pub struct Outputs<'a, V: Lanes> {
    pub values: &'a [Cell<[V::Array; 2]>],
    pub errors: &'a [Cell<V::Array>],
    /// The largest relative error so far.
    pub worst: V,
}

type Runner<V> = unsafe fn(Shortcut, &SlotView<V>, &mut Outputs<V>) -> Option<()>;

/// The generated code for one number type. It exists only if this CPU can run it.
#[derive(Clone, Copy)]
pub struct Code<V: Lanes>(Option<Runner<V>>);

impl<V: Lanes> Code<V> {
    /// Runs the stage, and says whether there is code for it.
    #[inline(always)]
    pub fn run(self, shortcut: Shortcut, slots: &SlotView<V>, outputs: &mut Outputs<V>) -> bool {
        // SAFETY: the function needs only its instructions, and each constructor below has a proof of those.
        self.0.and_then(|run| unsafe { run(shortcut, slots, outputs) }).is_some()
    }
}

/// The words of the generated code. For the sake of the time to compile, they take their rows as
/// plain arguments, and they are not `#[inline(always)]`: each is optimised once before it is copied
/// thousands of times. With the lengths in the types, a constant index needs no check.
/// Rows lie `STEP` entries apart.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! words {
    ($features:literal) => {
        words! { $features;
            fn real<const STEP: usize, const N: usize>(rows: &[Cell<V>; N], row: usize) -> V {
                rows[STEP * row].get()
            }

            fn phase<const STEP: usize, const N: usize>(rows: &[Cell<V>; N], row: usize) -> Phase {
                Phase::new(real::<STEP, N>(rows, row), real::<STEP, N>(rows, row + 1))
            }

            fn store_real<const STEP: usize, const N: usize>(rows: &[Cell<V>; N], row: usize, value: V) {
                rows[STEP * row].set(value);
            }

            fn store_phase<const STEP: usize, const N: usize>(rows: &[Cell<V>; N], row: usize, value: Phase) {
                let Complex { re, im } = value.into();
                store_real::<STEP, N>(rows, row, re);
                store_real::<STEP, N>(rows, row + 1, im);
            }

            fn times<X: std::ops::Mul<Output = X>>(a: X, b: X) -> X {
                a * b
            }

            fn output<const N: usize>(values: &[Cell<Array>; N], index: usize, value: Phase) {
                let Complex { re, im } = value.into();
                values[PARTS * 2 * index].set(re.to_array());
                values[PARTS * (2 * index + 1)].set(im.to_array());
            }

            fn monomial<const N: usize>(values: &[Cell<Array>; N], index: usize, invariants: V, constant: f64, phase: Phase) {
                output(values, index, phase.scaled(invariants * invariants.splat(constant)));
            }

            fn first_term(invariants: V, constant: f64, phase: Phase) -> PartialSum<V, Phase> {
                PartialSum::first(invariants * invariants.splat(constant), phase)
            }

            fn next_term(sum: PartialSum<V, Phase>, invariants: V, constant: f64, phase: Phase) -> PartialSum<V, Phase> {
                sum.plus(invariants * invariants.splat(constant), phase)
            }

            /// `worst` is in memory: the compiler would put off a chain of maxima to the end, and spill every error.
            fn finish<const N: usize, const M: usize>(
                values: &[Cell<Array>; N],
                errors: &[Cell<Array>; M],
                index: usize,
                sum: PartialSum<V, Phase>,
                roundings: u32,
                epsilon: V,
                worst: &Cell<V>,
            ) {
                let error = relative_error(sum.error(roundings, epsilon), sum.value.size_below());
                output(values, index, sum.value);
                errors[PARTS * index].set(error.to_array());
                worst.set(Ordered::max(error, worst.get()));
            }
        }
    };
    ($features:literal; $($word:item)*) => {
        $(#[inline] #[target_feature(enable = $features)] $word)*
    };
}

/// Compiles the generated code for the number type `$whole`, in parts of type `$part` with phases of type `$phase`.
/// Each stage has a module, so that stages compile in parallel.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[rustfmt::skip] // It would indent the inner macro further on every run.
macro_rules! compile_for {
    ($module:ident, $whole:ty, $part:ty, $phase:ty, $features:literal, $file:literal) => {
        #[allow(dead_code, unused_macros, unused_variables, reason = "a plan need not use every word")]
        #[allow(clippy::approx_constant, reason = "a coefficient may happen to be close to one")]
        mod $module {
            use super::*;
            use crate::kernel::{bounded::relative_error, slots::PartialSum};
            use crate::number::{Complex, Ordered, Scalable};
            use fiveparton_algebra::plan::SCRATCH_ROWS;

            type V = $part;
            type Phase = $phase;
            type Array = <V as Lanes>::Array;
            const PARTS: usize = size_of::<$whole>() / size_of::<V>();

            /// One part of the points: its share of row k of a list is entry `PARTS` × k.
            pub struct StageRows<'a> {
                reals: &'a [Cell<V>],
                phases: &'a [Cell<V>],
                values: &'a [Cell<Array>],
                errors: &'a [Cell<Array>],
                /// Used by one part after another, so its rows lie side by side.
                scratch: &'a [Cell<V>; SCRATCH_ROWS],
                epsilon: V,
                /// The largest relative error so far.
                worst: &'a Cell<V>,
            }

            type StageFunction = unsafe fn(&StageRows) -> Option<()>;

            /// The entries from a part's first row to its last.
            const fn span(rows: usize) -> usize {
                (PARTS * rows + 1).saturating_sub(PARTS)
            }

            #[target_feature(enable = $features)]
            pub fn run(shortcut: Shortcut, slots: &SlotView<$whole>, outputs: &mut Outputs<$whole>) -> Option<()> {
                let stage = STAGES.get(shortcut.group)?.get(shortcut.stage)?;
                let (epsilon, worst) = ([Cell::new(slots.epsilon)], [Cell::new(outputs.worst)]);
                for part in 0..PARTS {
                    // SAFETY: each whole is doubles in a row, as its parts are, and the stage needs only our instructions.
                    unsafe {
                        stage(&StageRows {
                            reals: parts(slots.reals, part),
                            phases: parts(slots.phases, part),
                            values: parts(&outputs.values[shortcut.first_output..], part),
                            errors: parts(&outputs.errors[shortcut.first_output..], part),
                            epsilon: parts(&epsilon, part)[0].get(),
                            scratch: parts(slots.scratch, 0).first_chunk()?,
                            worst: &parts(&worst, part)[0],
                        })?;
                    }
                }
                outputs.worst = worst[0].get();
                Some(())
            }

            words!($features);

            macro_rules! stage {
                ($name:ident, $function:item) => {
                    mod $name {
                        use super::*;

                        #[target_feature(enable = $features)]
                        $function
                    }
                };
            }

            include!(concat!(env!("OUT_DIR"), "/", $file));
        }
    };
}

/// The parts of some values in a row, from part `first` on.
///
/// # Safety
/// A `Whole` is nothing but `Part`s in a row.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
unsafe fn parts<Whole, Part>(wholes: &[Cell<Whole>], first: usize) -> &[Cell<Part>] {
    const { assert!(size_of::<Whole>().is_multiple_of(size_of::<Part>()) && align_of::<Whole>() >= align_of::<Part>()) };
    // SAFETY: the same bytes, as cells that the caller has promised them to be.
    let all = unsafe { std::slice::from_raw_parts(wholes.as_ptr().cast(), size_of_val(wholes) / size_of::<Part>()) };
    all.get(first..).unwrap_or_default()
}

#[cfg(target_arch = "x86_64")]
mod platform {
    use super::*;
    use crate::number::{Packed, Register, Vector};
    use pulp::x86::{V3, V4};

    compile_for!(avx512, Vector<V4, 1>, Vector<V4, 1>, Complex<V>, "avx512f,avx512bw,avx512cd,avx512dq,avx512vl,avx2,fma", "stages32.rs");
    compile_for!(avx2, Vector<V3, 2>, Register<V3, 4>, Complex<V>, "avx2,fma", "stages16.rs");
    compile_for!(scalar, f64, f64, Packed, "avx2,fma", "stages16.rs");

    impl Code<Vector<V4, 1>> {
        pub fn avx512(_proof: V4) -> Self {
            Self(Some(avx512::run))
        }
    }

    impl Code<Vector<V3, 2>> {
        pub fn avx2(_proof: V3) -> Self {
            Self(Some(avx2::run))
        }
    }

    impl Code<f64> {
        pub fn scalar() -> Self {
            Self(V3::try_new().map(|_proof| scalar::run as _))
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod platform {
    use super::*;
    use crate::number::{Register, Vector};
    use pulp::aarch64::Neon;

    compile_for!(neon, Vector<Neon, 4>, Register<Neon, 2>, Complex<V>, "neon", "stages32.rs");
    compile_for!(scalar, f64, f64, Complex<V>, "neon", "stages32.rs");

    impl Code<Vector<Neon, 4>> {
        pub fn neon(_proof: Neon) -> Self {
            Self(Some(neon::run))
        }
    }

    impl Code<f64> {
        pub fn scalar() -> Self {
            Self(Neon::try_new().map(|_proof| scalar::run as _))
        }
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Code<f64> {
    pub fn scalar() -> Self {
        Self(None)
    }
}
