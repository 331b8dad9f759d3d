"""From what the user gives to the plain arrays and numbers that the compiled part takes."""

import operator
import warnings
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Reals: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Colour: TypeAlias = Literal["leading", "full"]
Scheme: TypeAlias = Literal["msbar", "catani"]
Regularisation: TypeAlias = Literal["hv", "cdr", "dred"]
Prefactor: TypeAlias = Literal["inverse-gamma", "exponential", "gamma"]
Precision: TypeAlias = Literal["adaptive", "double", "double-double", "quad"]


def natural(name: str, value: int) -> int:
    """An integer that fits the compiled part, which then checks its true range."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not 0 <= number < 2**32:
        raise ValueError(f"{name} cannot be {number}")
    return number


@dataclass(frozen=True, kw_only=True)
class Effort:
    """How to evaluate, whatever is evaluated."""

    digits: int
    precision: str
    threads: int

    def __post_init__(self) -> None:
        natural("digits", self.digits)
        natural("threads", self.threads)


@dataclass(frozen=True, kw_only=True)
class EventChoice:
    """Which events of a file to take: those of one part, counted from 0, of so many."""

    part: int
    parts: int
    strict: bool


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


def points_of(name: str, momenta: ArrayLike) -> Reals:
    """Real numbers in the shape of one point or of several."""
    given = reals(name, momenta)
    if given.ndim not in (2, 3) or given.shape[-2:] != (5, 4):
        raise ValueError(f"{name} must have the shape (5, 4) or (n, 5, 4), with E px py pz last, not {given.shape}")
    return given


def all_outgoing(momenta: ArrayLike, stacklevel: int = 3) -> Reals:
    """The momenta as the command would read them, in a new array of the same shape."""
    given = points_of("momenta", momenta)
    points = np.empty(given.shape)
    for warning in _native.read_array(given, points):
        warnings.warn(warning, stacklevel=stacklevel)
    return points
