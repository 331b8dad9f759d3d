//! `fiveparton eval`.

use crate::{
    args::{self, Eval},
    error::Error,
    sets,
    stream::{self, Calculation, Needs},
    terminal::counted,
};
use fiveparton::{Blocks, Builder, Complex64, Device, Evaluator, InstructionSet, Momenta, Set, Status};
use fiveparton_events::{
    Point,
    write::{Cell, JsonObject},
};

pub fn run(arguments: &Eval) -> Result<(), Error> {
    stream::run(&arguments.stream, arguments.sets.paths(), || {
        Ok(Coefficients::new(evaluator(arguments)?, arguments.digits))
    })
}

fn evaluator(arguments: &Eval) -> Result<Evaluator, Error> {
    let device = match arguments.device {
        args::Device::Cpu => Device::Cpu,
        args::Device::Cuda => Device::Cuda,
    };
    let builder = Evaluator::builder().sets(sets::choose(&arguments.sets)?);
    let builder = builder.digits(arguments.digits).precision(arguments.precision.into()).device(device);
    Ok(chosen_instructions()?.into_iter().fold(builder, Builder::instruction_set).build()?)
}

/// All instruction sets give the same results, so the choice serves only for benchmarks.
fn chosen_instructions() -> Result<Option<InstructionSet>, Error> {
    let name = std::env::var_os("FIVEPARTON_INSTRUCTIONS").unwrap_or_default();
    match name.to_str() {
        Some("") => Ok(None),
        Some("avx512") => Ok(Some(InstructionSet::Avx512)),
        Some("avx2") => Ok(Some(InstructionSet::Avx2)),
        Some("neon") => Ok(Some(InstructionSet::Neon)),
        Some("portable") => Ok(Some(InstructionSet::Portable)),
        _ => Err(Error::UnknownInstructions(name)),
    }
}

/// The values of the chosen sets, side by side, for one batch of points.
struct Coefficients {
    evaluator: Evaluator,
    digits: u32,
    blocks: Blocks,
    values: Aligned,
    errors: Vec<f64>,
}

impl Coefficients {
    fn new(evaluator: Evaluator, digits: u32) -> Self {
        Self { evaluator, digits, blocks: Blocks::default(), values: Aligned::default(), errors: Vec::new() }
    }

    fn values_and_errors(&self, place: usize) -> (&[Complex64], &[f64]) {
        let functions = place * self.evaluator.len()..(place + 1) * self.evaluator.len();
        (&self.values.as_ref()[functions.clone()], &self.errors[functions])
    }
}

impl Calculation for Coefficients {
    type Element = Complex64;

    fn try_clone(&self) -> Result<Self, Error> {
        Ok(Self::new(self.evaluator.try_clone()?, self.digits))
    }

    /// Whole vectors, whose values fit a core's L2 cache or keep a GPU busy.
    fn batch_size(&self) -> usize {
        const LANES: usize = Blocks::POINTS;
        let (bytes, most) = match self.evaluator.device() {
            Device::Cuda => (64 << 20, 1 << 16),
            _ => (400 << 10, 512),
        };
        let fitting = bytes / (size_of::<Complex64>() * self.evaluator.len().max(1));
        (fitting / LANES * LANES).clamp(LANES, most)
    }

    fn evaluate(
        &mut self,
        _: &[Point],
        momenta: &[Momenta],
        needs: Needs,
        statuses: &mut [Status],
    ) -> Result<(), Error> {
        if needs == Needs::WorstErrors {
            // No value is needed, so we take the layout that is fastest to write.
            self.evaluator.evaluate_blocks(momenta, &mut self.blocks)?;
            statuses.iter_mut().enumerate().for_each(|(place, status)| *status = self.blocks.status(place));
            return Ok(());
        }
        let (length, with_errors) = (momenta.len() * self.evaluator.len(), needs == Needs::ValuesAndErrors);
        self.values.resize(length);
        self.errors.resize(if with_errors { length } else { 0 }, 0.0);
        let errors = with_errors.then_some(&mut self.errors[..]);
        Ok(self.evaluator.evaluate_batch(momenta, self.values.as_mut(), errors, statuses)?)
    }

    fn target_digits(&self) -> u32 {
        self.digits
    }

    fn worst_error(&self, place: usize) -> f64 {
        self.blocks.worst_error(place)
    }

    fn description(&self) -> Vec<(&'static str, String)> {
        let names: Vec<_> = self.evaluator.sets().iter().map(Set::name).collect();
        let functions = counted(self.evaluator.len() as u64, "function");
        vec![("sets", format!("{} with {functions}: {}", names.len(), names.join(", ")))]
    }

    fn machine(&self) -> Vec<(&'static str, String)> {
        vec![("instruction set", self.evaluator.instruction_set().to_string())]
    }

    fn json(&self, place: usize, line: &mut JsonObject) {
        let (values, errors) = self.values_and_errors(place);
        line.object("sets", |sets| {
            let mut start = 0;
            for set in self.evaluator.sets() {
                let functions = start..start + set.len();
                start = functions.end;
                sets.object(set.name(), |object| {
                    object.values("re", values[functions.clone()].iter().map(|z| z.re));
                    object.values("im", values[functions.clone()].iter().map(|z| z.im));
                    object.bounds("error", errors[functions].iter().copied());
                });
            }
        });
    }

    fn csv_columns(&self) -> Vec<String> {
        let functions = self.evaluator.sets().iter().flat_map(|set| (0..set.len()).map(|place| (set.name(), place)));
        // With the part first, no set's name can make a spreadsheet see a formula.
        functions.flat_map(|(set, place)| ["re", "im", "error"].map(|part| format!("{part}:{set}:{place}"))).collect()
    }

    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell> {
        let (values, errors) = self.values_and_errors(place);
        values.iter().zip(errors).flat_map(|(z, &error)| [Cell::Value(z.re), Cell::Value(z.im), Cell::Bound(error)])
    }

    fn array_columns(&self) -> usize {
        self.evaluator.len()
    }

    fn array(&self) -> &[Complex64] {
        self.values.as_ref()
    }
}

/// Values that start on a cache line, so that the evaluator's vector stores do not straddle two.
#[derive(Default)]
struct Aligned {
    lines: Vec<Line>,
    length: usize,
}

#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
struct Line([Complex64; 4]);

impl Aligned {
    fn resize(&mut self, length: usize) {
        self.lines.resize(length.div_ceil(4), Line::default());
        self.length = length;
    }

    fn as_ref(&self) -> &[Complex64] {
        &bytemuck::cast_slice(&self.lines)[..self.length]
    }

    fn as_mut(&mut self) -> &mut [Complex64] {
        &mut bytemuck::cast_slice_mut(&mut self.lines)[..self.length]
    }
}
