//! Sets and matrices that users bring get all that the built-in sets get.

mod common;

use common::{Results, events, exact_points, relative_difference};
use fiveparton::{Complex64, Error, Evaluator, InstructionSet, Matrix, Momenta, Precision, Set, Status};
use fiveparton_algebra::format::{Notation, parse_set, write_set};
use rand::{Rng, SeedableRng, rngs::StdRng};

fn evaluate(sets: impl IntoIterator<Item = Set>, points: &[Momenta]) -> Results {
    Results::of(&mut Evaluator::builder().sets(sets).build().unwrap(), points)
}

fn assert_within_bounds(found: &[Complex64], bounds: &[f64], expected: &[Complex64], expected_bounds: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for index in 0..found.len() {
        let bound = bounds[index] + expected_bounds[index];
        assert!(
            found[index] == expected[index]
                || relative_difference(found[index], expected[index]) <= bound && bound <= 2e-10,
            "value {index}"
        );
    }
}

#[test]
fn exported_sets_load_to_the_built_in_values() {
    let points: Vec<_> = events().into_iter().take(8).chain(exact_points().into_iter().step_by(3)).collect();
    let folder = tempfile::tempdir().unwrap();
    for (number, set) in Set::builtins().into_iter().enumerate() {
        let path = folder.path().join(format!("set{number}.m"));
        let definition = parse_set(set.name(), &set.text().unwrap()).unwrap();
        std::fs::write(&path, write_set(&definition, Notation::Mathematica, "")).unwrap();
        let loaded = Set::load(&path).unwrap().remove(0);
        assert_eq!(
            (loaded.name(), loaded.leaves(), loaded.label(set.len() - 1)),
            (&*format!("set{number}"), set.leaves(), set.label(set.len() - 1))
        );
    }
    let (found, expected) = (evaluate(Set::load(folder.path()).unwrap(), &points), evaluate(Set::builtins(), &points));
    assert_within_bounds(&found.values, &found.errors, &expected.values, &expected.errors);
}

#[test]
#[ignore = "needs antares-results; `cargo xtask test` runs it"]
fn the_s_at_m_output_of_antares_loads_to_the_built_in_values() {
    let folder = tempfile::tempdir().unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/export_antares.py");
    assert!(std::process::Command::new("python").arg(script).arg(folder.path()).status().unwrap().success());
    let (points, mut generators) = (&events()[..1], 0);
    for loaded in Set::load(folder.path()).unwrap() {
        let (found, expected) =
            (evaluate([loaded.clone()], points), evaluate([Set::builtin(loaded.name()).unwrap()], points));
        // The script labels each generator with its place in the set.
        let places: Vec<usize> = (0..loaded.len()).map(|index| loaded.label(index).unwrap().parse().unwrap()).collect();
        let (values, errors): (Vec<_>, Vec<_>) =
            places.iter().map(|&place| (expected.values[place], expected.errors[place])).unzip();
        assert_within_bounds(&found.values, &found.errors, &values, &errors);
        generators += loaded.len();
    }
    assert_eq!(generators, 815);
}

#[test]
fn long_and_nested_sums_keep_their_bounds() {
    // Both are 1: a binomial sum, written out, over its closed form.
    let binomial = |k: u64| (0..k).fold(1, |product, n| product * (40 - n) / (n + 1));
    let expanded = (0..=40).map(|k| format!("{} s13^{k} s24^{}", binomial(k), 40 - k)).collect::<Vec<_>>().join(" + ");
    let set =
        Set::parse("set", &format!("{{({expanded})/(s13 + s24)^40, I^2 (s34 - s35)/((s35 - s34)^3/(s34 - s35)^2)}}"))
            .unwrap();
    let results = evaluate([set], &events()[..40]);
    assert!(results.statuses.iter().all(|status| status.is_accurate()) || !cfg!(quad));
    for (&value, &bound) in results.values.iter().zip(&results.errors) {
        assert!(relative_difference(value, Complex64::ONE) <= bound, "{value} ± {bound}");
    }
}

#[test]
fn a_sum_that_outlasts_the_shared_products_keeps_its_bound() {
    let term =
        |coefficient: usize, power: usize| format!("{coefficient} (<12><34>/(<13><24>))^{power} (s12/s45)^{power}");
    let numbers = || 1..50_000;
    let long = Vec::from_iter(numbers().map(|n| term(n, 1 + n % 7)));
    let short = Vec::from_iter((0..7).map(|rest| term(numbers().filter(|n| n % 7 == rest).sum(), 1 + rest)));
    let [found, expected] = [long, short].map(|terms| evaluate(Set::parse("set", &terms.join(" + ")), &events()[..11]));
    assert_within_bounds(&found.values, &found.errors, &expected.values, &expected.errors);
}

#[test]
fn a_matrix_gives_its_columns() {
    let (mut rng, points) = (StdRng::seed_from_u64(3), &events()[..11]);
    let set = Set::builtin("uubggg/mhv").unwrap().permuted([3, 1, 2, 5, 4]).unwrap();
    let entries: Vec<_> = (0..set.len())
        .map(|row| (row, [0, 1, 3][row % 3], rng.random_range(-50..50), rng.random_range(1..9)))
        .collect();
    let text: String = entries.iter().map(|(row, column, p, q)| format!("{row} {column} {p}/{q}\n")).collect();
    let columns = set.with_matrix(&Matrix::parse("nf1", &text).unwrap()).unwrap();
    assert_eq!((columns.name(), columns.len()), ("nf1", 4));
    let mut exact = Evaluator::builder().sets([set.clone()]).digits(15).build().unwrap();
    let (functions, found) = (Results::of(&mut exact, points), evaluate([columns], points));
    for (point, functions) in functions.values.chunks(set.len()).enumerate() {
        for column in 0..4 {
            let terms = entries
                .iter()
                .filter(|entry| entry.1 == column)
                .map(|&(row, _, p, q)| functions[row] * f64::from(p) / f64::from(q));
            let (sum, size) = terms.fold((Complex64::ZERO, 0.0), |(sum, size), term| (sum + term, size + term.norm()));
            // This sum has its own rounding, of at most 1e-15 for the functions and 300 additions.
            assert!(
                (found.values[4 * point + column] - sum).norm()
                    <= found.errors[4 * point + column] * sum.norm() + 4e-14 * size
            );
        }
        assert_eq!((found.values[4 * point + 2], found.errors[4 * point + 2]), (Complex64::ZERO, 0.0));
    }
}

/// The first three functions add up to zero.
fn cancelling_set() -> Set {
    Set::parse("schouten", "{1, ⟨13⟩⟨42⟩/(⟨12⟩⟨34⟩), ⟨14⟩⟨23⟩/(⟨12⟩⟨34⟩), 1}").unwrap()
}

#[test]
fn cancellation_in_a_matrix_is_rescued() {
    let matrix = Matrix::parse("m", "0 0 1\n1 0 1\n2 0 1\n3 0 1/1099511627776").unwrap();
    let results = evaluate([cancelling_set().with_matrix(&matrix).unwrap()], &events()[..9]);
    assert_eq!(results.statuses, [Status::Rescued; 9]);
    for (&value, &bound) in results.values.iter().zip(&results.errors) {
        assert!(relative_difference(value, 2_f64.powi(-40).into()) <= bound && bound <= 1e-10);
    }
}

#[test]
fn remainders_take_the_callers_monomials() {
    let matrix = Matrix::parse("m", "0 0 1\n1 0 1\n2 1 1\n3 2 2").unwrap();
    let sets =
        [cancelling_set().with_matrix(&matrix).unwrap().remainder().unwrap(), cancelling_set().remainder().unwrap()];
    assert_eq!([sets[0].monomials(), sets[1].monomials()], [3, 4]);
    let (points, common) = (&events()[..21], Complex64::new(0.3, -0.7));
    let small = |point: usize| Complex64::new(1.0, 2.0) * 10_f64.powi(-(point as i32 % 12));
    let mut monomials: Vec<_> =
        (0..21).flat_map(|point| [common, common, small(point), common, common, common, -small(point)]).collect();
    monomials[7 * 20 + 3].im = f64::NAN;
    for threads in [1, 2] {
        let mut evaluator = Evaluator::builder().sets(sets.clone()).threads(threads).build().unwrap();
        let Results { mut values, mut errors, mut statuses } = Results::room(&evaluator, 21);
        evaluator.evaluate_remainders(points, &monomials, &mut values, Some(&mut errors), &mut statuses).unwrap();
        assert_eq!([statuses[0], statuses[11], statuses[20]], [Status::Double, Status::Rescued, Status::Invalid]);
        let expected: Vec<_> = (0..20).flat_map(|point| [2.0 * small(point), -small(point)]).collect();
        assert_within_bounds(&values[..40], &errors, &expected, &[0.0; 40]);
        assert!(matches!(
            evaluator.evaluate_batch(points, &mut values, None, &mut statuses),
            Err(Error::ShortBuffer { .. })
        ));
    }
}

#[test]
fn faults_in_files_are_named() {
    let folder = tempfile::tempdir().unwrap();
    assert!(Set::load(folder.path()).unwrap_err().to_string().ends_with("the folder holds no files"));
    std::fs::write(folder.path().join("r.m"), "{s12,\n Spaa[1,2] zeta3}").unwrap();
    let message = Set::load(folder.path()).unwrap_err().to_string();
    assert!(message.contains("r.m:2:12: unknown symbol `zeta3`\nnote: ") && message.contains("Spaa[1,2]"), "{message}");
    assert!(matches!(Set::load(folder.path().join("missing")), Err(Error::Io { .. })));
    assert!(
        Set::parse("big", "{1, 10^300}")
            .unwrap_err()
            .to_string()
            .starts_with("big: function 1 has a coefficient outside")
    );
    let tall = cancelling_set().with_matrix(&Matrix::parse("tall", "4 0 1").unwrap()).unwrap_err();
    assert_eq!(
        tall.to_string(),
        "tall on schouten: the matrix has an entry in row 4, but the set has 4 functions, counted from 0"
    );
}

#[test]
fn a_prefix_gives_the_built_in_sets_below_it() {
    let names =
        |prefix| Set::builtins_under(prefix).map(|sets| Vec::from_iter(sets.iter().map(|set| set.name().to_owned())));
    assert_eq!(names("uubggg").unwrap(), ["uubggg/single_minus", "uubggg/mhv"]);
    assert_eq!(names("uubggg/").unwrap(), names("uubggg").unwrap());
    assert_eq!(names("ggggg/mhv").unwrap(), ["ggggg/mhv"]);
    for prefix in ["uub", "", "/", "ggggg/mhv/1"] {
        assert!(matches!(names(prefix), Err(Error::UnknownSet { .. })), "{prefix}");
    }
    assert!(Set::builtins().iter().all(|set| !set.name().starts_with("lc/")));
}

#[test]
fn generated_code_agrees_with_the_tables_for_each_set_alone_and_for_all() {
    let all = [Set::builtins(), Set::builtins_under("lc").unwrap(), Set::builtins_under("one_loop").unwrap()].concat();
    let points = &events()[..8];
    for sets in all.chunks(1).chain([&all[..]]) {
        let builder = Evaluator::builder().sets(sets.to_vec());
        // Only double precision runs generated code.
        let expected = Results::of(&mut builder.clone().precision(Precision::DoubleDouble).build().unwrap(), points);
        for instructions in InstructionSet::available() {
            let found = Results::of(&mut builder.clone().instruction_set(instructions).build().unwrap(), points);
            assert_within_bounds(&found.values, &found.errors, &expected.values, &expected.errors);
        }
    }
}
