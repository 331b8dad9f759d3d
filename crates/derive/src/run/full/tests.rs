//! Full colour against the diagrams, against the planar path, and against the literature.

use super::amplitude::Term;
use super::*;
use crate::Partons;
use crate::family::Topology;
use crate::reduction::bare::Reductions;
use crate::subtraction::{Algebra, LeadingSubtraction, Part, Power};
use fiveparton_algebra::colour::PROCESSES;
use fiveparton_algebra::{Permutation, Rational};
use std::sync::LazyLock;

const GENERATED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../generated");

static EXPANSIONS: LazyLock<Expansions> = LazyLock::new(|| Expansions::read(GENERATED.as_ref()).unwrap());

fn written(partial: Partial, point: &Point) -> (ClosedForm, Vec<Fp>) {
    let ansatz = ansatz::of(partial.helicities).unwrap().at(point).unwrap();
    (
        FullColour::new(GENERATED, "unused").read(partial, [ansatz.len(), EXPANSIONS.basis.monomials.len()]).unwrap(),
        ansatz,
    )
}

fn named(name: &str) -> Partial {
    Helicities::ALL.into_iter().flat_map(Helicities::partials).find(|partial| partial.to_string() == name).unwrap()
}

#[test]
fn the_written_remainders_equal_the_diagrams_and_one_wrong_factor_is_found() {
    Prime::FIRST.next().next().enter(|| {
        let point = Point::random(20_101_452).unwrap();
        let all = at_one_point(&EXPANSIONS, &["uubggg/pmppm".parse().unwrap()], &point).unwrap();
        assert_eq!(all.len(), 6);
        for (partial, terms) in all {
            let (mut form, ansatz) = written(partial, &point);
            form.confirm(&ansatz, &terms).unwrap();
            let (term, products) = form.0.iter_mut().next_back().unwrap();
            let expected = format!("the closed form of {term} differs");
            products[0].function[0].1 *= Rational::from_integer(2.into());
            assert!(form.confirm(&ansatz, &terms).unwrap_err().to_string().contains(&expected));
        }
    });
}

/// The planar path has other diagrams, other Feynman rules and no colour algebra.
#[test]
fn leading_colour_is_that_of_the_planar_path() {
    let planar = EXPANSIONS.integrals[&(Topology::Planar, Permutation::IDENTITY)].iter().map(|(number, factor)| {
        EXPANSIONS.distinct[*number].iter().map(|(monomial, value)| (*monomial, value * factor)).collect_vec()
    });
    let (algebra, point) =
        (Algebra::new(&EXPANSIONS.basis, &planar.collect_vec()).unwrap(), Point::random(77).unwrap());
    let partons = Helicities::ALL.map(|own| Partons::named(PROCESSES[own.quark_lines], own.signs));
    let amplitudes = Reductions::learn().unwrap().amplitudes(point, &partons).unwrap();
    for (helicities, partons, bare) in itertools::izip!(Helicities::ALL, partons, amplitudes) {
        let (form, ansatz) = written(helicities.partials().next().unwrap(), &point);
        for (part, expected) in LeadingSubtraction::new(&algebra, partons).unwrap().remainders(&bare).unwrap() {
            let (loops, nf) = if let Part::Loops { loops, nf, .. } = part { (loops, nf as i32) } else { (0, 0) };
            let of =
                |scheme| form.value(Term { loops, scheme, power: Power::new(loops as i32 - nf, nf) }, &ansatz).unwrap();
            let is_catani = matches!(part, Part::Loops { scheme: Scheme::Catani, .. });
            let ours = crate::exact::polynomial::collected(
                [of(Scheme::MsBar), if is_catani { of(Scheme::Catani) } else { Vec::new() }].concat(),
            );
            let expected = expected.into_iter().enumerate().filter(|term| !term.1.is_zero()).collect_vec();
            assert_eq!(ours, expected, "{helicities} {part}");
        }
    }
}

/// The subleading term is that of arXiv:1911.06547, as S. Pögel's SpinorHelicityPackages has it, with a corrected sign.
/// The leading one shows that the normalisation is the same.
#[test]
fn the_rational_terms_of_all_plus_are_the_published_ones() {
    let point = Point::random(78).unwrap();
    let ours = |name, nc| {
        let (form, ansatz) = written(named(name), &point);
        form.value(Term { loops: 2, scheme: Scheme::MsBar, power: Power::new(nc, 0) }, &ansatz).unwrap()[0]
    };
    let over = |value: Fp| value.inverse().unwrap();
    let leading = (0..5).map(|first| point.rotated(first)).map(|p| {
        let trace = p.conjugated().trace_minus([3, 4, 0, 1]);
        let numerator = trace * trace * over(p.s(3, 4) * p.s(0, 1)) + p.s(0, 1) * (Fp::int(5) * p.s(1, 2) + p.s(2, 3));
        numerator * over(Fp::int(9) * (0..5).map(|leg| p.angle(leg, leg + 1)).product::<Fp>())
    });
    assert_eq!(ours("ggggg/ppppp/tr12345", 2), (0, leading.sum()));

    let subleading = iproduct!([[0, 1], [1, 0]], [[2, 3, 4], [3, 4, 2], [4, 2, 3]]).map(|([a, b], [c, d, e])| {
        let traces = point.trace_minus([a, c, d, e]) * point.trace_minus([e, c, b, a]);
        let numerator = traces * over(point.s(a, e) * point.s(c, d)) + Fp::ratio(3, 2) * point.s(a, b).pow(2);
        numerator * over([(a, b), (b, a), (c, d), (d, e), (e, c)].map(|(i, j)| point.angle(i, j)).into_iter().product())
    });
    assert_eq!(ours("ggggg/ppppp/tr12_tr345", 1), (0, Fp::ratio(-2, 3) * subleading.sum::<Fp>()));
}

/// The dimensions are those of G. De Laurentis's slides on arXiv:2311.10086.
#[test]
fn the_spaces_of_five_gluons_have_the_published_dimensions() {
    let published = [
        ("ppppp/tr12345", 0, 7),
        ("ppppm/tr12345", 0, 53),
        ("pppmm/tr12345", 0, 286),
        ("pppmm/tr12435", 0, 295),
        ("ppppp/tr12_tr345", 1, 6),
        ("ppppm/tr12_tr345", 1, 51),
        ("ppppm/tr15_tr234", 1, 51),
        ("pppmm/tr12_tr345", 1, 274),
        ("pppmm/tr14_tr235", 1, 270),
        ("pppmm/tr45_tr123", 1, 203),
    ];
    for (name, nc, dimension) in published {
        let (form, _) = written(named(&format!("ggggg/{name}")), &Point::random(1).unwrap());
        assert_eq!(
            form.0[&Term { loops: 2, scheme: Scheme::MsBar, power: Power::new(nc, 0) }].len(),
            dimension,
            "{name}"
        );
    }
}

#[test]
fn the_fit_finds_a_closed_form_again_and_refuses_one_wrong_value() {
    let partial = named("ggggg/ppppp/tr12345");
    let functions = ansatz::of(partial.helicities).unwrap();
    let (ansatz, (form, _)) = (Sampled::new(&functions).unwrap(), written(partial, &Point::random(1).unwrap()));
    let sample = |(orbit, image): (&Orbit, Image)| {
        let values = functions.at(&image.of(&orbit.point().unwrap())).unwrap();
        form.0.keys().map(|&term| (term, form.value(term, &values).unwrap())).collect()
    };
    let mut samples: Vec<Terms> = iproduct!(&ansatz.orbits, Image::all()).map(sample).collect();
    assert_eq!(ClosedForm::fit(&ansatz.interpolation, &samples).unwrap(), form);
    samples[200].values_mut().for_each(|terms| terms[0].1 += Fp::ONE);
    assert!(ClosedForm::fit(&ansatz.interpolation, &samples).unwrap_err().to_string().contains("outside the ansatz"));
}

#[test]
fn a_faulty_file_is_refused_with_its_line() {
    let partial = named("ggggg/ppppp/tr12_tr345");
    let (form, _) = written(partial, &Point::random(1).unwrap());
    let text = form.text(partial);
    assert_eq!(text, fs::read_to_string(format!("{GENERATED}/full_colour/{partial}.txt")).unwrap());
    let faults = [
        ("@format 1", "@format 2", 5),
        ("all_plus", "mhv", 6),
        ("@term one", "@term six", 7),
        (" | ", " 24:1 | ", 8),
        (" | ", " 1:1/0 | ", 8),
    ];
    for (old, new, line) in faults {
        let body = text.find("@format").unwrap();
        let faulty = text[..body].to_owned() + &text[body..].replacen(old, new, 1);
        assert_eq!(ClosedForm::parse(&faulty, partial, [24, 5000]).unwrap_err().line, line, "{new}");
    }
}
