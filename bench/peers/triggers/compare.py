"""Trough's phase estimator beside a state-space one: compare.py export MAT FILE, or score FOLDER.

Both go through one scheduler, with intervals of 2-3 s and a confidence gate that is set for each to
give the same rate. The state-space estimator's bias is not held against it.
"""

import sys
from pathlib import Path

import numpy as np
import state_space
from scipy import io, signal
from state_space import Reals

CENTRE_HZ = 10.5
RATES_PER_MINUTE = (12, 18)
SEEDS = 10
GRACE_RADIANS = np.radians(30)


class Trace:
    def __init__(self, path: Path) -> None:
        values = np.fromfile(path, ">f8").astype(float)
        self.rate = float(values[0])
        self.x, phase, confidence = values[1:].reshape(-1, 3).T
        self.first, self.end = round(state_space.FIRST_FIT_SECONDS * self.rate), len(self.x) - round(2 * self.rate)
        taps = signal.firwin(2 * int(np.ceil(0.825 * self.rate)) + 1, [7, 14], pass_zero=False, fs=self.rate)
        exact = signal.hilbert(signal.fftconvolve(self.x - self.x.mean(), taps, "same"))
        self.truths = [np.unwrap(np.angle(each)) for each in (exact, state_space.smoothed(self.x, self.rate))]
        self.estimates = {
            "Trough": (phase, confidence),
            "State space, fitted once": state_space.estimate(self.x, self.rate, refits=False),
            "State space, refitted": state_space.estimate(self.x, self.rate, refits=True),
        }

    def chances(self, method: str, target: float) -> Reals:
        """A row for each cycle: its time, the confidence, and the error against each truth."""
        phase, confidence = self.estimates[method]
        turn = 2 * np.pi * CENTRE_HZ / self.rate
        to_go = np.angle(np.exp(1j * (target - phase)))
        due = np.flatnonzero((to_go < turn) & (to_go > -GRACE_RADIANS))
        due = due[(due >= self.first) & (due < self.end)]
        due = due[np.r_[True, np.diff(due) > np.pi / 2 / turn]]
        at = due + np.maximum(to_go[due], 0) / turn
        errors = [np.interp(at, np.arange(len(truth)), truth) - target for truth in self.truths]
        return np.column_stack([at / self.rate, confidence[due], *errors])


def schedule(chances: Reals, least: float, seed: int) -> Reals:
    passed, intervals = chances[chances[:, 1] >= least], np.random.default_rng(seed)
    taken, index = [], 0
    while index < len(passed):
        taken.append(index)
        index = int(np.searchsorted(passed[:, 0], passed[index, 0] + intervals.uniform(2, 3)))
    return passed[taken]


def cell(traces: list[Trace], method: str, per_minute: float) -> str:
    runs = [trace.chances(method, target) for trace in traces for target in (0, np.pi)]
    minutes = 2 * SEEDS * sum((trace.end - trace.first) / trace.rate for trace in traces) / 60
    gates = np.sort(np.concatenate(runs)[:, 1])
    low, high, fired = 0, len(gates) - 1, runs[0]
    while low < high:
        middle = (low + high) // 2
        fired = np.concatenate([schedule(run, gates[middle], seed) for run in runs for seed in range(SEEDS)])
        low, high = (middle + 1, high) if len(fired) > per_minute * minutes else (low, middle)
    exact, own = np.degrees(np.sqrt(-2 * np.log(np.abs(np.exp(1j * fired[:, 2:]).mean(0)))))
    return f"{exact:.1f}° ({own:.1f}°)"


def score(folder: Path) -> None:
    sets = {name: [Trace(path) for path in sorted(folder.glob(f"{name}-*.bin"))] for name in ("mu", "rest")}
    columns = [(name, rate) for name in sets for rate in RATES_PER_MINUTE]
    print("| SD against the exact filter (the state-space smoother) |", end="")
    print("".join(f" {name}, {rate} a minute |" for name, rate in columns))
    print("|---" * (1 + len(columns)) + "|")
    for method in sets["mu"][0].estimates:
        print(f"| {method} |" + "".join(f" {cell(sets[name], method, rate)} |" for name, rate in columns))


if sys.argv[1] == "export":
    io.loadmat(sys.argv[2])["data"].astype(">f8").tofile(sys.argv[3])
else:
    score(Path(sys.argv[2]))
