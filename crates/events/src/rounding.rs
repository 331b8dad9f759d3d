//! Points that were printed with so few digits that the evaluator would call them invalid.

use crate::kinematics::{Momentum, dot, largest_energy, spatial_length, total};
use fiveparton::Momenta;

/// The largest rounding error that is accepted, over the largest energy: that of four significant digits.
/// With fewer, a typing mistake would pass for rounding.
const COARSEST: f64 = 5.0001e-4;
/// The same over the parton's own energy.
const COARSEST_FOR_A_PARTON: f64 = 1e-2;

/// Whether the momenta could be those of a balanced point, rounded to the digits that they show, in which each parton
/// is massless or has its mass.
pub fn explains_defects(momenta: &Momenta, masses: &[f64; 5]) -> bool {
    let Some(mut errors) = rounding_errors(momenta) else { return false };
    let coarsest = COARSEST * largest_energy(momenta);
    for ((p, error), &mass) in momenta.iter().zip(&mut errors).zip(masses) {
        // A number that shows too few digits may have dropped zeros, as 150 for 150.0, and is held to those.
        let limit = coarsest.min(COARSEST_FOR_A_PARTON * p[0].abs());
        let half_unit = 0.5 * 10f64.powf((2.0 * limit).log10().floor());
        *error = error.map(|error| error.min(half_unit));
        // An energy may have been computed from the rounded components.
        error[0] = error[0].max(spatial_length(error));
        let allowed = error[0] + spatial_length(error);
        let fits = |mass: f64| (p[0].abs() - spatial_length(p).hypot(mass)).abs() <= allowed;
        if !fits(0.0) && !fits(mass) {
            return false;
        }
    }
    total(momenta).iter().zip(total(&errors)).all(|(defect, allowed)| defect.abs() <= allowed)
}

/// Half a unit in the last place of each component, whether the file has fixed decimals or fixed significant digits.
///
/// Zeros at the end do not count, since converters pad what they were given. Nor do energies and beams, which they
/// often compute anew.
fn rounding_errors(momenta: &Momenta) -> Option<Momenta> {
    if !momenta.as_flattened().iter().all(|component| component.is_finite()) {
        return None;
    }
    let jets = momenta.iter().filter(|p| p[1] != 0.0 || p[2] != 0.0);
    let shown = jets.flat_map(|p| &p[1..]).filter_map(|&component| decimal_places(component));
    let spans = shown.map(|(first, last)| (last, first - last));
    let (finest, longest) = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
    let last_place = |component| decimal_places(component).map_or(finest, |(first, _)| finest.max(first - longest));
    Some(momenta.map(|p| p.map(|component| 0.5 * 10f64.powi(last_place(component)))))
}

/// The powers of ten of the first and the last digit of a number's shortest spelling, unless it is zero.
fn decimal_places(value: f64) -> Option<(i32, i32)> {
    let text = format!("{value:e}");
    let (digits, exponent) = text.split_once('e').filter(|_| value != 0.0)?;
    let first: i32 = exponent.parse().ok()?;
    Some((first, first + 1 - digits.bytes().filter(u8::is_ascii_digit).count() as i32))
}

/// The map of docs/accuracy.md in double precision. It brings a point within the evaluator's limits, and the
/// evaluator then makes it exact.
pub fn rebalance(given: &Momenta) -> Option<Momenta> {
    let mut p = *given;
    let incoming = p.iter().filter(|p| p[0] < 0.0).count();
    let is_beam = |leg: usize| (given[leg][0] < 0.0) == (incoming == 2);
    let hardness = |leg: usize| given[leg][1].abs() + given[leg][2].abs();
    let (mut beams, mut jets): (Vec<_>, Vec<_>) = (0..5).partition(|&leg| is_beam(leg));
    jets.sort_by(|&a, &b| hardness(b).total_cmp(&hardness(a)));
    beams.sort_by(|&a, &b| hardness(a).total_cmp(&hardness(b)));
    let (jets, [stretched, recoiling]): ([usize; 3], [usize; 2]) = (jets.try_into().ok()?, beams.try_into().ok()?);

    let on_shell = |p: &mut Momentum| p[0] = spatial_length(p).copysign(p[0]);
    for axis in [1, 2] {
        p[jets[0]][axis] -= total(given)[axis];
    }
    jets.into_iter().chain([stretched]).for_each(|leg| on_shell(&mut p[leg]));
    let sum = total(&jets.map(|leg| p[leg]));
    let stretch = -dot(&sum, &sum) / (2.0 * dot(&sum, &p[stretched]));
    // Not taken from the sum, whose rounding would tilt a beam off the axis and so change its spinor's phase.
    for axis in [1, 2] {
        p[recoiling][axis] += (1.0 - stretch) * p[stretched][axis];
    }
    p[stretched] = p[stretched].map(|component| stretch * component);
    p[recoiling][3] = -sum[3] - p[stretched][3];
    on_shell(&mut p[recoiling]);
    Some(p)
}
