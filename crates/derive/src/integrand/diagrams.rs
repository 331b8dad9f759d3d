//! Sums of planar diagrams, built by recursion from pieces that amplitudes share.
//!
//! A *current* is a sum of diagrams with some neighbouring legs and one line off shell. A *chain* is a stretch of a loop
//! with tree currents on it. A two-loop diagram is a chain around loop a closed by an *insertion* that holds loop b, or
//! two one-loop currents joined by a line.

use super::extra::{Conversion, extra_directions};
use super::rules::{Face, Place, Rules, is_ghost};
use super::tensor::{Index, Label, Tensor};
use crate::exact::polynomial::Loop;
use crate::kinematics::process::{CLOSED_LINE, Flavours};
use crate::{Family, Fp, Helicity, Partons, Result};
use fiveparton_algebra::LEGS;
use itertools::iproduct;
use rustc_hash::FxHashMap;
use std::{array::from_fn, rc::Rc};

const ROOT: Index = Index(0);
const TAIL: Index = Index(1);
const HEAD: Index = Index(2);
const B_TAIL: Index = Index(3);
const B_HEAD: Index = Index(4);
const RUNG: Index = Index(5);
const INNER: Index = Index(6);
const ATTACHED: [Index; 3] = [Index(7), Index(8), Index(9)];

/// A current of four legs is on shell: its loops would be bubbles on the fifth leg, which have no scale.
pub(crate) const MOST_LEGS: usize = LEGS - 2;

/// The face inside a loop, in the part of a diagram that has these flavours. At leading colour that part has none, and
/// the face gives a factor Nf if it is closed by a quark, and Nc if not.
pub(super) fn loop_face(at: Loop, part: Flavours, is_closed: bool) -> Face {
    Face { place: Place::Loop(at), flavours: if is_closed { part | CLOSED_LINE } else { part } }
}

/// Neighbouring legs, with the regions around them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Span {
    partons: Partons,
    first: usize,
    legs: usize,
}

impl Span {
    pub fn all(partons: Partons, first: usize) -> Self {
        Self { partons, first, legs: LEGS }
    }

    pub fn split(self, legs: usize) -> (Self, Self) {
        (Self { legs, ..self }, Self { first: (self.first + legs) % LEGS, legs: self.legs - legs, ..self })
    }

    fn before(self) -> Face {
        Face { place: Place::Region(self.first), flavours: self.partons.flavours[self.first] }
    }

    fn after(self) -> Face {
        self.split(self.legs).1.before()
    }

    /// The span with all that lies outside it forgotten, so that other amplitudes find its pieces.
    fn alone(self) -> Self {
        let offset = |leg| (leg + LEGS - self.first) % LEGS;
        let Partons { flavours, helicities } = self.partons;
        let flavours = from_fn(|region| if offset(region) <= self.legs { flavours[region] } else { 0 });
        let helicities = from_fn(|leg| if offset(leg) < self.legs { helicities[leg] } else { Helicity::Plus });
        Self { partons: Partons { flavours, helicities }, ..self }
    }

    /// The ways to divide the legs among this many currents.
    fn divisions(self, currents: usize) -> Vec<Vec<Self>> {
        if currents == 0 {
            return if self.legs == 0 { vec![Vec::new()] } else { Vec::new() };
        }
        let with_first = |(first, rest): (Self, Self)| {
            rest.divisions(currents - 1).into_iter().map(move |rest| [vec![first], rest].concat())
        };
        (1..=self.legs.min(MOST_LEGS)).map(|legs| self.split(legs)).flat_map(with_first).collect()
    }
}

/// A line at a vertex, going clockwise.
#[derive(Clone, Copy)]
enum Line {
    /// An open index, after this face.
    Open(Face, Index),
    /// A current, with one loop of this kind or with none. No legs mean no line.
    Current(Span, Option<Face>),
}

/// What a stored tensor is; the faces are those of its loops.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Piece {
    Current(Option<Face>),
    Ring(Face),
    Link(Face),
    Chain(Face),
    ConvertedChain(Face),
    Insertion(Face, Face),
}

/// The diagrams at one point.
pub(super) struct Diagrams<'a> {
    rules: Rules<'a>,
    conversion: Conversion,
    pieces: FxHashMap<(Piece, Span), Rc<Tensor>>,
}

impl<'a> Diagrams<'a> {
    pub fn new(family: &'a Family) -> Self {
        Self { rules: Rules(family), conversion: Conversion::default(), pieces: FxHashMap::default() }
    }

    /// The tree amplitude, or the one-loop integrand with this loop.
    pub fn up_to_one_loop(&mut self, all: Span, inside: Option<Face>) -> Result<Tensor> {
        let (others, last) = all.split(LEGS - 1);
        Ok(self.amputated(others, inside)?.times_where(&*self.get(Piece::Current(None), last)?, is_traced))
    }

    /// The two-loop diagrams in which the legs of loop a start with the span's first.
    pub fn two_loop(&mut self, all: Span, a: Face, b: Face) -> Result<Tensor> {
        let mut parts = Vec::new();
        for legs in 0..=LEGS {
            let (on_a, rest) = all.split(legs);
            if a.flavours & b.flavours == 0 {
                let chain = self.get(Piece::ConvertedChain(a), on_a)?;
                parts.push(chain.times_where(&*self.get(Piece::Insertion(a, b), rest)?, is_traced));
            }
            if legs.max(rest.legs) <= MOST_LEGS {
                let current = self.get(Piece::Current(Some(Face { place: a.place, ..b })), rest)?.swapped();
                // Either loop can be called a.
                let half = Fp::ratio(1, 2);
                parts.push(self.get(Piece::Ring(a), on_a)?.times(&current).scaled(|_| half));
            }
        }
        Ok(Tensor::sum(parts))
    }

    fn get(&mut self, piece: Piece, span: Span) -> Result<Rc<Tensor>> {
        let span = span.alone();
        if let Some(tensor) = self.pieces.get(&(piece, span)) {
            return Ok(Rc::clone(tensor));
        }
        let tensor = Rc::new(match piece {
            Piece::Current(inside) => self.current(span, inside)?,
            Piece::Ring(inside) => self.ring(span, inside)?,
            Piece::Link(inside) => self.link(span, inside)?,
            Piece::Chain(inside) => self.chain(span, inside)?,
            Piece::ConvertedChain(inside) => {
                let chain = self.get(Piece::Chain(inside), span)?;
                self.conversion.giver(self.rules.0, &chain, [TAIL, HEAD])
            }
            Piece::Insertion(a, b) => self.insertion(span, a, b)?,
        });
        self.pieces.insert((piece, span), Rc::clone(&tensor));
        Ok(tensor)
    }

    /// A vertex with its currents attached.
    fn vertex(&mut self, lines: &[Line]) -> Result<Tensor> {
        let (mut faces, mut indices, mut currents) = (Vec::new(), Vec::new(), Vec::new());
        for &line in lines {
            let (face, index) = match line {
                Line::Open(face, index) => (face, index),
                Line::Current(span, _) if span.legs == 0 => continue,
                Line::Current(span, inside) => {
                    let index = ATTACHED[currents.len()];
                    currents.push(self.get(Piece::Current(inside), span)?.renamed(&[(ROOT, index)]));
                    (span.before(), index)
                }
            };
            faces.push(face);
            indices.push(index);
        }
        Ok(currents.iter().fold(self.rules.vertex(&faces, &indices), |vertex, current| vertex.times(current)))
    }

    /// A current with its propagator.
    fn current(&mut self, span: Span, inside: Option<Face>) -> Result<Tensor> {
        match (span.legs, inside) {
            (1, None) => self.rules.external(
                span.first,
                span.partons.helicities[span.first],
                [span.before(), span.after()],
                ROOT,
            ),
            (2..=MOST_LEGS, _) => {
                let propagator = self.rules.propagator(span.after(), span.before(), INNER, ROOT)?;
                Ok(self.amputated(span, inside)?.renamed(&[(ROOT, INNER)]).times(&propagator))
            }
            _ => Ok(Tensor::default()),
        }
    }

    /// The recursion of Berends and Giele, with the loop at the root or in any one branch.
    fn amputated(&mut self, span: Span, inside: Option<Face>) -> Result<Tensor> {
        let mut parts = Vec::new();
        if let Some(inside) = inside {
            parts.push(Tensor::clone(&*self.get(Piece::Ring(inside), span)?));
        }
        for branches in [span.divisions(2), span.divisions(3)].concat() {
            for with_loop in 0..if inside.is_some() { branches.len() } else { 1 } {
                let currents =
                    (0..).zip(&branches).map(|(k, &branch)| Line::Current(branch, inside.filter(|_| k == with_loop)));
                parts.push(self.vertex(&currents.chain([Line::Open(span.after(), ROOT)]).collect::<Vec<_>>())?);
            }
        }
        Ok(Tensor::sum(parts))
    }

    /// The amputated one-loop current whose root is on the loop.
    fn ring(&mut self, span: Span, inside: Face) -> Result<Tensor> {
        let mut parts = Vec::new();
        for (early, late) in iproduct!(0..span.legs, 0..span.legs).filter(|(early, late)| early * late == 0) {
            let (early, rest) = span.split(early);
            let (on_loop, late) = rest.split(rest.legs - late);
            let vertex = self.vertex(&[
                Line::Open(inside, HEAD),
                Line::Current(late, None),
                Line::Open(span.after(), ROOT),
                Line::Current(early, None),
                Line::Open(on_loop.before(), TAIL),
            ])?;
            let vertex = vertex.scaled(|label| ghost_loop_sign(label, &[HEAD]));
            parts.push(self.get(Piece::Chain(inside), on_loop)?.times_where(&vertex, |label| label.gammas == 0));
        }
        Ok(self.conversion.whole(self.rules.0, &Tensor::sum(parts)))
    }

    /// One vertex of a chain, and the propagator after it.
    fn link(&mut self, span: Span, inside: Face) -> Result<Tensor> {
        let mut parts = Vec::new();
        for branches in [span.divisions(1), span.divisions(2)].concat() {
            let mut lines = vec![Line::Open(inside, INNER)];
            lines.extend(branches.into_iter().map(|branch| Line::Current(branch, None)));
            lines.push(Line::Open(span.after(), ROOT));
            parts.push(self.vertex(&lines)?);
        }
        Ok(Tensor::sum(parts).times(&self.rules.propagator(span.after(), inside, ROOT, HEAD)?))
    }

    /// A chain, with the propagators at both its ends.
    fn chain(&mut self, span: Span, inside: Face) -> Result<Tensor> {
        if span.legs == 0 {
            return self.rules.propagator(span.before(), inside, TAIL, HEAD);
        }
        let mut parts = Vec::new();
        for legs in 0..span.legs {
            let (start, end) = span.split(legs);
            let start = self.get(Piece::Chain(inside), start)?.renamed(&[(HEAD, INNER)]);
            parts.push(self.get(Piece::Link(inside), end).map(|link| start.times(&link))?);
        }
        Ok(Tensor::sum(parts))
    }

    /// All that joins the two ends of loop a's chain through loop b. Loop b is the one whose chain has fewer legs.
    fn insertion(&mut self, span: Span, a: Face, b: Face) -> Result<Tensor> {
        let legs_on_a = LEGS - span.legs;
        let rung = self.rules.propagator(b, a, INNER, RUNG)?;
        // The chain around a has no v, and no part in a quark line around b.
        let closed_line = if b.flavours == CLOSED_LINE { 15 << (4 * CLOSED_LINE.ilog2()) } else { 0 };
        let has_partner =
            |label: Label| extra_directions(label, [TAIL, HEAD])[1] % 2 == 0 && label.gammas & closed_line == 0;
        let mut parts = Vec::new();
        for legs in 0..=legs_on_a.min(span.legs) {
            let weight = Fp::ratio(1, if legs == legs_on_a { 2 } else { 1 });
            for early in 0..=span.legs - legs {
                let (early, rest) = span.split(early);
                let (on_b, late) = rest.split(legs);
                let chain =
                    self.get(Piece::Chain(b), on_b)?.renamed(&[(TAIL, B_TAIL), (HEAD, B_HEAD)]).scaled(|_| weight);
                let (into_b, into_a) = (Line::Open(on_b.before(), B_TAIL), Line::Open(span.after(), TAIL));
                let (out_of_a, out_of_b) = (Line::Open(a, HEAD), Line::Open(b, B_HEAD));
                let fork = self.vertex(&[out_of_a, Line::Current(early, None), into_b, Line::Open(b, INNER)])?;
                let fork = fork.scaled(|label| ghost_loop_sign(label, &[HEAD, B_TAIL]));
                let join = self.vertex(&[out_of_b, Line::Current(late, None), into_a, Line::Open(a, RUNG)])?;
                // A quark line meets the rung before the fork if it goes around b, and after it if around a.
                let fork = if b.flavours == CLOSED_LINE { rung.times(&fork) } else { fork.times(&rung) };
                parts.push(fork.times(&chain).times_where(&join, has_partner));
                if legs == span.legs {
                    let crossing = self.vertex(&[out_of_a, into_b, out_of_b, into_a])?;
                    parts.push(crossing.times_where(&chain, has_partner));
                }
            }
        }
        Ok(self.conversion.taker(self.rules.0, &Tensor::sum(parts), [TAIL, HEAD], legs_on_a as i32 + 1))
    }
}

/// The normalised trace over each line's extra spinor indices keeps only products with no γ matrix left.
/// A diagram with only the second transverse direction repeats one with only the first.
fn is_traced(label: Label) -> bool {
    label.gammas == 0 && label.transverse != 0b10
}

fn ghost_loop_sign(label: Label, lines: &[Index]) -> Fp {
    if lines.iter().any(|&line| is_ghost(label.get(line))) { -Fp::ONE } else { Fp::ONE }
}
