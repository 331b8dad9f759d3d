"""Momenta in double-double precision, and the repair of a point."""

from dataclasses import dataclass
from typing import NoReturn, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Reals, all_outgoing, points_of


@dataclass(frozen=True, eq=False)
class ExtendedMomenta:
    """Momenta with 32 digits, as the exact sums `high + low`. Deep in a limit, doubles no longer fix the point.

    `hard`, `hard_of_classes`, `polynomials`, `correlators`, `colour_vectors`, `partial_remainders` and `repair` take
    them in place of an array. Unlike an array, they are never taken for rounded numbers and mended.
    """

    high: Reals
    """Shape (5, 4) or (n, 5, 4), with either convention of signs."""
    low: Reals
    """What `high` lacks, in the same shape."""

    def __array__(self, dtype: object = None, copy: object = None) -> NoReturn:
        raise TypeError("this would drop the low parts of ExtendedMomenta; pass their `high` to do so")


Momenta: TypeAlias = ArrayLike | ExtendedMomenta


def from_doubles(points: Reals) -> ExtendedMomenta:
    """With zeros for the low parts."""
    return ExtendedMomenta(points, np.zeros(points.shape))


def extended(momenta: Momenta) -> ExtendedMomenta:
    """All outgoing, in new arrays."""
    if not isinstance(momenta, ExtendedMomenta):
        return from_doubles(all_outgoing(momenta, stacklevel=4))
    high, low = points_of("high", momenta.high), points_of("low", momenta.low)
    if high.shape != low.shape:
        raise ValueError(f"high and low must have the same shape, not {high.shape} and {low.shape}")
    is_physical = np.all(high[..., :1] >= 0, axis=-2, keepdims=True)
    signs = np.where(is_physical & (np.arange(5)[:, None] < 2), -1.0, 1.0)
    return ExtendedMomenta(signs * high, signs * low)


def broadcast(points: ExtendedMomenta, shape: tuple[int, ...]) -> ExtendedMomenta:
    """Both parts in C order, with these first axes."""
    high, low = (np.ascontiguousarray(np.broadcast_to(part, (*shape, 5, 4))) for part in (points.high, points.low))
    return ExtendedMomenta(high, low)


def repair(momenta: Momenta) -> ExtendedMomenta:
    """The points that are evaluated in place of these: massless and balanced to 32 digits, with the same signs.

    Give them to your own subtraction terms, so that both see the same point. An invalid point becomes NaN.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4), or `ExtendedMomenta`.

    Raises:
        ValueError: For a wrong shape.
    """
    points = extended(momenta)
    given = points_of("momenta", momenta.high if isinstance(momenta, ExtendedMomenta) else momenta)
    signs = np.where(np.signbit(given[..., :1]) == np.signbit(points.high[..., :1]), 1.0, -1.0)
    high, low = (signs * part.reshape(given.shape) for part in _native.repair(points))
    return ExtendedMomenta(high, low)
