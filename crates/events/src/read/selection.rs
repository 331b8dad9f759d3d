//! Which events of a file to take.

use std::str::FromStr;

/// Which events to take; by default all.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// The part of the file.
    pub shard: Shard,
    /// Whether massive events are refused instead of mapped.
    pub strict: bool,
}

/// One of several parts of a file, to which its events are dealt in turn. An event group is dealt as one.
///
/// It is parsed from text such as `3/8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    part: u64,
    count: u64,
}

/// A shard that does not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected I/N with I from 0 to N-1, such as 0/8")]
#[non_exhaustive]
pub struct ShardError;

impl Shard {
    /// The shard number `part` of `count`, counted from 0.
    ///
    /// # Errors
    /// Unless `part` is below `count`.
    pub fn new(part: u64, count: u64) -> Result<Self, ShardError> {
        if part < count { Ok(Self { part, count }) } else { Err(ShardError) }
    }

    pub(crate) fn is_dealt(self, turn: u64) -> bool {
        turn % self.count == self.part
    }
}

impl Default for Shard {
    fn default() -> Self {
        Self { part: 0, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let (part, count) = text.split_once('/').ok_or(ShardError)?;
        let (part, count) = part.parse().ok().zip(count.parse().ok()).ok_or(ShardError)?;
        Self::new(part, count)
    }
}
