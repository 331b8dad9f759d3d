"""The partonic channels of p p → j j j, and their classes."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Reals, natural
from ._process import Integers, partons

if TYPE_CHECKING:
    from ._native import _ChannelColumns


@dataclass(frozen=True, eq=False, kw_only=True)
class Channels:
    """Some channels. The first axes run over them."""

    flavours: Integers
    """Along the last axis, the five PDG codes, with the incoming partons first."""
    names: NDArray[np.str_]
    """Texts such as "u g > u g g"."""
    symmetry: Reals
    """The factor 1/n! for n identical outgoing partons."""
    class_index: NDArray[np.int64]
    """The class that has the same values at the same momenta, from 0 to 13, or -1 if none has."""


def channels(nf: int = 5) -> Channels:
    """Each ordered pair of incoming partons with each unordered set of outgoing ones: 276 for five flavours.

    Raises:
        ValueError: For more than five flavours.
    """
    return _shaped(_native.all_channels(natural("nf", nf)), (-1,))


def classes() -> Channels:
    """The first channel of each of the 14 classes, in the order of `hard_of_classes`."""
    return _shaped(_native.classes(), (-1,))


def classify(process: ArrayLike) -> Channels:
    """The symmetry factor and the class of a process, or of an array of them, given as for `hard`.

    With fixed helicities, or with the outgoing partons in another order than in `channels`, there may be no class.

    Raises:
        ValueError: For a wrong process.
    """
    codes, marks = partons(process, None)
    found = _native.classify(np.full(codes.shape, codes, np.int32), np.full(codes.shape, marks, np.int32))
    return _shaped(found, codes.shape[:-1])


def _shaped(found: "_ChannelColumns", shape: tuple[int, ...]) -> Channels:
    return Channels(
        flavours=found["flavours"].reshape(*shape, 5),
        names=np.array(found["names"], np.str_).reshape(shape),
        symmetry=found["symmetry"].reshape(shape),
        class_index=found["class_index"].reshape(shape),
    )
