//! The `fiveparton` command. docs/command-line.md is its manual.

mod args;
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

use args::{Arguments, Command};
use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Hard(arguments) => hard::run(&arguments),
        Command::Remainders(arguments) => remainders::run(&arguments),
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
        _ => ExitCode::SUCCESS,
    }
}
