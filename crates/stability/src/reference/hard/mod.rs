//! The true hard function, at full and at leading colour, from the texts in `generated/full_colour`.
//!
//! It shares with the library the definitions of the letters and of the colour structures, and no arithmetic. It keeps the
//! letter tr5, and goes straight to the scale μ.

mod ansatz;
mod colour;
mod fixed;
mod images;
mod line;
mod partial;
mod pentagons;
mod pole;
mod process;
mod rule;
#[cfg(test)]
mod tests;

use super::wide::{Complex, Wide};
use super::{repair, spinors};
use crate::{Error, Event};
use fiveparton::{Channel, Scheme};
use fiveparton_algebra::{LEGS, PAIRS, Permutation, Variable, pentagon::Basis};
use std::array::from_fn;
use {ansatz::Powers, images::Images, pentagons::Pentagons, pole::Stencil, process::Process};

/// Its digits. They come from base values of 50 places, so it has fewer on a spurious pole or with a very soft parton.
pub const DIGITS: u32 = 40;

static FUNCTIONS: &str = include_str!("../../../../../generated/full_colour/pentagon/functions.txt");
static INTEGRALS: &str = include_str!("../../../../../generated/full_colour/pentagon/integrals.txt");
const GLUON: i32 = 21;

type Repaired = [repair::Momentum<6>; LEGS];

/// What to evaluate.
#[derive(Clone, Copy, Debug)]
pub struct Theory {
    pub nc: u32,
    pub nf: u32,
    /// Whether two loops are needed at full colour too.
    pub is_full_colour: bool,
}

/// A true value.
#[derive(Clone, Copy, Debug)]
pub struct Exact(Wide);

impl Exact {
    pub fn new(value: f64) -> Self {
        Self(Wide::new(value))
    }

    pub fn size(self) -> f64 {
        self.0.to_double().abs()
    }

    /// As the sum of two doubles.
    pub fn split(self) -> [f64; 2] {
        self.0.split()
    }

    /// The absolute error of a value.
    pub fn distance(self, value: f64) -> f64 {
        if value.is_finite() { (Wide::new(value) - self.0).to_double().abs() } else { f64::INFINITY }
    }
}

/// The true outputs of a point, as docs/hard-function.md defines them. All are zero where the tree vanishes.
#[derive(Clone, Copy, Debug)]
pub struct Truths {
    /// The Born term, c2 and c1.
    pub common: [Exact; 3],
    /// One and two loops, for each scheme. Two loops are right only if the theory asked for them.
    full: [[Exact; 2]; 2],
    leading: [[Exact; 2]; 2],
}

impl Truths {
    /// One and two loops at full colour.
    pub fn full_colour(&self, scheme: Scheme) -> [Exact; 2] {
        self.full[usize::from(scheme == Scheme::Catani)]
    }

    /// One and two loops at leading colour.
    pub fn leading_colour(&self, scheme: Scheme) -> [Exact; 2] {
        self.leading[usize::from(scheme == Scheme::Catani)]
    }

    fn all(&mut self) -> impl Iterator<Item = &mut Wide> {
        let corrections = self.full.iter_mut().chain(&mut self.leading).flatten();
        self.common.iter_mut().chain(corrections).map(|exact| &mut exact.0)
    }
}

pub struct Reference {
    pentagons: Pentagons,
    images: Images,
    /// By the number of quark lines.
    processes: Vec<Process>,
    stencil: Stencil,
}

impl Reference {
    pub fn new() -> Result<Self, Error> {
        Self::with(56, Stencil { reach: 3e-5, halvings: 13, nodes: 6 })
    }

    /// With an integration to so many decimal places.
    fn with(places: usize, stencil: Stencil) -> Result<Self, Error> {
        let unfit = |name: &str| Error::ReferenceData(name.to_owned());
        let pentagons = Basis::from_non_planar_text(FUNCTIONS).ok().and_then(|basis| Pentagons::new(basis, places));
        let pentagons = pentagons.ok_or_else(|| unfit("functions.txt"))?;
        let basis = pentagons.basis();
        let images = Images::new(basis, INTEGRALS).ok_or_else(|| unfit("integrals.txt"))?;
        let is_odd = Vec::from_iter(basis.monomials.iter().map(|factors| basis.is_odd(factors)));
        let processes = (0..3).map(|lines| Process::new(lines, &is_odd)).collect::<Result<_, _>>()?;
        Ok(Self { pentagons, images, processes, stencil })
    }

    /// The outputs at the exactly repaired point. `None` if it is soft or collinear.
    pub fn truths(&self, event: &Event, theory: Theory) -> Option<Truths> {
        let zero = Exact(Wide::ZERO);
        let mut sum = Truths { common: [zero; 3], full: [[zero; 2]; 2], leading: [[zero; 2]; 2] };
        for (momenta, weight) in self.stencil.points(&event.momenta)? {
            let mut truths = self.at(&momenta, event, theory)?;
            sum.all().zip(truths.all()).for_each(|(sum, term)| *sum += weight * *term);
        }
        Some(sum)
    }

    /// At these momenta instead of the event's.
    fn at(&self, momenta: &Repaired, event: &Event, theory: Theory) -> Option<Truths> {
        let variables = spinors::variables::<_, 5>(momenta).into_iter().map(|z| z.value());
        let variables = Vec::from_iter(variables.map(|z| Complex { re: z.re.resized(), im: z.im.resized() }));
        let unit = Wide::new(event.scale).power(-2).scaled(1);
        let adjacent = from_fn(|leg| repair::dot(&momenta[leg], &momenta[(leg + 1) % LEGS]) * unit);
        let functions = self.pentagons.at(adjacent, variables[Variable::TR5.index()].im.is_negative())?;
        let images = self.images.at(&self.pentagons.monomials(&functions));

        let (outgoing, fixed) = (outgoing(event.channel), event.channel.helicities());
        let lines = outgoing.iter().filter(|&&code| code < 0).count();
        let legs = Permutation::all().find(|legs| {
            let code = |leg: usize| outgoing[legs.apply(leg)];
            (0..lines).all(|line| code(2 * line + 1) < 0 && code(2 * line) == -code(2 * line + 1))
        })?;
        let has_identical_quarks = lines == 2 && outgoing[legs.apply(0)] == outgoing[legs.apply(2)];
        // An incoming parton's helicity is the opposite of its outgoing one.
        let allows = |leg: usize, is_negative: bool| fixed[leg] == 0 || (fixed[leg] < 0) == (is_negative != (leg < 2));
        let wanted = |helicities: usize| (0..LEGS).all(|k| allows(legs.apply(k), helicities >> k & 1 == 1));
        let (process, monomials) = (self.processes.get(lines)?, |legs| self.pentagons.monomials(&images(legs)));
        let point = (&Powers::new(&variables), monomials);
        let vectors = process.vectors((legs, has_identical_quarks), wanted, point, theory);
        let squares = process.colours.squares(&vectors, theory.nc);

        // The functions of weight 1 are the ln(−s_ij/μ²).
        let logarithm = |(i, j): (usize, usize)| {
            let (i, j) = (legs.apply(i), legs.apply(j));
            PAIRS.iter().position(|&pair| pair == (i.min(j), i.max(j))).map_or(Wide::ZERO, |pair| functions[pair].re)
        };
        let born = squares.full[0][0];
        let logarithms: Wide = PAIRS.into_iter().zip(squares.pairs).map(|(pair, sum)| logarithm(pair) * sum).sum();
        let [states, casimirs, anomalous] = theory.constants(&outgoing);
        let poles = [-casimirs * born, -anomalous * born - logarithms.scaled(1)].map(|sum| sum * born.inverse());
        // x = 2a.
        let corrections = |sums: [Wide; 3]| [1, 2].map(|k| Exact((sums[k] * sums[0].inverse()).scaled(-(k as i64))));
        Some(Truths {
            common: [born * states.inverse(), poles[0], poles[1]].map(Exact),
            full: squares.full.map(corrections),
            leading: squares.leading.map(corrections),
        })
    }
}

impl Theory {
    /// That of the study.
    pub const FULL_COLOUR: Self = Self { nc: 3, nf: 5, is_full_colour: true };

    /// The incoming states, and the sums over the legs of Tᵢ² and of Catani's γᵢ (hep-ph/9802439).
    fn constants(self, outgoing: &[i32; LEGS]) -> [Wide; 3] {
        let [nc, nf] = [self.nc, self.nf].map(|count| Wide::whole(count.into()));
        let cf = (nc - nc.inverse()).scaled(-1);
        let gluon = [nc * nc - Wide::ONE, nc, fixed::value((11, 6)) * nc - fixed::value((1, 3)) * nf];
        let legs = outgoing.map(|code| if code == GLUON { gluon } else { [nc, cf, Wide::new(1.5) * cf] });
        let sum = |k: usize| legs.iter().map(|leg| leg[k]).sum();
        [(legs[0][0] * legs[1][0]).scaled(2), sum(1), sum(2)]
    }
}

/// The flavours with all legs outgoing.
fn outgoing(channel: Channel) -> [i32; LEGS] {
    let codes = channel.pdg();
    from_fn(|leg| if leg < 2 && codes[leg] != GLUON { -codes[leg] } else { codes[leg] })
}
