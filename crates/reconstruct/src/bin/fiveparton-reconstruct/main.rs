//! `fiveparton-reconstruct`: from a black box to a file of expressions, or to a matrix.

mod arguments;
mod report;

use arguments::{Arguments, Device};
use clap::{CommandFactory, Parser, error::ErrorKind};
use fiveparton_algebra::format::{self, leaf_count};
use fiveparton_algebra::{Expression, Generator, Monomial, Rational, SetDefinition, Term};
use fiveparton_output::{Clash, check_distinct, check_writable, write_whole};
use fiveparton_reconstruct::{BlackBox, CudaSolver, ProcessBox, Reconstructor, express};
use report::counted;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The name and the text of each set that the library builds in.
const BUILTINS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/builtins.rs"));

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if let Err(error) = check_usage(&arguments) {
        Arguments::command().error(ErrorKind::ValueValidation, error).exit();
    }
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn check_usage(arguments: &Arguments) -> Result<()> {
    let is_clash = |outcome| matches!(outcome, Err(Clash::Overlap(_)));
    let (output, cache) = (arguments.output.as_deref(), arguments.cache());
    if is_clash(check_distinct(arguments.from.as_deref(), output)) {
        return Err("the output would overwrite the input".into());
    }
    if is_clash(check_distinct([], cache.as_deref().into_iter().chain(output))) {
        return Err("the output would overwrite the cache".into());
    }
    Ok(arguments.options().validate()?)
}

fn run(arguments: &Arguments) -> Result<()> {
    let cannot_write = |path: &Path, error| format!("cannot write {}: {error}", path.display());
    if let Some(path) = &arguments.output {
        check_writable(path).map_err(|error| cannot_write(path, error))?;
    }
    let basis = arguments.express.as_deref().map(find_set).transpose()?;
    let options = match arguments.device {
        Device::Cpu => arguments.options(),
        Device::Cuda => arguments.options().solver(CudaSolver::new().map_err(|error| error.to_string())?),
    };
    let black_box: Box<dyn BlackBox> = match &arguments.from {
        Some(path) => Box::new(format::read_set(path)?),
        None => Box::new(ProcessBox::start(&arguments.command, arguments.digits, arguments.timeout)?),
    };
    let reconstructor = Reconstructor::new(&*black_box, options)?;
    let text = work(arguments, &reconstructor, basis);
    if !arguments.quiet {
        let kept = arguments.cache().map(|path| format!("; kept in {}", path.display()));
        eprintln!("{}{}", report::cost(reconstructor.evaluations()), kept.unwrap_or_default());
    }
    match (&arguments.output, text?) {
        (Some(path), text) => Ok(write_whole(path, text.as_bytes()).map_err(|error| cannot_write(path, error))?),
        (None, text) => Ok(print(&text)?),
    }
}

/// The text of the result.
fn work(arguments: &Arguments, reconstructor: &Reconstructor, basis: Option<SetDefinition>) -> Result<String> {
    let labels = Vec::from_iter(reconstructor.description().labels());
    let functions = select(&labels, &arguments.only)?;
    let (count, quiet) = (functions.len(), arguments.quiet);
    if arguments.exponents {
        let tables = report::with_progress(reconstructor, count, quiet, || reconstructor.exponents(&functions))?;
        for (&function, table) in functions.iter().zip(tables) {
            let table = table.map_or("zero\n".to_owned(), |table| table.to_string());
            print(&format!("{}\n{table}\n", labels[function]))?;
        }
        if arguments.output.is_none() {
            return Ok(String::new());
        }
    }
    let results = report::with_progress(reconstructor, count, quiet, || reconstructor.reconstruct(&functions))?;
    let set = reconstructor.to_set(&arguments.output.as_deref().map(format::stem).unwrap_or_default(), &results);
    if !quiet {
        results.iter().for_each(|result| eprintln!("{}", report::summary(result)));
        let (functions, terms) = (set.total(|_| 1), set.total(Expression::expanded_terms));
        eprintln!(
            "{}, {}, leaf count {}",
            counted(functions, "function"),
            counted(terms, "term"),
            set.total(leaf_count)
        );
    }
    let Some(basis) = basis else {
        let comment = arguments.comment.clone().unwrap_or_else(own_command);
        return Ok(format::write_set(&set, arguments.notation(), &comment));
    };
    let columns = set.functions().map(|(label, function)| Generator {
        label,
        expression: prepared(function, arguments),
        images: Vec::new(),
    });
    let matrix = express(&Vec::from_iter(columns), &basis, &arguments.options())?;
    if !quiet {
        eprintln!("in the span of {}, with {}", basis.name, counted(matrix.entries.len(), "non-zero coefficient"));
    }
    Ok(format::write_matrix(&matrix))
}

fn select(labels: &[&str], only: &[String]) -> Result<Vec<usize>> {
    if let Some(unknown) = only.iter().find(|label| !labels.contains(&label.as_str())) {
        let more = if labels.len() > 10 { ", …" } else { "" };
        let known = labels[..labels.len().min(10)].join(", ");
        return Err(format!("the black box has no function {unknown}; it has {known}{more}").into());
    }
    Ok((0..labels.len()).filter(|&n| only.is_empty() || only.iter().any(|label| label == labels[n])).collect())
}

/// A function in the conventions of the set in which it is to be expressed.
fn prepared(mut function: Expression, arguments: &Arguments) -> Expression {
    if arguments.conjugate {
        function = function.conjugated();
    }
    if let Some(factor) = arguments.times.clone().filter(|_| !function.terms.is_empty()) {
        let one = Term::new(Rational::from_integer(1.into()), Monomial::ONE);
        function = Term { sums: vec![(function, 1), (factor, 1)], ..one }.into();
    }
    arguments.legs.map_or(function.clone(), |legs| function.permuted(legs.inverse()))
}

/// A reader that has gone away, such as `head`, is no error.
fn print(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// A built-in set, or else the set in a file.
fn find_set(name: &str) -> Result<SetDefinition> {
    if let Some((name, text)) = BUILTINS.iter().find(|(builtin, _)| *builtin == name) {
        Ok(format::parse_set(name, text)?)
    } else if Path::new(name).exists() {
        Ok(format::read_set(name.as_ref())?)
    } else {
        let names = Vec::from_iter(BUILTINS.iter().map(|(name, _)| *name)).join(", ");
        Err(format!("{name} is neither a file nor one of the built-in sets {names}").into())
    }
}

fn own_command() -> String {
    let quoted = |word: std::ffi::OsString| {
        let word = word.to_string_lossy();
        let plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=".contains(c));
        if plain { format!(" {word}") } else { format!(" '{}'", word.replace('\'', r"'\''")) }
    };
    format!("Written by: fiveparton-reconstruct{}", String::from_iter(std::env::args_os().skip(1).map(quoted)))
}
