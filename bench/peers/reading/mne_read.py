"""Reads a recording into memory with MNE: prints the best time in seconds, and the RMS in µV."""

import sys
import time

import mne
import numpy as np

path, repeats = sys.argv[1], int(sys.argv[2])
seconds = []
for _ in range(repeats):
    start = time.perf_counter()
    raw = mne.io.read_raw(path, preload=True, verbose="error")
    seconds.append(time.perf_counter() - start)
print(min(seconds), 1e6 * np.sqrt(np.mean(np.square(raw.get_data()))))
