"""The hard function."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Effort, Precision, Prefactor, Reals, Regularisation, Scheme, all_outgoing
from ._evaluators import Choices, borrowed
from ._process import collisions
from ._scales import impossible, scales_for
from ._status import INVALID, Result, named

if TYPE_CHECKING:
    from ._native import _Estimates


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

    The points, processes, helicities and scales are broadcast against each other.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4). Legs 1 and 2 are the incoming ones.
        process: A text such as "u g > u g g" or five PDG codes, or an array of either.
            In a text, {+} or {-} behind a parton fixes its helicity.
        scale: μ, in the unit of the momenta: a number, a text such as "ht/2" or "sqrt-s", or an array of either.
            With the shape (k, n) or (k, 1), or k texts joined by commas, each point is evaluated at k scales for
            little more than the price of one.
        helicities: Instead of those marks, five numbers or an array of fives: 1, -1, or 0 to sum over both.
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
    events = collisions(all_outgoing(momenta), process, helicities)
    scales = scales_for(events.momenta, scale)
    rows, void = _rows(events.shape, scales.shape), impossible(scales)
    by_event = np.empty(scales.size)
    by_event[rows] = np.where(void, 1.0, scales)
    choices = Choices(loops=loops, nf=nf, scheme=scheme, regularisation=regularisation, prefactor=prefactor)
    with borrowed(choices, Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.hard(events, by_event)

    def value(term: "_Estimates", *axes: int) -> Reals:
        values = np.asarray(term["value"].reshape(-1, *axes)[rows])
        values[void] = np.nan
        return values

    def error(term: "_Estimates", *axes: int) -> Reals:
        errors = np.asarray(term["error"].reshape(-1, *axes)[rows])
        # A term that was not asked for keeps its NaN.
        errors[void] += np.inf
        return errors

    return Hard(
        status=named(np.where(void, INVALID, found["status"][rows])),
        born=value(found["born"]),
        born_error=error(found["born"]),
        virtual=value(found["virtual_correction"], 3),
        virtual_error=error(found["virtual_correction"], 3),
        one_loop=value(found["one_loop"]),
        one_loop_error=error(found["one_loop"]),
        leading_colour=LeadingColour(
            one_loop=value(found["leading_colour_one_loop"]),
            one_loop_error=error(found["leading_colour_one_loop"]),
            two_loop=value(found["leading_colour_two_loop"]),
            two_loop_error=error(found["leading_colour_two_loop"]),
        ),
    )


def _rows(events: tuple[int, ...], results: tuple[int, ...]) -> NDArray[np.intp]:
    """The evaluator's row for each result. It wants the scales of an event side by side, so their axes go last."""
    lengths = (1,) * (len(results) - len(events)) + events
    axes = sorted(range(len(results)), key=lambda axis: lengths[axis] != results[axis])
    rows = np.arange(math.prod(results)).reshape([results[axis] for axis in axes])
    return rows.transpose([axes.index(axis) for axis in range(len(axes))]).copy()
