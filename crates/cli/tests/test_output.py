"""NumPy, pandas and Python's json read every format to the same values, and the docs' Python examples run.

Run with `python -m unittest discover crates/cli/tests`. The command is built with cargo, unless
FIVEPARTON names a built one. Needs pandas 3.1, whose CSV parser is exact by default.
"""

import functools
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[3]
SETS = ["ggggg/all_plus", "paper"]


@functools.cache
def program():
    if "FIVEPARTON" in os.environ:
        return Path(os.environ["FIVEPARTON"]).absolute()
    cargo = ["cargo", "build", "--quiet", "--package", "fiveparton-cli", "--message-format=json"]
    messages = subprocess.run(cargo, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    return Path(next(filter(None, (json.loads(message).get("executable") for message in messages))))


def evaluate(source, *options):
    sets = [f"--set={name}" for name in SETS]
    subprocess.run([program(), "eval", source, *sets, *options], cwd=ROOT, check=True)


def joined(sets, part):
    return [number for name in SETS for number in sets[name][part]]


class Output(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write_all_formats(self, source):
        for name in ["out.jsonl", "out.csv", "out.npy"]:
            evaluate(source, "-o", self.folder / name, "--events", self.folder / "events.csv")
        return (self.folder / "out.jsonl").read_text().splitlines()

    def test_all_formats_hold_the_same_bits(self):
        lines = [json.loads(line) for line in self.write_all_formats("examples/lhc14-3jet.lhe.gz")]
        array = np.load(self.folder / "out.npy")
        table = pd.read_csv(self.folder / "out.csv")
        frame = pd.read_json(self.folder / "out.jsonl", lines=True, precise_float=True)
        self.assertEqual((array.shape, array.dtype), ((1000, 26), np.complex128))

        errors = table.filter(regex="^error:")
        for part, expected in [
            ("re", array.real),
            ("im", array.imag),
            ("error", errors),
        ]:
            np.testing.assert_array_equal([joined(x["sets"], part) for x in lines], expected)
            np.testing.assert_array_equal([joined(x, part) for x in frame["sets"]], expected)
            np.testing.assert_array_equal(table.filter(regex=f"^{part}:"), expected)

        events = pd.read_csv(self.folder / "events.csv")
        pd.testing.assert_frame_equal(events, table.loc[:, :"pz5"])
        for field, columns in [
            ("index", events["index"]),
            ("weight", events["weight"]),
            ("flavours", events.filter(like="flavour")),
            ("momenta", events.loc[:, "E1":].to_numpy().reshape(-1, 5, 4)),
        ]:
            np.testing.assert_array_equal([line[field] for line in lines], columns)

    def test_momenta_are_massless_and_conserved_to_30_digits(self):
        for line in self.write_all_formats("examples/lhc14-3jet.lhe.gz"):
            momenta = json.loads(line, parse_float=Fraction)["momenta"]
            energy = sum(abs(p[0]) for p in momenta)
            for e, x, y, z in momenta:
                self.assertLess(abs(e * e - x * x - y * y - z * z), 1e-30 * e * e)
            for components in zip(*momenta, strict=True):
                self.assertLess(abs(sum(components)), 1e-30 * energy)

    def test_arrays_are_read_as_numpy_saves_them(self):
        evaluate("examples/exact-points.txt", "-o", self.folder / "expected.npy")
        rows = np.loadtxt(ROOT / "examples/exact-points.txt")
        points = rows.reshape(-1, 5, 4)
        for array in [rows, points, rows.reshape(-1, 4), np.asfortranarray(points), rows.astype(">f8")]:
            np.save(self.folder / "in.npy", array)
            evaluate(self.folder / "in.npy", "-o", self.folder / "out.npy")
            np.testing.assert_array_equal(np.load(self.folder / "out.npy"), np.load(self.folder / "expected.npy"))

    def test_the_examples_of_the_docs_run(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        environment = os.environ | {"PATH": f"{program().parent}{os.pathsep}{os.environ['PATH']}"}
        pages = ["command-line.md", "event-files.md", "formats.md", "reweighting.md", "stability.md"]
        text = "".join((ROOT / "docs" / page).read_text(encoding="utf-8") for page in pages)
        # The first line of each is a comment with the command that makes its input.
        examples = re.findall(r"```python\n# (.*?)\n(.*?)```", text, re.DOTALL)
        self.assertEqual(len(examples), text.count("```python"))
        for command, code in examples:
            for arguments in [command.split(), [sys.executable, "-c", code]]:
                subprocess.run(arguments, cwd=self.folder, env=environment, check=True)

    def test_a_point_without_values_is_a_row_of_nan(self):
        good = [
            -17,
            0,
            0,
            -17,
            -18,
            0,
            0,
            18,
            3,
            1,
            2,
            -2,
            17,
            -12,
            -12,
            -1,
            15,
            11,
            10,
            2,
        ]
        source = self.folder / "points.csv"
        pd.DataFrame([good, good[::-1], good]).to_csv(source)
        self.write_all_formats(source)
        array, table = (
            np.load(self.folder / "out.npy"),
            pd.read_csv(self.folder / "out.csv"),
        )
        self.assertEqual(list(table["status"]), ["double", "invalid", "double"])
        self.assertEqual(list(np.isnan(array).sum(axis=1)), [0, 26, 0])
        np.testing.assert_array_equal(table.filter(regex="^re:"), array.real)
