//! Evaluation on the CPU: a [`ThreadPool`] shares out a batch, each thread cuts its share into blocks in its
//! [`Workspace`], and a `PrecisionLadder` takes each block through as many precisions as it needs.

mod first_pass;
mod ladder;
mod rescue;
mod thread_pool;
mod workspace;

pub use thread_pool::ThreadPool;
pub use workspace::Workspace;
