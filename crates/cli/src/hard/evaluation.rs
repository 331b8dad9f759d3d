//! Asks the library for all that the arguments want of a point.

use super::record::Record;
use crate::{args, error::Error, stream::FULL_COLOUR_MEMORY};
use fiveparton::{AmplitudeEvaluator, Channel, Colour, Momenta};

pub struct Evaluation<'a> {
    arguments: &'a args::Hard,
    evaluator: AmplitudeEvaluator,
}

impl<'a> Evaluation<'a> {
    pub fn new(arguments: &'a args::Hard) -> Result<Self, Error> {
        let builder = arguments.choices.builder().loops(arguments.loops).flavours(arguments.nf);
        let builder = builder.colour(arguments.colour).colours(arguments.group.nc);
        let evaluator = builder.regularisation(arguments.regularisation).prefactor(arguments.prefactor).build()?;
        Ok(Self { arguments, evaluator })
    }

    /// One that shares what has been compiled so far.
    pub fn try_clone(&self) -> Result<Self, Error> {
        Ok(Self { arguments: self.arguments, evaluator: self.evaluator.try_clone()? })
    }

    /// Compiles the tables of every channel that may come. The library does so before it looks at the momenta.
    pub fn compile(&mut self) -> Result<(), Error> {
        let channels = self.arguments.channel().map_or(Channel::classes().into(), |channel| vec![channel]);
        channels.into_iter().try_for_each(|channel| self.push(channel, &Momenta::default(), &[1.0], &mut Vec::new()))
    }

    /// The bytes that it may take beyond those of leading colour.
    pub fn further_memory(&self) -> usize {
        let args::Hard { loops, colour, colour_vectors, .. } = *self.arguments;
        if loops > 1 && (colour == Colour::Full || colour_vectors) { FULL_COLOUR_MEMORY } else { 0 }
    }

    /// Appends a record for each scale: of the channel, or with `--process all` of each class in turn.
    pub fn push(
        &mut self,
        channel: Channel,
        momenta: &Momenta,
        scales: &[f64],
        records: &mut Vec<Record>,
    ) -> Result<(), Error> {
        let Self { arguments, evaluator } = self;
        let (channels, hards) = match arguments.has_all_classes() {
            true => (&Channel::classes()[..], evaluator.hard_of_classes(momenta, scales)?),
            false => (&[channel][..], evaluator.hard_at_scales(channel, momenta, scales)?),
        };
        for (place, (&channel, hards)) in channels.iter().zip(hards.chunks(scales.len())).enumerate() {
            let borns = arguments.correlated_borns.then(|| evaluator.correlated_borns(channel, momenta)).transpose()?;
            let polynomials = arguments.polynomial.then(|| evaluator.polynomials(channel, momenta)).transpose()?;
            for (&scale, &hard) in scales.iter().zip(hards) {
                let correlators = arguments.correlators.then(|| evaluator.correlators(channel, momenta, scale));
                let vectors = arguments.colour_vectors.then(|| evaluator.colour_vectors(channel, momenta, scale));
                records.push(Record {
                    scale,
                    class: arguments.has_all_classes().then_some(place),
                    hard,
                    correlated_borns: borns.map(Box::new),
                    correlators: correlators.transpose()?.map(Box::new),
                    polynomials: polynomials.map(Box::new),
                    colour_vectors: vectors.transpose()?,
                });
            }
        }
        Ok(())
    }
}
