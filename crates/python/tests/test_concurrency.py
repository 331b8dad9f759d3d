"""Threads, processes and Ctrl-C."""

import multiprocessing
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from numpy.testing import assert_array_equal

import fiveparton

hard = partial(fiveparton.hard, process="u g > u g g", scale=100.0)


def test_results_do_not_depend_on_our_threads_or_pythons(events):
    momenta = events.momenta[:60]
    expected = hard(momenta).two_loop
    assert_array_equal(hard(momenta, threads=3).two_loop, expected)
    with ThreadPoolExecutor(4) as pool:
        assert_array_equal([result.two_loop for result in pool.map(hard, momenta)], expected)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_work_after_the_parent_has_used_threads(events, method):
    parts = [events.momenta[:40], events.momenta[40:80]]
    sets = [fiveparton.Set.builtin("paper"), fiveparton.Set.parse("mine", "x = s12/s23")]
    for call, field in [(hard, "two_loop"), (partial(fiveparton.coefficients, sets=sets), "values")]:
        call = partial(call, threads=2)
        expected = [getattr(call(part), field) for part in parts]
        with multiprocessing.get_context(method).Pool(2) as pool:
            results = pool.map_async(call, parts).get(timeout=300)
        assert_array_equal([getattr(result, field) for result in results], expected)


# The call would outlast the timeout. The other thread can see it under way, and signal, only if the GIL is released.
INTERRUPTED = """
import os, signal, sys, threading, time
import numpy as np, fiveparton

def interrupt():
    sightings = 0
    while sightings < 10:
        time.sleep(0.02)
        sightings += sys._current_frames()[threading.main_thread().ident].f_code.co_name == "hard"
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
points = fiveparton.read_events(sys.argv[1]).momenta
many = np.tile(points, (500, 1, 1))
threading.Thread(target=interrupt, daemon=True).start()
try:
    fiveparton.hard(many, "g g > g g g", scale=100, precision="double-double")
except KeyboardInterrupt:
    print(fiveparton.hard(points[0], "g g > g g g", scale=100, precision="double-double").status)
"""


def test_a_long_call_releases_the_gil_and_stops_on_ctrl_c(sample):
    run = subprocess.run([sys.executable, "-c", INTERRUPTED, sample], capture_output=True, text=True, timeout=300)
    assert (run.returncode, run.stdout) == (0, "rescued\n"), run.stderr
