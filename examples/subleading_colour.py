"""How large subleading colour is at two loops, and the hard function of every class at one point.

Run `python examples/subleading_colour.py PICTURE [EVENTS]`. It needs Matplotlib, and prints the tables of
docs/subleading-colour.md.
"""

import sys
from pathlib import Path
from typing import Literal

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

import fiveparton

SCHEMES: list[Literal["msbar", "catani"]] = ["msbar", "catani"]
NAMES = fiveparton.classes().names
POINT = [[140, 0, 0, 140], [50, 0, 0, -50], [30, 10, 20, 20], [70, 60, 20, 30], [90, -70, -40, 40]]


def table(heads: list[str], rows: list[list[str]]) -> str:
    lines = [f"| `{name}` | {' | '.join(row)} |" for name, row in zip(NAMES, rows, strict=True)]
    return "\n".join([f"| Class | {' | '.join(heads)} |", "|---|" + "--:|" * len(heads), *lines, ""])


def values_at_the_point() -> list[str]:
    """A table of the Borns, and one of the corrections in each scheme."""
    tables: list[str] = []
    for scheme in SCHEMES:
        hard = fiveparton.hard_of_classes(POINT, scale=100.0, colour="full", scheme=scheme, digits=13)
        assert hard.accurate.all()
        leading = hard.leading_colour
        if not tables:
            borns = np.transpose([hard.born, leading.born])
            tables.append(table(["Born", "Leading"], [[f"{value:.10e}" for value in row] for row in borns]))
        terms = np.transpose([hard.one_loop, leading.one_loop, hard.two_loop, leading.two_loop])
        heads = [f"One loop, `{scheme}`", "Leading", "Two loops", "Leading"]
        tables.append(table(heads, [[f"{value:#.11g}" for value in row] for row in terms]))
    return tables


def shares(count: int) -> NDArray[np.float64]:
    """What subleading colour adds, in % of two_loop and then of the Born, for each scheme, event and class."""
    events = fiveparton.read_events(Path(__file__).with_name("lhc14-3jet.lhe.gz"))
    momenta, scales, x = events.momenta[:count], events.scales[:count], events.alpha_s[:count, None] / (2 * np.pi)
    found = []
    for scheme in SCHEMES:
        hard = fiveparton.hard_of_classes(momenta, scale=scales, colour="full", scheme=scheme, digits=4)
        assert hard.accurate.all()
        difference = hard.two_loop - hard.leading_colour.two_loop
        found.append([difference / abs(hard.leading_colour.two_loop), x**2 * difference])
    return np.asarray(100 * np.swapaxes(found, 0, 1))


def main(picture: str = "subleading-colour.png", count: str = "200") -> None:
    low, median, high = np.percentile(shares(int(count)), [16, 50, 84], axis=2)
    figure, panels = plt.subplots(1, 2, figsize=(8, 5), sharey=True, layout="constrained")
    for measure, (axes, label) in enumerate(zip(panels, ["|leading-colour term|", "Born"], strict=True)):
        for place, scheme in enumerate(SCHEMES):
            at, heights = (measure, place), np.arange(len(NAMES)) + 0.3 * place - 0.15
            axes.errorbar(
                median[at], heights, xerr=[median[at] - low[at], high[at] - median[at]], fmt="o", label=scheme
            )
        axes.axvline(0, color="grey", linewidth=0.8)
        axes.set(xlabel=f"% of the {label}", yticks=range(len(NAMES)), yticklabels=NAMES, ylim=(len(NAMES), -1))
    panels[1].legend(loc="lower right")
    figure.suptitle("The two-loop term at full colour minus that at leading colour: medians, and 68% of events")
    figure.savefig(picture, dpi=100)

    heads = [f"`{scheme}`, % of {whole}" for whole in ["the term", "the Born"] for scheme in SCHEMES]
    print(table(heads, [[f"{value:+.1f}" for value in row] for row in median.reshape(4, -1).T]))
    print(*values_at_the_point(), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
