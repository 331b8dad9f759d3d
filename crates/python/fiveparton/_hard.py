"""The hard function."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Colour, Effort, Precision, Prefactor, Reals, Regularisation, Scheme
from ._evaluators import Choices, borrowed
from ._extended import Momenta, extended
from ._process import collisions
from ._scales import Mask, impossible, scales_for
from ._status import INVALID, Result, named

if TYPE_CHECKING:
    from ._native import _Estimates, _HardColumns

_CLASSES = len(_native.classes()["names"])
# For results that were made or pickled without the field.
_ABSENT = cast(Reals, np.float64("nan"))


@dataclass(frozen=True, eq=False, kw_only=True)
class LeadingColour:
    """The corrections at leading colour, in Born × (1 + x one_loop + x² two_loop) with x = αs(μ)/2π.

    Errors are absolute. A term beyond the loops that were asked for is NaN, and so is its error.
    """

    one_loop: Reals
    one_loop_error: Reals
    two_loop: Reals
    two_loop_error: Reals
    born: Reals = _ABSENT
    """The part of the Born with the highest power of Nc, over the same number of incoming states. It needs a loop."""
    born_error: Reals = _ABSENT


@dataclass(frozen=True, eq=False, kw_only=True)
class FullColour:
    """What `colour="full"` adds."""

    two_loop: Reals
    """(2 Re⟨R0|R2⟩ + ⟨R1|R1⟩)/born, with every power of Nc and every helicity."""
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
    full_colour: FullColour | None = None
    """The two-loop term at full colour, if that was asked for."""

    @property
    def two_loop(self) -> Reals:
        """The two-loop term, at the `colour` that was asked for."""
        return (self.full_colour or self.leading_colour).two_loop

    @property
    def two_loop_error(self) -> Reals:
        """The estimated absolute error of `two_loop`."""
        return (self.full_colour or self.leading_colour).two_loop_error


def hard(
    momenta: Momenta,
    process: ArrayLike,
    *,
    scale: ArrayLike,
    helicities: ArrayLike | None = None,
    loops: int = 2,
    colour: Colour = "leading",
    nf: int = 5,
    nc: int = 3,
    scheme: Scheme = "msbar",
    regularisation: Regularisation = "hv",
    prefactor: Prefactor = "inverse-gamma",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> Hard:
    """The Born term and its one-loop correction at full colour, and the two-loop correction at leading or full colour.

    The points, processes, helicities and scales are broadcast against each other.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4), or `ExtendedMomenta`. Legs 1 and 2 are the incoming ones.
        process: A text such as "u g > u g g" or five PDG codes, or an array of either.
            In a text, {+} or {-} behind a parton fixes its helicity.
        scale: μ, in the unit of the momenta: a number, a text such as "ht/2" or "sqrt-s", or an array of either.
            With the shape (k, n) or (k, 1), or k texts joined by commas, each point is evaluated at k scales for
            little more than the price of one.
        helicities: Instead of those marks, five numbers or an array of fives: 1, -1, or 0 to sum over both.
        loops: 0, 1 or 2.
        colour: That of `two_loop`. With "full", the one at leading colour stays in `leading_colour`.
        nf: The massless flavours in the loops.
        nc: The number of colours.
        scheme: How the infrared poles are subtracted.
        regularisation: That of `virtual`: 't Hooft and Veltman's, the conventional one, or dimensional reduction.
        prefactor: What stands before its poles: (4π)^ε times 1/Γ(1-ε), e^(-γε) or Γ(1+ε).
        digits: From 1 to 15. The target for an error is 10^-digits × max(1, |value|), or 10^-digits × born.
        precision: "adaptive" goes beyond double precision for just the points that miss the target.
        threads: How many share the points. Results do not depend on it.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    events = collisions(extended(momenta), process, helicities)
    rows, void, by_event = _by_event(events.momenta.high, scale)
    choices = Choices(
        loops=loops, nf=nf, nc=nc, colour=colour, scheme=scheme, regularisation=regularisation, prefactor=prefactor
    )
    with borrowed(choices, Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        return _result(evaluator.hard(events, by_event), rows, void, choices)


def hard_of_classes(
    momenta: Momenta,
    *,
    scale: ArrayLike,
    loops: int = 2,
    colour: Colour = "leading",
    nf: int = 5,
    nc: int = 3,
    scheme: Scheme = "msbar",
    regularisation: Regularisation = "hv",
    prefactor: Prefactor = "inverse-gamma",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> Hard:
    """The hard functions of all 14 `classes` of channels, which share much of their work.

    The arguments are those of `hard`. The classes get an axis after those of the scales and the points, so
    `result.born[..., channels().class_index]` has the Born of every channel.

    Raises:
        ValueError: For a wrong shape or choice. A bad point is no error: it gets its status.
    """
    points = extended(momenta)
    rows, void, by_event = _by_event(points.high, scale)
    # Within a point, the evaluator gives all scales of one class before the next class.
    width = max(1, rows.size // max(1, math.prod(points.high.shape[:-2])))
    point, place = np.divmod(rows[..., None], width)
    rows = (point * _CLASSES + np.arange(_CLASSES)) * width + place
    choices = Choices(
        loops=loops, nf=nf, nc=nc, colour=colour, scheme=scheme, regularisation=regularisation, prefactor=prefactor
    )
    with borrowed(choices, Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.hard_of_classes(points, by_event)
    return _result(found, rows, np.broadcast_to(void[..., None], rows.shape), choices)


def _by_event(points: Reals, scale: ArrayLike) -> tuple[NDArray[np.intp], Mask, Reals]:
    """The evaluator's row for each result, where its scale is impossible, and the scales in the evaluator's order."""
    scales = scales_for(points, scale)
    rows, void = _rows(points.shape[:-2], scales.shape), impossible(scales)
    by_event = np.empty(scales.size)
    by_event[rows] = np.where(void, 1.0, scales)
    return rows, void, by_event


def _result(found: "_HardColumns", rows: NDArray[np.intp], void: Mask, choices: Choices) -> Hard:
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
        full_colour=FullColour(two_loop=value(found["two_loop"]), two_loop_error=error(found["two_loop"]))
        if choices.is_full
        else None,
        leading_colour=LeadingColour(
            born=value(found["leading_colour_born"]),
            born_error=error(found["leading_colour_born"]),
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
