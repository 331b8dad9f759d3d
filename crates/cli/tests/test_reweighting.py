"""pylhe reads what `fiveparton hard --format lhe` writes, and nothing but our insertions differs from the input."""

import gzip
import json
import math
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import pylhe
from test_output import ROOT, program

SAMPLE = ROOT / "examples/lhc14-3jet.lhe.gz"
TEXT = gzip.decompress(SAMPLE.read_bytes())
# The first 40 events, which are more than one batch.
SHORT = b"</event>\n".join([*TEXT.split(b"</event>\n")[:40], b"</LesHouchesEvents>\n"])
ORDERS = ["born", "one_loop", "two_loop"]
FLAG = "fiveparton_flagged"
# No event has so many digits in double precision.
UNSTABLE = ["--digits=15", "--precision=double"]


def hard(*arguments: object, given: bytes | None = None) -> bytes:
    return subprocess.run(
        [program(), "hard", *map(str, arguments)], input=given, check=True, capture_output=True
    ).stdout


def without_insertions(text: bytes) -> bytes:
    ours = rb'<weightgroup name="fiveparton.*?</weightgroup>\r?\n|<wgt id="fiveparton.*?</wgt>\r?\n'
    ours += rb'|<weightinfo name=".*?"/>\r?\n'
    text = re.sub(ours, b"", text, flags=re.DOTALL)
    return re.sub(rb"<(initrwgt|rwgt)>\r?\n</\1>\r?\n", b"", text)


def events(text: bytes) -> list[pylhe.LHEEvent]:
    return list(pylhe.LHEFile.fromstring(text.decode()).events)


def with_weights(block: bytes) -> bytes:
    declared = b'<initrwgt>\n<weight id="up"> a </weight>\n<weight id="down"> b </weight>\n</initrwgt>\n'
    return SHORT.replace(b"</header>", declared + b"</header>").replace(b"</event>", block + b"</event>")


def evolved(alpha_s: float, ratio: float) -> float:
    """Three-loop running with five flavours, in midpoint steps."""

    def slope(a: float) -> float:
        return -a * a * (23 / 12 + a * (29 / 12 + a * 9769 / 3456))

    a, step = alpha_s / math.pi, 2 * math.log(ratio) / 2000
    for _ in range(2000):
        a += step * slope(a + step / 2 * slope(a))
    return a * math.pi


class Reweighting(unittest.TestCase):
    def test_pylhe_finds_the_same_events_and_the_new_weights(self) -> None:
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "out.lhe.gz"
        hard(SAMPLE, "--scale=event,event/2", "--threads=2", "-o", path)
        self.assertEqual(without_insertions(gzip.decompress(path.read_bytes())), TEXT)

        lines = map(json.loads, hard(SAMPLE, "--scale=event,event/2", "--format=jsonl").splitlines())
        before, after = pylhe.LHEFile.fromfile(SAMPLE), pylhe.LHEFile.fromfile(path, generator=False)
        ids = [f"fiveparton_{order}_{number}" for number in [1, 2] for order in ORDERS] + [FLAG]
        self.assertEqual((after.init, after.header.initrwgt.list_weights_ids()), (before.init, ids))
        self.assertEqual(len(after.events), 1000)
        for old, new in zip(before.events, after.events, strict=True):
            info = old.eventinfo
            self.assertEqual((new.eventinfo, new.particles, new.attributes), (info, old.particles, old.attributes))
            self.assertEqual((list(new.weights), new.weights["fiveparton_born_1"]), (ids, info.weight))
            self.assertEqual(new.weights[FLAG], 0)
            for number, alpha_s, tolerance in [(1, info.aqcd, 1e-14), (2, evolved(info.aqcd, 0.5), 1e-8)]:
                line, born, x = next(lines), info.weight * (alpha_s / info.aqcd) ** 3, alpha_s / (2 * math.pi)
                terms = [1, x * line["one_loop"], x * x * line["leading_colour"]["two_loop"]]
                for order, term in zip(ORDERS, terms, strict=True):
                    ratio = new.weights[f"fiveparton_{order}_{number}"] / (born * term)
                    self.assertAlmostEqual(ratio, 1, delta=tolerance)

    def test_earlier_weights_stay_in_either_form(self) -> None:
        expected = [
            {"up": 2.0, "down": 0.5} | event.weights for event in events(hard("-", "--format=lhe", given=SHORT))
        ]
        named = with_weights(b'<rwgt>\n<wgt id="up">2</wgt>\n<wgt id="down">0.5</wgt>\n</rwgt>\n')
        for given in [with_weights(b"<weights> 2 0.5 </weights>\n"), named, named.replace(b"\n", b"\r\n")]:
            once = hard("-", "--format=lhe", given=given)
            twice = hard("-", "--format=lhe", given=once)
            self.assertEqual([event.weights for event in events(once)], expected)
            for event, weights in zip(events(twice), expected, strict=True):
                again = {name.replace("fiveparton", "fiveparton2"): value for name, value in weights.items()}
                self.assertEqual(event.weights, weights | again)
            if b"<rwgt>" in given:
                self.assertEqual(without_insertions(twice), given)

    def test_a_file_without_a_header_gets_one_whose_text_stays_text(self) -> None:
        given = re.sub(rb"<header>.*</header>", b"<!-- <header> & <init> -->", SHORT, flags=re.DOTALL)
        output = hard("-", "--format=lhe", "--process=g g > g g g", given=given)
        self.assertEqual(without_insertions(output).replace(b"<header>\n</header>\n", b""), given)
        weights = pylhe.LHEFile.fromstring(output.decode()).header.initrwgt.weights_by_id()
        self.assertTrue(weights["fiveparton_two_loop_1"].name.endswith("process g g > g g g"))

    def test_shards_share_the_events_whatever_the_threads(self) -> None:
        whole = hard("-", "--format=lhe", given=SHORT)
        self.assertEqual(hard("-", "--format=lhe", "--threads=3", given=gzip.compress(SHORT)), whole)
        for part in range(3):
            shard = events(hard("-", "--format=lhe", f"--shard={part}/3", given=SHORT))
            self.assertEqual(shard, events(whole)[part::3])
