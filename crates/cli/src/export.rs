//! `fiveparton export`.

use crate::{
    args::{Export, Notation},
    error::Error,
    output, sets,
};
use fiveparton_algebra::format;

pub fn run(arguments: &Export) -> Result<(), Error> {
    let path = arguments.output.as_deref();
    output::check_distinct(arguments.files.iter().map(AsRef::as_ref), path, None)?;
    let loaded = sets::load(&arguments.files)?;
    let set = match (&arguments.set, &loaded[..]) {
        (Some(name), _) => sets::find(name, &loaded)?,
        (None, [only]) => only.clone(),
        (None, _) => {
            let names: Vec<_> = loaded.iter().map(|set| set.name()).collect();
            let message = format!("name the set to export, one of {}", names.join(", "));
            return Err(Error::Usage(message));
        }
    };
    let implied = match output::extension(path).as_str() {
        "m" | "wl" => Notation::Mathematica,
        "tex" => Notation::Latex,
        _ => Notation::Native,
    };
    let (notation, word) = match arguments.format.unwrap_or(implied) {
        Notation::Native => (format::Notation::Native, "native"),
        Notation::Mathematica => (format::Notation::Mathematica, "mathematica"),
        Notation::Latex => (format::Notation::Latex, "latex"),
    };
    let definition = sets::definition(&set)?;
    let command = format!("fiveparton export {} --format {word}", set.name());
    output::write_text(path, &format::write_set(&definition, notation, &command))
}
