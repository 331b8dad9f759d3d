//! The rules of docs/design.md on who may import whom.

mod modules;

use modules::Modules;
use std::path::{Path, PathBuf};
use std::{collections::BTreeSet, fs};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn entries(folder: PathBuf) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
}

fn packages() -> impl Iterator<Item = PathBuf> {
    [root().to_owned(), root().join("xtask")].into_iter().chain(entries(root().join("crates")))
}

/// The project's packages that a package needs in any way, directly or not, by the lock file.
fn dependencies(package: &str) -> BTreeSet<String> {
    let lock = fs::read_to_string(root().join("Cargo.lock")).unwrap();
    let (mut found, mut open) = (BTreeSet::new(), vec![package.to_owned()]);
    while let Some(package) = open.pop() {
        let entry = lock.split("[[package]]").find(|entry| entry.contains(&format!("name = \"{package}\"\n"))).unwrap();
        let names = entry.lines().filter_map(|line| line.strip_prefix(" \"")?.strip_suffix("\","));
        open.extend(
            names
                .filter(|name| name.starts_with("fiveparton"))
                .map(str::to_owned)
                .filter(|name| found.insert(name.clone())),
        );
    }
    found
}

#[test]
fn no_files_or_folders_import_each_other_in_a_circle() {
    let (mut circles, mut crates) = (Vec::new(), 0);
    for source in packages().map(|package| package.join("src")) {
        let commands = entries(source.join("bin")).map(|folder| folder.join("main.rs"));
        for file in
            [source.join("lib.rs"), source.join("main.rs")].into_iter().chain(commands).filter(|file| file.exists())
        {
            circles.extend(Modules::read(&file).circles().iter().map(|edge| format!("{}: {edge}", file.display())));
            crates += 1;
        }
    }
    assert!(crates >= 8 && circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_behind_re_exports_and_across_folders() {
    let folder = tempfile::tempdir().unwrap();
    let circles = |last: &str| {
        let text = format!(
            "pub use a::*; pub use b::Two; mod a {{ pub struct One(crate::Two); }}
             mod b {{ pub use inner::Two; mod inner {{ use super::*; pub struct Two; {last} }} }}"
        );
        fs::write(folder.path().join("lib.rs"), text).unwrap();
        Modules::read(&folder.path().join("lib.rs")).circles()
    };
    assert!(circles("").is_empty());
    assert_eq!(circles("use crate::{One as Other};"), ["a -> b", "b -> a"]);
}

#[test]
fn no_crates_form_a_circle_and_what_writes_generated_does_not_need_the_library() {
    assert!(dependencies("fiveparton-capi").contains("fiveparton-cuda"));
    for package in packages() {
        let manifest = fs::read_to_string(package.join("Cargo.toml")).unwrap();
        let name = manifest.lines().find_map(|line| line.strip_prefix("name = \"")?.strip_suffix('"')).unwrap();
        let needed = dependencies(name);
        assert!(!needed.contains(name), "{name} needs itself");
        let writes_generated = ["fiveparton-derive", "fiveparton-reconstruct"].contains(&name);
        assert!(!(writes_generated && needed.contains("fiveparton")), "{name} needs the library");
    }
    for name in ["algebra", "cuda", "exact", "output"] {
        assert!(dependencies(&format!("fiveparton-{name}")).is_empty(), "{name} needs another of our crates");
    }
}

/// The files of full colour count the functions of the ansatz, and the library takes these from its own sets.
#[test]
fn the_derivation_has_its_own_ansatz_which_equals_the_sets_of_the_library() {
    let ansatz = root().join("crates/derive/data/ansatz");
    let files: Vec<_> = entries(ansatz.clone()).flat_map(entries).collect();
    assert_eq!(files.len(), 6);
    for file in files {
        let set = root().join("generated").join(file.strip_prefix(&ansatz).unwrap());
        assert!(!file.is_symlink() && fs::read(&file).unwrap() == fs::read(&set).unwrap(), "{}", file.display());
    }
}
