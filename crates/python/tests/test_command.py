"""The command that comes with the package."""

import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

SCRIPT = Path(sysconfig.get_path("scripts"), "fiveparton")


@pytest.mark.parametrize("start", [[SCRIPT], [sys.executable, "-m", "fiveparton"]])
@pytest.mark.parametrize(("arguments", "code"), [(["--help"], 0), (["hard", "--bogus"], 2), (["hard", b"no\xff"], 1)])
def test_it_speaks_and_ends_as_the_binary_does(start, arguments, code):
    ours, binary = (
        subprocess.run([*program, *arguments], capture_output=True)
        for program in [start, [os.environ.get("FIVEPARTON", "fiveparton")]]
    )
    assert (ours.returncode, ours.stdout, ours.stderr) == (code, binary.stdout, binary.stderr)


def test_ctrl_c_ends_it_while_it_waits(tmp_path):
    os.mkfifo(tmp_path / "events")
    running = subprocess.Popen(
        [SCRIPT, "hard", tmp_path / "events"], preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )
    # This returns once the command has opened the other end.
    with open(tmp_path / "events", "w"):
        running.send_signal(signal.SIGINT)
        assert running.wait(timeout=20) == -signal.SIGINT
