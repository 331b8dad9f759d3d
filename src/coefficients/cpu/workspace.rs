//! What one thread needs to evaluate batches of any size.

use super::first_pass::FirstPass;
use super::ladder::{PrecisionLadder, VectorLadder, vector_ladder};
use crate::coefficients::results::{Block, LaneSummary, OutputBuffers, ResultsView};
use crate::coefficients::workload::Workload;
use crate::kernel::{HasCode, Parameters};
use crate::number::{DoubleDouble, LANES};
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
    /// Whether more than a few points of the last block needed more than the first pass.
    expects_rescues: bool,
    pub counters: Counters,
}

impl Workspace {
    pub fn new(instructions: InstructionSet, workload: &Workload) -> Result<Self, Error> {
        Ok(Self {
            vector: vector_ladder(instructions, workload)?,
            scalar: PrecisionLadder::new(0.0, FirstPass::new(0.0, 0.0.code(), workload), workload),
            block: Block::new(workload.len()),
            errors: vec![0.0; workload.len()],
            values: [(); 2].map(|()| vec![[[0.0]; 2]; workload.len()].into()),
            expects_rescues: false,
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
                self.fill_rows(workload, &points[..count], parameters, first);
            }
            (points, parameters, buffers) = (&points[count..], parameters.starting_at(count), rest);
        }
    }

    /// The results of one block's points. Rescue needs the whole block, but without one they need not pass through it.
    fn fill_rows(&mut self, workload: &Workload, points: &[Momenta], parameters: Parameters, mut rows: OutputBuffers) {
        let many_need_more =
            |statuses: &[Status]| statuses.iter().filter(|&&status| status != Status::Double).count() > FEW_POINTS;
        if let Some(ladder) = &mut self.vector
            && workload.criteria.precision.starts_in_double()
            && !self.expects_rescues
        {
            ladder.stream_block(workload, points, parameters, self.block.view(), &mut rows);
            if !many_need_more(rows.statuses) {
                for (lane, point) in points.iter().enumerate() {
                    if rows.statuses[lane] == Status::Double {
                        self.counters.count(Status::Double);
                    } else {
                        let row = rows.window(lane..lane + 1, workload.len());
                        self.finish_row(workload, point, parameters.starting_at(lane), row);
                    }
                }
                return;
            }
        }
        self.fill_own_block(workload, points, parameters);
        self.expects_rescues = many_need_more(&self.block.summary.statuses[..points.len()]);
        rows.fill_from(&self.block, workload);
    }

    /// Takes a point on from the first pass, whose results are in its row.
    #[cold]
    fn finish_row(&mut self, workload: &Workload, point: &Momenta, parameters: Parameters, row: OutputBuffers) {
        let (OutputBuffers { values, errors, statuses }, points) = (row, std::slice::from_ref(point));
        let (has_errors, errors) = (errors.is_some(), errors.unwrap_or(&mut self.errors));
        // The vector code is in the cache, so it finds the errors sooner than the code for one point would.
        if let Some(ladder) = self.vector.as_mut().filter(|_| !has_errors) {
            let mut row = OutputBuffers { values, errors: Some(errors), statuses };
            ladder.stream_block(workload, points, parameters, self.block.view(), &mut row);
        }
        let (values, errors) = (bytemuck::cast_slice_mut(values), bytemuck::cast_slice_mut(errors));
        let mut summary = LaneSummary::EMPTY;
        let mut view = ResultsView { values, lows: None, errors, wants_all_errors: true, summary: &mut summary };
        self.counters = self.counters + self.scalar.resume(workload, points, parameters, &mut view);
        statuses[0] = summary.statuses[0];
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
            *value = Complex::new(DoubleDouble::from_parts(re_hi, re_lo), DoubleDouble::new(im_hi, im_lo));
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
