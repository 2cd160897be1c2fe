"""Prints the low-delay accuracy table: score.py SHARED_FOLDER FOLDER_OF_TROUGH_OUTPUTS."""
import sys
from pathlib import Path

import estimators
import mne
import numpy as np

SHARED, OUTPUTS = Path(sys.argv[1]), Path(sys.argv[2])
sys.path.insert(0, str(SHARED / "oracle"))
import mss_oracle as oracle

RATE = 160
CHANNELS = ("OZ", "O1", "O2", "PO7", "PO8", "POZ")
BUDGETS_MS = (0, 50, 250)
SCORED = np.arange(22 * RATE, 57 * RATE)
TUNING_STRIDE = 11
FORECAST_STRIDE = 7  # It fits a model for every sample scored.


def read(path, labels):
    raw = mne.io.read_raw(path, verbose="error")
    names = [name.strip(".").upper() for name in raw.ch_names]
    return raw.get_data([names.index(label) for label in labels], stop=61 * RATE)


def recordings(folder):
    return sorted((SHARED / "data" / folder).glob("*.edf"))


class Traces:
    """The occipital channels of a folder against FCz, with their exact analytic bands."""

    def __init__(self, folder):
        files = [1e6 * read(path, CHANNELS + ("FCZ",)) for path in recordings(folder)]
        self.x = np.concatenate([channels[:-1] - channels[-1] for channels in files])
        self.exact = {band: oracle.analytic(self.x, RATE, band) for band in (oracle.DELTA, oracle.GAMMA)}

    def phase_errors(self, phase, samples):
        return phase - np.angle(self.exact[oracle.DELTA][:, samples])

    def cell(self, phase, mss, samples):
        sd = oracle.circular_sd_degrees(self.phase_errors(phase, samples))
        exact = oracle.combine(self.exact[oracle.DELTA], self.exact[oracle.GAMMA])[:, samples]
        return f"{np.median(sd):.1f}°, {np.median(oracle.correlation(exact, mss)):.3f}"


def trough(signal, budget_ms):
    """Trough writes the scored channels only, as float32 frames."""
    paths = [OUTPUTS / f"{path.stem}-{signal}-{budget_ms}.eeg" for path in recordings("rest")]
    return np.concatenate([np.fromfile(path, "<f4").reshape(-1, len(CHANNELS)).T[:, SCORED] for path in paths])


def trough_rows(scoring):
    rows = {"Trough": [], "Trough, phase bias": [], "Trough, phase SD on the most confident quarter": []}
    for budget_ms in BUDGETS_MS:
        phase, confidence = trough("delta-phase", budget_ms), trough("phase-confidence", budget_ms)
        errors = scoring.phase_errors(phase, SCORED)
        best = np.take_along_axis(errors, np.argsort(-confidence)[:, : len(SCORED) // 4], 1)
        cells = (
            scoring.cell(phase, trough("mss", budget_ms), SCORED),
            f"{np.degrees(np.angle(np.exp(1j * errors).mean())):.1f}°",
            f"{np.median(oracle.circular_sd_degrees(best)):.1f}°",
        )
        for row, cell in zip(rows.values(), cells):
            row.append(cell)
    return rows


def tuned(estimator, grid, band, delay, tuning, samples):
    """The best parameters for this band and budget, and the turn that takes out their phase bias."""
    exact = tuning.exact[band][:, samples]

    def attempt(parameters):
        estimate = estimator(tuning.x, samples, RATE, band, delay, **parameters)
        agreement = np.exp(1j * np.angle(exact / estimate)).mean()
        if band == oracle.DELTA:
            return abs(agreement), parameters, agreement / abs(agreement)
        return np.mean(oracle.correlation(abs(exact) ** 2, abs(estimate) ** 2)), parameters, 1

    return max(map(attempt, grid(band)), key=lambda result: result[0])[1:]


def peer_cell(estimator, grid, delay, tuning, scoring, samples):
    bands = []
    for band in (oracle.DELTA, oracle.GAMMA):
        parameters, turn = tuned(estimator, grid, band, delay, tuning, samples[::TUNING_STRIDE])
        rows = [estimator(trace[None], samples, RATE, band, delay, **parameters) for trace in scoring.x]
        bands.append(turn * np.concatenate(rows))
    return scoring.cell(np.angle(bands[0]), oracle.combine(*bands), samples)


def baseline_cell(delay, scoring):
    delta, gamma = (band[:, SCORED] for band in oracle.causal_baseline(scoring.x, RATE, delay))
    return scoring.cell(np.angle(delta), oracle.combine(delta, gamma), SCORED)


def main():
    tuning, scoring = Traces("motor"), Traces("rest")
    delays = [budget_ms * RATE // 1000 for budget_ms in BUDGETS_MS]
    rows = trough_rows(scoring)
    rows["Wiener filter, trained once on 20 s"] = [baseline_cell(delay, scoring) for delay in delays]
    peers = (
        ("AR forecast, as in phastimate", estimators.ar_forecast, estimators.ar_forecast_grid, FORECAST_STRIDE),
        ("Endpoint-corrected Hilbert transform", estimators.endpoint_hilbert, estimators.endpoint_hilbert_grid, 1),
    )
    for name, estimator, grid, stride in peers:
        rows[name] = [peer_cell(estimator, grid, delay, tuning, scoring, SCORED[::stride]) for delay in delays]

    print("| Phase SD, r with the exact MSS | " + " | ".join(f"{ms} ms" for ms in BUDGETS_MS) + " |")
    print("|---" * (len(BUDGETS_MS) + 1) + "|")
    for name, cells in rows.items():
        print(f"| {name} | " + " | ".join(cells) + " |")


main()
