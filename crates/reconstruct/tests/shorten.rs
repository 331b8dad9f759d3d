//! Shortening expressions that are known exactly.

mod common;

use common::{assert_equal, expression, generated};
use fiveparton_algebra::{Expression, Term};
use fiveparton_reconstruct::{Failure, shorten};

#[test]
fn sums_come_back_equal_and_short() {
    for (text, terms) in [
        ("0", 0),
        ("s12 + s13 + s14 + s15", 0),
        ("(s12 + s13 + s14)^3/s15^2", 1),
        ("(s12 + I s13 + I s14 + I s15)^2", 1),
        ("(⟨12⟩⟨34⟩ + ⟨13⟩⟨42⟩)/⟨14⟩^5 + 2/3 ⟨23⟩[12]/(⟨14⟩^4 [12])", 1),
        ("(s12 + s13 + s23)/tr5", 1),
    ] {
        let short = shorten(&expression(text)).unwrap();
        assert_equal(&short, &expression(text));
        assert_eq!(short.terms.len(), terms, "{text} became {short}");
    }
}

#[test]
fn a_padded_coefficient_regains_its_length_on_any_thread() {
    let r10 = generated("paper").generators.remove(1).expression;
    let one = expression("(s12 + s13 + s23)/s45").terms.remove(0);
    let padded = Expression::from(Term { sums: [one.sums.clone(), vec![(r10.clone(), 1)]].concat(), ..one });
    let (short, again) = std::thread::scope(|scope| {
        let other = scope.spawn(|| shorten(&padded).unwrap());
        (shorten(&padded).unwrap(), other.join().unwrap())
    });
    assert_equal(&short, &r10);
    assert!(short.terms.len() <= r10.terms.len() && short == again, "{short}");
}

#[test]
fn what_is_no_sum_of_like_monomials_is_refused() {
    assert!(matches!(shorten(&expression("1/(s12 + 2 s23)")), Err(Failure::UnknownPole)));
    assert!(matches!(shorten(&expression("(s12 + 2 s23)^150")), Err(Failure::DegreeTooHigh(_))));
    let unlike = Expression { terms: [expression("s12").terms, expression("⟨12⟩").terms].concat() };
    assert!(matches!(shorten(&unlike), Err(Failure::NotHomogeneous(_))));
}
