//! What a run is for: each kind of result, as it is made from the colour vectors.
//!
//! Each scale and each remainder keeps the first result that passes, so that it does not depend on the others.

use crate::Status;
use crate::amplitudes::api::{Amplitude, CorrelatedBorns, Hard, Remainders, Settings};
use crate::amplitudes::colour::{Component, OneLoop, TwoLoop, Value, Values};
use crate::amplitudes::program::Program;
use crate::kinematics::Point;
use crate::number::{Scalar, power_of_two};
use num_complex::Complex64;

pub trait Goal {
    /// Makes the results that have not passed yet, with sums in `S`. One that passes earns `status`. Returns whether all do.
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool;

    /// Gives the places of the partial amplitudes that spoil a result, if it is worth redoing those alone.
    fn culprits(&self, _values: &Values, _mark: impl FnMut(usize)) {}
}

/// What every goal knows.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub settings: &'a Settings,
    pub program: &'a Program,
    pub point: &'a Point,
}

/// The colour-correlated Borns.
pub struct Correlations<'a> {
    pub context: Context<'a>,
    pub space: &'a OneLoop,
    pub result: &'a mut CorrelatedBorns,
}

impl Goal for Correlations<'_> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let Context { settings, program, point } = self.context;
        *self.result = self.space.correlated_borns::<S>(&program.configurations, point, values);
        self.result.status = settings.judge(self.result.worst_error(), status);
        self.result.status.is_accurate()
    }
}

/// The part of the hard function that belongs to a colour space, at each scale.
pub struct AtScales<'a, Space> {
    pub context: Context<'a>,
    pub space: &'a Space,
    pub scales: &'a [f64],
    pub results: &'a mut [Hard],
}

/// Writes all but two loops into results that are not accurate.
impl Goal for AtScales<'_, OneLoop> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let (Context { settings, program, point }, space) = (self.context, self.space);
        let judged = |hard: Hard| Hard { status: settings.judge(hard.worst_error(), status), ..hard };
        if settings.loops == 0 {
            self.results.fill(judged(space.born::<S>(&program.configurations, point, values)));
        } else {
            let sums = space.sums::<S>(&program.configurations, point, values);
            for (result, &scale) in self.results.iter_mut().zip(self.scales).filter(|own| !own.0.status.is_accurate()) {
                *result = judged(space.at_scale(&sums, point.log_of_scale(scale)));
            }
        }
        self.results.iter().all(|result| result.status.is_accurate())
    }
}

/// Adds two loops to those results. Their status tells only of the rescue, and not yet of a failure.
impl Goal for AtScales<'_, TwoLoop> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let (Context { settings, program, point }, space) = (self.context, self.space);
        let passes =
            |own: &Hard| own.leading_colour.two_loop.is_some_and(|term| term.error_over(1.0) <= settings.target);
        let moments = space.moments::<S>(&program.configurations, point, values);
        for (result, &scale) in self.results.iter_mut().zip(self.scales).filter(|own| !passes(own.0)) {
            result.leading_colour.two_loop = Some(space.at_scale(&moments, point.log_of_scale(scale)));
            result.status = if result.status == Status::Double { status } else { result.status };
        }
        self.results.iter().all(passes)
    }

    fn culprits(&self, values: &Values, mark: impl FnMut(usize)) {
        self.space.culprits(&self.context.program.configurations, values, self.context.settings.target, mark);
    }
}

/// The remainders of some amplitudes, each of which is a configuration of the program.
pub struct Listed<'a> {
    pub context: Context<'a>,
    pub amplitudes: &'a [Amplitude],
    pub results: &'a mut [Remainders],
}

impl Goal for Listed<'_> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let Context { settings, program, point } = self.context;
        let trees = program.configurations.iter().flat_map(|own| own.tree.iter().flatten());
        for ((result, &amplitude), tree) in self.results.iter_mut().zip(self.amplitudes).zip(trees) {
            if !result.status.is_accurate() {
                *result = remainders::<S>(amplitude, tree, point, values);
                result.status = settings.judge(result.error, status);
            }
        }
        self.results.iter().all(|result| result.status.is_accurate())
    }
}

fn remainders<S: Scalar>(amplitude: Amplitude, tree: &Component, point: &Point, values: &Values) -> Remainders {
    let terms: [Value<S>; 6] = std::array::from_fn(|term| tree.term(values, term));
    let values = terms.map(|Value { parts: [a, b, c, d], .. }| Complex64::new((a - d).to_bound(), (b + c).to_bound()));
    let norm = if values[0] == Complex64::ZERO { values[1] } else { values[0] }.norm();
    let errors = terms.iter().zip(values).map(|(term, value)| term.error() / value.norm().max(norm) + f64::EPSILON);
    // For real momenta λ̃ is the conjugate of λ, times −1 if the energy is negative. Only a quark feels that sign.
    let incoming_quarks = point.frame.negative[..2 * amplitude.quark_lines].iter().filter(|&&is_one| is_one).count();
    // Five-point amplitudes have the mass dimension −1.
    let unit =
        power_of_two(-point.frame.exponent) * if tree.is_conjugate() && incoming_quarks % 2 == 1 { -1.0 } else { 1.0 };
    let values = values.map(|value| if value == Complex64::ZERO { Complex64::ZERO } else { value * unit });
    let is_in_range = values.iter().all(|value| value.is_finite()) && (norm * unit).is_normal();
    let error = if is_in_range { errors.fold(0.0, f64::max) } else { f64::INFINITY };
    let [tree, a, b, two_loop @ ..] = values;
    Remainders { status: Status::Unstable, tree, one_loop: [a, b], two_loop, error }
}
