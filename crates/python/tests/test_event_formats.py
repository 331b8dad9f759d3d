"""Generators' formats, and reading in batches."""

import gzip

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import fiveparton


@pytest.fixture
def data(root):
    return root / "crates/cli/tests/data"


@pytest.mark.parametrize("extension", ["hdf5", "hepmc"])
@pytest.mark.parametrize("shard", [(0, 1), (1, 2)])
def test_each_format_gives_the_events_of_its_les_houches_twin(data, extension, shard):
    found, twin = (
        fiveparton.read_events(data / f"three-partons.{end}", shard=shard) for end in [extension, "twin.lhe"]
    )
    assert len(found) == 4 // shard[1]
    for field in ["momenta", "flavours", "scales", "weights", "alpha_s", "index", "group"]:
        assert_allclose(getattr(found, field), getattr(twin, field), rtol=1e-8)


def test_the_scale_is_the_renormalisation_scale_or_there_is_a_warning(data):
    assert_allclose(fiveparton.read_events(data / "two-scales.lhe").scales, [130.25774, 232.93241, 142.314921])
    with pytest.warns(UserWarning, match="3 of the events.*cannot be αs at the 1.00 GeV of SCALUP"):
        fiveparton.read_events(data / "shower-scale.lhe")


def test_batches_make_up_the_file(sample, events):
    batches = list(fiveparton.iter_events(sample, batch=200, shard=(1, 2)))
    assert [len(batch) for batch in batches] == [200, 200, 100]
    assert_array_equal(np.concatenate([batch.momenta for batch in batches]), events.momenta[1::2])
    with pytest.raises(ValueError, match="batch"):
        fiveparton.iter_events(sample, batch=0)


def test_the_events_before_a_cut_come_before_its_error(sample, tmp_path):
    text = gzip.decompress(sample.read_bytes())
    (tmp_path / "cut.lhe").write_bytes(text[: text.rindex(b"</event>")])
    batches = fiveparton.iter_events(tmp_path / "cut.lhe")
    assert len(next(batches)) == 999
    with pytest.raises(ValueError, match="cut off"):
        next(batches)
