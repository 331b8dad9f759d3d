//! Shares a batch between the caller's thread and those that it asked for.
//!
//! A block takes no longer than waking a sleeping thread does. So unlike a general pool, these threads stay
//! awake for a moment after each job. Handing them one allocates nothing, and a forked child does without them.

use super::Refusal;
use super::float_state::with_default_float_state;
use crate::number::LANES;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

const STAY_AWAKE: Duration = Duration::from_micros(200);

type Job<'a> = &'a (dyn Fn() + Sync);

/// Threads, each with a workspace.
pub struct ThreadPool<W> {
    /// Never empty. The first is the caller's.
    pub workspaces: Vec<W>,
    /// One fewer than workspaces.
    threads: Vec<JoinHandle<()>>,
    board: Arc<Board>,
    /// The process that has the threads: `fork` copies none of them.
    process: u32,
}

/// Where the threads find their job, and say that they have done it.
#[derive(Default)]
struct Board {
    /// `None` tells the threads to end.
    job: Mutex<Option<Job<'static>>>,
    /// Counts the postings of `job`.
    round: AtomicUsize,
    finished: AtomicUsize,
    panicked: AtomicBool,
    /// Parking would need `thread::current`, which allocates on a thread that Rust did not start.
    changed: Condvar,
    sleepers: AtomicUsize,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn has_forked(process: u32) -> bool {
    process != std::process::id()
}

impl Board {
    fn serve(&self) {
        for round in 1.. {
            self.advance(&self.finished);
            self.wait_for(&self.round, round);
            let Some(job) = *lock(&self.job) else { return };
            self.attempt(job);
        }
    }

    fn attempt(&self, job: impl FnOnce()) {
        if catch_unwind(AssertUnwindSafe(job)).is_err() {
            self.panicked.store(true, SeqCst);
        }
    }

    fn post(&self, job: Option<Job<'static>>) {
        *lock(&self.job) = job;
        self.finished.store(0, SeqCst);
        self.advance(&self.round);
    }

    fn advance(&self, counter: &AtomicUsize) {
        counter.fetch_add(1, SeqCst);
        if self.sleepers.load(SeqCst) > 0 {
            // A sleeper holds the lock from its last look at the counter until it can be woken.
            drop(lock(&self.job));
            self.changed.notify_all();
        }
    }

    fn wait_for(&self, counter: &AtomicUsize, count: usize) {
        let start = Instant::now();
        while counter.load(SeqCst) < count {
            if start.elapsed() < STAY_AWAKE {
                thread::yield_now();
            } else {
                self.sleepers.fetch_add(1, SeqCst);
                drop(self.changed.wait_while(lock(&self.job), |_| counter.load(SeqCst) < count));
                self.sleepers.fetch_sub(1, SeqCst);
            }
        }
    }

    /// Runs `job` once on each of the `threads` and `own` on the caller's, and waits for all.
    fn run(&self, threads: usize, job: Job, own: impl FnOnce()) {
        // SAFETY: a thread uses the job only before it counts itself as finished, and this call neither
        // returns nor unwinds until all have.
        self.post(Some(unsafe { std::mem::transmute::<Job, Job<'static>>(job) }));
        self.attempt(own);
        self.wait_for(&self.finished, threads);
        *lock(&self.job) = None;
        assert!(!self.panicked.swap(false, SeqCst), "a thread of the evaluator panicked");
    }
}

impl<W: Send> ThreadPool<W> {
    pub(crate) fn new(workspaces: Vec<W>) -> Result<Self, Refusal> {
        let mut pool = Self { workspaces, threads: Vec::new(), board: Arc::default(), process: std::process::id() };
        for number in 1..pool.workspaces.len() {
            let board = pool.board.clone();
            let thread = thread::Builder::new().name(format!("fiveparton-{number}")).spawn(move || board.serve());
            pool.threads.push(thread.map_err(Refusal::Threads)?);
        }
        // A thread allocates as it starts, which must not fall into the first evaluation.
        pool.board.wait_for(&pool.board.finished, pool.threads.len());
        Ok(pool)
    }

    /// Runs `work` on each item. Items may differ much in cost, so each thread takes the next when it is free.
    pub fn each<I>(&mut self, items: impl ExactSizeIterator<Item = I> + Send, work: impl Fn(&mut W, I) + Sync) {
        let is_alone = items.len() < 2 || self.threads.is_empty() || has_forked(self.process);
        let (items, (own, others)) = (Mutex::new(items), self.workspaces.split_at_mut(1));
        let serve = |workspace: &mut W| {
            with_default_float_state(|| {
                std::iter::from_fn(|| lock(&items).next()).for_each(|item| work(workspace, item))
            });
        };
        if is_alone {
            return serve(&mut own[0]);
        }
        let others = Mutex::new(others.iter_mut());
        let take_workspace = || lock(&others).next();
        self.board.run(self.threads.len(), &|| take_workspace().into_iter().for_each(serve), || serve(&mut own[0]));
    }

    /// Runs `work` on shares of `points` points. `split` cuts a share after a whole number of blocks.
    pub(crate) fn share<S: Send>(
        &mut self,
        points: usize,
        all: S,
        split: impl Fn(S, usize) -> (S, S) + Sync,
        work: impl Fn(&mut W, S) + Sync,
    ) {
        let work = |workspace: &mut W, share| with_default_float_state(|| work(workspace, share));
        let blocks = points.div_ceil(LANES);
        let busy = blocks.clamp(1, self.workspaces.len());
        if busy == 1 || has_forked(self.process) {
            return work(&mut self.workspaces[0], all);
        }
        let left = Mutex::new(Some((&mut self.workspaces[..busy], blocks, all)));
        let take_share = || {
            let mut left = lock(&left);
            let (workspaces, blocks, points) = left.take()?;
            let (own_blocks, (workspace, others)) = (blocks / workspaces.len(), workspaces.split_first_mut()?);
            if others.is_empty() {
                return Some((workspace, points));
            }
            let (own, rest) = split(points, own_blocks * LANES);
            *left = Some((others, blocks - own_blocks, rest));
            Some((workspace, own))
        };
        let work_on = |share: Option<_>| share.into_iter().for_each(|(workspace, share)| work(workspace, share));
        // The caller always takes the first share, whose memory then stays in its cache.
        let own = take_share();
        self.board.run(self.threads.len(), &|| work_on(take_share()), || work_on(own));
    }
}

impl<W> Drop for ThreadPool<W> {
    fn drop(&mut self) {
        if has_forked(self.process) {
            // The handles name threads that do not exist here, and one of those may have held the lock.
            self.threads.drain(..).for_each(std::mem::forget);
        } else {
            self.board.post(None);
            self.threads.drain(..).for_each(|thread| drop(thread.join()));
        }
    }
}
