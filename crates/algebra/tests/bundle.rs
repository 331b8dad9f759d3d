//! Which files of `generated/` are built in, and in which groups.

use fiveparton_algebra::bundle::{Bundle, builtin_sets};
use std::{fs, path::Path};

fn write(root: &Path, files: &[(&str, &str)]) {
    for (path, text) in files {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), text).unwrap();
    }
}

#[test]
fn sets_on_request_come_last_and_other_data_is_passed_over() {
    let root = tempfile::tempdir().unwrap();
    write(
        root.path(),
        &[
            ("generated/paper.txt", "r = s12"),
            ("generated/ggggg/mhv.txt", "r = s23"),
            ("generated/lc/ggggg/ppppp/nf0.txt", "a = s12/s23; b = s12/s34"),
            ("generated/lc/ggggg/ppppp/nf1.txt", "a = s12/s45"),
            ("generated/remainders/ggggg.txt", "no ) set"),
            ("generated/pentagon/letters.txt", "no ) set"),
            ("extra/mine.m", "s34"),
        ],
    );
    let folders = ["generated", "extra"].map(|folder| root.path().join(folder));
    let names: Vec<_> = builtin_sets(&folders).unwrap().into_iter().map(|set| set.name).collect();
    assert_eq!(names, ["ggggg/mhv", "paper", "mine", "lc/ggggg/ppppp/nf0", "lc/ggggg/ppppp/nf1"]);

    let files = Bundle::read(&folders).unwrap().files();
    let file = |name: &str| &files.iter().find(|(own, _)| own == name).unwrap().1;
    let defaults: Vec<_> =
        file("bundle.rs").split("is_default: ").skip(1).map(|rest| rest.starts_with("true")).collect();
    assert_eq!(defaults, [true, true, false]);
    // Each set has a stage of its own, however short it is.
    assert!(file("stages16.rs").contains("&[group2_stage0::STAGE, group2_stage1::STAGE, ]"));
}

#[test]
fn a_missing_folder_holds_no_sets() {
    let root = tempfile::tempdir().unwrap();
    let folders = [root.path().join("generated")];
    assert!(builtin_sets(&folders).unwrap().is_empty() && Bundle::read(&folders).is_ok());
}
