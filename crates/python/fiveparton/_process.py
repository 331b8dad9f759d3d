"""The partons of each point."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native


def partons(process: ArrayLike, helicities: ArrayLike | None, count: int) -> NDArray[np.int32]:
    """Five PDG codes and five helicities for each point."""
    result = np.zeros((count, 2, 5), np.int32)
    allowed = f"process must be a text such as 'u g > u g g' or five PDG codes, or {count} of either"
    given = _array(process, allowed)
    if given.dtype.kind in "OTU" and given.ndim <= 1 and all(isinstance(text, str) for text in given.flat):
        known = {text: _native.partons(text) for text in dict.fromkeys(given.flat)}
        parsed = np.array([known[text] for text in given.flat]).reshape(*given.shape, 2, 5)
        given = parsed[..., 0, :]
        result[:, 1] = _rows(parsed[..., 1, :], count, allowed)
    result[:, 0] = _rows(given, count, allowed)
    if helicities is not None:
        if result[:, 1].any():
            raise ValueError("helicities must be given either in the process or as an argument, not in both")
        allowed = f"helicities must be five of 1, -1 and 0, or {count} times five"
        result[:, 1] = _rows(_array(helicities, allowed), count, allowed)
    return result


def _array(given: ArrayLike, allowed: str) -> NDArray[Any]:
    try:
        return np.asarray(given)
    except ValueError:
        raise ValueError(f"{allowed}, but its entries differ in length") from None


def _rows(given: NDArray[Any], count: int, allowed: str) -> NDArray[Any]:
    """Five integers for all points or for each."""
    if given.dtype.kind not in "iuf" or not np.all((given == np.round(given)) & (np.abs(given) < 2.0**31)):
        raise ValueError(f"{allowed}, not {np.array2string(given, threshold=10)}")
    if given.shape not in ((5,), (1, 5), (count, 5)):
        raise ValueError(f"{allowed}, but its codes have the shape {given.shape}")
    return given
