"""Every reasonable form of an argument works, and every other names its fault."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import fiveparton

PROCESS = "u g > u g g"
EXACT = np.array([[140, 0, 0, 140], [50, 0, 0, -50], [30, 10, 20, 20], [70, 60, 20, 30], [90, -70, -40, 40]])


def two_loop(momenta, process=PROCESS, scale=100.0, **choices):
    result = fiveparton.hard(momenta, process, scale=scale, **choices)
    assert result.accurate.all()
    return result.two_loop


def unaligned(array):
    return np.frombuffer(b"\0" + array.astype(float).tobytes(), offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "momenta",
    [
        *(EXACT.astype(kind) for kind in [np.int16, np.float16, np.float32, ">f8", np.longdouble, complex, object]),
        EXACT.tolist(),
        np.asfortranarray(EXACT, float),
        np.repeat(EXACT.astype(float), 2, axis=1)[:, ::2],
        EXACT[::-1].astype(float)[::-1],
        unaligned(EXACT),
        EXACT * [[-1], [-1], [1], [1], [1]],
    ],
)
def test_any_type_order_stride_and_signs(momenta):
    assert_array_equal(two_loop(momenta), two_loop(EXACT.astype(float)), strict=True)


def test_the_momenta_are_left_alone_and_signs_may_differ_between_points(points):
    expected = two_loop(points)
    points[::2, :2] *= -1
    before = points.copy()
    assert_array_equal(two_loop(points), expected)
    assert_array_equal(points, before)


@pytest.mark.parametrize("count", [None, 0, 1, 3])
def test_shapes_follow_the_points(points, count):
    momenta, shape = (points[0], ()) if count is None else (points[:count], (count,))
    hard = fiveparton.hard(momenta, PROCESS, scale=1)
    assert isinstance(hard.two_loop, np.ndarray) and hard.two_loop.shape == hard.status.shape == shape
    assert isinstance(hard.born, np.ndarray) and (hard.born.shape, hard.virtual.shape) == (shape, (*shape, 3))
    borns = fiveparton.correlated_borns(momenta, PROCESS)
    assert (borns.status.shape, borns.born.shape, borns.pairs.shape) == (shape, shape, (*shape, 5, 5))
    remainder = fiveparton.remainders(momenta, "ggggg/mpmpp", scale=1)["ggggg/mpmpp"]
    assert (remainder.tree.shape, remainder.one_loop.shape, remainder.two_loop.shape) == (
        shape,
        (*shape, 2),
        (*shape, 3),
    )
    assert fiveparton.pentagon_functions(momenta, scale=1)["zeta2"].shape == shape
    assert fiveparton.coefficients(momenta, "paper").values.shape == (*shape, len(fiveparton.Set.builtin("paper")))


def test_scales_are_broadcast(points):
    scales = np.outer([0.5, 1, 2], np.arange(50.0, 56.0))
    expected = [[two_loop(point, scale=scale) for point, scale in zip(points, row, strict=True)] for row in scales]
    assert_array_equal(two_loop(points, scale=scales), expected)
    assert_array_equal(two_loop(points, scale=np.asfortranarray(scales)), expected)
    assert_array_equal(two_loop(points[0], scale=scales[:, 0]), np.array(expected)[:, 0])
    virtual = fiveparton.hard(points, PROCESS, scale=scales, loops=1).virtual
    assert_array_equal(virtual[2, 1], fiveparton.hard(points[1], PROCESS, scale=scales[2, 1], loops=1).virtual)
    functions = fiveparton.pentagon_functions(points, scale=np.asfortranarray(scales))
    assert_array_equal(functions.values[2, 1], fiveparton.pentagon_functions(points[1], scale=scales[2, 1]).values)


def test_a_process_is_a_text_or_codes_for_all_points_or_for_each(points):
    expected = [two_loop(points[0]), two_loop(points[1], "g g > g g g")]
    texts, codes = [PROCESS, "g g > g g g"], [[2, 21, 2, 21, 21], [21] * 5]
    for process in [texts, np.array(texts, object), codes, np.asfortranarray(codes, float)]:
        assert_array_equal(two_loop(points[:2], process), expected)
    assert_array_equal(two_loop(points, codes[0]), two_loop(points))


def test_processes_and_helicities_are_broadcast(points):
    texts = [PROCESS, "g g > g g g"]
    assert_array_equal(two_loop(EXACT, texts), [two_loop(EXACT, text) for text in texts], strict=True)
    assert two_loop(EXACT, [PROCESS]).shape == () and two_loop(EXACT[None], texts).shape == (2,)
    # The scales' axis lies between those of the processes and the points.
    scales = np.array([50.0, 70.0, 90.0])[:, None]
    expected = [[two_loop(points, text, scale) for scale in scales] for text in texts]
    assert_array_equal(two_loop(points, np.reshape(texts, (2, 1, 1)), scales), expected, strict=True)
    helicities = [[1, 1, 1, 1, 1], [1, -1, 1, -1, 1]]
    expected = [
        [fiveparton.correlated_borns(EXACT, text, helicities=own).pairs for own in helicities] for text in texts
    ]
    assert_array_equal(fiveparton.correlated_borns(EXACT, np.c_[texts], helicities=helicities).pairs, expected)


def test_scales_may_follow_the_momenta(points):
    ht = np.hypot(EXACT[2:, 1], EXACT[2:, 2]).sum()
    assert_allclose(two_loop(EXACT, scale="ht/2"), two_loop(EXACT, scale=ht / 2), rtol=1e-12)
    assert_allclose(two_loop(EXACT, scale="2*sqrt-s"), two_loop(EXACT, scale=4 * np.sqrt(140 * 50)), rtol=1e-12)
    assert_array_equal(two_loop(EXACT, scale="100"), two_loop(EXACT))
    expected = [two_loop(points, scale=scale) for scale in ["ht", 70]]
    for scale in ["ht, 70", [["ht"], [70]]]:
        assert_array_equal(two_loop(points, scale=scale), expected, strict=True)
    points[0, 2, 1] = np.nan
    functions = fiveparton.pentagon_functions(points, scale="ht")
    for result in [fiveparton.hard(points, PROCESS, scale="ht"), functions]:
        assert result.status[0] == "invalid" and result.accurate[1:].all()


def test_each_point_may_have_its_own_helicities():
    helicities = list(itertools.product([1, -1], repeat=5))
    parts = fiveparton.correlated_borns([EXACT] * 32, PROCESS, helicities=helicities)
    assert np.count_nonzero(parts.born) == 12
    assert_allclose(parts.pairs.sum(axis=0), fiveparton.correlated_borns(EXACT, PROCESS).pairs, rtol=1e-12)


def test_bad_points_get_their_status_and_the_rest_go_on(points):
    expected, scales = two_loop(points), np.full(6, 100.0)
    points[0, 2, 1], scales[3] = np.nan, -1
    points[1, 3] *= 2
    points[2] = [[-2, 0, 0, -2], [-2, 0, 0, 2], [1, 1, 0, 0], [1, 1, 0, 0], [2, -2, 0, 0]]
    statuses = ["invalid", "invalid", "singular", "invalid"]
    result = fiveparton.hard(points, PROCESS, scale=scales)
    assert result.status[:4].tolist() == statuses and result.accurate.tolist() == [False] * 4 + [True] * 2
    assert np.isnan(result.two_loop[:4]).all() and np.isposinf(result.two_loop_error[:4]).all()
    assert np.isnan(result.born[:4]).all() and np.isposinf(result.virtual_error[:4]).all()
    assert_array_equal(result.two_loop[4:], expected[4:])
    assert fiveparton.correlated_borns(points, PROCESS).accurate.tolist() == [False] * 3 + [True] * 3
    remainder = fiveparton.remainders(points, "ggggg/mpmpp", scale=scales)["ggggg/mpmpp"]
    for other in [remainder, fiveparton.pentagon_functions(points, scale=scales)]:
        assert other.status[:4].tolist() == statuses and other.accurate[4:].all()


def test_a_masked_point_is_invalid(points):
    masked = np.ma.array(points[:2])
    masked[0] = np.ma.masked
    assert fiveparton.hard(masked, PROCESS, scale=100).accurate.tolist() == [False, True]


def test_a_term_that_was_not_asked_for_is_nan(points):
    result = fiveparton.hard(points, PROCESS, scale=100, loops=1)
    assert np.isnan(result.two_loop).all() and np.isfinite(result.leading_colour.one_loop).all()
    tree = fiveparton.hard(points, PROCESS, scale=100, loops=0)
    assert np.isnan(tree.virtual).all() and np.isnan(tree.one_loop_error).all() and (tree.born > 0).all()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"momenta": np.zeros((4, 5))}, r"shape \(5, 4\).*not \(4, 5\)"),
        ({"momenta": np.zeros((2, 2, 5, 4))}, r"not \(2, 2, 5, 4\)"),
        ({"momenta": [[1, 2], [3]]}, "momenta must be real numbers"),
        ({"momenta": "events.lhe"}, "momenta must be real numbers"),
        ({"momenta": EXACT * 1j}, "imaginary"),
        ({"process": "u g > d g g"}, "not conserved"),
        ({"process": "g g > t t~ g"}, "top quark"),
        ({"process": "g g > g g"}, "three outgoing"),
        ({"process": [21] * 4}, r"shape \(4,\)"),
        ({"process": [21, 21, 21, 21, 21.5]}, "PDG codes"),
        ({"process": [21, 21, 21, 21, 2**32 + 21]}, "PDG codes"),
        ({"process": None}, "PDG codes"),
        ({"process": [[21] * 5, [21] * 4 + [22]]}, "point 1.*photon"),
        ({"helicities": [1, 1, 1, 1, 9]}, "point 0.*9 for leg 5"),
        ({"helicities": [1, -1]}, r"helicities must be five.*\(2,\)"),
        ({"helicities": [1] * 5, "process": "u{+} g > u g g"}, "not in both"),
        ({"regularisation": "fdh"}, "hv, cdr or dred"),
        ({"prefactor": "none"}, "prefactor"),
        ({"scale": 0}, "positive"),
        ({"scale": "event"}, "Events.scales"),
        ({"scale": "ht/0"}, "not `ht/0`"),
        ({"process": [PROCESS] * 3}, r"momenta \(2,\), process \(3,\)"),
        ({"scale": None}, "scale must be"),
        ({"scale": [1, 2, 3]}, r"\(2,\).*not \(3,\)"),
        ({"scheme": "cdr"}, "msbar or catani"),
        ({"precision": "single"}, "precision"),
        ({"digits": 16}, "digits"),
        ({"loops": 3}, "loops"),
        ({"threads": 0}, "threads"),
        ({"threads": -1}, "threads"),
    ],
)
def test_a_wrong_argument_is_named(change, cause):
    with pytest.raises(ValueError, match=cause):
        fiveparton.hard(**{"momenta": [EXACT, EXACT], "process": PROCESS, "scale": 100} | change)


def test_wrong_names_are_named():
    with pytest.raises(ValueError, match="five helicities"):
        fiveparton.remainders(EXACT, "ggggg/mp", scale=1)
    with pytest.raises(ValueError, match="no built-in set `nothing`"):
        fiveparton.coefficients(EXACT, "nothing")
    with pytest.raises(ValueError, match="two sets have the name `paper`"):
        fiveparton.coefficients(EXACT, ["paper", "paper"])
