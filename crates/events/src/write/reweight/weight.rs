//! The weights that are added, whatever the format: their ids and their values.

use crate::{read::Role, write::decimal};
use std::collections::BTreeSet;

/// A weight that is added to every event, as a multiple of the event's own.
#[derive(Clone, Debug)]
pub struct Weight {
    name: String,
    pub(super) description: String,
    default_factor: f64,
}

impl Weight {
    /// A weight whose id ends in `name`. The header gets the `description`, in which markup stays plain text.
    /// The `default_factor` serves the events that have no factor of their own.
    pub fn new(name: &str, description: &str, default_factor: f64) -> Self {
        Self { name: name.to_owned(), description: description.to_owned(), default_factor }
    }
}

/// Weights whose ids start with one name.
pub struct Group {
    pub name: String,
    pub weights: Vec<Weight>,
}

impl Group {
    /// The name, or the name and the least number from 2 on with which none of the file's names starts.
    /// `rests` has what follows our name in those.
    pub fn unused_name<'a>(&self, rests: impl Iterator<Item = &'a [u8]>) -> String {
        let digits = |rest: &[u8]| Vec::from_iter(rest.iter().copied().take_while(u8::is_ascii_digit));
        let taken: BTreeSet<_> = rests.map(digits).collect();
        let mut suffixes = (1_u64..).map(|number| if number == 1 { String::new() } else { number.to_string() });
        self.name.clone() + &suffixes.find(|suffix| !taken.contains(suffix.as_bytes())).unwrap_or_default()
    }

    /// The same beside a list of names.
    pub fn name_beside(&self, names: &[String]) -> String {
        self.unused_name(names.iter().filter_map(|name| name.as_bytes().strip_prefix(self.name.as_bytes())))
    }

    /// The ids under one of those names.
    pub fn ids(&self, name: &str) -> Vec<String> {
        self.weights.iter().map(|weight| format!("{name}_{}", weight.name)).collect()
    }

    /// The new weights of an event with the weight `own`.
    pub fn values(&self, role: Role, factors: &[f64], own: f64) -> Vec<f64> {
        let given =
            |place| factors.get(place).copied().filter(|factor: &f64| role == Role::Point && factor.is_finite());
        // Adding zero turns −0 into 0.
        (0..)
            .zip(&self.weights)
            .map(|(place, weight)| given(place).unwrap_or(weight.default_factor) * own + 0.0)
            .collect()
    }
}

pub fn spelled(value: f64) -> String {
    let mut text = Vec::new();
    decimal::push(&mut text, value, "nan");
    String::from_utf8_lossy(&text).into_owned()
}
