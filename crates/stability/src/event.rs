//! Points with the flavours and the scale that a hard function needs.

use crate::{Error, Limit, Sample};
use fastrand::Rng;
use fiveparton::{AmplitudeEvaluator, Channel, Hard, Momenta};

/// One of each kind, up to the names of the quarks, the order of the partons and charge conjugation.
const CHANNELS: [[i32; 5]; 11] = [
    [21, 21, 21, 21, 21],
    [2, 1, 2, 1, 21],
    [2, 21, 2, 21, 21],
    [2, -2, 1, -1, 21],
    [2, 2, 2, 2, 21],
    [21, 21, 2, -2, 21],
    [2, -1, 2, -1, 21],
    [2, 21, 2, 1, -1],
    [2, -2, 21, 21, 21],
    [2, -2, 2, -2, 21],
    [2, 21, 2, 2, -2],
];

/// A point of a study of the hard function.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    /// Its partons.
    pub channel: Channel,
    /// All-outgoing momenta, the incoming partons first.
    pub momenta: Momenta,
    /// The scale μ.
    pub scale: f64,
}

impl Event {
    /// The points of [`Sample::generate`], which take the eleven kinds of channel in turn, at the scale HT/2.
    pub fn generate(count: u32, seed: u64) -> Vec<Self> {
        let event = |(momenta, channel): (Momenta, _)| Self {
            channel,
            momenta,
            scale: momenta[2..].iter().map(|p| p[1].hypot(p[2]) / 2.0).sum(),
        };
        Sample::generate(count, seed).points.into_iter().zip(Self::channels()).map(event).collect()
    }

    /// The hard function of each.
    pub(crate) fn evaluate(events: &[Self], evaluator: &mut AmplitudeEvaluator) -> Result<Vec<Hard>, Error> {
        let batch: Vec<_> = events.iter().map(|event| (event.channel, event.momenta, [event.scale])).collect();
        evaluator.hard_batch(&batch).into_iter().map(|at_scales| Ok(at_scales?[0])).collect()
    }

    /// The kinds of channel, over and over.
    pub(crate) fn channels() -> impl Iterator<Item = Channel> {
        CHANNELS.into_iter().cycle().flat_map(Channel::from_pdg)
    }

    /// A point of a scan, at the scale √s/4. A spurious pole is approached from either side.
    pub(crate) fn near(limit: Limit, distance: f64, channel: Channel, random: &mut Rng) -> Self {
        // At the largest distance, the far side may lie outside phase space.
        let is_beyond = limit == Limit::Spurious && distance < 0.02 && random.bool();
        let mut momenta = limit.point(if is_beyond { -distance } else { distance }, random);
        momenta.sort_by_key(|p| p[0] > 0.0);
        Self { channel, momenta, scale: crate::points::SCAN_ENERGY / 4.0 }
    }
}
