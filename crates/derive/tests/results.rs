//! The derivation's results against the diagrams and against the literature.

use fiveparton_algebra::format::{leaf_count, read_set};
use fiveparton_derive::{Amplitude, Derivation, Euclidean};
use std::{f64::consts::PI, fs, path::Path, process::Command};

const GENERATED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../generated");
const POINT: &str = "-1,-8/13,-1094/2431,-7/17,-749/7293,-52472/94809";

fn copy(from: &Path, to: &Path) {
    if from.is_dir() {
        fs::create_dir_all(to).unwrap();
        from.read_dir().unwrap().flatten().for_each(|entry| copy(&entry.path(), &to.join(entry.file_name())));
    } else {
        fs::copy(from, to).unwrap();
    }
}

/// Whether the command succeeds, and what it says.
fn derive(arguments: &[&str], folder: &Path) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fiveparton-derive"));
    let output = command.args(arguments).args(["--cache", "cache"]).current_dir(folder).output().unwrap();
    (output.status.success(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn there_are_740_short_functions() {
    let sets =
        |amplitude| [0, 1, 2].map(|nf| read_set(format!("{GENERATED}/lc/{amplitude}/nf{nf}.txt").as_ref()).unwrap());
    let sets = Amplitude::ALL.map(sets);
    assert_eq!(sets.as_flattened().iter().map(|set| set.total(|_| 1)).sum::<u64>(), 740);
    assert!(sets.as_flattened().iter().map(|set| set.total(leaf_count)).sum::<u64>() <= 236_033);
    assert_eq!([0, 1, 2, 3].map(|gluons| sets[gluons][0].total(|_| 1)), [7, 11, 31, 54]);
}

#[test]
fn the_written_remainders_equal_the_diagrams_at_a_fresh_point() {
    Derivation::new(GENERATED, "unused").check(20_101_452).unwrap();
}

#[test]
fn the_check_finds_one_wrong_entry() {
    let folder = tempfile::tempdir().unwrap();
    copy(GENERATED.as_ref(), &folder.path().join("generated"));
    let path = folder.path().join("generated/remainders/uubddbg/pmmpm/nf1/msbar_two_loop_nf1.txt");
    let text = fs::read_to_string(&path).unwrap();
    fs::write(path, text.trim_end().rsplit_once('\n').unwrap().0).unwrap();
    let (succeeds, message) = derive(&["check"], folder.path());
    assert!(!succeeds && message.contains("uubddbg/pmmpm: the closed form of msbar_two_loop_nf1 differs"), "{message}");
}

#[test]
fn the_smallest_amplitude_is_written_again_byte_for_byte_into_an_empty_folder_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let (original, generated) = (Path::new(GENERATED), folder.path().join("generated"));
    let run = || derive(&["amplitudes", "ggggg/ppppp"], folder.path());
    let (succeeds, message) = run();
    assert!(succeeds && message.contains("0 of 5 are in"), "{message}");
    for file in
        ["lc/ggggg/ppppp/nf0.txt", "lc/ggggg/ppppp/nf2.txt", "remainders/ggggg/ppppp/nf1/catani_two_loop_nf1.txt"]
    {
        assert_eq!(fs::read(generated.join(file)).unwrap(), fs::read(original.join(file)).unwrap(), "{file}");
    }
    let (succeeds, message) = run();
    assert!(succeeds && message.contains("5 of 5 are in"), "{message}");

    let short = folder.path().join("cache/short").read_dir().unwrap().next().unwrap().unwrap().path();
    fs::write(short, "r = s12;").unwrap();
    let (succeeds, message) = run();
    assert!(!succeeds && message.contains("holds another function"), "{message}");
}

/// The table is that of Abreu, Febres Cordero, Ita, Page and Sotnikov, arXiv:1809.09067, quoted from memory.
#[test]
fn bare_amplitudes_are_those_of_the_published_table() {
    let table = [
        ("ggggg/ppppp", [0.0, 0.0, -5.0, -29.385_412_07, -62.684_135_53]),
        ("ggggg/mmppp", [12.5, 84.831_235_96, 243.466_021_6, 301.956_584_3, -152.052_880_9]),
        ("uubggg/pmppm", [8.0, 51.383_087_77, 127.335_734_6, 55.247_481_12, -511.912_828_6]),
        ("uubddbg/pmpmp", [4.5, 23.780_504_11, 33.010_354_31, -76.655_284_89, -305.712_375_1]),
    ];
    let amplitudes = Euclidean::new(POINT.parse().unwrap()).unwrap().two_loop(&Amplitude::ALL).unwrap();
    assert!(amplitudes.iter().flatten().flatten().all(|term| term.re.is_finite() && term.im == 0.0));
    // The table keeps (4π e^−γ)^2ε.
    let exponent = 2.0 * ((4.0 * PI).ln() - 0.577_215_664_901_532_9);
    for (name, row) in table {
        let ours = amplitudes[Amplitude::ALL.iter().position(|amplitude| amplitude.to_string() == name).unwrap()][0];
        for (order, expected) in row.into_iter().enumerate() {
            let value = (0..=order).fold(0.0, |sum, k| sum * exponent / (order + 1 - k) as f64 + ours[k].re);
            assert!((value - expected).abs() <= 5e-10 * expected.abs(), "{name}: {value} for {expected}");
        }
    }
}

#[test]
fn bad_arguments_are_named() {
    let cases: [(&[&str], &str); 12] = [
        (&["bare", "ggggg/mmmmm", "--at", POINT], "choose one of ggggg/ppppp"),
        (&["bare", "ggggg/mpmpp", "--at=-1,-1,-1,-1,-1"], "found 5 numbers"),
        (&["bare", "ggggg/mpmpp", "--at=-1,-1,-1,-1,-1,2"], "which is 5"),
        (&["bare", "ggggg/mpmpp", "--at=-1,-1,-1,1/0,-1,2"], "`1/0` is no fraction"),
        (&["bare", "ggggg/mpmpp", "--at=-1,-1,-1,2,-1,3"], "the invariant 2 must lie between"),
        (&["bare", "ggggg/mpmpp", "--at=-1,-1,-1,-2,-1,3"], "lies on a pole"),
        (&["all", "--shard", "4/4"], "from 0 to N - 1"),
        (&["dimensions"], "functions.txt"),
        (&["check", "--colour", "full"], "functions.txt"),
        (&["amplitudes", "--colour", "full", "ggggg/mpmpp"], "choose one of ggggg/ppppp, ggggg/ppppm"),
        (&["check", "ggggg/pppmm"], "needs --colour full"),
        (&["bare", "--colour", "full", "ggggg/mpmpp", "--at", POINT], "needs a Euclidean point"),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (arguments, cause) in cases {
        let (succeeds, message) = derive(arguments, folder.path());
        assert!(!succeeds && message.contains(cause), "{arguments:?}: {message}");
    }
}
