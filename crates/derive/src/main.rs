//! `fiveparton-derive`: computes the amplitudes that the library is built from.

use clap::{CommandFactory, Parser, Subcommand, ValueEnum, error::ErrorKind};
use fiveparton_derive::{Amplitude, Derivation, Euclidean, EuclideanPoint, FullColour, Helicities};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::{env, error::Error, fmt::Display, path::PathBuf, process::ExitCode, str::FromStr};

/// Derives the five-parton amplitudes from the Feynman rules, up to two loops.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Leading: one loop at full colour and two at leading colour. Full: the two-loop partial amplitudes in full_colour/
    #[arg(long, global = true, value_enum, default_value_t = Colour::Leading)]
    colour: Colour,
    /// The folder that receives the results
    #[arg(long, global = true, default_value = "generated", value_name = "FOLDER")]
    generated: PathBuf,
    /// The folder for the samples [default: fiveparton-derive in the user's cache folder]
    #[arg(long, global = true, value_name = "FOLDER")]
    cache: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    /// Write the pentagon functions and all amplitudes of this --colour. A stopped run resumes
    All {
        /// Only put part I of N, counted from 0, of the samples into the cache, for a batch queue. A run without it then finishes
        #[arg(long, value_name = "I/N", value_parser = shard)]
        shard: Option<(usize, NonZeroUsize)>,
    },
    /// Write only the pentagon functions
    Pentagons,
    /// Write only the trees and one loop at full colour
    OneLoop,
    /// Write only some two-loop amplitudes
    Amplitudes {
        /// Names such as ggggg/mpmpp, or at full colour ggggg/pppmm
        #[arg(required = true)]
        names: Vec<String>,
    },
    /// Derive all amplitudes again at one point modulo a prime, and compare them with the written files
    Check {
        /// Chooses the point
        #[arg(long, default_value_t = 1)]
        seed: u64,
        /// At full colour, check only these helicities, such as ggggg/pppmm
        names: Vec<Helicities>,
    },
    /// Print the dimensions of the spaces that the written two-loop remainders span at full colour
    Dimensions,
    /// Print an unrenormalised two-loop amplitude at a Euclidean point, from the diagrams
    Bare {
        /// A name such as ggggg/mpmpp
        amplitude: Amplitude,
        /// The point, as fractions
        #[arg(long, value_name = "S12,S23,S34,S45,S51,TR5", allow_hyphen_values = true)]
        at: Box<str>,
        /// How to print it
        #[arg(long, value_enum, default_value_t = Format::Table)]
        format: Format,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum Colour {
    Leading,
    Full,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Json,
}

fn shard(text: &str) -> Result<(usize, NonZeroUsize), &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(index, count)| index.parse::<usize>().ok().zip(count.parse::<NonZeroUsize>().ok()));
    numbers.filter(|(index, count)| *index < count.get()).ok_or("expected I/N, with I from 0 to N - 1")
}

fn default_cache() -> PathBuf {
    let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    chosen.or_else(|| Some(env::home_dir()?.join(".cache"))).unwrap_or_else(env::temp_dir).join("fiveparton-derive")
}

fn print_bare(amplitude: Amplitude, point: EuclideanPoint, format: Format) -> Result<(), Box<dyn Error>> {
    let rows = Euclidean::new(point)?.two_loop(&[amplitude])?.concat();
    let named = rows.iter().enumerate().map(|(nf, row)| (format!("nf{nf}"), row));
    let mut out = io::stdout().lock();
    match format {
        Format::Json => {
            let object = named.map(|(name, row)| (name, serde_json::json!(row.map(|term| [term.re, term.im]))));
            writeln!(out, "{}", serde_json::Value::Object(object.collect()))?;
        }
        Format::Table => {
            writeln!(out, "   {}", ["ε⁻⁴", "ε⁻³", "ε⁻²", "ε⁻¹", "ε⁰"].map(|order| format!("{order:>20}")).concat())?;
            for (name, row) in named {
                writeln!(out, "{name}{}", row.map(|term| format!("{:20.10}", term.re)).concat())?;
            }
        }
    }
    Ok(())
}

fn run(arguments: Arguments) -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, NonZeroUsize::get)).build_global()?;
    let cache = arguments.cache.unwrap_or_else(default_cache);
    match (arguments.colour, arguments.command) {
        (Colour::Full, Command::Bare { .. }) => {
            Err("`bare` needs a Euclidean point, which full colour does not have".into())
        }
        (
            Colour::Full,
            command @ (Command::All { .. } | Command::Pentagons | Command::Amplitudes { .. } | Command::Check { .. }),
        )
        | (_, command @ Command::Dimensions) => full_colour(&FullColour::new(arguments.generated, cache), command),
        (_, command) => leading_colour(&Derivation::new(arguments.generated, cache), command),
    }
}

/// Names of amplitudes. A wrong one ends the program as any other wrong argument does.
fn parsed<T: FromStr<Err: Display>>(names: &[String]) -> Vec<T> {
    let refuse = |error| Arguments::command().error(ErrorKind::InvalidValue, error).exit();
    names.iter().map(|name| name.parse().unwrap_or_else(refuse)).collect()
}

fn full_colour(derivation: &FullColour, command: Command) -> Result<(), Box<dyn Error>> {
    match command {
        Command::All { shard: Some((index, count)) } => derivation.sample(&Helicities::ALL, index, count)?,
        Command::All { shard: None } => derivation.all()?,
        Command::Pentagons => derivation.pentagon_functions()?,
        Command::Amplitudes { names } => derivation.fit(&parsed(&names))?,
        Command::Check { seed, names } => {
            derivation.check(if names.is_empty() { &Helicities::ALL } else { &names }, seed)?;
            eprintln!("The written amplitudes equal the diagrams.");
        }
        _ => write!(io::stdout(), "{}", derivation.dimensions(&Helicities::ALL)?)?,
    }
    Ok(())
}

fn leading_colour(derivation: &Derivation, command: Command) -> Result<(), Box<dyn Error>> {
    match command {
        Command::All { shard: Some((index, count)) } => derivation.sample(&Amplitude::ALL, index, count)?,
        Command::All { shard: None } => {
            derivation.sample(&Amplitude::ALL, 0, NonZeroUsize::MIN)?;
            derivation.pentagon_functions()?;
            derivation.fit(&Amplitude::ALL)?;
            derivation.one_loop()?;
        }
        Command::Pentagons => derivation.pentagon_functions()?,
        Command::OneLoop => derivation.one_loop()?,
        Command::Amplitudes { names } => {
            let names = parsed(&names);
            derivation.sample(&names, 0, NonZeroUsize::MIN)?;
            derivation.fit(&names)?;
        }
        Command::Check { seed, names } if names.is_empty() => {
            derivation.check(seed)?;
            eprintln!("The written amplitudes equal the diagrams.");
        }
        Command::Bare { amplitude, at, format } => print_bare(amplitude, at.parse()?, format)?,
        Command::Check { .. } | Command::Dimensions => return Err("this needs --colour full".into()),
    }
    Ok(())
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
