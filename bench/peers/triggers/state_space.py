"""A state-space phase estimator in the manner of Wodeyar et al. (eLife 2021), written for this benchmark.

The signal is a sum of damped, noise-driven oscillators and white noise, and a Kalman filter tracks
their states. We maximise the likelihood in Whittle's form, where the paper uses EM.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, optimize, signal

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]

# Each oscillator's lowest, first and highest frequency in Hz. The second is the rhythm.
FREQUENCIES = np.array([[0.0, 1, 6], [8, 10.5, 13], [14, 21, 45]])
RHYTHM = 1
FIRST_FIT_SECONDS = 10
FIT_SECONDS = 30


@dataclass
class Model:
    poles: Complexes
    drives: Reals
    noise: float

    def spectra(self, radians: Reals) -> Reals:
        """Of each complex oscillator."""
        return np.asarray(2 * self.drives[:, None] / np.abs(1 - self.poles[:, None] * np.exp(-1j * radians)) ** 2)

    def spectrum(self, radians: Reals) -> Reals:
        return np.asarray((self.spectra(radians) + self.spectra(-radians)).sum(0) / 4 + self.noise)


def fit(x: Reals, rate: float) -> Model:
    hz, density = signal.periodogram(x, rate, ("tukey", 0.2))
    radians, power = 2 * np.pi * hz[1:-1] / rate, density[1:-1] * rate / 2
    variance = float(x.var())

    def model(values: Reals) -> Model:
        centres, widths, sizes = values[0:3], np.exp(values[3:6]), np.exp(values[6:9])
        poles = np.exp(2 * np.pi * (1j * centres - widths) / rate)
        return Model(poles, variance * sizes * (1 - np.abs(poles) ** 2), variance * np.exp(values[9]))

    def cost(values: Reals) -> float:
        expected = model(values).spectrum(radians)
        return float(np.mean(np.log(expected) + power / expected))

    start = np.r_[FREQUENCIES[:, 1], np.log([2, 1, 5]), np.log([0.4, 0.3, 0.2, 0.1])]
    bounds = [(low, high) for low, _, high in FREQUENCIES] + [(-3, 4), (-3, 1), (-3, 4)] + [(-14, 2)] * 4
    return model(optimize.minimize(cost, start, method="L-BFGS-B", bounds=bounds).x)


def track(x: Reals, model: Model) -> tuple[Complexes, float]:
    """The rhythm's state by the steady-state Kalman filter, and its error's SD."""
    turn = linalg.block_diag(*[[[pole.real, -pole.imag], [pole.imag, pole.real]] for pole in model.poles])
    seen = np.tile([1.0, 0.0], len(model.poles))[None]
    prior = linalg.solve_discrete_are(turn.T, seen.T, np.diag(np.repeat(model.drives, 2)), [[model.noise]])
    gain = prior @ seen.T / (seen @ prior @ seen.T + model.noise)
    kept = np.eye(len(turn)) - gain @ seen
    decays, modes = linalg.eig(kept @ turn)
    inputs = linalg.solve(modes, gain)[:, 0]
    states = (modes @ [signal.lfilter([b], [1, -a], x) for a, b in zip(decays, inputs)]).real
    own = slice(2 * RHYTHM, 2 * RHYTHM + 2)
    return states[own][0] + 1j * states[own][1], float(np.sqrt(np.trace((kept @ prior)[own, own])))


def estimate(x: Reals, rate: float, refits: bool) -> tuple[Reals, Reals]:
    """Phase, and amplitude over its uncertainty, which orders samples as the credible interval does."""
    phase, sureness = np.zeros(len(x)), np.zeros(len(x))
    step = round(FIRST_FIT_SECONDS * rate)
    for start in range(step, len(x), step) if refits else [step]:
        first, end = max(0, start - round(FIT_SECONDS * rate)), start + step if refits else len(x)
        state, error = track(x[first:end] - x[first:start].mean(), fit(x[first:start], rate))
        phase[start:end] = np.angle(state[start - first :])
        sureness[start:end] = np.abs(state[start - first :]) / error
    return phase, sureness


def smoothed(x: Reals, rate: float) -> Complexes:
    """The rhythm's state given the whole recording: the truth by this model's own lights."""
    model, radians = fit(x, rate), 2 * np.pi * np.fft.fftfreq(len(x), 1.0)
    return np.fft.ifft(np.fft.fft(x - x.mean()) * model.spectra(radians)[RHYTHM] / 2 / model.spectrum(radians))
