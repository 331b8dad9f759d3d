//! Compiles each channel and each list of amplitudes when it is first needed, once for all threads.

use super::partial::{Partial, PartialName};
use super::steps::Program;
use super::vectors;
use crate::amplitudes::api::{Amplitude, Channel, Settings};
use crate::amplitudes::colour::{ColourFactors, OneLoop, TwoLoop};
use crate::amplitudes::pentagon::{Demand, Method};
use crate::{Error, Set};
use fiveparton_algebra::plan::input::INVARIANTS;
use std::collections::{HashMap, hash_map::Entry};
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A channel at some number of loops: its programs, each with the colour space of its vectors.
///
/// Two loops have a program of their own, so that each number of loops is rescued on its own.
pub struct CompiledChannel {
    pub one_loop: (Program, OneLoop),
    pub two_loop: Option<(Program, TwoLoop)>,
    /// The invariants that some coefficient reads.
    pub used: [bool; INVARIANTS],
}

/// What the threads of an evaluator share.
pub struct Compiler {
    pub settings: Settings,
    cache: Mutex<Cache>,
}

#[derive(Clone, Default)]
struct Cache {
    partials: Partials,
    channels: HashMap<(Channel, u32), Arc<CompiledChannel>>,
    /// Only the last list is kept.
    list: Option<(Vec<Amplitude>, Arc<Program>)>,
}

#[derive(Clone, Default)]
struct Partials {
    /// By folder.
    sets: HashMap<&'static str, Arc<[Set]>>,
    known: HashMap<PartialName, Arc<Partial>>,
}

impl Compiler {
    pub fn new(settings: Settings) -> Self {
        Self { settings, cache: Mutex::default() }
    }

    /// Another that shares all that is compiled so far, but no lock: a forked child could find that held.
    pub fn duplicate(&self) -> Self {
        Self { settings: self.settings, cache: Mutex::new(self.cache().clone()) }
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        self.cache.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn channel(&self, channel: Channel, loops: u32) -> Result<Arc<CompiledChannel>, Error> {
        let (Cache { partials, channels, .. }, settings) = (&mut *self.cache(), &self.settings);
        kept(channels, (channel.representative(), loops), || {
            let mut program = |configurations, method| {
                let demand = Demand::new(method, channel.is_polarised());
                Program::assemble(configurations, demand, |name| partials.get(name, settings))
            };
            let factors = ColourFactors::new(channel, settings, loops > 0)?;
            let first = program(vectors::through_one_loop(channel, &factors), Method::ClosedForms)?;
            let (mut used, mut two_loop) = (first.used, None);
            if loops > 1 {
                let space = TwoLoop::new(channel, settings);
                let second = program(vectors::at_leading_colour(channel, &space.orders)?, Method::Integration)?;
                used = std::array::from_fn(|invariant| used[invariant] || second.used[invariant]);
                two_loop = Some((second, space));
            }
            Ok(Arc::new(CompiledChannel {
                one_loop: (first, OneLoop::new(channel, settings, factors)),
                two_loop,
                used,
            }))
        })
    }

    /// A program with a configuration for each amplitude.
    pub fn list(&self, amplitudes: &[Amplitude]) -> Result<Arc<Program>, Error> {
        let Cache { partials, list, .. } = &mut *self.cache();
        if let Some((_, program)) = list.as_ref().filter(|(known, _)| known == amplitudes) {
            return Ok(Arc::clone(program));
        }
        let configurations = amplitudes.iter().map(|&own| vectors::alone(own)).collect::<Result<_, _>>()?;
        let demand = Demand::new(Method::Integration, true);
        let program = Program::assemble(configurations, demand, |name| partials.get(name, &self.settings))?;
        Ok(Arc::clone(&list.insert((amplitudes.to_vec(), Arc::new(program))).1))
    }
}

impl Partials {
    fn get(&mut self, name: PartialName, settings: &Settings) -> Result<Arc<Partial>, Error> {
        kept(&mut self.known, name, || {
            let sets = kept(&mut self.sets, name.folder(), || Set::builtins_under(name.folder()).map(Arc::from))?;
            Partial::new(name, settings, &sets).map(Arc::new)
        })
    }
}

fn kept<K: Eq + Hash, V: Clone>(
    map: &mut HashMap<K, V>,
    key: K,
    make: impl FnOnce() -> Result<V, Error>,
) -> Result<V, Error> {
    Ok(match map.entry(key) {
        Entry::Occupied(known) => known.get().clone(),
        Entry::Vacant(new) => new.insert(make()?).clone(),
    })
}
