"""These test the installed package. FIVEPARTON names the command to compare it with, or else it is on the path."""

import json
import os
import subprocess
from pathlib import Path

import pytest

import fiveparton


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def sample(root):
    return root / "examples/lhc14-3jet.lhe.gz"


@pytest.fixture(scope="session")
def events(sample):
    return fiveparton.read_events(sample)


@pytest.fixture
def points(events):
    return events.momenta[:6].copy()


@pytest.fixture(scope="session")
def command():
    def run(*arguments):
        line = [os.environ.get("FIVEPARTON", "fiveparton"), *map(str, arguments), "--format=jsonl"]
        return [json.loads(row) for row in subprocess.run(line, check=True, stdout=subprocess.PIPE).stdout.splitlines()]

    return run
