//! The command line.

use clap::{ArgGroup, Parser, ValueEnum};
use fiveparton_algebra::format::{Notation, parse_expression};
use fiveparton_algebra::{Expression, Permutation};
use fiveparton_reconstruct::Options;
use std::ffi::OsString;
use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  fiveparton-reconstruct --from mandelstam.m -o short.txt
  fiveparton-reconstruct --from mandelstam.m --only r10 --exponents
  fiveparton-reconstruct -o result.tex -- python3 my_box.py
  fiveparton-reconstruct --express ggggg/mhv -o matrix -- ./my_box";

/// Finds short, exact spinor expressions for five-point rational functions from their values alone.
#[derive(Parser)]
#[command(name = "fiveparton-reconstruct", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(group = ArgGroup::new("box").required(true))]
pub struct Arguments {
    /// Treat each expression of this file as a black box
    #[arg(long, value_name = "FILE", group = "box")]
    pub from: Option<PathBuf>,
    /// A program that speaks the black-box protocol, with its arguments
    #[arg(last = true, group = "box")]
    pub command: Vec<OsString>,
    /// Write the result here, once all of it is verified [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The notation [default: mathematica for .m and .wl, latex for .tex, else native]
    #[arg(long, conflicts_with = "express")]
    format: Option<Format>,
    /// Take only the function with this label; may be repeated
    #[arg(long, value_name = "LABEL")]
    pub only: Vec<String>,
    /// Print the exponents in single and double limits; without -o, stop there
    #[arg(long)]
    pub exponents: bool,
    /// The comment that heads the result [default: this command]
    #[arg(long, value_name = "TEXT", conflicts_with = "express")]
    pub comment: Option<String>,
    /// Print neither progress nor a report
    #[arg(short, long)]
    pub quiet: bool,

    /// The decimal digits to which the box computes
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_DIGITS, help_heading = "Precision and cost")]
    pub digits: u32,
    /// Approach limits to ε = 10^-N [default: a tenth of the digits]
    #[arg(long, value_name = "N", help_heading = "Precision and cost")]
    epsilon_digits: Option<u32>,
    /// The most unknowns in one fit
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_MAX_ANSATZ, help_heading = "Precision and cost")]
    max_ansatz: usize,
    /// Threads, each with its own copy of a program [default: one for each core]
    #[arg(long, value_name = "N", help_heading = "Precision and cost")]
    threads: Option<NonZero<usize>>,
    /// Where the linear systems are solved
    #[arg(long, default_value = "cpu", help_heading = "Precision and cost")]
    pub device: Device,
    /// Keep evaluations here and resume from them [default for a program: the output plus .cache]
    #[arg(long, value_name = "FILE", help_heading = "Precision and cost")]
    cache: Option<PathBuf>,
    /// Keep no evaluations on disk
    #[arg(long, conflicts_with = "cache", help_heading = "Precision and cost")]
    no_cache: bool,
    /// The longest wait for one answer of a program
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds, help_heading = "Precision and cost")]
    pub timeout: Duration,

    /// Write the matrix that gives each function from this built-in set, or from a set in a file
    #[arg(long, value_name = "SET", help_heading = "Matrices")]
    pub express: Option<String>,
    /// First exchange ⟨⟩ and [] in each function
    #[arg(long, requires = "express", help_heading = "Matrices")]
    pub conjugate: bool,
    /// Then multiply it by this expression, such as a tree amplitude
    #[arg(long, value_name = "EXPRESSION", requires = "express", value_parser = expression, allow_hyphen_values = true, help_heading = "Matrices")]
    pub times: Option<Expression>,
    /// Feed the set's legs 1 to 5 from these legs of the function, such as 24513
    #[arg(long, requires = "express", value_parser = legs, help_heading = "Matrices")]
    pub legs: Option<Permutation>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Native,
    Mathematica,
    Latex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Device {
    Cpu,
    Cuda,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

fn expression(text: &str) -> Result<Expression, String> {
    parse_expression(text).map_err(|error| error.to_string())
}

fn legs(text: &str) -> Result<Permutation, &'static str> {
    Permutation::parse(text).ok_or("expected the digits 1 to 5 in some order")
}

impl Arguments {
    pub fn notation(&self) -> Notation {
        let extension = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        match (self.format, extension) {
            (Some(Format::Mathematica), _) | (None, Some("m" | "wl")) => Notation::Mathematica,
            (Some(Format::Latex), _) | (None, Some("tex")) => Notation::Latex,
            _ => Notation::Native,
        }
    }

    /// A program's evaluations are costly, so they are kept unless the user declines.
    pub fn cache(&self) -> Option<PathBuf> {
        let beside_output = || {
            let output = self.output.as_ref().filter(|path| !fiveparton_output::is_stream(path));
            output.map_or("fiveparton-reconstruct".as_ref(), PathBuf::as_path).with_added_extension("cache")
        };
        self.cache.clone().or_else(|| (self.from.is_none() && !self.no_cache).then(beside_output))
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default().digits(self.digits).max_ansatz(self.max_ansatz);
        if let Some(digits) = self.epsilon_digits {
            options = options.epsilon_digits(digits);
        }
        if let Some(threads) = self.threads {
            options = options.threads(threads.get());
        }
        self.cache().into_iter().fold(options, Options::cache)
    }
}
