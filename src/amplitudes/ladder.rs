//! Takes each kind of result through as many precisions as it needs.

use super::calculator::Calculate;
use super::channel::Channel;
use super::hard::{CorrelatedBorns, Hard};
use super::one_loop::{self, OneLoop};
use super::pentagons::{Demand, Method};
use super::point::Point;
use super::prepared::{Listed, Prepared};
use super::remainders::{PentagonFunctions, Remainders};
use super::request::{Request, Sum};
use super::settings::Settings;
use super::two_loop::{self, Square, TwoLoop};
use crate::{Precision, Status};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;

/// The precisions, and the memory for their results. An error is the point's status.
///
/// Each scale and each remainder keeps the first result that passes, so that it does not depend on the others.
pub struct Ladder {
    settings: Settings,
    calculators: [Box<dyn Calculate>; 2],
    sums: Vec<Sum>,
    squares: Vec<Square>,
    culprits: Vec<bool>,
}

impl Ladder {
    pub fn new(settings: Settings, calculators: [Box<dyn Calculate>; 2]) -> Self {
        Self { settings, calculators, sums: Vec::new(), squares: Vec::new(), culprits: Vec::new() }
    }

    /// Makes room for a request, so that computing it allocates nothing.
    pub fn reserve(&mut self, request: &Request) {
        self.calculators.iter_mut().for_each(|calculator| calculator.reserve(request));
        self.sums.resize(self.sums.len().max(request.sums), Sum::default());
        self.culprits.resize(self.culprits.len().max(request.orders), false);
        self.squares.clear();
        self.squares.reserve(request.orders);
    }

    pub fn correlated_borns(
        &mut self,
        channel: Channel,
        Prepared { colour_sums, .. }: &Prepared,
        point: &Point,
    ) -> Result<CorrelatedBorns, Status> {
        let (Self { settings, calculators, sums, .. }, mut result) = (self, CorrelatedBorns::default());
        let demand = Demand { weight: 0, method: Method::ClosedForms, is_complex: false, log_scale: 0.0 };
        climb(settings, calculators, |calculator, status| {
            calculator.sums(point, &colour_sums.request, None, demand, sums)?;
            result = one_loop::correlated_borns(channel, settings, colour_sums, point, sums);
            result.status = settings.judge(result.worst_error(), status);
            Ok(result.status.is_accurate())
        })?;
        Ok(result)
    }

    /// Writes all but two loops, for scales whose ln μ² exceed the point's unit by `steps`.
    pub fn one_loop(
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
            calculator.sums(point, request, None, demand, sums)?;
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
    pub fn two_loop(
        &mut self,
        channel: Channel,
        plan: &TwoLoop,
        point: &Point,
        steps: impl Iterator<Item = f64> + Clone,
        results: &mut [Hard],
    ) -> Result<(), Status> {
        let (Self { settings, calculators, sums, squares, culprits }, request) = (self, &plan.request);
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
                culprits
                    .iter_mut()
                    .zip(two_loop::culprits(squares, settings.target()))
                    .for_each(|(own, new)| *own = new);
                calculator.sums(point, request, Some(culprits), Demand { method, ..demand }, sums)?;
                if suffices(sums, squares, status) {
                    return Ok(true);
                }
            }
            calculator.sums(point, request, None, demand, sums)?;
            Ok(suffices(sums, squares, status))
        })?;
        results.iter_mut().filter(|result| !passes(result)).for_each(|result| result.status = Status::Unstable);
        Ok(())
    }

    /// Writes a result for each amplitude of a list. `log_scale` is that of a [`Demand`].
    pub fn remainders(
        &mut self,
        list: &Listed,
        point: &Point,
        log_scale: f64,
        results: &mut [Remainders],
    ) -> Result<(), Status> {
        let (Self { settings, calculators, sums, .. }, request) = (self, &list.request);
        let demand = Demand { weight: request.weight, method: Method::Integration, is_complex: true, log_scale };
        results.fill(Remainders::void(Status::Unstable));
        climb(settings, calculators, |calculator, status| {
            calculator.sums(point, request, None, demand, sums)?;
            for (&(index, image), sums) in list.images.iter().zip(sums.as_chunks().0) {
                if results[index].status == Status::Unstable {
                    let result = Remainders::new(point, list.amplitudes[index], image, sums);
                    results[index] = Remainders { status: settings.judge(result.error, status), ..result };
                }
            }
            Ok(results.iter().all(|result| result.status.is_accurate()))
        })
    }

    pub fn pentagon_functions(&mut self, point: &Point, log_scale: f64) -> Result<PentagonFunctions, Status> {
        if point.frame.needs_wide_range || point.inputs.error > 1e-3 {
            return Err(Status::Singular);
        }
        let (Self { settings, calculators, .. }, mut result) = (self, PentagonFunctions::void(Status::Unstable));
        let demand = Demand { weight: HIGHEST_WEIGHT, method: Method::Integration, is_complex: true, log_scale };
        climb(settings, calculators, |calculator, status| {
            result = PentagonFunctions::new(calculator.monomials(point, demand)?);
            result.status = settings.judge(result.worst_error(), status);
            Ok(result.status.is_accurate())
        })?;
        Ok(result)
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
