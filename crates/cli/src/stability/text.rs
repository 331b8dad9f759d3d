//! The study as text.

use crate::terminal::counted;
use fiveparton_stability::{DECADES, Outcome, REFERENCE_DIGITS, Run, Study};

/// Columns of figures beside a column of names.
pub struct Table(pub String);

impl Table {
    fn row(&mut self, name: &str, cells: impl IntoIterator<Item = String>) {
        let cells: String = cells.into_iter().map(|cell| format!("{cell:>16}")).collect();
        self.0 += &format!("{name:32}{cells}\n");
    }

    pub fn heading(&mut self, title: &str, columns: impl IntoIterator<Item = String>) {
        self.0.push('\n');
        self.row(title, columns);
    }

    pub fn figures(&mut self, name: &str, outcomes: &[&Outcome], figure: impl Fn(&Outcome) -> Option<f64>) {
        let cell = |outcome: &&Outcome| figure(outcome).map_or("-".into(), |x| format!("{x:.1}"));
        self.row(&format!("  {name}"), outcomes.iter().map(cell));
    }

    pub fn counts(&mut self, name: &str, outcomes: &[&Outcome], count: impl Fn(&Outcome) -> u64) {
        self.row(&format!("  {name}"), outcomes.iter().map(|outcome| count(outcome).to_string()));
    }

    fn digits(&mut self, outcomes: &[&Outcome]) {
        self.figures("digits, median value", outcomes, |o| o.digits.quantile(0.5));
        self.figures("digits, worst value", outcomes, |o| o.digits.least());
        for limit in [14.0, 10.0, 6.0] {
            let name = format!("values under {limit} digits");
            self.counts(&name, outcomes, |o| o.digits.below(limit));
        }
    }

    pub fn statuses(&mut self, outcomes: &[&Outcome]) {
        self.counts("points rescued", outcomes, |o| o.rescued);
        self.counts("points flagged unstable", outcomes, |o| o.unstable);
        self.counts("points flagged singular", outcomes, |o| o.singular);
    }

    /// Ends the text. `claim` is what the library's errors are called.
    pub fn verdict(mut self, all: &Outcome, claim: &str) -> String {
        self.0 += &format!(
            "\n{} checked: {} below the true error, {} short of the target without a flag\n",
            counted(all.digits.total(), "value"),
            counted(all.underestimates, claim),
            counted(all.unflagged, "value"),
        );
        if let Some(worst) = all.worst_underestimate {
            let what = match worst.hard.zip(worst.output()) {
                Some(((channel, scale), output)) => format!("{output} of {channel} at the scale {scale},"),
                None => format!("function {}", worst.function),
            };
            self.0 += &format!(
                "the worst: {claim} {:e}, true error {:e}, in {what} at {:?}\n",
                worst.bound, worst.error, worst.momenta
            );
        }
        self.0
    }

    fn bounds(&mut self, outcomes: &[&Outcome]) {
        self.figures("bound / true error, median", outcomes, Outcome::median_looseness);
        self.counts("bounds below the true error", outcomes, |o| o.underestimates);
        self.counts("values short without a flag", outcomes, |o| o.unflagged);
    }
}

pub fn report(study: &Study) -> String {
    let mut table = Table(format!(
        "{}: {}, {}, against a reference of {} digits\n",
        study.source,
        counted(study.plain().sample.points, "point"),
        counted(study.functions as u64, "function"),
        REFERENCE_DIGITS,
    ));
    sample(&mut table, study);
    if !study.plain().scans.is_empty() {
        scans(&mut table, study);
    }
    forms(&mut table, study);

    table.verdict(&study.everything(), "bound")
}

fn sample(table: &mut Table, study: &Study) {
    let runs = study.runs();
    let outcomes: Vec<_> = runs.iter().map(|run| &run.sample).collect();
    table.heading("The sample", runs.iter().map(Run::name));
    table.digits(&outcomes);
    table.figures("digits, typical point's worst", &outcomes, |o| o.point_digits.quantile(0.5));
    table.statuses(&outcomes);
    let time = |run: &Run| format!("{:.2}", 1e6 * run.seconds_per_point);
    table.row("  µs a point", runs.iter().map(time));
    let added = |run: &Run| match run.target {
        Some(_) => format!("{:+.1}%", 100.0 * study.added_time(run)),
        None => "-".into(),
    };
    table.row("  time added by rescue", runs.iter().map(added));
    table.bounds(&outcomes);
}

fn scans(table: &mut Table, study: &Study) {
    let runs = study.runs();
    let totals: Vec<_> = runs.iter().map(Run::all_scans).collect();
    let title = format!("Scans to 1e-{DECADES}, {} points", totals[0].points);
    table.heading(&title, runs.iter().map(Run::name));
    for (scan, (limit, _)) in study.plain().scans.iter().enumerate() {
        let merged: Vec<_> = runs.iter().map(|run| Outcome::merged(&run.scans[scan].1)).collect();
        let name = format!("worst digits, {}", limit.name());
        table.figures(&name, &Vec::from_iter(&merged), |o| o.digits.least());
    }
    table.statuses(&Vec::from_iter(&totals));
    table.bounds(&Vec::from_iter(&totals));
}

fn forms(table: &mut Table, study: &Study) {
    let (names, outcomes): (Vec<_>, Vec<_>) = (study.forms.iter())
        .flat_map(|forms| {
            let named = |form, outcome| (format!("{} {form}", forms.label), outcome);
            [named("spinor", &forms.spinor), named("Mandelstam", &forms.mandelstam)]
        })
        .unzip();
    table.heading("The sample in plain double", names);
    table.digits(&outcomes);
}
