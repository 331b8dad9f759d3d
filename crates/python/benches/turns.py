"""Python's turns in python.rs: for each number of threads on standard input, prints the seconds of one call."""

import sys
import time

import fiveparton

events = fiveparton.read_events(sys.argv[1])
for line in sys.stdin:
    start = time.perf_counter()
    fiveparton.hard(events.momenta, events.flavours, scale=events.scales, threads=int(line))
    print(time.perf_counter() - start, flush=True)
