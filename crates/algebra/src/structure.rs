//! The trace basis of colour, with tr(Tᵃ Tᵇ) = δᵃᵇ: its structures, their overlaps, and the charges Tᵢ·Tⱼ on them.

use crate::{LEGS, Permutation};
use std::{array::from_fn, collections::BTreeMap, fmt};

/// A product of traces and strings of generators, as the leg that follows each one. A string runs from the second leg
/// of a quark line through its gluons to the first leg of a line, which nothing follows.
///
/// In its name, such as `q251_tr34`, `q` starts a string and `tr` a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Structure(pub [Option<u8>; LEGS]);

impl Structure {
    /// All for so many quark lines, whose ends are the first legs.
    pub fn all(quark_lines: usize) -> Vec<Self> {
        let is_last = |leg: usize| leg < 2 * quark_lines && leg.is_multiple_of(2);
        // Closed from each string's end to the start beside it, a structure is a permutation.
        let closed = Permutation::all().filter(|next| (0..LEGS).all(|leg| !is_last(leg) || next.apply(leg) == leg + 1));
        let all = closed.map(|next| Self(from_fn(|leg| (!is_last(leg)).then(|| next.apply(leg) as u8))));
        all.filter(|structure| !structure.vanishes()).collect()
    }

    /// Reads a name that has each leg once. Its factors may stand in any order, and a trace may start anywhere.
    pub fn parse(name: &str) -> Option<Self> {
        let (mut next, mut seen) = ([None; LEGS], String::new());
        for factor in name.split('_') {
            let digits = factor.strip_prefix("tr").or(factor.strip_prefix('q')).filter(|digits| digits.len() > 1)?;
            let mut legs: Vec<_> = digits.bytes().map(|digit| digit.wrapping_sub(b'1')).collect();
            legs.extend(factor.starts_with("tr").then_some(legs[0]));
            for pair in legs.windows(2) {
                *next.get_mut(usize::from(pair[0]))? = Some(pair[1]);
            }
            seen += digits;
        }
        Permutation::parse(&seen).map(|_| Self(next))
    }

    /// Whether it holds the trace of a single generator.
    fn vanishes(self) -> bool {
        (0..).zip(self.0).any(|(leg, next)| next == Some(leg))
    }

    fn before(self, leg: usize) -> Option<usize> {
        self.0.iter().position(|&next| next == Some(leg as u8))
    }

    /// The structure with leg k named `legs.apply(k)`.
    pub fn moved(self, legs: Permutation) -> Self {
        let mut moved = [None; LEGS];
        for (leg, next) in self.0.into_iter().enumerate() {
            moved[legs.apply(leg)] = next.map(|next| legs.apply(next.into()) as u8);
        }
        Self(moved)
    }

    /// The structure with each trace and each string read backwards.
    pub fn reversed(self) -> Self {
        Self(from_fn(|leg| self.before(leg).map(|before| before as u8)))
    }

    /// Twice Tᵢ·Tⱼ times it. A leg's charge puts a generator after it, minus one before it, and Fierz's identity joins
    /// the two generators.
    pub fn with_charges(self, i: usize, j: usize) -> ColourSum {
        let strands = |leg: usize| {
            [self.0[leg].map(|_| (leg, 1)), self.before(leg).map(|before| (before, -1))].into_iter().flatten()
        };
        let mut sum = ColourSum::default();
        for ((first, left), (second, right)) in strands(i).flat_map(|a| strands(j).map(move |b| (a, b))) {
            let mut exchanged = self;
            exchanged.0.swap(first, second);
            sum.add(exchanged, (first == second).into(), left * right);
            sum.add(self, -1, -left * right);
        }
        sum
    }

    /// Its conjugate times another structure of the same partons, summed over colours: each power of Nc with its multiple.
    ///
    /// By Fierz's identity a gluon is a pair of colour lines, minus 1/Nc times its absence. A closed line gives Nc.
    pub fn overlap(self, other: Self) -> BTreeMap<i32, i64> {
        let gluons: Vec<_> = (0..LEGS).filter(|&leg| self.0[leg].is_some() && self.before(leg).is_some()).collect();
        let mut sum = BTreeMap::new();
        for absent in 0..1_u32 << gluons.len() {
            let (mut both, mut power) = ([self, other], -(absent.count_ones() as i32));
            for (_, &leg) in gluons.iter().enumerate().filter(|(place, _)| absent >> place & 1 == 1) {
                power += both.iter_mut().map(|structure| i32::from(structure.remove(leg))).sum::<i32>();
            }
            let mut is_open = both[0].0.map(|next| next.is_some());
            while let Some(start) = is_open.iter().position(|&is_open| is_open) {
                let mut leg = Some(start);
                while let Some(own) = leg.filter(|&own| is_open[own]) {
                    is_open[own] = false;
                    leg = both[0].0[own].and_then(|next| both[1].before(next.into()));
                }
                power += 1;
            }
            *sum.entry(power).or_default() += if absent.count_ones() % 2 == 0 { 1 } else { -1 };
        }
        sum
    }

    /// Takes a gluon's generator out, and returns whether that leaves an empty trace.
    fn remove(&mut self, leg: usize) -> bool {
        let next = self.0[leg].take();
        self.before(leg).map(|before| self.0[before] = next).is_none()
    }
}

impl fmt::Display for Structure {
    /// The strings come first, and a shorter trace before a longer one.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let from = |start: usize| {
            let next = |&leg: &usize| self.0[leg].map(usize::from).filter(|&next| next != start);
            std::iter::successors(Some(start), next).take(LEGS).collect::<Vec<_>>()
        };
        let is_trace = |legs: &Vec<usize>| legs.iter().all(|&leg| leg >= legs[0] && self.0[leg].is_some());
        let mut traces: Vec<_> = (0..LEGS).map(from).filter(is_trace).collect();
        traces.sort_by_key(Vec::len);
        let strings = (0..LEGS).filter(|&leg| self.before(leg).is_none()).map(|start| ("q", from(start)));
        let factors = strings.chain(traces.into_iter().map(|legs| ("tr", legs)));
        let name = |(kind, legs): (&str, Vec<usize>)| {
            legs.iter().fold(kind.to_owned(), |name, leg| format!("{name}{}", leg + 1))
        };
        f.pad(&factors.map(name).collect::<Vec<_>>().join("_"))
    }
}

/// A sum of structures, each times a power of Nc and a whole number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ColourSum(BTreeMap<(Structure, i32), i64>);

impl ColourSum {
    /// Adds a term.
    pub fn add(&mut self, structure: Structure, power: i32, multiple: i64) {
        if !structure.vanishes() {
            *self.0.entry((structure, power)).or_default() += multiple;
        }
    }

    /// Each structure with a power of Nc and its multiple.
    pub fn terms(&self) -> impl Iterator<Item = (Structure, i32, i64)> {
        self.0.iter().filter(|term| *term.1 != 0).map(|(&(structure, power), &multiple)| (structure, power, multiple))
    }

    /// The powers of Nc that go with one structure, and their multiples.
    pub fn of(&self, structure: Structure) -> impl Iterator<Item = (i32, i64)> {
        let terms = self.0.range((structure, i32::MIN)..=(structure, i32::MAX));
        terms.filter(|term| *term.1 != 0).map(|(&(_, power), &multiple)| (power, multiple))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_charges_of_all_other_legs_give_minus_a_casimir() {
        assert_eq!([0, 1, 2].map(|lines| Structure::all(lines).len()), [44, 11, 4]);
        for (lines, leg) in (0..3).flat_map(|lines| (0..LEGS).map(move |leg| (lines, leg))) {
            for structure in Structure::all(lines) {
                let mut sum = ColourSum::default();
                for other in (0..LEGS).filter(|&other| other != leg) {
                    structure.with_charges(leg, other).terms().for_each(|(term, power, k)| sum.add(term, power, k));
                }
                let expected: &[_] = if leg < 2 * lines { &[(-1, 1), (1, -1)] } else { &[(1, -2)] };
                assert!(sum.terms().eq(expected.iter().map(|&(power, k)| (structure, power, k))), "{structure:?}");
            }
        }
    }

    #[test]
    fn a_name_is_read_as_it_is_written_and_a_faulty_one_is_refused() {
        for structure in (0..3).flat_map(Structure::all) {
            assert_eq!(Structure::parse(&structure.to_string()), Some(structure));
        }
        assert_eq!(Structure::parse("tr453_tr21").unwrap().to_string(), "tr12_tr345");
        for faulty in ["", "tr1234", "tr12346", "tr1_tr2345", "tr12_tr245", "12345", "tr12345_", "tr1234é", "tr02345"]
        {
            assert_eq!(Structure::parse(faulty), None, "{faulty}");
        }
    }

    #[test]
    fn overlaps_are_those_of_the_textbooks() {
        let at_three = |a: &str, b: &str| {
            let terms = Structure::parse(a).unwrap().overlap(Structure::parse(b).unwrap());
            terms.iter().map(|(&power, &k)| k as f64 * 3_f64.powi(power)).sum::<f64>()
        };
        // (N² − 1)³/N², N (N² − 1), and (N² − 1)² (N² − 2)/N.
        assert!((at_three("q23451", "q23451") - 512.0 / 9.0).abs() < 1e-12);
        assert!((at_three("q23_q451", "q23_q451") - 24.0).abs() < 1e-12);
        assert!((at_three("tr12_tr345", "tr12_tr345") - 64.0 * 7.0 / 3.0).abs() < 1e-12);
    }
}
