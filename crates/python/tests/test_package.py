"""What is installed, and what the docs say of it."""

import doctest
import importlib.metadata
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import fiveparton


def test_the_wheel_is_abi3_typed_and_needs_only_numpy():
    wheel = importlib.metadata.distribution("fiveparton")
    assert "-abi3-" in wheel.read_text("WHEEL") and wheel.version == fiveparton.__version__
    assert [re.match(r"\w+", requirement)[0] for requirement in wheel.requires] == ["numpy"]
    assert {"py.typed", "_native.pyi"} <= {file.name for file in wheel.files}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has libquadmath")
def test_the_module_asks_the_system_for_no_libquadmath():
    module = Path(fiveparton._native.__file__)
    needed = subprocess.run(["readelf", "--dynamic", module], check=True, capture_output=True, text=True).stdout
    assert "libc.so" in needed and "libquadmath.so" not in needed


def test_every_public_name_has_a_docstring():
    assert [name for name in fiveparton.__all__ if not inspect.getdoc(getattr(fiveparton, name))] == []


@pytest.mark.parametrize("page", ["python.md", "nnlo.md"])
def test_the_examples_of_the_docs_print_what_they_say(root, monkeypatch, page):
    monkeypatch.chdir(root)
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (root / "docs" / page).read_text("utf-8"), re.DOTALL))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, None, 0))
    assert outcome.attempted > 10 and outcome.failed == 0
