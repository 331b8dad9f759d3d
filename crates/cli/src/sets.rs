//! From `--set`, `--load` and `--matrix` to sets.

use crate::{args, error::Error};
use fiveparton::{Matrix, Set};
use fiveparton_algebra::{SetDefinition, format::parse_set};
use std::{collections::HashSet, path::PathBuf};

/// The chosen sets: named ones, then loaded ones, then products with matrices.
pub fn choose(choice: &args::Sets) -> Result<Vec<Set>, Error> {
    if choice.names.is_empty() && choice.files.is_empty() && choice.matrices.is_empty() {
        return Ok(Set::builtins());
    }
    let loaded = load(&choice.files)?;
    let mut products = Vec::new();
    for (name, path) in &choice.matrices {
        products.push(find(name, &loaded)?.with_matrix(&Matrix::load(path)?)?);
    }
    let brought = [loaded, products].concat();
    let mut sets: Vec<Set> = Vec::new();
    for name in &choice.names {
        // A name that only a file supplies is taken below in any case.
        if brought.iter().any(|set| set.name() == name) && Set::builtin(name).is_err() {
            continue;
        }
        let named = Set::builtin(name).map(|set| vec![set]).or_else(|_| Set::builtins_under(name));
        for set in named.map_err(|_| unknown(name, &brought))? {
            if sets.iter().all(|earlier| earlier.name() != set.name()) {
                sets.push(set);
            }
        }
    }
    sets.extend(brought);
    let mut names = HashSet::new();
    if let Some(twin) = sets.iter().find(|set| !names.insert(set.name())) {
        return Err(Error::DuplicateSet(twin.name().to_owned()));
    }
    Ok(sets)
}

/// The sets of some files and folders.
pub fn load(paths: &[PathBuf]) -> Result<Vec<Set>, Error> {
    let mut sets = Vec::new();
    for path in paths {
        sets.extend(Set::load(path)?);
    }
    Ok(sets)
}

/// The loaded set of that name, or else the built-in one.
pub fn find(name: &str, loaded: &[Set]) -> Result<Set, Error> {
    let found = loaded.iter().find(|set| set.name() == name).cloned();
    (found.or_else(|| Set::builtin(name).ok())).ok_or_else(|| unknown(name, loaded))
}

/// A set's expressions.
pub fn definition(set: &Set) -> Result<SetDefinition, Error> {
    let text = set.text().ok_or_else(|| Error::NoDefinition(set.name().to_owned()))?;
    parse_set(set.name(), &text).map_err(|cause| Error::Expressions { set: set.name().to_owned(), cause })
}

fn unknown(name: &str, loaded: &[Set]) -> Error {
    let mut known: Vec<&str> = Set::builtin_names().collect();
    known.splice(..0, loaded.iter().map(Set::name));
    let advice = match suggestions(name, &known)[..] {
        [] => format!("the sets are {}", known.join(", ")),
        ref close => format!("did you mean {}?", close.join(" or ")),
    };
    let name = name.to_owned();
    Error::UnknownSet { name, advice }
}

/// The names that start with the parts `typed`, or else have them anywhere, or else the closest one if it is close.
fn suggestions<'a>(typed: &str, known: &[&'a str]) -> Vec<&'a str> {
    let typed = typed.to_lowercase();
    let has_part = |name: &&str| format!("/{name}/").contains(&format!("/{typed}/"));
    let mut wholes: Vec<_> = known.iter().copied().filter(has_part).collect();
    let starts_so = |name: &&str| name.starts_with(&format!("{typed}/"));
    if wholes.iter().any(starts_so) {
        wholes.retain(starts_so);
    }
    if !wholes.is_empty() {
        return wholes;
    }
    let distance = |name: &&str| strsim::damerau_levenshtein(&typed, &name.to_lowercase());
    let closest = known.iter().copied().min_by_key(distance);
    Vec::from_iter(closest.filter(|name| 2 * distance(name) <= name.len()))
}
