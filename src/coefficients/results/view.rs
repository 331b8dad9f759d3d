//! The results of the points that are evaluated at once, while they are being worked on.

use crate::Status;
use crate::coefficients::workload::{UNUSABLE, Workload};
use crate::number::LANES;

/// What is known of each lane besides its values.
#[derive(Clone, Copy, Debug)]
pub struct LaneSummary {
    pub statuses: [Status; LANES],
    /// The largest error bound of each lane.
    pub worst: [f64; LANES],
    /// The ε of double precision in each lane.
    pub epsilon: [f64; LANES],
    /// Whether all errors are stored. If not, those that are roundings × ε have been left out to save the stores.
    pub has_all_errors: bool,
}

impl LaneSummary {
    pub const EMPTY: Self = Self {
        statuses: [Status::Invalid; LANES],
        worst: [f64::INFINITY; LANES],
        epsilon: [UNUSABLE; LANES],
        has_all_errors: false,
    };
}

/// Values and errors by output, and within an output by lane; `A` is an array of one double for each lane.
pub struct ResultsView<'a, A> {
    /// Real and imaginary parts.
    pub values: &'a mut [[A; 2]],
    /// What the values lack of their extended precision, if the caller wants that.
    pub lows: Option<&'a mut [[A; 2]]>,
    pub errors: &'a mut [A],
    /// Whether the caller reads `errors` itself, so that none may be left out.
    pub wants_all_errors: bool,
    pub summary: &'a mut LaneSummary,
}

impl<A: AsRef<[f64]> + AsMut<[f64]>> ResultsView<'_, A> {
    /// Stores the errors that are roundings × ε.
    pub fn store_all_errors(&mut self, workload: &Workload) {
        if std::mem::replace(&mut self.summary.has_all_errors, true) {
            return;
        }
        let epsilon = self.summary.epsilon;
        for (errors, roundings) in
            self.errors.iter_mut().zip(&*workload.roundings).filter(|(_, roundings)| !roundings.is_nan())
        {
            errors
                .as_mut()
                .iter_mut()
                .zip(epsilon)
                .for_each(|(error, epsilon)| *error = f64::from(*roundings) * epsilon);
        }
    }

    /// Calls `visit` with each output whose errors are stored.
    #[inline(always)]
    pub fn visit_errors(&self, workload: &Workload, mut visit: impl FnMut(usize, &[f64])) {
        if self.summary.has_all_errors {
            self.errors.iter().enumerate().for_each(|(output, errors)| visit(output, errors.as_ref()));
        } else {
            workload.sums.iter().for_each(|&output| visit(output as usize, self.errors[output as usize].as_ref()));
        }
    }

    /// Finds the largest error of each lane again.
    pub fn update_worst(&mut self, workload: &Workload) {
        let unstored = if self.summary.has_all_errors { 0.0 } else { workload.worst_roundings };
        let mut worst = self.summary.epsilon.map(|epsilon| unstored * epsilon);
        self.visit_errors(workload, |_, errors| {
            worst
                .iter_mut()
                .zip(errors)
                .for_each(|(worst, &error)| *worst = if error > *worst { error } else { *worst });
        });
        self.summary.worst = worst;
    }

    /// Leaves a lane with no values: NaN, with infinite errors.
    pub fn void(&mut self, workload: &Workload, lane: usize, status: Status) {
        self.store_all_errors(workload);
        let lows = self.lows.as_deref_mut().unwrap_or_default();
        self.values.iter_mut().chain(lows).flatten().for_each(|part| part.as_mut()[lane] = f64::NAN);
        self.errors.iter_mut().for_each(|errors| errors.as_mut()[lane] = f64::INFINITY);
        self.summary.statuses[lane] = status;
        self.summary.worst[lane] = f64::INFINITY;
    }
}
