//! The constants of QCD, in double-double.

use crate::amplitudes::api::Settings;
use crate::amplitudes::tables::zeta;
use crate::number::elementary::{PI, fraction};
use crate::number::{Ball, Pair, Precise, Real, Scalar};

/// A constant in the precision of a sum.
pub fn constant<S: Scalar>(value: Precise) -> Ball<S> {
    Ball::near(S::of(value))
}

/// A number that a double holds exactly.
pub fn exact<S: Scalar>(value: f64) -> Ball<S> {
    Ball::exact(S::from_double(value))
}

/// Something of a gluon, and the same of a quark.
pub type Partons = [Precise; 2];

/// What depends on Nc and Nf. Expansions are in a = αs Nc/4π; at two loops they hold at leading colour.
pub struct Qcd {
    pub colours: Precise,
    /// CA and CF.
    pub casimirs: Partons,
    /// da/d ln μ² = −a² (β0 + a β1).
    pub beta: [Precise; 2],
    /// The K by which the cusp anomalous dimension grows at two loops.
    pub cusp: Precise,
    /// −γ0, which is also twice the g of Catani's single pole for a gluon, and g itself for a quark.
    pub collinear: Partons,
    /// The γ1 of Becher and Neubert (arXiv:0903.1126).
    pub gamma: Partons,
    /// The H of Catani's last pole.
    pub last_pole: Partons,
}

impl Qcd {
    pub fn new(settings: &Settings) -> Self {
        let [flavours, colours] = [settings.flavours, settings.colours].map(f64::from);
        let (n, pi2, zeta3, f) = (fraction(flavours, colours), PI * PI, zeta(3), fraction);
        let beta = [f(11., 3.) - f(2., 3.) * n, f(34., 3.) - f(13., 3.) * n];
        let gamma = [
            f(-692., 27.) + f(11., 18.) * pi2 + f(2., 1.) * zeta3 + (f(155., 27.) - f(1., 9.) * pi2) * n,
            f(-2003., 216.) - f(5., 12.) * pi2 + f(7., 1.) * zeta3 + (f(65., 54.) + f(1., 6.) * pi2) * n,
        ];
        let last_pole = [
            f(1., 2.) * zeta3
                + f(5., 12.)
                + f(11., 144.) * pi2
                + (f(5., 27.) * n - f(1., 72.) * pi2 - f(89., 108.)) * n,
            f(7., 4.) * zeta3 + f(409., 864.) - f(11., 96.) * pi2 + (f(1., 48.) * pi2 - f(25., 216.)) * n,
        ];
        Self {
            colours: Pair::from_double(colours),
            casimirs: [Pair::from_double(colours), f(colours * colours - 1., 2. * colours)],
            cusp: f(67., 9.) - f(1., 3.) * pi2 - f(10., 9.) * n,
            collinear: [beta[0], f(3., 2.)],
            beta,
            gamma,
            last_pole,
        }
    }
}
