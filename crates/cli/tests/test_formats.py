"""LHEH5 and HepMC3 files give what their Les Houches twin gives, and their own libraries read the reweighted copies."""

import gzip
import json
import os
import random
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import h5py
import numpy as np
import pyhepmc
import pylhe
from numpy.testing import assert_allclose, assert_array_equal
from test_output import program
from test_reweighting import FLAG, ORDERS, SAMPLE, UNSTABLE, events, hard

DATA = Path(__file__).parent / "data"
HDF5, HEPMC, TWIN = (DATA / f"three-partons.{extension}" for extension in ["hdf5", "hepmc", "twin.lhe"])
IDS = [f"fiveparton_{order}_1" for order in ORDERS] + [FLAG]
# The rows of the sample that are events. The other is a filler.
EVENT_ROWS = [0, 1, 3, 4]


def results(*arguments: object, given: bytes | None = None) -> list[list[float]]:
    lines = map(json.loads, hard(*arguments, "--format=jsonl", given=given).splitlines())
    return [
        [x["index"], x["weight"], *x["flavours"], x["scale"], x["born"], x["leading_colour"]["two_loop"]] for x in lines
    ]


def twin_weights() -> list[list[float]]:
    return [[event.weights[id] for id in IDS] for event in events(hard(TWIN, "--format=lhe"))]


def contents(path: Path) -> dict[str, object]:
    """Every dataset with its type, and every attribute."""
    with h5py.File(path) as file:
        found: dict[str, object] = {}
        names = ["/"]
        file.visit(names.append)
        for name in names:
            found |= {f"{name}@{key}": np.asarray(value).tolist() for key, value in file[name].attrs.items()}
            if isinstance(file[name], h5py.Dataset):
                found[name] = (file[name].dtype, file[name].shape, repr(np.asarray(file[name][()]).tolist()))
        return found


class WithFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.given, self.output = self.folder / "in.hdf5", self.folder / "out.hdf5"
        shutil.copyfile(HDF5, self.given)


class Reading(WithFolder):
    def test_each_format_gives_what_its_twin_gives(self) -> None:
        for options in [[], ["--scale=ht/2"], ["--shard=1/2"]]:
            expected = results(TWIN, *options)
            for path in [HDF5, HEPMC]:
                # The twin has nine digits of each scale.
                assert_allclose(results(path, *options), expected, rtol=1e-7)
                self.assertEqual(
                    results("-", *options, given=gzip.compress(path.read_bytes())), results(path, *options)
                )

    def test_reweighting_keeps_the_format(self) -> None:
        for path, wrong, right in [(HDF5, "lhe", "hdf5"), (HEPMC, "hdf5", "hepmc"), (TWIN, "hepmc", "lhe")]:
            with self.assertRaises(subprocess.CalledProcessError) as caught:
                hard(path, f"--format={wrong}")
            self.assertIn(f"choose --format {right}", caught.exception.stderr.decode())


class HepMC3(WithFolder):
    def test_pyhepmc_finds_the_same_events_and_the_new_weights(self) -> None:
        hard(HEPMC, "-o", self.folder / "out.hepmc.gz")
        with pyhepmc.open(HEPMC) as before, pyhepmc.open(self.folder / "out.hepmc.gz") as after:
            for old, new, expected in zip(before, after, twin_weights(), strict=True):
                self.assertEqual((new.particles, new.weight("Weight")), (old.particles, old.weight("Weight")))
                assert_allclose([new.weight(id) for id in IDS], expected, rtol=1e-7)

    def test_events_that_miss_the_target_are_flagged(self) -> None:
        hard(HEPMC, *UNSTABLE, "-o", self.folder / "out.hepmc")
        with pyhepmc.open(self.folder / "out.hepmc") as file:
            flags = [event.weight(FLAG) / event.weight("Weight") for event in file]
        self.assertEqual(flags, [1] * len(EVENT_ROWS))


class Lheh5(WithFolder):
    def test_events_that_miss_the_target_are_flagged(self) -> None:
        hard(HDF5, *UNSTABLE, "-o", self.output)
        with h5py.File(self.output) as file:
            self.assertEqual(file["events"].attrs["events"][-1], FLAG)
            assert_array_equal(file["events"][:, -1], file["events"][:, 9])

    def test_the_copy_gains_columns_and_keeps_all_else(self) -> None:
        with h5py.File(self.given, "r+") as file:
            file.attrs["seeds"], file.attrs["is_final"] = [2**62 + 1, 3], True
            file["notes/card"], file["notes/cuts"] = "pT > 20 & <more>", np.array([(1, 0.5)], dtype="i2,f4")
            file["notes/cuts"].attrs["unit"], file["notes/start"] = np.bytes_("GeV"), h5py.SoftLink("/init")
            file["ctevents"] = np.arange(45.0).reshape(5, 9)
        hard(self.given, "-o", self.output)
        before, after = contents(self.given), contents(self.output)
        self.assertEqual(after.pop("events@events"), before.pop("events@events") + IDS)
        self.assertIn("two_loop at leading colour", after.pop(f"events@{IDS[2]}"))
        del after[f"events@{IDS[0]}"], after[f"events@{IDS[1]}"], after[f"events@{FLAG}"]
        del after["events"], before["events"]
        self.assertEqual(after, before)
        with h5py.File(self.given) as old, h5py.File(self.output) as new:
            assert_array_equal(new["events"][:, :10], old["events"])
            assert_allclose(new["events"][EVENT_ROWS, 10:], twin_weights(), rtol=1e-7)
            assert_array_equal(new["events"][2, 10:], 0)
            self.assertEqual(new["notes/start"], new["init"])
        hard(self.output, "-o", self.given)
        self.assertEqual(contents(self.given)["events@events"][-2:], ["fiveparton2_two_loop_1", "fiveparton2_flagged"])

    def test_pylhe_reads_the_weights_of_its_own_compressed_files(self) -> None:
        for source in [DATA / "weights-list.lhe", DATA / "two-scales.lhe"]:
            layout = pylhe.LHEHDF5Format(compression="gzip", shuffle=True, event_chunk_rows=2, particle_chunk_rows=7)
            pylhe.LHEFile.fromfile(source).tofile(self.given, lheformat=layout)
            # pylhe does not carry over Sherpa's attribute mur2.
            options = ["--scale=ht/2", "--coupling=fixed"]
            hard(self.given, "-o", self.output, *options)
            found, expected = pylhe.LHEFile.fromfile(self.output), events(hard(source, "--format=lhe", *options))
            self.assertEqual(
                [(x.weights, x.particles) for x in found.events], [(x.weights, x.particles) for x in expected]
            )

    def test_shards_share_the_rows_and_have_only_their_particles(self) -> None:
        hard(HDF5, "-o", self.given)
        for part, rows in enumerate([[0, 4], [1], [2, 3]]):
            hard(HDF5, f"--shard={part}/3", "-o", self.output)
            with h5py.File(self.given) as whole, h5py.File(self.output) as shard:
                expected = whole["events"][rows]
                expected[:, 2] = 5 * np.arange(len(rows))
                assert_array_equal(shard["events"], expected)
                assert_array_equal(shard["particles"], whole["particles"][()].reshape(5, 5, 13)[rows].reshape(-1, 13))

    def test_version_1_has_a_dataset_for_each_column(self) -> None:
        with h5py.File(HDF5) as source, h5py.File(self.given, "w") as file:
            for group, table, naming in [("event", "events", "events"), ("particle", "particles", "properties")]:
                for name, column in zip(source[table].attrs[naming], source[table][()].T, strict=True):
                    is_integer = name in ["id", "status", "nparticles", "start"]
                    file[f"{group}/{name.replace('NOMINAL', 'weight')}"] = column.astype("i4" if is_integer else "f8")
        self.assertEqual(results(self.given), results(HDF5))
        hard(self.given, "--shard=1/2", "-o", self.output)
        self.assertEqual([row[1:] for row in results(self.output)], [row[1:] for row in results(HDF5)[1::2]])
        with h5py.File(self.output) as file:
            assert_allclose(np.transpose([file[f"event/{id}"] for id in IDS]), twin_weights()[1::2], rtol=1e-7)
            self.assertEqual(file["particle/id"].dtype, np.int32)

    def test_memory_does_not_grow_with_the_file(self) -> None:
        pylhe.LHEFile.fromfile(SAMPLE).tofile(self.given)
        peaks = []
        for copies in [30, 300]:
            with h5py.File(self.given) as source, h5py.File(self.folder / "large.hdf5", "w") as file:
                table = np.tile(source["events"], (copies, 1))
                table[:, 2] = 5 * np.arange(len(table))
                # Dijets are skipped, so that the time goes into the copy.
                table[1:, 1] = 4
                file["events"], file["particles"] = table, np.tile(source["particles"], (copies, 1))
            # The peak that the system reports starts at that of the parent, so a small shell stands between.
            script = (
                '"$0" hard "$1" -o "$2" 2>/dev/null & while grep VmHWM /proc/$!/status; do sleep 0.02; done; wait $!'
            )
            command = ["sh", "-c", script, program(), self.folder / "large.hdf5", self.output]
            peaks.append(int(subprocess.run(command, check=True, capture_output=True).stdout.split()[-2]))
            with h5py.File(self.output) as file:
                assert_array_equal(file["events"][:, :10], table)
        self.assertLess(peaks[1] - peaks[0], 20_000, f"peaks of {peaks} kB, for a file that grew by 160 MB")


class Damage(WithFolder):
    def run_command(self) -> subprocess.CompletedProcess[str]:
        self.output.write_text("old")
        command = [program(), "hard", self.given, "--loops=0", "-o", self.output]
        environment = os.environ | {"TMPDIR": str(self.folder)}
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=20, env=environment)
        self.assertIn(run.returncode, [0, 1], run.stderr)
        self.assertEqual(sorted(self.folder.iterdir()), [self.given, self.output])
        return run

    def assert_refused(self, message: str) -> None:
        run = self.run_command()
        self.assertIn(message, run.stderr)
        self.assertEqual((run.returncode, self.output.read_text()), (1, "old"))

    def test_a_cut_file_is_named_as_such(self) -> None:
        for length in [8, 50, 96, 700, 5000, HDF5.stat().st_size - 1]:
            self.given.write_bytes(HDF5.read_bytes()[:length])
            self.assert_refused("cut off")

    def test_impossible_numbers_are_named(self) -> None:
        for table, place, value, message in [
            ("events", (1, 1), 1e15, "row 1 of the events: the event declares 1000000000000000 particles"),
            ("events", (4, 2), 21, "row 4 of the events: it has 5.0 particles from row 21.0 on"),
            ("events", (0, 2), np.nan, "from row NaN on"),
            ("particles", (6, 0), 0.5, "row 6 of the particles has the id 0.5"),
        ]:
            shutil.copyfile(HDF5, self.given)
            with h5py.File(self.given, "r+") as file:
                file[table][place] = value
            self.assert_refused(message)

    def test_foreign_and_oversized_datasets_are_named(self) -> None:
        for settings, message in [
            (None, "not LHEH5, as it has no dataset events"),
            ({"shape": (5, 3)}, "no column NOMINAL"),
            ({"shape": (10**13, 10), "chunks": (10, 10)}, "cannot hold"),
            ({"shape": (5, 10), "maxshape": (None, 10), "chunks": (10**7, 10)}, "limit of 256 MiB"),
            ({"shape": (0, 10**6)}, "rows of 1 to 100000 numbers"),
            ({"shape": (5, 10), "external": "elsewhere"}, "in other files"),
        ]:
            shutil.copyfile(HDF5, self.given)
            with h5py.File(self.given, "r+") as file:
                del file["events"]
                if settings:
                    file.create_dataset("events", dtype="f8", **settings)
            self.assert_refused(message)

    def test_what_cannot_be_copied_is_not_dropped(self) -> None:
        with h5py.File(self.given, "r+") as file:
            file.attrs["first"] = file["init"].ref
        self.assert_refused("the attribute first of / cannot be copied")

    def test_random_damage_never_crashes(self) -> None:
        generator, codes = random.Random(1), set()
        for _ in range(int(os.environ.get("DAMAGED_FILES", 100))):
            damaged = bytearray(HDF5.read_bytes())
            for _ in range(20):
                damaged[generator.randrange(8, len(damaged))] = generator.randrange(256)
            self.given.write_bytes(damaged)
            codes.add(self.run_command().returncode)
        self.assertEqual(codes, {0, 1})
