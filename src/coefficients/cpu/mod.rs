//! Evaluation on the CPU: each thread cuts its share of a batch into blocks in its [`Workspace`], and a
//! `PrecisionLadder` takes each block through as many precisions as it needs.

mod first_pass;
mod ladder;
mod rescue;
mod workspace;

pub use workspace::Workspace;
