//! The examples of the docs do what they show.
//!
//! A `text` block is saved under the last name in backticks above it. In a `console` block, each line after `$` is run,
//! and must print the lines below it, with `…` for any text. `test_output.py` runs the `python` blocks, and the
//! crate `fiveparton-events` the `rust` blocks.

use super::*;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn page(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/docs/{name}")).unwrap()
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('…') else { return pattern == text };
    let Some(text) = text.strip_prefix(start) else { return false };
    (0..=text.len()).filter_map(|skipped| text.get(skipped..)).any(|tail| matches(rest, tail))
}

/// Runs the examples in a piece of a page, and returns how many commands they had.
fn run_examples(text: &str) -> usize {
    let folder = Folder::with(&[]);
    std::os::unix::fs::symlink(format!("{ROOT}/examples"), folder.path("examples")).unwrap();
    let mut commands = 0;
    for [prose, block] in Vec::from_iter(text.split("\n```")).as_chunks().0 {
        assert!(!prose.contains("\n\n    "), "an indented example would not be run");
        match block.split_once('\n').unwrap() {
            ("text", content) => {
                fs::write(folder.path(prose.rsplit('`').nth(1).unwrap()), format!("{content}\n")).unwrap();
            }
            ("console", session) => {
                for step in format!("\n{session}").split("\n$ ").skip(1) {
                    let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                    let run = folder.shell(&format!("exec 2>&1; {command}"));
                    assert!(matches(expected, run.text().trim_end()), "{command}\n{}", run.text());
                    run.exits(expected.starts_with("error: ").into(), "");
                    commands += 1;
                }
            }
            ("bash", script) => {
                let slurm = "SLURM_ARRAY_TASK_ID=3 SLURM_ARRAY_TASK_COUNT=16 SLURM_CPUS_PER_TASK=4";
                folder.shell(&format!("{slurm}\n{script}")).succeeds();
                assert_eq!(folder.read("values-3.npy").len(), 128 + 63 * 3106 * 16);
                commands += 1;
            }
            (language, _) => assert!(matches!(language, "python" | "rust"), "a {language} block would not be run"),
        }
    }
    commands
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let pages = [
        ("command-line.md", 5),
        ("event-files.md", 3),
        ("formats.md", 5),
        ("hard-function.md", 2),
        ("reweighting.md", 2),
    ];
    for (name, commands) in pages {
        assert!(run_examples(&page(name)) >= commands, "{name}");
    }
    for (name, end) in [("stability.md", "## Results"), ("amplitudes.md", "## Definition"), ("sets.md", "## The 740")] {
        assert_eq!(run_examples(page(name).split_once(end).unwrap().0), 1, "{name}");
    }
}

#[test]
#[ignore = "takes a minute"]
fn the_whole_study_finds_no_wrong_bound() {
    assert_eq!(run_examples(page("stability.md").split_once("## Results").unwrap().1), 1);
}

#[test]
fn the_listed_spellings_are_read() {
    let page = page("formats.md").replace("``1.5`20``", "").replace("\\|", "|");
    let rows = page.lines().skip_while(|row| !row.starts_with("| Angle")).take_while(|row| !row.starts_with("| Legs"));
    let spellings: Vec<_> = rows.flat_map(|row| row.split('`').skip(1).step_by(2)).collect();
    assert!(spellings.len() > 30);
    let run = Folder::with(&[("all.m", &spellings.join(";\n"))]).run("list --load all.m --format json");
    assert_eq!(run.succeeds().json()[0]["functions"], spellings.len());
}
