//! What the commands do: they take the stages in their order, keep the samples, and write the results.

pub(crate) mod euclidean;
pub(crate) mod full;
pub(crate) mod leading;
