package dev.trough.analysis.mr;

import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.mr.Fidelity;
import dev.trough.fixtures.mr.ScannedEeg;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A simulated recording after {@link RecordingCleaner}. */
final class Cleaned {
  private static final Path WORK_FOLDER = Path.of(System.getProperty("java.io.tmpdir"));

  private final ScannedEeg eeg;
  private final double rateHz;
  private final float[] frames;
  private final Findings findings;

  Cleaned(ScannedEeg eeg, CleanSettings settings) {
    this(eeg, recording(eeg, volumeMarkers(eeg.triggers())), settings, null);
  }

  Cleaned(ScannedEeg eeg, List<Marker> markers) {
    this(eeg, recording(eeg, markers), CleanSettings.DEFAULTS, null);
  }

  Cleaned(ScannedEeg eeg, Recording input, CleanSettings settings, @Nullable Recording outside) {
    this.eeg = eeg;
    rateHz = settings.outputHz();
    RecordingCleaner cleaner = new RecordingCleaner(input, settings, WORK_FOLDER);
    frames = new float[(int) cleaner.outputSamples() * eeg.channels()];
    FloatBuffer output = FloatBuffer.wrap(frames);
    try {
      findings =
          cleaner.clean(
              outside, (block, count) -> output.put(block, 0, count * eeg.channels()), steps -> {});
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static Recording recording(ScannedEeg eeg, List<Marker> markers) {
    return new MemoryRecording(
        MemoryRecording.of(eeg.channels(), eeg.rateHz(), new float[0]).info(),
        eeg.recorded(),
        markers);
  }

  static List<Marker> volumeMarkers(List<Long> samples) {
    return samples.stream().map(sample -> Marker.at(sample, "Response", "R128")).toList();
  }

  Findings findings() {
    return findings;
  }

  ScanFindings scan() {
    return findings.scans().getFirst();
  }

  float[] frames() {
    return frames;
  }

  Fidelity fidelity() {
    return eeg.compare(frames, rateHz);
  }

  double[] channel(int channel) {
    double[] values = new double[frames.length / eeg.channels()];
    Arrays.setAll(values, i -> frames[i * eeg.channels() + channel]);
    return values;
  }

  /** In bins of 0.1 Hz. */
  Spectrum spectrum(int channel) {
    return Welch.of(channel(channel), rateHz, (int) (10 * rateHz));
  }
}
