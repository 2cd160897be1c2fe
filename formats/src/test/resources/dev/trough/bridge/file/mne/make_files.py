"""Writes small FIF and GDF files of synthetic data beside itself, and what MNE reads in them.

Needs MNE-Python, edfio, and BioSig's save2gdf. MNE writes the FIF files. It cannot write GDF, so
two such files are packed here, and BioSig converts a third from EDF.
"""

import json
import struct
import subprocess
import tempfile
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import mne
import numpy as np

HERE = Path(__file__).parent
RATE_HZ = 100.0
SAMPLES = 300
START = datetime(2021, 3, 4, 5, 6, 7, tzinfo=UTC)
TYPES = {"stim": "TRIGGER", "misc": "OTHER", "mag": "OTHER", "seeg": "EEG"}


def noise(channels: int) -> np.ndarray:
    return np.random.default_rng(channels).normal(0, 20e-6, (channels, SAMPLES))


def recording(first_sample: int = 0, dated: bool = True) -> mne.io.RawArray:
    names = ["Cz", "Oz", "A depth contact: 12", "Left", "Heart", "MEG 0111", "STI 001", "STI 014"]
    kinds = ["eeg", "eeg", "seeg", "eog", "ecg", "mag", "stim", "stim"]
    data = noise(len(names))
    data[5] *= 1e-8
    data[6:] = 0
    data[6, 40:45] = 5
    data[7, 40:45], data[7, 45:50], data[7, 50:55], data[7, 250] = 1, 7, 6, 300
    raw = mne.io.RawArray(data, mne.create_info(names, RATE_HZ, kinds), first_samp=first_sample)
    raw.set_meas_date(START if dated else None)
    raw.info["chs"][0]["loc"][:3] = 0.001, -0.009, 0.1
    raw.info["bads"] = ["Oz", names[2]]
    raw.info["line_freq"] = 60
    texts = ["BAD_blink", "cue: Öhr", "EDGE boundary"]
    channels = [["Cz", names[2]], [], []]
    return raw.set_annotations(mne.Annotations([0.5, 1.23, 2], [0.2, 0, 0], texts, None, channels))


def write_fif() -> None:
    recording(7301).save(HERE / "single_raw.fif", overwrite=True)
    recording(7301, dated=False).save(HERE / "double_raw.fif.gz", fmt="double", overwrite=True)
    for fmt in "short", "int":
        raw = recording().pick(["Cz", "STI 014"])
        raw.info["chs"][0].update(cal=0.1, range=1e-6)
        raw.save(HERE / f"{fmt}_raw.fif", fmt=fmt, overwrite=True)
    # MNE keeps a megabyte of each part free.
    split = {"split_size": 2**20 + 7000, "buffer_size_sec": 0.25, "overwrite": True}
    recording(50).save(HERE / "split_raw.fif", **split)
    skipping = recording(100).pick(["Cz", "STI 014"])
    skipping.set_annotations(mne.Annotations([1], [1], ["BAD_ACQ_SKIP"]))
    skipping.save(HERE / "skip_raw.fif", buffer_size_sec=0.5, overwrite=True)
    epochs = mne.make_fixed_length_epochs(recording().pick(["Cz"]).crop(0, 0.2), 0.1)
    epochs.save(HERE / "trials-epo.fif", overwrite=True)


def write_gdf(version: str) -> None:
    """Three channels of int16, in records of a quarter of a second."""
    second = version >= "2"
    head = bytearray(256)
    head[:8] = f"GDF {version}".encode()
    if second:
        days = START.timestamp() / 86400 + 719529
        struct.pack_into("<QQH", head, 168, round(days * 2**32), 0, 4)
    else:
        struct.pack_into("<16sq", head, 168, b"2021030405060700", 1024)
    struct.pack_into("<qIII", head, 236, SAMPLES // 25, 1, 4, 3)
    head += struct.pack("<16s16s16s240x", b"C3", b"C4", b"EOG-left")
    head += struct.pack("<18x3H", 4275, 4275, 4274) if second else b"uV      " * 3
    head += struct.pack("<6d", -500, -400, -1, 500, 600, 1)
    head += struct.pack("<6d" if second else "<6q", *[-32768] * 3, *[32767] * 3)
    if second:
        head += struct.pack("<204x9f", *[40] * 3, *[0.5] * 3, *[50] * 3)
    else:
        head += b"HP:0.5Hz LP:40Hz".ljust(80) * 3
    head += struct.pack("<6i96x", *[25] * 3, *[3] * 3)
    records = (noise(3) * 1e8).astype("<i2").reshape(3, -1, 25).swapaxes(0, 1).tobytes()
    table = struct.pack("<If", 3 | 3 << 8, 100) if second else struct.pack("<II", 3 | 100 << 8, 3)
    table += struct.pack("<3I3H3H3I", 1, 51, 200, 768, 769, 1023, 0, 0, 0, 0, 125, 10)
    (HERE / f"version{version[0]}.gdf").write_bytes(head + records + table)


def write_biosig() -> dict[str, Any]:
    """MNE cannot read the GDF 2.5 that BioSig writes, so the EDF gives what to expect."""
    raw = mne.io.RawArray(noise(2), mne.create_info(["C3", "C4"], RATE_HZ, "eeg"))
    raw.set_meas_date(START).set_annotations(mne.Annotations([0.5, 2], [1, 0], ["go", "halt"]))
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "source.edf")
        raw.export(source)
        subprocess.run(["save2gdf", "-f=GDF2", source, HERE / "biosig.gdf"], check=True)
        return describe("biosig.gdf", mne.io.read_raw(source))


def describe(name: str, raw: mne.io.BaseRaw) -> dict[str, Any]:
    """Values go to NAME.f32, in frames of little-endian floats, voltages in µV."""
    kinds = raw.get_channel_types()
    gains = [1 if kind in ("stim", "mag") else 1e6 for kind in kinds]
    (raw.get_data().T * gains).astype("<f4").tofile(HERE / f"{name}.f32")
    markers = {
        f"{round((note['onset'] - raw.first_time) * RATE_HZ)}"
        f"+{max(1, round(note['duration'] * RATE_HZ))} {note['description']} {channel}".strip()
        for note in raw.annotations
        for channel in note.get("ch_names") or [""]
    }
    for sample, _, code in mne.find_events(raw, shortest_event=1) if "stim" in kinds else []:
        markers.add(f"{sample - raw.first_samp}+1 STI 014/{code}")
    date = raw.info["meas_date"]
    return {
        "labels": raw.ch_names,
        "types": [TYPES.get(kind, kind.upper()) for kind in kinds],
        "bad": raw.info["bads"],
        "rateHz": raw.info["sfreq"],
        "startSeconds": date and date.timestamp() + raw.first_time,
        "markers": sorted(markers),
    }


def main() -> None:
    mne.set_log_level("error")
    write_fif()
    write_gdf("1.25")
    write_gdf("2.20")
    expected = {"biosig.gdf": write_biosig()}
    for file in sorted([*HERE.glob("*_raw.fif"), *HERE.glob("*.gz")]):
        expected[file.name] = describe(file.name, mne.io.read_raw_fif(file))
    for file in sorted(HERE.glob("version?.gdf")):
        expected[file.name] = describe(file.name, mne.io.read_raw_gdf(file, eog=["EOG-left"]))
    lines = [f"  {json.dumps(name)}: {json.dumps(facts)}" for name, facts in expected.items()]
    (HERE / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
