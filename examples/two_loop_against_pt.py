"""Plots the two-loop correction against the leading jet's pT for the sample events.

Run `python examples/two_loop_against_pt.py PICTURE`. It needs Matplotlib.
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import fiveparton

events = fiveparton.read_events(Path(__file__).with_name("lhc14-3jet.lhe.gz"))
result = fiveparton.hard(events.momenta, events.flavours, scale=events.scales)

percent = 100 * (events.alpha_s / (2 * np.pi)) ** 2 * result.two_loop
jets = events.momenta[:, 2:]
leading_pt = np.hypot(jets[..., 1], jets[..., 2]).max(axis=1)
quarks = (events.flavours != 21).sum(axis=1)

figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
for count, label in [(0, "five gluons"), (2, "one quark line"), (4, "two quark lines")]:
    shown = result.accurate & (quarks == count)
    axes.scatter(leading_pt[shown], percent[shown], s=9, alpha=0.7, linewidths=0, label=label)
axes.set(xscale="log", xlabel="$p_T$ of the leading jet [GeV]", ylabel="two-loop term / Born [%]")
axes.set_title(r"Three jets at 14 TeV: leading colour, $\overline{\mathrm{MS}}$, each event's own scale")
axes.xaxis.set_major_formatter("{x:g}")
axes.set_xticks([30, 50, 100, 200], minor=False)
axes.xaxis.set_minor_formatter("")
axes.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "two-loop-against-pt.png", dpi=110)
