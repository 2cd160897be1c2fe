"""Two published ways to estimate a band's analytic signal without waiting for the exact filter.

Each takes [trace, sample] signals and the samples to describe, and reads at most `delay` samples past them.
"""
from itertools import product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal


def windows_ending_at(x, last_samples, length):
    windows = sliding_window_view(x, length, axis=1)[:, last_samples - length + 1]
    return windows - windows.mean(-1, keepdims=True)


def samples_per_cycle(rate, band):
    return 2 * rate / (band[0] + band[1])


def widened(band, factor):
    return band[0] / factor, band[1] * factor


def endpoint_hilbert(x, samples, rate, band, delay, seconds, order, widening, wait_cycles):
    """The endpoint-corrected Hilbert transform: a causal Butterworth applied to the window's analytic spectrum.

    The budget may be spent on reading further inside the window, or on waiting out the filter's own lag.
    """
    length = int(seconds * rate)
    frequencies = np.fft.fftfreq(length, 1 / rate)
    _, response = signal.freqz(*signal.butter(order, widened(band, widening), "band", fs=rate), frequencies, fs=rate)
    impulses = np.fft.ifft(np.fft.fft(signal.hilbert(np.eye(length))) * response)
    wait = min(delay, round(wait_cycles * samples_per_cycle(rate, band)))
    taps = impulses[:, length - 1 - delay + wait]
    return windows_ending_at(x, samples + delay, length) @ taps


def endpoint_hilbert_grid(_band):
    names = ("seconds", "order", "widening", "wait_cycles")
    values = ((0.5, 1, 2), (1, 2), (1, 1.25, 1.6), (0, 0.2, 0.4, 0.6, 0.9))
    return [dict(zip(names, choice)) for choice in product(*values)]


def yule_walker(windows, order):
    length = windows.shape[-1]
    power = np.abs(np.fft.rfft(windows, 2 * length)) ** 2
    lags = np.fft.irfft(power)[..., : order + 1]
    toeplitz = lags[..., np.abs(np.subtract.outer(np.arange(order), np.arange(order)))]
    return np.linalg.solve(toeplitz, lags[..., 1:, None])[..., 0]


def ar_forecast(x, samples, rate, band, delay, widening, filter_cycles, edge_cycles, model_cycles):
    """In the manner of phastimate: filter both ways, cut the spoilt edge, forecast across it, take the Hilbert transform."""
    cycle = samples_per_cycle(rate, band)
    taps = signal.firwin(int(filter_cycles * cycle) | 1, widened(band, widening), pass_zero=False, fs=rate)
    both_ways = np.convolve(taps, taps)[None, None]
    length = int(max(6 * cycle, 0.5 * rate)) + delay
    windows = windows_ending_at(x, samples + delay, length)
    edge = int(edge_cycles * cycle)
    known = signal.fftconvolve(windows, both_ways, "same", axes=-1)[..., : length - edge]

    order = max(4, int(model_cycles * cycle))
    oldest_first = yule_walker(known, order)[..., ::-1]
    beyond = int(2 * cycle)
    extended = np.concatenate([known, np.zeros(known.shape[:-1] + (edge + beyond,))], -1)
    for step in range(length - edge, length + beyond):
        extended[..., step] = (oldest_first * extended[..., step - order : step]).sum(-1)
    return signal.hilbert(extended)[..., length - 1 - delay]


def ar_forecast_grid(band):
    names = ("widening", "filter_cycles", "edge_cycles", "model_cycles")
    filter_cycles = (1, 1.5, 2, 3) if band[1] < 10 else (2, 4, 7)
    return [dict(zip(names, choice)) for choice in product((1, 1.2), filter_cycles, (0, 0.15, 0.4), (0.25, 0.6))]
