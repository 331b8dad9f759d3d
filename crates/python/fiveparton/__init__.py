"""Two-loop five-parton QCD amplitudes, for NumPy.

    result = fiveparton.hard(momenta, "u g > u g g", scale=100.0)
    result.born, result.one_loop, result.two_loop

`hard`, `hard_of_classes`, `polynomials`, `correlated_borns`, `correlators`, `colour_vectors`, `remainders`,
`partial_remainders`, `pentagon_functions` and `coefficients` evaluate. `channels` lists the partonic channels.
`read_events` reads a file, and `iter_events` reads it in batches.

Momenta have the shape (5, 4) or (n, 5, 4), with E, px, py, pz along the last axis. They are either all outgoing, so
that they sum to zero, or have positive energies and the two incoming ones first. `ExtendedMomenta` hold 32 digits.

Every result has a `status` for each point, which is one of these words:

    double      every value has the digits that were asked for
    rescued     the same, with the help of higher precision
    unstable    some value has fewer digits, and its error says how many
    singular    the point lies on a pole; values are NaN and errors infinite
    invalid     the momenta or the scale are impossible; values are NaN and errors infinite
"""

from . import _native
from ._channels import Channels, channels, classes, classify
from ._coefficients import Coefficients, coefficients
from ._colour import ColourBasis, ColourVectors, colour_basis, colour_vectors
from ._correlated import CorrelatedBorns, Correlators, correlated_borns, correlators
from ._events import Events, iter_events, read_events
from ._extended import ExtendedMomenta, repair
from ._hard import FullColour, Hard, LeadingColour, hard, hard_of_classes
from ._partial import PartialRemainders, partial_amplitudes, partial_remainders
from ._pentagons import PentagonFunctions, pentagon_functions
from ._polynomials import LeadingPolynomials, Polynomial, Polynomials, polynomials
from ._remainders import Remainders, remainders
from ._set import Set

__version__: str = _native.VERSION
__all__ = [
    "Channels",
    "Coefficients",
    "ColourBasis",
    "ColourVectors",
    "CorrelatedBorns",
    "Correlators",
    "Events",
    "ExtendedMomenta",
    "FullColour",
    "Hard",
    "LeadingColour",
    "LeadingPolynomials",
    "PartialRemainders",
    "PentagonFunctions",
    "Polynomial",
    "Polynomials",
    "Remainders",
    "Set",
    "channels",
    "classes",
    "classify",
    "coefficients",
    "colour_basis",
    "colour_vectors",
    "correlated_borns",
    "correlators",
    "hard",
    "hard_of_classes",
    "iter_events",
    "partial_amplitudes",
    "partial_remainders",
    "pentagon_functions",
    "polynomials",
    "read_events",
    "remainders",
    "repair",
]
