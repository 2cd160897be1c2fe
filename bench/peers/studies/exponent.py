"""Sets the exponents of a finished `trough analyze exponent` beside fooof's and IRASA's.

Usage: exponent.py OUTPUT_FOLDER. Each peer fits the same channels over the same range.
"""

import json
import logging
import sys
import warnings
from pathlib import Path

import mne
import numpy as np
import pandas as pd
import yasa
from numpy.typing import NDArray
from scipy.signal import welch

with warnings.catch_warnings(record=True):
    from fooof import FOOOF

Values = NDArray[np.float64]
WINDOW_SECONDS = 4


def by_fooof(signals: Values, rate: float, band: tuple[float, float]) -> Values:
    hz, densities = welch(signals, rate, nperseg=int(WINDOW_SECONDS * rate))
    exponents = []
    for density in densities:
        model = FOOOF(peak_width_limits=(1, 12), max_n_peaks=6, min_peak_height=0.1, verbose=False)
        model.fit(hz, density, list(band))
        exponents.append(model.aperiodic_params_[1])
    return np.array(exponents)


def by_irasa(signals: Values, rate: float, band: tuple[float, float]) -> Values:
    """IRASA reads beyond the range by its largest factor, so that ends at the Nyquist frequency."""
    largest = min(1.9, 0.499 * rate / band[1])
    factors = np.arange(1.1, largest + 1e-9, 0.05)
    fits = yasa.irasa(signals, sf=rate, band=band, hset=factors, win_sec=WINDOW_SECONDS)[3]
    return -np.asarray(fits["Slope"], float)


def main(folder: Path) -> None:
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    results = json.loads((folder / "results.json").read_text())
    table = pd.DataFrame(results["exponents"]).dropna(subset="exponent")
    for path in results["analysed"]:
        rows = table[table["file"] == Path(path).name]
        raw = mne.io.read_raw(path, verbose="error")
        signals = raw.get_data(list(rows["channel"])) * 1e6
        band = (rows["fit_low_hz"].iloc[0], rows["fit_high_hz"].iloc[0])
        ours = rows["exponent"].to_numpy()
        fooof = by_fooof(signals, raw.info["sfreq"], band)
        irasa = by_irasa(signals, raw.info["sfreq"], band)
        medians = (ours, fooof, irasa, abs(ours - fooof), abs(ours - irasa), abs(fooof - irasa))
        cells = " | ".join(f"{np.median(values):.2f}" for values in medians)
        print(f"| {Path(path).name} | {len(rows)} | {band[0]:g}-{band[1]:g} | {cells} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
