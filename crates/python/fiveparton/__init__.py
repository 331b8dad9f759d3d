"""Two-loop five-parton QCD amplitudes, for NumPy.

    result = fiveparton.hard(momenta, "u g > u g g", scale=100.0)
    result.born, result.one_loop, result.two_loop

`hard`, `correlated_borns`, `remainders`, `pentagon_functions` and `coefficients` evaluate. `read_events` reads a file,
and `iter_events` reads it in batches.

Momenta have the shape (5, 4) or (n, 5, 4), with E, px, py, pz along the last axis. They are either all outgoing, so
that they sum to zero, or have positive energies and the two incoming ones first.

Every result has a `status` for each point, which is one of these words:

    double      every value has the digits that were asked for
    rescued     the same, with the help of higher precision
    unstable    some value has fewer digits, and its error says how many
    singular    the point lies on a pole; values are NaN and errors infinite
    invalid     the momenta or the scale are impossible; values are NaN and errors infinite
"""

from . import _native
from ._coefficients import Coefficients, coefficients
from ._correlated import CorrelatedBorns, correlated_borns
from ._events import Events, iter_events, read_events
from ._hard import Hard, LeadingColour, hard
from ._pentagons import PentagonFunctions, pentagon_functions
from ._remainders import Remainders, remainders
from ._set import Set

__version__: str = _native.VERSION
__all__ = [
    "Coefficients",
    "CorrelatedBorns",
    "Events",
    "Hard",
    "LeadingColour",
    "PentagonFunctions",
    "Remainders",
    "Set",
    "coefficients",
    "correlated_borns",
    "hard",
    "iter_events",
    "pentagon_functions",
    "read_events",
    "remainders",
]
