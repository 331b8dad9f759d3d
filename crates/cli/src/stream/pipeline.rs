//! Threads that each read a batch, evaluate it, encode it and write it, in the file's order.
//!
//! A batch never changes threads, so its values stay in one core's cache from the evaluator to
//! the file, and memory does not grow with the input. A parallel iterator would give up the order,
//! or else collect the results before the first is written.

use super::{batch::Batch, calculation::Calculation, encoding::Encoding, sink::Sink};
use crate::error::Error;
use fiveparton_events::Points;
use std::{
    io,
    sync::{
        Condvar, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, AtomicU64, Ordering},
        mpsc,
    },
    thread,
    time::{Duration, Instant},
};

/// A batch takes about as long as waking a thread, so a thread polls for this long first.
const PATIENCE: Duration = Duration::from_micros(200);

/// What a thread takes to start, which is mostly its stack.
const STARTING_MEMORY: usize = 4 << 20;

struct Pipeline<'a> {
    encoding: &'a Encoding,
    source: Mutex<Source<'a>>,
    sink: Mutex<&'a mut Sink>,
    /// The number of the batch that may be written; changed only under the lock of `sink`.
    turn: AtomicU64,
    turn_passed: Condvar,
    /// Whether any thread could wait for that. Notifying costs a system call.
    has_other_threads: bool,
    abandoned: AtomicBool,
}

struct Source<'a> {
    points: &'a mut Points,
    batches: u64,
    finished: bool,
}

/// Evaluates all points. On bad input, everything before it has been written.
pub fn run(
    points: &mut Points,
    calculation: &impl Calculation,
    threads: usize,
    encoding: &Encoding,
    sink: &mut Sink,
) -> Result<(), Error> {
    let pipeline = &Pipeline {
        encoding,
        source: Mutex::new(Source { points, batches: 0, finished: false }),
        sink: Mutex::new(sink),
        turn: AtomicU64::new(0),
        turn_passed: Condvar::new(),
        has_other_threads: threads > 1,
        abandoned: AtomicBool::new(false),
    };
    let own = Batch::new(calculation.try_clone()?, encoding);
    thread::scope(|scope| {
        // No thread works until all have started, and until then the memory for their work is held for them.
        let gate = lock(&pipeline.source);
        let mut rooms = Vec::new();
        let mut spawn = |started| {
            let refusal = |cause| Error::Threads { wanted: threads, started, cause };
            rooms.push(reserve(calculation.working_memory()).map_err(refusal)?);
            let batch = Batch::new(calculation.try_clone()?, encoding);
            drop(reserve(STARTING_MEMORY).map_err(refusal)?);
            // What the thread takes as it starts must be gone before the next is judged.
            let (running, is_running) = mpsc::channel::<()>();
            let work = move || {
                drop(running);
                pipeline.work(batch)
            };
            thread::Builder::new().spawn_scoped(scope, work).map_err(refusal).inspect(|_| _ = is_running.recv())
        };
        // If there is none for this thread, the first of the others is refused.
        let own_room = reserve(if threads > 1 { calculation.working_memory() } else { 0 });
        let others: Result<Vec<_>, _> = (1..threads).map(&mut spawn).collect();
        drop((rooms, own_room));
        let others = others.inspect_err(|_| pipeline.abandon())?;
        drop(gate);
        let outcome = pipeline.work(own);
        let joined = others.into_iter().map(|other| other.join());
        joined
            .fold(outcome, |outcome, other| outcome.and(other.unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    })
}

/// Addresses that stay untouched. Under a limit on memory this fails with an error, where other allocations abort.
fn reserve(bytes: usize) -> io::Result<Vec<u8>> {
    let mut room = Vec::new();
    room.try_reserve_exact(bytes)?;
    Ok(std::hint::black_box(room))
}

impl Pipeline<'_> {
    fn work(&self, mut batch: Batch<impl Calculation>) -> Result<(), Error> {
        let _guard = AbandonOnPanic(self);
        loop {
            let mut source = lock(&self.source);
            if source.finished || self.abandoned.load(Ordering::Relaxed) {
                return Ok(());
            }
            let number = source.batches;
            let reading = batch.fill(source.points);
            source.batches += 1;
            source.finished = reading.is_err() || !batch.is_full();
            drop(source);

            let written = batch.evaluate().and_then(|()| self.write(number, &batch));
            written.inspect_err(|_| self.abandon())?;
            // Another thread's failure to write matters more than the end of the input.
            if !self.abandoned.load(Ordering::Relaxed) {
                reading?;
            }
        }
    }

    fn write(&self, number: u64, batch: &Batch<impl Calculation>) -> Result<(), Error> {
        let must_wait = || self.turn.load(Ordering::Relaxed) != number && !self.abandoned.load(Ordering::Relaxed);
        let start = Instant::now();
        while must_wait() && start.elapsed() < PATIENCE {
            thread::yield_now();
        }
        let waited = self.turn_passed.wait_while(lock(&self.sink), |_| must_wait());
        let mut sink = waited.unwrap_or_else(PoisonError::into_inner);
        if !self.abandoned.load(Ordering::Relaxed) {
            sink.write(self.encoding, batch.encoded_values(), batch.encoded_events(), batch.tally())?;
            self.turn.store(number + 1, Ordering::Relaxed);
            drop(sink);
            if self.has_other_threads {
                self.turn_passed.notify_all();
            }
        }
        Ok(())
    }

    /// Releases the threads that wait for a batch that will never be written.
    fn abandon(&self) {
        let _sink = lock(&self.sink);
        self.abandoned.store(true, Ordering::Relaxed);
        self.turn_passed.notify_all();
    }
}

struct AbandonOnPanic<'p, 'a>(&'p Pipeline<'a>);

impl Drop for AbandonOnPanic<'_, '_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.abandon();
        }
    }
}

/// A poisoned lock means that another thread panicked, which the scope reports.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
