//! The `fiveparton` command, for its binary and for the Python package. docs/command-line.md is its manual.

mod args;
mod basis;
mod channels;
mod error;
mod eval;
mod export;
mod hard;
mod list;
mod output;
mod remainders;
mod scale;
mod sets;
mod stability;
mod stream;
mod terminal;

#[doc(hidden)]
pub use scale::{Scale, ScaleError};

use args::{Arguments, Command};
use clap::Parser;
use std::ffi::OsString;

/// Runs a command line, whose first word is the program's name, and returns its exit code.
#[doc(hidden)]
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let arguments = match Arguments::try_parse_from(args.into_iter().map(Into::into)) {
        Ok(arguments) => arguments,
        // Help and the version come this way too.
        Err(message) => {
            let _ = message.print();
            return if message.use_stderr() { error::WRONG_USAGE } else { 0 };
        }
    };
    let outcome = match arguments.command {
        Command::Hard(arguments) => hard::run(&arguments),
        Command::Remainders(arguments) => remainders::run(&arguments),
        Command::Channels(arguments) => channels::run(&arguments),
        Command::Basis(arguments) => basis::run(&arguments),
        Command::Eval(arguments) => eval::run(&arguments),
        Command::List(arguments) => list::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Stability(arguments) => stability::run(&arguments),
    };
    match outcome {
        Err(error) if !error.is_closed_pipe() => {
            terminal::tell("error", &error);
            if let Some(note) = error.note() {
                terminal::tell("note", note);
            }
            error.exit_code()
        }
        _ => 0,
    }
}
