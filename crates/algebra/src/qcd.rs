//! The anomalous dimensions of QCD through two loops, as Becher and Neubert list them (arXiv:0903.1126).
//!
//! The expansions are in αs/4π. With CA, CF and Nf all over Nc, they are in αs Nc/4π instead.

use crate::pentagon::alphabet::Ring;

/// Something of a gluon, and the same of a quark.
pub type Partons<T> = [T; 2];

/// The constants that depend on the gauge group and the flavours.
#[derive(Clone, Debug)]
pub struct AnomalousDimensions<T> {
    /// CA and CF.
    pub casimirs: Partons<T>,
    /// da/d ln μ² = −a² (β0 + a β1).
    pub beta: [T; 2],
    /// The ratio K of the cusp anomalous dimension's second term to its first.
    pub cusp: T,
    /// γ0 and γ1.
    pub collinear: [Partons<T>; 2],
}

impl<T: Ring> AnomalousDimensions<T> {
    /// From CA, CF and Nf, π² and ζ3, and a way to make a fraction from its numerator and denominator.
    pub fn new([ca, cf, nf]: [T; 3], [pi2, zeta3]: [T; 2], fraction: impl Fn(i64, i64) -> T) -> Self {
        let times = |value: &T, numerator, denominator| value.clone() * fraction(numerator, denominator);
        // A fraction plus multiples of π² and ζ3, all times a colour factor.
        let term = |factor: &T, [a, b]: [i64; 2], [c, d]: [i64; 2], zetas: i64| {
            (fraction(a, b) + times(&pi2, c, d) + times(&zeta3, zetas, 1)) * factor.clone()
        };
        let beta0 = times(&ca, 11, 3) - times(&nf, 2, 3);
        let beta1 = times(&ca, 34, 3) * ca.clone() - (times(&ca, 10, 3) + times(&cf, 2, 1)) * nf.clone();
        let gluon = (term(&ca, [-692, 27], [11, 18], 2) + term(&nf, [128, 27], [-1, 9], 0)) * ca.clone()
            + times(&cf, 2, 1) * nf.clone();
        let quark =
            term(&cf, [-3, 2], [2, 1], -24) + term(&ca, [-961, 54], [-11, 6], 26) + term(&nf, [65, 27], [1, 3], 0);
        Self {
            cusp: term(&ca, [67, 9], [-1, 3], 0) - times(&nf, 10, 9),
            collinear: [[times(&beta0, -1, 1), times(&cf, -3, 1)], [gluon, quark * cf.clone()]],
            beta: [beta0, beta1],
            casimirs: [ca, cf],
        }
    }
}
