"""The readers of other programs find our weights, and the user's own, by name in a reweighted Les Houches file.

MadGraph is not on PyPI. Its parser is tested if MADGRAPH names the folder that holds its package `madgraph`.
"""

import importlib.metadata
import os
import re
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

import pylhe
import pythia8mc
from test_reweighting import FLAG, ORDERS, UNSTABLE, hard

DATA = Path(__file__).parent / "data"
Weights = list[dict[str, float]]
LISTED = {"1001": 11.0, "1002": 22.0}


def read_by_pylhe(path: Path) -> Weights:
    return [event.weights for event in pylhe.LHEFile.fromfile(path).events]


def declared(path: Path) -> list[str]:
    return re.findall(r'<weight id="(.*?)"', path.read_text())


def read_by_hepmc3(program: Path, path: Path) -> Weights:
    lines = subprocess.run([program, path, *declared(path)], check=True, capture_output=True).stdout.splitlines()
    return [dict(zip(declared(path), map(float, line.split()), strict=True)) for line in lines]


def read_by_pythia(path: Path) -> Weights:
    pythia = pythia8mc.Pythia("", False)
    for setting in ["Print:quiet = on", "Beams:frameType = 4", f"Beams:LHEF = {path}", "PartonLevel:all = off"]:
        pythia.readString(setting)
    assert pythia.init()
    names, events = declared(path), []
    while pythia.next():
        events.append({name: pythia.infoPython().getWeightsDetailedValue(name) for name in names})
    return events


def read_by_madgraph(path: Path) -> Weights:
    sys.path.insert(0, os.environ["MADGRAPH"])
    from madgraph.various import lhe_parser

    file = lhe_parser.EventFile(str(path))
    # MadGraph finds no cross section in any file whose <init> holds an <initrwgt>.
    assert "<initrwgt>" in path.read_text().split("<init>")[1] or file.get_banner().get_cross() > 0
    return [dict(event.parse_reweight()) for event in file]


class Readers(unittest.TestCase):
    def check(self, read: Callable[[Path], Weights]) -> None:
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "out.lhe"
        plain, listed, in_init = (
            (DATA / f"{name}.lhe").read_text() for name in ["two-scales", "weights-list", "initrwgt-and-weightinfo"]
        )
        empty = plain.replace("<init>", "<header>\n<initrwgt/>\n</header>\n<init>")
        named = '<rwgt>\n<wgt id="1002"> 22 </wgt>\n<wgt id="1001"> 11 </wgt>\n</rwgt>'
        for name, text, own in [
            ("no header", plain, {}),
            ("empty tags", empty.replace("</event>", "<rwgt />\n</event>"), {}),
            ("a list", listed, LISTED),
            ("named", re.sub("<weights>.*</weights>", named, listed), LISTED),
            ("words", listed.replace('"1002"', '"muR=2 muF=1 PDF=0"'), {"1001": 11.0, "muR=2 muF=1 PDF=0": 22.0}),
            ("declared in init", in_init, LISTED | {"up": 33.0}),
        ]:
            with self.subTest(name):
                hard("-", "-o", path, given=text.encode())
                self.assertEqual((path.read_text().count("<rwgt"), path.read_text().count("<header")), (3, 1))
                ours = {
                    order: re.findall(f'<wgt id="fiveparton_{order}_1">(.*?)<', path.read_text()) for order in ORDERS
                }
                found = read(path)
                self.assertEqual(len(found), 3)
                for place, weights in enumerate(found):
                    expected = own | {f"fiveparton_{order}_1": float(ours[order][place]) for order in ORDERS}
                    self.assertEqual({id: weights.get(id) for id in expected}, expected)
                    self.assertEqual(weights[FLAG], 0)
        hard("-", "-o", path, *UNSTABLE, given=listed.encode())
        own_weights = [event.eventinfo.weight for event in pylhe.LHEFile.fromfile(path).events]
        self.assertEqual([weights[FLAG] for weights in read(path)], own_weights)

    def test_pylhe(self) -> None:
        self.check(read_by_pylhe)

    def test_hepmc3(self) -> None:
        header = next(file.locate() for file in importlib.metadata.files("hepmc3") if file.name == "LHEF.h")
        program = Path(self.enterContext(tempfile.TemporaryDirectory())) / "read_weights"
        subprocess.run(["g++", "-I", header.parents[1], DATA.parent / "read_weights.cpp", "-o", program], check=True)
        self.check(lambda path: read_by_hepmc3(program, path))

    def test_pythia(self) -> None:
        self.check(read_by_pythia)

    @unittest.skipUnless("MADGRAPH" in os.environ, "MADGRAPH does not name a copy of MadGraph")
    def test_madgraph(self) -> None:
        self.check(read_by_madgraph)
