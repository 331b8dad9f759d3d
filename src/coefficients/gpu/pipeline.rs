//! Sends a batch through the device in chunks, on two streams: one copies while the other computes.
//!
//! A block in which any point misses the target, or is no proper point, is evaluated again by the CPU.

use super::table::{self, Table};
use crate::coefficients::cpu::Workspace;
use crate::coefficients::results::{Block, LaneSummary, OutputBuffers};
use crate::coefficients::workload::{Quality, SLACK, Workload};
use crate::kernel::Parameters;
use crate::kinematics::Frame;
use crate::number::{LANES, Real, power_of_two};
use crate::{Momenta, Status};
use fiveparton_algebra::plan::input;
use fiveparton_cuda::{BLOCK_THREADS, COMPLEX, Context, CudaError, DeviceBuffer, HostBuffer, Kernels, Source, Stream};
use std::{marker::PhantomData, ops::Range, sync::Arc};

/// The kernels that evaluate any plan.
pub const EVALUATE: Kernels = Kernels {
    source: Source { name: c"evaluate.cu", text: include_str!("../../../kernels/evaluate.cu") },
    headers: &[
        COMPLEX,
        Source { name: c"numbers.cuh", text: include_str!("../../../kernels/numbers.cuh") },
        Source { name: c"kinematics.cuh", text: include_str!("../../../kernels/kinematics.cuh") },
    ],
};

/// The threads that keep one multiprocessor busy.
const THREADS_PER_PROCESSOR: usize = 4 * BLOCK_THREADS;
/// The plan is cut into enough slices that so many points fill the device, if it has the outputs for that.
const FEWEST_POINTS: usize = 512;
/// A batch is cut into at least this many chunks, so that they overlap, while each still fills the device.
const FEWEST_CHUNKS: usize = 4;
/// Enough to fill the largest devices with one slice.
const MOST_POINTS: usize = 1 << 17;
/// Page-locked memory for each stream.
const MOST_HOST_BYTES: usize = 256 << 20;
/// A point's report holds its input error, its smallest invariant and its worst bound.
const REPORT_ROWS: usize = 3;

type Row = [f64; LANES];

/// Where the results of a batch go.
pub enum Destination<'a> {
    Buffers(OutputBuffers<'a>),
    Blocks(&'a mut [Block]),
    /// Only the statuses leave the device.
    Device(&'a mut [Status]),
}

/// Results that stay in the memory of the GPU, in its primary context, until the evaluator is used again.
///
/// They are complete when the call returns. Before the evaluator overwrites or frees them, it waits for all work
/// that has been queued in that context, so kernels that read them need not be waited for.
///
/// With n values a point, function f at point p has its real part at index
/// (p / 8 × 2n + 2f) × 8 + p mod 8 of the values and its imaginary part 8 further on.
/// Its error bound is at index (p / 8 × n + f) × 8 + p mod 8 of the errors.
#[derive(Debug)]
pub struct DeviceResults<'a> {
    addresses: [u64; 2],
    evaluator: PhantomData<&'a ()>,
}

impl DeviceResults<'_> {
    /// The device address of the values, which are doubles.
    pub fn values(&self) -> u64 {
        self.addresses[0]
    }

    /// The device address of the error bounds.
    pub fn errors(&self) -> u64 {
        self.addresses[1]
    }
}

/// The parameter of the kernels in `kernels/evaluate.cu`.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Evaluation {
    tables: [u64; 4],
    inputs: u64,
    scratch: u64,
    results: [u64; 2],
    reports: u64,
    slack: f64,
    points: u32,
    input_rows: u32,
    scratch_rows: u32,
    outputs: u32,
    used: u32,
    padding: u32,
}

/// A buffer on the device with its page-locked twin.
struct Mirrored {
    device: DeviceBuffer,
    host: HostBuffer,
}

impl Mirrored {
    fn new(context: &Arc<Context>) -> Self {
        Self { device: DeviceBuffer::new(context), host: HostBuffer::new(context) }
    }

    fn reserve(&mut self, rows: usize) -> Result<(), CudaError> {
        self.device.reserve(rows * size_of::<Row>())?;
        self.host.reserve(rows * LANES)
    }

    fn rows(&mut self, rows: Range<usize>) -> &mut [Row] {
        &mut self.host.doubles().as_chunks_mut().0[rows]
    }
}

/// A stream with the memory of one chunk. The stream comes first, so that it has finished when the memory is freed.
struct Track {
    stream: Stream,
    inputs: Mirrored,
    scratch: DeviceBuffer,
    /// Values and errors.
    results: [Mirrored; 2],
    reports: Mirrored,
    /// `None` for a point that only the CPU can judge.
    frames: Vec<Option<Frame>>,
    /// The points of the batch that are under way.
    points: Range<usize>,
}

/// What all chunks of a batch share.
struct Batch<'a> {
    workload: &'a Workload,
    points: &'a [Momenta],
    parameters: Parameters<'a>,
    /// The kernel's parameter, but for what belongs to a chunk.
    job: Evaluation,
    slices: usize,
    /// Rows of values and of errors in a block.
    result_rows: [usize; 2],
    /// The buffers for results that stay on the device.
    resident: Option<&'a [DeviceBuffer; 2]>,
    downloads_errors: bool,
}

pub struct Pipeline {
    tracks: [Track; 2],
    resident: [DeviceBuffer; 2],
    _tables: [DeviceBuffer; 4],
    context: Arc<Context>,
    slices: usize,
    job: Evaluation,
    /// Our share of the device's memory.
    budget: usize,
}

impl Pipeline {
    pub fn new(workload: &Workload) -> Result<Self, CudaError> {
        let context = Context::new(&EVALUATE)?;
        let tracks = [Track::new(&context)?, Track::new(&context)?];
        let (table, stream) = (
            Table::new(workload, (context.processors() * THREADS_PER_PROCESSOR).div_ceil(FEWEST_POINTS)),
            &tracks[0].stream,
        );
        let sandwich_parts: Vec<_> = input::sandwich_parts().flatten().map(|pair| pair as u32).collect();
        let tables = [
            stream.upload_new(&table.operations)?,
            stream.upload_new(&table.terms)?,
            stream.upload_new(&sandwich_parts)?,
            stream.upload_new(&table.slice_starts)?,
        ];
        let job = Evaluation {
            tables: tables.each_ref().map(DeviceBuffer::address),
            slack: SLACK,
            input_rows: (table::PARAMETERS + 2 * workload.parameters) as u32,
            scratch_rows: table.scratch_rows,
            outputs: workload.len() as u32,
            used: workload.used.iter().rev().fold(0, |bits, &used| bits << 1 | u32::from(used)),
            ..bytemuck::Zeroable::zeroed()
        };
        let resident = [(); 2].map(|()| DeviceBuffer::new(&context));
        Ok(Self {
            tracks,
            resident,
            _tables: tables,
            job,
            slices: table.slices(),
            budget: context.free_bytes()? / 2,
            context,
        })
    }

    pub fn resident_results(&self) -> DeviceResults<'_> {
        DeviceResults { addresses: self.resident.each_ref().map(DeviceBuffer::address), evaluator: PhantomData }
    }

    /// Our streams wait for no other, and the host's kernels may still be reading the results that we left.
    fn wait_for_readers(&self) -> Result<(), CudaError> {
        if self.resident[0].address() == 0 { Ok(()) } else { self.context.wait() }
    }

    pub fn run(
        &mut self,
        workload: &Workload,
        workspace: &mut Workspace,
        points: &[Momenta],
        parameters: Parameters,
        mut destination: Destination,
    ) -> Result<(), CudaError> {
        let result_rows = [2 * workload.len(), workload.len()];
        let stays = matches!(destination, Destination::Device(_));
        if stays {
            self.wait_for_readers()?;
            for (buffer, rows) in self.resident.iter_mut().zip(result_rows) {
                buffer.reserve(points.len().div_ceil(LANES).saturating_mul(rows * size_of::<Row>()))?;
            }
        }
        let downloads_errors = !matches!(&destination, Destination::Buffers(buffers) if buffers.errors.is_none());
        let batch = Batch {
            workload,
            points,
            parameters,
            job: self.job,
            slices: self.slices,
            result_rows,
            resident: stays.then_some(&self.resident),
            downloads_errors,
        };
        let size = batch.chunk_size(self.budget, self.context.processors() * THREADS_PER_PROCESSOR);
        let mut chunks = (0..points.len()).step_by(size).map(|start| start..points.len().min(start + size));
        let [first, second] = &mut self.tracks;
        let (mut older, mut newer) = (&mut *first, &mut *second);
        let result = (|| {
            older.start(&batch, chunks.next().unwrap_or_default())?;
            while !older.points.is_empty() {
                newer.start(&batch, chunks.next().unwrap_or_default())?;
                older.finish(&batch, workspace, &mut destination)?;
                std::mem::swap(&mut older, &mut newer);
            }
            Ok(())
        })();
        // After a failure nothing may stay queued.
        result.and(first.stream.wait()).and(second.stream.wait())
    }
}

impl Drop for Pipeline {
    fn drop(&mut self) {
        let _ = self.wait_for_readers();
    }
}

impl Batch<'_> {
    fn chunk_size(&self, budget: usize, device_threads: usize) -> usize {
        let results = if self.resident.is_some() { 0 } else { self.result_rows[0] + self.result_rows[1] };
        let host_bytes = (self.job.input_rows as usize + results + REPORT_ROWS) * size_of::<f64>();
        let device_bytes = host_bytes + self.job.scratch_rows as usize * size_of::<f64>();
        let points = MOST_POINTS.min(MOST_HOST_BYTES / host_bytes).min(budget / 2 / device_bytes);
        let overlapping = (self.points.len() / FEWEST_CHUNKS).max(device_threads / self.slices.max(1));
        (points.min(overlapping.next_multiple_of(BLOCK_THREADS)) / LANES).max(1) * LANES
    }
}

impl Track {
    fn new(context: &Arc<Context>) -> Result<Self, CudaError> {
        Ok(Self {
            stream: Stream::new(context)?,
            inputs: Mirrored::new(context),
            scratch: DeviceBuffer::new(context),
            results: [Mirrored::new(context), Mirrored::new(context)],
            reports: Mirrored::new(context),
            frames: Vec::new(),
            points: 0..0,
        })
    }

    /// Queues a chunk on the idle stream.
    fn start(&mut self, batch: &Batch, points: Range<usize>) -> Result<(), CudaError> {
        self.points = points.clone();
        let (blocks, input_rows) = (points.len().div_ceil(LANES), batch.job.input_rows as usize);
        self.inputs.reserve(blocks * input_rows)?;
        self.scratch.reserve(blocks * batch.job.scratch_rows as usize * size_of::<Row>())?;
        self.reports.reserve(blocks * REPORT_ROWS)?;
        let mut results = [0; 2];
        for (kind, rows) in batch.result_rows.into_iter().enumerate() {
            results[kind] = match batch.resident {
                Some(resident) => resident[kind].address() + (points.start / LANES * rows * size_of::<Row>()) as u64,
                None => self.results[kind].reserve(blocks * rows).map(|()| self.results[kind].device.address())?,
            };
        }
        self.frames.clear();
        for (index, point) in points.clone().enumerate() {
            let parameters = batch.parameters.starting_at(point);
            let frame = batch.workload.frame(&batch.points[point], parameters).ok();
            let rows = self.inputs.rows(index / LANES * input_rows..(index / LANES + 1) * input_rows);
            write_input(rows, index % LANES, &frame.unwrap_or(Frame::UNUSED), parameters);
            self.frames.push(frame);
        }
        let (inputs, reports) = (self.inputs.device.address(), self.reports.device.address());
        let job = Evaluation {
            inputs,
            scratch: self.scratch.address(),
            results,
            reports,
            points: points.len() as u32,
            ..batch.job
        };
        let downloads = if batch.resident.is_some() { 0 } else { 1 + usize::from(batch.downloads_errors) };
        // SAFETY: every buffer was reserved above for this many blocks, and none is touched until `finish` or `run` has waited.
        unsafe {
            self.stream.start_upload(self.inputs.rows(0..blocks * input_rows), inputs)?;
            self.stream.launch(c"prepare", points.len(), 1, job)?;
            self.stream.launch(c"evaluate", points.len(), batch.slices, job)?;
            self.stream.start_download(reports, self.reports.rows(0..blocks * REPORT_ROWS))?;
            for (kind, buffer) in self.results[..downloads].iter_mut().enumerate() {
                self.stream.start_download(results[kind], buffer.rows(0..blocks * batch.result_rows[kind]))?;
            }
        }
        Ok(())
    }

    /// Waits for the chunk, and delivers it block by block.
    fn finish(
        &mut self,
        batch: &Batch,
        workspace: &mut Workspace,
        destination: &mut Destination,
    ) -> Result<(), CudaError> {
        self.stream.wait()?;
        let workload = batch.workload;
        for (index, frames) in self.frames.chunks(LANES).enumerate() {
            let first = self.points.start + index * LANES;
            let points = first..first + frames.len();
            let passed = judge(workload, frames, self.reports.rows(index * REPORT_ROWS..(index + 1) * REPORT_ROWS));
            match passed {
                None => workspace.fill_own_block(
                    workload,
                    &batch.points[points.clone()],
                    batch.parameters.starting_at(first),
                ),
                Some(summary) => {
                    frames.iter().for_each(|_| workspace.counters.count(Status::Double));
                    workspace.counters.gpu_points += frames.len() as u64;
                    let block = workspace.block.view();
                    *block.summary = summary;
                    if batch.resident.is_none() {
                        let [values, errors] = batch.result_rows.map(|rows| index * rows..(index + 1) * rows);
                        block.values.as_flattened_mut().copy_from_slice(self.results[0].rows(values));
                        block.errors.copy_from_slice(self.results[1].rows(errors));
                    }
                }
            }
            let block = &mut workspace.block;
            match destination {
                Destination::Buffers(buffers) => buffers.window(points, workload.len()).fill_from(block, workload),
                Destination::Blocks(blocks) => std::mem::swap(&mut blocks[first / LANES], block),
                Destination::Device(statuses) => {
                    statuses[points].copy_from_slice(&block.summary.statuses[..frames.len()])
                }
            }
            if let (None, Some([values, errors])) = (passed, batch.resident) {
                block.view().store_all_errors(workload);
                self.stream.upload(block.values(), values, first / LANES * size_of_val(block.values()))?;
                self.stream.upload(block.errors(), errors, first / LANES * size_of_val(block.errors()))?;
            }
        }
        Ok(())
    }
}

fn write_input(rows: &mut [Row], lane: usize, frame: &Frame, parameters: Parameters) {
    let mut write = |first: usize, numbers: &[f64]| {
        rows[first..].iter_mut().zip(numbers).for_each(|(row, &number)| row[lane] = number)
    };
    write(table::MOMENTA, frame.momenta.as_flattened());
    for (leg, &part) in (0..).zip(&frame.parts) {
        write(table::LEG_OF_PART + usize::from(part), &[leg.into()]);
    }
    write(table::IS_NEGATIVE, &frame.negative.map(f64::from));
    write(table::UNIT, &[frame.exponent, -frame.exponent].map(power_of_two));
    write(table::PARAMETERS, bytemuck::cast_slice(parameters.values));
}

/// The summary of a block whose points all met the target.
fn judge(workload: &Workload, frames: &[Option<Frame>], report: &[Row]) -> Option<LaneSummary> {
    let mut summary = LaneSummary { has_all_errors: true, worst: report[2], ..LaneSummary::EMPTY };
    for (lane, frame) in frames.iter().enumerate() {
        let quality = Quality::of(workload.reach, frame.as_ref()?, report[0][lane], report[1][lane], f64::RANGE);
        (matches!(quality, Quality::Within(_)) && summary.worst[lane] <= workload.criteria.target).then_some(())?;
        summary.statuses[lane] = Status::Double;
    }
    Some(summary)
}
