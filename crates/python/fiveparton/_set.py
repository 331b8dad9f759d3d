"""Sets of rational coefficients."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from . import _native
from ._arguments import natural

_Recipe: TypeAlias = tuple[Callable[..., "Set"], tuple[Any, ...]]


class Set:
    """A named list of rational functions of the momenta, for `coefficients`.

    Make one with `builtin`, `builtins`, `load` or `parse`. A set is pickled as the calls that made it, so the
    process that unpickles a loaded set reads its file again.
    """

    _compiled: _native.Set
    _recipe: _Recipe

    def __init__(self) -> None:
        raise TypeError("make a set with Set.builtin, Set.builtins, Set.load or Set.parse")

    @staticmethod
    def builtin(name: str) -> Set:
        """The built-in set of this name, such as "ggggg/mhv". Raises ValueError, which lists the names."""
        return _made(_native.Set.builtin(name), Set.builtin, name)

    @staticmethod
    def builtins(prefix: str | None = None) -> list[Set]:
        """The default sets, or the built-in ones at or below a name such as "lc" or "ggggg"."""
        return [_made(compiled, Set.builtin, compiled.name()) for compiled in _native.Set.builtins(prefix)]

    @staticmethod
    def load(path: str | os.PathLike[str]) -> list[Set]:
        """The set in a file of expressions, or those of all files below a folder. Raises OSError or ValueError."""
        whole = os.path.abspath(path)
        return [_made(compiled, _loaded, whole, place) for place, compiled in enumerate(_native.Set.load(path))]

    @staticmethod
    def parse(name: str, text: str) -> Set:
        """The set in a text such as "ratio = s12/s23". Raises ValueError, with the line and the column."""
        return _made(_native.Set.parse(name, text), Set.parse, name, text)

    def with_matrix(self, path: str | os.PathLike[str]) -> Set:
        """The sums Σ_i r_i M_ij, for the matrix in a file, after which they are named. Raises OSError or ValueError."""
        return _made(self._compiled.with_matrix(path), Set.with_matrix, self, os.path.abspath(path))

    def permuted(self, legs: Sequence[int]) -> Set:
        """The functions f(p_a, p_b, p_c, p_d, p_e), for the legs a to e, counted from 1. Raises ValueError."""
        order = [natural("a leg", leg) for leg in legs]
        return _made(self._compiled.permuted(order), Set.permuted, self, order)

    def conjugated(self) -> Set:
        """The parity conjugate, with ⟨ij⟩ and [ji] exchanged."""
        return _made(self._compiled.conjugated(), Set.conjugated, self)

    @property
    def name(self) -> str:
        """The name, under which `coefficients` gives its values."""
        return self._compiled.name()

    @property
    def helicities(self) -> str | None:
        """The helicities of legs 1 to 5, such as "+++--", if the set has one configuration."""
        return self._compiled.helicities()

    @property
    def labels(self) -> list[str]:
        """The label that each function has in its file."""
        return self._compiled.labels()

    def __len__(self) -> int:
        return len(self._compiled)

    def __repr__(self) -> str:
        return f"<fiveparton.Set {self.name!r} of {len(self)} functions>"

    def __reduce__(self) -> _Recipe:
        return self._recipe


def _made(compiled: _native.Set, maker: Callable[..., Set], *arguments: object) -> Set:
    made = Set.__new__(Set)
    made._compiled, made._recipe = compiled, (maker, arguments)
    return made


def _loaded(path: str, place: int) -> Set:
    return Set.load(path)[place]
