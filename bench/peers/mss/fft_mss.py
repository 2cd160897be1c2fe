"""The quickest MSS that we could write with SciPy: float32 overlap-save on one core, offline only.

fft_mss.py memory CHANNELS RATE SECONDS       prints nanoseconds per channel-sample
fft_mss.py file CHANNELS RATE INPUT OUTPUT    reads and writes multiplexed float32
fft_mss.py agreement CHANNELS OUTPUT OTHER    prints the lowest correlation of two such outputs
"""

import os
import sys
import time
from collections.abc import Iterator

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy import fft

DELTA_HZ, GAMMA_HZ = (2, 4), (25, 45)
# Suits rates up to about 2 kHz.
FFT_SIZE = 16384
# The transforms of this many channels stay in the cache.
CHANNELS_AT_ONCE = 8
ROUNDS = 5
COMPARED_FRAMES = 50_000


def analytic_taps(rate: int, low: int, high: int) -> np.ndarray:
    """The band-pass of docs/mss.md plus i times its Hilbert transform, cut to the same length."""
    transition = min(max(low / 4, 2), low, rate / 2 - high)
    reach = int(np.ceil(1.65 * rate / transition))
    seconds = np.arange(-reach, reach + 1) / rate
    window = np.hamming(len(seconds))
    low_pass = window * np.sinc((high - low + transition) * seconds)
    taps = 2 * low_pass / low_pass.sum() * np.cos(np.pi * (low + high) * seconds)
    taps -= window * (taps.sum() / window.sum())
    return fft.ifft(2 * fft.rfft(taps, FFT_SIZE), FFT_SIZE)[: len(taps)]


def response(taps: np.ndarray) -> np.ndarray:
    """At zero phase, and at the positive frequencies alone."""
    centred = np.zeros(FFT_SIZE, complex)
    centred[np.arange(len(taps)) - len(taps) // 2] = taps
    return fft.fft(centred)[: FFT_SIZE // 2 + 1].astype(np.complex64)


def pieces(microvolts: np.ndarray, rate: int) -> Iterator[np.ndarray]:
    """The MSS of a [channel, sample] array, one stretch after another in the same buffer."""
    delta_taps, gamma_taps = analytic_taps(rate, *DELTA_HZ), analytic_taps(rate, *GAMMA_HZ)
    to_delta, to_gamma = response(delta_taps), response(gamma_taps)
    # The weights mirror about the trough, so the cosine of the phase finds the bin.
    edges = np.linspace(0, np.pi, 7)
    gaussian = np.exp(-((edges - np.pi) ** 2) / 5) / np.sqrt(5 * np.pi)
    weights = ((gaussian[:-1] + gaussian[1:]) / 2).astype(np.float32)
    edge_cosines = np.cos(edges[1:-1]).astype(np.float32)

    channels, samples = microvolts.shape
    reach = len(delta_taps) // 2
    stride = FFT_SIZE - 2 * reach
    out = np.empty((channels, stride), np.float32)
    for start in range(0, samples, stride):
        first, end = start - reach, start - reach + FFT_SIZE
        stretch = microvolts[:, max(first, 0) : end]
        if stretch.shape[1] < FFT_SIZE:
            stretch = np.pad(stretch, ((0, 0), (max(-first, 0), max(end - samples, 0))), "edge")
        for channel in range(0, channels, CHANNELS_AT_ONCE):
            rows = slice(channel, channel + CHANNELS_AT_ONCE)
            spectrum = fft.rfft(stretch[rows])
            delta = fft.ifft(spectrum * to_delta, FFT_SIZE)[:, reach:-reach]
            gamma = fft.ifft(spectrum * to_gamma, FFT_SIZE)[:, reach:-reach]
            cosine = delta.real / np.abs(delta)
            bins = np.zeros(cosine.shape, np.uint8)
            for edge_cosine in edge_cosines:
                bins += (cosine < edge_cosine).view(np.uint8)
            np.multiply(gamma.real**2 + gamma.imag**2, weights.take(bins), out=out[rows])
        yield out[:, : samples - start]


def mss(microvolts: np.ndarray, rate: int, out: np.ndarray) -> None:
    done = 0
    for piece in pieces(microvolts, rate):
        out[:, done : done + piece.shape[1]] = piece
        done += piece.shape[1]


def time_in_memory(channels: int, rate: int, seconds: int) -> None:
    microvolts = 20 * np.random.default_rng(1).standard_normal((channels, rate * seconds), "f4")
    out = np.empty_like(microvolts)
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        mss(microvolts, rate, out)
        times.append(time.perf_counter() - start)
    print(min(times) * 1e9 / microvolts.size)


def mapped(path: str, channels: int) -> np.ndarray:
    return np.asarray(np.memmap(path, "<f4", "r")).reshape(-1, channels).T


def convert(channels: int, rate: int, source: str, target: str) -> None:
    stretches = pieces(mapped(source, channels), rate)
    with open(target, "wb") as file:
        file.writelines(np.ascontiguousarray(piece.T).data for piece in stretches)


def agreement(channels: int, one: str, other: str) -> None:
    ours, theirs = (mapped(path, channels)[:, -COMPARED_FRAMES:] for path in (one, other))
    print(min(np.corrcoef(pair)[0, 1] for pair in zip(ours, theirs, strict=True)))


if __name__ == "__main__":
    if sys.argv[1] == "memory":
        time_in_memory(*map(int, sys.argv[2:]))
    elif sys.argv[1] == "file":
        convert(int(sys.argv[2]), int(sys.argv[3]), *sys.argv[4:])
    else:
        agreement(int(sys.argv[2]), *sys.argv[3:])
