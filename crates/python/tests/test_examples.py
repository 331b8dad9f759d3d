"""The example scripts, with toy parton densities in place of LHAPDF's."""

import itertools
import runpy
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fiveparton


@pytest.fixture(scope="module")
def three_jets(root):
    return SimpleNamespace(**runpy.run_path(str(root / "examples/cross_section/three_jets.py")))


@pytest.fixture(scope="module")
def subleading(root):
    return SimpleNamespace(**runpy.run_path(str(root / "examples/subleading_colour.py")))


class Toy:
    """Each parton has a density of its own, with its own dependence on the scale."""

    def xfxQ(self, partons, x, scale):
        return [(1 - x) ** (6 + code % 7) * x ** (-0.001 * code) * scale ** (0.003 * code) for code in partons]

    def alphasQ(self, scale):
        return 0.7 / np.log(scale / 0.2)


def flat_points(count, energies, random):
    """Uniform in three-body phase space, whose volume is s/256π³ (RAMBO: Kleiss, Stirling and Ellis)."""
    directions = random.normal(size=(count, 3, 3))
    energy = random.gamma(2, size=(count, 3, 1))
    space = energy * directions / np.linalg.norm(directions, axis=-1, keepdims=True)
    total, drift = energy.sum(axis=1, keepdims=True), space.sum(axis=1, keepdims=True)
    mass, along = np.sqrt(total**2 - (drift**2).sum(-1, keepdims=True)), (drift * space).sum(-1, keepdims=True)
    return (space + drift * (along / (total + mass) - energy) / mass) * energies[:, None, None] / mass


def test_the_weights_of_the_points_add_up_to_the_volume_of_phase_space(three_jets):
    """Both integrate the same function inside the cuts. It tells the jets apart, so their order must be random."""
    random, count, collider, top = np.random.default_rng(1), 400_000, three_jets.ENERGY, 700.0

    def function(mass, pt):
        return (mass < top) * (60 / pt[:, 0]) ** 3 * (60 / pt[:, 1]) ** 2 * (60 / pt[:, 2]) ** 2

    momenta, weights = three_jets.sample(count, random)
    assert_allclose(momenta[:, :2].sum(axis=1), momenta[:, 2:].sum(axis=1), atol=1e-8)
    ours = weights * function(2 * np.sqrt(momenta[:, 0, 0] * momenta[:, 1, 0]), three_jets.transverse_momenta(momenta))

    mass, boost = random.uniform(180, top, count), random.uniform(-4.4, 4.4, count)
    x, y, z = np.moveaxis(flat_points(count, mass, random), -1, 0)
    pt, azimuth = np.hypot(x, y), np.arctan2(y, x)
    rapidity = np.arcsinh(z / pt) + boost[:, None]
    inside = (pt > 60).all(axis=1) & (abs(rapidity) < 4.4).all(axis=1) & (mass * np.exp(abs(boost)) < collider)
    for i, j in itertools.combinations(range(3), 2):
        inside &= np.hypot(rapidity[:, i] - rapidity[:, j], np.arccos(np.cos(azimuth[:, i] - azimuth[:, j]))) > 0.4
    flat = inside * function(mass, pt) * (top - 180) * 8.8 * 2 * mass / collider**2 * mass**2 / (256 * np.pi**3) / count
    error = np.sqrt((ours**2).sum() + (flat**2).sum())
    assert abs(ours.sum() - flat.sum()) < 3 * error < 0.03 * flat.sum()


@pytest.mark.parametrize("loops", [0, 1, 2])
def test_the_sum_over_classes_is_the_plain_sum_over_channels(three_jets, loops):
    point, pdf, channels = three_jets.sample(20, np.random.default_rng(2))[0][0], Toy(), fiveparton.channels()
    ours = three_jets.integrand(point[None], pdf, loops)[:, 0]
    central, (x1, x2) = np.hypot(point[2:, 1], point[2:, 2]).sum() / 2, point[:2, 0] / 6500
    expected = []
    for renormalisation, factorisation in central * np.array([[1, 0.5, 2, 1, 1, 0.5, 2], [1, 0.5, 2, 0.5, 2, 1, 1]]).T:
        hard = fiveparton.hard(point, channels.flavours, scale=renormalisation, loops=loops, colour="full")
        first, second = (pdf.xfxQ(channels.flavours[:, leg], x, factorisation) / x for leg, x in enumerate([x1, x2]))
        alpha_s, term = pdf.alphasQ(renormalisation), [1, hard.one_loop, hard.two_loop][loops]
        squares = (4 * np.pi * alpha_s) ** 3 * hard.born * (alpha_s / (2 * np.pi)) ** loops * term
        expected.append((first * second * channels.symmetry * squares).sum() * 3.89379e8 / (2 * x1 * x2 * 13000**2))
    assert_allclose(ours, expected, rtol=2e-4)


def test_thinning_keeps_the_sum(three_jets):
    random = np.random.default_rng(3)
    weights = random.pareto(1.5, 200_000)
    kept, factors = three_jets.thinned(weights, 10_000, random)
    assert 8000 < kept.sum() < 10_300 and (factors == 1).any()
    assert_allclose((factors * weights[kept]).sum(), weights.sum(), rtol=0.03)


def test_the_cross_section_is_printed_and_drawn(three_jets, tmp_path, capsys):
    edges = np.array([60.0, 150, 300])
    three_jets.report(three_jets.weighted_points(Toy(), [400, 50, 12], edges), 400, edges, tmp_path / "plot.png")
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == ["Born", "virtual", "double"]
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_the_published_values_are_the_librarys(subleading, root, tmp_path, capsys):
    subleading.main(tmp_path / "plot.png", "3")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    _sizes, *values = capsys.readouterr().out.strip().split("\n\n")
    page = (root / "docs/subleading-colour.md").read_text("utf-8")
    assert len(values) == 3 and [table for table in values if table not in page] == []
