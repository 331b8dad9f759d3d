//! What one thread needs: takes a point from its momenta to its results.

mod hard;
mod remainders;
mod vectors;

use super::api::{Channel, PartialRemainders, Remainders};
use super::colour::ChannelSpace;
use super::execute::Runner;
use super::execute::goals::{Goal, Wanted};
use super::pentagon::Demand;
use super::program::{Compiler, Lists, Purpose, Request, Stage};
use crate::kinematics::Point;
use crate::{Defect, Error, ExtendedMomenta, InstructionSet, Status};
use fiveparton_algebra::plan::input::INVARIANTS;
use std::{collections::HashMap, sync::Arc};

/// One thread of an [`AmplitudeEvaluator`](crate::AmplitudeEvaluator), as [`for_each`](crate::AmplitudeEvaluator::for_each)
/// lends it. Its calls are the evaluator's. Unless they return a vector, they allocate nothing for what was prepared or
/// evaluated before.
pub struct AmplitudeWorker {
    compiler: Arc<Compiler>,
    runner: Runner,
    /// The programs that the runner has room for. With these at hand, a call takes no lock.
    requests: HashMap<Request, hard::Known>,
    vectors: HashMap<(Channel, Purpose), Arc<Stage<ChannelSpace>>>,
    lists: Lists,
    remainders: Vec<Remainders>,
    partial_remainders: Vec<PartialRemainders>,
}

impl AmplitudeWorker {
    pub(super) fn new(compiler: Arc<Compiler>, instructions: InstructionSet) -> Result<Self, Error> {
        let runner = Runner::new(compiler.settings, instructions)?;
        let (requests, vectors, lists, remainders, partial_remainders) = Default::default();
        Ok(Self { compiler, runner, requests, vectors, lists, remainders, partial_remainders })
    }

    fn point(&self, momenta: &ExtendedMomenta, used: &[bool; INVARIANTS]) -> Result<Point, Status> {
        Point::new(&momenta.all_outgoing(self.compiler.settings.signs), used)
    }

    /// A point whose legs 1 and 2 are the incoming ones.
    fn collision(&self, momenta: &ExtendedMomenta, used: &[bool; INVARIANTS]) -> Result<Point, Status> {
        let point = self.point(momenta, used);
        match &point {
            Ok(own) if own.is_beam(0) && own.is_beam(1) => point,
            Err(status) if Defect::of_collision(&momenta.leading, self.compiler.settings.signs).is_none() => {
                Err(*status)
            }
            _ => Err(Status::Invalid),
        }
    }

    /// Runs a stage for some results, at a scale or else at the point's unit.
    fn run<Space, Results>(
        &mut self,
        stage: &Stage<Space>,
        point: &Point,
        scale: Option<f64>,
        results: Results,
    ) -> Result<(), Status>
    where
        for<'a> Wanted<'a, Space, Results>: Goal,
    {
        let (settings, own) = (&self.compiler.settings, stage.program.demand);
        let demand = scale.map_or(own, |scale| Demand { log_scale: -point.log_of_scale(scale), ..own });
        self.runner.run(&stage.program, point, demand, &mut Wanted { settings, stage, point, results })
    }
}
