//! Reads the comparisons in Sherpa's log, and decides whether all of them passed.

use std::{collections::BTreeMap, fmt};

/// The plug-in's target. Sherpa's relative difference is over the sum of both numbers, so this allows twice as much.
const TOLERANCE: f64 = 1e-8;
const CHECKS: [&str; 3] = ["Double poles", "Single poles", "Born"];

/// One of the checks in one channel.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    points: usize,
    worst: f64,
}

#[derive(Debug, Default)]
pub struct Verdict<'a> {
    channels: BTreeMap<&'a str, [Tally; CHECKS.len()]>,
}

/// Fails unless every point of every channel that the plug-in evaluated has passed each check.
pub fn judge(log: &str) -> Result<Verdict<'_>, String> {
    let (mut verdict, mut channel, mut lines) = (Verdict::default(), "an unnamed channel", log.lines());
    while let Some(line) = lines.next() {
        let Some((label, rest)) = line.split_once(": ") else { continue };
        if label == "Process" {
            channel = rest;
        } else if let Some(check) = CHECKS.iter().position(|&check| check == label) {
            let difference = lines.next().and_then(|next| next.split_once("rel. diff.: ")?.1.split(',').next());
            let difference = difference.and_then(|number| number.parse().ok()).map(f64::abs);
            let failure = || format!("{label} of {channel} differ: {}", rest.trim());
            let difference = difference.filter(|&difference| difference <= TOLERANCE).ok_or_else(failure)?;
            let tally = &mut verdict.channels.entry(channel).or_default()[check];
            *tally = Tally { points: tally.points + 1, worst: tally.worst.max(difference) };
        }
    }
    for (check, name) in CHECKS.iter().enumerate() {
        let counts = verdict.channels.values().map(|tallies| tallies[check].points);
        let (points, channels) = (counts.clone().sum::<usize>(), counts.filter(|&points| points > 0).count());
        if points == 0 || !log.contains(&format!("Fiveparton: {points} points in {channels} channels,")) {
            return Err(format!(
                "{name} were checked at {points} points in {channels} channels, which is not the plug-in's count"
            ));
        }
    }
    Ok(verdict)
}

impl fmt::Display for Verdict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [double, single, born] = CHECKS;
        writeln!(f, "{:36}{:>8}{double:>14}{single:>14}{born:>14}", "Worst relative difference", "Points")?;
        for (channel, [double, single, born]) in &self.channels {
            writeln!(
                f,
                "{channel:36}{:8}{:14.1e}{:14.1e}{:14.1e}",
                born.points, double.worst, single.worst, born.worst
            )?;
        }
        write!(f, "Sherpa's checks pass to {TOLERANCE:e} in all {} channels that it called.", self.channels.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn point(channel: &str, differences: [&str; 3]) -> String {
        let comparison =
            |(check, difference)| format!("{check}: Sherpa = 1 vs. OLP = 1\n  rel. diff.: {difference}, ratio: 1\n");
        format!("Process: {channel}\n{}", String::from_iter(CHECKS.iter().zip(differences).map(comparison)))
    }

    fn log(differences: [&str; 3], count: &str) -> String {
        format!("{}{}Fiveparton: {count}, 0 unstable", point("first", ["0"; 3]), point("second", differences))
    }

    #[test]
    fn only_a_log_with_every_check_passed_is_accepted() {
        let all = "2 points in 2 channels";
        assert!(judge(&log(["1e-15", "-3e-12", "0"], all)).unwrap().to_string().contains("3.0e-12"));
        for (check, name) in CHECKS.iter().enumerate() {
            for wrong in ["2e-8", "-0.3", "nan", "-nan", "inf", ""] {
                let differences = std::array::from_fn(|other| if other == check { wrong } else { "0" });
                assert!(judge(&log(differences, all)).unwrap_err().starts_with(&format!("{name} of second differ")));
            }
        }
        for count in ["3 points in 2 channels", "2 points in 3 channels"] {
            assert!(judge(&log(["0"; 3], count)).unwrap_err().contains("not the plug-in's count"));
        }
        assert!(judge(&log(["0"; 3], all).replacen("Born", "Other", 1)).is_err());
        assert!(judge("Fiveparton: 0 points in 0 channels,").is_err());
    }
}
