//! What one thread needs to evaluate batches of any size.

use super::ladder::{PrecisionLadder, VectorLadder, vector_ladder};
use crate::kernel::{Code, Parameters};
use crate::number::{DoubleDouble, LANES};
use crate::results::{Block, LaneSummary, OutputBuffers, ResultsView};
use crate::workload::Workload;
use crate::{Counters, Error, InstructionSet, Momenta, Status};
use num_complex::{Complex, Complex64};

/// So few points are faster one by one than as a padded block.
const FEW_POINTS: usize = 2;

/// The real and imaginary parts of one point's values.
type OneLane = [[[f64; 1]; 2]];

/// The working memory and the counters of one thread.
pub struct Workspace {
    /// `None` where the CPU's vectors are not used.
    vector: Option<Box<dyn VectorLadder>>,
    scalar: PrecisionLadder<f64>,
    /// For results on their way to another layout.
    pub block: Block,
    /// Errors of one point, for callers who give no buffer for them.
    errors: Vec<f64>,
    /// One point's values, and what they lack of their extended precision.
    values: [Box<OneLane>; 2],
    pub counters: Counters,
}

impl Workspace {
    pub fn new(instructions: InstructionSet, workload: &Workload) -> Result<Self, Error> {
        Ok(Self {
            vector: vector_ladder(instructions, workload)?,
            scalar: PrecisionLadder::new(0.0, Code::scalar(), workload),
            block: Block::new(workload.len()),
            errors: vec![0.0; workload.len()],
            values: [(); 2].map(|()| vec![[[0.0]; 2]; workload.len()].into()),
            counters: Counters::default(),
        })
    }

    pub fn fill_blocks(&mut self, workload: &Workload, points: &[Momenta], blocks: &mut [Block]) {
        for (points, block) in points.chunks(LANES).zip(blocks) {
            self.fill_block(workload, points, Parameters::NONE, block.view());
        }
    }

    pub fn fill_own_block(&mut self, workload: &Workload, points: &[Momenta], parameters: Parameters) {
        let mut block = std::mem::replace(&mut self.block, Block::new(0));
        self.fill_block(workload, points, parameters, block.view());
        self.block = block;
    }

    fn fill_block(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        block: ResultsView<[f64; LANES]>,
    ) {
        if let Some(ladder) = &mut self.vector {
            self.counters = self.counters + ladder.evaluate_block(workload, points, parameters, block);
            return;
        }
        *block.summary = LaneSummary { has_all_errors: true, ..LaneSummary::EMPTY };
        let (mut values, mut errors) = (std::mem::take(&mut self.values[0]), std::mem::take(&mut self.errors));
        for (lane, point) in points.iter().enumerate() {
            let summary =
                self.one_point(workload, point, parameters.starting_at(lane), &mut values, None, Some(&mut errors));
            let numbers = values.as_flattened().as_flattened().iter().chain(&errors);
            for (row, &number) in block.values.as_flattened_mut().iter_mut().chain(&mut *block.errors).zip(numbers) {
                row[lane] = number;
            }
            (block.summary.statuses[lane], block.summary.worst[lane]) = (summary.statuses[0], summary.worst[0]);
        }
        (self.values[0], self.errors) = (values, errors);
    }

    pub fn fill_buffers(
        &mut self,
        workload: &Workload,
        mut points: &[Momenta],
        mut parameters: Parameters,
        mut buffers: OutputBuffers,
    ) {
        while !points.is_empty() {
            let count = if points.len() <= FEW_POINTS { 1 } else { points.len().min(LANES) };
            let (first, rest) = buffers.split(count, workload.len());
            if count == 1 {
                let values = bytemuck::cast_slice_mut::<Complex64, _>(first.values);
                first.statuses[0] =
                    self.one_point(workload, &points[0], parameters, values, None, first.errors).statuses[0];
            } else {
                self.fill_own_block(workload, &points[..count], parameters);
                first.fill_from(&self.block, workload);
            }
            (points, parameters, buffers) = (&points[count..], parameters.starting_at(count), rest);
        }
    }

    pub fn extended_point(
        &mut self,
        workload: &Workload,
        momenta: &Momenta,
        values: &mut [Complex<DoubleDouble>],
        errors: Option<&mut [f64]>,
    ) -> Status {
        let [mut highs, mut lows] = std::mem::take(&mut self.values);
        let summary = self.one_point(workload, momenta, Parameters::NONE, &mut highs, Some(&mut lows), errors);
        for (value, (&[[re_hi], [im_hi]], &[[re_lo], [im_lo]])) in values.iter_mut().zip(highs.iter().zip(&lows)) {
            *value = Complex::new(DoubleDouble::new(re_hi, re_lo), DoubleDouble::new(im_hi, im_lo));
        }
        self.values = [highs, lows];
        summary.statuses[0]
    }

    /// With one lane, a view has the layout of the caller's buffers.
    fn one_point(
        &mut self,
        workload: &Workload,
        momenta: &Momenta,
        parameters: Parameters,
        values: &mut OneLane,
        lows: Option<&mut OneLane>,
        errors: Option<&mut [f64]>,
    ) -> LaneSummary {
        let mut summary = LaneSummary::EMPTY;
        let wants_all_errors = errors.is_some();
        let errors = bytemuck::cast_slice_mut(errors.unwrap_or(&mut self.errors));
        let mut view = ResultsView { values, lows, errors, wants_all_errors, summary: &mut summary };
        self.counters =
            self.counters + self.scalar.evaluate(workload, std::slice::from_ref(momenta), parameters, &mut view);
        summary
    }
}
