//! Free coordinates on the space of massless, momentum-conserving spinors.

use super::seeded;
use super::values::{Values, from_brackets};
use crate::number::{Field, Modular};
use fiveparton_algebra::{Kind, LEGS, PAIRS, Variable};
use std::array;

/// λ and λ̃ of each leg.
pub(crate) type Spinors<T> = [[[T; 2]; 2]; LEGS];

/// The five λ, and a number xₘ for each leg.
///
/// The square brackets \[ij\] = ½ εᵢⱼₖₗₘ ⟨kl⟩ xₘ conserve momentum for any coordinates, so a limit
/// can be approached without ever leaving phase space.
#[derive(Clone, Debug)]
pub(super) struct Chart<T>([[T; 3]; LEGS]);

/// ⟨ij⟩ of two λ.
pub(super) fn contract<T: Field>(i: &[T], j: &[T]) -> T {
    i[1].clone() * &j[0] - &(i[0].clone() * &j[1])
}

impl<T: Field> Chart<T> {
    /// Asks for each coordinate by its place: 0 and 1 for λ, 2 for x.
    pub fn from_fn(mut coordinate: impl FnMut(usize) -> T) -> Self {
        Self(array::from_fn(|_| array::from_fn(&mut coordinate)))
    }

    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Chart<U> {
        Chart(self.0.each_ref().map(|leg| leg.each_ref().map(&convert)))
    }

    pub fn moved(&self, direction: &Self, distance: &T) -> Self {
        Self(array::from_fn(|leg| {
            array::from_fn(|place| direction.0[leg][place].clone() * distance + &self.0[leg][place])
        }))
    }

    /// The ⟨ij⟩, then the \[ij\].
    pub fn brackets(&self) -> Vec<T> {
        let angle = |i: usize, j: usize| contract(&self.0[i], &self.0[j]);
        let square = |(i, j): (usize, usize)| {
            let mut others = (0..LEGS).filter(|&leg| leg != i && leg != j);
            let [k, l, m] = array::from_fn(|_| others.next().unwrap_or_default());
            let minor = angle(k, l) * &self.0[m][2] + &(angle(l, m) * &self.0[k][2]) + &(angle(m, k) * &self.0[l][2]);
            if (i + j) % 2 == 0 { -minor } else { minor }
        };
        PAIRS.iter().map(|&(i, j)| angle(i, j)).chain(PAIRS.map(square)).collect()
    }

    /// λ and a λ̃ that has these square brackets.
    pub fn spinors(&self) -> Spinors<T> {
        let brackets = self.brackets();
        let zero = brackets[0].integer(0);
        // By the Schouten identity, ([ui], [vi]/[uv]) is such a λ̃ᵢ for any generic spinors u and v.
        let combine = |weights: [i64; LEGS], values: &dyn Fn(usize) -> T| {
            (0..LEGS).fold(zero.clone(), |sum, k| sum + &(values(k) * &zero.integer(weights[k])))
        };
        let square = |k, i| match Variable::square(k, i) {
            None => zero.clone(),
            Some(signed) if signed.negative => -brackets[signed.variable.index()].clone(),
            Some(signed) => brackets[signed.variable.index()].clone(),
        };
        let (u, v) = ([1, -2, 3, 5, -7], [4, 3, -1, 2, 6]);
        let with = |weights| array::from_fn::<_, LEGS, _>(|i| combine(weights, &|k| square(k, i)));
        let (ui, vi) = (with(u), with(v));
        let scale = combine(v, &|k| ui[k].clone()).inverse().unwrap_or(zero.clone());
        array::from_fn(|i| [[self.0[i][0].clone(), self.0[i][1].clone()], [ui[i].clone(), vi[i].clone() * &scale]])
    }

    /// One step of Newton's method towards the given values of one or two variables.
    ///
    /// It moves along as many directions, with derivatives from differences over `h`.
    pub fn newton_step(&self, goals: &[(Variable, T)], directions: &[Self], h: &T) -> Option<Self> {
        let misses = |chart: &Self| -> Vec<T> {
            let brackets = chart.brackets();
            goals.iter().map(|(variable, goal)| from_brackets(&brackets, *variable) - goal).collect()
        };
        let miss = misses(self);
        let change = |direction| -> Vec<T> {
            let moved = misses(&self.moved(direction, h));
            moved.into_iter().zip(&miss).map(|(after, before)| after - before).collect()
        };
        let a = change(&directions[0]);
        if goals.len() == 1 {
            return Some(self.moved(&directions[0], &-(a[0].inverse()? * &miss[0] * h)));
        }
        let b = change(&directions[1]);
        let scale = -(contract(&a, &b).inverse()? * h);
        let halfway = self.moved(&directions[0], &(contract(&miss, &b) * &scale));
        Some(halfway.moved(&directions[1], &(contract(&a, &miss) * &scale)))
    }
}

/// Endless exact points modulo a prime: generic ones, or ones for residues in `pole`.
pub(crate) fn modular_points(pole: Option<Variable>) -> impl Iterator<Item = Values<Modular>> {
    let mut random = seeded(u64::MAX, 0);
    let attempt = move |_| {
        let mut chart = Chart::from_fn(|_| Modular::random(&mut random));
        if let Some(pole) = pole {
            // The pole is linear along this direction, so one step lands on its zero.
            let linear = if matches!(pole.kind(), Kind::Angle(..)) { 0 } else { 2 };
            let direction =
                Chart::from_fn(|place| if place == linear { Modular::random(&mut random) } else { Modular::ZERO });
            chart = chart.newton_step(&[(pole, Modular::ZERO)], &[direction], &Modular::ONE)?;
        }
        let mut values = Values::from_brackets(&chart.brackets());
        pole.into_iter().for_each(|pole| values.strip(pole));
        Variable::all().all(|variable| *values.get(variable) != Modular::ZERO).then_some(values)
    };
    (0u64..).filter_map(attempt)
}
