"""From what the user gives to the plain arrays and numbers that the compiled part takes."""

import operator
import warnings
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Reals: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Scheme: TypeAlias = Literal["msbar", "catani"]
Regularisation: TypeAlias = Literal["hv", "cdr", "dred"]
Prefactor: TypeAlias = Literal["inverse-gamma", "exponential", "gamma"]
Precision: TypeAlias = Literal["adaptive", "double", "double-double"]


def natural(name: str, value: int) -> int:
    """An integer that fits the compiled part, which then checks its true range."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not 0 <= number < 2**32:
        raise ValueError(f"{name} cannot be {number}")
    return number


def reals(name: str, given: ArrayLike) -> Reals:
    """Aligned doubles in C order. Masked entries become NaN."""
    try:
        if given is None:
            raise ValueError("got None")
        array = np.asarray(given)
        if array.dtype.kind == "c":
            if np.any(array.imag != 0):
                raise ValueError("some have an imaginary part")
            array = array.real
        array = np.require(array, np.float64, ["C", "A"])
    except (TypeError, ValueError, OverflowError) as cause:
        raise ValueError(f"{name} must be real numbers: {cause}") from None
    mask = given.mask if type(given) is not np.ndarray and isinstance(given, np.ma.MaskedArray) else None
    return array if mask is None else np.where(mask, np.nan, array)


def all_outgoing(momenta: ArrayLike) -> Reals:
    """The momenta as the command would read them, in a new array of the same shape."""
    given = reals("momenta", momenta)
    if given.ndim not in (2, 3) or given.shape[-2:] != (5, 4):
        raise ValueError(f"momenta must have the shape (5, 4) or (n, 5, 4), with E px py pz last, not {given.shape}")
    points = np.empty(given.shape)
    for warning in _native.read_array(given, points):
        warnings.warn(warning, stacklevel=3)
    return points


def scales_for(points: Reals, scale: ArrayLike) -> tuple[Reals, NDArray[np.bool_]]:
    """The scales in the shape of the result, with 1 in place of impossible ones, and where those were."""
    scales = reals("scale", scale)
    possible = np.isfinite(scales) & (scales > 0)
    if scales.ndim == 0 and not possible:
        raise ValueError(f"scale must be positive and finite, not {scales}")
    try:
        shape = np.broadcast_shapes(points.shape[:-2], scales.shape)
    except ValueError:
        count = len(points)
        allowed = f"a number, or have the shape ({count},), or (k, {count}) or (k, 1) for k scales"
        raise ValueError(f"scale must be {allowed}, not {scales.shape}") from None
    impossible = ~np.broadcast_to(possible, shape)
    return np.where(impossible, 1.0, scales), impossible


def one_point_a_scale(points: Reals, scale: ArrayLike) -> tuple[Reals, Reals]:
    """Both in the shape of the result. A point with an impossible scale gets NaN, which makes it invalid."""
    scales, impossible = scales_for(points, scale)
    momenta = np.where(impossible[..., None, None], np.nan, points)
    return np.ascontiguousarray(momenta), np.require(scales, requirements="C")
