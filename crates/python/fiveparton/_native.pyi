from collections.abc import Sequence
from os import PathLike
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

_Reals: TypeAlias = NDArray[np.float64]
_Complexes: TypeAlias = NDArray[np.complex128]
_Statuses: TypeAlias = NDArray[np.uint8]

__all__ = [
    "VERSION",
    "Amplitudes",
    "Set",
    "coefficients",
    "partons",
    "pentagon_layout",
    "read_array",
    "read_file",
    "statuses",
]

VERSION: str

@final
class Amplitudes:
    def __new__(
        cls, loops: int, nf: int, conventions: Sequence[str], digits: int, precision: str, threads: int
    ) -> Amplitudes: ...
    def hard(
        self, momenta: _Reals, partons: NDArray[np.int32], scales: _Reals, terms: _Reals, statuses: _Statuses
    ) -> None: ...
    def correlated_borns(
        self, momenta: _Reals, partons: NDArray[np.int32], borns: _Reals, pairs: _Reals, statuses: _Statuses
    ) -> None: ...
    def remainders(
        self,
        momenta: _Reals,
        names: Sequence[str],
        scales: _Reals,
        terms: _Complexes,
        errors: _Reals,
        statuses: _Statuses,
    ) -> None: ...
    def pentagon_functions(
        self, momenta: _Reals, scales: _Reals, monomials: _Complexes, errors: _Reals, statuses: _Statuses
    ) -> None: ...

@final
class Set:
    @staticmethod
    def builtin(name: str) -> Set: ...
    @staticmethod
    def builtins(prefix: str | None) -> list[Set]: ...
    @staticmethod
    def load(path: str | PathLike[str]) -> list[Set]: ...
    @staticmethod
    def parse(name: str, text: str) -> Set: ...
    def with_matrix(self, path: str | PathLike[str]) -> Set: ...
    def permuted(self, legs: Sequence[int]) -> Set: ...
    def conjugated(self) -> Set: ...
    def name(self) -> str: ...
    def helicities(self) -> str | None: ...
    def labels(self) -> list[str]: ...
    def __len__(self) -> int: ...

def coefficients(
    momenta: _Reals,
    sets: Sequence[Set],
    choices: tuple[int, str, int],
    values: _Complexes,
    errors: _Reals,
    statuses: _Statuses,
) -> None: ...
def partons(process: str) -> list[list[int]]: ...
def pentagon_layout() -> tuple[list[tuple[str, int]], int]: ...
def read_array(given: _Reals, momenta: _Reals) -> list[str]: ...
def read_file(
    path: str | PathLike[str], shard: tuple[int, int], strict: bool
) -> tuple[dict[str, NDArray[Any]], list[str]]: ...
def statuses() -> list[str]: ...
