//! Trees of SU(2) from the Feynman rules, by the recursion of Berends and Giele with explicit colours and Dirac matrices.

use fiveparton::{Complex64 as C, Momenta};
use std::array::from_fn;

const I: C = C::new(0.0, 1.0);
const METRIC: [f64; 4] = [1.0, -1.0, -1.0, -1.0];

type Four = [C; 4];
/// A Dirac spinor for each of the two colours.
type Spinor = [Four; 2];

/// What some legs emit: a gluon of each colour, a quark's row spinor, or an antiquark's column spinor.
#[derive(Clone, Copy, Default)]
struct Current {
    gluon: [Four; 3],
    row: Spinor,
    column: Spinor,
}

fn pauli(a: usize, i: usize, j: usize) -> C {
    [
        [[0.0.into(), 1.0.into()], [1.0.into(), 0.0.into()]],
        [[0.0.into(), -I], [I, 0.0.into()]],
        [[1.0.into(), 0.0.into()], [0.0.into(), (-1.0).into()]],
    ][a][i][j]
}

/// γ^μ in the chiral basis.
fn gamma(mu: usize, i: usize, j: usize) -> C {
    match (i / 2 == j / 2, mu) {
        (true, _) => C::ZERO,
        (false, 0) => f64::from(i % 2 == j % 2).into(),
        _ => pauli(mu - 1, i % 2, j % 2) * if i < 2 { 1.0 } else { -1.0 },
    }
}

fn dot(a: Four, b: Four) -> C {
    (0..4).map(|mu| a[mu] * b[mu] * METRIC[mu]).sum()
}

/// A slashed vector times a column, or a row times that.
fn slashed(vector: Four, spinor: Four, is_row: bool) -> Four {
    let entry = |i, j| (0..4).map(|mu| vector[mu] * METRIC[mu] * gamma(mu, i, j)).sum::<C>();
    from_fn(|i| (0..4).map(|j| if is_row { entry(j, i) } else { entry(i, j) } * spinor[j]).sum())
}

fn add(sum: &mut Four, factor: C, term: Four) {
    (0..4).for_each(|mu| sum[mu] += factor * term[mu]);
}

fn epsilon(a: usize, b: usize, c: usize) -> f64 {
    let [a, b, c] = [a, b, c].map(|index| index as f64);
    (a - b) * (b - c) * (c - a) / 2.0
}

/// Two unit vectors that are transverse to a momentum, and have no time component.
pub fn transverse([_, x, y, z]: [f64; 4]) -> [[f64; 4]; 2] {
    let (polar, azimuth) = (x.hypot(y).atan2(z), y.atan2(x));
    [
        [0.0, polar.cos() * azimuth.cos(), polar.cos() * azimuth.sin(), -polar.sin()],
        [0.0, -azimuth.sin(), azimuth.cos(), 0.0],
    ]
}

/// The states of a leg, up to phases. The flavour is that with all legs outgoing, and 0 for a gluon.
fn states(flavour: i32, p: [f64; 4]) -> Vec<Current> {
    let state = |(colour, spin): (usize, usize)| {
        let (mut own, seed) = (
            Current::default(),
            from_fn(|i| if i / 2 == spin { [C::new(0.3, 0.4), 0.9.into()][i % 2] } else { C::ZERO }),
        );
        let spinor = slashed(p.map(C::from), seed, flavour > 0);
        let norm = (2.0 * p[0].abs() / spinor.iter().map(C::norm_sqr).sum::<f64>()).sqrt();
        match flavour {
            0 => own.gluon[colour] = transverse(p)[spin].map(C::from),
            1.. => own.row[colour] = spinor.map(|part| part * norm),
            _ => own.column[colour] = spinor.map(|part| part * norm),
        }
        own
    };
    (0..if flavour == 0 { 3 } else { 2 }).flat_map(|colour| [(colour, 0), (colour, 1)]).map(state).collect()
}

/// The current of a gluon from four other legs, without its propagator. Only equal flavours join into a line.
fn emission(flavours: [i32; 4], momenta: [[f64; 4]; 4], legs: [Current; 4]) -> [Four; 3] {
    let members = |set: usize| (0..4).filter(move |leg| set >> leg & 1 == 1);
    let momentum = |set: usize| from_fn::<C, 4, _>(|mu| members(set).map(|leg| momenta[leg][mu]).sum::<f64>().into());
    let parts = |set: usize| (1..set).filter(move |part| part & set == *part).map(move |part| (part, set ^ part));
    let mut currents = [Current::default(); 16];
    for set in 1..16_usize {
        if set.is_power_of_two() {
            currents[set] = legs[set.trailing_zeros() as usize];
            continue;
        }
        let mut own = Current::default();
        for (first, second) in parts(set) {
            let (left, right, p, q) = (currents[first], currents[second], momentum(first), momentum(second));
            for (a, b, c) in (0..27).map(|n| (n / 9, n / 3 % 3, n % 3)).filter(|&(a, b, c)| epsilon(a, b, c) != 0.0) {
                // The equation of motion of Yang and Mills, with D = ∂ − i A·T and each field as e^(ipx).
                let (x, y, f) = (left.gluon[b], right.gluon[c], epsilon(a, b, c));
                add(&mut own.gluon[a], I * f * dot(from_fn(|mu| p[mu] + 2.0 * q[mu]), x), y);
                add(&mut own.gluon[a], -I * f * dot(x, y), q);
                for ((middle, last), (d, e)) in parts(second).flat_map(|own| [(own, (a, b)), (own, (b, a))]) {
                    let factor = f * epsilon(c, d, e) * dot(x, currents[middle].gluon[d]);
                    add(&mut own.gluon[a], factor, currents[last].gluon[e]);
                }
            }
            let is_one_line = members(set).map(|leg| flavours[leg]).sum::<i32>() == 0;
            for (a, i, j) in (0..12).map(|n| (n / 4, n / 2 % 2, n % 2)) {
                let generator = pauli(a, i, j) / 2.0;
                add(&mut own.row[j], generator, slashed(right.gluon[a], left.row[i], true));
                add(&mut own.column[i], generator, slashed(left.gluon[a], right.column[j], false));
                let sandwich =
                    |mu| (0..16).map(|n| left.row[i][n / 4] * gamma(mu, n / 4, n % 4) * right.column[j][n % 4]).sum();
                add(&mut own.gluon[a], generator * f64::from(is_one_line), from_fn(sandwich));
            }
        }
        let (p, inverse) =
            (momentum(set), if set == 15 { 1.0.into() } else { dot(momentum(set), momentum(set)).inv() });
        currents[set] = Current {
            gluon: own.gluon.map(|own| own.map(|part| part * inverse)),
            row: own.row.map(|own| slashed(p, own, true).map(|part| -part * inverse)),
            column: own.column.map(|own| slashed(p, own, false).map(|part| part * inverse)),
        };
    }
    currents[15].gluon
}

/// Σ Re(conj(M^μ) M^ν) over all other spins and all colours, with the index of one gluon left open.
pub fn spin_tensor(flavours: [i32; 5], momenta: &Momenta, gluon: usize) -> [[f64; 4]; 4] {
    let others: [usize; 4] = from_fn(|leg| leg + usize::from(leg >= gluon));
    let (flavours, momenta) = (others.map(|leg| flavours[leg]), others.map(|leg| momenta[leg]));
    // Identical quarks are two flavours, paired in both ways.
    let are_identical = flavours.iter().all(|own| *own != 0 && own.abs() == flavours[0].abs());
    let place = |sign: i32, nth: usize| (0..4).filter(|&leg| flavours[leg].signum() == sign).nth(nth);
    let paired = |antiquark| {
        from_fn(|leg| {
            flavours[leg].signum() * (1 + i32::from([place(1, 1), place(-1, antiquark)].contains(&Some(leg))))
        })
    };
    let pairings = if are_identical { vec![(paired(1), 1.0), (paired(0), -1.0)] } else { vec![(flavours, 1.0)] };
    let (all, mut tensor) = (from_fn::<_, 4, _>(|leg| states(flavours[leg], momenta[leg])), [[0.0; 4]; 4]);
    for number in 0..all.iter().map(Vec::len).product() {
        let legs =
            from_fn(|leg| all[leg][number / all[..leg].iter().map(Vec::len).product::<usize>() % all[leg].len()]);
        let mut total = [[C::ZERO; 4]; 3];
        for &(flavours, sign) in &pairings {
            total.iter_mut().zip(emission(flavours, momenta, legs)).for_each(|(sum, own)| add(sum, sign.into(), own));
        }
        tensor = from_fn(|mu| {
            from_fn(|nu| tensor[mu][nu] + total.iter().map(|own| (own[mu].conj() * own[nu]).re).sum::<f64>())
        });
    }
    tensor
}
