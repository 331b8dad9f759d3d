//! Lists the partial amplitudes, so that the reference of the hard function carries their texts with it.

use std::{env, error::Error, fmt::Write, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../generated/full_colour");
    // A relative path lets a copy of the sources share this build.
    println!("cargo::rerun-if-changed=../../generated/full_colour");
    let mut list = String::new();
    for entry in walkdir::WalkDir::new(&folder).min_depth(3).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.strip_prefix(&folder)?.with_extension("");
        let parts = Vec::from_iter(name.iter().map(|part| part.to_string_lossy()));
        writeln!(list, "({parts:?}, include_str!({path:?})),")?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("partials.rs"), format!("&[\n{list}]"))?)
}
