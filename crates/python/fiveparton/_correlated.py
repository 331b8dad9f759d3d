"""The colour-correlated Born terms."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from ._arguments import Effort, Precision, Reals, all_outgoing
from ._evaluators import Choices, borrowed
from ._process import collisions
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
    events = collisions(all_outgoing(momenta), process, helicities)
    with borrowed(Choices(loops=0), Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.correlated_borns(events)
    return CorrelatedBorns(
        status=named(found["status"].reshape(events.shape)),
        born=found["born"]["value"].reshape(events.shape),
        born_error=found["born"]["error"].reshape(events.shape),
        pairs=found["pairs"]["value"].reshape(*events.shape, 5, 5),
        pairs_error=found["pairs"]["error"].reshape(*events.shape, 5, 5),
    )
