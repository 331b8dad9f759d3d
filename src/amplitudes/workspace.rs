//! What one thread needs: takes a point from its momenta to its status, through as many precisions as it needs.

use super::amplitude::Amplitude;
use super::calculator::{Calculate, calculators};
use super::channel::Channel;
use super::estimate::Estimate;
use super::hard::{CorrelatedBorns, Hard};
use super::one_loop::{self, OneLoop};
use super::pentagons::{Demand, Method};
use super::point::Point;
use super::prepared::{Prepared, Store};
use super::remainders::{PentagonFunctions, Remainders};
use super::request::{Request, Sum};
use super::settings::{Settings, log_of_square};
use super::two_loop::{self, Square, TwoLoop};
use crate::{Error, InstructionSet, Momenta, Precision, Set, Status};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::plan::input::INVARIANTS;
use std::sync::Arc;

pub struct Workspace {
    store: Store,
    ladder: Ladder,
}

/// The precisions, and the memory for their results.
struct Ladder {
    settings: Settings,
    calculators: [Box<dyn Calculate>; 2],
    sums: Vec<Sum>,
    squares: Vec<Square>,
}

impl Workspace {
    /// `sets` are those below `lc/` and `one_loop/`.
    pub fn new(settings: Settings, sets: Arc<[Set]>, instructions: InstructionSet) -> Result<Self, Error> {
        let calculators = calculators(instructions, &sets)?;
        let ladder = Ladder { settings, calculators, sums: Vec::new(), squares: Vec::new() };
        Ok(Self { store: Store::new(settings, sets), ladder })
    }

    /// Writes one result for each scale.
    pub fn hard(
        &mut self,
        channel: Channel,
        momenta: &Momenta,
        scales: &[f64],
        results: &mut [Hard],
    ) -> Result<(), Error> {
        scales.iter().try_for_each(|&scale| log_of_square(scale).map(drop))?;
        let (ladder, loops) = (&mut self.ladder, self.store.settings.loops);
        let prepared = self.store.channel(channel, loops)?;
        let outcome = ladder.collision(momenta, prepared).and_then(|point| {
            if prepared.colour_sums.is_empty() {
                results.fill(Hard::filled(Status::Double, loops, Estimate::default()));
                return Ok(());
            }
            let steps = scales.iter().map(|scale| 2.0 * scale.ln() - point.log_unit);
            ladder.one_loop(channel, prepared, &point, steps.clone(), results)?;
            prepared.two_loop.iter().try_for_each(|plan| ladder.two_loop(channel, plan, &point, steps.clone(), results))
        });
        outcome.unwrap_or_else(|status| results.fill(Hard::filled(status, loops, Estimate::VOID)));
        Ok(())
    }

    pub fn correlated_borns(&mut self, channel: Channel, momenta: &Momenta) -> Result<CorrelatedBorns, Error> {
        let prepared @ Prepared { colour_sums, .. } = self.store.channel(channel, 0)?;
        let mut result = CorrelatedBorns::filled(Status::Double, Estimate::default());
        let outcome = self.ladder.collision(momenta, prepared).and_then(|point| {
            if colour_sums.is_empty() {
                return Ok(());
            }
            let Ladder { settings, calculators, sums, .. } = &mut self.ladder;
            let demand = Demand { weight: 0, method: Method::ClosedForms, is_complex: false, log_scale: 0.0 };
            climb(settings, calculators, |calculator, status| {
                calculator.sums(&point, &colour_sums.request, demand, sums)?;
                result = one_loop::correlated_borns(channel, settings, colour_sums, &point, sums);
                result.status = settings.judge(result.worst_error(), status);
                Ok(result.status.is_accurate())
            })
        });
        Ok(outcome.map_or_else(|status| CorrelatedBorns::filled(status, Estimate::VOID), |()| result))
    }

    pub fn remainders(
        &mut self,
        amplitudes: &[Amplitude],
        momenta: &Momenta,
        scale: f64,
    ) -> Result<Vec<Remainders>, Error> {
        let Self { store, ladder: Ladder { settings, calculators, sums, .. } } = self;
        let (log_scale, images) = (
            log_of_square(scale)?,
            amplitudes.iter().map(|amplitude| amplitude.image()).collect::<Result<Vec<_>, _>>()?,
        );
        let mut order: Vec<_> = (0..images.len()).collect();
        order.sort_by_key(|&index| images[index].independent);
        let task = |alike: &[usize]| {
            Ok((
                store.remainders(images[alike[0]].independent)?,
                alike.iter().map(|&index| images[index].legs).collect(),
            ))
        };
        let tasks = order.chunk_by(|&a, &b| images[a].independent == images[b].independent).map(task);
        let request = Request::new(tasks.collect::<Result<Vec<_>, Error>>()?);

        let mut results = vec![Remainders::void(Status::Unstable); amplitudes.len()];
        let outcome = Point::new(&settings.signs.all_outgoing(momenta), &request.used).and_then(|point| {
            let demand = Demand {
                weight: request.weight,
                method: Method::Integration,
                is_complex: true,
                log_scale: point.log_unit - log_scale,
            };
            climb(settings, calculators, |calculator, status| {
                calculator.sums(&point, &request, demand, sums)?;
                for (&index, sums) in order.iter().zip(sums.as_chunks().0) {
                    if results[index].status == Status::Unstable {
                        let result = Remainders::new(&point, amplitudes[index], images[index], sums);
                        results[index] = Remainders { status: settings.judge(result.error, status), ..result };
                    }
                }
                Ok(results.iter().all(|result| result.status.is_accurate()))
            })
        });
        outcome.unwrap_or_else(|status| results.fill(Remainders::void(status)));
        Ok(results)
    }

    pub fn pentagon_functions(&mut self, momenta: &Momenta, scale: f64) -> Result<PentagonFunctions, Error> {
        let (Ladder { settings, calculators, .. }, log_scale) = (&mut self.ladder, log_of_square(scale)?);
        let mut result = PentagonFunctions::void(Status::Unstable);
        let outcome = Point::new(&settings.signs.all_outgoing(momenta), &[false; INVARIANTS]).and_then(|point| {
            if point.frame.needs_wide_range || point.inputs.error > 1e-3 {
                return Err(Status::Singular);
            }
            let demand = Demand {
                weight: HIGHEST_WEIGHT,
                method: Method::Integration,
                is_complex: true,
                log_scale: point.log_unit - log_scale,
            };
            climb(settings, calculators, |calculator, status| {
                result = PentagonFunctions::new(calculator.monomials(&point, demand)?);
                result.status = settings.judge(result.worst_error(), status);
                Ok(result.status.is_accurate())
            })
        });
        Ok(outcome.map_or_else(PentagonFunctions::void, |()| result))
    }
}

/// A scale keeps the first result that passes, so that it does not depend on the other scales.
impl Ladder {
    /// A point whose legs 1 and 2 are the incoming ones.
    fn collision(&self, momenta: &Momenta, prepared: &Prepared) -> Result<Point, Status> {
        let point = Point::new(&self.settings.signs.all_outgoing(momenta), &prepared.used)?;
        if point.is_beam(0) && point.is_beam(1) { Ok(point) } else { Err(Status::Invalid) }
    }

    /// Writes all but two loops, for scales whose ln μ² exceed the point's unit by `steps`.
    fn one_loop(
        &mut self,
        channel: Channel,
        Prepared { colour_sums, .. }: &Prepared,
        point: &Point,
        steps: impl Iterator<Item = f64> + Clone,
        results: &mut [Hard],
    ) -> Result<(), Status> {
        let (Self { settings, calculators, sums, .. }, request) = (self, &colour_sums.request);
        let demand = Demand {
            weight: request.weight,
            method: Method::ClosedForms,
            is_complex: channel.is_polarised(),
            log_scale: 0.0,
        };
        results.fill(Hard::default());
        climb(settings, calculators, |calculator, status| {
            calculator.sums(point, request, demand, sums)?;
            let one_loop = OneLoop::new(channel, settings, colour_sums, point, sums);
            for (result, step) in
                results.iter_mut().zip(steps.clone()).filter(|(result, _)| !result.status.is_accurate())
            {
                *result = one_loop.at_scale(step);
                result.status = settings.judge(result.worst_error(), status);
            }
            Ok(results.iter().all(|result| result.status.is_accurate()))
        })
    }

    /// Adds two loops to those results.
    fn two_loop(
        &mut self,
        channel: Channel,
        plan: &TwoLoop,
        point: &Point,
        steps: impl Iterator<Item = f64> + Clone,
        results: &mut [Hard],
    ) -> Result<(), Status> {
        let (Self { settings, calculators, sums, squares }, request) = (self, &plan.request);
        let demand = Demand {
            weight: request.weight,
            method: Method::Integration,
            is_complex: channel.is_polarised(),
            log_scale: 0.0,
        };
        let passes = |result: &Hard| {
            result.leading_colour.two_loop.is_some_and(|term| term.error_over(1.0) <= settings.target())
        };
        let mut suffices = |sums: &[Sum], squares: &mut Vec<Square>, status| {
            plan.squares(point, sums, squares);
            for (result, step) in results.iter_mut().zip(steps.clone()).filter(|(result, _)| !passes(result)) {
                result.leading_colour.two_loop = Some(plan.at_scale(squares, step));
                result.status = if result.status == Status::Double { status } else { result.status };
            }
            results.iter().all(passes)
        };
        climb(settings, calculators, |calculator, status| {
            // A spurious pole spoils only some orders of the legs, so a rescue tries those first.
            let is_rescue = status == Status::Rescued && settings.precision == Precision::Adaptive;
            for method in [Method::RoughAtHighestWeight, Method::Integration].into_iter().filter(|_| is_rescue) {
                let (culprits, mut redone) = (two_loop::culprits(squares, settings.target()), Vec::new());
                calculator.sums(point, &request.subset(&culprits), Demand { method, ..demand }, &mut redone)?;
                let spoiled =
                    sums.as_chunks_mut::<3>().0.iter_mut().zip(culprits).filter(|(_, is_spoiled)| *is_spoiled);
                spoiled.zip(redone.as_chunks().0).for_each(|((old, _), new)| *old = *new);
                if suffices(sums, squares, status) {
                    return Ok(true);
                }
            }
            calculator.sums(point, request, demand, sums)?;
            Ok(suffices(sums, squares, status))
        })?;
        results.iter_mut().filter(|result| !passes(result)).for_each(|result| result.status = Status::Unstable);
        Ok(())
    }
}

/// Tries each precision that the settings allow, with the status that success in it earns, until one suffices.
fn climb(
    settings: &Settings,
    [double, double_double]: &mut [Box<dyn Calculate>; 2],
    mut suffices: impl FnMut(&mut dyn Calculate, Status) -> Result<bool, Status>,
) -> Result<(), Status> {
    let is_done = settings.precision != Precision::DoubleDouble && suffices(&mut **double, Status::Double)?;
    if !is_done && settings.precision != Precision::Double {
        suffices(&mut **double_double, Status::Rescued)?;
    }
    Ok(())
}
