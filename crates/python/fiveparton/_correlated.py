"""The colour-correlated Born terms."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Precision, Reals, all_outgoing
from ._evaluators import borrowed
from ._process import partons
from ._status import Result, named


@dataclass(frozen=True, eq=False, kw_only=True)
class CorrelatedBorns(Result):
    """The squared tree with the colour charges of two partons inserted. Errors are absolute."""

    born: Reals
    """As in `Hard`."""
    born_error: Reals
    pairs: Reals
    """⟨M|Ti·Tj|M⟩, normalised as `born`, with the legs i and j along the last two axes."""
    pairs_error: Reals


def correlated_borns(
    momenta: ArrayLike,
    process: ArrayLike,
    *,
    helicities: ArrayLike | None = None,
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> CorrelatedBorns:
    """The colour-correlated Born terms, which subtraction schemes need.

    The arguments are those of `hard`. The target for each error is 10^-digits × born.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    points = all_outgoing(momenta)
    shape, channels = points.shape[:-2], partons(process, helicities, points.size // 20)
    born, pairs, statuses = np.empty((*shape, 2)), np.empty((*shape, 5, 5, 2)), np.empty(shape, np.uint8)
    with borrowed(loops=0, digits=digits, precision=precision, threads=threads) as evaluator:
        evaluator.correlated_borns(points, channels, born, pairs, statuses)
    return CorrelatedBorns(
        status=named(statuses),
        born=born[..., 0].copy(),
        born_error=born[..., 1].copy(),
        pairs=pairs[..., 0].copy(),
        pairs_error=pairs[..., 1].copy(),
    )
