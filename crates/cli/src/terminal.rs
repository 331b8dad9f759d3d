//! Messages and progress, on standard error.

use fiveparton_events::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::{fmt::Display, io::Write};

/// Prints a message. If standard error is closed, there is nobody to tell.
pub fn tell(kind: &str, message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{kind}: {message}");
}

/// Prints a warning about a file.
pub fn warn(file: &str, message: impl Display) {
    tell("warning", format_args!("{file}: {message}"));
}

/// A count with its noun, such as `1 event` or `2 events`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A bar for work of unknown length. It draws only on a terminal, and leaves no trace.
pub fn progress_bar() -> ProgressBar {
    let bar = ProgressBar::no_length().with_finish(ProgressFinish::AndClear);
    set_style(&bar, "{spinner} {bytes} read in {elapsed}");
    bar
}

/// Tells a bar how much work there is.
pub fn set_length(bar: &ProgressBar, length: u64) {
    set_style(bar, "{wide_bar} {percent:>3}%, {eta} left");
    bar.set_length(length);
}

/// Makes a bar follow the reading of a file.
pub fn follow(bar: &ProgressBar) -> impl FnMut(Progress) + Send + 'static {
    let bar = bar.clone();
    move |progress| {
        if let (None, Some(total)) = (bar.length(), progress.total) {
            set_length(&bar, total);
        }
        bar.set_position(progress.read);
    }
}

fn set_style(bar: &ProgressBar, template: &'static str) {
    bar.set_style(ProgressStyle::with_template(template).expect("our templates are valid"));
}
