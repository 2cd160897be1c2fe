"""The MSS as an MNE user would write it, on one core.

    mne_mss.py memory CHANNELS RATE SECONDS    prints nanoseconds per channel-sample
    mne_mss.py file INPUT OUTPUT               writes multiplexed float32
"""

import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import mne
import numpy as np
from scipy import fft, signal

ROUNDS = 2


def analytic(microvolts, rate, low, high):
    band = mne.filter.filter_data(microvolts, rate, low, high, verbose="error")
    samples = band.shape[1]
    return signal.hilbert(band, fft.next_fast_len(samples))[:, :samples]


def mss(microvolts, rate):
    edges = np.exp(-np.linspace(-np.pi, np.pi, 13) ** 2 / 5) / np.sqrt(5 * np.pi)
    weights = (edges[:-1] + edges[1:]) / 2
    phase = np.angle(analytic(microvolts, rate, 2, 4)) % (2 * np.pi)
    bins = np.minimum((phase / (np.pi / 6)).astype(int), 11)
    return np.abs(analytic(microvolts, rate, 25, 45)) ** 2 * weights[bins]


def time_in_memory(channels, rate, seconds):
    microvolts = np.random.default_rng(1).normal(0, 20, (channels, rate * seconds))
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        mss(microvolts, rate)
        times.append(time.perf_counter() - start)
    print(min(times) * 1e9 / microvolts.size)


def convert(source, target):
    raw = mne.io.read_raw(source, verbose="error")
    result = mss(raw.get_data() * 1e6, raw.info["sfreq"])
    np.ascontiguousarray(result.T, dtype="<f4").tofile(target)


if sys.argv[1] == "memory":
    time_in_memory(*map(int, sys.argv[2:]))
else:
    convert(*sys.argv[2:])
