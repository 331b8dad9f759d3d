"""Evaluators that are kept between calls, since their first point prepares tables."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from . import _native
from ._arguments import Effort, natural


@dataclass(frozen=True, kw_only=True)
class Choices:
    """What an evaluator gives."""

    loops: int = 2
    nf: int = 5
    nc: int = 3
    colour: str = "leading"
    scheme: str = "msbar"
    regularisation: str = "hv"
    prefactor: str = "inverse-gamma"

    def __post_init__(self) -> None:
        natural("loops", self.loops)
        natural("nf", self.nf)
        natural("nc", self.nc)

    @property
    def is_full(self) -> bool:
        """The compiled part reads the colour in any case."""
        return self.colour.lower() == "full"


@dataclass(frozen=True, eq=False)
class _Kept:
    choices: Choices
    effort: Effort
    evaluator: _native.Amplitudes


_MOST_IDLE = 8
# Only single operations touch this list. A lock could be held by another thread when the process forks.
_idle: list[_Kept] = []


@contextmanager
def borrowed(choices: Choices, effort: Effort) -> Iterator[_native.Amplitudes]:
    """An evaluator with these choices that no other thread is using."""
    kept = _take(choices, effort) or _Kept(choices, effort, _native.Amplitudes(choices, effort))
    yield kept.evaluator
    _idle.append(kept)
    del _idle[:-_MOST_IDLE]


def _take(choices: Choices, effort: Effort) -> _Kept | None:
    for kept in _idle[::-1]:
        if kept.choices == choices and kept.effort == effort:
            # Another thread may have been first.
            with suppress(ValueError):
                _idle.remove(kept)
                return kept
    return None
