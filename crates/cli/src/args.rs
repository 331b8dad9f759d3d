//! The command line's grammar and help.

use crate::scale::Scale;
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use fiveparton::{
    Amplitude, AmplitudeBuilder, AmplitudeEvaluator, Channel, Colour, PartialAmplitude, Prefactor, Regularisation,
    Scheme,
};
use fiveparton_events::{EventFormat, Shard};
use std::{
    fmt,
    path::{Path, PathBuf},
};

const EXAMPLES: &str = "\
Examples:
  fiveparton hard examples/lhc14-3jet.lhe.gz --colour full
  fiveparton channels
  fiveparton remainders events.lhe --amplitude ggggg/mpmpp --format jsonl
  fiveparton eval examples/lhc14-3jet.lhe.gz
  fiveparton eval events.lhe --set ggggg/mhv -o values.npy
  fiveparton list
  fiveparton export paper --format latex
  fiveparton stability events.lhe --plot stability.svg";

const HARD_EXAMPLES: &str = "\
Examples:
  fiveparton hard examples/lhc14-3jet.lhe.gz --colour full
  fiveparton hard events.lhe.gz --scale ht/2,ht/4,ht --threads 8 -o hard.csv
  fiveparton hard events.lhe.gz --colour full -o reweighted.lhe.gz
  fiveparton hard points.txt --process 'u g > u g g' --scale 91.2 --format jsonl
  fiveparton hard points.txt --process all --colour full --polynomial --correlators -o classes.jsonl
  fiveparton hard points.txt --process 'u{+} g{-} > u{+} g g' --loops 1 --correlated-borns -o hard.npy";

const REMAINDERS_EXAMPLES: &str = "\
Examples:
  fiveparton remainders examples/lhc14-3jet.lhe.gz --amplitude ggggg/mpmpp --scale 100 --format jsonl
  fiveparton remainders points.txt --amplitude ggggg/pppmm/tr12_tr345 --format jsonl
  fiveparton remainders points.txt --amplitude uubggg/pmppm --colour full -o partials.csv
  fiveparton remainders points.txt --amplitude uubggg --scheme catani -o remainders.npy";

const CHANNELS_EXAMPLES: &str = "\
Examples:
  fiveparton channels
  fiveparton channels --nf 4 --format jsonl";

const BASIS_EXAMPLES: &str = "\
Examples:
  fiveparton basis --process 'u g > u g g' -o basis.json";

const EVAL_EXAMPLES: &str = "\
Examples:
  fiveparton eval examples/lhc14-3jet.lhe.gz
  fiveparton eval points.csv --set paper --digits 14 --format jsonl
  fiveparton eval events.lhe.gz --threads 8 -o values.npy --events events.csv
  fiveparton eval events.lhe --load coefficients.m --format csv
  fiveparton eval events.lhe --matrix ggggg/mhv=remainder -o remainder.jsonl
  xzcat events.lhe.xz | fiveparton eval - --shard 3/16 -o part3.csv";

const LIST_EXAMPLES: &str = "\
Examples:
  fiveparton list
  fiveparton list --set uubggg
  fiveparton list --load examples/mandelstam.m --format json
  fiveparton list --set ggggg/all_plus --labels";

const EXPORT_EXAMPLES: &str = "\
Examples:
  fiveparton export ggggg/mhv --format mathematica -o mhv.m
  fiveparton export mandelstam --load examples/mandelstam.m --format latex";

const STABILITY_EXAMPLES: &str = "\
Examples:
  fiveparton stability examples/lhc14-3jet.lhe.gz --plot stability.svg
  fiveparton stability examples/lhc14-3jet.lhe.gz --hard --plot hard.svg
  fiveparton stability --generate 200 --seed 7 --digits 12 --format json
  fiveparton stability events.lhe --load coefficients.m --scan-points 0";

/// Evaluates two-loop five-parton QCD amplitudes: hard functions, remainders and rational coefficients.
#[derive(Debug, Parser)]
#[command(name = "fiveparton", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Give each event's hard function: its Born term, and its corrections at one and two loops
    #[command(after_help = HARD_EXAMPLES)]
    Hard(Hard),
    /// Evaluate the finite remainders of helicity amplitudes on a file of events
    #[command(after_help = REMAINDERS_EXAMPLES)]
    Remainders(Remainders),
    /// List the channels of p p > j j j, with their symmetry factors and classes
    #[command(after_help = CHANNELS_EXAMPLES)]
    Channels(Channels),
    /// Write the basis of a channel's colour vectors, its metric and the matrices of Ti·Tj, as JSON
    #[command(after_help = BASIS_EXAMPLES)]
    Basis(Basis),
    /// Evaluate sets of coefficients on a file of events
    #[command(after_help = EVAL_EXAMPLES)]
    Eval(Eval),
    /// List the sets and their sizes
    #[command(after_help = LIST_EXAMPLES)]
    List(List),
    /// Write a set's expressions as text, for S@M or for LaTeX
    #[command(after_help = EXPORT_EXAMPLES)]
    Export(Export),
    /// Measure the true errors, and test the error bounds, against a many-digit reference
    #[command(after_help = STABILITY_EXAMPLES)]
    Stability(Stability),
}

/// The choice of sets; the default ones if nothing is chosen.
#[derive(Debug, Args)]
#[command(next_help_heading = "Sets (by default the built-in ones, except those under lc and one_loop)")]
pub struct Sets {
    /// Take a set by name, or all under a prefix such as ggggg or lc; may be repeated
    #[arg(long = "set", value_name = "NAME")]
    pub names: Vec<String>,
    /// Take the expressions of a file or folder, named after the file; may be repeated
    #[arg(long = "load", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Take a set multiplied by a matrix, named after the file; may be repeated
    #[arg(long = "matrix", value_name = "SET=FILE", value_parser = set_and_file)]
    pub matrices: Vec<(String, PathBuf)>,
}

impl Sets {
    /// The files that the choice reads.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let matrices = self.matrices.iter().map(|(_, path)| path);
        self.files.iter().chain(matrices).map(PathBuf::as_path)
    }
}

fn set_and_file(text: &str) -> Result<(String, PathBuf), &'static str> {
    text.split_once('=')
        .filter(|(set, file)| !set.is_empty() && !file.is_empty())
        .map(|(set, file)| (set.to_owned(), file.into()))
        .ok_or("expected SET=FILE, such as ggggg/mhv=matrix.txt")
}

/// What every command takes that turns a file of events into a file of results.
#[derive(Debug, Args)]
pub struct Stream {
    /// Les Houches, LHEH5 or HepMC3 events, or momenta as a table, as lists or as an .npy array; plain or gzip; - for standard input
    pub file: PathBuf,
    /// What to write [default: by the extension of --output, or else summary]
    #[arg(long)]
    pub format: Option<Format>,
    /// Write to a file, which appears whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Also write each point's index, status, weight, flavours and momenta, as CSV
    #[arg(long, value_name = "FILE")]
    pub events: Option<PathBuf>,
    /// How many threads to use; the results do not depend on it
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: u16,
    /// Deal the events, or event groups, in turn to N shards, and take shard I, from 0 to N-1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Refuse events with massive partons instead of mapping them to massless ones
    #[arg(long)]
    pub strict: bool,
}

/// What the hard function and the remainders both depend on.
#[derive(Debug, Args)]
pub struct Choices {
    /// The scale μ, or a multiple such as ht/2 or 2*event; several, with commas, give one record each
    /// [default: event, or sqrt-s for a table]
    #[arg(long = "scale", value_name = "GEV|event|sqrt-s|ht", value_delimiter = ',', allow_hyphen_values = true)]
    pub scales: Vec<Scale>,
    /// How the infrared poles are subtracted
    #[arg(long, value_name = "msbar|catani", default_value = "msbar")]
    pub scheme: Scheme,
    /// The digits that each result must have, 1 to 15
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = value_parser!(u32).range(1..=15))]
    pub digits: u32,
    /// The arithmetic to use
    #[arg(long, default_value = "adaptive")]
    pub precision: Precision,
}

impl Choices {
    pub fn builder(&self) -> AmplitudeBuilder {
        AmplitudeEvaluator::builder().scheme(self.scheme).digits(self.digits).precision(self.precision.into())
    }

    /// The summary's row on a forced precision.
    pub fn forced_precision(&self) -> Option<(&'static str, String)> {
        let forced = self.precision.to_possible_value().filter(|_| !matches!(self.precision, Precision::Adaptive));
        forced.map(|value| ("precision", value.get_name().to_owned()))
    }
}

#[derive(Debug, Args)]
pub struct Hard {
    #[command(flatten)]
    pub stream: Stream,
    /// The partons of every point, such as "u g > u g g", by MadGraph's names or PDG codes; {+} or {-} behind one
    /// fixes its helicity; all gives one record for each class of channels [default: each event's]
    #[arg(long, allow_hyphen_values = true, value_parser = process)]
    pub process: Option<Process>,
    /// The powers of Nc at two loops: full adds the output `two_loop`, which has all, and takes that for weights
    #[arg(long, alias = "color", value_name = "leading|full", default_value_t)]
    pub colour: Colour,
    #[command(flatten)]
    pub group: GaugeGroup,
    /// The highest order: 0, 1 or 2
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = value_parser!(u32).range(..=2))]
    pub loops: u32,
    /// The massless flavours in the loops, 0 to 16
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u32).range(..=16))]
    pub nf: u32,
    /// The regularisation of the output `virtual`
    #[arg(long, value_name = "hv|cdr|dred", default_value_t)]
    pub regularisation: Regularisation,
    /// What stands before its poles: (4π)^ε times 1/Γ(1-ε), e^(-γε) or Γ(1+ε)
    #[arg(long, value_name = "inverse-gamma|exponential|gamma", default_value_t)]
    pub prefactor: Prefactor,
    /// Also give the colour-correlated Born terms
    #[arg(long)]
    pub correlated_borns: bool,
    /// Also give the correlators of colour and spin through one loop
    #[arg(long)]
    pub correlators: bool,
    /// Also give each correction as a polynomial in ln(μ²/s12) and Nf
    #[arg(long)]
    pub polynomial: bool,
    /// Also give each helicity's tree and remainders in the basis that `fiveparton basis` writes; only for jsonl
    #[arg(long, alias = "color-vectors")]
    pub colour_vectors: bool,
    /// The αs of the weights that are added to events
    #[arg(long, default_value = "running")]
    pub coupling: Coupling,
    /// αs at a scale in GeV, by default the Z mass, to use in those weights instead of each event's own
    #[arg(long, value_name = "VALUE[@GEV]", value_parser = alpha_s)]
    pub alpha_s: Option<AlphaS>,
    #[command(flatten)]
    pub choices: Choices,
}

impl Hard {
    /// The one channel that `--process` names, if it does.
    pub fn channel(&self) -> Option<Channel> {
        if let Some(Process::One(channel)) = self.process { Some(channel) } else { None }
    }

    pub fn has_all_classes(&self) -> bool {
        matches!(self.process, Some(Process::All))
    }
}

/// What `--process` names.
#[derive(Clone, Copy, Debug)]
pub enum Process {
    One(Channel),
    All,
}

fn process(text: &str) -> Result<Process, fiveparton::Error> {
    if text.trim().eq_ignore_ascii_case("all") { Ok(Process::All) } else { text.parse().map(Process::One) }
}

#[derive(Debug, Args)]
pub struct GaugeGroup {
    /// The number of colours, 2 to 1000000
    #[arg(long, value_name = "N", default_value_t = Self::QCD, value_parser = value_parser!(u32).range(2..=1_000_000))]
    pub nc: u32,
}

impl GaugeGroup {
    pub const QCD: u32 = 3;
}

#[derive(Debug, Args)]
pub struct Channels {
    /// The flavours of quarks among the partons, 0 to 5
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u32).range(..=5))]
    pub nf: u32,
    /// What to write
    #[arg(long, default_value = "text")]
    pub format: Listing,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Listing {
    /// A table
    Text,
    /// One JSON object a channel
    Jsonl,
}

#[derive(Debug, Args)]
pub struct Basis {
    /// The partons, as for hard
    #[arg(long, allow_hyphen_values = true)]
    pub process: Channel,
    #[command(flatten)]
    pub group: GaugeGroup,
    /// Write to a file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// The strong coupling at one scale.
#[derive(Clone, Copy, Debug)]
pub struct AlphaS {
    pub value: f64,
    pub scale: f64,
}

fn alpha_s(text: &str) -> Result<AlphaS, &'static str> {
    let (value, scale) = text.split_once('@').unwrap_or((text, "91.1876"));
    let below = |word: &str, limit: f64| word.trim().parse().ok().filter(|&number| 0.0 < number && number < limit);
    let both = below(value, 1.0).zip(below(scale, f64::INFINITY));
    both.map(|(value, scale)| AlphaS { value, scale })
        .ok_or("expected αs between 0 and 1 and its scale in GeV, such as 0.118@91.1876")
}

#[derive(Debug, Args)]
pub struct Remainders {
    #[command(flatten)]
    pub stream: Stream,
    /// Amplitudes such as ggggg/mpmpp, all helicities of ggggg, uubggg or uubddbg, or partial amplitudes such as
    /// ggggg/pppmm/tr12_tr345; may be repeated
    #[arg(long = "amplitude", value_name = "NAME", required = true, num_args = 1.., value_delimiter = ',', value_parser = amplitudes)]
    pub amplitudes: Vec<Amplitudes>,
    /// With full, an amplitude stands for the partial amplitudes of all its colour structures
    #[arg(long, alias = "color", value_name = "leading|full", default_value_t)]
    pub colour: Colour,
    #[command(flatten)]
    pub choices: Choices,
}

/// The amplitudes that one name stands for.
#[derive(Clone, Debug)]
pub enum Amplitudes {
    Helicities(Vec<Amplitude>),
    Partial(PartialAmplitude),
}

fn amplitudes(name: &str) -> Result<Amplitudes, fiveparton::Error> {
    if name.matches('/').count() > 1 {
        return name.parse().map(Amplitudes::Partial);
    }
    let prefix = format!("{name}/");
    let all: Vec<_> = Amplitude::all().filter(|amplitude| amplitude.to_string().starts_with(&prefix)).collect();
    Ok(Amplitudes::Helicities(if all.is_empty() { vec![name.parse()?] } else { all }))
}

#[derive(Debug, Args)]
pub struct Eval {
    #[command(flatten)]
    pub stream: Stream,
    /// The significant digits that each value must have, 1 to 15
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(1..=15))]
    pub digits: u32,
    /// The arithmetic to use
    #[arg(long, default_value = "adaptive")]
    pub precision: Precision,
    /// Where to evaluate
    #[arg(long, default_value = "cpu")]
    pub device: Device,
    #[command(flatten)]
    pub sets: Sets,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    /// Counts, speed and accuracy, but no values
    Summary,
    /// One JSON object a point
    Jsonl,
    /// One row a point
    Csv,
    /// A NumPy array with one row a point
    Npy,
    /// The Les Houches events again, with the corrections as added weights; only for hard
    Lhe,
    /// The same for LHEH5 events
    #[value(alias = "lheh5")]
    Hdf5,
    /// The same for HepMC3 events
    #[value(alias = "hepmc3")]
    Hepmc,
}

impl Format {
    /// The format of the events to which it adds weights, if it does.
    pub fn reweights(self) -> Option<EventFormat> {
        match self {
            Self::Lhe => Some(EventFormat::LesHouches),
            Self::Hdf5 => Some(EventFormat::Lheh5),
            Self::Hepmc => Some(EventFormat::HepMc3),
            Self::Summary | Self::Jsonl | Self::Csv | Self::Npy => None,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Coupling {
    /// αs runs to each scale from that of the event, or of --alpha-s
    Running,
    /// The event's αs, or that of --alpha-s, holds at every scale
    Fixed,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Precision {
    /// Double precision, and more for the values that miss --digits
    Adaptive,
    /// Double precision only
    Double,
    /// About 31 digits throughout
    DoubleDouble,
    /// IEEE quadruple precision throughout, or for amplitudes three doubles
    Quad,
}

impl From<Precision> for fiveparton::Precision {
    fn from(precision: Precision) -> Self {
        match precision {
            Precision::Adaptive => Self::Adaptive,
            Precision::Double => Self::Double,
            Precision::DoubleDouble => Self::DoubleDouble,
            Precision::Quad => Self::Quad,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Device {
    Cpu,
    Cuda,
}

#[derive(Debug, Args)]
pub struct List {
    /// What to write
    #[arg(long, default_value = "text")]
    pub format: Report,
    /// Give the label of every function too
    #[arg(long)]
    pub labels: bool,
    #[command(flatten)]
    pub sets: Sets,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Report {
    Text,
    Json,
}

#[derive(Debug, Args)]
pub struct Export {
    /// The set; may be left out if --load gives just one
    #[arg(required_unless_present = "files")]
    pub set: Option<String>,
    /// Read the expressions of a file or folder; may be repeated
    #[arg(long = "load", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The notation [default: by the extension of --output, or else native]
    #[arg(long)]
    pub format: Option<Notation>,
    /// Write to a file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Notation {
    /// Generators and their leg permutations, as in generated/
    Native,
    /// Mathematica with the S@M package
    #[value(alias = "sam")]
    Mathematica,
    /// LaTeX
    Latex,
}

#[derive(Debug, Args)]
pub struct Stability {
    /// A file of events or momenta, as for eval; - for standard input
    #[arg(required_unless_present = "generate")]
    pub file: Option<PathBuf>,
    /// Use this many generated three-jet events instead of a file
    #[arg(long, value_name = "N", conflicts_with = "file", value_parser = value_parser!(u32).range(1..=10_000_000))]
    pub generate: Option<u32>,
    /// Study the hard function instead of sets of coefficients
    #[arg(long, conflicts_with_all = ["names", "files", "matrices"])]
    pub hard: bool,
    /// With --hard, the partons of every point of the sample, as for hard
    #[arg(long, requires = "hard", allow_hyphen_values = true)]
    pub process: Option<Channel>,
    /// With --hard, the colour of two loops; full is studied in both schemes [default: leading]
    #[arg(long, value_name = "leading|full", requires = "hard")]
    pub colour: Option<fiveparton::Colour>,
    /// With --hard, write the reference's values as a table instead of making the study
    #[arg(long, requires = "hard", conflicts_with_all = ["colour", "digits", "format", "plot"])]
    pub dump: bool,
    /// With --hard, how many events are compared with the many-digit reference [default: 22]
    #[arg(long, value_name = "N", requires = "hard")]
    pub reference_points: Option<u32>,
    /// The seed of generated events and scans
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// The points in each decade of each scan into a limit; 0 for no scans
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(..=100_000))]
    pub scan_points: u32,
    /// The targets to test; the first gives the headline figures and the plot [default: 10,6,14, or 8 with --hard]
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = value_parser!(u32).range(1..=15))]
    pub digits: Vec<u32>,
    /// What to write
    #[arg(long, default_value = "text")]
    pub format: Report,
    /// Write the report to a file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Draw the results
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// How many threads compute the reference [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub sets: Sets,
}
