"""Live MR cleaning and the MSS as a NumPy/SciPy user would write them: float32, one core.

    scipy_cleaning.py FRAMES CHANNELS TRIGGER,TRIGGER,... OUTPUT

FRAMES is multiplexed float32 at 5 kHz, with the ECG last. Writes the MSS at 500 Hz in the same
form, and prints the best time in seconds of each step. Reading and transposing are not timed.
"""

import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy import fft, ndimage, signal

RATE, FACTOR = 5000, 10
LOW_RATE = RATE // FACTOR
VOLUMES, BEATS = 40, 60
TAPS = 6
SEARCH = 8
ROUNDS = 2


def lagrange(fraction):
    nodes = np.arange(TAPS) - (TAPS // 2 - 1)
    return np.array([np.prod([(fraction - j) / (i - j) for j in nodes if j != i]) for i in nodes])


def read_between(x, position, length):
    first = int(np.floor(position))
    stretch = x[:, first - TAPS : first + length + TAPS]
    shifted = ndimage.correlate1d(stretch, lagrange(position - first), axis=1, origin=-1)
    return shifted[:, TAPS:-TAPS]


def align(probe, triggers, length):
    """Each onset to a fraction of a sample, by correlation with the first volume."""
    smooth = np.diff(ndimage.uniform_filter1d(probe, 2 * FACTOR))
    pattern = smooth[triggers[0] : triggers[0] + length]
    for trigger in triggers:
        fits = np.correlate(smooth[trigger - SEARCH : trigger + length + SEARCH], pattern)
        peak = 1 + np.argmax(fits[1:-1])
        before, at, after = fits[peak - 1 : peak + 2]
        yield trigger - SEARCH + peak + (before - after) / (2 * (before - 2 * at + after))


def subtract_gradient(x, triggers):
    length = int(np.diff(triggers).max())
    onsets = list(align(x[0], triggers[:-1], length))
    cleaned = x.copy()
    margin = 2 * TAPS
    earlier, total = [], 0
    for onset, following in zip(onsets, onsets[1:]):
        start, end = int(np.ceil(onset)), int(np.ceil(following))
        if earlier:
            template = read_between(total, margin + start - onset, end - start)
            rough, rough_input = np.diff(template[:, ::FACTOR]), np.diff(x[:, start:end:FACTOR])
            gain = (rough * rough_input).sum(1) / (rough * rough).sum(1)
            cleaned[:, start:end] -= gain[:, None] * template
        volume = read_between(x, onset - margin, length + 2 * margin)
        volume -= volume.mean(1, keepdims=True)
        earlier.append(volume)
        total = total + volume
        if len(earlier) > VOLUMES:
            total -= earlier.pop(0)
    return cleaned


def decimate(x):
    count, beta = signal.kaiserord(60, 200 / (RATE / 2))
    taps = signal.firwin(count | 1, LOW_RATE / 2, window=("kaiser", beta), fs=RATE)
    return signal.resample_poly(x, 1, FACTOR, axis=1, window=taps.astype(np.float32))


def subtract_pulse(x, ecg):
    sharp = signal.sosfiltfilt(signal.butter(2, (8, 30), "band", fs=LOW_RATE, output="sos"), ecg)
    height = np.quantile(sharp[len(sharp) // 2 :], 0.995) / 2
    peaks = signal.find_peaks(sharp, height, distance=0.3 * LOW_RATE)[0]
    cleaned = x.copy()
    total = np.zeros((len(x), 2 * LOW_RATE), np.float32)
    counts = np.zeros(2 * LOW_RATE, np.float32)
    earlier = []
    for start, end in zip(peaks, np.minimum(peaks[1:], peaks[:-1] + len(counts))):
        length = end - start
        cleaned[:, start:end] -= total[:, :length] / np.maximum(counts[:length], 8)
        earlier.append(x[:, start:end] - x[:, start:end].mean(1, keepdims=True))
        total[:, :length] += earlier[-1]
        counts[:length] += 1
        if len(earlier) > BEATS:
            oldest = earlier.pop(0)
            total[:, : oldest.shape[1]] -= oldest
            counts[: oldest.shape[1]] -= 1
    return cleaned


def analytic(x, low, high, transition):
    count = int(np.ceil(3.3 * LOW_RATE / transition / 2)) * 2 + 1
    edges = (low - transition / 2, high + transition / 2)
    taps = signal.firwin(count, edges, pass_zero=False, fs=LOW_RATE).astype(np.float32)
    band = signal.oaconvolve(x, taps[None], "same", axes=1)
    return signal.hilbert(band, fft.next_fast_len(x.shape[1]))[:, : x.shape[1]]


def mss(x):
    edges = np.exp(-np.linspace(-np.pi, np.pi, 13) ** 2 / 5) / np.sqrt(5 * np.pi)
    weights = ((edges[:-1] + edges[1:]) / 2).astype(np.float32)
    phase = np.angle(analytic(x, 2, 4, 2)) % (2 * np.pi)
    bins = np.minimum((phase / (np.pi / 6)).astype(int), 11)
    return np.abs(analytic(x, 25, 45, 6.25)) ** 2 * weights[bins]


def main(source, channels, triggers, target):
    raw = np.ascontiguousarray(np.fromfile(source, "<f4").reshape(-1, int(channels)).T)
    triggers = np.array(triggers.split(","), int)
    steps = (
        lambda x: subtract_gradient(x, triggers),
        decimate,
        lambda x: subtract_pulse(x[:-1], x[-1]),
        mss,
    )
    best = np.full(len(steps), np.inf)
    for _ in range(ROUNDS):
        x = raw
        for index, step in enumerate(steps):
            start = time.process_time()
            x = step(x)
            best[index] = min(best[index], time.process_time() - start)
    np.ascontiguousarray(x.T, dtype="<f4").tofile(target)
    print(*best)


main(*sys.argv[1:])
