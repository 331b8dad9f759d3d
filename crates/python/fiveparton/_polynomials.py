"""The corrections as polynomials in the scale's logarithm and the number of flavours."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Colour, Effort, Precision, Reals, Scheme, reals
from ._evaluators import Choices, borrowed
from ._extended import Momenta, extended
from ._process import collisions
from ._status import Result, named

if TYPE_CHECKING:
    from ._native import _Estimates

_LOGARITHMS, _FLAVOURS = 5, 3


@dataclass(frozen=True, eq=False, kw_only=True)
class Polynomial:
    """Σ coefficients[..., k, j] ln^k(μ²/s12) Nf^j. It is NaN for a term beyond the loops that were asked for."""

    coefficients: Reals
    """The last two axes have the lengths 5 and 3."""
    errors: Reals
    """The estimated absolute error of each."""

    def at(self, logarithm: ArrayLike, nf: ArrayLike) -> Reals:
        """The values for ln(μ²/s12) and Nf, which are broadcast against the points."""
        logarithms = reals("logarithm", logarithm)[..., None, None] ** np.arange(_LOGARITHMS)[:, None]
        flavours = reals("nf", nf)[..., None, None] ** np.arange(_FLAVOURS)
        return np.asarray((self.coefficients * logarithms * flavours).sum(axis=(-2, -1)))


@dataclass(frozen=True, eq=False, kw_only=True)
class LeadingPolynomials:
    """Both corrections at leading colour."""

    one_loop: Polynomial
    two_loop: Polynomial


@dataclass(frozen=True, eq=False, kw_only=True)
class Polynomials(Result):
    """The terms of `Hard` with the same names, for any scale and any number of flavours."""

    born: Reals
    born_error: Reals
    one_loop: Polynomial
    """At full colour."""
    two_loop: Polynomial
    """At the `colour` that was asked for."""
    leading_colour: LeadingPolynomials


def polynomials(
    momenta: Momenta,
    process: ArrayLike,
    *,
    helicities: ArrayLike | None = None,
    loops: int = 2,
    colour: Colour = "leading",
    nc: int = 3,
    scheme: Scheme = "msbar",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> Polynomials:
    """The corrections as polynomials in ln(μ²/s12) and Nf, so that both can be varied afterwards.

    The arguments are those of `hard`. The digits are those of the values from μ = √s12/64 to 4 √s12 and Nf = 0 to 8.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    events = collisions(extended(momenta), process, helicities)
    choices = Choices(loops=loops, nc=nc, colour=colour, scheme=scheme)
    with borrowed(choices, Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.polynomials(events)

    def polynomial(term: "_Estimates") -> Polynomial:
        shape = (*events.shape, _LOGARITHMS, _FLAVOURS)
        return Polynomial(coefficients=term["value"].reshape(shape), errors=term["error"].reshape(shape))

    leading = LeadingPolynomials(
        one_loop=polynomial(found["leading_colour_one_loop"]), two_loop=polynomial(found["leading_colour_two_loop"])
    )
    return Polynomials(
        status=named(found["status"].reshape(events.shape)),
        born=found["born"]["value"].reshape(events.shape),
        born_error=found["born"]["error"].reshape(events.shape),
        one_loop=polynomial(found["one_loop"]),
        two_loop=polynomial(found["two_loop"]) if choices.is_full else leading.two_loop,
        leading_colour=leading,
    )
