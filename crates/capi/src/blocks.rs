//! Results in the layout that the vector code writes.

use crate::arguments::{buffer, check_index, check_room, give, list};
use crate::evaluate::status_buffer;
use crate::handle::{exclusive, free, give_handle, shared};
use crate::{Code, Failure, Handle, Message, guard};
use fiveparton::Momenta;

/// The number of points in a block.
pub const FIVEPARTON_BLOCK_POINTS: i32 = 8;

const _: () = assert!(FIVEPARTON_BLOCK_POINTS as usize == fiveparton::Blocks::POINTS);

/// The results of the last batch, in blocks of FIVEPARTON_BLOCK_POINTS points. It grows to the largest batch.
pub struct Blocks(fiveparton::Blocks);

impl Blocks {
    /// The results, if they hold that point.
    fn holding(&self, point: usize) -> Result<&fiveparton::Blocks, Failure> {
        check_index("point", point, self.0.len()).map(|()| &self.0)
    }
}

/// Makes a place for results that holds no points yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_blocks_new(result: *mut *mut Blocks, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give_handle("result", result, || Ok(Blocks(fiveparton::Blocks::new())))) }
}

/// Frees the results; NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_blocks_free(blocks: *mut Blocks) {
    // SAFETY: by the crate's contract.
    unsafe { free(blocks) }
}

/// Evaluates `count` points into `blocks`, with as many statuses. This is the fastest call, since nothing is transposed.
///
/// No set may be a remainder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_blocks(
    evaluator: *mut Handle,
    count: usize,
    momenta: *const f64,
    blocks: *mut Blocks,
    statuses: *mut i32,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe {
        guard(message, || {
            let statuses = status_buffer(statuses, count)?;
            let (Handle(evaluator), Blocks(blocks)) =
                (&mut *exclusive("evaluator", evaluator)?, &mut *exclusive("blocks", blocks)?);
            let points = list("momenta", momenta.cast::<Momenta>(), count)?;
            evaluator.evaluate_blocks(points, blocks)?;
            statuses.iter_mut().enumerate().for_each(|(point, status)| *status = blocks.status(point));
            Ok(())
        })
    }
}

/// The values of one block, aligned to 64 bytes. They last until `blocks` is filled again or freed.
///
/// Point p is in block p / 8. There, function f has its real part at [16 * f + p % 8], and its imaginary
/// part 8 further on. The places beyond the last point hold nothing of meaning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_blocks_values(
    blocks: *const Blocks,
    block: usize,
    result: *mut *const f64,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let Blocks(blocks) = &*shared("blocks", blocks)?;
            check_index("block", block, blocks.len().div_ceil(fiveparton::Blocks::POINTS))?;
            give("result", result, blocks.block(block).as_ptr().cast())
        })
    }
}

/// The bounds on the relative errors of all values at one point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_blocks_errors(
    blocks: *const Blocks,
    point: usize,
    errors: *mut f64,
    errors_length: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let blocks = shared("blocks", blocks)?;
            let blocks = blocks.holding(point)?;
            let (errors, functions) = (buffer("errors", errors, errors_length)?, blocks.block(0).len());
            check_room("errors", errors.len(), functions)?;
            errors[..functions]
                .iter_mut()
                .enumerate()
                .for_each(|(function, error)| *error = blocks.error(point, function));
            Ok(())
        })
    }
}

/// The largest of those bounds, which is known without going through them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_blocks_worst_error(
    blocks: *const Blocks,
    point: usize,
    result: *mut f64,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, shared("blocks", blocks)?.holding(point)?.worst_error(point))) }
}
