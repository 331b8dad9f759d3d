//! What a run is for: each kind of result, as it is made from the colour vectors.
//!
//! Each scale and each remainder keeps the first result that passes, so that it does not depend on the others.

use crate::Status;
use crate::amplitudes::api::{
    Amplitude, ColourVectors, CorrelatedBorns, Correlators, Hard, PartialAmplitude, PartialRemainders, Power,
    Remainders, Settings,
};
use crate::amplitudes::colour::{ChannelSpace, Component, Configuration, Correction, OneLoop, Value, Values};
use crate::amplitudes::program::Stage;
use crate::kinematics::Point;
use crate::number::{Pair, Real, Scalar, power_of_two};
use num_complex::Complex64;

/// No ordinary two-loop correction is counted as larger when the errors are shared out.
const LARGEST: f64 = 250.0;

pub trait Goal {
    /// Makes the results that have not passed yet, with sums in `S`. One that passes earns `status`. Returns whether all do.
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool;

    /// Gives the places of the partial amplitudes that spoil a result, if it is worth redoing those alone.
    fn culprits(&mut self, _values: &Values, _mark: impl FnMut(usize)) {}
}

/// The results of one stage at one point.
pub struct Wanted<'a, Space, Results> {
    pub settings: &'a Settings,
    pub stage: &'a Stage<Space>,
    pub point: &'a Point,
    pub results: Results,
}

/// The hard function of each member in turn, at each scale.
pub struct AtScales<'a> {
    pub scales: &'a [f64],
    pub hards: &'a mut [Hard],
}

/// The remainders of some amplitudes, each of which is a member.
pub struct Listed<'a, Name, Result> {
    pub names: &'a [Name],
    pub remainders: &'a mut [Result],
}

impl AtScales<'_> {
    fn by_member<'a, Space>(
        &mut self,
        stage: &'a Stage<Space>,
    ) -> impl Iterator<Item = (&'a Space, &'a [Configuration], &mut [Hard])> {
        let members =
            stage.spaces.iter().zip(&stage.program.members).zip(self.hards.chunks_mut(self.scales.len().max(1)));
        members.map(|((space, vectors), hards)| (space, &vectors[..], hards))
    }
}

impl Goal for Wanted<'_, OneLoop, &mut CorrelatedBorns> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        *self.results = self.stage.spaces[0].correlated_borns::<S>(&self.stage.program.members[0], self.point, values);
        self.results.status = self.settings.judge(self.results.worst_error(), status);
        self.results.status.is_accurate()
    }
}

impl Goal for Wanted<'_, ChannelSpace, &mut Correlators> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let error =
            self.stage.spaces[0].correlators::<S>(&self.stage.program.members[0], self.point, values, self.results);
        self.results.status = self.settings.judge(error, status);
        self.results.status.is_accurate()
    }
}

impl Goal for Wanted<'_, ChannelSpace, &mut ColourVectors> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let (Stage { program, spaces }, loops) = (self.stage, self.settings.loops as usize);
        let (vectors, error) = spaces[0].vectors(&program.members[0], loops, Some((self.point, values)));
        *self.results = ColourVectors { status: self.settings.judge(error, status), ..vectors };
        self.results.status.is_accurate()
    }
}

/// Writes all but two loops into results that are not accurate.
impl Goal for Wanted<'_, OneLoop, AtScales<'_>> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let (settings, point, scales) = (self.settings, self.point, self.results.scales);
        let judged = |hard: Hard| Hard { status: settings.judge(hard.worst_error(), status), ..hard };
        let is_open = |hard: &Hard| !hard.status.is_accurate();
        for (space, vectors, hards) in self.results.by_member(self.stage).filter(|own| own.2.iter().any(is_open)) {
            if settings.loops == 0 {
                hards.fill(judged(space.born::<S>(vectors, point, values)));
                continue;
            }
            let sums = space.sums::<S>(vectors, point, values);
            for (hard, &scale) in hards.iter_mut().zip(scales).filter(|own| is_open(own.0)) {
                *hard = judged(space.at_scale(&sums, point.log_of_scale(scale)));
            }
        }
        !self.results.hards.iter().any(is_open)
    }
}

/// Adds a two-loop correction to those results. Their status tells only of the rescue, and not yet of a failure.
impl<Space: Correction> Goal for Wanted<'_, Space, AtScales<'_>> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let (target, point, scales) = (self.settings.target, self.point, self.results.scales);
        let passes = |hard: &mut Hard| Space::of(hard).is_some_and(|term| term.error_over(1.0) <= target);
        for (space, vectors, hards) in self.results.by_member(self.stage) {
            if hards.iter_mut().all(passes) {
                continue;
            }
            let moments = space.moments::<S>(vectors, point, values);
            for (hard, &scale) in hards.iter_mut().zip(scales) {
                if !passes(hard) {
                    *Space::of(hard) = Some(space.running().at_scale(&moments, point.log_of_scale(scale)));
                    hard.status = if hard.status == Status::Double { status } else { hard.status };
                }
            }
        }
        self.results.hards.iter_mut().all(passes)
    }

    fn culprits(&mut self, values: &Values, mut mark: impl FnMut(usize)) {
        let (target, point) = (self.settings.target, self.point);
        for (space, vectors, hards) in self.results.by_member(self.stage) {
            if hards.iter_mut().any(|hard| Space::of(hard).is_some_and(|own| own.error_over(1.0) > target)) {
                // A spoiled value may be far too large, and a correction is smaller at other scales.
                let moments = space.moments::<f64>(vectors, point, values);
                let size = space.running().at_scale(&moments, Pair::from_double(0.0)).value.abs() / 4.0;
                space.culprits(
                    vectors,
                    values,
                    target * if size < LARGEST { size.max(1.0) } else { LARGEST },
                    &mut mark,
                );
            }
        }
    }
}

impl Goal for Wanted<'_, Vec<Power>, Listed<'_, Amplitude, Remainders>> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let Listed { names, remainders } = &mut self.results;
        for ((result, &amplitude), first) in remainders.iter_mut().zip(*names).zip(self.stage.components()) {
            if !result.status.is_accurate() {
                let mut terms = [Complex64::ZERO; 6];
                // Where the tree vanishes, the first term of one loop takes its place.
                let norm = |terms: &[Complex64]| terms[usize::from(terms[0] == Complex64::ZERO)].norm();
                let error = read::<S>(amplitude, first, self.point, values, &mut terms, norm);
                let [tree, a, b, two_loop @ ..] = terms;
                *result =
                    Remainders { status: self.settings.judge(error, status), tree, one_loop: [a, b], two_loop, error };
            }
        }
        remainders.iter().all(|result| result.status.is_accurate())
    }
}

impl Goal for Wanted<'_, Vec<Power>, Listed<'_, PartialAmplitude, PartialRemainders>> {
    fn assess<S: Scalar>(&mut self, values: &Values, status: Status) -> bool {
        let (Listed { names, remainders }, members) =
            (&mut self.results, self.stage.components().zip(&self.stage.spaces));
        for ((result, name), (first, powers)) in remainders.iter_mut().zip(*names).zip(members) {
            if !result.status.is_accurate() {
                let terms = &mut [Complex64::ZERO; Power::COUNT][..powers.len()];
                let lowest = powers.partition_point(|own| own.loops == powers[0].loops);
                let norm = |terms: &[Complex64]| terms[..lowest].iter().map(|own| own.norm()).fold(0.0, f64::max);
                let error = read::<S>(name.amplitude, first, self.point, values, terms, norm);
                let terms = powers.iter().copied().zip(terms.iter().copied());
                *result = PartialRemainders::new(self.settings.judge(error, status), error, terms);
            }
        }
        remainders.iter().all(|result| result.status.is_accurate())
    }
}

impl Stage<Vec<Power>> {
    /// The one component of each member.
    fn components(&self) -> impl Iterator<Item = &Component> {
        self.program.members.iter().flatten().flat_map(|own| own.tree.iter().flatten())
    }
}

/// Writes the terms of a component in the caller's unit. Returns their largest error, over the larger of each and a norm.
fn read<S: Scalar>(
    amplitude: Amplitude,
    first: &Component,
    point: &Point,
    values: &Values,
    terms: &mut [Complex64],
    norm: impl Fn(&[Complex64]) -> f64,
) -> f64 {
    let value = |term: usize| -> Value<S> { first.term(values, term) };
    for (number, term) in terms.iter_mut().enumerate() {
        let [re, im] = value(number).complex(false);
        *term = Complex64::new(re.to_bound(), im.to_bound());
    }
    let norm = norm(terms);
    let errors =
        terms.iter().enumerate().map(|(number, term)| value(number).error() / term.norm().max(norm) + f64::EPSILON);
    let error = errors.fold(0.0, f64::max);
    // For real momenta λ̃ is the conjugate of λ, times −1 if the energy is negative. Only a quark feels that sign.
    let incoming_quarks = point.frame.negative[..2 * amplitude.quark_lines].iter().filter(|&&is_one| is_one).count();
    // Five-point amplitudes have the mass dimension −1.
    let unit =
        power_of_two(-point.frame.exponent) * if first.is_conjugate() && incoming_quarks % 2 == 1 { -1.0 } else { 1.0 };
    terms.iter_mut().for_each(|term| *term = if *term == Complex64::ZERO { Complex64::ZERO } else { *term * unit });
    if terms.iter().all(|term| term.is_finite()) && (norm * unit).is_normal() { error } else { f64::INFINITY }
}
