"""Spike detection and cone counting as one would write them in SciPy.

Arguments: float32 frames at 1 kHz, an electrodes table, and the list of inner electrodes.
Prints the CPU seconds taken, then the mean stable frames a second of each band.
"""

import json
import sys
import time

import numpy as np
from scipy import ndimage, signal

RATE_HZ = 1000
NEIGHBOURS = 6


def spike_crossings(eeg):
    slow = signal.resample_poly(eeg, 1, 5)
    band = signal.butter(4, [10, 60], "bandpass", fs=200, output="sos")
    envelope = np.abs(signal.hilbert(signal.sosfiltfilt(band, slow)))
    logarithm = np.log(envelope)
    mean = ndimage.uniform_filter1d(logarithm, 1000)
    variance = ndimage.uniform_filter1d(logarithm**2, 1000) - mean**2
    return envelope > 3.65 * (np.exp(mean - variance) + np.exp(mean))


def band_pass(low, high):
    transition = low / 6
    edges = [0, low - transition, low, high, high + transition, RATE_HZ / 2]
    length = int(3.1 * RATE_HZ / transition) | 1
    return signal.remez(length, edges, [0, 1, 0], weight=[3, 1, 3], fs=RATE_HZ)


def stable_frames(eeg, taps, low, high, inner, neighbours, metres):
    analytic = signal.hilbert(signal.oaconvolve(eeg, taps[None], "valid", axes=1))
    phase = np.angle(analytic).astype(np.float32)
    hertz = wrapped(np.diff(phase[inner])) * RATE_HZ / (2 * np.pi)
    leads = wrapped(phase[inner, None, 1:] - phase[neighbours, 1:])
    sign = (leads > 0).all(1).astype(int) - (leads < 0).all(1)
    velocity = 2 * np.pi * hertz / (np.abs(leads) / metres[..., None]).mean(1)
    held = np.abs(sign[:, 2:] + sign[:, 1:-1] + sign[:, :-2]) == 3
    fits = (hertz >= low) & (hertz <= high) & (velocity >= 1) & (velocity <= 10)
    return (held & fits[:, 2:]).mean() * RATE_HZ


def wrapped(radians):
    return radians - 2 * np.pi * np.rint(radians / (2 * np.pi))


def main(samples, positions, inner_list):
    places = np.loadtxt(positions, skiprows=1, usecols=(1, 2, 3)) / 1000
    eeg = np.fromfile(samples, "<f4").reshape(-1, len(places)).T.copy()
    inner = np.array(json.loads(inner_list))
    distances = np.linalg.norm(places[inner, None] - places, axis=2)
    neighbours = np.argsort(distances)[:, 1 : NEIGHBOURS + 1]
    metres = np.take_along_axis(distances, neighbours, 1).astype(np.float32)
    bands = [(band_pass(low, high), low, high) for low, high in ((30, 50), (80, 150))]

    start = time.process_time()
    spike_crossings(eeg)
    rates = [stable_frames(eeg, *band, inner, neighbours, metres) for band in bands]
    print(time.process_time() - start, *rates, sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
