//! The results of one point for one channel at one scale, and their line of JSON.

use crate::{args, stream::worst_status};
use fiveparton::{ColourVectors, CorrelatedBorns, Correlators, Estimate, Hard, Polynomial, Polynomials, Status};
use fiveparton_events::write::JsonObject;

#[derive(Default)]
pub struct Record {
    pub scale: f64,
    pub class: Option<usize>,
    pub hard: Hard,
    pub correlated_borns: Option<Box<CorrelatedBorns>>,
    pub correlators: Option<Box<Correlators>>,
    pub polynomials: Option<Box<Polynomials>>,
    pub colour_vectors: Option<ColourVectors>,
}

/// A line has the values, and then their errors under the same names.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Values,
    Errors,
}

impl Part {
    fn of(self, term: Estimate) -> f64 {
        if self == Self::Values { term.value } else { finite(term.error) }
    }

    fn number(self, object: &mut JsonObject, name: &str, term: Option<Estimate>) {
        term.into_iter().for_each(|term| object.value(name, self.of(term)));
    }

    fn tensor(self, object: &mut JsonObject, name: &str, shape: &[usize], terms: &[Estimate]) {
        object.tensor(name, shape, terms.iter().map(|&term| self.of(term)));
    }
}

/// JSON has no infinity.
fn finite(error: f64) -> f64 {
    error.min(JsonObject::UNBOUNDED)
}

impl Record {
    /// A bound on what one takes, with its line of text.
    pub fn most_bytes(arguments: &args::Hard) -> usize {
        let kibibytes = [
            (true, 2),
            (arguments.correlated_borns, 2),
            (arguments.polynomial, 4),
            (arguments.correlators, 56),
            (arguments.colour_vectors, 416),
        ];
        kibibytes.into_iter().filter(|part| part.0).map(|part| part.1 << 10).sum()
    }

    pub fn status(&self) -> Status {
        let statuses = [
            Some(self.hard.status),
            self.correlated_borns.as_ref().map(|own| own.status),
            self.correlators.as_ref().map(|own| own.status),
            self.polynomials.as_ref().map(|own| own.status),
            self.colour_vectors.as_ref().map(|own| own.status),
        ];
        worst_status(statuses.into_iter().flatten())
    }

    /// The error that leaves the fewest digits, in the hard function and the correlators.
    pub fn worst_error(&self) -> f64 {
        let others =
            [self.correlated_borns.as_ref().map(|own| own.digits()), self.correlators.as_ref().map(|own| own.digits())];
        10_f64.powf(-others.into_iter().flatten().fold(self.hard.digits(), f64::min))
    }

    /// One loop and two loops.
    pub fn leading_colour(&self) -> [Option<Estimate>; 2] {
        [self.hard.leading_colour.one_loop, self.hard.leading_colour.two_loop]
    }

    /// The Born term, c2, c1, c0 and one loop.
    pub fn full_colour(&self) -> [Option<Estimate>; 5] {
        let [c2, c1, c0] = self.hard.virtual_correction.map_or([None; 3], |terms| terms.map(Some));
        [Some(self.hard.born), c2, c1, c0, self.hard.one_loop]
    }

    pub fn json(&self, line: &mut JsonObject) {
        line.value("scale", self.scale);
        self.fields(line, Part::Values);
        line.object("error", |errors| self.fields(errors, Part::Errors));
    }

    fn fields(&self, object: &mut JsonObject, part: Part) {
        let Hard { born, virtual_correction, one_loop, two_loop, leading_colour, .. } = self.hard;
        part.number(object, "born", Some(born));
        virtual_correction.into_iter().for_each(|terms| part.tensor(object, "virtual", &[3], &terms));
        part.number(object, "one_loop", one_loop);
        part.number(object, "two_loop", two_loop);
        object.object("leading_colour", |object| {
            part.number(object, "one_loop", leading_colour.one_loop);
            part.number(object, "two_loop", leading_colour.two_loop);
            part.number(object, "born", leading_colour.born);
        });
        if let Some(borns) = &self.correlated_borns {
            part.tensor(object, "correlated_borns", &[5, 5], borns.pairs.as_flattened());
        }
        if let Some(own) = &self.correlators {
            object.object("correlators", |object| correlators(object, own, part));
        }
        if let Some(own) = &self.polynomials {
            object.object("polynomial", |object| {
                polynomials(object, [own.one_loop, own.two_loop], part);
                let leading = [own.leading_one_loop, own.leading_two_loop];
                object.object("leading_colour", |object| polynomials(object, leading, part));
            });
        }
        if let Some(own) = &self.colour_vectors {
            object.object("colour_vectors", |object| colour_vectors(object, own, part));
        }
        // The class itself stands beside the flavours, also where there are no values. It is exact.
        if self.class.is_some() && part == Part::Errors {
            object.value("class", 0.0);
        }
    }
}

fn correlators(object: &mut JsonObject, own: &Correlators, part: Part) {
    part.tensor(object, "born_pairs", &[5, 5], own.born_pairs.as_flattened());
    part.tensor(object, "loop_pairs", &[5, 5], own.loop_pairs.as_flattened());
    part.tensor(object, "quadruples", &[5; 4], own.quadruples.as_flattened().as_flattened().as_flattened());
    part.tensor(object, "born_spin", &[5, 4, 4], own.born_spin.as_flattened().as_flattened());
    part.tensor(object, "loop_spin", &[5, 4, 4], own.loop_spin.as_flattened().as_flattened());
    part.number(object, "one_loop_squared", Some(own.one_loop_squared));
}

fn polynomials(object: &mut JsonObject, corrections: [Option<Polynomial>; 2], part: Part) {
    for (name, polynomial) in ["one_loop", "two_loop"].into_iter().zip(corrections) {
        if let Some(own) = polynomial {
            object.matrix(name, own.coefficients.map(|row| row.map(|term| part.of(term))));
        }
    }
}

fn colour_vectors(object: &mut JsonObject, vectors: &ColourVectors, part: Part) {
    for own in &vectors.helicities {
        let name = String::from_iter(own.helicities.map(|helicity| if helicity > 0 { '+' } else { '-' }));
        let shape = [own.vectors.len(), own.vectors.first().map_or(0, Vec::len), 2];
        match part {
            Part::Values => object.tensor(&name, &shape, own.vectors.iter().flatten().flat_map(|z| [z.re, z.im])),
            Part::Errors => object.matrix(&name, own.errors.iter().map(|row| row.iter().copied().map(finite))),
        }
    }
}
