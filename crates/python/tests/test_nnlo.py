"""Full colour, and what an NNLO code needs beside it. The Rust tests check the physics, and these what Python adds."""

import itertools
import pickle
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import fiveparton

PROCESS = "u g > u g g"
EXACT = np.array([[140, 0, 0, 140], [50, 0, 0, -50], [30, 10, 20, 20], [70, 60, 20, 30], [90, -70, -40, 40]])
PARTIAL = "uubggg/pmppm/q251_tr34"


def sandwich(basis, bra, operator, ket):
    return basis.average * np.einsum("...hm,mn,...hn->...", bra.conj(), basis.metric @ operator, ket)


def test_two_loop_follows_the_colour_and_the_leading_one_stays(points):
    leading, full = (fiveparton.hard(points, PROCESS, scale=70, colour=colour) for colour in ["leading", "full"])
    assert leading.full_colour is None and full.accurate.all() and (full.two_loop_error > 0).all()
    assert_array_equal(full.leading_colour.two_loop, leading.two_loop)
    assert_array_equal(full.two_loop, full.full_colour.two_loop)
    assert (abs(full.two_loop / leading.two_loop - 1) > 1e-4).all()
    assert_array_equal(fiveparton.hard(points, PROCESS, scale=70, colour="Full", threads=2).two_loop, full.two_loop)
    assert_array_equal(pickle.loads(pickle.dumps(full)).two_loop, full.two_loop)
    many = fiveparton.hard(points, PROCESS, scale=70, colour="full", nc=10**6)
    assert_allclose(many.two_loop, many.leading_colour.two_loop, rtol=1e-5)
    assert_allclose(many.born, many.leading_colour.born, rtol=1e-5)


def test_a_result_that_was_pickled_without_the_newer_fields_still_works():
    result = fiveparton.hard(EXACT, PROCESS, scale=70)
    del vars(result)["full_colour"], vars(result.leading_colour)["born"], vars(result.leading_colour)["born_error"]
    again = pickle.loads(pickle.dumps(result))
    assert again.two_loop == result.leading_colour.two_loop and "born=" in repr(again.leading_colour)


def test_the_classes_give_every_channel_at_every_scale(points):
    channels, scales = fiveparton.channels(), np.outer([1.0, 2.0], [50, 60, 70])
    scales[1, 1] = -1
    together = fiveparton.hard_of_classes(points[:3], scale=scales, loops=1, nf=4, nc=5, threads=2)
    alone = fiveparton.hard(points[:3], channels.flavours[:, None, None], scale=scales, loops=1, nf=4, nc=5)
    assert together.born.shape == (2, 3, 14) and (together.status[1, 1] == "invalid").all()
    assert together.accurate.sum() == 5 * 14
    assert_allclose(together.born[..., channels.class_index], np.moveaxis(alone.born, 0, 2), rtol=1e-8)
    assert_allclose(together.virtual[:, :, channels.class_index], np.moveaxis(alone.virtual, 0, 2), rtol=1e-7)


def test_channels_are_listed_and_classified():
    channels, classes = fiveparton.channels(), fiveparton.classes()
    assert [len(fiveparton.channels(nf).names) for nf in (0, 1, 5)] == [1, 16, 276]
    assert classes.class_index.tolist() == list(range(14)) and classes.names[0] == "g g > g g g"
    for again in [fiveparton.classify(channels.names), fiveparton.classify(channels.flavours)]:
        for field in ["flavours", "names", "symmetry", "class_index"]:
            assert_array_equal(getattr(again, field), getattr(channels, field), strict=True)
    some = fiveparton.classify(["g g > g g g", "c g > c g g", "g g > g u u~", "u{+} g > u g g"])
    assert some.symmetry.tolist() == [1 / 6, 1 / 2, 1, 1 / 2] and some.class_index.tolist() == [0, 2, -1, -1]


def test_the_vectors_give_the_correlators_and_two_loops(points):
    choices = {"scale": [[40.0], [90.0]], "nf": 3, "nc": 4, "scheme": "catani", "digits": 11}
    basis, own = fiveparton.colour_basis(PROCESS, nc=4), fiveparton.correlators(points[:2], PROCESS, **choices)
    vectors = fiveparton.colour_vectors(points[:2], PROCESS, **choices)
    assert vectors.vectors.shape == vectors.errors.shape == (2, 2, 16, 3, 11) and len(basis.structures) == 11
    tree, one, two = np.moveaxis(vectors.vectors, -2, 0)
    unit, charges = np.eye(11), basis.charges
    both = charges[0, 2] @ charges[2, 4] + charges[2, 4] @ charges[0, 2]
    for ours, expected in [
        (own.born, sandwich(basis, tree, unit, tree)),
        (own.born_pairs[..., 1, 3], sandwich(basis, tree, charges[1, 3], tree)),
        (own.loop_pairs[..., 1, 3], 2 * sandwich(basis, tree, charges[1, 3], one)),
        (own.quadruples[..., 0, 2, 2, 4], sandwich(basis, tree, both, tree)),
        (own.one_loop_squared, sandwich(basis, one, unit, one)),
    ]:
        assert_allclose(ours, expected.real, rtol=1e-8)
    hard = fiveparton.hard(points[:2], PROCESS, colour="full", **choices)
    second = 2 * sandwich(basis, tree, unit, two).real + own.one_loop_squared
    assert_allclose(second, hard.born * hard.two_loop, rtol=1e-8)
    assert_allclose(own.born_pairs[0], fiveparton.correlated_borns(points[:2], PROCESS, nc=4).pairs, rtol=1e-7)
    for spin, whole in [(own.born_spin, hard.born), (own.loop_spin, hard.born * hard.one_loop)]:
        traces = np.einsum("...mm,m->...", spin, [-1, 1, 1, 1])
        assert_allclose(traces, whole[..., None] * [0, 1, 0, 1, 1], rtol=1e-8)


def test_marks_select_the_helicities_of_the_vectors():
    every = fiveparton.colour_vectors(EXACT, [2, 21, 2, 21, 21], scale=50, loops=1)
    some = fiveparton.colour_vectors(EXACT, "u{+} g{-} > u g g", scale=50, loops=1)
    assert (some.helicities[:, :3] == [1, -1, 1]).all() and len(some.helicities) == 4
    for helicities, vectors in zip(some.helicities.tolist(), some.vectors, strict=True):
        assert_allclose(abs(vectors), abs(every.vectors[every.helicities.tolist().index(helicities)]), atol=1e-7)
    assert fiveparton.colour_vectors(EXACT, "u{+} g > u{-} g g", scale=50, loops=1).vectors.shape == (0, 2, 11)


def test_the_commutator_of_two_dipoles_is_the_operator_with_structure_constants():
    """The identity of docs/nnlo.md, with Pauli's matrices for two outgoing quarks and an antiquark."""
    quark = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]]) / 2
    f = -2j * (np.einsum("aij,bjk,cki->abc", quark, quark, quark) - np.einsum("bij,ajk,cki->abc", quark, quark, quark))
    assert f[0, 1, 2] == 1
    first = np.array([np.kron(generator, np.eye(4)) for generator in quark])
    second = np.array([np.kron(np.eye(2), np.kron(-generator.T, np.eye(2))) for generator in quark])
    third = np.array([np.kron(np.eye(4), generator) for generator in quark])
    left, right = (first @ second).sum(axis=0), (second @ third).sum(axis=0)
    triple = np.einsum("abc,aij,bjk,ckl->il", f, first, second, third)
    assert abs(triple).max() > 0.1
    assert_allclose(1j * (left @ right - right @ left), triple, atol=1e-15)


@pytest.mark.parametrize("colour", ["leading", "full"])
def test_polynomials_give_other_scales_and_flavours(points, colour):
    found = fiveparton.polynomials(points[:2], PROCESS, colour=colour, digits=11)
    scales = np.array([[30.0], [200.0]])
    hard = fiveparton.hard(points[:2], PROCESS, scale=scales, nf=3, colour=colour, digits=11)
    logarithms = np.log(scales**2 / (4 * points[:2, 0, 0] * points[:2, 1, 0]))
    assert found.accurate.all() and found.two_loop.errors.shape == (2, 5, 3)
    assert_allclose(found.born, hard.born[0], rtol=1e-10)
    for (ours, expected), term in itertools.product(
        [(found, hard), (found.leading_colour, hard.leading_colour)], ["one_loop", "two_loop"]
    ):
        assert_allclose(getattr(ours, term).at(logarithms, 3), getattr(expected, term), rtol=1e-7)
    assert np.isnan(fiveparton.polynomials(EXACT, PROCESS, loops=1, colour=colour).two_loop.coefficients).all()


def test_the_leading_partial_remainders_are_the_planar_ones(points):
    names = fiveparton.partial_amplitudes("uubggg/pmppm")
    assert len(names) == 11 and PARTIAL in names
    found = fiveparton.partial_remainders(points[:2], [PARTIAL, "uubggg/pmppm/q23451"], scale=80, scheme="catani")
    planar = fiveparton.remainders(points[:2], "uubggg/pmppm", scale=80, scheme="catani")["uubggg/pmppm"]
    leading = found["uubggg/pmppm/q23451"]
    assert_allclose(leading[0, 0, 0], planar.tree, rtol=1e-7)
    assert_allclose(np.transpose([leading[2, 2 - nf, nf] for nf in range(3)]), planar.two_loop, rtol=1e-6)
    assert (2, -1, 0) in found[PARTIAL].terms and found[PARTIAL][0, 0, 0].tolist() == [0, 0]


def nearly_collinear(gap):
    high = [[500, 0, 0, 500], [500, 0, 0, -500], [500, -300, 0, -400], [250, 150, 0, 200], [250, 150, 0, 200]]
    low = np.zeros((5, 4))
    low[3:, 1] = gap, -gap
    return fiveparton.ExtendedMomenta(np.array(high, float), low)


def test_the_low_parts_reach_every_call():
    """The high parts alone are singular."""
    for call in [
        lambda momenta: fiveparton.hard(momenta, PROCESS, scale=100, loops=1),
        lambda momenta: fiveparton.hard_of_classes(momenta, scale=100, loops=0),
        lambda momenta: fiveparton.polynomials(momenta, PROCESS, loops=1),
        lambda momenta: fiveparton.correlators(momenta, PROCESS, scale=[100, 200]),
        lambda momenta: fiveparton.colour_vectors(momenta, PROCESS, scale=100, loops=0),
        lambda momenta: fiveparton.partial_remainders(momenta, PARTIAL, scale=100, digits=1)[PARTIAL],
    ]:
        assert (call(nearly_collinear(0)).status == "singular").all()
        assert not np.isin(call(nearly_collinear(1e-9)).status, ["singular", "invalid"]).any()
    near, nearer = (fiveparton.hard(nearly_collinear(gap), PROCESS, scale=100, loops=0).born for gap in (2e-9, 1e-9))
    assert_allclose(nearer / near, 4, rtol=1e-8)


def test_a_repaired_point_is_massless_and_balanced_and_keeps_its_signs(points):
    points[1, :2] *= -1
    points[2, 3] *= 2
    repaired = fiveparton.repair(points[:3])
    assert np.isnan(repaired.high[2]).all() and repaired.low[:2].any()
    assert_allclose(repaired.high[:2], points[:2], atol=1e-6)
    exact = np.vectorize(Fraction)(repaired.high[:2]) + np.vectorize(Fraction)(repaired.low[:2])
    assert abs((exact**2 * [1, -1, -1, -1]).sum(axis=-1)).max() < 1e-23
    assert abs(exact[0].sum(axis=0)).max() < 1e-26 and abs([-1, -1, 1, 1, 1] @ exact[1]).max() < 1e-26
    assert_array_equal(fiveparton.repair(repaired).high, repaired.high)
    ours, expected = (fiveparton.hard(own, PROCESS, scale=50, digits=13) for own in (repaired, points[:3]))
    assert_allclose(ours.two_loop, expected.two_loop, rtol=1e-12)


def test_quad_precision_agrees():
    ours, expected = (fiveparton.hard(EXACT, PROCESS, scale=50, precision=own) for own in ("quad", "double-double"))
    assert ours.accurate and abs(ours.two_loop - expected.two_loop) <= ours.two_loop_error + expected.two_loop_error


@pytest.mark.parametrize("count", [None, 0, 2])
def test_shapes_follow_the_points_and_a_bad_point_gets_its_status(points, count):
    points[1, 2, 1] = np.nan
    momenta, shape = (points[0], ()) if count is None else (points[:count], (count,))
    classes = fiveparton.hard_of_classes(momenta, scale="ht", loops=1)
    correlators = fiveparton.correlators(momenta, PROCESS, scale="ht")
    polynomials = fiveparton.polynomials(momenta, PROCESS)
    vectors = fiveparton.colour_vectors(momenta, PROCESS, scale="ht", loops=1)
    partial = fiveparton.partial_remainders(momenta, PARTIAL, scale="ht")[PARTIAL]
    for result, values, axes in [
        (classes, classes.virtual, (14, 3)),
        (correlators, correlators.quadruples, (5, 5, 5, 5)),
        (correlators, correlators.one_loop_squared, ()),
        (polynomials, polynomials.two_loop.at(1.0, 5), ()),
        (vectors, vectors.vectors, (16, 2, 11)),
        (partial, partial[2, 1, 0], ()),
    ]:
        assert isinstance(values, np.ndarray) and values.shape == shape + axes
        if count == 2:
            assert np.all(result.accurate[0]) and np.isfinite(values[0]).all()
            assert np.all(result.status[1] == "invalid") and np.isnan(values[1]).all()
    assert fiveparton.repair(momenta).low.shape == (*shape, 5, 4)


def test_the_correlators_broadcast_processes_and_scales(points):
    texts = [PROCESS, "u u > u u g"]
    found = fiveparton.correlators(points[:2], texts, scale=[[30], [-1], [60]], threads=2)
    assert found.accurate.tolist() == [[True] * 2, [False] * 2, [True] * 2]
    assert_array_equal(found.loop_spin[2, 1], fiveparton.correlators(points[1], texts[1], scale=60).loop_spin)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fiveparton.hard(EXACT, PROCESS, scale=1, colour="all"), "leading or full"),
        (lambda: fiveparton.hard_of_classes(EXACT, scale=1, nc=1), "colours"),
        (lambda: fiveparton.colour_basis(PROCESS, nc=-3), "nc"),
        (lambda: fiveparton.colour_vectors(EXACT, [PROCESS] * 2, scale=1), "a single one"),
        (lambda: fiveparton.channels(6), "from 0 to 5"),
        (lambda: fiveparton.classify([21, 21, 21, 21, 2]), "not conserved"),
        (lambda: fiveparton.partial_amplitudes("ggggg/pp"), "five helicities"),
        (lambda: fiveparton.partial_remainders(EXACT, "ggggg/pppmm", scale=1), "named like"),
        (lambda: fiveparton.repair(fiveparton.ExtendedMomenta(EXACT, EXACT[None])), "same shape"),
        (lambda: fiveparton.repair(fiveparton.ExtendedMomenta(EXACT, 0)), "low must have the shape"),
        (lambda: fiveparton.correlated_borns(nearly_collinear(0), PROCESS), "drop the low parts"),
    ],
)
def test_a_wrong_argument_is_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
