//! Output to descriptors, pipes and links loses nothing.

use super::*;
use std::os::unix::fs::PermissionsExt;

const EVAL: &str = "fiveparton eval t --set paper";

#[test]
fn a_log_keeps_what_others_write_before_and_after() {
    let folder = Folder::with(&[("t", ROW)]);
    folder.shell("ln -s /dev/stdout link").succeeds();
    let csv = format!("{EVAL} --format csv");
    for command in [&csv, &format!("{EVAL} --format npy"), "fiveparton export paper"] {
        let expected = [b"a\n", &folder.shell(command).succeeds().stdout[..], b"b\n"].concat();
        for (path, descriptor) in
            [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7), ("/proc/self/fd/7", 7), ("link", 1), ("log", 1)]
        {
            for redirection in [">", ">>"] {
                let steps = format!("echo a >&{descriptor}; {command} -o {path}; echo b >&{descriptor}");
                folder.shell(&format!("rm -f log; ({steps}) {descriptor}{redirection} log")).succeeds();
                assert!(folder.read("log") == expected, "{steps}, with {redirection}");
            }
        }
    }
}

#[test]
fn a_dangling_link_stays_and_its_target_is_written() {
    let folder = Folder::with(&[("t", ROW), ("ordinary", "")]);
    folder.shell(&format!("mkdir d; ln -s d/next link; ln -s target d/next; {EVAL} --format csv -o link")).succeeds();
    assert!(folder.path("link").is_symlink() && folder.path("d/next").is_symlink());
    assert!(folder.read("d/target").starts_with(b"index,"));
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode();
    assert_eq!(mode("d/target"), mode("ordinary"));

    folder.shell(&format!("ln -s loop loop; {EVAL} -o loop")).exits(1, "cannot write loop: too many levels");
    folder.shell(&format!("ln -s absent/x astray; {EVAL} -o astray")).exits(1, "cannot write astray");
    assert!(folder.path("loop").is_symlink() && folder.path("astray").is_symlink());
}

#[test]
fn every_name_of_a_file_gets_the_results_or_keeps_the_old_ones() {
    let old = "old".repeat(1000);
    let folder = Folder::with(&[("t", ROW), ("bad", &format!("{ROW}oops\n")), ("first", &old)]);
    folder.shell("ln first second; fiveparton eval bad --set paper --format npy -o second").exits(1, "oops");
    assert_eq!(folder.read("first"), old.as_bytes());
    folder.shell(&format!("{EVAL} --format npy -o second")).succeeds();
    assert_eq!(folder.read("first"), folder.shell(&format!("{EVAL} --format npy")).stdout);
}

#[test]
fn no_output_replaces_an_input_or_another_output_under_any_name() {
    let folder = Folder::with(&[("t", ROW)]);
    folder.shell("ln t hard; ln -s t soft; ln -s new dangling").succeeds();
    for options in ["-o hard", "-o soft", "-o /dev/stdout >> t", "-o new --events dangling"] {
        folder.shell(&format!("{EVAL} {options}")).exits(2, "would replace");
    }
    folder.shell("fiveparton eval - -o t < t").exits(2, "would replace");
    folder.shell(&format!("{EVAL} -o out.npy --events /dev/fd/3 3>&-")).exits(1, "cannot write /dev/fd/3");
    assert_eq!(folder.read("t"), ROW.as_bytes());
}

#[test]
fn a_closed_pipe_does_not_cost_the_other_output() {
    let folder = Folder::with(&[("t", &ROW.repeat(5000))]);
    folder.shell(&format!("{EVAL} --format jsonl --events events.csv | head -c 1")).succeeds();
    assert_eq!(folder.read("events.csv").iter().filter(|&&byte| byte == b'\n').count(), 5001);
    folder.shell(&format!("{EVAL} -o out.npy --events - | head -c 1")).succeeds();
    assert_eq!(folder.read("out.npy").len(), 128 + 5000 * 2 * 16);
}

#[test]
fn a_named_pipe_and_a_stream_that_does_not_block_get_every_byte() {
    use std::{io::Read, os::fd::OwnedFd, os::unix::net::UnixStream};
    let folder = Folder::with(&[("t", &ROW.repeat(5000))]);
    let expected = folder.shell(&format!("{EVAL} --format jsonl")).succeeds().stdout;
    let piped = folder.shell(&format!("mkfifo pipe; cat pipe & {EVAL} --format jsonl -o pipe; wait; test -p pipe"));
    assert!(piped.succeeds().stdout == expected);

    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let command = "eval t --set paper --format jsonl -o /dev/stdout";
    let mut child = folder.command(command).stdout(OwnedFd::from(theirs)).spawn().unwrap();
    // Time for the stream's buffer to fill.
    std::thread::sleep(std::time::Duration::from_millis(500));
    let mut received = Vec::new();
    ours.read_to_end(&mut received).unwrap();
    assert!(child.wait().unwrap().success() && received == expected);
}

#[test]
fn standard_output_is_not_added_to_an_input() {
    let folder = Folder::with(&[("t", ROW), ("events", SOUND_EVENT), ("set.m", "a = s12")]);
    for command in [
        "fiveparton hard events --format lhe >> events",
        "fiveparton eval - --format csv < t >> t",
        "fiveparton export --load set.m >> set.m",
        "fiveparton stability t >> t",
    ] {
        folder.shell(command).exits(2, "writing standard output would replace");
    }
    assert_eq!([folder.read("t"), folder.read("events")], [ROW.as_bytes(), SOUND_EVENT.as_bytes()]);
}

#[test]
fn an_output_holds_what_its_name_says_or_is_refused() {
    let folder = Folder::with(&[("t", &ROW.repeat(600)), ("linked.npy.gz", "old")]);
    folder.shell("ln linked.npy.gz other").succeeds();
    for (name, format) in [("x.csv.gz", "csv"), ("x.JSONL.GZ", "jsonl"), ("x.npy.gz", "npy"), ("linked.npy.gz", "npy")]
    {
        let unpacked = folder.shell(&format!("{EVAL} -o {name} --events e.csv.gz; zcat < {name}")).succeeds();
        assert!(unpacked.stdout == folder.shell(&format!("{EVAL} --format {format} --events e.csv")).stdout, "{name}");
        folder.shell("zcat e.csv.gz | cmp - e.csv").succeeds();
    }
    folder
        .shell("fiveparton export paper -o p.tex.gz; fiveparton export paper --format latex | cmp - <(zcat p.tex.gz)")
        .succeeds();
    for (name, message) in
        [("x.npz", "no .npz files"), ("x.csv.xz", "no .xz files"), ("x.h5", "only `fiveparton hard`")]
    {
        folder.shell(&format!("{EVAL} -o {name}")).exits(2, message);
        assert!(!folder.path(name).exists());
    }
    folder.shell(&format!("{EVAL} -o x.json")).exits(0, "x.json: it holds only the summary");
    assert_eq!(folder.shell(&format!("{EVAL} -o x.txt")).succeeds().stderr, "");
}

#[test]
fn more_threads_than_memory_allows_get_a_message() {
    let folder = Folder::with(&[]);
    for command in ["hard", "hard --colour full --shard 0/10", "eval"] {
        let limited = |threads: u16| {
            folder.shell(&format!("ulimit -v 2000000; fiveparton {command} {SHERPA} --threads {threads}"))
        };
        limited(1024).exits(1, "cannot start 1024 threads");
        limited(8).succeeds();
    }
}
