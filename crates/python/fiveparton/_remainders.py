"""The finite remainders of helicity amplitudes."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Complexes, Precision, Reals, Scheme, all_outgoing, one_point_a_scale
from ._evaluators import borrowed
from ._status import Result, named


@dataclass(frozen=True, eq=False, kw_only=True)
class Remainders(Result):
    """The terms of R = tree + a Σ n^k one_loop[..., k] + a² Σ n^k two_loop[..., k].

    Here a = αs(μ) Nc/4π and n = Nf/Nc. The first axes run over the points.
    """

    tree: Complexes
    """The tree amplitude as Parke and Taylor write it, without i or couplings."""
    one_loop: Complexes
    """The last axis runs over two powers of Nf/Nc."""
    two_loop: Complexes
    """The last axis runs over three powers of Nf/Nc."""
    error: Reals
    """The largest estimated error of a term, over the larger of that term and the tree.

    Where the tree vanishes, `one_loop[..., 0]` takes its place.
    """


def remainders(
    momenta: ArrayLike,
    amplitudes: str | Iterable[str],
    *,
    scale: ArrayLike,
    scheme: Scheme = "msbar",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> dict[str, Remainders]:
    """The finite remainders of colour-ordered helicity amplitudes, by name.

    Args:
        momenta: Shape (5, 4) or (n, 5, 4), in colour order. If they are all outgoing, any two energies may be negative.
        amplitudes: One name or several, such as "ggggg/mpmpp", "uubggg/pmpmp" or "uubddbg/pmmpp".
            Helicities are those of outgoing legs. Amplitudes in one call share most of the work.
        scale: μ, in the unit of the momenta: a number, or an array that is broadcast against the points.
        scheme: How the infrared poles are subtracted.
        digits: From 1 to 15. The target for `error` is 10^-digits.
        precision: As for `hard`.
        threads: As for `hard`.

    Raises:
        ValueError: For a wrong shape, name or choice. A bad point is no error: it gets its status.
    """
    names = [amplitudes] if isinstance(amplitudes, str) else list(amplitudes)
    points, scales = one_point_a_scale(all_outgoing(momenta), scale)
    shape = (*scales.shape, len(names))
    terms, errors, statuses = np.empty((*shape, 6), np.complex128), np.empty(shape), np.empty(shape, np.uint8)
    with borrowed(scheme=scheme, digits=digits, precision=precision, threads=threads) as evaluator:
        evaluator.remainders(points, names, scales, terms, errors, statuses)
    return {
        name: Remainders(
            status=named(statuses[..., place]),
            tree=terms[..., place, 0],
            one_loop=terms[..., place, 1:3],
            two_loop=terms[..., place, 3:],
            error=errors[..., place],
        )
        for place, name in enumerate(names)
    }
