"""Event files."""

import os
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import EventChoice, Reals, natural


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
    """Each event's strong coupling, such as AQCDUP."""
    index: NDArray[np.int64]
    """The place among the file's events, skipped ones included, counted from 0."""
    group: NDArray[np.int64]
    """The index of the first event of its event group, or else its own."""

    def __len__(self) -> int:
        return len(self.index)


def read_events(path: str | os.PathLike[str], *, shard: tuple[int, int] = (0, 1), strict: bool = False) -> Events:
    """Reads a Les Houches, LHEH5 or HepMC3 file, or any other file of momenta that the command reads, gzipped or not.

    Events that are not five-parton QCD are skipped, and massive partons are made massless, each with a warning.

    Args:
        path: The file.
        shard: (i, n) takes the part i, counted from 0, of n parts to which the events are dealt in turn.
        strict: Gives events with massive partons NaN for momenta, so that they come out invalid.

    Raises:
        OSError: If the file cannot be read.
        ValueError: If it cannot be understood. The message names the place.
    """
    reader = _open(path, shard, strict)
    events = _next_events(reader, sys.maxsize)
    _finish(reader, path)
    return events


def iter_events(
    path: str | os.PathLike[str], *, batch: int = 10_000, shard: tuple[int, int] = (0, 1), strict: bool = False
) -> Iterator[Events]:
    """Reads a file as `read_events` does, but `batch` events at a time, so that memory does not grow with it.

    Warnings come after the last batch. A fault in the file is raised after the events before it have been given.
    """
    if natural("batch", batch) == 0:
        raise ValueError("batch must be at least 1")
    reader = _open(path, shard, strict)

    def batches() -> Iterator[Events]:
        while events := _next_events(reader, batch):
            yield events
        _finish(reader, path)

    return batches()


def _open(path: str | os.PathLike[str], shard: tuple[int, int], strict: bool) -> _native.EventReader:
    part, parts = (natural("shard", number) for number in shard)
    return _native.EventReader(path, EventChoice(part=part, parts=parts, strict=bool(strict)))


def _next_events(reader: _native.EventReader, count: int) -> Events:
    columns = reader.read(count)
    columns["momenta"], columns["flavours"] = columns["momenta"].reshape(-1, 5, 4), columns["flavours"].reshape(-1, 5)
    return Events(**columns)


def _finish(reader: _native.EventReader, path: str | os.PathLike[str]) -> None:
    for note in reader.finish():
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=3)
