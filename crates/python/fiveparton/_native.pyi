from collections.abc import Sequence
from os import PathLike
from typing import TypeAlias, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

from ._arguments import Effort, EventChoice
from ._evaluators import Choices
from ._extended import ExtendedMomenta
from ._process import Collisions, Integers

_Reals: TypeAlias = NDArray[np.float64]
_Complexes: TypeAlias = NDArray[np.complex128]
_Statuses: TypeAlias = NDArray[np.uint8]

__all__ = [
    "VERSION",
    "Amplitudes",
    "EventReader",
    "Set",
    "all_channels",
    "classes",
    "classify",
    "coefficients",
    "command",
    "partial_amplitudes",
    "partons",
    "pentagon_layout",
    "read_array",
    "repair",
    "scales",
    "statuses",
]

VERSION: str

@type_check_only
class _Estimates(TypedDict):
    value: _Reals
    error: _Reals

@type_check_only
class _HardColumns(TypedDict):
    status: _Statuses
    born: _Estimates
    virtual_correction: _Estimates
    one_loop: _Estimates
    two_loop: _Estimates
    leading_colour_born: _Estimates
    leading_colour_one_loop: _Estimates
    leading_colour_two_loop: _Estimates

@type_check_only
class _BornColumns(TypedDict):
    status: _Statuses
    born: _Estimates
    pairs: _Estimates

@type_check_only
class _PolynomialColumns(TypedDict):
    status: _Statuses
    born: _Estimates
    one_loop: _Estimates
    two_loop: _Estimates
    leading_colour_one_loop: _Estimates
    leading_colour_two_loop: _Estimates

@type_check_only
class _CorrelatorColumns(TypedDict):
    status: _Statuses
    born: _Estimates
    born_pairs: _Estimates
    loop_pairs: _Estimates
    quadruples: _Estimates
    born_spin: _Estimates
    loop_spin: _Estimates
    one_loop_squared: _Estimates

@type_check_only
class _BasisColumns(TypedDict):
    structures: list[str]
    metric: _Reals
    charges: _Reals
    average: float

@type_check_only
class _VectorColumns(TypedDict):
    status: _Statuses
    helicities: Integers
    size: int
    vectors: _Complexes
    errors: _Reals

@type_check_only
class _PartialColumns(TypedDict):
    status: _Statuses
    powers: list[tuple[int, int, int]]
    terms: _Complexes
    error: _Reals

@type_check_only
class _ChannelColumns(TypedDict):
    flavours: Integers
    names: list[str]
    symmetry: _Reals
    class_index: NDArray[np.int64]

@type_check_only
class _RemainderColumns(TypedDict):
    status: _Statuses
    tree: _Complexes
    one_loop: _Complexes
    two_loop: _Complexes
    error: _Reals

@type_check_only
class _EventColumns(TypedDict):
    momenta: _Reals
    flavours: NDArray[np.int32]
    scales: _Reals
    weights: _Reals
    alpha_s: _Reals
    index: NDArray[np.int64]
    group: NDArray[np.int64]

@type_check_only
class _Partons(TypedDict):
    codes: list[int]
    helicities: list[int]

@type_check_only
class _PentagonLayout(TypedDict):
    columns: dict[str, int]
    monomials: int

@final
class Amplitudes:
    def __new__(cls, choices: Choices, effort: Effort) -> Amplitudes: ...
    def hard(self, collisions: Collisions, scales: _Reals) -> _HardColumns: ...
    def correlated_borns(self, collisions: Collisions) -> _BornColumns: ...
    def hard_of_classes(self, momenta: ExtendedMomenta, scales: _Reals) -> _HardColumns: ...
    def polynomials(self, collisions: Collisions) -> _PolynomialColumns: ...
    def correlators(self, collisions: Collisions, scales: _Reals) -> _CorrelatorColumns: ...
    def colour_basis(self, process: str) -> _BasisColumns: ...
    def colour_vectors(self, momenta: ExtendedMomenta, process: str, scales: _Reals) -> _VectorColumns: ...
    def partial_remainders(
        self, momenta: ExtendedMomenta, names: Sequence[str], scales: _Reals
    ) -> list[_PartialColumns]: ...
    def remainders(self, momenta: _Reals, names: Sequence[str], scales: _Reals) -> _RemainderColumns: ...
    def pentagon_functions(
        self, momenta: _Reals, scales: _Reals, monomials: _Complexes, errors: _Reals, statuses: _Statuses
    ) -> None: ...

@final
class EventReader:
    def __new__(cls, path: str | PathLike[str], choice: EventChoice) -> EventReader: ...
    def read(self, count: int) -> _EventColumns: ...
    def finish(self) -> list[str]: ...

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

def all_channels(nf: int) -> _ChannelColumns: ...
def classes() -> _ChannelColumns: ...
def classify(codes: Integers, helicities: Integers) -> _ChannelColumns: ...
def coefficients(
    momenta: _Reals,
    sets: Sequence[Set],
    effort: Effort,
    values: _Complexes,
    errors: _Reals,
    statuses: _Statuses,
) -> None: ...
def command(arguments: Sequence[str]) -> int: ...
def partial_amplitudes(amplitude: str) -> list[str]: ...
def partons(process: str) -> _Partons: ...
def pentagon_layout() -> _PentagonLayout: ...
def read_array(given: _Reals, momenta: _Reals) -> list[str]: ...
def repair(momenta: ExtendedMomenta) -> tuple[_Reals, _Reals]: ...
def scales(text: str, momenta: _Reals) -> _Reals: ...
def statuses() -> list[str]: ...
