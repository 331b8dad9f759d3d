//! The study as JSON.

use fiveparton_events::write::JSON_VERSION;
use fiveparton_stability::{Forms, Limit, MOST_DIGITS, Outcome, REFERENCE_DIGITS, Run, Study};
use serde_json::{Value, json};

pub fn report(study: &Study) -> Value {
    let (headline, everything) = (study.headline(), study.everything());
    let forms = |forms: &Forms| {
        json!({
            "label": forms.label,
            "spinor": outcome(&forms.spinor),
            "mandelstam": outcome(&forms.mandelstam),
        })
    };
    json!({
        "version": JSON_VERSION,
        "source": study.source,
        "functions": study.functions,
        "reference_digits": REFERENCE_DIGITS,
        "target_digits": headline.target,
        "points": headline.sample.points,
        "rescued_points": headline.sample.rescued,
        "unstable_points": headline.sample.unstable,
        "worst_digits": headline.sample.digits.least(),
        "median_bound_over_error": headline.sample.median_looseness(),
        "added_time": study.added_time(headline),
        "values_checked": everything.digits.total(),
        "underestimates": everything.underestimates,
        "unflagged_values": everything.unflagged,
        "runs": Value::from_iter(study.runs().iter().map(|each| run(study, each))),
        "forms": Value::from_iter(study.forms.iter().map(forms)),
    })
}

pub fn scans(scans: &[(Limit, Vec<Outcome>)]) -> Value {
    let scans = scans.iter().map(|(limit, decades)| {
        let worst: Value = decades.iter().map(|decade| decade.digits.least()).collect();
        let mut scan = outcome(&Outcome::merged(decades));
        scan["worst_digits_by_decade"] = worst;
        (limit.name(), scan)
    });
    Value::from_iter(scans)
}

fn run(study: &Study, run: &Run) -> Value {
    json!({
        "target_digits": run.target,
        "seconds_per_point": run.seconds_per_point,
        "added_time": study.added_time(run),
        "sample": outcome(&run.sample),
        "scans": scans(&run.scans),
    })
}

pub fn outcome(outcome: &Outcome) -> Value {
    let below = |digits: u32| outcome.digits.below(digits.into());
    let by_digits = (0..=MOST_DIGITS as u32).map(|digits| below(digits + 1) - below(digits));
    let mut object = json!({
        "points": outcome.points,
        "rescued_points": outcome.rescued,
        "unstable_points": outcome.unstable,
        "singular_points": outcome.singular,
        "worst_digits": outcome.digits.least(),
        "median_digits": outcome.digits.quantile(0.5),
        "median_worst_digits_of_a_point": outcome.point_digits.quantile(0.5),
        "values_by_digits": Value::from_iter(by_digits),
        "median_bound_over_error": outcome.median_looseness(),
        "least_bound_over_error": outcome.looseness.least().map(|least| 10f64.powf(least)),
        "underestimates": outcome.underestimates,
        "unflagged_values": outcome.unflagged,
    });
    if let Some(worst) = outcome.worst_underestimate {
        object["worst_underestimate"] = json!({
            "momenta": worst.momenta,
            "function": worst.function,
            "bound": worst.bound,
            "error": worst.error,
        });
        if let Some((channel, scale)) = worst.hard {
            object["worst_underestimate"]["flavours"] = json!(channel.pdg());
            object["worst_underestimate"]["scale"] = json!(scale);
            object["worst_underestimate"]["helicities"] = json!(channel.helicities());
            object["worst_underestimate"]["output"] = json!(worst.output());
        }
    }
    object
}
