//! Results in the layout that the vector code writes fastest.

use super::view::{LaneSummary, ResultsView};
use crate::Status;
use crate::coefficients::workload::Workload;
use crate::number::LANES;
use num_complex::Complex64;
use std::sync::Arc;

/// One number for each point of a block, in one cache line.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
struct Row([f64; LANES]);

/// The results of up to [`LANES`] points.
#[derive(Clone)]
pub struct Block {
    values: Vec<[Row; 2]>,
    errors: Vec<Row>,
    pub summary: LaneSummary,
}

impl Block {
    pub fn new(outputs: usize) -> Self {
        let zero = Row([0.0; LANES]);
        Self { values: vec![[zero; 2]; outputs], errors: vec![zero; outputs], summary: LaneSummary::EMPTY }
    }

    pub fn view(&mut self) -> ResultsView<'_, [f64; LANES]> {
        let (values, errors) = (bytemuck::cast_slice_mut(&mut self.values), bytemuck::cast_slice_mut(&mut self.errors));
        ResultsView { values, lows: None, errors, wants_all_errors: false, summary: &mut self.summary }
    }

    pub fn values(&self) -> &[[[f64; LANES]; 2]] {
        bytemuck::cast_slice(&self.values)
    }

    pub fn errors(&self) -> &[[f64; LANES]] {
        bytemuck::cast_slice(&self.errors)
    }
}

/// A reusable buffer for [`Evaluator::evaluate_blocks`](crate::Evaluator::evaluate_blocks).
///
/// Points lie in blocks of [`Blocks::POINTS`], and within a block each function has its real parts
/// side by side and then its imaginary parts, ready for the caller's own vector code.
/// The accessors panic on an index beyond the last evaluation, as slices do.
#[derive(Clone, Default)]
pub struct Blocks {
    blocks: Vec<Block>,
    points: usize,
    roundings: Arc<[f32]>,
}

impl Blocks {
    /// The number of points in a block.
    pub const POINTS: usize = LANES;

    /// An empty buffer. It grows to the largest batch that it is used for.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn prepare(&mut self, workload: &Workload, points: usize) -> &mut [Block] {
        if !Arc::ptr_eq(&self.roundings, &workload.roundings) {
            self.blocks.retain(|block| block.errors.len() == workload.len());
            self.roundings = workload.roundings.clone();
        }
        let count = points.div_ceil(LANES);
        self.blocks.resize_with(count.max(self.blocks.len()), || Block::new(workload.len()));
        self.points = points;
        &mut self.blocks[..count]
    }

    /// The number of points in the last evaluation.
    pub fn len(&self) -> usize {
        self.points
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.points == 0
    }

    /// For each function, the real and the imaginary parts at the points of a block.
    /// Lanes beyond the last point hold nothing of meaning.
    #[inline]
    pub fn block(&self, index: usize) -> &[[[f64; Self::POINTS]; 2]] {
        self.locate(index * LANES).0.values()
    }

    #[inline]
    fn locate(&self, point: usize) -> (&Block, usize) {
        assert!(point < self.points, "point {point} is beyond the {} that were evaluated", self.points);
        (&self.blocks[point / LANES], point % LANES)
    }

    /// What became of a point.
    #[inline]
    pub fn status(&self, point: usize) -> Status {
        let (block, lane) = self.locate(point);
        block.summary.statuses[lane]
    }

    /// The value of a function at a point; functions are counted through all the evaluator's sets.
    #[inline]
    pub fn value(&self, point: usize, function: usize) -> Complex64 {
        let (block, lane) = self.locate(point);
        let [re, im] = &block.values[function];
        Complex64::new(re.0[lane], im.0[lane])
    }

    /// The bound on the relative error of that value.
    #[inline]
    pub fn error(&self, point: usize, function: usize) -> f64 {
        let (block, lane) = self.locate(point);
        let roundings = f64::from(self.roundings[function]);
        if block.summary.has_all_errors || roundings.is_nan() {
            block.errors[function].0[lane]
        } else {
            roundings * block.summary.epsilon[lane]
        }
    }

    /// The largest bound at a point.
    #[inline]
    pub fn worst_error(&self, point: usize) -> f64 {
        let (block, lane) = self.locate(point);
        block.summary.worst[lane]
    }
}

impl std::fmt::Debug for Blocks {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Blocks")
            .field("points", &self.points)
            .field("functions", &self.roundings.len())
            .finish_non_exhaustive()
    }
}
