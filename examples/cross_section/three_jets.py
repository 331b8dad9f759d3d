"""The Born, virtual and double-virtual parts of the three-jet cross section at 13 TeV.

Run `python examples/cross_section/three_jets.py PICTURE`. It needs Matplotlib, and LHAPDF with its Python module and
the set PDF4LHC21_40_pdfas. docs/cross-section.md explains it.
"""

import argparse
from typing import Protocol

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

import fiveparton

Reals = NDArray[np.float64]

ENERGY, MIN_PT, MAX_RAPIDITY, RADIUS = 13000.0, 60.0, 4.4, 0.4
PICOBARN = 0.3893793721e9  # in GeV⁻²
FACTORS = np.array([1, 0.5, 2])  # of HT/2
# The seven pairs of μR and μF, as places among the factors. The central one is first.
RENORMALISATION, FACTORISATION = [0, 1, 2, 0, 0, 1, 2], [0, 1, 2, 1, 2, 0, 0]
PARTONS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 21]
PARTS = ["Born", "virtual", "double virtual"]


class Densities(Protocol):
    """What we need of LHAPDF's `PDF`."""

    def xfxQ(self, partons: list[int], x: float, scale: float, /) -> list[float]: ...
    def alphasQ(self, scale: float, /) -> float: ...


def sample(count: int, random: np.random.Generator) -> tuple[Reals, Reals]:
    """Points that pass the cuts, and weights whose sum estimates ∫ dx1 dx2 dΦ3 over those."""
    # Draw the two softer jets. The hardest balances them, so the cut on pT holds for all.
    third = MIN_PT * (1 + random.pareto(4, count))
    second = third * (1 + random.pareto(2.5, count))
    density = 4 * MIN_PT**4 / third**5 * 2.5 * third**2.5 / second**3.5
    # The pair's distance in rapidity and azimuth: close, where the collinear pole is, or anywhere.
    distance, angle = RADIUS * (np.pi / RADIUS) ** random.random(count), random.uniform(0, 2 * np.pi, count)
    anywhere = [random.normal(0, 2.5, count), random.uniform(-np.pi, np.pi, count)]
    gap, turn = np.where(random.random(count) < 0.5, distance * [np.cos(angle), np.sin(angle)], anywhere)
    distance = np.hypot(gap, turn)
    close = ((RADIUS < distance) & (distance < np.pi)) / (2 * np.pi * distance**2 * np.log(np.pi / RADIUS))
    density *= (close + gaussian(gap, 2.5) / (2 * np.pi)) / 2
    middle, hardest = random.normal(0, 1.9, (2, count))
    density *= gaussian(middle, 1.9) * gaussian(hardest, 1.9) / (2 * np.pi)

    softer = np.exp(1j * random.uniform(0, 2 * np.pi, count)) * [second, third * np.exp(1j * turn)]
    transverse = np.stack([-softer.sum(axis=0), *softer], axis=1)
    pt, rapidity = abs(transverse), np.stack([hardest, middle + gap / 2, middle - gap / 2], axis=1)
    jets = np.stack([pt * np.cosh(rapidity), transverse.real, transverse.imag, pt * np.sinh(rapidity)], axis=-1)
    energies = np.stack([(pt * np.exp(sign * rapidity)).sum(axis=1) / 2 for sign in (1, -1)], axis=1)
    momenta = np.concatenate([energies[..., None] * [[1, 0, 0, 1], [1, 0, 0, -1]], jets], axis=1)

    # With three partons, anti-kT finds three jets just if no two are closer than its radius.
    apart = np.hypot(rapidity - np.roll(rapidity, 1, 1), np.angle(transverse / np.roll(transverse, 1, 1))) > RADIUS
    kept = (apart & (abs(rapidity) < MAX_RAPIDITY)).all(axis=1) & (pt[:, 0] > second)
    kept &= (energies < ENERGY / 2).all(axis=1)
    # dx1 dx2 dΦ3 = d²pT d²pT dy dy dy / 4 s (2π)⁵, and a point stands for the six orders of its jets.
    weights = 6 * second * third / (4 * ENERGY**2 * (2 * np.pi) ** 5 * density * count)
    # So it takes one of them at random.
    order = np.c_[np.tile([0, 1], (count, 1)), 2 + random.random((count, 3)).argsort()]
    return np.take_along_axis(momenta, order[..., None], axis=1)[kept], weights[kept]


def gaussian(value: Reals, width: float) -> Reals:
    return np.asarray(np.exp(-((value / width) ** 2) / 2) / (width * np.sqrt(2 * np.pi)))


def transverse_momenta(momenta: Reals) -> Reals:
    return np.hypot(momenta[:, 2:, 1], momenta[:, 2:, 2])


def luminosities(momenta: Reals, scales: Reals, pdf: Densities) -> Reals:
    """For each scale, point and class: the sum of f(x1) f(x2) × symmetry over the class's channels."""
    channels = fiveparton.channels()
    counts = np.zeros((len(PARTONS), len(PARTONS), len(fiveparton.classes().names)))
    np.add.at(counts, (*np.searchsorted(PARTONS, channels.flavours[:, :2].T), channels.class_index), channels.symmetry)
    first, second = (
        np.array([[pdf.xfxQ(PARTONS, *at) for at in zip(x, row, strict=True)] for row in scales]) / x[:, None]
        for x in 2 * momenta[:, :2, 0].T / ENERGY
    )
    return np.asarray(np.einsum("kna,knb,abc->knc", first, second, counts, optimize=True))


def integrand(momenta: Reals, pdf: Densities, loops: int) -> Reals:
    """The term with so many loops in pb, summed over all channels, for each pair of scales and each point."""
    scales = FACTORS[:, None] * transverse_momenta(momenta).sum(axis=1) / 2
    hard = fiveparton.hard_of_classes(momenta, scale=scales, loops=loops, colour="full", digits=4)
    if not hard.accurate.all():
        raise ArithmeticError(f"some points are {set(hard.status[~hard.accurate].tolist())}")
    alpha_s = np.vectorize(pdf.alphasQ)(scales)[..., None]
    correction = [1, hard.one_loop, hard.two_loop][loops] * (alpha_s / (2 * np.pi)) ** loops
    squares = (4 * np.pi * alpha_s) ** 3 * hard.born * correction
    flux = 1 / (8 * momenta[:, 0, 0] * momenta[:, 1, 0])
    sums = (squares[RENORMALISATION] * luminosities(momenta, scales, pdf)[FACTORISATION]).sum(axis=-1)
    return np.asarray(PICOBARN * flux * sums)


def thinned(importance: Reals, count: int, random: np.random.Generator) -> tuple[NDArray[np.bool_], Reals]:
    """Keeps about `count` points, with chances in proportion to their importance. Gives the inverse chances too."""
    chance = np.minimum(1, count * importance / importance.sum())
    kept = random.random(len(chance)) < chance
    return kept, 1 / chance[kept]


def weighted_points(pdf: Densities, counts: list[int], edges: Reals, seed: int = 1) -> list[tuple[Reals, Reals]]:
    """For each part, the leading jet's pT at its points, and their weights in pb for the seven pairs of scales."""
    random = np.random.default_rng(seed)
    momenta, weights = sample(counts[0], random)
    pt, born = transverse_momenta(momenta).max(axis=1), weights * integrand(momenta, pdf, loops=0)
    # Loops are dear. They go where the Born's weight is, with more for the bins that have little of it.
    bins, size = np.digitize(pt, edges), abs(born[0])
    importance = size / np.bincount(bins, size)[bins] ** 0.75
    parts = [(pt, born)]
    for loops in (1, 2):
        kept, factors = thinned(importance, counts[loops], random)
        parts.append((pt[kept], factors * weights[kept] * integrand(momenta[kept], pdf, loops)))
    return parts


def summed(weights: Reals, tries: int) -> tuple[Reals, float]:
    """The sum for each pair of scales, and the Monte Carlo error of the central one."""
    total = weights.sum(axis=1)
    return total, float(np.sqrt((weights[0] ** 2).sum() - total[0] ** 2 / tries))


def report(parts: list[tuple[Reals, Reals]], tries: int, edges: Reals, picture: str) -> None:
    """Prints the totals, and plots the distribution with the envelope of the seven pairs of scales."""
    figure, axes = plt.subplots(figsize=(7, 4.5), layout="constrained")
    for name, (pt, weights) in zip(PARTS, parts, strict=True):
        total, error = summed(weights, tries)
        print(
            f"{name:14} {total[0]:7.0f} ± {error:5.0f} pb, {total.min():7.0f} to {total.max():7.0f}, {len(pt)} points"
        )
        bins = [summed(weights[:, np.digitize(pt, edges) == place], tries) for place in range(1, len(edges))]
        values, errors = (np.transpose(column) / np.diff(edges) for column in zip(*bins, strict=True))
        colour = axes.stairs(values[0], edges, baseline=None, label=name).get_edgecolor()
        axes.stairs(values.max(axis=0), edges, baseline=values.min(axis=0), fill=True, color=colour, alpha=0.2)
        axes.errorbar((edges[1:] + edges[:-1]) / 2, values[0], errors, fmt="none", ecolor=colour)
    axes.set(yscale="log", xlabel="$p_T$ of the leading jet [GeV]", ylabel=r"$d\sigma/dp_T$ [pb/GeV]")
    axes.set_title(r"Three jets at 13 TeV: full colour, $\overline{\mathrm{MS}}$, seven scales around $H_T/2$")
    axes.legend()
    figure.savefig(picture, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture")
    parser.add_argument("--points", type=int, nargs=3, default=[200_000, 20_000, 2000], help="for each of the parts")
    arguments = parser.parse_args()
    import lhapdf

    edges = np.array([60.0, 90, 120, 150, 190, 240, 300, 380, 480, 600])
    parts = weighted_points(lhapdf.mkPDF("PDF4LHC21_40_pdfas", 0), arguments.points, edges)
    report(parts, arguments.points[0], edges, arguments.picture)


if __name__ == "__main__":
    main()
