//! `fiveparton list`.

use crate::{
    args::{List, Report},
    error::Error,
    output, sets,
};
use fiveparton::Set;
use serde_json::{Value, json};

pub fn run(arguments: &List) -> Result<(), Error> {
    output::check_distinct(arguments.sets.paths(), None, None)?;
    let sets = sets::choose(&arguments.sets)?;
    let text = match arguments.format {
        Report::Text if arguments.labels => label_table(&sets),
        Report::Text => size_table(&sets),
        Report::Json => {
            let entries = sets.iter().map(|set| entry(set, arguments.labels));
            format!("{:#}\n", Value::from_iter(entries))
        }
    };
    output::write_text(None, &text)
}

fn entry(set: &Set, with_labels: bool) -> Value {
    let mut entry = json!({
        "name": set.name(),
        "functions": set.len(),
        "terms": set.terms(),
        "leaves": set.leaves(),
        "helicities": set.helicities(),
    });
    if set.terms() == u64::MAX {
        entry["more_terms"] = true.into();
    }
    if with_labels {
        entry["labels"] = labels(set).collect();
    }
    entry
}

fn labels(set: &Set) -> impl Iterator<Item = String> {
    (0..set.len()).filter_map(|function| set.label(function))
}

/// The count stops at the largest number that it can hold.
fn terms(set: &Set) -> String {
    if set.terms() == u64::MAX { "more than 1e19".to_owned() } else { set.terms().to_string() }
}

fn name_width(sets: &[Set]) -> usize {
    let widths = sets.iter().map(|set| set.name().chars().count());
    widths.fold("set".len(), usize::max)
}

fn size_table(sets: &[Set]) -> String {
    let width = name_width(sets);
    let mut table = format!("{:width$}  helicities  functions     terms    leaves\n", "set");
    for set in sets {
        table += &format!(
            "{:width$}  {:10}  {:9}  {:>8}  {:8}\n",
            set.name(),
            set.helicities().unwrap_or(""),
            set.len(),
            terms(set),
            set.leaves(),
        );
    }
    table
}

fn label_table(sets: &[Set]) -> String {
    let width = name_width(sets);
    let mut table = format!("{:width$}  function  label\n", "set");
    for set in sets {
        for (function, label) in labels(set).enumerate() {
            table += &format!("{:width$}  {function:8}  {label}\n", set.name());
        }
    }
    table
}
