//! Takes a program through as many precisions as its goal needs.

use super::executor::{Execute, executors};
use super::goals::Goal;
use super::interpolation::{Interpolation, SPACINGS, keep_better};
use crate::amplitudes::api::{PentagonFunctions, Settings};
use crate::amplitudes::colour::Values;
use crate::amplitudes::pentagon::{Demand, Method};
use crate::amplitudes::program::Program;
use crate::kinematics::Point;
use crate::number::Precise;
use crate::{Error, InstructionSet, Precision, Status};

/// The executors of one thread, and the memory for their values. An error of a run is the point's status.
pub struct Runner {
    settings: Settings,
    double: Box<dyn Execute>,
    double_double: Box<dyn Execute>,
    interpolation: Interpolation,
    values: Values,
    culprits: Vec<bool>,
}

impl Runner {
    pub fn new(settings: Settings, instructions: InstructionSet) -> Result<Self, Error> {
        let ([double, double_double], (interpolation, values, culprits)) =
            (executors(instructions)?, Default::default());
        Ok(Self { settings, double, double_double, interpolation, values, culprits })
    }

    /// Makes room for a program, so that running it allocates nothing.
    pub fn reserve(&mut self, program: &Program) {
        self.double.reserve(program);
        self.double_double.reserve(program);
        self.interpolation.reserve(program);
        self.values.reserve(program.values);
        self.culprits.resize(self.culprits.len().max(program.values), false);
    }

    /// Runs a program until the goal is reached, or nothing more can be done.
    pub fn run(
        &mut self,
        program: &Program,
        point: &Point,
        demand: Demand,
        goal: &mut impl Goal,
    ) -> Result<(), Status> {
        let (precision, mut has_values) = (self.settings.precision, false);
        if precision.starts_in_double() {
            has_values = gave_values(self.double.run(program, None, point, demand, &mut self.values))?;
        }
        if has_values {
            let is_done = goal.assess::<f64>(&self.values, Status::Double) || precision == Precision::Double;
            if is_done || self.rescue_culprits(program, point, demand, goal)? {
                return Ok(());
            }
        } else if precision == Precision::Double {
            return Err(Status::Unstable);
        }
        has_values = gave_values(self.double_double.run(program, None, point, demand, &mut self.values))?;
        if has_values && goal.assess::<Precise>(&self.values, Status::Rescued) {
            return Ok(());
        }
        for spacing in SPACINGS {
            if let Ok(values) = self.interpolation.run(&mut *self.double_double, program, point, demand, spacing) {
                keep_better(&mut self.values, std::mem::replace(&mut has_values, true), values);
                if goal.assess::<Precise>(&self.values, Status::Rescued) {
                    break;
                }
            }
        }
        if has_values { Ok(()) } else { Err(Status::Unstable) }
    }

    /// A spurious pole spoils only some orders of the legs, so those are redone first. Returns whether that sufficed.
    fn rescue_culprits(
        &mut self,
        program: &Program,
        point: &Point,
        demand: Demand,
        goal: &mut impl Goal,
    ) -> Result<bool, Status> {
        let (culprits, orders) =
            (&mut self.culprits[..program.values], program.steps.iter().map(|step| step.legs.len()));
        self.values.widen(program.values);
        for method in [Method::RoughAtHighestWeight, Method::Integration] {
            culprits.fill(false);
            goal.culprits(&self.values, |place| culprits[place] = true);
            // With more than half of them, little would be saved, and much lost if they did not suffice.
            if !(1..=orders.clone().sum::<usize>() / 2).contains(&culprits.iter().filter(|&&is_one| is_one).count()) {
                break;
            }
            self.double_double.run(program, Some(culprits), point, Demand { method, ..demand }, &mut self.values)?;
            if goal.assess::<Precise>(&self.values, Status::Rescued) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn pentagon_functions(&mut self, point: &Point, log_scale: Precise) -> Result<PentagonFunctions, Status> {
        if point.frame.needs_wide_range {
            return Err(Status::Singular);
        }
        let (settings, demand) = (&self.settings, Demand { log_scale, ..Demand::new(Method::Integration, true) });
        let judged = |executor: &mut dyn Execute, status| {
            let result = executor.pentagon_functions(point, demand)?;
            Ok(PentagonFunctions { status: settings.judge(result.worst_error(), status), ..result })
        };
        if settings.precision.starts_in_double() {
            let result = judged(&mut *self.double, Status::Double)?;
            if result.status.is_accurate() || settings.precision == Precision::Double {
                return Ok(result);
            }
        }
        judged(&mut *self.double_double, Status::Rescued)
    }
}

/// A run that has no values may get them in another way, but a singular point stays so.
fn gave_values(outcome: Result<(), Status>) -> Result<bool, Status> {
    if outcome == Err(Status::Unstable) { Ok(false) } else { outcome.map(|()| true) }
}
