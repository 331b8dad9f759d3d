"""The scales of each point."""

from contextlib import suppress
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Reals, reals
from ._extended import ExtendedMomenta, broadcast

Mask: TypeAlias = NDArray[np.bool_]


def scales_for(points: Reals, scale: ArrayLike) -> Reals:
    """The scales as numbers, in the shape of the result."""
    texts = _texts(scale, points.ndim - 2)
    if texts is None:
        scales = reals("scale", scale)
        if scales.ndim == 0 and impossible(scales):
            raise ValueError(f"scale must be positive and finite, not {scales}")
        return np.broadcast_to(scales, _shape(points, scales.shape))
    scales = np.empty(_shape(points, texts.shape))
    for text in np.unique(texts):
        np.copyto(scales, _native.scales(text, points).reshape(points.shape[:-2]), where=texts == text)
    return scales


def impossible(scales: Reals) -> Mask:
    """Where a scale makes its result invalid."""
    return np.asarray(~(np.isfinite(scales) & (scales > 0)))


def one_point_a_scale(points: Reals, scale: ArrayLike) -> tuple[Reals, Reals]:
    """Both in the shape of the result. A point with an impossible scale gets NaN, which makes it invalid."""
    scales = scales_for(points, scale)
    void = impossible(scales)
    momenta = np.where(void[..., None, None], np.nan, points)
    return np.ascontiguousarray(momenta), np.require(np.where(void, 1.0, scales), requirements="C")


def one_extended_point_a_scale(points: ExtendedMomenta, scale: ArrayLike) -> tuple[ExtendedMomenta, Reals]:
    """The same with the low parts."""
    high, scales = one_point_a_scale(points.high, scale)
    return broadcast(ExtendedMomenta(high, points.low), scales.shape), scales


def _texts(scale: ArrayLike, axes: int) -> NDArray[np.str_] | None:
    """Scales such as "ht/2", unless they are numbers. Those in one text with commas get an axis of their own."""
    if isinstance(scale, str) and "," in scale:
        return np.array(scale.split(",")).reshape(-1, *[1] * axes)
    with suppress(ValueError):
        given = np.asarray(scale)
        if given.dtype.kind in "OTU" and any(isinstance(entry, str) and not _is_number(entry) for entry in given.flat):
            return np.array([str(entry) for entry in given.flat]).reshape(given.shape)
    return None


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


def _shape(points: Reals, shape: tuple[int, ...]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(points.shape[:-2], shape)
    except ValueError:
        allowed = (
            f"a number or a text, or fit the points' shape {points.shape[:-2]}, with a first axis more for several"
        )
        raise ValueError(f"scale must be {allowed}, not {shape}") from None
