//! Rewrites a combination of the ansatz's functions in few terms, with the search of `fiveparton-reconstruct`.

use super::cache::Cache;
use crate::store::write_whole;
use crate::{Error, Point, Prime, Result};
use fiveparton_algebra::format::{Notation, leaf_count, read_set, write_set};
use fiveparton_algebra::{Expression, Generator, SetDefinition};
use itertools::Itertools;
use std::collections::HashMap;
use xxhash_rust::xxh3::xxh3_128;

fn text(expression: &Expression) -> String {
    let generator = Generator { label: "r".into(), expression: expression.clone(), images: Vec::new() };
    write_set(&SetDefinition { generators: vec![generator], ..SetDefinition::default() }, Notation::Native, "")
}

/// Replaces each function by an equal one that is no longer.
pub(crate) fn shorten(cache: &Cache, functions: Vec<&mut Expression>) -> Result<()> {
    // The last take longest, so they start first.
    let long: Vec<_> = functions.iter().rev().map(|function| Expression::clone(function)).unique().collect();
    let pair = |long: Expression| shortened(cache, &long).map(|short| (long, short));
    let short: HashMap<_, _> = Prime::FIRST.each(long, pair)?.into_iter().collect();
    functions.into_iter().for_each(|function| *function = short[function].clone());
    Ok(())
}

/// The search is slow, so the cache keeps its result as a set of one function.
fn shortened(cache: &Cache, long: &Expression) -> Result<Expression> {
    let path = cache.0.join(format!("short/{:032x}.txt", xxh3_128(text(long).as_bytes())));
    if !path.exists() {
        let short = fiveparton_reconstruct::shorten(long).map_err(|failure| Error::Check(failure.to_string()))?;
        write_whole(&path, text(if leaf_count(&short) < leaf_count(long) { &short } else { long }).as_bytes())?;
    }
    let variables = Point::random(u64::MAX)?.variables()?;
    let value = variables.evaluate(long)?;
    let stored = read_set(&path).ok().and_then(|set| set.functions().next()).map(|(_, function)| function);
    let is_right = |short: &Expression| variables.evaluate(short).is_ok_and(|own| own == value);
    stored.filter(is_right).ok_or(Error::Cache { path, cause: "it is damaged, or holds another function" })
}
