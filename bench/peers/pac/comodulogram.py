"""The comodulogram in vectorised NumPy and SciPy: three measures, each with its surrogates.

usage: comodulogram.py SIGNAL.f64 RATE THREADS RUNS OUT.f64
Prints the seconds of the fastest run: in all, then for Tort's measure alone.
Writes [measure, phase, amplitude] for Canolty, Tort, Özkurt and the z of the first two.
"""
import itertools
import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = sys.argv[3]

import numpy as np
from scipy import fft, signal, sparse, special

PHASES_HZ, PHASE_WIDTH_HZ = np.arange(8, 31), 1
AMPLITUDES_HZ, AMPLITUDE_WIDTH_HZ = np.arange(70, 183, 4), 60
SURROGATES, BINS, SEGMENTS, EDGE_SECONDS = 200, 18, 5, 0.15
DERANGEMENTS = [
    order for order in itertools.permutations(range(SEGMENTS)) if all(i != j for i, j in enumerate(order))
]


def analytic_bands(x, rate, centres, width):
    transition = max(1, width / 6)
    length = 2 * int(np.ceil(3.3 * rate / transition / 2)) + 1
    lags = np.arange(length) - length // 2
    prototype = signal.firwin(length, (width + transition) / 2, fs=rate)
    taps = 2 * prototype * np.cos(2 * np.pi * centres[:, None] / rate * lags)
    window = np.hamming(length)
    taps -= window * taps.sum(axis=1, keepdims=True) / window.sum()
    padded = np.pad(x, length, "edge")
    size = fft.next_fast_len(len(padded))
    bands = fft.ifft(2 * fft.rfft(padded, size) * fft.rfft(taps, size), size)
    return bands[:, length + length // 2 :][:, : len(x)]


def canolty(phasors, amplitudes, rate):
    """One FFT cross-correlation gives the value at every lag."""
    samples = amplitudes.shape[1]
    lags = np.random.default_rng(1).integers(rate, samples - rate, SURROGATES)
    spectra = fft.fft(amplitudes)
    picked = np.r_[0, lags]
    lagged = np.array([abs(fft.ifft(spectra * one, overwrite_x=True)[:, picked]) for one in fft.fft(phasors).conj()])
    return z_scored(lagged / samples)


def tort(phasors, amplitudes):
    """Each amplitude segment is binned by each phase segment once, as a sparse product."""
    length = amplitudes.shape[1] // SEGMENTS
    columns = amplitudes[:, : SEGMENTS * length].reshape(-1, length).T.copy()
    orders = np.array([range(SEGMENTS), *DERANGEMENTS])
    indices = []
    for phasor in phasors[:, : SEGMENTS * length]:
        bins = np.minimum((np.angle(phasor) % (2 * np.pi) * BINS / (2 * np.pi)).astype(int), BINS - 1)
        rows = (bins.reshape(SEGMENTS, length) + BINS * np.arange(SEGMENTS)[:, None]).T.ravel()
        members = sparse.csc_matrix((np.ones(len(rows)), rows, np.arange(0, len(rows) + 1, SEGMENTS)))
        sums = (members @ columns).reshape(SEGMENTS, BINS, -1, SEGMENTS)
        means = sums[orders, :, :, np.arange(SEGMENTS)].sum(axis=1) / np.bincount(bins)[:, None]
        entropy = special.entr(means / means.sum(axis=1, keepdims=True)).sum(axis=1)
        indices.append(1 - entropy.T / np.log(BINS))
    return z_scored(np.array(indices))


def z_scored(values):
    observed, surrogates = values[..., 0], values[..., 1:]
    return observed, (observed - surrogates.mean(axis=-1)) / surrogates.std(axis=-1, ddof=1)


def comodulogram(x, rate):
    # Trough leaves the filters' edges out; a few samples more give a length that transforms fast.
    edge = round(EDGE_SECONDS * rate)
    length = max(n for n in range(len(x) // 2, len(x) - 2 * edge + 1) if fft.next_fast_len(n) == n)
    kept = slice(edge, edge + length)
    start = time.perf_counter()
    slow = analytic_bands(x, rate, PHASES_HZ, PHASE_WIDTH_HZ)[:, kept]
    amplitudes = abs(analytic_bands(x, rate, AMPLITUDES_HZ, AMPLITUDE_WIDTH_HZ)[:, kept])
    phasors = slow / abs(slow)
    vector, vector_z = canolty(phasors, amplitudes, rate)
    ozkurt = vector / np.sqrt((amplitudes**2).mean(axis=1))
    tort_start = time.perf_counter()
    index, index_z = tort(phasors, amplitudes)
    end = time.perf_counter()
    return (end - start, end - tort_start), np.array([vector, index, ozkurt, vector_z, index_z])


if __name__ == "__main__":
    path, rate, threads, runs, out = sys.argv[1:]
    with fft.set_workers(int(threads)):
        results = [comodulogram(np.fromfile(path), int(rate)) for _ in range(int(runs))]
    print(*min(seconds for seconds, _ in results))
    results[0][1].tofile(out)
