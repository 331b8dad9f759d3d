//! The sets that the build script compiled in.

#[allow(unused_imports, reason = "a build without sets names none of them")]
use fiveparton_algebra::plan::{
    Constant, Monomial, Nested, Plan, Product, Reach, Schedule, Slots, Stage, Sum, Term, Unary,
};

/// Sets that share a plan, whose outputs are their functions in a row.
pub struct Group {
    /// Whether a user who names no set gets these.
    pub is_default: bool,
    pub sets: &'static [Entry],
    pub plan: fn() -> Plan,
}

pub struct Entry {
    pub name: &'static str,
    pub helicities: Option<&'static str>,
    pub functions: usize,
    pub terms: u64,
    pub leaves: u64,
    /// The definition in our notation, which is parsed only if labels or expressions are asked for.
    pub source: &'static str,
}

#[allow(clippy::approx_constant, reason = "a coefficient may happen to be close to one")]
pub static GROUPS: &[Group] = include!(concat!(env!("OUT_DIR"), "/bundle.rs"));

/// The names for a message: those of the default sets, and the folder of each other group.
pub fn overview() -> String {
    let names = |group: &Group| match group.sets.first().and_then(|entry| entry.name.split_once('/')) {
        Some((folder, _)) if !group.is_default => vec![format!("and {} below {folder}/", group.sets.len())],
        _ => group.sets.iter().map(|entry| entry.name.to_owned()).collect(),
    };
    GROUPS.iter().flat_map(names).collect::<Vec<_>>().join(", ")
}
