//! A plan for just the coefficients of each amplitude.

use super::{TableError, Tables};
use crate::Expression;
use crate::plan::{Outputs, Plan, Pruner, emit_tables, input::INVARIANTS};
use std::collections::BTreeSet;
use std::{array::from_fn, fmt::Write, path::Path};

/// Whether a plan is used often enough to be worth the time that straight-line code takes to compile.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Often,
    Seldom,
}

impl Tables {
    /// Adds the plan of some of the functions of a file, and returns its number.
    pub(super) fn add_plan(
        &mut self,
        file: &Path,
        functions: &[Expression],
        wanted: &BTreeSet<usize>,
        usage: Use,
    ) -> Result<usize, TableError> {
        let own: Option<Vec<_>> = wanted.iter().map(|&place| functions.get(place).cloned()).collect();
        let plan = own
            .and_then(|own| Plan::compile(own, Outputs::Functions).ok())
            .ok_or_else(|| TableError::Entry(file.to_owned()))?;
        let mut pruner = Pruner::default();
        pruner.prune(&plan, &plan.schedule, Some);
        let (used, places) = (from_fn::<_, INVARIANTS, _>(|own| pruner.reads_invariant(own)), Vec::from_iter(wanted));
        _ = writeln!(
            self.plan_source,
            "PlanTable {{ places: &{places:?}, used: {used:?}, plan: || {} }},",
            emit_tables(&plan)
        );
        self.plans.push((usage == Use::Often).then_some(plan));
        Ok(self.plans.len() - 1)
    }
}
