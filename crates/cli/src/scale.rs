//! The choices of `--scale`, and their values at a point.

use crate::error::{Error, Objection};
use fiveparton::Momenta;
use fiveparton_events::Point;
use std::{fmt, str::FromStr};

const BASES: [(&str, Base); 3] = [("event", Base::Event), ("sqrt-s", Base::SqrtS), ("ht", Base::Ht)];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Base {
    Gev,
    Event,
    SqrtS,
    Ht,
}

/// A multiple of a fixed or a dynamic scale.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    factor: f64,
    base: Base,
}

/// A text that is no scale.
#[derive(Debug, thiserror::Error)]
#[error("a scale is a positive, finite number of GeV, or event, sqrt-s or ht, or a multiple such as 2*ht or ht/2")]
pub struct ScaleError;

fn is_possible(scale: f64) -> bool {
    scale > 0.0 && scale.is_finite()
}

impl FromStr for Scale {
    type Err = ScaleError;

    fn from_str(text: &str) -> Result<Self, ScaleError> {
        let number = |word: &str| word.trim().parse().ok().filter(|&number| is_possible(number)).ok_or(ScaleError);
        let (rest, divisor) = text.split_once('/').unwrap_or((text, "1"));
        let (factor, name) = rest.split_once('*').unwrap_or(("1", rest));
        let (unit, base) = match BASES.iter().find(|(known, _)| name.trim().eq_ignore_ascii_case(known)) {
            Some(&(_, base)) => (1.0, base),
            None => (number(name)?, Base::Gev),
        };
        let factor = number(factor)? * unit / number(divisor)?;
        is_possible(factor).then_some(Self { factor, base }).ok_or(ScaleError)
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match BASES.iter().find(|(_, base)| *base == self.base) {
            None => write!(f, "{:?} GeV", self.factor),
            Some((name, _)) if self.factor == 1.0 => f.write_str(name),
            Some((name, _)) => write!(f, "{:?}*{name}", self.factor),
        }
    }
}

impl Scale {
    /// Its value for some momenta, unless it needs an event's own scale.
    pub fn of(self, momenta: &Momenta) -> Option<f64> {
        let unit = match self.base {
            Base::Gev => 1.0,
            Base::Event => return None,
            Base::SqrtS => sqrt_s(momenta),
            Base::Ht => side(momenta, 3).map(|p| p[1].hypot(p[2])).sum(),
        };
        Some(self.factor * unit)
    }

    fn at(self, point: &Point) -> Result<f64, Objection> {
        let object = |cause| Objection { kind: "with an impossible scale", cause };
        let scale = self.of(&point.momenta).or_else(|| Some(self.factor * point.scale?));
        let scale = scale.ok_or_else(|| object("its SCALUP is no positive number; choose one with --scale".into()))?;
        is_possible(scale).then_some(scale).ok_or_else(|| object(format!("{self} is {scale}")))
    }
}

/// The sign that an event's scale is not its renormalisation scale: its coupling does not belong there.
pub fn doubt(point: &Point) -> Option<Objection> {
    let advice =
        "give the generator's renormalisation scale with --scale, and for weights add --coupling fixed or --alpha-s";
    let cause = format!("{}; {advice}", point.why_not_alpha_s()?);
    Some(Objection { kind: "with a scale and a coupling that do not fit", cause })
}

/// The two incoming momenta or the three outgoing ones: those whose energy has a sign that so many share.
fn side(momenta: &Momenta, legs: usize) -> impl Iterator<Item = &[f64; 4]> {
    momenta.iter().filter(move |p| momenta.iter().filter(|q| (q[0] < 0.0) == (p[0] < 0.0)).count() == legs)
}

/// From the directions of the beams, so that no unit overflows.
fn sqrt_s(momenta: &Momenta) -> f64 {
    let mut momenta = side(momenta, 2);
    let Some((p, q)) = momenta.next().zip(momenta.next()) else { return f64::NAN };
    let chord = (1..4).map(|axis| p[axis] / p[0] - q[axis] / q[0]).fold(0.0, f64::hypot);
    let product = p[0] * q[0];
    chord * if product.is_normal() { product.sqrt() } else { p[0].abs().sqrt() * q[0].abs().sqrt() }
}

/// The scales at which each point is evaluated. With none, an event has its own, and a row of a table has √s.
#[derive(Clone)]
pub struct Scales(pub Vec<Scale>);

impl Scales {
    pub fn count(&self) -> usize {
        self.or_default().len()
    }

    pub fn use_event(&self) -> bool {
        self.or_default().iter().any(|scale| scale.base == Base::Event)
    }

    /// Gives a row of a table √s as its own scale, which only the default may read.
    pub fn complete(&self, point: &mut Point) -> Result<(), Error> {
        if point.flavours.is_some() {
            return Ok(());
        }
        if self.0.iter().any(|scale| scale.base == Base::Event) {
            let message = "a table of momenta has no scale of its own; give --scale a number of GeV, sqrt-s or ht";
            return Err(Error::Usage(message.to_owned()));
        }
        point.scale = Some(sqrt_s(&point.momenta));
        Ok(())
    }

    pub fn at(&self, point: &Point) -> Result<Vec<f64>, Objection> {
        self.or_default().iter().map(|scale| scale.at(point)).collect()
    }

    pub fn or_default(&self) -> &[Scale] {
        if self.0.is_empty() { &[Scale { factor: 1.0, base: Base::Event }] } else { &self.0 }
    }

    /// The summary's row.
    pub fn description(&self) -> (&'static str, String) {
        let names: Vec<_> = self.0.iter().map(Scale::to_string).collect();
        ("scale", if names.is_empty() { "event, or sqrt-s for a table".to_owned() } else { names.join(", ") })
    }
}
