//! The installed command, from its start to its end.

use super::samples::{events, read};
use super::{Case, Release};
use fiveparton::Momenta;
use std::process::{Command, Stdio};

/// The text of a file of events, and how many it holds.
pub struct Input(String, usize);

impl Input {
    /// The sample events so many times, as a table.
    pub fn table(repeats: usize) -> Self {
        let row = |point: &Momenta| String::from_iter(point.as_flattened().iter().map(|x| format!("{x} "))) + "\n";
        Self(String::from_iter(events().iter().map(row)).repeat(repeats), events().len() * repeats)
    }

    /// The same as a Les Houches file.
    pub fn les_houches(repeats: usize) -> Self {
        let text = read("examples/lhc14-3jet.lhe.gz");
        let (start, end) = (text.find("<event").unwrap(), text.find("</LesHouchesEvents>").unwrap());
        Self([&text[..start], &text[start..end].repeat(repeats), &text[end..]].concat(), events().len() * repeats)
    }
}

/// The command with these arguments on one thread, to `--format npy -o /dev/null`.
pub fn command(name: &str, release: &Release, Input(text, points): Input, arguments: &[&str]) -> Case {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let mut command = Command::new(release.prefix.join("bin/fiveparton"));
    command.env("FIVEPARTON_INSTRUCTIONS", format!("{:?}", release.instructions).to_lowercase()).stderr(Stdio::null());
    command.args(arguments).args(["--threads", "1", "--format", "npy", "-o", "/dev/null"]).arg(file.path());
    Case::new(name, points, move || assert!(command.status().unwrap().success(), "{file:?}"))
}
