//! The binary of the `fiveparton` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    fiveparton_cli::run(std::env::args_os()).into()
}
