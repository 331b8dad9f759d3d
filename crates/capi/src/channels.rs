//! The channels of p p → j j j, with their classes and symmetry factors.

use crate::arguments::{Checked, check_index, check_room, give, value};
use crate::filling::Records;
use crate::records::Record;
use crate::{Code, Failure, Message, guard};
use fiveparton::Channel;

/// The number of classes. Channels of one class have the same values at the same momenta.
pub const FIVEPARTON_CLASSES: i32 = 14;
const _: () = assert!(FIVEPARTON_CLASSES as usize == Channel::CLASSES);

/// A partonic channel of three-jet production.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ChannelRecord {
    /// PDG codes in the order of the momenta, the two incoming ones first.
    pub partons: [i32; 5],
    /// Its class, counted from 0. It is -1 if the outgoing partons are in an order that no class has.
    pub class_index: i32,
    /// The factor 1/n! for n identical outgoing partons.
    pub symmetry: f64,
}

impl Record for ChannelRecord {
    const INVALID: Self = Self { partons: [0; 5], class_index: -1, symmetry: f64::NAN };
}

impl From<Channel> for ChannelRecord {
    fn from(channel: Channel) -> Self {
        let class_index = channel.class().map_or(-1, |class| class as i32);
        Self { partons: channel.pdg(), class_index, symmetry: channel.symmetry() }
    }
}

fn all(flavours: i32) -> Checked<Vec<Channel>> {
    let negative = |_| Failure::argument(format!("the flavours of the partons must be from 0 to 5, not {flavours}"));
    Ok(Channel::all(flavours.try_into().map_err(negative)?)?)
}

/// The number of channels with quarks of so many flavours, from 0 to 5. Five give 276. This call and the next allocate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_channels_count(flavours: i32, result: *mut usize, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, all(flavours)?.len())) }
}

/// Those channels, class after class: each ordered pair of incoming partons with each unordered set of outgoing ones.
///
/// `results_length` counts structs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_channels_all(
    flavours: i32,
    results: *mut ChannelRecord,
    results_length: usize,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let channels = all(flavours)?;
            check_room("results", results_length, channels.len())?;
            Records::new("results", results, channels.len(), result_size)?.fill(channels);
            Ok(())
        })
    }
}

/// The first channel of a class.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_channel_of_class(
    index: usize,
    result: *mut ChannelRecord,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut result = Records::new("result", result, 1, result_size)?;
            check_index("index", index, Channel::CLASSES).map(|()| result.fill([Channel::classes()[index]]))
        })
    }
}

/// The channel of five PDG codes, for its class and its symmetry factor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_channel_of_partons(
    partons: *const i32,
    result: *mut ChannelRecord,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            // Read first, since they may be the result's own.
            let partons = value("partons", partons.cast()).copied();
            let mut result = Records::new("result", result, 1, result_size)?;
            result.fill([Channel::from_pdg(partons?)?]);
            Ok(())
        })
    }
}
