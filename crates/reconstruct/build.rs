//! Gives the command the texts of the built-in sets, for `--express`.

use fiveparton_algebra::bundle::{self, EXTRA_SETS};
use fiveparton_algebra::format::{Notation, write_set};
use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_COMMAND").is_none() {
        return Ok(());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    // A relative folder of extra sets starts at the library, as it does for the library's own build.
    let root = env::current_dir()?.join("../..");
    let folders = Vec::from_iter(bundle::folders("generated").iter().map(|folder| root.join(folder)));
    println!("cargo::rerun-if-env-changed={EXTRA_SETS}");
    folders.iter().for_each(|folder| println!("cargo::rerun-if-changed={}", folder.display()));
    // This command repairs generated/, so a fault there must not stop its build.
    let sets = bundle::builtin_sets(&folders).unwrap_or_else(|error| {
        println!("cargo::warning=--express will know no set by name: {error}");
        Vec::new()
    });
    let entries = Vec::from_iter(sets.iter().map(|set| (&set.name, write_set(set, Notation::Native, ""))));
    Ok(fs::write(out.join("builtins.rs"), format!("&{entries:?}"))?)
}
