"""MNE's muscle annotation and blink search.

Each line of the job file has a task, a file of float32 frames in µV, its channels and its rate.
Prints one line for each: the starts and ends of what was found, in seconds.
"""

import sys
from pathlib import Path

import mne
import numpy as np


def load(file: str, channels: int, rate_hz: float) -> mne.io.RawArray:
    volts = np.fromfile(file, np.float32).reshape(-1, channels).T.astype(float) * 1e-6
    return mne.io.RawArray(volts, mne.create_info(channels, rate_hz, "eeg"))


def muscle(raw: mne.io.RawArray) -> list[float]:
    """With its defaults, but a lower band where the rate cannot hold 110-140 Hz."""
    rate_hz = raw.info["sfreq"]
    raw.notch_filter([hz for hz in (50, 60, 100, 120) if hz < rate_hz / 2 - 2])
    band = (110, 140) if rate_hz > 300 else (0.33 * rate_hz, 0.46 * rate_hz)
    found, _ = mne.preprocessing.annotate_muscle_zscore(raw, ch_type="eeg", filter_freq=band)
    return [edge for it in found for edge in (it["onset"], it["onset"] + it["duration"])]


def blinks(raw: mne.io.RawArray) -> list[float]:
    peaks = mne.preprocessing.find_eog_events(raw, ch_name="0")[:, 0] / raw.info["sfreq"]
    return [edge for peak in peaks for edge in (peak - 0.05, peak + 0.05)]


def main() -> None:
    mne.set_log_level("ERROR")
    for job in Path(sys.argv[1]).read_text().splitlines():
        task, file, channels, rate_hz = job.split("\t")
        raw = load(file, int(channels), float(rate_hz))
        print(" ".join(str(edge) for edge in (muscle if task == "muscle" else blinks)(raw)))


if __name__ == "__main__":
    main()
