//! The colour vectors of a channel or an amplitude, with the partial amplitude behind each component.

use super::partial::{Extent, PartialName};
use super::steps::Source;
use super::symmetry::{Images, PlanarImage, RemainderImage};
use crate::Error;
use crate::amplitudes::api::{Amplitude, Channel, Share};
use crate::amplitudes::colour::trace::{Tensor, TraceSpace, legs_of};
use crate::amplitudes::colour::{ColourFactors, Component, Configuration};
use fiveparton_algebra::{LEGS, PAIRS, Permutation};
use std::array::from_fn;

/// The configurations that have a tree, in the bases of `factors`.
pub fn through_one_loop(channel: Channel, factors: &ColourFactors) -> Vec<Configuration<Source>> {
    let name = if factors.primitives.is_empty() { PartialName::Tree } else { PartialName::Primitives };
    // Each pair of legs is the negative one of a configuration, and the positive one of its opposite.
    let configuration = |(i, j)| {
        let is_plus = |leg: usize| leg != i && leg != j;
        let share = channel.share(|leg| is_plus(factors.legs.inverse().apply(leg)))?;
        let component = |order, routing: Option<_>| {
            let image = PlanarImage::of(order, channel.quark_lines(), is_plus)?;
            let term = routing.map_or(Some(0), |routing| image.term(routing))?;
            let source = Source { partial: name(image.ordered), legs: image.legs.then(factors.legs), term };
            Some(Component::new(source, image.is_reflected, false))
        };
        let tree: Vec<_> = factors.trees.iter().map(|&order| component(order, None)).collect();
        let loops = factors.primitives.iter().map(|&(order, routing)| component(order, Some(routing)));
        tree.iter().any(Option::is_some).then(|| Configuration { share, tree, loops: loops.collect() })
    };
    PAIRS.into_iter().filter_map(configuration).collect()
}

/// One of each two opposite helicity configurations of which the channel takes any.
fn shares(channel: Channel) -> impl Iterator<Item = Share> {
    (0..1 << (LEGS - 1)).filter_map(move |negative| channel.share(|leg| negative >> leg & 1 == 0))
}

/// The amplitude that some of a channel's legs have in this order, unless a quark line changes its helicity.
fn amplitude(channel: Channel, share: Share, legs: Permutation) -> Option<Amplitude> {
    let is_plus = from_fn(|place| share.negative >> legs.apply(place) & 1 == 0);
    Some(Amplitude { quark_lines: channel.quark_lines(), is_plus }).filter(|own| own.conserves_helicity())
}

/// All configurations, with a remainder for each of the colour orders.
pub fn at_leading_colour(
    channel: Channel,
    orders: &[Permutation],
    flavours: u32,
) -> Result<Vec<Configuration<Source>>, Error> {
    let configuration = |share| {
        let of_order = |&order: &Permutation| {
            let image = amplitude(channel, share, order).map(RemainderImage::of).transpose()?;
            Ok(image.map(|image| component(image, order, PartialName::Summed(image.independent, flavours))))
        };
        Ok(with_loops(share, orders.iter().map(of_order).collect::<Result<_, Error>>()?))
    };
    shares(channel).map(configuration).collect()
}

/// The configurations that conserve the quarks' helicities, with a partial amplitude for each tensor of a space.
pub fn in_trace_basis(
    channel: Channel,
    space: &TraceSpace,
    images: &Images,
    extent: Extent,
) -> Result<Vec<Configuration<Source>>, Error> {
    let mut configurations = Vec::new();
    for share in shares(channel) {
        let of_tensor = |tensor: &Tensor| {
            let legs = tensor.pairing.then(legs_of(channel));
            let image =
                amplitude(channel, share, legs).map(|own| images.of(own.is_plus, tensor.structure)).transpose()?;
            // With one set of spinors for all helicities, as spin correlations need, each quark line that charge
            // conjugation reverses has a sign of its own.
            let signed = |image: RemainderImage| RemainderImage {
                is_negated: image.is_negated && space.quark_lines != 1,
                ..image
            };
            Ok(image.map(|image| component(signed(image), legs, PartialName::Full(image.independent, extent))))
        };
        let all = with_loops(share, space.tensors.iter().map(of_tensor).collect::<Result<_, Error>>()?);
        configurations.extend(all.has_tree().then(|| with_trees_of(space, all)));
    }
    Ok(configurations)
}

/// The same through one loop for five gluons, with only the single traces. These are the amplitudes of leading colour.
pub fn of_single_traces(channel: Channel, space: &TraceSpace) -> Result<Vec<Configuration<Source>>, Error> {
    let configuration = |share| {
        let of_tensor = |tensor: &Tensor| {
            let Some((order, own)) = tensor.order().and_then(|order| Some((order, amplitude(channel, share, order)?)))
            else {
                return Ok(None);
            };
            RemainderImage::of(own).map(|image| Some(component(image, order, PartialName::OneLoop(image.independent))))
        };
        Ok(with_trees_of(space, with_loops(share, space.tensors.iter().map(of_tensor).collect::<Result<_, Error>>()?)))
    };
    shares(channel).map(configuration).collect()
}

/// Keeps only those components of the tree that fix it, and none unless two or three helicities are negative.
fn with_trees_of(space: &TraceSpace, all: Configuration<Source>) -> Configuration<Source> {
    let has_tree = matches!(all.share.negative.count_ones(), 2 | 3);
    Configuration { tree: space.trees.iter().map(|&tensor| all.tree[tensor].filter(|_| has_tree)).collect(), ..all }
}

/// One amplitude of leading colour, as a vector of one component.
pub fn alone(amplitude: Amplitude) -> Result<Configuration<Source>, Error> {
    RemainderImage::of(amplitude).map(|image| single(image, PartialName::Separate(image.independent)))
}

/// The same for a partial amplitude of full colour.
pub fn by_powers(image: RemainderImage) -> Configuration<Source> {
    single(image, PartialName::Full(image.independent, Extent::Powers))
}

fn single(image: RemainderImage, partial: PartialName) -> Configuration<Source> {
    let tree = vec![Some(component(image, Permutation::IDENTITY, partial))];
    Configuration { share: Share { weight: 1.0, asymmetry: 1.0, negative: 0 }, tree, loops: Vec::new() }
}

fn component(image: RemainderImage, order: Permutation, partial: PartialName) -> Component<Source> {
    Component::new(Source { partial, legs: image.legs.then(order), term: 0 }, image.is_negated, image.is_conjugate)
}

/// The loops of a remainder follow its tree.
fn with_loops(share: Share, tree: Vec<Option<Component<Source>>>) -> Configuration<Source> {
    let next = |own: Component<Source>| Component { place: Source { term: 1, ..own.place }, ..own };
    Configuration { share, loops: tree.iter().map(|own| own.map(next)).collect(), tree }
}
