//! Choosing, listing and exporting sets.

use super::*;

fn names(run: Run) -> Vec<String> {
    let entries = run.succeeds().json();
    let name = |entry: &Value| entry["name"].as_str().unwrap().to_owned();
    entries.as_array().unwrap().iter().map(name).collect()
}

#[test]
fn the_list_has_the_published_sizes() {
    let expected = [
        ("ggggg/all_plus", 24),
        ("ggggg/single_minus", 440),
        ("ggggg/mhv", 937),
        ("uubggg/single_minus", 424),
        ("uubggg/mhv", 844),
        ("uubddbg/mhv", 435),
        ("paper", 2),
    ];
    let list = run("list --format json").succeeds().json();
    let text = run("list").succeeds();
    assert_eq!(list.as_array().unwrap().len(), expected.len());
    for (name, functions) in expected {
        let entry = list.as_array().unwrap().iter().find(|entry| entry["name"] == name);
        let count = |field: &str| entry.unwrap()[field].as_u64().unwrap();
        assert_eq!(count("functions"), functions);
        assert!(count("leaves") > count("terms") && count("terms") >= functions);
        assert!(text.text().contains(name));
    }
    let labelled = run("list --load MANDELSTAM --labels --format json").json();
    assert_eq!(labelled[0]["labels"], serde_json::json!(["r3", "r10"]));
}

#[test]
fn options_replace_the_built_in_sets() {
    let folder = Folder::with(&[("paper.m", "{s12}"), ("sum", "0 0 1\n")]);
    let list = |options| folder.run(&format!("list --format json {options}"));
    assert_eq!(names(list("--load MANDELSTAM")), ["mandelstam"]);
    assert_eq!(names(list("--load paper.m --set ggggg/mhv")), ["ggggg/mhv", "paper"]);
    assert_eq!(names(list("--load MANDELSTAM --set mandelstam")), ["mandelstam"]);
    assert_eq!(names(list("--matrix paper=sum")), ["sum"]);
    list("--load MANDELSTAM --load MANDELSTAM").exits(1, "two sets are called \"mandelstam\"");
}

#[test]
fn a_prefix_takes_every_set_under_it_once() {
    let folder = Folder::with(&[("t", GENERIC), ("uubggg.m", "{s12}")]);
    let list = |options| folder.run(&format!("list --format json {options}"));
    let quarks = ["uubggg/single_minus", "uubggg/mhv"];
    assert_eq!(names(list("--set uubggg")), quarks);
    assert_eq!(names(list("--set uubggg/mhv --set paper --set uubggg/")), [quarks[1], "paper", quarks[0]]);
    assert_eq!(names(list("--load uubggg.m --set uubggg")), ["uubggg"]);
    list("--set uub").exits(1, "there is no set \"uub\"");
    folder.run("export uubggg").exits(1, "did you mean uubggg/single_minus or uubggg/mhv?");

    let line = &folder.run("eval t --set uubggg --format jsonl --digits 1").succeeds().lines()[0];
    assert_eq!(Vec::from_iter(line["sets"].as_object().unwrap().keys()), quarks);
    let study = folder.run("stability t --set uubggg --scan-points 0 --format json").succeeds();
    assert_eq!(study.json()["functions"], 424 + 844);
}

#[test]
fn a_mistyped_name_gets_a_suggestion() {
    run("eval EXACT --set gggg/MHV").exits(1, "did you mean ggggg/mhv?");
    run("export single_minus").exits(1, "ggggg/single_minus or uubggg/single_minus?");
    run("export one_loop/ugubgg/ppmm").exits(1, "did you mean one_loop/ugubgg/ppmmp?");
    run("eval EXACT --matrix nothing=m").exits(1, "the sets are ");
}

#[test]
fn a_matrix_combines_a_set() {
    let files = [("t", ROW), ("f.m", "{s12, s34}"), ("sum", "0 0 1/2\n1 0 -3\n1 1 1\n")];
    let run = Folder::with(&files).run("eval t --load f.m --matrix f=sum --format jsonl");
    let found = values(&run.succeeds().lines()[0], "sum");
    assert_eq!(found.len(), 2);
    assert!((found[0] - 102.0).norm() < 1e-10 && (found[1] - 170.0).norm() < 1e-10);
}

#[test]
fn an_exported_set_loads_to_the_same_values() {
    let folder = Folder::with(&[("t", ROW)]);
    for file in ["copy.txt", "copy.m"] {
        folder.run(&format!("export ggggg/all_plus -o {file}")).succeeds();
        let run = folder.run(&format!("eval t --set ggggg/all_plus --load {file} --format jsonl"));
        let line = &run.succeeds().lines()[0];
        let (original, copy) = (values(line, "ggggg/all_plus"), values(line, "copy"));
        assert_eq!(copy.len(), 24);
        assert!(original.iter().zip(copy).all(|(a, b)| (b / a - 1.0).norm() < 2e-10));
    }
    assert!(String::from_utf8(folder.read("copy.m")).unwrap().contains("Spaa["));
    assert!(run("export --load MANDELSTAM --format latex").succeeds().text().contains("\\frac"));
}

#[cfg(unix)]
#[test]
fn a_sets_name_stays_text() {
    let folder = Folder::with(&[("t", ROW), ("=a,\"b\".m", "{s12}")]);
    let eval = |format| folder.run(&format!("eval t --load ./=a,\"b\".m --format {format}"));
    assert_eq!(values(&eval("jsonl").lines()[0], "=a,\"b\"").len(), 1);
    assert!(eval("csv").text().contains(r#",pz5,"re:=a,""b"":0","im:"#));
}
