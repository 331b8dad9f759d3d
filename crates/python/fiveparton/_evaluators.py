"""Evaluators that are kept between calls, since their first point prepares tables."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from . import _native
from ._arguments import natural

_MOST_IDLE = 8
# Only single operations touch this list. A lock could be held by another thread when the process forks.
_idle: list[tuple[tuple[object, ...], _native.Amplitudes]] = []


@contextmanager
def borrowed(
    *,
    loops: int = 2,
    nf: int = 5,
    scheme: str = "msbar",
    regularisation: str = "hv",
    prefactor: str = "inverse-gamma",
    digits: int,
    precision: str,
    threads: int,
) -> Iterator[_native.Amplitudes]:
    """An evaluator with these choices that no other thread is using."""
    choices = (
        natural("loops", loops),
        natural("nf", nf),
        (scheme, regularisation, prefactor),
        natural("digits", digits),
        precision,
        natural("threads", threads),
    )
    evaluator = _take(choices) or _native.Amplitudes(*choices)
    yield evaluator
    _idle.append((choices, evaluator))
    del _idle[:-_MOST_IDLE]


def _take(choices: tuple[object, ...]) -> _native.Amplitudes | None:
    for entry in _idle[::-1]:
        if entry[0] == choices:
            # Another thread may have been first.
            with suppress(ValueError):
                _idle.remove(entry)
                return entry[1]
    return None
