"""What became of each point."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _native

_NAMES = np.array(_native.statuses())
INVALID = _native.statuses().index("invalid")


def named(numbers: NDArray[np.uint8]) -> NDArray[np.str_]:
    """The words for the compiled part's numbers."""
    return np.asarray(_NAMES[numbers])


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """What all results have."""

    status: NDArray[np.str_]
    """For each point: "double", "rescued", "unstable", "singular" or "invalid"."""

    @property
    def accurate(self) -> NDArray[np.bool_]:
        """Whether each point has the digits that were asked for."""
        return np.asarray((self.status == "double") | (self.status == "rescued"))
