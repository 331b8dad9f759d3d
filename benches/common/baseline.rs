//! The published formulas as C++, which `benches/baseline.py` writes and `cargo xtask bench` compiles.

use super::samples::{Results, events, relative_difference};
use super::{Case, all_sets, given_path, open};
use fiveparton::{Complex64, InstructionSet, Momenta};
use std::ffi::{CStr, c_char};

/// How many points the C++ takes at once.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    Scalar,
    Vectorised,
}

/// Room for the widest register.
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
struct Line([f64; 8]);

/// One build of the formulas. Each complex number is the real parts of all lanes, and then their imaginary parts.
pub struct Baseline {
    width: Width,
    lanes: usize,
    outputs: usize,
    names: Vec<&'static str>,
    inputs: Vec<Line>,
    values: Vec<Line>,
    formulas: unsafe extern "C" fn(*const Line, *mut Line),
}

impl Baseline {
    /// The build for the CPU's fastest instructions, or for AVX2.
    pub fn new(width: Width, instructions: InstructionSet) -> Self {
        let kind = if width == Width::Scalar { "scalar" } else { "vector" };
        let target = if InstructionSet::available().next() == Some(instructions) { "native" } else { "avx2" };
        let library = open(given_path("FIVEPARTON_BASELINES").join(format!("{kind}-{target}.so")));
        // SAFETY: these are the signatures that baseline.py prints, and the names are a string literal.
        let (lanes, outputs, names, formulas) = unsafe {
            let count = |name: &[u8]| library.get::<extern "C" fn() -> i32>(name).unwrap()() as usize;
            let names = CStr::from_ptr(library.get::<extern "C" fn() -> *const c_char>(b"baseline_inputs").unwrap()());
            (count(b"baseline_lanes"), count(b"baseline_outputs"), names, *library.get(b"baseline").unwrap())
        };
        let names: Vec<_> = names.to_str().unwrap().split(' ').collect();
        let room = |numbers: usize| vec![Line::default(); (2 * lanes * numbers).div_ceil(8)];
        Self { width, lanes, outputs, inputs: room(2 * names.len()), values: room(outputs), names, formulas }
    }

    fn load(&mut self, points: &[Momenta]) {
        let numbers: &mut [f64] = bytemuck::cast_slice_mut(&mut self.inputs);
        for (lane, point) in points.iter().enumerate() {
            let inputs = self.names.iter().map(|name| input(name, point)).flat_map(|input| [input, input.inv()]);
            for (input, place) in inputs.zip(numbers.chunks_exact_mut(2 * self.lanes)) {
                (place[lane], place[self.lanes + lane]) = (input.re, input.im);
            }
        }
    }

    fn run(&mut self) {
        // SAFETY: both buffers have the lengths that the library asked for, aligned for any register.
        unsafe { (self.formulas)(self.inputs.as_ptr(), self.values.as_mut_ptr()) }
    }

    /// Compares every value with ours on some events, and returns the largest relative difference.
    ///
    /// # Panics
    /// If that is more than plain double precision explains.
    pub fn check(&mut self) -> f64 {
        let repaired = |point| fiveparton::repair(point).unwrap().map(|momentum| momentum.map(|part| part.hi()));
        let points: Vec<_> = events()[..64].iter().map(repaired).collect();
        let (mut evaluator, mut largest) = (all_sets().build().unwrap(), 0.0);
        for points in points.chunks(self.lanes) {
            self.load(points);
            self.run();
            let theirs = bytemuck::cast_slice::<_, f64>(&self.values).chunks_exact(2 * self.lanes).take(self.outputs);
            for (lane, ours) in Results::of(&mut evaluator, points).values.chunks(evaluator.len()).enumerate() {
                for (function, (theirs, &ours)) in theirs.clone().zip(ours).enumerate() {
                    let difference = relative_difference(Complex64::new(theirs[lane], theirs[self.lanes + lane]), ours);
                    assert!(difference < 1e-8, "function {function} of the baseline differs by {difference:e}");
                    largest = difference.max(largest);
                }
            }
        }
        largest
    }

    /// The formulas alone: their brackets are computed beforehand.
    pub fn case(mut self) -> Case {
        const CALLS: usize = 1000;
        self.load(&events()[..self.lanes]);
        let name = if self.width == Width::Scalar { "Scalar baseline" } else { "Vectorised baseline" };
        Case::new(name, CALLS * self.lanes, move || (0..CALLS).for_each(|_| self.run()))
    }
}

/// λ and λ̃, in the conventions of docs/sets.md.
fn spinors([energy, x, y, z]: [f64; 4]) -> [[Complex64; 2]; 2] {
    let plus = if energy * z < 0.0 { (x * x + y * y) / (energy - z) } else { energy + z };
    let root = |square: f64| Complex64::from(square).sqrt();
    if plus == 0.0 {
        return [[Complex64::ZERO, root(energy - z)]; 2];
    }
    [y, -y].map(|y| [root(plus), Complex64::new(x, y) / root(plus)])
}

/// The value of an input, by the name that baseline.py gives it.
fn input(name: &str, point: &Momenta) -> Complex64 {
    let legs = point.map(spinors);
    let bracket = |side: usize, i: usize, j: usize| {
        let (left, right) = (legs[i][side], legs[j][side]);
        left[1] * right[0] - left[0] * right[1]
    };
    let (angle, square) = (|i, j| bracket(0, i, j), |i, j| bracket(1, j, i));
    let chain = |i, j, k| angle(i, j) * square(j, k);
    let (kind, digits) = name.split_at(1);
    match (kind, &Vec::from_iter(digits.bytes().map(|digit| usize::from(digit - b'0')))[..]) {
        ("A", &[i, j]) => angle(i, j),
        ("B", &[i, j]) => square(i, j),
        ("+", &[i, j, k, l]) => chain(i, j, l) + chain(i, k, l),
        ("-", &[i, j, k, l]) => chain(i, j, l) - chain(i, k, l),
        ("T", []) => chain(1, 2, 3) * chain(3, 0, 1) - chain(0, 1, 2) * chain(2, 3, 0),
        _ => panic!("the baseline has an unknown input {name}"),
    }
}
