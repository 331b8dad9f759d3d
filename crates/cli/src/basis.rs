//! `fiveparton basis`.

use crate::{args, error::Error, output};
use fiveparton::AmplitudeEvaluator;
use fiveparton_events::write::JSON_VERSION;
use serde_json::{Value, json};

pub fn run(arguments: &args::Basis) -> Result<(), Error> {
    let basis = AmplitudeEvaluator::builder().colours(arguments.group.nc).build()?.colour_basis(arguments.process);
    let matrix = |entries: &Vec<f64>| Value::from_iter(entries.chunks(basis.structures.len()));
    let object = json!({
        "version": JSON_VERSION,
        "flavours": arguments.process.pdg(),
        "nc": arguments.group.nc,
        "structures": basis.structures,
        "average": basis.average,
        "metric": matrix(&basis.metric),
        "charges": basis.charges.each_ref().map(|row| row.each_ref().map(matrix)),
    });
    output::write_text(arguments.output.as_deref(), &format!("{object}\n"))
}
