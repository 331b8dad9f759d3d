//! `fiveparton channels`.

use crate::{
    args::{self, Listing},
    error::Error,
    output,
};
use fiveparton::Channel;
use serde_json::json;

pub fn run(arguments: &args::Channels) -> Result<(), Error> {
    let channels = Channel::all(arguments.nf)?.into_iter();
    let text: String = match arguments.format {
        Listing::Text => {
            ["class  channel            symmetry\n".to_owned()].into_iter().chain(channels.map(row)).collect()
        }
        Listing::Jsonl => channels.map(line).collect(),
    };
    output::write_text(None, &text)
}

fn row(channel: Channel) -> String {
    let class = channel.class().map(|class| class.to_string()).unwrap_or_default();
    let symmetry =
        if channel.symmetry() == 1.0 { "1".to_owned() } else { format!("1/{:.0}", channel.symmetry().recip()) };
    format!("{class:>5}  {channel:17}  {symmetry}\n")
}

fn line(channel: Channel) -> String {
    format!("{}\n", json!({"flavours": channel.pdg(), "symmetry": channel.symmetry(), "class": channel.class()}))
}
