"""The finite remainders of helicity amplitudes."""

from collections.abc import Iterable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from ._arguments import Complexes, Effort, Precision, Reals, Scheme, all_outgoing
from ._evaluators import Choices, borrowed
from ._scales import one_point_a_scale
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
        scale: As for `hard`.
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
    with borrowed(Choices(scheme=scheme), Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.remainders(points, names, scales)
    return {
        name: Remainders(
            status=named(found["status"].reshape(shape)[..., place]),
            tree=found["tree"].reshape(shape)[..., place],
            one_loop=found["one_loop"].reshape(*shape, 2)[..., place, :],
            two_loop=found["two_loop"].reshape(*shape, 3)[..., place, :],
            error=found["error"].reshape(shape)[..., place],
        )
        for place, name in enumerate(names)
    }
