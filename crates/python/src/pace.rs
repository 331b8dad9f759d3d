//! Long work without the GIL, in pieces short enough that Ctrl-C is soon noticed.

use pyo3::{PyResult, Python};
use std::ops::Range;
use std::time::{Duration, Instant};

/// Long beside the wait for the GIL and for the last thread of a piece, and short for a person.
const PIECE: Duration = Duration::from_millis(200);

/// Calls `work` on consecutive ranges of `count` points, each a multiple of `fewest` long but for the last.
///
/// Costs differ a thousandfold between calls, so pieces are sized by the clock. Their growth is limited, since cheap
/// points may be followed by dear ones. No result depends on where a piece ends.
pub fn in_pieces(
    py: Python<'_>,
    count: usize,
    fewest: usize,
    mut work: impl FnMut(Range<usize>) -> PyResult<()> + Send,
) -> PyResult<()> {
    let (mut start, mut multiple) = (0, 1);
    while start < count {
        py.detach(|| {
            let released = Instant::now();
            while start < count && released.elapsed() < PIECE / 2 {
                let (end, began) = (count.min(start + multiple * fewest.max(1)), Instant::now());
                work(start..end)?;
                let fitting = multiple as f64 * PIECE.div_duration_f64(began.elapsed());
                (start, multiple) = (end, (fitting as usize).clamp(1, 64.min(16 * multiple)));
            }
            PyResult::Ok(())
        })?;
        py.check_signals()?;
    }
    Ok(())
}
