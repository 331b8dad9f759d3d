//! The expressions behind the library's sets.

use crate::Error;
use fiveparton::Set;
use fiveparton_algebra::{Expression, SetDefinition, format::parse_set};

pub fn definition(set: &Set) -> Result<SetDefinition, Error> {
    set.text()
        .and_then(|text| parse_set(set.name(), &text).ok())
        .ok_or_else(|| Error::NoExpressions(set.name().to_owned()))
}

/// The expressions of all functions of the sets, one after another.
pub fn expressions(sets: &[Set]) -> Result<Vec<Expression>, Error> {
    let mut functions = Vec::new();
    for set in sets {
        functions.extend(definition(set)?.functions().map(|(_, expression)| expression));
    }
    Ok(functions)
}
