//! What one thread needs: takes a point from its momenta to its status, through as many precisions as it needs.

use super::amplitude::Amplitude;
use super::calculator::{Calculate, calculators};
use super::channel::Channel;
use super::hard::{self, Hard, Square};
use super::matrices::{Matrix, Parts};
use super::pentagons::Demand;
use super::point::Point;
use super::remainders::{PentagonFunctions, Remainders};
use super::request::{Request, Sum};
use super::running::Running;
use super::settings::{Settings, log_of_square};
use super::tables::{AMPLITUDES, Independent};
use crate::{Error, InstructionSet, Momenta, Precision, Set, Status};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::plan::input::INVARIANTS;
use std::collections::{HashMap, hash_map::Entry};
use std::sync::Arc;

/// The matrices of each independent amplitude, made when they are first needed.
struct Shelf {
    matrices: fn(&Independent, &Settings) -> Vec<Matrix>,
    parts: Vec<Option<Arc<Parts>>>,
}

impl Shelf {
    fn new(matrices: fn(&Independent, &Settings) -> Vec<Matrix>) -> Self {
        Self { matrices, parts: vec![None; AMPLITUDES.len()] }
    }

    fn get(&mut self, independent: usize, sets: &[Set], settings: &Settings) -> Result<Arc<Parts>, Error> {
        let amplitude = &AMPLITUDES[independent];
        Ok(Arc::clone(match &mut self.parts[independent] {
            Some(parts) => parts,
            empty => empty.insert(Arc::new(Parts::new(sets, amplitude, (self.matrices)(amplitude, settings))?)),
        }))
    }
}

pub struct Workspace {
    settings: Settings,
    sets: Arc<[Set]>,
    calculators: [Box<dyn Calculate>; 2],
    squared: Shelf,
    separate: Shelf,
    channels: HashMap<[i32; LEGS], Request>,
    sums: Vec<Sum>,
    squares: Vec<Square>,
}

impl Workspace {
    /// `sets` are those below `lc/`, which share one plan.
    pub fn new(settings: Settings, sets: Arc<[Set]>, instructions: InstructionSet) -> Result<Self, Error> {
        Ok(Self {
            settings,
            calculators: calculators(instructions, sets.first().map(|set| set.plan.plan.slots).unwrap_or_default())?,
            sets,
            squared: Shelf::new(hard::matrices),
            separate: Shelf::new(Remainders::matrices),
            channels: HashMap::new(),
            sums: Vec::new(),
            squares: Vec::new(),
        })
    }

    /// Writes one result for each scale.
    pub fn hard(
        &mut self,
        channel: Channel,
        momenta: &Momenta,
        scales: &[f64],
        results: &mut [Hard],
    ) -> Result<(), Error> {
        let Self { settings, sets, calculators, squared, channels, sums, squares, .. } = self;
        scales.iter().try_for_each(|&scale| log_of_square(scale).map(drop))?;
        let request = match channels.entry(channel.pattern()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(hard::request(channel, |independent| squared.get(independent, sets, settings))?)
            }
        };
        let running = Running::new(settings.scheme, channel.quark_lines(), f64::from(settings.flavours) / 3.0);
        let demand = Demand { weight: request.weight, is_complex: false, log_scale: 0.0 };
        let point = Point::new(&settings.signs.all_outgoing(momenta), &request.used);
        let point =
            point.and_then(|point| if point.is_beam(0) && point.is_beam(1) { Ok(point) } else { Err(Status::Invalid) });

        results.fill(Hard::void(Status::Unstable, settings.loops));
        let outcome = point.and_then(|point| {
            let mut suffices = |sums: &[Sum], squares: &mut Vec<Square>, status| {
                hard::squares(&point, request, channel.quark_lines(), sums, squares);
                // A scale keeps the first result that passes, so that it does not depend on the other scales.
                for (result, scale) in
                    results.iter_mut().zip(scales).filter(|(result, _)| result.status == Status::Unstable)
                {
                    *result = hard::at_scale(squares, &running, 2.0 * scale.ln() - point.log_unit, settings.loops);
                    result.status = settings.judge(result.worst_error(), status);
                }
                results.iter().all(|result| result.status.is_accurate())
            };
            climb(settings, calculators, |calculator, status| {
                // A spurious pole spoils only some orders of the legs, so a rescue tries those first.
                if status == Status::Rescued && settings.precision == Precision::Adaptive {
                    let (culprits, mut redone) = (hard::culprits(squares, settings.target()), Vec::new());
                    calculator.sums(&point, &request.subset(&culprits), demand, &mut redone)?;
                    let spoiled =
                        sums.as_chunks_mut::<3>().0.iter_mut().zip(culprits).filter(|(_, is_spoiled)| *is_spoiled);
                    spoiled.zip(redone.as_chunks().0).for_each(|((old, _), new)| *old = *new);
                    if suffices(sums, squares, status) {
                        return Ok(true);
                    }
                }
                calculator.sums(&point, request, demand, sums)?;
                Ok(suffices(sums, squares, status))
            })
        });
        outcome.unwrap_or_else(|status| results.fill(Hard::void(status, settings.loops)));
        Ok(())
    }

    pub fn remainders(
        &mut self,
        amplitudes: &[Amplitude],
        momenta: &Momenta,
        scale: f64,
    ) -> Result<Vec<Remainders>, Error> {
        let Self { settings, sets, calculators, separate, sums, .. } = self;
        let (log_scale, images) = (
            log_of_square(scale)?,
            amplitudes.iter().map(|amplitude| amplitude.image()).collect::<Result<Vec<_>, _>>()?,
        );
        let mut order: Vec<_> = (0..images.len()).collect();
        order.sort_by_key(|&index| images[index].independent);
        let task = |alike: &[usize]| {
            Ok((
                separate.get(images[alike[0]].independent, sets, settings)?,
                alike.iter().map(|&index| images[index].legs).collect(),
            ))
        };
        let tasks = order.chunk_by(|&a, &b| images[a].independent == images[b].independent).map(task);
        let request = Request::new(tasks.collect::<Result<Vec<_>, Error>>()?);

        let mut results = vec![Remainders::void(Status::Unstable); amplitudes.len()];
        let outcome = Point::new(&settings.signs.all_outgoing(momenta), &request.used).and_then(|point| {
            let demand = Demand { weight: request.weight, is_complex: true, log_scale: point.log_unit - log_scale };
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
        let (settings, log_scale) = (&self.settings, log_of_square(scale)?);
        let mut result = PentagonFunctions::void(Status::Unstable);
        let outcome = Point::new(&settings.signs.all_outgoing(momenta), &[false; INVARIANTS]).and_then(|point| {
            if point.frame.needs_wide_range || point.inputs.error > 1e-3 {
                return Err(Status::Singular);
            }
            let demand = Demand { weight: HIGHEST_WEIGHT, is_complex: true, log_scale: point.log_unit - log_scale };
            climb(settings, &mut self.calculators, |calculator, status| {
                result = PentagonFunctions::new(calculator.monomials(&point, demand)?);
                result.status = settings.judge(result.worst_error(), status);
                Ok(result.status.is_accurate())
            })
        });
        Ok(outcome.map_or_else(PentagonFunctions::void, |()| result))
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
