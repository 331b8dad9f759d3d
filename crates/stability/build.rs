//! Lists the matrices of the remainders, so that the reference of the hard function carries them with it.

use std::{env, error::Error, fmt::Write, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../generated/remainders");
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut list = String::new();
    for entry in walkdir::WalkDir::new(&folder).sort_by_file_name() {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy();
        if name.starts_with("msbar_") || name == "tree.txt" {
            let parts: Vec<_> = entry.path().strip_prefix(&folder)?.iter().map(|part| part.to_string_lossy()).collect();
            writeln!(list, "({:?}, include_str!({:?})),", parts.join("/"), entry.path())?;
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("matrices.rs"), format!("&[\n{list}]"))?)
}
