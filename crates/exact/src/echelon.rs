//! Dense linear systems modulo a prime.

use crate::{Modulus, Residue};

/// A matrix in reduced row echelon form, which grows row by row.
///
/// Its pivots are the earliest independent columns, and column j is Σᵢ `rows[i][j]` × column `pivots[i]`.
#[derive(Clone, Default)]
pub struct Echelon<M> {
    /// The rows, by rising pivot.
    pub rows: Vec<Vec<Residue<M>>>,
    /// The column of each row's leading one.
    pub pivots: Vec<usize>,
}

impl<M: Modulus> Echelon<M> {
    /// What is left of a row once the others are taken out of it.
    pub fn remainder(&self, mut new: Vec<Residue<M>>) -> Vec<Residue<M>> {
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let factor = new[pivot];
            subtract(&mut new[pivot..], factor, &row[pivot..]);
        }
        new
    }

    /// Whether a row is a combination of the others.
    pub fn holds(&self, row: &[Residue<M>]) -> bool {
        self.remainder(row.to_vec()).iter().all(|entry| entry.is_zero())
    }

    /// Adds a row, and tells whether it was independent of the others.
    pub fn push(&mut self, new: Vec<Residue<M>>) -> bool {
        let mut new = self.remainder(new);
        let Some((pivot, scale)) = new.iter().enumerate().find_map(|(j, entry)| Some((j, entry.inverse().ok()?)))
        else {
            return false;
        };
        new.iter_mut().for_each(|entry| *entry *= scale);
        for row in &mut self.rows {
            let factor = row[pivot];
            subtract(&mut row[pivot..], factor, &new[pivot..]);
        }
        let place = self.pivots.partition_point(|&other| other < pivot);
        self.rows.insert(place, new);
        self.pivots.insert(place, pivot);
        true
    }

    /// Reads the rows as [A | B], with `unknowns` columns in A, and returns X with A X = B if there is one.
    /// Unknowns that are not needed are zero, the later ones first.
    pub fn solution(&self, unknowns: usize) -> Option<Vec<Vec<Residue<M>>>> {
        let mut solution = vec![vec![Residue::ZERO; self.rows.first()?.len() - unknowns]; unknowns];
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            solution.get_mut(pivot)?.copy_from_slice(&row[unknowns..]);
        }
        Some(solution)
    }
}

impl<M: Modulus> FromIterator<Vec<Residue<M>>> for Echelon<M> {
    fn from_iter<I: IntoIterator<Item = Vec<Residue<M>>>>(rows: I) -> Self {
        let mut echelon = Self::default();
        rows.into_iter().for_each(|row| _ = echelon.push(row));
        echelon
    }
}

/// row −= factor × other.
pub fn subtract<M: Modulus>(row: &mut [Residue<M>], factor: Residue<M>, other: &[Residue<M>]) {
    if !factor.is_zero() {
        row.iter_mut().zip(other).for_each(|(entry, &other)| *entry -= factor * other);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Mersenne61;

    #[test]
    fn a_system_is_solved_whatever_the_order_of_its_rows() {
        let row = |row: [i64; 4]| row.map(Residue::<Mersenne61>::int).to_vec();
        let mut system: Echelon<_> = [[0, 0, 2, 1], [1, 2, 2, 4]].into_iter().map(row).collect();
        assert!(!system.push(row([2, 4, 6, 9])) && system.pivots == [0, 2]);
        assert_eq!(system.solution(3).unwrap().concat(), [Residue::int(3), Residue::ZERO, Residue::ratio(1, 2)]);
        assert!(system.push(row([2, 4, 6, 8])) && system.solution(3).is_none());
    }
}
