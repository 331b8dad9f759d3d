"""The values of rational coefficients."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Complexes, Effort, Precision, Reals, all_outgoing
from ._set import Set
from ._status import Result, named


@dataclass(frozen=True, eq=False, kw_only=True)
class Coefficients(Result):
    """The values of some sets. For several points, the first axis runs over them."""

    values: Complexes
    """The last axis runs over the functions of all sets in a row."""
    errors: Reals
    """A bound on the relative error of each value."""
    columns: dict[str, slice]
    """The place of each set along the last axis."""

    def __getitem__(self, name: str) -> Complexes:
        """The values of the set of this name."""
        return self.values[..., self.columns[name]]


def coefficients(
    momenta: ArrayLike,
    sets: str | Set | Iterable[str | Set] | None = None,
    *,
    digits: int = 10,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> Coefficients:
    """The values of sets of rational functions, each with a bound on its error.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4). If they are all outgoing, any two energies may be negative.
        sets: One or several, each a `Set` or a name for `Set.builtins`. Without any, the default sets.
        digits: From 1 to 15. The target for each relative error is 10^-digits.
        precision: "adaptive" goes beyond double precision for just the values that miss the target.
            "quad" exists on x86-64 Linux.
        threads: How many share the points. Results do not depend on it.

    Raises:
        ValueError: For a wrong shape, name or choice. A bad point is no error: it gets its status.
    """
    points, chosen = all_outgoing(momenta), _chosen(sets)
    columns: dict[str, slice] = {}
    width = 0
    for one in chosen:
        if one.name in columns:
            raise ValueError(f"two sets have the name `{one.name}`")
        columns[one.name] = slice(width, width + len(one))
        width += len(one)
    shape = points.shape[:-2]
    values, errors = np.empty((*shape, width), np.complex128), np.empty((*shape, width))
    statuses = np.empty(shape, np.uint8)
    effort = Effort(digits=digits, precision=precision, threads=threads)
    _native.coefficients(points, [one._compiled for one in chosen], effort, values, errors, statuses)
    return Coefficients(status=named(statuses), values=values, errors=errors, columns=columns)


def _chosen(sets: str | Set | Iterable[str | Set] | None) -> list[Set]:
    if sets is None:
        return Set.builtins()
    entries = [sets] if isinstance(sets, str | Set) else sets
    return [one for entry in entries for one in ([entry] if isinstance(entry, Set) else Set.builtins(entry))]
