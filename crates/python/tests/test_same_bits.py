"""The package and the command give the same bits."""

import numpy as np
import pytest

import fiveparton


def assert_same_bits(ours, theirs):
    theirs = np.array(theirs, dtype=float)
    ours = np.stack([ours.real, ours.imag], axis=-1) if np.iscomplexobj(ours) else ours
    np.testing.assert_array_equal(np.ascontiguousarray(ours).view(np.uint64), theirs.view(np.uint64), strict=True)


def assert_rounded_up(ours, theirs):
    """The command prints errors rounded up to two digits."""
    theirs = np.array(theirs)
    assert np.all(ours <= theirs) and np.all(theirs <= 1.1 * ours * (1 + 1e-9))


def assert_same_hard(result, rows):
    assert result.status.tolist() == [row["status"] for row in rows]
    for term in ["one_loop", "two_loop"]:
        assert_same_bits(getattr(result.leading_colour, term), [row["leading_colour"][term] for row in rows])
        errors = [row["error"]["leading_colour"][term] for row in rows]
        assert_rounded_up(getattr(result.leading_colour, f"{term}_error"), errors)
    for term in ["born", "virtual", "one_loop"]:
        assert_same_bits(getattr(result, term), [row[term] for row in rows])
        assert_same_bits(getattr(result, f"{term}_error"), [row["error"][term] for row in rows])


def test_hard_functions_of_all_sample_events(command, sample, events):
    rows = command("hard", sample)
    assert len(rows) == len(events) == 1000
    assert_same_hard(fiveparton.hard(events.momenta, events.flavours, scale=events.scales, threads=2), rows)


@pytest.mark.filterwarnings("ignore:moved")
@pytest.mark.parametrize("form", [np.asarray, np.float32, lambda momenta: momenta.round(2)])
def test_hard_functions_of_an_array_with_other_choices(command, points, tmp_path, form):
    points[:, :2] *= -1
    np.save(tmp_path / "points.npy", form(points))
    options = ["--process=u u~ > d g d~", "--scale=70", "--nf=3", "--scheme=catani", "--digits=12"]
    result = fiveparton.hard(form(points), "u u~ > d g d~", scale=70, nf=3, scheme="catani", digits=12)
    assert result.accurate.all()
    assert_same_hard(result, command("hard", tmp_path / "points.npy", *options))


@pytest.mark.parametrize("scale", ["ht/2", "3*HT/7", "sqrt-s", "2*45.6"])
def test_scales_that_are_texts(command, sample, scale):
    events = fiveparton.read_events(sample, shard=(0, 20))
    rows = command("hard", sample, "--shard=0/20", f"--scale={scale}")
    assert_same_hard(fiveparton.hard(events.momenta, events.flavours, scale=scale), rows)


def test_helicities_and_the_conventions_of_the_virtual_correction(command, points, tmp_path):
    np.save(tmp_path / "points.npy", points)
    process, choices = "u{+} g{-} > u g g{+}", {"regularisation": "dred", "prefactor": "gamma", "scale": 70}
    options = [f"--{name}={value}" for name, value in choices.items()]
    rows = command("hard", tmp_path / "points.npy", f"--process={process}", *options)
    assert_same_hard(fiveparton.hard(points, process, **choices), rows)
    assert_same_hard(fiveparton.hard(points, [2, 21, 2, 21, 21], helicities=[1, -1, 0, 0, 1], **choices), rows)


def test_correlated_borns_of_all_sample_events(command, sample, events):
    rows = command("hard", sample, "--loops=0", "--correlated-borns")
    result = fiveparton.correlated_borns(events.momenta, events.flavours, threads=2)
    assert result.status.tolist() == [row["status"] for row in rows]
    assert_same_bits(result.born, [row["born"] for row in rows])
    assert_same_bits(result.pairs, [row["correlated_borns"] for row in rows])
    assert_same_bits(result.pairs_error, [row["error"]["correlated_borns"] for row in rows])


def test_remainders(command, sample):
    names, events = ["ggggg/mpmpp", "uubggg/mppmp", "uubddbg/pmmpp"], fiveparton.read_events(sample, shard=(1, 10))
    rows = command("remainders", sample, "--shard=1/10", *[f"--amplitude={name}" for name in names])
    results = fiveparton.remainders(events.momenta, names, scale=events.scales)
    assert list(results) == names and len(rows) == 100
    for name, result in results.items():
        for term in ["tree", "one_loop", "two_loop"]:
            assert_same_bits(getattr(result, term), [row["amplitudes"][name][term] for row in rows])
        assert_rounded_up(result.error, [row["amplitudes"][name]["error"] for row in rows])


def test_coefficients_and_the_columns_of_the_file(command, root, sample, events):
    loaded = root / "examples/mandelstam.m"
    rows = command("eval", sample, "--set=ggggg/all_plus", f"--load={loaded}")
    result = fiveparton.coefficients(events.momenta, ["ggggg/all_plus", *fiveparton.Set.load(loaded)], threads=2)
    assert result.status.tolist() == [row["status"] for row in rows]
    for name in ["ggggg/all_plus", "mandelstam"]:
        assert_same_bits(result[name].real, [row["sets"][name]["re"] for row in rows])
        assert_same_bits(result[name].imag, [row["sets"][name]["im"] for row in rows])
        assert_rounded_up(result.errors[:, result.columns[name]], [row["sets"][name]["error"] for row in rows])
    assert_same_bits(events.weights, [row["weight"] for row in rows])
    assert events.flavours.tolist() == [row["flavours"] for row in rows]
    assert events.index.tolist() == [row["index"] for row in rows]
