"""The hard function."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Precision, Reals, Scheme, all_outgoing, scales_for
from ._evaluators import borrowed
from ._status import INVALID, Result, named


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
    """The hard function: arrays with one entry for each point and scale."""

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
    loops: int = 2,
    nf: int = 5,
    scheme: Scheme = "msbar",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> Hard:
    """The one- and two-loop corrections to a squared amplitude, summed over colours and helicities.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4). Legs 1 and 2 are the incoming ones.
        process: A text such as "u g > u g g" or five PDG codes, or one of either for each point.
        scale: μ, in the unit of the momenta: a number, or an array that is broadcast against the points.
            With the shape (k, n) or (k, 1), each point is evaluated at k scales for little more than the price of one.
        loops: 0, 1 or 2.
        nf: The massless flavours in the loops.
        scheme: How the infrared poles are subtracted.
        digits: From 1 to 15. The target for each error is 10^-digits × max(1, |value|).
        precision: "adaptive" goes beyond double precision for just the points that miss the target.
        threads: How many share the points. Results do not depend on it.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    points = all_outgoing(momenta)
    count = points.size // 20
    flavours = _flavours(process, count)
    scales, impossible = scales_for(points, scale)
    # The points run along the result's last axis, but the evaluator wants a point's scales side by side.
    by_point = np.ascontiguousarray(scales.reshape(scales.size // max(count, 1), count).T)
    terms, statuses = np.empty((*by_point.shape, 4)), np.empty(by_point.shape, np.uint8)
    with borrowed(loops=loops, nf=nf, scheme=scheme, digits=digits, precision=precision, threads=threads) as evaluator:
        evaluator.hard(points, flavours, by_point, terms, statuses)
    rows = np.ascontiguousarray(terms.T).reshape(4, *scales.shape)
    for order in range(loops):
        rows[2 * order, ...][impossible] = np.nan
        rows[2 * order + 1, ...][impossible] = np.inf
    return Hard(
        status=named(np.where(impossible, INVALID, statuses.T.reshape(scales.shape))),
        leading_colour=LeadingColour(
            one_loop=rows[0, ...], one_loop_error=rows[1, ...], two_loop=rows[2, ...], two_loop_error=rows[3, ...]
        ),
    )


def _flavours(process: ArrayLike, count: int) -> NDArray[np.int32]:
    """Five PDG codes for each point."""
    allowed = f"process must be a text such as 'u g > u g g' or five PDG codes, or {count} of either"
    try:
        given = np.asarray(process)
    except ValueError:
        raise ValueError(f"{allowed}, but its entries differ in length") from None
    if given.dtype.kind in "OTU" and given.ndim <= 1 and all(isinstance(text, str) for text in given.flat):
        known = {text: _native.pdg_codes(text) for text in dict.fromkeys(given.flat)}
        given = np.array([known[text] for text in given.flat]).reshape(*given.shape, 5)
    if given.dtype.kind not in "iuf" or not np.all((given == np.round(given)) & (np.abs(given) < 2.0**31)):
        raise ValueError(f"{allowed}, not {np.array2string(given, threshold=10)}")
    if given.shape not in ((5,), (1, 5), (count, 5)):
        raise ValueError(f"{allowed}, but its codes have the shape {given.shape}")
    return np.broadcast_to(given, (count, 5)).astype(np.int32, order="C")
