//! Brackets, chains and invariants, and their reduction to the spinor variables.

use super::arithmetic::{add, as_factor, constant, integer, multiply, product_of};
use super::symbols::{self, Function};
use super::{Cause, Locate, Parsed, Parser, limits};
use crate::{Expression, LEGS, Permutation, Rational, Term, Variable};

/// A sum of momenta, as the multiple of each leg.
type Momentum = [i64; LEGS];

fn momentum_of(leg: usize) -> Momentum {
    std::array::from_fn(|other| i64::from(other == leg))
}

fn legs_in(momentum: Momentum) -> impl Iterator<Item = usize> {
    (0..LEGS).filter(move |&leg| momentum[leg] != 0)
}

fn single_leg(momentum: Momentum) -> Result<usize, Cause> {
    let leg = (0..LEGS).find(|&leg| momentum == momentum_of(leg));
    leg.ok_or_else(|| Cause::Expected { expected: "a single leg", found: "a sum of momenta".to_owned() })
}

impl Parser<'_> {
    /// The value of `name` with its arguments, if it is one of the kinematic symbols.
    pub(super) fn kinematic_symbol(&mut self, name: &str, start: usize) -> Parsed<Option<Term>> {
        let term = match symbols::function(name) {
            Some(Function::Chain(opens_with_angle, closes_with_angle)) => {
                let slots = self.arguments(Self::momentum)?;
                self.chain(opens_with_angle, &slots, closes_with_angle, start)?
            }
            Some(Function::ChainOfSum(opens_with_angle)) => {
                let slots = self.arguments(Self::momentum)?;
                let [first, mut sum, other, last] = slots[..] else {
                    return Err(Cause::Expected { expected: "four legs", found: slots.len().to_string() }).at(start);
                };
                accumulate(&mut sum, other, false);
                self.chain(opens_with_angle, &[first, sum, last], !opens_with_angle, start)?
            }
            Some(Function::Invariant) if self.cursor.rest().starts_with('[') || self.cursor.arguments_follow() => {
                invariant(&self.leg_arguments()?).at(start)?
            }
            Some(Function::Product) => {
                let legs = self.leg_arguments()?;
                let mut half = constant(Rational::new(1.into(), 2.into()));
                match legs[..] {
                    [i, j] => multiply(&mut half, mandelstam(i, j)).at(start)?,
                    _ => {
                        return Err(Cause::Expected { expected: "two legs", found: legs.len().to_string() }).at(start);
                    }
                }
                half
            }
            Some(Function::Trace) if self.cursor.arguments_follow() => trace(&self.leg_arguments()?).at(start)?,
            Some(Function::Trace) => trace(&[0, 1, 2, 3]).at(start)?,
            _ => match symbols::subscripted(name)
                .and_then(|(function, digits)| Some((function, self.subscript(digits)?)))
            {
                Some((Function::Trace, legs)) => trace(&legs).at(start)?,
                Some((_, legs)) => invariant(&legs).at(start)?,
                None => return Ok(None),
            },
        };
        Ok(Some(term))
    }

    /// Two or more legs as in `s12`, or in braces next in the text as in `s_{12}`.
    fn subscript(&mut self, digits: &str) -> Option<Vec<usize>> {
        let braced = self.cursor.rest().strip_prefix('{').filter(|_| digits.is_empty());
        let braced = braced.and_then(|rest| rest.split_once('}')).map(|(digits, _)| digits);
        let legs: Vec<_> = braced.unwrap_or(digits).chars().map(leg_of).collect::<Option<_>>()?;
        if legs.len() < 2 {
            return None;
        }
        if let Some(digits) = braced {
            self.cursor.advance(digits.len() + 2);
        }
        Some(legs)
    }

    fn leg_arguments(&mut self) -> Parsed<Vec<usize>> {
        self.arguments(|parser| {
            let start = parser.cursor.offset;
            single_leg(parser.momentum()?).at(start)
        })
    }

    /// `⟨12⟩`, `[1|2]`, `⟨1|2+3|1]` and longer chains.
    pub(super) fn unicode_chain(&mut self) -> Parsed<Term> {
        let start = self.cursor.offset;
        let opens_with_angle = self.cursor.eat_any(&["⟨", "〈", "<"])? || !self.cursor.eat("[")?;
        let mut slots = vec![momentum_of(self.leg()?)];
        while self.cursor.eat_any(&["|", ","])? {
            slots.push(self.momentum()?);
        }
        if slots.len() == 1 {
            slots.push(momentum_of(self.leg()?));
        }
        let closes_with_angle = self.cursor.eat_any(&["⟩", "〉", ">"])?;
        if !closes_with_angle {
            self.cursor.expect("]", "`⟩` or `]`")?;
        }
        self.chain(opens_with_angle, &slots, closes_with_angle, start)
    }

    fn leg(&mut self) -> Parsed<usize> {
        let leg = self.cursor.peek()?.and_then(leg_of).ok_or_else(|| self.cursor.expected("a leg from 1 to 5"))?;
        self.cursor.advance(1);
        Ok(leg)
    }

    /// Legs joined by signs.
    fn momentum(&mut self) -> Parsed<Momentum> {
        let mut total = [0; LEGS];
        let mut negative = self.cursor.sign()?.or(Some(false));
        while let Some(subtract) = negative {
            accumulate(&mut total, self.momentum_atom()?, subtract);
            negative = self.cursor.sign()?;
        }
        Ok(total)
    }

    /// `1`, `p1`, `Sp[1]`, `(1+2)`, or `{Sp[1], Sp[2]}` for a sum.
    fn momentum_atom(&mut self) -> Parsed<Momentum> {
        self.cursor.peek()?;
        let start = self.cursor;
        let symbol = self.cursor.symbol()?;
        if !symbol.is_empty() {
            self.require_undefined_leg(symbol, start)?;
        }
        let closing = match symbols::without_context(symbol) {
            "Sp" | "Sm" | "p" | "k" | "List" | "Plus" if self.cursor.eat("[")? => "]",
            "" if self.cursor.eat("{")? => "}",
            "" if self.cursor.eat("(")? => ")",
            "" => return self.leg().map(momentum_of),
            name => {
                let digit = name.strip_prefix(['p', 'k']).and_then(|digit| digit.parse().ok());
                return digit.and_then(leg_of).map(momentum_of).ok_or_else(|| start.fault(Cause::unknown_symbol(name)));
            }
        };
        let mut total = self.nested(Self::momentum)?;
        while self.cursor.eat(",")? {
            accumulate(&mut total, self.nested(Self::momentum)?, false);
        }
        self.cursor.expect(closing, "the end of the momentum")?;
        Ok(total)
    }

    /// `slots` holds the two ends and the momenta between them.
    fn chain(
        &mut self,
        opens_with_angle: bool,
        slots: &[Momentum],
        closes_with_angle: bool,
        start: usize,
    ) -> Parsed<Term> {
        let [first, momenta @ .., last] = slots else {
            return Err(Cause::Expected { expected: "two spinors", found: "one".to_owned() }).at(start);
        };
        if (momenta.len() % 2 == 0) != (opens_with_angle == closes_with_angle) {
            return Err(Cause::ChainParity).at(start);
        }
        if momenta.len() > limits::CHAIN {
            return Err(Cause::limit(limits::CHAIN, "momenta in a chain")).at(start);
        }
        let (first, last) = (single_leg(*first).at(start)?, single_leg(*last).at(start)?);
        if momenta.is_empty() {
            return Ok(product_of([bracket(opens_with_angle, first, last)]));
        }
        let sum = expand_chain(opens_with_angle, first, momenta, last).at(start)?;
        self.count_terms(sum.terms.len().saturating_sub(1))?;
        Ok(as_factor(sum))
    }
}

fn leg_of(digit: char) -> Option<usize> {
    "12345".find(digit)
}

fn accumulate(total: &mut Momentum, part: Momentum, subtract: bool) {
    for (total, part) in total.iter_mut().zip(part) {
        *total += if subtract { -part } else { part };
    }
}

fn bracket(angle: bool, i: usize, j: usize) -> Option<crate::Signed> {
    if angle { Variable::angle(i, j) } else { Variable::square(i, j) }
}

/// ⟨a|k|…⟩ = ⟨ak⟩[k|…⟩, summed over the legs k of the first momentum.
fn expand_chain(angle: bool, first: usize, momenta: &[Momentum], last: usize) -> Result<Expression, Cause> {
    let mut sum = Expression::default();
    let Some((&momentum, rest)) = momenta.split_first() else {
        add(&mut sum, product_of([bracket(angle, first, last)]))?;
        return Ok(sum);
    };
    let momentum = shortest(momentum, [first, if rest.is_empty() { last } else { first }]);
    if let ([j, k], [], true) = (&legs_in(momentum).collect::<Vec<_>>()[..], rest, first == last)
        && momentum[*j] == momentum[*k]
    {
        let mut sandwich = product_of([Variable::sandwich(first, *j, *k)]);
        multiply(&mut sandwich, integer(momentum[*j]))?;
        return Ok(sandwich.into());
    }
    for leg in legs_in(momentum) {
        for mut term in expand_chain(!angle, leg, rest, last)?.terms {
            multiply(&mut term, product_of([bracket(angle, first, leg)]))?;
            multiply(&mut term, integer(momentum[leg]))?;
            add(&mut sum, term)?;
        }
    }
    Ok(sum)
}

/// The momentum with the fewest legs that is the same by conservation, next to the spinors of `neighbours`.
fn shortest(momentum: Momentum, neighbours: [usize; 2]) -> Momentum {
    let shifted =
        |shift: i64| std::array::from_fn(|leg| if neighbours.contains(&leg) { 0 } else { momentum[leg] - shift });
    let candidates = [0].into_iter().chain(momentum).map(shifted);
    candidates.min_by_key(|&candidate| legs_in(candidate).count()).unwrap_or(momentum)
}

fn mandelstam(i: usize, j: usize) -> Term {
    product_of([Variable::angle(i, j), Variable::square(j, i)])
}

/// (Σp)² of two to four legs; by conservation it is that of the other legs.
fn invariant(legs: &[usize]) -> Result<Term, Cause> {
    let others: Vec<_> = (0..LEGS).filter(|leg| !legs.contains(leg)).collect();
    match (legs, &others[..]) {
        ([i, j], _) | ([_, _, _], [i, j]) => Ok(mandelstam(*i, *j)),
        ([_, _, _, _], [_]) => Ok(integer(0)),
        _ => Err(Cause::Expected { expected: "two to four different legs", found: "other legs".to_owned() }),
    }
}

/// tr5(ijkl), which is antisymmetric in the legs.
fn trace(legs: &[usize]) -> Result<Term, Cause> {
    let &[i, j, k, l] = legs else {
        return Err(Cause::Expected { expected: "four legs", found: legs.len().to_string() });
    };
    let fifth = (0..LEGS).find(|leg| !legs.contains(leg));
    let permutation = fifth.and_then(|m| Permutation::new([i, j, k, l, m]));
    Ok(product_of([permutation.map(|permutation| Variable::TR5.permuted(permutation))]))
}
