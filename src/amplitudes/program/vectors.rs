//! The colour vectors of a channel or an amplitude, with the partial amplitude behind each component.

use super::partial::PartialName;
use super::steps::Source;
use super::symmetry::{PlanarImage, RemainderImage};
use crate::Error;
use crate::amplitudes::api::{Amplitude, Channel, Share};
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

/// All configurations, with a remainder for each of the colour orders.
pub fn at_leading_colour(channel: Channel, orders: &[Permutation]) -> Result<Vec<Configuration<Source>>, Error> {
    let mut configurations = Vec::new();
    for negative in 0..1 << (LEGS - 1) {
        let is_plus = |leg: usize| negative >> leg & 1 == 0;
        let Some(share) = channel.share(is_plus) else { continue };
        let component = |&order: &Permutation| {
            let is_plus = from_fn(|place| is_plus(order.apply(place)));
            let amplitude = Amplitude { quark_lines: channel.quark_lines(), is_plus };
            amplitude.conserves_helicity().then(|| remainder(amplitude, order, PartialName::Summed)).transpose()
        };
        configurations.push(with_loops(share, orders.iter().map(component).collect::<Result<_, _>>()?));
    }
    Ok(configurations)
}

/// One amplitude, as a vector of one component.
pub fn alone(amplitude: Amplitude) -> Result<Configuration<Source>, Error> {
    let tree = remainder(amplitude, Permutation::IDENTITY, PartialName::Separate)?;
    Ok(with_loops(Share { weight: 1.0, asymmetry: 1.0 }, vec![Some(tree)]))
}

fn remainder(
    amplitude: Amplitude,
    order: Permutation,
    name: fn(usize) -> PartialName,
) -> Result<Component<Source>, Error> {
    let image = RemainderImage::of(amplitude)?;
    let source = Source { partial: name(image.independent), legs: image.legs.then(order), term: 0 };
    Ok(Component::new(source, image.is_negated, image.is_conjugate))
}

/// The loops of a remainder follow its tree.
fn with_loops(share: Share, tree: Vec<Option<Component<Source>>>) -> Configuration<Source> {
    let next = |own: Component<Source>| Component { place: Source { term: 1, ..own.place }, ..own };
    Configuration { share, loops: tree.iter().map(|own| own.map(next)).collect(), tree }
}
