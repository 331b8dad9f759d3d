//! The rational coefficients of a partial amplitude.

use crate::amplitudes::tables::PLANS;
use fiveparton_algebra::plan::Plan;
use fiveparton_algebra::plan::input::INVARIANTS;
use std::ops::Range;
use std::sync::{LazyLock, OnceLock};

/// One of [`PLANS`], whose indices are checked.
pub struct Coefficients {
    pub number: usize,
    plan: Plan,
    /// The outputs of each stage.
    pub stages: Vec<Range<usize>>,
    /// Where the terms expect each output.
    pub places: &'static [usize],
    /// The invariants that it reads.
    pub used: &'static [bool; INVARIANTS],
}

impl Coefficients {
    /// It is made when it is first needed, once for the whole process.
    pub fn of(number: usize) -> &'static Self {
        static KNOWN: LazyLock<Vec<OnceLock<Coefficients>>> =
            LazyLock::new(|| PLANS.iter().map(|_| OnceLock::new()).collect());
        KNOWN[number].get_or_init(|| {
            let (table, plan) = (&PLANS[number], (PLANS[number].plan)());
            assert!(plan.is_in_range(), "the optimiser counts every slot that it gives out");
            let mut lists = plan.schedule.lists();
            let outputs = plan.schedule.stages.iter().map(|stage| lists.take(stage).outputs());
            let stages = outputs.map(|own| own.start as usize..own.end as usize).collect();
            Self { number, plan, stages, places: table.places, used: &table.used }
        })
    }

    /// [`Plan::is_in_range`] holds for it.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }
}
