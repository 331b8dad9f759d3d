"""The amplitudes of a channel as vectors in colour space."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from ._arguments import Complexes, Effort, Precision, Reals, Scheme
from ._channels import classify
from ._evaluators import Choices, borrowed
from ._extended import Momenta, extended
from ._process import Integers
from ._scales import one_extended_point_a_scale
from ._status import Result, named


@dataclass(frozen=True, eq=False, kw_only=True)
class ColourBasis:
    """The trace basis of a channel, with tr(Ta Tb) = δab. For vectors a and b, ⟨a|b⟩ is `a.conj() @ metric @ b`."""

    structures: list[str]
    """Names such as "q341_tr25", in the channel's legs: `tr` is a trace of generators, and `q` a string of them."""
    metric: Reals
    """The overlaps of the structures."""
    charges: Reals
    """`charges[i, j] @ b` is Ti·Tj applied to the vector b."""
    average: float
    """One over the number of incoming spins and colours. The Born is this times Σ⟨R0|R0⟩."""


@dataclass(frozen=True, eq=False, kw_only=True)
class ColourVectors(Result):
    """The finite remainder |R0⟩ + x |R1⟩ + x² |R2⟩ of each helicity configuration, with x = αs(μ)/2π and g = 1."""

    helicities: Integers
    """Shape (h, 5): the physical helicities of each configuration, those without a tree too."""
    vectors: Complexes
    """After the axes of the scales and the points: the configuration, the loops, and the structure of the basis."""
    errors: Reals
    """The estimated absolute error of each component."""


def colour_basis(process: ArrayLike, *, nc: int = 3) -> ColourBasis:
    """The basis of the `colour_vectors` of one process, with its matrices for `nc` colours.

    Raises:
        ValueError: For a wrong process or number of colours.
    """
    with borrowed(Choices(loops=0, nc=nc), Effort(digits=8, precision="adaptive", threads=1)) as evaluator:
        found = evaluator.colour_basis(_single(process))
    size = len(found["structures"])
    return ColourBasis(
        structures=found["structures"],
        metric=found["metric"].reshape(size, size),
        charges=found["charges"].reshape(5, 5, size, size),
        average=found["average"],
    )


def colour_vectors(
    momenta: Momenta,
    process: ArrayLike,
    *,
    scale: ArrayLike,
    loops: int = 2,
    nf: int = 5,
    nc: int = 3,
    scheme: Scheme = "msbar",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> ColourVectors:
    """The tree and the remainders of each helicity configuration at full colour, in the `colour_basis`.

    The arguments are those of `hard`, but there is just one process, and each scale costs an evaluation. Marks such as
    {+} in the process select configurations. One loop is much quicker than two. Digits are relative to the largest
    component of the point that has the same or fewer loops.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    points, scales = one_extended_point_a_scale(extended(momenta), scale)
    choices = Choices(loops=loops, nf=nf, nc=nc, scheme=scheme)
    with borrowed(choices, Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.colour_vectors(points, _single(process), scales)
    helicities = found["helicities"].reshape(-1, 5)
    shape = (*scales.shape, len(helicities), loops + 1, found["size"])
    return ColourVectors(
        status=named(found["status"].reshape(scales.shape)),
        helicities=helicities,
        vectors=found["vectors"].reshape(shape),
        errors=found["errors"].reshape(shape),
    )


def _single(process: ArrayLike) -> str:
    names = classify(process).names
    if names.ndim > 0:
        raise ValueError(f"process must be a single one, since each has its own basis, not an array {names.shape}")
    return str(names)
