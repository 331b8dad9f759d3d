//! Compiles each request when it is first needed, once for all threads.

use super::partial::{Extent, Partial, PartialName, powers};
use super::steps::{Program, Source};
use super::symmetry::Images;
use super::vectors;
use crate::Error;
use crate::amplitudes::api::{Amplitude, Channel, Colour, PartialAmplitude, Polynomials, Power, Scheme, Settings};
use crate::amplitudes::colour::trace::TraceSpace;
use crate::amplitudes::colour::{ChannelSpace, ColourFactors, ColourOrders, Configuration, FullColour, OneLoop};
use crate::amplitudes::pentagon::{Demand, Method};
use fiveparton_algebra::plan::input::INVARIANTS;
use std::collections::{HashMap, hash_map::Entry};
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Hard functions that are evaluated together, and share all that they can. Each is a *member*.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Request {
    /// A channel through so many loops.
    Single(Channel, u32),
    /// A channel with each of the flavours that fix its [`Polynomials`].
    Flavours(Channel),
    /// Each class of channels.
    Classes,
}

/// What a channel's vectors in the trace basis are for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Purpose {
    Correlators,
    /// The user gets them, with the evaluator's loops.
    Vectors,
}

/// A program, and what is made of the vectors of each of its members.
pub struct Stage<Space> {
    pub program: Program,
    pub spaces: Vec<Space>,
}

/// The programs of a [`Request`]. Each correction has its own, so that it is rescued on its own.
pub struct Compiled {
    pub one_loop: Stage<OneLoop>,
    pub leading_colour: Option<Stage<ColourOrders>>,
    pub full_colour: Option<Stage<FullColour>>,
    /// The invariants that some coefficient reads.
    pub used: [bool; INVARIANTS],
}

/// Amplitudes whose remainders are wanted. Each is a member, whose space is the powers of its terms at full colour.
#[derive(Clone, PartialEq)]
pub enum List {
    Leading(Vec<Amplitude>),
    Full(Vec<PartialAmplitude>),
}

/// The last list of each kind, with its program.
pub type Lists = [Option<(List, Arc<Stage<Vec<Power>>>)>; 2];

impl List {
    /// Its place among [`Lists`].
    pub fn kind(&self) -> usize {
        usize::from(matches!(self, Self::Full(_)))
    }
}

/// What the threads of an evaluator share.
pub struct Compiler {
    pub settings: Settings,
    cache: Mutex<Cache>,
}

#[derive(Clone, Default)]
struct Cache {
    parts: Parts,
    requests: HashMap<Request, Arc<Compiled>>,
    vectors: HashMap<(Channel, Purpose), Arc<Stage<ChannelSpace>>>,
    lists: Lists,
}

/// What programs have in common.
#[derive(Clone, Default)]
struct Parts {
    partials: HashMap<PartialName, Arc<Partial>>,
    /// By the number of quark lines, and for the spaces whether these are identical.
    images: HashMap<usize, Arc<Images>>,
    spaces: HashMap<(usize, bool), Arc<TraceSpace>>,
}

type Vectors = Vec<Configuration<Source>>;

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

    pub fn request(&self, request: Request) -> Result<Arc<Compiled>, Error> {
        let (Cache { parts, requests, .. }, settings) = (&mut *self.cache(), self.settings);
        kept(requests, request, || {
            let members = match request {
                Request::Single(channel, loops) => vec![(channel, Settings { loops, ..settings })],
                Request::Flavours(channel) => {
                    Polynomials::FLAVOURS.map(|flavours| (channel, Settings { flavours, ..settings })).into()
                }
                Request::Classes => Channel::classes().map(|channel| (channel, settings)).into(),
            };
            let (loops, is_complex) = (members[0].1.loops, members[0].0.is_polarised());
            let demand = |colour, method| Demand::new(colour, method, is_complex);
            let one_loop = parts.stage(
                &settings,
                demand(Colour::Leading, Method::ClosedForms),
                &members,
                |_, &(channel, own)| {
                    let factors = ColourFactors::new(channel, &own, loops > 0)?;
                    Ok((vectors::through_one_loop(channel, &factors), OneLoop::new(channel, &own, factors)))
                },
            )?;
            let leading_colour = (loops > 1).then(|| {
                parts.stage(&settings, demand(Colour::Leading, Method::Integration), &members, |_, &(channel, own)| {
                    let space = ColourOrders::new(channel, &own);
                    Ok((vectors::at_leading_colour(channel, &space.orders, own.flavours)?, space))
                })
            });
            let full_colour = (loops > 1 && settings.colour == Colour::Full).then(|| {
                parts.stage(&settings, demand(Colour::Full, Method::Integration), &members, |parts, (channel, own)| {
                    let (vectors, space) = parts.in_trace_basis(*channel, own, Extent::Squared)?;
                    Ok((vectors, FullColour::new(space, own.scheme)))
                })
            });
            let (leading_colour, full_colour) = (leading_colour.transpose()?, full_colour.transpose()?);
            let mut compiled = Compiled { used: one_loop.program.used, one_loop, leading_colour, full_colour };
            compiled.used = std::array::from_fn(|invariant| compiled.programs().any(|own| own.used[invariant]));
            Ok(Arc::new(compiled))
        })
    }

    /// A channel's vectors in the trace basis.
    pub fn vectors(&self, channel: Channel, purpose: Purpose) -> Result<Arc<Stage<ChannelSpace>>, Error> {
        let (Cache { parts, vectors, .. }, settings) = (&mut *self.cache(), &self.settings);
        let loops = if purpose == Purpose::Vectors { settings.loops.max(1) } else { 1 };
        let is_planar =
            purpose == Purpose::Correlators && channel.quark_lines() == 0 && settings.scheme == Scheme::MsBar;
        let member = |parts: &mut Parts, &channel: &Channel| {
            if !is_planar {
                return parts.in_trace_basis(channel, settings, Extent::Loops(loops));
            }
            let own = parts.space(channel, settings)?;
            Ok((
                vectors::of_single_traces(channel, &own.space)?,
                ChannelSpace { double_traces: own.space.double_traces(), ..own },
            ))
        };
        let method = if loops > 1 { Method::Integration } else { Method::ClosedForms };
        let demand = Demand::new(if is_planar { Colour::Leading } else { Colour::Full }, method, true);
        kept(vectors, (channel, purpose), || parts.stage(settings, demand, &[channel], member).map(Arc::new))
    }

    pub fn list(&self, wanted: &List) -> Result<Arc<Stage<Vec<Power>>>, Error> {
        let (Cache { parts, lists, .. }, settings) = (&mut *self.cache(), &self.settings);
        let list = &mut lists[wanted.kind()];
        if let Some((_, stage)) = list.as_ref().filter(|(known, _)| known == wanted) {
            return Ok(Arc::clone(stage));
        }
        let demand = |colour| Demand::new(colour, Method::Integration, true);
        let stage = match wanted {
            List::Leading(all) => parts
                .stage(settings, demand(Colour::Leading), all, |_, &own| Ok((vec![vectors::alone(own)?], Vec::new()))),
            List::Full(all) => parts.stage(settings, demand(Colour::Full), all, |parts, &own| {
                let image = parts.images(own.amplitude.quark_lines)?.of(own.amplitude.is_plus, own.structure)?;
                Ok((vec![vectors::by_powers(image)], powers(image.independent, settings.scheme)))
            }),
        };
        Ok(Arc::clone(&list.insert((wanted.clone(), Arc::new(stage?))).1))
    }
}

impl Compiled {
    pub fn programs(&self) -> impl Iterator<Item = &Program> {
        let loops =
            [self.leading_colour.as_ref().map(|own| &own.program), self.full_colour.as_ref().map(|own| &own.program)];
        [&self.one_loop.program].into_iter().chain(loops.into_iter().flatten())
    }
}

impl Parts {
    fn stage<Member, Space>(
        &mut self,
        settings: &Settings,
        demand: Demand,
        members: &[Member],
        make: impl Fn(&mut Self, &Member) -> Result<(Vectors, Space), Error>,
    ) -> Result<Stage<Space>, Error> {
        let (vectors, spaces) = members.iter().map(|member| make(self, member)).collect::<Result<_, _>>()?;
        Ok(Stage { program: Program::assemble(vectors, demand, |name| self.partial(name, settings)), spaces })
    }

    fn images(&mut self, quark_lines: usize) -> Result<Arc<Images>, Error> {
        kept(&mut self.images, quark_lines, || Images::new(quark_lines).map(Arc::new))
    }

    fn space(&mut self, channel: Channel, settings: &Settings) -> Result<ChannelSpace, Error> {
        let key @ (lines, are_identical) = (channel.quark_lines(), channel.has_identical_quarks());
        let space =
            kept(&mut self.spaces, key, || Ok(Arc::new(TraceSpace::new(lines, are_identical, settings.colours))))?;
        Ok(ChannelSpace::new(channel, settings, space))
    }

    fn in_trace_basis(
        &mut self,
        channel: Channel,
        settings: &Settings,
        extent: Extent,
    ) -> Result<(Vectors, ChannelSpace), Error> {
        let own = self.space(channel, settings)?;
        Ok((vectors::in_trace_basis(channel, &own.space, &*self.images(channel.quark_lines())?, extent)?, own))
    }

    fn partial(&mut self, name: PartialName, settings: &Settings) -> Arc<Partial> {
        Arc::clone(self.partials.entry(name).or_insert_with(|| Arc::new(Partial::new(name, settings))))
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
