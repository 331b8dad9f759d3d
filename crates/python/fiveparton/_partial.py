"""The partial remainders of full colour."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Complexes, Effort, Precision, Reals, Scheme
from ._evaluators import Choices, borrowed
from ._extended import Momenta, extended
from ._scales import one_extended_point_a_scale
from ._status import Result, named


@dataclass(frozen=True, eq=False, kw_only=True)
class PartialRemainders(Result):
    """The terms of one colour structure's coefficient, Σ (αs(μ)/4π)^L Nc^i Nf^j result[L, i, j]."""

    terms: dict[tuple[int, int, int], Complexes]
    """The values at each point, for each (L, i, j) that occurs."""
    error: Reals
    """The largest estimated error of a term, over the larger of that term and the largest one with the fewest loops."""

    def __getitem__(self, power: tuple[int, int, int]) -> Complexes:
        """One term. A power that does not occur gives zeros."""
        if not (isinstance(power, tuple) and len(power) == 3):
            raise TypeError(f"a term is chosen by its loops and its powers of Nc and Nf, not by {power!r}")
        return self.terms.get(power, np.zeros(self.status.shape, np.complex128))


def partial_amplitudes(amplitude: str) -> list[str]:
    """The names of all partial amplitudes of a helicity amplitude such as "ggggg/pppmm".

    Raises:
        ValueError: For a wrong name.
    """
    return _native.partial_amplitudes(amplitude)


def partial_remainders(
    momenta: Momenta,
    partials: str | Iterable[str],
    *,
    scale: ArrayLike,
    scheme: Scheme = "msbar",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> dict[str, PartialRemainders]:
    """The finite remainders of partial amplitudes by name, for each power of Nc and Nf.

    `partials` is one name or several, such as "ggggg/pppmm/tr12_tr345". The other arguments are those of `remainders`,
    and the momenta may be `ExtendedMomenta`.

    Raises:
        ValueError: For a wrong shape, name or choice. A bad point is no error: it gets its status.
    """
    names = [partials] if isinstance(partials, str) else list(partials)
    points, scales = one_extended_point_a_scale(extended(momenta), scale)
    with borrowed(Choices(scheme=scheme), Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.partial_remainders(points, names, scales)
    results = {}
    for name, own in zip(names, found, strict=True):
        terms = own["terms"].reshape(*scales.shape, len(own["powers"]))
        results[name] = PartialRemainders(
            status=named(own["status"].reshape(scales.shape)),
            terms={power: terms[..., place] for place, power in enumerate(own["powers"])},
            error=own["error"].reshape(scales.shape),
        )
    return results
