"""The planar pentagon functions."""

import functools
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Complexes, Effort, Precision, Reals, all_outgoing
from ._evaluators import Choices, borrowed
from ._scales import one_point_a_scale
from ._status import Result, named

_layout = functools.cache(_native.pentagon_layout)


@dataclass(frozen=True, eq=False, kw_only=True)
class PentagonFunctions(Result):
    """The pentagon functions and their products. The first axes run over the points."""

    values: Complexes
    """The last axis runs over the functions and all their products up to weight 4."""
    errors: Reals
    """The estimated absolute error of each value."""
    columns: dict[str, int]
    """The place of each function, such as "f3_7" or "zeta2", along the last axis."""

    def __getitem__(self, name: str) -> Complexes:
        """The values of the function of this name."""
        return self.values[..., self.columns[name]]


def pentagon_functions(
    momenta: ArrayLike, *, scale: ArrayLike, digits: int = 8, precision: Precision = "adaptive", threads: int = 1
) -> PentagonFunctions:
    """The planar pentagon functions of the invariants s_ij/μ², for the order 1 2 3 4 5 of the legs.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4). If they are all outgoing, any two energies may be negative.
        scale: As for `hard`.
        digits: As for `hard`.
        precision: As for `hard`.
        threads: As for `hard`.

    Raises:
        ValueError: For a wrong shape or choice. A bad point is no error: it gets its status.
    """
    points, scales = one_point_a_scale(all_outgoing(momenta), scale)
    columns, width = _layout()["columns"], _layout()["monomials"]
    values, errors = np.empty((*scales.shape, width), np.complex128), np.empty((*scales.shape, width))
    statuses = np.empty(scales.shape, np.uint8)
    with borrowed(Choices(), Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        evaluator.pentagon_functions(points, scales, values, errors, statuses)
    return PentagonFunctions(status=named(statuses), values=values, errors=errors, columns=dict(columns))
