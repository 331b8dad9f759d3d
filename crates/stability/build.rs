//! Lists the matrices of the amplitudes, so that the reference of the hard function carries them with it.

use std::{env, error::Error, fmt::Write, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    for (kind, starts) in [("remainders", ["msbar_", "tree"]), ("primitives", ["gluon_loop", "quark_loop"])] {
        let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../generated").join(kind);
        // A relative path lets a copy of the sources share this build.
        println!("cargo::rerun-if-changed=../../generated/{kind}");
        let mut list = String::new();
        for entry in walkdir::WalkDir::new(&folder).sort_by_file_name() {
            let entry = entry?;
            if starts.iter().any(|start| entry.file_name().to_string_lossy().starts_with(start)) {
                let parts: Vec<_> =
                    entry.path().strip_prefix(&folder)?.iter().map(|part| part.to_string_lossy()).collect();
                writeln!(list, "({:?}, include_str!({:?})),", parts.join("/"), entry.path())?;
            }
        }
        fs::write(Path::new(&env::var("OUT_DIR")?).join(format!("{kind}.rs")), format!("&[\n{list}]"))?;
    }
    Ok(())
}
