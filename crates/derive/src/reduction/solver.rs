//! Sparse Gaussian elimination that is worked out once and replayed with other numbers.

use crate::exact::field::Accumulator;
use crate::{Fp, Prime, Result};
use std::collections::BinaryHeap;
use std::ops::Range;

/// How many systems one replay solves. They share the walk through the indices, and each inversion.
pub(crate) const LANES: usize = 8;
pub(crate) type Lanes = [Fp; LANES];

/// A small multiple of one of the system's parameters, times an unknown.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub unknown: u32,
    pub parameter: u16,
    pub multiple: i8,
}

/// Where a row starts from.
#[derive(Clone, Copy)]
enum Source {
    Equation(usize),
    /// An earlier row for the same unknown, in which more can now be substituted.
    Row(u32),
}

/// One unknown in terms of lower ones, and how that was found.
struct Row {
    pivot: u32,
    source: Source,
    substituted: Vec<u32>,
    terms: Vec<(u32, Fp)>,
}

/// An elimination with numbers. Each equation is solved for its highest unknown.
pub(super) struct Elimination<'a> {
    equations: &'a [Vec<Term>],
    rows: Vec<Row>,
    row_of: Vec<Option<u32>>,
    is_final: Vec<bool>,
    sums: Vec<Accumulator>,
    pending: BinaryHeap<u32>,
}

impl<'a> Elimination<'a> {
    /// Before each equation that `starts_block`, the rows so far are substituted backwards.
    pub fn new(
        unknowns: usize,
        equations: &'a [Vec<Term>],
        parameters: &[Fp],
        starts_block: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let mut elimination = Self {
            equations,
            rows: Vec::new(),
            row_of: vec![None; unknowns],
            is_final: vec![false; unknowns],
            sums: vec![Accumulator::default(); unknowns],
            pending: BinaryHeap::new(),
        };
        let mut block = 0;
        for (number, equation) in equations.iter().enumerate() {
            if starts_block(number) {
                (block..elimination.rows.len()).for_each(|row| _ = elimination.finish(elimination.rows[row].pivot));
                block = elimination.rows.len();
            }
            let value =
                |term: &Term| (term.unknown, parameters[usize::from(term.parameter)] * Fp::int(term.multiple.into()));
            let (substituted, mut terms) = elimination.substitute(equation.iter().map(value).collect());
            if let Some(&(pivot, leading)) = terms.first() {
                let scale = -leading.inverse()?;
                terms.remove(0);
                terms.iter_mut().for_each(|term| term.1 *= scale);
                elimination.push(Row { pivot, source: Source::Equation(number), substituted, terms });
            }
        }
        elimination.is_final.fill(false);
        Ok(elimination)
    }

    fn push(&mut self, row: Row) {
        self.row_of[row.pivot as usize] = Some(self.rows.len() as u32);
        self.rows.push(row);
    }

    /// Replaces every unknown that has a row, from the highest down. Returns the rows used and the terms left.
    fn substitute(&mut self, terms: Vec<(u32, Fp)>) -> (Vec<u32>, Vec<(u32, Fp)>) {
        let Self { rows, row_of, sums, pending, .. } = self;
        let add = |sums: &mut [Accumulator], pending: &mut BinaryHeap<u32>, terms: &[(u32, Fp)], factor| {
            for &(unknown, value) in terms {
                let sum = &mut sums[unknown as usize];
                if !sum.is_touched() {
                    pending.push(unknown);
                }
                sum.add(value, factor);
            }
        };
        add(sums, pending, &terms, Fp::ONE);
        let (mut substituted, mut left) = (Vec::new(), Vec::new());
        while let Some(unknown) = pending.pop() {
            match (sums[unknown as usize].take(), row_of[unknown as usize]) {
                (Fp::ZERO, _) => {}
                (value, None) => left.push((unknown, value)),
                (value, Some(row)) => {
                    substituted.push(row);
                    add(sums, pending, &rows[row as usize].terms, value);
                }
            }
        }
        (substituted, left)
    }

    /// Substitutes backwards until the unknown's row holds only unknowns that have none.
    fn finish(&mut self, unknown: u32) -> Option<u32> {
        let row = self.row_of[unknown as usize]?;
        if !std::mem::replace(&mut self.is_final[unknown as usize], true) {
            let terms = self.rows[row as usize].terms.clone();
            if terms.iter().filter_map(|term| self.finish(term.0)).count() > 0 {
                let (substituted, terms) = self.substitute(terms);
                self.push(Row { pivot: unknown, source: Source::Row(row), substituted, terms });
            }
        }
        self.row_of[unknown as usize]
    }

    /// The final rows of these unknowns, and whether each row leads to them. Fails with one that has no row, or that
    /// needs an unknown other than the lowest `free` ones.
    fn trace(&mut self, targets: &[u32], free: u32) -> Result<(Vec<u32>, Vec<bool>), [u32; 2]> {
        let results =
            targets.iter().map(|&target| self.finish(target).ok_or([target; 2])).collect::<Result<Vec<_>, _>>()?;
        let mut needed = vec![false; self.rows.len()];
        for &result in &results {
            let row = &self.rows[result as usize];
            if let Some(&(unresolved, _)) = row.terms.first().filter(|term| term.0 >= free) {
                return Err([row.pivot, unresolved]);
            }
            needed[result as usize] = true;
        }
        for (number, row) in self.rows.iter().enumerate().rev() {
            if needed[number] {
                row.substituted.iter().for_each(|&used| needed[used as usize] = true);
                if let Source::Row(earlier) = row.source {
                    needed[earlier as usize] = true;
                }
            }
        }
        Ok((results, needed))
    }

    /// The equations that lead to the targets. Unknowns that cancel in the end are left out.
    pub fn essentials(mut self, targets: &[u32], free: u32) -> Result<Vec<Vec<Term>>, [u32; 2]> {
        let (_, needed) = self.trace(targets, free)?;
        let rows = || self.rows.iter().zip(&needed).filter_map(|(row, needed)| needed.then_some(row));
        let mut is_kept: Vec<_> = (0..self.row_of.len() as u32).map(|unknown| unknown < free).collect();
        rows().for_each(|row| is_kept[row.pivot as usize] = true);
        let equation = |row: &Row| match row.source {
            Source::Equation(number) => {
                Some(self.equations[number].iter().copied().filter(|term| is_kept[term.unknown as usize]).collect())
            }
            Source::Row(_) => None,
        };
        Ok(rows().filter_map(equation).collect())
    }

    /// Keeps the steps that lead to the targets.
    pub fn record(mut self, targets: &[u32], free: u32) -> Result<Recording, [u32; 2]> {
        let (results, needed) = self.trace(targets, free)?;
        // The unknowns that are left get consecutive numbers, which keeps the replay's sums in the cache.
        let mut recording = Recording { unknowns: free as usize, ..Recording::default() };
        let mut numbers: Vec<_> =
            (0..self.row_of.len() as u32).map(|unknown| (unknown < free).then_some(unknown)).collect();
        let mut number = |unknown: u32| {
            *numbers[unknown as usize].get_or_insert_with(|| {
                recording.unknowns += 1;
                recording.unknowns as u32 - 1
            })
        };
        let mut step_of = vec![0; self.rows.len()];
        for (index, row) in self.rows.iter().enumerate().filter(|(index, _)| needed[*index]) {
            step_of[index] = recording.steps.len() as u32;
            let (equation, earlier) = match row.source {
                Source::Equation(equation) => (self.equations[equation].as_slice(), None),
                Source::Row(earlier) => (&[][..], Some(step_of[earlier as usize])),
            };
            let start = recording.columns.len();
            recording.columns.extend(row.terms.iter().map(|term| number(term.0)));
            recording.steps.push(Step {
                pivot: number(row.pivot),
                equation: equation.iter().map(|&term| Term { unknown: number(term.unknown), ..term }).collect(),
                earlier,
                substituted: row.substituted.iter().map(|&used| step_of[used as usize]).collect(),
                entries: start..recording.columns.len(),
            });
        }
        recording.results = results.iter().map(|&row| step_of[row as usize]).collect();
        Ok(recording)
    }
}

/// A row without its numbers.
struct Step {
    pivot: u32,
    equation: Vec<Term>,
    earlier: Option<u32>,
    substituted: Vec<u32>,
    entries: Range<usize>,
}

/// The steps of an elimination, which hold for any generic parameters and any large prime.
#[derive(Default)]
pub(super) struct Recording {
    unknowns: usize,
    steps: Vec<Step>,
    /// The unknown of each entry of each row.
    columns: Vec<u32>,
    results: Vec<u32>,
}

impl Recording {
    /// The places, among a replay's entries, of the row for a target.
    pub fn entries(&self, target: usize) -> Range<usize> {
        self.steps[self.results[target] as usize].entries.clone()
    }

    /// The free unknowns in the row for a target.
    pub fn columns(&self, target: usize) -> &[u32] {
        &self.columns[self.entries(target)]
    }

    /// Computes the entries of all rows. What cancelled in the elimination is never read here.
    pub fn replay(&self, parameters: &[Lanes], entries: &mut Vec<Lanes>) -> Result<()> {
        entries.clear();
        entries.reserve_exact(self.columns.len());
        let mut sums = vec![[Accumulator::default(); LANES]; self.unknowns];
        let take = |sums: &mut [Accumulator; LANES]| sums.each_mut().map(Accumulator::take);
        let prime = Prime::current();
        let add = |sums: &mut [Accumulator; LANES], left: &Lanes, right: &Lanes| {
            (0..LANES).for_each(|lane| sums[lane].add_modulo(prime.value(), left[lane], right[lane]));
        };
        for step in &self.steps {
            for term in &step.equation {
                let multiple = [Fp::int(term.multiple.into()); LANES];
                add(&mut sums[term.unknown as usize], &parameters[usize::from(term.parameter)], &multiple);
            }
            for &used in step.earlier.iter().chain(&step.substituted) {
                let row = &self.steps[used as usize];
                let factor =
                    if step.earlier == Some(used) { [Fp::ONE; LANES] } else { take(&mut sums[row.pivot as usize]) };
                for (&unknown, values) in self.columns[row.entries.clone()].iter().zip(&entries[row.entries.clone()]) {
                    add(&mut sums[unknown as usize], values, &factor);
                }
            }
            let values = self.columns[step.entries.clone()].iter();
            if step.earlier.is_some() {
                entries.extend(values.map(|&unknown| take(&mut sums[unknown as usize])));
            } else {
                let scale = Fp::inverses(take(&mut sums[step.pivot as usize]).map(|leading| -leading))?;
                entries.extend(values.map(|&unknown| {
                    let values = take(&mut sums[unknown as usize]);
                    std::array::from_fn(|lane| values[lane] * scale[lane])
                }));
            }
        }
        Ok(())
    }
}
