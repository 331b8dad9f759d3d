"""Correlators of colour and spin."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from ._arguments import Effort, Precision, Reals, Scheme, all_outgoing
from ._evaluators import Choices, borrowed
from ._extended import Momenta, extended, from_doubles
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
    nc: int = 3,
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> CorrelatedBorns:
    """The colour-correlated Born terms, which subtraction schemes need.

    The arguments are those of `hard`. The target for each error is 10^-digits × born.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    events = collisions(from_doubles(all_outgoing(momenta)), process, helicities)
    with borrowed(Choices(loops=0, nc=nc), Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.correlated_borns(events)
    return CorrelatedBorns(
        status=named(found["status"].reshape(events.shape)),
        born=found["born"]["value"].reshape(events.shape),
        born_error=found["born"]["error"].reshape(events.shape),
        pairs=found["pairs"]["value"].reshape(*events.shape, 5, 5),
        pairs_error=found["pairs"]["error"].reshape(*events.shape, 5, 5),
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class Correlators(Result):
    """Correlators at full colour, with the finite remainder |R0⟩ + x |R1⟩ and x = αs(μ)/2π.

    All are summed and averaged as `born` is. Their indices are the last axes. Errors are absolute.
    """

    born: Reals
    """⟨R0|R0⟩, as in `Hard`."""
    born_error: Reals
    born_pairs: Reals
    """[i, j] is ⟨R0|Ti·Tj|R0⟩."""
    born_pairs_error: Reals
    loop_pairs: Reals
    """[i, j] is 2 Re⟨R0|Ti·Tj|R1⟩."""
    loop_pairs_error: Reals
    quadruples: Reals
    """[i, j, k, l] is ⟨R0|{Ti·Tj, Tk·Tl}|R0⟩, with the anticommutator."""
    quadruples_error: Reals
    born_spin: Reals
    """[i, μ, ν] is the real part of the Born with gluon i's index left open, and zero for a quark.

    Its indices are upper, it has no time components in the frame of the given momenta, and -g_μν of it is `born`.
    """
    born_spin_error: Reals
    loop_spin: Reals
    """The same for 2 Re⟨R0|R1⟩."""
    loop_spin_error: Reals
    one_loop_squared: Reals
    """⟨R1|R1⟩, with the helicities that have no tree."""
    one_loop_squared_error: Reals


def correlators(
    momenta: Momenta,
    process: ArrayLike,
    *,
    scale: ArrayLike,
    helicities: ArrayLike | None = None,
    nf: int = 5,
    nc: int = 3,
    scheme: Scheme = "msbar",
    digits: int = 8,
    precision: Precision = "adaptive",
    threads: int = 1,
) -> Correlators:
    """The correlators of colour and spin through one loop, which NNLO subtraction schemes need.

    The arguments are those of `hard`, but each scale costs an evaluation. The target for each error is 10^-digits times
    the larger of its value and `born`.

    Raises:
        ValueError: For a wrong shape, process or choice. A bad point is no error: it gets its status.
    """
    events, scales = collisions(extended(momenta), process, helicities).one_a_scale(scale)
    choices = Choices(loops=1, nf=nf, nc=nc, scheme=scheme)
    with borrowed(choices, Effort(digits=digits, precision=precision, threads=threads)) as evaluator:
        found = evaluator.correlators(events, scales)
    fields: dict[str, Reals] = {}
    for name, term, axes in [
        ("born", found["born"], ()),
        ("born_pairs", found["born_pairs"], (5, 5)),
        ("loop_pairs", found["loop_pairs"], (5, 5)),
        ("quadruples", found["quadruples"], (5, 5, 5, 5)),
        ("born_spin", found["born_spin"], (5, 4, 4)),
        ("loop_spin", found["loop_spin"], (5, 4, 4)),
        ("one_loop_squared", found["one_loop_squared"], ()),
    ]:
        fields[name] = term["value"].reshape(events.shape + axes)
        fields[f"{name}_error"] = term["error"].reshape(events.shape + axes)
    return Correlators(status=named(found["status"].reshape(events.shape)), **fields)
