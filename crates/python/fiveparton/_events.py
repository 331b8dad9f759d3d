"""Event files."""

import os
import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import Reals, natural


@dataclass(frozen=True, eq=False, kw_only=True)
class Events:
    """The five-parton events of a file. What it does not say is NaN, or 0 for a flavour."""

    momenta: Reals
    """Shape (n, 5, 4), all outgoing: the incoming partons have negative energies."""
    flavours: NDArray[np.int32]
    """Shape (n, 5): the PDG codes as the file has them, incoming partons first."""
    scales: Reals
    """Each event's renormalisation scale in GeV, or its SCALUP if it states none."""
    weights: Reals
    """Each event's weight."""
    alpha_s: Reals
    """Each event's AQCDUP."""
    index: NDArray[np.int64]
    """The place among the file's events, skipped ones included, counted from 0."""
    group: NDArray[np.int64]
    """The index of the first event of its <eventgroup>, or else its own."""

    def __len__(self) -> int:
        return len(self.index)


def read_events(path: str | os.PathLike[str], *, shard: tuple[int, int] = (0, 1), strict: bool = False) -> Events:
    """Reads a Les Houches file, or any other file of momenta that the command reads, gzipped or not.

    Events that do not have five partons are skipped, and massive partons are made massless, each with a warning.

    Args:
        path: The file.
        shard: (i, n) takes the part i, counted from 0, of n parts to which the events are dealt in turn.
        strict: Gives events with massive partons NaN for momenta, so that they come out invalid.

    Raises:
        OSError: If the file cannot be read.
        ValueError: If it cannot be understood. The message names the line.
    """
    part, parts = (natural("shard", number) for number in shard)
    columns, notes = _native.read_file(path, (part, parts), bool(strict))
    for note in notes:
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=2)
    columns["momenta"], columns["flavours"] = columns["momenta"].reshape(-1, 5, 4), columns["flavours"].reshape(-1, 5)
    return Events(**columns)
