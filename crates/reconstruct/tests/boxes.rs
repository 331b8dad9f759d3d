//! Boxes that implement the trait: awkward functions, faulty routines, shared points and the cache.

mod common;

use common::{assert_equal, expression, reconstruct_one};
use fiveparton_reconstruct::{
    BlackBox, BoxError, Complex, CpuSolver, Description, Error, Factors, Failure, Options, Point, Reconstructor,
    Solver, SolverError,
};
use num_complex::Complex64;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A box that computes all its expressions in one go, then changes each value, and counts its calls.
struct Routine<F> {
    expressions: Vec<fiveparton_algebra::Expression>,
    change: F,
    calls: AtomicU64,
    dies_after: u64,
}

fn changed<F: Fn(Complex, &Point) -> Complex + Sync>(texts: &[&str], change: F) -> Routine<F> {
    let expressions = texts.iter().map(|text| expression(text)).collect();
    Routine { expressions, change, calls: AtomicU64::new(0), dies_after: u64::MAX }
}

fn routine(texts: &[&str]) -> Routine<fn(Complex, &Point) -> Complex> {
    changed(texts, |value, _| value)
}

impl<F: Fn(Complex, &Point) -> Complex + Sync> BlackBox for Routine<F> {
    fn description(&self) -> Description {
        Description::new((0..self.expressions.len()).map(|n| format!("f{n}")))
    }

    fn evaluate(&self, point: &Point, _: Range<usize>) -> Result<Vec<Complex>, BoxError> {
        if self.calls.fetch_add(1, Relaxed) >= self.dies_after {
            return Err(BoxError::Failed("out of time".into()));
        }
        Ok(self.expressions.iter().map(|sum| (self.change)(point.evaluate(sum).unwrap(), point)).collect())
    }
}

fn failure(black_box: &dyn BlackBox, options: Options) -> Failure {
    match reconstruct_one(black_box, options) {
        Err(Error::Function { failure, .. }) => failure,
        other => panic!("{other:?}"),
    }
}

fn square_root(z: Complex, point: &Point) -> Complex {
    let start = z.to_complex64().sqrt();
    let start = Complex::parse(&format!("{:e}", start.re), &format!("{:e}", start.im), point.digits()).unwrap();
    let half = Complex::from_ratio(1, 2, point.digits()).unwrap();
    (0..6).fold(start, |root, _| (z.checked_div(&root).unwrap() + &root) * &half)
}

const SHORT: &str = "⟨12⟩⟨34⟩/(⟨13⟩⟨24⟩) + 2/3";

#[test]
fn awkward_functions_come_back_exactly() {
    let long = "123456789012345678901234567/98765432109876543210987";
    for (text, terms) in [
        ("s12 + s13 + s14 + s15", 0),
        ("7/3", 1),
        ("tr5/⟨12⟩^2", 1),
        ("s12 s23/tr5", 1),
        ("s12^2 s23 s34/tr5^2", 1),
        ("s12 s23 s34 s45 s15 ⟨12⟩^3/(tr5 ⟨23⟩⟨34⟩⟨45⟩⟨51⟩)", 1),
        ("(([12][34]/([13][24]))^4 + 2 (⟨15⟩⟨23⟩/(⟨12⟩⟨35⟩))^4)/tr5", 2),
        ("(2 + 3*I) [12]/⟨34⟩", 2),
        (&format!("{long} * ⟨12⟩⟨34⟩/(⟨13⟩⟨24⟩) + 1"), 2),
        (&format!("{long} * ([12][34]/([13][24]))^4 + (⟨15⟩⟨23⟩/(⟨12⟩⟨35⟩))^4"), 2),
    ] {
        let found = reconstruct_one(&routine(&[text]), Options::default()).unwrap().generator.expression;
        assert_equal(&found, &expression(text));
        assert_eq!(found.terms.len(), terms, "{found}");
    }
}

#[test]
fn sixty_digits_suffice_for_shallow_poles() {
    let found = reconstruct_one(&routine(&[SHORT]), Options::default().digits(60)).unwrap();
    assert_equal(&found.generator.expression, &expression(SHORT));
}

#[test]
fn a_box_with_too_few_digits_is_told_how_many_it_has() {
    let truncated = changed(&[SHORT], |value, point| {
        let text = format!("{value:.32}");
        let (re, im) = text.split_once(' ').unwrap();
        Complex::parse(re, im, point.digits()).unwrap()
    });
    let failure = failure(&truncated, Options::default());
    assert!(matches!(failure, Failure::TooFewDigits { found: 30..=33, asked: 300 }), "{failure}");
    assert!(failure.to_string().contains("a box needs at least 50 digits, with --digits 60"), "{failure}");
    assert!(Failure::TooFewDigits { found: 100, asked: 300 }.to_string().ends_with("lower --digits to 100"));
}

#[test]
fn digits_lost_in_a_limit_are_not_taken_for_a_pole() {
    let cancelling = routine(&["1 + (s12 + s13 + s14 + s15) s23^11/s45^12"]);
    let failure = failure(&cancelling, Options::default());
    assert!(matches!(failure, Failure::TooFewDigitsInLimit(_)), "{failure}");
}

#[test]
fn roots_are_not_rational() {
    // The first shows in a single limit; the second has its branch points elsewhere.
    for text in ["s12/s23", "(s12 + 2 s23)/(s34 + 3 s45)"] {
        let failure = failure(&changed(&[text], square_root), Options::default());
        assert!(matches!(failure, Failure::NotRational(_)), "{text}: {failure}");
    }
}

#[test]
fn poles_outside_the_variables_are_named_as_such() {
    for text in
        ["1/(s12 + 2 s23)", "1/(tr5 + s12 s23)", "1/([12][34] + 2 [13][24])", "s12^3/(s13^3 (s12 + 2 s23)) + 1/s45"]
    {
        let failure = failure(&routine(&[text]), Options::default());
        assert!(matches!(failure, Failure::UnknownPole), "{text}: {failure}");
    }
}

#[test]
fn other_faults_have_their_own_messages() {
    let fails = |black_box: &dyn BlackBox| failure(black_box, Options::default());
    assert!(matches!(fails(&changed(&["s12"], |s12, p| s12 + &p.angle(0, 1))), Failure::NotHomogeneous(_)));
    assert!(matches!(fails(&changed(&["s12"], |s12, p| s12 * &p.spinors()[0][0][0])), Failure::NotInvariant));
    let root_two = |p: &Point| square_root(Complex::from_ratio(2, 1, p.digits()).unwrap(), p);
    assert!(matches!(fails(&changed(&["s12"], |s12, p| s12 * &root_two(p))), Failure::Coefficients(_)));
    // A tiny function is not zero.
    assert!(matches!(fails(&routine(&["s12/10^250"])), Failure::Coefficients(_)));
    let dense = routine(&["(s12 + 2 s23)^4"]);
    assert!(matches!(failure(&dense, Options::default().max_ansatz(50)), Failure::TooLarge { size: 85, limit: 50 }));
}

#[test]
fn a_box_that_changes_after_the_fit_is_caught_at_the_fresh_points() {
    let honest = routine(&[SHORT]);
    reconstruct_one(&honest, Options::default()).unwrap();
    let (calls, last) = (AtomicU64::new(1), honest.calls.into_inner());
    let drifting = changed(&[SHORT], |value, _| {
        let drift = if calls.fetch_add(1, Relaxed) == last { "1e-200" } else { "0" };
        value + &Complex::parse(drift, "0", 300).unwrap()
    });
    assert!(matches!(failure(&drifting, Options::default().threads(1)), Failure::Unverified));
}

#[test]
fn the_functions_of_a_box_share_their_points() {
    let black_box = routine(&[SHORT, "s12/s34", "[12]/⟨34⟩", "⟨15⟩^2"]);
    let reconstructor = Reconstructor::new(&black_box, Options::default().threads(4)).unwrap();
    reconstructor.reconstruct(&[0]).unwrap();
    let alone = reconstructor.evaluations();
    reconstructor.reconstruct(&[1, 2, 3]).unwrap();
    let all = reconstructor.evaluations();
    assert!(all.calls <= alone.calls + 2, "{all:?} after {alone:?}");
    assert_eq!((all.calls, all.points), (black_box.calls.load(Relaxed), all.calls));
}

#[test]
fn a_run_resumes_from_a_cache_that_was_cut_off_and_damaged() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cache");
    let options = || Options::default().cache(&path).threads(1);
    let whole = routine(&[SHORT]);
    let expected = reconstruct_one(&whole, Options::default()).unwrap().generator;

    assert!(matches!(failure(&Routine { dies_after: 50, ..routine(&[SHORT]) }, options()), Failure::BlackBox(_)));
    let mut bytes = std::fs::read(&path).unwrap();
    bytes.truncate(bytes.len() - 100);
    bytes[100] ^= 1;
    std::fs::write(&path, bytes).unwrap();

    // The first point, the cut record and the damaged one are computed again.
    for calls in [whole.calls.into_inner() - 50 + 3, 1] {
        let resumed = routine(&[SHORT]);
        assert_eq!(reconstruct_one(&resumed, options()).unwrap().generator, expected);
        assert_eq!(resumed.calls.into_inner(), calls);
    }
    let edited = reconstruct_one(&routine(&["s12"]), options()).unwrap();
    assert_equal(&edited.generator.expression, &expression("s12"));
}

#[test]
fn a_foreign_or_busy_cache_is_refused_and_left_alone() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let black_box = routine(&[SHORT]);
    let open = || Reconstructor::new(&black_box, Options::default().cache(file.path()));
    let first = open().unwrap();
    assert!(matches!(open(), Err(Error::Cache { .. })));
    drop(first);
    std::fs::write(file.path(), "my thesis").unwrap();
    assert!(matches!(open(), Err(Error::Cache { .. })));
    assert_eq!(std::fs::read(file.path()).unwrap(), b"my thesis");
}

#[test]
fn every_fit_goes_through_the_chosen_solver() {
    struct Counting(Arc<AtomicU64>);
    impl Solver for Counting {
        fn factorise(&self, size: usize, columns: Vec<Complex64>) -> Result<Box<dyn Factors + '_>, SolverError> {
            self.0.fetch_add(size as u64, Relaxed);
            CpuSolver.factorise(size, columns)
        }
    }
    let unknowns = Arc::new(AtomicU64::new(0));
    let result = reconstruct_one(&routine(&[SHORT]), Options::default().solver(Counting(unknowns.clone()))).unwrap();
    assert_eq!((result.steps[0].ansatz, unknowns.load(Relaxed)), (2, 2));
}
