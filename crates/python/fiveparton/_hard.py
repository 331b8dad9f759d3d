"""The hard function."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Precision, Prefactor, Reals, Regularisation, Scheme, all_outgoing, scales_for
from ._evaluators import borrowed
from ._process import partons
from ._status import INVALID, Result, named

# The loops that each of the compiled part's terms needs.
_ORDERS = [0, 1, 1, 1, 1, 1, 2]


@dataclass(frozen=True, eq=False, kw_only=True)
class LeadingColour:
    """The corrections at leading colour, in Born × (1 + x one_loop + x² two_loop) with x = αs(μ)/2π.

    Errors are absolute. A term beyond the loops that were asked for is NaN, and so is its error.
    """

    one_loop: Reals
    one_loop_error: Reals
    two_loop: Reals
    two_loop_error: Reals


@dataclass(frozen=True, eq=False, kw_only=True)
class Hard(Result):
    """The hard function, g⁶ born (1 + x one_loop + x² two_loop) with x = αs(μ)/2π.

    Arrays have one entry for each point and scale. Errors are absolute. A term beyond the loops that were asked for is
    NaN, and so is its error.
    """

    born: Reals
    """The squared tree at full colour and g = 1, averaged over incoming spins and colours."""
    born_error: Reals
    virtual: Reals
    """Along the last axis, c2, c1 and c0 in 2 Re(A0* A1) = born x prefactor (c2/ε² + c1/ε + c0), at full colour."""
    virtual_error: Reals
    one_loop: Reals
    """The one-loop term at full colour, with the poles subtracted."""
    one_loop_error: Reals
    leading_colour: LeadingColour
    """Both corrections at leading colour, with their errors."""

    @property
    def two_loop(self) -> Reals:
        """The two-loop term at leading colour."""
        return self.leading_colour.two_loop

    @property
    def two_loop_error(self) -> Reals:
        """The estimated absolute error of `two_loop`."""
        return self.leading_colour.two_loop_error


def hard(
    momenta: ArrayLike,
    process: ArrayLike,
    *,
    scale: ArrayLike,
    helicities: ArrayLike | None = None,
    loops: int = 2,
    nf: int = 5,
    scheme: Scheme = "msbar",
    regularisation: Regularisation = "hv",
    prefactor: Prefactor = "inverse-gamma",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> Hard:
    """The Born term and its one-loop correction at full colour, and the two-loop correction at leading colour.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4). Legs 1 and 2 are the incoming ones.
        process: A text such as "u g > u g g" or five PDG codes, or one of either for each point.
            In a text, {+} or {-} behind a parton fixes its helicity.
        scale: μ, in the unit of the momenta: a number, or an array that is broadcast against the points.
            With the shape (k, n) or (k, 1), each point is evaluated at k scales for little more than the price of one.
        helicities: Instead of those marks, five numbers for all points or for each: 1, -1, or 0 to sum over both.
        loops: 0, 1 or 2.
        nf: The massless flavours in the loops.
        scheme: How the infrared poles are subtracted.
        regularisation: That of `virtual`: 't Hooft and Veltman's, the conventional one, or dimensional reduction.
        prefactor: What stands before its poles: (4π)^ε times 1/Γ(1-ε), e^(-γε) or Γ(1+ε).
        digits: From 1 to 15. The target for an error is 10^-digits × max(1, |value|), or 10^-digits × born.
        precision: "adaptive" goes beyond double precision for just the points that miss the target.
        threads: How many share the points. Results do not depend on it.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    points = all_outgoing(momenta)
    count = points.size // 20
    channels = partons(process, helicities, count)
    scales, impossible = scales_for(points, scale)
    # The points run along the result's last axis, but the evaluator wants a point's scales side by side.
    by_point = np.ascontiguousarray(scales.reshape(scales.size // max(count, 1), count).T)
    terms, statuses = np.empty((*by_point.shape, len(_ORDERS), 2)), np.empty(by_point.shape, np.uint8)
    with borrowed(
        loops=loops,
        nf=nf,
        scheme=scheme,
        regularisation=regularisation,
        prefactor=prefactor,
        digits=digits,
        precision=precision,
        threads=threads,
    ) as evaluator:
        evaluator.hard(points, channels, by_point, terms, statuses)
    values, errors = np.ascontiguousarray(terms.T).reshape(2, len(_ORDERS), *scales.shape)
    for term, order in enumerate(_ORDERS):
        if order <= loops:
            values[term, ...][impossible], errors[term, ...][impossible] = np.nan, np.inf
    return Hard(
        status=named(np.where(impossible, INVALID, statuses.T.reshape(scales.shape))),
        born=values[0, ...],
        born_error=errors[0, ...],
        virtual=np.moveaxis(values[1:4], 0, -1).copy(),
        virtual_error=np.moveaxis(errors[1:4], 0, -1).copy(),
        one_loop=values[4, ...],
        one_loop_error=errors[4, ...],
        leading_colour=LeadingColour(
            one_loop=values[5, ...],
            one_loop_error=errors[5, ...],
            two_loop=values[6, ...],
            two_loop_error=errors[6, ...],
        ),
    )
