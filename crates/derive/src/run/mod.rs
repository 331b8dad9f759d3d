//! What the commands do: they take the stages in their order, keep the samples, and write the results.
//!
//! A saved sample is refused if it belongs to another point, basis or set of Feynman rules. The rules are recognised by
//! the tree and one loop, or at full colour by the smallest two-loop graph, so other changes to the diagrams go
//! unnoticed.
//!
//! Each command that writes a part of leading colour or of one loop derives the pentagon functions anew. `check` uses a
//! third prime.

pub(crate) mod euclidean;
pub(crate) mod full;
pub(crate) mod leading;
