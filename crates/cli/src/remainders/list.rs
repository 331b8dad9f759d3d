//! The amplitudes that the arguments name, and the names of their terms.

use crate::{
    args::{self, Amplitudes},
    error::Error,
};
use fiveparton::{Amplitude, AmplitudeEvaluator, Colour, Complex64, Momenta, PartialAmplitude, Power, Status};
use std::{ops::Range, sync::Arc};

const LEADING_TERMS: [&str; 6] = ["tree", "one_loop0", "one_loop1", "two_loop0", "two_loop1", "two_loop2"];

/// An amplitude of leading colour, or a partial amplitude.
pub struct Entry {
    pub name: String,
    pub is_partial: bool,
    pub terms: Vec<String>,
    /// Those of its terms among the values of a record.
    pub places: Range<usize>,
}

/// The amplitudes of leading colour, and then the partial ones.
pub struct List {
    evaluator: AmplitudeEvaluator,
    leading: Vec<Amplitude>,
    partials: Vec<PartialAmplitude>,
    pub entries: Arc<[Entry]>,
}

/// A JSON object can hold each name only once.
fn add_new<T: PartialEq>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

/// As in the files of `generated/full_colour`.
fn term_name(Power { loops, nc, nf }: Power) -> String {
    format!("{}_nc{nc}_nf{nf}", ["tree", "one_loop", "two_loop"][loops as usize])
}

impl List {
    /// Compiles the amplitudes, so that copies share their tables.
    pub fn new(arguments: &args::Remainders) -> Result<Self, Error> {
        let (mut leading, mut partials) = (Vec::new(), Vec::new());
        for chosen in &arguments.amplitudes {
            match chosen {
                Amplitudes::Partial(partial) => add_new(&mut partials, [*partial]),
                Amplitudes::Helicities(all) if arguments.colour == Colour::Full => {
                    add_new(&mut partials, all.iter().copied().flat_map(PartialAmplitude::of));
                }
                Amplitudes::Helicities(all) => add_new(&mut leading, all.iter().copied()),
            }
        }
        let (mut entries, mut end) = (Vec::new(), 0);
        let mut add = |name, is_partial, terms: Vec<String>| {
            end += terms.len();
            entries.push(Entry { name, is_partial, places: end - terms.len()..end, terms });
        };
        let mut evaluator = arguments.choices.builder().build()?;
        if !leading.is_empty() {
            evaluator.prepare_remainders(&leading)?;
            leading.iter().for_each(|own| add(own.to_string(), false, LEADING_TERMS.map(String::from).into()));
        }
        if !partials.is_empty() {
            // The powers are the same at every point, even at an invalid one.
            for (own, result) in
                partials.iter().zip(evaluator.partial_remainders(&partials, &Momenta::default(), 1.0)?)
            {
                add(own.to_string(), true, result.terms().map(|(power, _)| term_name(power)).collect());
            }
        }
        Ok(Self { evaluator, leading, partials, entries: entries.into() })
    }

    pub fn try_clone(&self) -> Result<Self, Error> {
        Ok(Self {
            evaluator: self.evaluator.try_clone()?,
            leading: self.leading.clone(),
            partials: self.partials.clone(),
            entries: Arc::clone(&self.entries),
        })
    }

    /// How many values a record has.
    pub fn terms(&self) -> usize {
        self.entries.last().map_or(0, |last| last.places.end)
    }

    /// Appends the terms of each entry and its error, and returns the entries' statuses.
    pub fn push(
        &mut self,
        momenta: &Momenta,
        scale: f64,
        values: &mut Vec<Complex64>,
        errors: &mut Vec<f64>,
    ) -> Result<Vec<Status>, Error> {
        let (Self { evaluator, leading, partials, .. }, mut statuses) = (self, Vec::new());
        if !leading.is_empty() {
            for result in evaluator.remainders(leading, momenta, scale)? {
                values.extend([result.tree].into_iter().chain(result.one_loop).chain(result.two_loop));
                errors.push(result.error);
                statuses.push(result.status);
            }
        }
        if !partials.is_empty() {
            for result in evaluator.partial_remainders(partials, momenta, scale)? {
                values.extend(result.terms().map(|(_, term)| term));
                errors.push(result.error);
                statuses.push(result.status);
            }
        }
        Ok(statuses)
    }
}
