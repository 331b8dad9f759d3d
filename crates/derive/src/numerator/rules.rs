//! The Feynman rules of QCD in Feynman gauge without their colour, with three lines at each vertex.
//!
//! They follow from the same Euclidean action as the colour-ordered ones. An auxiliary antisymmetric field Bᵢⱼ, which
//! has no propagator, splits the vertex of four gluons into its three channels.

use super::frame::Frame;
use super::tensor::{Factor, Index, Label, Term};
use crate::diagram::{End, Passage, Placement, State, ports, turned};
use crate::exact::batch::{Terms, Values, zipped};
use crate::exact::polynomial::Powers;
use crate::family::Line;
use crate::kinematics::spin::{ANTIGHOST, DIRECTIONS, FIRST_TRANSVERSE, GHOST, gamma, metric};
use crate::{Fp, Result};
use fiveparton_algebra::LEGS;
use itertools::{Itertools, iproduct};

/// The states of a line: a gluon's directions, the ghosts, a quark's four components, and a pair of directions.
const SPINOR: u8 = 16;
const AUXILIARY: u8 = 64;

/// The indices count the graph's inner lines, and then these.
const FIRST_LEG: Index = 8;
const FIRST_STUB: Index = FIRST_LEG + LEGS as Index;

fn auxiliary(i: u8, j: u8) -> u8 {
    AUXILIARY + DIRECTIONS * i + j
}

/// Whether a component is odd under the reflection of the direction of v.
pub(super) fn is_odd_in_v(label: Label) -> bool {
    const V: u8 = FIRST_TRANSVERSE - 1;
    let has_v = |&state: &u8| {
        state == V || state >= AUXILIARY && [state / DIRECTIONS, state].iter().any(|k| k % DIRECTIONS == V)
    };
    (label.states().iter().filter(|state| has_v(state)).count() as u32 + (label.gammas & 0x2222_2222).count_ones()) % 2
        == 1
}

/// The rules for the vertices of one graph.
pub(super) struct Rules<'a> {
    pub placement: &'a Placement,
    pub frames: &'a [Frame],
}

impl Rules<'_> {
    fn index(&self, port: usize) -> Index {
        let graph = &self.placement.graph;
        match graph.ends[port] {
            End::Leg(leg) => FIRST_LEG + leg as Index,
            End::Port(_) => graph.lines().position(|ends| ends.contains(&port)).unwrap_or_default() as Index,
        }
    }

    fn inflow(&self, port: usize) -> Line {
        self.placement.graph.inflows[port]
    }

    /// Outside the loops nothing leaves four dimensions, once the loops are integrated.
    fn directions(&self, port: usize) -> u8 {
        if self.inflow(port).is_in_loop() { DIRECTIONS } else { 4 }
    }

    /// A vertex with the wave functions of its legs, and with those propagators that start from it.
    pub fn vertex(&self, vertex: usize, passage: Option<Passage>, states: &[State; LEGS]) -> Result<Vec<Factor>> {
        let ends = &self.placement.graph.ends;
        let has_propagator = |port: usize| match (ends[port], passage) {
            (End::Leg(_), _) => false,
            (_, Some(passage)) if port != passage.gluon() => port == passage.to,
            (End::Port(other), _) => port < other,
        };
        let inner =
            |port: usize| if has_propagator(port) { FIRST_STUB + (port % 3) as Index } else { self.index(port) };
        let indices = ports(vertex).map(inner);
        let mut factors = vec![match passage {
            Some(passage) => {
                let name = |port: usize| match ends[port] {
                    End::Leg(leg) => FIRST_LEG + states[leg].line.unwrap_or_default() as Index,
                    End::Port(_) => inner(port),
                };
                let [from, to, gluon] = [passage.from, passage.to, passage.gluon()].map(inner);
                let terms = quark_vertex([from, to, gluon], self.directions(passage.gluon()));
                (indices.to_vec(), Some([name(passage.from), name(passage.to)]), terms)
            }
            None => (indices.to_vec(), None, self.adjoint_vertex(vertex, indices)),
        }];
        for port in ports(vertex).into_iter().sorted_by_key(|&port| has_propagator(port)) {
            factors.push(match ends[port] {
                End::Leg(leg) => self.leg(leg, states[leg]),
                End::Port(_) if !has_propagator(port) => continue,
                End::Port(_) => {
                    self.propagator(port, inner(port), passage.is_some_and(|passage| passage.to == port))?
                }
            });
        }
        Ok(factors)
    }

    fn leg(&self, leg: usize, state: State) -> Factor {
        let (index, kind) = (FIRST_LEG + leg as Index, usize::from(state.line.is_some()));
        let (leg, number) = (self.placement.legs.apply(leg), 2 * kind + usize::from(state.is_plus));
        let term = |k: usize| {
            let values = Values::new(|point| self.frames[point].wave_functions[leg][number][k]);
            (Label::of(&[index], &[kind as u8 * SPINOR + k as u8]), Powers::ONE, values)
        };
        (vec![index], None, (0..4).map(term).collect())
    }

    /// The numerator of the line that leaves by a port, and outside the loops its denominator too.
    fn propagator(&self, port: usize, stub: Index, is_quark: bool) -> Result<Factor> {
        let (ends, momentum, directions) = ([stub, self.index(port)], -self.inflow(port), self.directions(port));
        let scale =
            |frame: &Frame| if momentum.is_in_loop() { Ok(Fp::ONE) } else { frame.virtuality(momentum).inverse() };
        let (scales, mut terms): (Vec<_>, _) = (self.frames.iter().map(scale).try_collect()?, Vec::new());
        if is_quark {
            for direction in 0..directions {
                let component = zipped(|point| &self.frames[point].component(momentum, direction) * scales[point]);
                let entries = (0..4).map(|row| gamma_entry(ends, direction, row));
                entries.for_each(|(label, sign)| terms.extend(times(label, &component, sign)));
            }
            return Ok((ends.to_vec(), Some(ends), terms));
        }
        for direction in 0..directions {
            let mut label = Label::of(&ends, &[direction; 2]);
            label.transverse = direction.checked_sub(FIRST_TRANSVERSE).map_or(0, |number| 1 << number);
            terms.push((label, Powers::ONE, Values::new(|point| scales[point] * metric(direction))));
        }
        // A leg or a tree at either end gives the auxiliary field one direction of space-time.
        let End::Port(far) = self.placement.graph.ends[port] else { return Ok((ends.to_vec(), None, terms)) };
        let lowest = [port, far].into_iter().flat_map(|end| ports(end / 3)).map(|end| self.directions(end)).min();
        for (i, j) in (0..directions).tuple_combinations().filter(|&(i, _)| Some(i) < lowest) {
            let mut label = Label::of(&ends, &[auxiliary(i, j); 2]);
            label.pinched = u8::from(momentum.is_in_loop()) << ends[1];
            terms.push(constant(label, -metric(i) * metric(j)));
        }
        if momentum.is_in_loop() {
            terms.extend(
                [[GHOST, ANTIGHOST], [ANTIGHOST, GHOST]].map(|states| constant(Label::of(&ends, &states), Fp::ONE)),
            );
        }
        Ok((ends.to_vec(), None, terms))
    }

    /// In each rotation of the lines: (e₁·e₂) (p₁ − p₂)·e₃, p₁·e₃ or −p₂·e₃ if that line is an antighost, and
    /// e₁ᵢ e₂ⱼ Bⁱʲ.
    fn adjoint_vertex(&self, vertex: usize, indices: [Index; 3]) -> Vec<Term> {
        let (mut terms, ghost_sign) = (Vec::new(), if self.signs_ghosts(vertex) { -Fp::ONE } else { Fp::ONE });
        let lower = |port, direction| {
            zipped(|point| &self.frames[point].component(self.inflow(port), direction) * metric(direction))
        };
        let momenta = ports(vertex).map(|port| (0..DIRECTIONS).map(|direction| lower(port, direction)).collect_vec());
        for first in ports(vertex) {
            let ports = [0, 1, 2].map(|steps| turned(first, steps));
            let label = |states: [u8; 3]| Label::of(&ports.map(|port| indices[port % 3]), &states);
            let [one, two, three] = ports.map(|port| self.directions(port));
            for (third, (k, sign)) in iproduct!(0..three, [(0, Fp::ONE), (1, -Fp::ONE)]) {
                let momentum = &momenta[ports[k] % 3][usize::from(third)];
                (0..one.min(two)).for_each(|i| terms.extend(times(label([i, i, third]), momentum, sign * metric(i))));
                if one.min(two) == DIRECTIONS {
                    let states = [[ANTIGHOST, GHOST, third], [GHOST, ANTIGHOST, third]][k];
                    terms.extend(times(label(states), momentum, sign * ghost_sign));
                }
            }
            for (i, j) in iproduct!(0..one, 0..two).filter(|&(i, j)| i != j && i.max(j) < three) {
                let value = metric(i) * metric(j) * Fp::int(if i < j { 1 } else { -1 });
                terms.push(constant(label([i, j, auxiliary(i.min(j), i.max(j))]), value));
            }
        }
        terms
    }

    /// A loop of ghosts brings its sign at one vertex that it cannot miss.
    fn signs_ghosts(&self, vertex: usize) -> bool {
        let graph = &self.placement.graph;
        let first_on = |number: usize| graph.inflows.iter().position(|inflow| inflow.loops[number] != 0);
        graph.fork().map_or_else(|| (0..2).filter_map(first_on).any(|port| port / 3 == vertex), |fork| fork == vertex)
    }
}

fn constant(label: Label, value: Fp) -> Term {
    (label, Powers::ONE, Values::all(value))
}

fn times(label: Label, polynomial: &Terms, sign: Fp) -> impl Iterator<Item = Term> {
    polynomial.iter().map(move |&(powers, values)| (label, powers, values.signed(sign)))
}

fn gamma_entry(ends: [Index; 2], direction: u8, row: u8) -> (Label, Fp) {
    let (column, value) = gamma(direction, row);
    let mut label = Label::of(&ends, &[SPINOR + row, SPINOR + column]);
    label.gammas = direction.checked_sub(4).map_or(0, |extra| 1 << extra);
    (label, value)
}

/// γ·e.
fn quark_vertex([from, to, gluon]: [Index; 3], directions: u8) -> Vec<Term> {
    let term = |(direction, row)| {
        let (label, value) = gamma_entry([from, to], direction, row);
        constant(label.with(gluon, direction), value)
    };
    iproduct!(0..directions, 0..4).map(term).collect()
}
