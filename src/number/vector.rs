//! Eight points at a time, in as many registers as an instruction set needs for them.

use super::{DOUBLE_UNDERFLOW, Lanes, Ordered, Real, double_precision};
use pulp::Simd;
use std::ops;

/// The points in a block. It is the same for every instruction set, and so is the layout of results.
pub const LANES: usize = 8;

/// The entries of a table that two of the widest registers hold.
pub const TABLE: usize = 16;

/// An instruction set, with what pulp's common interface lacks.
pub trait Instructions: Simd {
    /// max(|a|, |b|).
    #[inline(always)]
    fn larger_size_f64s(self, a: Self::f64s, b: Self::f64s) -> Self::f64s {
        self.max_f64s(self.abs_f64s(a), self.abs_f64s(b))
    }

    /// Eight entries of a table, if one instruction fetches them.
    #[inline(always)]
    fn look_up_f64s(self, _table: &[f64; TABLE], _places: &[u8; LANES]) -> Option<Self::f64s> {
        None
    }
}

#[cfg(target_arch = "x86_64")]
impl Instructions for pulp::x86::V4 {
    #[inline(always)]
    fn larger_size_f64s(self, a: Self::f64s, b: Self::f64s) -> Self::f64s {
        const LARGER_SIZE_WITHOUT_SIGN: i32 = 0b10_11;
        pulp::cast(self.avx512dq._mm512_range_pd::<LARGER_SIZE_WITHOUT_SIGN>(pulp::cast(a), pulp::cast(b)))
    }

    #[inline(always)]
    fn look_up_f64s(self, table: &[f64; TABLE], places: &[u8; LANES]) -> Option<Self::f64s> {
        let ([low, high], places) =
            (bytemuck::cast(*table), self.avx512f._mm512_cvtepu8_epi64(bytemuck::cast([*places; 2])));
        Some(pulp::cast(self.avx512f._mm512_permutex2var_pd(low, places, high)))
    }
}

#[cfg(target_arch = "x86_64")]
impl Instructions for pulp::x86::V3 {}

#[cfg(target_arch = "aarch64")]
impl Instructions for pulp::aarch64::Neon {}

/// `L` doubles in `N` registers of `S`, aligned like `A`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Registers<S: Instructions, const N: usize, const L: usize, A> {
    aligned: [A; 0],
    simd: S,
    registers: [S::f64s; N],
}

/// pulp's registers are aligned only like doubles, and a slot across two cache lines costs two accesses.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct CacheLine;

#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct HalfLine;

/// Four lanes that never cross a cache line.
pub type Narrow<S> = Registers<S, 1, 4, HalfLine>;
/// The points of a block.
pub type Vector<S, const N: usize> = Registers<S, N, LANES, CacheLine>;
/// The `L` points of a [`Vector`] that one register holds.
pub type Register<S, const L: usize> = Registers<S, 1, L, ()>;

/// Sets each register from an expression. A closure could stay a call, outside the enabled
/// instructions, and a loop in every operation would multiply the time to compile generated code.
macro_rules! each {
    ($start:expr, $index:ident => $register:expr) => {
        each!($start, $index in [0, 1, 2, 3] => $register)
    };
    ($start:expr, $index:ident in [$($value:literal),*] => $register:expr) => {{
        let mut registers = $start;
        $(if const { $value < N } {
            let $index = $value;
            registers[$index] = $register;
        })*
        registers
    }};
}

/// Methods that apply one instruction to each register of `self` and of the arguments.
macro_rules! registerwise {
    ($($method:ident($($argument:ident),*) = $instruction:ident;)*) => {$(
        #[inline(always)]
        fn $method(self, $($argument: Self),*) -> Self {
            let registers = each!(self.registers, n => self.simd.$instruction(self.registers[n], $($argument.registers[n]),*));
            Self { registers, ..self }
        }
    )*};
}

macro_rules! operators {
    ($($operator:ident::$method:ident($($argument:ident)?) = $instruction:ident;)*) => {$(
        impl<S: Instructions, const N: usize, const L: usize, A: Copy + Send + 'static> ops::$operator for Registers<S, N, L, A> {
            type Output = Self;
            registerwise! { $method($($argument)?) = $instruction; }
        }
    )*};
}

operators! {
    Add::add(other) = add_f64s;
    Sub::sub(other) = sub_f64s;
    Mul::mul(other) = mul_f64s;
    Div::div(other) = div_f64s;
    Neg::neg() = neg_f64s;
}

impl<S: Instructions, const N: usize, const L: usize, A> Registers<S, N, L, A> {
    pub fn zero(simd: S) -> Self {
        const { assert!(N * S::F64_LANES == L && N <= 4) };
        Self { aligned: [], simd, registers: bytemuck::Zeroable::zeroed() }
    }
}

impl<S: Instructions, const N: usize, const L: usize, A: Copy + Send + 'static> Real for Registers<S, N, L, A> {
    type Mask = [S::m64s; N];
    double_precision!();

    registerwise! {
        mul_add(factor, addend) = mul_add_f64s;
        sqrt() = sqrt_f64s;
    }

    #[inline(always)]
    fn select(mask: Self::Mask, if_true: Self, if_false: Self) -> Self {
        let Self { simd, registers, .. } = if_true;
        Self {
            registers: each!(registers, n => simd.select_f64s(mask[n], registers[n], if_false.registers[n])),
            ..if_true
        }
    }
}

impl<S: Instructions, const N: usize, const L: usize, A: Copy + Send + 'static> Ordered for Registers<S, N, L, A> {
    registerwise! {
        abs() = abs_f64s;
        max(other) = max_f64s;
        min(other) = min_f64s;
        larger_size(other) = larger_size_f64s;
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self { registers: each!(self.registers, n => self.simd.splat_f64s(value)), ..self }
    }
    /// Here the minimum of NaN and a number is the second operand.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn or_infinity(self) -> Self {
        self.min(self.splat(f64::INFINITY))
    }
    #[inline(always)]
    fn underflow(self) -> Self {
        self.splat(DOUBLE_UNDERFLOW)
    }
    #[inline(always)]
    fn less(self, other: Self) -> Self::Mask {
        let unset: Self::Mask = bytemuck::Zeroable::zeroed();
        each!(unset, n => self.simd.less_than_f64s(self.registers[n], other.registers[n]))
    }
}

impl<S: Instructions, const N: usize, const L: usize, A: Copy + Send + 'static> Lanes for Registers<S, N, L, A> {
    const COUNT: usize = L;
    const REGISTERS: usize = N;
    const ALL_REGISTERS: usize = S::REGISTER_COUNT;
    type Array = [f64; L];

    #[inline(always)]
    fn load(self, array: Self::Array) -> Self {
        Self { registers: bytemuck::cast(array), ..self }
    }
    #[inline(always)]
    fn to_array(self) -> Self::Array {
        bytemuck::cast(self.registers)
    }
    #[inline(always)]
    fn look_up(self, table: &[f64; TABLE], places: &[u8; LANES]) -> Self {
        match self.simd.look_up_f64s(table, places) {
            Some(register) => Self { registers: [register; N], ..self },
            None => self.gather(|lane| table[usize::from(places[lane]) % TABLE]),
        }
    }
    #[inline(always)]
    fn accelerated<R>(self, work: impl FnOnce() -> R) -> R {
        self.simd.vectorize(work)
    }
}
