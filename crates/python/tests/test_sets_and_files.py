"""Sets, pentagon functions and event files."""

import gzip
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import fiveparton
from fiveparton import Set


def invariant(points, i, j):
    return 2 * (points[:, i - 1] * points[:, j - 1]) @ [1, -1, -1, -1]


def test_derived_sets_have_their_values_also_after_pickling(points, tmp_path):
    (tmp_path / "mine.m").write_text("a = s12; b = s23")
    (tmp_path / "sum.txt").write_text("0 0 1/2\n1 0 3\n")
    (mine,) = Set.load(tmp_path / "mine.m")
    assert (mine.name, mine.labels, len(mine)) == ("mine", ["a", "b"], 2)
    sets = [mine.permuted([3, 4, 5, 1, 2]), mine.with_matrix(tmp_path / "sum.txt"), Set.parse("odd", "x = tr5")]
    sets.append(sets[-1].conjugated())
    result = fiveparton.coefficients(points, sets)
    assert_allclose(result["mine(34512)"][:, 0], invariant(points, 3, 4), rtol=1e-7)
    assert_allclose(result["sum"][:, 0], invariant(points, 1, 2) / 2 + 3 * invariant(points, 2, 3), rtol=1e-7)
    assert_allclose(result["odd*"], -result["odd"], rtol=1e-10)
    assert_array_equal(fiveparton.coefficients(points, pickle.loads(pickle.dumps(sets))).values, result.values)


def test_built_in_sets_are_chosen_by_prefix(points):
    assert fiveparton.coefficients(points, "lc").values.shape == (6, sum(map(len, Set.builtins("lc"))))
    assert list(fiveparton.coefficients(points).columns) == [one.name for one in Set.builtins()]


def test_faults_in_sets_are_named(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent.m"):
        Set.load(tmp_path / "absent.m")
    with pytest.raises(ValueError, match="mine:1:"):
        Set.parse("mine", "a = s12 +* 3")
    with pytest.raises(ValueError, match=r"(?s)unknown symbol.*Spaa\[1,2\]"):
        Set.parse("mine", "a = angle12")
    with pytest.raises(ValueError, match="legs"):
        Set.builtin("paper").permuted([1, 1, 2, 3, 4])


def test_pentagon_functions_hold_a_known_constant_and_logarithm(points):
    result = fiveparton.pentagon_functions(points, scale=100)
    assert result.accurate.all() and result.errors.shape == result.values.shape
    assert_allclose(result["zeta2"], np.pi**2 / 6, rtol=1e-14)
    assert_allclose(result["f1_1"], np.log(100**2 / invariant(points, 1, 2)) + 1j * np.pi, rtol=1e-7)


def test_the_first_sample_event(events):
    assert_array_equal(events.momenta[0, 0], [-73.403381283, 0, 0, 73.403381283])
    assert events.flavours[0].tolist() == [21] * 5
    assert (events.scales[0], events.weights[0], events.alpha_s[0]) == (42.583929690, 1.3728534414e11, 0.133393993)


def test_a_table_has_no_flavours_or_scales_and_its_rounding_is_reported(points, tmp_path):
    np.savetxt(tmp_path / "table.txt", points.reshape(-1, 20), fmt="%.2f")
    with pytest.warns(UserWarning, match="table.txt: moved .* few digits"):
        table = fiveparton.read_events(tmp_path / "table.txt")
    assert len(table) == 6 and not table.flavours.any() and np.isnan(table.scales).all()


def test_faults_in_files_are_named(sample, tmp_path):
    with pytest.raises(FileNotFoundError, match="absent.lhe"):
        fiveparton.read_events(tmp_path / "absent.lhe")
    text = gzip.decompress(sample.read_bytes())
    (tmp_path / "short.lhe").write_bytes(text[: text.index(b"</event>")])
    with pytest.raises(ValueError, match="short.lhe.*cut off"):
        fiveparton.read_events(tmp_path / "short.lhe")
    with pytest.raises(ValueError, match="shard"):
        fiveparton.read_events(sample, shard=(2, 2))
