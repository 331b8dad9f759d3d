//! The straight-line code that the build script writes for the built-in sets and the amplitudes,
//! compiled for each instruction set.
//!
//! It does the interpreter's operations with constant slots, and gives the same bits. It works on one
//! register's worth of points, and runs again for each further part of a block: that keeps it short.

use super::bounded::Bounded;
use super::slots::SlotView;
use crate::number::{Complex, LANES, Lanes};
use bytemuck::{Pod, cast_slice_mut};
use fiveparton_algebra::plan::SCRATCH_ROWS;
use std::cell::Cell;

/// A stage that generated code can run.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    /// The group of built-in sets, and the stage of its plan.
    pub group: usize,
    pub stage: usize,
}

/// How many `V` make up a row of results, which is that of a block or of a single point.
pub const fn parts<V: Lanes>() -> usize {
    if V::COUNT == 1 { 1 } else { LANES / V::COUNT }
}

/// The entries from a part's first row of results to its last.
const fn span<V: Lanes>(rows: usize) -> usize {
    (parts::<V>() * rows + 1).saturating_sub(parts::<V>())
}

/// What the stages of one part have in common. The fields in most use come first, where instructions are shorter.
#[repr(C, align(64))]
pub struct StageState<V> {
    /// The largest relative error so far.
    pub worst: Cell<V>,
    /// For the values that generated code keeps within a stage.
    scratch: [Cell<V>; SCRATCH_ROWS],
    pub epsilon: V,
    /// −0, where the compiler cannot see it.
    zero: V,
}

impl<V: Lanes> StageState<V> {
    pub fn new(like: V) -> Self {
        let zero = like.gather(|_| -0.0);
        Self { worst: Cell::new(zero), scratch: [zero; SCRATCH_ROWS].map(Cell::new), epsilon: zero, zero }
    }
}

/// Where one part of the points stores the results of a stage: its share of row k is entry [`parts`] × k.
pub struct Outputs<'a, V: Lanes> {
    /// Two rows for each output.
    pub values: &'a [Cell<V::Array>],
    pub errors: &'a [Cell<V::Array>],
    pub state: &'a StageState<V>,
}

/// The entries of some rows, from the first that belongs to a part.
#[inline(always)]
pub fn share<Row: Pod, Entry: Pod>(rows: &mut [Row], part: usize) -> &[Cell<Entry>] {
    Cell::from_mut(cast_slice_mut(rows).get_mut(part..).unwrap_or_default()).as_slice_of_cells()
}

type Start<X> = *const Cell<X>;
type Rows<V> = Start<<V as Lanes>::Array>;
/// Its arguments all fit registers: just after a long queue of stores, reading them from a struct would stall.
type StageFunction<V> = unsafe fn(Start<V>, Start<Complex<V>>, Start<Bounded<V>>, Rows<V>, Rows<V>, &StageState<V>);

/// The code of a stage, which this CPU can run, and the lengths of the lists that it takes.
#[derive(Clone, Copy)]
pub struct StageCode<V: Lanes> {
    /// Reals, phases, bounded values and outputs.
    lengths: [u32; 4],
    function: StageFunction<V>,
}

impl<V: Lanes> StageCode<V> {
    #[inline(always)]
    pub fn run(&self, slots: &SlotView<V>, Outputs { values, errors, state }: &Outputs<V>) {
        let [reals, phases, bounded, outputs] = self.lengths;
        let reals = slots.reals[..reals as usize].as_ptr();
        let phases = slots.phases[..phases as usize].as_ptr();
        let bounded = slots.bounded[..bounded as usize].as_ptr();
        let values = values[..span::<V>(2 * outputs as usize)].as_ptr();
        let errors = errors[..span::<V>(outputs as usize)].as_ptr();
        // SAFETY: the lists have the stage's lengths, and `HasCode::code` has had a proof of its instructions.
        unsafe { (self.function)(reals, phases, bounded, values, errors, state) }
    }
}

/// The generated code for one number type, by group and stage.
#[derive(Clone, Copy)]
pub struct Code<V: Lanes>(&'static [&'static [StageCode<V>]]);

impl<V: Lanes> Code<V> {
    pub const NONE: Self = Self(&[]);

    pub fn stage(self, shortcut: Shortcut) -> Option<StageCode<V>> {
        self.0.get(shortcut.group)?.get(shortcut.stage).copied()
    }
}

/// The number types that have generated code. A vector proves by existing that the CPU can run it.
pub trait HasCode: Lanes {
    /// That of the built-in sets, which writes relative errors.
    fn code(self) -> Code<Self>;

    /// That of the amplitudes' plans, which writes absolute errors. Single doubles have none.
    fn amplitude_code(self) -> Code<Self> {
        Code::NONE
    }
}

/// The words of the generated code. For the sake of the time to compile, they take their rows as
/// plain arguments, and they are not `#[inline(always)]`: each is optimised once before it is copied
/// thousands of times. With the lengths in the types, a constant index needs no check.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! words {
    ($features:literal) => {
        words! { $features;
            fn real<const N: usize>(rows: &[Cell<V>; N], row: usize) -> V {
                rows[row].get()
            }

            fn phase<const N: usize>(rows: &[Cell<V>; N], row: usize) -> Phase {
                Phase::new(real(rows, row), real(rows, row + 1))
            }

            fn store_real<const N: usize>(rows: &[Cell<V>; N], row: usize, value: V) {
                rows[row].set(value);
            }

            fn store_phase<const N: usize>(rows: &[Cell<V>; N], row: usize, value: Phase) {
                let Complex { re, im } = value.into();
                store_real(rows, row, re);
                store_real(rows, row + 1, im);
            }

            fn times<X: std::ops::Mul<Output = X>>(a: X, b: X) -> X {
                a * b
            }

            /// −a, which so can be read from memory by the same instruction.
            fn minus(a: V, zero: V) -> V {
                zero - a
            }

            /// −a × b in one instruction. Adding −0 changes nothing at all.
            fn minus_times(a: V, b: V, zero: V) -> V {
                Real::mul_add(-a, b, zero)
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
            fn bounded_output<const N: usize, const M: usize>(
                values: &[Cell<Array>; N],
                errors: &[Cell<Array>; M],
                index: usize,
                value: Phase,
                absolute_error: V,
                worst: &Cell<V>,
            ) {
                let error = if IS_RELATIVE { relative_error(absolute_error, value.size_below()) } else { absolute_error };
                output(values, index, value);
                errors[PARTS * index].set(error.to_array());
                if IS_RELATIVE {
                    worst.set(Ordered::max(error, worst.get()));
                }
            }

            fn finish<const N: usize, const M: usize>(
                values: &[Cell<Array>; N],
                errors: &[Cell<Array>; M],
                index: usize,
                sum: PartialSum<V, Phase>,
                roundings: u32,
                epsilon: V,
                worst: &Cell<V>,
            ) {
                bounded_output(values, errors, index, sum.value, sum.error(roundings, epsilon), worst);
            }

            fn nested_sum(sum: PartialSum<V, Phase>, roundings: u32, epsilon: V) -> Bounded<V> {
                Bounded { value: sum.value.into(), error: sum.error(roundings, epsilon) }
            }

            fn empty_sum(epsilon: V) -> Bounded<V> {
                Bounded::zero(epsilon)
            }

            fn combine(sum: Bounded<V>, invariants: V, constant: f64, operand: Bounded<V>, roundings: u32, epsilon: V) -> Bounded<V> {
                sum.plus(invariants * invariants.splat(constant), &operand, roundings, epsilon)
            }

            fn product(a: Bounded<V>, b: Bounded<V>, epsilon: V) -> Bounded<V> {
                a.product(&b, epsilon)
            }

            fn inverse(operand: Bounded<V>, epsilon: V) -> Bounded<V> {
                operand.inverse(epsilon)
            }

            fn finish_nested<const N: usize, const M: usize>(
                values: &[Cell<Array>; N],
                errors: &[Cell<Array>; M],
                index: usize,
                result: Bounded<V>,
                worst: &Cell<V>,
            ) {
                bounded_output(values, errors, index, Phase::new(result.value.re, result.value.im), result.checked().error, worst);
            }
        }
    };
    ($features:literal; $($word:item)*) => {
        $(#[inline] #[target_feature(enable = $features)] $word)*
    };
}

/// Compiles the generated code for numbers of type `$real` with phases of type `$phase`.
/// Each stage has a module, so that stages compile in parallel.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[rustfmt::skip] // It would indent the inner macro further on every run.
macro_rules! compile_for {
    ($module:ident, $real:ty, $phase:ty, $features:literal, $file:literal, $is_relative:literal) => {
        #[allow(dead_code, unused_macros, unused_variables, reason = "a plan need not use every word")]
        #[allow(clippy::approx_constant, reason = "a coefficient may happen to be close to one")]
        mod $module {
            use super::*;
            use crate::kernel::{bounded::relative_error, slots::PartialSum};
            use crate::number::{Ordered, Real, Scalable};

            type V = $real;
            type Phase = $phase;
            type Array = <V as Lanes>::Array;
            const PARTS: usize = parts::<V>();
            const IS_RELATIVE: bool = $is_relative;

            words!($features);

            macro_rules! stage {
                (
                    $name:ident, [$real_count:literal, $phase_count:literal, $bounded_count:literal, $outputs:literal],
                    |$reals:ident, $phases:ident, $bounded:ident, $values:ident, $errors:ident,
                        $worst:ident, $scratch:ident, $epsilon:ident, $zero:ident| $body:block
                ) => {
                    mod $name {
                        use super::*;

                        pub const STAGE: StageCode<V> =
                            StageCode { lengths: [$real_count, $phase_count, $bounded_count, $outputs], function: run };

                        #[target_feature(enable = $features)]
                        unsafe fn run(
                            reals: Start<V>,
                            phases: Start<Complex<V>>,
                            bounded: Start<Bounded<V>>,
                            values: Rows<V>,
                            errors: Rows<V>,
                            state: &StageState<V>,
                        ) {
                            // SAFETY: the caller has checked the lengths in `STAGE`, and a phase is two reals.
                            let ($reals, $phases, $bounded, $values, $errors) = unsafe {
                                (
                                    &*reals.cast::<[Cell<V>; $real_count]>(),
                                    &*phases.cast::<[Cell<V>; 2 * $phase_count]>(),
                                    &*bounded.cast::<[Cell<Bounded<V>>; $bounded_count]>(),
                                    &*values.cast::<[Cell<Array>; span::<V>(2 * $outputs)]>(),
                                    &*errors.cast::<[Cell<Array>; span::<V>($outputs)]>(),
                                )
                            };
                            let ($worst, $scratch) = (&state.worst, &state.scratch);
                            let ($epsilon, $zero) = (state.epsilon, state.zero);
                            $body
                        }
                    }
                };
            }

            include!(concat!(env!("OUT_DIR"), "/", $file));
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod platform {
    use super::*;
    use crate::number::{Packed, Register, Vector};
    use pulp::x86::{V3, V4};

    compile_for!(avx512, Vector<V4, 1>, Complex<V>, "avx512f,avx512bw,avx512cd,avx512dq,avx512vl,avx2,fma", "stages32.rs", true);
    compile_for!(avx512_amplitudes, Vector<V4, 1>, Complex<V>, "avx512f,avx512bw,avx512cd,avx512dq,avx512vl,avx2,fma", "amplitudes32.rs", false);
    compile_for!(avx2, Register<V3, 4>, Complex<V>, "avx2,fma", "stages16.rs", true);
    compile_for!(avx2_amplitudes, Register<V3, 4>, Complex<V>, "avx2,fma", "amplitudes16.rs", false);
    compile_for!(scalar, f64, Packed, "avx2,fma", "stages16.rs", true);

    impl HasCode for Vector<V4, 1> {
        fn code(self) -> Code<Self> {
            Code(avx512::STAGES)
        }

        fn amplitude_code(self) -> Code<Self> {
            Code(avx512_amplitudes::STAGES)
        }
    }

    impl HasCode for Register<V3, 4> {
        fn code(self) -> Code<Self> {
            Code(avx2::STAGES)
        }

        fn amplitude_code(self) -> Code<Self> {
            Code(avx2_amplitudes::STAGES)
        }
    }

    impl HasCode for f64 {
        fn code(self) -> Code<Self> {
            V3::try_new().map_or(Code::NONE, |_proof| Code(scalar::STAGES))
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod platform {
    use super::*;
    use crate::number::Register;
    use pulp::aarch64::Neon;

    compile_for!(neon, Register<Neon, 2>, Complex<V>, "neon", "stages32.rs", true);
    compile_for!(neon_amplitudes, Register<Neon, 2>, Complex<V>, "neon", "amplitudes32.rs", false);
    compile_for!(scalar, f64, Complex<V>, "neon", "stages32.rs", true);

    impl HasCode for Register<Neon, 2> {
        fn code(self) -> Code<Self> {
            Code(neon::STAGES)
        }

        fn amplitude_code(self) -> Code<Self> {
            Code(neon_amplitudes::STAGES)
        }
    }

    impl HasCode for f64 {
        fn code(self) -> Code<Self> {
            Neon::try_new().map_or(Code::NONE, |_proof| Code(scalar::STAGES))
        }
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl HasCode for f64 {
    fn code(self) -> Code<Self> {
        Code::NONE
    }
}
