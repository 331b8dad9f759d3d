//! The tables for each amplitude and each channel, made when they are first needed.

use super::amplitude::{Amplitude, Image};
use super::channel::Channel;
use super::colour_sums::ColourSums;
use super::matrices::{Matrix, Parts};
use super::primitives;
use super::remainders::Remainders;
use super::request::Request;
use super::settings::Settings;
use super::tables::{AMPLITUDES, Independent, ORDERED};
use super::two_loop::{self, TwoLoop};
use crate::{Error, Set};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::plan::input::INVARIANTS;
use std::collections::{HashMap, hash_map::Entry};
use std::{hash::Hash, sync::Arc};

/// All that a channel needs at some number of loops.
pub struct Prepared {
    pub colour_sums: ColourSums,
    pub two_loop: Option<TwoLoop>,
    /// The invariants that some function reads.
    pub used: [bool; INVARIANTS],
}

/// All that the remainders of some amplitudes need.
#[derive(Default)]
pub struct Listed {
    pub amplitudes: Vec<Amplitude>,
    /// For each order of the legs in the request, the number of its amplitude, and how that follows from it.
    pub images: Vec<(usize, Image)>,
    pub request: Request,
}

pub struct Store {
    pub settings: Settings,
    sets: Arc<[Set]>,
    /// With and without loops.
    primitives: HashMap<(usize, bool), Arc<Parts>>,
    squared: HashMap<usize, Arc<Parts>>,
    separate: HashMap<usize, Arc<Parts>>,
    channels: HashMap<([[i8; LEGS]; 2], u32), Prepared>,
    listed: Listed,
}

impl Store {
    /// `sets` are those below `lc/` and `one_loop/`.
    pub fn new(settings: Settings, sets: Arc<[Set]>) -> Self {
        let (primitives, squared, separate, channels, listed) = Default::default();
        Self { settings, sets, primitives, squared, separate, channels, listed }
    }

    pub fn channel(&mut self, channel: Channel, loops: u32) -> Result<&Prepared, Error> {
        let Self { settings, sets, primitives, squared, channels, .. } = self;
        kept(channels, (channel.pattern(), loops), || {
            let with_loops = loops > 0;
            let colour_sums = ColourSums::new(channel, settings, with_loops, |ordered| {
                let make = || primitives::parts(&ORDERED[ordered], with_loops, sets).map(Arc::new);
                kept(primitives, (ordered, with_loops), make).cloned()
            })?;
            let parts =
                |number| kept(squared, number, || remainder_parts(number, two_loop::matrices, settings, sets)).cloned();
            let two_loop = (loops > 1).then(|| TwoLoop::new(channel, settings, parts)).transpose()?;
            let is_used =
                |k: usize| colour_sums.request.used[k] || two_loop.as_ref().is_some_and(|plan| plan.request.used[k]);
            Ok(Prepared { used: std::array::from_fn(is_used), colour_sums, two_loop })
        })
    }

    /// Only the last list is kept.
    pub fn list(&mut self, amplitudes: &[Amplitude]) -> Result<&Listed, Error> {
        let Self { settings, sets, separate, listed, .. } = self;
        if listed.amplitudes != amplitudes {
            let images = amplitudes.iter().map(|amplitude| amplitude.image()).collect::<Result<Vec<_>, _>>()?;
            let mut images = Vec::from_iter(images.into_iter().enumerate());
            images.sort_by_key(|(_, image)| image.independent);
            let task = |alike: &[(usize, Image)]| {
                let number = alike[0].1.independent;
                let parts = kept(separate, number, || remainder_parts(number, Remainders::matrices, settings, sets))?;
                Ok((Arc::clone(parts), alike.iter().map(|(_, image)| image.legs).collect()))
            };
            let tasks = images.chunk_by(|a, b| a.1.independent == b.1.independent).map(task);
            let request = Request::new(tasks.collect::<Result<Vec<_>, Error>>()?);
            *listed = Listed { amplitudes: amplitudes.to_vec(), images, request };
        }
        Ok(listed)
    }
}

fn remainder_parts(
    number: usize,
    matrices: fn(&Independent, &Settings) -> Vec<Matrix>,
    settings: &Settings,
    sets: &[Set],
) -> Result<Arc<Parts>, Error> {
    let amplitude @ Independent { name, functions, .. } = &AMPLITUDES[number];
    let function = |row: usize| (format!("lc/{name}/nf{}", functions[row].0), functions[row].1);
    Parts::new(sets, matrices(amplitude, settings), function).map(Arc::new)
}

fn kept<K: Eq + Hash, V>(
    map: &mut HashMap<K, V>,
    key: K,
    make: impl FnOnce() -> Result<V, Error>,
) -> Result<&V, Error> {
    Ok(match map.entry(key) {
        Entry::Occupied(known) => known.into_mut(),
        Entry::Vacant(new) => new.insert(make()?),
    })
}
