//! The command, run as its users run it.

#[cfg(target_os = "linux")]
mod destinations;
#[cfg(target_os = "linux")]
mod docs;
mod eval;
mod expressions;
mod files;
mod full_colour;
mod hard;
mod inputs;
mod remainders;
mod reweighting;
mod scales;
mod sets;
mod special_points;
mod stability;

use serde_json::Value;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};
use tempfile::TempDir;

const SHERPA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/lhc14-3jet.lhe.gz");
const EXACT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/exact-points.txt");
const MANDELSTAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/mandelstam.m");
const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data");

/// An exact point with s12 = 1224, s34 = 170 and s45 = 1018.
const ROW: &str = "-17 0 0 -17  -18 0 0 18  3 1 2 -2  17 -12 -12 -1  15 11 10 2\n";

/// An exact point that lies on no pole of any set.
const GENERIC: &str = "140 0 0 140  50 0 0 -50  30 10 20 20  70 60 20 30  90 -70 -40 40\n";

/// The point of [`ROW`] as an event.
const EVENT: &str = "<event>
 5 1 -2.5 91.2 0.0078 0.118
 21 -1 0 0 501 502 0 0 17 17 0 0 9
 -2 -1 0 0 0 501 0 0 -18 18 0 0 9
 21 1 1 2 503 502 1 2 -2 3 0 0 9
 -2 1 1 2 0 504 -12 -12 -1 17 0 0 9
 21 1 1 2 504 503 11 10 2 15 0 0 9
</event>
";

/// The point of [`GENERIC`] as an event.
const SOUND_EVENT: &str = "<event>
 5 1 1.0 100.0 0.0078 0.118
 2 -1 0 0 501 0 0 0 140 140 0 0 9
 21 -1 0 0 502 503 0 0 -50 50 0 0 9
 2 1 1 2 502 0 10 20 20 30 0 0 9
 21 1 1 2 501 504 60 20 30 70 0 0 9
 21 1 1 2 504 503 -70 -40 40 90 0 0 9
</event>
";

fn les_houches(events: &str) -> String {
    format!("<LesHouchesEvents version=\"1.0\">\n{events}</LesHouchesEvents>\n")
}

/// A folder to work in.
struct Folder(TempDir);

/// What a command left behind.
struct Run {
    code: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, text) in files {
            fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The words SHERPA, EXACT and MANDELSTAM stand for the example files, and DATA for the folder of test files.
    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fiveparton"));
        command.current_dir(self.0.path());
        command.args(words.split_whitespace().map(|word| match word {
            "SHERPA" => SHERPA.to_owned(),
            "EXACT" => EXACT.to_owned(),
            "MANDELSTAM" => MANDELSTAM.to_owned(),
            word => word.replace("DATA", DATA),
        }));
        command
    }

    fn run(&self, words: &str) -> Run {
        Run::of(&mut self.command(words))
    }

    /// Runs a script in bash, with our command first on the path.
    #[cfg(target_os = "linux")]
    fn shell(&self, script: &str) -> Run {
        let ours = Path::new(env!("CARGO_BIN_EXE_fiveparton")).parent().unwrap();
        let path = format!("{}:{}", ours.display(), std::env::var("PATH").unwrap());
        Run::of(
            Command::new("bash")
                .args(["-e", "-o", "pipefail", "-c", script])
                .env("PATH", path)
                .current_dir(self.0.path()),
        )
    }
}

fn run(words: &str) -> Run {
    Folder::with(&[]).run(words)
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self { code: output.status.code(), stdout: output.stdout, stderr: String::from_utf8(output.stderr).unwrap() }
    }

    #[track_caller]
    fn succeeds(self) -> Self {
        self.exits(0, "")
    }

    #[track_caller]
    fn exits(self, code: i32, message: &str) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        assert!(self.stderr.contains(message), "{}", self.stderr);
        self
    }

    fn text(&self) -> &str {
        str::from_utf8(&self.stdout).unwrap()
    }

    fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    fn lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.text().lines().map(parse).collect()
    }

    /// One field of each JSON line.
    fn column(&self, field: &str) -> Value {
        self.lines().iter().map(|line| line[field].clone()).collect()
    }
}

/// The values of one set in a JSON line.
fn values(line: &Value, set: &str) -> Vec<num_complex::Complex64> {
    let part = |name: &str| line["sets"][set][name].as_array().unwrap().iter();
    let value = |(re, im): (&Value, &Value)| (re.as_f64().unwrap(), im.as_f64().unwrap());
    let pairs = part("re").zip(part("im")).map(value);
    pairs.map(|(re, im)| num_complex::Complex64::new(re, im)).collect()
}

/// The points of a file, as the command reads them.
fn points(path: impl AsRef<Path>) -> Vec<fiveparton_events::Point> {
    fiveparton_events::Points::open(path.as_ref(), Default::default()).unwrap().map(Result::unwrap).collect()
}

/// The numbers of a JSON line from one field on. serde_json may misread their last bit.
fn numbers_after(line: &str, field: &str) -> Vec<f64> {
    line.split_once(field).unwrap().1.split([':', ',', '[', ']', '}']).filter_map(|word| word.parse().ok()).collect()
}
