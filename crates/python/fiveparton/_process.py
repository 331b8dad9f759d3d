"""The partons of each point."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Reals
from ._extended import ExtendedMomenta, broadcast
from ._scales import one_extended_point_a_scale

Integers: TypeAlias = NDArray[np.int32]

_PROCESS = "process must be a text such as 'u g > u g g' or five PDG codes, or an array of either"
_HELICITIES = "helicities must be five of 1, -1 and 0, or an array of such fives"


@dataclass(frozen=True, eq=False, kw_only=True)
class Collisions:
    """Points with their partons. The first axes are the same in all three."""

    momenta: ExtendedMomenta
    codes: Integers
    helicities: Integers

    @property
    def shape(self) -> tuple[int, ...]:
        return self.codes.shape[:-1]

    def one_a_scale(self, scale: ArrayLike) -> tuple["Collisions", Reals]:
        """Both in the shape of the result."""
        momenta, scales = one_extended_point_a_scale(self.momenta, scale)
        return _filled(momenta, self.codes, self.helicities), scales


def partons(process: ArrayLike, helicities: ArrayLike | None) -> tuple[NDArray[Any], NDArray[Any]]:
    """The codes and the helicities, each with five along its last axis."""
    codes, marks = _array(process, _PROCESS), np.zeros(5, np.int32)
    if codes.dtype.kind in "OTU" and all(isinstance(text, str) for text in codes.flat):
        known = {text: _native.partons(text) for text in dict.fromkeys(codes.flat)}
        marks = np.array([known[text]["helicities"] for text in codes.flat], np.int32).reshape(*codes.shape, 5)
        codes = np.array([known[text]["codes"] for text in codes.flat]).reshape(*codes.shape, 5)
    codes = _fives(codes, _PROCESS)
    if helicities is not None:
        if marks.any():
            raise ValueError("helicities must be given either in the process or as an argument, not in both")
        marks = _fives(_array(helicities, _HELICITIES), _HELICITIES)
    return codes, marks


def collisions(points: ExtendedMomenta, process: ArrayLike, helicities: ArrayLike | None) -> Collisions:
    """Broadcasts the three against each other."""
    codes, marks = partons(process, helicities)
    shapes = {"momenta": points.high.shape[:-2], "process": codes.shape[:-1], "helicities": marks.shape[:-1]}
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        given = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"these shapes of points do not broadcast: {given}") from None
    # Programs rely on one point with a list of one process having no axis.
    if points.high.ndim == 2 and shape == (1,):
        shape, codes, marks = (), codes.reshape(5), marks.reshape(5)
    return _filled(broadcast(points, shape), codes, marks)


def _filled(momenta: ExtendedMomenta, codes: NDArray[Any], helicities: NDArray[Any]) -> Collisions:
    shape = momenta.high.shape[:-1]
    return Collisions(
        momenta=momenta, codes=np.full(shape, codes, np.int32), helicities=np.full(shape, helicities, np.int32)
    )


def _array(given: ArrayLike, allowed: str) -> NDArray[Any]:
    try:
        return np.asarray(given)
    except ValueError:
        raise ValueError(f"{allowed}, but its entries differ in length") from None


def _fives(given: NDArray[Any], allowed: str) -> NDArray[Any]:
    """Integers, five along the last axis."""
    if given.dtype.kind not in "iuf" or not np.all((given == np.round(given)) & (np.abs(given) < 2.0**31)):
        raise ValueError(f"{allowed}, not {np.array2string(given, threshold=10)}")
    if given.shape[-1:] != (5,):
        raise ValueError(f"{allowed}, but its codes have the shape {given.shape}")
    return given
