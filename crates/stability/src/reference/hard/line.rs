//! The straight line from the base point to a point's invariants, cut into segments on which a rule resolves the letters.

use super::rule::Rule;
use crate::reference::wide::Wide;
use fiveparton_algebra::LEGS;
use fiveparton_algebra::pentagon::BASE_POINTS;
use fiveparton_algebra::pentagon::alphabet::{self, ALL_LETTERS, Dual};
use std::array::from_fn;

/// The boundary of phase space is never reached.
const MOST_TRIALS: usize = 400;

/// The Gram determinant cancels near a plane, so the letters have more limbs than the rest.
pub type Invariant = Wide<6>;

/// d ln W of each letter at one node, where Im tr5 > 0. That of an odd letter is −i times this.
pub type Forms = [Wide; ALL_LETTERS];

/// How the fraction of the line that lies ahead falls, while x goes from 0 to 1.
#[derive(Clone, Copy)]
enum Step {
    /// By x times this.
    Linear(Wide),
    /// By the exponential of x times this. Near a limit, few such steps cross all decades.
    Geometric(f64),
}

pub struct Line<'a> {
    start: [Invariant; LEGS],
    end: [Invariant; LEGS],
    /// The letters that vanish at the base point. Each is a multiple of the way gone, and perhaps zero times it.
    vanishes: [bool; ALL_LETTERS],
    /// The rule, and a finer one that tests it.
    rules: &'a [Rule; 2],
    tolerance: f64,
}

/// For |x| up to 64.
fn exponential(x: Wide) -> Wide {
    const HALVINGS: i64 = 14;
    let (mut sum, mut factorial) = (Wide::ONE, Wide::ONE);
    for n in (1..=24).rev() {
        factorial = factorial * Wide::whole(n);
        sum = sum * x.scaled(-HALVINGS) + factorial;
    }
    (0..HALVINGS).fold(sum * factorial.inverse(), |root, _| root * root)
}

impl Step {
    /// What is left at x, and how fast that falls.
    fn at(self, left: Wide, x: Wide) -> (Wide, Wide) {
        match self {
            Self::Linear(length) => (left - length * x, length),
            Self::Geometric(rate) => {
                let left = left * exponential(Wide::new(-rate) * x);
                (left, Wide::new(rate) * left)
            }
        }
    }
}

impl<'a> Line<'a> {
    /// The line to these s12, s23, s34, s45 and s51, with legs 1 and 2 incoming.
    pub fn new(end: [Invariant; LEGS], rules: &'a [Rule; 2], tolerance: f64) -> Self {
        let still = BASE_POINTS[0].map(|s| Dual { value: s, slope: 0 });
        let vanishes = alphabet::all_dlogs(&still, &1).map(|(_, below)| below == 0);
        Self { start: BASE_POINTS[0].map(|s| Wide::whole(s.into())), end, vanishes, rules, tolerance }
    }

    /// The forms at the nodes of each segment. `None` if the end is on the boundary of phase space.
    pub fn segments(&self) -> Option<Vec<Vec<Forms>>> {
        let mut lengths = (0..MOST_TRIALS as i64).map(|halvings| Wide::ONE.scaled(-halvings));
        // The functions cancel the poles at the base point only as well as they are interpolated, which takes a segment
        // with twice the digits.
        let first = lengths.find(|&length| self.resolved(Wide::ONE, Step::Linear(length)).is_some())?.scaled(-4);
        let mut segments = vec![self.at_nodes(&self.rules[0], Wide::ONE, Step::Linear(first))?];
        let steepness =
            self.forms(Wide::ZERO, Wide::ONE)?.iter().fold(0.0, |most, form| form.to_double().abs().max(most));
        let (mut left, mut rate, mut has_moved) = (Wide::ONE - first, first.to_double(), true);
        for _ in 0..MOST_TRIALS {
            let may_end = has_moved && left.to_double() * steepness < 8.0;
            if let Some(last) = may_end.then(|| self.resolved(left, Step::Linear(left))).flatten() {
                segments.push(last);
                return Some(segments);
            }
            let next = self.resolved(left, Step::Geometric(rate));
            has_moved = next.is_some();
            if has_moved {
                left = Step::Geometric(rate).at(left, Wide::ONE).0;
            }
            segments.extend(next);
            rate = if has_moved { (2.0 * rate).min(32.0) } else { 0.7 * rate };
        }
        None
    }

    /// The forms of a segment, if both rules give the same integrals of them.
    fn resolved(&self, left: Wide, step: Step) -> Option<Vec<Forms>> {
        let [own, finer] = self.rules.each_ref().map(|rule| self.at_nodes(rule, left, step));
        let forms = [own?, finer?];
        let agrees = |letter: usize| {
            let [own, finer]: [Wide; 2] =
                from_fn(|k| forms[k].iter().zip(&self.rules[k].weights).map(|(forms, &w)| forms[letter] * w).sum());
            (own - finer).to_double().abs() < self.tolerance || self.vanishes[letter] && left == Wide::ONE
        };
        let is_resolved = (0..ALL_LETTERS).all(agrees);
        forms.into_iter().next().filter(|_| is_resolved)
    }

    fn at_nodes(&self, rule: &Rule, left: Wide, step: Step) -> Option<Vec<Forms>> {
        rule.nodes.iter().map(|&x| step.at(left, x)).map(|(left, speed)| self.forms(left, speed)).collect()
    }

    fn forms(&self, left: Wide, speed: Wide) -> Option<Forms> {
        let adjacent = from_fn(|k| {
            let way = self.end[k] - self.start[k];
            Dual { value: self.end[k] - left.resized() * way, slope: speed.resized() * way }
        });
        let gram = alphabet::gram(&adjacent.map(|s| s.value));
        let fractions = gram.is_negative().then(|| alphabet::all_dlogs(&adjacent, &gram.root()))?;
        let pole = speed * (Wide::ONE - left).inverse();
        let form = |(above, below): (Invariant, Invariant)| above.resized() * below.resized().inverse();
        Some(from_fn(|letter| if self.vanishes[letter] { pole } else { form(fractions[letter]) }))
    }
}
