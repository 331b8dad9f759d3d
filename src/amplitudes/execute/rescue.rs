//! Takes a program through as many precisions as its goal needs.

use super::executor::{Execute, executors};
use super::goals::Goal;
use super::interpolation::{Interpolation, SPACINGS, keep_better};
use crate::amplitudes::api::{Colour, PentagonFunctions, Settings};
use crate::amplitudes::colour::Values;
use crate::amplitudes::pentagon::{Demand, Method};
use crate::amplitudes::program::Program;
use crate::kinematics::Point;
use crate::number::{Precise, Scalar, Triple};
use crate::{Error, InstructionSet, Precision, Status};

/// The executors of one thread, and the memory for their values. An error of a run is the point's status.
pub struct Runner {
    settings: Settings,
    double: Box<dyn Execute>,
    double_double: Box<dyn Execute>,
    triple: Box<dyn Execute<Triple>>,
    memory: Memory,
}

#[derive(Default)]
struct Memory {
    interpolation: Interpolation,
    values: Values,
    culprits: Vec<bool>,
}

/// One program on its way to its goal.
struct Attempt<'a, G> {
    program: &'a Program,
    demand: Demand,
    goal: &'a mut G,
    memory: &'a mut Memory,
    has_values: bool,
}

impl Runner {
    pub fn new(settings: Settings, instructions: InstructionSet) -> Result<Self, Error> {
        let ([double, double_double], triple) = executors(instructions)?;
        Ok(Self { settings, double, double_double, triple, memory: Memory::default() })
    }

    /// Makes room for a program, so that running it allocates nothing.
    pub fn reserve(&mut self, program: &Program) {
        self.double.reserve(program);
        self.double_double.reserve(program);
        self.triple.reserve(program);
        let Memory { interpolation, values, culprits } = &mut self.memory;
        interpolation.reserve(program);
        values.reserve(program.values);
        culprits.resize(culprits.len().max(program.values), false);
    }

    /// Runs a program until the goal is reached, or nothing more can be done.
    pub fn run(
        &mut self,
        program: &Program,
        point: &Point,
        demand: Demand,
        goal: &mut impl Goal,
    ) -> Result<(), Status> {
        let precision = self.settings.precision;
        let mut attempt = Attempt { program, demand, goal, memory: &mut self.memory, has_values: false };
        let allows = |own: Precision| precision == own || precision == Precision::Adaptive;
        let _is_reached = allows(Precision::Double) && attempt.in_double(&mut *self.double, point)?
            || allows(Precision::Adaptive) && attempt.with_culprits(&mut *self.double_double, point)?
            || allows(Precision::DoubleDouble) && attempt.with_all(&mut *self.double_double, point)?
            || allows(Precision::Quad) && attempt.with_all(&mut *self.triple, &point.widened()?)?;
        if attempt.has_values { Ok(()) } else { Err(Status::Unstable) }
    }

    pub fn pentagon_functions(&mut self, point: &Point, log_scale: Precise) -> Result<PentagonFunctions, Status> {
        if point.frame.needs_wide_range {
            return Err(Status::Singular);
        }
        let (settings, demand) =
            (&self.settings, Demand { log_scale, ..Demand::new(Colour::Leading, Method::Integration, true) });
        let judged = |result: PentagonFunctions, status| PentagonFunctions {
            status: settings.judge(result.worst_error(), status),
            ..result
        };
        if settings.precision.starts_in_double() {
            let result = judged(self.double.pentagon_functions(point, demand)?, Status::Double);
            if result.status.is_accurate() || settings.precision == Precision::Double {
                return Ok(result);
            }
        }
        let result = match settings.precision {
            Precision::Quad => self.triple.pentagon_functions(&point.widened()?, demand),
            _ => self.double_double.pentagon_functions(point, demand),
        };
        Ok(judged(result?, Status::Rescued))
    }
}

/// Each way returns whether it has reached the goal.
impl<G: Goal> Attempt<'_, G> {
    /// Whether the executor has values. A point that has none may get them in another way, but a singular one stays so.
    fn evaluate<P: Scalar>(&mut self, executor: &mut dyn Execute<P>, point: &Point<P>) -> Result<bool, Status> {
        match executor.run(self.program, None, point, self.demand, &mut self.memory.values) {
            Err(Status::Unstable) => Ok(false),
            outcome => outcome.map(|()| {
                self.has_values = true;
                true
            }),
        }
    }

    fn in_double(&mut self, executor: &mut dyn Execute, point: &Point) -> Result<bool, Status> {
        if !self.evaluate(executor, point)? {
            return Ok(false);
        }
        let is_reached = self.goal.assess::<f64>(&self.memory.values, Status::Double);
        if !is_reached {
            self.memory.values.widen(self.program.values);
        }
        Ok(is_reached)
    }

    /// A spurious pole spoils only some orders of the legs, so those are redone first.
    fn with_culprits(&mut self, executor: &mut dyn Execute, point: &Point) -> Result<bool, Status> {
        let (Memory { values, culprits, .. }, program) = (&mut *self.memory, self.program);
        let (culprits, orders) =
            (&mut culprits[..program.values], program.steps.iter().map(|step| step.legs.len()).sum::<usize>());
        for method in [Method::RoughAtHighestWeight, Method::Integration].into_iter().filter(|_| self.has_values) {
            culprits.fill(false);
            self.goal.culprits(values, |place| culprits[place] = true);
            // With more than half of them, little would be saved, and much lost if they did not suffice.
            if !(1..=orders / 2).contains(&culprits.iter().filter(|&&is_one| is_one).count()) {
                break;
            }
            executor.run(program, Some(culprits), point, Demand { method, ..self.demand }, values)?;
            if self.goal.assess::<Precise>(values, Status::Rescued) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// All values at the point, and then from its neighbours if it is near a spurious pole.
    fn with_all<P: Scalar>(&mut self, executor: &mut dyn Execute<P>, point: &Point<P>) -> Result<bool, Status> {
        if self.evaluate(executor, point)? && self.goal.assess::<Precise>(&self.memory.values, Status::Rescued) {
            return Ok(true);
        }
        let Memory { interpolation, values, .. } = &mut *self.memory;
        for spacing in SPACINGS {
            if let Ok(new) = interpolation.run(executor, self.program, point, self.demand, spacing) {
                keep_better(values, std::mem::replace(&mut self.has_values, true), new);
                if self.goal.assess::<Precise>(values, Status::Rescued) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
